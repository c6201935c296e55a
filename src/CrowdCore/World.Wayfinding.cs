using CrowdCore.Files;
using CrowdCore.Geometry.Formats;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;
using CrowdCore.Storage;
using CrowdCore.Wayfinding;
using CrowdCore.Wayfinding.Rooms;

namespace CrowdCore;

public sealed partial class World
{
    private Building Building => Engine.Wayfinding.Building;

    /// <summary>Adds a building drawn in characters, with its stairs, doors, exits, hazards and signs.</summary>
    /// <param name="text">As in a .plan file, or from <see cref="Maze.ToPlan"/>.</param>
    /// <param name="elevation">It is raised by this, m.</param>
    /// <returns>Its first floor.</returns>
    public ShapeId AddPlan(string text, double elevation = 0)
    {
        ArgumentNullException.ThrowIfNull(text);
        var floor = new ShapeId(Engine.Plans.Add(PlanFile.Parse(text, elevation)));
        _recorder?.Add(new Call(RecordKind.AddPlan) { Text = text, Numbers = [elevation] });
        return floor;
    }

    /// <summary>
    /// Sets the widest narrowing that divides rooms, m. It is 2.5 at first, and 0 leaves that to doors.
    /// </summary>
    public void SetDoorwayWidth(double width)
    {
        Building.SetDoorwayWidth(width);
        _recorder?.Add(new Call(RecordKind.SetDoorwayWidth) { Numbers = [width] });
    }

    /// <summary>Adds a hazard, now or later.</summary>
    public HazardId AddHazard(HazardOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var hazard = new HazardId(Building.Hazards.Add(options));
        _recorder?.Add(Call.AddHazard(options));
        return hazard;
    }

    /// <summary>Sets how far a hazard reaches, m. It then no longer spreads by itself.</summary>
    public void SpreadHazard(HazardId hazard, double distance)
    {
        Building.Hazards.Spread(hazard.Value, distance);
        _recorder?.Add(new Call(RecordKind.SpreadHazard) { Handles = [hazard.Value], Numbers = [distance] });
    }

    /// <summary>Removes a hazard. People believe in it until they see or hear otherwise.</summary>
    public void RemoveHazard(HazardId hazard)
    {
        Building.Hazards.Marks.Remove(hazard.Value);
        _recorder?.Add(new Call(RecordKind.RemoveHazard) { Handles = [hazard.Value] });
    }

    /// <summary>Every hazard, in the order they were added.</summary>
    public IReadOnlyList<HazardId> ListHazards() =>
        [.. Building.Hazards.Marks.All.ToArray().Select(hazard => new HazardId(hazard.Handle))];

    /// <summary>Adds an exit sign, which is seen from all of its room.</summary>
    /// <param name="position">On the floor.</param>
    /// <param name="towards">It shows the portal nearest this; or with null, the shortest way out.</param>
    public SignId AddSign(Point position, Point? towards = null)
    {
        var sign = new SignId(Building.Signs.Add(position, towards));
        _recorder?.Add(Call.AddSign(position, towards));
        return sign;
    }

    /// <summary>Removes a sign.</summary>
    public void RemoveSign(SignId sign)
    {
        Building.Signs.Marks.Remove(sign.Value);
        _recorder?.Add(new Call(RecordKind.RemoveSign) { Handles = [sign.Value] });
    }

    /// <summary>Every sign, in the order they were added.</summary>
    public IReadOnlyList<SignId> ListSigns() =>
        [.. Building.Signs.Marks.All.ToArray().Select(sign => new SignId(sign.Handle))];

    /// <summary>Every room, from number 1 up. The endless plane has none.</summary>
    public IReadOnlyList<RoomInfo> ListRooms()
    {
        if (Building.Graph is not { } graph)
            return [];
        Building.Hazards.Survey(graph);
        return [.. graph.Cells.Select((cell, room) =>
            new RoomInfo(ToWorld(cell.Center.Point, cell.Center.Elevation), cell.Area, Building.Hazards.Blocks(room)))];
    }

    /// <summary>Every portal, from number 1 up.</summary>
    public IReadOnlyList<PortalInfo> ListPortals()
    {
        (RoomGraph? graph, IReadOnlyList<ShapeId> doors) = (Building.Graph, ListDoors());
        return [.. (graph?.Gates ?? []).Select((gate, nth) =>
            new PortalInfo(ToWorld(gate.Center.Point, gate.Center.Elevation), gate.Width, gate.From + 1, gate.To + 1)
            {
                Door = doors.ElementAtOrDefault(Math.Max(gate.Doors.Near, gate.Doors.Far)),
                Exit = new ExitId(gate.Exit),
                Link = new LinkId(gate.Hop?.Link ?? 0),
                IsShut = graph!.IsShut(nth),
            })];
    }

    /// <summary>The number of the room at a point of the floor; 0 on the endless plane.</summary>
    public int FindRoom(Point point) =>
        Engine.Terrain.Locate(point, Engine.Terrain.OriginOr(point.Planar), "point") is var place
            && Building.Graph is { } graph
            ? graph.RoomOf[place.Triangle] + 1 : 0;

    /// <summary>Routes that enter no room twice, the shortest first, whatever is locked or hazardous.</summary>
    /// <param name="from">A room.</param>
    /// <param name="to">Another.</param>
    /// <param name="most">Up to 100. Where there are very many, fewer may be found.</param>
    /// <returns>For each, the rooms after the first.</returns>
    public IReadOnlyList<IReadOnlyList<int>> FindRoomRoutes(int from, int to, int most = 1)
    {
        RoomGraph graph = Building.Graph ?? throw Require.Invalid("a world without geometry has no rooms");
        Require.InRange(from, 1, graph.Cells.Length, "the first room");
        Require.InRange(to, 1, graph.Cells.Length, "the last room");
        Require.InRange(most, 1, 100, "most");
        return [.. RoomRoutes.Between(graph, from - 1, to - 1, most)
            .Select(route => Array.ConvertAll(route, room => room + 1))];
    }

    /// <summary>What an agent believes of each room and portal. One without a role has no beliefs.</summary>
    public (IReadOnlyList<Knowledge> Rooms, IReadOnlyList<Knowledge> Portals) KnowledgeOf(AgentId agent)
    {
        int row = Engine.Table.Find(agent.Value);
        return row < 0 ? throw Handle.Stale(agent.Value, HandleKind.Agent, "agent")
            : Building.Graph is { } graph ? Engine.Wayfinding.KnowledgeOf(row, graph) : ([], []);
    }

    internal ShapeId LoadPlan(string path, double elevation) => TextFile.Parse(path, text => AddPlan(text, elevation));
}
