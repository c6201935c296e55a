using CrowdCore.Population;

namespace CrowdCore.Scenarios;

/// <summary>Fills a new world from a scenario, through the calls that any host has.</summary>
internal sealed class WorldBuilder(World world, string folder)
{
    /// <summary>In the order they are built, whatever their order in the file.</summary>
    public static readonly string[] Sections = ["floors", "obstacles", "walls", "exits", "groups", "sources"];

    // Left between bodies when a group does not give its spacing, m.
    private const double Elbowroom = 0.05;

    private ulong _groups;

    public void Build(JsonPart root)
    {
        foreach (string section in Sections)
        {
            foreach (JsonPart item in root.Find(section)?.Items() ?? [])
                item.Blame(() => Add(section, item));
        }
    }

    private object Add(string section, JsonPart item) => section switch
    {
        "floors" => world.AddFloor(OutlineReader.Read(item, folder)),
        "obstacles" => world.AddObstacle(OutlineReader.Read(item, folder)),
        "walls" => world.AddWall(
            OutlineReader.Read(item, folder, "thickness"), item.Find("thickness")?.Number() ?? 0.1),
        "exits" => world.AddExit(OutlineReader.Read(item, folder, "name"), item.Find("name")?.Text() ?? ""),
        "groups" => AddGroup(item, _groups++),
        _ => AddSource(item),
    };

    private SourceId AddSource(JsonPart source)
    {
        source.AllowOnly("region", "rate", "count", "start", "exit", "goal", "fields");
        return world.AddSource(new SourceOptions(OutlineReader.Read(source["region"], folder))
        {
            Rate = source["rate"].Number(),
            Count = source.Find("count")?.Whole(1, (long)1e12) ?? 0,
            StartTime = source.Find("start")?.Number() ?? 0,
            Exit = source.Find("exit") is { } exit ? world.FindExit(exit.Text()) : default,
            Goal = source.Find("goal")?.Point(),
            Fields = DrawReader.Read(source.Find("fields")),
        });
    }

    private AgentId[] AddGroup(JsonPart group, ulong number)
    {
        string[] destinations = ["exit", "goal", "goal_region", "preferred_velocity"];
        group.AllowOnly(["count", "region", "spacing", "positions", "fields", .. destinations]);
        FieldDraw[] draws = DrawReader.Read(group.Find("fields"));
        double spacing = group.Find("spacing")?.Number() ?? 2 * FieldDraws.Greatest(draws, Field.Radius) + Elbowroom;
        Point[] starts = Starts(group, spacing, number);
        FieldValues[] destination = group.OneOf(destinations) switch
        {
            "exit" => [FieldValues.All(world.FindExit(group["exit"].Text()))],
            "goal" => Goals(group, [.. Enumerable.Repeat(group["goal"].Point(), starts.Length)]),
            "goal_region" => Goals(group, world.Scatter(
                starts.Length, OutlineReader.Read(group["goal_region"], folder), spacing, ~number, avoidAgents: false)),
            "preferred_velocity" => [FieldValues.All(Field.PreferredVelocity, group["preferred_velocity"].Numbers(2))],
            _ => [],
        };
        return world.Spawn(starts.Length,
        [
            .. Places(group, starts, Field.Position, Field.Elevation),
            .. destination,
            .. draws.Select(draw => Sampled(draw, number, starts.Length)),
        ]);
    }

    private Point[] Starts(JsonPart group, double spacing, ulong number)
    {
        if (group.Find("positions") is { } positions)
        {
            group.OneOf("positions", "count", "region");
            return Array.ConvertAll(positions.Items(), position => position.Point());
        }
        Outline? region = group.Find("region") is { } drawn ? OutlineReader.Read(drawn, folder) : null;
        return world.Scatter((int)group["count"].Whole(0, Limits.Agents), region, spacing, number);
    }

    private static FieldValues[] Goals(JsonPart group, Point[] goals) =>
        Places(group, goals, Field.Goal, Field.GoalElevation);

    private static FieldValues[] Places(JsonPart group, Point[] points, Field planar, Field elevation)
    {
        FieldValues pairs = FieldValues.Each(planar, points.SelectMany(point => new[] { point.X, point.Y }).ToArray());
        if (points.All(point => point.Elevation is null))
            return [pairs];
        return points.All(point => point.Elevation is not null)
            ? [pairs, FieldValues.Each(elevation, Array.ConvertAll(points, point => point.Elevation!.Value))]
            : throw group.Refusal("must give an elevation with every position, or with none");
    }

    private FieldValues Sampled(FieldDraw draw, ulong group, int count)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(i => FieldDraws.Sample(draw, world.Seed, group, i))];
        return FieldInfo.Of(draw.Field).Type == DataType.I32
            ? FieldValues.Each(draw.Field, Array.ConvertAll(values, value => (int)value))
            : FieldValues.Each(draw.Field, values);
    }
}
