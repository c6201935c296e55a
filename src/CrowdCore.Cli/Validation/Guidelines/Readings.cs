namespace CrowdCore.Cli.Validation;

/// <summary>Short ways to measure an evacuation.</summary>
internal static class Readings
{
    // A jam is more people per m² than this, going more slowly than this, m/s.
    private const double JamDensity = 2, JamSpeed = 0.5;

    public static GaugeId AddLine(this World world, double x0, double y0, double x1, double y1) =>
        world.AddGauge(new GaugeOptions(GaugeKind.Line, Scenes.Line(x0, y0, x1, y1)));

    public static GaugeId AddArea(this World world, double x0, double y0, double x1, double y1) =>
        world.AddGauge(new GaugeOptions(GaugeKind.Area, Scenes.Rectangle(x0, y0, x1, y1)));

    public static double Crossings(this World world, GaugeId line) =>
        Math.Abs(world.ReadGauge(line).Forward - world.ReadGauge(line).Backward);

    /// <summary>Runs until everybody has left. Not a number, which passes no mark, if they never do.</summary>
    public static double TimeToEmpty(this World world)
    {
        world.Run(1800);
        return world.AgentCount == 0 ? world.Time : double.NaN;
    }

    public static double JammedTime(this World world, GaugeId area) => world.ReadCurve(area) is var curve
        ? curve.Count(sample => sample is { Density: > JamDensity, Speed: < JamSpeed }) * curve[0].Time : 0;
}
