using CrowdCore.Simulation;

namespace CrowdCore.Playback;

/// <summary>Keeps a run at even intervals, and chooses what to give up when it outgrows a page.</summary>
internal sealed class PlaybackCapture(Engine engine)
{
    private const int MostFrames = 100_000;

    // Fields other than the position may take this share of a page before they are kept less often than it is. That
    // stops at the longest stride, and spares those that cost less than the least share.
    private const double DetailShare = 0.4, LeastShare = 0.005;
    private const int LongestStride = 16;

    // Rather than halve fewer frames than this, once they are this many seconds apart, a large crowd is halved.
    private const int EnoughFrames = 64, LargeCrowd = 1000;
    private const double CoarseInterval = 1;

    // About what a person takes in the first frame, with room for a second.
    private const int BytesPerPerson = 32;

    private double _timeStep;

    public PlaybackOptions Options { get; private set; } = new();

    public CrowdLog Crowd { get; } = new(engine);

    public ConditionLog Conditions { get; } = new(engine);

    public FigureCapture Figures { get; } = new(engine);

    public long FirstStep { get; private set; }

    public long StepsPerFrame { get; private set; }

    /// <summary>Before any thinning.</summary>
    public long AskedStepsPerFrame => Math.Max((long)Math.Round(Options.FrameInterval / _timeStep), 1);

    private long NextFrameStep => FirstStep + Crowd.FrameCount * StepsPerFrame;

    public void Start(PlaybackOptions options)
    {
        (Options, FirstStep, _timeStep) = (options, engine.Clock.Step, engine.Clock.TimeStep);
        StepsPerFrame = AskedStepsPerFrame;
        Crowd.Clear();
        Conditions.Start(options.MaxBytes);
        Figures.Start(options.MaxBytes);
        AfterStep();
    }

    public void AfterStep()
    {
        Figures.Watch();
        if (engine.Clock.Step != NextFrameStep)
            return;
        long room = BeforeBase64(Options.MaxBytes);
        AddFrame(room);
        Conditions.Watch();
        if (Crowd.FrameCount > MostFrames)
            HalveFrames();
        while (Crowd.Bytes > room)
            Thin(room);
    }

    /// <summary>
    /// After a rollback, drops the frames that will be run again. After any other jump, starts afresh.
    /// </summary>
    public void AfterRestore()
    {
        long step = engine.Clock.Step;
        if (step <= FirstStep || step > NextFrameStep || engine.Clock.TimeStep != _timeStep)
        {
            Start(Options);
            return;
        }
        Crowd.Forget((int)((step - FirstStep + StepsPerFrame - 1) / StepsPerFrame));
        Conditions.Forget(step);
        Figures.Forget(step);
        AfterStep();
    }

    /// <summary>
    /// Thins the crowd to what a page has left for it, and calls back while the present moment is its last frame.
    /// </summary>
    public void WithLastFrame(long pageBytes, Action write)
    {
        for (long room = BeforeBase64(pageBytes); ; Thin(room))
        {
            int frames = Crowd.FrameCount;
            try
            {
                if (Crowd.Bytes <= room && engine.Clock.Step > NextFrameStep - StepsPerFrame)
                    AddFrame(room);
                if (Crowd.Bytes > room)
                    continue;
                write();
                return;
            }
            finally
            {
                Crowd.Forget(frames);
            }
        }
    }

    private static long BeforeBase64(long pageBytes) => pageBytes / 4 * 3;

    private void AddFrame(long room)
    {
        while (Crowd.Seating.Needed(engine.Table) > room / BytesPerPerson)
            Crowd.HalvePeople();
        Crowd.AddFrame();
    }

    private void Thin(long room)
    {
        (FieldLog? dearest, long details) = (null, 0);
        foreach (FieldLog field in Crowd.Fields)
        {
            details += field.IsMotion ? 0 : field.LaterBytes;
            if (!field.IsMotion && field.Stride < LongestStride
                && field.LaterBytes > (dearest?.LaterBytes ?? LeastShare * room))
                dearest = field;
        }
        bool areFramesScarce = Crowd.FrameCount < EnoughFrames && StepsPerFrame * _timeStep >= CoarseInterval;
        if (dearest is not null && details > DetailShare * room)
            Crowd.Halve(dearest);
        else if (Crowd.FrameCount <= 2 || (areFramesScarce && Crowd.Seating.Count > LargeCrowd))
            Crowd.HalvePeople();
        else
            HalveFrames();
    }

    private void HalveFrames()
    {
        Crowd.HalveFrames();
        StepsPerFrame *= 2;
    }
}
