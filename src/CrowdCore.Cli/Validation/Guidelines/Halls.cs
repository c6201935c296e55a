using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.MazeRuns;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The guidelines' tests of corners and of the choice of exits.</summary>
internal static class Halls
{
    public static Findings Corner(Lab lab, FieldDraw[] people)
    {
        double[] means = lab.Means(seed =>
        {
            using World world = NewWorld(seed);
            world.AddFloor(Outline.FromPolygon([0, 0, 12, 0, 12, 12, 10, 12, 10, 2, 0, 2]));
            world.Fill(Rectangle(0, 0, 6, 2), 20, people, FieldValues.All(world.AddExit(Line(10, 12, 12, 12))));
            double nearest = double.MaxValue;
            world.Run(120, () => nearest = world.Pairs(world.Agents).Select(FromWalls).Append(nearest).Min());
            return [world.AgentCount, nearest > 0 ? 0 : 1, nearest];
        });
        return new(
        [
            AtMost("people who do not get round", means[0], 0),
            AtMost("runs in which somebody is in a wall", means[1], 0),
            Noted("least distance of a centre from a wall, m", means[2]),
        ]);

        static double FromWalls(Double2 at) => Math.Min(
            Math.Min(Math.Min(at.X, at.Y), 12 - at.X),
            new Double2(Math.Max(at.X - 10, 0), Math.Max(2 - at.Y, 0)).Length);
    }

    public static Findings HalfTheExits(Lab lab, FieldDraw[] people)
    {
        double Time(int walls) => lab.AtMost(4).Mean(seed =>
        {
            using World world =
                Hall(seed, [.. Enumerable.Range(0, 2 * walls).Select(nth => (7.5 + nth % 2 * 15, nth / 2 * 20))]);
            world.Fill(Rectangle(0, 0, 30, 20), 1000, people, FieldValues.All(ExitId.Nearest));
            return world.TimeToEmpty();
        });
        (double four, double two) = (Time(2), Time(1));
        return new(
            [Noted("four exits, s", four), Noted("two exits, s", two), Between("two over four", two / four, 1.5, 2.5)]);
    }

    public static Findings ChoiceOfExits(Lab lab)
    {
        double[] means = lab.AtMost(4).Means(seed =>
        {
            using World world = Hall(seed, [(18, 20), (24, 20)]);
            GaugeId front = world.AddArea(17, 18, 19, 20), near = world.AddLine(17, 20.1, 19, 20.1);
            world.Place(
                world.Scatter(1000, Rectangle(0, 0, 17, 20), 0.4),
                [Be(Role.TrainedLeader), new(Field.Impatience, Distribution.Segment, 1, 0, 0, 0.5)],
                FieldValues.All(ExitId.Nearest));
            return [world.TimeToEmpty(), world.Crossings(near), world.JammedTime(front)];
        });
        return new(
        [
            Below("all out, with half of them impatient, s", means[0], 1000),
            Between("of 1,000, by the nearer exit", means[1], 501, 950),
            Above("jam before it, s", means[2], 60),
        ]);
    }

    public static Findings AssignedExits(Lab lab, FieldDraw[] people)
    {
        double Strays(Role role) => lab.Mean(seed =>
        {
            // Six rooms on each side of a corridor. Some are sent to the exit that is further from them.
            var sketch = new Sketch(47, 25).Put('.', 1, 11, 45, 3).Put('.', 29, 14, 3, 10).Put('E', 29, 24, 3)
                .Put('E', 46, 11, 1, 3);
            int[] columns = [1, 8, 15, 22, 33, 40], rows = [1, 15];
            foreach (int x in columns)
                sketch.Put('.', x, 1, 6, 9).Put('D', x + 2, 10, 2).Put('.', x, 15, 6, 9).Put('D', x + 2, 14, 2);
            using World world = NewWorld(seed);
            world.AddPlan(sketch.ToString());
            var assigned = new Dictionary<AgentId, ulong>();
            foreach ((int nth, (int x, int y)) in (from y in rows from x in columns select (x, y)).Index())
            {
                ExitId exit = world.FindExit(x is 22 or 40 ? "exit 2" : "exit 1");
                foreach (AgentId agent in world.Fill(
                    Rectangle(x / 2.0, y / 2.0, x / 2.0 + 3, y / 2.0 + 4.5), nth == 2 ? 1 : 2, [.. people, Be(role)],
                    FieldValues.All(exit)))
                    assigned[agent] = exit.Value;
            }
            int right = 0;
            world.Run(300, () => right += world.Events.ToArray()
                .Count(each => each.Kind == EventKind.Exited && each.Subject == assigned[each.Agent]));
            return assigned.Count - right;
        });
        return new([.. Enum.GetValues<Role>()
            .Select(role => AtMost($"of 23 with the role {role}, not out by their exit", Strays(role), 0))]);
    }

    public static Findings WideCorner(Lab lab)
    {
        // The corner's inner side is 44 m long, and a walk along its outer wall 75.4 m.
        double Time(double[] floor, Outline exit) => lab.AtMost(10).Mean(seed =>
        {
            using World world = NewWorld(seed);
            world.AddFloor(Outline.FromPolygon(floor));
            world.Fill(Rectangle(0, 0, 12, 20), 500, [], FieldValues.All(world.AddExit(exit)));
            return world.TimeToEmpty();
        });
        double Straight(double length) => Time([0, 0, length, 0, length, 20, 0, 20], Line(length, 0, length, 20));
        return new(
        [
            Between("round the corner, between the straight ones, s",
                Time([0, 0, 44, 0, 44, 40, 24, 40, 24, 20, 0, 20], Line(24, 40, 44, 40)), Straight(44), Straight(75.4)),
        ]);
    }

    /// <summary>30 by 20 m, with exits of 1 m through walls 0.3 m thick, and 2 m of floor beyond each.</summary>
    private static World Hall(ulong seed, (double X, int Y)[] exits)
    {
        World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, 0, 30, 20));
        foreach ((double x, int y) in exits)
        {
            double outwards = y == 0 ? -1 : 1;
            world.AddFloor(Rectangle(x - 0.5, y - 1, x + 0.5, y + 1));
            world.AddFloor(Rectangle(x - 2, y + 0.3 * outwards, x + 2, y + 2.3 * outwards));
        }
        foreach ((double x, int y) in exits)
            world.AddExit(Line(x - 2, y == 0 ? -2.3 : 22.3, x + 2, y == 0 ? -2.3 : 22.3));
        return world;
    }
}
