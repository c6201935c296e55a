using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>CAROSA's opportunistic and aleatoric actions.</summary>
internal static class NeedChecks
{
    public static Check[] Checks =>
    [
        new("carosa.C4", "Needs are met on the way, if there is time or they are extreme.", OnTheWay, IsQuick: true),
        new("carosa.C5", "A need that rises twice as fast brings about twice the visits.", Rates),
        new("carosa.C6", "The hardworking make fewer detours than the uninspired.", Diligence),
        new("carosa.C8", "A manager's time is shared as Kurke and Aldrich's counts and means have it.", Managers),
    ];

    private static Findings OnTheWay(Lab lab)
    {
        // The meeting is 56 m east. One machine is on the way, and a nearer one is off it.
        (double? Coffee, double Late) Walk(ulong seed, double level, double start)
        {
            using Journal run = Journal.Of($$"""
                "floors": [{ "rectangle": [0, 0, 60, 20] }],
                "objects": [{ "name": "machine", "at": [[25, 2.5], [2, 14]] }],
                "actions": [
                  { "name": "coffee", "use": "machine", "duration": 20 },
                  { "name": "meet", "go": { "point": [58, 2] } }],
                "needs": [{ "name": "thirst", "fills_in": 1e6, "action": "coffee" }],
                "classes": [{ "name": "clerk", "needs": "thirst",
                  "schedule": { "at": {{start}}, "duration": 600, "action": "meet" } }],
                "groups": [{ "positions": [[2, 2]], "class": "clerk", "fields": { "need_0": {{level}} } }]
                """, seed).Run(200);
            return (run.Starts("coffee") is [var stop, ..] ? stop.Place.X : null, run.Starts("meet")[0].Time - start);
        }
        (double? Coffee, double Late)[] slack = lab.Each(seed => Walk(seed, 0.5, 120)),
            none = lab.Each(seed => Walk(seed, 0.5, 50)),
            extreme = lab.Each(seed => Walk(seed, 0.95, 50));
        return new(
        [
            AtLeast("moderate need and slack: stops, share of runs", slack.Share(run => run.Coffee is not null), 1),
            AtLeast("  at the machine on the way, not the nearer one", slack.Share(run => run.Coffee > 20), 1),
            AtMost("  late by, s", slack.Max(run => run.Late), 0.2),
            AtMost("no slack: stops, share of runs", none.Share(run => run.Coffee is not null), 0),
            AtLeast("extreme need and no slack: stops, share of runs", extreme.Share(run => run.Coffee is not null), 1),
            Noted("  late by, s", extreme.Average(run => run.Late)),
        ]);
    }

    /// <summary>Visits to a machine 10 to 30 m away, by each of twelve people in two hours.</summary>
    private static double Visits(ulong seed, double rate, double diligence, bool isScheduled)
    {
        IEnumerable<string> entries = Enumerable.Range(0, 12).Select(nth => $$"""
            { "at": {{600 * nth}}, "duration": 500, "action": "work", "in": "{{(nth % 2 == 0 ? "west" : "east")}}" }
            """);
        string day = isScheduled ? $"\"schedule\": [{string.Join(", ", entries)}]" : "\"default\": \"work\"";
        using Journal run = Journal.Of($$"""
            "time_step": 0.2, "floors": [{ "rectangle": [0, 0, 30, 24] }],
            "zones": [{ "name": "west", "rectangle": [0, 0, 10, 8] }, { "name": "east", "rectangle": [20, 0, 30, 8] }],
            "objects": [{ "name": "machine", "at": [15, 18], "slots": [[-3, 0], [-1, 0], [1, 0], [3, 0]] }],
            "actions": [{ "name": "coffee", "use": "machine", "duration": 10 },
              { "name": "work", "in": "west", "duration": "open" }],
            "needs": [{ "name": "thirst", "fills_in": 1800, "action": "coffee" }],
            "classes": [{ "name": "clerk", "needs": { "thirst": {{rate}} }, {{day}} }],
            "groups": [{ "count": 12, "class": "clerk", "settled": true, "fields": { "diligence": {{diligence}} } }]
            """, seed).Run(7200);
        return run.Starts("coffee").Length / 12.0;
    }

    private static Findings Rates(Lab lab)
    {
        (double usual, double doubled) =
            (lab.Mean(seed => Visits(seed, 1, 0.5, false)), lab.Mean(seed => Visits(seed, 2, 0.5, false)));
        return new(
            [Noted("visits in two hours", usual),
                Between("at twice the rate, times as many", doubled / usual, 1.6, 2.4)]);
    }

    private static Findings Diligence(Lab lab)
    {
        (double Keen, double Idle)[] runs = lab.Each(seed => (Visits(seed, 1, 1, true), Visits(seed, 1, 0, true)));
        return new(
        [
            Noted("detours of the uninspired in two hours", runs.Average(run => run.Idle)),
            Below("of the hardworking", runs.Average(run => run.Keen), runs.Average(run => run.Idle)),
            runs.Mostly("fewer", run => run.Keen < run.Idle),
        ]);
    }

    private static Findings Managers(Lab lab)
    {
        const int People = 200, Draws = 50;
        (string Name, double Share)[] expected =
            [("desk work", 26.6), ("telephone", 8.1), ("scheduled meeting", 52.4), ("unscheduled meeting", 12.9)];

        // A minute takes a second here.
        double[][] runs = lab.Each(seed =>
        {
            using Journal run = Journal.Of($$"""
                "floors": [{ "rectangle": [0, 0, 100, 100] }],
                "actions": [
                  { "name": "manage",
                    "one_of": { "desk work": 11, "telephone": 10, "scheduled meeting": 4, "unscheduled meeting": 8 } },
                  { "name": "desk work", "duration": { "mean": 12, "deviation": 3 } },
                  { "name": "telephone", "duration": { "mean": 4, "deviation": 1 } },
                  { "name": "scheduled meeting", "duration": { "mean": 65, "deviation": 16.25 } },
                  { "name": "unscheduled meeting", "duration": { "mean": 8, "deviation": 2 } }],
                "classes": [{ "name": "manager", "default": "manage" }],
                "groups": [{ "count": {{People}}, "class": "manager" }]
                """, seed);
            while (run.Run(100).Entries.CountBy(entry => entry.Agent).Min(pair => pair.Value) < 3 * Draws)
                continue;
            (string Action, double Seconds)[] spells = [.. run.Entries.Where(entry => entry.Kind != EventKind.TaskEnded)
                .GroupBy(entry => entry.Agent).SelectMany(own => own.Chunk(2).Take(Draws))
                .Select(pair => (pair[0].Action, pair[1].Time - pair[0].Time))];
            return Array.ConvertAll(expected, kind =>
                100 * spells.Where(spell => spell.Action == kind.Name).Sum(spell => spell.Seconds) / spells.Sum(
                    spell => spell.Seconds));
        });
        return new(
        [
            .. expected.Select(
                (kind, nth) => Near($"{kind.Name}, % of the time", runs.Average(run => run[nth]), kind.Share, 2)),
            runs.Mostly("all four within 2 points in 10,000 draws", run =>
                run.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second.Share) <= 2)),
        ]);
    }
}
