using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

/// <summary>A whole path as a polyline, for the host.</summary>
internal static class PathQuery
{
    // Arcs round corners are cut into straight pieces that turn by at most 30°.
    private const double MinTurnCosine = 0.866;

    /// <summary>The corners of the path with both ends, or null if there is none.</summary>
    public static List<Double2>? Find(RouteSearches searches, Place start, Place goal, float radius)
    {
        if (!searches.Single(start, goal, searches.WidthClass(radius)).TryRoute(start, out Wavefront.Route route, out _))
            return null;
        NavMesh mesh = searches.Mesh;
        List<Pivot> pivots = [new Pivot(start.Point, 0)];
        for (Double2 from = start.Point; Funnel.FirstBend(mesh, route, from, goal.Point, out int portal) is { IsNone: false } bend;)
        {
            from = mesh.Vertices[bend.Vertex].Point;
            if (mesh.Vertices[bend.Vertex].IsCorner && from != pivots[^1].Center)
                pivots.Add(new Pivot(from, bend.Side * radius));
            for (; portal >= 0; portal--)
                route.TryNext(out _);
        }
        pivots.Add(new Pivot(goal.Point, 0));
        if (radius == 0)
            return pivots.ConvertAll(pivot => pivot.Center);
        KeepClear(pivots, mesh.Walls, start.Elevation, radius);
        return Trace(pivots);
    }

    /// <summary>Adds the corners that the widened path brushes, and drops those it no longer bends at.</summary>
    private static void KeepClear(List<Pivot> pivots, WallIndex walls, float elevation, double radius)
    {
        // A start or a goal nearer a wall than the radius can never be made clear, hence the limit.
        for (int at = 0, edits = 16 * pivots.Count + 256; at + 1 < pivots.Count && edits > 0; at++)
        {
            Double2 direction = Direction(pivots[at], pivots[at + 1]);
            if (at > 0 && Direction(pivots[at - 1], pivots[at]) is var before
                && before.Cross(direction) * pivots[at].LeftBy < 0 && before.Dot(direction) > 0)
                pivots.RemoveAt(at);
            else if (DeepestBrush(pivots[at], pivots[at + 1], walls, elevation, radius) is { } brushed)
                pivots.Insert(at + 1, brushed);
            else
                continue;
            (at, edits) = (Math.Max(at - 2, -1), edits - 1);
        }
    }

    private static Pivot? DeepestBrush(Pivot from, Pivot to, WallIndex walls, float elevation, double radius)
    {
        Double2 direction = Direction(from, to), start = from.Center - direction.Left * from.LeftBy;
        double length = direction.Dot(to.Center - from.Center), least = radius - 1e-6;
        Pivot? deepest = null;
        foreach (int index in walls.Overlapping(Box.Around(from.Center).With(to.Center).Grown(2 * radius)))
        {
            Double2 corner = walls.All[index].From;
            double ahead = direction.Dot(corner - start), leftBy = direction.Cross(corner - start);
            if (walls.All[index].Elevation != elevation || ahead <= 0 || ahead >= length
                || Math.Abs(leftBy) > radius + 1e-6 || corner == from.Center || corner == to.Center)
                continue;

            int side = SideOf(walls.All[index], from.Center, to.Center);
            if (side * leftBy < least)
                (least, deepest) = (side * leftBy, new Pivot(corner, side * radius));
        }
        return deepest;
    }

    /// <summary>1 if a wall's start is to the left of a line that crosses no wall but may touch some, and else -1.</summary>
    private static int SideOf(Wall wall, Double2 from, Double2 to)
    {
        const double Touching = 1e-5;
        Double2 along = (to - from).Unit();
        double start = along.Cross(wall.From - from), end = along.Cross(wall.To - from);
        return Math.Abs(start) > Touching ? Math.Sign(start)
            : Math.Abs(end) > Touching ? Math.Sign(end)
            : along.Dot(wall.To - wall.From) > 0 ? -1 : 1;
    }

    private static List<Double2> Trace(List<Pivot> pivots)
    {
        List<Double2> path = [pivots[0].Center];
        for (int at = 1; at + 1 < pivots.Count; at++)
        {
            Double2 before = Direction(pivots[at - 1], pivots[at]), after = Direction(pivots[at], pivots[at + 1]);
            if (before.Cross(after) * pivots[at].LeftBy < 0 && before.Dot(after) > 0)
                path.Add(pivots[at].Center - before.Left * pivots[at].LeftBy);
            else
                Round(path, pivots[at], before, after);
        }
        path.Add(pivots[^1].Center);
        return path;
    }

    // The pieces touch the arc from outside, so they keep the clearance.
    private static void Round(List<Double2> path, Pivot pivot, Double2 before, Double2 after)
    {
        if (before.Dot(after) >= MinTurnCosine || before == default || after == default)
        {
            path.Add(pivot.Center - (before + after).Left * (pivot.LeftBy / (1 + before.Dot(after))));
            return;
        }
        Double2 midway = (before - after).Unit().Left * Math.Sign(pivot.LeftBy);
        Round(path, pivot, before, midway);
        Round(path, pivot, midway, after);
    }

    private static Double2 Direction(Pivot from, Pivot to) => Funnel.Tangent(to.Center - from.Center, to.LeftBy - from.LeftBy);

    /// <summary>A point that the path keeps at a distance on its left, or on its right if that is negative.</summary>
    private readonly record struct Pivot(Double2 Center, double LeftBy);
}
