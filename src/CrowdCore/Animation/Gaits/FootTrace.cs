using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// Finds when one foot of a loop lands and leaves, and fits it a stance that does not slide. Phases are the loop's, and
/// run on past 1.
/// </summary>
internal sealed class FootTrace
{
    private const int Samples = 480;
    private const double Tick = 1.0 / Samples;

    private readonly Loop _loop;
    private readonly BodyPose _flat;
    private readonly double _flatPhase;
    private readonly float _toeOut;

    /// <summary>From the ball's landing until the heel lifts, the foot is taken to be quite flat.</summary>
    private readonly double _ballLands, _heelLifts;

    public FootTrace(Loop loop, Leg leg, Leg[] both)
    {
        (_loop, Leg) = (loop, leg);

        // After Zeni, Richards and Higginson: a foot lands about when it is farthest ahead of the pelvis.
        double ahead = Phases(0, 1).MaxBy(
            phase => loop.At(phase) is var pose ? pose.Points[leg.Ankle].X - Leg.Pelvis(both, pose).Point.X : 0);
        _flatPhase = Phases(ahead + 0.15, ahead + 0.35).MinBy(
            phase => Enumerable.Range(-2, 5).Sum(nth => Speed(phase + 0.02 * nth, pose => pose.Points[leg.Ankle])
                + Speed(phase + 0.02 * nth, pose => pose.Points[leg.Toe])));
        _flat = loop.At(_flatPhase);
        (Float3 ankle, Float3 ball) = (_flat.Points[leg.Ankle], _flat.Points[leg.Toe]);
        _toeOut = ReproducibleMath.AngleOf((ball - ankle).Planar);
        Level = Rotation.Yaw(-_toeOut) * _flat.Rotations[leg.Ankle];
        Floor = ball.Z is > -0.02f and < 0.12f ? 0 : ball.Z - 0.02f;
        Sole = new Sole(ankle.Z - Floor, (float)(ball - ankle).Planar.Length, ball.Z - Floor);

        Float3 heel = Level.Inverse * new Float3(Sole.HeelAhead, 0, -Sole.AnkleHeight);
        float Slip(double phase) => Math.Min(
            Speed(phase, pose => pose.Points[leg.Ankle] + pose.Rotations[leg.Ankle] * heel),
            Speed(phase, pose => pose.Points[leg.Toe]));
        float pace = loop.Length / loop.Period;
        float still = Math.Clamp(8 * Loop.Median(Phases(ahead + 0.1, ahead + 0.5), Slip), 0.02f * pace, 0.5f * pace);
        Lands = Phases(ahead - 0.05, _flatPhase - 0.05).FirstOrDefault(phase => Slip(phase) < still, ahead);
        Leaves = Phases(_flatPhase + 0.1, ahead + 0.8).LastOrDefault(phase => Slip(phase) < still, ahead + 0.6);
        _ballLands = Phases(Lands, _flatPhase).FirstOrDefault(phase => Angles(phase).Pitch <= 0, _flatPhase);
        _heelLifts = Phases(_flatPhase, Leaves).LastOrDefault(phase => Angles(phase).Pitch >= 0, _flatPhase);
    }

    public Leg Leg { get; }
    public Sole Sole { get; }
    public Rotation Level { get; }

    /// <summary>The height of the ground in the clip, m.</summary>
    public float Floor { get; }

    public double Lands { get; }
    public double Leaves { get; set; }

    public static double Fraction(double phase) => phase - Math.Floor(phase);

    public float PitchAt(double phase) =>
        Lands + Fraction(phase - Lands) is var own && own >= _ballLands && own <= _heelLifts ? 0 : Angles(phase).Pitch;

    /// <summary>The yaw of the level line that the knee points along.</summary>
    public float PoleAt(double phase)
    {
        BodyPose pose = _loop.At(phase);
        Float3 knee = pose.Points[Leg.Knee], hinge = pose.Rotations[Leg.Hip] * Leg.Hinge;
        Float3 bend = (knee - pose.Points[Leg.Hip]).Cross(pose.Points[Leg.Ankle] - knee);
        return ReproducibleMath.AngleOf((hinge * 0.02f + bend).Planar.Left * -1);
    }

