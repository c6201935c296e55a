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
}
