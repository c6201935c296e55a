using System.Numerics;

namespace CrowdCore.Storage;

/// <summary>Slow work is staggered by agent, on a power of two of steps near some period.</summary>
internal readonly struct Cadence(Clock clock, double seconds)
{
    private readonly long _mask = (1L << BitOperations.Log2((uint)Math.Max(1.4 * seconds / clock.Delta, 1))) - 1;
    private readonly long _step = clock.Step;

    public float Seconds => (_mask + 1) * clock.Delta;

    /// <summary>Whether its time has come within the last few steps.</summary>
    public bool IsDue(ulong agent, int steps = 1) => ((_step + Handle.Slot(agent)) & _mask) < steps;

    /// <summary>The same from one turn of an agent until its next.</summary>
    public ulong Round(ulong agent) => (ulong)((_step + Handle.Slot(agent)) & ~_mask);
}
