using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Mind;

/// <summary>One turn of decay, contagion and mood, for a vector of rows at a time.</summary>
internal sealed unsafe class EmotionKernel(BodyColumns bodies, Clock clock)
{
    // Weaker emotions and doses are dropped, so that no residue drives the mood for ever.
    public const float Cutoff = 0.01f;

    // Doses are 1 a second for each person seen, and count for about this long, s.
    public const float Window = 4;

    // The deviations of the logarithms of a dose and of a threshold.
    public const float DoseSpread = 0.3f, ThresholdSpread = 0.3f;

    // A caught emotion rises this fast, 1/s, up to this share of the one seen. The loss lets an epidemic end.
    public const float Rise = 0.5f, Fidelity = 0.92f;

    // An emotion of full strength moves the mood this fast, 1/s.
    public const float MoodSpeed = 0.1f;

    public const float NeutralMood = 0.1f;

    private const int Count = MindColumns.Emotions;

    private readonly MindColumns _minds = bodies.Mind;
    private readonly Column<float>[] _levels =
        [.. Enumerable.Range(0, Count).Select(nth => bodies.Mind.Real(Field.Admiration + nth))];

    /// <summary>With a median of one. Three uniform numbers stand in for a normal one.</summary>
    public static Vector<float> LogNormal(RandomStream random, Vector<int> identities, float spread) =>
        ReproducibleMath.Exp(
            (random.Next(identities) + random.Next(identities) + random.Next(identities) - Splat(1.5f)) * (2 * spread));

    /// <summary>What is left after some time at a rate.</summary>
    public static Vector<float> Left(Vector<float> rateTimesSeconds) =>
        ReproducibleMath.Exp(-Wide.Min(rateTimesSeconds, Splat(20)));

    /// <summary>Lanes outside the mask keep what they have.</summary>
    public void Feel(int row, Vector<int> feels, Vector<float> seconds)
    {
        Vector<float>* levels = stackalloc Vector<float>[Count];
        DecayAndCatch(row, feels, seconds, levels);
        foreach ((Emotion whole, Emotion ofGoal, Emotion ofStandard) in Occ.Compounds)
        {
            levels[(int)whole - 1] =
                Wide.Max(levels[(int)whole - 1], Wide.Min(levels[(int)ofGoal - 1], levels[(int)ofStandard - 1]));
        }
        (Vector<float> sum, Vector<float> strongest, Point3 center) = (default, default, default);
        for (int nth = 0; nth < Count; nth++)
        {
            Vector<float> level = levels[nth];
            Put(_levels[nth], row, feels, level);
            if (!Wide.Any(GreaterThan(level, default)))
                continue;
            (sum, strongest) = (sum + level, Wide.Max(strongest, level));
            center += new Point3(level * Occ.Pad[3 * nth], level * Occ.Pad[3 * nth + 1], level * Occ.Pad[3 * nth + 2]);
        }
        MoveMood(row, feels, seconds, center * (Vector<float>.One / Wide.Max(sum, Splat(Cutoff))), strongest);
        FindDominant(row, feels, levels);
    }

    private static void Put<T>(Column<T> column, int row, Vector<int> mask, Vector<T> values)
        where T : unmanaged =>
        ConditionalSelect(mask.As<int, T>(), values, Vector.Load(column.Data + row)).Store(column.Data + row);

    private Vector<float> Get(Field field, int row) => Vector.Load(_minds.Real(field).Data + row);

    private void DecayAndCatch(int row, Vector<int> feels, Vector<float> seconds, Vector<float>* levels)
    {
        Vector<int> rows = Vector<int>.Indices + new Vector<int>(row);
        Vector<int> identities = bodies.Table.Identities((int*)&rows);
        Vector<int> seen = Vector.Load(_minds.SeenEmotion.Data + row);
        Vector<float> empathy = Get(Field.Empathy, row), cutoff = Splat(Cutoff);
        Vector<float> kept = Left(Get(Field.EmotionDecay, row) * seconds), remembered = Left(seconds * (1 / Window));
        Vector<float> dose = Vector.Load(_minds.SeenCount.Data + row) * (Vector<float>.One - remembered) * Window
            * LogNormal(new(clock.Seed, RandomPurpose.Dose, 0, (ulong)clock.Step), identities, DoseSpread);

        // The threshold's median is one over empathy.
        Vector<float> threshold = LogNormal(new(clock.Seed, RandomPurpose.Threshold, 0), identities, ThresholdSpread);
        Vector<float> ceiling = Vector.Load(_minds.SeenIntensity.Data + row) * Fidelity;
        for (int nth = 0; nth < Count; nth++)
        {
            Vector<int> isSeen = Vector.Equals(seen, new Vector<int>(nth + 1));
            Vector<float> level = Vector.Load(_levels[nth].Data + row);
            Vector<float> doses = Vector.Load(_minds.Doses[nth].Data + row);

            // Most emotions are felt by nobody nearby.
            if (!Wide.Any(feels & (isSeen | GreaterThan(level + doses, default))))
            {
                levels[nth] = default;
                continue;
            }
            doses = Wide.Min(doses * remembered + Where(isSeen, dose), Splat(MindColumns.MaxDose));
            Put(_minds.Doses[nth], row, feels, Where(isSeen | GreaterThan(doses, cutoff), doses));
            level *= kept;
            Vector<int> catches = isSeen & GreaterThan(doses * empathy, threshold);
            level = Wide.Max(level, Where(catches, Wide.Min(level + seconds * Rise, ceiling)));
            levels[nth] = Where(feels & (catches | GreaterThanOrEqual(level, cutoff)), level);
        }
    }

