using CrowdCore.Numerics;
using CrowdCore.Prediction;
using CrowdCore.Storage;

namespace CrowdCore.Cli.Tracks;

/// <summary>
/// A pool of cues with the futures that followed them. Each window is scaled, mirrored, and seen through a random
/// sensor, so that one model serves clean, noisy, fast, slow and young tracks.
/// </summary>
internal sealed class Examples
{
    public const int Count = 1 << 15, Steps = 12;

    public const double TimeStep = Course.Horizon / Steps;

    // Those who soon leave the view count too, or the model would learn that everybody lingers.
    private const int LeastSteps = 3;

    private readonly Footage[] _sources;
    private readonly int[][] _usableFrames;
    private readonly Intentions _intentions;
    private readonly float[] _cues = new float[Count * Cues.Count];
    private readonly Float2[] _futures = new Float2[Count * Steps];
    private readonly (float Pace, int Steps)[] _facts = new (float, int)[Count];
    private readonly List<Variant> _walks = [];
    private Track[] _tracks = [];
    private RandomStream _random;
    private int _filled;

    public Examples(NativeHeap heap, Footage[] sources, Parts omitted, ulong seed)
    {
        _sources = [.. sources.Where(footage => UsableFrames(footage).Any())];
        _usableFrames = [.. _sources.Select(footage => UsableFrames(footage).ToArray())];
        if (_sources.Length == 0)
            throw Require.Invalid($"there is nothing to fit: no track lasts {Course.Horizon} s");
        _intentions = new Intentions(heap, default);
        _intentions.Cues.Omitted = omitted;
        _random = new RandomStream(seed, RandomPurpose.Fitting, 0);
    }

    public ReadOnlySpan<float> CuesOf(int example) => _cues.AsSpan(example * Cues.Count, Cues.Count);

    /// <summary>The departures from constant velocity after each step that is known, along the facing.</summary>
    public ReadOnlySpan<Float2> FutureOf(int example) => _futures.AsSpan(example * Steps, _facts[example].Steps);

    public float PaceOf(int example) => _facts[example].Pace;

    /// <summary>Each file gets a share by the fourth root of its size, so that no busy scene drowns the rest.</summary>
    public void Refill()
    {
        double[] shares = [.. _sources.Select(footage => Math.Sqrt(Math.Sqrt(footage.Rows)))];
        _filled = 0;
        for (int nth = 0; nth < _sources.Length; nth++)
        {
            int end = (int)Math.Round(Count * shares[..(nth + 1)].Sum() / shares.Sum());
            while (_filled < end)
                AddWindow(_sources[nth], _usableFrames[nth][(int)(_random.Next() * _usableFrames[nth].Length)], end);
        }
    }

    private static IEnumerable<int> UsableFrames(Footage footage) => Enumerable.Range(0, footage.Frames.Length)
        .Where(nth => footage.Frames[nth] is var frame && frame.Detections.Length <= TrackTable.MaxTracks
            && frame.Detections.Any(seen => footage.Walks[seen.Id].After(frame.Time, TimeStep, Steps).Length == Steps));

    /// <summary>As recorded; or with up to 6 cm of noise; or at 1.4 to 20 Hz, with up to 12 cm and with gaps.</summary>
    private Sensor DrawSensor()
    {
        double kind = _random.Next(), noise = _random.Between(0.1, 0.35), rate = _random.Between(1.2, 4.5);
        Sensor sensor = kind < 0.5 ? new Sensor()
            : kind < 0.7 ? new Sensor(Noise: noise * noise / 2)
            : new Sensor(
                1 / (rate * rate), noise * noise, _random.Between(0, 0.5), Math.Max(_random.Between(-0.4, 0.4), 0));
        return _random.Next() < 0.1
            ? sensor with { History = _random.Next() * _random.Between(0, Motion.Memory) } : sensor;
    }

    private void AddWindow(Footage footage, int last, int end)
    {
        ReadOnlySpan<Track> tracks = Watch(footage, last);
        _intentions.Perceive(tracks, footage.Frames[last].Time, 0, null);
        for (int person = 0; person < tracks.Length && _filled < end; person++)
        {
            (Motion motion, Facing facing) = (_intentions.Motions[person], _intentions.Cues.FacingOf(person));
            int steps = 0;
            for (; steps < Steps && _walks[person].At(motion.Time + (steps + 1) * TimeStep) is { } point; steps++)
            {
                _futures[_filled * Steps + steps] =
                    (Float2)facing.ToOwn(point - motion.Position - motion.Stride * ((steps + 1) * TimeStep));
            }
            if (steps < LeastSteps)
                continue;
            _intentions.CuesOf(person).CopyTo(_cues.AsSpan(_filled * Cues.Count));
            _facts[_filled++] = (facing.Pace, steps);
        }
    }

    private ReadOnlySpan<Track> Watch(Footage footage, int last)
    {
        (Sensor sensor, Frame frame) = (DrawSensor(), footage.Frames[last]);
        double[] times = sensor.Times(footage, last, ref _random);
        double scale = _random.Between(0.7, 1.8), wander = _random.Between(0.4, 1.6);
        var stretch = new Double2(scale, _random.Next() < 0.5 ? scale : -scale);

        // Sparse recordings hide the sway of each stride, m, but a fast tracker sees it.
        double sway = _random.Next() < (sensor.Interval > 0 ? 0.6 : 0.1) ? _random.Between(0, 0.06) : 0;

        // A robot sees only part of a crowd.
        double hidden = Math.Max(_random.Between(-1, 0.6), 0);
        _tracks = _tracks.Length < frame.Detections.Length ? new Track[frame.Detections.Length] : _tracks;
        _walks.Clear();
        foreach (Detection seen in frame.Detections)
        {
            if (_random.Next() < hidden)
                continue;
            (Walk walk, var here) = (footage.Walks[seen.Id], new Double2(seen.X, seen.Y));
            Double2 velocity = (here - (walk.At(frame.Time - TimeStep) ?? here)) * (1 / TimeStep);
            var variant = new Variant(walk, frame.Time, here, velocity, stretch, velocity == default ? 1 : wander)
            {
                Sway = velocity.Left * (sway * _random.Between(0.5, 1.5) / Math.Max(velocity.Length, 0.2)),
                Cadence = Math.Tau * _random.Between(0.55, 1.1),
                Phase = Math.Tau * _random.Next(),
            };
            ref Track track = ref _tracks[_walks.Count];
            track = new Track(seen.Id);
            _walks.Add(variant);
            foreach (double time in times)
            {
                if (sensor.Detect(variant.At(time), time == frame.Time, ref _random) is { } point)
                    track.Add(time, point);
            }
        }
        return _tracks.AsSpan(0, _walks.Count);
    }

    /// <summary>A walk that strays more or less from its present course, then scaled and perhaps mirrored.</summary>
    private readonly record struct Variant(
        Walk Walk, double Now, Double2 Here, Double2 Velocity, Double2 Stretch, double Wander)
    {
        public Double2 Sway { get; init; }

        /// <summary>Of the sway, in radians a second.</summary>
        public double Cadence { get; init; }

        public double Phase { get; init; }

        public Double2? At(double time)
        {
            if (Walk.At(time) is not { } point)
                return null;
            point += (point - Here - Velocity * (time - Now)) * (Wander - 1);
            point += Sway == default ? default : Sway * ReproducibleMath.UnitAt(Phase + Cadence * (time - Now)).X;
            return new Double2(point.X * Stretch.X, point.Y * Stretch.Y);
        }
    }
}
