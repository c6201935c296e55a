using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads conditions, which states, actions, reactions and situations all share.</summary>
internal static class ConditionReader
{
    private static readonly string[] Kinds =
    [
        "all", "any", "not", "in", "near", "class", "after", "chance", "rate", "field", "signal", "people_in",
        "people_at", "time", "sees", "clock", "doing", "partner", "property", "empty", "situation", "members",
        "remembers",
    ];

    private static readonly string[] Bounds = ["is", "at_least", "at_most"],
        Words = ["arrived", "unreachable", "always", "idle", "sent"];

    /// <summary>With no "if", it always holds.</summary>
    public static Condition ReadIf(JsonPart owner, Vocabulary words) =>
        owner.Find("if") is { } condition ? Read(condition, words) : new Combined([], true);

    public static Condition Read(JsonPart condition, Vocabulary words)
    {
        if (condition.Kind == System.Text.Json.JsonValueKind.String)
            return OfWord(condition, words);
        string kind = Vocabulary.KindOf(condition, Kinds, key => key switch
        {
            "near" or "empty" => ["within"],
            "property" => [.. Bounds, "of"],
            "sees" => Company.Keys,
            "field" or "signal" or "people_in" or "people_at" or "members" => Bounds,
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
                value.IsWord("mark") ? null : words.Binder.Place(value), condition["within"].Number(0)),
            "class" => Equal(words.Need(Field.PopulationClass), words.Script.Classes.NumberOf(value) + 1),
            "after" => new After(
                value.Blame(() => DrawReader.ReadValue(value, FieldInfo.Of(Field.Variable0), "the time")),
                words.NextPart()),
            "chance" => new Chance(value.Number(0, 1), words.NextPart()),
            "rate" => new AtRate(value.Number(0), words.NextPart()),
            "field" => OfField(condition, words.Readable(value.Text(), value)),
            "signal" => OfSignal(condition, words.Script.Signals.NumberOf(value)),
            "people_in" => OfZone(condition, words.Zone(value)),
            "people_at" => OfThings(condition, words.Script.Tags.NumberOf(value)),
            "clock" => OfClock(value),
            "doing" => Doing(words.Script.Actions[value].Number),
            "partner" => OfPartner(Company.ReadRelation(value, words)),
            "property" => OfProperty(condition, ThingProperty.Read(condition, words)),
            "empty" => OfSpot(condition, words),
            "situation" => Member(words.Script.Situations[value].Number),
            "members" => OfMembers(condition, words.Script.Situations[value]),
            "remembers" => Remembers(words.Membership(value), words.Memory(value)),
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

    private static Condition OfWord(JsonPart word, Vocabulary words) => Words[word.Choice(Words)] switch
    {
        "arrived" => new Travels(TravelState.Arrived),
        "unreachable" => new Travels(TravelState.Unreachable),
        "always" => new Combined([], true),
        "idle" => new Whether((scene, row) => scene.Errands.MotiveOf(row) is Motive.None or Motive.Default),
        _ => WasSent(words.Membership(word)),
    };

    private static Whether WasSent(InSituation stay) =>
        new((scene, row) => stay.Of(scene, row) is [var own] && own.Has(MemberFlags.WasSent));

    private static Whether Remembers(InSituation stay, int bit) =>
        new((scene, row) => stay.Of(scene, row) is [var own] && (own.Memory >> bit & 1) != 0);

    private static Whether Member(int kind) => new((scene, row) => scene.Members.Find(row, kind) >= 0);

    private static Whether Doing(int action) =>
        new((scene, row) => scene.Errands.TaskOf(row) == action || scene.Errands.Action[row] == action);

    private static Whether OfPartner(Relation relation) => new((scene, row) =>
        scene.Errands.PartnerOf(row) is >= 0 and var partner && scene.Social.Relates(scene, row, partner, relation));

    /// <summary>From one time of day up to another, past midnight if that is the earlier.</summary>
    private static Whether OfClock(JsonPart times)
    {
        (long from, long to) = times.Items() is [var first, var second]
            ? (DayClock.Milliseconds(RoutineReader.TimeOfDay(first)),
                DayClock.Milliseconds(RoutineReader.TimeOfDay(second)))
            : throw times.Refusal("must hold two times of day");
        return new((scene, _) => scene.Day.Now % DayClock.Day is var now
            && (from <= to ? now >= from && now < to : now >= from || now < to));
    }

    private static Vacant OfSpot(JsonPart condition, Vocabulary words)
    {
        words.LookAround();
        return new Vacant(words.Binder.Place(condition["empty"]), condition.Find("within")?.Number(0.01, 1000) ?? 0.5);
    }

    private static Condition OfProperty(JsonPart condition, ThingProperty property) => Compare(
        condition, (scene, row) => property.Find(scene, row) is [var value] ? value : 0,
        bound => (float)ThingReader.Value(bound));

    private static Condition OfThings(JsonPart condition, int tag) => Compare(condition, (scene, _) =>
    {
        int people = 0;
        foreach (ref readonly Spatial.BoxIndex.Node node in scene.Things.ByTag.Group(tag))
            people += scene.Reservations.People(node.Item);
        return people;
    }, bound => bound.Number());

    /// <summary>Of the one that the agent is in, or else of all of that kind.</summary>
    private static Condition OfMembers(JsonPart condition, SituationKind kind) => Compare(condition, (scene, row) =>
    {
        if (scene.Members.Find(row, kind.Number) is >= 0 and var nth
            && scene.Situations.All.Find(scene.Members[row, nth].Situation) is >= 0 and var own)
            return scene.Situations.Attendance[own].Members;
        int members = 0;
        foreach (ref readonly Spatial.BoxIndex.Node node in scene.Situations.Index.Group(Situations.GroupOf(kind)))
            members += scene.Situations.Attendance[node.Item].Members;
        return members;
    }, bound => bound.Number());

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
