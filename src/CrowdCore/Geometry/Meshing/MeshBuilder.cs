using Clipper2Lib;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry.Meshing;

/// <summary>Turns floors, less obstacles and walls, into a navigation mesh.</summary>
internal static class MeshBuilder
{
    public static NavMesh Build(IReadOnlyList<Shape> shapes)
    {
        List<Region> floors = [.. shapes.Where(shape => shape.IsFloor).Select(shape => shape.Region)];
        List<Region> obstacles = [.. shapes.Where(shape => !shape.IsFloor).Select(shape => shape.Region)];
        if (floors.Count == 0)
        {
            // Obstacles on the endless plane: the floor is all that a world can address.
            const long Edge = (long)((Limits.Extent + 1) * Region.UnitsPerMetre);
            floors.Add(new Region([new Rect64(-Edge, -Edge, Edge, Edge).AsPath()], obstacles[0].Elevation));
        }

        var parts = new MeshParts();
        foreach (IGrouping<float, Region> level in floors.GroupBy(floor => (float)floor.Elevation).OrderBy(g => g.Key))
        {
            IEnumerable<Region> standing = obstacles
                .Where(obstacle => Math.Abs(obstacle.Elevation - level.Key) <= Limits.FloorTolerance);
            Paths64 walkable = Clipper.Difference(
                [.. level.SelectMany(floor => floor.Rings)],
                [.. standing.SelectMany(obstacle => obstacle.Rings)],
                FillRule.NonZero);
            if (walkable.Count > 0)
                AddLevel(parts, RingTriangulator.Triangulate(walkable), level.Key);
        }
        return new NavMesh(parts);
    }

    private static void AddLevel(MeshParts parts, Triangulation mesh, float elevation)
    {
        // Walls and corners are taken before refinement, whose rounded vertices are neither ends nor corners.
        bool[] isCorner = new bool[mesh.Points.Count];
        for (int edge = 0; edge < mesh.Tail.Count; edge++)
        {
            if (mesh.Twin[edge] != None)
                continue;
            int following = Next(edge);
            while (mesh.Twin[following] != None)
                following = Next(mesh.Twin[following]);
            int tail = mesh.Tail[edge], head = mesh.Head(edge);
            isCorner[head] = mesh.Side(tail, head, mesh.Head(following)) < 0;
            parts.Walls.Add(
                new Wall(Region.ToMetres(mesh.Points[tail]), Region.ToMetres(mesh.Points[head]), elevation));
        }
        ClearanceRefiner.Refine(mesh, isCorner);

        int firstVertex = parts.Vertices.Count, firstEdge = parts.Tail.Count;
        parts.Vertices.AddRange(mesh.Points.Select((point, vertex) =>
            new MeshVertex(Region.ToMetres(point), elevation, vertex < isCorner.Length && isCorner[vertex])));
        parts.Tail.AddRange(mesh.Tail.Select(vertex => vertex + firstVertex));
        parts.Twin.AddRange(mesh.Twin.Select(twin => twin == None ? None : twin + firstEdge));
    }
}
