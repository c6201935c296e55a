using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The wayportal experiments of Curtis, "Pedestrian Velocity Obstacles", under ORCA. Its maps are lost, so these are
/// ours, drawn from its descriptions, with its head counts.
/// </summary>
internal static class WayportalLevels
{
    private static readonly Level Blocks = new("16 Blocks", 85, DrawBlocks),
        Infinity = new("Infinity", 119, DrawInfinity),
        Dungeon = new("Dungeon", 97, DrawDungeon), Castle = new("Castle", 713, DrawCastle);

    // The source biases its agents towards the middle of a later portal, and not along the shortest way.
    private static readonly FieldDraw Bias = Set(Field.PortalCentering, 0.5);

    public static Check[] Checks =>
    [
        new("pedvo.R4", "Segment goals cost little more than point goals. This one is timed.", _ => Cost()),
        new("pedvo.R5", "With segment goals, arrival times hardly depend on the time step.", TimeSteps),
        new("pedvo.R6", "Segment goals spread a crowd over more of the floor, and do not slow a lone walker.",
            SpaceUse),
    ];

    private static Findings Cost() => new([.. new[] { Blocks, Infinity, Dungeon, Castle }.SelectMany(level =>
    {
        double Microseconds(bool hasSegments) => Enumerable.Range(0, 5).Min(_ =>
        {
            using World world = level.Fill(1, hasSegments);
            world.Step();
            return Timed(() => world.Step(300)) * 1e6 / 300 / level.People;
        });
        double segments = Microseconds(true);
        return new[]
        {
            AtMost($"{level.Name}: µs per agent and step", segments, 3.3),
            Below($"{level.Name}: µs more than with point goals", segments - Microseconds(false), 1),
        };
    })]);

    private static Findings TimeSteps(Lab lab)
    {
        double[] steps = [0.01, 0.02, 0.05, 0.1, 0.2];
        var figures = new List<Figure>();
        foreach (Level level in new[] { Blocks, Infinity, Dungeon })
        {
            double[] times = Array.ConvertAll(steps, step => lab.AtMost(10).Mean(seed =>
            {
                using World world = level.Fill(seed, true, step);
                world.Run(DoorRoom.Patience);
                return world.Time;
            }));
            figures.AddRange(
                steps.Zip(times, (step, time) => Noted($"{level.Name}: last arrival at {step} s, s", time)));
            figures.Add(AtMost(
                $"{level.Name}: longest over shortest", times.Max() / times.Min(), level == Blocks ? 1.1 : 1.03));
        }
        return new(figures);
    }

    private static Findings SpaceUse(Lab lab)
    {
        double Gain(Level level) =>
            lab.Mean(seed => Swept(level, seed, true)) / lab.Mean(seed => Swept(level, seed, false));
        double blocks = Gain(Blocks), slowest = double.MaxValue;
        using World world = (Dungeon with { People = 1 }).Fill(1, true);
        world.Run(DoorRoom.Patience, () => slowest = world.Pairs(world.Agents, Field.Velocity).Select(v => v.Length)
            .Append(slowest).Min());
        return new([
            Above("16 Blocks: floor swept, over that with point goals", blocks, 1),
            Above("Infinity: floor swept, over that with point goals", Gain(Infinity), blocks),
            AtLeast("a lone walker's least speed, as a share", slowest / 1.34, 1 - FieldInfo.Of(Field.PortalLoss)
                .Default),
        ]);
    }

    /// <summary>The cells, 0.25 m wide, that some centre passed through.</summary>
    private static int Swept(Level level, ulong seed, bool hasSegments)
    {
        using World world = level.Fill(seed, hasSegments);
        var cells = new HashSet<(double, double)>();
        world.Run(DoorRoom.Patience, () =>
            cells.UnionWith(world.Pairs(world.Agents).Select(at => (Math.Floor(4 * at.X), Math.Floor(4 * at.Y)))));
        return cells.Count;
    }

    /// <summary>
    /// Four rows of four blocks, joined so that a street 3 m wide winds between them at right angles.
    /// </summary>
    private static (Outline Start, Outline Exit) DrawBlocks(World world)
    {
        world.AddFloor(Rectangle(0, 0, 27, 27));
        world.AddFloor(Rectangle(-10, -4, 0, 7));
        for (int row = 0; row < 4; row++)
            world.AddObstacle(Rectangle(row % 2 * 3, 6 * row + 3, row % 2 * 3 + 24, 6 * row + 6));
        world.AddObstacle(Rectangle(0, 6, 0.1, 7));
        return (Rectangle(-10, -4, 0, 7), Outline.FromLines([26, 24, 26, 27]));
    }

    /// <summary>Three quarters of a ring 6 m wide, and three quarters of another the other way round.</summary>
    private static (Outline Start, Outline Exit) DrawInfinity(World world)
    {
        const double Radius = 22, HalfWidth = 3;
        foreach (int side in new[] { -1, 1 })
        {
            IEnumerable<Double2> Arc(double radius) => Enumerable.Range(0, 25)
                .Select(nth => (new Double2(Radius, 0) - ReproducibleMath.UnitAt(Math.Tau * nth / 32) * radius) * side);
            world.AddFloor(Outline.FromPolygon(
                [.. Arc(Radius - HalfWidth).Concat(Arc(Radius + HalfWidth).Reverse())
                    .SelectMany(at => new[] { at.X, at.Y })]));
        }
        return (Rectangle(-Radius - 14, -Radius - 4, -Radius, -10),
            Outline.FromLines([Radius + 1, 18, Radius + 1, 26]));
    }

    private static (Outline Start, Outline Exit) DrawDungeon(World world)
    {
        world.AddFloor(Rectangle(-25, 0, 140, 12));
        for (int wall = 1; wall <= 9; wall++)
            world.AddObstacle(Rectangle(14 * wall - 0.5, wall % 2 * 5.5, 14 * wall + 0.5, wall % 2 * 5.5 + 6.5));
        return (Rectangle(-25, 0, 0, 12), Outline.FromLines([139, 0, 139, 12]));
    }

    /// <summary>Three walls round a keep, each with its gate on the other side.</summary>
    private static (Outline Start, Outline Exit) DrawCastle(World world)
    {
        world.AddFloor(Rectangle(-45, -45, 45, 45));
        foreach (double half in new[] { 32, -22, 12 })
            world.AddWall(Outline.FromLines(
                [half, half / 8, half, half, -half, half, -half, -half, half, -half, half, -half / 8]), 1);
        return (Rectangle(-45, -30, -33, 30), Rectangle(-2, -2, 2, 2));
    }

    private sealed record Level(string Name, int People, Func<World, (Outline Start, Outline Exit)> Draw)
    {
        public World Fill(ulong seed, bool hasSegments, double timeStep = 0.1)
        {
            World world = NewWorld(seed, timeStep);
            (Outline start, Outline exit) = Draw(world);
            world.Fill(
                start, People, [.. Orca, Turn(Field.Wayportals, hasSegments), Bias],
                FieldValues.All(world.AddExit(exit)));
            return world;
        }
    }
}
