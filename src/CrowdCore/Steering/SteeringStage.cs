using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Steering.Filters;
using CrowdCore.Steering.Forces;
using CrowdCore.Steering.Proxies;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Steering;

/// <summary>Turns preferred velocities into motion, and keeps every centre on the floor.</summary>
internal sealed unsafe class SteeringStage
{
    // Rows drift out of spatial order slowly, and putting them back costs a pass over every column.
    private const int StepsPerReorder = 32;
    private const int RowsPerChunk = 2048;

    private readonly BodyColumns _bodies;
    private readonly Scheduler _scheduler;
    private readonly StripIndex _index;
    private readonly Worker[] _workers;
    private readonly ChunkJob _capture, _show, _solve, _limit, _move;
    private readonly FilterChain _filters;
    private readonly RightOfWay _rightOfWay;
    private readonly ProxyMaker _proxies;
    private readonly Falls _falls;
    private readonly MotionLimits _limits;
    private readonly Coasting _coasting;
    private readonly Clock _clock;
    private readonly ForceSolver _forces;
    private NavMesh? _mesh;
    private bool _hasOrca;

    public SteeringStage(
        NativeHeap heap, BodyColumns bodies, StripIndex index, EventLog events, Scheduler scheduler, Clock clock)
    {
        (_bodies, _index, _scheduler, _clock) = (bodies, index, scheduler, clock);
        (_limits, _coasting) = (new MotionLimits(bodies, index, clock), new Coasting(bodies, index));
        Paces = new Paces(bodies, scheduler);
        Watch = new SteeringWatch(heap, bodies, index);
        var contact = new ContactColumns(bodies.Table);
        _falls = new Falls(heap, bodies, contact, index, events, clock);
        _filters = new FilterChain(heap, bodies, index);
        _rightOfWay = new RightOfWay(heap, bodies, index, _filters);
        _proxies = new ProxyMaker(heap, bodies, index, clock);
        _forces = new ForceSolver(
            heap, bodies, contact, _falls, _filters, _rightOfWay, index, events, scheduler, clock);
        _workers = [.. Enumerable.Range(0, scheduler.Workers)
            .Select(_ => new ProxyPlanes(heap, bodies, index, _proxies))
            .Select(proxies => new Worker(
                new NeighborSearch(heap, bodies, index), new Lookout(heap, bodies, index), proxies,
                new OrcaSolver(heap, bodies, index, _filters, _rightOfWay, proxies, Watch, clock),
                new Surroundings(bodies, index, clock)))];
        _show = (start, end, _) => Show(start, end);
        (_capture, _solve, _limit, _move) = ((start, end, _) => _index.Capture(start, end), Solve,
            (start, end, _) => _limits.Limit(start, end), (start, end, _) => Move(start, end));
    }

    public Paces Paces { get; }

    public SteeringWatch Watch { get; }

    /// <summary>Gives the models in use their layers, and indexes the agents, whose rows then stay put.</summary>
    public void Prepare(NavMesh? mesh)
    {
        bool hasPedvo = _bodies.AnyUses(SteeringModel.Pedvo);
        _hasOrca = hasPedvo || _bodies.AnyUses(SteeringModel.Orca);
        EnablePedvoLayers(hasPedvo, mesh is not null && _bodies.Table.IsEnabled(Layer.Navigation));
        _forces.EnableLayers();
        _index.Sort();
        if (_clock.Step % StepsPerReorder == 0)
            _index.ReorderTable();
        _scheduler.For(_index.Count, RowsPerChunk, _capture);
    }

    public void Step(NavMesh? mesh)
    {
        _mesh = mesh;
        Watch.Forget();
        _falls.Survey(mesh);
        _proxies.Make();
        _coasting.Select(mustSteerAll: _forces.IsNeeded || _proxies.All.Count > 0);
        foreach (Worker worker in _workers)
            worker.Proxies.Begin();
        if (_filters.IsNeeded)
            _filters.Begin();
        _rightOfWay.Begin();
        if (_filters.IsNeeded || _rightOfWay.IsUneven)
            _scheduler.For(_index.Count, RowsPerChunk, _show);
        _forces.Begin(mesh);
        _scheduler.For(_index.SteeredCount, NeighborSearch.ChunkSize, _solve);
        foreach (Worker worker in _workers)
            worker.Orca.SolveDeferred();
        _forces.Solve();
        _coasting.Undo();
        if (_bodies.Control.IsEnabled)
            _scheduler.For(_index.Count, RowsPerChunk, _limit);
        foreach (int absent in _index.Row.Span[_index.Count..])
            _bodies.Velocity[absent] = default;
        _scheduler.For(_bodies.Table.Count, RowsPerChunk, _move);
        _forces.Report();
        _falls.Report();
    }

