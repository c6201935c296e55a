namespace CrowdCore;

/// <summary>How much a log message matters.</summary>
public enum LogLevel
{
    /// <summary>A fact about work done, such as the size of a navigation mesh.</summary>
    Info = 0,

    /// <summary>Something was accepted that is probably not what was meant.</summary>
    Warning = 1,
}

/// <summary>The host's job system.</summary>
public interface IJobSystem
{
    /// <summary>
    /// Calls <paramref name="task"/> once for each index below <paramref name="count"/>, on any threads and in any
    /// order, and returns when all have returned. Tasks never wait for each other.
    /// </summary>
    void Run(Action<int> task, int count);
}

/// <summary>What is fixed when a world is made.</summary>
public sealed record WorldOptions
{
    /// <summary>Seconds per step, 0.001 to 1.</summary>
    public double TimeStep { get; init; } = 0.1;

    /// <summary>Keys every random choice.</summary>
    public ulong Seed { get; init; }

    /// <summary>
    /// Threads that share a step, the caller's included; 0 for one per processor. Results do not depend on it.
    /// </summary>
    public int Workers { get; init; } = 1;

    /// <summary>Runs the workers in place of the built-in pool.</summary>
    public IJobSystem? JobSystem { get; init; }

    /// <summary>Receives messages on the calling thread. It must not call the world.</summary>
    public Action<LogLevel, string>? Log { get; init; }
}
