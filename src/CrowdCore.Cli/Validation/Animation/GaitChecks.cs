using CrowdCore.Animation;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The claims of Curtis, "Pedestrian Velocity Obstacles", chapter 7. With the data, also on captured walks.
/// </summary>
internal static class GaitChecks
{
    private const double Slow = 0.93, Fast = 1.86;

    // A jump in velocity shows over each of these times, s. Rounding shows only over the short, and a bend over the
    // long.
    private static readonly double[] Instants = [0, 2.5e-5, 1e-4, 4e-4];

    public static Check[] Checks =>
    [
        new("gait.G1", "At its own speed, a gait is its clip.", lab => ForEach(lab, Identity), IsQuick: true),
        new("gait.G2", "Through sudden changes, feet stay planted and joints move smoothly.",
            lab => ForEach(lab, subject => Contact(subject, lab.Seeds)), IsQuick: true),
        new("gait.G3", "Steps are as long as real ones, slow and fast.", StepLengths, IsQuick: true),
        new("gait.G4", "An ordinary floor has grip enough.", Friction, IsQuick: true),
        new("gait.G5", "Warping keeps the zero-moment point over the feet.", lab =>
            ForEach(lab, Support), IsQuick: true),
        new("gait.G6", "A pose takes microseconds.", lab => ForEach(lab, Cost)),
        new("gait.G7", "One small table serves all speeds.", lab => ForEach(lab, subject =>
            [AtMost("kilobytes", (subject.Fitter.Fit().Bytes + 12 * 8 * Gait.Functions) / 1e3, 40)]), IsQuick: true),
        new("gait.G8", "A lower nadir lowers the pelvis as a foot lands, and feet stay planted.",
            lab => ForEach(lab, subject => Editing(subject, lab.Seeds)), IsQuick: true),
        new("gait.crowds", "Feet stay planted in real crowds, which stop, sidestep and climb.", Crowds),
    ];

    private static Findings ForEach(Lab lab, Func<Subject, Figure[]> measure) => new(
        [.. Subject.All(lab).SelectMany(subject => measure(subject).Select(
            (figure, nth) => figure with { Name = (nth == 0 ? $"{subject.Name}: " : "  ") + figure.Name }))]);

    private static Figure[] Identity(Subject subject)
    {
        (World world, AgentId[] agents, Cycle cycle) = subject.Stage();
        using (world)
        {
            world.Write(agents, FieldValues.All(Field.PreferredVelocity, cycle.Speed, 0));
            world.Step(50);

            // The walker gives the phase once. From then on the clip runs by its own clock.
            (Walker walker, var gait) = (world.Engine.Animation.Walker[0], new Gait(cycle));
            double phase =
                cycle.Feet[walker.Side].Lands + walker.Phase * cycle.Feet[walker.Side].Step + 0.05 * cycle.Frequency;
            (var film, var fromRaw, var fromPrepared) =
                (new Film(world, agents, cycle), new List<Spot>(), new List<Spot>());
            void Compare()
            {
                phase += 0.002 * cycle.Frequency;
                var pose = new BodyPose(cycle.Skeleton.Count);
                Stance.Canonical(gait, (float)(phase % 1)).Pose(cycle, pose, out _);
                pose.Root += Float3.Forward * (float)(2 * cycle.StepLength * phase);
                fromPrepared.AddRange(
                    film.Joints.Zip(pose.Resolve(cycle.Skeleton).Points, (ours, its) => ours - Spot.Of(its)));
                fromRaw.AddRange(
                    film.Joints.Zip(subject.Fitter.RawAt(phase).Points, (ours, its) => ours - Spot.Of(its)));
            }
            for (int step = 0; step < 30; step++)
                film.Step(25, Compare);
            static double[] Millimetres(List<Spot> gaps) =>
                new Spot(gaps.Average(gap => gap.X), gaps.Average(gap => gap.Y), 0) is var shift
                ? [.. gaps.Select(gap => 1e3 * (gap - shift).Length)] : [];
            return subject.IsGenerated
                ? [AtMost("the farthest joint from the clip's, mm", Millimetres(fromRaw).Max(), 1)] :
            [
                AtMost("the farthest joint from the prepared clip's, mm", Millimetres(fromPrepared).Max(), 1),
                Noted("from the capture, whose feet slide, mm", Millimetres(fromRaw).Max()),
                Noted("  on average", Millimetres(fromRaw).Average()),
            ];
        }
    }

