using System.Runtime.CompilerServices;

namespace CrowdCore.Storage;

/// <summary>
/// Every agent's state, as dense columns. Rows move when agents are removed or reordered; a handle finds its row
/// through its slot.
/// </summary>
internal sealed unsafe class AgentTable
{
    private readonly NativeHeap _heap;
    private readonly List<Column> _declared = [];
    private readonly List<Column> _enabled = [];
    private readonly NativeList<int> _rowOfSlot;
    private readonly NativeList<ulong> _reorderScratch;
    private readonly Column?[] _columnOfField = new Column?[FieldInfo.All.Count + 1];
    private int _enabledLayers;
    private int _capacity;

    public AgentTable(NativeHeap heap)
    {
        _heap = heap;
        _rowOfSlot = new(heap);
        _reorderScratch = new(heap);
        SpareHandles = new(heap);
        Handles = Declare<ulong>("handle", Layer.Body);
    }

    public int Count { get; private set; }

    public Column<ulong> Handles { get; }

    /// <summary>The next handle of each vacant slot; the last is used first.</summary>
    public NativeList<ulong> SpareHandles { get; }

    /// <summary>The columns of the enabled layers.</summary>
    public List<Column> Columns => _enabled;

    public Column<T> Declare<T>(string name, Layer layer, T initial = default, bool isState = true)
        where T : unmanaged
    {
        var column = new Column<T>(name, layer, initial) { IsState = isState };
        _declared.Add(column);
        return column;
    }

    /// <summary>Declares the column behind a field: float, Float2, int or ulong, as the field's type says.</summary>
    public Column<T> Declare<T>(Field field, Layer layer)
        where T : unmanaged
    {
        FieldInfo info = FieldInfo.Of(field);
        T initial = typeof(T) == typeof(float) ? (T)(object)(float)info.Default
            : typeof(T) == typeof(int) ? (T)(object)(int)info.Default : default;
        Column<T> column = Declare(info.Name, layer, initial);
        _columnOfField[(int)field] = column;
        return column;
    }

    public Column ColumnOf(Field field) => _columnOfField[(int)field]!;

    public bool IsEnabled(Layer layer) => (_enabledLayers >> (int)layer & 1) != 0;

    /// <summary>Gives a layer its columns, filled with their initial values.</summary>
    public void Enable(Layer layer)
    {
        if (IsEnabled(layer))
            return;
        foreach (Column column in _declared)
        {
            if (column.Layer != layer)
                continue;
            column.Grow(_heap, _capacity);
            column.Reset(0, Count);
        }
        _enabledLayers |= 1 << (int)layer;
        _enabled.Clear();
        foreach (Column column in _declared)
        {
            if (IsEnabled(column.Layer))
                _enabled.Add(column);
        }
    }

    /// <summary>Makes room, so that adding, removing and reordering up to this many agents cannot fail.</summary>
    public void Reserve(int count)
    {
        if (count <= _capacity)
            return;
        int capacity = Math.Max(count, _capacity * 3 / 2), widest = 0;
        foreach (Column column in _declared)
            widest = Math.Max(widest, column.ElementSize);
        foreach (Column column in _enabled)
            column.Grow(_heap, capacity);
        _rowOfSlot.Reserve(capacity);
        SpareHandles.Reserve(capacity);
        _reorderScratch.Reserve(capacity * ((widest + 7) / 8));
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

    /// <summary>Row i takes the agent of row <c>order[i]</c>.</summary>
    public void Reorder(ReadOnlySpan<int> order)
    {
        foreach (Column column in _enabled)
            column.Reorder(order, _reorderScratch.Data);
        for (int row = 0; row < Count; row++)
            _rowOfSlot[Handle.Slot(Handles[row])] = row;
    }
}
