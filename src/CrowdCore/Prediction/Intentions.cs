using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>What is known of one person when a forecast starts.</summary>
internal struct Walker
{
    public ulong Id;

    /// <summary>From the forecast's origin.</summary>
    public Place Start;

    /// <summary>Seconds from the newest fix to the start.</summary>
    public double Lead;

    public double UnseenFor;

    /// <summary>The likeliest of the known destinations, or -1; and its probability.</summary>
    public int Destination;
    public double DestinationProbability;
}

/// <summary>Runs the fitted model, and lays out where each person means to go before anybody is in the way.</summary>
internal sealed unsafe class Intentions(NativeHeap heap, ReadOnlySpan<float> model)
{
    /// <summary>
    /// Each alternative stands for the paths around it: a normal distribution, this share as wide as the whole.
    /// </summary>
    public const double Blur = 0.3;

    private readonly Network _network = new(heap, model);
    private readonly NativeList<Motion> _motions = new(heap);
    private readonly NativeList<Walker> _walkers = new(heap);
    private readonly NativeList<double> _coordinates = new(heap);
    private readonly NativeList<float> _weights = new(heap);
    private readonly NativeList<bool> _isRouted = new(heap);
    private readonly NativeList<Blend> _blends = new(heap);

    public Cues Cues { get; } = new(heap);

    public PathSet Paths { get; } = new(heap);

    /// <summary>What the floats are measured from.</summary>
    public Double2 Origin { get; private set; }

    public Span<Motion> Motions => _motions.Span;

    public Span<Walker> Walkers => _walkers.Span;

    /// <summary>By path. That of the most likely is zero, and the alternatives' sum to one.</summary>
    public Span<float> WeightsOf(int person) => new(_weights.Data + person * Paths.Paths, Paths.Paths);

    public Vector<float> WeightsOf(int person, int block) =>
        Vector.Load(_weights.Data + person * Paths.Paths + block * Wide.Lanes);

    /// <summary>Whether a path has been laid along a route, and so needs no other way round walls.</summary>
    public ref bool IsRouted(int person, int path) => ref _isRouted.Data[person * Paths.Paths + path];

    public ReadOnlySpan<float> CuesOf(int person) => new(_network.Inputs + person * Cues.Count, Cues.Count);

    /// <summary>Variances ahead and to the left, m², some seconds after the start.</summary>
    public Double2 VariancesOf(int person, double time)
    {
        Double2 deviations = Course.Deviations(OutputsOf(person), _walkers[person].Lead + time)
            * Cues.FacingOf(person).Pace;

        // The model was fitted from 0.4 s on. Before that, the doubt about the present is the greater.
        double least = _motions[person].PositionVariance;
        return new Double2(Math.Max(deviations.X * deviations.X, least), Math.Max(deviations.Y * deviations.Y, least));
    }

    /// <summary>The standard deviation around each alternative, m.</summary>
    public double BlurOf(int person, double time) =>
        VariancesOf(person, time) is var variances ? Blur * Math.Sqrt((variances.X + variances.Y) / 2) : 0;

    public void Reserve(int people, int paths, Timeline timeline)
    {
        _network.Reserve(2 * people);
        _motions.Reserve(people);
        _walkers.Reserve(people);
        _coordinates.Reserve(people);
        _weights.Reserve(people * paths);
        _isRouted.Reserve(people * paths);
        _blends.Reserve(timeline.LastNode + 1);
        Cues.Reserve(people);
        Paths.Reserve(people, paths, timeline);
    }

    /// <summary>Estimates motions and gathers cues.</summary>
    public void Perceive(ReadOnlySpan<Track> tracks, double now, double noise, Double2? origin)
    {
        _motions.Resize(tracks.Length);
        _network.Reserve(2 * _motions.Count);
        Smoother.Estimate(tracks, noise, Motions);
        Origin = origin ?? new Double2(Median(isX: true), Median(isX: false));
        Cues.Gather(Motions, now, Origin, _network.Inputs);
    }

