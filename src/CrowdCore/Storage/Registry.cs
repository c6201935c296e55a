namespace CrowdCore.Storage;

/// <summary>Things a host adds one at a time, in the order they came. A handle is never used twice.</summary>
internal sealed class Registry<T>(HandleKind kind)
    where T : class
{
    private List<ulong> _handles = [];
    private List<T> _items = [];

    /// <summary>From a snapshot; refuses handles that could not have been given out.</summary>
    public Registry(HandleKind kind, int issued, IEnumerable<(ulong Handle, T Item)> entries)
        : this(kind)
    {
        Require.InRange(issued, 0, Handle.Slots, $"the number of {kind} handles");
        foreach ((ulong handle, T item) in entries)
        {
            if (handle < Handle.Pack(kind, Issued) || handle >= Handle.Pack(kind, 0) + (ulong)issued)
                throw Require.Invalid($"0x{handle:x} cannot be the next of {issued} {kind} handles");
            Issued = Handle.Slot(handle);
            Add(item);
        }
        Issued = issued;
    }

    /// <summary>Rises with every change, restores included.</summary>
    public long Changes { get; private set; }

    /// <summary>How many handles were ever given out.</summary>
    public int Issued { get; private set; }

    public int Count => _items.Count;

    public IReadOnlyList<T> Items => _items;

    public T this[int index] => _items[index];

    public ulong HandleAt(int index) => _handles[index];

    /// <summary>The item's place in the order, or a negative number.</summary>
    public int IndexOf(ulong handle) => _handles.BinarySearch(handle);

    public T? Find(ulong handle) => IndexOf(handle) is >= 0 and var index ? _items[index] : null;

    public T Get(ulong handle, string name) =>
        Find(handle) ?? throw Handle.Stale(handle, kind, name);

    public ulong Add(T item)
    {
        Changes++;
        _items.Add(item);
        _handles.Add(Handle.Pack(kind, Issued++));
        return _handles[^1];
    }

    public void Remove(ulong handle)
    {
        int index = IndexOf(handle);
        Changes++;
        _items.RemoveAt(index);
        _handles.RemoveAt(index);
    }

    public void Replace(ulong handle, T item)
    {
        Changes++;
        _items[IndexOf(handle)] = item;
    }

    public void Become(Registry<T> other) =>
        (_handles, _items, Issued, Changes) = (other._handles, other._items, other.Issued, Changes + 1);
}
