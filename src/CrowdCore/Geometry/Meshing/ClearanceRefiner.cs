using Clipper2Lib;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry.Meshing;

/// <summary>
/// Adds a vertex to a wall wherever a corner faces it across a gap narrower than the edges at that corner. Every
/// narrowing is then an edge, and a body fits along a chain of triangles when it fits through each edge.
/// </summary>
internal static class ClearanceRefiner
{
    private const int MaxPasses = 16;

    // A gap within this of an edge's length is not worth a vertex, m.
    private const double Tolerance = 0.0005;

    private const double SeamReach = 2, SeamTolerance = 0.02;

    public static void Refine(Triangulation mesh, IReadOnlyList<bool> isCorner)
    {
        var beyond = new Stack<int>();
        bool changed = true;
        for (int pass = 0; changed && pass < MaxPasses; pass++)
        {
            changed = false;
            for (int edge = 0; edge < mesh.Tail.Count; edge++)
            {
                if (mesh.Apex(edge) < isCorner.Count && isCorner[mesh.Apex(edge)])
                    changed |= SplitFacingWall(mesh, edge, beyond);
            }
        }
    }

    private static bool SplitFacingWall(Triangulation mesh, int opposite, Stack<int> beyond)
    {
        Double2 corner = At(mesh.Apex(opposite));
        double gap = Math.Min((At(mesh.Tail[opposite]) - corner).Length, (At(mesh.Head(opposite)) - corner).Length)
            - Tolerance;
        beyond.Clear();
        beyond.Push(opposite);
        while (beyond.TryPop(out int edge))
        {
            Double2 tail = At(mesh.Tail[edge]), head = At(mesh.Head(edge)), foot = corner.NearestOn(tail, head);
            if (foot == tail || foot == head || (foot - corner).Length >= gap
                || (head - tail).Cross(corner - tail) <= 0)
                continue;
            // A seam cannot flip out of the way, so it is split as a wall is, if it is near.
            int twin = mesh.Twin[edge];
            if (twin != None && (mesh.Winding[edge] == 0 || (foot - corner).Length > SeamReach))
            {
                beyond.Push(Next(twin));
                beyond.Push(Previous(twin));
                continue;
            }
            Point64 point = Region.ToGrid(foot);
            if (Math.Min((foot - tail).Length, (foot - head).Length) < (twin == None ? Tolerance : SeamTolerance)
                || !CanSplit(mesh, edge, point) || (twin != None && !CanSplit(mesh, twin, point)))
                continue;
            mesh.SplitEdge(edge, mesh.AddVertex(point));
            return true;
        }
        return false;

        Double2 At(int vertex) => Region.ToMetres(mesh.Points[vertex]);
    }

    private static bool CanSplit(Triangulation mesh, int edge, Point64 point) =>
        Triangulation.Side(mesh.Points[mesh.Tail[edge]], point, mesh.Points[mesh.Apex(edge)]) > 0
        && Triangulation.Side(point, mesh.Points[mesh.Head(edge)], mesh.Points[mesh.Apex(edge)]) > 0;
}
