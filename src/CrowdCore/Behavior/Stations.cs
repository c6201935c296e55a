using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Places for one person each, such as counters or seats, and perhaps a line to wait for them in.</summary>
internal sealed class Station(int number, Place[] slots, Place[] line, double spacing)
{
    public int Number { get; } = number;
    public Place[] Slots { get; } = slots;
    public bool HasLine => line.Length > 0;
    public double Spacing { get; } = spacing;

    /// <summary>
    /// How many are bound for it, waiting at it or in its slots. Found anew at the start of each step.
    /// </summary>
    public int People { get; set; }

    /// <summary>Those for whom the line is too short gather at its end.</summary>
    public Place InLine(int nth)
    {
        double left = nth * Spacing;
        for (int piece = 1; piece < line.Length; piece++)
        {
            (Place from, Place to) = (line[piece - 1], line[piece]);
            Double2 along = (Double2)to.Point - from.Point;
            if (left < along.Length && left / along.Length is var share)
            {
                return new Place(
                    (Float2)(from.Point + along * share),
                    (float)(from.Elevation + (to.Elevation - from.Elevation) * share),
                    HalfEdge.None);
            }
            left -= along.Length;
        }
        return line[^1];
    }
}

/// <summary>
/// Hands out slots and places in line, first come first served. Who holds what is kept by the holders alone, so nothing
/// stays reserved for somebody who has gone.
/// </summary>
internal sealed class Stations(NativeHeap heap, Scene scene)
{
    // One who comes this near the last place in a line, beyond the spacing, has joined it; m.
    private const double JoiningDistance = 1.5;

    private static readonly Comparison<Caller> InTurn =
        (a, b) => (a.Station, a.Turn, a.Row).CompareTo((b.Station, b.Turn, b.Row));

    private readonly NativeList<Caller> _callers = new(heap);
    private readonly NativeList<bool> _isTaken = new(heap);

    /// <summary>Before anybody changes state.</summary>
    public void Count(Script script)
    {
        for (int nth = 0; nth < script.Stations.Count; nth++)
            script.Stations[nth].People = 0;
        for (int row = 0; row < scene.Bodies.Table.Count; row++)
            script.StateOf(scene.Columns.Entered[row])?.Station?.People += 1;
    }

    /// <summary>After all have.</summary>
    public void Serve(Script script)
    {
        _callers.Clear();
        _callers.Reserve(scene.Bodies.Table.Count);
        _isTaken.Reserve(script.MostSlots);
        for (int row = 0; row < scene.Bodies.Table.Count; row++)
        {
            // Those with no turn yet go last.
            if (script.StateOf(scene.Columns.Entered[row])?.Station is { } station)
                _callers.Add(new Caller(station.Number, scene.Columns.Turn[row] - 1, row));
        }
        _callers.Span.Sort(InTurn);
        for (int first = 0, end = 0; first < _callers.Count; first = end)
        {
            while (end < _callers.Count && _callers[end].Station == _callers[first].Station)
                end++;
            Serve(script.Stations[_callers[first].Station], _callers.Span[first..end]);
        }
    }

    private void Serve(Station station, ReadOnlySpan<Caller> callers)
    {
        _isTaken.Resize(station.Slots.Length);
        _isTaken.Span.Clear();
        int free = station.Slots.Length, waiting = 0;
        foreach (Caller caller in callers)
        {
            ref int slot = ref scene.Columns.Slot[caller.Row];
            if (slot > 0 && slot <= station.Slots.Length && !_isTaken[slot - 1])
                (_isTaken[slot - 1], free) = (true, free - 1);
            else
                slot = 0;
        }
        foreach ((_, _, int row) in callers)
        {
            ref int slot = ref scene.Columns.Slot[row];
            bool hasTurn = slot > 0 || Joins(station, row, waiting);
            if (slot == 0 && hasTurn && free > 0)
                (slot, free) = (Take(station, row), free - 1);
            if (slot > 0)
                scene.Orders.Give(row, station.Slots[slot - 1]);
            else if (station.HasLine)
                scene.Orders.Give(row, station.InLine(hasTurn ? waiting++ : waiting));
        }
    }

    private bool Joins(Station station, int row, int waiting)
    {
        ref ulong turn = ref scene.Columns.Turn[row];
        if (turn == 0 && (!station.HasLine
            || Near.IsWithin(scene.Bodies, row, station.InLine(waiting), station.Spacing + JoiningDistance)))
            turn = (ulong)(scene.Clock.Step + 1) << 24 | (uint)Handle.Slot(scene.Bodies.Table.Handles[row]);
        return turn != 0;
    }

    /// <summary>The nearest free slot, counted from 1.</summary>
    private int Take(Station station, int row)
    {
        (int best, double least) = (0, double.MaxValue);
        for (int nth = 0; nth < station.Slots.Length; nth++)
        {
            double squared = ((Double2)station.Slots[nth].Point - scene.Bodies.Position[row]).LengthSquared;
            (best, least) = !_isTaken[nth] && squared < least ? (nth, squared) : (best, least);
        }
        _isTaken[best] = true;
        return best + 1;
    }

    private readonly record struct Caller(int Station, ulong Turn, int Row);
}
