using System.Globalization;
using System.Text.Json;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the clock, needs, reactions, schedules, and what a class does with its day.</summary>
internal static class RoutineReader
{
    public static readonly string[] OfClass = ["default", "needs", "reactions", "schedule", "in_panic", "status"];

    private const double SecondsPerDay = DayClock.Day / 1000;

    private static readonly string[] Days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    private static readonly Field[] OfMind =
    [
        Field.Fatigue, Field.Hunger, Field.Thirst, Field.NeedSafety, Field.NeedBelonging, Field.NeedEsteem,
        Field.NeedFulfillment,
    ];

    /// <summary>"H:MM" or "H:MM:SS", or a number; in seconds from midnight.</summary>
    public static double TimeOfDay(JsonPart given)
    {
        if (given.Kind != JsonValueKind.String)
            return given.Number(0, SecondsPerDay);
        int[] parts = Array.ConvertAll(given.Text().Split(':'), part =>
            part.Length <= 2 && int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                && number < 60 ? number : -1);
        return parts.Length is 2 or 3 && parts.Min() >= 0
            && 3600 * parts[0] + 60 * parts[1] + parts.ElementAtOrDefault(2) is var seconds && seconds <= SecondsPerDay
            ? seconds
            : throw given.Refusal($"is \"{given.Text()}\"; a time of day looks like \"8:30\" or \"17:05:30\"");
    }

    public static (double Time, double Speed) Clock(JsonPart given)
    {
        given.AllowOnly("start", "day", "speed");
        return (
            (given.Find("start") is { } start ? TimeOfDay(start) : 0) + SecondsPerDay * DayNumber(given.Find("day")),
            given.Find("speed")?.Number(0, DayClock.MaxSpeed) ?? 1);
    }

    public static void DeclareNeed(JsonPart given, Script script)
    {
        given.AllowOnly("name", "fills_in", "threshold", "action", "field");
        if (script.Needs.Count == Limits.Needs)
            throw given.Refusal($"is one need too many; the limit is {Limits.Needs}");
        JsonPart? field = given.Find("field"), time = field is null ? given["fills_in"] : given.Find("fills_in");
        script.Needs.Add(given, new Need(script.Needs.Count + 1)
        {
            Field = field is null ? Field.Need0 + script.Needs.Count
                : OfMind[field.Choice(Array.ConvertAll(OfMind, own => FieldInfo.Of(own).Name))],
            Rate = 1 / time?.Number(0.001) ?? 0,
            Threshold = given.Find("threshold")?.Number(0.01, 1) ?? 0.4,
        });
    }

    public static void FillNeed(JsonPart given, Vocabulary words)
    {
        Need need = words.Script.Needs[given["name"]];
        need.Action = words.Script.Actions[given["action"]];
        words.Need(need.Field);
    }

    public static void FillReaction(JsonPart given, Vocabulary words)
    {
        given.AllowOnly(
            ["name", "if", "sees", "action", "priority", "pause", .. given.Find("sees") is null ? [] : Company.Keys]);
        Reaction reaction = words.Script.Reactions[given["name"]];
        reaction.Company = given.Find("sees") is null ? null : Company.Read(given, "sees", words);
        reaction.If = given.Find("if") is { } test ? ConditionReader.Read(test, words)
            : reaction.Company is null ? throw given.Refusal("needs \"if\" or \"sees\"") : null;
        reaction.Action = words.Script.Actions[given["action"]];
        reaction.Priority = (int)(given.Find("priority")?.Whole(1, Errand.MaxPriority) ?? ErrandQueue.OfReaction);
        reaction.Pause = given.Find("pause")?.Number(0, Activity.MaxDuration) ?? 60;
    }

