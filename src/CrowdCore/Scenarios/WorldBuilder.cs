using CrowdCore.Behavior;
using CrowdCore.Json;
using CrowdCore.Population;

namespace CrowdCore.Scenarios;

/// <summary>Fills a new world from a scenario, through the calls that any host has.</summary>
internal sealed class WorldBuilder(World world, string folder, Action<LogLevel, string>? log)
{
    /// <summary>In the order they are built, whatever their order in the file.</summary>
    public static readonly string[] Sections =
    [
        .. PlaceBuilder.Sections, .. AnimationBuilder.Sections, .. ScriptReader.Sections, "groups", "sources", "alarms",
        "incidents", "gauges", "motions",
    ];

    // Left between bodies when a group does not give its spacing, m.
    private const double Elbowroom = 0.05;

    // The numbers below are left for files and hosts to give.
    private const int FirstParty = 1 << 30;

    private readonly PlaceBuilder _places = new(world, folder);
    private readonly AnimationBuilder _animation = new(world, folder, log);
    private readonly Dictionary<string, AgentId[]> _named = [];
    private readonly List<AgentId> _settled = [];
    private ulong _groups;
    private int _parties = FirstParty;

    public void Build(JsonPart root)
    {
        if (root.Find("planning_budget") is { } budget)
            world.SetPlanningBudget((int)budget.Whole(0, int.MaxValue));
        if (root.Find("doorway_width") is { } width)
            world.SetDoorwayWidth(width.Number(0, Wayfinding.Building.WidestDoorway));
        if (root.Find("synthesis_budget") is { } variants)
            world.SetSynthesisBudget((int)variants.Whole(0, int.MaxValue));
        string[] first = [.. PlaceBuilder.Sections, .. AnimationBuilder.Sections];
        AddAll(root, first);
        if (ScriptReader.Sections.Any(section => root.Find(section) is not null))
            world.LoadBehavior(root, _places.RouteNamed);
        AddAll(root, Sections.Except(first).Except(ScriptReader.Sections));
        world.Settle([.. _settled]);
        world.Engine.Events.Clear();
    }

    private void AddAll(JsonPart root, IEnumerable<string> sections)
    {
        foreach (string section in sections)
        {
            foreach (JsonPart item in root.Find(section)?.Items() ?? [])
                item.Blame(() => Add(section, item));
        }
    }

    private FieldDraw[] DrawsOf(JsonPart owner) =>
    [
        .. DrawReader.Read(owner),
        .. ScriptReader.Membership(owner, world.Engine.Behavior.Script, (field, name) =>
            (ulong)name.Blame(() => world.Engine.Animation.Library.Find(field, name.Text()))),
    ];

    private AgentId[] GroupNamed(JsonPart name) => _named.TryGetValue(name.Text(), out AgentId[]? members) ? members
        : throw name.Refusal("must name an earlier group that has somebody in it");

    private object Add(string section, JsonPart item) => section switch
    {
        "groups" => AddGroup(item, _groups++),
        "sources" => AddSource(item),
        "alarms" => AddAlarm(item),
        "incidents" => world.AddIncident(FeelingReader.Incident(item, "center", "start") with
        {
            Center = item["center"].Point(),
            Start = item.Find("start")?.Number() ?? 0,
        }),
        "gauges" => AddGauge(item),
        "clips" or "gaits" or "graphs" => _animation.Add(section, item),
        "motions" => _animation.AddMotion(item, GroupNamed),
        _ => _places.Add(section, item),
    };

    private World AddAlarm(JsonPart alarm)
    {
        alarm.AllowOnly("center", "distance", "must_be_seen", "start", "duration");
        if (alarm.Find("center") is null && alarm.Find("distance") is { } distance)
            throw distance.Refusal("goes only with \"center\"");
        world.AddAlarm(new AlarmOptions
        {
            Center = alarm.Find("center")?.Point(),
            Distance = alarm.Find("distance")?.Number() ?? new AlarmOptions().Distance,
            MustBeSeen = alarm.Find("must_be_seen")?.Flag() ?? false,
            Start = alarm.Find("start")?.Number() ?? 0,
            Duration = alarm.Find("duration")?.Number() ?? 0,
        });
        return world;
    }

    private GaugeId AddGauge(JsonPart gauge)
    {
        string[] own = ["kind", "name", "cell_size", "every_floor"];
        var kind = (GaugeKind)gauge["kind"].Choice(["", "line", "area", "map"]);
        var options = new GaugeOptions(
            kind, gauge.KeysBut(own).Any() ? OutlineReader.Read(gauge, folder, own) : null);
        return world.AddGauge(options with
        {
            Name = gauge.Find("name")?.Text() ?? "",
            CellSize = gauge.Find("cell_size")?.Number() ?? options.CellSize,
            IsOnEveryFloor = gauge.Find("every_floor")?.Flag() ?? false,
        });
    }

