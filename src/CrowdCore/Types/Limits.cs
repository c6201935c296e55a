namespace CrowdCore;

/// <summary>Bounds on what a world accepts.</summary>
internal static class Limits
{
    /// <summary>Largest coordinate, m: beyond any map projection.</summary>
    public const double Coordinate = 1e9;

    /// <summary>Largest distance from a world's origin along an axis, m. Floats are 2 mm apart there.</summary>
    public const double Extent = 32_000;

    /// <summary>The same, with room for thick walls and exits at the edge.</summary>
    public const double Stored = Extent + 100;

    public const long Steps = 1L << 50;

    public const double Elevation = 10_000;

    /// <summary>Largest gap between an elevation and the floor it names, m.</summary>
    public const double FloorTolerance = 1;

    public const int Agents = 1 << 24;
    public const int Neighbors = 64;
    public const int Workers = 256;
    public const int FileBytes = 64 << 20;
}
