using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

[Flags]
internal enum DemandFlags
{
    None = 0,
    HasPosition = 1,
    HasHeading = 2,

    /// <summary>The agent stays in this pose, which is its last, until it is told otherwise.</summary>
    Holds = 4,

    /// <summary>An action asked for it, and not the host.</summary>
    IsForAction = 8,
    IsSolved = 16,

    /// <summary>The agent has been sent out of the way of others first, or this is what sends it.</summary>
    IsAside = 32,
}

/// <summary>A constraint that an agent has yet to meet. Times are in frames. It has no padding.</summary>
internal struct Demand
{
    /// <summary>Until the agent that it comes after has been planned, the window is from that one's arrival.</summary>
    public ulong Agent, After;
    public double Earliest, Latest, Stay;
    public Float2 Point;
    public float Elevation, Heading, Tolerance;

    /// <summary>A node from 1, or zero for any; and a bit for each label, or none for those of the start.</summary>
    public int Pose;
    public uint Labels;

    /// <summary>
    /// Its place among its agent's, from 1, or -1 for a step aside; and the graph that it was given for.
    /// </summary>
    public int Number, Graph;
    public int MaxRounds;
    public DemandFlags Flags;

    /// <summary>1 once a search for it has begun.</summary>
    public int IsBegun;

    public readonly bool IsSound => Math.Abs(Earliest) <= Piece.Forever && Math.Abs(Latest) <= Piece.Forever
        && Stay is >= 0 and <= Piece.Forever && Math.Max(Math.Abs(Point.X), Math.Abs(Point.Y)) <= Limits.Stored
        && Math.Abs(Elevation) <= Limits.Elevation && Math.Abs(Heading) <= 4 && Tolerance is > 0 and <= 1
        && MaxRounds is > 0 and <= Demands.MostRounds;

    public readonly bool Has(DemandFlags any) => (Flags & any) != 0;
}

/// <summary>The constraints of all agents, in the order they were given; an agent's are together.</summary>
internal sealed class Demands(AgentTable table, AnimationColumns columns, Plans plans, EventLog events, Clock clock)
{
    public const int MostEach = 64, Most = 1 << 16, MostRounds = 100_000;

    private readonly StateList<Demand> _all = table.DeclareList<Demand>("motion_constraints");
    private readonly HashSet<ulong> _seen = [];

    public Span<Demand> All => _all.Items.Span;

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
        playhead.IsForAction = !demands.IsEmpty && demands[0].Has(DemandFlags.IsForAction) ? 1 : 0;
        if (columns.EdgeOf(row) is { } edge && edge == edge.To.Still)
        {
            playhead.Current.End = Math.Max(
                Math.Min(playhead.Current.End, clock.Step * (clock.TimeStep * Edge.Rate)), playhead.Current.Start);
        }
    }

    /// <summary>Has an agent wait at a place before it goes on to a constraint.</summary>
    public void PutAside(int index, Place place)
    {
        All[index].Flags |= DemandFlags.IsAside;
        Demand next = All[index] = All[index] with { IsBegun = 0 };
        _all.Items.Add(default);
        All[index..^1].CopyTo(All[(index + 1)..]);
        All[index] = next with
        {
            Number = -1,
            Point = place.Point,
            Elevation = place.Elevation,
            Pose = 0,
            Earliest = 0,
            Stay = 0,
            MaxRounds = Math.Min(next.MaxRounds, 100),
            Flags = DemandFlags.HasPosition | DemandFlags.Holds | DemandFlags.IsAside,
        };
    }

    /// <summary>Drops a step aside that cannot be made.</summary>
    public void Skip(int index) => _all.Items.RemoveAt(index);

    /// <summary>During a step.</summary>
    public void Fail(int row, MotionFailure cause)
    {
        Give(row, []);
        columns.Motion[row] = (int)MotionState.Failed;
        events.Raise(EventKind.MotionFailed, row, (ulong)cause);
    }

    /// <summary>During a step: the agent has met its first constraint.</summary>
    public void Meet(int row, int number)
    {
        (int first, int count) = Find(table.Handles[row]);
        if (count == 0)
            return;
        if (count == 1)
            columns.Motion[row] = (int)(All[first].Has(DemandFlags.Holds) ? MotionState.Holding : MotionState.None);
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
                at = Orphan(row, at);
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

    private int Orphan(int row, int at)
    {
        int first = Find(table.Handles[row]).First;
        Fail(row, MotionFailure.Orphaned);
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
