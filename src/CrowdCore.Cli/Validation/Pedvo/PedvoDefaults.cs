using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>What agents must do when no field is set: move as in the laboratory.</summary>
internal static class PedvoDefaults
{
    // Means, in bins 0.5 wide, of Zhang, Klingsch, Schadschneider and Seyfried, "Ordering in Bidirectional Pedestrian
    // Flows and its Influence on the Fundamental Diagram".
    private static readonly double[] TwoWaySpeeds = [1.44, 1.17, 0.87, 0.68, 0.51, 0.43];

    // People per metre, and the 10th and 90th percentiles of speed, in test 16 of the RiMEA guideline.
    private static readonly (double Density, double Low, double High)[] Band =
    [
        (0.3, 0.84, 1.472), (0.5, 0.709, 1.388), (0.7, 0.598, 1.305), (0.9, 0.448, 1.1), (1.1, 0.316, 0.839),
        (1.3, 0.188, 0.607), (1.5, 0.112, 0.485), (1.7, 0.071, 0.382), (1.9, 0.048, 0.314), (2.1, 0.035, 0.27),
        (2.3, 0.027, 0.239),
    ];

    public static Check[] Checks =>
    [
        new("pedvo.corridor", "Speed falls with density as in a laboratory corridor 3 m wide.",
            lab => Calibration.Corridor(lab, [])),
        new("pedvo.two_way", "It does so too when half of the people go the other way, from a mixed start.", TwoWay),
        new("pedvo.single_file", "In single file, speed lies between the laboratory's 10th and 90th percentiles.",
            SingleFile, IsQuick: true),
        new("pedvo.doors", "Doors pass as many people as in the laboratory.", lab => Calibration.Doors(lab, [])),
        new("pedvo.time_step", "Evacuation times hardly depend on the time step.",
            lab => Calibration.TimeSteps(lab, ("defaults", []))),
    ];

    private static Findings TwoWay(Lab lab)
    {
        double[] densities = Calibration.Densities;
        double[] speeds = Array.ConvertAll(densities, density => lab.Mean(seed => Loop.TwoWaySpeed(seed, density, [])));
        return new(
            [.. densities.Select(
                (density, nth) => Near($"speed at {density}/m², m/s", speeds[nth], TwoWaySpeeds[nth], 0.15))],
            new Plot("people per m²", "speed, m/s",
                Series.Ours("CrowdCore", densities, speeds),
                Series.Published("laboratory means", densities, TwoWaySpeeds)));
    }

    public static Findings SingleFile(Lab lab)
    {
        const double Length = 30;
        double[] densities = Array.ConvertAll(Band, band => band.Density);
        double[] speeds = Array.ConvertAll(
            densities, density =>
                lab.Mean(seed => Loop.FileSpeed(seed, (int)Math.Round(density * Length), Length, [])));
        return new(
            [.. Band.Zip(
                speeds, (band, speed) => Between($"speed at {band.Density}/m, m/s", speed, band.Low, band.High))],
            new Plot("people per m", "speed, m/s", Series.Ours("CrowdCore", densities, speeds),
                Series.Published("10th percentile", densities, Band.Select(band => band.Low)),
                Series.Published("90th percentile", densities, Band.Select(band => band.High))));
    }
}
