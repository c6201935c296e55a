using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.MazeRuns;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The experiments on whole evacuations in Pelechano, Allbeck and Badler, "Virtual Crowds".</summary>
internal static class MacesCrowds
{
    private const double Significant = 1.67;

    public static Check[] Checks =>
    [
        new("maces.M1", "With communication, 200 people are out in nearly half the time.", Communication),
        new("maces.M2", "People who communicate are out sooner, the more of them there are.", Numbers),
        new("maces.M3", "Above 500 people, doors and exits limit the time.", Congestion),
        new("maces.M4", "More trained leaders make it faster, but little changes beyond half.", Training),
        new("maces.M5a", "About a tenth trained is enough.", Tenth),
        new("maces.M5b", "Many leaders give many small groups and a faster escape.", Groups),
        new("maces.M10", "Depth-first exploration is faster than a random search.", Baseline),
    ];

    private static Findings Communication(Lab lab)
    {
        Escape[] on = lab.Evacuate(200, Be(Role.UntrainedLeader));
        Escape[] off = lab.Evacuate(200, Be(Role.UntrainedLeader), Set(Field.Tells, (int)Telling.Nothing));
        return new([.. on.Times("with"), .. off.Times("without"),
            Between("with over without", on.Time() / off.Time(), 0.4, 0.65)]);
    }

    private static Findings Numbers(Lab lab)
    {
        double[] counts = [20, 60, 100, 150, 200];
        Escape[][] runs = Array.ConvertAll(counts, count => lab.Evacuate((int)count, Be(Role.UntrainedLeader)));
        double trend = runs[0].Select((_, start) =>
            counts.Zip(runs, (count, each) => (count - counts.Average()) * each[start].All).Sum()).Significance();
        return new(
            [
                .. counts.Zip(runs).SelectMany(each => each.Second.Times($"{each.First} people")),
                Below("trend, in standard errors", trend, -Significant),
                Below("time of 200 over time of 20", runs[^1].Time() / runs[0].Time(), 1),
            ],
            Curves("people", counts, runs));
    }

    private static Findings Congestion(Lab lab)
    {
        Escape[] Run(int count, int exitSquares) =>
            lab.Starts().Each(seed => Evacuate(Offices(exitSquares), seed, count, [Be(Role.UntrainedLeader)]));
        (Escape[] few, Escape[] many, Escape[] wide) = (Run(500, 2), Run(1000, 2), Run(1000, 4));
        return new(
        [
            .. few.Times("500 in the offices"), .. many.Times("1,000"),
            .. wide.Times("1,000, with exits of 2 m, not 1"),
            Above("time of 1,000 over time of 500", many.Time() / few.Time(), 1),
            Below("wide exits over narrow", wide.Time() / many.Time(), 1),
        ]);
    }

    private static Escape[][] Trained(Lab lab, double[] percents) =>
        Array.ConvertAll(percents, percent => lab.Evacuate(100, Led(Role.TrainedLeader, percent / 100)));

    private static Findings Training(Lab lab)
    {
        double[] percents = [0, 25, 50, 75, 100];
        Escape[][] runs = Trained(lab, percents);
        return new(
            [
                .. percents.Zip(runs).SelectMany(each => each.Second.Times($"{each.First}% trained")),
                AtMost("greatest rise along the series, in standard errors", runs.Zip(runs[1..],
                    (fewer, more) => more.Zip(fewer, (a, b) => a.All - b.All).Significance()).Max(), Significant),
                AtLeast("time of 100% over time of 50%", runs[^1].Time() / runs[2].Time(), 0.84),
            ],
            Curves("trained, %", percents, runs));
    }

    private static Findings Tenth(Lab lab)
    {
        double[] percents = [0, 2, 5, 10, 100];
        Escape[][] runs = Trained(lab, percents);
        double InOffices(int setting) => runs[setting][^lab.Starts().Seeds..].Time();
        return new(
            [
                .. percents.Zip(runs).SelectMany(each => each.Second.Times($"{each.First}% trained")),
                Noted("in the offices alone: 0% over 10%", InOffices(0) / InOffices(3)),
                Noted("in the offices alone: 100% over 10%", InOffices(4) / InOffices(3)),
                AtLeast("time of 0% over time of 10%", runs[0].Time() / runs[3].Time(), 2) with
                {
                    Reason = "Some followers meet the block after the last trained leader has left, and must explore "
                        + "as if there were none. The last of them sets the time.",
                },
                AtLeast("time of 100% over time of 10%", runs[^1].Time() / runs[3].Time(), 0.84) with
                {
                    Reason = "As above. The book's mazes are lost, and the ratios depend on the layout.",
                },
            ],
            Curves("trained, %", percents, runs));
    }

    private static Findings Groups(Lab lab)
    {
        (double Groups, double Size, Escape[] Runs) Run(double share)
        {
            (Escape Escape, int[] Sizes)[] runs = lab.OnEachPlan((plan, seed) =>
            {
                int[] sizes = [];
                Escape escape = Evacuate(plan, seed, 100, Led(Role.UntrainedLeader, share),
                    world => sizes = world.StepCount == 300 ? LostGroups(world) : sizes);
                return (escape, sizes);
            });
            return (runs.Average(run => run.Sizes.Length), runs.SelectMany(run => run.Sizes).DefaultIfEmpty().Average(),
                [.. runs.Select(run => run.Escape)]);
        }
        var (few, many) = (Run(0.1), Run(0.8));
        return new(
        [
            .. few.Runs.Times("10% leaders"), .. many.Runs.Times("80% leaders"),
            Above("groups of the lost at 30 s, with 80%", many.Groups, few.Groups),
            Below("their mean size", many.Size, few.Size),
            Below("time of 80% over time of 10%", many.Runs.Time() / few.Runs.Time(), 1),
        ]);
    }

    /// <summary>
    /// The size of each group that has no route: somebody who decides, and all who copy them in a chain.
    /// </summary>
    private static int[] LostGroups(World world)
    {
        AgentId[] agents = world.Agents.ToArray();
        ulong[] leaders = new ulong[agents.Length];
        world.Read(agents, Field.Leader, leaders);
        var leaderOf = agents.Zip(leaders).ToDictionary(each => each.First.Value, each => each.Second);
        ulong Head(ulong agent) => leaderOf.ContainsKey(leaderOf[agent]) ? Head(leaderOf[agent]) : agent;
        return [.. agents.Zip(world.Numbers(agents, Field.Reason)).Where(each => each.Second > (int)Reason.Congestion)
            .CountBy(each => Head(each.First.Value)).Select(group => group.Value)];
    }

    private static Findings Baseline(Lab lab)
    {
        Escape[] Run(SearchMethod method) => lab.Evacuate(
            20, Be(Role.UntrainedLeader), Set(Field.Tells, (int)Telling.Nothing), Set(Field.Search, (int)method));
        (Escape[] ordered, Escape[] random) = (Run(SearchMethod.DepthFirst), Run(SearchMethod.Random));
        return new(
        [
            .. ordered.Times("depth first"), .. random.Times("random"),
            Below("depth first over random", ordered.Time() / random.Time(), 1),
            Below("depth first: longest run, s", ordered.Max(run => run.All), 3600),
        ]);
    }

    private static Plot Curves(string label, double[] settings, Escape[][] runs) => new(
        label, "time, s", Series.Ours("all out", settings, runs.Select(each => each.Time())),
        Series.Ours("90% out", settings, runs.Select(each => each.Average(run => run.Most))));
}
