using System.Globalization;
using System.Text.Json;
using CrowdCore.Geometry;
using CrowdCore.Geometry.Formats;
using CrowdCore.Json;
using CrowdCore.Numerics;

namespace CrowdCore.Behavior;

/// <summary>Reads "layers", and the zones that are painted in them.</summary>
internal static class PaintReader
{
    private const int MostCells = 1 << 24;

    /// <summary>
    /// Its rows are as in a picture, with north first: texts of hexadecimal digits, or lists of greys.
    /// </summary>
    public static PaintedLayer Layer(JsonPart given, Binder binder)
    {
        given.AllowOnly("name", "corner", "cell_size", "rows", "elevation");
        byte[][] rows = Array.ConvertAll(given["rows"].Items(), Row);
        if (rows.Length == 0 || rows.Any(row => row.Length == 0 || row.Length != rows[0].Length)
            || (long)rows.Length * rows[0].Length > MostCells)
            throw given["rows"].Refusal(
                $"must be one or more rows, all as long as each other, of {MostCells} cells at most");
        double size = given["cell_size"].Number(0.01, Limits.Extent / Math.Max(rows.Length, rows[0].Length));
        return new PaintedLayer(
            binder.Point(given["corner"]), size, rows[0].Length, [.. rows.Reverse().SelectMany(row => row)],
            given.Find("elevation")?.Number(-Limits.Elevation, Limits.Elevation) ?? 0);
    }

    /// <summary>The cells whose grey is in a range; by default, all that are not black.</summary>
    public static Region Zone(JsonPart given, Script script, Binder binder)
    {
        given.AllowOnly("name", "layer", "is", "at_least", "at_most");
        given.OneOf("is", "at_least");
        given.OneOf("is", "at_most");
        PaintedLayer layer = script.Layers[given["layer"]];
        int least =
            (given.Find("is") ?? given.Find("at_least")) is { } low ? Grey(low) : given.Find("at_most") is null ? 1 : 0;
        int most = (given.Find("is") ?? given.Find("at_most")) is { } high ? Grey(high) : PaintedLayer.White;
        Double2 corner = binder.Origin!.Value.ToWorld(layer.Corner);
        Box[] boxes =
        [
            .. Squares.Merge(layer.Greys.Chunk(layer.Columns).Select(row => Squares.Runs(
                    Array.ConvertAll(row, grey => grey >= least && grey <= most ? '#' : ' '), "#")))
                .Select(box => new Box(
                    box.MinX * layer.CellSize, box.MinY * layer.CellSize, box.MaxX * layer.CellSize,
                    box.MaxY * layer.CellSize).Shifted(corner)),
        ];
        return boxes.Length == 0
            ? throw given.Refusal($"is empty: no cell of the layer has a grey from {least} to {most}")
            : given.Blame(() => Region.Filling(Squares.ToOutline(boxes, layer.Elevation), binder.Origin.Value));
    }

    private static byte[] Row(JsonPart row) => row.Kind == JsonValueKind.String
        ? [.. row.Text().Select(digit => Digit(digit, row))] : Array.ConvertAll(row.Items(), Grey);

    private static byte Grey(JsonPart given) => given.Kind == JsonValueKind.String && given.Text() is [var digit]
        ? Digit(digit, given) : (byte)given.Whole(0, PaintedLayer.White);

    private static byte Digit(char digit, JsonPart place) =>
        byte.TryParse([digit], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte value)
            ? (byte)(value * 17) : throw place.Refusal($"holds '{digit}'; greys go from 0, black, to f, white");
}
