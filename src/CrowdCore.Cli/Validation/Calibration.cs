using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// What each calibrated model must do with one calm preset: move as in the laboratory, at any time step.
/// </summary>
internal static class Calibration
{
    // Means, in bins 0.5 wide, of Zhang, Klingsch, Schadschneider and Seyfried, "Transitions in Pedestrian Fundamental
    // Diagrams of Straight Corridors and T-Junctions".
    public static readonly double[] Densities = [0.5, 1, 1.5, 2, 2.5, 3],
        Speeds = [1.47, 1.29, 1.13, 0.81, 0.44, 0.29];
    private static readonly double[] Widths = [0.8, 1, 1.2, 1.6, 2, 2.5];

    public static Check[] Checks =>
        [.. For("hidac", "calm", "panic"), .. For("social_force", "social_force_calm", "social_force_panic")];

    private static Check[] For(string model, string calm, string panic) =>
    [
        new($"{model}.corridor", "Speed falls with density as in a laboratory corridor 3 m wide.",
            lab => Corridor(lab, [.. Presets.Of(calm)])),
        new($"{model}.doors", "Doors pass as many people as in the laboratory.",
            lab => Doors(lab, [.. Presets.Of(calm)])),
        new($"{model}.time_step", "Evacuation times hardly depend on the time step.",
            lab => TimeSteps(lab, (calm, [.. Presets.Of(calm)]), (panic, [.. Presets.Of(panic)]))),
    ];

    public static Findings Corridor(Lab lab, FieldDraw[] people)
    {
        double[] speeds = Array.ConvertAll(
            Densities, density => lab.Mean(seed => Loop.SteadySpeed(seed, density, people)));
        return new(
            [.. Densities.Select(
                (density, nth) => Near($"speed at {density}/m², m/s", speeds[nth], Speeds[nth], 0.15))],
            new Plot("people per m²", "speed, m/s", Series.Ours("CrowdCore", Densities, speeds),
                Series.Published("laboratory means", Densities, Speeds), lab.Points.Corridor));
    }

    public static Findings Doors(Lab lab, FieldDraw[] people)
    {
        double[] flows = Array.ConvertAll(
            Widths, width => lab.Mean(seed => DoorRoom.SteadyFlow(seed, width, 200, people)));
        return new(
            [.. Widths.Zip(flows, (width, flow) => Between($"flow through {width} m, 1/(m s)", flow, 1.6, 2.4))],
            new Plot(
                "width, m", "people per second",
                Series.Ours("CrowdCore", Widths, Widths.Zip(flows, (width, flow) => width * flow)),
                Series.Published("lowest study mean, 1.85 per metre", Widths, Widths.Select(width => 1.85 * width)),
                Series.Published("highest study mean, 2.36 per metre", Widths, Widths.Select(width => 2.36 * width)),
                lab.Points.Doors));
    }

    public static Findings TimeSteps(Lab lab, params (string Name, FieldDraw[] People)[] presets)
    {
        int[] rates = [60, 30, 10];
        var figures = new List<Figure>();
        foreach ((string preset, FieldDraw[] people) in presets)
        {
            double[] times = Array.ConvertAll(rates, rate => lab.Mean(seed =>
            {
                using var room = new DoorRoom(seed, 1.2, 100, people, 1.0 / rate);
                return room.Evacuate();
            }));
            figures.AddRange(
                rates.Zip(times, (rate, time) => Noted($"{preset}: 100 through 1.2 m at 1/{rate} s, s", time)));
            figures.Add(AtMost($"{preset}: longest over shortest", times.Max() / times.Min(), 1.1));
        }
        return new(figures);
    }
}
