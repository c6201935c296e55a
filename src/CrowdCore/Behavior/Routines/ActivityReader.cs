using System.Text.Json;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads "actions".</summary>
internal static class ActivityReader
{
    private const double UsualPatience = 120;

    private static readonly string[] Forms = ["steps", "one_of", "cases"],
        OfAll =
            ["name", "like", "if", "until", "fail_if", "while", "prepare", "use", "where", "in", "do", "then", "data"],
        OfSimple = ["go", "duration", "patience", "fields", "with", "ends_with", "away", "pose"],
        OfSide = ["name", "like", "if", "until", "duration", "do", "then", "data"];

    public static void Fill(JsonPart given, Script script, Binder binder)
    {
        given.AllowOnly([.. OfAll, .. OfSimple, .. Forms]);
        string? form = given.OneOf(Forms);
        if (form is not null && Array.Find(OfSimple, key => given.Find(key) is not null) is { } stray)
            throw given[stray].Refusal($"cannot go with \"{form}\"; give it to one of the parts");
        var words = new Vocabulary(script, binder, form is null ? new InPerformance() : new InTask());
        Activity action = script.Actions[given["name"]];
        (action.Form, action.Part) = ((Form)(Array.IndexOf(Forms, form) + 1), words.NextPart());
        Condition? Test(string key) => given.Find(key) is { } test ? ConditionReader.Read(test, words) : null;
        (action.If, action.Until, action.FailIf, action.While) =
            (Test("if"), Test("until"), Test("fail_if"), Test("while"));
        (action.Do, action.Then) =
            (DeedReader.Read(given.Find("do"), words), DeedReader.Read(given.Find("then"), words));
        ReadPlace(given, action, words);
        ReadChildren(given, form, action, words);
        ReadPerformance(given, action, words);
        if (given.Find("pose") is { } pose)
            (_, action.Pose) = (binder.Handle(Field.Motion, pose), pose.Text());
        action.NeedsWatching = (action.Until ?? action.FailIf) is not null || action.Destination is { IsEndless: true }
            || given.Find("where") is not null;
    }

    /// <summary>After all are filled: refuses an action that is part of itself, or too deep.</summary>
    public static void Link(JsonPart[] entries, Script script)
    {
        var depths = new Dictionary<Activity, int>();
        foreach (JsonPart given in entries)
        {
            Activity action = script.Actions[given["name"]];
            DepthOf(action, [], given, script, depths);
            foreach (Activity side in action.Sides)
            {
                string name = script.Actions.Names[side.Number - 1];
                if (script.Actions.Sources[name].KeysBut(OfSide).FirstOrDefault() is { } key)
                    throw given["with"].Refusal($"names \"{name}\", which has \"{key}\"; it must be done on the spot");
                action.NeedsWatching |= side.NeedsWatching;
            }
        }
    }

    private static int DepthOf(
        Activity action, List<Activity> within, JsonPart place, Script script, Dictionary<Activity, int> depths)
    {
        if (within.Contains(action))
        {
            string cycle = string.Join(
                " → ", within.SkipWhile(outer => outer != action).Append(action)
                    .Select(one => script.Actions.Names[one.Number - 1]));
            throw place.Refusal($"leads to an action that is part of itself, {cycle}; repeat with \"while\" instead");
        }
        if (!depths.TryGetValue(action, out int depth) && within.Count <= Errand.MaxDepth)
        {
            depth = depths[action] = action.Children.Select(
                child => 1 + DepthOf(child, [.. within, action], place, script, depths)).DefaultIfEmpty().Max();
            IEnumerable<double> parts = action.Children.Skip(action.Prepared.Length).Select(part => part.UsualSeconds);
            action.UsualSeconds = action.Form switch
            {
                Form.Simple => action.UsualSeconds,
                Form.Steps => parts.Sum(),
                _ => parts.Max(),
            };
        }
        return within.Count + depth <= Errand.MaxDepth ? depth
            : throw place.Refusal($"has parts and preparations more than {Errand.MaxDepth} deep");
    }

