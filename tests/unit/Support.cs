using CrowdCore.Numerics;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace CrowdCore.Tests;

internal static class Support
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A file of the public data sets, which are not part of the project.</summary>
    public static string Data(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "../shared/data", name));
        if (Path.Exists(path))
            return path;
        if (Environment.GetEnvironmentVariable("CI") is not (null or ""))
            Assert.Fail($"CI needs the data, and {path} is missing");
        throw new IgnoreException($"skipped: {path} is missing");
    }

    /// <summary>Runs a property on the same seeds every time, and names the one that fails.</summary>
    public static void ForSeeds(int count, Action<Random> property)
    {
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch
            {
                TestContext.Out.WriteLine($"Failed with seed {seed}.");
                throw;
            }
        }
    }

    public static double Between(this Random random, double min, double max) => min + (max - min) * random.NextDouble();

    public static Double2 InSquare(this Random random, double min, double max) =>
        new((float)random.Between(min, max), (float)random.Between(min, max));

    public static FieldValues Each(Field field, IEnumerable<Double2> points) =>
        FieldValues.Each(field, points.SelectMany(point => new[] { point.X, point.Y }).ToArray());

    public static FieldValues Each(Field field, IEnumerable<Point> points) =>
        Each(field, points.Select(point => point.Planar()));

    public static Double2 Planar(this Point point) => new(point.X, point.Y);

    public static Outline Rectangle(double x0, double y0, double x1, double y1, double elevation = 0) =>
        Outline.FromPolygon([x0, y0, x1, y0, x1, y1, x0, y1], elevation: elevation);

    public static Double2[] Pairs(this World world, ReadOnlySpan<AgentId> agents, Field field = Field.Position)
    {
        double[] numbers = new double[2 * agents.Length];
        world.Read(agents, field, numbers);
        return [.. numbers.Chunk(2).Select(pair => new Double2(pair[0], pair[1]))];
    }

    public static TravelState[] States(this World world, ReadOnlySpan<AgentId> agents)
    {
        int[] states = new int[agents.Length];
        world.Read(agents, Field.TravelState, states);
        return Array.ConvertAll(states, state => (TravelState)state);
    }

    public static AgentId SpawnAt(this World world, double x, double y, params FieldValues[] values) =>
        world.Spawn(1, [FieldValues.All(Field.Position, x, y), .. values])[0];

    /// <summary>Returns the seconds it took, or infinity.</summary>
    public static double RunUntil(this World world, double seconds, Func<bool> done)
    {
        for (double start = world.Time; world.Time - start < seconds;)
        {
            world.Step();
            if (done())
                return world.Time - start;
        }
        return double.PositiveInfinity;
    }

    public static double Length(this IReadOnlyList<Point> path) =>
        path.Zip(path.Skip(1), (a, b) => (b.Planar() - a.Planar()).Length).Sum();

    public static CrowdCoreException Refusal(Action call) => Assert.Throws<CrowdCoreException>(() => call())!;

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CrowdCore.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
