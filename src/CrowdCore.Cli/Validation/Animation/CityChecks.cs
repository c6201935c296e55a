using CrowdCore.Animation;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>Sung's city, with people who play the clips of our own graph, and sit on its benches.</summary>
internal static class CityChecks
{
    private const int Steps = 2000;

    public static Check Costs { get; } =
        new("motion.M5", "In a city, collisions and benches cost little.", MeasureCosts);

    public static Check Life { get; } =
        new("situations.S6", "A city of clips has no overlaps or jumps, and exact seats.", MeasureLife);

    private static World City(int people) => Sample("city", 1, json =>
    {
        (json["groups"]![0]!["count"], json["groups"]![0]!["graph"]) = (people, "everyday");
        json["actions"]![1]!["pose"] = "seated";
    });

    private static Findings MeasureCosts(Lab lab)
    {
        using World world = City(1000);
        (AnimationColumns columns, var tests, int clips) =
            (world.Engine.Animation, new List<(MobbTest Test, int From, int To)>(), 0);
        for (int turn = 0; turn < Steps / 20; turn++)
        {
            world.Step(20);
            (Piece Piece, Edge Edge, Bearings At)[] playing =
                [.. Enumerable.Range(0, world.AgentCount).Where(columns.IsDriven)
                .Select(row => (Piece: columns.Playing[row].Current, Edge: columns.EdgeOf(row)!))
                .Select(each => (each.Piece, each.Edge, Bearings.At(each.Piece.From, each.Piece.Heading)))];
            clips += playing.Length;
            tests.AddRange(
                from one in playing
                from other in playing
                where (one.At.Point - other.At.Point).Length is > 0 and < 7
                let delay = (int)Math.Round(other.Piece.Start - one.Piece.Start)
                select (new MobbTest(one.Edge.Tree, other.Edge.Tree, one.At.Inverse.Then(other.At), delay, 0.45f),
                    Math.Max(delay, 0), Math.Min(one.Edge.Length, other.Edge.Length + delay)));
        }
        double Microseconds(Func<(MobbTest Test, int From, int To), bool> hits) =>
            1e6 * Enumerable.Range(0, 5).Min(_ => Timed(() => _ = tests.Count(hits))) / clips;
        double trees = Microseconds(each => each.Test.Hits());
        Staging[] benches = (lab with { Workers = 1 }).Each(seed =>
        {
            using var stage = new Staging(seed, 0.2);
            stage.World.AddFloor(Rectangle(0, 0, 44, 44));
            stage.World.AddObstacle(Rectangle(8.25, 8.25, 35.75, 35.75));
            stage.Add(new(3, 8 + seed % 8), seed,
                new MotionConstraint { Position = new(22, 7.7), Heading = -1.57, Pose = "seated" });
            return stage.Plan().Play();
        });
        return new(
        [
            AtMost($"a clip against its {(double)tests.Count / clips:0.0} neighbours' by trees, µs", trees, 17.07),
            Above("  frame by frame, times as long",
                Microseconds(each => each.Test.SamplesHit(each.From, each.To)) / trees, 1),
            AtMost($"planning {30 * benches.Average(bench => bench.MeanDuration):0} frames to a bench, ms",
                1e3 * benches.Average(bench => bench.Effort.Seconds), 106),
            AtMost("  failures", benches.Sum(bench => bench.Faults), 0),
        ]);
    }

