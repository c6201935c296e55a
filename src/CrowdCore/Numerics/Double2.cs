using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>A point or a vector in the plane, as geometry works on it.</summary>
internal readonly record struct Double2(double X, double Y)
{
    public double LengthSquared => X * X + Y * Y;

    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>Turned a quarter anticlockwise.</summary>
    public Double2 Left { [MethodImpl(AggressiveInlining)] get => new(-Y, X); }

    [MethodImpl(AggressiveInlining)]
    public static Double2 operator +(Double2 a, Double2 b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Double2 operator -(Double2 a, Double2 b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Double2 operator *(Double2 a, double scale) => new(a.X * scale, a.Y * scale);

    [MethodImpl(AggressiveInlining)]
    public double Dot(Double2 other) => X * other.X + Y * other.Y;

    /// <summary>Positive when <paramref name="other"/> points to the left of this vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Cross(Double2 other) => X * other.Y - Y * other.X;

    /// <summary>Of length one, or zero for the zero vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public Double2 Unit() => Length is > 0 and var length ? this * (1 / length) : default;

    /// <summary>The point of the segment from a to b nearest to this one.</summary>
    [MethodImpl(AggressiveInlining)]
    public Double2 NearestOn(Double2 a, Double2 b)
    {
        Double2 along = b - a;
        double reach = (this - a).Dot(along);
        return reach <= 0 ? a : reach >= along.LengthSquared ? b : a + along * (reach / along.LengthSquared);
    }

    /// <summary>The point of an anticlockwise triangle nearest to this one.</summary>
    public Double2 NearestIn(Double2 a, Double2 b, Double2 c)
    {
        if ((b - a).Cross(this - a) >= 0 && (c - b).Cross(this - b) >= 0 && (a - c).Cross(this - c) >= 0)
            return this;
        return Nearer(Nearer(NearestOn(a, b), NearestOn(b, c)), NearestOn(c, a));
    }

    /// <summary>By the even-odd rule.</summary>
    public bool IsInside(ReadOnlySpan<Double2> ring)
    {
        (bool inside, Double2 a) = (false, ring[^1]);
        foreach (Double2 b in ring)
            (inside, a) = (inside ^ (a.Y > Y != b.Y > Y && (b - a).Cross(this - a) > 0 == b.Y > a.Y), b);
        return inside;
    }

    /// <summary>Turned by the angle of a unit vector.</summary>
    public Double2 TurnedBy(Double2 unit) => this * unit.X + Left * unit.Y;

    private Double2 Nearer(Double2 a, Double2 b) => (b - this).LengthSquared < (a - this).LengthSquared ? b : a;
}

/// <summary>A point or a vector as agents store it.</summary>
internal readonly record struct Float2(float X, float Y)
{
    [MethodImpl(AggressiveInlining)]
    public static implicit operator Double2(Float2 value) => new(value.X, value.Y);

    [MethodImpl(AggressiveInlining)]
    public static explicit operator Float2(Double2 value) => new((float)value.X, (float)value.Y);
}
