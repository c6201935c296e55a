using CrowdCore.Cli.Tracks;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The built-in model on scenes that it was not fitted to, without their floor plans and with them.</summary>
internal static class PlannedForecasts
{
    // A corridor that forks round a block, with a pillar in it.
    private const string Fork =
        "POLYGON ((0 0, 14 0, 14 -9, 17 -9, 17 12, 14 12, 14 3, 0 3), (7 1.2, 7.6 1.2, 7.6 1.8, 7 1.8))";

    private static readonly Point[] Ends = [new(0.5, 1.5), new(15.5, -8.5), new(15.5, 11.5)];

    public static Check[] Checks =>
    [
        new("prediction.walls", "In a simulated building, the plan helps and no path crosses a wall.", Simulated,
            IsQuick: true),
        new("prediction.juelich", "It beats constant velocity on laboratory crowds that it never saw.", Recorded)
        {
            NeedsData = true,
        },
    ];

    private static Findings Simulated(Lab lab)
    {
        using World world = NewWorld(1);
        world.AddFloor(Outline.FromWkt(Fork));
        Footage footage = Film(world);
        var sensor = new Sensor(Noise: 0.05);
        (Score blind, int blindCrossings) = Scored(world, footage, sensor, knowsPlan: false);
        (Score walled, int crossings) = Scored(world, footage, sensor, knowsPlan: true);
        (Score routed, int routedCrossings) = Scored(world, footage, sensor, knowsPlan: true, Ends);
        return new(
        [
            Above("paths through walls, without the plan", blindCrossings, 0),
            AtMost("paths through walls, with it", crossings + routedCrossings, 0),
            Noted("paths with it", 2 * 21 * walled.Samples),
            Below("ADE with walls, over without", walled.Likeliest.Average / blind.Likeliest.Average, 1),
            Below("best ADE with destinations, over without", routed.Best.Average / walled.Best.Average, 1),
            .. Forecasts.Both("best line", blind.Fitted),
            .. new[] { ("no plan", blind), ("walls", walled), ("destinations", routed) }.SelectMany(each => (Figure[])
            [
                .. Forecasts.Both(each.Item1, each.Item2.Likeliest),
                .. Forecasts.Both($"{each.Item1}, best of 20", each.Item2.Best),
                Noted($"{each.Item1}: held by the ellipses", each.Item2.Coverage),
            ]),
        ]);
    }

    private static Findings Recorded(Lab lab) => new([.. lab.Map(JuelichReruns.Experiments, experiment =>
    {
        Footage footage = TrackFile.Read(
            Path.Combine(lab.Points.Folder!, "juelich", experiment.Name + ".txt"),
            new TrackFormat("id,frame,x,y,z", experiment.FrameRate, experiment.Unit == 1 ? "m" : "cm"), out _);
        using World world = NewWorld(1);
        world.AddFloor(Outline.FromWkt(experiment.Floor));
        if (experiment.Obstacles is { } obstacles)
            world.AddObstacle(Outline.FromWkt(obstacles));
        (Score blind, _) = Scored(world, footage, null, knowsPlan: false);
        (Score walled, int crossings) = Scored(world, footage, null, knowsPlan: true);
        return (Figure[])
        [
            Below($"{experiment.Name}: ADE, m", blind.Likeliest.Average, blind.Constant.Average),
            Noted($"{experiment.Name}: samples", blind.Samples),
            Noted($"{experiment.Name}: FDE, m", blind.Likeliest.Final),
            .. Forecasts.Both($"{experiment.Name}, best line", blind.Fitted),
            .. Forecasts.Both($"{experiment.Name}, walls", walled.Likeliest),
            .. Forecasts.Both($"{experiment.Name}, walls, best of 20", walled.Best),
            Noted($"{experiment.Name}, walls: held by the ellipses", walled.Coverage),
            AtMost($"{experiment.Name}: paths through walls", crossings, 0),
        ];
    }).SelectMany(figures => figures)]);

    /// <summary>Somebody sets out from one end to another every two seconds.</summary>
    private static Footage Film(World world)
    {
        var random = new RandomStream(1, RandomPurpose.Scatter, 0);
        var walks = new Dictionary<AgentId, List<(double Time, Double2 Point)>>();
        for (int step = 0; step < 1200; step++, world.Step())
        {
            world.Remove([.. world.Events.ToArray().Where(each => each.Kind == EventKind.Arrived)
                .Select(each => each.Agent)]);
            if (step % 20 == 0)
            {
                int from = (int)(3 * random.Next()), to = (from + 1 + (int)(2 * random.Next())) % 3;
                walks[world.Spawn(
                    1, Each(Field.Position, [Ends[from].Planar + random.InDisc() * 0.3]),
                    Each(Field.Goal, [Ends[to].Planar]),
                    FieldValues.All(Field.Speed, random.Between(1, 1.6)),
                    FieldValues.All(Field.ArrivalDistance, 1))[0]] = [];
            }
            foreach ((AgentId agent, Double2 point) in world.Agents.ToArray().Zip(world.Pairs(world.Agents)))
                walks[agent].Add((world.Time, point));
        }
        return new Footage([.. walks.Values.Select(rows =>
            new Walk("", [.. rows.Select(row => row.Time)], [.. rows.Select(row => row.Point)]))]);
    }

    /// <summary>Each step is tested against each edge, which is not how crossings are prevented.</summary>
    private static (Score Score, int Crossings) Scored(
        World world, Footage footage, Sensor? sensor, bool knowsPlan, Point[]? destinations = null)
    {
        using var predictor = new Predictor();
        predictor.SetFloor(knowsPlan ? world : null);
        predictor.SetDestinations(destinations);
        (Double2 From, Double2 To)[] edges = [.. world.FloorEdges().Select(edge => (edge.From.Planar, edge.To.Planar))];
        int crossings = 0;
        var score = new Score(new Protocol())
        {
            Watcher = outlook => crossings += outlook.Alternatives.Append(outlook.Path)
                .Count(path => Crosses([outlook.Start, .. path], edges)),
        };
        return (score.Add(predictor, footage, sensor), crossings);
    }

    private static bool Crosses(Double2[] path, (Double2 From, Double2 To)[] edges)
    {
        for (int step = 1; step < path.Length; step++)
        {
            (Double2 from, Double2 to) = (path[step - 1], path[step]);
            foreach ((Double2 a, Double2 b) in edges)
            {
                if ((b - a).Cross(from - a) * (b - a).Cross(to - a) < 0
                    && (to - from).Cross(a - from) * (to - from).Cross(b - from) < 0)
                    return true;
            }
        }
        return false;
    }
}
