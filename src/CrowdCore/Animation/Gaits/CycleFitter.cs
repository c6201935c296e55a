using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Prepares any walk as a canonical cycle.</summary>
internal sealed class CycleFitter
{
    private readonly Skeleton _skeleton;
    private readonly Leg[] _legs;
    private readonly Loop _loop;
    private readonly FootTrace[] _traces;

    public CycleFitter(Frames clip)
    {
        _skeleton = clip.Skeleton;
        _legs = Leg.Find([clip])
            ?? throw Require.Invalid("the skeleton has no two legs, each with a thigh, a shin and a foot");
        _loop = Loop.Find(clip, _legs);
        _traces = Array.ConvertAll(_legs, leg => new FootTrace(_loop, leg, _legs));
        for (int side = 0; side < 2; side++)
        {
            (FootTrace own, FootTrace other) = (_traces[side], _traces[1 - side]);
            double step = FootTrace.Fraction(other.Lands - own.Lands), overlap = own.Leaves - own.Lands - step;
            if (step is < 0.3 or > 0.7)
                throw Require.Invalid("the clip's feet do not take turns, as in a walk");
            if (overlap < -0.06)
                throw Require.Invalid("the clip has both feet off the ground, as in a run; a gait needs a walk");
            own.Leaves = own.Lands + step + Math.Clamp(overlap, 0.08 * (1 - step), 0.42 * (1 - step));
        }
    }

    /// <summary>The loop before its feet were cleaned, at a share of the cycle; the left foot lands at zero.</summary>
    public BodyPose RawAt(double phase) => _loop.At(_traces[0].Lands + phase);

    public Cycle Fit()
    {
        // Legs that are all but straight would have the pelvis held down by them, even at the clip's own speed.
        Cycle first = Fit(0);
        (var gait, var pose) = (new Gait(first), new BodyPose(_skeleton.Count));
        float drop = Phases(240).Max(phase => Stance.Canonical(gait, (float)phase).Pose(first, pose, out _));
        return Fit(drop > 0 ? drop + Math.Min(float.Sqrt(drop * Stance.Slack), Stance.Slack) : 0);
    }

    private static IEnumerable<double> Phases(int count) =>
        Enumerable.Range(0, count).Select(sample => (double)sample / count);

    /// <summary>The first few harmonics. Quicker steps would magnify the noise of capture.</summary>
    private static Vector128<float>[] Smoothed(Vector128<float>[] loop)
    {
        const int Harmonics = 4;
        float[] weights = [.. Phases(loop.Length).Select(phase => (float)Enumerable.Range(-Harmonics, 2 * Harmonics + 1)
            .Sum(times => ReproducibleMath.UnitAt(Math.Tau * times * phase).X) / loop.Length)];
        return [.. loop.Select((_, at) => weights.Select((weight, by) => loop[(at + by) % loop.Length] * weight)
            .Aggregate((sum, part) => sum + part))];
    }

    private Cycle Fit(float lowering)
    {
        double start = _traces[0].Lands;
        float floor = Math.Min(_traces[0].Floor, _traces[1].Floor);
        Vector128<float>[] pelvis = [.. Phases(Cycle.LegSamples).Select(phase =>
        {
            (Float3 point, float yaw) = Leg.Pelvis(_legs, RawAt(phase));
            return Vector128.Create(
                (float)(point.X - (start + phase) * _loop.Length), point.Y, point.Z - floor - lowering, yaw);
        })];
        Vector128<float> mean = pelvis.Aggregate((sum, sample) => sum + sample) / pelvis.Length;
        pelvis = Array.ConvertAll(Smoothed(pelvis), sample => sample - Vector128.Create(mean[0], mean[1], 0, 0));
        Foot[] feet = [.. _traces.Select((own, side) => own.Fit(_traces[1 - side], start, new(mean[0], mean[1])))];

        BodyPose[] poses = [.. Phases(Cycle.BodySamples).Select(RawAt)];
        Rotation[] standing = [.. poses[0].Locals.Select((first, joint) => Rotation.Nearest(
            poses.Aggregate(Vector128<float>.Zero, (sum, pose) => sum + pose.Locals[joint].Beside(first).Lanes)))];
        foreach ((int joint, Rotation middle) in standing.Index())
        {
            Vector128<float>[] smooth = Smoothed([.. poses.Select(pose => pose.Locals[joint].Beside(middle).Lanes)]);
            foreach ((int sample, BodyPose pose) in poses.Index())
                pose.Locals[joint] = Rotation.Nearest(smooth[sample]);
        }
        int[] girdle = [.. _legs.SelectMany(leg => _skeleton.ChainTo(leg.Hip)[..^1]).Distinct().Order()];
        int[] solved = [.. _legs.SelectMany(leg => new[] { leg.Hip, leg.Knee, leg.Ankle, leg.Toe })];
        int[] moving = [.. Enumerable.Range(0, _skeleton.Count).Except(solved).Where(joint => poses.Any(
            pose => new Float3((pose.Locals[joint] * standing[joint].Inverse).Lanes).Length > 1e-4f))];
        return new Cycle
        {
            Skeleton = _skeleton,
            Feet = feet,
            Speed = _loop.Length / _loop.Period,
            Frequency = 2 / _loop.Period,
            Girdle = girdle,
            Trunk = [.. girdle.SelectMany(_skeleton.ChildrenOf).Except(girdle).Except(solved)],
            Moving = moving,
            Body = [.. poses.SelectMany(pose => moving.Select(joint => pose.Locals[joint].Beside(standing[joint])))],
            Standing = standing,
            Pelvis = pelvis,
            Legs = [.. Phases(Cycle.LegSamples).Select(phase => start + phase).Select(phase => Vector128.Create(
                _traces[0].PitchAt(phase), _traces[1].PitchAt(phase), _traces[0].PoleAt(phase),
                _traces[1].PoleAt(phase)))],
            Flexion = Math.Max(_traces.Sum(trace => -trace.PitchAt(trace.Leaves)) / 2, 0.05f),
            Swivel = Math.Max(pelvis.Max(sample => sample[3]) - pelvis.Min(sample => sample[3]), 0.01f),
            Apex = pelvis.Max(sample => sample[2]),
            Nadir = pelvis.Min(sample => sample[2]),
            Crest = ReproducibleMath.AngleOf(Phases(pelvis.Length).Zip(pelvis).Aggregate(
                default(Double2), (sum, at) => sum + ReproducibleMath.UnitAt(2 * Math.Tau * at.First) * at.Second[2])),
            Height = feet.Min(foot => foot.Sole.AnkleHeight + Leg.Straightest * foot.Leg.Length) - 1.2f * Stance.Slack,
            HalfWidth = (poses[0].Points[_legs[0].Hip] - poses[0].Points[_legs[1].Hip]).Length / 2,
        };
    }
}
