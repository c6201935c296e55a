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
    /// Adds walkable area. Floors at one elevation merge; floors at different ones are separate storeys.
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

    /// <summary>Adds the polygons of a WKT file as a floor.</summary>
    public ShapeId LoadGeometry(string path, double elevation = 0) => AddFloor(Outline.FromFile(path, elevation));

    /// <summary>Removes a floor, an obstacle or a wall.</summary>
    public void RemoveShape(ShapeId shape)
    {
        Engine.ShapeEditor.Remove(shape.Value);
        _recorder?.Add(new Call(RecordKind.RemoveShape) { Handles = [shape.Value] });
    }

    /// <summary>The edges of the walkable area, which lies to the left of each.</summary>
    public IReadOnlyList<(Point From, Point To)> FloorEdges() =>
        [.. (Engine.Terrain.Mesh?.Walls.All ?? []).Where(wall => !WallIndex.IsRim(wall))
            .Select(wall => (ToWorld(wall.From, wall.Elevation), ToWorld(wall.To, wall.Elevation)))];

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

    /// <summary>
    /// The corners of a short path that keeps <paramref name="radius"/> from walls, both ends included.
    /// </summary>
    public IReadOnlyList<Point> FindPath(Point start, Point goal, double radius = 0)
    {
        Require.InRange(radius, 0, FieldInfo.Of(Field.Radius).Max, "radius");
        Origin origin = Engine.Terrain.OriginOr(new Double2(start.X, start.Y));
        Place from = Engine.Terrain.Locate(start, origin, "start");
        Place to = Engine.Terrain.Locate(goal, origin, "goal", from.Elevation);
        List<Double2> corners = Engine.Terrain.Mesh is not { } mesh ? [from.Point, to.Point]
            : PathQuery.Find(Engine.Navigation.Planner.SearchesOn(mesh), from, to, (float)radius)
            ?? throw new CrowdCoreException(
                ErrorCode.Unreachable, $"no path for radius {radius} leads from {start} to {goal}");
        return
        [
            start with { Elevation = from.Elevation },
            .. corners[1..^1].Select(corner => ToWorld(corner, from.Elevation)),
            goal with { Elevation = to.Elevation },
        ];
    }

    /// <summary>Random points on the floor, for spawning or as goals. The world does not change.</summary>
    /// <param name="count">How many; refused if they do not fit.</param>
    /// <param name="region">Where, or null for anywhere on any floor.</param>
    /// <param name="spacing">
    /// Kept between the points and from agents' centres, m; half of it is kept from walls.
    /// </param>
    /// <param name="seed">Mixed with the world's seed.</param>
    public Point[] Scatter(int count, Outline? region = null, double spacing = 0.45, ulong seed = 0) =>
        Scatter(count, region, spacing, seed, avoidAgents: true);

    internal Point[] Scatter(int count, Outline? region, double spacing, ulong seed, bool avoidAgents)
    {
        Require.InRange(count, 0, Limits.Agents, "count");
        Require.InRange(spacing, 0, 1000, "spacing");
        if (region is null && !Engine.Terrain.Shapes.Items.Any(shape => shape.IsFloor))
            throw Require.Invalid("a region is needed, because the world has no floor");
        Origin origin = region is null ? Engine.Terrain.Origin!.Value : OriginFor(region);
        FloorSampler floor = region is null
            ? new FloorSampler(Engine.Terrain.Mesh!)
            : new FloorSampler(Engine.Terrain.Mesh, Region.Filling(region, origin));
        var scatter = new Scatter(spacing);
        for (int row = 0; avoidAgents && row < AgentCount; row++)
            scatter.Take(Engine.Bodies.Position[row], Engine.Bodies.Elevation[row]);
        return Array.ConvertAll(
            scatter.Draw(floor, count, new RandomStream(Seed, RandomPurpose.Scatter, seed)),
            place => origin.Describe(place.Point) with { Elevation = place.Elevation });
    }

    private Origin OriginFor(Outline outline)
    {
        ArgumentNullException.ThrowIfNull(outline);
        return Engine.Terrain.OriginOr(outline.Bounds.Center);
    }

    private Point ToWorld(Double2 local, float elevation) =>
        Engine.Terrain.Origin!.Value.Describe(local) with { Elevation = elevation };

    private ShapeId AddShape(Outline outline, RecordKind kind, double thickness = 0)
    {
        Origin origin = OriginFor(outline);
        bool isFloor = kind == RecordKind.AddFloor;
        Region region = kind == RecordKind.AddWall ? Region.Tracing(outline, origin, thickness)
            : Region.Filling(outline, origin);
        var shape = new ShapeId(Engine.ShapeEditor.Add(new Shape(isFloor, region), origin));
        _recorder?.Add(new Call(kind) { Outline = outline, Numbers = [thickness] });
        if (isFloor && Math.Max(outline.Bounds.Width, outline.Bounds.Height) is (< 1 or > 10_000) and var extent)
            _log?.Invoke(LogLevel.Warning, $"the floor is {extent:G3} m across; are its coordinates in metres?");
        return shape;
    }
}
