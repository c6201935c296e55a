using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the "if" of a transition.</summary>
internal static class ConditionReader
{
    private static readonly string[] Kinds =
    [
        "all", "any", "not", "in", "near", "class", "after", "chance", "rate", "field", "signal", "people_in",
        "people_at", "time", "sees",
    ];

    private static readonly string[] Bounds = ["is", "at_least", "at_most"], Words = ["arrived", "unreachable"];

    /// <summary>With no "if", it always holds.</summary>
    public static Condition ReadIf(JsonPart owner, Vocabulary words) =>
        owner.Find("if") is { } condition ? Read(condition, words) : new Combined([], true);

    public static Condition Read(JsonPart condition, Vocabulary words)
    {
        if (condition.Kind == System.Text.Json.JsonValueKind.String)
            return new Travels(condition.Choice(Words) == 0 ? TravelState.Arrived : TravelState.Unreachable);
        string kind = Vocabulary.KindOf(condition, Kinds, key => key switch
        {
            "near" => ["within"],
            "sees" => Company.Keys,
            "field" or "signal" or "people_in" or "people_at" => Bounds,
            _ => [],
        });
        JsonPart value = condition[kind];
        return kind switch
        {
            "all" or "any" => new Combined(Array.ConvertAll(value.Items(), part => Read(part, words)), kind == "all"),
            "not" => new Negated(Read(value, words)),
            "in" => new Inside(words.Zone(value)),
            "sees" => new Sees(Company.Read(condition, kind, words)),
            "near" => new Near(
                Vocabulary.IsWord(value, "mark") ? null : words.Binder.Place(value), condition["within"].Number(0)),
            "class" => Equal(words.Need(Field.PopulationClass), words.Script.Classes.NumberOf(value) + 1),
            "after" => new After(
                value.Blame(() => DrawReader.ReadValue(value, FieldInfo.Of(Field.Variable0), "the time")),
                words.NextPart()),
            "chance" => new Chance(value.Number(0, 1), words.NextPart()),
            "rate" => new AtRate(value.Number(0), words.NextPart()),
            "field" => OfField(condition, words.Readable(value.Text(), value)),
            "signal" => OfSignal(condition, words.Script.Signals.NumberOf(value)),
            "people_in" => OfZone(condition, words.Zone(value)),
            "people_at" => OfStation(condition, words.Script.Stations[words.Script.Stations.NumberOf(value)]),
            _ => OfTime(value),
        };
    }

    private static Compared Equal(Field field, int number) =>
        new((scene, row) => scene.Settings.Get(row, field), number, number);

    // Fields and signals hold floats, so their bounds are rounded as their values were.
    private static Condition OfField(JsonPart condition, Field field) => Compare(
        condition, (scene, row) => scene.Settings.Get(row, field),
        bound => DrawReader.Number(bound, FieldInfo.Of(field)) is var number && FieldInfo.Of(field).Type == DataType.I32
            ? number : (float)number);

    private static Condition OfSignal(JsonPart condition, int signal) =>
        Compare(condition, (scene, _) => scene.Signals[signal], bound => (float)bound.Number());

    private static Condition OfZone(JsonPart condition, Zone zone)
    {
        zone.IsCounted = true;
        return Compare(condition, (_, _) => zone.People, bound => bound.Number());
    }

    private static Condition OfStation(JsonPart condition, Station station) =>
        Compare(condition, (_, _) => station.People, bound => bound.Number());

    private static Compared OfTime(JsonPart time) =>
        new((scene, _) => scene.Clock.Time + 1e-6, time.Number(0), double.MaxValue);

    /// <summary>With no bound, a number must be other than zero.</summary>
    private static Condition Compare(JsonPart condition, Func<Scene, int, double> number, Func<JsonPart, double> read)
    {
        condition.OneOf("is", "at_least");
        condition.OneOf("is", "at_most");
        JsonPart? least = condition.Find("is") ?? condition.Find("at_least");
        JsonPart? most = condition.Find("is") ?? condition.Find("at_most");
        return (least ?? most) is null ? new Negated(new Compared(number, 0, 0))
            : new Compared(
                number, least is null ? double.MinValue : read(least), most is null ? double.MaxValue : read(most));
    }
}
