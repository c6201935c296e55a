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

    /// <summary>Floors whose edges meet join if they differ by no more than this, m.</summary>
    public const double StepHeight = 0.4;

    /// <summary>Agents whose elevations differ by this much or more ignore each other, m.</summary>
    public const float BodyHeight = 1.5f;

    public const int Areas = 32;

    public const int Filters = 16;

    public const int Draws = 256;

    /// <summary>Of each kind of thing that behaviours name.</summary>
    public const int Names = 65535;

    public const int Needs = 8;

    public const int Waypoints = 1 << 16;

    public const int Agents = 1 << 24;
    public const int Neighbors = 64;

    /// <summary>In steps, and in seconds.</summary>
    public const int UpdateInterval = 16, SleepAfter = 3600;

    public const int Workers = 256;

    /// <summary>Of one outline or mesh.</summary>
    public const int Points = 4_000_000;

    /// <summary>Among the lines of one outline, beyond one for each point.</summary>
    public const int Crossings = 100_000;

    /// <summary>Of one object in JSON.</summary>
    public const int Keys = 4096;

    public const int FileBytes = 64 << 20;
}
