namespace CrowdCore.Threading;

/// <summary>The built-in job system: the caller and a fixed set of threads, which sleep between steps.</summary>
internal sealed class WorkerPool : IJobSystem, IDisposable
{
    private const int StackBytes = 512 * 1024;
    private readonly List<Thread> _threads = [];
    private readonly Tickets _started = new();
    private readonly Tickets _finished = new();
    private Action<int>? _task;
    private int _lastIndex;

    public WorkerPool(int workers)
    {
        try
        {
            for (int i = 1; i < workers; i++)
            {
                var thread = new Thread(Work, StackBytes) { IsBackground = true, Name = "CrowdCore" };
                thread.UnsafeStart();
                _threads.Add(thread);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Run(Action<int> task, int count)
    {
        _task = task;
        _lastIndex = 0;
        _started.Give(count - 1);
        task(0);

        // Take back the tasks that no thread has woken for, rather than wait for a busy core.
        int running = count - 1;
        for (; running > 0 && _started.TryTake(); running--)
            task(Interlocked.Increment(ref _lastIndex));
        for (; running > 0; running--)
            _finished.Take();
        _task = null;
    }

    public void Dispose()
    {
        if (_threads.Count > 0)
            _started.Give(_threads.Count);
        foreach (Thread thread in _threads)
            thread.Join();
        _threads.Clear();
        _started.Dispose();
        _finished.Dispose();
    }

    private void Work()
    {
        do
            _started.Take();
        while (RunOne());
    }

    // Apart from Work, so that a sleeping thread holds no reference to a world.
    private bool RunOne()
    {
        if (_task is not { } task)
            return false;
        task(Interlocked.Increment(ref _lastIndex));
        _finished.Give(1);
        return true;
    }
}
