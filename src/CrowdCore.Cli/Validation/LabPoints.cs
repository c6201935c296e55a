using System.Globalization;
using CrowdCore.Files;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// Single laboratory measurements, for plots. They are not shipped, and no pass mark depends on them.
/// </summary>
internal sealed record LabPoints(Series Corridor, Series Doors)
{
    public static LabPoints Read(string? folder) => new(
        Points("one-way corridor (Zhang and others)", folder, "unidirectional"),
        Points("doors (seven studies)", folder, "bottleneck-flow"));

    private static Series Points(string name, string? folder, string set)
    {
        string path = Path.Combine(folder ?? "", "empirical", set);
        try
        {
            string[] files = folder is null ? [] : Directory.GetFiles(path);
            return new Series(
                name, SeriesStyle.PublishedPoints, [.. files.Order(StringComparer.Ordinal).SelectMany(Pairs)]);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw InputFile.Unreadable(path, error);
        }
    }

    private static IEnumerable<(double, double)> Pairs(string path) => TextFile.Read(path).Split('\n')
        .Select((line, nth) =>
            (Words: line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), nth))
        .Where(line => line.Words.Length > 0)
        .Select(line => line.Words is [var first, var second] && Number(first) is { } x && Number(second) is { } y
            ? (x, y)
            : throw new CrowdCoreException(ErrorCode.BadFormat, $"{path}: line {line.nth + 1} must hold two numbers"));

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && Math.Abs(number) < 1e6
            ? number : null;
}
