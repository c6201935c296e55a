using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The experiments on the fundamental diagram filter in Curtis, "Pedestrian Velocity Obstacles", under ORCA and
/// Helbing's forces, with one set of parameters. The floors are ours.
/// </summary>
internal static class DensityFilterFlows
{
    private const double Speed = 1.34, LoopLength = 17.3;

    private static readonly double[] Densities = [1.5, 2, 2.5, 3];
    private static readonly int[] Walkers = [15, 20, 25, 30, 34];
    private static readonly (string Name, FieldDraw[] People)[] Models = [("ORCA", Orca), ("Helbing", Helbing)];

    public static Check[] Checks =>
    [
        new("pedvo.R7", "With the density filter, ORCA and Helbing's forces both slow in a crowd as people do.",
            Diagrams),
        new("pedvo.R8", "The filter cuts overlaps. It smooths Helbing's motion, and ORCA's only in one-way flow.",
            SideEffects),
    ];

    private static FieldDraw[] With(FieldDraw[] people, bool isFiltered, double buffer = 0.95) =>
        [.. people, Turn(Field.DensityFilter, isFiltered), Set(Field.StrideBuffer, buffer)];

    /// <summary>Weidmann, "Transporttechnik der Fussgänger".</summary>
    private static double Weidmann(double density) => Speed * (1 - Math.Exp(-1.913 * (1 / density - 1 / 5.4)));

    /// <summary>
    /// Seyfried, Steffen, Klingsch and Boltes, "The Fundamental Diagram of Pedestrian Movement Revisited".
    /// </summary>
    private static double InFile(int walkers) => (LoopLength / walkers - 0.36) / 1.06;

    private static Findings Diagrams(Lab lab)
    {
        lab = lab.AtMost(8);
        var figures = new List<Figure>();
        var curves = new List<Series> { Series.Published("Weidmann", Densities, Densities.Select(Weidmann)) };
        double[] File(FieldDraw[] people) =>
            Array.ConvertAll(Walkers, count => lab.Mean(seed => Loop.FileSpeed(seed, count, LoopLength, people)));
        double[] Over(Func<ulong, double, FieldDraw[], double> speed, FieldDraw[] people) =>
            Array.ConvertAll(Densities, density => lab.Mean(seed => speed(seed, density, people)));
        void Compare(string name, double[] speeds, IEnumerable<double> expected)
        {
            figures.Add(
                Above($"{name}: least fall to the next density", speeds.Zip(speeds[1..], (a, b) => a - b).Min(), 0));
            if (expected.Any())
                figures.Add(AtMost(
                    $"{name}: furthest from people, m/s", speeds.Zip(expected, (a, b) => Math.Abs(a - b)).Max(), 0.2));
        }
        foreach ((string model, FieldDraw[] people) in Models)
        {
            double[] file = File(With(people, true));
            Compare($"{model}, single file", file, Walkers.Select(InFile));
            figures.Add(Above($"{model}, single file: least gain from a smaller buffer", File(With(people, true, 0.5))
                .Zip(file, (a, b) => a - b).Min(), 0));
            double[] oneWay = Over(
                (seed, density, who) => Loop.LedSpeed(seed, density, who, 3, 8, false), With(people, true));
            Compare($"{model}, one way", oneWay, Densities.Select(Weidmann));
            Compare($"{model}, two ways", Over(Loop.TwoWaySpeed, [.. With(people, true), Turn(Field.LaneFilter, true)]),
                Densities.Select(Weidmann));
            // Two streams meet, and queue to do so, so the square is far denser than the corridors.
            Compare($"{model}, crossing",
                Over((seed, density, who) => Cross(seed, density / 3, who).Speed, With(people, true)), []);
            curves.Add(Series.Ours($"{model}, one way", Densities, oneWay));
        }
        figures.Add(AtLeast(
            "ORCA unfiltered, single file: least share of its speed", File(With(Orca, false)).Min() / Speed, 0.9));
        return new(figures, new Plot("people per m²", "speed, m/s", [.. curves]));
    }

