using System.Text;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// wayfinding.h
internal static unsafe partial class Calls
{
    public static void PlanAdd(World world, byte* text, double elevation, ulong* floor) =>
        SetIfWanted(floor, world.AddPlan(Text(text, "text"), elevation).Value);

    public static void MazeDraw(CcMazeDef* given, byte* text, nuint capacity, nuint* count)
    {
        CcMazeDef def = ReadSized(given, 64, "def");
        Require.InRange(def.Reserved, 0, 0, "def->reserved");
        var maze = new Maze(def.Columns, def.Rows)
        {
            Seed = def.Seed,
            Exits = def.Exits,
            Hazards = def.Hazards,
            Loops = def.Loops,
            RoomSize = def.RoomSize,
            DoorWidth = def.DoorWidth,
            ExitWidth = def.ExitWidth,
        };
        Fill<byte>(Encoding.UTF8.GetBytes(maze.ToPlan() + '\0'), text, capacity, count);
    }

    public static void WorldSetDoorwayWidth(World world, double width) => world.SetDoorwayWidth(width);

    public static void HazardAdd(World world, CcHazardDef* given, ulong* hazard)
    {
        CcHazardDef def = ReadSized(given, 40, "def");
        SetIfWanted(hazard, world.AddHazard(new HazardOptions(PointAt(def.Center, def.Dimensions, "def->center"))
        {
            Distance = def.Distance,
            Speed = def.Speed,
            Start = def.Start,
        }).Value);
    }

    public static void HazardSpread(World world, ulong hazard, double distance) =>
        world.SpreadHazard(new HazardId(hazard), distance);

    public static void HazardRemove(World world, ulong hazard) => world.RemoveHazard(new HazardId(hazard));

    public static void HazardsList(World world, ulong* hazards, nuint capacity, nuint* count) =>
        Fill<HazardId>([.. world.ListHazards()], hazards, capacity, count);

    public static void SignAdd(World world, double* position, double* towards, int dimensions, ulong* sign) =>
        SetIfWanted(sign, world.AddSign(
            PointAt(position, dimensions, "position"), towards is null ? null : PointAt(towards, dimensions, "towards"))
                .Value);

    public static void SignRemove(World world, ulong sign) => world.RemoveSign(new SignId(sign));

    public static void SignsList(World world, ulong* signs, nuint capacity, nuint* count) =>
        Fill<SignId>([.. world.ListSigns()], signs, capacity, count);

    public static void RoomsList(World world, CcRoom* rooms, nuint capacity, nuint* count) => Fill<CcRoom>(
        [.. world.ListRooms().Select(room =>
            new CcRoom { Center = ToC(room.Center), Area = room.Area, IsHazardous = room.IsHazardous ? 1 : 0 })],
        rooms, capacity, count);

    public static void PortalsList(World world, CcPortal* portals, nuint capacity, nuint* count) => Fill<CcPortal>(
        [.. world.ListPortals().Select(portal => new CcPortal
        {
            Center = ToC(portal.Center),
            Width = portal.Width,
            Door = portal.Door.Value,
            Exit = portal.Exit.Value,
            Link = portal.Link.Value,
            FromRoom = portal.From,
            ToRoom = portal.To,
            IsShut = portal.IsShut ? 1 : 0,
        })],
        portals, capacity, count);

    public static void RoomFind(World world, double* point, int dimensions, int* room) =>
        Out(room, "out_room") = world.FindRoom(PointAt(point, dimensions, "point"));

    public static void RoomRoutes(World world, int from, int to, int most, int* rooms, nuint capacity, nuint* count) =>
        Fill<int>(
            [.. world.FindRoomRoutes(from, to, most).SelectMany(route => route.Append(0))], rooms, capacity, count);

    public static void AgentKnownRooms(World world, ulong agent, int* knowledge, nuint capacity, nuint* count) =>
        Fill<Knowledge>([.. world.KnowledgeOf(new AgentId(agent)).Rooms], knowledge, capacity, count);

    public static void AgentKnownPortals(World world, ulong agent, int* knowledge, nuint capacity, nuint* count) =>
        Fill<Knowledge>([.. world.KnowledgeOf(new AgentId(agent)).Portals], knowledge, capacity, count);
}
