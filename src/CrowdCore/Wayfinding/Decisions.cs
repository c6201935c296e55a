using CrowdCore.Navigation;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>
/// Chooses each agent's next door: by a route that it knows, or else by a sign, a leader or exploration.
/// </summary>
internal sealed class Decisions
{
    // The way left to one who is lost. It counts down as they walk, so that a party can tell who is ahead, m.
    private const float LostDistance = 30_000;

    private readonly Situation _now;
    private readonly WayfindingColumns _columns;
    private readonly Occupancy _occupancy;
    private readonly RoomSearch _search;
    private readonly Legs _legs;
    private readonly Exploration _exploration;
    private readonly Following _following;
    private readonly Impatience _impatience;
    private readonly NativeList<float> _distances;
    private readonly NativeList<ulong> _emptyMap;

    public Decisions(NativeHeap heap, Situation now, Occupancy occupancy, NavigationStage navigation)
    {
        (_now, _columns, _occupancy, _distances, _emptyMap) = (now, now.Columns, occupancy, new(heap), new(heap));
        (_search, _legs, _following) = (new(now), new(now, navigation.Atlas), new(now, occupancy));
        (_exploration, _impatience) = (new(now, _search, navigation.Itineraries), new(heap, now, occupancy, _search));
    }

    public void Begin()
    {
        _search.Begin();
        _impatience.Reserve();
        _distances.Reserve(_now.Graph.Gates.Length);
        _emptyMap.Resize(_now.Maps.Layout.Words);
    }

    public void Decide(int row)
    {
        (int queue, float remaining) = (_occupancy.QueueOf(row), _now.Routes.Remaining[row]);
        if (queue != None)
            _occupancy.QueueAt(queue)--;
        Choice choice = Act(row);
        (_now.Guidance.Gate[row], _columns.Reason[row]) =
            (choice.Way == None ? 0 : choice.Way / 2 + 1, (int)choice.Reason);
        if (choice.Reason is not (Reason.Leader or Reason.Waiting))
        {
            _columns.Leader[row] = 0;
            bool isSure = choice.Reason == Reason.InSight
                || (_columns.ActsAs(row, Role.TrainedLeader) && _columns.HasRoute(row));
            _columns.Authority[row] = isSure ? WayfindingColumns.MostAuthority : _columns.ActsAs(row, Role.Follower) ? 0
                : 1;
        }
        if (_columns.HasRoute(row))
            (_columns.Rechecks[row], _now.Routes.Remaining[row]) =
                (0, Math.Max(_now.Routes.Remaining[row], choice.Distance));
        else
            _now.Routes.Remaining[row] = remaining > LostDistance / 2 ? remaining : LostDistance;
        if (_occupancy.QueueOf(row) is not None and var joined)
            _occupancy.QueueAt(joined)++;
    }

    /// <summary>Finds a better line to the same door.</summary>
    public void Review(int row)
    {
        float remaining = _now.Routes.Remaining[row];
        if (!_now.Guidance.Waits(row) && _now.WayOf(row) is not None and var way && _legs.TryThrough(row, way))
            _now.Routes.Remaining[row] = remaining;
        else
            Decide(row);
    }

    /// <summary>For a follower: whether it should do something else now.</summary>
    public bool IsOutOfStep(int row) => (Reason)_columns.Reason[row] is not (Reason.Sign or Reason.InSight)
        && _following.Advise(row, _columns.HasRoute(row)) is var advice
        && (advice.Reason == Reason.None ? _columns.Reason[row] == (int)Reason.Waiting
            : (advice.Way, (int)advice.Reason) != (_now.WayOf(row), _columns.Reason[row]));

    public bool MayTurnFromQueue(int row) => _columns.HasRoute(row) && !_impatience.IsHeld(row)
        && _now.WayOf(row) is not None and var way
        && (_occupancy.QueueAt(way) > 1 || _columns.Reason[row] == (int)Reason.Congestion);

    /// <summary>
    /// Has the first in a room who knows a route, and tells routes, tell it to all who are lost there.
    /// </summary>
    public void ShareRoute(int room)
    {
        (int teller, bool isWanted) = (None, false);
        for (int row = _occupancy.FirstIn(room); row != None; row = _occupancy.After(row))
        {
            if (!SeeksExit(row))
                continue;
            isWanted |= !_columns.HasRoute(row);
            if (_columns.Tells[row] == (int)Telling.Routes && _columns.HasRoute(row)
                && (teller == None || _columns.Authority[row] > _columns.Authority[teller]))
                teller = row;
        }
        if (teller == None || !isWanted)
            return;
        Measure(teller);
        Finding route = _search.Towards(SeekerOf(teller), Quest.AnyExit, _distances.Span);
        for (int row = _occupancy.FirstIn(room); route.First != None && row != None; row = _occupancy.After(row))
        {
            if (SeeksExit(row) && !_columns.HasRoute(row))
            {
                _search.Teach(route, _now.Maps.Of(row));
                _now.Routes.Reroute(row);
            }
        }
    }

