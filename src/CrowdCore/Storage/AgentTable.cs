using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>
/// Every agent's state, as dense columns. Rows move when agents are removed or reordered; a handle finds its row
/// through its slot.
/// </summary>
internal sealed unsafe class AgentTable
{
    private readonly NativeHeap _heap;
    private readonly List<Column> _enabled = [];
    private readonly NativeList<int> _rowOfSlot;
    private readonly NativeList<ulong> _reorderScratch;
    private readonly StateList<ulong> _spareHandles;
    private readonly Column?[] _columnOfField = new Column?[FieldInfo.All.Count + 1];
    private int _capacity;

    public AgentTable(NativeHeap heap)
    {
        _heap = heap;
        _rowOfSlot = new(heap);
        _reorderScratch = new(heap);
        _spareHandles = DeclareList<ulong>("spare_handles");
        Handles = Declare<ulong>("handle", Layer.Body);
    }

    public int Count { get; private set; }

    /// <summary>Rises whenever an agent may have lost its row.</summary>
    public long Layout { get; private set; }

    public Column<ulong> Handles { get; }

    /// <summary>A bit for each enabled layer.</summary>
    public int Layers { get; private set; }

    public List<Column> Declared { get; } = [];

    /// <summary>The world's state that is not per agent.</summary>
    public List<StateList> Lists { get; } = [];

    /// <summary>The columns of the enabled layers.</summary>
    public List<Column> Columns => _enabled;

    /// <summary>The next handle of each vacant slot; the last is used first.</summary>
    private NativeList<ulong> SpareHandles => _spareHandles.Items;

    public StateList<T> DeclareList<T>(
        string name, double min = int.MinValue, double max = int.MaxValue, bool isHashed = true)
        where T : unmanaged
    {
        var list = new StateList<T>(name, _heap) { Range = (min, max), IsHashed = isHashed };
        Lists.Add(list);
        return list;
    }

    public Column<T> Declare<T>(
        string name, Layer layer, T initial = default, double min = int.MinValue, double max = int.MaxValue,
        bool isState = true)
        where T : unmanaged
    {
        var column = new Column<T>(name, layer, initial) { IsState = isState, Range = (min, max) };
        Declared.Add(column);
        return column;
    }

    /// <summary>Declares the column behind a field: float, Float2, int or ulong, as the field's type says.</summary>
    public Column<T> Declare<T>(Field field, Layer layer)
        where T : unmanaged
    {
        FieldInfo info = FieldInfo.Of(field);
        T initial = typeof(T) == typeof(float) ? (T)(object)(float)info.Default
            : typeof(T) == typeof(int) ? (T)(object)(int)info.Default : default;

        // Points are stored from the origin.
        double limit = field is Field.Position or Field.Goal ? Limits.Stored : int.MaxValue;
        Column<T> column = Declare(info.Name, layer, initial, Math.Max(info.Min, -limit), Math.Min(info.Max, limit));
        _columnOfField[(int)field] = column;
        return column;
    }

    public Column ColumnOf(Field field) => _columnOfField[(int)field]!;

    public bool IsEnabled(Layer layer) => (Layers >> (int)layer & 1) != 0;

    /// <summary>Gives a layer its columns, filled with their initial values.</summary>
    public void Enable(Layer layer)
    {
        if (IsEnabled(layer))
            return;
        foreach (Column column in Declared)
        {
            if (column.Layer != layer)
                continue;
            Grow(column, _capacity);
            column.Reset(0, Count);
        }
        SetLayers(Layers | 1 << (int)layer);
    }

    /// <summary>Makes room, so that adding, removing and reordering up to this many agents cannot fail.</summary>
    public void Reserve(int count)
    {
        if (count <= _capacity)
            return;
        int capacity = Math.Max(count, _capacity * 3 / 2);
        foreach (Column column in _enabled)
            Grow(column, capacity);
        _rowOfSlot.Reserve(capacity);
        SpareHandles.Reserve(capacity);
        _capacity = capacity;
    }

    /// <summary>Appends agents with initial values, and returns the first new row.</summary>
    public int Add(int count)
    {
        Reserve(Count + count);
        int first = Count;
        foreach (Column column in _enabled)
            column.Reset(first, count);
        for (; Count < first + count; Count++)
        {
            if (SpareHandles.Count == 0)
            {
                SpareHandles.Add(Handle.Pack(HandleKind.Agent, _rowOfSlot.Count));
                _rowOfSlot.Add(0);
            }
            Handles[Count] = SpareHandles.Pop();
            _rowOfSlot[Handle.Slot(Handles[Count])] = Count;
        }
        return first;
    }

