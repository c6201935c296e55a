using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>The steadiest two steps of a walk, turned to run along x, and closed so that they repeat.</summary>
internal sealed class Loop
{
    private readonly Frames _clip;
    private readonly double _first, _frames;
    private readonly Rotation _turn;
    private readonly Rotation[] _gaps;
    private readonly Float3 _rootGap, _shift;

    private Loop(Frames clip, Leg[] legs, double first, double frames, Float3 treadmill)
    {
        (_clip, _first, _frames, Period) = (clip, first, frames, (float)(frames * clip.Interval));
        (BodyPose start, BodyPose end) = (Raw(clip, first), Raw(clip, first + frames));
        Float3 from = Leg.Pelvis(legs, start).Point, travel = Leg.Pelvis(legs, end).Point - from + treadmill * Period;
        (_turn, Length) = (Rotation.Yaw(-ReproducibleMath.AngleOf(travel.Planar)), (float)travel.Planar.Length);
        _gaps = [.. start.Locals.Zip(end.Locals, (wanted, got) => wanted * got.Inverse)];
        (_rootGap, _shift) = (start.Root - end.Root, _turn * new Float3(from.Planar) * -1);
    }

    /// <summary>Of both steps: s, and m.</summary>
    public float Period { get; }
    public float Length { get; }

    /// <summary>It may be a long take or a single cycle, and may walk on the spot.</summary>
    public static Loop Find(Frames clip, Leg[] legs)
    {
        if (clip.Duration is < 0.4 or > 600)
            throw Require.Invalid("a gait needs a clip of 0.4 to 600 s");
        (var spreads, var slips, var pose) =
            (new float[clip.Count], new Float3[clip.Count], new BodyPose(clip.Skeleton.Count));
        (Float3 left, Float3 right) = (default, default);
        for (int frame = 0; frame < clip.Count; frame++)
        {
            Float3[] points = clip.Read(frame, pose).Resolve(clip.Skeleton).Points;
            (Float3 newLeft, Float3 newRight) = (points[legs[0].Ankle], points[legs[1].Ankle]);
            spreads[frame] = (newLeft - newRight).Dot(Rotation.Yaw(Leg.Pelvis(legs, pose).Heading) * Float3.Forward);
            slips[frame] = (newLeft.Z < newRight.Z ? left - newLeft : right - newRight) * (float)(1 / clip.Interval);
            (left, right) = (newLeft, newRight);
        }

        // On the spot, the foot that is down slides back at the speed of the walk, or less as it rolls.
        bool travels = (Leg.Pelvis(legs, pose).Point - Leg.Pelvis(legs, clip.Resolved(0)).Point).Planar.Length > 0.2;
        Float3 way = new Float3(Median(slips[1..], slip => slip.X), Median(slips[1..], slip => slip.Y), 0).Unit();
        Float3 treadmill = way * (travels ? 0 : slips[1..].Select(way.Dot).Order().ElementAt(3 * (clip.Count - 1) / 4));
        double[] peaks = Peaks(spreads, (int)Math.Ceiling(0.3 / clip.Interval), 0.12f * legs[0].Length);
        (double First, double Frames)[] cycles = [.. peaks.Zip(peaks.Skip(1), (first, last) => (first, last - first))
            .Where(cycle => cycle.Item2 * clip.Interval is > 0.4 and < 3)];
        if (cycles is [] && clip.Duration < 3 && spreads.Max() > 0.1f && spreads.Min() < -0.1f)
            cycles = [(0, clip.Count - 1)];
        return cycles.Select(cycle => new Loop(clip, legs, cycle.First, cycle.Frames, treadmill))
            .Where(loop => loop.Length > 0.15f * loop.Period && loop.Mismatch(legs) < 0.6f)
            .MinBy(loop => loop.Mismatch(legs))
            ?? throw Require.Invalid("the clip holds no two steps of a steady, straight walk");
    }

    public static float Median<T>(IEnumerable<T> items, Func<T, float> value) =>
        items.Select(value).Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <summary>A new, resolved pose at any number of cycles from the start.</summary>
    public BodyPose At(double phase)
    {
        float share = (float)(phase - Math.Floor(phase));
        BodyPose pose = _clip.Sample(_first + share * _frames, new BodyPose(_gaps.Length));
        for (int joint = 0; joint < _gaps.Length; joint++)
            pose.Locals[joint] = Rotation.None.Towards(_gaps[joint], share) * pose.Locals[joint];
        pose.Root += _rootGap * share;
        pose.Place(_turn, _shift + Float3.Forward * (float)(phase * Length));
        return pose.Resolve(_clip.Skeleton);
    }

    private static BodyPose Raw(Frames clip, double frame) =>
        clip.Sample(frame, new BodyPose(clip.Skeleton.Count)).Resolve(clip.Skeleton);

    /// <summary>Where values are above a floor, and greatest within some frames; refined by a parabola.</summary>
    private static double[] Peaks(float[] values, int reach, float floor) =>
    [
        .. from frame in Enumerable.Range(1, Math.Max(values.Length - 2, 0))
           let rise = values[frame] - values[frame - 1]
           let fall = values[frame] - values[frame + 1]
           where values[frame] > floor && rise > 0 && fall >= 0
               && values[Math.Max(frame - reach, 0)..Math.Min(frame + reach, values.Length)].Max() == values[frame]
           select frame + 0.5 * (rise - fall) / (rise + fall),
    ];

    /// <summary>By how much the root and the legs fail to come round, rad.</summary>
    private float Mismatch(Leg[] legs) => legs.SelectMany(leg => new[] { 0, leg.Hip, leg.Knee })
        .Sum(joint => new Float3(_gaps[joint].Lanes).Length);
}
