using CrowdCore.Numerics;

namespace CrowdCore.Cli.Validation;

/// <summary>Short ways to build and read the worlds of the checks.</summary>
internal static class Scenes
{
    public static FieldDraw[] Calm => [.. Presets.Of("calm")];

    public static FieldDraw[] Panic => [.. Presets.Of("panic")];

    public static World NewWorld(ulong seed, double timeStep = 0.1) =>
        new(new WorldOptions { Seed = seed, TimeStep = timeStep });

    public static FieldDraw Set(Field field, double value) => new(field, Distribution.Constant, value);

    public static Outline Rectangle(double x0, double y0, double x1, double y1) =>
        Outline.FromPolygon([x0, y0, x1, y0, x1, y1, x0, y1]);

    public static FieldValues Each(Field field, IEnumerable<Double2> points) =>
        FieldValues.Each(field, points.SelectMany(point => new[] { point.X, point.Y }).ToArray());

    public static AgentId[] Add(
        this World world, IEnumerable<Double2> points, FieldDraw[] people, params FieldValues[] values)
    {
        Double2[] places = [.. points];
        AgentId[] agents = world.Spawn(places.Length, Each(Field.Position, places));
        world.Draw(agents, people);
        world.Write(agents, values);
        return agents;
    }

    public static AgentId[] Fill(
        this World world, Outline? region, int count, FieldDraw[] people, params FieldValues[] values)
    {
        double spacing = 2.25 * Population.FieldDraws.Greatest(people, Field.Radius);
        return world.Add(world.Scatter(count, region, spacing).Select(point => point.Planar), people, values);
    }

    public static Double2[] Pairs(this World world, ReadOnlySpan<AgentId> agents, Field field = Field.Position) =>
        [.. world.Numbers(agents, field).Chunk(2).Select(pair => new Double2(pair[0], pair[1]))];

    public static int Count(this World world, EventKind kind) =>
        world.Events.ToArray().Count(happened => happened.Kind == kind);

    /// <summary>Steps for a time, or until nobody is left, and calls the watcher after each step.</summary>
    public static void Run(this World world, double seconds, Action? watch = null)
    {
        for (long steps = (long)Math.Round(seconds / world.TimeStep);
            steps > 0 && (world.AgentCount > 0 || world.PendingAgents != 0); steps--)
        {
            world.Step();
            watch?.Invoke();
        }
    }

    public static double Deviation(this IReadOnlyCollection<double> values) =>
        values.Average() is var mean ? Math.Sqrt(values.Average(value => (value - mean) * (value - mean))) : 0;

    public static double Share<T>(this IEnumerable<T> items, Func<T, bool> holds) =>
        items.Average(item => holds(item) ? 1.0 : 0);
}
