using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The scenes of Sung, "Scalable, Controllable, Efficient and Convincing Crowd Simulation".</summary>
internal static class SituationScenes
{
    public static Check[] Checks =>
    [
        new("situations.S1", "People wait for the lights, run only where they should, and cross with purpose.", Street),
        new("situations.S2", "A theatre sells tickets one by one, and seats 21 at the bell.", Theatre),
        new("situations.S3", "A crowd follows, spreads and closes up, as its situations are changed.", Field200),
        new("situations.S8", "Moves are drawn by the product of their weights, and never against a veto.", Draws,
            IsQuick: true),
    ];

    private static Findings Street(Lab lab)
    {
        double[] alphas = [0.5, 1, 5];
        Crossing[][] runs = Array.ConvertAll(alphas, alpha => lab.Each(seed => new Crossing(seed, alpha)));
        double Reversals(int nth) => runs[nth].Sum(run => run.Reversals) / (double)runs[nth].Sum(run => run.Starts);
        Crossing[] usual = runs[^1];
        return new(
        [
            Above("starts at the lights on \"walk\", in a run", usual.Average(run => run.OnGreen), 0),
            AtMost("  on \"don't walk\", in all runs", usual.Sum(run => run.OnRed), 0),
            Above("steps run in the hurry zone, share of all there", usual.Average(run => run.Running), 0.5),
            AtMost("  furthest from it that anybody runs, m", usual.Max(run => run.FurthestRun), Crossing.Latency),
            Noted($"reversals for each crossing at alpha {alphas[0]}", Reversals(0)),
            Below($"  at {alphas[1]}", Reversals(1), Reversals(0)),
            Below($"  at {alphas[2]}", Reversals(2), Reversals(1)),
        ]);
    }

    private static Findings Theatre(Lab lab)
    {
        double[][] runs = lab.Each<double[]>(seed =>
        {
            using var run = new Journal(Sample("theatre", seed));
            (World world, int buying, int inRestroom, int early, int seated) = (run.World, 0, 0, 0, 0);
            var visitors = new HashSet<AgentId>();
            run.Run(420, () =>
            {
                AgentId[] all = run.Agents;
                (AgentId Agent, Double2 Place)[] people = [.. all.Zip(world.Pairs(all))];
                (AgentId Agent, Double2 Place)[] inside =
                    [.. people.Where(one => one.Place is { X: > 10 and < 22, Y: > 13.2 })];
                visitors.UnionWith(inside.Select(one => one.Agent));
                inRestroom = Math.Max(inRestroom, inside.CountBy(one => (int)((one.Place.X - 10) / 4))
                    .Select(room => room.Value).DefaultIfEmpty().Max());
                early += world.GetSignal(1) == 0 ? people.Count(one => one.Place.X > 24) : 0;
                (buying, seated) = (Math.Max(buying, run.Performing("buy a ticket").Length),
                    Math.Max(seated, run.Performing("watch").Length));
            });
            Double2[] sitters = world.Pairs(run.Performing("watch"));
            double nearest = sitters.SelectMany((one, nth) => sitters.Take(nth).Select(other => (one - other).Length))
                .DefaultIfEmpty().Min();
            return [buying, run.Starts("buy a ticket").Length, inRestroom, visitors.Count, early, seated,
                sitters.Length, nearest];
        });
        return new(
        [
            AtMost("the most who buy tickets at once", runs.Max(run => run[0]), 1),
            AtLeast("  tickets sold, the fewest of 26", runs.Min(run => run[1]), 26),
            AtMost("the most in one restroom", runs.Max(run => run[2]), 1),
            Above("  people who use one, in a run", runs.Average(run => run[3]), 0),
            AtMost("steps that anybody spends in the hall before the bell", runs.Sum(run => run[4]), 0),
            AtMost("the most who are seated", runs.Max(run => run[5]), 21),
            AtLeast("  seated at the end, the fewest", runs.Min(run => run[6]), 21),
            AtLeast("  the least distance between two of them, with seats 1.2 m apart", runs.Min(run => run[7]), 1),
        ]);
    }

    private static Findings Field200(Lab lab)
    {
        double[][] runs = lab.Each<double[]>(seed =>
        {
            using Journal run = Journal.Of("""
                "floors": [{ "rectangle": [0, 0, 80, 80] }], "groups": [{ "count": 200 }],
                "situations": [
                  { "name": "follow", "weights": { "approach": "leader", "within": 3 } },
                  { "name": "group", "weights": "collision" },
                  { "name": "close", "weights": { "approach": "group", "within": 3 } }]
                """, seed);
            (World world, AgentId[] all) = (run.World, run.Agents);
            SituationId[] situations = [.. world.ListSituations()];
            double Spread(double seconds) => run.Run(seconds).World.Pairs(all) is var places
                ? Math.Sqrt(Math.Pow(places.Select(place => place.X).ToArray().Deviation(), 2)
                    + Math.Pow(places.Select(place => place.Y).ToArray().Deviation(), 2)) : 0;
            double first = Spread(0);
            world.JoinSituation(situations[0], all);
            double following = Spread(90);
            world.RemoveSituation(situations[0]);
            world.JoinSituation(situations[1], all);
            double alone = Spread(90);
            world.JoinSituation(situations[2], all);
            return [first, following, alone, Spread(90)];
        });
        double Mean(int nth) => runs.Average(run => run[nth]);
        return new(
        [
            Noted("distance from the middle, root mean square, m", Mean(0)),
            Below("  after 90 s of following", Mean(1), Mean(0)),
            Above("  then of a group alone", Mean(2), Mean(1)),
            Below("  then of a group that closes up", Mean(3), Mean(2)),
            runs.Mostly("falls, rises and falls", run => run[1] < run[0] && run[2] > run[1] && run[3] < run[2]),
        ]);
    }

