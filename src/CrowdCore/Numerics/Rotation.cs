using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>A unit quaternion: x, y, z, w. In a product, the right one acts first.</summary>
internal readonly struct Rotation(Vector128<float> lanes)
{
    public readonly Vector128<float> Lanes = lanes;

    [MethodImpl(AggressiveInlining)]
    public Rotation(float x, float y, float z, float w)
        : this(Vector128.Create(x, y, z, w))
    {
    }

    public static Rotation None => new(0, 0, 0, 1);

    public Rotation Inverse { [MethodImpl(AggressiveInlining)] get => new(Lanes * Vector128.Create(-1f, -1, -1, 1)); }

    [MethodImpl(AggressiveInlining)]
    public static Rotation operator *(Rotation a, Rotation b) => new(
        Vector128.Shuffle(a.Lanes, Vector128.Create(3)) * b.Lanes
        + Vector128.Shuffle(a.Lanes, Vector128.Create(0))
            * (Vector128.Shuffle(b.Lanes, Vector128.Create(3, 2, 1, 0)) * Vector128.Create(1f, -1, 1, -1))
        + (Vector128.Shuffle(a.Lanes, Vector128.Create(1))
            * (Vector128.Shuffle(b.Lanes, Vector128.Create(2, 3, 0, 1)) * Vector128.Create(1f, 1, -1, -1))
        + Vector128.Shuffle(a.Lanes, Vector128.Create(2))
            * (Vector128.Shuffle(b.Lanes, Vector128.Create(1, 0, 3, 2)) * Vector128.Create(-1f, 1, 1, -1))));

    [MethodImpl(AggressiveInlining)]
    public static Float3 operator *(Rotation rotation, Float3 vector)
    {
        Float3 axis = new(rotation.Lanes), twice = axis.Cross(vector) * 2;
        return vector + new Float3(twice.Lanes * Vector128.Shuffle(rotation.Lanes, Vector128.Create(3)))
            + axis.Cross(twice);
    }

    /// <summary>Anticlockwise about a unit axis, rad.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Rotation About(Float3 axis, float angle)
    {
        (float cosine, float sine) = ReproducibleMath.UnitAtHalf(angle);
        return new Rotation((axis.Lanes * sine).WithElement(3, cosine));
    }

    [MethodImpl(AggressiveInlining)]
    public static Rotation Yaw(float angle) => About(Float3.Up, angle);

    /// <summary>That which takes y and z to two perpendicular unit vectors.</summary>
    public static Rotation Onto(Float3 y, Float3 z)
    {
        // Each is the quaternion times four of one of its own components, and the largest is the most exact.
        Float3 x = y.Cross(z);
        return Nearest(z.Z < 0
            ? x.X > y.Y ? Vector128.Create(1 + x.X - y.Y - z.Z, x.Y + y.X, z.X + x.Z, y.Z - z.Y)
                : Vector128.Create(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y, z.X - x.Z)
            : x.X < -y.Y ? Vector128.Create(z.X + x.Z, y.Z + z.Y, 1 - x.X - y.Y + z.Z, x.Y - y.X)
                : Vector128.Create(y.Z - z.Y, z.X - x.Z, x.Y - y.X, 1 + x.X + y.Y + z.Z));
    }

    /// <summary>Any four numbers, scaled to length one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Rotation Nearest(Vector128<float> lanes) =>
        new(lanes / Vector128.Sqrt(Total(lanes * lanes) + Vector128.Create(1e-30f)));

    /// <summary>The same rotation, with the sign that is nearer another.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rotation Beside(Rotation other) => Total(Lanes * other.Lanes)[0] < 0 ? new(-Lanes) : this;

    [MethodImpl(AggressiveInlining)]
    public Rotation Towards(Rotation other, float share) => Nearest(Lanes + (other.Beside(this).Lanes - Lanes) * share);

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Total(Vector128<float> lanes)
    {
        lanes += Vector128.Shuffle(lanes, Vector128.Create(1, 0, 3, 2));
        return lanes + Vector128.Shuffle(lanes, Vector128.Create(2, 3, 0, 1));
    }
}
