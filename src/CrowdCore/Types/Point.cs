namespace CrowdCore;

/// <summary>A place in the world, in metres.</summary>
/// <param name="X">East.</param>
/// <param name="Y">North.</param>
/// <param name="Elevation">Names the floor where several are stacked.</param>
public readonly record struct Point(double X, double Y, double? Elevation = null)
{
    /// <inheritdoc/>
    public override string ToString() => Elevation is { } z
        ? FormattableString.Invariant($"({X:0.####}, {Y:0.####}, {z:0.####})")
        : FormattableString.Invariant($"({X:0.####}, {Y:0.####})");

    internal Numerics.Double2 Planar => new(X, Y);

    internal void Validate()
    {
        Require.InRange(X, -Limits.Coordinate, Limits.Coordinate, "x");
        Require.InRange(Y, -Limits.Coordinate, Limits.Coordinate, "y");
        Require.InRange(Elevation ?? 0, -Limits.Elevation, Limits.Elevation, "elevation");
    }
}
