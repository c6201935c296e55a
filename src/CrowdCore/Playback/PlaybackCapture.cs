using CrowdCore.Numerics;
using CrowdCore.Simulation;
using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>Keeps positions at even intervals. When they outgrow a page, every other frame is dropped.</summary>
internal sealed class PlaybackCapture(Engine engine)
{
    // About 10 MB of HTML.
    private const int MaxSamples = 2_000_000;
    private const int MaxFrames = 100_000;

    private readonly NativeList<Sample> _samples = new(engine.Heap);
    private readonly NativeList<int> _frameEnds = new(engine.Heap);

    public ConditionLog Conditions { get; } = new(engine);

    public FigureCapture Figures { get; } = new(engine);

    public long FirstStep { get; private set; }

    public long StepsPerFrame { get; private set; }

    public int FrameCount => _frameEnds.Count;

    public ReadOnlySpan<Sample> Frame(int frame) =>
        _samples.Span[(frame == 0 ? 0 : _frameEnds[frame - 1]).._frameEnds[frame]];

    public void Start(double frameInterval)
    {
        (FirstStep, StepsPerFrame) =
            (engine.Clock.Step, Math.Max((long)Math.Round(frameInterval / engine.Clock.TimeStep), 1));
        _samples.Clear();
        _frameEnds.Clear();
        Conditions.Forget(0);
        Figures.Forget(0);
        AfterStep();
    }

    public void AfterStep()
    {
        Figures.Watch();
        if (engine.Clock.Step != FirstStep + FrameCount * StepsPerFrame)
            return;
        BodyColumns bodies = engine.Bodies;
        _samples.Reserve(_samples.Count + engine.Table.Count);
        for (int row = 0; row < engine.Table.Count; row++)
        {
            if (bodies.IsAway(row))
                continue;
            _samples.Add(new Sample(
                engine.Table.Handles[row], bodies.Position[row], bodies.Elevation[row], bodies.Radius[row],
                MarkOf(row), FeelingOf(row) | ActionOf(row) << 9));
        }
        _frameEnds.Add(_samples.Count);
        Conditions.Watch();
        if ((_samples.Count > MaxSamples && FrameCount > 2) || FrameCount > MaxFrames)
            Thin();
    }

    /// <summary>
    /// After a rollback, drops the frames that will be run again. After any other jump, starts afresh.
    /// </summary>
    public void AfterRestore()
    {
        long steps = engine.Clock.Step - FirstStep;
        if (steps < 0 || steps > FrameCount * StepsPerFrame)
            (FirstStep, steps) = (engine.Clock.Step, 0);
        _frameEnds.Resize((int)((steps + StepsPerFrame - 1) / StepsPerFrame));
        _samples.Resize(FrameCount == 0 ? 0 : _frameEnds[FrameCount - 1]);
        Conditions.Forget(FrameCount == 0 ? 0 : engine.Clock.Step);
        Figures.Forget(FrameCount == 0 ? 0 : engine.Clock.Step);
        AfterStep();
    }

    /// <summary>
    /// A bit for panic, one for lying on the floor, nine for the body's angle in degrees, two for its role, then its
    /// state.
    /// </summary>
    private int MarkOf(int row)
    {
        BodyColumns bodies = engine.Bodies;
        int degrees = (int)(ReproducibleMath.Wrapped(bodies.Heading[row]) * 180 / Math.PI + 180);
        return (bodies.Panic.IsEnabled ? bodies.Panic.Shows[row] : 0)
            | (bodies.Control.HasFallen(row) ? 2 | degrees << 2 : 0)
            | (engine.Wayfinding.Columns is { IsEnabled: true } columns ? columns.ActingRole[row] << 11 : 0)
            | engine.Behavior.StateOf(row) << 13;
    }

    private int ActionOf(int row) =>
        engine.Behavior.Scene.Errands is { IsEnabled: true } errands ? errands.Action[row] : 0;

    /// <summary>Five bits for the emotion that shows, and four for its mood. In a sample, its action follows.</summary>
    private int FeelingOf(int row) => engine.Bodies.Mind is var minds && !minds.Feels(row) ? 0
        : (minds.Real(Field.EmotionIntensity)[row] < MindColumns.Showing ? 0 : minds.Whole(Field.Emotion)[row])
        | minds.Whole(Field.Mood)[row] << 5;

    private void Thin()
    {
        int kept = 0, frames = (FrameCount + 1) / 2;
        for (int frame = 0; frame < frames; frame++)
        {
            ReadOnlySpan<Sample> samples = Frame(2 * frame);
            samples.CopyTo(_samples.Span[kept..]);
            _frameEnds[frame] = kept += samples.Length;
        }
        _samples.Resize(kept);
        _frameEnds.Resize(frames);
        StepsPerFrame *= 2;
    }

    internal readonly record struct Sample(
        ulong Agent, Float2 Position, float Elevation, float Radius, int Mark, int Feeling);
}
