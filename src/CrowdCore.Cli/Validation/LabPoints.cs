using CrowdCore.Files;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// Single laboratory measurements, for plots. They are not shipped, and no pass mark depends on them.
/// </summary>
internal sealed record LabPoints(string? Folder, Series Corridor, Series Doors)
{
    public static LabPoints Read(string? folder) => new(
        folder,
        Points("one-way corridor (Zhang and others)", folder, "unidirectional"),
        Points("doors (seven studies)", folder, "bottleneck-flow"));

    private static Series Points(string name, string? folder, string set)
    {
        string path = Path.Combine(folder ?? "", "empirical", set);
        try
        {
            string[] files = folder is null ? [] : Directory.GetFiles(path);
            return new Series(
                name, SeriesStyle.PublishedPoints, [.. files.Order(StringComparer.Ordinal)
                    .SelectMany(file => Rows(file, 2)).Select(row => (row[0], row[1]))]);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw InputFile.Unreadable(path, error);
        }
    }

    /// <summary>The lines of a file of numbers, each of which must hold so many.</summary>
    public static IEnumerable<double[]> Rows(string path, int columns) => TextFile.Parse(path, text =>
    {
        List<double[]> rows = [];
        for (TextScanner words = TextScanner.OfRows(text); !words.IsAtEnd;)
        {
            List<double?> row = [];
            while (!words.IsAtLineEnd && row.Count <= columns)
                row.Add(Numerals.Parse(words.Word("")));
            rows.Add(row.Count == columns && row.TrueForAll(number => number is > -1e6 and < 1e6)
                ? [.. row.OfType<double>()] : throw words.Refusal($"it must hold {columns} numbers"));
        }
        return rows;
    });
}
