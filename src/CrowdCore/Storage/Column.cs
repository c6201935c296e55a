using System.Diagnostics;
using System.Runtime.InteropServices;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>A group of columns that takes no memory until an agent needs it.</summary>
internal enum Layer
{
    Body,
    Navigation,
    Control,
    Itinerary,
    Hidac,
    SocialForce,
    Contact,
    Panic,
    Pace,
    Side,
    Intention,
    Priority,
    Doorway,
    Wayportal,
    Proxy,
    Trail,
    Class,
    Behavior,
    Wayfinding,
    Alert,
    Mind,
    Social,
    Routine,
    Need,
    Reaction,
    Absence,
    Situation,
    Gait,
    Clips,
    Detail,
}

/// <summary>One value per agent. <see cref="AgentTable"/> grows and moves it from this declaration alone.</summary>
internal abstract unsafe class Column(string name, Layer layer, Type element, int elementSize)
    : StatePart(name, element, elementSize)
{
    private int _capacity = -1;

    public Layer Layer { get; } = layer;

    /// <summary>False for a hint, whose value can change the time a step takes but never its result.</summary>
    public bool IsState { get; init; } = true;

    /// <summary>Null until the layer is enabled.</summary>
    public byte* Bytes { get; private set; }

    public void Grow(NativeHeap heap, int capacity)
    {
        if (capacity <= _capacity)
            return;
        Bytes = (byte*)heap.Grow(Bytes, ((long)capacity + Wide.MaxLanes) * ElementSize);
        _capacity = capacity;
    }

    public Span<byte> Rows(int count) => new(Bytes, checked(count * ElementSize));

    public abstract void CopyInitial(void* destination);

    public abstract void Reset(int firstRow, int count);

    public abstract void Move(int fromRow, int toRow);

    /// <summary>Row i takes the value of row <c>order[i]</c>.</summary>
    public abstract void Reorder(ReadOnlySpan<int> order, void* scratch);
}

/// <inheritdoc/>
internal sealed unsafe class Column<T>(string name, Layer layer, T initial) : Column(name, layer, typeof(T), sizeof(T))
    where T : unmanaged
{
    public T* Data => (T*)Bytes;

    public ref T this[int row]
    {
        get
        {
            Debug.Assert(Bytes != null && row >= 0);
            return ref Data[row];
        }
    }

    public Span<T> Span(int count) => new(Data, count);

    public override void CopyInitial(void* destination) => *(T*)destination = initial;

    public override void Reset(int firstRow, int count) => new Span<T>(Data + firstRow, count).Fill(initial);

    public override void Move(int fromRow, int toRow) => Data[toRow] = Data[fromRow];

    public override void Reorder(ReadOnlySpan<int> order, void* scratch)
    {
        // Most settings are the same for everybody.
        Span<byte> bytes = Rows(order.Length);
        if (order.IsEmpty || bytes[sizeof(T)..].SequenceEqual(bytes[..^sizeof(T)]))
            return;
        T* data = Data, ordered = (T*)scratch;
        for (int row = 0; row < order.Length; row++)
            ordered[row] = data[order[row]];
        NativeMemory.Copy(ordered, data, (nuint)order.Length * (nuint)sizeof(T));
    }
}
