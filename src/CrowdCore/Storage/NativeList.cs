using System.Diagnostics;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>A growing array in native memory, padded so that a vector may be read at any element.</summary>
internal sealed unsafe class NativeList<T>(NativeHeap heap)
    where T : unmanaged
{
    public T* Data { get; private set; }

    public int Count { get; private set; }

    public int Capacity { get; private set; }

    public Span<T> Span => new(Data, Count);

    public ref T this[int index]
    {
        get
        {
            Debug.Assert((uint)index < (uint)Count);
            return ref Data[index];
        }
    }

    public void Reserve(int capacity)
    {
        if (capacity <= Capacity)
            return;
        capacity = (int)Math.Clamp(Capacity * 3L / 2, Math.Max(capacity, 16), int.MaxValue);
        Data = (T*)heap.Grow(Data, ((long)capacity + Wide.MaxLanes) * sizeof(T));
        Capacity = capacity;
    }

    /// <summary>Elements beyond the old count hold whatever was there.</summary>
    public void Resize(int count)
    {
        Reserve(count);
        Count = count;
    }

    public void Add(in T item)
    {
        if (Count == Capacity)
            Reserve(Count + 1);
        Data[Count++] = item;
    }

    public void RemoveAt(int index)
    {
        Span[(index + 1)..].CopyTo(Span[index..]);
        Count--;
    }

    public T Pop() => Data[--Count];

    public void Clear() => Count = 0;
}
