using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>A point on the floor, and the triangle that holds it; -1 on the endless plane, or in the air.</summary>
internal readonly record struct Place(Float2 Point, float Elevation, int Triangle)
{
    public double DistanceTo(Place other) => Math.Sqrt(
        ((Double2)other.Point - Point).LengthSquared + (other.Elevation - Elevation) * (other.Elevation - Elevation));

    /// <summary>Of one that a snapshot holds.</summary>
    public static void Validate(double x, double y, double elevation)
    {
        Require.InRange(Math.Max(Math.Abs(x), Math.Abs(y)), 0, Limits.Stored, "a position");
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "an elevation");
    }
}
