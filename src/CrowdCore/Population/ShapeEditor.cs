using CrowdCore.Geometry;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Changes the geometry under a crowd. A change that would leave anybody off the floor is refused.</summary>
internal sealed class ShapeEditor(Terrain terrain, AgentTable table, Placement placement)
{
    public ulong Add(Shape shape, Origin origin)
    {
        NavMesh? mesh = table.Count == 0 ? null : Rebuild([.. terrain.Shapes.Items, shape]);
        terrain.Origin = origin;
        terrain.ShapesChanged(mesh);
        return terrain.Shapes.Add(shape);
    }

    public void Remove(ulong handle)
    {
        Shape removed = terrain.Shapes.Get(handle, "shape");
        NavMesh? mesh = table.Count == 0 ? null
            : Rebuild([.. terrain.Shapes.Items.Where(shape => !ReferenceEquals(shape, removed))]);
        terrain.ShapesChanged(mesh);
        terrain.Shapes.Remove(handle);
    }

    private NavMesh? Rebuild(IReadOnlyList<Shape> shapes)
    {
        NavMesh? mesh = terrain.Build(shapes);
        placement.Move(placement.Find(mesh));
        return mesh;
    }
}
