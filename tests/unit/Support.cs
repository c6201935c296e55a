using CrowdCore.Numerics;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace CrowdCore.Tests;

internal static class Support
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Seeds for each fuzzer. Set CROWDCORE_FUZZ for a longer run.</summary>
    public static int FuzzRounds =>
        int.TryParse(Environment.GetEnvironmentVariable("CROWDCORE_FUZZ"), out int n) ? n : 40;

    /// <summary>A file of the public data sets, which are not part of the project.</summary>
    public static string Data(string name) => Needed($"../shared/data/{name}");

    public static string Needed(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Root, name));
        if (Path.Exists(path))
            return path;
        if (Environment.GetEnvironmentVariable("CI") is not (null or ""))
            Assert.Fail($"CI needs {path}");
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
        Each(field, points.Select(point => point.Planar));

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
        path.Zip(path.Skip(1), (a, b) => (b.Planar - a.Planar).Length).Sum();

    public static CrowdCoreException Refusal(Action call) => Assert.Throws<CrowdCoreException>(() => call())!;

    /// <summary>Changes a few bytes or words, often to the values that break parsers.</summary>
    public static void Mutate(Span<byte> bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Length / 4) * 4, old = BitConverter.ToInt32(bytes[at..]);
            int[] words =
            [
                0, -1, 1, int.MaxValue, int.MinValue, 0x7FC00000, 0x7FF00000, old + 1, old - 1, old + 4, old - 4,
                old ^ 1 << random.Next(32), random.Next(),
                    BitConverter.ToInt32(bytes[(random.Next(bytes.Length / 4) * 4)..]),
            ];
            BitConverter.TryWriteBytes(bytes[at..], words[random.Next(words.Length)]);
        }
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CrowdCore.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("crowdcore");

    public string File(string name) => Path.Combine(_folder.FullName, name);

    public void Dispose() => _folder.Delete(recursive: true);
}
