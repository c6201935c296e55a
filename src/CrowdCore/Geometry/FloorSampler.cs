using CrowdCore.Geometry.Meshing;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>Draws uniformly random places on the floor within a region.</summary>
internal sealed class FloorSampler
{
    private readonly NavMesh? _mesh;
    private readonly List<(Double2 A, Double2 B, Double2 C, float Elevation)> _pieces = [];
    private readonly List<double> _areaUpTo = [];

    /// <summary>Over the whole of every floor.</summary>
    public FloorSampler(NavMesh mesh)
    {
        _mesh = mesh;
        for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
            Add(mesh.Corners(triangle), mesh.ElevationOf(triangle));
    }

    public FloorSampler(NavMesh? mesh, Region region)
    {
        _mesh = mesh;
        foreach (Region overlap in FloorOverlap.Of(mesh, region))
        {
            Triangulation pieces = RingTriangulator.Triangulate(overlap.Rings);
            Double2 At(int edge) => Region.ToMetres(pieces.Points[pieces.Tail[edge]]);
            for (int edge = 0; edge < pieces.Tail.Count; edge += 3)
                Add((At(edge), At(edge + 1), At(edge + 2)), (float)overlap.Elevation);
        }
    }

    /// <summary>In m².</summary>
    public double Area => _areaUpTo.Count == 0 ? 0 : _areaUpTo[^1];

    /// <summary>One try, which fails if it lands nearer a wall than <paramref name="clearance"/>.</summary>
    public Place? TryDraw(ref RandomStream random, double clearance)
    {
        if (Area == 0)
            return null;
        int index = _areaUpTo.BinarySearch(random.Next() * Area);
        (Double2 a, Double2 b, Double2 c, float elevation) = _pieces[index < 0 ? ~index : index];
        double u = random.Next(), v = random.Next();
        (u, v) = u + v > 1 ? (1 - u, 1 - v) : (u, v);
        Double2 point = a + (b - a) * u + (c - a) * v;
        if (_mesh is null)
            return new Place((Float2)point, elevation, HalfEdge.None);
        return _mesh.Walls.Clearance(point, elevation, clearance) < clearance ? null
            : _mesh.Locate(point, elevation, 0);
    }

    private void Add((Double2 A, Double2 B, Double2 C) corners, float elevation)
    {
        _pieces.Add((corners.A, corners.B, corners.C, elevation));
        _areaUpTo.Add(Area + (corners.B - corners.A).Cross(corners.C - corners.A) / 2);
    }
}
