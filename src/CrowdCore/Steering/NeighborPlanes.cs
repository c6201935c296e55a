using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Steering.Filters;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>
/// One worker's half-planes from the neighbours of a batch. It goes over them in several short passes: as one loop,
/// each neighbour's loads, root and division make a chain too long for a processor to overlap with the next.
/// </summary>
internal sealed unsafe class NeighborPlanes(
    NativeHeap heap, BodyColumns bodies, StripIndex index, FilterChain filters, RightOfWay rightOfWay, Clock clock)
{
    public const int Capacity = KinematicSearch.Capacity + Limits.Neighbors;

    private const float SqueezingHorizon = 0.3f;

    private readonly Vector<int>* _kinematic = heap.Allocate<Vector<int>>(KinematicSearch.Capacity);
    private readonly Encounter* _encounters = heap.Allocate<Encounter>(Capacity);

    /// <summary>Whether some neighbours may steer by forces, and so do no share of the avoiding.</summary>
    public bool HasOtherModels { get; set; }

    /// <summary>For ranks from an offset in the search's chunk. Returns how many planes it wrote.</summary>
    [SkipLocalsInit]
    public int Write(
        HalfPlanes* planes, NeighborSearch search, int neighbors, int offset, int lanes, Vector<int>* ranks, int* rows)
    {
        Vector<int> active = Wide.FirstLanes(lanes);
        int count = 0;
        int moved = index.Kinematic.Count == 0 ? 0 : KinematicSearch.Find(bodies, index, (int*)ranks, rows, _kinematic);
        for (Encounter* each = _encounters; count < moved + neighbors; count++, each++)
        {
            Vector<int> others = count < moved ? _kinematic[count] : search.Neighbors(count - moved, offset);
            Vector<int> exists = Vector.GreaterThan(others, new Vector<int>(NeighborSearch.NoNeighbor)) & active;
            if (!Wide.Any(exists) && count >= moved)
                break;
            (each->Exists, each->Others) = (exists, others & exists);
        }
        Vector<float> perHorizon = Vector<float>.One / Wide.Gather(bodies.TimeHorizon.Data, rows);
        if (filters.IsNeeded)
            perHorizon /= Foresight(rows);
        Encounter* end = _encounters + count;
        Meet(end, ranks);
        if (bodies.Table.IsEnabled(Layer.Navigation))
            Squeeze(end, rows, &perHorizon);
        if (bodies.Control.IsEnabled || HasOtherModels)
            FindWhoReciprocates(end, ranks);
        if (rightOfWay.IsUneven)
            Settle(end, ranks, rows);
        Measure(end, &perHorizon);
        Finish(end, ranks, planes);
        return count;
    }

    /// <summary>Each of two makes half the change, unless a later pass finds otherwise.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Meet(Encounter* end, Vector<int>* ranks)
    {
        Float4* motion = index.Motion.Data;
        float* radii = index.Radius.Data;
        Wide.Gather(motion, (int*)ranks, out Wide2 position, out Wide2 velocity);
        Vector<float> radius = Wide.Gather(radii, (int*)ranks);
        for (Encounter* each = _encounters; each < end; each++)
        {
            Wide.Gather(motion, (int*)&each->Others, out Wide2 otherPosition, out Wide2 otherVelocity);
            each->Reach = radius + Wide.Gather(radii, (int*)&each->Others);
            each->Offset = otherPosition - position;
            each->Theirs = otherVelocity;
            each->Own = velocity;
            each->Share = Wide.Splat(0.5f);
        }
    }

    /// <summary>
    /// Bodies turn sideways only to each other, and not to those going their way, or a jam would pack for ever.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Squeeze(Encounter* end, int* rows, Vector<float>* perHorizon)
    {
        Vector<int> slims = Vector.GreaterThan(Wide.Gather(bodies.Slimming.Data, rows), default);
        if (!Wide.Any(slims))
            return;
        *perHorizon = Wide.Select(slims, Wide.Max(*perHorizon, Wide.Splat(1 / SqueezingHorizon)), *perHorizon);
        Wide.Gather(bodies.Passing.Data, rows, out Wide2 wish, out Wide2 slimming);
        Vector<float> given = Wide.Gather(bodies.Radius.Data, rows) * slimming.X;
        for (Encounter* each = _encounters; each < end; each++)
        {
            Vector<int> otherRows = Wide.Gather(index.Row.Data, (int*)&each->Others);
            Wide.Gather(bodies.Passing.Data, (int*)&otherRows, out Wide2 otherWish, out Wide2 otherSlimming);
            Vector<int> passes = Vector.LessThan(Wide2.Dot(wish, otherWish), Wide.Splat(0.2f)) & slims
                & Vector.GreaterThan(otherSlimming.X, default);
            each->Reach -= Wide.Where(
                passes, given + Wide.Gather(index.Radius.Data, (int*)&each->Others) * otherSlimming.X);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindWhoReciprocates(Encounter* end, Vector<int>* ranks)
    {
        Vector<int> layers = bodies.Control.IsEnabled ? Wide.Gather(index.Layers.Data, (int*)ranks) : default;
        for (Encounter* each = _encounters; each < end; each++)
        {
            Vector<int> reciprocates = !bodies.Control.IsEnabled ? Vector<int>.AllBitsSet
                : Vector.GreaterThan(Wide.Gather(index.Avoids.Data, (int*)&each->Others) & layers, default);
            if (HasOtherModels)
            {
                Vector<int> rows = Wide.Gather(index.Row.Data, (int*)&each->Others);
                reciprocates &= BodyColumns.UseObstacles(Wide.Gather(bodies.Model.Data, (int*)&rows));
            }
            each->Share = Wide.Select(reciprocates, Wide.Splat(0.5f), Vector<float>.One);
        }
    }

    /// <summary>Moves the velocity of whoever has the right of way towards their claim.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Settle(Encounter* end, Vector<int>* ranks, int* rows)
    {
        Claims own = rightOfWay.Of((int*)ranks);
        Vector<int> sharesSlack = Vector.GreaterThan(Wide.Gather(bodies.Priority.SharesSlack.Data, rows), default);
        for (Encounter* each = _encounters; each < end; each++)
        {
            Claims theirs = rightOfWay.Of((int*)&each->Others);
            Vector<float> right = Wide.Where(
                Vector.LessThan(each->Share, Vector<float>.One), own.Over(theirs, each->Offset.Length - each->Reach));
            each->Own += (own.Velocity - each->Own) * Wide.Max(right, default);
            each->Theirs += (theirs.Velocity - each->Theirs) * Wide.Max(-right, default);
            (each->Relief, each->SharesSlack) = (right * 0.5f, sharesSlack);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Measure(Encounter* end, Vector<float>* perHorizon)
    {
        Vector<float> perStep = Wide.Splat(1 / clock.Delta), horizon = *perHorizon;
        for (Encounter* each = _encounters; each < end; each++)
            each->Cone.Measure(each->Offset, each->Own - each->Theirs, each->Reach, horizon, perStep);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Finish(Encounter* end, Vector<int>* ranks, HalfPlanes* plane)
    {
        bool isUneven = rightOfWay.IsUneven;
        for (Encounter* each = _encounters; each < end; each++, plane++)
        {
            Vector<float> tieBreak =
                Wide.Select(Vector.LessThan(each->Others, *ranks), Vector<float>.One, Wide.Splat(-1));
            Vector<float> change = each->Cone.Escape(
                each->Offset, each->Own - each->Theirs, each->Reach, tieBreak, out Wide2 normal);
            Vector<float> share = each->Share;
            if (isUneven)
                share -= Wide.Where(~(each->SharesSlack & Vector.LessThan(change, default)), each->Relief);
            plane->Set(each->Exists, normal, Wide2.Dot(normal, each->Own) + change * share);
        }
    }

    /// <summary>
    /// The share of its time horizon that each agent uses. PedVO's fall with the density filter's limit, or a jam
    /// would make them too timid to fill a door.
    /// </summary>
    private Vector<float> Foresight(int* rows)
    {
        const float FullFrom = 2, Least = 0.4f;
        Vector<float> share = Wide.Share(Wide.Gather(bodies.Intention.SpeedLimit.Data, rows) * (1 / FullFrom));
        return Wide.Select(
            Vector.Equals(Wide.Gather(bodies.Model.Data, rows), new Vector<int>((int)SteeringModel.Pedvo)),
            Wide.Max(share, Wide.Splat(Least)), Vector<float>.One);
    }

    /// <summary>Each lane's agent and one of its neighbours.</summary>
    private struct Encounter
    {
        /// <summary>The neighbour's rank, or zero where there is none.</summary>
        public Vector<int> Others, Exists;

        /// <summary>From the agent to the neighbour, and the velocities that the two are taken to have.</summary>
        public Wide2 Offset, Own, Theirs;

        /// <summary>The sum of the radii, and the part of the change that the agent makes.</summary>
        public Vector<float> Reach, Share;

        public OrcaPlanes.Cone Cone;

        /// <summary>
        /// With right of way: what comes off the share, and where that holds only of a change for the worse.
        /// </summary>
        public Vector<float> Relief;
        public Vector<int> SharesSlack;
    }
}
