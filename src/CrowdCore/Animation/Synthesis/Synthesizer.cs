using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>
/// Solves constraints in turn, with a budget of work for each step. Those who are planned are obstacles.
/// </summary>
internal sealed class Synthesizer(
    BodyColumns bodies, AnimationColumns columns, Demands demands, Plans plans, Traffic traffic,
    NavigationStage navigation,
    Terrain terrain, EventLog events, Clock clock)
{
    private const int UsualBudget = 2000, HastyRounds = 15;
    private const double FarthestRefuge = 20; // m

    private readonly StateList<int> _budget = bodies.Table.DeclareList<int>("synthesis_budget", 1);

    public Search Search { get; } = new(bodies.Table, traffic, navigation.Atlas, terrain, clock);

    /// <summary>Is told of each constraint that is solved, for validation.</summary>
    public Action<Search>? Watcher { get; set; }

    /// <summary>Zero for the default.</summary>
    public void SetBudget(int variants)
    {
        Require.InRange(variants, 0, int.MaxValue, "the synthesis budget");
        _budget.Resize(Math.Min(variants, 1));
        _budget.Items.Span.Fill(variants);
    }

    /// <summary>The time is that of the step's start, in frames.</summary>
    public void Work(double now)
    {
        long work = _budget.Items.Count > 0 ? _budget.Items[0] : UsualBudget;
        while (work > 0 && demands.Next() is >= 0 and var next)
        {
            int row = bodies.Table.Find(demands.All[next].Agent);
            (MotionFailure? outcome, Place? refuge) = Solve(row, demands.All[next], now, ref work);
            demands.All[next].IsBegun = 1;
            if (outcome is null)
                return;
            if (outcome == MotionFailure.None)
                Accept(row, next);
            else if (IsDetour(demands.All[next]))
                demands.Redirect(next, refuge);
            else if (outcome == MotionFailure.Blocked && refuge is { } place)
                demands.PutAside(next, place);
            else
                demands.Fail(row, outcome.Value);
            Search.Forget();
            work -= 1 + bodies.Table.Count / 100;
        }
    }

    /// <summary>Whether it only leads to a refuge, on the way to something that was asked for.</summary>
    private bool IsDetour(in Demand demand) =>
        demand.Number < 0 && demand.Has(DemandFlags.IsAside) && demands.Of(demand.Agent).Length > 1;

    /// <summary>If others are to pass where it would wait, it is given less time, and a refuge to try from.</summary>
    private (MotionFailure? Outcome, Place? Refuge) Solve(int row, in Demand demand, double now, ref long work)
    {
        (MotionGraph graph, Piece last, Place place) =
            (columns.GraphOf(row)!, columns.Playing[row].Current, bodies.PlaceOf(row));
        if (plans.Of(demand.Agent, last.End) is [.., var planned])
            last = planned;
        if (graph.Numbered(last.Edge) is not { } edge)
            return (MotionFailure.Orphaned, null);
        Bearings start = last.Ending(edge);
        if (terrain.Mesh?.Locate(start.Point, last.Elevation, 2 * Limits.BodyHeight) is { } ahead)
            place = ahead;
        place = place with { Point = (Float2)start.Point };
        traffic.Begin(row, place);
        for (int other = 0; other < bodies.Table.Count; other++)
            traffic.Heed(other, now);

        // With time to spare, it first comes to a stand, where it can wait.
        if (!edge.To.IsRest && graph.Nearest(edge.To, 0, mustRest: true) is { } rest
            && HasTimeToSpare(demand, graph, start, last.End)
            && Stop(graph, edge.To, rest, start, last.End, place) is { } stop)
        {
            plans.Append(demand.Agent, [stop]);
            return Solve(row, demand, now, ref work);
        }
        Place? refuge =
            !demand.Has(DemandFlags.IsAside) && demand.MaxRounds > HastyRounds && traffic.LastVisit(place) > last.End
            ? Refuge(demand, place, 1, last.End) : null;
        MotionFailure? outcome = Search.Run(
            refuge is null ? demand : demand with { MaxRounds = HastyRounds }, graph, edge.To, start, place, last.End,
            navigation.Routes.Filter[row], ref work);
        if (outcome > MotionFailure.None && IsDetour(demand))
            return (outcome, Refuge(demand, place, (start.Point - demand.Point).Length + 1.5, last.End));
        return (outcome == MotionFailure.Inexact && refuge is not null ? MotionFailure.Blocked : outcome, refuge);
    }

    /// <summary>The nearest of some random places in sight that nobody is going to pass.</summary>
    private Place? Refuge(in Demand demand, Place from, double nearest, double time)
    {
        var random = new RandomStream(clock.Seed, RandomPurpose.Synthesis, demand.Agent, ulong.MaxValue);
        for (double distance = nearest; distance < FarthestRefuge; distance += 0.1)
        {
            Place place = from;
            if (traffic.Passes(ref place, from.Point + random.InDisc().Unit() * distance, traffic.Clearance)
                && traffic.LastVisit(place) <= time)
                return place;
        }
        return null;
    }

    /// <summary>The shortest free piece on the way from one node to another, if there is one.</summary>
    public Piece? Stop(MotionGraph graph, Node node, Node goal, in Bearings at, double time, Place place)
    {
        (Piece? best, double least) = (null, double.MaxValue);
        foreach (Edge edge in node.Out)
        {
            (Piece piece, Place end) = (Piece.Of(edge, at, place.Elevation, time), place);
            if (edge.Length + 60 * Math.Abs(edge.Way.Heading) is var effort && effort < least && graph.Nears(edge, goal)
                && traffic.Fits(piece, edge, ref end) && traffic.IsFree(piece, edge))
                (best, least) = (piece, effort);
        }
        return best;
    }

    private static bool HasTimeToSpare(in Demand demand, MotionGraph graph, in Bearings start, double time) =>
        (demand.Earliest - time) / Edge.Rate
            > 6 + (demand.Has(DemandFlags.HasPosition) ? 1.15 * (start.Point - demand.Point).Length / graph.Pace : 0);

    private void Accept(int row, int index)
    {
        ref Demand demand = ref demands.All[index];
        demand.Flags |= DemandFlags.IsSolved;
        plans.Append(demand.Agent, Search.Pieces);
        Watcher?.Invoke(Search);
        if (index + 1 < demands.All.Length && demands.All[index + 1].Agent == demand.Agent)
            return;
        (columns.Motion[row], columns.Playing[row].Arrival) = ((int)MotionState.Playing, Search.Found.Arrival);
        events.Raise(EventKind.MotionPlanned, row);
    }
}
