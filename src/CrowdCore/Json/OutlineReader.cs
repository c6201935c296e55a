using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore.Json;

/// <summary>Reads the ways in which a scenario may draw a shape.</summary>
internal static class OutlineReader
{
    private const int CircleSides = 64;

    private static readonly string[] Forms = ["wkt", "file", "polygon", "line", "rectangle", "circle"];

    /// <summary>The object may hold <paramref name="otherKeys"/> beside the outline's own.</summary>
    public static Outline Read(JsonPart shape, string folder, params string[] otherKeys)
    {
        shape.AllowOnly([.. Forms, "holes", "elevation", .. otherKeys]);
        string form = shape.OneOf(Forms) ?? throw shape.Refusal($"needs one of {string.Join(", ", Forms)}");
        if (form != "polygon" && shape.Find("holes") is { } holes)
            throw holes.Refusal("goes only with \"polygon\"");
        double elevation = shape.Find("elevation")?.Number(-Limits.Elevation, Limits.Elevation) ?? 0;
        JsonPart drawing = shape[form];
        return drawing.Blame(() => form switch
        {
            "wkt" => Outline.FromWkt(drawing.Text(), elevation),
            "file" => Outline.FromFile(TextFile.Beside(folder, drawing.Text()), elevation),
            "line" => Outline.FromLines(Pairs(drawing), elevation: elevation),
            "polygon" => Polygon([drawing, .. shape.Find("holes")?.Items() ?? []], elevation),
            "circle" => Circle(drawing.Numbers(3), elevation),
            _ => Rectangle(drawing.Numbers(4), elevation),
        });
    }

    private static double[] Pairs(JsonPart points) => [.. points.Items().SelectMany(point => point.Numbers(2))];

    private static Outline Polygon(JsonPart[] rings, double elevation)
    {
        double[][] points = Array.ConvertAll(rings, Pairs);
        return Outline.FromPolygon(
            [.. points.SelectMany(ring => ring)], [.. points.Select(ring => ring.Length / 2)], elevation);
    }

    private static Outline Circle(double[] centerAndRadius, double elevation)
    {
        Require.InRange(centerAndRadius[2], 0.001, Limits.Extent, "the radius");
        return Outline.FromPolygon(
            [
                .. Enumerable.Range(0, CircleSides)
                    .Select(nth => ReproducibleMath.UnitAt(Math.Tau * nth / CircleSides) * centerAndRadius[2])
                    .SelectMany(spoke => new[] { centerAndRadius[0] + spoke.X, centerAndRadius[1] + spoke.Y }),
            ],
            elevation: elevation);
    }

    private static Outline Rectangle(double[] corners, double elevation)
    {
        (double x0, double y0, double x1, double y1) = (corners[0], corners[1], corners[2], corners[3]);
        return Outline.FromPolygon([x0, y0, x1, y0, x1, y1, x0, y1], elevation: elevation);
    }
}
