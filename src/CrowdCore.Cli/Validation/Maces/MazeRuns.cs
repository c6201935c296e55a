using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>When 90% had left and when all had, s; infinite if they never did.</summary>
internal readonly record struct Escape(double Most, double All);

/// <summary>
/// The set-up of the experiments in Pelechano, Allbeck and Badler, "Virtual Crowds": two random mazes and one like a
/// building, each of 100 rooms with 8 blocked and two exits. Their layouts are lost, so these are ours.
/// </summary>
internal static class MazeRuns
{
    private const double Patience = 7200;

    private static Maze RandomMaze { get; } = new(10, 10) { Seed = 1, Hazards = 8 };

    public static string[] Plans => [RandomMaze.ToPlan(), (RandomMaze with { Seed = 2 }).ToPlan(), Offices()];

    /// <summary>25 for the usual 20 seeds.</summary>
    public static Lab Starts(this Lab lab) => lab with { Seeds = (5 * lab.Seeds + 3) / 4 };

    /// <summary>Every start on each of the three plans.</summary>
    public static T[] OnEachPlan<T>(this Lab lab, Func<string, ulong, T> run) =>
        [.. Plans.SelectMany(plan => lab.Starts().Each(seed => run(plan, seed)))];

    public static FieldDraw Be(Role role) => Set(Field.Role, (int)role);

    /// <summary>Followers, but for a share of leaders.</summary>
    public static FieldDraw[] Led(Role leaders, double share) =>
        [Be(Role.Follower), new(Field.Role, Distribution.Segment, (int)leaders, 0, 0, share)];

    /// <summary>People start at random in the rooms from which there is a way out.</summary>
    public static World Populate(string plan, ulong seed, int count, FieldDraw[] people)
    {
        World world = NewWorld(seed);
        world.AddPlan(plan);
        (IReadOnlyList<RoomInfo> rooms, IReadOnlyList<PortalInfo> portals) = (world.ListRooms(), world.ListPortals());
        HashSet<int> free = [0];
        for (int before = 0; before < free.Count;)
        {
            before = free.Count;
            free.UnionWith([.. portals.Where(portal => free.Contains(portal.From) || free.Contains(portal.To))
                .SelectMany(portal => new[] { portal.From, portal.To })
                .Where(room => room > 0 && !rooms[room - 1].IsHazardous)]);
        }
        world.Add(
            world.Scatter(2 * count + 50).Where(point => free.Contains(world.FindRoom(point))).Take(count)
                .Select(point => point.Planar),
            people, FieldValues.All(ExitId.Nearest));
        return world;
    }

    public static Escape Evacuate(string plan, ulong seed, int count, FieldDraw[] people, Action<World>? watch = null)
    {
        using World world = Populate(plan, seed, count, people);
        double most = double.PositiveInfinity;
        world.Run(Patience, () =>
        {
            most = world.AgentCount <= count / 10 ? Math.Min(most, world.Time) : most;
            watch?.Invoke(world);
        });
        return new Escape(most, world.AgentCount == 0 ? world.Time : double.PositiveInfinity);
    }

    public static Escape[] Evacuate(this Lab lab, int count, params FieldDraw[] people) =>
        lab.OnEachPlan((plan, seed) => Evacuate(plan, seed, count, people));

    public static double Time(this Escape[] runs) => runs.Average(run => run.All);

    public static Figure[] Times(this Escape[] runs, string name) =>
        [Figure.Noted($"{name}: 90% out, s", runs.Average(run => run.Most)),
            Figure.Noted($"{name}: all out, s", runs.Time())];

    /// <summary>
    /// The mean over its standard error. Beyond 1.67 it differs from zero at 95%, one-sided, for 75 runs.
    /// </summary>
    public static double Significance(this IEnumerable<double> differences) => differences.ToArray() is var all
        ? all.Average() * Math.Sqrt(all.Length - 1) / Math.Max(all.Deviation(), 1e-9) : 0;

    /// <summary>Three corridors of four parts, with 84 offices, between two cross corridors of two parts.</summary>
    public static string Offices(int exitSquares = 3)
    {
        const int Office = 9, Wing = 23, Length = 14 * Office;
        var sketch = new Sketch(Length + 11, 3 * Wing + 1);
        sketch.Put('.', 1, 1, 4, 3 * Wing - 1).Put('.', Length + 6, 1, 4, 3 * Wing - 1);
        for (int y = 0; y < 3 * Wing; y += Wing)
        {
            sketch.Put('.', 6, y + 10, Length - 1, 4);
            foreach (int x in (int[])[0, 3, 7, 11, 14])
                sketch.Put('D', 5 + x * Office, y + 10, 1, 4);
            for (int x = 6; x < Length; x += Office)
                sketch.Put('.', x, y + 1, 8, 8).Put('D', x + 2, y + 9, 2).Put('.', x, y + 15, 8, 8)
                    .Put('D', x + 4, y + 14, 2);
        }
        sketch.Put('D', 1, Wing, 4).Put('D', Length + 6, 2 * Wing, 4).Put('E', 1, 0, exitSquares)
            .Put('E', Length + 10 - exitSquares, 3 * Wing, exitSquares);
        (int, int)[] hazards = [(1, 11), (12, 34), (9, 57), (0, 4), (2, 18), (13, 27), (12, 41), (8, 64)];
        foreach ((int x, int y) in hazards)
            sketch.Put('!', 9 + x * Office, y);
        return sketch.ToString();
    }
}
