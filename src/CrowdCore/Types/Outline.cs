using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore;

/// <summary>Polygons and lines at one elevation, checked when made. Rings may wind either way.</summary>
public sealed class Outline
{
    internal Outline(List<Double2[][]> polygons, List<Double2[]> lines, double elevation)
    {
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "elevation");
        if (polygons.Count + lines.Count == 0)
            throw new CrowdCoreException(Status.BadGeometry, "the outline is empty");
        IEnumerable<Double2> points = polygons.SelectMany(rings => rings).Concat(lines).SelectMany(ring => ring);
        PointCount = points.Count();
        Require.InRange(PointCount, 0, Limits.Points, "the number of points");
        foreach (Double2 point in points)
        {
            Require.InRange(point.X, -Limits.Coordinate, Limits.Coordinate, "an x coordinate");
            Require.InRange(point.Y, -Limits.Coordinate, Limits.Coordinate, "a y coordinate");
        }
        Rings.RequireUntangled(polygons.SelectMany(rings => rings).Concat(lines), PointCount);
        (Polygons, Lines, Elevation) = (WithArea(polygons), lines, elevation);
        if (Polygons.Count + lines.Count == 0)
        {
            throw new CrowdCoreException(
                Status.BadGeometry, "the polygon has no area: it needs three distinct points, not on one line");
        }
        Bounds = Box.Of(Polygons.Select(rings => rings[0]).Concat(lines).SelectMany(ring => ring));
    }

    /// <summary>Height, m.</summary>
    public double Elevation { get; }

    /// <summary>Each polygon's rings, the outer one first.</summary>
    internal List<Double2[][]> Polygons { get; }

    /// <summary>Polylines; a single point is one of no length.</summary>
    internal List<Double2[]> Lines { get; }

    internal Box Bounds { get; }

    internal int PointCount { get; }

    /// <summary>One or more geometries in well-known text. Z and M values are ignored.</summary>
    public static Outline FromWkt(string wkt, double elevation = 0)
    {
        ArgumentNullException.ThrowIfNull(wkt);
        Wkt parsed = Wkt.Parse(wkt);
        return new Outline(parsed.Polygons, parsed.Lines, elevation);
    }

    /// <summary>The geometries of a WKT file.</summary>
    public static Outline FromFile(string path, double elevation = 0) =>
        TextFile.Parse(path, text => FromWkt(text, elevation));

    /// <summary>A polygon. Rings need not repeat their first point.</summary>
    /// <param name="points">x, y pairs: the outer ring, then each hole.</param>
    /// <param name="ringSizes">Points in each ring; empty for a single ring.</param>
    /// <param name="elevation">Height, m.</param>
    public static Outline FromPolygon(
        ReadOnlySpan<double> points, ReadOnlySpan<int> ringSizes = default, double elevation = 0) =>
        new([Split(points, ringSizes)], [], elevation);

    /// <summary>Open polylines.</summary>
    /// <param name="points">x, y pairs, line after line.</param>
    /// <param name="lineSizes">Points in each line; empty for a single line.</param>
    /// <param name="elevation">Height, m.</param>
    public static Outline FromLines(
        ReadOnlySpan<double> points, ReadOnlySpan<int> lineSizes = default, double elevation = 0) =>
        new([], [.. Split(points, lineSizes)], elevation);

    internal static Double2[][] Split(ReadOnlySpan<double> points, ReadOnlySpan<int> sizes)
    {
        if (points.Length == 0 || points.Length % 2 != 0)
            throw Require.Invalid($"points holds {points.Length} numbers; it must hold x, y pairs");
        int[] counts = sizes.IsEmpty ? [points.Length / 2] : sizes.ToArray();
        if (counts.Any(count => count <= 0) || counts.Sum(count => (long)count) != points.Length / 2)
            throw Require.Invalid($"the ring sizes must be positive and add up to the {points.Length / 2} points");
        var rings = new Double2[counts.Length][];
        for (int ring = 0, next = 0; ring < rings.Length; ring++)
        {
            rings[ring] = new Double2[counts[ring]];
            for (int i = 0; i < counts[ring]; i++, next += 2)
                rings[ring][i] = new Double2(points[next], points[next + 1]);
        }
        return rings;
    }

    // Rings are checked one by one: holes that overlap each other or the rim have a clear meaning, and are kept.
    private static List<Double2[][]> WithArea(List<Double2[][]> polygons)
    {
        for (int polygon = 0; polygon < polygons.Count; polygon++)
        {
            for (int ring = 0; ring < polygons[polygon].Length; ring++)
            {
                string name = (ring == 0 ? "" : $"hole {ring} of ")
                    + (polygons.Count == 1 ? "the polygon" : $"polygon {polygon + 1}");
                if (!Rings.IsFlat(polygons[polygon][ring]))
                    Rings.RequireSimple(polygons[polygon][ring], name);
            }
        }
        return [.. polygons.Where(rings => !Rings.IsFlat(rings[0]))
            .Select(rings => Array.FindAll(rings, ring => !Rings.IsFlat(ring)))];
    }
}
