using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>A rectangle along the axes round something of every lane.</summary>
internal readonly record struct Extent(float MinX, float MinY, float MaxX, float MaxY)
{
    /// <summary>From each lane's own corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent Of(in Wide2 low, in Wide2 high) =>
        new(Wide.Least(low.X), Wide.Least(low.Y), -Wide.Least(-high.X), -Wide.Least(-high.Y));
}