    private static Findings Draws(Lab lab)
    {
        // With three degrees of freedom, chance exceeds this once in 10,000 runs.
        const double Critical = 21.1;
        static double Sigmoid(double score) => 1 / (1 + Math.Exp(-score));
        double[] odds = [Sigmoid(1) * Sigmoid(0.5), Sigmoid(1) * Sigmoid(-0.5), Sigmoid(-1) * Sigmoid(0.5),
            Sigmoid(-1) * Sigmoid(-0.5)];
        string[] stands = [.. "abcde".Select(name => $$"""{ "name": "{{name}}", "speed": 0, "duration": 0.1 }""")];
        (double ChiSquared, int Vetoed)[] runs = lab.Each(seed =>
        {
            using Journal run = Journal.Of($$"""
                "floors": [{ "rectangle": [0, 0, 60, 60] }], "groups": [{ "count": 1000 }],
                "moves": [{{string.Join(", ", stands)}}],
                "situations": [
                  { "name": "one", "if": "always", "moves": ["a", "b", "c", "e"], "suppress": ["stand", "walk", "turn"],
                    "weights": { "prefer": ["a", "b", "e"], "alpha": 1 } },
                  { "name": "two", "if": "always", "moves": ["c", "d"], "weights": [
                    { "prefer": ["a", "b", "e"], "alpha": 1 }, { "prefer": ["a", "c", "e"], "alpha": 0.5 },
                    { "prefer": ["a", "b", "c", "d"], "veto": true }] }]
                """, seed).Run(1);
            var moves = new List<double>();
            run.Run(10, () => moves.AddRange(run.World.Numbers(run.World.Agents, Field.Move)));
            int[] counts = [.. "abcd".Select(name => run.World.FindName(NameKind.Move, $"{name}")).Select(
                move => moves.Count(drawn => drawn == move))];
            return (
                counts.Zip(odds, (count, share) =>
                    Math.Pow(count - moves.Count * share / odds.Sum(), 2) / (moves.Count * share / odds.Sum())).Sum(),
                moves.Count - counts.Sum());
        });
        return new(
        [
            AtMost("chi-squared of 100,000 draws, the greatest", runs.Max(run => run.ChiSquared), Critical),
            Noted("  the mean, where chance gives 3", runs.Average(run => run.ChiSquared)),
            AtMost("vetoed or suppressed moves drawn", runs.Sum(run => run.Vetoed), 0),
        ]);
    }

    /// <summary>One run of the street, with some alpha for keeping to the route while on the road.</summary>
    private sealed class Crossing
    {
        /// <summary>
        /// How far one may run before it next looks where it is, m: a slack of 0.1, and 0.2 s at 3.5 m/s.
        /// </summary>
        public const double Latency = 0.8;

        public Crossing(ulong seed, double alpha)
        {
            using World world = Sample("street", seed, json => json.Replace("alpha", alpha));
            AgentId[] all = world.Agents.ToArray();
            Double2[] before = world.Pairs(all);

            // For each on the road: 1 if it last walked north, and -1 if south.
            int[] ways = new int[all.Length];
            (int run, int walk) = (world.FindName(NameKind.Move, "run"), world.FindName(NameKind.Move, "walk"));
            (var hurry, int there, int running) = (new Box(20, 10, 28, 24), 0, 0);
            world.Run(240, () =>
            {
                (Double2[] places, double[] moves) = (world.Pairs(all), world.Numbers(all, Field.Move));
                double[] headings = world.Numbers(all, Field.Heading);
                for (int nth = 0; nth < all.Length; nth++)
                {
                    Watch(world.GetSignal(1) != 0, before[nth], places[nth], ref ways[nth]);
                    if (moves[nth] == walk && places[nth].Y is > 1 and < 9
                        && Math.Sin(headings[nth]) * ways[nth] < -0.5)
                        (ways[nth], Reversals) = (-ways[nth], Reversals + 1);
                    double outside = hurry.DistanceTo(before[nth]);
                    (there, running) =
                        (there + (outside == 0 ? 1 : 0), running + (outside == 0 && moves[nth] == run ? 1 : 0));
                    FurthestRun = Math.Max(FurthestRun, moves[nth] == run ? outside : 0);
                }
                before = places;
            });
            Running = running / Math.Max(there, 1.0);
        }

        public int Starts { get; private set; }
        public int OnGreen { get; private set; }
        public int OnRed { get; private set; }

        /// <summary>
        /// Times that somebody in mid-road turned and walked back. Being jostled back does not count.
        /// </summary>
        public int Reversals { get; private set; }
        public double Running { get; }
        public double FurthestRun { get; private set; }

        private void Watch(bool isGreen, Double2 from, Double2 to, ref int way)
        {
            if (to.Y is not (> 0 and < 10) || from.Y is > 0 and < 10)
                return;
            (way, Starts) = (to.Y < 5 ? 1 : -1, Starts + 1);
            (OnGreen, OnRed) = (OnGreen + (to.X < 20 && isGreen ? 1 : 0), OnRed + (to.X < 20 && !isGreen ? 1 : 0));
        }
    }
}
