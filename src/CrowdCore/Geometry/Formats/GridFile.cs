using System.Text;
using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Formats;

/// <summary>A Moving AI .map. The cell in column c of row r is the square from (c, r) to (c + 1, r + 1).</summary>
internal static class GridFile
{
    private const string Free = ".GS", Blocked = "@OTW";

    public static Outline Parse(string text, double elevation)
    {
        var scanner = new TextScanner(text);
        scanner.SkipTitles(() => StartsHeader(scanner));
        (int width, int height) = ReadHeader(scanner);
        Box[] rectangles = [.. Squares.Merge(Enumerable.Range(0, height).Select(row => Runs(scanner, row, width)))];
        return !scanner.IsAtEnd ? throw scanner.Refusal($"there are more than the {height} rows that the header gives")
            : rectangles.Length == 0 ? throw new CrowdCoreException(Status.BadGeometry, "no cell is free")
            : Squares.ToOutline(rectangles, elevation);
    }

    private static bool StartsHeader(TextScanner scanner) =>
        scanner.Takes("type") || scanner.Takes("height") || scanner.Takes("width");

    private static (int Width, int Height) ReadHeader(TextScanner scanner)
    {
        (int width, int height) = (0, 0);
        for (string key; (key = scanner.Word("the word \"map\"").ToString().ToLowerInvariant()) != "map";)
        {
            _ = key switch
            {
                "width" => width = scanner.Whole(key, 1, (int)Limits.Extent),
                "height" => height = scanner.Whole(key, 1, (int)Limits.Extent),
                "type" => scanner.Word("the type").Length,
                _ => throw scanner.Refusal("expected \"type\", \"height\", \"width\" or \"map\""),
            };
        }
        return width * height > 0 ? (width, height) : throw scanner.Refusal("the header needs a height and a width");
    }

    private static List<(int From, int To)> Runs(TextScanner scanner, int row, int width)
    {
        var words = new StringBuilder().Append(scanner.Word($"row {row}"));
        while (!scanner.IsAtLineEnd)
            words.Append(scanner.Word(""));
        ReadOnlySpan<char> cells = words.ToString().ToUpperInvariant();
        if (cells.Length != width)
            throw scanner.Refusal($"row {row} has {cells.Length} cells, but the width is {width}");
        if (cells.IndexOfAnyExcept(Free + Blocked) is >= 0 and var odd)
            throw scanner.Refusal($"'{cells[odd]}' is no cell; \"{Free}\" are free and \"{Blocked}\" blocked");
        return Squares.Runs(cells, Free);
    }
}
