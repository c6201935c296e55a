using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

internal static class Contact
{
    /// <summary>The probability that a distance with normal error is within a reach either side of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Chance(Vector<float> distance, float reach, float deviation)
    {
        // The logistic curve of 1.702 z is within 0.01 of the normal distribution, and has the heavier tails.
        float steepness = 1.702f / deviation;
        return Max(
            Beyond((distance - Splat(reach)) * steepness) - Beyond((distance + Splat(reach)) * steepness), default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Beyond(Vector<float> power) =>
        Vector<float>.One / (Vector<float>.One + ReproducibleMath.Exp(Min(Max(power, Splat(-30)), Splat(30))));
}