    public static Routine ReadRoutine(JsonPart given, Vocabulary words)
    {
        Script script = words.Script;
        Reaction[] reactions =
            [.. (given.Find("reactions")?.OneOrMore() ?? []).Select(name => script.Reactions[name]).Distinct()];
        if (reactions.Length > Lookouts.MaxReactions)
            throw given["reactions"].Refusal($"names more than {Lookouts.MaxReactions}");
        bool hasDay = (given.Find("default") ?? given.Find("needs") ?? given.Find("schedule")) is not null;
        Destination? inPanic = given.Find("in_panic") is { } go ? DestinationReader.Read(go, words)
            : hasDay ? new ToSafety() : null;
        if (inPanic is ToThing)
            throw given["in_panic"].Refusal("cannot name an object, since those in panic hold none");
        return new Routine
        {
            Default = given.Find("default") is { } action ? script.Actions[action] : null,
            Needs = given.Find("needs") is not { } needs ? [] : needs.Kind == JsonValueKind.Object
                ? [.. needs.Keys().Order(StringComparer.Ordinal).Select(name =>
                    (script.Needs[needs.Blame(() => script.Needs.NumberOf(name))], needs[name].Number(0, 1e6)))]
                : [.. needs.OneOrMore().Select(name => (script.Needs[name], 1.0)).Distinct()],
            Reactions = reactions,
            InPanic = inPanic,
            Status = given.Find("status")?.Number() ?? 0,
        };
    }

    public static void ReadSchedule(JsonPart owner, ulong audience, Vocabulary words, Arrivals arrivals)
    {
        foreach (JsonPart entry in owner.Find("schedule")?.OneOrMore() ?? [])
        {
            if (arrivals.Appointments.Count == Calendar.MaxAppointments)
                throw entry.Refusal($"is one appointment too many; the limit is {Calendar.MaxAppointments}");
            arrivals.Appointments.Add(
                entry.Blame(() =>
                    Appointment.From(ReadEntry(entry, words), words.Script)) with
                { Audience = audience });
        }
    }

    private static long DayNumber(JsonPart? day) =>
        day is null ? 0 : day.Kind == JsonValueKind.String ? day.Choice(Days) : day.Whole(0, 100_000);

    private static AppointmentOptions ReadEntry(JsonPart entry, Vocabulary words)
    {
        entry.AllowOnly("at", "after", "until", "duration", "action", "in", "days", "day", "priority", "spread");
        string key = entry.OneOf("at", "after") ?? throw entry.Refusal("needs \"at\" or \"after\"");
        entry.OneOf("days", "day");
        double start = TimeOfDay(entry[key]);
        if (entry.Find("in") is { } zone)
            words.SampledZone(zone);
        if (entry.Find("days")?.OneOrMore() is [])
            throw entry["days"].Refusal("is empty");
        var usual = new AppointmentOptions(words.Script.Actions[entry["action"]].Number, start);
        return usual with
        {
            Start = start + SecondsPerDay * DayNumber(entry.Find("day")),
            IsDeparture = key == "after",
            Duration = entry.OneOf("until", "duration") switch
            {
                "until" =>
                    TimeOfDay(entry["until"]) - start is var length && length > 0 ? length : length + SecondsPerDay,
                "duration" => entry["duration"].Number(0.001, Appointment.Longest / 1000),
                _ => 0,
            },
            Zone = entry.Find("in") is { } name ? words.Script.Zones.NumberOf(name) + 1 : 0,
            Days = entry.Find("day") is not null ? 0
                : entry.Find("days")?.OneOrMore().Aggregate(0, (days, day) => days | 1 << day.Choice(Days))
                    ?? Appointment.EveryDay,
            Priority = (int)(entry.Find("priority")?.Whole(1, Errand.MaxPriority) ?? 0),
            Spread = entry.Find("spread")?.Number(0, SecondsPerDay) ?? usual.Spread,
        };
    }

    /// <summary>The nearest exit; or with none, it stands.</summary>
    private sealed class ToSafety : Destination
    {
        public override bool Send(Scene scene, int row)
        {
            if (scene.Atlas.Exits.All.Count > 0)
                scene.Orders.Give(row, Field.Exit, ExitId.Nearest.Value);
            else
                scene.Orders.Give(row, scene.Bodies.PlaceOf(row));
            return true;
        }
    }
}
