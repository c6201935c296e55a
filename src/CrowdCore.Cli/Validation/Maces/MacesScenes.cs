using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.MazeRuns;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The small scenes of wayfinding in Pelechano, Allbeck and Badler, "Virtual Crowds".</summary>
internal static class MacesScenes
{
    public static Check[] Checks =>
    [
        new("maces.M6", "With both known routes shut, a calm person never re-enters a dead end; one in panic does.",
            Forgetting),
        new("maces.M7", "Impatient people go round a jam, if they know another way.", Detours, IsQuick: true),
        new("maces.M8", "As exits lock and reopen, people turn, explore, and at last all escape.", Locks,
            IsQuick: true),
        new("maces.M9", "The routes to room 4 are those of the book's table, and a trained leader takes them in turn.",
            Routes, IsQuick: true),
        new("maces.M11", "Under Helbing's forces, people who find their own way arch at a door, and faster is slower.",
            Rushing),
    ];

    private static Findings Forgetting(Lab lab)
    {
        double[] Run(double panic) => lab.Starts().Means(seed =>
        {
            using World world = Populate(
                new Maze(6, 6) { Seed = seed, Exits = 3 }.ToPlan(), seed, 1,
                [Be(Role.UntrainedLeader), Set(Field.KnownRoutes, 2), Set(Field.Panic, panic), Set(Field.Calming, 0)]);
            AgentId[] agent = world.Agents.ToArray();
            IReadOnlyList<PortalInfo> portals = world.ListPortals();
            int start = world.FindRoom(new Point(world.Pairs(agent)[0].X, world.Pairs(agent)[0].Y));
            foreach (PortalInfo exit in portals.Where(portal => portal.To == 0)
                .OrderBy(exit => world.FindRoomRoutes(start, exit.From)[0].Count).Take(2))
                world.SetDoorOpen(exit.Door, false);
            (List<int> rooms, double path) = ([start], 0);
            world.Run(3600, () =>
            {
                if (world.AgentCount > 0 && (int)world.Numbers(agent, Field.Room)[0] is var room && room != rooms[^1])
                    rooms.Add(room);
                path += world.AgentCount > 0 ? world.Pairs(agent, Field.Velocity)[0].Length * world.TimeStep : 0;
            });
            int[] deadEnds =
                [.. rooms.Where(room => portals.Count(portal => portal.From == room || portal.To == room) == 1)];
            return [deadEnds.Length - deadEnds.Distinct().Count(), path, world.AgentCount];
        });
        (double[] calm, double[] panicked) = (Run(0), Run(1));
        return new(
        [
            AtMost("calm: dead ends entered again", calm[0], 0), Above("in panic", panicked[0], 0),
            AtMost("calm: share who never leave", calm[2], 0),
            Above("path in panic, beside calm, m", panicked[1], calm[1]),
        ]);
    }

    private static Findings Detours(Lab lab)
    {
        double[] Run(double impatient, bool hasAlternative) => lab.Starts().Means(seed =>
        {
            // A hall, with a lobby and its exit behind each of two doors of 1 m.
            using World world = NewWorld(seed);
            world.AddPlan(new Sketch(40, 26).Put('.', 1, 1, 30, 24).Put('.', 32, 1, 7, 8).Put('.', 32, 17, 7, 8)
                .Put('D', 31, 4, 1, 2).Put(hasAlternative ? 'D' : '#', 31, 20, 1, 2).Put('E', 39, 3, 1, 4)
                .Put('E', 39, 19, 1, 4)
                .ToString());
            world.Fill(
                Rectangle(3, 0.5, 15, 5.5), 80,
                [Be(Role.UntrainedLeader), Set(Field.KnownRoutes, 2),
                    new(Field.Impatience, Distribution.Segment, 1, 0, 0, impatient)],
                FieldValues.All(ExitId.Nearest));
            int switched = 0;
            world.Run(600, () =>
                switched += world.Events.ToArray().Count(each => each is { Kind: EventKind.Exited, Y: > 6.5 }));
            return [switched, world.AgentCount == 0 ? world.Time : double.PositiveInfinity];
        });
        (double[] patient, double[] mixed, double[] without) = (Run(0, true), Run(0.5, true), Run(0.5, false));
        return new(
        [
            AtMost("of 80, take the far door: none impatient", patient[0], 0),
            Between("half impatient", mixed[0], 1, 40),
            AtMost("half impatient, with no other door", without[0], 0),
            Below("all out with half impatient, beside none, s", mixed[1], patient[1]),
            Below("all out with no other door, s", without[1], 600),
        ]);
    }

