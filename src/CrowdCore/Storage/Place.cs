using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>A point on the floor, and the triangle that holds it; -1 on the endless plane, or in the air.</summary>
internal readonly record struct Place(Float2 Point, float Elevation, int Triangle)
{
    public double DistanceTo(Place other) => Math.Sqrt(
        ((Double2)other.Point - Point).LengthSquared + (other.Elevation - Elevation) * (other.Elevation - Elevation));
}
