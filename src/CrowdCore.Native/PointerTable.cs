using System.Collections.Concurrent;

namespace CrowdCore.Native;

/// <summary>The sole use of a world or a predictor, for the length of one call.</summary>
internal sealed class Lease<T>(T item, IDisposable owner) : IDisposable
{
    private bool _isTaken;

    public T Item { get; } = item;

    /// <summary>What to dispose of: the item, or the replay that has it.</summary>
    public IDisposable Owner { get; } = owner;

    public bool TryTake() => !Interlocked.Exchange(ref _isTaken, true);

    public void Dispose() => Volatile.Write(ref _isTaken, false);
}

/// <summary>An opaque pointer is a number that is never reused, so a destroyed one is refused, not followed.</summary>
/// <param name="noun">What refusals call the argument.</param>
/// <param name="firstNumber">A multiple of 8. Two tables that differ by 8 never share a number.</param>
internal sealed class PointerTable<T>(string noun, long firstNumber)
    where T : IDisposable
{
    private readonly ConcurrentDictionary<nint, Lease<T>> _items = new();
    private long _lastNumber = firstNumber + Loader.Identity;

    public nint Add(T item, IDisposable? owner = null)
    {
        nint pointer = (nint)Interlocked.Add(ref _lastNumber, 16);
        _items[pointer] = new Lease<T>(item, owner ?? item);
        return pointer;
    }

    public Lease<T> Lease(nint pointer)
    {
        if (!_items.TryGetValue(pointer, out Lease<T>? lease))
            throw pointer == 0 ? Require.Invalid($"{noun} is null")
                : new CrowdCoreException(Status.StaleHandle, $"{noun} has been destroyed, or was never created");
        return lease.TryTake() ? lease : throw new CrowdCoreException(
            Status.Busy, $"{noun} is in use by a call that has not returned, on another thread or below a callback");
    }

    public void Destroy(nint pointer)
    {
        // The lease is never given back, so a call that found the item just now is refused too.
        IDisposable owner = Lease(pointer).Owner;
        _items.TryRemove(pointer, out _);
        owner.Dispose();
    }
}

internal static partial class Calls
{
    public static readonly PointerTable<World> WorldTable = new("world", 0xCC0000);
    public static readonly PointerTable<Predictor> PredictorTable = new("predictor", 0xCC0008);
}
