using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The source proposes the PMFserv cycle and gives no results, so these show only that ours is coherent.
/// </summary>
internal static class Pmfserv
{
    private const int Actions = 5;

    public static Check[] Checks =>
    [
        new("maces.P1", "The action of the highest utility is chosen.", Highest, IsQuick: true),
        new("maces.P2", "Changing only the weights of goals can flip a choice.", Weights, IsQuick: true),
        new("maces.P3", "More stress never adds an affordance.", Stress, IsQuick: true),
        new("maces.P4", "A hazard that is heard of changes both emotion and route.", Hearsay, IsQuick: true),
    ];

    /// <summary>
    /// One agent is offered actions, each given by its keys, from an object 8 m away. Returns the number of the one
    /// that it takes, or -1.
    /// </summary>
    private static int Choose(string goals, string[] offers, params FieldDraw[] fields)
    {
        using World world = NewWorld(1);
        world.LoadBehavior($$"""
            { "classes": [{ "name": "c", "concerns": {
                "goals": { {{goals}} }, "standards": { "s": 1 }, "preferences": { "p": 1 } } }],
              "objects": [{ "name": "o", "at": [8, 0], "within": 12, "affords": [
                {{string.Join(',', offers.Select((keys, nth) => $$"""{ {{keys}}, "to": "b.{{nth}}" }"""))}}] }],
              "behaviors": [{ "name": "b", "states": [
                { "name": "choose", "next": { "if": { "after": 1 }, "choose": "o" } },
                {{string.Join(',', offers.Select((_, nth) => $$"""{ "name": "{{nth}}" }"""))}}] }] }
            """);
        AgentId[] agent =
            world.Place(
                [new Point(0, 0)], [Set(Field.Mind, 1), Set(Field.PopulationClass, 1), Set(Field.State, 1), .. fields]);
        world.Run(2);
        return (int)world.Numbers(agent, Field.State)[0] - 2;
    }

    private static Findings Highest(Lab lab) => new([AtLeast("share of random offers", lab.Mean(seed =>
    {
        var random = new Numerics.RandomStream(seed, Numerics.RandomPurpose.Behavior, 0);
        int[][] tenths =
            [.. Enumerable.Range(0, Actions)
                .Select(_ => Enumerable.Range(0, 8).Select(_ => (int)(10 * random.Next())).ToArray())];
        double[] utilities = Array.ConvertAll(tenths, each =>
        {
            (double served, double failed) = ((each[0] + 3 * each[1]) / 4.0, (each[4] + 3 * each[5]) / 4.0);
            return 4 * (served - failed) + 2 * (each[2] - each[6]) + 3 * (each[3] - each[7])
                + 2 * (Math.Min(served, each[2]) - Math.Min(failed, each[6]));
        });
        static string Nodes(int[] some) =>
            $$"""{ "a": 0.{{some[0]}}, "b": 0.{{some[1]}}, "s": 0.{{some[2]}}, "p": 0.{{some[3]}} }""";
        int chosen = Choose(
            "\"a\": 1, \"b\": 3",
            Array.ConvertAll(tenths, each => $"\"succeeds\": {Nodes(each)}, \"fails\": {Nodes(each[4..])}"));
        return chosen >= 0 && utilities[chosen] == utilities.Max() ? 1 : 0;
    }), 1)]);

    private static Findings Weights(Lab lab)
    {
        string[] offers = ["\"succeeds\": { \"safety\": 1 }", "\"succeeds\": { \"food\": 1 }"];
        const string Needy = "\"safety\": 2, \"food\": { \"need\": \"hunger\" }";
        return new(
        [
            Near("safety weighs more: takes action", Choose("\"safety\": 2, \"food\": 1", offers), 0, 0),
            Near("food weighs more", Choose("\"safety\": 1, \"food\": 2", offers), 1, 0),
            Near("food is needed, and it is fed", Choose(Needy, offers), 0, 0),
            Near("food is needed, and it is hungry", Choose(Needy, offers, Set(Field.Hunger, 0.8)), 1, 0),
        ]);
    }

    private static Findings Stress(Lab lab)
    {
        string[] bands = FieldInfo.NamesOf<Coping>();
        bool[][] isOffered = [.. Enumerable.Range(0, 10).Select(tenths => Array.ConvertAll(bands, band => Choose(
            "\"a\": 1", [$"\"coping\": \"{band}\""], Set(Field.Adrenaline, tenths / 10.0),
            Set(Field.Injury, tenths / 10.0)) == 0))];
        return new(
        [
            Near("offered of 5, at ease", isOffered[0].Count(offered => offered), 5, 0),
            Below("under the most stress", isOffered[^1].Count(offered => offered), 5),
            AtMost("gained by any rise in stress", isOffered.Zip(isOffered.Skip(1))
                .Sum(pair => pair.First.Zip(pair.Second).Count(each => each is (false, true))), 0),
        ]);
    }

    private static Findings Hearsay(Lab lab)
    {
        // Five rooms in a row with an exit at each end. The first burns; a witness comes from the second to the third.
        (double Fear, double Turned) Run(ulong seed, Telling telling)
        {
            var sketch = new Sketch(56, 10).Put('E', 0, 4, 1, 2).Put('E', 55, 4, 1, 2);
            for (int x = 1; x < 55; x += 11)
                sketch.Put('.', x, 1, 10, 8).Put(x < 45 ? 'D' : 'E', x + 10, 4, 1, 2);
            using World world = NewWorld(seed);
            world.AddPlan(sketch.Put('!', 3, 3).ToString());
            FieldDraw[] people = [MazeRuns.Be(Role.TrainedLeader), Set(Field.Empathy, 0)];
            world.Fill(Rectangle(9, 1, 11, 4), 1, [.. people, Set(Field.Tells, (int)telling)],
                FieldValues.All(ExitId.Nearest));
            AgentId[] hearer =
                world.Fill(Rectangle(12, 0.5, 13, 1.5), 1, [.. people, Set(Field.Speed, 0.05)],
                    FieldValues.All(ExitId.Nearest));
            world.Run(5);
            return (world.Numbers(hearer, Field.Fear)[0], world.Pairs(hearer, Field.Velocity)[0].X > 0 ? 1 : 0);
        }
        (double Fear, double Turned)[] told = lab.Each(seed => Run(seed, Telling.Warnings));
        (double Fear, double Turned)[] untold = lab.Each(seed => Run(seed, Telling.Nothing));
        return new(
        [
            Above("told: the least fear", told.Min(run => run.Fear), 0),
            AtLeast("told: share who turn to the far exit", told.Average(run => run.Turned), 1),
            AtMost("not told: the most fear", untold.Max(run => run.Fear), 0),
            AtMost("not told: share who turn", untold.Average(run => run.Turned), 0),
        ]);
    }
}
