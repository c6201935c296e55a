using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A Hermite spline through keys, and constant beyond them.</summary>
internal sealed class Curve((float At, float Value, float Slope)[] keys)
{
    public const int MaxKeys = 64;

    public GaitKey[] Keys => Array.ConvertAll(keys, key => new GaitKey(key.At, key.Value, key.Slope));

    /// <summary>Follows a function through some points, and levels off at the first and the last.</summary>
    public static Curve Through(float[] points, Func<float, float> function) => new([.. points.Select((at, nth) => (
        at, function(at),
        nth == 0 || nth == points.Length - 1 ? 0 : (function(at + 0.01f) - function(at - 0.01f)) / 0.02f))]);

    public float At(float x)
    {
        int next = 0;
        while (next < keys.Length && keys[next].At <= x)
            next++;
        if (next == 0 || next == keys.Length)
            return keys[next == 0 ? 0 : next - 1].Value;
        (var from, var to) = (keys[next - 1], keys[next]);
        float width = to.At - from.At;
        return from.Value
            + Splines.Hermite(to.Value - from.Value, from.Slope * width, to.Slope * width, (x - from.At) / width);
    }
}
