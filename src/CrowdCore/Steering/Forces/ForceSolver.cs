using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Steering.Filters;
using CrowdCore.Steering.Proxies;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// Runs HiDAC and social forces, which react to contact and so need short steps. A step is cut into equal parts that
/// share one neighbour search. In each, all read what the others showed before it, so their order does not matter.
/// Contact is worked out in every part, and the look at those further off in every third.
/// </summary>
internal sealed unsafe class ForceSolver
{
    /// <summary>The longest part of a step, s.</summary>
    public const float LongestPart = 1 / 30f;

    private const int RanksPerChunk = 512, PartsPerLook = 3;

    private readonly BodyColumns _bodies;
    private readonly StripIndex _index;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly Falls _falls;
    private readonly FilterChain _filters;
    private readonly RightOfWay _rightOfWay;
    private readonly Pushes _pushes;
    private readonly HidacAgents _hidac;
    private readonly SocialForceAgents _socialForce;
    private readonly NativeList<Batch> _batches;
    private readonly NativeList<Vector<int>> _neighbors;
    private readonly NativeList<WideWall> _walls;
    private readonly NativeList<Float4> _showings;
    private readonly ChunkJob _advance;
    private NavMesh? _mesh;
    private bool _hasHidac, _hasSocialForce;
    private int _slots, _parts, _part;

    public ForceSolver(
        NativeHeap heap, BodyColumns bodies, ContactColumns contact, Falls falls, FilterChain filters,
        RightOfWay rightOfWay, StripIndex index, EventLog events, Scheduler scheduler, Clock clock)
    {
        (_filters, _rightOfWay) = (filters, rightOfWay);
        (_bodies, _falls, _index, _scheduler, _clock) = (bodies, falls, index, scheduler, clock);
        (_batches, _neighbors, _walls, _showings) = (new(heap), new(heap), new(heap), new(heap));
        _pushes = new Pushes(bodies, contact, index, events, clock);
        _hidac = new HidacAgents(heap, bodies, contact, falls, clock);
        _socialForce = new SocialForceAgents(heap, bodies, clock);
        _advance = (start, end, _) => Advance(start, end);
    }

    public bool IsNeeded => _hasHidac || _hasSocialForce;

    public void EnableLayers()
    {
        (_hasHidac, _hasSocialForce) =
            (_bodies.AnyUses(SteeringModel.Hidac), _bodies.AnyUses(SteeringModel.SocialForce));
        if (_hasHidac)
        {
            _bodies.Table.Enable(Layer.Hidac);
            _bodies.Table.Enable(Layer.Side);
        }
        if (_hasSocialForce)
            _bodies.Table.Enable(Layer.SocialForce);
        if (IsNeeded)
            _bodies.Table.Enable(Layer.Contact);

        // Panic topples people, and the first fall should not have to wait for memory.
        if (IsNeeded && _bodies.Panic.IsEnabled)
            _bodies.Table.Enable(Layer.Control);
    }

    public void Begin(NavMesh? mesh)
    {
        _pushes.Forget();
        if (!IsNeeded)
            return;
        int batches = (_index.Room + Wide.Lanes - 1) / Wide.Lanes, ranks = batches * Wide.Lanes;
        _slots = Wide.Greatest(_bodies.MaxNeighbors.Span(_bodies.Table.Count)) + KinematicSearch.Capacity;
        (_mesh, _parts) = (mesh, (int)Math.Ceiling(_clock.Delta / LongestPart - 0.01));
        _batches.Resize(batches);
        _neighbors.Resize(batches * _slots);
        _walls.Resize(mesh is null ? 0 : batches * Surroundings.MaxWalls);
        _showings.Resize(4 * ranks);
        if (_hasHidac)
            _hidac.Begin(batches);
        if (_hasSocialForce)
            _socialForce.Begin(batches);
    }

