using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The scenes in which traits are seen. All walk by HiDAC, as in the source, whose layouts are lost.</summary>
internal static class TraitScenes
{
    private const string Visit = """
        { "zones": [{ "name": "paintings", "rectangle": [2, 10, 22, 11.5] }],
          "behaviors": [{ "name": "visit", "states": [
            { "name": "decide", "next": [{ "if": { "field": "curiosity" }, "to": "walk" }, { "to": "leave" }] },
            { "name": "walk", "do": { "add": "curiosity", "by": -1 }, "go": { "zone": "paintings" },
              "next": { "if": { "any": ["arrived", { "after": 30 }] }, "to": "look" } },
            { "name": "look", "go": "stay", "next": { "if": { "after": 4 }, "to": "decide" } },
            { "name": "leave", "go": { "exit": "nearest" } }] }] }
        """;

    /// <summary>The traits that are not named are ordinary.</summary>
    public static FieldDraw[] People(params (Field Trait, double Mean)[] traits) =>
    [
        Set(Field.Model, (int)SteeringModel.Hidac), Set(Field.MaxSpeed, 3), .. Presets.Of("ordinary"),
        .. traits.Select(each => new FieldDraw(each.Trait, Distribution.Normal, each.Mean, 0.1, 0, 1)),
    ];

