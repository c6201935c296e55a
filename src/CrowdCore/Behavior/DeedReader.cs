using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the "do" of a state or a transition.</summary>
internal static class DeedReader
{
    private static readonly string[] Kinds = ["set", "add", "signal", "mark", "teleport"];

    public static Deed[] Read(JsonPart? deeds, Vocabulary words) =>
        Array.ConvertAll(deeds?.OneOrMore() ?? [], deed => ReadOne(deed, words));

    private static Deed ReadOne(JsonPart deed, Vocabulary words)
    {
        string kind = Vocabulary.KindOf(
            deed, Kinds, key => key switch { "set" => ["to"], "add" => ["by"], "signal" => ["to", "by"], _ => [] });
        JsonPart value = deed[kind];
        return kind switch
        {
            "set" => new Assign(words.Draws(value.Text(), deed, deed["to"]), words.NextPart()),
            "add" => new Increase(words.Writable(value.Text(), deed), deed.Find("by")?.Number() ?? 1),
            "signal" => new Broadcast(
                words.Script.Signals.NumberOf(value), deed.OneOf("to", "by") is { } key ? deed[key].Number() : 1,
                deed.Find("by") is not null),
            "mark" => new Remember(Vocabulary.IsWord(value, "here") ? null : words.Spot(value)),
            _ => new Teleport(words.Spot(value)),
        };
    }
}
