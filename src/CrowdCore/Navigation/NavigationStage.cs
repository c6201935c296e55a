using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Navigation;

/// <summary>Turns destinations into preferred velocities before steering, and reports arrivals after it.</summary>
internal sealed unsafe class NavigationStage
{
    private const int RowsPerChunk = 512;
    private const RouteFlags News =
        RouteFlags.Finished | RouteFlags.Landed | RouteFlags.GotStuck | RouteFlags.GotCutOff;

    private readonly BodyColumns _bodies;
    private readonly AgentTable _table;
    private readonly Scheduler _scheduler;
    private readonly EventLog _events;
    private readonly NativeList<Intent> _intents;
    private readonly RouteFollower _follower;
    private readonly Courtesy _courtesy;
    private readonly Crossings _crossings;
    private readonly DetailStage _detail;
    private readonly ChunkJob _aim, _giveWay, _advance;

    public NavigationStage(
        NativeHeap heap, BodyColumns bodies, Terrain terrain, StripIndex index, EventLog events, Scheduler scheduler,
        Clock clock)
    {
        (_table, _events, _scheduler, _intents) = (bodies.Table, events, scheduler, new(heap));
        (_bodies, Routes) = (bodies, new NavigationColumns(_table));
        (Atlas, Doors) = (new Atlas(_table, terrain), new DoorTimetable(_table, terrain, clock));
        Itineraries = new Itineraries(bodies, Routes, Atlas, events);
        Planner = new RoutePlanner(heap, bodies, Routes, Atlas, scheduler);
        var openings = new Openings(bodies, Routes, clock);
        _follower = new RouteFollower(
            bodies, Routes, Itineraries, Atlas, openings, new Swings(bodies, Routes, index), _intents, clock);
        _courtesy = new Courtesy(bodies, Routes, openings, index, _intents, clock);
        _crossings = new Crossings(bodies, Routes, Atlas, events, clock);
        _detail = new DetailStage(heap, bodies, Routes, index, scheduler, clock);
        _aim = (start, end, _) => _follower.Aim(start, end);
        _giveWay = (start, end, _) => _courtesy.Apply(start, end);
        _advance = (start, end, _) => _follower.Advance(start, end);
    }

    public NavigationColumns Routes { get; }

    public Atlas Atlas { get; }

    public Exits Exits => Atlas.Exits;

    public Itineraries Itineraries { get; }

    public RoutePlanner Planner { get; }

    public DoorTimetable Doors { get; }

    /// <summary>Before routes are planned: moves doors, goals, and those who are on links.</summary>
    public void Prepare()
    {
        if (!Doors.IsEmpty && Doors.Update())
            Reroute(exitsOnly: false);
        if (!Routes.IsEnabled)
            return;
        _crossings.Carry();
        if (Itineraries.IsEnabled)
            Itineraries.Update();
    }

    /// <summary>Before agents are indexed.</summary>
    public void Plan(NavMesh? mesh)
    {
        if (Routes.IsEnabled)
            Planner.Plan(mesh);
    }

    public void BeforeSteering(NavMesh? mesh)
    {
        _detail.Update();
        if (!Routes.IsEnabled)
            return;
        _intents.Resize(_table.Count);
        _follower.BeginStep(mesh);
        _courtesy.BeginStep(mesh);
        _scheduler.For(_table.Count, RowsPerChunk, _aim);
        _scheduler.For(_table.Count, RowsPerChunk, _giveWay);
    }

    /// <summary>
    /// Puts another velocity in the place of its preferred one, after <see cref="BeforeSteering"/>. Unless that is
    /// meant to make headway, the agent is not stuck, however long it is kept from its route.
    /// </summary>
    public void Divert(int row, Double2 velocity, bool isHeadway)
    {
        _bodies.PreferredVelocity[row] = (Float2)velocity;
        if (_bodies.Wayportal.IsEnabled)
            _bodies.Wayportal.Opening[row] = default;
        if (!Routes.IsEnabled)
            return;
        if (!isHeadway)
            Routes.Patience.Reset(row);
        _bodies.Passing[row] =
            _bodies.Passing[row] with { First = (Float2)((Double2)_bodies.PreferredVelocity[row]).Unit() };
    }

    public void AfterSteering(NavMesh? mesh)
    {
        if (!Routes.IsEnabled)
            return;
        _scheduler.For(_table.Count, RowsPerChunk, _advance);

        // Downwards, so that the agent who takes a removed one's row has had its turn.
        for (int row = _table.Count - 1; row >= 0; row--)
        {
            if (Routes.Has(row, News))
                Report(row, mesh);
        }
    }

    /// <summary>Has routes planned again: everybody's, or only of those bound for an exit.</summary>
    public void Reroute(bool exitsOnly)
    {
        for (int row = 0; Routes.IsEnabled && row < _table.Count; row++)
        {
            if (!exitsOnly || Routes.Exit[row] != 0)
                Routes.Reroute(row);
        }
    }

    private void Report(int row, NavMesh? mesh)
    {
        RouteFlags news = Routes.Flags[row];
        Routes.Flags[row] &= ~News;
        if ((news & RouteFlags.GotCutOff) != 0)
            _events.Raise(EventKind.Unreachable, row);
        if ((news & RouteFlags.GotStuck) != 0)
            _events.Raise(EventKind.Stuck, row);
        if ((news & RouteFlags.Landed) != 0)
            _crossings.Land(row, mesh);
        else if ((news & RouteFlags.Finished) != 0)
            Finish(row);
    }

    private void Finish(int row)
    {
        if (Routes.NextLink[row] != 0)
        {
            _crossings.Start(row);
        }
        else if (Routes.Exit[row] != 0)
        {
            _events.Raise(EventKind.Exited, row, Routes.ChosenExit[row]);
            _table.RemoveAt(row);
        }
        else if (!Itineraries.PassWaypoint(row))
        {
            _events.Raise(EventKind.Arrived, row);
            Routes.State[row] = (int)TravelState.Arrived;
            Routes.Patience.Ticket[row] = 0;
        }
    }
}