    /// <summary>For a range of ranks whose neighbours have just been found.</summary>
    [SkipLocalsInit]
    public void Load(
        int start, int end, NeighborSearch search, int neighbors, Surroundings surroundings, ProxyPlanes proxies)
    {
        for (int rank = start; rank < end; rank += Wide.Lanes)
        {
            int nth = rank / Wide.Lanes;
            ref Batch batch = ref _batches[nth];
            Prefetch(nth + 1);
            LoadBodies(ref batch, rank, Math.Min(Wide.Lanes, end - rank), proxies);
            batch.Neighbors = _neighbors.Data + nth * _slots;
            batch.Walls = _walls.Data + nth * Surroundings.MaxWalls;
            (batch.NeighborCount, batch.WallCount) = (0, 0);
            if (Wide.Any(batch.IsHidac | batch.IsSocialForce))
            {
                surroundings.ListNeighbors(ref batch, search, rank - start, neighbors);
                if (_falls.AnyLie)
                    surroundings.DropFallen(ref batch);
                if (_mesh is not null)
                    surroundings.DropUnseen(ref batch, _mesh, surroundings.ListWalls(ref batch, _mesh.Walls));
            }
            if (Wide.Any(batch.IsHidac))
                _hidac.Load(nth, ref batch);
            if (Wide.Any(batch.IsSocialForce))
                _socialForce.Load(nth, ref batch);
            ShownBefore(0).ShowMotion(rank, batch);
            ShownBefore(0).ShowBearing(rank, batch);
        }
    }

    /// <summary>Leaves each agent of the two models with the velocity that takes it where its parts led.</summary>
    public void Solve()
    {
        for (_part = 0; IsNeeded && _part < _parts; _part++)
            _scheduler.For(_index.Count, RanksPerChunk, _advance);
    }

    public void Report()
    {
        if (IsNeeded)
            _pushes.Report();
    }

    /// <summary>Each kind of record has two lists, so that one can be written while the other is read.</summary>
    private Onlook ShownBefore(int part)
    {
        int ranks = _showings.Count / 4;
        return new Onlook(_showings.Data + part % 2 * ranks, _showings.Data + (2 + part / PartsPerLook % 2) * ranks);
    }

    /// <summary>
    /// The batches of a large crowd outgrow the cache, and are read in no order that it could foresee.
    /// </summary>
    private void Prefetch(int nth)
    {
        if (nth * Wide.Lanes >= _index.Count)
            return;
        Wide.Prefetch(_batches.Data + nth);
        Wide.Prefetch(_neighbors.Data + nth * _slots, _slots - KinematicSearch.Capacity);
        if (_hasHidac)
            Wide.Prefetch((HidacLanes*)Unsafe.AsPointer(ref _hidac[nth]));
        if (_hasSocialForce)
            Wide.Prefetch((SocialForceLanes*)Unsafe.AsPointer(ref _socialForce[nth]));
    }

