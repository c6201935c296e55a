using System.Diagnostics;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The claims of Pelechano, Allbeck and Badler, "Virtual Crowds", about calm crowds. The set-ups are ours.
/// </summary>
internal static class HidacCrowds
{
    public static Check[] Checks =>
    [
        new("hidac.H2", "A door passes up to 1.9 people per metre and second.", DoorFlow),
        new("hidac.H3", "The SFPE curves of speed and flow hold, also at the pace of stairs.", Sfpe),
        new("hidac.H4", "The stopping rule cuts shaking in a jam, at no extra cost.", Shaking),
        new("hidac.H5", "Dense counterflow forms interleaved lanes, and fewer without adaptation.", Lanes),
        new("hidac.H8", "Stronger avoidance makes wider queues.", QueueWidth, IsQuick: true),
        new("hidac.H15", "Overlaps stay small, also in doorways, and nobody crosses a wall.", Overlap),
    ];

    private static Findings DoorFlow(Lab lab) => new([.. ((double[])[1, 2]).Select(width => Between(
        $"200 people through {width} m, 1/(m s)", lab.Mean(seed => DoorRoom.SteadyFlow(seed, width, 200, Calm)), 1.2,
        1.9))]);

    private static Findings Sfpe(Lab lab)
    {
        const double Corridor = 1.4;
        double[] densities = [0.5, 1, 2, 3];
        (List<Figure> figures, List<Series> series) = ([], []);
        foreach ((string ground, double k) in ((string, double)[])[("corridor", Corridor), ("stairs", 1.08)])
        {
            double[] curve = Array.ConvertAll(densities, density => k * (density <= 0.54 ? 0.85 : 1 - 0.266 * density));
            double[] speeds = Array.ConvertAll(
                densities, density => lab.Mean(seed => Loop.SteadySpeed(seed, density, Calm, k / Corridor)));
            double[] flows = [.. densities.Zip(speeds, (density, speed) => density * speed)];
            figures.AddRange(densities.Select(
                (density, nth) => Near($"{ground}: speed at {density}/m², m/s", speeds[nth], curve[nth], 0.2)));
            figures.Add(Above(
                $"{ground}: greatest flow, over those at the ends", flows.Max() / Math.Max(flows[0], flows[^1]), 1));
            series.AddRange(Series.Ours($"CrowdCore, {ground}", densities, speeds),
                Series.Published($"SFPE, k = {k}", densities, curve));
        }
        return new(figures, new Plot("people per m²", "speed, m/s", [.. series]));
    }

    /// <summary>Nobody waits, so that bodies meet and the rule has work to do.</summary>
    private static Findings Shaking(Lab lab)
    {
        FieldDraw[] with = [.. Calm, Set(Field.WaitTime, 0)], without = [.. with, Set(Field.StopTime, 0)];
        (double Reversals, double Time)[] Jams(FieldDraw[] people) => lab.Each(seed =>
        {
            using var room = new DoorRoom(seed, 1, 100, people, 1.0 / 30);
            GaugeId gauge = room.World.AddGauge(new GaugeOptions(GaugeKind.Area));
            double time = room.Evacuate();
            return (room.World.ReadGauge(gauge).Reversals, time);
        });
        (double Reversals, double Time)[] on = Jams(with), off = Jams(without);
        double shaking = off.Average(run => run.Reversals);
        return new(
        [
            Noted("reversals per person and second, rule off", shaking),
            AtMost("reversals per person and second, rule on", on.Average(run => run.Reversals), shaking / 2),
            AtLeast("share of runs in which all leave", on.Share(run => double.IsFinite(run.Time)), 1),
            AtMost("time of a step, rule on over off", CostRatio(with, without), 1.1),
        ]);
    }

    /// <summary>The two take turns, and the median is kept, so that a busy machine slows both alike.</summary>
    private static double CostRatio(FieldDraw[] first, FieldDraw[] second)
    {
        static double Cost(World world)
        {
            long start = Stopwatch.GetTimestamp();
            world.Step();
            return (double)(Stopwatch.GetTimestamp() - start) / Math.Max(world.AgentCount, 1);
        }
        using DoorRoom one = new(1, 1, 300, first, 1.0 / 30), other = new(1, 1, 300, second, 1.0 / 30);
        return Enumerable.Range(0, 1001).Select(_ => Cost(one.World) / Cost(other.World)).Order().ElementAt(500);
    }