    /// <param name="other">The other foot.</param>
    /// <param name="start">The phase at which the cycle begins.</param>
    /// <param name="ideal">Where the ideal position is at phase 0.</param>
    public Foot Fit(FootTrace other, double start, Double2 ideal)
    {
        var print = new Float3(_flat.Points[Leg.Ankle].Planar);
        (float leaving, float landing) = (PitchAt(Leaves) > 0 ? 1 : 0, PitchAt(Lands) > 0 ? 1 : 0);
        Vector128<float>[] swing = [.. Enumerable.Range(0, Foot.SwingSamples + 1).Select(sample =>
        {
            float share = (float)sample / Foot.SwingSamples;
            double phase = Leaves + share * (Lands + 1 - Leaves);
            (float yaw, float pitch) = Angles(phase);
            Float3 ground = _loop.At(phase).Points[Leg.Ankle] - print - Float3.Up * Floor
                - Rotation.Yaw(yaw) * Sole.AnkleAt(pitch, leaving + (landing - leaving) * Splines.Smooth(share));
            return Vector128.Create(ground.X / _loop.Length, ground.Y, ground.Z, yaw - _toeOut);
        })];

        // Whatever the foot slid while it was down is made up in the air, and so is any speed at the ends.
        (Vector128<float> early, Vector128<float> late) = (-swing[0], Vector128.Create(1f, 0, 0, 0) - swing[^1]);
        (Vector128<float> leaves, Vector128<float> lands) = (SlopeOf(swing[..4]), SlopeOf([.. swing[^4..].Reverse()]));
        static float Easing(int samples) => samples * Math.Max(1 - samples / 12f, 0) * Math.Max(1 - samples / 12f, 0);
        for (int sample = 0; sample < swing.Length; sample++)
        {
            swing[sample] += early + (late - early) * Splines.Smooth((float)sample / Foot.SwingSamples)
                - leaves * Easing(sample) - lands * Easing(Foot.SwingSamples - sample);
            swing[sample] = swing[sample].WithElement(2, Math.Max(swing[sample][2], 0));
        }
        (swing[0], swing[^1]) = (default, Vector128.Create(1f, 0, 0, 0));
        double step = Fraction(other.Lands - Lands);
        return new Foot
        {
            Leg = Leg,
            Sole = Sole,
            Level = Level,
            LevelToes = _flat.Locals[Leg.Toe],
            Lands = (float)Fraction(Lands - start),
            Step = (float)step,
            Stance = (float)(Leaves - Lands),
            DoubleSupport = (float)(Fraction(other.Leaves - Lands) / step),
            Print = new((float)(print.X - ideal.X - Lands * _loop.Length), (float)(print.Y - ideal.Y), 0, _toeOut),
            Pivots = (leaving, landing),
            Swing = swing,
        };
    }

    /// <summary>At the first of four samples, along the ground only, and less what sampling alone would show.</summary>
    private static Vector128<float> SlopeOf(Vector128<float>[] samples)
    {
        Vector128<float> slope = (samples[0] * -11 + samples[1] * 18 - samples[2] * 9 + samples[3] * 2) / 6;
        Vector128<float> slight = Vector128.Create(0.001f, 0.001f, 1e9f, 1e9f);
        return slope - Vector128.Clamp(slope, -slight, slight);
    }

    private static IEnumerable<double> Phases(double first, double last) =>
        Enumerable.Range(0, Math.Max((int)((last - first) * Samples), 0) + 1).Select(nth => first + nth * Tick);

    private float Speed(double phase, Func<BodyPose, Float3> point) =>
        (point(_loop.At(phase + Tick)) - point(_loop.At(phase - Tick))).Length / (float)(2 * Tick * _loop.Period);

    private (float Yaw, float Pitch) Angles(double phase)
    {
        Rotation turn = _loop.At(phase).Rotations[Leg.Ankle] * Level.Inverse;
        (Double2 ahead, Float3 toes) = ((turn * Float3.Left).Planar.Left.Unit() * -1, turn * Float3.Forward);
        return (ReproducibleMath.AngleOf(ahead), ReproducibleMath.AngleOf(new Double2(ahead.Dot(toes.Planar), toes.Z)));
    }
}
