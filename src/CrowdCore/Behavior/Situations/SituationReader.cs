using System.Text.Json;
using CrowdCore.Geometry;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads "moves" and "situations".</summary>
internal static class SituationReader
{
    private const int MostTurns = 16;

    private static readonly string[] OfRule = ["weights", "moves", "clips", "actions", "suppress", "do", "go"];

    public static void AddMove(JsonPart given, Script script)
    {
        given.AllowOnly("name", "speed", "turns", "duration");
        double[] turns = Array.ConvertAll(
            given.Find("turns")?.OneOrMore() ?? [], turn => turn.Number(-Math.Tau / 2 - 0.01, Math.Tau / 2 + 0.01));
        if (turns.Length > MostTurns)
            throw given["turns"].Refusal($"holds more than {MostTurns}");
        double pace = given.Find("speed")?.Number(0, 10) ?? 1;
        script.Moves.Add(given, new Move(
            script.Moves.Count + 1, Named.NameOf(given), pace, pace == 0 && turns.Length == 0 ? [0] : turns,
            given.Find("duration")?.Number(0.01, 60) ?? Move.UsualDuration));
    }

    /// <summary>All that names no other situation.</summary>
    public static void Declare(JsonPart given, Script script, Binder binder, Arrivals arrivals)
    {
        given.AllowOnly(
        [
            "name", "like", "template", "at", "region", "zone", "if", "open", "capacity", "leader", "sensors", "memory",
            "rules", "then", "data", .. OfRule,
        ]);
        foreach (JsonPart label in Listed(given, "clips"))
        {
            binder.Handle(Field.Clip, label);
            script.ClipLabels.Intern(label.Text(), label.Text(), label);
        }
        string? shape = given.OneOf("region", "zone");
        bool isTemplate = given.Find("template")?.Flag() == true;
        bool isPortable = shape == "region" && (isTemplate || given.Find("at") is not null);
        if (!isPortable && given.Find("at") is { } stray)
            throw stray.Refusal("goes only with a \"region\", drawn about [0, 0]");
        script.Situations.Add(given, new SituationKind(script.Situations.Count + 1)
        {
            Region = shape == "zone" ? script.Zones[given[shape]].Extent.Region
                : shape is null ? null : binder.Region(given[shape], isPortable ? default(Origin) : null),
            IsPortable = isPortable,
            Capacity = (int?)given.Find("capacity")?.Whole(0, Limits.Agents) ?? int.MaxValue,
        });
        if (given.Find("at") is not { } at)
        {
            if (!isTemplate)
                arrivals.Situations.Add(new Situation(0, default, 0, script.Situations.Count - 1));
            return;
        }
        foreach (Point point in binder.Terrain is null ? [] : ThingReader.Points(at))
        {
            if (arrivals.Situations.Count >= Situations.MaxSituations)
                throw at.Refusal($"comes to more than {Situations.MaxSituations} situations");
            arrivals.Situations.Add(at.Blame(() => Situations.Stand(
                script, script.Situations.Count - 1, point, binder.Terrain!, binder.OriginNear(point.Planar))));
        }
    }

    public static void Fill(JsonPart given, Script script, Binder binder)
    {
        SituationKind kind = script.Situations[given["name"]];
        string[] sensors =
            [.. given.Find("sensors")?.Keys().Order(StringComparer.Ordinal) ?? Enumerable.Empty<string>()];
        string[] memories = [.. sensors.Union(given.Find("memory")?.OneOrMore().Select(name => name.Text()) ?? [])];
        if (memories.Length > SituationKind.MaxMemories)
            throw given.Refusal($"has more than {SituationKind.MaxMemories} sensors and memories");
        JsonPart[] rules = given.Find("rules")?.OneOrMore() ?? [];
        if (rules.Length >= SituationKind.MaxRules)
            throw given["rules"].Refusal($"holds more than {SituationKind.MaxRules - 1}");
        Array.ForEach(rules, rule => rule.AllowOnly(["if", .. OfRule]));

        (var outside, var words) = (new Vocabulary(script, binder, new Stay()),
            new Vocabulary(script, binder, new InSituation(kind.Number, memories)));
        kind.If = given.Find("if") is { } test ? ConditionReader.Read(test, outside) : null;
        kind.Open = given.Find("open") is { } open ? ConditionReader.Read(open, outside) : null;
        kind.LeaderClass = given.Find("leader") is { } leader ? script.Classes.NumberOf(leader) + 1 : 0;
        kind.Sensors = Array.ConvertAll(sensors, name => ConditionReader.Read(given["sensors"][name], words));
        kind.Rules =
            [ReadRule(given, null, kind, words), .. rules.Select(rule => ReadRule(rule, rule.Find("if"), kind, words))];
        kind.OnLeaving = DeedReader.Read(given.Find("then"), words);
    }

    /// <summary>After all are filled, since a weight may be named by any.</summary>
    public static void Link(JsonPart given, Script script)
    {
        foreach (JsonPart name in Listed(given, "suppress"))
        {
            if (script.WeightNames.Contains(name.Text())
                || (script.LabelOf(name.Text()) ?? script.Actions.Find(name.Text())) is not null)
                continue;
            throw name.Refusal($"is \"{name.Text()}\", which is no weight, move or action; " + Spelling.Hint(
                name.Text(),
                [.. script.WeightNames.Order(StringComparer.Ordinal), .. script.Moves.Names, .. script.Actions.Names]));
        }
    }

    /// <summary>What a situation and its rules have under a key.</summary>
    private static IEnumerable<JsonPart> Listed(JsonPart situation, string key) =>
        (situation.Find("rules")?.OneOrMore() ?? []).Append(situation).SelectMany(
            rule => rule.Find(key)?.OneOrMore() ?? []);

    private static Rule ReadRule(JsonPart given, JsonPart? test, SituationKind owner, Vocabulary words)
    {
        Script script = words.Script;
        var rule = new Rule
        {
            If = test is null ? null : ConditionReader.Read(test, words),
            Weights =
                [.. (given.Find("weights")?.OneOrMore() ?? []).Select(weight => WeightReader.Read(weight, owner, words))
                    .Distinct()],
            Moves = Array.ConvertAll(given.Find("moves")?.OneOrMore() ?? [], name => script.Moves[name]),
            Clips = Array.ConvertAll(given.Find("clips")?.OneOrMore() ?? [], label => label.Text()),
            Actions = given.Find("actions") is not { } actions ? [] : actions.Kind == JsonValueKind.Object
                ? [.. actions.Keys().Select(name =>
                    (script.Actions[actions.Blame(() => script.Actions.NumberOf(name))], name,
                        actions[name].Number(0)))]
                : [.. actions.OneOrMore().Select(name => (script.Actions[name], name.Text(), 1.0))],
            Suppressed = Array.ConvertAll(given.Find("suppress")?.OneOrMore() ?? [], name => name.Text()),
            Do = DeedReader.Read(given.Find("do"), words),
            Destination = given.Find("go") is { } go ? DestinationReader.Read(go, words) : null,
        };
        if (rule.Destination is ToThing or Flow or Pursuit)
            throw given["go"].Refusal(
                "needs upkeep that a situation does not give; put it in an action, and \"act\" that");
        int variants =
            script.Moves.Take(Script.UsualMoves).Union(rule.Moves).Sum(move => Math.Max(move.Turns.Length, 1));
        return variants + rule.Actions.Length <= Composer.MaxCandidates ? rule
            : throw given.Refusal($"comes to more than {Composer.MaxCandidates} candidates, with the usual moves");
    }
}
