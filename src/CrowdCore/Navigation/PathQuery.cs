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
        Wavefront wave = searches.Single(start, goal, searches.WidthClass(radius));
        if (!wave.TryRoute(start, out Wavefront.Route route, out _))
            return null;
        NavMesh mesh = searches.Mesh;
        List<Pivot> corners = CornersAlong(mesh, route, radius);
        List<Pivot> pivots = [new Pivot(start.Point, 0, -1, 0)];
        Double2 from = start.Point;
        for (int passed = 0, corner = 0; ;)
        {
            Bend bend = Funnel.FirstBend(mesh, route, from, goal.Point, out int portal);
            if (bend.IsNone)
                break;
            from = mesh.Vertices[bend.Vertex].Point;
            for (; portal >= 0; portal--, passed++)
                route.TryNext(out _);
            while (corner < corners.Count && corners[corner].LastPortal < passed - 1)
                corner++;
            if (from != pivots[^1].Center && corners.FindIndex(corner, each => each.Center == from) is >= 0 and var at)
                pivots.Add(corners[at]);
        }
        pivots.Add(new Pivot(goal.Point, 0, int.MaxValue, int.MaxValue));
        if (radius == 0)
            return pivots.ConvertAll(pivot => pivot.Center);
        KeepClear(pivots, corners, radius);
        return Trace(pivots);
    }

    /// <summary>The corners at the ends of a route's portals, in the order they are first met.</summary>
    private static List<Pivot> CornersAlong(NavMesh mesh, Wavefront.Route route, double radius)
    {
        List<Pivot> corners = [];
        Span<(int Vertex, int Corner)> latest = [(-1, -1), (-1, -1)];
        for (int index = 0; route.TryNext(out int portal); index++)
        {
            for (int hand = 0; hand < 2; hand++)
            {
                int vertex = hand == 0 ? mesh.Head(portal) : mesh.Tail[portal];
                if (!mesh.Vertices[vertex].IsCorner)
                    continue;
                if (latest[hand].Vertex != vertex)
                {
                    latest[hand] = (vertex, corners.Count);
                    corners.Add(new Pivot(mesh.Vertices[vertex].Point, hand == 0 ? radius : -radius, index, index));
                }
                corners[latest[hand].Corner] = corners[latest[hand].Corner] with { LastPortal = index };
            }
        }
        return corners;
    }

    /// <summary>Adds the corners that the widened path brushes, and drops those it no longer bends at.</summary>
    private static void KeepClear(List<Pivot> pivots, List<Pivot> corners, double radius)
    {
        // A start or a goal nearer a wall than the radius can never be made clear, hence the limit.
        for (int at = 0, edits = 16 * pivots.Count + 256; at + 1 < pivots.Count && edits > 0; at++)
        {
            Double2 direction = Direction(pivots[at], pivots[at + 1]);
            if (at > 0 && Direction(pivots[at - 1], pivots[at]) is var before
                && before.Cross(direction) * pivots[at].LeftBy < 0 && before.Dot(direction) > 0)
                pivots.RemoveAt(at);
            else if (DeepestBrush(pivots[at], pivots[at + 1], corners, radius) is { } brushed)
                pivots.Insert(at + 1, brushed);
            else
                continue;
            (at, edits) = (Math.Max(at - 2, -1), edits - 1);
        }
    }

    private static Pivot? DeepestBrush(Pivot from, Pivot to, List<Pivot> corners, double radius)
    {
        Double2 direction = Direction(from, to), start = from.Center - direction.Left * from.LeftBy;
        double length = direction.Dot(to.Center - from.Center), least = radius - 1e-6;
        Pivot? deepest = null;
        foreach (Pivot corner in corners)
        {
            double ahead = direction.Dot(corner.Center - start);
            double room = Math.Sign(corner.LeftBy) * direction.Cross(corner.Center - start);
            if (ahead > 0 && ahead < length && room < least && room > -radius - 1e-6
                && from.MayPrecede(corner) && corner.MayPrecede(to))
                (least, deepest) = (room, corner);
        }
        return deepest;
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

    private static Double2 Direction(Pivot from, Pivot to) =>
        Funnel.Tangent(to.Center - from.Center, to.LeftBy - from.LeftBy);

    /// <summary>A point that the path keeps at a distance on its left, or on its right if that is negative.</summary>
    private readonly record struct Pivot(Double2 Center, double LeftBy, int FirstPortal, int LastPortal)
    {
        public bool MayPrecede(Pivot other) =>
            LeftBy == other.LeftBy ? FirstPortal < other.FirstPortal : FirstPortal <= other.LastPortal;
    }
}
