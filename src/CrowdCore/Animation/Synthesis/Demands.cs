using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>The constraints of all agents, in the order they were given; an agent's are together.</summary>
internal sealed class Demands(AgentTable table, AnimationColumns columns, Plans plans, EventLog events, Clock clock)
{
    public const int MostEach = 64, Most = 1 << 16, MostRounds = 100_000;

    private readonly StateList<Demand> _all = table.DeclareList<Demand>("motion_constraints");
    private readonly HashSet<ulong> _seen = [];

    public Span<Demand> All => _all.Items.Span;

    private double Now => clock.Step * (clock.TimeStep * Edge.Rate);

    public void Reserve(int more) => _all.Reserve(All.Length + more);

    public Span<Demand> Of(ulong agent)
    {
        (int first, int count) = Find(agent);
        return All.Slice(first, count);
    }

    /// <summary>In the place of any that it had. It plays its present clip to the end, but waits no longer.</summary>
    public void Give(int row, ReadOnlySpan<Demand> demands)
    {
        Remove(table.Handles[row]);
        foreach (Demand demand in demands)
            _all.Items.Add(demand with { Agent = table.Handles[row], Graph = columns.Graph[row] });
        columns.Motion[row] = (int)(demands.IsEmpty ? MotionState.None : MotionState.Planning);
        ref Playhead playhead = ref columns.Playing[row];
        (playhead.Current.Meets, playhead.Arrival) = (0, 0);
        columns.Commitment[row] = new Commitment { Elevation = columns.Commitment[row].Elevation };
        playhead.IsForAction = !demands.IsEmpty && demands[0].Has(DemandFlags.IsForAction) ? 1 : 0;
        if (columns.EdgeOf(row) is { } edge && edge == edge.To.Still)
        {
            playhead.Current.End = Math.Max(
                Math.Min(playhead.Current.End, Now), playhead.Current.Start);
        }
    }

    /// <summary>Has an agent wait at a place before it goes on to a constraint.</summary>
    public void PutAside(int index, Place place)
    {
        All[index].Flags |= DemandFlags.IsAside;
        Demand next = All[index] = All[index] with { IsBegun = 0 };
        Insert(index, next with
        {
            Number = -1,
            Point = place.Point,
            Elevation = place.Elevation,
            Pose = 0,
            Earliest = 0,
            Stay = 0,
            MaxRounds = Math.Min(next.MaxRounds, 30),
            Flags = DemandFlags.HasPosition | DemandFlags.Holds | DemandFlags.IsAside,
        });
    }

    /// <summary>
    /// For one who is handed over to steering: all must be solved again, and a pose that it was keeping taken up anew.
    /// </summary>
    public void Unsolve(int row)
    {
        ulong agent = table.Handles[row];
        ((int first, int count), Commitment kept) = (Find(agent), columns.Commitment[row]);
        plans.Drop(agent);
        if (kept.StaysUntil > Now && !kept.Met.Has(DemandFlags.IsForAction))
        {
            Insert(first, kept.Met with
            {
                Agent = agent,
                Number = -1,
                Earliest = 0,
                Latest = Piece.Forever,
                Stay = kept.Met.Has(DemandFlags.Holds) ? 0 : kept.StaysUntil - Now,
                Flags = kept.Met.Flags & ~DemandFlags.IsAside,
            });
            count++;
        }
        foreach (ref Demand demand in All.Slice(first, count))
            (demand.Flags, demand.IsBegun) = (demand.Flags & ~DemandFlags.IsSolved, 0);
        columns.Commitment[row] = default;
        if (count > 0 || columns.MotionOf(row) != MotionState.Failed)
            columns.Motion[row] = (int)(count > 0 ? MotionState.Planning : MotionState.None);
    }

    /// <summary>Has a step aside that cannot be made lead elsewhere, or drops it.</summary>
    public void Redirect(int index, Place? refuge)
    {
        if (refuge is { } place)
            All[index] = All[index] with { Point = place.Point, Elevation = place.Elevation, IsBegun = 0 };
        else
            _all.Items.RemoveAt(index);
    }

    /// <summary>During a step.</summary>
    public void Fail(int row, MotionFailure cause)
    {
        int isForAction = columns.Playing[row].IsForAction;
        Give(row, []);
        (columns.Motion[row], columns.Playing[row].IsForAction) = ((int)MotionState.Failed, isForAction);
        events.Raise(EventKind.MotionFailed, row, (ulong)cause);
    }

