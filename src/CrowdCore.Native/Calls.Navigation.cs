using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// navigation.h
internal static unsafe partial class Calls
{
    public static void AreaAdd(World world, CcOutline* outline, int area, ulong* shape) =>
        SetIfWanted(shape, world.AddArea(OutlineOf(outline), area).Value);

    public static void AreaSetCost(World world, int area, double cost, int filter) =>
        world.SetAreaCost(area, cost, filter);

    public static void AreaSetSpeed(World world, int area, double factor) => world.SetAreaSpeed(area, factor);

    public static void DoorAdd(World world, CcOutline* outline, ulong* shape) =>
        SetIfWanted(shape, world.AddDoor(OutlineOf(outline)).Value);

    public static void DoorSetOpen(World world, ulong door, int isOpen) =>
        world.SetDoorOpen(new ShapeId(door), isOpen != 0);

    public static void DoorSchedule(World world, ulong door, int isOpen, double time) =>
        world.ScheduleDoor(new ShapeId(door), isOpen != 0, time);

    public static void DoorFind(World world, double* point, int dimensions, ulong* door) =>
        Out(door, "out_door") = world.FindDoor(PointAt(point, dimensions, "point")).Value;

    public static void DoorsList(World world, ulong* doors, nuint capacity, nuint* count) =>
        Fill<ShapeId>([.. world.ListDoors()], doors, capacity, count);

    public static void LinkAdd(World world, CcLinkDef* given, ulong* link)
    {
        CcLinkDef def = ReadSized(given, 48, "def");
        Require.InRange(def.Reserved, 0, 0, "def->reserved");
        Point start = PointAt(def.Start, def.Dimensions, "def->start");
        SetIfWanted(link, world.AddLink(new LinkOptions(start, PointAt(def.End, def.Dimensions, "def->end"))
        {
            IsOneWay = def.OneWay != 0,
            IsHostCrossed = def.HostCrossed != 0,
            Speed = def.Speed,
            Area = def.Area,
        }).Value);
    }

    public static void LinkRemove(World world, ulong link) => world.RemoveLink(new LinkId(link));

    public static void LinksFinish(World world, ulong* agents, nuint count) => world.FinishLinks(Agents(agents, count));

    public static void RouteAdd(World world, CcRouteDef* given, ulong* route)
    {
        ref ulong added = ref Out(route, "out_route");
        CcRouteDef def = ReadSized(given, 40, "def");
        Require.InRange(def.Reserved, 0, 0, "def->reserved");
        Require.InRange(def.WaypointCount, 1, Limits.Waypoints, "def->waypoint_count");
        var waypoints = new Point[def.WaypointCount];
        for (int i = 0; i < waypoints.Length; i++)
            waypoints[i] = PointAt(def.Waypoints + i * def.Dimensions, def.Dimensions, "def->waypoints");
        added = world.AddRoute(new RouteOptions(waypoints) { IsLoop = def.Loop != 0, Reach = def.Reach }).Value;
    }

    public static void RouteRemove(World world, ulong route) => world.RemoveRoute(new RouteId(route));

    public static void WorldSetPlanningBudget(World world, int work) => world.SetPlanningBudget(work);
}
