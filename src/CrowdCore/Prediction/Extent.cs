using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>A rectangle along the axes round something of every lane.</summary>
internal readonly record struct Extent(float MinX, float MinY, float MaxX, float MaxY)
{
    /// <summary>From each lane's own corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent Of(in Wide2 low, in Wide2 high) =>
        new(Least(low.X), Least(low.Y), -Least(-high.X), -Least(-high.Y));

    // Unlike Wide.Least, this spends nothing on NaN or the sign of zero, which do not matter to a bound.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe float Least(Vector<float> values)
    {
        Vector128<float> four = Vector128.Load((float*)&values);
        for (int first = 4; first < Wide.Lanes; first += 4)
            four = Vector128.MinNative(four, Vector128.Load((float*)&values + first));
        four = Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }
}
