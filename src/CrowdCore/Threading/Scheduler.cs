using System.Runtime.ExceptionServices;

namespace CrowdCore.Threading;

/// <summary>
/// Work on items from <paramref name="start"/> up to <paramref name="end"/>, with one worker's scratch.
/// </summary>
internal delegate void ChunkJob(int start, int end, int worker);

/// <summary>
/// Shares a loop among the workers. Chunks go to whoever is free, so a job must write only to its own items and its
/// worker's scratch; the result then does not depend on who ran what.
/// </summary>
internal sealed class Scheduler : IDisposable
{
    /// <summary>Items that take a nanosecond each are worth sharing only by this many.</summary>
    public const int LightChunk = 16384;

    private readonly IJobSystem? _jobs;
    private readonly WorkerPool? _pool;
    private readonly Action<int> _task;
    private ChunkJob? _job;
    private int _count;
    private int _chunkSize;
    private int _chunksTaken;
    private Exception? _failure;

    public Scheduler(int workers, IJobSystem? jobs)
    {
        Workers = workers;
        _jobs = jobs ?? (workers > 1 ? _pool = new WorkerPool(workers) : null);
        _task = TakeChunks;
    }

    // Stops the threads of a world that nobody disposed.
    ~Scheduler() => _pool?.Dispose();

    public int Workers { get; }

    public void For(int count, int chunkSize, ChunkJob job, int maxWorkers = int.MaxValue)
    {
        (_job, _count, _chunkSize, _chunksTaken) = (job, count, chunkSize, 0);
        int tasks = Math.Min(Math.Min(Workers, maxWorkers), count / chunkSize);
        if (tasks > 1)
            _jobs!.Run(_task, tasks);

        // All the work when there is too little to share, or when a host's job system dropped its tasks.
        TakeChunks(0);
        if (Interlocked.Exchange(ref _failure, null) is { } failure)
            ExceptionDispatchInfo.Throw(failure);
    }

    public void Dispose()
    {
        _pool?.Dispose();
        GC.SuppressFinalize(this);
    }

    private void TakeChunks(int worker)
    {
        try
        {
            int start;
            while ((start = (Interlocked.Increment(ref _chunksTaken) - 1) * _chunkSize) < _count)
                _job!(start, Math.Min(start + _chunkSize, _count), worker);
        }
        catch (Exception failure)
        {
            // On a worker's thread it would end the host's process.
            _failure = failure;
        }
    }
}
