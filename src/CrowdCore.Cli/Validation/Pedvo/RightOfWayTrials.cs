using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The experiments on right of way in Curtis, "Pedestrian Velocity Obstacles".</summary>
internal static class RightOfWayTrials
{
    private const double Speed = 1.34, WorstScore = 3;
    private const int Ranks = 8, PerRank = 28, Half = 5;

    private static readonly double[] Priorities = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
        Densities = [2, 3, 4, 5];

    private enum Trial
    {
        /// <summary>The subject crosses a crowd that holds its places.</summary>
        Standing,

        /// <summary>It holds its place while a crowd goes by.</summary>
        Holding,

        /// <summary>It crosses a moving crowd at right angles.</summary>
        Crossing,
    }

    public static Check[] Checks =>
    [
        new("pedvo.R2", "Right of way takes one agent through a crowd, under ORCA and both social forces.", Sweep),
        new("pedvo.R3", "Right of way that grows at a doorway raises the flow through it.", Doorways),
    ];

    private static Findings Sweep(Lab lab)
    {
        // The source's claims have no limit. Its author's later implementation gives both force laws the same settings.
        FieldDraw unlimited = Set(Field.PriorityLead, 100);
        Scores orca = Scores.Of(lab, [.. Orca, unlimited, Set(Field.TimeHorizon, 3)]);
        Scores helbing = Scores.Of(lab, [.. Helbing, unlimited]);
        Scores zanlungo = Scores.Of(lab, [.. Helbing, unlimited, Set(Field.ForceLaw, (int)ForceLaw.Zanlungo)]);
        Scores[] forces = [helbing, zanlungo];
        double[][] crossings =
            [.. zanlungo.Trials[(int)Trial.Standing][2..], .. zanlungo.Trials[(int)Trial.Crossing][2..]];
        double[] dense = [.. Priorities.Select((_, nth) => crossings.Average(scores => scores[nth]))];
        return new(
            [
                AtMost("ORCA, priority 1, standing crowd: worst score", orca.WorstAtFull(Trial.Standing), 1.15),
                AtMost("ORCA, priority 1, holding: furthest moved, m", orca.WorstAtFull(Trial.Holding), 0.2),
                AtMost("ORCA, priority 1, moving crowd: worst score", orca.WorstAtFull(Trial.Crossing), 1.15),
                .. Enum.GetValues<Trial>().Select(trial => Above(
                    $"ORCA, {trial}: gain from 0 to 0.5".ToLowerInvariant()
                        .Replace("orca", "ORCA", StringComparison.Ordinal),
                    orca[trial][0] - orca[trial][Half], orca[trial][Half] - orca[trial][^1])),
                Below("ORCA, circle: roughness over priority", orca.Roughness, forces.Min(model => model.Roughness)),
                Below("priority 0: moving crowd, mean score", forces.Append(orca)
                    .Average(model => model[Trial.Crossing][0]),
                    forces.Append(orca).Average(model => model[Trial.Standing][0])),
                Below("priority 0: ORCA, standing crowd", orca[Trial.Standing][0],
                    forces.Min(model => model[Trial.Standing][0])),
                Above("priority 0: ORCA is carried, m", orca[Trial.Holding][0],
                    forces.Max(model => model[Trial.Holding][0])),
                Below("Helbing, standing crowd, priority 1", helbing[Trial.Standing][^1], helbing[Trial.Standing][0]),
                Above("Helbing, standing crowd, priority 1, beside ORCA", helbing[Trial.Standing][^1],
                    orca[Trial.Standing][^1]),
                Above("Helbing, circle: priority 1, beside 0.8", helbing.Circle[^1], helbing.Circle[^3]),
                Above("Zanlungo, dense crowds: gain from 0.5 to 1", dense[Half] - dense[^1], dense[0] - dense[Half]),
                Above("Zanlungo, holding, priority 0.1, m", zanlungo[Trial.Holding][1], zanlungo[Trial.Holding][0]) with
                {
                    Reason = "In the source a little priority makes matters worse. Here it helps, with the "
                        + "paper's force settings and with its author's later ones.",
                },
                Above("Zanlungo, circle: gain from 0.7 to 1", zanlungo.Circle[7] - zanlungo.Circle[^1],
                    Math.Max(zanlungo.Circle[0] - zanlungo.Circle[7], 0)),
            ],
            new Plot("priority", "time through a standing crowd, over the ideal",
                Series.Ours("ORCA", Priorities, orca[Trial.Standing]),
                Series.Ours("Helbing", Priorities, helbing[Trial.Standing]),
                Series.Ours("Zanlungo", Priorities, zanlungo[Trial.Standing])));
    }

    /// <summary>The subject's time over the ideal; or when it holds its place, how far it is carried.</summary>
    private static double Run(ulong seed, FieldDraw[] people, Trial trial, double density, double priority)
    {
        double pitch = Math.Sqrt(2 / Math.Sqrt(3) / density), depth = (Ranks - 1) * pitch * Math.Sqrt(3) / 2;
        var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
        Double2 start = new(random.Between(-pitch, pitch), -1), end = start + new Double2(0, depth + 2);
        Double2[] crowd =
        [
            .. Enumerable.Range(0, Ranks * PerRank).Select(nth => random.InDisc() * 0.04 + new Double2(
                (nth % PerRank + nth / PerRank % 2 * 0.5 - (trial == Trial.Crossing ? PerRank - 2 : PerRank / 2))
                    * pitch,
                nth / PerRank * depth / (Ranks - 1))),
        ];
        Double2 journey = trial switch { Trial.Holding => new(0, -1000), Trial.Crossing => new(1000, 0), _ => default };
        return Steer(seed, people, priority, [start, .. crowd],
            [trial == Trial.Holding ? start : end, .. crowd.Select(at => at + journey)], trial == Trial.Crossing);
    }

