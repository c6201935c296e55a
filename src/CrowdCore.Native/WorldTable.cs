using System.Collections.Concurrent;

namespace CrowdCore.Native;

/// <summary>The sole use of a world, for the length of one call.</summary>
internal sealed class WorldLease(World world, IDisposable owner) : IDisposable
{
    private bool _isTaken;

    public World World { get; } = world;

    /// <summary>What to dispose of: the world, or the replay that has it.</summary>
    public IDisposable Owner { get; } = owner;

    public WorldLease Take() => !Interlocked.Exchange(ref _isTaken, true) ? this : throw new CrowdCoreException(
        ErrorCode.Busy, "world is in use by a call that has not returned, on another thread or below a callback");

    public void Dispose() => Volatile.Write(ref _isTaken, false);
}

/// <summary>A cc_world pointer is a number that is never reused, so a destroyed one is refused, not followed.</summary>
internal static class WorldTable
{
    private static readonly ConcurrentDictionary<nint, WorldLease> Worlds = new();
    private static long _lastNumber = 0xCC0000;

    public static nint Add(World world, IDisposable? owner = null)
    {
        nint pointer = (nint)Interlocked.Add(ref _lastNumber, 16);
        Worlds[pointer] = new WorldLease(world, owner ?? world);
        return pointer;
    }

    public static WorldLease Lease(nint pointer) => Worlds.TryGetValue(pointer, out WorldLease? lease) ? lease.Take()
        : pointer == 0 ? throw Require.Invalid("world is null")
        : throw new CrowdCoreException(ErrorCode.StaleHandle, "world has been destroyed, or was never created");

    public static void Destroy(nint pointer)
    {
        // The lease is never given back, so a call that found the world just now is refused too.
        IDisposable owner = Lease(pointer).Owner;
        Worlds.TryRemove(pointer, out _);
        owner.Dispose();
    }
}