    private bool SeeksExit(int row) => _now.Routes.Exit[row] != 0 && _columns.Reason[row] != (int)Reason.None;

    private Seeker SeekerOf(int row) => new(_now.Maps.Of(row), _now.RoomOf(row), 2 * _now.Bodies.Clearance(row))
    {
        KnowsAll = _columns.ActsAs(row, Role.TrainedLeader),
        Shuns = _impatience.Shunned(row),
    };

    private void Measure(int row)
    {
        _distances.Resize(_now.Graph.WaysOut(_now.RoomOf(row)).Length);
        _legs.Measure(row, _distances.Span);
    }

    private Choice Act(int row)
    {
        Place? goal = _now.Routes.Exit[row] != 0 ? null : _now.Routes.GoalOn(_now.Graph.Mesh, row);
        Quest quest = goal is { } place ? new Quest(0, _now.Graph.RoomOf[place.Triangle], place)
            : new(_now.Routes.Exit[row]);
        (bool isNew, _columns.BoundFor[row]) = (_columns.BoundFor[row] != quest.Key, quest.Key);
        if (quest.Exit == 0 && (quest.Room == None || quest.Room == _now.RoomOf(row)))
        {
            _legs.ToGoal(row, goal);
            return new Choice(None, Reason.InSight);
        }
        Measure(row);
        if (isNew)
            Recall(row, quest);
        while (true)
        {
            Choice choice = Choose(row, quest);
            if (choice.Reason == Reason.Waiting)
                _legs.Wait(row, choice.Way);
            else if (choice.Way == None)
                _legs.Halt(row);
            if (choice.Reason == Reason.Waiting || choice.Way == None || _legs.TryThrough(row, choice.Way))
                return choice.Way == None && choice.Reason != Reason.Waiting ? new Choice(None, Reason.Trapped)
                    : choice;

            // Too tight on the way there, or forbidden to it.
            _now.Maps.Of(row).Witness(_now.Maps.Layout.FactOf(choice.Way / 2), true);
        }
    }

    /// <summary>Puts the routes that it starts with on its map. They take no account of hazards and locks.</summary>
    private void Recall(int row, Quest quest)
    {
        Span<ulong> exits = stackalloc ulong[_columns.KnownRoutes[row]];
        (_columns.Rechecks[row], _columns.Shunned[row]) = (0, 0);
        for (int count = 0; count < exits.Length; count++, quest = Quest.AnyExit)
        {
            var seeker = new Seeker(
                new MentalMap(_emptyMap.Span, _now.Maps.Layout), _now.RoomOf(row), 2 * _now.Bodies.Clearance(row))
            {
                KnowsAll = true,
                Excluded = exits[..count],
            };
            Finding route = _search.Towards(seeker, quest, _distances.Span);
            _search.Teach(route, _now.Maps.Of(row));
            if (route.Last == None || quest.Exit == 0)
                return;
            exits[count] = _now.Graph.Gates[route.Last / 2].Exit;
        }
    }

    private Choice Choose(int row, Quest quest)
    {
        Seeker seeker = SeekerOf(row);
        Finding route = _search.Towards(seeker, quest, _distances.Span);
        bool turnsAside = route.MetBlock;

        // Any exit will do for one who knows no way to its own.
        if (route.First == None && quest.Exit > ExitId.Nearest.Value)
            (route, turnsAside) = (_search.Towards(seeker, quest = Quest.AnyExit, _distances.Span), true);
        bool isInSight = route.First != None && _now.Graph.Ways[route.First].To == None;
        Choice signed = route.First == None && quest.Exit != 0 ? _exploration.BySigns(row, seeker, _distances.Span)
            : Choice.Undecided;
        if (signed.Way != None)
            return signed;
        if (!isInSight && _columns.ActsAs(row, Role.Follower)
            && _following.Advise(row, route.First != None) is var advice
            && (advice.Reason == Reason.Waiting ? !seeker.Flees
                : advice.Way != None && _search.Allows(seeker, advice.Way)))
            return advice;
        if (route.First == None)
            return _exploration.Choose(row, seeker, quest, _distances.Span);
        Finding best = _columns.Impatience[row] > 0 ? _impatience.Reconsider(row, seeker, quest, _distances.Span, route)
            : route;
        Reason reason = best.First != route.First ? Reason.Congestion
            : isInSight ? Reason.InSight : turnsAside ? Reason.Detour : Reason.KnownRoute;
        return new Choice(best.First, reason) { Distance = route.Cost };
    }
}
