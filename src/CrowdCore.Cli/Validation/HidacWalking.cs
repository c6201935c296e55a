using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The claims of Pelechano, Allbeck and Badler, "Virtual Crowds", about a few walkers. The set-ups are ours.
/// </summary>
internal static class HidacWalking
{
    public static Check[] Checks =>
    [
        new("hidac.H1", "Each class of walker keeps to its speeds.", Speeds, IsQuick: true),
        new("hidac.H6", "Walkers who meet head on keep right, and those 2 m apart hold their course.", HeadOn,
            IsQuick: true),
        new("hidac.H7", "Overtaking waits for oncoming traffic.", Overtaking, IsQuick: true),
        new("hidac.H9", "A small personal space displaces a large one.", Pushing, IsQuick: true),
    ];

    private static Findings Speeds(Lab lab)
    {
        (string Preset, string Ground, double Mean, double? Deviation)[] classes =
        [
            ("adult", "level", 1.24, 0.2), ("adult", "down", 0.7, 0.2), ("adult", "up", 0.7, 0.2),
            ("adult", "panic", 1.7, 0.2),
            ("crutches", "level", 0.94, 0.2), ("crutches", "down", 0.22, null), ("crutches", "up", 0.22, null),
            ("walking_stick", "level", 0.81, 0.2), ("walking_stick", "down", 0.32, null),
            ("walking_stick", "up", 0.34, null),
            ("electric_wheelchair", "level", 0.89, 0.2), ("manual_wheelchair", "level", 0.69, 0.2),
        ];
        var figures = new List<Figure>();
        foreach ((string preset, string ground, double mean, double? deviation) in classes)
        {
            double[] speeds =
                [.. lab.Each(seed => LoneSpeeds(seed, preset, ground, 1000 / lab.Seeds + 1)).SelectMany(some => some)];
            figures.Add(Near($"{preset}, {ground}: mean, m/s", speeds.Average(), mean, 0.03));
            if (deviation is { } spread)
                figures.Add(Near($"{preset}, {ground}: deviation, m/s", speeds.Deviation(), spread, 0.03));
        }
        return new(figures);
    }

    private static double[] LoneSpeeds(ulong seed, string preset, string ground, int count)
    {
        using World world = NewWorld(seed);
        double rise = ground switch { "up" => 12, "down" => -12, _ => 0 };
        world.AddMesh(SurfaceMesh.Ramp(new Point(0, 0, 0), new Point(20, 0, rise), 4));
        AgentId[] agents = world.Add(
            Enumerable.Repeat(new Double2(1, 0), count),
            [.. ground == "panic" ? Panic : Calm, .. Presets.Of(preset), Set(Field.MaxNeighbors, 0)],
            FieldValues.All(Field.Goal, 19, 0));
        world.Run(2);
        Double2[] before = world.Pairs(agents);
        world.Run(4);
        return [.. world.Pairs(agents).Zip(before, (now, then) => (now - then).Length / 4)];
    }

    private static Findings HeadOn(Lab lab)
    {
        (bool KeptRight, double Gap, double Swerve)[] Meetings(double offset) => [.. lab.Each(seed =>
        {
            var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
            return Enumerable.Range(0, 10)
                .Select(nth => Meet(10 * seed + (ulong)nth, offset + random.Between(-0.05, 0.05))).ToArray();
        }).SelectMany(some => some)];
        return new(
        [
            AtLeast("share who pass on the right, untouched",
                Meetings(0).Share(pair => pair is { KeptRight: true, Gap: > 0 }), 0.95),
            Below("greatest swerve at 2 m apart, m", Meetings(2).Max(pair => pair.Swerve), 0.05),
        ]);
    }

