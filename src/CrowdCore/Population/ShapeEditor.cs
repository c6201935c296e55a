using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Changes the geometry under a crowd. A change that would leave anybody off the floor is refused.</summary>
internal sealed class ShapeEditor(Terrain terrain, BodyColumns bodies, NavigationStage navigation)
{
    public ulong Add(Shape shape, Origin origin)
    {
        NavMesh? mesh = bodies.Table.Count == 0 ? null : Rebuild([.. terrain.Shapes.Items, shape]);
        terrain.Origin = origin;
        terrain.ShapesChanged(mesh);
        return terrain.Shapes.Add(shape);
    }

    public void Remove(ulong handle)
    {
        Shape removed = terrain.Shapes.Get(handle, "shape");
        NavMesh? mesh = bodies.Table.Count == 0 ? null
            : Rebuild([.. terrain.Shapes.Items.Where(shape => !ReferenceEquals(shape, removed))]);
        terrain.ShapesChanged(mesh);
        terrain.Shapes.Remove(handle);
    }

    private NavMesh? Rebuild(IReadOnlyList<Shape> shapes)
    {
        NavMesh? mesh = terrain.Build(shapes);
        var places = new Place[bodies.Table.Count];
        for (int row = 0; row < places.Length; row++)
        {
            var place = new Place(bodies.Position[row], bodies.Elevation[row], HalfEdge.None);
            places[row] = mesh is null ? place : mesh.Locate(place.Point, place.Elevation, Limits.FloorTolerance)
                ?? throw new CrowdCoreException(
                    ErrorCode.OffFloor,
                    $"the agent at {terrain.Origin!.Value.Describe(place.Point)} would be left off the floor; "
                    + "move or remove it first");
        }
        for (int row = 0; row < places.Length; row++)
            AgentWriter.Put(bodies, row, places[row]);
        navigation.Reroute(exitsOnly: false);
        return mesh;
    }
}
