namespace CrowdCore.Tests;

internal sealed partial class Mischief
{
    /// <summary>A world in which everybody has a day, among objects and situations.</summary>
    public static World Bustling(Random random)
    {
        World world = random.Next(4) == 0 ? new World() : Levels.Cluttered(random, new WorldOptions
        {
            Seed = (ulong)random.Next(),
            TimeStep = random.Between(0.05, 0.2),
        });
        var host = new Mischief(world, random);
        world.LoadBehavior(host.Day("day"));
        world.Spawn(30, Support.Each(Field.Position, host.Points(30)), FieldValues.All(Field.PopulationClass, 1));
        return world;
    }

    /// <summary>One of the calls of daily life, or now and then any other. It may be refused.</summary>
    public void Meddle()
    {
        try
        {
            AgentId[] some = [.. world.Agents.ToArray().Where(_ => random.Next(6) == 0)];
            (random.Next(4) == 0 ? ActOnce : Pick(DailyLife(some, random.Next(20))))();
        }
        catch (CrowdCoreException)
        {
        }
    }

    private int AnyNumber(NameKind kind) => random.Next(world.ListNames(kind).Count + 1);

    private Action[] DailyLife(AgentId[] some, int count) =>
    [
        () => world.LoadBehavior(Day($"d{count % 3}")),
        () => world.Write(some, FieldValues.All(Field.PopulationClass, AnyNumber(NameKind.Class))),
        () => world.Write(some, FieldValues.All(Field.State, count < 10 ? 0 : AnyNumber(NameKind.State))),
        () => world.Write(some, FieldValues.All(Field.Panic, count / 20.0)),
        () => world.AddObject(AnyNumber(NameKind.ObjectType), Points(1)[0], count),
        () => world.MoveObject(Pick(world.ListObjects()), Points(1)[0], count),
        () => world.RemoveObject(Pick(world.ListObjects())),
        () => world.SetObjectOwner(Pick(world.ListObjects()), Pick(some)),
        () => world.SetObjectProperty(Pick(world.ListObjects()), 1, count % 2),
        () => world.SetClock(count < 10 ? world.ClockTime : 3 * count, count % 4),
        () => world.AddAppointment(new AppointmentOptions(AnyNumber(NameKind.Action), world.ClockTime + count % 5)
        {
            Agent = count < 10 ? Pick(some) : default,
            Duration = count % 7,
            Days = count % 2 * 127,
            Zone = AnyNumber(NameKind.Zone),
            Spread = 1,
        }),
        () => world.RemoveAppointment(Pick(world.ListAppointments())),
        () => world.Order(some, new OrderOptions(AnyNumber(NameKind.Action))
        {
            Priority = 1 + 10 * count,
            Thing = count % 3 == 0 ? Pick(world.ListObjects()) : default,
            Partner = count % 3 == 1 ? Pick(world.Agents.ToArray()) : default,
        }),
        () => world.FinishActions(some),
        () => world.CancelTasks(some),
        () => world.Settle(some),
        () => world.AddSituation(AnyNumber(NameKind.Situation), count < 5 ? null : Points(1)[0]),
        () => world.RemoveSituation(Pick(world.ListSituations())),
        () => world.JoinSituation(Pick(world.ListSituations()), some),
        () => world.LeaveSituation(Pick(world.ListSituations()), some),
        () => Array.ForEach(some, agent => world.Explain(agent)),
    ];

    private string Day(string name)
    {
        string Point() => Points(1)[0] is var at ? FormattableString.Invariant($"[{at.X}, {at.Y}]") : "";
        return $$"""
            {
              "zones": [{ "name": "@", "rectangle": [0, 0, {{random.Next(5, 20)}}, 20] }],
              "signals": [{ "name": "@", "changes": [[0.5, 1], [3, 0]], "period": 5 }],
              "layers": [{ "name": "@", "corner": [0, 0], "cell_size": 4, "rows": ["f80f", "4ffc"] }],
              "objects": [
                { "name": "@", "at": [{{Point()}}, {{Point()}}, {{Point()}}], "facing": 1, "properties": { "out": 0 } },
                { "name": "@ till", "slots": [{{Point()}}], "line": [{{Point()}}, {{Point()}}] }],
              "actions": [
                { "name": "@", "one_of": ["@ sit", "@ round", "@ both", "@ out", "@ drift", "@ visit"] },
                { "name": "@ sit", "use": "@", "where": { "out": 0 }, "duration": { "min": 0, "max": 3 }, "patience": 2,
                  "with": "@ nod", "fields": { "speed": 1.9 } },
                { "name": "@ round", "steps": ["@ pay", "@ sit"], "while": { "chance": 0.7 }, "until": { "after": 9 },
                  "prepare": { "unless": { "in": "@" }, "action": "@ walk" } },
                { "name": "@ both", "use": ["@", "@ till"], "duration": 1, "fail_if": { "rate": 0.3 } },
                { "name": "@ out", "in": "home", "away": true, "duration": 2 },
                { "name": "@ drift", "go": { "flow": { "around": [9, 9] } }, "duration": 1,
                  "do": { "join": "@ club" } },
                { "name": "@ visit", "go": { "situation": "@" }, "patience": 1, "then": { "leave": "@ club" } },
                { "name": "@ pay", "use": "@ till", "duration": 0.5, "patience": 3 },
                { "name": "@ walk", "in": "@" },
                { "name": "@ nod", "duration": 0.6 },
                { "name": "@ hail", "go": "partner", "do": { "act": "@ nod", "for": "partner" } }],
              "needs": [{ "name": "@", "fills_in": 12, "action": "@ sit" }],
              "reactions": [{ "name": "@", "sees": "anybody", "within": 2, "where": "idle", "action": "@ hail",
                "pause": 9 }],
              "classes": [{ "name": "@", "default": "@", "needs": "@", "reactions": "@", "home": "@",
                "in_panic": "home",
                "fields": { "model": { "values": ["orca", "hidac", "social_force"], "shares": [0.2, 0.2, 0.2] } },
                "schedule": [{ "at": 8, "duration": 6, "action": "@ round", "spread": 4 },
                  { "after": 20, "duration": 5, "action": "@ out", "spread": 2 }] }],
              "moves": [{ "name": "@", "speed": 1.5 }],
              "situations": [
                { "name": "@", "region": { "circle": [0, 0, 3] }, "at": {{Point()}}, "capacity": 3,
                  "open": { "signal": "@" },
                  "sensors": { "alone": { "empty": {{Point()}}, "within": 2 } }, "moves": "@",
                  "weights": { "paint": "@" },
                  "rules": [{ "if": { "remembers": "alone" }, "actions": "@ sit",
                    "weights": { "stay_in": "here", "veto": true } },
                    { "if": { "after": 2 }, "go": { "zone": "@" } }] },
                { "name": "@ club", "weights": [{ "approach": "leader" }, { "avoid": "group", "within": 1 }] }],
              "behaviors": [{ "name": "@", "states": [
                { "name": "a", "go": { "object": "@" },
                  "next": { "if": { "after": 2 }, "to": "b", "do": { "act": "@" } } },
                { "name": "b", "next": { "if": "idle", "to": "end" } }] }]
            }
            """.Replace("@", name, StringComparison.Ordinal);
    }
}
