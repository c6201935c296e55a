using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>One person's recent motion, in the same form whatever the tracker's rate, noise and gaps.</summary>
internal struct Motion
{
    public const int Knots = 8;

    /// <summary>Seconds between the points of <see cref="Past"/>.</summary>
    public const double KnotSpacing = 0.4;

    public const double Memory = (Knots - 1) * KnotSpacing;

    /// <summary>Of the newest fix, which the position and the velocity are for.</summary>
    public double Time;

    public Double2 Position, Velocity;

    /// <summary>From <see cref="Position"/>, newest first. Before the track began, it runs straight on.</summary>
    public Trail Past;

    /// <summary>Seconds that the track covers, up to <see cref="Memory"/>.</summary>
    public double Age;

    /// <summary>Standard deviations along an axis: of this track's detections, and of all tracks', m.</summary>
    public double Noise, SceneNoise;

    /// <summary>Variances along an axis, m² and m²/s².</summary>
    public double PositionVariance, VelocityVariance;

    /// <summary>The velocity over the last knot, which the model's paths are departures from.</summary>
    public readonly Double2 Stride => (Double2)Past[1] * (-1 / KnotSpacing);

    [InlineArray(Knots)]
    public struct Trail
    {
        private Float2 _first;
    }
}

/// <summary>A Kalman filter with white acceleration, and a Rauch-Tung-Striebel pass back over it.</summary>
internal static class Smoother
{
    // The density of acceleration, m²/s³. It is generous: the fitted model does the rest of the smoothing.
    private const double Agility = 0.3;

    // Of a velocity that nothing is known about, m²/s².
    private const double UnknownVelocity = 4;

    // What is assumed until some track has three fixes, and the least that is ever believed, m.
    private const double UsualNoise = 0.03, LeastNoise = 0.001;

    // A track's own noise is pulled towards the scene's as if by this many more fixes.
    private const double SceneWeight = 3;

    /// <summary>With a noise of zero, it is estimated.</summary>
    public static void Estimate(ReadOnlySpan<Track> tracks, double noise, Span<Motion> motions)
    {
        const double PriorWeight = 0.01;
        (double squares, double weight) = (PriorWeight * UsualNoise * UsualNoise, PriorWeight);
        for (int nth = 0; nth < tracks.Length && noise == 0; nth++)
        {
            (double own, double count) = Jitter(tracks[nth]);
            (squares, weight) = (squares + own, weight + count);
        }
        double scene = noise == 0 ? squares / weight : noise * noise;
        for (int nth = 0; nth < tracks.Length; nth++)
        {
            (double own, double count) = noise == 0 ? Jitter(tracks[nth]) : default;
            double variance = Math.Max((own + SceneWeight * scene) / (count + SceneWeight), LeastNoise * LeastNoise);
            Smooth(tracks[nth], variance, ref motions[nth]);
            (motions[nth].Noise, motions[nth].SceneNoise) = (Math.Sqrt(variance), Math.Sqrt(scene));
        }
    }

    /// <summary>How many fixes it takes to reach back over the model's memory.</summary>
    private static int Recent(in Track track)
    {
        int count = 1;
        while (count < track.Count && track[0].Time - track[count - 1].Time < Motion.Memory - 0.01)
            count++;
        return count;
    }

    /// <summary>A weighted sum of variances, from how far each fix is off the line between its neighbours.</summary>
    private static (double Squares, double Weight) Jitter(in Track track)
    {
        // One wild fix, m², says little about the rest.
        const double MaxVariance = 0.25;
        (double squares, double weight) = (0, 0);
        for (int back = Recent(track) - 2; back > 0; back--)
        {
            (Fix before, Fix fix, Fix after) = (track[back + 1], track[back], track[back - 1]);
            double span = after.Time - before.Time, late = (fix.Time - before.Time) / span, early = 1 - late;
            Double2 off = fix.Point - before.Point - (after.Point - before.Point) * late;
            double gain = 1.0 / fix.Detections + early * early / before.Detections + late * late / after.Detections;

            // Over a second or more, a bend is the walker's own.
            double trust = 1 / (1 + span * span * span * span);
            squares += trust * Math.Min(off.LengthSquared / (2 * gain), MaxVariance);
            weight += trust;
        }
        return (squares, weight);
    }

    [SkipLocalsInit]
    private static void Smooth(in Track track, double variance, ref Motion motion)
    {
        Span<State> states = stackalloc State[Track.Capacity];
        states = states[..Recent(track)];
        Fix newest = track[0], oldest = track[states.Length - 1];
        states[^1] = new State(
            oldest.Time - newest.Time, oldest.Point - newest.Point, default, variance / oldest.Detections, 0,
            UnknownVelocity);
        for (int back = states.Length - 2; back >= 0; back--)
        {
            Fix fix = track[back];
            states[back] = states[back + 1].At(fix.Time - newest.Time)
                .Seeing(fix.Point - newest.Point, variance / fix.Detections);
        }
        for (int back = 1; back < states.Length; back++)
            states[back] = states[back].Knowing(states[back - 1]);

        State now = states[0];
        (motion.Time, motion.Position, motion.Velocity) = (newest.Time, newest.Point + now.Point, now.Velocity);
        (motion.PositionVariance, motion.VelocityVariance) = (now.PP, now.VV);
        motion.Age = Math.Min(-states[^1].Time, Motion.Memory);
        for (int knot = 0, back = 0; knot < Motion.Knots; knot++)
        {
            double time = -knot * Motion.KnotSpacing;
            while (back + 1 < states.Length && states[back + 1].Time > time)
                back++;
            Double2 point = back + 1 < states.Length ? Between(states[back + 1], states[back], time)
                : states[back].At(time).Point;
            motion.Past[knot] = (Float2)(point - now.Point);
        }
    }

    // Under white acceleration, the likeliest way from one state to the next is Hermite's cubic.
    private static Double2 Between(in State from, in State to, double time)
    {
        double span = to.Time - from.Time, late = (time - from.Time) / span, early = 1 - late;
        return from.Point + (to.Point - from.Point) * (late * late * (3 - 2 * late))
            + (from.Velocity * early - to.Velocity * late) * (span * late * early);
    }

    /// <summary>Both axes share the covariance of position (P) and velocity (V).</summary>
    private readonly record struct State(double Time, Double2 Point, Double2 Velocity, double PP, double PV, double VV)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State At(double time)
        {
            double span = time - Time, noise = Agility * span;
            return new State(
                time, Point + Velocity * span, Velocity, PP + span * (2 * PV + span * (VV + noise / 3)),
                PV + span * (VV + noise / 2), VV + noise);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State Seeing(Double2 point, double variance)
        {
            double pointGain = PP / (PP + variance), velocityGain = PV / (PP + variance);
            Double2 surprise = point - Point;
            return new State(
                Time, Point + surprise * pointGain, Velocity + surprise * velocityGain, variance * pointGain,
                variance * velocityGain, VV - PV * velocityGain);
        }

        /// <summary>The mean, given the smoothed state that follows.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State Knowing(in State next)
        {
            State expected = At(next.Time);
            double span = next.Time - Time, scale = 1 / (expected.PP * expected.VV - expected.PV * expected.PV);
            Double2 offPoint = next.Point - expected.Point, offVelocity = next.Velocity - expected.Velocity;
            Double2 first = (offPoint * expected.VV - offVelocity * expected.PV) * scale;
            Double2 second = (offVelocity * expected.PP - offPoint * expected.PV) * scale + first * span;
            return this with
            {
                Point = Point + first * PP + second * PV,
                Velocity = Velocity + first * PV + second * VV,
            };
        }
    }
}
