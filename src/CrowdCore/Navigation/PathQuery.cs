using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

internal readonly record struct PathPoint(Double2 Point, float Elevation);

/// <summary>Whole paths as polylines, for the host.</summary>
internal sealed class PathQuery
{
    // Arcs round corners are cut into straight pieces that turn by at most 30°.
    private const double MinTurnCosine = 0.866;

    // Room for this many, so that planning a motion in mid-run seldom allocates.
    private const int UsualCorners = 128;

    private readonly List<Pivot> _pivots = new(UsualCorners), _corners = new(UsualCorners);
    private readonly List<PathPoint> _path = new(UsualCorners);
    private int[] _portals = new int[256];

    /// <summary>The corners of the last path, with both ends.</summary>
    public ReadOnlySpan<PathPoint> Path => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_path);

    public bool TryFind(RouteSearches searches, Place start, Place goal, float radius, in Passage passage)
    {
        _path.Clear();
        for (int legs = 0; legs <= Limits.Waypoints && searches.Single(start, goal, passage) is { } leg; legs++)
        {
            AddLeg(searches.Mesh, start, leg, radius);
            if (leg.Hop is not { } hop)
                return true;
            start = hop.To;
        }
        return false;
    }

    private void AddLeg(NavMesh mesh, Place start, Leg leg, float radius)
    {
        int count = 0;
        for (Wavefront.Route route = leg.Portals; route.TryNext(out int portal); _portals[count++] = portal)
        {
            if (count == _portals.Length)
                Array.Resize(ref _portals, 2 * count);
        }
        _corners.Clear();
        if (radius > 0)
            ListCorners(mesh, _portals.AsSpan(0, count), radius, _corners);

        _pivots.Clear();
        _pivots.Add(new Pivot(start.Point, 0, -1, 0));
        var line = new TautLine(mesh, _portals, 0, count, start.Point, leg.End.Point);
        for (int corner = 0; line.TryNext(out Bend bend, out int portal);)
        {
            MeshVertex vertex = mesh.Vertices[bend.Vertex];
            while (corner < _corners.Count && _corners[corner].LastPortal < portal)
                corner++;
            int at = corner;
            while (at < _corners.Count && _corners[at].Center != vertex.Point)
                at++;
            if (at < _corners.Count || radius == 0
                || mesh.Walls.Clearance(vertex.Point, ElevationAt(portal, vertex.Point), radius) >= radius)
                _pivots.Add(at < _corners.Count ? _corners[at] : new Pivot(vertex.Point, 0, portal, portal));
        }
        _pivots.Add(new Pivot(leg.End.Point, 0, int.MaxValue, int.MaxValue));
        if (radius > 0)
            KeepClear(_pivots, _corners, radius);

        _path.Add(new PathPoint(start.Point, start.Elevation));
        for (int at = 1; at + 1 < _pivots.Count; at++)
        {
            float elevation = ElevationAt(_pivots[at].FirstPortal, _pivots[at].Center);
            if (_pivots[at].LeftBy == 0)
                _path.Add(new PathPoint(_pivots[at].Center, elevation));
            else
                Trace(_pivots[at], Direction(_pivots[at - 1], _pivots[at]), Direction(_pivots[at], _pivots[at + 1]),
                    elevation);
        }
        _path.Add(new PathPoint(leg.End.Point, leg.End.Elevation));

        float ElevationAt(int portal, Double2 end) => mesh.TailElevation(
            mesh.TailPoint(_portals[portal]) == end ? _portals[portal] : HalfEdge.Next(_portals[portal]));
    }

    /// <summary>The corners at the ends of a route's portals, in the order they are first met.</summary>
    private static void ListCorners(NavMesh mesh, ReadOnlySpan<int> portals, double radius, List<Pivot> corners)
    {
        Span<(int Vertex, int Corner)> latest = [(-1, -1), (-1, -1)];
        for (int index = 0; index < portals.Length; index++)
        {
            for (int hand = 0; hand < 2; hand++)
            {
                int vertex = hand == 0 ? mesh.Head(portals[index]) : mesh.Tail[portals[index]];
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

    private void Trace(Pivot pivot, Double2 before, Double2 after, float elevation)
    {
        if (before.Cross(after) * pivot.LeftBy < 0 && before.Dot(after) > 0)
            _path.Add(new PathPoint(pivot.Center - before.Left * pivot.LeftBy, elevation));
        else
            Round(pivot, before, after, elevation);
    }

    // The pieces touch the arc from outside, so they keep the clearance.
    private void Round(Pivot pivot, Double2 before, Double2 after, float elevation)
    {
        if (before.Dot(after) >= MinTurnCosine || before == default || after == default)
        {
            _path.Add(new PathPoint(
                pivot.Center - (before + after).Left * (pivot.LeftBy / (1 + before.Dot(after))), elevation));
            return;
        }
        Double2 midway = (before - after).Unit().Left * Math.Sign(pivot.LeftBy);
        Round(pivot, before, midway, elevation);
        Round(pivot, midway, after, elevation);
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
