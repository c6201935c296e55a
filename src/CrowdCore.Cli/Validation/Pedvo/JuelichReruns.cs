using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// Six experiments of Forschungszentrum Jülich and the University of Wuppertal, from their Pedestrian Dynamics Data
/// Archive. Each person appears where and when first recorded, with no field set, and walks to where last seen.
/// </summary>
internal static class JuelichReruns
{
    // Speeds are displacements over this time, which hides the sway of recorded heads, s.
    private const double Window = 0.6;

    private const string Corridor =
        "POLYGON ((2.8 -6.5, 2.8 -4, 1.8 -4, 1.8 4, 2.8 4, 2.8 9, -1 9, -1 4, 0 4, 0 -4, -1 -4, -1 -6.5, 2.8 -6.5))";

    public static readonly Experiment[] Experiments =
    [
        new("uo-050-180-180", 0.01, 16, Corridor, 0, new(0, -2, 1.8, 0)),
        new("uo-100-180-180", 0.01, 16, Corridor, 0, new(0, -2, 1.8, 0)),
        new("uo-180-180-120", 0.01, 16, Corridor, 0, new(0, -2, 1.8, 0),
            "POLYGON ((-1 -4.1, 0.3 -4.1, 0.3 -4, -1 -4)) POLYGON ((1.5 -4.1, 2.8 -4.1, 2.8 -4, 1.5 -4))"),
        new("bot-360-090-090", 0.01, 16,
            "POLYGON ((0 -4, 0 4, -3 4, -3 10, 6.6 10, 6.6 4, 3.6 4, 3.6 -4, 6.6 -4, 6.6 -10, -3 -10, -3 -4))", 0,
            new(0, -1, 3.6, 1)),
        new("040_c_56_h-", 1, 25, "POLYGON ((-3.5 -3, 3.5 -3, 3.5 8, -3.5 8))", 0, new(-1, 0.5, 1, 1.5),
            Barrier(1) + Barrier(-1)),
        new("traj_KO_240_050_240", 1, 16,
            "POLYGON ((-6 -2.4, -6 0, -2.4 0, -2.4 5.5, 0 5.5, 0 0, 5 0, 5 -2.4))", 2, new(-2.4, 1, 0, 3)),
    ];

    public static Check[] Checks =>
    [
        new("pedvo.juelich", "Re-run from the recorded starts, each experiment gives its recorded flow.", Run)
        {
            NeedsData = true,
        },
    ];

    private static string Barrier(int side) => "POLYGON ((" + string.Join(", ", new (double X, double Y)[]
    {
        (0.25, -1.1), (0.7, -1.1), (0.7, -0.3), (3.05, -0.3), (3.05, 6.7), (2.8, 6.7), (2.8, 0), (0.4, 0),
        (0.25, -0.15),
    }.Select(corner => FormattableString.Invariant($"{side * corner.X} {corner.Y}"))) + "))";

    private static Findings Run(Lab lab)
    {
        var figures = new List<Figure>();
        foreach (Experiment experiment in Experiments)
        {
            Sighting[][] recorded = Read(lab.Points.Folder!, experiment);
            double[] real = Measure(experiment, recorded, 1.0 / experiment.FrameRate);
            double[] ours = lab.Means(seed => Measure(experiment, Rerun(seed, experiment, recorded), 0.1));
            figures.AddRange([
                Near($"{experiment.Name}: flow, 1/s", ours[0], real[0], 0.15 * real[0]),
                Noted($"{experiment.Name}: density, 1/m² (recorded {real[1]:0.00})", ours[1]),
                Noted($"{experiment.Name}: speed, m/s (recorded {real[2]:0.00})", ours[2]),
            ]);
        }
        return new(figures);
    }