    public void Lay(TrackTable tracks, FloorPlan? floor, int paths, Timeline timeline, double delay)
    {
        int people = _motions.Count;
        for (int person = 0; person < people; person++)
            Cues.Mirror(_network.Inputs + person * Cues.Count, _network.Inputs + (people + person) * Cues.Count);
        _network.Evaluate(2 * people, wholeRows: people);
        _walkers.Resize(people);
        _isRouted.Resize(people * paths);
        _isRouted.Span.Clear();
        Paths.Shape(people, paths, timeline);
        for (int person = 0; person < people; person++)
        {
            float* curve = OutputsOf(person) + Course.Curves;
            Course.Symmetrize(OutputsOf(person), OutputsOf(people + person));
            ref Track track = ref tracks.All[person];
            ref Motion motion = ref _motions[person];
            double lead = tracks.Time - motion.Time + delay;
            Blend blend = Course.PathAt(lead);
            Double2 start = motion.Position - Origin + motion.Stride * lead
                + Cues.FacingOf(person).ToPlan(new Double2(blend.Of(curve), blend.Of(curve + 4)));
            _walkers[person] = new Walker
            {
                Id = track.Id,
                Start = floor?.Locate(track, start) ?? new Place((Float2)start, 0, Geometry.HalfEdge.None),
                Lead = lead,
                UnseenFor = tracks.Time - track.LastSeen + delay,
                Destination = -1,
                DestinationProbability = 1,
            };
            Weigh(person);
            Trace(person, blend);
        }
    }

    // Beyond the model's own, further alternatives are scattered copies of those.
    private static int CurveOf(int path) => path == 0 ? 0 : 1 + (path - 1) % Course.Alternatives;

    private float* OutputsOf(int person) => _network.Outputs + person * Course.Width;

    // One wild detection must not cost everybody else their precision.
    private double Median(bool isX)
    {
        _coordinates.Resize(_motions.Count);
        for (int person = 0; person < _motions.Count; person++)
            _coordinates[person] = isX ? _motions[person].Position.X : _motions[person].Position.Y;
        _coordinates.Span.Sort(static (a, b) => a.CompareTo(b));
        return _motions.Count == 0 ? 0 : _coordinates[_motions.Count / 2];
    }

    private void Weigh(int person)
    {
        Span<float> weights = WeightsOf(person), ofCurves = stackalloc float[Course.Alternatives];
        Course.Weigh(OutputsOf(person), ofCurves);
        weights[0] = 0;
        for (int path = 1; path < weights.Length; path++)
            weights[path] = ofCurves[CurveOf(path) - 1]
                / ((weights.Length - 1 - CurveOf(path)) / Course.Alternatives + 1);
    }

    private void Trace(int person, Blend atStart)
    {
        (Walker walker, Facing facing) = (_walkers[person], Cues.FacingOf(person));
        Timeline timeline = Paths.Timeline;
        _blends.Resize(timeline.LastNode + 1);
        for (int node = 0; node < _blends.Count; node++)
            _blends[node] = Course.PathAt(walker.Lead + node * timeline.Span) + atStart * -1;

        Vector<float>* controls = stackalloc Vector<float>[Course.CurveWidth];
        Wide2 turn = Wide2.Splat(facing.Ahead) * facing.Pace;
        for (int block = 0; block < Paths.Blocks; block++)
        {
            for (int lane = 0; lane < Wide.Lanes; lane++)
                ReadCurve(person, Math.Min(block * Wide.Lanes + lane, Paths.Paths - 1), (float*)controls + lane);
            for (int node = 0; node < _blends.Count; node++)
            {
                (float first, float second, float third, float fourth) = _blends[node];
                var own = new Wide2(
                    controls[0] * first + controls[1] * second + controls[2] * third + controls[3] * fourth,
                    controls[4] * first + controls[5] * second + controls[6] * third + controls[7] * fourth);
                Double2 straight = walker.Start.Point + _motions[person].Stride * (node * timeline.Span);
                Paths.At(block, node)[person] = Wide2.Splat((Float2)straight) + own.TurnedBy(turn);
            }
        }
    }

    private void ReadCurve(int person, int path, float* lane)
    {
        float* curve = OutputsOf(person) + Course.Curves + CurveOf(path) * Course.CurveWidth;
        Double2 scatter = default;
        if (path >= Course.Paths)
        {
            var random = new RandomStream(0, RandomPurpose.Alternative, _walkers[person].Id, (ulong)path);
            scatter = new Double2(random.Normal(), random.Normal())
                * (BlurOf(person, Course.Horizon) / Cues.FacingOf(person).Pace / 4);
        }
        for (int nth = 0; nth < 4; nth++)
        {
            lane[nth * Wide.Lanes] = curve[nth] + (float)(scatter.X * (nth + 1));
            lane[(nth + 4) * Wide.Lanes] = curve[nth + 4] + (float)(scatter.Y * (nth + 1));
        }
    }
}
