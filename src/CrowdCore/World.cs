using CrowdCore.Numerics;
using CrowdCore.Playback;
using CrowdCore.Simulation;
using CrowdCore.Snapshots;

namespace CrowdCore;

/// <summary>
/// A crowd and the place it is in; with no geometry, an endless plane. Units are metres and seconds. A call that
/// throws <see cref="CrowdCoreException"/> has changed nothing. One thread at a time may use a world, and different
/// worlds share nothing.
/// </summary>
public sealed partial class World : IDisposable
{
    private readonly Engine _engine;
    private readonly Archive _archive;
    private readonly Action<LogLevel, string>? _log;
    private PlaybackCapture? _playback;
    private bool _disposed;

    /// <summary>An empty world.</summary>
    public World(WorldOptions? options = null)
    {
        _engine = new Engine(options ?? new WorldOptions());
        _archive = new Archive(_engine);
        _log = options?.Log;
    }

    /// <summary>The vectors in use: "sse4", "avx2", "avx512" or "neon". Results do not depend on them.</summary>
    public static string Isa => Wide.Isa;

    /// <summary>Seconds per step.</summary>
    public double TimeStep => Engine.Clock.TimeStep;

    /// <summary>Keys every random choice.</summary>
    public ulong Seed => Engine.Clock.Seed;

    /// <summary>Threads that share a step.</summary>
    public int Workers => Engine.Scheduler.Workers;

    /// <summary>Steps taken so far.</summary>
    public long StepCount => Engine.Clock.Step;

    /// <summary>Seconds simulated so far.</summary>
    public double Time => Engine.Clock.Time;

    /// <summary>Native memory held for agents and workers, which leaves out geometry and searches.</summary>
    public long MemoryBytes => Engine.Heap.Bytes;

    /// <summary>Native blocks allocated so far.</summary>
    public long Allocations => Engine.Heap.Allocations;

    /// <summary>What happened during the last call of <see cref="Step"/>. The span is valid until the next.</summary>
    public ReadOnlySpan<WorldEvent> Events => Engine.Events.Events;

    /// <summary>Whether more can come of stepping. It may look at every agent.</summary>
    public RunState RunState => Engine.FindRunState();

    internal Action<LogLevel, string>? Log => _log;

    internal Engine Engine => _disposed ? throw new ObjectDisposedException(nameof(World)) : _engine;

    /// <summary>Advances by whole time steps.</summary>
    public void Step(int steps = 1)
    {
        Require.InRange(steps, 0, int.MaxValue, "steps");
        Engine.Events.Clear();
        _recorder?.Flush();
        for (int step = 0; step < steps; step++)
        {
            _engine.Step();
            _playback?.AfterStep();
            _recorder?.AfterStep();
            _recorder?.Flush();
        }

        // The heap's finalizer must not run while a step still uses its memory.
        GC.KeepAlive(this);
    }

    /// <summary>Starts keeping the run for <see cref="WritePlayback"/>, and drops any kept so far.</summary>
    public void StartPlayback(PlaybackOptions? options = null)
    {
        options ??= new PlaybackOptions();
        options.Validate();
        ObjectDisposedException.ThrowIf(_disposed, this);
        (_playback ??= new PlaybackCapture(_engine)).Start(options);
    }

    /// <summary>Writes the run so far as one HTML file that works offline. The playback goes on being kept.</summary>
    public void WritePlayback(string path, string title = "") => PlaybackPage.Write(
        path, title, Engine, _playback ?? throw Require.Invalid("the playback was never started"));

    /// <summary>Ends any recording, stops the workers and frees the memory.</summary>
    public void Dispose()
    {
        _recorder?.Dispose();
        _recorder = null;
        if (!_disposed)
            _engine.Dispose();
        _disposed = true;
    }
}
