using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore;

public sealed partial class World
{
    private readonly PathQuery _paths = new();
    private Point[] _path = new Point[16];

    /// <summary>The corners of a short path, both ends included. A link is one straight piece.</summary>
    /// <param name="start">On the floor.</param>
    /// <param name="goal">On the floor.</param>
    /// <param name="radius">Kept from walls, m.</param>
    /// <param name="filter">Whose area costs apply.</param>
    /// <param name="partial">Whether to end as near as can be, rather than refuse a goal out of reach.</param>
    public IReadOnlyList<Point> FindPath(
        Point start, Point goal, double radius = 0, int filter = 0, bool partial = false) =>
        Path(start, goal, radius, filter, partial).ToArray();

    /// <summary>
    /// The point of the floor nearest a point, in three dimensions if that has an elevation; or null.
    /// </summary>
    public Point? NearestPoint(Point point, double maxDistance = 1000)
    {
        point.Validate();
        Require.InRange(maxDistance, 0, Limits.Coordinate, "max_distance");
        if (Engine.Terrain.Mesh is not { } mesh)
            return point with { Elevation = point.Elevation ?? 0 };
        Double2 local = point.Planar - Engine.Terrain.Origin!.Value.Offset;
        return mesh.Nearest(local, point.Elevation, maxDistance + 1e-3) is { } place
            ? ToWorld(place.Point, place.Elevation) : null;
    }

    /// <summary>
    /// Follows the floor from a point on it in a straight line towards another, whose elevation is ignored.
    /// </summary>
    public RayHit CastRay(Point start, Point end)
    {
        Origin origin = Engine.Terrain.OriginOr(start.Planar);
        Place from = Engine.Terrain.Locate(start, origin, "start");
        end.Validate();
        if (Engine.Terrain.Mesh is not { } mesh)
            return new RayHit(end with { Elevation = from.Elevation }, false, 0, 0);

        Double2 to = end.Planar - origin.Offset, along = to - from.Point;
        int triangle = from.Triangle, wall = mesh.Follow(ref triangle, from.Point, to);
        if (wall == HalfEdge.None)
            return new RayHit(end with { Elevation = mesh.ElevationAt(triangle, to) }, false, 0, 0);
        Double2 normal = (mesh.HeadPoint(wall) - mesh.TailPoint(wall)).Left.Unit();
        double share = normal.Dot(along) < 0 ? normal.Dot(mesh.TailPoint(wall) - from.Point) / normal.Dot(along) : 0;
        Double2 hit = from.Point + along * Math.Clamp(share, 0, 1);
        return new RayHit(ToWorld(hit, mesh.ElevationAt(triangle, hit)), true, normal.X, normal.Y);
    }

    /// <summary>The agents whose centres are in polygons and within 1 m of their elevation, by rising handle.</summary>
    public AgentId[] AgentsIn(Outline region)
    {
        var area = Region.Filling(region, OriginFor(region));
        return AgentsWhere((point, elevation) => Math.Abs(elevation - area.Elevation) <= Limits.FloorTolerance
            && area.Touches(point, 0));
    }

    /// <summary>
    /// The agents whose centres are within a distance, in plan if the point has no elevation, by rising handle.
    /// </summary>
    public AgentId[] AgentsNear(Point center, double distance)
    {
        center.Validate();
        Require.InRange(distance, 0, Limits.Coordinate, "distance");
        Double2 local = center.Planar - Engine.Terrain.OriginOr(default).Offset;
        return AgentsWhere((point, elevation) =>
            new Double2((point - local).Length, elevation - center.Elevation ?? 0).Length <= distance);
    }

    /// <summary>Random points on the floor, for spawning or as goals. The world does not change.</summary>
    /// <param name="count">How many; refused if they do not fit.</param>
    /// <param name="region">Where, or null for anywhere on any floor.</param>
    /// <param name="spacing">
    /// Kept between the points and from agents' centres, m; half of it is kept from walls.
    /// </param>
    /// <param name="seed">Mixed with the world's seed.</param>
    /// <param name="reachableFrom">If given, only where a body as wide as the spacing can walk from there.</param>
    public Point[] Scatter(
        int count, Outline? region = null, double spacing = 0.45, ulong seed = 0, Point? reachableFrom = null) =>
        Scatter(count, region, spacing, seed, reachableFrom, avoidAgents: true);

