using Clipper2Lib;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry.Meshing;

/// <summary>Turns shapes into a navigation mesh: triangulates each patch, and sews them together.</summary>
internal sealed class MeshBuilder
{
    // A wall is cut in pieces where the ground leaves the line between its ends by more than this, m.
    private const double WallSag = 0.25;

    private readonly Triangulation _mesh = new();
    private readonly List<Ground> _grounds = [];
    private readonly List<Wall> _walls = [];

    public static NavMesh Build(IReadOnlyList<Shape> shapes)
    {
        List<Patch> patches = PatchCutter.Cut(shapes);
        bool hasSeams = RimMatcher.Match(patches);
        var builder = new MeshBuilder();
        patches.ForEach(builder.Add);
        if (hasSeams)
            builder.Sew();
        return builder.Finish(shapes.Count(shape => shape.Kind == ShapeKind.Door));
    }

    private Double2 At(int vertex) => Region.ToMetres(_mesh.Points[vertex]);

    private Ground GroundOf(int edge) => _grounds[_mesh.Label[Triangle(edge)]];

    private void Add(Patch patch)
    {
        Triangulation part = RingTriangulator.Triangulate(patch.Rings);
        int firstVertex = _mesh.Points.Count, firstEdge = _mesh.Tail.Count;
        part.Points.ForEach(point => _mesh.AddVertex(point));
        var marks = new BoxTree(Array.ConvertAll(patch.Marks, mark => mark.Region.Bounds));
        var labels = new Dictionary<Ground, int>();
        foreach (int[] corners in part.Tail.Select(vertex => vertex + firstVertex).Chunk(3))
        {
            Ground ground = GroundAt((At(corners[0]) + At(corners[1]) + At(corners[2])) * (1.0 / 3), patch, marks);
            if (labels.TryAdd(ground, _grounds.Count))
                _grounds.Add(ground);
            _mesh.AddTriangle(corners[0], corners[1], corners[2], labels[ground]);
        }
        for (int edge = 0; edge < part.Twin.Count; edge++)
            _mesh.Twin[firstEdge + edge] = part.Twin[edge] == None ? None : firstEdge + part.Twin[edge];
    }

    /// <summary>The newest area and the newest door count.</summary>
    private static Ground GroundAt(Double2 point, Patch patch, BoxTree marks)
    {
        const double Margin = 0.003;
        (int area, int door) = (None, None);
        foreach (int index in marks.Overlapping(Box.Around(point, Margin)))
        {
            Mark mark = patch.Marks[index];
            if (mark.Region.Touches(point, Margin))
                (area, door) = (mark.Door == None ? Math.Max(area, index) : area, Math.Max(door, mark.Door));
        }
        return new Ground(patch.Sheet, area == None ? patch.Area : patch.Marks[area].Area, door);
    }

    /// <summary>Joins rim edges that face each other within a step's height. Seams never flip.</summary>
    private void Sew()
    {
        int[] rims = [.. Enumerable.Range(0, _mesh.Tail.Count).Where(edge => _mesh.Twin[edge] == None)];
        ILookup<(Double2, Double2), int> byEnds = rims.ToLookup(edge => (At(_mesh.Tail[edge]), At(_mesh.Head(edge))));
        int[] weldedTo = [.. Enumerable.Range(0, _mesh.Points.Count)];
        foreach (int edge in rims)
        {
            Double2 from = At(_mesh.Tail[edge]), to = At(_mesh.Head(edge));
            double Gap(int other) => new[] { from, (from + to) * 0.5, to }
                .Max(point => Math.Abs(GroundOf(edge).Sheet.HeightAt(point) - GroundOf(other).Sheet.HeightAt(point)));
            int twin = byEnds[(to, from)].Where(other => _mesh.Twin[other] == None && Gap(other) <= Limits.StepHeight)
                .OrderBy(Gap).FirstOrDefault(None);
            if (twin == None || _mesh.Twin[edge] != None)
                continue;
            _mesh.Join(edge, twin, winding: 1);
            weldedTo[Welded(_mesh.Tail[edge])] = Welded(_mesh.Head(twin));
            weldedTo[Welded(_mesh.Head(edge))] = Welded(_mesh.Tail[twin]);
        }
        for (int edge = 0; edge < _mesh.Tail.Count; edge++)
            _mesh.Tail[edge] = Welded(_mesh.Tail[edge]);

        int Welded(int vertex)
        {
            while (weldedTo[vertex] != vertex)
                vertex = weldedTo[vertex] = weldedTo[weldedTo[vertex]];
            return vertex;
        }
    }

    private NavMesh Finish(int doors)
    {
        // Walls and corners are taken before refinement, whose rounded vertices are neither ends nor corners.
        bool[] isCorner = new bool[_mesh.Points.Count];
        for (int edge = 0; edge < _mesh.Tail.Count; edge++)
        {
            int twin = _mesh.Twin[edge], door = twin == None ? None : GroundOf(twin).Door;
            if (twin == None)
                isCorner[_mesh.Head(edge)] = EndsAtCorner(edge);
            if (twin == None || (door != None && door != GroundOf(edge).Door))
                AddWall(At(_mesh.Tail[edge]), At(_mesh.Head(edge)), GroundOf(edge).Sheet, door);
        }
        ClearanceRefiner.Refine(_mesh, isCorner);
        MeshVertex[] vertices = [.. _mesh.Points.Select((Point64 point, int vertex) =>
            new MeshVertex(Region.ToMetres(point), vertex < isCorner.Length && isCorner[vertex]))];
        return new NavMesh(
            vertices, [.. _mesh.Tail], [.. _mesh.Twin], [.. _mesh.Label.Select(label => _grounds[label])],
            new WallIndex([.. _walls], doors));
    }

    /// <summary>Whether the floor spans more than half a turn at the head of a wall.</summary>
    private bool EndsAtCorner(int wall)
    {
        for (int spoke = Next(wall); ; spoke = Next(_mesh.Twin[spoke]))
        {
            if (_mesh.Side(_mesh.Tail[wall], _mesh.Head(wall), _mesh.Head(spoke)) < 0)
                return true;
            if (_mesh.Twin[spoke] == None)
                return false;
        }
    }

    private void AddWall(Double2 from, Double2 to, Sheet sheet, int door)
    {
        var wall = new Wall(from, to, sheet.HeightAt(from), sheet.HeightAt(to), door);
        int samples = sheet.IsLevel ? 0 : Math.Min((int)(to - from).Length, 64);
        if (Enumerable.Range(1, samples).Select(nth => from + (to - from) * (nth / (samples + 1.0)))
            .Any(point => Math.Abs(sheet.HeightAt(point) - wall.ElevationNear(point)) > WallSag))
        {
            AddWall(from, (from + to) * 0.5, sheet, door);
            AddWall((from + to) * 0.5, to, sheet, door);
            return;
        }
        _walls.Add(wall);
    }
}
