using System.Text.Json.Nodes;
using CrowdCore.Numerics;
using static CrowdCore.ActionOutcome;
using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>How CAROSA runs an action, and finds and shares its objects.</summary>
internal static class ActionChecks
{
    public static Check[] Checks =>
    [
        new("carosa.C7", "A reaction interrupts once for each encounter, and not through walls.", Greetings,
            IsQuick: true),
        new("carosa.C9", "Termination, applicability and preparation are tested in that order.", Conditions,
            IsQuick: true),
        new("carosa.C10", "Missing, moved and broken objects are survived.", Copiers, IsQuick: true),
        new("carosa.C11", "A child has all that it does not override.", Inheritance, IsQuick: true),
        new("carosa.C13", "Twenty people share five seats all day, and leak none.", Seats),
    ];

    private static Figure Holds(string name, bool holds) => AtLeast($"{name}, 1 for yes", holds ? 1 : 0, 1);

    private static Findings Greetings(Lab lab)
    {
        // Two walk to and fro, and meet three times: 100 m takes them longer than the minute that re-arms.
        (int Greetings, int Laps) Run(ulong seed, string walls)
        {
            using Journal run = Journal.Of($$"""
                "floors": [{ "rectangle": [0, 0, 104, 4] }], "walls": [{{walls}}],
                "actions": [
                  { "name": "nod", "duration": 2 }, { "name": "a", "steps": ["east", "west", "east"] },
                  { "name": "b", "steps": ["back", "forth", "back"] },
                  { "name": "east", "go": { "point": [102, 1.3] } }, { "name": "west", "go": { "point": [2, 1.3] } },
                  { "name": "back", "go": { "point": [2, 2.7] } }, { "name": "forth", "go": { "point": [102, 2.7] } }],
                "reactions": [{ "name": "greeting", "sees": "anybody", "within": 3, "action": "nod" }],
                "classes": [{ "name": "clerk", "reactions": "greeting",
                  "fields": { "speed": { "min": 1.2, "max": 1.4 } } }],
                "groups": [{ "positions": [[2, 1.3], [102, 2.7]], "class": "clerk" }]
                """, seed);
            run.Order(run.Agents[0], "a");
            run.Order(run.Agents[1], "b");
            return (run.Run(300).Starts("nod").Length, run.Endings().Count(task => task is ("a" or "b", Completed)));
        }
        (int Greetings, int Laps)[] open = lab.Each(seed => Run(seed, ""));
        return new(
        [
            AtLeast(
                "three meetings give each three greetings, share of runs", open.Share(run => run.Greetings == 6), 1),
            AtLeast("both go on and finish their walks, share of runs", open.Share(run => run.Laps == 2), 1),
            AtMost("greetings with a wall between", lab.Each(seed => Run(seed, """{ "line": [[0, 2], [104, 2]] }"""))
                .Sum(run => run.Greetings), 0),
        ]);
    }

