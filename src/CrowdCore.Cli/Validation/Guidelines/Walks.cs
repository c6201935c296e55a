using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The guidelines' tests of single people: speeds, stairs and reaction times.</summary>
internal static class Walks
{
    /// <summary>The time for 40 m of a corridor 2 m wide, s.</summary>
    public static double Corridor(FieldDraw[] people, double speed)
    {
        using World world = NewWorld(1);
        world.AddFloor(Rectangle(-2, 0, 43, 2));
        GaugeId start = world.AddLine(0, 0, 0, 2), end = world.AddLine(40, 0, 40, 2);
        world.Add([new Double2(-1, 1)], [.. people, Set(Field.Speed, speed)],
            FieldValues.All(world.AddExit(Line(43, 0, 43, 2))));
        world.Run(100);
        return world.ReadGauge(end).LastTime - world.ReadGauge(start).LastTime;
    }

    /// <summary>A flight 2 m wide, 10 m along its slope and 5 m high. Speeds on stairs are set in plan.</summary>
    public static Findings Stair(FieldDraw[] people, bool isUp, double speedAlongSlope)
    {
        const double Rise = 5, Length = 10;
        double run = Math.Sqrt(Length * Length - Rise * Rise), seconds = 0;
        using World world = Flight(1, run, Rise, 2);
        (Point low, Point high) = (new(-2, 0, 0), new(run + 2, 0, Rise));
        AgentId[] agent = world.Place(
            [isUp ? low : high],
            [.. people, Set(isUp ? Field.UpSpeed : Field.DownSpeed, speedAlongSlope * run / Length)],
            To(isUp ? high : low));
        world.Run(60, () => seconds += world.Numbers(agent, Field.Elevation)[0] is > 0 and < Rise ? world.TimeStep : 0);
        return new([Near("time on the stair, s", seconds, Length / speedAlongSlope, 0.03 * Length / speedAlongSlope)]);
    }

    /// <summary>It rises eastwards from the origin, between two landings 5 m long.</summary>
    public static World Flight(ulong seed, double run, double rise, double width)
    {
        World world = NewWorld(seed);
        world.AddFloor(Rectangle(-5, -width / 2, 0, width / 2));
        world.AddFloor(Rectangle(run, -width / 2, run + 5, width / 2, rise));
        world.AddMesh(SurfaceMesh.Ramp(new(0, 0, 0), new(run, 0, rise), width));
        return world;
    }

    public static Findings Reactions(Lab lab, FieldDraw[] people)
    {
        double[] errors = lab.Each(seed =>
        {
            using World world = NewWorld(seed);
            world.AddFloor(Rectangle(0, 0, 8, 5));
            AgentId[] agents = world.Fill(
                Rectangle(0, 0, 7, 5), 10, [.. people, new(Field.ReactionTime, Distribution.Uniform, 0, 0, 10, 100)],
                FieldValues.All(world.AddExit(Line(8, 2, 8, 3))));
            double[] due = world.Numbers(agents, Field.ReactionTime),
                starts = [.. agents.Select(_ => double.PositiveInfinity)];
            world.AddAlarm(new AlarmOptions());

            // Those who only step aside for somebody wish to go more slowly than this.
            world.Run(200, () =>
            {
                foreach ((int nth, AgentId agent) in agents.Index().Where(each => world.Contains(each.Item)))
                {
                    if (world.Pairs([agent], Field.PreferredVelocity)[0].Length
                        > 0.9 * world.Numbers([agent], Field.Speed)[0]
                        && world.Pairs([agent], Field.Velocity)[0].Length > 0.1)
                        starts[nth] = Math.Min(starts[nth], world.Time - world.TimeStep);
                }
            });
            return starts.Zip(due, (start, time) => Math.Abs(start - time)).Max();
        });
        return new([AtMost("furthest that a start is from its time, s", errors.Max(), 0.5)]);
    }

    /// <summary>Fifty people cross a hall side by side. Gives the speed drawn for each, and the one walked.</summary>
    public static (double Drawn, double Walked)[] Speeds(ulong seed, FieldDraw[] people)
    {
        const double Seconds = 20;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, 0, 60, 102));
        Double2[] starts = [.. Enumerable.Range(1, 50).Select(nth => new Double2(2, 2 * nth))];
        AgentId[] agents = world.Add(starts, people, FieldValues.All(world.AddExit(Line(60, 0, 60, 102))));
        world.Run(Seconds);
        return [.. world.Numbers(agents, Field.Speed).Zip(world.Pairs(agents).Select(end => (end.X - 2) / Seconds))];
    }

    public static Figure AsDrawn(IEnumerable<(double Drawn, double Walked)> speeds) =>
        AtMost("furthest that a speed is from the one drawn, m/s",
            speeds.Max(each => Math.Abs(each.Walked - each.Drawn)), 0.03);
}
