using System.Text.Json.Nodes;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>Sung's claims of how time and memory grow. They are timed, so the machine should be quiet.</summary>
internal static class SituationCosts
{
    private const int Steps = 2000, Turns = 25;

    // People to a square metre of floor, at Sung's density of 1.
    private const double PerDensity = 0.023 / 4.85;

    public static Check[] Checks =>
    [
        new("situations.S4", "Ten times the situations cost little more time or memory.", ManySituations),
        new("situations.S5", "500 people in ten situations step in 2.5 ms.", RealTime),
        new("situations.S7", "A city's cost grows in step with its people.", Cities),
    ];

    /// <summary>Each world's mean step, ms. They take turns, so that all meet the same machine.</summary>
    private static double[] StepTimes(params World[] worlds)
    {
        double[] seconds = new double[worlds.Length];
        for (int turn = 0; turn < Turns; turn++)
        {
            for (int nth = 0; nth < worlds.Length; nth++)
                seconds[nth] += Timed(() => worlds[nth].Step(Steps / Turns));
        }
        return Array.ConvertAll(seconds, total => 1e3 * total / Steps);
    }

    /// <summary>
    /// 500 people at density 10, on a field that is tiled with situations, each of which makes them choose.
    /// </summary>
    private static World Field(int columns, int rows)
    {
        double side = Math.Round(Math.Sqrt(500 / (10 * PerDensity))), width = side / columns, height = side / rows;
        IEnumerable<string> tiles = Enumerable.Range(0, columns * rows)
            .Select(nth => (X: nth % columns * width, Y: nth / columns * height)).Select((at, nth) => $$"""
            { "name": "tile {{nth}}",
              "region": { "rectangle": [{{at.X}}, {{at.Y}}, {{at.X + width}}, {{at.Y + height}}] }, "moves": "run",
              "sensors": { "green": { "signal": "lights" } }, "weights": { "avoid": "middle", "within": 2 },
              "rules": { "if": { "remembers": "green" }, "weights": { "prefer": "run", "alpha": 1 } } }
            """);
        return FromJson($$"""
            { "version": 1, "time_step": {{1 / 30.0}}, "floors": [{ "rectangle": [0, 0, {{side}}, {{side}}] }],
              "zones": [{ "name": "field", "rectangle": [0, 0, {{side}}, {{side}}] }],
              "signals": [{ "name": "lights", "changes": [[0, 1], [10, 0]], "period": 20 }],
              "moves": [{ "name": "run", "speed": 1.5 }],
              "actions": [{ "name": "stroll", "go": { "zone": "field" } }],
              "classes": [{ "name": "walker", "default": "stroll" }],
              "situations": [{{string.Join(", ", tiles)}}], "groups": [{ "count": 500, "class": "walker" }] }
            """, 1);
    }

    private static Findings ManySituations(Lab lab)
    {
        // What a world holds on the managed heap counts too, since its situations are compiled there.
        static (World World, long Managed) Weighed(int columns, int rows)
        {
            long before = GC.GetTotalMemory(forceFullCollection: true);
            World world = Field(columns, rows);
            world.Step();
            return (world, GC.GetTotalMemory(forceFullCollection: true) - before);
        }
        Field(1, 1).Dispose();
        ((World few, long fewManaged), (World many, long manyManaged)) = (Weighed(5, 2), Weighed(10, 10));
        using (few)
        using (many)
        {
            double[] times = StepTimes(few, many);
            return new(
            [
                Noted("memory for each agent with 10 situations, bytes", (few.MemoryBytes + fewManaged) / 500.0),
                Below("  with 100, times as much",
                    (double)(many.MemoryBytes + manyManaged) / (few.MemoryBytes + fewManaged), 1.5),
                Below("a step with 100, times as long", times[1] / times[0], 1.5),
            ]);
        }
    }

    private static Findings RealTime(Lab lab)
    {
        using World world = Field(5, 2);
        return new([AtMost("the mean step of 1/30 s, ms", StepTimes(world)[0], 2.5)]);
    }

    /// <summary>The sample, with as many blocks each way; its first block is the pattern for the rest.</summary>
    private static World City(int blocks, int people) => Sample("city", 1, json =>
    {
        static JsonNode Rectangle(double x0, double y0, double x1, double y1) =>
            new JsonObject { ["rectangle"] = new JsonArray(x0, y0, x1, y1) };
        double side = 50 * blocks + 4;
        (double X, double Y)[] corners =
            [.. Enumerable.Range(0, blocks * blocks).Select(nth => (50.0 * (nth % blocks), 50.0 * (nth / blocks)))];
        double[] strips =
            [.. Enumerable.Range(0, blocks).SelectMany(nth => new[] { 50.0 * nth + 2, 50.0 * nth + 38 }), side - 4];
        json["floors"] = new JsonArray(
        [
            .. corners.Select(at => Rectangle(at.X, at.Y, at.X + 44, at.Y + 44)),
            .. strips.SelectMany(at => new[] { Rectangle(0, at, side, at + 4), Rectangle(at, 0, at + 4, side) }),
        ]);
        json["obstacles"] =
            new JsonArray([.. corners.Select(at => Rectangle(at.X + 8.25, at.Y + 8.25, at.X + 35.75, at.Y + 35.75))]);
        json["zones"]![0]!["rectangle"] = new JsonArray(0.0, 0.0, side, side);
        json.Replace("count", new JsonArray(blocks, blocks));
        json["groups"]![0]!["count"] = people;
    });

    private static Findings Cities(Lab lab)
    {
        // A block has about 1,280 m² of floor.
        int[] sizes = [2, 3, 5, 8],
            people = [.. sizes.Select(blocks => (int)(15 * PerDensity * 1280 * blocks * blocks))];
        World[] worlds = [.. sizes.Zip(people, City), City(5, 1000), City(5, 3500)];
        double[] times = StepTimes(worlds);
        Array.ForEach(worlds, world => world.Dispose());
        (double[] x, double[] y) =
            ([.. people.Select(count => Math.Log(count))],
                [.. times.Take(sizes.Length).Select(time => Math.Log(time))]);
        double slope = x.Zip(y).Sum(point => (point.First - x.Average()) * (point.Second - y.Average())) / x.Sum(
            one => Math.Pow(one - x.Average(), 2));
        return new(
        [
            AtMost($"slope of log time on log people, from {people[0]} to {people[^1]} at density 15", slope, 1.15),
            Noted("a step of 1,000 in 25 blocks, ms", times[^2]),
            AtMost("  cost for each of 3,500, times as much", times[^1] / 3500 / (times[^2] / 1000), 2),
        ], new Plot("people", "ms for a step",
        Series.Ours("at density 15", people.Select(count => (double)count), times)));
    }
}
