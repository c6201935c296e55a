using Clipper2Lib;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>
/// An area at one elevation, relative to the origin. Its rings lie on an integer grid, so that clipping and
/// triangulation are exact; outer rings run anticlockwise and holes clockwise.
/// </summary>
internal sealed class Region
{
    public const double UnitsPerMetre = 10_000;

    public Region(Paths64 rings, double elevation)
    {
        (Rings, Elevation) = (rings, elevation);
        Points = [.. rings.Select(ring => ring.Select(ToMetres).ToArray())];
        Bounds = Box.Of(Points.SelectMany(ring => ring));
    }

    public Paths64 Rings { get; }

    /// <summary>The rings in metres.</summary>
    public Double2[][] Points { get; }

    public double Elevation { get; }

    public Box Bounds { get; }

    public static Double2 ToMetres(Point64 point) => new(point.X / UnitsPerMetre, point.Y / UnitsPerMetre);

    public static Point64 ToGrid(Double2 point) =>
        new((long)Math.Round(point.X * UnitsPerMetre), (long)Math.Round(point.Y * UnitsPerMetre));

    /// <summary>The area of an outline's polygons. Lines are refused, unless they are given a thickness.</summary>
    public static Region Filling(Outline outline, Origin origin, double lineThickness = 0)
    {
        if (outline.Lines.Count > 0 && lineThickness == 0)
            throw Refusal("the outline holds a line or a point, which has no area; add lines as walls");
        var rings = new Paths64();
        foreach (Double2[][] polygon in outline.Polygons)
            rings.AddRange(Fill(polygon, origin));
        foreach (Double2[] line in outline.Lines)
            Thicken(line, origin, lineThickness, rings);
        return Union(rings, outline.Elevation);
    }

    /// <summary>The strip that follows an outline's lines and the rims of its polygons.</summary>
    public static Region Tracing(Outline outline, Origin origin, double thickness)
    {
        var rings = new Paths64();
        foreach (Double2[] ring in outline.Polygons.SelectMany(polygon => polygon))
            Thicken([.. ring, ring[0]], origin, thickness, rings);
        foreach (Double2[] line in outline.Lines)
            Thicken(line, origin, thickness, rings);
        return Union(rings, outline.Elevation);
    }

    /// <summary>Turned anticlockwise about the middle of its bounds, then shifted.</summary>
    public Region Moved(Double2 shift, double turn, Origin origin)
    {
        Double2 unit = ReproducibleMath.UnitAt(turn), center = origin.ToWorld(Bounds.Center) + shift;
        return Union(
            [.. Points.Select(ring => new Path64(
                ring.Select(point => ToGrid(origin.ToLocal(center + (point - Bounds.Center).TurnedBy(unit))))))],
            Elevation);
    }

    /// <summary>Whether a disc meets the area.</summary>
    public bool Touches(Double2 center, double radius)
    {
        if (!Bounds.Overlaps(Box.Around(center, radius)))
            return false;
        bool inside = false;
        foreach (Double2[] ring in Points)
        {
            Double2 a = ring[^1];
            foreach (Double2 b in ring)
            {
                if ((center.NearestOn(a, b) - center).LengthSquared <= radius * radius)
                    return true;
                a = b;
            }
            inside ^= center.IsInside(ring);
        }
        return inside;
    }

    /// <summary>How far inside a point is, negative outside; and the direction in which that grows.</summary>
    public double DepthAt(Double2 point, out Double2 inwards)
    {
        (bool inside, Double2 fromRim, double least) = (false, default, double.MaxValue);
        foreach (Double2[] ring in Points)
        {
            Double2 a = ring[^1];
            foreach (Double2 b in ring)
            {
                if (point - point.NearestOn(a, b) is var offset && offset.LengthSquared < least)
                    (fromRim, least) = (offset, offset.LengthSquared);
                a = b;
            }
            inside ^= point.IsInside(ring);
        }
        inwards = fromRim.Unit() * (inside ? 1 : -1);
        return Math.Sqrt(least) * (inside ? 1 : -1);
    }

    private static Region Union(Paths64 rings, double elevation)
    {
        var clipper = new Clipper64 { PreserveCollinear = false };
        var united = new Paths64();
        clipper.AddSubject(rings);
        clipper.Execute(ClipType.Union, FillRule.NonZero, united);
        return united.Count > 0
            ? new Region(united, elevation)
            : throw Refusal("the outline has no area when rounded to 0.1 mm; coordinates are in metres, not degrees");
    }

    private static Paths64 Fill(Double2[][] polygon, Origin origin)
    {
        Paths64 rings = [.. polygon.Select(ring => Anticlockwise(ring.Select(origin.ToLocal)))];
        Paths64 shell = [rings[0]], holes = [.. rings.Skip(1)];
        for (int hole = 0; hole < holes.Count; hole++)
        {
            if (Clipper.PointInPolygon(holes[hole][0], rings[0]) == PointInPolygonResult.IsOutside
                && Clipper.Intersect(shell, [holes[hole]], FillRule.NonZero).Count == 0)
                throw Refusal(
                    $"hole {hole + 1}, at {origin.Describe(ToMetres(holes[hole][0]))}, is outside its polygon");
        }
        return Clipper.Difference(shell, holes, FillRule.NonZero);
    }

    // A rectangle for each segment, half a thickness longer at both ends so that joints close.
    private static void Thicken(Double2[] line, Origin origin, double thickness, Paths64 rings)
    {
        bool isPoint = line.All(point => point == line[0]);
        for (int i = isPoint ? 0 : 1; i < (isPoint ? 1 : line.Length); i++)
        {
            Double2 a = origin.ToLocal(line[Math.Max(i - 1, 0)]), b = origin.ToLocal(line[i]);
            Double2 along = (isPoint ? new Double2(1, 0) : (b - a).Unit()) * (thickness / 2), across = along.Left;
            rings.Add(Anticlockwise([a - along - across, b + along - across, b + along + across, a - along + across]));
        }
    }

    private static Path64 Anticlockwise(IEnumerable<Double2> points)
    {
        Path64 ring = [.. points.Select(ToGrid)];
        if (!Clipper.IsPositive(ring))
            ring.Reverse();
        return ring;
    }

    private static CrowdCoreException Refusal(string cause) => new(Status.BadGeometry, cause);
}
