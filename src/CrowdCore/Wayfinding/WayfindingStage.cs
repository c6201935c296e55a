using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>
/// MACES, of Pelechano, Allbeck and Badler, "Virtual Crowds": agents with a role go from room to room by what they
/// know. They look, then talk, and then those with news decide, as far as the step's budget allows.
/// </summary>
internal sealed class WayfindingStage
{
    // Above these levels of panic, the trained act untrained, and leaders follow.
    private const float LosesTraining = 0.5f, LosesLead = 0.8f;

    // It has entered a room when it is this far past the gate, m, so that jostling on the threshold changes nothing.
    private const double Threshold = 0.3;

    private readonly Situation _now;
    private readonly WayfindingColumns _columns;
    private readonly NavigationColumns _routes;
    private readonly RoutePlanner _planner;
    private readonly Occupancy _occupancy;
    private readonly Perception _perception;
    private readonly Conversations _conversations;
    private readonly Decisions _decisions;

    public WayfindingStage(
        NativeHeap heap, BodyColumns bodies, Geometry.Terrain terrain, NavigationStage navigation, EventLog events,
        Clock clock)
    {
        Building = new Building(bodies.Table, terrain, navigation.Atlas, clock);
        _now = new Situation(bodies, navigation.Routes, Building, events, clock);
        (_columns, _routes, _planner) = (_now.Columns, navigation.Routes, navigation.Planner);
        (_occupancy, _perception) = (new(heap, _now), new(heap, _now));
        (_conversations, _decisions) = (new(heap, _now, _occupancy), new(heap, _now, _occupancy, navigation));
    }

    public Building Building { get; }

    public WayfindingColumns Columns => _columns;

    /// <summary>In the numbers of a graph that may be newer than the last step's.</summary>
    public (Knowledge[] Rooms, Knowledge[] Gates) KnowledgeOf(int row, RoomGraph graph)
    {
        static Knowledge If(bool holds, Knowledge bit) => holds ? bit : Knowledge.None;
        bool hasMap = _columns.IsEnabled && _columns.HasMap[row] != 0;
        bool knowsAll = hasMap && _columns.ActsAs(row, Role.TrainedLeader);
        MentalMap map = _now.Maps.Copy(hasMap ? row : None, graph);
        (var rooms, var gates) = (new Knowledge[graph.Cells.Length], new Knowledge[graph.Gates.Length]);
        for (int room = 0; room < rooms.Length; room++)
        {
            rooms[room] = If(knowsAll || map.Knows(room), Knowledge.Known)
                | If(map.Explored.Has(room), Knowledge.Explored)
                | If(map.IsDeadEnd(room), Knowledge.DeadEnd) | If(map.Blocked.Has(room), Knowledge.Blocked);
        }
        for (int gate = 0; gate < gates.Length; gate++)
        {
            (int from, int to) = (graph.Gates[gate].From, graph.Gates[gate].To);
            gates[gate] = rooms[from] & rooms[to == None ? from : to] & Knowledge.Known
                | If(map.IsShut(gate), Knowledge.Blocked);
        }
        return (rooms, gates);
    }

    public void Check(StoredState stored)
    {
        _now.Maps.Check(stored);
        Building.Hazards.Marks.Check(stored);
        Building.Signs.Marks.Check(stored);
    }

    /// <summary>After destinations have moved, and before other routes are planned.</summary>
    public void Update()
    {
        if (!_columns.IsEnabled)
            return;
        _now.Table.Enable(Layer.Navigation);
        if (Building.Graph is not { } graph)
        {
            for (int row = 0; row < _now.Table.Count; row++)
                Dismiss(row);
            return;
        }
        (_now.Graph, _now.Work) = (graph, 0);
        bool isNewGraph = _now.Maps.Follow(graph);
        Building.Hazards.Survey(graph);
        Building.Signs.Survey(graph);
        _perception.Survey();
        _conversations.Begin();
        _decisions.Begin();
        var slowly = new Cadence(_now.Clock, 1.6);
        for (int row = 0; row < _now.Table.Count; row++)
        {
            if (Enlist(row, isNewGraph))
                Perceive(row, slowly);
        }
        _occupancy.Count();
        _conversations.Hold();
        Serve(slowly, new Cadence(_now.Clock, 0.4));
        if (_columns.Tells.Span(_now.Table.Count).Contains((int)Telling.Routes))
        {
            foreach (int room in _conversations.Rooms)
                _decisions.ShareRoute(room);
        }
    }

    /// <summary>Returns whether the agent finds its own way.</summary>
    private bool Enlist(int row, bool isNewGraph)
    {
        if (_columns.Role[row] == (int)Role.None || _now.Bodies.IsAway(row)
            || ((_columns.HasMap[row] == 0 || !_now.Maps.Holds(row)) && !_now.Maps.Begin(row)))
        {
            Dismiss(row);
            return false;
        }
        if (isNewGraph || _columns.HasMap[row] == 0 || _now.RoomOf(row) >= _now.Graph.Cells.Length
            || !_now.Guidance.Guides(row))
        {
            ClearChoice(row);
            (_columns.HasMap[row], _now.Guidance.Room[row], _columns.Entrance[row], _columns.Shunned[row]) =
                (1, 0, 0, 0);
            _now.Guidance.Leg[row] =
                (int)(_now.Guidance.Guides(row) ? (Guidance)_now.Guidance.Leg[row] : Guidance.Last);
        }
        float panic = _now.Bodies.Panic.IsEnabled ? _now.Bodies.Panic.Level[row] : 0;
        int role = _columns.Role[row] == (int)Role.ByPersonality ? (int)TakeRoleFromTraits(row) : _columns.Role[row];
        int acting = Math.Min(role, (int)(panic > LosesLead ? Role.Follower
            : panic > LosesTraining ? Role.UntrainedLeader : Role.TrainedLeader));
        if (acting != _columns.ActingRole[row])
            _routes.Reroute(row);
        _columns.ActingRole[row] = acting;
        if (_routes.State[row] == (int)TravelState.HostSteered)
        {
            ClearChoice(row);
            _columns.BoundFor[row] = 0;
        }
        return true;
    }