    private void MoveMood(int row, Vector<int> feels, Vector<float> seconds, Point3 center, Vector<float> strongest)
    {
        var mood = new Point3(Get(Field.Pleasure, row), Get(Field.Arousal, row), Get(Field.Dominance, row));
        var rest = new Point3(
            Vector.Load(_minds.Rest[0].Data + row), Vector.Load(_minds.Rest[1].Data + row),
            Vector.Load(_minds.Rest[2].Data + row));
        Point3 towards = center - mood;
        Vector<float> distance = SquareRoot(towards.Dot(towards)), stride = strongest * seconds * MoodSpeed;

        // A mood that lies beyond the emotions, seen from its rest, is pushed further out.
        Vector<int> isPushed =
            GreaterThan(towards.Dot(rest - mood), default) & GreaterThan(towards.Dot(rest - center), default);
        stride = ConditionalSelect(isPushed, -stride, Wide.Min(stride, distance));
        Point3 astray = mood + towards * (stride / Wide.Max(distance, Splat(1e-6f))) - rest;
        Vector<float> kept = Left(Get(Field.MoodDecay, row) * seconds);
        mood = (rest + astray * Where(GreaterThan(astray.Dot(astray), Splat(1e-12f)), kept)).InCube();
        Put(_minds.Real(Field.Pleasure), row, feels, mood.P);
        Put(_minds.Real(Field.Arousal), row, feels, mood.A);
        Put(_minds.Real(Field.Dominance), row, feels, mood.D);
        Vector<int> octant = Vector<int>.One + (LessThan(mood.P, default) & new Vector<int>(4))
            + (LessThan(mood.A, default) & new Vector<int>(2)) + (LessThan(mood.D, default) & Vector<int>.One);
        Put(_minds.Whole(Field.Mood), row, feels,
            octant & GreaterThan(mood.Dot(mood), Splat(NeutralMood * NeutralMood)));
    }

    /// <summary>A compound is never stronger than its parts, so what it takes from them does not count twice.</summary>
    private void FindDominant(int row, Vector<int> feels, Vector<float>* levels)
    {
        foreach ((Emotion whole, Emotion ofGoal, Emotion ofStandard) in Occ.Compounds)
        {
            levels[(int)ofGoal - 1] -= levels[(int)whole - 1];
            levels[(int)ofStandard - 1] -= levels[(int)whole - 1];
        }
        (Vector<float> most, Vector<int> dominant) = (default, default);
        for (int nth = 0; nth < Count; nth++)
        {
            dominant = ConditionalSelect(GreaterThan(levels[nth], most), new Vector<int>(nth + 1), dominant);
            most = Wide.Max(levels[nth], most);
        }
        Put(_minds.Whole(Field.Emotion), row, feels, dominant);
        Put(_minds.Real(Field.EmotionIntensity), row, feels, most);
    }

    /// <summary>Pleasure, arousal and dominance.</summary>
    private readonly record struct Point3(Vector<float> P, Vector<float> A, Vector<float> D)
    {
        public static Point3 operator +(in Point3 a, in Point3 b) => new(a.P + b.P, a.A + b.A, a.D + b.D);

        public static Point3 operator -(in Point3 a, in Point3 b) => new(a.P - b.P, a.A - b.A, a.D - b.D);

        public static Point3 operator *(in Point3 a, Vector<float> scale) => new(a.P * scale, a.A * scale, a.D * scale);

        public Vector<float> Dot(in Point3 other) => P * other.P + A * other.A + D * other.D;

        public Point3 InCube() => new(Held(P), Held(A), Held(D));

        private static Vector<float> Held(Vector<float> axis) => Wide.Min(Wide.Max(axis, Splat(-1)), Vector<float>.One);
    }
}
