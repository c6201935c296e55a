using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>Gives a corridor to each agent that needs one. Agents with one destination share a search.</summary>
internal sealed unsafe class RoutePlanner(
    NativeHeap heap, BodyColumns bodies, NavigationColumns routes, Exits exits, EventLog events)
{
    // A search of the whole mesh costs about as much as this many searches for one start.
    private const int WorthSharing = 6;

    private static readonly Comparison<Request> ByDestination = (a, b) =>
        (a.Exit, a.Goal.X, a.Goal.Y, a.Elevation, a.WidthClass, a.Row)
        .CompareTo((b.Exit, b.Goal.X, b.Goal.Y, b.Elevation, b.WidthClass, b.Row));

    private readonly NativeList<Request> _requests = new(heap);
    private RouteSearches? _searches;

    public RouteSearches SearchesOn(NavMesh mesh) =>
        _searches?.Mesh == mesh ? _searches : _searches = new RouteSearches(mesh);

    public void ExitsChanged() => _searches?.ForgetShared();

    public void Plan(NavMesh? mesh)
    {
        _requests.Clear();
        _requests.Reserve(bodies.Table.Count);
        RouteFlags* flags = routes.Flags.Data;
        for (int row = 0, count = bodies.Table.Count; row < count; row++)
        {
            if ((flags[row] & RouteFlags.NeedsRoute) == 0)
                continue;
            if (mesh is null)
            {
                PlanOnPlane(row);
                continue;
            }
            var request =
                new Request(routes.Exit[row], default, 0, SearchesOn(mesh).WidthClass(bodies.Radius[row]), row);
            _requests.Add(request.Exit != 0 ? request
                : request with { Goal = routes.Goal[row], Elevation = routes.GoalElevation[row] });
        }

        _requests.Span.Sort(ByDestination);
        for (int first = 0, end = 0; first < _requests.Count; first = end)
        {
            while (end < _requests.Count && _requests[end] with { Row = 0 } == _requests[first] with { Row = 0 })
                end++;
            PlanTogether(_requests.Span[first..end], SearchesOn(mesh!));
        }
    }

    private void PlanOnPlane(int row)
    {
        Target? target = routes.Exit[row] == 0
            ? new Target(new Place(routes.Goal[row], routes.GoalElevation[row], HalfEdge.None))
            : Nearest(exits.Targets(routes.Exit[row], null), bodies.Position[row]);
        Assign(row, target, default);
    }

    private void PlanTogether(ReadOnlySpan<Request> group, RouteSearches searches)
    {
        Request first = group[0];
        Place? goal = first.Exit != 0 ? default(Place)
            : searches.Mesh.Locate(first.Goal, first.Elevation, Limits.FloorTolerance);
        foreach (Request request in group)
        {
            int row = request.Row;
            if (first.Exit != 0 || group.Length >= WorthSharing)
                routes.Flags[row] |= RouteFlags.SharesGoal;
            var start = new Place(bodies.Position[row], bodies.Elevation[row], bodies.Triangle[row]);
            Wavefront? wave = goal is not { } found ? null
                : (routes.Flags[row] & RouteFlags.SharesGoal) != 0
                ? searches.Shared(new RouteKey(first.Exit, found, first.WidthClass), exits)
                : searches.Single(start, found, first.WidthClass);
            if (wave is null || !wave.TryRoute(start, out Wavefront.Route route, out Target target))
            {
                Assign(row, null, default);
                continue;
            }
            Assign(row, target, Corridor.From(searches.Mesh, route));
            if (first.Exit != 0)
                TakeShortCut(row, start, searches.Mesh);
        }
    }

    /// <summary>
    /// A search ends at one point of an exit. With the exit in plain view, head for its nearest part.
    /// </summary>
    private void TakeShortCut(int row, Place start, NavMesh mesh)
    {
        Target nearest = Nearest(exits.Targets(routes.ChosenExit[row], mesh), start.Point)!.Value;
        var ray = new RayPortals(mesh, start.Triangle, start.Point, nearest.Place.Point, 2 * bodies.Radius[row]);
        RayPortals trial = ray;
        while (trial.TryNext(out _))
            continue;
        if (trial.Arrived && nearest.Place.Elevation == start.Elevation)
            Assign(row, nearest, Corridor.From(mesh, ray));
    }

    private void Assign(int row, Target? target, in Corridor corridor)
    {
        (routes.Corridor[row], routes.CorridorStart[row], routes.Corner[row]) =
            (corridor, bodies.Triangle[row], default);
        routes.Flags[row] = routes.Flags[row] & ~RouteFlags.NeedsRoute | RouteFlags.NeedsCorner;
        routes.ChosenExit[row] = target?.Exit ?? 0;
        if (target is { Place: var place })
        {
            (routes.Goal[row], routes.GoalElevation[row]) = (place.Point, place.Elevation);
            if (routes.State[row] == (int)TravelState.Unreachable)
                routes.State[row] = (int)TravelState.Walking;
        }
        else if (routes.State[row] != (int)TravelState.Unreachable)
        {
            routes.State[row] = (int)TravelState.Unreachable;
            bodies.PreferredVelocity[row] = default;
            events.Raise(EventKind.Unreachable, row);
        }
    }

    private static Target? Nearest(Target[] targets, Double2 point)
    {
        (int best, double least) = (-1, double.MaxValue);
        for (int index = 0; index < targets.Length; index++)
        {
            double squared = (point - targets[index].Place.Point).LengthSquared;
            (best, least) = squared < least ? (index, squared) : (best, least);
        }
        return best < 0 ? null : targets[best];
    }

    private readonly record struct Request(ulong Exit, Float2 Goal, float Elevation, int WidthClass, int Row);
}