    /// <summary>Valid until the next.</summary>
    internal ReadOnlySpan<Point> Path(Point start, Point goal, double radius, int filter, bool allowPartial)
    {
        Require.InRange(radius, 0, FieldInfo.Of(Field.Radius).Max, "radius");
        Require.InRange(filter, 0, Limits.Filters - 1, "filter");
        Origin origin = Engine.Terrain.OriginOr(start.Planar);
        Place from = Engine.Terrain.Locate(start, origin, "start");
        Place to = Engine.Terrain.Locate(goal, origin, "goal", from.Elevation);
        (int count, bool isWhole) = (2, true);
        if (Engine.Terrain.Mesh is { } mesh)
        {
            RouteSearches searches = Engine.Navigation.Atlas.SearchesOn(mesh);
            Passage passage = Engine.Navigation.Atlas.Costs.For(mesh, searches.WidthFor((float)radius), filter);
            isWhole = _paths.TryFind(searches, from, to, (float)radius, passage);
            if (!isWhole && !(allowPartial && searches.Partial(from, to, passage) is { } partial
                && _paths.TryFind(searches, from, partial.Target.Place, (float)radius, passage)))
                throw new CrowdCoreException(
                    Status.Unreachable, $"no path for radius {radius} leads from {start} to {goal}");
            count = _paths.Path.Length;
            _path = _path.Length < count ? new Point[2 * count] : _path;
            for (int i = 0; i < count; i++)
                _path[i] = ToWorld(_paths.Path[i].Point, _paths.Path[i].Elevation);
        }
        _path[0] = start with { Elevation = from.Elevation };
        if (isWhole)
            _path[count - 1] = goal with { Elevation = to.Elevation };
        return _path.AsSpan(0, count);
    }

    internal Point[] Scatter(
        int count, Outline? region, double spacing, ulong seed, Point? reachableFrom, bool avoidAgents)
    {
        Require.InRange(count, 0, Limits.Agents, "count");
        Require.InRange(spacing, 0, 1000, "spacing");
        if (region is null && !Engine.Terrain.Shapes.Items.Any(shape => shape.IsFloor))
            throw Require.Invalid("a region is needed, because the world has no floor");
        Origin origin = region is null ? Engine.Terrain.Origin!.Value : OriginFor(region);
        NavMesh? mesh = Engine.Terrain.Mesh;
        int[]? reachable = reachableFrom is not { } start || mesh is null ? null
            : Engine.Navigation.Atlas.SearchesOn(mesh).Reachable(
                Engine.Terrain.Locate(start, origin, "reachable_from"),
                Engine.Navigation.Atlas.Costs.For(mesh, (float)spacing, 0)).ToArray();
        HashSet<int>? allowed = reachable is null ? null : [.. reachable];
        FloorSampler floor = region is null
            ? new FloorSampler(mesh!, reachable ?? Enumerable.Range(0, mesh!.TriangleCount)) { Allowed = allowed }
            : new FloorSampler(mesh, Region.Filling(region, origin)) { Allowed = allowed };

        var scatter = new Scatter(spacing);
        Box reach = floor.Bounds.Grown(spacing + 0.01);
        BodyColumns bodies = Engine.Bodies;
        for (int row = 0, rows = avoidAgents ? AgentCount : 0; row < rows; row++)
        {
            if (reach.Overlaps(Box.Around(bodies.Position[row])))
                scatter.Take(bodies.Position[row], bodies.Elevation[row]);
        }
        return Array.ConvertAll(
            scatter.Draw(floor, count, new RandomStream(Seed, RandomPurpose.Scatter, seed)),
            place => origin.Describe(place.Point) with { Elevation = place.Elevation });
    }

    private AgentId[] AgentsWhere(Func<Double2, float, bool> holds)
    {
        BodyColumns bodies = Engine.Bodies;
        return [.. Enumerable.Range(0, AgentCount)
            .Where(row => !bodies.IsAway(row) && holds(bodies.Position[row], bodies.Elevation[row]))
            .Select(row => bodies.Table.Handles[row]).Order().Select(handle => new AgentId(handle))];
    }
}
