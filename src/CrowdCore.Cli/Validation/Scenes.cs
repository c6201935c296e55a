using System.Text.Json.Nodes;
using CrowdCore.Numerics;

namespace CrowdCore.Cli.Validation;

/// <summary>Short ways to build and read the worlds of the checks.</summary>
internal static class Scenes
{
    public static FieldDraw[] Calm => [.. Presets.Of("calm")];

    public static FieldDraw[] Panic => [.. Presets.Of("panic")];

    /// <summary>
    /// The two local planners of the PedVO dissertation, with its bodies and none of its mechanisms on. Its author set
    /// Helbing's range to 0.015 m in Menge; ours goes down to 0.02.
    /// </summary>
    public static FieldDraw[] Orca =>
        [Set(Field.Model, (int)SteeringModel.Orca), Set(Field.Radius, 0.19), Set(Field.Speed, 1.34)];
    public static FieldDraw[] Helbing =>
        [.. Presets.Of("social_force_panic"), Set(Field.Radius, 0.19), Set(Field.Speed, 1.34), Set(Field.MaxSpeed, 2),
            Set(Field.ForceRange, 0.02)];

    public static FieldDraw Turn(Field field, bool on) => Set(field, (int)(on ? Switch.On : Switch.Off));

    /// <summary>One of the sample scenarios that are built in, perhaps with some of its JSON changed.</summary>
    public static World Sample(string name, ulong seed, Action<JsonNode>? change = null)
    {
        using Stream file = typeof(Scenes).Assembly.GetManifestResourceStream(name)!;
        JsonNode json = JsonNode.Parse(file)!;
        change?.Invoke(json);
        return FromJson(json.ToJsonString(), seed);
    }

    public static World FromJson(string json, ulong seed)
    {
        var scenario = Scenario.Parse(json);
        return scenario.CreateWorld(scenario.Options with { Seed = seed });
    }

    /// <summary>Sets a key, wherever it occurs.</summary>
    public static void Replace(this JsonNode json, string key, JsonNode value)
    {
        foreach (JsonObject owner in json.Objects().Where(owner => owner.ContainsKey(key)).ToArray())
            owner[key] = value.DeepClone();
    }

    /// <summary>Removes keys, wherever they occur.</summary>
    public static void Remove(this JsonNode json, params string[] keys)
    {
        foreach (JsonObject owner in json.Objects().ToArray())
            Array.ForEach(keys, key => owner.Remove(key));
    }

    /// <summary>By rising handle.</summary>
    public static AgentId[] OfClass(this World world, string name) =>
    [
        .. world.Agents.ToArray().Zip(world.Numbers(world.Agents, Field.PopulationClass))
            .Where(agent => agent.Second == world.FindName(NameKind.Class, name))
            .Select(agent => agent.First).OrderBy(agent => agent.Value),
    ];

    /// <summary>The wall-clock time of a call, s.</summary>
    public static double Timed(Action call)
    {
        long start = System.Diagnostics.Stopwatch.GetTimestamp();
        call();
        return System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static World NewWorld(ulong seed, double timeStep = 0.1) =>
        new(new WorldOptions { Seed = seed, TimeStep = timeStep });

    public static FieldDraw Set(Field field, double value) => new(field, Distribution.Constant, value);

    public static Outline Rectangle(double x0, double y0, double x1, double y1, double elevation = 0) =>
        Outline.FromPolygon([x0, y0, x1, y0, x1, y1, x0, y1], elevation: elevation);

    public static Outline Line(double x0, double y0, double x1, double y1, double elevation = 0) =>
        Outline.FromLines([x0, y0, x1, y1], elevation: elevation);

    public static FieldValues[] To(Point goal) =>
        [FieldValues.All(Field.Goal, goal.X, goal.Y), FieldValues.All(Field.GoalElevation, goal.Elevation ?? 0)];

    /// <summary>
    /// The mean of a figure must rise from each setting to the next. The name has {0} for the setting.
    /// </summary>
    public static Findings Rising(string name, double[] settings, Lab lab, Func<ulong, double, double> run)
    {
        double[] means = Array.ConvertAll(settings, setting => lab.Mean(seed => run(seed, setting)));
        return new([.. settings.Select((setting, nth) =>
            Figure.Above(string.Format(null, name, setting), means[nth], nth == 0 ? 0 : means[nth - 1]))]);
    }

    public static FieldValues Each(Field field, IEnumerable<Double2> points) =>
        FieldValues.Each(field, points.SelectMany(point => new[] { point.X, point.Y }).ToArray());

    public static AgentId[] Add(
        this World world, IEnumerable<Double2> points, FieldDraw[] people, params FieldValues[] values) =>
        world.Place(points.Select(point => new Point(point.X, point.Y)).ToArray(), people, values);

    public static AgentId[] Place(this World world, Point[] places, FieldDraw[] people, params FieldValues[] values)
    {
        AgentId[] agents = world.Spawn(places.Length,
        [
            Each(Field.Position, places.Select(place => place.Planar)),
            .. places is [{ Elevation: not null }, ..]
                ? [FieldValues.Each(Field.Elevation, Array.ConvertAll(places, place => place.Elevation ?? 0))]
                : Array.Empty<FieldValues>(),
        ]);
        world.Draw(agents, people);
        world.Write(agents, values);
        return agents;
    }

    public static AgentId[] Fill(
        this World world, Outline? region, int count, FieldDraw[] people, params FieldValues[] values) => world.Place(
        world.Scatter(count, region, 2.25 * Population.FieldDraws.Greatest(people, Field.Radius)), people, values);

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

    private static IEnumerable<JsonObject> Objects(this JsonNode? json) => json switch
    {
        JsonObject members => [members, .. members.SelectMany(member => member.Value.Objects())],
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };
}