    /// <summary>Removes an agent; the last one takes its row.</summary>
    public void RemoveAt(int row)
    {
        ulong handle = Handles[row];
        SpareHandles.Add(Handle.Pack(HandleKind.Agent, Handle.Slot(handle), Handle.Generation(handle) + 1));
        Count--;
        Layout++;
        foreach (Column column in _enabled)
            column.Move(Count, row);
        _rowOfSlot[Handle.Slot(Handles[row])] = row;
    }

    /// <summary>The row of a live agent, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong handle)
    {
        int slot = Handle.Slot(handle);
        if (slot >= _rowOfSlot.Count)
            return -1;
        int row = _rowOfSlot[slot];
        return row < Count && Handles[row] == handle ? row : -1;
    }

    /// <summary>The low halves of some rows' handles, which tell live agents apart.</summary>
    public Vector<int> Identities(int* rows)
    {
        Vector<int> halves = Vector.Load(rows) << 1;
        return Wide.Gather((int*)Handles.Data, (int*)&halves);
    }

    /// <summary>Row i takes the agent of row <c>order[i]</c>.</summary>
    public void Reorder(ReadOnlySpan<int> order)
    {
        foreach (Column column in _enabled)
            column.Reorder(order, _reorderScratch.Data);
        IndexRows();
    }

    /// <summary>Refuses a snapshot whose handles, in use and spare, do not take each slot once.</summary>
    public void Check(StoredState stored)
    {
        ReadOnlySpan<ulong> used = stored.Of(Handles), spare = stored.Of(_spareHandles);
        int slots = used.Length + spare.Length;
        Require.InRange(slots, 0, Limits.Agents, "the number of handles");
        _reorderScratch.Reserve(slots / 8 + 1);
        var taken = new Span<bool>(_reorderScratch.Data, slots);
        taken.Clear();
        for (int i = 0; i < slots; i++)
        {
            ulong handle = i < used.Length ? used[i] : spare[i - used.Length];
            if (Handle.Kind(handle) != HandleKind.Agent || Handle.Slot(handle) >= slots || taken[Handle.Slot(handle)])
                throw Require.Invalid($"0x{handle:x} cannot be one of its {slots} agent handles");
            taken[Handle.Slot(handle)] = true;
        }
    }

    /// <summary>Takes a checked snapshot's columns and lists. Those it lacks get their initial values.</summary>
    public void Load(StoredState stored)
    {
        int slots = stored.AgentCount + stored.Of(_spareHandles).Length, layers = 0;
        Reserve(slots);
        foreach (Column column in Declared)
            layers |= stored.Has(column) ? 1 << (int)column.Layer : 0;
        foreach (Column column in Declared)
        {
            if ((layers >> (int)column.Layer & 1) != 0)
                Grow(column, _capacity);
        }
        foreach (StateList list in Lists)
            list.Reserve(stored.Bytes(list).Length / list.ElementSize);

        // Nothing below can fail. Hints are kept: after a short rollback they still fit.
        SetLayers(layers);
        foreach (Column column in _enabled)
        {
            int kept = column.IsState ? 0 : Math.Min(Count, stored.AgentCount);
            if (stored.Has(column))
                stored.Bytes(column).CopyTo(column.Rows(stored.AgentCount));
            else
                column.Reset(kept, stored.AgentCount - kept);
        }
        foreach (StateList list in Lists)
        {
            list.Resize(stored.Bytes(list).Length / list.ElementSize);
            stored.Bytes(list).CopyTo(list.Bytes);
        }
        Count = stored.AgentCount;
        _rowOfSlot.Resize(slots);
        IndexRows();
    }

    private void Grow(Column column, int capacity)
    {
        column.Grow(_heap, capacity);
        _reorderScratch.Reserve(capacity * ((column.ElementSize + 7) / 8));
    }

    private void IndexRows()
    {
        Layout++;
        for (int row = 0; row < Count; row++)
            _rowOfSlot[Handle.Slot(Handles[row])] = row;
    }

    private void SetLayers(int layers)
    {
        Layers = layers;
        _enabled.Clear();
        foreach (Column column in Declared)
        {
            if (IsEnabled(column.Layer))
                _enabled.Add(column);
        }
    }
}
