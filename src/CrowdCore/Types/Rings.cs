using Clipper2Lib;
using CrowdCore.Numerics;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Operation.Valid;

namespace CrowdCore;

/// <summary>Tells the blemishes that GIS and CAD tools leave in outlines from faults with no clear meaning.</summary>
internal static class Rings
{
    // A ring may cross itself if the loops hold no more than this share of its area, or a strip this wide, m.
    private const double LoopShare = 0.001, LoopWidth = 0.001;

    /// <summary>Whether all its points are on one line.</summary>
    public static bool IsFlat(Double2[] ring)
    {
        Double2 along = ring.Select(point => point - ring[0]).MaxBy(offset => offset.LengthSquared);
        return ring.All(point => along.Cross(point - ring[0]) == 0);
    }

    /// <summary>Spikes, and the tiny loops that rounding makes at corners, pass.</summary>
    public static void RequireSimple(Double2[] ring, string name)
    {
        var check = new IsValidOp(new Polygon(new LinearRing(Coordinates([.. ring, ring[0]]))))
        {
            SelfTouchingRingFormingHoleValid = true,
        };
        if (check.ValidationError?.Coordinate is { } at && !HasOnlySmallLoops(ring))
            throw new CrowdCoreException(Status.BadGeometry, $"{name} crosses itself at {new Point(at.X, at.Y)}");
    }

    /// <summary>Refuses a scribble, which would take minutes to clip.</summary>
    public static void RequireUntangled(IEnumerable<Double2[]> lines, int points)
    {
        if ((long)points * points / 2 <= Limits.Crossings)
            return;
        var counter = new CrossingCounter(points);
        new MCIndexNoder(counter).ComputeNodes(
            [.. lines.Where(line => line.Length > 1).Select(line => new BasicSegmentString(Coordinates(line), null))]);
        if (counter.IsDone)
        {
            throw new CrowdCoreException(Status.BadGeometry, "the outline is too tangled: its lines may cross "
                + $"{Limits.Crossings} times, and once more for each point; is it a drawing with hatching?");
        }
    }

    private static Coordinate[] Coordinates(Double2[] points) =>
        Array.ConvertAll(points, point => new Coordinate(point.X, point.Y));

    private static bool HasOnlySmallLoops(Double2[] ring)
    {
        const int Decimals = 5;
        PathD path = [.. ring.Select(point => new PointD(point.X - ring[0].X, point.Y - ring[0].Y))];
        double filled = Clipper.Area(Clipper.Union([path], [], FillRule.NonZero, Decimals));
        double perimeter = ring.Select((point, i) => (point - ring[(i + 1) % ring.Length]).Length).Sum();
        return Math.Abs(filled - Math.Abs(Clipper.Area(path))) <= Math.Max(LoopShare * filled, LoopWidth * perimeter);
    }

    private sealed class CrossingCounter(int points) : ISegmentIntersector
    {
        // Long lines side by side cost time too, though they never meet.
        private const int MissesPerCrossing = 200;

        private readonly RobustLineIntersector _lines = new();
        private long _work;

        public bool IsDone => _work > ((long)Limits.Crossings + points) * MissesPerCrossing;

        public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
        {
            (Coordinate[] first, Coordinate[] second) = (e0.Coordinates, e1.Coordinates);
            _lines.ComputeIntersection(
                first[segIndex0], first[segIndex0 + 1], second[segIndex1], second[segIndex1 + 1]);
            _work += _lines.IsProper ? MissesPerCrossing : 1;
        }
    }
}
