using System.Runtime.InteropServices;

namespace CrowdCore.Storage;

/// <summary>Owns and counts the native memory of one world. Only the thread that calls the world may use it.</summary>
internal sealed unsafe class NativeHeap : IDisposable
{
    private const int CacheLine = 64;
    private readonly Dictionary<nint, long> _blocks = [];

    ~NativeHeap() => FreeAll();

    public long Bytes { get; private set; }

    /// <summary>How many blocks were ever allocated. It stands still in a steady step.</summary>
    public long Allocations { get; private set; }

    /// <summary>Once <see cref="Allocations"/> reaches this, the heap acts as if the machine were full.</summary>
    public long MostAllocations { get; set; } = long.MaxValue;

    /// <summary>Zeroed and aligned to a cache line.</summary>
    public void* Allocate(long bytes)
    {
        if (Allocations >= MostAllocations)
            throw new InsufficientMemoryException();
        _blocks.EnsureCapacity(_blocks.Count + 1);
        void* block = NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        NativeMemory.Clear(block, (nuint)bytes);
        _blocks.Add((nint)block, bytes);
        Bytes += bytes;
        Allocations++;
        return block;
    }

    public T* Allocate<T>(int count)
        where T : unmanaged => (T*)Allocate((long)count * sizeof(T));

    /// <summary>Moves a block, which may be null, into a larger one.</summary>
    public void* Grow(void* block, long bytes)
    {
        void* larger = Allocate(bytes);
        if (_blocks.Remove((nint)block, out long oldBytes))
        {
            NativeMemory.Copy(block, larger, (nuint)oldBytes);
            NativeMemory.AlignedFree(block);
            Bytes -= oldBytes;
        }
        return larger;
    }

    public void Dispose()
    {
        FreeAll();
        GC.SuppressFinalize(this);
    }

    private void FreeAll()
    {
        foreach (nint block in _blocks.Keys)
            NativeMemory.AlignedFree((void*)block);
        _blocks.Clear();
        Bytes = 0;
    }
}
