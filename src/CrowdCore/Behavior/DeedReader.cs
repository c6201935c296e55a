using CrowdCore.Json;
using CrowdCore.Mind;

namespace CrowdCore.Behavior;

/// <summary>Reads the "do" of a state, a transition, an action or a rule.</summary>
internal static class DeedReader
{
    private static readonly string[] Kinds =
    [
        "set", "add", "signal", "mark", "teleport", "appraise", "harm", "incident", "tell", "act", "property",
        "remember", "forget", "join", "leave",
    ];

    public static Deed[] Read(JsonPart? deeds, Vocabulary words) =>
        [.. (deeds?.OneOrMore() ?? []).SelectMany(deed => ReadOne(deed, words))];

    private static Deed[] ReadOne(JsonPart deed, Vocabulary words)
    {
        string kind = Vocabulary.KindOf(deed, Kinds, key => key switch
        {
            "set" => ["to"],
            "add" => ["by"],
            "signal" => ["to", "by"],
            "property" => ["to", "by", "of"],
            "act" => ["priority", "for"],
            "tell" => [.. Company.Keys, "nearest", "do", "to"],
            _ => [],
        });
        JsonPart value = deed[kind];
        if (kind is "harm" or "incident")
            words.Need(Field.Mind);
        return kind == "appraise" ? FeelingReader.Appraisals(value, words) : [kind switch
        {
            "set" => new Assign(words.Draws(value.Text(), deed, deed["to"]), words.NextPart()),
            "add" => new Increase(words.Writable(value.Text(), deed), deed.Find("by")?.Number() ?? 1),
            "signal" => new Broadcast(
                words.Script.Signals.NumberOf(value), deed.OneOf("to", "by") is { } key ? deed[key].Number() : 1,
                deed.Find("by") is not null),
            "mark" => new Remember(value.IsWord("here") ? null : words.Spot(value)),
            "teleport" => new Teleport(words.Spot(value)),
            "harm" => new Hurt(value.Number(0, Incident.MaxHarm)),
            "incident" => ReadCause(value, words),
            "act" => new Undertake(
                words.Script.Actions[value],
                (int)(deed.Find("priority")?.Whole(1, Errand.MaxPriority) ?? ErrandQueue.OfOrder),
                deed.Find("for")?.Choice(["itself", "partner"]) == 1),
            "property" => new Alter(
                ThingProperty.Read(deed, words), deed.OneOf("to", "by") is { } own ? ThingReader.Value(deed[own]) : 1,
                deed.Find("by") is not null),
            "remember" or "forget" => new Memorize(words.Membership(value), words.Memory(value), kind == "remember"),
            "join" or "leave" => words.Script.Situations[value] is { Region: null } social
                ? new Mingle(social, kind == "join")
                : throw value.Refusal("names a situation with a region, which people join by walking in"),
            _ => new Tell(
                Company.Read(deed, kind, words), deed.Find("nearest")?.Flag() ?? false,
                words.OfOthers(deed, () => Read(deed.Find("do"), words)),
                deed.Find("to") is { } to ? words.State(to) : null),
        }];
    }

    /// <summary>It must have a duration, since nobody has its handle to remove it by.</summary>
    private static Cause ReadCause(JsonPart given, Vocabulary words)
    {
        words.Script.CausesIncidents = true;
        IncidentOptions options = FeelingReader.Incident(given);
        return new Cause(given.Blame(() => Incident.Of(options)), given["duration"].Number(0.001, Incident.MaxTime));
    }
}
