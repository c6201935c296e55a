using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>
/// One worker's ORCA: sets the new velocity of a chunk of agents, a batch of lanes at a time. Lanes with no feasible
/// velocity are set aside until they fill a batch of their own, because the fallback costs several times as much.
/// </summary>
internal sealed unsafe class OrcaSolver(NativeHeap heap, BodyColumns bodies, StripIndex index, Clock clock)
{
    // Walls fill the planes downwards from here and neighbours upwards, so lanes line up whatever their counts.
    private const int FirstNeighbor = WallPlanes.Capacity;
    private const int MaxPlanes = FirstNeighbor + KinematicSearch.Capacity + Limits.Neighbors;

    private const float MaxWallHorizon = 10, SqueezingHorizon = 0.3f;

    private readonly Vector<int>* _kinematic = heap.Allocate<Vector<int>>(KinematicSearch.Capacity);
    private readonly HalfPlanes* _planes = heap.Allocate<HalfPlanes>(MaxPlanes);
    private readonly HalfPlanes* _deferredPlanes = heap.Allocate<HalfPlanes>(MaxPlanes);
    private readonly HalfPlanes* _scratch = heap.Allocate<HalfPlanes>(MaxPlanes);
    private WallPlanes _wallPlanes;
    private Deferred _deferred;
    private bool _hasOtherModels;

    /// <summary>Agents of other models may be given a velocity too, which their own model then replaces.</summary>
    public void Solve(
        int start, int end, NeighborSearch search, int neighbors, WallIndex? walls, bool hasOtherModels)
    {
        _hasOtherModels = hasOtherModels;
        for (int rank = start; rank < end; rank += Wide.Lanes)
        {
            int lanes = Math.Min(Wide.Lanes, end - rank);
            Vector<int> ranks = Vector.Min(Vector<int>.Indices, new Vector<int>(lanes - 1)) + new Vector<int>(rank);
            Vector<int> rows = Wide.Gather(index.Row.Data, (int*)&ranks);
            if (hasOtherModels && !Wide.Any(AreOrca((int*)&rows)))
                continue;
            int first = walls is null ? FirstNeighbor : AddWalls(walls, (int*)&rows, lanes);
            int last = AddNeighbors(search, neighbors, rank - start, lanes, &ranks, (int*)&rows);
            SolveBatch((int*)&rows, lanes, first, last);
        }
        SolveDeferred();
    }

    private Vector<int> AreOrca(int* rows) =>
        Vector.Equals(Wide.Gather(bodies.Model.Data, rows), new Vector<int>((int)SteeringModel.Orca));

    private int AddWalls(WallIndex walls, int* rows, int lanes)
    {
        int first = FirstNeighbor;
        for (int lane = 0; lane < lanes; lane++)
        {
            int row = rows[lane];
            float horizon = Math.Max(bodies.WallTimeHorizon[row], clock.Delta), radius = bodies.Clearance(row);
            if (bodies.Control.IsEnabled && bodies.Control.MaxAcceleration[row] is > 0 and var braking)
                horizon = Math.Clamp((float)((Double2)bodies.Velocity[row]).Length / braking, horizon, MaxWallHorizon);
            radius *= bodies.Breadth(row);
            _wallPlanes.Find(walls, bodies.Position[row], bodies.Elevation[row], radius, bodies.MaxSpeed[row], horizon);
            for (int nth = 0; nth < _wallPlanes.Count; nth++)
            {
                if (FirstNeighbor - 1 - nth < first)
                    _planes[--first] = HalfPlanes.None;
                (Double2 normal, double offset) = _wallPlanes[nth];
                _planes[FirstNeighbor - 1 - nth].SetLane(lane, (float)normal.X, (float)normal.Y, (float)offset);
            }
        }
        return first;
    }

