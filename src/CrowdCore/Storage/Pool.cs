using System.IO.Hashing;

namespace CrowdCore.Storage;

internal interface IPooled
{
    ulong Handle { get; set; }
}

/// <summary>
/// State that hosts add and remove often. Each item keeps its index, which is its handle's slot; a vacant index holds
/// nothing but its next handle, with the top bit set.
/// </summary>
internal sealed class Pool<T>(AgentTable table, string name, HandleKind kind, int limit)
    where T : unmanaged, IPooled
{
    private const ulong Vacant = 1UL << 63;

    private readonly StateList<T> _all = table.DeclareList<T>(name);

    // No index below this is vacant.
    private int _firstVacancy;
    private bool _isTouched;
    private ulong? _surveyed;

    /// <summary>Vacant indices count too.</summary>
    public int Length => _all.Items.Count;

    public ref readonly T this[int index] => ref _all.Items[index];

    public IEnumerable<int> Indices => Enumerable.Range(0, Length).Where(IsLive);

    public static bool IsLive(in T item) => (item.Handle & Vacant) == 0;

    public bool IsLive(int index) => (uint)index < Length && IsLive(this[index]);

    /// <summary>-1 for a stale handle.</summary>
    public int Find(ulong handle) =>
        Handle.Slot(handle) is var index && IsLive(index) && this[index].Handle == handle ? index : -1;

    public int Get(ulong handle, string argument) =>
        Find(handle) is >= 0 and var index ? index : throw Handle.Stale(handle, kind, argument);

    /// <summary>So that adding this many cannot fail.</summary>
    public void Reserve(int count)
    {
        if (Length + count > limit && Indices.Count() + count > limit)
            throw Require.Invalid($"a world holds at most {limit} {name}");
        _all.Reserve(Math.Min(Length + count, limit));
    }

    /// <summary>Gives it a handle, and returns its index.</summary>
    public int Add(T item)
    {
        Reserve(1);
        while (IsLive(_firstVacancy))
            _firstVacancy++;
        if (_firstVacancy == Length)
            _all.Items.Add(new T { Handle = Handle.Pack(kind, Length) });
        item.Handle = this[_firstVacancy].Handle & ~Vacant;
        Edit(_firstVacancy) = item;
        return _firstVacancy++;
    }

    public ref T Edit(int index)
    {
        _isTouched = true;
        return ref _all.Items[index];
    }

    /// <summary>It need not be news to an owner whose index can do with dead entries.</summary>
    public void RemoveAt(int index, bool isNews = true)
    {
        ulong next = Handle.Pack(kind, index, Handle.Generation(this[index].Handle) + 1);
        (_all.Items[index], _isTouched) = (new T { Handle = next | Vacant }, _isTouched || isNews);
        _firstVacancy = Math.Min(_firstVacancy, index);
    }

    /// <summary>
    /// Whether the items differ from when this was last asked. A rollback often leaves them the same.
    /// </summary>
    public bool HasChanged()
    {
        if (!_isTouched)
            return false;
        (ulong? before, _isTouched) = (_surveyed, false);
        return (_surveyed = XxHash3.HashToUInt64(_all.Bytes)) != before;
    }

    /// <summary>After a restore, or when what the items refer to is no longer the same.</summary>
    public void Forget(bool meaningToo) =>
        (_firstVacancy, _isTouched, _surveyed) = (0, true, meaningToo ? null : _surveyed);

    /// <summary>Checks a snapshot's handles, and gives its items for the rest to be checked.</summary>
    public ReadOnlySpan<T> Check(StoredState stored)
    {
        ReadOnlySpan<T> items = stored.Of(_all);
        for (int index = 0; index < items.Length; index++)
        {
            ulong handle = items[index].Handle & ~Vacant;
            if (index >= limit || Handle.Kind(handle) != kind || Handle.Slot(handle) != index)
                throw Require.Invalid($"0x{handle:x} cannot be number {index} of its {name}");
        }
        return items;
    }
}