    /// <summary>The mean time at which each group of ten leaves a museum.</summary>
    public static double[] Museum(ulong seed, params double[] openness)
    {
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, 0, 24, 12));
        world.AddExit(Line(24, 1, 24, 4), "");
        world.LoadBehavior(Visit);
        AgentId[][] groups = Array.ConvertAll(openness, mean =>
            world.Fill(Rectangle(0, 0, 6, 6), 10, People((Field.Openness, mean)), FieldValues.All(Field.State, 1)));
        var log = new Chronicle(world);
        world.Run(900, log.Watch);
        return Array.ConvertAll(groups, log.MeanExit);
    }

    /// <summary>For 320 extroverts and 80 introverts: when they come near, and how they end up and push.</summary>
    public static (double Arrival, double Distance, double Pushes, double Gap)[] Attraction(ulong seed)
    {
        const double Near = 8;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(-25, -25, 25, 25));
        Point[] ring = [.. world.Scatter(900).Where(point => point.Planar.Length is > 12 and < 25).Take(400)];
        AgentId[][] groups =
        [
            world.Place(ring[..320], People((Field.Extroversion, 0.9))),
            world.Place(ring[320..], People((Field.Extroversion, 0.1))),
        ];
        world.AddIncident(new IncidentOptions(new Point(0, 0)) { Distance = 30, Attraction = 1, ArrivalDistance = 1 });
        (var log, Dictionary<AgentId, double> arrivals) = (new Chronicle(world), []);
        world.Run(40, () =>
        {
            log.Watch();
            foreach ((AgentId agent, Double2 at) in world.Agents.ToArray().Zip(world.Pairs(world.Agents)))
                _ = at.Length < Near && arrivals.TryAdd(agent, world.Time);
        });
        Double2[] all = world.Pairs(world.Agents);
        return Array.ConvertAll(groups, group => (
            group.Average(agent => arrivals.GetValueOrDefault(agent, world.Time)),
            world.Pairs(group).Average(at => at.Length), log.MeanPushes(group),
            world.Pairs(group).Average(at => all.Where(other => other != at).Min(other => (other - at).Length))));
    }

    /// <summary>
    /// Two groups swap ends of a hall. Returns when it stopped, and how many were in its middle half.
    /// </summary>
    public static (double Time, int Left, int InMiddle) Crossing(ulong seed, double manners, double seconds)
    {
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, 0, 30, 8));
        FieldDraw[] people = People((Field.Agreeableness, manners), (Field.Conscientiousness, manners));
        world.Fill(Rectangle(1, 0, 10, 8), 60, people, FieldValues.All(world.AddExit(Line(30, 0, 30, 8), "")));
        world.Fill(Rectangle(20, 0, 29, 8), 60, people, FieldValues.All(world.AddExit(Line(0, 0, 0, 8), "")));
        world.Run(seconds);
        return (world.Time, world.AgentCount, world.Pairs(world.Agents).Count(at => at.X is > 7.5 and < 22.5));
    }

    /// <summary>Groups are mixed in a room, perhaps hear an alarm, and leave by a door of 1 m.</summary>
    public static (double Panic, double Pushes, double Exit)[] Door(
        ulong seed, bool isAlarmed, params (int Count, FieldDraw[] People)[] kinds)
    {
        using World world = NewWorld(seed);
        world.AddFloor(Outline.FromPolygon([0, 0, 8, 0, 8, 2.5, 9, 2.5, 9, 3.5, 8, 3.5, 8, 6, 0, 6]));
        ExitId door = world.AddExit(Line(9, 2.5, 9, 3.5), "");
        AgentId[][] groups =
            Array.ConvertAll(
                kinds, kind => world.Fill(Rectangle(0, 0, 4, 6), kind.Count, kind.People, FieldValues.All(door)));
        if (isAlarmed)
            world.AddAlarm(new AlarmOptions());
        var log = new Chronicle(world);
        world.Run(300, log.Watch);
        return Array.ConvertAll(groups, group => (log.MeanPanic(group), log.MeanPushes(group), log.MeanExit(group)));
    }

    /// <summary>
    /// Twenty-four come one by one to a dispenser, where each drinks for 3 s. Every third is disorderly. Returns how
    /// many earlier comers the orderly and the disorderly are served before, on average.
    /// </summary>
    public static (double Orderly, double Disorderly) Dispenser(ulong seed)
    {
        const int Comers = 24;
        const double Joining = 1.5, Drinking = 3;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, -4, 22, 4));
        world.AddIncident(new(new Point(0.3, 0)) { Distance = 30, Attraction = 1, ArrivalDistance = 0.3 });
        (List<AgentId> came, List<AgentId> served, double since) = ([], [], 0);
        while (served.Count < Comers && world.Time < 600)
        {
            if (came.Count < Comers && world.Time >= Joining * came.Count)
            {
                double manners = came.Count % 3 == 2 ? 0.1 : 0.9;
                came.AddRange(world.Place(
                    [new Point(21, 0)], People((Field.Agreeableness, manners), (Field.Conscientiousness, manners)),
                    FieldValues.All(Field.Heading, Math.PI)));
            }
            world.Step();
            (AgentId agent, Double2 at) = world.Agents.ToArray().Zip(world.Pairs(world.Agents))
                .DefaultIfEmpty((default, new Double2(99, 0))).MinBy(each => (each.Item2 - new Double2(0.3, 0)).Length);
            since = (at - new Double2(0.3, 0)).Length < 0.6 ? since : world.Time;
            if (world.Time - since < Drinking)
                continue;
            world.Remove([agent]);
            served.Add(agent);
            since = world.Time;
        }
        double Overtaken(bool isOrderly) => came.Where((_, nth) => nth % 3 != 2 == isOrderly)
            .Average(agent =>
                served.SkipWhile(each => each != agent).Count(later => came.IndexOf(later) < came.IndexOf(agent)));
        return served.Count < Comers ? (double.NaN, double.NaN) : (Overtaken(true), Overtaken(false));
    }

    /// <summary>Pairs meet head on, far from each other. Returns the share who pass on their right.</summary>
    public static double RightPasses(ulong seed, FieldDraw[] people)
    {
        const int Pairs = 30;
        using World world = NewWorld(seed);
        AgentId[] Walkers(double from) => world.Add(
            Enumerable.Range(0, Pairs).Select(nth => new Double2(from, 10 * nth)), people,
            Each(Field.Goal, Enumerable.Range(0, Pairs).Select(nth => new Double2(-from, 10 * nth))));
        (AgentId[] eastward, AgentId[] westward, Dictionary<int, bool> passes) = (Walkers(-5), Walkers(5), []);
        world.Run(20, () =>
        {
            foreach ((int nth, (Double2 east, Double2 west)) in world.Pairs(eastward).Zip(world.Pairs(westward))
                .Index())
                _ = east.X > west.X && passes.TryAdd(nth, east.Y < west.Y);
        });
        return passes.Values.Count(isRight => isRight) / (double)Pairs;
    }

    /// <summary>Who left when, pushed how often, and was in panic for how long.</summary>
    private sealed class Chronicle(World world)
    {
        private readonly Dictionary<AgentId, double> _exits = [], _pushes = [], _panic = [];

        public void Watch()
        {
            foreach (WorldEvent happened in world.Events)
            {
                if (happened.Kind == EventKind.Exited)
                    _exits[happened.Agent] = world.Time;
                if (happened.Kind == EventKind.Pushed)
                    _pushes[new(happened.Subject)] = _pushes.GetValueOrDefault(new(happened.Subject)) + 1;
            }
            foreach ((AgentId agent, double level) in world.Agents.ToArray()
                .Zip(world.Numbers(world.Agents, Field.Panic)))
                _panic[agent] = _panic.GetValueOrDefault(agent) + (level > 0.5 ? world.TimeStep : 0);
        }

        public double MeanExit(AgentId[] group) => group.Average(agent => _exits.GetValueOrDefault(agent, double.NaN));

        public double MeanPushes(AgentId[] group) => group.Average(_pushes.GetValueOrDefault);

        public double MeanPanic(AgentId[] group) => group.Average(_panic.GetValueOrDefault);
    }
}
