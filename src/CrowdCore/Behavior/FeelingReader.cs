using CrowdCore.Json;
using CrowdCore.Mind;

namespace CrowdCore.Behavior;

/// <summary>Reads appraisals, incidents and tables of gestures.</summary>
internal static class FeelingReader
{
    private static readonly string[] AppraisalKeys = ["goal", "bearing", "standard", "own_deed", "attitude"];

    /// <summary>One or more, each perhaps with an "if".</summary>
    public static Deed[] Appraisals(JsonPart? given, Vocabulary words) =>
        Array.ConvertAll<JsonPart, Deed>(given?.OneOrMore() ?? [], item =>
        {
            item.AllowOnly(["if", .. AppraisalKeys]);
            words.Need(Field.Mind);
            return new Appraise(
                item.Find("if") is { } test ? ConditionReader.Read(test, words) : null, Appraisal(item));
        });

    /// <summary>All but where and when it starts, for which the owner may have some other keys.</summary>
    public static IncidentOptions Incident(JsonPart given, params string[] otherKeys)
    {
        given.AllowOnly(
        [
            .. otherKeys, "distance", "duration", "must_be_seen", "kind", "attraction", "arrival_distance", "blast",
            "harm", .. AppraisalKeys,
        ]);
        var usual = new IncidentOptions(default(Point));
        return usual with
        {
            Distance = given.Find("distance")?.Number() ?? usual.Distance,
            Duration = given.Find("duration")?.Number() ?? 0,
            MustBeSeen = given.Find("must_be_seen")?.Flag() ?? false,
            Kind = (int)(given.Find("kind")?.Whole(1, ushort.MaxValue) ?? usual.Kind),
            Attraction = given.Find("attraction")?.Number() ?? 0,
            ArrivalDistance = given.Find("arrival_distance")?.Number() ?? usual.ArrivalDistance,
            Blast = given.Find("blast")?.Number() ?? 0,
            Harm = given.Find("harm")?.Number() ?? 0,
            Appraisal = Appraisal(given),
        };
    }

    /// <summary>Gestures by mood, with "any" for the moods that are not named.</summary>
    public static GestureTable Gestures(JsonPart given)
    {
        string[] moods = FieldInfo.NamesOf<Mood>(), gestures = FieldInfo.NamesOf<Gesture>();
        given.AllowOnly(["any", .. moods]);
        int Read(JsonPart? list) =>
            GestureTable.Of(Array.ConvertAll(list?.OneOrMore() ?? [], name => (Gesture)name.Choice(gestures)));
        int others = Read(given.Find("any"));
        return new GestureTable(Array.ConvertAll(moods, mood => given.Find(mood) is { } own ? Read(own) : others));
    }

    private static Appraisal Appraisal(JsonPart given) => new()
    {
        Goal = given.Find("goal")?.Number(-1, 1) ?? 0,
        Bearing = (Bearing)(given.Find("bearing")?.Choice(FieldInfo.NamesOf<Bearing>()) ?? 0),
        Standard = given.Find("standard")?.Number(-1, 1) ?? 0,
        IsOwnDeed = given.Find("own_deed")?.Flag() ?? false,
        Attitude = given.Find("attitude")?.Number(-1, 1) ?? 0,
    };
}
