using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Spatial.SearchBatch;

namespace CrowdCore.Spatial;

/// <summary>
/// One worker's search for each agent's nearest neighbours, one lane per agent. Neighbours are ordered by squared
/// distance cut to 13 bits of mantissa, then by rank; both paths below keep that order, for any vector width.
/// </summary>
internal sealed unsafe class NeighborSearch(NativeHeap heap, BodyColumns bodies, StripIndex index)
{
    /// <summary>The most agents in one call of <see cref="Find"/>.</summary>
    public const int ChunkSize = 256;

    public const int NoNeighbor = -1;

    private const int Stride = ChunkSize + Wide.MaxLanes;
    private const int InRegisters = 10, RememberedStrips = 16, WidestBatch = 40;

    private readonly int* _found = heap.Allocate<int>(Limits.Neighbors * Stride);
    private readonly Vector<int>* _keys = heap.Allocate<Vector<int>>(Limits.Neighbors);
    private readonly Vector<int>* _ranks = heap.Allocate<Vector<int>>(Limits.Neighbors);
    private readonly Vector<int>* _rows = heap.Allocate<Vector<int>>(1);

    // The element before the first stands for no neighbour.
    private readonly int* _candidates = heap.Allocate<int>(1 + MaxCandidates + 2 * Wide.MaxLanes) + 1;

    // Each is its own index. A load fills a vector with one for less than counting would.
    private readonly int* _numbers = Numbers(heap);

    // Where the last window began in each strip. The next usually begins a little further east.
    private readonly int[] _lastWest = new int[RememberedStrips];
    private int _mostAsked, _least;
    private bool _isPadded;

    /// <summary>
    /// For the agent at <paramref name="offset"/> in the last chunk and those after it: the ranks of their
    /// <paramref name="nth"/> neighbours. Filled up to the chunk's longest list, with <see cref="NoNeighbor"/>.
    /// </summary>
    public Vector<int> Neighbors(int nth, int offset) => Vector.Load(_found + nth * Stride + offset);

    /// <summary>
    /// Searches for a range of those who steer, and returns the longest list that any of them may have.
    /// </summary>
    /// <param name="start">The first of them.</param>
    /// <param name="end">The one after the last.</param>
    /// <param name="least">Those who ask for fewer, but not for none, get this many until <see cref="Trim"/>.</param>
    public int Find(int start, int end, int least = 0)
    {
        int wanted = 0;
        int* asked = bodies.MaxNeighbors.Data, rows = index.Row.Data;
        for (int nth = start; nth < end; nth++)
            wanted = Math.Max(wanted, asked[rows[index.Steered(nth)]]);
        _candidates[NoNeighbor] = NoNeighbor;
        (_mostAsked, _least, _isPadded) = (wanted, least, false);
        wanted = wanted == 0 ? 0 : Math.Max(wanted, least);
        int strip = index.FirstStripFrom(StripIndex.StripOf(index.Y.Data[index.Steered(start)]));
        for (int nth = start, lanes; nth < end && wanted > 0; nth += lanes)
        {
            int rank = index.Steered(nth);
            while (rank >= index.Strips[strip + 1].Start)
                strip++;

            // A batch keeps to one strip, and to a stretch of it that is not mostly sleepers.
            var beyond = new Vector<int>(Math.Min(index.Strips[strip + 1].Start, rank + WidestBatch));
            lanes = Math.Min(Wide.Lanes, end - nth);
            uint within = Wide.Bits(Vector.LessThan(index.Steered(nth, lanes), beyond));
            lanes = Math.Min(lanes, BitOperations.PopCount(within));
            FindForBatch(nth, lanes, strip, wanted, _found + (nth - start));
        }
        return wanted;
    }

    /// <summary>Cuts each list of the last search to what its agent asked for, and returns the longest.</summary>
    public int Trim(int start, int end)
    {
        for (int agent = start; _isPadded && agent < end; agent++)
        {
            for (int nth = bodies.MaxNeighbors[index.Row[index.Steered(agent)]]; nth < _least; nth++)
                _found[nth * Stride + agent - start] = NoNeighbor;
        }
        return _mostAsked;
    }

