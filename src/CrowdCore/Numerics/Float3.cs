using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>A point or a vector in space. It is 128 bits wide in every engine, so all give the same result.</summary>
internal readonly struct Float3(Vector128<float> lanes)
{
    public readonly Vector128<float> Lanes = lanes;

    [MethodImpl(AggressiveInlining)]
    public Float3(float x, float y, float z)
        : this(Vector128.Create(x, y, z, 0))
    {
    }

    public Float3(Double2 planar, float z = 0)
        : this((float)planar.X, (float)planar.Y, z)
    {
    }

    public static Float3 Forward => new(1, 0, 0);
    public static Float3 Left => new(0, 1, 0);
    public static Float3 Up => new(0, 0, 1);

    public float X => Lanes[0];
    public float Y => Lanes[1];
    public float Z => Lanes[2];

    public Double2 Planar => new(X, Y);

    public float Length { [MethodImpl(AggressiveInlining)] get => float.Sqrt(Dot(this)); }

    [MethodImpl(AggressiveInlining)]
    public static Float3 operator +(Float3 a, Float3 b) => new(a.Lanes + b.Lanes);

    [MethodImpl(AggressiveInlining)]
    public static Float3 operator -(Float3 a, Float3 b) => new(a.Lanes - b.Lanes);

    [MethodImpl(AggressiveInlining)]
    public static Float3 operator *(Float3 a, float scale) => new(a.Lanes * scale);

    [MethodImpl(AggressiveInlining)]
    public float Dot(Float3 other) =>
        Lanes * other.Lanes is var products ? products[0] + products[1] + products[2] : 0;

    [MethodImpl(AggressiveInlining)]
    public Float3 Cross(Float3 other) => new(Rolled(Lanes * Rolled(other.Lanes) - Rolled(Lanes) * other.Lanes));

    /// <summary>Of length one; zero stays zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public Float3 Unit() => this * (1 / (Length + 1e-20f));

    [MethodImpl(AggressiveInlining)]
    public Float3 Towards(Float3 other, float share) => this + (other - this) * share;

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Rolled(Vector128<float> lanes) =>
        Vector128.Shuffle(lanes, Vector128.Create(1, 2, 0, 3));
}