    /// <summary>About twice a second, each takes a new speed of 0.3 to 2.2 m/s, and turns by up to 45°.</summary>
    private static Figure[] Contact(Subject subject, int walkers, Action<World>? edit = null)
    {
        const int Looks = 50;
        (World world, AgentId[] agents, Cycle cycle) = subject.Stage(walkers);
        using (world)
        {
            edit?.Invoke(world);
            (var film, var random) = (new Film(world, agents, cycle), new RandomStream(1, RandomPurpose.Scatter, 0));
            (double[] headings, double lag, double jump, double kink) = (new double[walkers], 0, 0, 0);
            for (int step = 0; step < 100; step++)
            {
                foreach (int nth in Enumerable.Range(0, walkers).Where(_ => step == 0 || random.Next() < 0.2))
                {
                    Double2 velocity = ReproducibleMath.UnitAt(
                        headings[nth] += random.Between(-1, 1) * Math.PI / 4) * random.Between(0.3, 2.2);
                    world.Write([agents[nth]], FieldValues.All(Field.PreferredVelocity, velocity.X, velocity.Y));
                }
                Spot[][] before = Array.ConvertAll(Instants, instant => film.Peek(1 - instant / world.TimeStep));
                film.Step(Looks);
                Spot[][] after = Array.ConvertAll(Instants, instant => film.Peek(instant / world.TimeStep));
                for (int joint = 0; joint < film.Joints.Length; joint++)
                {
                    jump = Math.Max(jump, (after[0][joint] - before[0][joint]).Length);
                    kink = Math.Max(kink, Enumerable.Range(1, Instants.Length - 1).Min(nth =>
                        (after[nth][joint] - after[0][joint] - (before[0][joint] - before[nth][joint])).Length
                            / Instants[nth]));
                }
                foreach (Walker walker in world.Engine.Animation.Walker.Span(walkers))
                    lag = Math.Max(lag, LagAtLanding(walker, world));
            }
            return
            [
                Below("the farthest that a heel or a ball slides, mm", 1e3 * film.Slides.Max(), 1),
                Noted("contacts", film.Slides.Count),
                Below("the most that a joint jumps as the velocity changes, mm", 1e3 * jump, 0.1),
                Below("  that its velocity does, where the agent's jumps by 2 m/s", kink, 0.2),
                Noted("the fastest joint, m/s", film.LongestMove * Looks / world.TimeStep),
                AtMost("the pelvis from the path as a step ends, sway aside, mm", 1e3 * lag, 10),
            ];
        }
    }

    private static double LagAtLanding(Walker walker, World world)
    {
        Gait gait = world.Engine.Animation.Library.Gaits[walker.Gait]!;
        if (walker.TimeLeft(gait.Cycle) is var left && left > world.TimeStep)
            return 0;
        walker.Advance(gait, left);
        return new Double2(walker.LagX.Value, walker.LagY.Value).Length;
    }

    /// <summary>From how often the ankles pass each other, and how far the root goes meanwhile.</summary>
    private static double StepLength(Spot[][] frames, Cycle cycle)
    {
        Double2 way = (frames[^1][0] - frames[0][0]).Planar;
        bool Leads(Spot[] joints) =>
            (joints[cycle.Feet[0].Leg.Ankle] - joints[cycle.Feet[1].Leg.Ankle]).Planar.Dot(way) > 0;
        int[] passes = [.. Enumerable.Range(1, frames.Length - 1).Where(
            frame => Leads(frames[frame]) != Leads(frames[frame - 1]))];
        return (frames[passes[^1]][0] - frames[passes[0]][0]).Planar.Length / (passes.Length - 1);
    }

    private static Spot[][] FramesOf(Clip clip) => clip.Frames.Resampled(1 / Balance.Rate) is var even
        ? [.. Enumerable.Range(0, even.Count).Select(frame => Array.ConvertAll(even.Resolved(frame).Points, Spot.Of))]
        : [];

    /// <summary>
    /// The source's 07_04 and 07_12 are not at hand, so another person's brisk walk is compared as well.
    /// </summary>
    private static Findings StepLengths(Lab lab)
    {
        static double Warped(Subject subject, double speed) =>
            subject.Steady(speed) is var (frames, cycle, _) ? StepLength(frames, cycle) : 0;
        return ForEach(lab, subject =>
        {
            if (subject.Name != "16_15")
                return [Near($"at {Slow} m/s, m", Warped(subject, Slow), 0.65, 0.065),
                    Near($"at {Fast} m/s", Warped(subject, Fast), 0.85, 0.085)];
            Spot[][] brisk = FramesOf(Subject.Captured(lab, "30hz/16_21_walk.bvh")[0].Clip);
            double speed = (brisk[^1][0] - brisk[0][0]).Length * Balance.Rate / (brisk.Length - 1), real =
                StepLength(brisk, subject.Fitter.Fit());
            return [Near(
                $"at the {speed:0.00} m/s of 16_21, against that, m", Warped(subject, speed), real, 0.1 * real)];
        });
    }

