using CrowdCore.Prediction;
using CrowdCore.Storage;

namespace CrowdCore;

/// <summary>
/// Foresees where tracked people will walk. Give it detections as they come, call <see cref="Predict"/>, and read the
/// forecast, which lasts until the next. A call that throws <see cref="CrowdCoreException"/> has changed nothing. One
/// thread at a time may use it.
/// </summary>
public sealed partial class Predictor : IDisposable
{
    private const double MaxHorizon = 600;

    private readonly NativeHeap _heap = new();
    private readonly TrackTable _tracks;
    private readonly Forecast _forecast;
    private readonly Occupancy _occupancy;
    private readonly WhatIf _whatIf;
    private bool _hasForecast, _disposed;

    /// <summary>A predictor that has seen nobody, on an endless plane.</summary>
    public Predictor(PredictorOptions? options = null)
        : this(
            options ?? new PredictorOptions(),
            options?.Model is { } path ? ModelFile.Read(path) : ModelFile.BuiltIn)
    {
    }

    internal Predictor(PredictorOptions options, ReadOnlySpan<float> model, Parts omitted = Parts.None)
    {
        Require.InRange(options.Noise, 0, 10, "noise");
        Require.InRange(options.Radius, 0, 2, "radius");
        Require.InRange(options.MaxGap, 0, MaxHorizon, "max_gap");
        Require.InRange(options.Capacity, 0, TrackTable.MaxTracks, "capacity");
        _tracks = new TrackTable(_heap, options.Capacity, options.MaxGap);
        _forecast = new Forecast(_heap, options, model);
        _forecast.Intentions.Cues.Omitted = omitted;
        _occupancy = new Occupancy(_heap, options.Radius);
        _whatIf = new WhatIf(_heap, (float)options.Radius);
    }

    /// <summary>The people whom a forecast would have now.</summary>
    public int TrackCount => Tracks.All.Length;

    /// <summary>Of the latest detections, s; negative infinity before the first.</summary>
    public double Time => Tracks.Time;

    /// <summary>Native memory held, which leaves out the floor plan.</summary>
    public long MemoryBytes => _heap.Bytes;

    /// <summary>Native blocks allocated so far.</summary>
    public long Allocations => _heap.Allocations;

    private TrackTable Tracks => _disposed ? throw new ObjectDisposedException(nameof(Predictor)) : _tracks;

    /// <summary>
    /// Copies a world's floor, and which doors are closed; null is the endless plane. The world's agents play no part.
    /// Call it again after a change. It ends the last forecast.
    /// </summary>
    /// <param name="world">It may be changed or disposed of afterwards.</param>
    /// <param name="elevation">Of stacked floors, people are on the one nearest this.</param>
    public void SetFloor(World? world, double elevation = 0)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "elevation");
        FloorPlan? floor = world?.Engine.Terrain.Mesh is not { } mesh ? null
            : _forecast.Floor?.IsCopyOf(mesh) == true ? _forecast.Floor : new FloorPlan(world.Engine.Terrain);
        floor?.CopyDoors();
        floor?.Elevation = elevation;
        (_forecast.Floor, _hasForecast) = (floor, false);
    }

    /// <summary>Up to 64 places that people often make for, such as doors. Any out of reach is passed over.</summary>
    public void SetDestinations(ReadOnlySpan<Point> destinations)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _forecast.Destinations.Set(destinations);
    }

    /// <summary>Says where one tracked person is going, or with null that it is not known.</summary>
    public void SetGoal(ulong id, Point? goal)
    {
        goal?.Validate();
        Tracks.Named(id).Goal = goal?.Planar;
    }

    /// <summary>Takes the detections of one moment, which may be none. Time, in seconds, must not go back.</summary>
    public void Observe(double time, ReadOnlySpan<Detection> detections)
    {
        Tracks.Observe(time, detections);
        GC.KeepAlive(this);
    }

    /// <summary>Ends tracks at once, without waiting for the gap. Unknown ids are passed over.</summary>
    public void Forget(ReadOnlySpan<ulong> ids)
    {
        foreach (ulong id in ids)
            Tracks.Forget(id);
    }

    /// <summary>Ends all tracks, and lets time start anew. The floor and the destinations stay.</summary>
    public void Reset() => Tracks.Clear();

    /// <summary>Makes a forecast for everybody who is tracked.</summary>
    /// <param name="timeStep">Seconds between its points.</param>
    /// <param name="steps">How many points follow the start.</param>
    /// <param name="alternatives">Weighted paths for each person, beside the most likely; at most 256.</param>
    /// <param name="delay">Seconds from the latest detections to the start, as for a tracker's latency.</param>
    public void Predict(double timeStep = 0.4, int steps = 12, int alternatives = 20, double delay = 0)
    {
        Require.InRange(timeStep, 0.001, MaxHorizon, "time_step");
        Require.InRange(steps, 1, 100_000, "steps");
        Require.InRange(timeStep * steps, 0, MaxHorizon, "the horizon, time_step × steps,");
        Require.InRange(alternatives, 0, Forecast.MaxAlternatives, "alternatives");
        Require.InRange(delay, 0, MaxHorizon, "delay");
        var timeline = new Timeline(timeStep, steps);
        _forecast.Reserve(TrackCount, timeline, alternatives);
        _hasForecast = false;
        _forecast.Run(_tracks, timeline, alternatives, delay);
        _hasForecast = true;
    }

    /// <summary>Frees the memory.</summary>
    public void Dispose()
    {
        _disposed = true;
        _heap.Dispose();
    }
}
