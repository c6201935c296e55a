using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>
/// Hands out the slots of objects and the places in their lines, for states and actions alike. Who holds what is kept
/// by the holders alone and counted anew in each step, so nothing stays reserved for somebody who has gone.
/// </summary>
internal sealed class Reservations(NativeHeap heap, AgentTable table, Scene scene)
{
    /// <summary>The one that it goes to, and two more that it only keeps from others.</summary>
    public const int MaxHeld = 3;

    // One who comes this near the last place in a line, beyond the spacing, has joined it; m.
    private const double JoiningDistance = 1.5;

    // A turn is the step at which it was taken, above this many bits that break ties.
    private const int TieBits = 24;

    private static readonly Comparison<Caller> InTurn =
        (a, b) => (a.Thing, a.Turn, a.Row).CompareTo((b.Thing, b.Turn, b.Row));

    private readonly Column<ulong>[] _held =
    [
        table.Declare<ulong>(Field.HeldObject, Layer.Behavior),
        .. Enumerable.Range(1, MaxHeld - 1).Select(nth => table.Declare<ulong>($"held_object_{nth}", Layer.Routine)),
    ];

    private readonly Column<int>[] _slots =
    [
        table.Declare<int>(Field.Slot, Layer.Behavior),
        .. Enumerable.Range(1, MaxHeld - 1).Select(nth => table.Declare($"slot_{nth}", Layer.Routine, 0, 0)),
    ];

    /// <summary>The least goes first; zero until it has joined the line.</summary>
    private readonly Column<ulong> _turn = table.Declare<ulong>("turn", Layer.Behavior);

    private readonly NativeList<Caller> _callers = new(heap);

    /// <summary>For each object, its people; and for each tag, the objects whose people fill them.</summary>
    private readonly NativeList<int> _people = new(heap), _full = new(heap);
    private readonly NativeList<bool> _isTaken = new(heap);
    private bool _anyWaits;

    private Things Things => scene.Things;

    private int Hands => scene.Script.UsesSeveral && table.IsEnabled(Layer.Routine) ? MaxHeld : 1;

    /// <summary>The index of an object that an agent holds or waits for, or -1.</summary>
    public int Held(int row, int nth = 0) => nth < Hands ? Things.All.Find(_held[nth][row]) : -1;

    /// <summary>Counted from 1; zero while it waits.</summary>
    public int Slot(int row) => _slots[0][row];

    public bool Waits(int row) => _held[0][row] != 0 && Slot(row) == 0;

    /// <summary>How long it has been in line, s; zero while it walks there.</summary>
    public double TimeInLine(int row) =>
        _turn[row] == 0 ? 0 : (scene.Clock.Step + 1 - (long)(_turn[row] >> TieBits)) * scene.Clock.TimeStep;

    /// <summary>During a step: all who are bound for an object, wait for it or are in its slots.</summary>
    public int People(int index) => _people[index];

    public bool IsFree(int index) => _people[index] < Things.KindOf(index).Slots.Length;

    public bool IsAnyFree(int tag) => _full[tag] < Things.ByTag.Group(tag).Length;

    /// <summary>At any time: the rows of the same people.</summary>
    public Users UsersOf(ulong handle) => new(this, handle, table.IsEnabled(Layer.Behavior) ? table.Count : 0);

    /// <summary>Before anybody claims or releases anything.</summary>
    public void Count()
    {
        Things.Refresh();
        _people.Resize(Things.All.Length);
        _isTaken.Resize(Things.SlotCount);
        _full.Resize(scene.Script.Tags.Count);
        _full.Span.Clear();
        _people.Span.Clear();
        _isTaken.Span.Clear();
        _callers.Reserve(Things.All.Length == 0 ? 0 : table.Count);
        _anyWaits = false;
        for (int nth = 0; nth < Hands; nth++)
        {
            Span<ulong> held = _held[nth].Span(table.Count);
            for (int row = 0; row < held.Length; row++)
            {
                if (held[row] != 0)
                    Count(ref held[row], ref _slots[nth][row]);
            }
        }
    }

    /// <summary>
    /// It gets a slot at once if one is free and there is no line; otherwise <see cref="Serve()"/> sees to it.
    /// </summary>
    public void Claim(int row, int index, int nth = 0)
    {
        bool isImmediate = IsFree(index) && (nth > 0 || Things.KindOf(index).Line.Length == 0);
        _held[nth][row] = Things.All[index].Handle;
        Tally(index, 1);
        _slots[nth][row] = isImmediate ? Take(index, row) : 0;
        _anyWaits |= !isImmediate;
        if (nth == 0)
            SendToSlot(row);
    }

