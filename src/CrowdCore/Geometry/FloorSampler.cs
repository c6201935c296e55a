using CrowdCore.Geometry.Meshing;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Geometry;

/// <summary>Draws uniformly random places on some of the floor.</summary>
internal sealed class FloorSampler
{
    private readonly NavMesh? _mesh;
    private readonly List<(Double2 A, Double2 B, Double2 C, Sheet Sheet)> _pieces = [];
    private readonly List<double> _areaUpTo = [];

    public FloorSampler(NavMesh mesh, IEnumerable<int> triangles)
    {
        _mesh = mesh;
        foreach (int triangle in triangles)
            Add(mesh.Corners(triangle), mesh.Grounds[triangle].Sheet);
    }

    public FloorSampler(NavMesh? mesh, Region region)
    {
        _mesh = mesh;
        foreach ((Region part, Sheet sheet) in FloorOverlap.Of(mesh, region))
        {
            Triangulation pieces = RingTriangulator.Triangulate(part.Rings);
            Double2 At(int edge) => Region.ToMetres(pieces.Points[pieces.Tail[edge]]);
            for (int edge = 0; edge < pieces.Tail.Count; edge += 3)
                Add((At(edge), At(edge + 1), At(edge + 2)), sheet);
        }
    }

    /// <summary>In m².</summary>
    public double Area => _areaUpTo.Count == 0 ? 0 : _areaUpTo[^1];

    /// <summary>If set, places in any other triangle are failures.</summary>
    public HashSet<int>? Allowed { get; init; }

    public Box Bounds => Box.Of(_pieces.SelectMany(piece => (Double2[])[piece.A, piece.B, piece.C]));

    /// <summary>No packing holds more points so far apart, by Groemer's bound for each triangle.</summary>
    public double RoomFor(double spacing) => 2 / Math.Sqrt(3) * Area / (spacing * spacing) + _pieces.Sum(piece =>
        ((piece.A - piece.B).Length + (piece.B - piece.C).Length + (piece.C - piece.A).Length) / (2 * spacing) + 1);

    /// <summary>One try, which fails if it lands nearer a wall than <paramref name="clearance"/>.</summary>
    public Place? TryDraw(ref RandomStream random, double clearance)
    {
        if (Area == 0)
            return null;
        int index = _areaUpTo.BinarySearch(random.Next() * Area);
        (Double2 a, Double2 b, Double2 c, Sheet sheet) = _pieces[index < 0 ? ~index : index];
        double u = random.Next(), v = random.Next();
        (u, v) = u + v > 1 ? (1 - u, 1 - v) : (u, v);
        Double2 point = a + (b - a) * u + (c - a) * v;
        float elevation = sheet.HeightAt(point);
        if (_mesh is null)
            return new Place((Float2)point, elevation, HalfEdge.None);
        return _mesh.Walls.Clearance(point, elevation, clearance) >= clearance
            && _mesh.Locate(point, elevation, Limits.StepHeight) is { } place
            && Allowed?.Contains(place.Triangle) != false
            ? place : null;
    }

    private void Add((Double2 A, Double2 B, Double2 C) corners, Sheet sheet)
    {
        _pieces.Add((corners.A, corners.B, corners.C, sheet));
        _areaUpTo.Add(Area + Math.Max((corners.B - corners.A).Cross(corners.C - corners.A) / 2, 0));
    }
}
