using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>
/// Changes the geometry under a crowd. An obstacle pushes aside those it covers; any other change that would leave
/// somebody off the floor is refused.
/// </summary>
internal sealed class ShapeEditor(Terrain terrain, AgentTable table, Placement placement)
{
    public ulong Add(Shape shape, Origin origin)
    {
        NavMesh? mesh = Rebuild(terrain.Shapes.Items.Append(shape), shape);
        terrain.Origin = origin;
        ulong handle = terrain.Shapes.Add(shape);
        terrain.ShapesChanged(mesh);
        return handle;
    }

    public void Move(ulong handle, Double2 shift, double turn)
    {
        Require.InRange(shift.X, -Limits.Coordinate, Limits.Coordinate, "dx");
        Require.InRange(shift.Y, -Limits.Coordinate, Limits.Coordinate, "dy");
        Require.InRange(turn, -1000, 1000, "turn");
        Shape old = terrain.Shapes.Get(handle, "shape");
        Shape moved = !old.IsFloor ? old with { Region = old.Region!.Moved(shift, turn, terrain.Origin!.Value) }
            : throw Require.Invalid("shape is a floor, which cannot be moved");
        NavMesh? mesh =
            Rebuild(terrain.Shapes.Items.Select(shape => ReferenceEquals(shape, old) ? moved : shape), moved);
        terrain.Shapes.Replace(handle, moved);
        terrain.ShapesChanged(mesh);
    }

    public void Remove(ulong handle)
    {
        Shape removed = terrain.Shapes.Get(handle, "shape");
        NavMesh? mesh = Rebuild(terrain.Shapes.Items.Where(shape => !ReferenceEquals(shape, removed)), null);
        terrain.SetClosed(handle, false);
        terrain.Shapes.Remove(handle);
        terrain.ShapesChanged(mesh);
    }

    private NavMesh? Rebuild(IEnumerable<Shape> shapes, Shape? placed)
    {
        if (table.Count == 0)
            return null;
        NavMesh? mesh = terrain.Build([.. shapes]);
        double push = placed is { Kind: ShapeKind.Obstacle, Region.Bounds: var box } ? box.Width + box.Height + 1 : 0;
        placement.Move(placement.Find(mesh, push));
        return mesh;
    }
}
