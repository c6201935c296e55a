using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>RiMEA's tests of buildings with stairs.</summary>
internal static class Storeys
{
    public static Findings Parameters(Lab lab)
    {
        lab = lab.AtMost(6);
        Findings[] parts =
        [
            Rising("all out, at {0} m/s, s", [1.5, 1.25, 1, 0.75, 0.5], lab, (seed, speed) =>
                Evacuate(seed, speed: speed)),
            Rising("all out, of {0} people, s", [75, 150, 300, 450], lab, (seed, count) => Evacuate(seed, (int)count)),
            Rising("all out, reacting within {0} s, s", [1, 30, 60, 120], lab, (seed, time) =>
                Evacuate(seed, reaction: time)),
        ];
        return new([.. parts.SelectMany(part => part.Figures)]);
    }

    public static Findings UpAndDown(Lab lab)
    {
        const double Run = 40, Rise = 20, Width = 3;
        double[] densities = [0.5, 1, 1.5, 2];
        double Speed(double density, bool isUp) => lab.AtMost(6).Mean(seed =>
        {
            using World world = Walks.Flight(seed, Run, Rise, Width);
            world.Place(
                world.Scatter((int)(density * (Run + 10) * Width), null, 0.42),
                [Set(Field.UpSpeed, 0.61), Set(Field.DownSpeed, 0.69)],
                FieldValues.All(world.AddExit(isUp ? Line(Run + 5, -2, Run + 5, 2, Rise) : Line(-5, -2, -5, 2))));
            world.Run(3);
            GaugeId middle =
                world.AddGauge(new GaugeOptions(GaugeKind.Area, Rectangle(15, -2, 25, 2)) { IsOnEveryFloor = true });
            world.Run(10);
            return world.ReadGauge(middle).Speed;
        });
        (double[] up, double[] down) =
            ([.. densities.Select(each => Speed(each, true))], [.. densities.Select(each => Speed(each, false))]);
        return new(
            [.. densities.Select((density, nth) => Above($"down at {density}/m², beside up, m/s", down[nth], up[nth]))],
            new Plot("people per m²", "speed in plan, m/s", Series.Ours("down", densities, down),
                Series.Ours("up", densities, up)));
    }

    public static Findings ChoiceOfStorey(Lab lab)
    {
        double[] Run(double stairCost) => lab.AtMost(6).Means(seed =>
        {
            // Round three sides of a court, or over a bridge across the fourth.
            using World world = NewWorld(seed);
            world.AddFloor(Outline.FromPolygon([-5, -2, 0, -2, 0, 18, 20, 18, 20, -2, 25, -2, 25, 21, -5, 21]));
            world.AddFloor(Rectangle(6, -1, 14, 1, 3));
            world.AddMesh(SurfaceMesh.Ramp(new(0, 0, 0), new(6, 0, 3), 2, 1));
            world.AddMesh(SurfaceMesh.Ramp(new(20, 0, 0), new(14, 0, 3), 2, 1));
            world.SetAreaCost(1, stairCost);
            GaugeId bridge = world.AddGauge(new GaugeOptions(GaugeKind.Line, Line(10, -1, 10, 1, 3)));
            world.Fill(Rectangle(-5, -2, -1, 2), 20, [], FieldValues.All(world.AddExit(Line(25, -2, 25, 2))));
            return [world.TimeToEmpty(), world.Crossings(bridge) / 20];
        });
        (double[] plain, double[] costly) = (Run(1), Run(6));
        return new(
        [
            Noted("share who take the short route, over the other storey", plain[1]),
            Below("all out, s", plain[0], 120),
            Below("that share when stairs cost six times as much", costly[1], plain[1]),
        ]);
    }

    private static double Evacuate(ulong seed, int count = 150, double speed = 1.25, double reaction = 0)
    {
        using World world = NewWorld(seed);
        using var plan = new StreamReader(typeof(Storeys).Assembly.GetManifestResourceStream("offices.plan")!);
        world.AddPlan(plan.ReadToEnd());
        world.Place(
            world.Scatter(count),
            [Set(Field.Speed, speed), Set(Field.DownSpeed, speed / 2),
                new(Field.ReactionTime, Distribution.Uniform, 0, 0, 0, reaction)],
            FieldValues.All(ExitId.Nearest));
        world.AddAlarm(new AlarmOptions());
        return world.TimeToEmpty();
    }
}
