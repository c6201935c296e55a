using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>
/// The point that a world's floats are measured from, so that survey coordinates keep their precision.
/// </summary>
internal readonly record struct Origin(Double2 Offset)
{
    private const double Spacing = 1024;

    // Adding zero turns -0 into 0, which matters to the hash.
    public static Origin Near(Double2 point) =>
        new(new Double2(Math.Round(point.X / Spacing) * Spacing + 0.0, Math.Round(point.Y / Spacing) * Spacing + 0.0));

    public Double2 ToLocal(Double2 point)
    {
        Double2 local = point - Offset;
        return Math.Abs(local.X) <= Limits.Extent && Math.Abs(local.Y) <= Limits.Extent
            ? local
            : throw Require.Invalid($"{Describe(local)} is more than {Limits.Extent} m from the world's origin, "
                + $"{Describe(default)}; coordinates are in metres, not millimetres");
    }

    public Double2 ToWorld(Double2 local) => local + Offset;

    public Point Describe(Double2 local) => new(local.X + Offset.X, local.Y + Offset.Y);
}