    [SkipLocalsInit]
    private void FindForBatch(int first, int lanes, int strip, int wanted, int* found)
    {
        // Spare lanes repeat the last agent, so they ask for nothing more.
        Vector<int> self = index.Steered(first, lanes);
        *_rows = index.OfSteered(index.Row.Data, first, lanes);
        int* rows = (int*)_rows;
        Vector<int> limit = Wide.Gather(bodies.MaxNeighbors.Data, rows);
        Vector<int> isShort = Vector.GreaterThan(limit, default) & Vector.LessThan(limit, new Vector<int>(_least));
        _isPadded |= Wide.Any(isShort);
        limit = Vector.ConditionalSelect(isShort, new Vector<int>(_least), limit);
        Vector<float> range = Wide.Gather(bodies.NeighborDistance.Data, rows);
        Vector<float> reach = Wide.Gather(bodies.SearchHint.Data, rows);
        var batch = new SearchBatch
        {
            Self = self,
            X = index.OfSteered(index.X.Data, first, lanes),
            Y = index.OfSteered(index.Y.Data, first, lanes),
            Elevation = index.IsMixed ? index.OfSteered(index.Elevation.Data, first, lanes) : default,
            Avoids = index.IsMixed ? index.OfSteered(index.Avoids.Data, first, lanes) : default,
            Layers = index.Layers.Data,
            RangeSquared = range * range,
        };

        // Look about as far as last time, and further only if some lane might have a nearer neighbour outside.
        Vector<float> needed;
        bool isInRegisters;
        while (true)
        {
            reach = Wide.Min(reach, range);
            SearchWindow window = SearchWindow.Around(batch, reach);
            isInRegisters = wanted <= InRegisters && TryKeepNearestInRegisters(batch, window, strip);
            if (!isInRegisters)
                KeepNearestInMemory(batch, window, wanted);
            Vector<int> farthest = _keys[wanted - 1];
            for (int nth = Vector.EqualsAll(limit, new Vector<int>(wanted)) ? 0 : wanted; nth > 0; nth--)
                farthest = Vector.ConditionalSelect(
                    Vector.LessThan(limit, new Vector<int>(nth)), nth > 1 ? _keys[nth - 2] : default, farthest);

            // The factor covers the bits cut from the keys.
            needed = Wide.Min(Vector.SquareRoot(farthest.As<int, float>()) * 1.001f, range);
            Vector<int> unsure = Vector.GreaterThan(needed, Wide.Max(reach, window.Margin(batch)));
            if (!Wide.Any(unsure))
                break;
            reach = Vector.ConditionalSelect(unsure, Wide.Min(needed, reach * 2 + Vector<float>.One), needed);
        }

        for (int nth = 0; nth < wanted; nth++)
        {
            Vector<int> exists = Vector.LessThan(_keys[nth], new Vector<int>(Vacant))
                & Vector.GreaterThan(limit, new Vector<int>(nth));
            (_ranks[nth] | ~exists).Store(found + nth * Stride);
        }
        int* candidates = _candidates;
        for (int* list = found, end = found + (isInRegisters ? wanted : 0) * Stride; list < end; list += Stride)
            Wide.Gather(candidates, list).Store(list);
        Vector<float> hint = needed * 1.05f + new Vector<float>(0.1f);
        Wide.Scatter(bodies.SearchHint.Data, rows, lanes, hint);
    }

