using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A canonical cycle, and the six functions of speed that warp it. Editing one makes a new gait.</summary>
internal sealed class Gait
{
    public const int Functions = 6;

    /// <summary>The speeds that the functions are fitted for, m/s.</summary>
    public const float Slowest = 0.3f, Fastest = 2.2f;

    private const float Degree = float.Pi / 180;

    private readonly Curve[] _curves;

    public Gait(Cycle cycle)
        : this(cycle, Defaults(cycle))
    {
    }

    private Gait(Cycle cycle, Curve[] curves)
    {
        (Cycle, _curves) = (cycle, curves);
        float growth = Math.Max(
            Math.Min(float.Sqrt(Fastest / cycle.Speed), 1.1f * cycle.LegLength / cycle.StepLength), 1.1f);
        LongestStep = growth * cycle.StepLength;
        FarthestBehind = growth * cycle.Feet.Max(foot => 2 * foot.Stance * cycle.StepLength - foot.Print.X);
    }

    public Cycle Cycle { get; }

    /// <summary>Beyond these it takes quicker steps, not longer ones; m.</summary>
    public float LongestStep { get; }
    public float FarthestBehind { get; }

    public Curve this[GaitFunction function] => _curves[(int)function];

    public static void Validate(GaitFunction function) =>
        Require.InRange((int)function, 0, Functions - 1, "the gait function");

    /// <summary>From 0 for standing to 1 for walking: how much of the cycle shows.</summary>
    public float Vigour(float speed) => Splines.Smooth(speed / Math.Min(0.5f, Cycle.Speed));

    /// <summary>Held to the function's range, which steep keys could leave.</summary>
    public float At(GaitFunction function, float speed) =>
        RangeOf(function) is var (least, most) ? float.Clamp(this[function].At(speed), least, most) : 0;

    /// <summary>In steps per second.</summary>
    public float FrequencyAt(float speed) => At(GaitFunction.Frequency, speed);

    /// <summary>Held to what keeps the time warp running forwards.</summary>
    public float DoubleSupportAt(float speed, int side)
    {
        float own = Cycle.Feet[side].DoubleSupport;
        return float.Clamp(
            own + this[GaitFunction.DoubleSupport].At(speed) - Cycle.DoubleSupport, Math.Max(0.05f, 0.4f * own),
            Math.Min(0.5f, 2.5f * own));
    }

    /// <summary>With no keys, the function goes back to its default.</summary>
    public Gait With(GaitFunction function, ReadOnlySpan<GaitKey> keys)
    {
        Validate(function);
        Require.InRange(keys.Length, 0, Curve.MaxKeys, "the number of keys");
        (float least, float most) = RangeOf(function);
        for (int nth = 0; nth < keys.Length; nth++)
        {
            Require.InRange(keys[nth].Speed, nth == 0 ? 0 : keys[nth - 1].Speed + 0.001, 10, $"keys[{nth}].speed");
            Require.InRange(keys[nth].Value, Math.Round(least, 3), Math.Round(most, 3), $"keys[{nth}].value");
            Require.InRange(keys[nth].Slope, -10, 10, $"keys[{nth}].slope");
        }
        Curve[] curves = [.. _curves];
        curves[(int)function] = keys.IsEmpty ? Defaults(Cycle)[(int)function]
            : new Curve([.. keys.ToArray().Select(key => ((float)key.Speed, (float)key.Value, (float)key.Slope))]);
        return new Gait(Cycle, curves);
    }

    private (float Least, float Most) RangeOf(GaitFunction function) => function switch
    {
        GaitFunction.Frequency => (0.3f, 6),
        GaitFunction.DoubleSupport => (0.05f, 0.45f),
        GaitFunction.FootFlexion or GaitFunction.PelvisSwivel => (0, 1.6f),
        _ => (0.3f * Cycle.Height, 1.2f * Cycle.Height),
    };

    /// <summary>Those of Curtis's appendix. Each passes through the clip's own value at the clip's own speed.</summary>
    private static Curve[] Defaults(Cycle own)
    {
        (float slowest, float fastest) = (Math.Min(Slowest, 0.7f * own.Speed), Math.Max(Fastest, 1.2f * own.Speed));
        float[] speeds =
        [
            .. new[] { 0, 0.12f, 0.4f, 0.7f }.Select(share => slowest + share * (own.Speed - slowest)), own.Speed,
            .. new[] { 0.45f, 0.88f, 1 }.Select(share => own.Speed + share * (fastest - own.Speed)),
        ];
        float Growth(float speed) => float.Sqrt(speed / own.Speed);
        float Share(float speed) => (Growth(speed) - Growth(slowest)) / (Growth(fastest) - Growth(slowest));
        float Levelling(float speed) => Share(speed) * (2 - Share(speed));
        float Steepening(float speed) => Share(speed) * Share(speed);
        float leastFlexion = Math.Min(15 * Degree, own.Flexion);
        Func<float, float>[] functions =
        [
            speed => own.Frequency * Growth(speed),
            speed => float.Clamp(own.DoubleSupport - 0.08527f * own.Frequency * (Growth(speed) - 1), 0.05f, 0.45f),
            speed => Math.Min(
                leastFlexion + (own.Flexion - leastFlexion) * Levelling(speed) / Levelling(own.Speed), 1.6f),
            speed => Math.Max(own.Swivel + 20 * Degree * (Steepening(speed) - Steepening(own.Speed)), 0),
            speed => own.Height - (own.Height - own.Apex) * speed / own.Speed,
            speed => own.Height - (own.Height - own.Nadir) * speed / own.Speed,
        ];
        return Array.ConvertAll(functions, function => Curve.Through(speeds, function));
    }
}
