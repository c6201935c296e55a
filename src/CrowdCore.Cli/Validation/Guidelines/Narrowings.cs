using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The guidelines' tests of jams and flows in passages.</summary>
internal static class Narrowings
{
    public static Findings TwoRooms(Lab lab, double length)
    {
        double[] means = lab.Means(seed =>
        {
            using World world = Passage(seed, 1, length);
            world.AddFloor(Rectangle(length + 9, -0.5, length + 10 + (length < 1 ? length : 0.3), 0.5));
            world.AddFloor(Rectangle(length + 10 + (length < 1 ? length : 0.3), -2, length + 13, 2));
            GaugeId first = world.AddArea(-2, -1, 0, 1), second = world.AddArea(length + 8, -1, length + 10, 1);
            return [Leave(world, length + 13), world.JammedTime(first), world.JammedTime(second)];
        });
        return new(
        [
            Below("all out, s", means[0], 300), Above("jam before the first narrowing, s", means[1], 30),
            AtMost("jam before the second, s", means[2], 0.1 * means[1]),
        ]);
    }

    public static Findings Goals(Lab lab) =>
        Rising("all out, with the goal {0} m behind, s", [0, 2, 5, 10], lab, (seed, distance) =>
    {
        using World world = Passage(seed, 1, 0.2);
        return Leave(world, 0.2 + distance);
    });

    public static Findings Lengths(Lab lab) => Rising("all out, through {0} m, s", [0.2, 5], lab, (seed, length) =>
    {
        // The walk is as long in both.
        using World world = Passage(seed, 1, length);
        return Leave(world, 10);
    });

    public static Findings Widths(Lab lab) => Rising(
        "flow through {0} m, 1/s", [0.8, 1, 1.2], lab, (seed, width) =>
            width * DoorRoom.SteadyFlow(seed, width, 150, []));

    public static Findings DoorLimit(Lab lab, FieldDraw[] people)
    {
        double[] Flows(FieldDraw[] who) => lab.Each(seed =>
        {
            using World world = NewWorld(seed);
            Array.ForEach([Rectangle(-8, -2.5, 0, 2.5), Rectangle(-1, -0.5, 1, 0.5), Rectangle(0.3, -2, 3, 2)], floor =>
                world.AddFloor(floor));
            GaugeId door = world.AddLine(0.15, -1, 0.15, 1);
            world.Place(world.Scatter(100, Rectangle(-8, -2.5, 0, 2.5), 0.42), who,
                FieldValues.All(world.AddExit(Line(3, -2, 3, 2))));
            return double.IsFinite(world.TimeToEmpty()) ? world.ReadGauge(door).Flow : 0;
        });
        double[] flows = Flows(people);
        return new(
        [
            AtMost("greatest flow, 1/s", flows.Max(), 1.33), AtLeast("least flow, 1/s", flows.Min(), 1.1),
            Noted("mean flow without the design preset, 1/s", Flows([]).Average()),
        ]);
    }

    public static Findings Counterflow(Lab lab, FieldDraw[] people) =>
        Rising("100 are across against {0}, s", [0, 10, 50, 100], lab.AtMost(10), (seed, against) =>
        {
            using World world = Passage(seed, 2, 10);
            AgentId[] crossing =
                world.Fill(Rectangle(-10, -5, -4, 5), 100, people, FieldValues.All(world.AddExit(Line(15, -5, 15, 5))));
            world.Fill(
                Rectangle(14, -5, 20, 5), (int)against, people, FieldValues.All(world.AddExit(Line(-5, -5, -5, 5))));
            double time = 0;
            world.Run(1200, () => time = crossing.Any(agent => world.Contains(agent) && world.Pairs([agent])[0].X < 10)
                ? world.Time : time);
            return world.AgentCount == 0 ? time : double.NaN;
        });

    public static Findings RoomAndStair(Lab lab, FieldDraw[] people)
    {
        double[] means = lab.AtMost(10).Means(seed =>
        {
            using World world = Walks.Flight(seed, 6, 3, 2);
            world.AddFloor(Rectangle(-13, -1, 0, 1));
            world.AddFloor(Rectangle(-17, -4, -12, 4));
            GaugeId room = world.AddArea(-14, -1, -12, 1), foot = world.AddArea(-2, -1, 0, 1);

            // Random places cannot be found for so many.
            world.Add(
                Enumerable.Range(0, 150)
                    .Select(nth => new Numerics.Double2(-16.75 + nth % 10 * 0.5, -3.64 + nth / 10 * 0.52)),
                [.. people, new(Field.Speed, Distribution.Uniform, 0, 0, 0.97, 1.62),
                    new(Field.UpSpeed, Distribution.Uniform, 0, 0, 0.47, 0.79)],
                FieldValues.All(world.AddExit(Line(11, -1, 11, 1, 3))));
            return [world.TimeToEmpty(), world.JammedTime(room), world.JammedTime(foot)];
        });
        return new(
        [
            Below("all out, s", means[0], 600), Above("jam at the room's exit, s", means[1], 10),
            Above("jam at the foot of the stair, s", means[2], 10),
        ]);
    }

    public static Findings FlowPeak(Lab lab, FieldDraw[] people)
    {
        double[] densities = [0.5, 1, 1.5, 2, 3, 4];
        double[] flows = Array.ConvertAll(
            densities, density => density * lab.AtMost(4).Mean(seed => Loop.SteadySpeed(seed, density, people)));
        return new(
            [
                .. densities.Zip(flows, (density, flow) => Noted($"flow at {density}/m², 1/(m s)", flow)),
                Below("at 4/m², beside the least of 1 to 2/m²", flows[^1], flows[1..4].Min()),
            ],
            new Plot("people per m²", "flow, 1/(m s)", Series.Ours("CrowdCore", densities, flows)));
    }

    /// <summary>Two rooms of 10 by 10 m, and a passage between them that starts at the origin.</summary>
    private static World Passage(ulong seed, double width, double length)
    {
        World world = NewWorld(seed);
        world.AddFloor(Rectangle(-10, -5, 0, 5));
        world.AddFloor(Rectangle(-1, -width / 2, length + 1, width / 2));
        world.AddFloor(Rectangle(length, -5, length + 10, 5));
        return world;
    }

    private static double Leave(World world, double exit)
    {
        world.Fill(Rectangle(-10, -5, -1, 5), 150, [], FieldValues.All(world.AddExit(Line(exit, -2, exit, 2))));
        return world.TimeToEmpty();
    }
}
