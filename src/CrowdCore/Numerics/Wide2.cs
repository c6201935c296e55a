using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>One 2D vector per lane.</summary>
internal readonly struct Wide2(Vector<float> x, Vector<float> y)
{
    public readonly Vector<float> X = x;
    public readonly Vector<float> Y = y;

    /// <summary>Turned a quarter anticlockwise.</summary>
    public Wide2 Left { [MethodImpl(AggressiveInlining)] get => new(-Y, X); }

    public Vector<float> Length { [MethodImpl(AggressiveInlining)] get => Vector.SquareRoot(X * X + Y * Y); }

    [MethodImpl(AggressiveInlining)]
    public static Wide2 operator +(in Wide2 a, in Wide2 b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Wide2 operator *(in Wide2 a, float scale) => new(a.X * scale, a.Y * scale);

    [MethodImpl(AggressiveInlining)]
    public static Wide2 operator -(in Wide2 a, in Wide2 b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Wide2 operator *(in Wide2 a, Vector<float> scale) => new(a.X * scale, a.Y * scale);

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Dot(in Wide2 a, in Wide2 b) => a.X * b.X + a.Y * b.Y;

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Cross(in Wide2 a, in Wide2 b) => a.X * b.Y - a.Y * b.X;

    [MethodImpl(AggressiveInlining)]
    public static Wide2 Select(Vector<int> mask, in Wide2 set, in Wide2 clear) =>
        new(Wide.Select(mask, set.X, clear.X), Wide.Select(mask, set.Y, clear.Y));

    /// <summary>Turned by the angle of a unit vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public Wide2 TurnedBy(in Wide2 unit) => this * unit.X + Left * unit.Y;

    /// <summary>As seen by one who faces along a unit vector: how far ahead, and how far to the left.</summary>
    [MethodImpl(AggressiveInlining)]
    public Wide2 SeenAlong(in Wide2 unit) => new(Dot(unit, this), Cross(unit, this));

    /// <summary>The same vector in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide2 Splat(Float2 value) => new(Wide.Splat(value.X), Wide.Splat(value.Y));

    /// <summary>Of length one; zero stays zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public Wide2 Unit() => this * (Vector<float>.One / Wide.Max(Length, Wide.Splat(1e-15f)));

    /// <summary>Shortened where it is longer than a limit.</summary>
    [MethodImpl(AggressiveInlining)]
    public Wide2 AtMost(Vector<float> limit) =>
        this * Wide.Min(limit / Wide.Max(Length, Wide.Splat(1e-15f)), Vector<float>.One);
}
