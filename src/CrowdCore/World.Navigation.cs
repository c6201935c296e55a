using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Snapshots;
using CrowdCore.Storage;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>Gives the floor within polygons an area, 0 to 31. Where several overlap, the newest counts.</summary>
    public ShapeId AddArea(Outline outline, int area)
    {
        Require.InRange(area, 0, Limits.Areas - 1, "area");
        return AddShape(outline, RecordKind.AddArea, area);
    }

    /// <summary>Sets what a metre of an area costs to agents with a filter, 0 to 15.</summary>
    /// <param name="area">0 to 31.</param>
    /// <param name="cost">From 1, the default, to 1,000; or infinity to keep routes out.</param>
    /// <param name="filter">The value of their <see cref="Field.Filter"/>.</param>
    public void SetAreaCost(int area, double cost, int filter = 0)
    {
        Engine.Navigation.Atlas.Costs.Set(filter, area, cost);
        Engine.Navigation.Reroute(exitsOnly: false);
        _recorder?.Add(new Call(RecordKind.SetAreaCost) { Numbers = [area, cost, filter] });
    }

    /// <summary>Adds an open door: a line from jamb to jamb, or a polygon.</summary>
    public ShapeId AddDoor(Outline outline) => AddShape(outline, RecordKind.AddDoor);

    /// <summary>A closed door is a wall, though anybody in it may leave. The mesh is not rebuilt.</summary>
    public void SetDoorOpen(ShapeId door, bool isOpen)
    {
        RequireDoor(door);
        if (Engine.Terrain.SetClosed(door.Value, !isOpen))
            Engine.Navigation.Reroute(exitsOnly: false);
        _recorder?.Add(new Call(RecordKind.SetDoorOpen) { Handles = [door.Value], Numbers = [isOpen ? 1 : 0] });
    }

    /// <summary>Has a door open or close at a world time, s; in the next step, if that is past.</summary>
    public void ScheduleDoor(ShapeId door, bool isOpen, double time)
    {
        RequireDoor(door);
        Engine.Navigation.Doors.Add(door.Value, isOpen, time);
        _recorder?.Add(new Call(RecordKind.ScheduleDoor) { Handles = [door.Value], Numbers = [isOpen ? 1 : 0, time] });
    }

    /// <summary>The door nearest a point, within 1 m. A point without an elevation takes the floor nearest 0.</summary>
    public ShapeId FindDoor(Point point)
    {
        point.Validate();
        NavMesh? mesh = Engine.Terrain.Mesh;
        int DoorAt(Place place) => mesh!.Grounds[place.Triangle].Door;
        Double2 local = point.Planar - Engine.Terrain.OriginOr(default).Offset;
        return mesh?.Nearest(local, point.Elevation, 1, place => DoorAt(place) >= 0) is { } found
            ? ListDoors()[DoorAt(found)] : throw Require.Invalid($"there is no door within 1 m of {point}");
    }

    /// <summary>Every door, in the order they were added.</summary>
    public IReadOnlyList<ShapeId> ListDoors() =>
    [
        .. Enumerable.Range(0, Engine.Terrain.Shapes.Count)
            .Where(index => Engine.Terrain.Shapes[index].Kind == ShapeKind.Door)
            .Select(index => new ShapeId(Engine.Terrain.Shapes.HandleAt(index))),
    ];

    /// <summary>Adds a link. It is out of use while either end has no floor.</summary>
    public LinkId AddLink(LinkOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Origin origin = Engine.Terrain.OriginOr(options.Start.Planar);
        Place start = Unbound(options.Start, origin, "start");
        Place end = Unbound(options.End, origin, "end", start.Elevation);
        var link = new LinkId(Engine.Navigation.Atlas.Links.Add(
            new Link(start, end, options.IsOneWay, options.IsHostCrossed, options.Speed, options.Area).Validated()));
        Engine.Terrain.Origin = origin;
        Engine.Navigation.Reroute(exitsOnly: false);
        _recorder?.Add(Call.AddLink(options));
        return link;
    }

    /// <summary>Removes a link. Those who are on it finish crossing by themselves.</summary>
    public void RemoveLink(LinkId link)
    {
        Engine.Navigation.Atlas.Links.Get(link.Value, "link");
        Engine.Navigation.Atlas.Links.Remove(link.Value);
        Engine.Navigation.Reroute(exitsOnly: false);
        _recorder?.Add(new Call(RecordKind.RemoveLink) { Handles = [link.Value] });
    }

    /// <summary>Has agents that are on links put down at the far end in the next step.</summary>
    public void FinishLinks(ReadOnlySpan<AgentId> agents)
    {
        Engine.Writer.FinishLinks(agents);
        _recorder?.Add(new Call(RecordKind.FinishLinks) { Handles = HandlesOf(agents) });
    }

    /// <summary>Adds a route for <see cref="Field.Route"/>.</summary>
    public RouteId AddRoute(RouteOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Origin origin = Engine.Terrain.OriginOr(options.Waypoints is [var first, ..] ? first.Planar : default);
        var points = new Place[options.Waypoints.Count];
        for (int i = 0; i < points.Length; i++)
            points[i] = Unbound(options.Waypoints[i], origin, $"waypoints[{i}]", i == 0 ? 0 : points[i - 1].Elevation);
        var route = new RouteId(
            Engine.Navigation.Atlas.Routes.Add(new WaypointRoute(points, options.IsLoop, options.Reach).Validated()));
        Engine.Terrain.Origin = origin;
        _recorder?.Add(Call.AddRoute(options));
        return route;
    }

    /// <summary>Removes a route. Those who are on it stop, with <see cref="EventKind.Unreachable"/>.</summary>
    public void RemoveRoute(RouteId route)
    {
        Engine.Navigation.Atlas.Routes.Get(route.Value, "route");
        Engine.Navigation.Atlas.Routes.Remove(route.Value);
        _recorder?.Add(new Call(RecordKind.RemoveRoute) { Handles = [route.Value] });
    }

    /// <summary>Bounds the planning in a step. Agents beyond it wait their turn, and keep walking meanwhile.</summary>
    /// <param name="work">
    /// About the number of triangles searched; zero for the default, which grows with the crowd.
    /// </param>
    public void SetPlanningBudget(int work)
    {
        Engine.Navigation.Planner.SetBudget(work);
        _recorder?.Add(new Call(RecordKind.SetPlanningBudget) { Numbers = [work] });
    }

    private void RequireDoor(ShapeId door)
    {
        if (Engine.Terrain.Shapes.Get(door.Value, "door").Kind != ShapeKind.Door)
            throw Require.Invalid("door is a shape of another kind");
    }

    /// <summary>A place that is to outlast the mesh.</summary>
    private Place Unbound(Point point, Origin origin, string name, double likelyElevation = 0) =>
        Engine.Terrain.Locate(point, origin, name, likelyElevation) with { Triangle = HalfEdge.None };
}
