using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>
/// Says whose numbers a playback keeps, and where. A seat is a slot of the agents' handles, so there are only as many
/// as were ever there at once. Each halving leaves one of every two seats, picked by a hash so that no pattern shows.
/// </summary>
internal sealed class Seating(NativeHeap heap)
{
    private readonly NativeList<int> _slots = new(heap), _rows = new(heap);

    public int Halvings { get; private set; }

    public int Count => _slots.Count;

    /// <summary>No less than the length of <see cref="Export"/>.</summary>
    public int Bytes => Halvings == 0 ? 0 : Count * Varint.SizeOf(SlotMask);

    /// <summary>Each seat's row at the last <see cref="Fill"/>, or -1.</summary>
    public ReadOnlySpan<int> Rows => _rows.Span;

    private int SlotMask => (1 << Halvings) - 1;

    /// <summary>As varints, which of the slots that a seat stands for is its own; nothing until a halving.</summary>
    public ReadOnlySpan<byte> Export()
    {
        (byte[] bytes, int length) = (new byte[Bytes], 0);
        foreach (int slot in Halvings > 0 ? _slots.Span : default)
            Varint.Write(bytes, ref length, slot & SlotMask);
        return bytes.AsSpan(0, length);
    }

    public void Clear()
    {
        _slots.Clear();
        Halvings = 0;
    }

    /// <summary>How many seats the agents of this moment need.</summary>
    public int Needed(AgentTable table)
    {
        int highest = -1;
        foreach (ulong handle in table.Handles.Span(table.Count))
            highest = Math.Max(highest, Handle.Slot(handle));
        return Math.Max(Count, (highest >> Halvings) + 1);
    }

    public void Fill(AgentTable table)
    {
        Extend(Needed(table));
        _rows.Resize(Count);
        _rows.Span.Fill(-1);
        for (int row = 0; row < table.Count; row++)
        {
            int slot = Handle.Slot(table.Handles[row]);
            if (_slots[slot >> Halvings] == slot)
                _rows[slot >> Halvings] = row;
        }
    }

    /// <summary>From now on, seat n is the one that was <see cref="Former"/>.</summary>
    public void Halve()
    {
        int seats = (Count + 1) / 2;
        _slots.Clear();
        Halvings++;
        Extend(seats);
    }

    /// <summary>A seat's number before the last halving.</summary>
    public int Former(int seat) => _slots[seat] >> (Halvings - 1);

    private void Extend(int seats)
    {
        while (Count < seats)
        {
            int slot = Count;
            for (int halving = Halvings; halving > 0; halving--)
                slot = 2 * slot + (int)(XxHash32.HashToUInt32(MemoryMarshal.AsBytes([slot]), seed: halving) & 1);
            _slots.Add(slot);
        }
    }
}
