namespace CrowdCore.Threading;

/// <summary>
/// A semaphore that spins before it sleeps. <see cref="SemaphoreSlim"/> would allocate at its first contention, which
/// can come in any step.
/// </summary>
internal sealed class Tickets : IDisposable
{
    private const int Spins = 100;

    private readonly Semaphore _sleepers = new(0, int.MaxValue);

    // Below zero, it counts the threads that sleep.
    private int _count;

    public void Give(int count)
    {
        if (Math.Min(count - Interlocked.Add(ref _count, count), count) is > 0 and var woken)
            _sleepers.Release(woken);
    }

    public bool TryTake() => Volatile.Read(ref _count) is > 0 and var count
        && Interlocked.CompareExchange(ref _count, count - 1, count) == count;

    public void Take()
    {
        for (int spin = 0; spin < Spins; spin++)
        {
            if (TryTake())
                return;
            Thread.SpinWait(10);
        }
        if (Interlocked.Decrement(ref _count) < 0)
            _sleepers.WaitOne();
    }

    public void Dispose() => _sleepers.Dispose();
}