    private static double RunCircle(ulong seed, FieldDraw[] people, double priority)
    {
        var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
        Double2[] starts =
            [.. Enumerable.Range(0, 100).Select(nth => ReproducibleMath.UnitAt(Math.Tau * nth / 100) * 7)];
        return Steer(seed, people, priority, [.. starts.Select(at => at + random.InDisc() * 0.1)],
            [.. starts.Select(at => at * -1)]);
    }

    /// <summary>The host steers everybody straight at their goals, so that no courtesy of navigation helps.</summary>
    private static double Steer(
        ulong seed, FieldDraw[] people, double priority, Double2[] starts, Double2[] goals, bool drifts = false)
    {
        const double HoldingTime = 12, Arrival = 0.2;
        using World world = NewWorld(seed);
        AgentId[] agents = world.Add(starts, people);
        world.Write(agents.AsSpan(0, 1), FieldValues.All(Field.Priority, priority));
        double ideal = ((goals[0] - starts[0]).Length - Arrival) / Speed, furthest = 0;
        while (world.Time < (ideal > 0 ? WorstScore * ideal : HoldingTime))
        {
            Double2[] left = [.. goals.Zip(world.Pairs(agents), (goal, at) => goal - at)];
            left[0] = drifts ? left[0] with { X = 0 } : left[0];
            if (ideal > 0 && left[0].Length < Arrival)
                break;
            furthest = Math.Max(furthest, left[0].Length);
            Double2[] wishes = [.. left.Select((way, nth) =>
                way.Unit() * Math.Min(way.Length / (nth == 0 && ideal > 0 ? world.TimeStep : 0.5), Speed))];
            world.Write(agents, Each(Field.PreferredVelocity, wishes));
            if (world.StepCount == 0)
                world.Write(agents, Each(Field.Velocity, wishes));
            world.Step();
        }
        return ideal > 0 ? Math.Min(world.Time / ideal, WorstScore) : furthest;
    }

    private static Findings Doorways(Lab lab)
    {
        double[] widths = [0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8];
        double[][] Flows(bool hasPriority) =>
            Array.ConvertAll(widths, width => lab.Each(seed => DoorFlow(seed, width, hasPriority)));
        (double[][] with, double[][] without) = (Flows(true), Flows(false));
        return new(
            [
                .. widths.Select(
                    (width, nth) => Above($"flow through {width} m, 1/s", with[nth].Average(), without[nth].Average())),
                AtMost("runs with somebody stranded", with.Sum(flows => flows.Count(flow => flow == 0)), 0),
            ],
            new Plot(
                "width, m", "people per second", Series.Ours("with priority", widths, with.Select(Enumerable.Average)),
                Series.Ours("without", widths, without.Select(Enumerable.Average)),
                Series.Published("1.9 per metre", widths, widths.Select(width => 1.9 * width))));
    }

    /// <summary>Zero if somebody never gets through.</summary>
    private static double DoorFlow(ulong seed, double width, bool hasPriority)
    {
        const int Count = 135;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(-12, -2.5, 0, 2.5));
        world.AddFloor(Rectangle(-1, -width / 2, 1, width / 2));
        world.AddFloor(Rectangle(0.3, -2.5, 4, 2.5));
        GaugeId door = world.AddGauge(new GaugeOptions(GaugeKind.Line, Outline.FromLines([0.15, -1, 0.15, 1])));
        world.Add(
            world.Scatter(Count, Rectangle(-11, -2.5, -2, 2.5), 0.4).Select(point => point.Planar),
            [Set(Field.Radius, 0.19), Turn(Field.DoorPriority, hasPriority)],
            FieldValues.All(world.AddExit(Outline.FromLines([3.5, -2.5, 3.5, 2.5]))));
        world.Run(DoorRoom.Patience);
        GaugeReading read = world.ReadGauge(door);
        return world.AgentCount > 0 ? 0 : Count / (read.LastTime - read.FirstTime);
    }

    /// <summary>Means by trial, density and priority; and by priority for the circle.</summary>
    private sealed record Scores(double[][][] Trials, double[] Circle)
    {
        /// <summary>The mean size of the circle's second differences.</summary>
        public double Roughness => Enumerable.Range(0, Circle.Length - 2)
            .Average(nth => Math.Abs(Circle[nth] - 2 * Circle[nth + 1] + Circle[nth + 2]));

        /// <summary>By priority, over all densities.</summary>
        public double[] this[Trial trial] =>
            [.. Priorities.Select((_, nth) => Trials[(int)trial].Average(scores => scores[nth]))];

        public static Scores Of(Lab lab, FieldDraw[] people) => new(
            Array.ConvertAll(Enum.GetValues<Trial>(), trial => Array.ConvertAll(Densities, density => Array.ConvertAll(
                Priorities, priority => lab.AtMost(10).Mean(seed => Run(seed, people, trial, density, priority))))),
            Array.ConvertAll(Priorities, priority =>
                (lab with { Seeds = (3 * lab.Seeds + 1) / 2 }).Mean(seed => RunCircle(seed, people, priority))));

        public double WorstAtFull(Trial trial) => Trials[(int)trial].Max(scores => scores[^1]);
    }
}
