using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The three scenes for composite agents in Curtis, "Pedestrian Velocity Obstacles", each with its proxies and without.
/// The head counts are the source's, and the floors are ours.
/// </summary>
internal static class ProxyScenes
{
    public static Check[] Checks =>
        [new("pedvo.R1", "Proxies let the aggressive out sooner, clear a train's doors, and hold a police line.", Run)];

    private static Findings Run(Lab lab)
    {
        double[] office = lab.Means(Office);
        double Door(double share) => lab.Mean(seed =>
            DoorRoom.SteadyFlow(seed, 1.2, 100, [new(Field.Aggression, Distribution.Segment, 3, 0, 0, share)]));
        double[] claimed = lab.Means(seed => Subway(seed, 1)), unclaimed = lab.Means(seed => Subway(seed, 0));
        double[] trailed = lab.Means(seed => Embassy(seed, 1)), bare = lab.Means(seed => Embassy(seed, 0));
        return new([
            Below("office: mean time to leave, aggressive, s", office[0], office[1]),
            Below("door flow with half aggressive, 1/(m s)", Door(0.5), Door(0)),
            Below("subway: mean time to get off, s", claimed[0], unclaimed[0]),
            Above("subway: on board before the last is off", claimed[1], 0),
            AtLeast("subway: share on board in the end", claimed[2], 0.99),
            Below("embassy: crossings of a rank", trailed[0], bare[0]),
            Below("embassy: density between the ranks, 1/m²", trailed[1], trailed[2]),
            .. Overhead("office", "aggression", 1.9, 0.6), .. Overhead("subway", "claims_doors", 0.3, 0.12),
            .. Overhead("embassy", "trail", 10.75, 1.9),
        ]);
    }

    /// <summary>The mean times at which the aggressive and the others leave.</summary>
    private static double[] Office(ulong seed)
    {
        using World world = Sample("office", seed);
        HashSet<AgentId> aggressive = [.. world.OfClass("aggressive")];
        var leavers = new List<WorldEvent>();
        world.Run(
            DoorRoom.Patience, () => leavers.AddRange(world.Events.ToArray().Where(e => e.Kind == EventKind.Exited)));
        double MeanTime(bool isAggressive) =>
            leavers.Where(left => aggressive.Contains(left.Agent) == isAggressive)
                .Average(left => left.Step * world.TimeStep);
        return [MeanTime(true), MeanTime(false)];
    }

    /// <summary>
    /// The mean time to get off, how many got on before the last was off, and the share on in the end.
    /// </summary>
    private static double[] Subway(ulong seed, int claims)
    {
        using World world = Sample("subway", seed, json => json.Replace("claims_doors", claims));
        (AgentId[] alighting, AgentId[] boarding) = (world.OfClass("alighting"), world.OfClass("boarding"));
        int OnBoard(AgentId[] people) => world.Pairs([.. people.Where(world.Contains)]).Count(at => at.Y > 8);
        (double seconds, double boarded) = (0, 0);
        world.Run(120, () =>
        {
            if (OnBoard(alighting) is > 0 and var left)
                (seconds, boarded) = (seconds + left * world.TimeStep, OnBoard(boarding));
        });
        return [seconds / alighting.Length, boarded, (double)OnBoard(boarding) / boarding.Length];
    }

    /// <summary>
    /// Crossings between two officers of a rank; and the crowd's density between the ranks and beside them.
    /// </summary>
    private static double[] Embassy(ulong seed, int trail)
    {
        using World world = Sample("embassy", seed, json => json.Replace("trail", trail));
        (AgentId[] police, AgentId[] crowd) = (world.OfClass("police"), world.OfClass("protester"));
        int[,] sides = new int[2, crowd.Length];
        (double crossings, double between, double beside, double inner, double outer) = (0, 0, 0, 0, 0);
        world.Run(30, () =>
        {
            Double2[][] ranks = [.. world.Pairs(police).Chunk(police.Length / 2)];
            double abreast = Math.Max(Math.Min(ranks[0][0].Y, 8) - Math.Max(ranks[0][^1].Y, 0), 0);
            double apart = ranks[1].Average(at => at.X) - ranks[0].Average(at => at.X);
            (inner, outer) = (inner + abreast * apart, outer + abreast * (24 - apart));
            foreach ((int nth, Double2 at) in world.Pairs(crowd).Index())
            {
                for (int rank = 0; rank < 2; rank++)
                {
                    int side = SideOf(ranks[rank], at);
                    (crossings, sides[rank, nth]) = (crossings + (side * sides[rank, nth] < 0 ? 1 : 0), side);
                }
                between += sides[0, nth] * sides[1, nth] < 0 ? 1 : 0;
                beside += sides[0, nth] * sides[1, nth] > 0 ? 1 : 0;
            }
        });
        return [crossings, between / inner, beside / outer];
    }

    /// <summary>1 or -1 for a point that is abreast of a file, and otherwise 0.</summary>
    private static int SideOf(Double2[] file, Double2 point) => file.Zip(file[1..])
        .Where(gap => gap.First.Y > point.Y != gap.Second.Y > point.Y)
        .Select(gap => Math.Sign((gap.Second - gap.First).Cross(point - gap.First))).FirstOrDefault();

    private static Figure[] Overhead(string scene, string field, double time, double memory)
    {
        (double Seconds, double Bytes) Cost(bool hasProxies) => Enumerable.Range(0, 5).Min(_ =>
        {
            using World world = Sample(
                scene, 1, hasProxies ? null : json => json.Remove(field, "aggression", "trail_life"));
            return (Timed(() => world.Step(200)), (double)world.MemoryBytes);
        });
        ((double seconds, double bytes), (double plainSeconds, double plainBytes)) = (Cost(true), Cost(false));
        return
        [
            Noted($"{scene}: extra time, % (source {time})", 100 * (seconds / plainSeconds - 1)),
            Noted($"{scene}: extra memory, % (source {memory})", 100 * (bytes / plainBytes - 1)),
        ];
    }
}
