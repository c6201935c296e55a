using CrowdCore.Geometry.Meshing;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Geometry;

/// <summary>A world's origin, its shapes, the mesh they make, and which doors are closed.</summary>
internal sealed class Terrain(AgentTable table, Action<LogLevel, string>? log)
{
    private readonly StateList<ulong> _closedDoors = table.DeclareList<ulong>("closed_doors");
    private NavMesh? _mesh;

    /// <summary>Fixed by the first thing that is given a position.</summary>
    public Origin? Origin { get; set; }

    public Registry<Shape> Shapes { get; } = new(HandleKind.Shape);

    /// <summary>
    /// Null on the endless plane. Built on first use, so that adding many shapes in a row stays linear.
    /// </summary>
    public NavMesh? Mesh
    {
        get
        {
            if (_mesh is null && Shapes.Count > 0)
                ShapesChanged(Build(Shapes.Items));
            return _mesh;
        }
    }

    /// <summary>Their handles, rising.</summary>
    public ReadOnlySpan<ulong> ClosedDoors => _closedDoors.Items.Span;

    public Origin OriginOr(Double2 point) => Origin ?? Geometry.Origin.Near(point);

    /// <summary>Follows a change of <see cref="Shapes"/>, with the new mesh if it has been built already.</summary>
    public void ShapesChanged(NavMesh? mesh)
    {
        _mesh = mesh;
        DoorsChanged();
    }

    /// <summary>So that closing this many more allocates nothing.</summary>
    public void ReserveClosed(int doors) => _closedDoors.Reserve(ClosedDoors.Length + doors);

    /// <summary>Returns whether anything changed.</summary>
    public bool SetClosed(ulong door, bool closed)
    {
        int at = ClosedDoors.BinarySearch(door);
        if (closed == at >= 0)
            return false;
        if (closed)
            _closedDoors.Items.Add(door);
        else
            _closedDoors.Items.RemoveAt(at);
        _closedDoors.Items.Span.Sort(static (a, b) => a.CompareTo(b));
        DoorsChanged();
        return true;
    }

    /// <summary>Tells the mesh which doors are closed.</summary>
    public void DoorsChanged()
    {
        _mesh?.Walls.OpenAllDoors();
        for (int index = 0, door = 0; index < Shapes.Count && ClosedDoors.Length > 0; index++)
        {
            if (ClosedDoors.BinarySearch(Shapes.HandleAt(index)) >= 0)
                _mesh?.Walls.Close(door);
            door += Shapes[index].Kind == ShapeKind.Door ? 1 : 0;
        }
    }

    public void Check(StoredState stored, Registry<Shape> shapes)
    {
        ulong last = 0;
        foreach (ulong door in stored.Of(_closedDoors))
        {
            if (door <= last || shapes.Get(last = door, "a closed door").Kind != ShapeKind.Door)
                throw Require.Invalid($"0x{door:x} cannot be the next closed door");
        }
    }

    public NavMesh? Build(IReadOnlyList<Shape> shapes)
    {
        if (shapes.Count == 0)
            return null;
        NavMesh mesh = MeshBuilder.Build(shapes);
        log?.Invoke(LogLevel.Info, $"navigation mesh: {mesh.TriangleCount} triangles, {mesh.Walls.All.Length} walls");
        return mesh;
    }

    /// <summary>
    /// Puts a host's point on the floor, or refuses. A point without an elevation takes the floor nearest
    /// <paramref name="likelyElevation"/>. The name and the index, if any, are for the refusal. A point that is
    /// aloft needs no floor.
    /// </summary>
    public Place Locate(
        Point point, Origin origin, string name, double likelyElevation = 0, int index = -1, bool isAloft = false)
    {
        NavMesh? mesh = isAloft ? null : Mesh;
        try
        {
            point.Validate();
            double elevation = point.Elevation ?? likelyElevation;
            Double2 local = origin.ToLocal(new Double2(point.X, point.Y));
            if (mesh is null)
                return new Place((Float2)local, (float)elevation, HalfEdge.None);
            return mesh.Locate(local, elevation, point.Elevation is null ? double.MaxValue : Limits.FloorTolerance)
                ?? throw new CrowdCoreException(Status.OffFloor, $"{point} is not on the floor");
        }
        catch (CrowdCoreException refusal)
        {
            throw refusal.At(index < 0 ? name : $"{name}[{index}]");
        }
    }
}