    private static Findings Lanes(Lab lab)
    {
        const double Width = 8, Radius = 8;
        (double Lanes, double Order, double Speed)[] Runs(int adapts) => lab.Each(seed =>
        {
            using var loop = new Loop(seed, 2, [.. Calm, Set(Field.Adapts, adapts)], Width, Radius, isTwoWay: true);
            loop.Walk(50);
            double speed = loop.Walk(10);

            // Cells are a lane wide and an eighth of the ring long; each goes the way of most of its people.
            var cells = loop.World.Pairs(loop.Agents).Zip(loop.Ways).GroupBy(
                    person => (Stretch: Math.Floor(ReproducibleMath.AngleOf(person.First) / Math.Tau * 8),
                        Across: Math.Floor(person.First.Length / 0.5)),
                    person => person.Second)
                .Where(cell => cell.Count() > 1).OrderBy(cell => cell.Key).ToArray();
            double lanes = cells.Where(cell => cell.Sum() != 0)
                .GroupBy(cell => cell.Key.Stretch, cell => Math.Sign(cell.Sum()))
                .Average(ways => 1 + ways.Zip(ways.Skip(1)).Count(pair => pair.First != pair.Second));
            return (lanes, cells.Average(cell => cell.Average() * cell.Average()), speed);
        });
        (double Lanes, double Order, double Speed)[] on = Runs(1), off = Runs(0);
        return new(
        [
            AtLeast("lanes in 8 m at 2/m², after 60 s", on.Average(run => run.Lanes), 3),
            Below("lanes without adaptation", off.Average(run => run.Lanes), on.Average(run => run.Lanes)),
            AtLeast("order: 1 if sorted, about 0.17 if mixed", on.Average(run => run.Order), 0.5),
            Noted("speed, m/s", on.Average(run => run.Speed)),
        ]);
    }

    private static Findings QueueWidth(Lab lab)
    {
        double Width(double avoidance) => lab.Mean(seed =>
        {
            using var room = new DoorRoom(seed, 0.8, 0, []);
            room.World.AddSource(new SourceOptions(Rectangle(-11.5, -0.5, -10, 0.5))
            {
                Rate = 2.5,
                Exit = room.Exit,
                Fields = [.. Calm, Set(Field.Avoidance, avoidance)],
            });
            var offsets = new List<double>();
            room.World.Run(30);
            room.World.Run(30, () => offsets.AddRange(
                room.World.Pairs(room.World.Agents).Where(at => Math.Abs(at.X + 3) < 0.5).Select(at => at.Y)));

            // That of an even band with the same spread, and a body.
            return offsets.Deviation() * Math.Sqrt(12) + 0.4;
        });
        (double weak, double medium, double strong) = (Width(0.25), Width(0.5), Width(1));
        return new(
        [
            Noted("width 3 m before the door, avoidance 0.25, m", weak), Above("avoidance 0.5, m", medium, weak),
            Above("avoidance 1, m", strong, medium),
        ]);
    }

    private static Findings Overlap(Lab lab)
    {
        (double Overlap, int Crossings) Watch(World world, Action<Action> run)
        {
            GaugeId gauge = world.AddGauge(new GaugeOptions(GaugeKind.Area));
            var walls = new WallWatch(world);
            run(walls.AfterStep);
            return (world.ReadGauge(gauge).OverlapP99, walls.Crossings);
        }
        (double Overlap, int Crossings)[] Door(double width, FieldDraw[] people) => lab.Each(seed =>
        {
            using var room = new DoorRoom(seed, width, 100, people);
            return Watch(room.World, watch => room.Evacuate(watch));
        });
        (double Overlap, int Crossings)[] narrow = Door(1, Calm), wide = Door(2, Calm), opposed = lab.Each(seed =>
        {
            using var loop = new Loop(seed, 1.5, Calm, 3.6, 4, isTwoWay: true);
            return Watch(loop.World, watch => loop.Walk(20, watch));
        });
        return new(
        [
            Below("99th percentile in the worst run: 1 m door, m", narrow.Max(run => run.Overlap), 0.05),
            Below("2 m door, m", wide.Max(run => run.Overlap), 0.05),
            Below("counterflow at 1.5/m², m", opposed.Max(run => run.Overlap), 0.05),
            AtMost("walls crossed, with panic at a door as well",
                narrow.Concat(wide).Concat(opposed).Concat(Door(1, Panic)).Sum(run => run.Crossings), 0),
        ]);
    }

    /// <summary>Tests each move against the floor's edges, without the engine's mesh.</summary>
    private sealed class WallWatch(World world)
    {
        private readonly (Double2 From, Double2 To)[] _walls =
            [.. world.FloorEdges().Select(edge => (edge.From.Planar, edge.To.Planar))];

        public int Crossings { get; private set; }

        public void AfterStep()
        {
            var before = new Pose[world.AgentCount];
            world.Interpolate(world.Agents, 0, before);
            foreach ((Double2 from, Double2 to) in before.Select(pose => new Double2(pose.X, pose.Y))
                .Zip(world.Pairs(world.Agents)))
            {
                foreach ((Double2 start, Double2 end) in _walls)
                {
                    if ((end - start).Cross(from - start) * (end - start).Cross(to - start) < 0
                        && (to - from).Cross(start - from) * (to - from).Cross(end - from) <= 0)
                        Crossings++;
                }
            }
        }
    }
}
