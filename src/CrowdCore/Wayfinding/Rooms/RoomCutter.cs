using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>
/// Divides a mesh into rooms: at doors, at the ends of stairs, and at narrowings. Triangles are joined across the
/// widest edges first, so each edge is judged by all the floor that lies open on either side of it.
/// </summary>
internal sealed class RoomCutter
{
    // A narrowing has less than this share of the breadth of the floor on each side, and this much of it, m².
    private const double Narrowing = 0.75, LeastArea = 2;

    private readonly NavMesh _mesh;
    private readonly int[] _parent;
    private readonly double[] _breadth, _area;

    private RoomCutter(NavMesh mesh, double widestDoorway)
    {
        _mesh = mesh;
        _parent = [.. Enumerable.Range(0, mesh.TriangleCount)];
        _area = Array.ConvertAll(_parent, triangle => AreaOf(mesh, triangle));
        _breadth = Array.ConvertAll(_parent, triangle => BreadthOf(triangle, widestDoorway));
    }

    /// <summary>The room of each triangle. Rooms count from zero, and near ones have near numbers.</summary>
    public static int[] Cut(NavMesh mesh, double widestDoorway)
    {
        var cutter = new RoomCutter(mesh, widestDoorway);
        int[] edges =
        [
            .. Enumerable.Range(0, mesh.Twin.Length).Where(edge => mesh.Twin[edge] > edge)
                .OrderByDescending(edge => mesh.Width[edge]),
        ];
        cutter.JoinOpenFloor(edges, widestDoorway);
        cutter.JoinScraps(edges);
        cutter.JoinDoors(edges);
        return cutter.Number();
    }

    public static double AreaOf(NavMesh mesh, int triangle) =>
        mesh.Corners(triangle) is var (a, b, c) ? Math.Max((b - a).Cross(c - a) / 2, 0) : 0;

    public static Double2 MiddleOf(NavMesh mesh, int triangle) =>
        mesh.Corners(triangle) is var (a, b, c) ? (a + b + c) * (1.0 / 3) : default;

    private void JoinOpenFloor(int[] edges, double widestDoorway)
    {
        foreach (int edge in edges)
        {
            (Ground near, Ground far) = (_mesh.Grounds[Triangle(edge)], _mesh.Grounds[Triangle(_mesh.Twin[edge])]);
            (int one, int other) = (Root(Triangle(edge)), Root(Triangle(_mesh.Twin[edge])));
            bool narrows = _mesh.Width[edge] <= widestDoorway
                && _mesh.Width[edge] < Narrowing * Math.Min(_breadth[one], _breadth[other])
                && Math.Min(_area[one], _area[other]) >= LeastArea;
            if (near.Door == far.Door && (near.Door != None || (near.Sheet == far.Sheet && !narrows)))
                Join(one, other);
        }
    }

    /// <summary>A mesh may have many small sheets, such as the treads of a stair, which are no rooms.</summary>
    private void JoinScraps(int[] edges)
    {
        foreach (int edge in edges)
        {
            (int one, int other) = (Root(Triangle(edge)), Root(Triangle(_mesh.Twin[edge])));
            if (!IsDoor(one) && !IsDoor(other) && Math.Min(_area[one], _area[other]) < LeastArea)
                Join(one, other);
        }
    }

    /// <summary>A door's own floor goes to the room at its widest side, and its other sides are portals.</summary>
    private void JoinDoors(int[] edges)
    {
        foreach (int edge in edges)
        {
            (int one, int other) = (Root(Triangle(edge)), Root(Triangle(_mesh.Twin[edge])));
            (int floor, int door) = IsDoor(one) ? (other, one) : (one, other);
            if (IsDoor(door) && !IsDoor(Triangle(edge)) != !IsDoor(Triangle(_mesh.Twin[edge])))
                Join(floor, door);
        }
    }

    private int[] Number()
    {
        // In strips, so that what people tell each other of the rooms about them fits in a few words of a map.
        const double Strip = 24;
        int[] numbers = new int[_parent.Length];
        int count = 0;
        foreach (int root in Enumerable.Range(0, _parent.Length).Where(triangle => Root(triangle) == triangle)
            .OrderBy(root => Math.Round(_mesh.ElevationAt(root, MiddleOf(_mesh, root))))
            .ThenBy(root => Math.Floor(MiddleOf(_mesh, root).Y / Strip)).ThenBy(root => MiddleOf(_mesh, root).X))
            numbers[root] = count++;
        return [.. Enumerable.Range(0, _parent.Length).Select(triangle => numbers[Root(triangle)])];
    }

    private bool IsDoor(int triangle) => _mesh.Grounds[triangle].Door != None;

    private double BreadthOf(int triangle, double widestDoorway)
    {
        (Double2 a, Double2 b, Double2 c) = _mesh.Corners(triangle);
        return widestDoorway == 0 ? 0
            : 2 * new[] { MiddleOf(_mesh, triangle), (a + b) * 0.5, (b + c) * 0.5, (c + a) * 0.5 }
            .Max(point => _mesh.Walls.Clearance(point, _mesh.ElevationAt(triangle, point), widestDoorway));
    }

    private int Root(int triangle)
    {
        while (_parent[triangle] != triangle)
            triangle = _parent[triangle] = _parent[_parent[triangle]];
        return triangle;
    }

    private void Join(int root, int other)
    {
        if (root == other)
            return;
        _parent[other] = root;
        (_breadth[root], _area[root]) = (Math.Max(_breadth[root], _breadth[other]), _area[root] + _area[other]);
    }
}
