using System.Text.Json.Nodes;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The Tawaf of Curtis, "Pedestrian Velocity Obstacles", from the sample scenario. A crowd this large varies little, so
/// each run has one seed. The source's floor and its map of regions are lost; ours are drawn from its description.
/// </summary>
internal static class Tawaf
{
    // Both in s. The crowd starts evenly spread, and takes minutes to draw together.
    private const double Settling = 600, Watching = 120;

    private static readonly Double2 SouthCorner = new(0.64, -8.41), EastCorner = new(8.41, -0.64);

    public static Check[] Checks =>
    [
        new("pedvo.R9", "35,000 people circle as many, as fast and as densely as in the source. Partly timed.",
            Populations),
        new("pedvo.R10", "The queue for the Black Stone holds only if it has right of way.", Queue),
    ];

    private static Findings Populations(Lab lab)
    {
        (string Name, double[] Published, Action<JsonNode>? Change)[] runs =
        [
            ("mixed", [25_900, 0.73, 28.1, 55_300], null),
            ("young men", [24_900, 0.82, 25.5, 58_600], json => json.Replace("class", "young_men")),
            ("old women", [26_500, 0.67, 30.2, 52_700], json => json.Replace("class", "old_women")),
            ("density filter on", [], json => json.Replace("density_filter", "on")),
        ];
        string[] names = ["circling", "mean speed, m/s", "minutes for a rite", "people per hour"];
        Survey[] surveys = lab.Map(runs, run => Watch(run.Change));
        var figures = new List<Figure>();
        foreach (((string run, double[] published, _), Survey survey) in runs.Zip(surveys))
        {
            figures.AddRange(
                names.Select((name, nth) => published.Length == 0 ? Noted($"{run}: {name}", survey.Values[nth])
                : Near($"{run}: {name}", survey.Values[nth], published[nth], 0.15 * published[nth])));
        }
        for (int nth = 0; nth < names.Length; nth++)
        {
            double sign = Math.Sign(runs[1].Published[nth] - runs[0].Published[nth]), mixed = surveys[0].Values[nth];
            figures.Add(Above(
                $"{names[nth]}: least step in the source's order",
                Math.Min(sign * (surveys[1].Values[nth] - mixed), sign * (mixed - surveys[2].Values[nth])), 0));
        }
        double[] regions = surveys[0].RegionSpeeds;
        return new([
            .. figures, Between("peak density, 1/m²", surveys[0].PeakDensity, 6.5, 8),
            Below("speed in the region before the start, m/s", regions[0], regions[1..].Min()),
            Above("speed in regions 5 to 7, m/s", regions[4..].Average(), regions[..4].Average()),
            AtLeast("steps a second, on one worker", surveys[0].StepRate, 26),
        ]);
    }

    private static Survey Watch(Action<JsonNode>? change)
    {
        using World world = Sample("tawaf", 1, change);
        int State(string name) => world.FindName(NameKind.State, "tawaf." + name);
        world.Run(Settling);
        GaugeId map = world.AddGauge(new GaugeOptions(GaugeKind.Map, Rectangle(-60, -60, 60, 60)) { CellSize = 2 });
        (double laps, double seconds, int steps) = (0, 0, (int)(Watching / world.TimeStep));
        var samples = new List<(int Region, double Speed)>();
        for (int step = 0; step < steps; step++)
        {
            seconds += Timed(() => world.Step());
            laps += world.Events.ToArray()
                .Count(e => e.Kind == EventKind.StateEntered && (int)e.Subject == State("lap_done"));
            if (step % 100 != 0)
                continue;
            samples.AddRange(world.Numbers(world.Agents, Field.State)
                .Zip(world.Pairs(world.Agents), world.Pairs(world.Agents, Field.Velocity))
                .Where(agent => agent.First != State("leave") && agent.First != State("enter"))
                .Select(agent => (RegionOf(agent.Second), agent.Third.Length)));
        }
        double circling = samples.Count / Math.Ceiling(steps / 100.0), ritesPerSecond = laps / 7 / Watching;
        return new Survey(
            [circling, samples.Average(sample => sample.Speed), circling / ritesPerSecond / 60, ritesPerSecond * 3600],
            [.. samples.GroupBy(sample => sample.Region).OrderBy(region => region.Key)
                .Select(region => region.Average(sample => sample.Speed))],
            world.ReadMap(map).Cells.Max(cell => cell.Density), steps / seconds);
    }

    /// <summary>Seven equal sectors, counted from zero against the flow: the first ends at the start line.</summary>
    private static int RegionOf(Double2 point) =>
        (int)((Math.PI + Math.Atan2(point.Y, -point.X) + Math.Tau) % Math.Tau / Math.Tau * 7) % 7;

    private static Findings Queue(Lab lab)
    {
        double[] shares = lab.Map([1, 0], priority =>
        {
            using World world = Sample("tawaf", 1, json => json.Replace("priority", priority));
            int queuing = world.FindName(NameKind.State, "tawaf.queue");
            world.Run(Settling / 3);
            return Enumerable.Range(0, (int)Watching).SelectMany(_ =>
            {
                world.Run(1);
                return world.Pairs(world.Agents).Zip(world.Numbers(world.Agents, Field.State))
                    .Where(agent => agent.Second == queuing);
            }).Share(agent => IsAlongTheWall(agent.First));
        });
        return new([
            AtLeast("share of queuers along the wall, with priority", shares[0], 0.95),
            Below("share without it", shares[1], shares[0]),
        ]);
    }

    /// <summary>Within 1.5 m of the south-east wall, and not beyond the east corner.</summary>
    private static bool IsAlongTheWall(Double2 point) =>
        (point.NearestOn(SouthCorner, EastCorner) - point).Length < 1.5
            && (point - EastCorner).Dot(EastCorner - SouthCorner) < 0;

    private sealed record Survey(double[] Values, double[] RegionSpeeds, double PeakDensity, double StepRate);
}
