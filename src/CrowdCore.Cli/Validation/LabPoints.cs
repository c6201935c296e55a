using System.Globalization;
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
    public static IEnumerable<double[]> Rows(string path, int columns) => TextFile.Read(path).Split('\n')
        .Select((line, nth) =>
            (Words: line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), nth))
        .Where(line => line.Words.Length > 0)
        .Select(line => line.Words.Select(Number).OfType<double>().ToArray() is var row
            && row.Length == columns && line.Words.Length == columns
            ? row
            : throw new CrowdCoreException(
                ErrorCode.BadFormat, $"{path}: line {line.nth + 1} must hold {columns} numbers"));

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && Math.Abs(number) < 1e6
            ? number : null;
}