    private Role TakeRoleFromTraits(int row)
    {
        var traits = Traits.Of(_now.Bodies.Mind, row);
        _columns.Tells[row] = (int)(traits.Communicates ? Telling.Warnings : Telling.Nothing);
        _columns.Impatience[row] = traits.Impatience < 0.5 ? 0 : (float)(2 * traits.Impatience);
        return traits.Leadership < 0.5 ? Role.Follower : traits.IsTrained ? Role.TrainedLeader : Role.UntrainedLeader;
    }

    private void Dismiss(int row)
    {
        if (_now.Guidance.Guides(row))
            _routes.DropRoute(row);
        (_columns.HasMap[row], _columns.ActingRole[row], _now.Guidance.Room[row], _now.Guidance.Leg[row]) =
            (0, 0, 0, 0);
        _columns.BoundFor[row] = 0;
        ClearChoice(row);
    }

    private void ClearChoice(int row) =>
        (_now.Guidance.Gate[row], _columns.Reason[row], _columns.Leader[row], _columns.Authority[row]) = (0, 0, 0, 0);

    private void Perceive(int row, Cadence slowly)
    {
        if (_perception.HasNews)
            _perception.Age(row);
        int triangle = _now.Bodies.Triangle[row];
        if (triangle == None)
            return;
        bool hasEntered = _now.Graph.RoomOf[triangle] != _now.RoomOf(row) && TryEnter(row, _now.Graph.RoomOf[triangle]);
        if (_now.Bodies.Panic.IsEnabled && _now.Bodies.Panic.Level[row] > 0 && slowly.IsDue(_now.Table.Handles[row])
            && _perception.Forget(row, slowly))
            _routes.Reroute(row);
        if (_now.Bodies.Mind.Feels(row) && slowly.IsDue(_now.Table.Handles[row]) && !_now.Bodies.Mind.IsDead(row))
            _perception.Worry(row);
        if ((hasEntered || _perception.HasNews) && _perception.Look(row) | hasEntered)
        {
            _routes.Reroute(row);
            _conversations.Stir(_now.RoomOf(row));
        }
    }

    private bool TryEnter(int row, int room)
    {
        Double2 position = _now.Bodies.Position[row];
        (int entrance, double least) = (None, double.PositiveInfinity);
        foreach (int way in _now.Graph.WaysOut(room))
        {
            if (_now.Graph.Ways[way].To == _now.RoomOf(row) && _now.RoomOf(row) != None
                && _now.Graph.DistanceTo(way / 2, position) is var distance && distance < least)
                (entrance, least) = (way / 2, distance);
        }
        if (least < Threshold && _routes.IsWalking(row)
            && !_routes.Has(row, RouteFlags.NeedsRoute | RouteFlags.WantsReview)
            && (position - _routes.LegEnd[row]).Length > Threshold)
            return false;
        (_now.Guidance.Room[row], _now.Guidance.Gate[row], _columns.Entrance[row]) = (room + 1, 0, entrance + 1);
        _columns.Entries[row] = (_columns.Entries[row] + 1) & (int.MaxValue >> 1);
        return true;
    }

    /// <summary>From another row in each step, so that all get their turn when the budget runs out.</summary>
    private void Serve(Cadence slowly, Cadence often)
    {
        int count = _now.Table.Count;
        long budget = _planner.Budget;
        int first = (int)(RandomStream.Mix((ulong)_now.Clock.Step) % (uint)Math.Max(count, 1));
        for (int nth = 0, row = first; nth < count && _now.Work < budget; nth++, row = row + 1 == count ? 0 : row + 1)
        {
            if (!_now.Guidance.Guides(row) || _routes.State[row] == (int)TravelState.HostSteered)
                continue;
            ulong agent = _now.Table.Handles[row];
            if (!_routes.Has(row, RouteFlags.NeedsRoute) && _routes.IsWalking(row) && _now.RoomOf(row) != None
                && ((_columns.Impatience[row] > 0 && slowly.IsDue(agent) && _decisions.MayTurnFromQueue(row))
                    || (_columns.ActsAs(row, Role.Follower) && often.IsDue(agent) && _decisions.IsOutOfStep(row))))
                _routes.Reroute(row);

            // One on a threshold enters the room first.
            if (!_routes.Has(row, RouteFlags.NeedsRoute | RouteFlags.WantsReview) || _now.Bodies.Triangle[row] == None
                || _now.Graph.RoomOf[_now.Bodies.Triangle[row]] != _now.RoomOf(row))
                continue;
            if (_routes.Has(row, RouteFlags.NeedsRoute))
                _decisions.Decide(row);
            else
                _decisions.Review(row);
        }
    }
}