    private static Findings SideEffects(Lab lab)
    {
        lab = lab.AtMost(8);
        (string Name, Func<ulong, FieldDraw[], GaugeReading> Run)[] flows =
        [
            // People per m² such that ORCA unfiltered overlaps about as much as in the source. At twice these, it
            // jams under the filter and then overlaps more, not less.
            ("one way", (seed, people) => Throttled(seed, people)),
            ("two ways", (seed, people) => Counterflow(seed, people)),
            ("crossing", (seed, people) => Cross(seed, 0.5, people)),
        ];
        double[] Means(Func<ulong, GaugeReading> run) =>
            lab.Means(seed => run(seed) is var read ? [read.Acceleration, read.Penetration * 1e6] : []);
        var figures = new List<Figure>();
        foreach ((string flow, Func<ulong, FieldDraw[], GaugeReading> run) in flows)
        {
            foreach ((string model, FieldDraw[] people) in Models)
            {
                double[] off = Means(seed => run(seed, With(people, false))),
                    on = Means(seed => run(seed, With(people, true)));
                string name = $"{model}, {flow}: acceleration, m/s²",
                    depth = $"{model}, {flow}: penetration, millionths";
                figures.Add(
                    model == "ORCA" && flow != "one way" ? Above(name, on[0], off[0]) : Below(name, on[0], off[0]));
                figures.Add(Below(depth, on[1], model == "ORCA" ? off[1] / 3 : off[1]));
            }
        }
        lab = lab.AtMost(2);
        figures.Add(Below(
            "Helbing at 0.0625 s, beside unfiltered at 0.001 s",
            Means(seed => Throttled(seed, With(Helbing, true), 0.0625))[0],
            Means(seed => Throttled(seed, With(Helbing, false), 0.001))[0]));
        return new(figures);
    }

    /// <summary>A corridor 3 m wide, fed by a source, that ends in a narrowing.</summary>
    private static GaugeReading Throttled(ulong seed, FieldDraw[] people, double timeStep = 0.1)
    {
        using World world = NewWorld(seed, timeStep);
        const double Half = 0.45;
        world.AddFloor(Rectangle(-24, -1.5, 0, 1.5));
        world.AddFloor(Rectangle(-1, -Half, 3, Half));
        world.AddSource(new SourceOptions(Rectangle(-24, -1.5, -20, 1.5))
        {
            Rate = 4,
            Count = 150,
            Fields = people,
            Exit = world.AddExit(Outline.FromLines([3, -Half, 3, Half])),
        });
        GaugeId gauge = world.AddGauge(new GaugeOptions(GaugeKind.Area, Rectangle(-8, -1.5, 0, 1.5)));
        world.Run(60);
        return world.ReadGauge(gauge);
    }

    private static GaugeReading Counterflow(ulong seed, FieldDraw[] people)
    {
        using var loop = new Loop(seed, 0.75, people, 3.6, isTwoWay: true, leads: true);
        loop.Walk(20);
        GaugeId gauge = loop.World.AddGauge(new GaugeOptions(GaugeKind.Area));
        loop.Walk(20);
        return loop.World.ReadGauge(gauge);
    }

    /// <summary>The square where two corridors cross. Those who come to an end go back to its start.</summary>
    private static GaugeReading Cross(ulong seed, double density, FieldDraw[] people)
    {
        const double Half = 2, Reach = 10;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(-Reach - 3, -Half, Reach + 3, Half));
        world.AddFloor(Rectangle(-Half, -Reach - 3, Half, Reach + 3));
        AgentId[] Stream(Outline corridor, Double2 way) => world.Add(
            world.Scatter((int)(density * 2 * Half * (2 * Reach - Half)), corridor, 0.34)
                .Select(point => point.Planar), people,
            FieldValues.All(Field.PreferredVelocity, way.X * Speed, way.Y * Speed));
        AgentId[] agents = [.. Stream(Rectangle(-Reach, -Half, Reach, Half), new(1, 0)),
            .. Stream(Rectangle(-Half, -Reach, Half, Reach), new(0, 1))];
        GaugeId gauge = world.AddGauge(new GaugeOptions(GaugeKind.Area, Rectangle(-Half, -Half, Half, Half)));
        for (int step = 0; step < 400; step++)
        {
            Double2[] places = world.Pairs(agents);
            for (int nth = 0; nth < agents.Length; nth++)
            {
                if (Math.Max(places[nth].X, places[nth].Y) > Reach)
                    world.Write([agents[nth]], Each(Field.Position,
                        [places[nth] - (places[nth].X > Reach ? new Double2(2 * Reach, 0) : new(0, 2 * Reach))]));
            }

            // One who has been swept into the other corridor makes its way back.
            world.Write(agents, Each(Field.PreferredVelocity, places.Select((at, nth) =>
            {
                Double2 way = nth < agents.Length / 2 ? new(1, 0) : new(0, 1);
                double astray = way.Cross(at);
                return (way - way.Left * (2 * (astray - Math.Clamp(astray, 0.3 - Half, Half - 0.3)))).Unit() * Speed;
            })));
            if (step == 100)
                world.ResetGauge(gauge);
            world.Step();
        }
        return world.ReadGauge(gauge);
    }
}