    private static (bool KeptRight, double Gap, double Swerve) Meet(ulong seed, double offset)
    {
        using World world = NewWorld(seed);
        AgentId[] pair = world.Add([new(-6, 0), new(6, offset)], Calm, Each(Field.Goal, [new(9, 0), new(-9, offset)]));
        (bool keptRight, double gap, double swerve) = (false, double.MaxValue, 0);
        world.Run(12, () =>
        {
            Double2[] at = world.Pairs(pair);
            if ((at[1] - at[0]).Length - 0.4 is var now && now < gap)
                (keptRight, gap) = (at[0].Y < at[1].Y, now);
            swerve = Math.Max(swerve, Math.Max(Math.Abs(at[0].Y), Math.Abs(at[1].Y - offset)));
        });
        return (keptRight && world.Pairs(pair) is var ends && ends[0].X > ends[1].X, gap, swerve);
    }

    private static Findings Overtaking(Lab lab)
    {
        (double Passed, double Cleared)[] alone = lab.Each(seed => Overtake(seed, 0)),
            met = lab.Each(seed => Overtake(seed, 20));
        return new(
        [
            AtLeast("share who overtake in an empty corridor", alone.Share(run => double.IsFinite(run.Passed)), 0.95),
            Noted("when they do, s", alone.Average(run => run.Passed)),
            Noted("when the oncoming file has gone by, s", met.Average(run => run.Cleared)),
            AtMost("share who overtake before that", met.Share(run => run.Passed < run.Cleared), 0.05),
            AtLeast("share who overtake in the end", met.Share(run => double.IsFinite(run.Passed)), 0.95),
        ]);
    }

    /// <summary>In a corridor 1.8 m wide, where three bodies would fit abreast.</summary>
    private static (double Passed, double Cleared) Overtake(ulong seed, int oncoming)
    {
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(-2, -0.9, 60, 0.9));
        world.AddFloor(Rectangle(-60, -0.9, 0, 0.9));
        var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
        Double2[] starts = [new(-3, random.Between(-0.5, -0.3)), new(0, random.Between(-0.5, -0.3))];
        AgentId[] pair = world.Add(starts, Calm, Each(Field.PreferredVelocity, [new(1.5, 0), new(0.8, 0)]));
        AgentId[] file = world.Add(
            Enumerable.Range(0, oncoming).Select(nth => new Double2(1.5 * nth, random.Between(0.3, 0.5))), Calm,
            FieldValues.All(Field.PreferredVelocity, -1.3, 0));
        (double passed, double cleared) = (double.PositiveInfinity, 0);
        world.Run(30, () =>
        {
            Double2[] at = world.Pairs(pair);
            passed = at[0].X > at[1].X ? Math.Min(passed, world.Time) : passed;
            cleared = world.Pairs(file).Any(other => other.X > at[0].X) ? world.Time : cleared;
        });
        return (passed, cleared);
    }

    private static Findings Pushing(Lab lab)
    {
        (double Small, double Large, double Gained)[] runs = lab.Each(seed =>
        {
            using World world = NewWorld(seed);
            world.AddFloor(Rectangle(-10, -0.3, 10, 0.3));
            AgentId[] pair = world.Add(
                [new(-1 - 0.01 * seed % 1, 0), new(1, 0)], Calm,
                FieldValues.Each(Field.PersonalSpace, (double[])[0.02, 0.15]),
                Each(Field.PreferredVelocity, [new(1.3, 0), new(-1.3, 0)]));
            (double small, double large) = (0, 0);
            world.Run(10, () =>
            {
                Double2[] push = world.Pairs(pair, Field.Push);
                (small, large) = (small + push[0].Length / 100, large + push[1].Length / 100);
            });
            return (small, large, world.Pairs(pair).Average(at => at.X));
        });
        double pushOnSmall = runs.Average(run => run.Small);
        return new(
        [
            Noted("mean push on the one who keeps 0.02 m, m", pushOnSmall),
            Above("mean push on the one who keeps 0.15 m, m", runs.Average(run => run.Large), pushOnSmall),
            Above("ground that the first gains in a passage, m", runs.Average(run => run.Gained), 0),
        ]);
    }
}