    /// <summary>Or has it stand, if it has none yet.</summary>
    public void SendToSlot(int row) =>
        scene.Orders.Give(row, Slot(row) > 0 ? Things.Slot(Held(row), Slot(row)) : scene.Bodies.PlaceOf(row));

    public void Release(int row)
    {
        for (int nth = 0; nth < Hands; nth++)
        {
            if (Held(row, nth) is >= 0 and var index)
            {
                Tally(index, -1);
                if (_slots[nth][row] > 0)
                    _isTaken[Things.FirstSlot(index) + _slots[nth][row] - 1] = false;
            }
            (_held[nth][row], _slots[nth][row]) = (0, 0);
        }
        _turn[row] = 0;
    }

    /// <summary>Between steps, for an object that is being removed.</summary>
    public void Evict(int row, ulong handle)
    {
        for (int nth = 0; nth < Hands; nth++)
        {
            if (_held[nth][row] == handle)
                (_held[nth][row], _slots[nth][row], _turn[row]) = (0, 0, nth == 0 ? 0 : _turn[row]);
        }
    }

    /// <summary>Moves the lines on, first come first served.</summary>
    public void Serve()
    {
        _callers.Clear();
        for (int row = 0; _anyWaits && row < table.Count; row++)
        {
            // Those with no turn yet go last.
            if (Waits(row))
                _callers.Add(new Caller(Held(row), _turn[row] - 1, row));
        }
        _callers.Span.Sort(InTurn);
        for (int first = 0, end = 0; first < _callers.Count; first = end)
        {
            while (end < _callers.Count && _callers[end].Thing == _callers[first].Thing)
                end++;
            Serve(_callers[first].Thing, _callers.Span[first..end]);
        }
    }

    private void Count(ref ulong held, ref int slot)
    {
        if (Things.All.Find(held) is not (>= 0 and var index))
        {
            (held, slot) = (0, 0);
            return;
        }
        Tally(index, 1);
        int at = Things.FirstSlot(index) + slot - 1;
        if (slot > 0 && slot <= Things.KindOf(index).Slots.Length && !_isTaken[at])
            _isTaken[at] = true;
        else
            (slot, _anyWaits) = (0, true);
    }

    private void Tally(int index, int change)
    {
        ThingKind kind = Things.KindOf(index);
        if (Math.Max(_people[index], _people[index] += change) != kind.Slots.Length)
            return;
        foreach (int tag in kind.Tags)
            _full[tag] += change;
    }

    private void Serve(int index, ReadOnlySpan<Caller> callers)
    {
        ThingKind kind = Things.KindOf(index);
        int free = _isTaken.Span.Slice(Things.FirstSlot(index), kind.Slots.Length).Count(false), waiting = 0;
        foreach ((_, _, int row) in callers)
        {
            if (_turn[row] == 0 && (kind.Line.Length == 0
                || Near.IsWithin(scene.Bodies, row, Things.InLine(index, waiting), kind.Spacing + JoiningDistance)))
                _turn[row] = (ulong)(scene.Clock.Step + 1) << TieBits | (uint)Handle.Slot(table.Handles[row]);
            if (_turn[row] != 0 && free > 0)
            {
                (_slots[0][row], free) = (Take(index, row), free - 1);
                SendToSlot(row);
            }
            else if (kind.Line.Length > 0)
            {
                scene.Orders.Give(row, Things.InLine(index, _turn[row] != 0 ? waiting++ : waiting));
            }
        }
    }

    /// <summary>The nearest free slot.</summary>
    private int Take(int index, int row)
    {
        (Site[] slots, Thing thing) = (Things.KindOf(index).Slots, Things.All[index]);
        Span<bool> isTaken = _isTaken.Span.Slice(Things.FirstSlot(index), slots.Length);
        Double2 from =
            ((Double2)scene.Bodies.Position[row] - thing.Point).TurnedBy(ReproducibleMath.UnitAt(-thing.Heading));
        (int best, double least) = (0, double.MaxValue);
        for (int nth = 0; nth < slots.Length; nth++)
        {
            if (!isTaken[nth] && (slots[nth].Offset - from).LengthSquared is var squared && squared < least)
                (best, least) = (nth, squared);
        }
        isTaken[best] = true;
        return best + 1;
    }

    internal struct Users(Reservations all, ulong handle, int rows)
    {
        public int Current { get; private set; } = -1;

        public readonly Users GetEnumerator() => this;

        public bool MoveNext()
        {
            int next = rows;
            for (int nth = 0; nth < all.Hands && Current + 1 < next; nth++)
            {
                if (all._held[nth].Span(next)[(Current + 1)..].IndexOf(handle) is >= 0 and var skipped)
                    next = Current + 1 + skipped;
            }
            return (Current = next) < rows;
        }
    }

    private readonly record struct Caller(int Thing, ulong Turn, int Row);
}