    private static Findings Friction(Lab lab)
    {
        static double[] Needed(Subject subject, double speed) =>
            subject.Steady(speed) is var (frames, cycle, _) ? new Balance(cycle, frames).Friction : [];
        static double[] Own(Subject subject) => new Balance(subject.Fitter.Fit(), FramesOf(subject.Clip)).Friction;
        Subject shown = Subject.All(lab).Take(2).Last();
        IEnumerable<double> times = Enumerable.Range(0, 240).Select(frame => frame / Balance.Rate);
        return ForEach(lab, subject =>
        [
            Below($"the most friction needed at {Slow} m/s", Needed(subject, Slow).Max(), 0.65),
            Below($"at {Fast} m/s", Needed(subject, Fast).Max(), 0.65),
            Noted("in the clip itself", Own(subject).Max()),
        ]) with
        {
            Plot = new Plot(
                "s", "friction needed", Series.Ours($"{Slow} m/s", times, Needed(shown, Slow)),
                Series.Ours($"{Fast} m/s", times, Needed(shown, Fast)),
                Series.Published(shown.Name, times, Own(shown))),
        };
    }

    private static Figure[] Support(Subject subject)
    {
        double Warped(double speed) => subject.Steady(speed) is var (frames, cycle, contacts)
            ? 100 * new Balance(cycle, frames).Supported(contacts) : 0;
        double own = Warped(subject.Fitter.Fit().Speed);
        return
        [
            Noted("% of the time inside the support polygon, unwarped", own),
            .. new[] { Slow, Fast }.Select(speed => subject.Name == "16_15"
                ? Noted($"at {speed} m/s, with no mark for another person", Warped(speed))
                : Near($"at {speed} m/s", Warped(speed), own, 10)),
        ];
    }

    private static Figure[] Cost(Subject subject)
    {
        const int People = 800;
        (World world, AgentId[] agents, Cycle cycle) = subject.Stage(People);
        using (world)
        {
            world.Write(agents, Each(Field.PreferredVelocity,
                agents.Select((_, nth) => ReproducibleMath.UnitAt(nth) * (0.5 + nth % 16 / 10.0))));
            var transforms = new JointTransform[People * cycle.Skeleton.Count];
            double seconds = Enumerable.Range(0, 101).Select(_ => Timed(() =>
            {
                world.Step();
                world.ReadPoses(agents, 0.5, PoseSpace.Agent, transforms, cycle.Skeleton.Count);
            })).Order().ElementAt(50);
            return [AtMost("a step and a pose, µs", 1e6 * seconds / People, 11),
                Below("800 of them on one thread, ms", 1e3 * seconds, 4)];
        }
    }

    private static Figure[] Editing(Subject subject, int walkers)
    {
        static void Lower(World world) => world.SetGaitFunction(
            2, GaitFunction.PelvisNadir,
            [.. world.GetGaitFunction(2, GaitFunction.PelvisNadir).Select(
                key => key with { Value = key.Value - 0.04 })]);
        ((Spot[][] usual, Cycle cycle, _), Spot[][] lowered) = (subject.Steady(1.3), subject.Steady(1.3, Lower).Frames);
        double Spread(int frame) => (usual[frame][cycle.Feet[0].Leg.Ankle] - usual[frame][cycle.Feet[1].Leg.Ankle]).X;
        int landing = Enumerable.Range(0, usual.Length).MaxBy(Spread);
        return
        [
            AtLeast("with the nadir 40 mm lower, the pelvis at a landing is lower by, mm",
                1e3 * (usual[landing][0].Z - lowered[landing][0].Z), 25),
            Below("at its highest",
                1e3 * Math.Abs(usual.Max(joints => joints[0].Z) - lowered.Max(joints => joints[0].Z)), 2),
            .. Contact(subject, walkers, Lower),
        ];
    }

    /// <summary>The first 60 who are there after 5 s, for a minute or until one of them leaves.</summary>
    private static Findings Crowds(Lab lab) => ForEach(lab, subject =>
    [
        .. ((string[])["counterflow", "crossing", "mixed_models", "queue", "two_storeys", "cafe", "panic"])
            .Select(name =>
        {
            double[] slides = [.. lab.AtMost(3).Each(seed =>
            {
                using World world = Sample(name, seed);
                world.Step((int)(5 / world.TimeStep));
                int gait = world.AddGait("subject", world.AddClip("subject", subject.Clip));
                AgentId[] agents = [.. world.Agents.ToArray().OrderBy(agent => agent.Value).Take(60)];
                world.Write(agents, FieldValues.All(Field.Gait, gait));
                Film[] films = Array.ConvertAll(
                    agents, agent => new Film(world, [agent], world.Engine.Animation.Library.Gaits[gait]!.Cycle));
                world.Run(60, () =>
                {
                    for (int nth = 0; nth < agents.Length; nth++)
                        films[nth].Watch(world.Contains(agents[nth]) ? 6 : 0);
                });
                return films.SelectMany(film => film.Slides).ToArray();
            }).SelectMany(each => each)];
            return Below($"{name}: the farthest slide of {slides.Length} contacts, mm",
                1e3 * slides.DefaultIfEmpty(double.NaN).Max(), 20);
        }),
    ]);
}
