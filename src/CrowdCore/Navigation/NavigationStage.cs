using CrowdCore.Geometry;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Navigation;

/// <summary>Turns destinations into preferred velocities before steering, and reports arrivals after it.</summary>
internal sealed unsafe class NavigationStage
{
    private const int RowsPerChunk = 512;
    private readonly AgentTable _table;
    private readonly Scheduler _scheduler;
    private readonly EventLog _events;
    private readonly RouteFollower _follower;
    private readonly ChunkJob _aim, _advance;

    public NavigationStage(
        NativeHeap heap, BodyColumns bodies, EventLog events, Scheduler scheduler, Clock clock)
    {
        (_table, _events, _scheduler) = (bodies.Table, events, scheduler);
        Routes = new NavigationColumns(_table);
        Planner = new RoutePlanner(heap, bodies, Routes, Exits, events);
        _follower = new RouteFollower(bodies, Routes, Exits, clock);
        _aim = (start, end, _) => _follower.Aim(start, end);
        _advance = (start, end, _) => _follower.Advance(start, end);
    }

    public NavigationColumns Routes { get; }

    public Exits Exits { get; } = new();

    public RoutePlanner Planner { get; }

    public void BeforeSteering(NavMesh? mesh)
    {
        if (!Routes.IsEnabled)
            return;
        _follower.BeginStep(mesh);
        Planner.Plan(mesh);
        _scheduler.For(_table.Count, RowsPerChunk, _aim);
    }

    public void AfterSteering()
    {
        if (!Routes.IsEnabled)
            return;
        _scheduler.For(_table.Count, RowsPerChunk, _advance);

        // Downwards, so that the agent who takes a removed one's row has had its turn.
        RouteFlags* flags = Routes.Flags.Data;
        for (int row = _table.Count - 1; row >= 0; row--)
        {
            if ((flags[row] & RouteFlags.Finished) != 0)
                Finish(row);
        }
    }

    /// <summary>Has routes planned again: everybody's, or only of those bound for an exit.</summary>
    public void Reroute(bool exitsOnly)
    {
        Planner.ExitsChanged();
        for (int row = 0; Routes.IsEnabled && row < _table.Count; row++)
        {
            if (!exitsOnly || Routes.Exit[row] != 0)
                Routes.Reroute(row);
        }
    }

    /// <summary>For a restore, which brings the routes that go with them.</summary>
    public void ReplaceExits(Registry<Exit> exits)
    {
        Exits.Become(exits);
        Planner.ExitsChanged();
    }

    private void Finish(int row)
    {
        Routes.Flags[row] &= ~RouteFlags.Finished;
        _events.Raise(Routes.Exit[row] == 0 ? EventKind.Arrived : EventKind.Exited, row, Routes.ChosenExit[row]);
        if (Routes.Exit[row] == 0)
            Routes.State[row] = (int)TravelState.Arrived;
        else
            _table.RemoveAt(row);
    }
}
