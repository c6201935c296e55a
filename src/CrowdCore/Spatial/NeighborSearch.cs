using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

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
    private const int InRegisters = 10, RememberedStrips = 16;
    private const int CandidateBits = 10, MaxCandidates = 1 << CandidateBits, DistanceMask = -MaxCandidates;

    // The bits of infinity: above every real key.
    private const int Vacant = 0x7F800000;

    private readonly int* _found = heap.Allocate<int>(Limits.Neighbors * Stride);
    private readonly Vector<int>* _keys = heap.Allocate<Vector<int>>(Limits.Neighbors);
    private readonly Vector<int>* _ranks = heap.Allocate<Vector<int>>(Limits.Neighbors);
    private readonly int* _candidates = heap.Allocate<int>(MaxCandidates + Wide.MaxLanes);

    // Where the last window began in each strip. The next usually begins a little further east.
    private readonly int[] _lastWest = new int[RememberedStrips];
    private int _mostAsked, _least;
    private bool _isPadded;

    /// <summary>
    /// For the agent at <paramref name="offset"/> in the last chunk and those after it: the ranks of their
    /// <paramref name="nth"/> neighbours. Filled up to the chunk's longest list, with <see cref="NoNeighbor"/>.
    /// </summary>
    public Vector<int> Neighbors(int nth, int offset) => Vector.Load(_found + nth * Stride + offset);

    /// <summary>Searches for a range of ranks, and returns the longest list that any of them may have.</summary>
    /// <param name="start">The first rank.</param>
    /// <param name="end">The rank after the last.</param>
    /// <param name="least">Those who ask for fewer, but not for none, get this many until <see cref="Trim"/>.</param>
    public int Find(int start, int end, int least = 0)
    {
        int wanted = 0;
        for (int rank = start; rank < end; rank++)
            wanted = Math.Max(wanted, bodies.MaxNeighbors[index.Row[rank]]);
        (_mostAsked, _least, _isPadded) = (wanted, least, false);
        wanted = wanted == 0 ? 0 : Math.Max(wanted, least);
        int strip = index.FirstStripFrom(StripIndex.StripOf(index.Y.Data[start]));
        for (int rank = start, lanes; rank < end && wanted > 0; rank += lanes)
        {
            if (rank == index.Strips[strip + 1].Start)
                strip++;
            lanes = Math.Min(Wide.Lanes, Math.Min(end, index.Strips[strip + 1].Start) - rank);
            FindForBatch(rank, lanes, strip, wanted, _found + (rank - start));
        }
        return wanted;
    }

    /// <summary>Cuts each list of the last search to what its agent asked for, and returns the longest.</summary>
    public int Trim(int start, int end)
    {
        for (int rank = start; _isPadded && rank < end; rank++)
        {
            for (int nth = bodies.MaxNeighbors[index.Row[rank]]; nth < _least; nth++)
                _found[nth * Stride + rank - start] = NoNeighbor;
        }
        return _mostAsked;
    }

    [SkipLocalsInit]
    private void FindForBatch(int first, int lanes, int strip, int wanted, int* found)
    {
        // Spare lanes repeat the last agent, so they ask for nothing more.
        Vector<int> self = StripIndex.Ranks(first, lanes);
        Vector<int> rows = Wide.Gather(index.Row.Data, (int*)&self);
        Vector<int> limit = Wide.Gather(bodies.MaxNeighbors.Data, (int*)&rows);
        Vector<int> isShort = Vector.GreaterThan(limit, default) & Vector.LessThan(limit, new Vector<int>(_least));
        _isPadded |= Wide.Any(isShort);
        limit = Vector.ConditionalSelect(isShort, new Vector<int>(_least), limit);
        Vector<float> range = Wide.Gather(bodies.NeighborDistance.Data, (int*)&rows);
        Vector<float> reach = Wide.Gather(bodies.SearchHint.Data, (int*)&rows);
        var batch = new Batch
        {
            Self = self,
            X = Wide.Gather(index.X.Data, (int*)&self),
            Y = Wide.Gather(index.Y.Data, (int*)&self),
            Elevation = index.IsMixed ? Wide.Gather(index.Elevation.Data, (int*)&self) : default,
            Avoids = index.IsMixed ? Wide.Gather(index.Avoids.Data, (int*)&self) : default,
            Layers = index.Layers.Data,
            RangeSquared = range * range,
        };

        // Look about as far as last time, and further only if some lane might have a nearer neighbour outside.
        Vector<float> needed;
        while (true)
        {
            reach = Wide.Min(reach, range);
            Window window = Window.Around(batch, reach);
            if (wanted > InRegisters || !TryKeepNearestInRegisters(batch, window, strip))
                KeepNearestInMemory(batch, window, wanted);
            Vector<int> farthest = Vector<int>.Zero;
            for (int nth = 0; nth < wanted; nth++)
                farthest =
                    Vector.ConditionalSelect(Vector.Equals(limit, new Vector<int>(nth + 1)), _keys[nth], farthest);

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
            Vector.ConditionalSelect(exists, _ranks[nth], new Vector<int>(NoNeighbor)).Store(found + nth * Stride);
        }
        Vector<float> hint = needed * 1.05f + new Vector<float>(0.1f);
        for (int lane = 0; lane < lanes; lane++)
            bodies.SearchHint[Wide.Lane(ref rows, lane)] = Wide.Lane(ref hint, lane);
    }

    /// <summary>
    /// The usual case: each key carries its candidate's number in its low bits, so a min/max network sorts both.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryKeepNearestInRegisters(in Batch batch, in Window window, int ownStrip)
    {
        int count = ListCandidates(window, ownStrip);
        if (count > MaxCandidates)
            return false;
        if (index.IsMixed)
            KeepNearestCandidates<Mixed>(batch, count);
        else
            KeepNearestCandidates<Flat>(batch, count);
        for (int nth = 0; nth < InRegisters; nth++)
        {
            Vector<int> candidate = _keys[nth] & new Vector<int>(~DistanceMask);
            _ranks[nth] = Wide.Gather(_candidates, (int*)&candidate);
            _keys[nth] &= new Vector<int>(DistanceMask);
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void KeepNearestCandidates<TFloors>(in Batch batch, int count)
        where TFloors : struct
    {
        Vector<int> k0, k1, k2, k3, k4, k5, k6, k7, k8, k9;
        k0 = k1 = k2 = k3 = k4 = k5 = k6 = k7 = k8 = k9 = new Vector<int>(Vacant);
        float* x = index.X.Data, y = index.Y.Data, elevation = index.Elevation.Data;
        int* candidates = _candidates;
        for (int candidate = 0; candidate < count; candidate++)
        {
            Vector<int> key = batch.KeyOf<TFloors>(candidates[candidate], x, y, elevation) | new Vector<int>(candidate);

            // From the far end, each slot reads only old values, so no step waits for another.
            k9 = Vector.Min(k9, Vector.Max(k8, key));
            k8 = Vector.Min(k8, Vector.Max(k7, key));
            k7 = Vector.Min(k7, Vector.Max(k6, key));
            k6 = Vector.Min(k6, Vector.Max(k5, key));
            k5 = Vector.Min(k5, Vector.Max(k4, key));
            k4 = Vector.Min(k4, Vector.Max(k3, key));
            k3 = Vector.Min(k3, Vector.Max(k2, key));
            k2 = Vector.Min(k2, Vector.Max(k1, key));
            k1 = Vector.Min(k1, Vector.Max(k0, key));
            k0 = Vector.Min(k0, key);
        }
        Vector<int>* keys = _keys;
        (keys[0], keys[1], keys[2], keys[3], keys[4]) = (k0, k1, k2, k3, k4);
        (keys[5], keys[6], keys[7], keys[8], keys[9]) = (k5, k6, k7, k8, k9);
    }

    /// <summary>Lists the ranks in the window, rising; returns more than the list holds if they do not fit.</summary>
    private int ListCandidates(in Window window, int ownStrip)
    {
        float* y = index.Y.Data;
        int* candidates = _candidates;
        int count = 0, strip = ownStrip;
        (float south, float north) = (window.South, window.North);
        while (strip > 0 && index.Strips[strip - 1].Number >= window.FirstStrip)
            strip--;
        for (; index.Strips[strip].Number <= window.LastStrip; strip++)
        {
            ref int last = ref _lastWest[strip % RememberedStrips];
            int rank = last = index.FirstRankFrom(strip, window.West, last);
            int end = index.FirstRankFrom(strip, window.East, rank);
            if (count + end - rank > MaxCandidates)
                return int.MaxValue;
            if (index.Strips[strip].Number is var number && number > window.FirstStrip && number < window.LastStrip)
            {
                // An inner strip lies wholly within the window.
                for (int listed = 0; listed < end - rank; listed += Wide.Lanes)
                    (Vector<int>.Indices + new Vector<int>(rank + listed)).Store(candidates + count + listed);
                (count, rank) = (count + end - rank, end);
            }
            for (; rank < end; rank++)
            {
                candidates[count] = rank;
                count += (y[rank] >= south ? 1 : 0) & (y[rank] <= north ? 1 : 0);
            }
        }
        return count;
    }

    /// <summary>For long lists and for piles of agents: an insertion sort on keys and ranks side by side.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void KeepNearestInMemory(in Batch batch, in Window window, int wanted)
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

    // Type arguments that compile the tests of elevation and layers in or out.
    private struct Flat;

    private struct Mixed;

    private struct Batch
    {
        public Vector<int> Self, Avoids;
        public int* Layers;
        public Vector<float> X, Y, Elevation, RangeSquared;

        /// <summary>The cut squared distance to a candidate, or <see cref="Vacant"/> in lanes that ignore it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector<int> KeyOf<TFloors>(int rank, float* x, float* y, float* elevation)
        {
            Vector<float> dx = new Vector<float>(x[rank]) - X, dy = new Vector<float>(y[rank]) - Y;
            Vector<float> squared = dx * dx + dy * dy;
            Vector<int> counts = Vector.AndNot(
                Vector.LessThan(squared, RangeSquared), Vector.Equals(Self, new Vector<int>(rank)));
            if (typeof(TFloors) == typeof(Mixed))
            {
                counts &= Vector.LessThan(
                    Vector.Abs(new Vector<float>(elevation[rank]) - Elevation), new Vector<float>(Limits.BodyHeight));
                counts &= Vector.GreaterThan(Avoids & new Vector<int>(Layers[rank]), default);
            }
            return Vector.ConditionalSelect(
                counts, squared.As<float, int>() & new Vector<int>(DistanceMask), new Vector<int>(Vacant));
        }
    }

    /// <summary>The box that a batch scans. West and east are sides of cells.</summary>
    private readonly record struct Window(
        float West, float East, float South, float North, int FirstStrip, int LastStrip)
    {
        // More than the rounding of a coordinate at the world's edge, m.
        private const float Slack = 0.01f;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Window Around(in Batch batch, Vector<float> reach)
        {
            float south = Wide.Least(batch.Y - reach) - Slack, north = Slack - Wide.Least(-batch.Y - reach);
            float west = Wide.Least(batch.X - reach) - Slack, east = Slack - Wide.Least(-batch.X - reach);
            return new Window(
                StripIndex.CellOf(west) / StripIndex.CellsPerMetre,
                (StripIndex.CellOf(east) + 1) / StripIndex.CellsPerMetre,
                south, north, StripIndex.StripOf(south), StripIndex.StripOf(north));
        }

        /// <summary>How far each lane is from the nearest side.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Margin(in Batch batch) => Wide.Min(
            Wide.Min(batch.X - new Vector<float>(West), new Vector<float>(East) - batch.X),
            Wide.Min(batch.Y - new Vector<float>(South), new Vector<float>(North) - batch.Y))
                - new Vector<float>(Slack);
    }
}
