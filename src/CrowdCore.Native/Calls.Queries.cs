using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// queries.h
internal static unsafe partial class Calls
{
    // Per thread, so that a path allocates nothing unless it is the longest yet.
    [ThreadStatic]
    private static CcPoint[]? _corners;

    public static void PathFind(
        World world, double* start, double* goal, CcPathDef* given, CcPoint* corners, nuint capacity, nuint* count)
    {
        CcPathDef def = given is null ? new CcPathDef { Dimensions = 2 } : ReadSized(given, 24, "def");
        ReadOnlySpan<Point> path = world.Path(
            PointAt(start, def.Dimensions, "start"), PointAt(goal, def.Dimensions, "goal"), def.Radius, def.Filter,
            def.Partial != 0);
        CcPoint[] converted = _corners = _corners?.Length >= path.Length ? _corners : new CcPoint[2 * path.Length];
        for (int i = 0; i < path.Length; i++)
            converted[i] = ToC(path[i]);
        Fill<CcPoint>(converted.AsSpan(0, path.Length), corners, capacity, count);
    }

    public static void NearestPoint(World world, double* point, int dimensions, double maxDistance, CcPoint* nearest)
    {
        Point asked = PointAt(point, dimensions, "point");
        Out(nearest, "out_point") = ToC(world.NearestPoint(asked, maxDistance)
            ?? throw new CrowdCoreException(
                Status.OffFloor, $"there is no floor within {maxDistance} m of {asked}"));
    }

    public static void RayCast(World world, double* start, double* end, int dimensions, CcRayHit* result)
    {
        RayHit hit = world.CastRay(PointAt(start, dimensions, "start"), PointAt(end, dimensions, "end"));
        Out(result, "out_hit") = new CcRayHit
        {
            End = ToC(hit.End),
            NormalX = hit.NormalX,
            NormalY = hit.NormalY,
            IsBlocked = hit.IsBlocked ? 1 : 0,
        };
    }

    public static void Scatter(World world, CcScatterDef* given, nuint count, CcPoint* points)
    {
        Span<CcPoint> wanted = List(points, count, "out_points");
        Point[] drawn = given is null ? world.Scatter(wanted.Length)
            : Scatter(world, wanted.Length, ReadSized(given, 40, "def"));
        Array.ConvertAll(drawn, ToC).CopyTo(wanted);
    }

    public static void AgentsIn(World world, CcOutline* region, ulong* agents, nuint capacity, nuint* count) =>
        Fill<AgentId>(world.AgentsIn(OutlineOf(region, "region")), agents, capacity, count);

    public static void AgentsNear(
        World world, double* center, int dimensions, double distance, ulong* agents, nuint capacity, nuint* count) =>
        Fill<AgentId>(world.AgentsNear(PointAt(center, dimensions, "center"), distance), agents, capacity, count);

    private static Point[] Scatter(World world, int count, CcScatterDef def) => world.Scatter(
        count, def.Region is null ? null : OutlineOf(def.Region, "def->region"), def.Spacing, def.Seed,
        def.ReachableFrom is null ? null : PointAt(def.ReachableFrom, def.Dimensions, "def->reachable_from"));
}
