using System.Numerics;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>The weights of a curve's four control points at some time.</summary>
internal readonly record struct Blend(float First, float Second, float Third, float Fourth)
{
    public static Blend operator +(Blend a, Blend b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third, a.Fourth + b.Fourth);

    public static Blend operator *(Blend a, float scale) =>
        new(a.First * scale, a.Second * scale, a.Third * scale, a.Fourth * scale);

    public unsafe float Of(float* controls) =>
        First * controls[0] + Second * controls[1] + Third * controls[2] + Fourth * controls[3];
}

/// <summary>
/// The layout and the meaning of the model's outputs for one person, along their <see cref="Facing"/>. A path is a
/// quartic Bézier curve that is added to constant velocity. Path 0 is the most likely, and the rest are alternatives.
/// </summary>
internal static unsafe class Course
{
    public const int Alternatives = 20, Paths = Alternatives + 1;

    /// <summary>Four numbers ahead, then four to the left.</summary>
    public const int CurveWidth = 8;

    /// <summary>Where each part starts. The doubt is the logarithms of two standard deviations.</summary>
    public const int Doubt = 0, Curves = Doubt + CurveWidth, Odds = Curves + Paths * CurveWidth;

    public const int Width = (Odds + Alternatives + 31) / 32 * 32;

    /// <summary>So many outputs hold all that <see cref="Symmetrize"/> reads of a mirror image.</summary>
    public const int MirroredWidth = 32;

    /// <summary>The seconds that the curves cover. After that, people keep the velocity of the last quarter.</summary>
    public const double Horizon = 4.8;

    /// <summary>The squared Mahalanobis distance within which a normal distribution has 90%.</summary>
    public const double Ninety = 4.60517;

    public static Blend PathAt(double time)
    {
        if (time > Horizon)
        {
            float quarters = (float)(4 * (time / Horizon - 1));
            return PathAt(Horizon) * (1 + quarters) + PathAt(0.75 * Horizon) * -quarters;
        }
        float late = (float)(time / Horizon), early = 1 - late;
        return new Blend(4 * late * early * early * early, 6 * late * late * early * early,
            4 * late * late * late * early, late * late * late * late);
    }

    public static Blend DoubtAt(double time)
    {
        float late = (float)Math.Min(time / Horizon, 1), early = 1 - late;
        return new Blend(early * early * early, 3 * late * early * early, 3 * late * late * early, late * late * late);
    }

    /// <summary>Standard deviations ahead and to the left, in units of the pace.</summary>
    public static Double2 Deviations(float* outputs, double time)
    {
        Blend blend = DoubtAt(time);
        Vector<float> both = Exp(Vector.ConditionalSelect(
            Wide.FirstLanes(1), Wide.Splat(blend.Of(outputs + Doubt)), Wide.Splat(blend.Of(outputs + Doubt + 4))));
        return new Double2(both[0], both[1]) * (0.15 * time);
    }

    /// <summary>Of the alternatives; they sum to one.</summary>
    public static void Weigh(float* outputs, Span<float> weights)
    {
        float most = outputs[Odds], sum = 0;
        for (int nth = 1; nth < Alternatives; nth++)
            most = Math.Max(most, outputs[Odds + nth]);
        float* powers = stackalloc float[Alternatives + Wide.MaxLanes];
        for (int first = 0; first < Alternatives; first += Wide.Lanes)
            Exp(Vector.Load(outputs + Odds + first) - Wide.Splat(most)).Store(powers + first);
        for (int nth = 0; nth < Alternatives; nth++)
            sum += powers[nth];
        for (int nth = 0; nth < Alternatives; nth++)
            weights[nth] = powers[nth] / sum;
    }

    /// <summary>Averages the most likely path and the doubt with those of the scene's mirror image.</summary>
    public static void Symmetrize(float* outputs, float* mirrored)
    {
        for (int nth = 0; nth < CurveWidth; nth++)
        {
            outputs[Curves + nth] = (outputs[Curves + nth] + mirrored[Curves + nth] * (nth < 4 ? 1 : -1)) / 2;
            outputs[Doubt + nth] = (outputs[Doubt + nth] + mirrored[Doubt + nth]) / 2;
        }
    }

    private static Vector<float> Exp(Vector<float> power) =>
        ReproducibleMath.Exp(Wide.Min(Wide.Max(power, Wide.Splat(-12)), Wide.Splat(5)));
}