    private static Findings Conditions(Lab lab)
    {
        const string Office = """
            "floors": [{ "rectangle": [0, 0, 20, 10] }],
            "signals": [{ "name": "posted" }, { "name": "open", "value": 1 }, { "name": "stamps" }, { "name": "sent" }],
            "actions": [
              { "name": "post", "until": { "signal": "posted" }, "if": { "signal": "open" }, "go": { "point": [18, 5] },
                "prepare": { "unless": { "signal": "stamps" }, "action": "buy" }, "duration": 4,
                "then": { "signal": "sent", "by": 1 } },
              { "name": "buy", "go": { "point": [2, 9] }, "duration": 2, "then": { "signal": "stamps", "by": 1 } },
              { "name": "sneeze", "duration": 1 }],
            "groups": [{ "positions": [[2, 2]] }]
            """;
        Journal Post(params (string Signal, int Value)[] signals)
        {
            Journal run = Journal.Of(Office, 1);
            Array.ForEach(signals, signal =>
                run.World.SetSignal(run.World.FindName(NameKind.Signal, signal.Signal), signal.Value));
            run.Order(run.Agents[0], "post");

            // It is interrupted once, in the middle of posting.
            return run.Run(40, () =>
            {
                if (run.Starts("post") is [var start] && Math.Abs(run.World.Time - start.Time - 1) < 0.01)
                    run.Order(run.Agents[0], "sneeze", 99);
            });
        }
        static double Moved(Journal run) => (run.World.Pairs(run.Agents)[0] - new Double2(2, 2)).Length;
        static double Signal(Journal run, string name) =>
            run.World.GetSignal(run.World.FindName(NameKind.Signal, name));
        using Journal done = Post(("posted", 1), ("open", 0)), shut = Post(("open", 0)), full = Post(),
            ready = Post(("stamps", 1));
        return new(
        [
            Holds("already done, though inapplicable: it completes", done.Endings() is [("post", Completed)]),
            AtMost("  moving, m; and assertions applied", Moved(done) + Signal(done, "sent"), 0),
            Holds(
                "inapplicable: it aborts, unprepared", shut.Endings() is [("post", Inapplicable)] && Moved(shut) == 0),
            Holds("the preparation ends before the action starts",
                full.Entries.Take(3).Select(entry => (entry.Kind, entry.Action)).SequenceEqual(
                [(EventKind.ActionStarted, "buy"), (EventKind.ActionEnded, "buy"), (EventKind.ActionStarted, "post")])),
            Holds("  it is skipped when its condition holds", ready.Starts("buy") is [] && Signal(ready, "sent") == 1),
            Holds("each assertion applies once, across an interruption", full.Starts("post").Length == 2
                && Signal(full, "stamps") == 1 && Signal(full, "sent") == 1),
        ]);
    }

    private static Findings Copiers(Lab lab)
    {
        Journal Copy(Action<World, IReadOnlyList<ObjectId>> change)
        {
            Journal run = Journal.Of("""
                "floors": [{ "rectangle": [0, 0, 30, 10] }],
                "objects": [{ "name": "copier", "at": [[12, 2], [28, 8]], "properties": { "broken": false } }],
                "actions": [{ "name": "copy", "use": "copier", "where": { "broken": false }, "duration": 5 },
                  { "name": "rest", "duration": 1 }],
                "groups": [{ "positions": [[2, 2]] }]
                """, 1);
            run.Order(run.Agents[0], "copy");
            run.Order(run.Agents[0], "rest");
            change(run.Run(2).World, run.World.ListObjects());
            return run.Run(40);
        }
        static bool CopiesAt(Journal run, double x, double y) =>
            run.Starts("copy") is [var start] && (start.Place - new Double2(x, y)).Length < 0.5
                && run.Endings()[0] is ("copy", Completed);
        using Journal usual = Copy((_, _) => { }),
            none = Copy((world, all) => all.ToList().ForEach(world.RemoveObject)),
            moved = Copy((world, all) => world.MoveObject(all[0], new Point(3, 9))),
            broken =
                Copy((world, all) => world.SetObjectProperty(all[0], world.FindName(NameKind.Property, "broken"), 1));
        return new(
        [
            Holds("the nearer copier is used", CopiesAt(usual, 12, 2)),
            Holds("none: it fails for want of one, and the next action runs",
                none.Endings() is [("copy", NoObject), ("rest", Completed)]),
            Holds("moved: it is found", CopiesAt(moved, 3, 9)),
            Holds("broken: the other is used", CopiesAt(broken, 28, 8)),
        ]);
    }

