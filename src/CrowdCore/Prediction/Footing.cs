using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>
/// The triangle that each lane stands in, with its corners. Most moves end in the same triangle, and one vector test
/// spares those lanes a walk through the mesh.
/// </summary>
internal struct Footing
{
    // More than floats are ever off by, m.
    private const float Margin = 0.01f;

    public Vector<int> Triangles;
    private Wide2 _a, _b, _c;

    /// <summary>The same in every lane. Off the floor, no point counts as inside.</summary>
    public Footing(NavMesh mesh, int triangle)
    {
        (Double2 a, Double2 b, Double2 c) = triangle == HalfEdge.None ? default : mesh.Corners(triangle);
        Triangles = new Vector<int>(triangle);
        (_a, _b, _c) = (Wide2.Splat((Float2)a), Wide2.Splat((Float2)b), Wide2.Splat((Float2)c));
    }

    /// <summary>Nobody steps on or off it, so this holds for all lanes alike.</summary>
    public readonly bool IsOnFloor => Triangles[0] != HalfEdge.None;

    /// <summary>A bit for each of the first lanes whose point may be outside its triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint Leaving(in Wide2 points, int lanes) => Wide.Bits(Vector.AndNot(
        Wide.FirstLanes(lanes), IsLeftOf(_a, _b, points) & IsLeftOf(_b, _c, points) & IsLeftOf(_c, _a, points)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(NavMesh mesh, int lane, int triangle)
    {
        if (triangle == Wide.At(Triangles, lane))
            return;
        Wide.Lane(ref Triangles, lane) = triangle;
        Lane2.Set(ref _a, lane, (Float2)mesh.TailPoint(3 * triangle));
        Lane2.Set(ref _b, lane, (Float2)mesh.TailPoint(3 * triangle + 1));
        Lane2.Set(ref _c, lane, (Float2)mesh.TailPoint(3 * triangle + 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> IsLeftOf(in Wide2 from, in Wide2 to, in Wide2 points)
    {
        Wide2 edge = to - from;
        return Vector.GreaterThan(Wide2.Cross(edge, points - from), (Vector.Abs(edge.X) + Vector.Abs(edge.Y)) * Margin);
    }
}