    private static Findings MeasureLife(Lab lab)
    {
        const int Looks = 6;
        using World world = City(2000);
        (AgentId[] agents, Library library) = ([.. world.Agents], world.Engine.Animation.Library);
        var film = new Film(world, agents[..200], library.Gaits[1]!.Cycle);
        var sights = new CitySights(world, agents);
        long memory = 0;
        for (int step = 0; step < Steps; step++)
        {
            film.Step(Looks);
            sights.Watch();
            memory = step == Steps / 10 ? world.MemoryBytes : memory;
        }
        return new(
        [
            Above("share of the time for which people play clips",
                sights.Playing / ((double)Steps * agents.Length), 0.5),
            Noted("  hand-overs to steering, for each person and minute",
                sights.HandOvers * 60 / world.Time / agents.Length),
            AtMost("the deepest overlap of two who play clips, mm", 1e3 * sights.Overlap, 0),
            Noted("  of one who does and one who is steered", 1e3 * sights.MixedOverlap),
            Below("the longest jump of a joint, of 200 people's, mm", 1e3 * film.LongestJump, 1),
            Noted("  the fastest over a sixtieth of a second, m/s", film.LongestMove * Looks / world.TimeStep),
            Above("people who sat down", sights.Sittings, 100),
            Noted("  motions that failed, and were tried again", sights.Failures),
            AtMost("  the farthest from its seat, mm", 1e3 * sights.SeatGap, 1),
            AtMost("  and from its heading, degrees", sights.SeatTurn * 180 / Math.PI, 0.1),
            Above("people who lingered at a gathering for 30 s or more",
                sights.Gatherings.Count(seconds => seconds >= 30), 50),
            AtMost("  the longest stay, s, where the rule holds them for 90 at most", sights.Gatherings.Max(), 105),
            Below("memory at the end, against that after a tenth", (double)world.MemoryBytes / memory, 1.1),
        ]);
    }
}

/// <summary>What is seen of a city, step by step.</summary>
internal sealed class CitySights(World world, AgentId[] agents)
{
    private readonly HashSet<ulong> _spots =
        [.. world.ListSituations(world.FindName(NameKind.Situation, "gathering")).Select(spot => spot.Value)];
    private readonly Dictionary<AgentId, double> _entered = [];
    private readonly List<double> _stays = [];
    private double[] _clips = new double[agents.Length];

    public long Playing { get; private set; }
    public int HandOvers { get; private set; }
    public int Sittings { get; private set; }
    public int Failures { get; private set; }

    /// <summary>The greatest of each, in m and rad.</summary>
    public double Overlap { get; private set; }
    public double MixedOverlap { get; private set; }
    public double SeatGap { get; private set; }
    public double SeatTurn { get; private set; }

    /// <summary>The length of each stay, over or not; s.</summary>
    public double[] Gatherings => [.. _stays, .. _entered.Values.Select(since => world.Time - since)];

    public void Watch()
    {
        (Double2[] points, double[] clips) = (world.Pairs(agents), world.Numbers(agents, Field.Clip));
        (Playing, HandOvers) = (Playing + clips.Count(clip => clip != 0),
            HandOvers + clips.Where((clip, nth) => clip == 0 && _clips[nth] != 0).Count());
        _clips = clips;
        int[] order = [.. Enumerable.Range(0, agents.Length).OrderBy(nth => points[nth].X)];
        for (int one = 0; one < order.Length; one++)
        {
            for (int other =
                one + 1; other < order.Length && points[order[other]].X - points[order[one]].X < 0.4; other++)
            {
                double depth = 0.4 - (points[order[one]] - points[order[other]]).Length;
                int driven = Math.Sign(clips[order[one]]) + Math.Sign(clips[order[other]]);
                (Overlap, MixedOverlap) =
                    (Math.Max(Overlap, driven == 2 ? depth : 0), Math.Max(MixedOverlap, driven == 1 ? depth : 0));
            }
        }
        foreach (WorldEvent happening in world.Events)
            Note(happening);
    }

    private void Note(in WorldEvent happening)
    {
        if (happening.Kind == EventKind.SituationEntered && _spots.Contains(happening.Subject))
            _entered[happening.Agent] = world.Time;

        // One whose stroll ends on the spot has left the gathering, though its next may lead back across it.
        if ((happening.Kind == EventKind.Arrived
                || (happening.Kind == EventKind.SituationLeft && _spots.Contains(happening.Subject)))
            && _entered.Remove(happening.Agent, out double since))
            _stays.Add(world.Time - since);
        Failures += happening.Kind == EventKind.MotionFailed ? 1 : 0;
        if (happening.Kind != EventKind.ConstraintMet)
            return;

        // The sample has a bench in each block, with four slots.
        Double2 point = world.Pairs([happening.Agent])[0], inBlock = new(point.X % 50, point.Y % 50);
        SeatGap = Math.Max(
            SeatGap, Enumerable.Range(0, 4).Min(slot => (inBlock - new Double2(20.8 + 0.8 * slot, 7.7)).Length));
        SeatTurn = Math.Max(SeatTurn, Math.Abs(world.Numbers([happening.Agent], Field.Heading)[0] + 1.57));
        Sittings++;
    }
}