    private static void ReadPlace(JsonPart given, Activity action, Vocabulary words)
    {
        given.OneOf("use", "go");
        given.OneOf("in", "go");
        JsonPart[] uses = given.Find("use")?.OneOrMore() ?? [];
        if (uses.Length > Reservations.MaxHeld)
            throw given["use"].Refusal($"names more than {Reservations.MaxHeld} objects");
        if (uses.Length == 0 && given.Find("where") is { } stray)
            throw stray.Refusal("goes only with \"use\"");
        Requirement[]? where = given.Find("where") is { } table
            ? [.. table.Keys().Select(name => ReadRequirement(table, name, words.Script))] : null;
        action.Uses =
            [.. uses.Select((use, nth) => new Wanted(words.Script.Tags.NumberOf(use), nth == 0 ? where : null))];
        words.Script.UsesSeveral |= uses.Length > 1;
        if (given.Find("in") is { } zone && !(action.IsAtHome = Vocabulary.IsWord(zone, "home", words.Script.Zones)))
            action.Zone = words.SampledZone(zone);
        action.Destination = given.Find("go") is { } go ? DestinationReader.Read(go, words) : null;
        if (action.Destination is ToThing)
            throw given["go"].Refusal("cannot name an object here; give the action \"use\" instead");
    }

    private static Requirement ReadRequirement(JsonPart table, string name, Script script)
    {
        (int property, JsonPart value) = (table.Blame(() => script.Properties.NumberOf(name)), table[name]);
        if (value.Kind != JsonValueKind.Object)
            return new Requirement(property, (float)ThingReader.Value(value), (float)ThingReader.Value(value));
        value.AllowOnly("at_least", "at_most");
        return new Requirement(
            property, (float)(value.Find("at_least")?.Number() ?? -Things.MaxValue),
            (float)(value.Find("at_most")?.Number() ?? Things.MaxValue));
    }

    private static void ReadChildren(JsonPart given, string? form, Activity action, Vocabulary words)
    {
        Named<Activity> actions = words.Script.Actions;
        JsonPart[] preparations = given.Find("prepare")?.OneOrMore() ?? [];
        Array.ForEach(preparations, preparation => preparation.AllowOnly("unless", "action"));
        action.Prepared =
            Array.ConvertAll(preparations, preparation => ConditionReader.Read(preparation["unless"], words));
        Activity[] parts = [];
        if (form == "one_of")
        {
            (parts, action.SharesUpTo) = Vocabulary.Weighted(given[form], actions, "an action");
        }
        else if (form == "cases")
        {
            Array.ForEach(given[form].Items(), option => option.AllowOnly("if", "action"));
            action.Cases = Array.ConvertAll(given[form].Items(), option => ConditionReader.ReadIf(option, words));
            parts = Array.ConvertAll(given[form].Items(), option => actions[option["action"]]);
        }
        else if (form is not null)
        {
            parts = Array.ConvertAll(given[form].OneOrMore(), name => actions[name]);
        }
        if (form is not null && parts.Length == 0)
            throw given[form].Refusal("is empty");
        action.Children = [.. preparations.Select(preparation => actions[preparation["action"]]), .. parts];
        if (action.Children.Length > Errand.MaxChildren)
            throw given.Refusal($"has more than {Errand.MaxChildren} parts and preparations");
    }

    private static void ReadPerformance(JsonPart given, Activity action, Vocabulary words)
    {
        if (given.Find("duration") is { Kind: JsonValueKind.String } word)
        {
            action.IsOpenEnded = word.Choice(["open"]) == 0;
        }
        else if (given.Find("duration") is { } duration)
        {
            action.Duration = duration.Blame(() => DrawReader.ReadValue(duration, FieldInfo.Duration, "the duration"));
            if (Array.Exists(action.Duration, draw => Math.Min(draw.Min, draw.Mean) < 0
                || Math.Max(draw.Max, draw.Mean) > Activity.MaxDuration))
                throw duration.Refusal($"must be from 0 to {Activity.MaxDuration:0} seconds");
            action.UsualSeconds = action.Duration.Select(
                draw => draw.Distribution == Distribution.Uniform ? (draw.Min + draw.Max) / 2 : draw.Mean)
                    .DefaultIfEmpty().Max();
        }
        action.Patience = given.Find("patience")?.Number(0, Activity.MaxDuration) ?? UsualPatience;
        action.Loan = Loan.Read(given.Find("fields"), words);
        action.Sides = Array.ConvertAll(given.Find("with")?.OneOrMore() ?? [], name => words.Script.Actions[name]);
        if (action.Sides.Length > Performance.MaxSides)
            throw given["with"].Refusal($"names more than {Performance.MaxSides} actions");
        action.EndsWithFirst = given.Find("ends_with")?.Choice(["last", "first"]) == 1;
        if (action.IsAway = given.Find("away")?.Flag() ?? false)
            words.Need(Field.Away);
        if (action is { IsAway: true, Destination.IsEndless: true })
            throw given["away"].Refusal("cannot go with a target at which one never arrives");
    }
}
