using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>What <see cref="HidacKernel"/> needs of a batch, with panic and pace already allowed for.</summary>
internal struct HidacLanes
{
    public Vector<int> Panics;

    /// <summary>The way round a fallen body, or zero.</summary>
    public Wide2 Detour;

    /// <summary>1 to keep left, -1 to keep right, and 0 for neither.</summary>
    public Vector<float> Side;

    /// <summary>1 or 0.</summary>
    public Vector<float> Adapts;

    /// <summary>How long a stop that began in this step would last, s.</summary>
    public Vector<float> NextStop;

    /// <summary>The speed that a metre of free way allows, 1/s.</summary>
    public Vector<float> GapRate;

    public Vector<float> Avoidance, Space, WaitTime, WaitDistance;

    /// <summary>From the last look: where to turn to, and the speeds that the queue and the way ahead allow.</summary>
    public Wide2 Aim;
    public Vector<float> QueueSpeed, FreeSpeed;

    public Wide2 Course;
    public Vector<float> StopLeft, Waited, Density;
}

/// <summary>HiDAC's columns, and their way into lanes and back.</summary>
internal sealed unsafe class HidacAgents(
    NativeHeap heap, BodyColumns bodies, ContactColumns contact, Falls falls, Clock clock)
{
    // Held up means making less than this share of the wished speed, behind at least this density, 1/m².
    private const float HeldShare = 0.4f, HeldDensity = 1.5f;

    private readonly NativeList<HidacLanes> _lanes = new(heap);
    private readonly Setting<float> _avoidance = Real(bodies, Field.Avoidance),
        _space = Real(bodies, Field.PersonalSpace), _stopTime = Real(bodies, Field.StopTime),
        _waitTime = Real(bodies, Field.WaitTime), _waitDistance = Real(bodies, Field.WaitDistance),
        _timeGap = Real(bodies, Field.TimeGap), _patience = Real(bodies, Field.Patience);

    private readonly Setting<int> _side = new(bodies.Table, bodies.Side),
        _adapts = new(bodies.Table, Field.Adapts, Layer.Hidac);

    private readonly Column<float> _density = bodies.Table.Declare<float>(Field.DensityAhead, Layer.Hidac);
    private readonly Column<int> _halt = bodies.Table.Declare<int>(Field.Halt, Layer.Hidac);

    /// <summary>Where it is walking, of length one; zero while it has no wish to.</summary>
    private readonly Column<Float2> _course = bodies.Table.Declare<Float2>("course", Layer.Hidac, default, -1.1, 1.1);

    private readonly Column<float> _gait = bodies.Table.Declare("hidac_speed", Layer.Hidac, 0f, 0, 100),
        _stopLeft = bodies.Table.Declare("stop_left", Layer.Hidac, 0f, 0, 60),
        _waited = bodies.Table.Declare("waited", Layer.Hidac, 0f, 0, 1001),
        _baulked = bodies.Table.Declare("baulked", Layer.Hidac, 0f, 0, 60),
        _held = bodies.Table.Declare("held", Layer.Hidac, 0f, 0, 1001);

    public ref HidacLanes this[int batch] => ref _lanes[batch];

    public void Begin(int batches)
    {
        _lanes.Resize(batches);
        foreach (Setting<float> setting in (ReadOnlySpan<Setting<float>>)
            [_avoidance, _space, _stopTime, _waitTime, _waitDistance, _timeGap, _patience])
            setting.Survey();
        _side.Survey();
        _adapts.Survey();
    }

    [SkipLocalsInit]
    public void Load(int nth, ref Batch batch)
    {
        ref HidacLanes lanes = ref _lanes[nth];
        Vector<int> stored = batch.Rows;
        int* rows = (int*)&stored;
        lanes.Panics = bodies.Panic.IsEnabled ? -Wide.Gather(bodies.Panic.Shows.Data, rows) : default;
        lanes.Detour = falls.AnyLie ? Wide.Gather(falls.Detour.Data, rows) : default;
        Vector<int> side = _side.Of(rows), isCalm = ~lanes.Panics;
        lanes.Side = Vector.ConvertToSingle((side >> 1) - (side & Vector<int>.One));
        lanes.Adapts = Vector.ConvertToSingle(_adapts.Of(rows));
        lanes.Avoidance = _avoidance.Of(rows);
        lanes.Space = Wide.Where(isCalm, _space.Of(rows));
        lanes.WaitTime = Wide.Where(isCalm, _waitTime.Of(rows));
        lanes.WaitDistance = _waitDistance.Of(rows);
        lanes.GapRate = (bodies.HasPace ? Wide.Share(Wide.Gather(bodies.Pace.Data, rows)) : Vector<float>.One)
            / _timeGap.Of(rows);
        Vector<float> chance = new RandomStream(clock.Seed, RandomPurpose.Stop, 0, (ulong)clock.Step)
            .Next(bodies.Table.Identities(rows));
        lanes.NextStop = Wide.Where(isCalm, _stopTime.Of(rows) * (chance * 0.8f + Wide.Splat(0.2f)));
        lanes.StopLeft = Wide.Where(isCalm, Wide.Gather(_stopLeft.Data, rows));
        (lanes.Waited, lanes.Density) = (Wide.Gather(_waited.Data, rows), Wide.Gather(_density.Data, rows));
        batch.Baulked = Wide.Where(batch.IsHidac, Wide.Gather(_baulked.Data, rows));

        // One who sets out, or has been told to turn back, faces the new way at once with what speed it has that way.
        Wide2 course = Wide.Gather(_course.Data, rows);
        Vector<int> goesOn = batch.IsHidac & Vector.GreaterThan(Wide2.Dot(course, batch.Wish), default);
        lanes.Course = Wide2.Select(goesOn, course, batch.Wish);
        batch.Gait = Vector.ConditionalSelect(goesOn, Wide.Gather(_gait.Data, rows), batch.Gait);
    }

    public void Save(int nth, in Batch batch, in Wide2 velocity)
    {
        ref HidacLanes lanes = ref _lanes[nth];
        (Vector<int> rows, Vector<int> mask) = (batch.Rows, batch.IsHidac);
        Vector<int> halt = Vector.ConditionalSelect(
            Vector.GreaterThan(lanes.StopLeft, default), new Vector<int>((int)HaltReason.Stopped),
            Vector.GreaterThan(lanes.Waited, default) & new Vector<int>((int)HaltReason.Waiting));
        float* course = (float*)_course.Data, gait = _gait.Data, stopLeft = _stopLeft.Data, waited = _waited.Data;
        float* density = _density.Data, baulked = _baulked.Data;
        int* halts = _halt.Data;
        for (uint left = Wide.Bits(mask); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left), row = Wide.At(rows, lane);
            (course[2 * row], course[2 * row + 1]) = (Wide.At(lanes.Course.X, lane), Wide.At(lanes.Course.Y, lane));
            (gait[row], stopLeft[row]) = (Wide.At(batch.Gait, lane), Wide.At(lanes.StopLeft, lane));
            (waited[row], density[row]) = (Wide.At(lanes.Waited, lane), Wide.At(lanes.Density, lane));
            (baulked[row], halts[row]) = (Wide.At(batch.Baulked, lane), Wide.At(halt, lane));
        }

        Vector<int> impatient = mask & Vector.GreaterThan(_patience.Of((int*)&rows), default);
        Vector<int> isHeld = Vector.LessThan(Wide2.Dot(velocity, batch.Wish), batch.WishedSpeed * HeldShare)
            & Vector.GreaterThan(lanes.Density, Wide.Splat(HeldDensity));
        for (uint left = Wide.Bits(impatient); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left), row = Wide.Lane(ref rows, lane);
            _held[row] = Math.Max(_held[row] + (Wide.Lane(ref isHeld, lane) != 0 ? clock.Delta : -clock.Delta), 0);
            if (_held[row] >= _patience[row])
                (_held[row], contact.News[row]) = (0, (int)ContactNews.Bottleneck);
        }
    }

    private static Setting<float> Real(BodyColumns bodies, Field field) => new(bodies.Table, field, Layer.Hidac);
}