    private static Findings Inheritance(Lab lab)
    {
        using Journal run = Journal.Of("""
            "floors": [{ "rectangle": [0, 0, 20, 10] }], "signals": [{ "name": "done" }],
            "objects": [
              { "name": "sofa", "like": "chair", "at": [10, 5], "properties": { "soft": 1 } },
              { "name": "chair", "like": "furniture", "can": "sit", "slots": [[0, 1], [0, -1]], "facing": 1 },
              { "name": "furniture", "template": true, "properties": { "soft": 0, "weight": 30 },
                "data": { "mesh": "box" } }],
            "actions": [
              { "name": "sit", "use": "furniture", "duration": 3, "then": { "signal": "done" },
                "data": { "effort": "light" } },
              { "name": "nap", "like": "sit", "duration": 7 }],
            "groups": [{ "positions": [[2, 2]] }]
            """, 1);
        World world = run.World;
        int Lost(NameKind kind, string parent, string child, params string[] overridden)
        {
            JsonObject Whole(string name) =>
                JsonNode.Parse(world.Describe(kind, world.FindName(kind, name)))!.AsObject();
            return Whole(parent).Count(key =>
                !overridden.Append("name").Contains(key.Key) && !JsonNode.DeepEquals(key.Value, Whole(child)[key.Key]));
        }
        double Property(string name) =>
            world.GetObjectProperty(world.ListObjects()[0], world.FindName(NameKind.Property, name));
        run.Order(run.Agents[0], "nap");
        Entry[] nap = [.. run.Run(30).Entries];
        return new(
        [
            AtMost("keys of a parent that a child lacks", Lost(NameKind.Action, "sit", "nap", "duration")
                + Lost(NameKind.ObjectType, "chair", "sofa", "like", "properties"), 0),
            Holds("a grandparent's property is kept, and another overridden",
                (Property("weight"), Property("soft")) == (30, 1)),
            Holds("the child action uses the parent's slot and facing, and asserts as its own parent does",
                (nap[0].Place - new Double2(10, 4)).Length < 0.5 && world.GetSignal(1) == 1),
            Near("  for its own duration, s", nap[1].Time - nap[0].Time, 7, 0.001),
        ]);
    }

    private static Findings Seats(Lab lab)
    {
        double[][] runs = lab.AtMost(5).Each<double[]>(seed =>
        {
            // Seats are given up by finishing, by appointments, by panic, and by removal.
            using Journal run = Journal.Of("""
                "time_step": 0.2, "floors": [{ "rectangle": [0, 0, 20, 12] }],
                "zones": [{ "name": "all", "rectangle": [0, 0, 20, 12] }],
                "objects": [{ "name": "seat", "at": { "from": [4, 6], "step": [3, 0], "count": [5, 1] } }],
                "actions": [
                  { "name": "day", "steps": ["sit", "stroll"] },
                  { "name": "sit", "use": "seat", "duration": { "min": 20, "max": 200 }, "patience": 300 },
                  { "name": "stroll", "go": { "zone": "all" }, "duration": 30 },
                  { "name": "rest", "use": "seat", "duration": "open" }],
                "classes": [{ "name": "guest", "default": "day", "fields": { "panic_prone": 1 },
                  "schedule": { "at": "3:00", "duration": 60, "action": "stroll" } }],
                "groups": [{ "count": 20, "class": "guest" }], "alarms": [{ "start": 20000, "duration": 30 }]
                """, seed);
            (World world, int most) = (run.World, 0);
            FieldValues guest = FieldValues.All(Field.PopulationClass, 1);
            for (int hour = 0; hour < 10; hour++)
            {
                run.Run(3600, () => most = Math.Max(most, Math.Max(run.Performing("sit").Length, run.Reservations())));
                world.Remove([run.Performing("sit").DefaultIfEmpty(run.Agents[0]).First()]);
                world.Spawn(1, FieldValues.All(Field.Position, 1, 1), guest);
            }
            int sitters = run.Starts("sit").DistinctBy(entry => entry.Agent).Count();
            world.Write(run.Agents, FieldValues.All(Field.PopulationClass, 0));
            int left = run.Run(5).Reservations();
            Array.ForEach(run.Agents, agent => run.Order(agent, "rest"));
            return [most, left, run.Run(60).Performing("rest").Length, sitters];
        });
        return new(
        [
            Between("the most who are seated or hold a seat", runs.Max(run => run[0]), 5, 5),
            AtMost("seats still held when all have stopped", runs.Sum(run => run[1]), 0),
            AtLeast("seats that can then be taken, the fewest", runs.Min(run => run[2]), 5),
            AtLeast("people who ever sat, the fewest of 29", runs.Min(run => run[3]), 29),
        ]);
    }
}