    private void EnablePedvoLayers(bool hasPedvo, bool hasRoutes)
    {
        AgentTable table = _bodies.Table;
        if (hasPedvo)
            table.Enable(Layer.Intention);
        if (hasPedvo && hasRoutes)
        {
            table.Enable(Layer.Doorway);
            table.Enable(Layer.Wayportal);
        }
        if (table.IsEnabled(Layer.Intention))
            table.Enable(Layer.Side);
        if (table.IsEnabled(Layer.Doorway))
            table.Enable(Layer.Priority);
    }

    private void Show(int start, int end)
    {
        if (_filters.IsNeeded)
            _filters.Show(start, end);
        if (_rightOfWay.IsUneven)
            _rightOfWay.Show(start, end);
    }

    private void Solve(int start, int end, int nth)
    {
        Worker worker = _workers[nth];
        int neighbors = worker.Search.Find(start, end, _filters.IsNeeded ? Outlook.MaxPeople : 0);
        if (_filters.IsNeeded)
        {
            _filters.Apply(start, end, worker.Search, neighbors, worker.Lookout, _mesh);
            neighbors = worker.Search.Trim(start, end);
        }
        if (Watch.IsOn)
            Watch.KeepNeighbors(start, end, worker.Search, neighbors);
        worker.Proxies.Shortlist(start, end);
        if (_hasOrca)
            worker.Orca.Solve(start, end, worker.Search, neighbors, _mesh?.Walls, _forces.IsNeeded);
        if (_forces.IsNeeded)
            _forces.Load(start, end, worker.Search, neighbors, worker.Surroundings, worker.Proxies);
    }

    /// <summary>
    /// Wall planes keep bodies off walls, but only this walk through the mesh is exact. A move that it refuses is not
    /// made, so a centre can never cross a wall or leave the floor.
    /// </summary>
    private void Move(int start, int end)
    {
        Float2* position = _bodies.Position.Data, velocity = _bodies.Velocity.Data;
        int* triangle = _bodies.Triangle.Data;
        (NavMesh? mesh, float timeStep) = (_mesh, _clock.Delta);
        if (_bodies.Table.IsEnabled(Layer.Situation))
            _limits.HoldAtKerbs(start, end);
        int* asleep = _bodies.Detail.IsEnabled ? _bodies.Detail.Asleep.Data : null;
        for (int row = mesh is null ? Drift(start, end) : start; row < end; row++)
        {
            if (mesh is not null && asleep is not null && asleep[row] != 0)
                continue;
            Float2 from = position[row];
            var to = new Float2(from.X + velocity[row].X * timeStep, from.Y + velocity[row].Y * timeStep);
            bool allowed = Math.Abs(to.X) <= (float)Limits.Extent && Math.Abs(to.Y) <= (float)Limits.Extent;
            if (allowed && mesh is not null && triangle[row] != HalfEdge.None)
            {
                int reached = mesh.Walk(triangle[row], from, to);
                allowed = reached != HalfEdge.None;
                triangle[row] = allowed ? reached : triangle[row];
                if (allowed && !mesh.IsLevel)
                    _bodies.Elevation[row] = mesh.ElevationAt(reached, to);
            }
            if (allowed)
                position[row] = to;
            else
                velocity[row] = default;
        }
        _limits.Face(start, end);
    }

    /// <summary>With no walls: moves a vector of rows at a time, and returns the first that it left.</summary>
    private int Drift(int row, int end)
    {
        Float2* position = _bodies.Position.Data, velocity = _bodies.Velocity.Data;
        for (Vector<float> timeStep = Wide.Splat(_clock.Delta); row + Wide.Lanes / 2 <= end; row += Wide.Lanes / 2)
        {
            Vector<float> to = Vector.Load((float*)(position + row)) + Vector.Load((float*)(velocity + row)) * timeStep;
            if (!Vector.LessThanOrEqualAll(Vector.Abs(to), Wide.Splat((float)Limits.Extent)))
                break;
            to.Store((float*)(position + row));
        }
        return row;
    }

    /// <summary>One worker's scratch.</summary>
    private sealed record Worker(
        NeighborSearch Search, Lookout Lookout, ProxyPlanes Proxies, OrcaSolver Orca, Surroundings Surroundings);
}