    private SourceId AddSource(JsonPart source)
    {
        source.AllowOnly(
            ["region", "rate", "count", "start", "exit", "goal", "route", "preset", "fields",
                .. ScriptReader.MembershipKeys]);
        return world.AddSource(new SourceOptions(OutlineReader.Read(source["region"], folder))
        {
            Rate = source["rate"].Number(),
            Count = source.Find("count")?.Whole(1, (long)1e12) ?? 0,
            Start = source.Find("start")?.Number() ?? 0,
            Exit = source.Find("exit") is { } exit ? world.FindExit(exit.Text()) : default,
            Goal = source.Find("goal")?.Point(),
            Route = source.Find("route") is { } route ? _places.RouteNamed(route) : default,
            Fields = DrawsOf(source),
        });
    }

    private AgentId[] AddGroup(JsonPart group, ulong number)
    {
        string[] destinations = ["exit", "goal", "goal_region", "route", "follow", "preferred_velocity"];
        group.AllowOnly(
            ["name", "party_size", "count", "region", "spacing", "positions", "guardian", "preset", "fields",
                "situations", "settled", .. ScriptReader.MembershipKeys, .. destinations]);
        FieldDraw[] draws = DrawsOf(group);
        double spacing = group.Find("spacing")?.Number() ?? 2 * world.Engine.Roster.GreatestRadius(draws) + Elbowroom;
        int party = (int)(group.Find("party_size")?.Whole(1, 1000) ?? 1);
        Point[] starts = Starts(group, spacing, number, party);
        FieldValues[] destination = group.OneOf(destinations) switch
        {
            "exit" => [FieldValues.All(world.FindExit(group["exit"].Text()))],
            "goal" => Goals(group, [.. Enumerable.Repeat(group["goal"].Point(), starts.Length)]),
            "goal_region" => Goals(group, [.. world.Scatter(
                    (starts.Length + party - 1) / party, OutlineReader.Read(group["goal_region"], folder), spacing,
                    ~number, null, avoidAgents: false)
                .SelectMany(goal => Enumerable.Repeat(goal, party)).Take(starts.Length)]),
            "route" => [FieldValues.All(_places.RouteNamed(group["route"]))],
            "follow" => [FieldValues.Following(GroupNamed(group["follow"])[0])],
            "preferred_velocity" => [FieldValues.All(Field.PreferredVelocity, group["preferred_velocity"].Numbers(2))],
            _ => [],
        };
        int[] parties = [.. starts.Select((_, nth) => _parties + nth / party)];
        _parties += starts.Length;
        AgentId[] agents = world.Spawn(starts.Length,
        [
            .. Places(group, starts, Field.Position, Field.Elevation),
            .. destination,
            .. FieldDraws.ForBatch(
                draws, world.Seed, number, [.. starts.Select((_, nth) => (long)nth)],
                field => Array.ConvertAll(starts, _ => FieldInfo.Of(field).Default)),
            .. party > 1 ? [FieldValues.Each(Field.Party, parties)] : Array.Empty<FieldValues>(),
        ]);
        if (group.Find("guardian") is { } guardian && GroupNamed(guardian) is var guardians)
        {
            world.Write(agents, FieldValues.Each(
                Field.Guardian, [.. agents.Select((_, nth) => guardians[nth % guardians.Length].Value)]));
        }
        foreach (JsonPart situation in group.Find("situations")?.OneOrMore() ?? [])
        {
            world.JoinSituation(
                world.ListSituations(situation.Blame(() => world.FindName(NameKind.Situation, situation.Text())))
                    is [var first, ..] ? first : throw situation.Refusal("names a template"),
                agents);
        }
        if (group.Find("settled")?.Flag() == true)
            _settled.AddRange(agents);
        return group.Find("name") is not { } name || agents.Length == 0 || _named.TryAdd(name.Text(), agents)
            ? agents
            : throw name.Refusal("is taken");
    }

    private Point[] Starts(JsonPart group, double spacing, ulong number, int party)
    {
        if (group.Find("positions") is { } positions)
        {
            group.OneOf("positions", "count", "region");
            return Array.ConvertAll(positions.Items(), position => position.Point());
        }
        Outline? region = group.Find("region") is { } drawn ? OutlineReader.Read(drawn, folder) : null;
        Point[] starts = world.Scatter((int)group["count"].Whole(0, Limits.Agents), region, spacing, number);
        return party == 1 ? starts
            : [.. starts.OrderBy(Strip).ThenBy(start => Strip(start) % 2 == 0 ? start.X : -start.X)];

        // To and fro in strips, so that a party starts close together.
        static double Strip(Point start) => Math.Floor(start.Y / 2);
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
}
