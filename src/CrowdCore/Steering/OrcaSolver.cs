using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Steering.Filters;
using CrowdCore.Steering.Proxies;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>
/// One worker's ORCA and PedVO: sets the new velocity of a chunk of agents, a batch of lanes at a time. Lanes with no
/// feasible velocity are set aside until they fill a batch of their own, because the fallback costs several times more.
/// </summary>
internal sealed unsafe class OrcaSolver(
    NativeHeap heap, BodyColumns bodies, StripIndex index, FilterChain filters, RightOfWay rightOfWay,
    ProxyPlanes proxies, SteeringWatch watch, Clock clock)
{
    // Walls fill the planes downwards from here and neighbours upwards, so lanes line up whatever their counts.
    private const int FirstNeighbor = WallPlanes.Capacity + ProxyPlanes.Capacity;
    public const int MaxPlanes = FirstNeighbor + NeighborPlanes.Capacity + ProxyPlanes.Capacity + 2;

    private const float MaxWallHorizon = 10;

    private readonly NeighborPlanes _neighbors = new(heap, bodies, index, filters, rightOfWay, clock);
    private readonly HalfPlanes* _planes = heap.Allocate<HalfPlanes>(MaxPlanes);
    private readonly HalfPlanes* _deferredPlanes = heap.Allocate<HalfPlanes>(MaxPlanes);
    private readonly HalfPlanes* _scratch = heap.Allocate<HalfPlanes>(MaxPlanes);

    // A batch's ranks and rows. On the stack they would be misaligned, and reading a lane back would stall.
    private readonly Vector<int>* _ranks = heap.Allocate<Vector<int>>(1), _rows = heap.Allocate<Vector<int>>(1);
    private WallPlanes _wallPlanes;
    private Deferred _deferred;

    /// <summary>Agents of other models may be given a velocity too, which their own model then replaces.</summary>
    public void Solve(
        int start, int end, NeighborSearch search, int neighbors, WallIndex? walls, bool hasOtherModels)
    {
        _neighbors.HasOtherModels = hasOtherModels;
        for (int nth = start; nth < end; nth += Wide.Lanes)
        {
            int lanes = Math.Min(Wide.Lanes, end - nth);
            int* rows = (int*)_rows;
            (*_ranks, *_rows) = (index.Steered(nth, lanes), index.OfSteered(index.Row.Data, nth, lanes));
            if (hasOtherModels && !Wide.Any(UseObstacles(rows)))
                continue;
            int first = walls is null ? FirstNeighbor : AddWalls(walls, rows, lanes);
            int count = _neighbors.Write(_planes + FirstNeighbor, search, neighbors, nth - start, lanes, _ranks, rows);
            SolveBatch(nth, rows, lanes, first, FirstNeighbor + count);
        }
    }

    private Vector<int> UseObstacles(int* rows) => BodyColumns.UseObstacles(Wide.Gather(bodies.Model.Data, rows));

    private int AddWalls(WallIndex walls, int* rows, int lanes)
    {
        int first = FirstNeighbor;
        for (int lane = 0; lane < lanes; lane++)
        {
            int row = rows[lane];
            float horizon = Math.Max(bodies.WallTimeHorizon[row], clock.Delta), radius = bodies.Clearance(row);
            if (bodies.Detail.IsEnabled)
                horizon = Math.Max(horizon, bodies.Detail.Interval[row] * clock.Delta);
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
    private void SolveBatch(int batch, int* rows, int lanes, int first, int end)
    {
        Wide2 preferred = filters.Intended(batch, rows), velocity;
        Vector<float> maxSpeed = Wide.Gather(bodies.MaxSpeed.Data, rows);
        int last = end + proxies.Write(_planes + end, batch, lanes, rows);
        if (watch.IsOn)
            watch.KeepPlanes(rows, lanes, new ReadOnlySpan<HalfPlanes>(_planes + first, last - first));

        // These are as binding as walls, or a press of people would push each other through a police line.
        for (int nth = end; nth < last; nth++)
            _planes[--first] = proxies.Barrier(_planes[nth], nth - end);
        Vector<int> failedAt;
        if (bodies.Wayportal.IsEnabled && bodies.Table.IsEnabled(Layer.Navigation)
            && SegmentGoal.Of(bodies.Wayportal, rows, preferred, maxSpeed) is var segment
            && Wide.Any(segment.IsOpen))
        {
            segment.WriteWedge(_planes + last, segment.IsOpen);
            failedAt = Solve(segment, first, end, last + 2, maxSpeed, out velocity);
            velocity = Wide2.Select(
                Vector.LessThan(failedAt, new Vector<int>(end)), velocity,
                segment.Stretched(velocity, _planes, first, last));
        }
        else
        {
            failedAt = Solve(new PointGoal(preferred), first, end, last, maxSpeed, out velocity);
        }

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

    /// <summary>The planes of proxies and wedges follow the end, and count only where they leave a velocity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Solve<TGoal>(
        in TGoal goal, int first, int end, int last, in Vector<float> maxSpeed, out Wide2 velocity)
        where TGoal : struct, IVelocityGoal
    {
        Vector<int> failedAt = VelocityProgram.Nearest(_planes, first, end, goal, maxSpeed, out velocity);
        if (last > end)
        {
            Vector<int> isFeasible = Vector.Equals(failedAt, new Vector<int>(VelocityProgram.Feasible));
            VelocityProgram.Refine(_planes, first, end, last, goal, maxSpeed, isFeasible, ref velocity);
        }
        return failedAt;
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

    /// <summary>Must also follow a step's last <see cref="Solve"/>.</summary>
    [SkipLocalsInit]
    public void SolveDeferred()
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
