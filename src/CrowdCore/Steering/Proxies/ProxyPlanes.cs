using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Proxies;

/// <summary>
/// One worker's half-planes for the proxies that each agent sees. They have a budget of their own, so that they never
/// crowd out a real neighbour.
/// </summary>
internal sealed unsafe class ProxyPlanes(NativeHeap heap, BodyColumns bodies, StripIndex index, ProxyMaker proxies)
{
    public const int Capacity = 6;

    // The gap to a proxy's rim within which it is seen, m.
    private const float Sight = 3;

    private readonly NativeList<int> _nearby = new(heap);
    private readonly HalfPlanes* _planes = heap.Allocate<HalfPlanes>(Capacity);

    // For each plane last written: the gap to its proxy, and the lanes where that is not soft.
    private readonly Vector<float>* _gaps = heap.Allocate<Vector<float>>(Capacity);
    private readonly Vector<int>* _firm = heap.Allocate<Vector<int>>(Capacity);

    /// <summary>Before the workers start.</summary>
    public void Begin()
    {
        _nearby.Reserve(proxies.All.Capacity);
        _nearby.Clear();
    }

    /// <summary>Lists the proxies that a range of ranks might see.</summary>
    public void Shortlist(int start, int end)
    {
        _nearby.Clear();
        Box range = proxies.All.Count == 0 ? default : BoundsOf(start, end);
        for (int nth = 0; nth < proxies.All.Count; nth++)
        {
            if (IsInSight(proxies.All[nth], range))
                _nearby.Add(nth);
        }
    }

    /// <summary>Writes the planes of a vector of ranks, the nearest first, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(HalfPlanes* planes, int rank, int lanes, int* rows) =>
        _nearby.Count == 0 ? 0 : WriteNearest(planes, rank, lanes, rows);

    /// <summary>
    /// What must hold of a plane just written, however hard people press: going no deeper. Standing still always does.
    /// </summary>
    public HalfPlanes Barrier(in HalfPlanes plane, int nth)
    {
        HalfPlanes barrier = default;
        barrier.Set(_firm[nth], plane.Normal, Wide.Min(plane.Offset, default));
        return barrier;
    }

    /// <summary>A force model has no constraints, so for it the planes bend the preferred velocity.</summary>
    public Wide2 Deflect(in Wide2 preferred, int rank, int lanes, int* rows)
    {
        if (_nearby.Count == 0)
            return preferred;
        Wide2 velocity = preferred;
        VelocityProgram.Refine(
            _planes, 0, 0, Write(_planes, rank, lanes, rows), new PointGoal(preferred),
            Gather(bodies.MaxSpeed.Data, rows), Vector<int>.AllBitsSet, ref velocity);
        return velocity;
    }

    private bool IsInSight(in Proxy proxy, in Box range) => range.Overlaps(proxy.Only != Proxy.Nobody
        ? Box.Around(bodies.Position[proxy.Only])
        : Box.Around(proxy.Position, proxy.Radius + Sight + 0.1));

    private Box BoundsOf(int start, int end)
    {
        Box bounds = Box.Empty;
        for (int rank = start; rank < end; rank++)
            bounds = bounds.With(index.Motion[rank].First);
        return bounds;
    }

    [SkipLocalsInit]
    private int WriteNearest(HalfPlanes* planes, int rank, int lanes, int* rows)
    {
        Vector<int> ranks = StripIndex.Ranks(rank, lanes);
        Gather(index.Motion.Data, (int*)&ranks, out Wide2 position, out Wide2 velocity);
        Vector<float> radius = Gather(index.Radius.Data, (int*)&ranks);
        Vector<float> perHorizon = Vector<float>.One / Gather(bodies.TimeHorizon.Data, rows);
        Observers observers = ObserversAt(rows);
        for (int slot = 0; slot < Capacity; slot++)
            (_gaps[slot], _firm[slot], planes[slot]) = (Splat(Sight), default, HalfPlanes.None);
        (Box range, int used) = (BoundsOf(rank, rank + lanes), 0);
        foreach (int nth in _nearby.Span)
        {
            ref readonly Proxy proxy = ref proxies.All[nth];
            if (!IsInSight(proxy, range))
                continue;
            Wide2 offset = Wide2.Splat(proxy.Position) - position;
            Vector<float> gap = offset.Length - Splat(proxy.Radius), effort = EffortFor(proxy, observers);
            Vector<int> sees = LessThan(gap, _gaps[Capacity - 1]) & GreaterThan(effort, default);
            if (!Any(sees))
                continue;

            Wide2 towards = offset.Unit(), closing = velocity - Wide2.Splat(proxy.Velocity) + towards * proxy.Growth;
            Vector<float> change = OrcaPlanes.Between(
                offset, closing, radius + Splat(proxy.Radius), perHorizon, perHorizon, Vector<float>.One,
                out Wide2 normal);

            // An overlap is undone over the horizon, or a proxy that has just appeared would fling people aside; and
            // straight outwards, or there would be time to walk through.
            Vector<int> overlaps = LessThanOrEqual(gap, radius);
            normal = Wide2.Select(overlaps & GreaterThan(gap, Splat(1e-4f - proxy.Radius)), towards * -1, normal);
            change = ConditionalSelect(overlaps, (radius - gap) * perHorizon - Wide2.Dot(closing, normal), change);
            var plane = new HalfPlanes
            {
                Normal = normal,
                Offset = Wide2.Dot(normal, velocity) + Wide.Min(change * effort, change),
            };
            used = Math.Min(used + 1, Capacity);
            Insert(planes, used, plane, gap, proxy.IsSoft ? default : sees, sees);
        }
        return used;
    }

