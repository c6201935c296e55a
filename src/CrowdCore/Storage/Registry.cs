namespace CrowdCore.Storage;

/// <summary>Things a host adds one at a time, in the order they came. A handle is never used twice.</summary>
internal sealed class Registry<T>(HandleKind kind)
    where T : class
{
    private readonly List<ulong> _handles = [];
    private readonly List<T> _items = [];

    /// <summary>How many handles were ever given out.</summary>
    public int Issued { get; private set; }

    public int Count => _items.Count;

    public IReadOnlyList<T> Items => _items;

    public T this[int index] => _items[index];

    public ulong HandleAt(int index) => _handles[index];

    /// <summary>The item's place in the order, or a negative number.</summary>
    public int IndexOf(ulong handle) => _handles.BinarySearch(handle);

    public T Get(ulong handle, string name) =>
        IndexOf(handle) is >= 0 and var index ? _items[index] : throw Handle.Stale(handle, kind, name);

    public ulong Add(T item)
    {
        _items.Add(item);
        _handles.Add(Handle.Pack(kind, Issued++));
        return _handles[^1];
    }

    public void Remove(ulong handle)
    {
        int index = IndexOf(handle);
        _items.RemoveAt(index);
        _handles.RemoveAt(index);
    }
}
