using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Spatial;

/// <summary>
/// Orders rows by strip, cell and row. A compact crowd takes one counting pass, which leaves a table of where each cell
/// starts. A scattered one takes a radix sort, whose cost ignores empty space. Both give the same order.
/// </summary>
internal sealed unsafe class StripSort(NativeHeap heap, BodyColumns bodies, Scheduler scheduler)
{
    // The table's bound. A crowd that fills its box at 0.25 per m² just fits.
    private const int CellsPerAgent = 8, SpareCells = 4096;
    private const int DigitBits = 11;

    private readonly NativeList<int> _scratch = new(heap);
    private int* _starts;
    private ChunkJob? _findKeys;
    private int _firstCell, _firstStrip, _columns;

    public bool HasTable => _starts is not null;

    public void Reserve(int agents)
    {
        _scratch.Reserve((CellsPerAgent + 1) * agents + SpareCells + 4 * Wide.MaxLanes);
        _findKeys ??= (start, end, _) => FindKeys(start, end);
    }

    /// <summary>With a table: the first rank of an occupied strip that is not west of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstRank(int stripNumber, int cell) =>
        _starts[(stripNumber - _firstStrip) * _columns + Math.Min(Math.Max(cell - _firstCell, 0), _columns)];

    /// <summary>Those who are away come last, and are in no strip. Returns how many others there are.</summary>
    public int Run(int* rows, int count, NativeList<StripIndex.Strip> strips)
    {
        _starts = null;
        if (count == 0)
            return 0;
        (Float2 least, Float2 most) = Bounds(count);
        (_firstCell, _firstStrip) = (StripIndex.CellOf(least.X), StripIndex.StripOf(least.Y));
        _columns = StripIndex.CellOf(most.X) - _firstCell + 1;
        int height = StripIndex.StripOf(most.Y) - _firstStrip + 1;
        return (long)_columns * height <= (long)CellsPerAgent * count + SpareCells
            ? Count(rows, count, height, strips) : Radix(rows, count, height, strips);
    }

    private (Float2 Least, Float2 Most) Bounds(int count)
    {
        // Lanes hold x and y in turn.
        float* numbers = (float*)bodies.Position.Data;
        Vector<float> least = new Vector<long>(*(long*)numbers).As<long, float>(), most = least;
        int at = 0;
        for (; at + Wide.Lanes <= 2 * count; at += Wide.Lanes)
            (least, most) = (Wide.Min(least, Vector.Load(numbers + at)), Wide.Max(most, Vector.Load(numbers + at)));
        Vector<int> isLeft = Wide.FirstLanes(2 * count - at), isY = -(Vector<int>.Indices & Vector<int>.One);
        least = Wide.Min(least, Wide.Select(isLeft, Vector.Load(numbers + at), least));
        most = -Wide.Max(most, Wide.Select(isLeft, Vector.Load(numbers + at), most));
        Vector<float> none = Wide.Splat(float.MaxValue);
        return (new Float2(Wide.Least(Wide.Select(isY, none, least)), Wide.Least(Wide.Select(isY, least, none))),
            new Float2(-Wide.Least(Wide.Select(isY, none, most)), -Wide.Least(Wide.Select(isY, most, none))));
    }

    private int Count(int* rows, int count, int height, NativeList<StripIndex.Strip> strips)
    {
        int cells = _columns * height;
        int* keys = _scratch.Data, starts = _starts = keys + count + Wide.MaxLanes;
        scheduler.For(count, Scheduler.LightChunk, _findKeys!);
        for (int row = 0; bodies.Table.IsEnabled(Layer.Absence) && row < count; row++)
            keys[row] = bodies.Away[row] == 0 ? keys[row] : cells;

        // Counted two places on, so that placing the rows leaves each cell's start in its own.
        new Span<int>(starts, cells + 3).Clear();
        for (int* key = keys; key < keys + count; key++)
            starts[*key + 2]++;
        int total = 0;
        for (int* start = starts, end = starts + cells + 2; start < end; start++)
            *start = total += *start;
        for (int row = 0; row < count; row++)
            rows[starts[keys[row] + 1]++] = row;
        for (int strip = 0; strip < height; strip++)
        {
            if (starts[strip * _columns] < starts[(strip + 1) * _columns])
                strips.Add(new StripIndex.Strip(_firstStrip + strip, starts[strip * _columns]));
        }
        return starts[cells];
    }

    private void FindKeys(int start, int end)
    {
        Float2* position = bodies.Position.Data;
        int* keys = _scratch.Data;
        Vector<int> columns = new(_columns), firstCell = new(_firstCell), firstStrip = new(_firstStrip);
        for (int row = start; row < end; row += Wide.Lanes)
        {
            Wide2 point = Wide.Load(position + row);
            ((Wide.Floor(point.Y * StripIndex.StripsPerMetre) - firstStrip) * columns
                + Wide.Floor(point.X * StripIndex.CellsPerMetre) - firstCell).Store(keys + row);
        }
    }

    private int Radix(int* rows, int count, int height, NativeList<StripIndex.Strip> strips)
    {
        Entry* entries = (Entry*)_scratch.Data, spare = entries + count;
        Float2* position = bodies.Position.Data;
        int* away = bodies.Table.IsEnabled(Layer.Absence) ? bodies.Away.Data : null;
        int present = 0, absent = away is null ? count : count - bodies.Away.Span(count).Count(1);
        for (int row = 0; row < count; row++)
        {
            if (away is not null && away[row] != 0)
                rows[absent++] = row;
            else
                entries[present++] = new Entry(
                    StripIndex.CellOf(position[row].X) - _firstCell,
                    StripIndex.StripOf(position[row].Y) - _firstStrip, row);
        }
        int* histogram = (int*)(spare + count);
        SortByKey(ref entries, ref spare, present, 0, _columns - 1, histogram);
        SortByKey(ref entries, ref spare, present, 1, height - 1, histogram);
        for (int rank = 0, strip = -1; rank < present; rank++)
        {
            rows[rank] = entries[rank].Row;
            if (entries[rank].Strip != strip)
                strips.Add(new StripIndex.Strip((strip = entries[rank].Strip) + _firstStrip, rank));
        }
        return present;
    }

    private static void SortByKey(ref Entry* entries, ref Entry* spare, int count, int key, int most, int* histogram)
    {
        const int Mask = (1 << DigitBits) - 1;
        for (int shift = 0; most >> shift != 0; shift += DigitBits)
        {
            Entry* from = entries, to = spare;
            int digits = Math.Min(most >> shift, Mask) + 1;
            new Span<int>(histogram, digits).Clear();
            for (Entry* entry = from; entry < from + count; entry++)
                histogram[((int*)entry)[key] >> shift & Mask]++;
            for (int digit = 0, total = 0; digit < digits; digit++)
                (histogram[digit], total) = (total, total + histogram[digit]);
            for (Entry* entry = from; entry < from + count; entry++)
                to[histogram[((int*)entry)[key] >> shift & Mask]++] = *entry;
            entries = to;
            spare = from;
        }
    }

    /// <summary>The two sort keys come first, where <see cref="SortByKey"/> indexes them.</summary>
    private readonly record struct Entry(int Cell, int Strip, int Row);
}