    private void Insert(
        HalfPlanes* planes, int used, HalfPlanes plane, Vector<float> gap, Vector<int> firm, Vector<int> mask)
    {
        for (int slot = 0; slot < used; slot++)
        {
            Vector<int> swaps = mask & LessThan(gap, _gaps[slot]), changed = (firm ^ _firm[slot]) & swaps;
            (_gaps[slot], gap) =
                (ConditionalSelect(swaps, gap, _gaps[slot]), ConditionalSelect(swaps, _gaps[slot], gap));
            (_firm[slot], firm) = (_firm[slot] ^ changed, firm ^ changed);
            (planes[slot], plane) = (Pick(swaps, plane, planes[slot]), Pick(swaps, planes[slot], plane));
        }

        static HalfPlanes Pick(Vector<int> mask, in HalfPlanes set, in HalfPlanes clear) => new()
        {
            Normal = Wide2.Select(mask, set.Normal, clear.Normal),
            Offset = ConditionalSelect(mask, set.Offset, clear.Offset),
        };
    }

    private Observers ObserversAt(int* rows) => new(
        Vector.Load(rows),
        bodies.Table.IsEnabled(Layer.Trail) ? Gather(proxies.Trail.Data, rows) : default,
        (bodies.Control.IsEnabled ? Gather(bodies.Control.Avoids.Data, rows) : Vector<int>.One)
            & GreaterThan(Gather(bodies.MaxNeighbors.Data, rows), default),
        bodies.Priority.IsEnabled ? Gather(bodies.Priority.Level.Data, rows) : default,
        Gather(bodies.Elevation.Data, rows));

    /// <summary>
    /// The share of the effort that each observer makes. A proxy never yields, so that is all of it, less the
    /// observer's right of way over the parent; and none for one from whom it is hidden.
    /// </summary>
    private Vector<float> EffortFor(in Proxy proxy, in Observers observers)
    {
        if (proxy.Only != Proxy.Nobody)
            return Where(Vector.Equals(observers.Rows, new Vector<int>(proxy.Only)), Vector<float>.One);
        Vector<float> lead =
            observers.Priority - Splat(bodies.Priority.IsEnabled ? bodies.Priority.Level[proxy.Parent] : 0);
        var layers = new Vector<int>(bodies.Control.IsEnabled ? bodies.Control.Layers[proxy.Parent] : 1);
        Vector<int> sees = ~Vector.Equals(observers.Rows, new Vector<int>(proxy.Parent))
            & ~Vector.Equals(observers.Rows, new Vector<int>(proxy.Ward))
            & GreaterThan(observers.Avoids & layers, default)
            & LessThan(Abs(observers.Elevation - Splat(bodies.Elevation[proxy.Parent])), Splat(Limits.BodyHeight));
        if (proxy.Trail != 0)
            sees &= ~Vector.Equals(observers.Trail, new Vector<int>(proxy.Trail));
        if (proxy.IsClaim)
            sees &= LessThan(lead, default);
        return Where(sees, Vector<float>.One - Share(lead));
    }

    private readonly record struct Observers(
        Vector<int> Rows, Vector<int> Trail, Vector<int> Avoids, Vector<float> Priority, Vector<float> Elevation);
}
