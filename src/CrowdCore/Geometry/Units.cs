using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>Notices plans that were not drawn in metres.</summary>
internal static class Units
{
    /// <summary>Null if the floor has a likely size. A later floor may well be a single step.</summary>
    public static string? Doubt(Box bounds, int points, bool isFirstFloor)
    {
        double extent = Math.Max(bounds.Width, bounds.Height);

        // A real site of some kilometres has far more detail than a building drawn in millimetres.
        string? unit = extent > 10_000 || (extent >= 2000 && points < extent / 2) ? "millimetres"
            : extent < (isFirstFloor ? 1 : 0.05) ? "degrees" : null;
        return unit is null ? null : FormattableString.Invariant(
            $"the floor is {extent:0.####} m across, which looks like {unit}; are its coordinates in metres?");
    }
}
