using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>Agents that sources have still to make, or -1 if some source has no end.</summary>
    public long PendingAgents => Engine.Sources.Pending;

    /// <summary>
    /// Adds walkable area. Floors at one elevation merge, and others join where their edges meet within 0.4 m.
    /// </summary>
    public ShapeId AddFloor(Outline outline) => AddShape(outline, RecordKind.AddFloor);

    /// <summary>Cuts polygons out of the floors within 1 m of their elevation, or out of the endless plane.</summary>
    public ShapeId AddObstacle(Outline outline) => AddShape(outline, RecordKind.AddObstacle);

    /// <summary>Cuts a strip along lines and the rims of polygons. It runs half its thickness past each end.</summary>
    public ShapeId AddWall(Outline outline, double thickness = 0.1)
    {
        Require.InRange(thickness, 0.01, 100, "thickness");
        return AddShape(outline, RecordKind.AddWall, thickness);
    }

    /// <summary>Adds walkable polygons in three dimensions. Flat floors give way where they pass within 2 m.</summary>
    public ShapeId AddMesh(SurfaceMesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var bounds = Box.Of(mesh.Indices.Select(index => mesh.Vertex(index).Planar));
        Origin origin = Engine.Terrain.OriginOr(bounds.Center);
        var shape = new ShapeId(
            Engine.ShapeEditor.Add(new Shape(ShapeKind.Surface, null, 0, Surface.Of(mesh, origin)), origin));
        _recorder?.Add(Call.AddMesh(mesh));
        WarnOfUnits(bounds, mesh.Indices.Length);
        return shape;
    }

    /// <summary>Adds a floor from an .obj, a .plan, a Menge .nav or a Moving AI .map file, or else from WKT.</summary>
    /// <param name="path">Its extension names the format.</param>
    /// <param name="elevation">Of a flat floor; a mesh is raised by it.</param>
    public ShapeId LoadGeometry(string path, double elevation = 0)
    {
        if (string.Equals(System.IO.Path.GetExtension(path), ".plan", StringComparison.OrdinalIgnoreCase))
            return LoadPlan(path, elevation);
        (Outline? plan, SurfaceMesh? mesh) = Geometry.Formats.GeometryFile.Read(path, elevation, _log);
        return plan is null ? AddMesh(mesh!) : AddFloor(plan);
    }

    /// <summary>Turns a shape that is no floor anticlockwise about the middle of its bounds, and shifts it.</summary>
    public void MoveShape(ShapeId shape, double dx, double dy, double turn = 0)
    {
        Engine.ShapeEditor.Move(shape.Value, new Double2(dx, dy), turn);
        _recorder?.Add(new Call(RecordKind.MoveShape) { Handles = [shape.Value], Numbers = [dx, dy, turn] });
    }

    /// <summary>Removes a shape of any kind.</summary>
    public void RemoveShape(ShapeId shape)
    {
        Engine.ShapeEditor.Remove(shape.Value);
        _recorder?.Add(new Call(RecordKind.RemoveShape) { Handles = [shape.Value] });
    }

    /// <summary>The edges of the walkable area, which lies to the left of each.</summary>
    public IReadOnlyList<(Point From, Point To)> FloorEdges() =>
        [.. (Engine.Terrain.Mesh?.Walls.All ?? []).Where(wall => wall.Door < 0 && !WallIndex.IsRim(wall))
            .Select(wall => (ToWorld(wall.From, wall.FromElevation), ToWorld(wall.To, wall.ToElevation)))];

    /// <summary>Adds a polygon or a line that removes the agents bound for it when their bodies touch it.</summary>
    /// <param name="outline">It must overlap the floor or lie on its edge.</param>
    /// <param name="name">Unique, or empty.</param>
    public ExitId AddExit(Outline outline, string name = "")
    {
        ArgumentNullException.ThrowIfNull(name);
        Origin origin = OriginFor(outline);
        var exit = new Exit(name, Region.Filling(outline, origin, Exits.LineThickness));
        var handle = new ExitId(Engine.Navigation.Exits.Add(exit, Engine.Terrain.Mesh));
        Engine.Terrain.Origin = origin;
        Engine.Navigation.Reroute(exitsOnly: true);
        _recorder?.Add(new Call(RecordKind.AddExit) { Outline = outline, Text = name });
        return handle;
    }

    /// <summary>Removes an exit. Agents who were sent to it by its handle become unreachable.</summary>
    public void RemoveExit(ExitId exit)
    {
        Engine.Navigation.Exits.Remove(exit.Value);
        Engine.Navigation.Reroute(exitsOnly: true);
        _recorder?.Add(new Call(RecordKind.RemoveExit) { Handles = [exit.Value] });
    }

    /// <summary>The exit with a name; "nearest" gives <see cref="ExitId.Nearest"/>.</summary>
    public ExitId FindExit(string name) => name == "nearest" ? ExitId.Nearest
        : Engine.Navigation.Exits.Find(name) is not 0 and var handle ? new ExitId(handle)
        : throw Require.Invalid($"there is no exit named \"{name}\"");

    /// <summary>Every exit and its name, in the order they were added.</summary>
    public IReadOnlyList<(ExitId Exit, string Name)> ListExits() =>
    [
        .. Engine.Navigation.Exits.All.Items
            .Select((exit, index) => (new ExitId(Engine.Navigation.Exits.All.HandleAt(index)), exit.Name)),
    ];

    /// <summary>Adds a source.</summary>
    public SourceId AddSource(SourceOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var source = new SourceId(Engine.Sources.Add(options));
        _recorder?.Add(Call.AddSource(options));
        return source;
    }

    /// <summary>Removes a source. Its agents stay.</summary>
    public void RemoveSource(SourceId source)
    {
        Engine.Sources.Remove(source.Value);
        _recorder?.Add(new Call(RecordKind.RemoveSource) { Handles = [source.Value] });
    }

    private Origin OriginFor(Outline outline)
    {
        ArgumentNullException.ThrowIfNull(outline);
        return Engine.Terrain.OriginOr(outline.Bounds.Center);
    }

    private Point ToWorld(Double2 local, float elevation) =>
        Engine.Terrain.Origin!.Value.Describe(local) with { Elevation = elevation };

    /// <summary>The number is a wall's thickness, or an area.</summary>
    private ShapeId AddShape(Outline outline, RecordKind kind, double number = 0)
    {
        const double DoorThickness = 0.1;
        ArgumentNullException.ThrowIfNull(outline);
        int strays = kind is RecordKind.AddWall or RecordKind.AddDoor || outline.Polygons.Count == 0
            ? 0 : outline.Lines.Count;
        outline = strays == 0 ? outline : new Outline(outline.Polygons, [], outline.Elevation);
        Origin origin = OriginFor(outline);
        Shape added = kind switch
        {
            RecordKind.AddFloor => new(ShapeKind.Floor, Region.Filling(outline, origin)),
            RecordKind.AddObstacle => new(ShapeKind.Obstacle, Region.Filling(outline, origin)),
            RecordKind.AddWall => new(ShapeKind.Obstacle, Region.Tracing(outline, origin, number)),
            RecordKind.AddArea => new(ShapeKind.Area, Region.Filling(outline, origin), (int)number),
            _ => new(ShapeKind.Door, Region.Filling(outline, origin, DoorThickness)),
        };
        var shape = new ShapeId(Engine.ShapeEditor.Add(added, origin));
        _recorder?.Add(new Call(kind) { Outline = outline, Numbers = [number] });
        if (strays > 0)
            _log?.Invoke(LogLevel.Warning, $"{strays} lines or points have no area, and are left out");
        if (added.IsFloor)
            WarnOfUnits(outline.Bounds, outline.PointCount);
        return shape;
    }

    private void WarnOfUnits(Box bounds, int points)
    {
        if (_log is not null
            && Units.Doubt(bounds, points, !Engine.Terrain.Shapes.Items.Where(shape => shape.IsFloor).Skip(1).Any())
                is { } doubt)
            _log(LogLevel.Warning, doubt);
    }
}