    /// <summary>
    /// The usual case: each key carries its candidate's number in its low bits, so a min/max network sorts both. It
    /// leaves those numbers in place of ranks.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryKeepNearestInRegisters(in SearchBatch batch, in SearchWindow window, int ownStrip)
    {
        int count = ListCandidates(window, ownStrip);
        if (count > MaxCandidates)
            return false;
        new Vector<int>(index.Count).Store(_candidates + count);
        if (index.IsMixed)
            KeepNearestCandidates<Mixed>(batch, count);
        else
            KeepNearestCandidates<Flat>(batch, count);

        // The range is applied to the few who are left. A cut distance that equals the cut range could be either side.
        Vector<int> range = batch.RangeSquared.As<float, int>() & new Vector<int>(DistanceMask), isInDoubt = default;
        Vector<int>* keys = _keys, ranks = _ranks;
        for (int nth = 0; nth < InRegisters; nth++)
        {
            Vector<int> distance = keys[nth] & new Vector<int>(DistanceMask);
            ranks[nth] = keys[nth] - distance;
            keys[nth] = Vector.ConditionalSelect(Vector.LessThan(distance, range), distance, new Vector<int>(Vacant));
            isInDoubt |= Vector.Equals(distance, range);
        }
        return !Wide.Any(isInDoubt);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void KeepNearestCandidates<TFloors>(in SearchBatch batch, int count)
        where TFloors : struct
    {
        Vector<uint> k0, k1, k2, k3, k4, k5, k6, k7, k8, k9;
        k0 = k1 = k2 = k3 = k4 = k5 = k6 = k7 = k8 = k9 = new Vector<uint>(Vacant);
        float* x = index.X.Data, y = index.Y.Data, elevation = index.Elevation.Data;
        int* numbers = _numbers;
        for (int* ranks = _candidates, end = ranks + count; ranks < end; ranks += 4, numbers += 4)
        {
            Vector<uint> a = batch.NumberedKey<TFloors>(ranks, numbers, x, y, elevation);
            Vector<uint> b = batch.NumberedKey<TFloors>(ranks + 1, numbers + 1, x, y, elevation);
            Order(ref a, ref b);
            Vector<uint> c = batch.NumberedKey<TFloors>(ranks + 2, numbers + 2, x, y, elevation);
            Vector<uint> d = batch.NumberedKey<TFloors>(ranks + 3, numbers + 3, x, y, elevation);
            Order(ref c, ref d);
            Order(ref a, ref c);
            Order(ref b, ref d);
            Order(ref b, ref c);

            // Against the last four in reverse, they leave the ten least, rising and then falling. Batcher's bitonic
            // merge sorts that, in little more than half the steps of four insertions.
            (k9, k8, k7, k6) = (Vector.Min(k9, a), Vector.Min(k8, b), Vector.Min(k7, c), Vector.Min(k6, d));
            Order(ref k0, ref k8);
            Order(ref k1, ref k9);
            Order(ref k0, ref k1);
            Order(ref k2, ref k6);
            Order(ref k3, ref k7);
            Order(ref k4, ref k8);
            Order(ref k5, ref k9);
            Order(ref k2, ref k4);
            Order(ref k3, ref k5);
            Order(ref k6, ref k8);
            Order(ref k7, ref k9);
            Order(ref k2, ref k3);
            Order(ref k4, ref k5);
            Order(ref k6, ref k7);
            Order(ref k8, ref k9);
        }
        var keys = (Vector<uint>*)_keys;
        (keys[0], keys[1], keys[2], keys[3], keys[4]) = (k0, k1, k2, k3, k4);
        (keys[5], keys[6], keys[7], keys[8], keys[9]) = (k5, k6, k7, k8, k9);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref Vector<uint> less, ref Vector<uint> more)
    {
        Vector<uint> least = Vector.Min(less, more);
        more = Vector.Max(less, more);
        less = least;
    }

    private static int* Numbers(NativeHeap heap)
    {
        int* numbers = heap.Allocate<int>(MaxCandidates);
        for (int nth = 0; nth < MaxCandidates; nth++)
            numbers[nth] = nth;
        return numbers;
    }

    /// <summary>Lists the ranks in the window, rising; returns more than the list holds if they do not fit.</summary>
    private int ListCandidates(in SearchWindow window, int ownStrip)
    {
        float* y = index.Y.Data;
        int* candidates = _candidates;
        StripIndex.Strip* strips = index.Strips.Data;
        int count = 0, strip = ownStrip;
        while (strip > 0 && strips[strip - 1].Number >= window.FirstStrip)
            strip--;
        for (; strips[strip].Number <= window.LastStrip; strip++)
        {
            ref int last = ref _lastWest[strip & RememberedStrips - 1];
            int rank = last = index.FirstRankIn(strip, window.FirstCell, last);
            int end = index.FirstRankIn(strip, window.EndCell, rank);
            if (count + end - rank > MaxCandidates)
                return int.MaxValue;
            for (; rank < end; rank += Wide.Lanes)
            {
                Vector<float> ys = Vector.Load(y + rank);
                count += Wide.ListBits(
                    Wide.Bits(Vector.GreaterThanOrEqual(ys, Wide.Splat(window.South))
                        & Vector.LessThanOrEqual(ys, Wide.Splat(window.North)) & Wide.FirstLanes(end - rank)),
                    rank, candidates + count);
            }
        }
        return count;
    }

    /// <summary>For long lists and for piles of agents: an insertion sort on keys and ranks side by side.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void KeepNearestInMemory(in SearchBatch batch, in SearchWindow window, int wanted)
    {
        new Span<Vector<int>>(_keys, wanted).Fill(new Vector<int>(Vacant));
        float* x = index.X.Data, y = index.Y.Data, z = index.Elevation.Data;
        int strip = index.FirstStripFrom(window.FirstStrip);
        for (; index.Strips[strip].Number <= window.LastStrip; strip++)
        {
            int end = index.FirstRankFrom(strip, window.East);
            for (int rank = index.FirstRankFrom(strip, window.West); rank < end; rank++)
            {
                Vector<int> key = index.IsMixed ? batch.KeyOf<Mixed>(rank, x, y, z)
                    : batch.KeyOf<Flat>(rank, x, y, z);
                Vector<int> nearer = Vector.LessThan(key, _keys[wanted - 1]);
                for (int nth = wanted - 1; Wide.Any(nearer); nth--)
                {
                    int before = Math.Max(nth - 1, 0);
                    Vector<int> shifts = nth > 0 ? Vector.LessThan(key, _keys[before]) : default;
                    _keys[nth] = Pick(shifts, _keys[before], Pick(nearer, key, _keys[nth]));
                    _ranks[nth] = Pick(shifts, _ranks[before], Pick(nearer, new Vector<int>(rank), _ranks[nth]));
                    nearer = shifts;
                }
            }
        }

        static Vector<int> Pick(Vector<int> mask, Vector<int> set, Vector<int> clear) =>
            Vector.ConditionalSelect(mask, set, clear);
    }
}
