using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Spatial;

/// <summary>
/// The agents sorted into horizontal strips, west to east within each, with a copy of what neighbours need to know
/// of them. Consecutive agents then form a compact patch. An agent's place in this order is its rank; ranks depend
/// on the world alone, never on the vector width, and they break every tie.
/// </summary>
internal sealed unsafe class StripIndex(NativeHeap heap, BodyColumns bodies, Scheduler scheduler)
{
    /// <summary>Powers of two, so that scaling is exact and rounding cannot put an agent in the wrong cell.</summary>
    public const float StripsPerMetre = 0.5f, CellsPerMetre = 4;

    // Where the rank after the last is, so that lists can be padded with it.
    private const float Nowhere = 1e18f;

    private readonly StripSort _sort = new(heap, bodies, scheduler);
    private readonly NativeList<int> _steered = new(heap);

    /// <summary>Leaves out those who are away.</summary>
    public int Count { get; private set; }

    /// <summary>How many steer in this step. Unless some are spared, the nth of them has rank n.</summary>
    public int SteeredCount { get; private set; }

    /// <summary>Counts them too. Scratch is sized by this, so that their return allocates nothing.</summary>
    public int Room => Row.Count;

    /// <summary>By rank: the agent's row in the table. The rows of those who are away follow.</summary>
    public NativeList<int> Row { get; } = new(heap);

    public NativeList<float> X { get; } = new(heap);

    public NativeList<float> Y { get; } = new(heap);

    public NativeList<float> Elevation { get; } = new(heap);

    public NativeList<float> Radius { get; } = new(heap);

    /// <summary>By rank: the layers in which the search for neighbours finds it; none for a kinematic body.</summary>
    public NativeList<int> Layers { get; } = new(heap);

    /// <summary>By rank: the layers that it gives way to.</summary>
    public NativeList<int> Avoids { get; } = new(heap);

    /// <summary>The ranks of the kinematic bodies.</summary>
    public NativeList<int> Kinematic { get; } = new(heap);

    /// <summary>By rank: position and velocity.</summary>
    public NativeList<Float4> Motion { get; } = new(heap);

    /// <summary>The strips that hold agents, south to north, then one that marks the end.</summary>
    public NativeList<Strip> Strips { get; } = new(heap);

    /// <summary>Whether some agents may ignore others. Only then are elevations and layers copied.</summary>
    public bool IsMixed { get; private set; }

    public static int StripOf(float y) => float.ConvertToIntegerNative<int>(float.Floor(y * StripsPerMetre));

    public static int CellOf(float x) => float.ConvertToIntegerNative<int>(float.Floor(x * CellsPerMetre));

    public void Reserve(int agents)
    {
        _sort.Reserve(agents);
        Row.Reserve(agents);
        X.Reserve(agents);
        Y.Reserve(agents);
        Radius.Reserve(agents);
        Motion.Resize(agents);
        Strips.Reserve(Math.Min(agents, (int)(4 * Limits.Extent * StripsPerMetre)) + 1);
    }

    /// <summary>Fills <see cref="Row"/> and <see cref="Strips"/>.</summary>
    public void Sort()
    {
        int count = bodies.Table.Count;
        Reserve(Math.Max(count, 1));
        Row.Resize(count);
        Strips.Clear();
        int* rows = Row.Data;
        SteeredCount = Count = count = _sort.Run(rows, count, Strips);
        Strips.Add(new Strip(int.MaxValue, count));
        X.Data[count] = Y.Data[count] = Nowhere;
        var elevations = new ReadOnlySpan<int>(bodies.Elevation.Data, Room);
        IsMixed = bodies.Control.IsEnabled || (count > 0 && elevations.ContainsAnyExcept(elevations[0]));
        Elevation.Reserve(IsMixed ? Room : 0);
        Layers.Reserve(IsMixed ? Room : 0);
        Avoids.Reserve(IsMixed ? Room : 0);
        Kinematic.Clear();
        for (int rank = 0; bodies.Control.IsEnabled && rank < count; rank++)
        {
            if (bodies.Control.Kinematic[rows[rank]] != 0)
                Kinematic.Add(rank);
        }
    }

    /// <summary>Moves the table's rows into rank order, so that later steps read memory in sequence.</summary>
    public void ReorderTable()
    {
        bodies.Table.Reorder(Row.Span);
        for (int rank = 0; rank < Room; rank++)
            Row[rank] = rank;
    }

    /// <summary>Fills the copies for a range of ranks.</summary>
    public void Capture(int start, int end)
    {
        Float2* position = bodies.Position.Data, velocity = bodies.Velocity.Data;
        float* x = X.Data, y = Y.Data, radius = Radius.Data, bodyRadius = bodies.Radius.Data;
        Float4* motion = Motion.Data;
        int* rows = Row.Data;
        int whole = end - (end - start) % Wide.Lanes;
        for (int rank = start; rank < whole; rank += Wide.Lanes)
        {
            Wide2 point = Wide.Gather(position, rows + rank);
            point.X.Store(x + rank);
            point.Y.Store(y + rank);
            Wide.Gather(bodyRadius, rows + rank).Store(radius + rank);
            Wide.Store(motion + rank, point, Wide.Gather(velocity, rows + rank));
        }
        for (int rank = whole; rank < end; rank++)
        {
            int row = rows[rank];
            (x[rank], y[rank], radius[rank]) = (position[row].X, position[row].Y, bodyRadius[row]);
            motion[rank] = new Float4(position[row], velocity[row]);
        }
        ControlColumns control = bodies.Control;
        for (int rank = start; IsMixed && rank < end; rank++)
        {
            int row = rows[rank];
            (Elevation.Data[rank], Layers.Data[rank], Avoids.Data[rank]) = (bodies.Elevation[row], 1, 1);
            if (!control.IsEnabled)
                continue;
            Layers.Data[rank] = control.Kinematic[row] != 0 ? 0 : control.Layers[row];
            Avoids.Data[rank] = control.IsImmovable(row) ? 0 : control.Avoids[row];
            if (control.IsHeld(row))
                motion[rank] = new Float4(position[row], default);
        }
    }

