using System.Text.Json;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the "weights" of a situation or a rule.</summary>
internal static class WeightReader
{
    /// <summary>Each with its usual alpha.</summary>
    private static readonly (string Kind, float Alpha)[] Library =
    [
        ("target", 5), ("straight", 1), ("collision", 2), ("stop", 3), ("prefer", 3), ("stay_in", 8), ("keep_out", 8),
        ("approach", 4), ("avoid", 4), ("paint", 4),
    ];

    // Those that take no value come first, and all but the last of them are given by default.
    private const int Plain = 4;

    public static string[] Kinds => Array.ConvertAll(Library, entry => entry.Kind);

    public static Weight[] Defaults() => [.. Kinds[..(Plain - 1)].Select(kind => Tuned(PlainOne(kind), kind, null))];

    /// <summary>Two that are written alike are one and the same.</summary>
    public static Weight Read(JsonPart given, SituationKind owner, Vocabulary words)
    {
        bool isWord = given.Kind == JsonValueKind.String;
        string kind = isWord ? Kinds[given.Choice(Kinds[..Plain])] : Vocabulary.KindOf(
            given, Kinds, key =>
                key is "approach" or "avoid" ? ["alpha", "veto", "name", "within"] : ["alpha", "veto", "name"]);
        Weight weight = Tuned(isWord ? PlainOne(kind) : Create(given, kind, owner, words), kind, isWord ? null : given);
        if (weight.Name is { } name)
            words.Script.WeightNames.Add(name);
        string text = isWord ? kind : given.Excerpt(given.Keys().Order(StringComparer.Ordinal));
        return words.Script.Weights.TryAdd(text, weight) ? weight : words.Script.Weights[text];
    }

    private static Weight PlainOne(string kind) => kind switch
    {
        "target" => new KeepToRoute(),
        "straight" => new KeepStraight(),
        "collision" => new KeepApart(),
        _ => new KeepStill(),
    };

    private static Weight Tuned(Weight weight, string kind, JsonPart? given)
    {
        (weight.Kind, weight.Name) = (kind, given?.Find("name")?.Text());
        weight.Alpha =
            (float?)given?.Find("alpha")?.Number(-100, 100) ?? Array.Find(Library, entry => entry.Kind == kind).Alpha;
        weight.IsStrict = given?.Find("veto")?.Flag() ?? false;
        return weight;
    }

    private static Weight Create(JsonPart given, string kind, SituationKind owner, Vocabulary words)
    {
        (JsonPart value, Script script) = (given[kind], words.Script);
        bool isHere = Vocabulary.IsWord(value, "here", script.Zones) && kind is "stay_in" or "keep_out";
        Focus? focus = kind is "approach" or "avoid" && value.Kind == JsonValueKind.String
            ? (Focus)value.Choice(FieldInfo.NamesOf<Focus>()) : null;
        if ((isHere || focus == Focus.Middle) && owner.Region is null)
            throw value.Refusal("needs the situation to have a region");
        return kind switch
        {
            "prefer" => new Prefer(Array.ConvertAll(value.OneOrMore(), name => LabelOf(name, script))),
            "stay_in" or "keep_out" => new Confine(isHere ? null : words.Zone(value), kind == "stay_in"),
            "approach" or "avoid" => new Gravitate(
                focus, focus is null ? words.Binder.Point(value) : default,
                given.Find("within")?.Number(0) ?? (kind == "avoid" ? 5 : 1), kind == "approach"),
            "paint" => new KeepToPaint(script.Layers[value]),
            _ => value.Flag() ? PlainOne(kind) : throw value.Refusal("must be true; \"suppress\" takes a weight away"),
        };
    }

    private static int LabelOf(JsonPart name, Script script) => script.LabelOf(name.Text())
        ?? -(script.Actions.Find(name.Text()) + 1) ?? throw name.Refusal(
            $"is \"{name.Text()}\", which is no move or action; "
            + Spelling.Hint(name.Text(), [.. script.Moves.Names, .. script.Actions.Names]));
}
