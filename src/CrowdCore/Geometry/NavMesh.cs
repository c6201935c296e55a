using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry;

/// <summary>A vertex of the mesh. A corner juts into the floor, so paths may bend round it.</summary>
internal readonly record struct MeshVertex(Double2 Point, float Elevation, bool IsCorner);

/// <summary>A point on the floor, and the triangle that holds it; -1 on the endless plane.</summary>
internal readonly record struct Place(Float2 Point, float Elevation, int Triangle);

/// <summary>What a <see cref="NavMesh"/> is made from.</summary>
internal sealed class MeshParts
{
    public List<MeshVertex> Vertices { get; } = [];

    public List<int> Tail { get; } = [];

    public List<int> Twin { get; } = [];

    public List<Wall> Walls { get; } = [];
}

/// <summary>
/// The walkable area as triangles, never changed once built. An edge between two triangles is a portal, and a body
/// passes if the portal is as long as the body is wide.
/// </summary>
internal sealed class NavMesh
{
    /// <summary>How far off the floor a point may be and still be moved onto it, m. It covers float rounding.</summary>
    private const double SnapDistance = 0.003;

    private readonly BoxTree _triangles;

    public NavMesh(MeshParts parts)
    {
        (Vertices, Tail, Twin) = ([.. parts.Vertices], [.. parts.Tail], [.. parts.Twin]);
        Walls = new WallIndex([.. parts.Walls]);
        Width = new float[Tail.Length];
        NarrowestAt = new float[Vertices.Length];
        Array.Fill(NarrowestAt, float.MaxValue);
        for (int edge = 0; edge < Tail.Length; edge++)
        {
            Width[edge] = Twin[edge] == None ? -1 : (float)(HeadPoint(edge) - TailPoint(edge)).Length;
            if (Twin[edge] != None)
                NarrowestAt[Tail[edge]] = Math.Min(NarrowestAt[Tail[edge]], Width[edge]);
        }
        _triangles = new BoxTree([.. Enumerable.Range(0, TriangleCount).Select(BoundsOf)]);
        Levels = [.. Vertices.Select(vertex => vertex.Elevation).Distinct().Order()];
        Double2[] points = Array.ConvertAll(Vertices, vertex => vertex.Point);
        Digest = XxHash3.HashToUInt64(
            MemoryMarshal.AsBytes(points.AsSpan()),
                (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes<int>([.. Tail, .. Twin])));
    }

    /// <summary>Equal for meshes whose numbers mean the same.</summary>
    public ulong Digest { get; }

    public MeshVertex[] Vertices { get; }

    /// <summary>Per half-edge: the vertex it starts at.</summary>
    public int[] Tail { get; }

    /// <summary>Per half-edge: the same edge in the next triangle, or <see cref="None"/> at a wall.</summary>
    public int[] Twin { get; }

    /// <summary>Per half-edge: the widest body that passes, m; negative at a wall.</summary>
    public float[] Width { get; }

    /// <summary>Per vertex: the width of the narrowest portal that ends there, m.</summary>
    public float[] NarrowestAt { get; }

    public WallIndex Walls { get; }

    /// <summary>The elevations that have floor, rising.</summary>
    public float[] Levels { get; }

    public int TriangleCount => Tail.Length / 3;

    public int Head(int edge) => Tail[Next(edge)];

    public Double2 TailPoint(int edge) => Vertices[Tail[edge]].Point;

    public Double2 HeadPoint(int edge) => Vertices[Head(edge)].Point;

    public float ElevationOf(int triangle) => Vertices[Tail[3 * triangle]].Elevation;

    public (Double2 A, Double2 B, Double2 C) Corners(int triangle) =>
        (TailPoint(3 * triangle), TailPoint(3 * triangle + 1), TailPoint(3 * triangle + 2));

    public BoxTree.Query TrianglesOverlapping(Box box) => _triangles.Overlapping(box);

    public bool Contains(int triangle, Double2 point) => EdgeTowards(triangle, point, point) == None;

    /// <summary>
    /// The half-edge by which the line from <paramref name="from"/> to <paramref name="to"/> leaves a triangle, or
    /// <see cref="None"/> if it ends there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EdgeTowards(int triangle, Double2 from, Double2 to)
    {
        // Measured from the end point, an edge's two triangles get exactly opposite products and cannot disagree.
        int first = 3 * triangle;
        Double2 a = TailPoint(first) - to, b = TailPoint(first + 1) - to, c = TailPoint(first + 2) - to;
        bool pastFirst = a.Cross(b) < 0, pastSecond = b.Cross(c) < 0, pastThird = c.Cross(a) < 0;
        Double2 along = to - from;
        if (pastFirst)
            return pastSecond && along.Cross(b) < 0 ? first + 1 : pastThird && along.Cross(a) > 0 ? first + 2 : first;
        if (pastSecond)
            return pastThird && along.Cross(c) < 0 ? first + 2 : first + 1;
        return pastThird ? first + 2 : None;
    }

    /// <summary>The triangle where a straight move ends, or <see cref="None"/> if a wall is in the way.</summary>
    public int Walk(int triangle, Double2 from, Double2 to)
    {
        for (int visits = 0; visits <= TriangleCount; visits++)
        {
            int edge = EdgeTowards(triangle, from, to);
            if (edge == None)
                return triangle;
            if (Twin[edge] == None)
                break;
            triangle = Triangle(Twin[edge]);
        }
        return None;
    }

    /// <summary>Finds the floor under a point that is nearest an elevation, and within a tolerance of it.</summary>
    public Place? Locate(Double2 point, double elevation, double tolerance)
    {
        (Place? best, bool bestMoved) = (null, true);
        foreach (int triangle in _triangles.Overlapping(Box.Around(point, SnapDistance)))
        {
            double gap = Math.Abs(ElevationOf(triangle) - elevation);
            if (gap > tolerance || (gap == tolerance && !bestMoved) || Snap(triangle, point) is not { } snapped)
                continue;
            best = new Place(snapped, ElevationOf(triangle), triangle);
            (tolerance, bestMoved) = (gap, snapped != (Float2)point);
        }
        return best;
    }

    private Float2? Snap(int triangle, Double2 point)
    {
        if (Contains(triangle, (Float2)point))
            return (Float2)point;
        (Double2 a, Double2 b, Double2 c) = Corners(triangle);
        Double2 nearest = a;
        ReadOnlySpan<Double2> onEdges = [point.NearestOn(a, b), point.NearestOn(b, c), point.NearestOn(c, a)];
        foreach (Double2 onEdge in onEdges)
            nearest = (onEdge - point).LengthSquared < (nearest - point).LengthSquared ? onEdge : nearest;
        if ((nearest - point).Length > SnapDistance)
            return null;
        Double2 inwards = ((a + b + c) * (1.0 / 3) - nearest).Unit();
        for (double depth = 1e-6; depth < 0.02; depth *= 2)
        {
            if (Contains(triangle, (Float2)(nearest + inwards * depth)))
                return (Float2)(nearest + inwards * depth);
        }
        return null;
    }

    private Box BoundsOf(int triangle)
    {
        (Double2 a, Double2 b, Double2 c) = Corners(triangle);
        return Box.Around(a).With(b).With(c);
    }
}