    /// <summary>A vector of ranks, in which spare lanes repeat the last.</summary>
    public static Vector<int> Ranks(int first, int lanes) =>
        Vector.Min(Vector<int>.Indices, new Vector<int>(lanes - 1)) + new Vector<int>(first);

    public void SteerAll() => SteeredCount = Count;

    /// <summary>Where to list the ranks that steer, rising, before <see cref="SteerOnly"/>.</summary>
    public int* RoomForSteered()
    {
        _steered.Reserve(Room + 1);
        return _steered.Data;
    }

    public void SteerOnly(int count) => SteeredCount = count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Steered(int nth) => SteeredCount == Count ? nth : _steered.Data[nth];

    /// <summary>The ranks of some who steer. Spare lanes repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Steered(int first, int lanes) => SteeredCount == Count ? Ranks(first, lanes)
        : Vector.ConditionalSelect(
            Wide.FirstLanes(lanes), Vector.Load(_steered.Data + first),
            new Vector<int>(_steered.Data[first + lanes - 1]));

    /// <summary>The values of the same agents, from a list by rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> OfSteered<T>(T* byRank, int first, int lanes)
        where T : unmanaged =>
        SteeredCount == Count && lanes == Wide.Lanes ? Vector.Load(byRank + first)
        : GatherSteered((float*)byRank, first, lanes).As<float, T>();

    /// <summary>Rising, the ranks of at least the agents within a reach of a point.</summary>
    public Nearby Near(Double2 point, double reach) => new(this, point, reach);

    /// <summary>The first entry of <see cref="Strips"/> whose number is at least <paramref name="number"/>.</summary>
    public int FirstStripFrom(int number)
    {
        int low = 0, high = Strips.Count - 1;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = Strips[middle].Number < number ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    /// <summary>
    /// The first rank of a strip that is not west of <paramref name="cellEdge"/>, the x of a cell's side.
    /// </summary>
    public int FirstRankFrom(int strip, float cellEdge)
    {
        if (_sort.HasTable)
            return _sort.FirstRank(Strips[strip].Number, CellOf(cellEdge));
        float* x = X.Data;
        int first = Strips[strip].Start, count = Strips[strip + 1].Start - first;
        for (int half; count > Wide.Lanes; count -= half)
        {
            half = count >> 1;
            first += half & -(x[first + half - 1] < cellEdge ? 1 : 0);
        }
        Vector<int> west = Vector.LessThan(Vector.Load(x + first), new Vector<float>(cellEdge));
        return first + BitOperations.PopCount(Wide.Bits(west & Wide.FirstLanes(count)));
    }

    /// <summary>The same for a cell. Without a table, it helps if the answer is a little beyond a guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstRankIn(int strip, int cell, int guess) => _sort.HasTable
        ? _sort.FirstRank(Strips[strip].Number, cell) : SearchFrom(strip, cell / CellsPerMetre, guess);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector<float> GatherSteered(float* byRank, int first, int lanes)
    {
        Vector<int> ranks = Steered(first, lanes);
        return Wide.Gather(byRank, (int*)&ranks);
    }

    private int SearchFrom(int strip, float cellEdge, int guess)
    {
        const int Steps = 64;
        float* x = X.Data;
        int end = Strips[strip + 1].Start;
        if (guess < Strips[strip].Start || guess >= end || (guess > Strips[strip].Start && x[guess - 1] >= cellEdge))
            return FirstRankFrom(strip, cellEdge);
        for (int rank = guess; rank < guess + Steps; rank += Wide.Lanes)
        {
            Vector<int> west = Vector.LessThan(Vector.Load(x + rank), new Vector<float>(cellEdge));
            if (BitOperations.PopCount(Wide.Bits(west & Wide.FirstLanes(end - rank))) is var count
                && count < Wide.Lanes)
                return rank + count;
        }
        return FirstRankFrom(strip, cellEdge);
    }

    internal struct Nearby(StripIndex index, Double2 point, double reach)
    {
        private readonly float _west = CellOf((float)(point.X - reach)) / CellsPerMetre;
        private readonly float _east = (CellOf((float)(point.X + reach)) + 1) / CellsPerMetre;
        private readonly int _lastStrip = StripOf((float)(point.Y + reach));
        private int _strip = index.FirstStripFrom(StripOf((float)(point.Y - reach))), _end;

        public int Current { get; private set; }

        public readonly Nearby GetEnumerator() => this;

        public bool MoveNext()
        {
            for (Current++; Current >= _end || index.X.Data[Current] >= _east; _strip++)
            {
                if (index.Strips[_strip].Number > _lastStrip)
                    return false;
                (Current, _end) = (index.FirstRankFrom(_strip, _west), index.Strips[_strip + 1].Start);
            }
            return true;
        }
    }

    /// <summary>A strip's number, and the rank of its first agent.</summary>
    internal readonly record struct Strip(int Number, int Start);
}