    private void LoadBodies(ref Batch batch, int rank, int lanes, ProxyPlanes proxies)
    {
        Vector<int> ranks = StripIndex.Ranks(rank, lanes);
        Vector<int> rows = Wide.Gather(_index.Row.Data, (int*)&ranks);
        Vector<int> models = Wide.Gather(_bodies.Model.Data, (int*)&rows) & Wide.FirstLanes(lanes);
        Wide.Gather(_index.Motion.Data, (int*)&ranks, out batch.Start, out batch.Velocity);
        batch.Clearance = batch.Radius = Wide.Gather(_index.Radius.Data, (int*)&ranks);
        Wide2 intended = _filters.Intended(rank, (int*)&rows);
        Wide2 preferred = proxies.Deflect(intended, rank, lanes, (int*)&rows);
        Vector<int> immovable = default;
        for (int lane = 0; _bodies.Control.IsEnabled && lane < lanes; lane++)
        {
            Wide.Lane(ref immovable, lane) = _bodies.Control.IsImmovable(Wide.Lane(ref rows, lane)) ? -1 : 0;
            Wide.Lane(ref batch.Clearance, lane) = _bodies.Clearance(Wide.Lane(ref rows, lane));
        }
        if (_bodies.Table.IsEnabled(Layer.Navigation))
        {
            Vector<float> breadth = Vector<float>.One - Wide.Gather(_bodies.Slimming.Data, (int*)&rows);
            (batch.Radius, batch.Clearance) = (batch.Radius * breadth, batch.Clearance * breadth);
        }
        models = Vector.AndNot(models, immovable);
        (batch.Ranks, batch.Rows) = (ranks, rows);
        batch.IsHidac = Vector.Equals(models, new Vector<int>((int)SteeringModel.Hidac));
        batch.IsSocialForce = Vector.Equals(models, new Vector<int>((int)SteeringModel.SocialForce));
        batch.MaxSpeed = Wide.Gather(_bodies.MaxSpeed.Data, (int*)&rows);
        batch.Wish = Wide2.Select(immovable, batch.Velocity, preferred).Unit();
        batch.WishedSpeed = Wide.Min(preferred.Length, batch.MaxSpeed);
        batch.Urge = Wide.Min((_filters.IsNeeded ? _filters.Paced((int*)&rows) : intended).Length, batch.MaxSpeed);
        batch.Gait = Wide.Max(Wide2.Dot(batch.Velocity, batch.Wish), default);
        (batch.Moved, batch.Push, batch.Squeeze, batch.Baulked) = (default, default, default, default);
    }

    [SkipLocalsInit]
    private void Advance(int start, int end)
    {
        float seconds = _clock.Delta / _parts;
        (bool looks, int sharing) = (_part % PartsPerLook == 0, Math.Min(PartsPerLook, _parts - _part));
        var glance = new Glance(sharing * seconds, (sharing - 1) * seconds);
        (Onlook shown, Onlook next) = (ShownBefore(_part), ShownBefore(_part + 1));
        for (int rank = start; rank < end; rank += Wide.Lanes)
        {
            int nth = rank / Wide.Lanes;
            ref Batch batch = ref _batches[nth];
            Prefetch(nth + 1);
            for (int wall = 0; wall < batch.WallCount; wall++)
                batch.Walls[wall].SeeFrom(batch.Moved);
            if (Wide.Any(batch.IsHidac))
            {
                if (looks)
                    HidacPerception.Look(ref batch, ref _hidac[nth], shown, glance);
                HidacKernel.Advance(ref batch, ref _hidac[nth], shown, seconds);
            }
            if (Wide.Any(batch.IsSocialForce))
            {
                if (looks)
                {
                    SocialForceKernel.Look(ref batch, ref _socialForce[nth], shown, glance);
                    ForceLaws.Add(batch, ref _socialForce[nth], shown, _rightOfWay);
                }
                SocialForceKernel.Advance(ref batch, _socialForce[nth], shown, seconds);
            }
            batch.Moved += batch.Velocity * seconds;
            if (_part == _parts - 1)
            {
                Save(nth, ref batch);
                continue;
            }
            next.ShowMotion(rank, batch);
            if ((_part + 1) % PartsPerLook == 0)
                next.ShowBearing(rank, batch);
        }
    }

    private void Save(int nth, ref Batch batch)
    {
        Wide2 velocity = batch.Moved * (1 / _clock.Delta);
        Vector<int> driven = batch.IsHidac | batch.IsSocialForce;
        Wide.Scatter(_bodies.Velocity.Data, batch.Rows, driven, velocity);
        Vector<float> space = default;
        if (Wide.Any(batch.IsHidac))
        {
            _hidac.Save(nth, batch, velocity);
            space = Wide.Where(batch.IsHidac, _hidac[nth].Space);
        }
        if (Wide.Any(batch.IsSocialForce))
            _socialForce.Save(batch, velocity);
        _pushes.Weigh(batch, 1f / _parts, space);
    }
}
