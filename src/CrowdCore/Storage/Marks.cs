using System.IO.Hashing;

namespace CrowdCore.Storage;

internal interface IMark
{
    ulong Handle { get; }

    void Validate();
}

/// <summary>Things that a host puts in places. They are state, so that light snapshots keep them cheaply.</summary>
internal sealed class Marks<T>(AgentTable table, string name, HandleKind kind)
    where T : unmanaged, IMark
{
    private const int MostMarks = 65536;

    private readonly StateList<T> _all = table.DeclareList<T>(name);

    /// <summary>Empty, or how many handles were ever given out.</summary>
    private readonly StateList<int> _issued = table.DeclareList<int>($"{name}_issued", 0, Handle.Slots);

    /// <summary>Made once, since steps and restores must not allocate.</summary>
    private readonly string _countName = $"the number of {name}", _issuedName = $"the number of {name} ever added";
    private (object? Graph, ulong Digest) _surveyed;

    public Span<T> All => _all.Items.Span;

    public ulong NextHandle => Handle.Pack(kind, Issued);

    private int Issued => _issued.Items.Count == 0 ? 0 : _issued.Items[0];

    public bool IsFull => All.Length == MostMarks || Issued == Handle.Slots;

    /// <summary>So that the next few to be added allocate nothing.</summary>
    public void Reserve(int count)
    {
        _all.Reserve(count);
        _issued.Reserve(1);
    }

    public void RequireRoomFor(int count)
    {
        Require.InRange(All.Length + count, 0, MostMarks, _countName);
        Require.InRange(Issued + count, 0, Handle.Slots, _issuedName);
    }

    /// <summary>It must have <see cref="NextHandle"/>.</summary>
    public ulong Add(T mark)
    {
        mark.Validate();
        RequireRoomFor(1);
        int issued = Issued + 1;
        _issued.Reserve(1);
        _all.Items.Add(mark);
        _issued.Resize(1);
        _issued.Items[0] = issued;
        return mark.Handle;
    }

    public int IndexOf(ulong handle)
    {
        for (int index = 0; index < All.Length; index++)
        {
            if (All[index].Handle == handle)
                return index;
        }
        throw Handle.Stale(handle, kind, kind.ToString().ToLowerInvariant());
    }

    public void Remove(ulong handle) => _all.Items.RemoveAt(IndexOf(handle));

    /// <summary>Whether the marks or the graph differ from when this was last asked.</summary>
    public bool HaveChanged(object graph)
    {
        (object?, ulong) before = _surveyed;
        return (_surveyed = (graph, XxHash3.HashToUInt64(_all.Bytes))) != before;
    }

    public void Check(StoredState stored)
    {
        (ulong least, ulong end) = (Handle.Pack(kind, 0), Handle.Pack(kind, 0));
        end += stored.Of(_issued) is [var issued, ..] ? (ulong)issued : 0;
        Require.InRange(stored.Of(_all).Length, 0, MostMarks, _countName);
        foreach (T mark in stored.Of(_all))
        {
            if (mark.Handle < least || mark.Handle >= end)
                throw Require.Invalid($"0x{mark.Handle:x} cannot be the next of its {name}");
            mark.Validate();
            least = mark.Handle + 1;
        }
    }
}
