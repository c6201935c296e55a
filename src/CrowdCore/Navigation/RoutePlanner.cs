using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Navigation;

/// <summary>
/// Gives corridors to the agents that wait for one, in turn, until the step's budget is spent. Agents with one
/// destination share a search.
/// </summary>
internal sealed unsafe class RoutePlanner(
    NativeHeap heap, BodyColumns bodies, NavigationColumns routes, Atlas atlas, Scheduler scheduler)
{
    // With fewer than this for one goal, a search each is quicker than one of the whole mesh.
    private const int WorthSharing = 24;

    // The automatic budget comes to about as much time as the rest of a step.
    private const int LeastBudget = 16_000, BudgetPerAgent = 3;

    // The work expected of a search before any has been done, and the most searches shared out at once.
    private const int FirstGuess = 1000, MaxRound = 128;

    // Each worker that searches needs labels for the whole mesh, and waking one takes as long as a few searches.
    private const int MaxSearchers = 16, WorthWaking = 4;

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
    private readonly RouteAssigner _assigner = new(bodies, routes, atlas.Exits);
    private (RouteSearches Searches, int First, long Work) _round;
    private ChunkJob? _search;

    public long Budget =>
        _budget.Items.Count > 0 ? _budget.Items[0] : Math.Max(LeastBudget, BudgetPerAgent * bodies.Table.Count);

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

        long budget = Budget;
        _queue.Span.Sort(Ascending);
        _queue.Resize((int)Math.Min(_queue.Count, budget / 16 + 1));
        FindSharers(searches);
        int next = 0;
        for (long work = 0, usual = FirstGuess; next < _queue.Count && work < budget;)
        {
            // A round takes as many as should fit in half of what is left, however many workers there are.
            int first = next, most = (int)Math.Clamp((budget - work) / (2 * usual), 1, MaxRound);
            while (next < Math.Min(_queue.Count, first + most)
                && ((int)_queue[next] == Served || !IsShared(next, searches)))
                next++;
            if (next == first)
            {
                work += ServeSharers(next++, searches, budget, budget - work);
                continue;
            }
            long done = ServeSingly(first, next - first, searches);
            (work, usual) = (work + done, Math.Max(usual * 3 / 4, done / (next - first) + 1));
        }
        int turn = (int)(((_queue[next - 1] >> 32) + Turn + 1) % Limits.Agents);
        _turn.Resize(1);
        _turn.Items[0] = turn;
    }

    private int Turn => _turn.Items.Count == 0 ? 0 : _turn.Items[0];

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
            if ((flags[row] & (RouteFlags.NeedsRoute | RouteFlags.WantsReview)) == 0 || bodies.Control.IsAloft(row)
                || routes.Guidance.Guides(row))
                continue;
            long place = (Handle.Slot(bodies.Table.Handles[row]) - Turn & Limits.Agents - 1)
                + ((flags[row] & RouteFlags.NeedsRoute) != 0 ? 0 : Limits.Agents);
            if (isOnPlane)
                _assigner.TakeOnPlane(row);
            else
                _queue.Add(place << 32 | (uint)row);
        }
    }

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

    private bool IsShared(int index, RouteSearches searches) =>
        KeyOf((int)_queue[index], searches) is var key && (key.Exit != 0 || _sharers[key].Count >= WorthSharing);

    /// <summary>Returns the work done.</summary>
    private long ServeSharers(int index, RouteSearches searches, long budget, long left)
    {
        RouteKey key = KeyOf((int)_queue[index], searches);
        Passage passage = atlas.Costs.For(searches.Mesh, key.Width, key.Filter);
        Place? goal = key.Exit != 0 ? default(Place) : routes.GoalOn(searches.Mesh, (int)_queue[index]);
        Wavefront? wave = goal is null ? null : searches.Shared(key, goal.Value, passage, atlas.Exits);

        // Charged whether it was kept or not, because a restored world has kept nothing and must do the same.
        searches.Work = Math.Min(wave?.Work ?? 0, budget / 3);
        do
        {
            int row = (int)_queue[index];
            _assigner.Take(row, wave?.LegFrom(bodies.PlaceOf(row), passage), searches, passage);
            _queue[index] |= uint.MaxValue;
        }
        while ((index = _nextSharer[index]) != Served && searches.Work < left);
        return searches.Work;
    }

    /// <summary>Shares a stretch of the queue among the workers, and returns the work done.</summary>
    private long ServeSingly(int first, int count, RouteSearches searches)
    {
        searches.AddHelpers(Math.Min(scheduler.Workers, MaxSearchers) - 1);
        _round = (searches, first, 0);
        scheduler.For(count, 1, _search ??= Search, count < WorthWaking ? 1 : MaxSearchers);
        return _round.Work;
    }

    private void Search(int start, int end, int worker)
    {
        RouteSearches searches = _round.Searches.Of(worker);
        searches.Work = 0;
        for (int index = _round.First + start; index < _round.First + end; index++)
        {
            if ((int)_queue[index] is not Served and var row)
            {
                RouteKey key = KeyOf(row, searches);
                Passage passage = atlas.Costs.For(searches.Mesh, key.Width, key.Filter);
                Leg? leg = routes.GoalOn(searches.Mesh, row) is { } goal
                    ? searches.Single(bodies.PlaceOf(row), goal, passage) : null;
                _assigner.Take(row, leg, searches, passage);
            }
        }
        Interlocked.Add(ref _round.Work, searches.Work);
    }
}
