using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry;

/// <summary>A vertex of the mesh. A corner juts into the floor, so paths may bend round it.</summary>
internal readonly record struct MeshVertex(Double2 Point, bool IsCorner);

/// <summary>What a triangle lies on. <paramref name="Door"/> counts among the world's doors, or is -1.</summary>
internal sealed record Ground(Sheet Sheet, int Area, int Door);

/// <summary>
/// The walkable area as triangles, in which only doors change. An edge between two triangles is a portal, and a
/// body passes if the portal is as long as the body is wide.
/// </summary>
internal sealed class NavMesh
{
    /// <summary>How far off the floor a point may be and still be moved onto it, m. It covers float rounding.</summary>
    private const double SnapDistance = 0.003;

    private readonly BoxTree _triangles;
    private readonly float[] _tailElevations;

    public NavMesh(MeshVertex[] vertices, int[] tail, int[] twin, Ground[] grounds, WallIndex walls)
    {
        (Vertices, Tail, Twin, Grounds, Walls) = (vertices, tail, twin, grounds, walls);
        Width = PortalWidths.Of(this);
        NarrowestAt = new float[Vertices.Length];
        Array.Fill(NarrowestAt, float.MaxValue);
        for (int edge = 0; edge < Tail.Length; edge++)
        {
            if (Twin[edge] != None)
                NarrowestAt[Tail[edge]] = Math.Min(NarrowestAt[Tail[edge]], Width[edge]);
        }
        _triangles = new BoxTree([.. Enumerable.Range(0, TriangleCount).Select(BoundsOf)]);
        IsLevel = Grounds.All(ground => ground.Sheet.IsLevel && ground.Sheet == Grounds[0].Sheet);
        _tailElevations = IsLevel ? [] : [.. Tail.Select((_, edge) => ElevationAt(Triangle(edge), TailPoint(edge)))];
        Double2[] points = Array.ConvertAll(Vertices, vertex => vertex.Point);
        long topology = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes<int>([.. Tail, .. Twin]));
        Digest = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(points.AsSpan()), topology);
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

    /// <summary>Per triangle.</summary>
    public Ground[] Grounds { get; }

    /// <summary>Whether all of it has one elevation.</summary>
    public bool IsLevel { get; }

    public int TriangleCount => Tail.Length / 3;

    public int Head(int edge) => Tail[Next(edge)];

    public Double2 TailPoint(int edge) => Vertices[Tail[edge]].Point;

    public Double2 HeadPoint(int edge) => Vertices[Head(edge)].Point;

    public float ElevationAt(int triangle, Double2 point) => Grounds[triangle].Sheet.HeightAt(point);

    public float TailElevation(int edge) => IsLevel ? ElevationAt(0, default) : _tailElevations[edge];

    /// <summary>Whether an edge is a wall, or leads into a closed door. Anybody in the door may leave it.</summary>
    public bool IsShut(int edge) => Twin[edge] == None || (Walls.HasClosedDoors
        && Grounds[Triangle(Twin[edge])].Door is var door && Walls.IsClosed(door)
        && door != Grounds[Triangle(edge)].Door);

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
    public int Walk(int triangle, Double2 from, Double2 to) => Follow(ref triangle, from, to) == None ? triangle : None;

    /// <summary>Whether a straight walk leads from a place to another, and not above or below it.</summary>
    public bool Sees(Place from, Place to) => from.Triangle == None
        || (Walk(from.Triangle, from.Point, to.Point) is not None and var there
            && (there == to.Triangle || Math.Abs(ElevationAt(there, to.Point) - to.Elevation) <= Limits.StepHeight));

    /// <summary>Moves the triangle along a line, and returns the half-edge that stops it, if any.</summary>
    public int Follow(ref int triangle, Double2 from, Double2 to)
    {
        for (int visits = 0; ; visits++)
        {
            int edge = EdgeTowards(triangle, from, to);
            if (edge == None || IsShut(edge) || visits > TriangleCount)
                return edge;
            triangle = Triangle(Twin[edge]);
        }
    }

    /// <summary>Finds the floor under a point that is nearest an elevation, and within a limit of it.</summary>
    public Place? Locate(Double2 point, double elevation, double limit)
    {
        const double SameFloor = 0.02;
        foreach (int triangle in _triangles.Overlapping(Box.Around((Float2)point)))
        {
            if (Contains(triangle, (Float2)point) && ElevationAt(triangle, (Float2)point) is var height
                && (IsLevel || Math.Abs(height - elevation) < SameFloor) && Math.Abs(height - elevation) <= limit)
                return new Place((Float2)point, height, triangle);
        }
        (Place? best, double least) = (null, 0);
        foreach (int triangle in _triangles.Overlapping(Box.Around(point, SnapDistance)))
        {
            if (Snap(triangle, point, SnapDistance) is not { } snapped)
                continue;
            float height = ElevationAt(triangle, snapped);
            double gap = Math.Abs(height - elevation);
            bool moved = snapped != (Float2)point;

            // Next to the triangle that holds the point, another may be a little nearer in height.
            if (gap > limit || (best is not null && gap + (moved ? SameFloor : 0) >= least))
                continue;
            (best, least) = (new Place(snapped, height, triangle), gap + (moved ? SameFloor : 0));
        }
        return best;
    }

    /// <summary>Finds a place of another mesh again.</summary>
    public Place? Locate(Place place) => Locate(place.Point, place.Elevation, Limits.FloorTolerance);

    /// <summary>The place nearest a point within a reach, in three dimensions if it has an elevation.</summary>
    public Place? Nearest(Double2 point, double? elevation, double reach, Func<Place, bool>? isAllowed = null)
    {
        (Place? best, double least) = (null, double.MaxValue);
        for (double searched = 0; searched < Math.Min(reach, least);)
        {
            searched = Math.Min(reach, 0.5 + 4 * searched);
            foreach (int triangle in _triangles.Overlapping(Box.Around(point, searched)))
            {
                if (Snap(triangle, point, Math.Min(searched, least)) is not { } snapped)
                    continue;
                var place = new Place(snapped, ElevationAt(triangle, snapped), triangle);
                double rise = place.Elevation - (elevation ?? 0), weight = elevation is null ? 1e-12 : 1;
                double distance = Math.Sqrt((point - snapped).LengthSquared + weight * rise * rise);
                if (distance < least && distance <= reach && isAllowed?.Invoke(place) != false)
                    (best, least) = (place, distance);
            }
        }
        return best;
    }

    /// <summary>The float point of a triangle nearest a point, unless that is out of reach.</summary>
    public Float2? Snap(int triangle, Double2 point, double reach)
    {
        if (Contains(triangle, (Float2)point))
            return (Float2)point;
        (Double2 a, Double2 b, Double2 c) = Corners(triangle);
        Double2 nearest = point.NearestIn(a, b, c);
        if ((nearest - point).LengthSquared > reach * reach)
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
