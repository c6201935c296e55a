using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>Cubic ways from one value to another.</summary>
internal static class Splines
{
    /// <summary>From 0 to 1, and level at both ends and beyond them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Smooth(float share) => share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);

    /// <summary>Hermite's cubic from 0 to a rise, with slopes for a whole share.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Hermite(float rise, float firstSlope, float lastSlope, float share) => share * (firstSlope
        + share * (3 * rise - 2 * firstSlope - lastSlope + share * (firstSlope + lastSlope - 2 * rise)));
}

/// <summary>Catmull and Rom's weights for a share of the way from the second of four samples to the third.</summary>
internal readonly struct CubicWeights(float share)
{
    private readonly Vector128<float> _before = Vector128.Create(share * (share * (1 - 0.5f * share) - 0.5f)),
        _to = Vector128.Create(share * (0.5f + share * (2 - 1.5f * share))),
        _after = Vector128.Create(share * share * (0.5f * share - 0.5f));

    /// <summary>Exact where the samples are equal.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector128<float> Of(
        Vector128<float> before, Vector128<float> from, Vector128<float> to, Vector128<float> after) =>
        from + ((before - from) * _before + (to - from) * _to + (after - from) * _after);
}

/// <summary>A value on its way to rest at a target. It can be aimed anew with no jump in it or its rate.</summary>
internal struct Ease(float value)
{
    public float Value = value, Rate, Target = value, Left;

    public void Aim(float target, float within) => (Target, Left) = (target, within);

    public void Shift(float by) => (Value, Target) = (Value + by, Target + by);

    [MethodImpl(AggressiveInlining)]
    public void Advance(float time)
    {
        if (time >= Left - 1e-5f)
        {
            if (time > 0)
                (Value, Rate, Left) = (Target, 0, 0);
            return;
        }
        (float share, float rise, float slope) = (time / Left, Target - Value, Rate * Left);
        Value += Splines.Hermite(rise, slope, 0, share);
        Rate = (slope + share * (6 * rise - 4 * slope + share * (3 * slope - 6 * rise))) / Left;
        Left -= time;
    }
}