    private static Sighting[][] Read(string folder, Experiment experiment)
    {
        string path = Path.Combine(folder, "juelich", experiment.Name + ".txt");
        Sighting[][] tracks =
        [
            .. LabPoints.Rows(path, 5).GroupBy(row => row[0])
                .Select(rows => rows.OrderBy(row => row[1]).Select(row =>
                    new Sighting(row[1] / experiment.FrameRate, new Double2(row[2], row[3]) * experiment.Unit))
                        .ToArray())
                .OrderBy(track => track[0].Time),
        ];
        return CrossingTimes(experiment, tracks).Distinct().Count() > 1 ? tracks
            : throw new CrowdCoreException(
                Status.BadFormat, $"{path}: too few people cross the line to give a flow");
    }

    private static Sighting[][] Rerun(ulong seed, Experiment experiment, Sighting[][] recorded)
    {
        // Places are shifted by up to a centimetre, or every seed would give nearly the same run.
        const double Patience = 300, Reach = 0.5, Jitter = 0.01;
        var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
        using World world = NewWorld(seed);
        world.AddFloor(Outline.FromWkt(experiment.Floor));
        if (experiment.Obstacles is { } obstacles)
            world.AddObstacle(Outline.FromWkt(obstacles));
        FieldValues At(Field field, Sighting sighting) =>
            (sighting.At + random.InDisc() * Jitter) is var at
                ? Each(field, [world.NearestPoint(new Point(at.X, at.Y))?.Planar ?? at]) : default;
        var tracks = new Dictionary<AgentId, List<Sighting>>();
        for (int next = 0; (next < recorded.Length || world.AgentCount > 0) && world.Time < Patience; world.Step())
        {
            world.Remove(
                [.. world.Events.ToArray().Where(happened => happened.Kind == EventKind.Arrived).Select(e => e.Agent)]);
            for (; next < recorded.Length && recorded[next][0].Time - recorded[0][0].Time <= world.Time; next++)
            {
                tracks[world.Spawn(
                    1, At(Field.Position, recorded[next][0]), At(Field.Goal, recorded[next][^1]),
                    FieldValues.All(Field.ArrivalDistance, Reach))[0]] = [];
            }
            foreach ((AgentId agent, Double2 at) in world.Agents.ToArray().Zip(world.Pairs(world.Agents)))
                tracks[agent].Add(new Sighting(world.Time, at));
        }
        return [.. tracks.Values.Select(track => track.ToArray())];
    }

    private static double[] CrossingTimes(Experiment experiment, Sighting[][] tracks) =>
        [.. tracks.SelectMany(track =>
            track.Where(seen => seen.At.Y > experiment.Line != track[0].At.Y > experiment.Line).Take(1))
                .Select(seen => seen.Time)];

    /// <summary>The flow from the first crossing to the last; and meanwhile, density and speed in the area.</summary>
    private static double[] Measure(Experiment experiment, Sighting[][] tracks, double interval)
    {
        double[] times = CrossingTimes(experiment, tracks);
        (double first, double last, int frames) = (times.Min(), times.Max(), (int)Math.Round(Window / interval));
        double[] speeds =
        [
            .. tracks.SelectMany(track => track.Index()
                .Where(seen => seen.Item.Time >= first && seen.Item.Time <= last
                    && experiment.Area.Overlaps(Box.Around(seen.Item.At)))
                .Select(seen => (From: track[Math.Max(seen.Index - frames / 2, 0)],
                    To: track[Math.Min(seen.Index + frames / 2, track.Length - 1)]))
                .Select(stretch => (stretch.To.At - stretch.From.At)
                    .Length / Math.Max(stretch.To.Time - stretch.From.Time, interval))),
        ];
        return
        [
            (times.Length - 1) / (last - first),
            speeds.Length * interval / (last - first) / (experiment.Area.Width * experiment.Area.Height),
            speeds.DefaultIfEmpty().Average(),
        ];
    }

    private readonly record struct Sighting(double Time, Double2 At);

    /// <summary>The unit is in metres, and flow is counted where y has the line's value.</summary>
    public sealed record Experiment(
        string Name, double Unit, int FrameRate, string Floor, double Line, Box Area, string? Obstacles = null);
}