    private static Findings Locks(Lab lab)
    {
        const double FirstLock = 1, SecondLock = 15, Reopening = 60;
        double[] means = lab.Starts().Means(seed =>
        {
            var sketch = new Sketch(53, 19).Put('.', 1, 1, 51, 4).Put('E', 52, 2, 1, 2).Put('E', 6, 18, 2);
            for (int x = 1; x < 52; x += 13)
                sketch.Put('.', x, 6, 12, 12).Put('D', x + 5, 5, 3);
            using World world = NewWorld(seed);
            world.AddPlan(sketch.ToString());
            (int first, int corridor) = (world.FindRoom(new(3, 6)), world.FindRoom(new(3, 1)));
            world.ScheduleDoor(world.FindDoor(new(3.5, 9.2)), false, FirstLock);
            world.ScheduleDoor(world.FindDoor(new(26.2, 1.5)), false, SecondLock);
            world.ScheduleDoor(world.FindDoor(new(3.5, 9.2)), true, Reopening);
            FieldDraw[] people = Led(Role.UntrainedLeader, 0.5);
            AgentId[] occupants = world.Fill(Rectangle(0.5, 3, 6.5, 6.5), 10, people, FieldValues.All(ExitId.Nearest));
            world.Fill(Rectangle(7, 3, 26, 9), 30, people, FieldValues.All(ExitId.Nearest));

            HashSet<AgentId> turned = [], exploring = [], informed = [], knowing = [];
            double allInformed = 0;
            world.Run(900, () =>
            {
                (AgentId Agent, double Room, double Reason)[] all = [.. world.Agents.ToArray()
                    .Zip(world.Numbers(world.Agents, Field.Room), world.Numbers(world.Agents, Field.Reason))];
                turned.UnionWith(
                    all.Where(each => each.Room == corridor && world.Time < Reopening).Select(each => each.Agent));
                exploring.UnionWith(all.Where(each => each.Reason >= (int)Reason.Exploring && world.Time > SecondLock)
                    .Select(each => each.Agent));
                if (world.Time <= Reopening)
                    return;

                // Only those who have been in the first room since, or have met one who has, can know.
                double[] told = [first, .. all.Where(each => informed.Contains(each.Agent)).Select(each => each.Room)];
                informed.UnionWith(all.Where(each => told.Contains(each.Room)).Select(each => each.Agent));
                knowing.UnionWith(
                    all.Where(each => each.Reason <= (int)Reason.Congestion && !informed.Contains(each.Agent))
                    .Select(each => each.Agent));
                allInformed = all.All(each => informed.Contains(each.Agent)) ? allInformed : world.Time - Reopening;
            });
            return [occupants.Share(turned.Contains), exploring.Count, knowing.Count, allInformed, world.AgentCount];
        });
        return new(
        [
            AtLeast("share of the first room who turn to the corridor", means[0], 1),
            Above("people who explore after the second lock", means[1], 0),
            AtMost("people who head for the reopened exit unseen", means[2], 0),
            Above("time until all could know of it, s", means[3], 0), AtMost("people who never leave", means[4], 0),
        ]);
    }

    private static Findings Routes(Lab lab)
    {
        int[] forked = [1, 2, 3, 5, 6, 7, 8, 11], shortest = [8, 7, 5, 4], next = [8, 7, 3, 2, 4];
        using World table = TableWorld(0);
        int[][] RoutesFrom(int room) =>
            [.. table.FindRoomRoutes(table.FindRoom(Island(room)), table.FindRoom(Island(4)), 10)
            .Select(route => route.Select(each => IslandOf(table, each)).ToArray())];
        double Takes(int[] route, int hazard) => lab.Starts().Mean(seed =>
        {
            using World world = TableWorld(seed);
            if (hazard > 0)
                world.AddHazard(new HazardOptions(Island(hazard)));
            Point start = Island(11);
            AgentId[] agent = world.Fill(Rectangle(start.X - 1, start.Y - 1, start.X + 1, start.Y + 1), 1,
                [Be(Role.TrainedLeader)], FieldValues.All(Field.Goal, Island(4).X, Island(4).Y));
            List<int> rooms = [];
            world.Run(60, () => rooms.Add((int)world.Numbers(agent, Field.Room)[0]));
            return rooms.Distinct().Skip(1).Select(room => IslandOf(world, room)).SequenceEqual(route) ? 1 : 0;
        });
        return new(
        [
            AtLeast("of 19 rooms, with the table's number of routes",
                Enumerable.Range(1, 20)
                    .Count(room => room != 4 && RoutesFrom(room).Length == (forked.Contains(room) ? 2 : 1)), 19),
            AtLeast("of room 11's two routes, as in the table",
                RoutesFrom(11).Zip([shortest, next]).Count(each => each.First.SequenceEqual(each.Second)), 2),
            AtLeast("share who take the first", Takes(shortest, 0), 1),
            AtLeast("share who take the second, with room 5 on fire", Takes(next, 5), 1),
        ]);
    }

    /// <summary>The table gives only which rooms join, so they are islands joined by links.</summary>
    private static World TableWorld(ulong seed)
    {
        int[] ends =
        [
            1, 2, 2, 3, 2, 4, 3, 7, 5, 7, 4, 5, 6, 7, 7, 8, 8, 11, 4, 9, 4, 10, 4, 12, 13, 15, 4, 15, 14, 17, 16, 17,
            17, 18, 18, 20, 4, 17, 4, 19,
        ];
        World world = NewWorld(seed);
        foreach (Point middle in Enumerable.Range(1, 20).Select(Island))
            world.AddFloor(Rectangle(middle.X - 1.5, middle.Y - 1.5, middle.X + 1.5, middle.Y + 1.5));
        foreach ((Point from, Point to) in ends.Chunk(2).Select(pair => (Island(pair[0]), Island(pair[1]))))
        {
            Double2 half = (to.Planar - from.Planar).Unit();
            world.AddLink(new LinkOptions(new(from.X + half.X, from.Y + half.Y), new(to.X - half.X, to.Y - half.Y)));
        }
        return world;
    }

    private static Point Island(int room) =>
        Array.IndexOf([1, 2, 3, 6, 20, 9, 4, 5, 7, 8, 10, 12, 15, 13, 11, 19, 17, 14, 16, 18], room) is var place
            ? new Point(5 * (place % 5), 5 * (place / 5)) : default;

    private static int IslandOf(World world, int room) =>
        Enumerable.Range(1, 20).First(each => world.FindRoom(Island(each)) == room);

    private static Findings Rushing(Lab lab)
    {
        FieldDraw[] lost = [Be(Role.UntrainedLeader), Set(Field.KnownRoutes, 0)];
        Findings times = EscapePanic.FasterIsSlower(lab.Starts(), lost);
        return times with { Figures = [.. times.Figures, .. EscapePanic.Arching(lab.Starts(), lost).Figures] };
    }
}
