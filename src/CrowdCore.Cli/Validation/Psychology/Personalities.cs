using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;
using static CrowdCore.Cli.Validation.TraitScenes;

namespace CrowdCore.Cli.Validation;

/// <summary>What Durupınar, "From Audiences to Mobs", shows of personality. It gives no numbers.</summary>
internal static class Personalities
{
    public static Check[] Checks =>
    [
        new("psychology.R1", "The more open people are, the longer they stay in a museum.", Openness, IsQuick: true),
        new("psychology.R2", "Extroverts reach an attraction first, push more and stand closer.", Extroversion),
        new("psychology.R3", "Agreeable, orderly groups cross while the opposite are still jammed.", Manners),
        new("psychology.R4", "The neurotic and careless panic, push, and are first out of a door.", Neuroticism,
            IsQuick: true),
        new("psychology.R5", "The orderly join the tail of a queue, and the disorderly overtake.", Queue),
        new("psychology.sweep", "Each trait orders a behaviour. This is not the source's study of viewers.", Sweep),
    ];

    /// <summary>One figure must exceed another in 18 runs of 20.</summary>
    public static Figure[] Exceeds<T>(
        this T[] runs, string name, (string Name, Func<T, double> Of) greater,
        (string Name, Func<T, double> Of) lesser) =>
    [
        Noted($"{name}: {greater.Name}", runs.Average(greater.Of)),
        Noted($"{name}: {lesser.Name}", runs.Average(lesser.Of)),
        runs.Mostly("  the first is greater", run => greater.Of(run) > lesser.Of(run)),
    ];

    public static Figure Mostly<T>(this T[] runs, string name, Func<T, bool> holds) =>
        AtLeast($"{name}, share of runs", runs.Share(holds), 0.9);

    private static Findings Openness(Lab lab)
    {
        double[] levels = [0, 0.5, 1];
        double[][] runs = lab.Each(seed => Museum(seed, levels));
        return new(
        [
            .. levels.Select((level, nth) => Noted($"openness {level}: leaves at, s", runs.Average(run => run[nth]))),
            runs.Mostly("these rise", run => run[0] < run[1] && run[1] < run[2]),
        ]);
    }

    private static Findings Extroversion(Lab lab)
    {
        (double Arrival, double Distance, double Pushes, double Gap)[][] runs = lab.Each(Attraction);
        return new(
        [
            .. runs.Exceeds("arrival, s", ("introverts", run => run[1].Arrival), ("extroverts", run => run[0].Arrival)),
            .. runs.Exceeds(
                "from the centre, m", ("introverts", run => run[1].Distance), ("extroverts", run => run[0].Distance)),
            .. runs.Exceeds("pushes each", ("extroverts", run => run[0].Pushes), ("introverts", run => run[1].Pushes)),
            .. runs.Exceeds(
                "to the nearest other, m", ("introverts", run => run[1].Gap), ("extroverts", run => run[0].Gap)),
        ]);
    }

    private static Findings Manners(Lab lab)
    {
        (double Time, int Left, int Jammed, double RudeTime)[] runs = lab.Each(seed =>
        {
            (double time, int left, _) = Crossing(seed, 0.9, 300);
            return (time, left, Crossing(seed, 0.1, time).InMiddle, Crossing(seed, 0.1, 300).Time);
        });
        return new(
        [
            Noted("the agreeable and orderly clear in, s", runs.Average(run => run.Time)),
            Noted("the opposite clear in, s", runs.Average(run => run.RudeTime)),
            runs.Mostly("the first clear", run => run.Left == 0),
            runs.Mostly("by then, some of the opposite are still in the middle", run => run.Jammed > 0),
        ]);
    }

    private static Findings Neuroticism(Lab lab)
    {
        static FieldDraw[] Of(double nerves) => People(
            (Field.Neuroticism, nerves), (Field.Conscientiousness, 1 - nerves), (Field.Agreeableness, 1 - nerves));
        (double Panic, double Pushes, double Exit)[][] runs =
            lab.Each(seed => Door(seed, true, (5, Of(0.9)), (8, Of(0.1))));
        return new(
        [
            .. runs.Exceeds("in panic, s", ("the five", run => run[0].Panic), ("the eight", run => run[1].Panic)),
            .. runs.Exceeds("pushes each", ("the five", run => run[0].Pushes), ("the eight", run => run[1].Pushes)),
            .. runs.Exceeds("out at, s", ("the eight", run => run[1].Exit), ("the five", run => run[0].Exit)),
        ]);
    }

    private static Findings Queue(Lab lab) => new(lab.Each(Dispenser)
        .Exceeds("people overtaken", ("disorderly", run => run.Disorderly), ("orderly", run => run.Orderly)));

    private static Findings Sweep(Lab lab)
    {
        double[] levels = [.. Enumerable.Range(0, 11).Select(tenths => tenths / 10.0)];
        double Order(Func<ulong, double, double> run) =>
            RankCorrelation(Array.ConvertAll(levels, level => lab.Mean(seed => run(seed, level))));
        return new(
        [
            AtLeast("openness and time in a museum", Order((seed, level) => Museum(seed, level)[0]), 0.8),

            // Below middling agreeableness, conscientiousness has no say in the side.
            AtLeast("conscientiousness and passes on the right", Order((seed, level) =>
                RightPasses(seed, People((Field.Conscientiousness, level), (Field.Agreeableness, 0.9)))), 0.8),
            AtLeast("extroversion and speed", Order(FreeSpeed), 0.8),

            // With no alarm, since in panic everybody pushes.
            AtMost("agreeableness and pushes", Order((seed, level) =>
                Door(seed, false, (10, People((Field.Agreeableness, level))), (20, People()))[0].Pushes), -0.8),
            AtLeast("neuroticism and time in panic", Order((seed, level) =>
                Door(seed, true, (10, People((Field.Neuroticism, level))), (20, People()))[0].Panic), 0.8),
        ]);
    }

    private static double FreeSpeed(ulong seed, double extroversion)
    {
        using World world = NewWorld(seed);
        AgentId[] agents =
            world.Fill(Rectangle(0, 0, 10, 40), 20, People((Field.Extroversion, extroversion)), To(new(99, 20)));
        world.Run(5);
        return world.Pairs(agents, Field.Velocity).Average((Double2 velocity) => velocity.Length);
    }

    /// <summary>Spearman's, between some values and their places. Equals share a rank.</summary>
    private static double RankCorrelation(double[] values)
    {
        double[] ranks = Array.ConvertAll(values, value => values.Sum(other => Math.Sign(value - other)) / 2.0);
        double[] places = [.. values.Select((_, nth) => nth - (values.Length - 1) / 2.0)];
        return ranks.Zip(places).Average(pair => pair.First * pair.Second) / (ranks.Deviation() * places.Deviation());
    }
}