    [SkipLocalsInit]
    private int AddNeighbors(NeighborSearch search, int neighbors, int offset, int lanes, Vector<int>* ranks, int* rows)
    {
        Float4* motion = index.Motion.Data;
        float* radii = index.Radius.Data;
        Wide.Gather(motion, (int*)ranks, out Wide2 position, out Wide2 velocity);
        Vector<float> radius = Wide.Gather(radii, (int*)ranks);
        Vector<float> perHorizon = Vector<float>.One / Wide.Gather(bodies.TimeHorizon.Data, rows);
        var perStep = new Vector<float>(1 / clock.Delta);
        Vector<int> active = Wide.FirstLanes(lanes);
        int moved = index.Kinematic.Count == 0 ? 0 : KinematicSearch.Find(bodies, index, (int*)ranks, rows, _kinematic);
        bool isUneven = bodies.Control.IsEnabled;
        Vector<int> layers = isUneven ? Wide.Gather(index.Layers.Data, (int*)ranks) : default;
        Vector<int> slims = bodies.Table.IsEnabled(Layer.Navigation)
            ? Vector.GreaterThan(Wide.Gather(bodies.Slimming.Data, rows), default)
            : default;
        bool squeezes = Wide.Any(slims);
        perHorizon = Vector.ConditionalSelect(
            slims, Wide.Max(perHorizon, new Vector<float>(1 / SqueezingHorizon)), perHorizon);
        int nth = 0;
        for (; nth < moved + neighbors; nth++)
        {
            Vector<int> others = nth < moved ? _kinematic[nth] : search.Neighbors(nth - moved, offset);
            Vector<int> exists = Vector.GreaterThan(others, new Vector<int>(NeighborSearch.NoNeighbor)) & active;
            if (!Wide.Any(exists) && nth >= moved)
                break;
            others &= exists;
            Wide.Gather(motion, (int*)&others, out Wide2 otherPosition, out Wide2 otherVelocity);
            Vector<float> tieBreak = Vector.ConditionalSelect(
                Vector.LessThan(others, *ranks), Vector<float>.One, -Vector<float>.One);
            Vector<float> reach = radius + Wide.Gather(radii, (int*)&others);
            if (squeezes)
                reach -= RoomMade(rows, radius, others);
            Vector<float> change = OrcaPlanes.Between(
                otherPosition - position, velocity - otherVelocity, reach, perHorizon, perStep, tieBreak,
                out Wide2 normal);

            // Each of the two makes half the change, unless the other cannot be counted on.
            if (isUneven || _hasOtherModels)
                change = Vector.ConditionalSelect(Reciprocate(others, layers), change, change * 2);
            _planes[FirstNeighbor + nth].Set(exists, normal, Wide2.Dot(normal, velocity) + change * 0.5f);
        }
        return FirstNeighbor + nth;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector<int> Reciprocate(Vector<int> others, Vector<int> layers)
    {
        Vector<int> reciprocate = !bodies.Control.IsEnabled ? Vector<int>.AllBitsSet
            : Vector.GreaterThan(Wide.Gather(index.Avoids.Data, (int*)&others) & layers, default);
        if (!_hasOtherModels)
            return reciprocate;
        Vector<int> rows = Wide.Gather(index.Row.Data, (int*)&others);
        return reciprocate & AreOrca((int*)&rows);
    }

    /// <summary>
    /// Bodies turn sideways only to each other, and not to those going their way, or a jam would pack for ever.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector<float> RoomMade(int* rows, Vector<float> radius, Vector<int> others)
    {
        Vector<int> otherRows = Wide.Gather(index.Row.Data, (int*)&others);
        Wide.Gather(bodies.Passing.Data, rows, out Wide2 wish, out Wide2 slimming);
        Wide.Gather(bodies.Passing.Data, (int*)&otherRows, out Wide2 otherWish, out Wide2 otherSlimming);
        Vector<int> passes = Vector.LessThan(Wide2.Dot(wish, otherWish), new Vector<float>(0.2f))
            & Vector.GreaterThan(Wide.Gather(bodies.Slimming.Data, rows), default)
            & Vector.GreaterThan(otherSlimming.X, default);
        return (radius * slimming.X + Wide.Gather(index.Radius.Data, (int*)&others) * otherSlimming.X)
            & passes.As<int, float>();
    }

    [SkipLocalsInit]
    private void SolveBatch(int* rows, int lanes, int first, int end)
    {
        Wide2 preferred = Wide.Gather(bodies.PreferredVelocity.Data, rows);
        if (bodies.HasPace)
            preferred *= Wide.Gather(bodies.Pace.Data, rows);
        Vector<float> maxSpeed = Wide.Gather(bodies.MaxSpeed.Data, rows);
        Vector<int> failedAt = VelocityProgram.Nearest(_planes, first, end, preferred, maxSpeed, out Wide2 velocity);

        // Walls alone fail only by rounding, and standing still never crosses one.
        velocity = Wide2.Select(Vector.LessThan(failedAt, new Vector<int>(FirstNeighbor)), default, velocity);
        Store(velocity, rows, lanes);
        uint infeasible = Wide.Bits(Vector.LessThan(failedAt, new Vector<int>(end)) & Wide.FirstLanes(lanes));
        for (; infeasible != 0; infeasible &= infeasible - 1)
        {
            int lane = BitOperations.TrailingZeroCount(infeasible);
            Defer(lane, rows[lane], Wide.Lane(ref failedAt, lane), first, end);
        }
    }

    private void Defer(int lane, int row, int failedAt, int first, int end)
    {
        if (_deferred.Count == 0)
            (_deferred.First, _deferred.End) = (FirstNeighbor, FirstNeighbor);
        while (_deferred.First > first)
            _deferredPlanes[--_deferred.First] = HalfPlanes.None;
        while (_deferred.End < end)
            _deferredPlanes[_deferred.End++] = HalfPlanes.None;

        int slot = _deferred.Count++;
        float* from = (float*)(_planes + first) + lane, to = (float*)(_deferredPlanes + first) + slot;
        for (int plane = first; plane < end; plane++, from += 3 * Wide.Lanes, to += 3 * Wide.Lanes)
            (to[0], to[Wide.Lanes], to[2 * Wide.Lanes]) = (from[0], from[Wide.Lanes], from[2 * Wide.Lanes]);
        Wide.Lane(ref _deferred.Rows, slot) = row;
        Wide.Lane(ref _deferred.FailedAt, slot) = failedAt;
        if (_deferred.Count == Wide.Lanes)
            SolveDeferred();
    }

    [SkipLocalsInit]
    private void SolveDeferred()
    {
        if (_deferred.Count == 0)
            return;
        Vector<int> active = Wide.FirstLanes(_deferred.Count), rows = _deferred.Rows & active;
        Vector<int> failedAt =
            Vector.ConditionalSelect(active, _deferred.FailedAt, new Vector<int>(VelocityProgram.Feasible));

        // Spare lanes read row 0, which another worker may be writing; nothing is kept from them.
        Wide2 velocity = Wide.Gather(bodies.Velocity.Data, (int*)&rows);
        VelocityProgram.LeastViolation(
            _deferredPlanes, _scratch, _deferred.First, FirstNeighbor, _deferred.End, failedAt,
            Wide.Gather(bodies.MaxSpeed.Data, (int*)&rows), ref velocity);
        Store(velocity, (int*)&rows, _deferred.Count);
        _deferred.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Wide2 velocity, int* rows, int lanes)
    {
        Float2* stored = bodies.Velocity.Data;
        float* components = (float*)&velocity;
        for (int lane = 0; lane < lanes; lane++)
            stored[rows[lane]] = new Float2(components[lane], components[Wide.Lanes + lane]);
    }

    private struct Deferred
    {
        public int Count, First, End;
        public Vector<int> Rows, FailedAt;
    }
}