    /// <summary>During a step: the agent has met its first constraint.</summary>
    public void Meet(int row, int number)
    {
        (int first, int count) = Find(table.Handles[row]);
        if (count == 0)
            return;
        bool holds = count == 1 && All[first].Has(DemandFlags.Holds);
        if (count == 1)
            columns.Motion[row] = (int)(holds ? MotionState.Holding : MotionState.None);
        (columns.Commitment[row].Met, columns.Commitment[row].StaysUntil) = (
            All[first], holds ? Piece.Forever : All[first].Stay > 0
                ? Math.Min(Now + All[first].Stay, Piece.Forever) : 0);
        _all.Items.RemoveAt(first);
        if (number > 0)
            events.Raise(EventKind.ConstraintMet, row, (ulong)number);
    }

    /// <summary>
    /// The first that can be solved now, or -1. On the way it fixes windows, and drops what can never be met.
    /// </summary>
    public int Next()
    {
        for (int at = 0; at < All.Length; at++)
        {
            ref Demand demand = ref All[at];
            int row = table.Find(demand.Agent);
            if (row < 0 || !columns.HasClips)
                at -= Remove(demand.Agent) > 0 ? 1 : 0;
            else if (demand.Graph != columns.Graph[row] || columns.GraphOf(row) is null || !TryTime(ref demand))
                at = Abandon(row, at, MotionFailure.Orphaned);
            else if (!demand.Has(DemandFlags.IsSolved) && demand.After == 0 && demand.Latest < Now)
                at = Abandon(row, at, MotionFailure.TooLate);
            else if (!demand.Has(DemandFlags.IsSolved) && demand.After == 0 && columns.IsDriven(row)
                && (at == 0 || All[at - 1].Agent != demand.Agent || All[at - 1].Has(DemandFlags.IsSolved)))
                return at;
        }
        return -1;
    }

    /// <summary>Whether an agent waits for another, at any remove.</summary>
    public bool DependsOn(ulong agent, ulong other)
    {
        (var open, var seen) = (new Stack<ulong>([agent]), new HashSet<ulong>());
        while (open.TryPop(out ulong next))
        {
            if (next == other)
                return true;
            foreach (ref readonly Demand demand in seen.Add(next) ? Of(next) : default)
            {
                if (demand.After != 0)
                    open.Push(demand.After);
            }
        }
        return false;
    }

    public void Check(StoredState stored)
    {
        _seen.Clear();
        ReadOnlySpan<Demand> all = stored.Of(_all);
        for (int at = 0; at < all.Length; at++)
        {
            if (!all[at].IsSound || ((at == 0 || all[at - 1].Agent != all[at].Agent) && !_seen.Add(all[at].Agent)))
                throw Require.Invalid($"motion constraint {at} is impossible");
        }
    }

    /// <summary>Returns the index before the next to look at.</summary>
    private int Abandon(int row, int at, MotionFailure cause)
    {
        int first = Find(table.Handles[row]).First;
        Fail(row, cause);
        return Math.Min(first, at) - 1;
    }

    /// <summary>False if the agent that it comes after will never arrive.</summary>
    private bool TryTime(ref Demand demand)
    {
        if (demand.After == 0)
            return true;
        if (table.Find(demand.After) is not (>= 0 and var other) || columns.MotionOf(other) == MotionState.Failed)
            return false;
        if (columns.MotionOf(other) == MotionState.Planning)
            return true;
        double arrival = columns.Playing[other].Arrival;
        (demand.After, demand.Earliest, demand.Latest) =
            (0, Math.Min(demand.Earliest + arrival, Piece.Forever), Math.Min(demand.Latest + arrival, Piece.Forever));
        return arrival > 0;
    }

    private void Insert(int index, in Demand demand)
    {
        _all.Items.Add(default);
        All[index..^1].CopyTo(All[(index + 1)..]);
        All[index] = demand;
    }

    private int Remove(ulong agent)
    {
        (int first, int count) = Find(agent);
        All[(first + count)..].CopyTo(All[first..]);
        _all.Resize(All.Length - count);
        plans.Drop(agent);
        return count;
    }

    private (int First, int Count) Find(ulong agent)
    {
        Span<Demand> all = All;
        (int first, int count) = (0, 0);
        while (first < all.Length && all[first].Agent != agent)
            first++;
        while (first + count < all.Length && all[first + count].Agent == agent)
            count++;
        return (first, count);
    }
}
