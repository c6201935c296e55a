using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Gives corridors to the agents that wait for one, in turn, until the step's budget is spent. Agents with one
/// destination share a search.
/// </summary>
internal sealed unsafe class RoutePlanner(
    NativeHeap heap, BodyColumns bodies, NavigationColumns routes, Atlas atlas, EventLog events)
{
    // With fewer than this for one goal, a search each is quicker than one of the whole mesh.
    private const int WorthSharing = 24;

    // The automatic budget comes to about as much time as the rest of a step.
    private const int LeastBudget = 16_000, BudgetPerAgent = 4;

    // How far a goal that has lost its floor is moved, m.
    private const double GoalReach = 50;

    private const int Served = -1;

    // The default order allocates a delegate for each sort.
    private static readonly Comparison<long> Ascending = (a, b) => a.CompareTo(b);

    /// <summary>Empty, or the host's budget; and empty, or the slot whose turn is next.</summary>
    private readonly StateList<int> _budget = bodies.Table.DeclareList<int>("planning_budget", 1);
    private readonly StateList<int> _turn = bodies.Table.DeclareList<int>("planning_turn", 0, Limits.Agents);

    /// <summary>Each waiting agent's place in the queue above its row.</summary>
    private readonly NativeList<long> _queue = new(heap);
    private readonly NativeList<int> _nextSharer = new(heap);
    private readonly Dictionary<RouteKey, (int First, int Count)> _sharers = [];

    /// <summary>Zero for automatic.</summary>
    public void SetBudget(int work)
    {
        Require.InRange(work, 0, int.MaxValue, "the planning budget");
        _budget.Resize(work == 0 ? 0 : 1);
        _budget.Items.Span.Fill(work);
    }

    public void Plan(NavMesh? mesh)
    {
        RouteSearches? searches = mesh is null ? null : atlas.SearchesOn(mesh);
        FillQueue(searches is null);
        if (searches is null || _queue.Count == 0)
            return;

        long budget = _budget.Items.Count > 0 ? _budget.Items[0]
            : Math.Max(LeastBudget, BudgetPerAgent * bodies.Table.Count);
        _queue.Span.Sort(Ascending);
        _queue.Resize((int)Math.Min(_queue.Count, budget / 16 + 1));
        FindSharers(searches);
        searches.Work = 0;
        int next = 0;
        for (; next < _queue.Count && searches.Work < budget; next++)
        {
            if ((int)_queue[next] != Served)
                Serve(next, searches, budget);
        }
        int turn = (int)(((_queue[next - 1] >> 32) + Turn + 1) % Limits.Agents);
        _turn.Resize(1);
        _turn.Items[0] = turn;
    }

    private int Turn => _turn.Items.Count == 0 ? 0 : _turn.Items[0];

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

    private void FillQueue(bool isOnPlane)
    {
        int count = bodies.Table.Count;
        _queue.Clear();
        _queue.Reserve(count);
        _nextSharer.Reserve(count);
        _turn.Reserve(1);
        _sharers.EnsureCapacity(Math.Min(_queue.Capacity, LeastBudget + _queue.Capacity / 2));
        RouteFlags* flags = routes.Flags.Data;
        for (int row = 0; row < count; row++)
        {
            if ((flags[row] & (RouteFlags.NeedsRoute | RouteFlags.WantsReview)) == 0 || bodies.Control.IsAloft(row))
                continue;
            long place = (Handle.Slot(bodies.Table.Handles[row]) - Turn & Limits.Agents - 1)
                + ((flags[row] & RouteFlags.NeedsRoute) != 0 ? 0 : Limits.Agents);
            if (isOnPlane)
                PlanOnPlane(row);
            else
                _queue.Add(place << 32 | (uint)row);
        }
    }

    private void PlanOnPlane(int row)
    {
        Target? target = routes.Exit[row] == 0 ? new Target(routes.GoalOf(row))
            : Nearest(atlas.Exits.Targets(routes.Exit[row], null), bodies.Position[row]);
        Assign(row, target is { } found ? StraightTo(found, row) : null, default, target is not null);
    }

    private Leg StraightTo(Target target, int row) =>
        new(default, target, null, ((Double2)target.Place.Point - bodies.Position[row]).Length);

    private RouteKey KeyOf(int row, RouteSearches searches)
    {
        var key =
            new RouteKey(routes.Exit[row], default, 0, searches.WidthFor(bodies.Clearance(row)), routes.Filter[row]);
        return key.Exit != 0 ? key : key with { Goal = routes.Goal[row], Elevation = routes.GoalElevation[row] };
    }

    private void FindSharers(RouteSearches searches)
    {
        _sharers.Clear();
        _nextSharer.Resize(_queue.Count);
        for (int index = _queue.Count - 1; index >= 0; index--)
        {
            ref (int First, int Count) sharers =
                ref CollectionsMarshal.GetValueRefOrAddDefault(_sharers, KeyOf((int)_queue[index], searches), out _);
            _nextSharer[index] = sharers.Count == 0 ? Served : sharers.First;
            sharers = (index, sharers.Count + 1);
        }
    }

    private void Serve(int index, RouteSearches searches, long budget)
    {
        NavMesh mesh = searches.Mesh;
        int row = (int)_queue[index];
        RouteKey key = KeyOf(row, searches);
        Passage passage = atlas.Costs.For(mesh, key.Width, key.Filter);
        Place? goal = key.Exit != 0 ? default(Place)
            : mesh.Locate(routes.GoalOf(row)) ?? mesh.Nearest(key.Goal, key.Elevation, GoalReach);
        if (goal is not { } found || (key.Exit == 0 && _sharers[key].Count < WorthSharing))
        {
            Take(row, goal is null ? null : searches.Single(bodies.PlaceOf(row), goal.Value, passage), searches,
                passage);
            return;
        }

        // Charged whether it was kept or not, because a restored world has kept nothing and must do the same.
        Wavefront wave = searches.Shared(key, found, passage, atlas.Exits);
        searches.Work += Math.Min(wave.Work, budget / 3);
        do
        {
            row = (int)_queue[index];
            Take(row, wave.LegFrom(bodies.PlaceOf(row), passage), searches, passage);
            _queue[index] |= uint.MaxValue;
        }
        while ((index = _nextSharer[index]) != Served && searches.Work < budget);
    }

    private void Take(int row, Leg? whole, RouteSearches searches, in Passage passage)
    {
        Place start = bodies.PlaceOf(row);
        Place? aim = whole is not null ? null : routes.Exit[row] == 0 ? routes.GoalOf(row)
            : Nearest(atlas.Exits.Targets(routes.Exit[row], searches.Mesh), start.Point)?.Place;
        Leg? leg = whole ?? (aim is null ? null : searches.Partial(start, aim.Value, passage));
        Corridor corridor = leg is null ? default : Corridor.From(searches.Mesh, leg.Value.Portals);
        searches.Work += 16 + corridor.Count / 8;
        Assign(row, leg, corridor, whole is not null || IsReachedFrom(row, leg, searches.Mesh));
        if (whole is { Hop: null, Target.Exit: not 0 })
            TakeShortCut(row, start, searches.Mesh, passage);
    }

    /// <summary>
    /// A search ends at one point of an exit. With the exit in plain view, head for its nearest part.
    /// </summary>
    private void TakeShortCut(int row, Place start, NavMesh mesh, in Passage passage)
    {
        Target nearest = Nearest(atlas.Exits.Targets(routes.ChosenExit[row], mesh), start.Point)!.Value;
        var ray = new RayPortals(mesh, start.Triangle, start.Point, nearest.Place.Point, passage.Width);
        RayPortals trial = ray;
        while (trial.TryNext(out int portal))
        {
            if (!passage.Allows(portal) || passage.CostOf(trial.Reached) != passage.CostOf(start.Triangle))
                return;
        }
        if (trial.Arrived && Math.Abs(
            mesh.ElevationAt(trial.Reached, nearest.Place.Point) - nearest.Place.Elevation) <= Limits.StepHeight)
            Assign(row, StraightTo(nearest, row), Corridor.From(mesh, ray), true);
    }

    /// <summary>A goal in a nook too tight for the body is reached from its mouth.</summary>
    private bool IsReachedFrom(int row, Leg? partial, NavMesh mesh) =>
        routes.Exit[row] == 0 && partial?.Target.Place is { } end
        && ((Double2)end.Point - routes.Goal[row]).Length <= bodies.Radius[row] + routes.ArrivalDistance[row]
        && Math.Abs(end.Elevation - routes.GoalElevation[row]) <= Limits.FloorTolerance
        && mesh.Walk(end.Triangle, end.Point, routes.Goal[row]) != HalfEdge.None;

    private void Assign(int row, Leg? leg, in Corridor corridor, bool isWhole)
    {
        Place end = leg?.End ?? bodies.PlaceOf(row), last = leg?.Target.Place ?? end;
        (routes.Corridor[row], routes.CorridorStart[row], routes.Corner[row]) =
            (corridor, bodies.Triangle[row], default);
        (routes.LegEnd[row], routes.LegElevation[row], routes.LegTriangle[row]) =
            (end.Point, end.Elevation, end.Triangle);
        (routes.NextLink[row], routes.ChosenExit[row]) = (leg?.Hop?.Link ?? 0, leg?.Target.Exit ?? 0);
        routes.Remaining[row] = (float)Math.Min(leg?.Cost ?? 0, NavigationColumns.MaxRemaining);
        if (routes.ChosenExit[row] != 0)
            (routes.Goal[row], routes.GoalElevation[row]) = (last.Point, last.Elevation);

        routes.Flags[row] = routes.Flags[row] & ~(RouteFlags.NeedsRoute | RouteFlags.WantsReview) | RouteFlags.HasRoute
            | RouteFlags.NeedsCorner;
        routes.Set(row, RouteFlags.LinksBackwards, leg?.Hop?.IsBackwards == true);
        routes.Set(row, RouteFlags.IsPartial, !isWhole);
        if (isWhole == (routes.State[row] != (int)TravelState.Unreachable))
            return;
        routes.State[row] = (int)(isWhole ? TravelState.Walking : TravelState.Unreachable);
        routes.Set(row, RouteFlags.IsResting, false);
        if (!isWhole)
            events.Raise(EventKind.Unreachable, row);
    }
}
