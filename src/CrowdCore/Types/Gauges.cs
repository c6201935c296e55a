namespace CrowdCore;

/// <summary>What a gauge measures.</summary>
public enum GaugeKind
{
    /// <summary>Not a kind.</summary>
    None = 0,

    /// <summary>The flow across a line.</summary>
    Line = 1,

    /// <summary>Density, speed, exits, overlap and smoothness, in polygons or in the whole world.</summary>
    Area = 2,

    /// <summary>Density, speed and pressure in each cell of a grid over an outline's bounds.</summary>
    Map = 3,
}

/// <summary>An instrument that watches the crowd, and never changes it.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Outline">Where. An area gauge takes null for everywhere.</param>
public sealed record GaugeOptions(GaugeKind Kind, Outline? Outline = null)
{
    /// <summary>Unique, or empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>Of a map, m.</summary>
    public double CellSize { get; init; } = 0.5;

    /// <summary>Whether it counts people at any height, and not only within 1 m of the outline's.</summary>
    public bool IsOnEveryFloor { get; init; }
}

/// <summary>What a gauge has seen since it was added or reset. What it does not measure is zero.</summary>
public readonly record struct GaugeReading
{
    /// <summary>How long it has watched, s.</summary>
    public double Duration { get; init; }

    /// <summary>Crossings from the left of a line, as it is drawn, to its right.</summary>
    public long Forward { get; init; }

    /// <summary>Crossings the other way.</summary>
    public long Backward { get; init; }

    /// <summary>Those who took an exit in an area.</summary>
    public long Exited { get; init; }

    /// <summary>The world time of the first crossing or exit, s.</summary>
    public double FirstTime { get; init; }

    /// <summary>The world time of the last, s.</summary>
    public double LastTime { get; init; }

    /// <summary>Net crossings or exits, less one, over the time from the first to the last, 1/s.</summary>
    public double Flow { get; init; }

    /// <summary>The mean over time, per m² of floor.</summary>
    public double Density { get; init; }

    /// <summary>The greatest in one step, 1/m².</summary>
    public double PeakDensity { get; init; }

    /// <summary>The mean of those in an area, or of those who crossed a line, m/s.</summary>
    public double Speed { get; init; }

    /// <summary>The share of people who overlap somebody by more than a millimetre.</summary>
    public double OverlapShare { get; init; }

    /// <summary>The depth that 99% of those overlaps do not exceed, to 2 mm; m.</summary>
    public double OverlapP99 { get; init; }

    /// <summary>The deepest overlap, m.</summary>
    public double OverlapMax { get; init; }

    /// <summary>The mean size of accelerations, m/s².</summary>
    public double Acceleration { get; init; }

    /// <summary>Steps that turn back on the one before, per person and second.</summary>
    public double Reversals { get; init; }

    /// <summary>Each pair's deepest overlap within a step, as a share of their radii; summed, and per person.</summary>
    public double Penetration { get; init; }
}

/// <summary>One interval of a gauge's curve. It has the layout of <c>cc_gauge_sample</c>.</summary>
/// <param name="Time">The world time at its end, s.</param>
/// <param name="Passed">Net crossings, or exits, up to then.</param>
/// <param name="Flow">Those in the interval, 1/s.</param>
/// <param name="Present">The mean number of people in an area.</param>
/// <param name="Density">Per m² of floor.</param>
/// <param name="Speed">In m/s.</param>
public readonly record struct GaugeSample(
    double Time, double Passed, double Flow, double Present, double Density, double Speed);

/// <summary>Means over time in one cell of a map. It has the layout of <c>cc_map_cell</c>.</summary>
/// <param name="Density">In 1/m².</param>
/// <param name="Speed">In m/s.</param>
/// <param name="Pressure">Density times the variance of velocity, 1/s².</param>
public readonly record struct MapCell(double Density, double Speed, double Pressure);

/// <summary>A map's cells, row after row from its corner of least x and y.</summary>
/// <param name="Corner">With the outline's elevation.</param>
/// <param name="CellSize">In m.</param>
/// <param name="Columns">Cells in a row.</param>
/// <param name="Cells">Columns times rows of them.</param>
public sealed record GaugeMap(Point Corner, double CellSize, int Columns, IReadOnlyList<MapCell> Cells);
