using System.Text.Json;
using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Reads "objects". Each entry is a kind, and those with a place also put objects in the world.</summary>
internal static class ThingReader
{
    private const int MostTags = 64;

    // Of the slots and line of a kind that may stand anywhere, m.
    private const double MaxOffset = 1000;

    /// <summary>All that names nothing else.</summary>
    public static void Declare(JsonPart given, Script script, Binder binder, Arrivals arrivals)
    {
        given.AllowOnly(
            "name", "like", "template", "at", "heading", "slots", "line", "spacing", "facing", "can", "properties",
            "if", "within", "affords", "data");
        bool isPortable = given.Find("at") is not null || given.Find("template")?.Flag() == true;
        JsonPart[] slots = given.Find("slots")?.Items() ?? [], line = given.Find("line")?.Items() ?? [];
        if (given.Find("slots") is { } listed && slots.Length is 0 or > Limits.Names)
            throw listed.Refusal($"must hold 1 to {Limits.Names} points");
        if (!isPortable && given.Find("heading") is { } heading)
            throw heading.Refusal("goes only with \"at\"");
        if (!isPortable && slots.Length == 0 && (given.Find("line") ?? given.Find("within")) is { } stray)
            throw stray.Refusal("goes only with \"at\" or \"slots\"");

        // Slots that are drawn where they are count from the first.
        Place anchor = isPortable || slots.Length == 0 ? default : binder.Place(slots[0]);
        Site Read(JsonPart point) => isPortable ? Relative(point) : binder.Place(point) is var place
            ? new Site((Double2)place.Point - anchor.Point, (double)place.Elevation - anchor.Elevation) : default;
        string[] properties =
            [.. given.Find("properties")?.Keys().Order(StringComparer.Ordinal) ?? Enumerable.Empty<string>()];
        if (properties.Length > Things.MaxProperties)
            throw given["properties"].Refusal($"holds more than {Things.MaxProperties}");
        bool isFaced = given.Find("facing") is { } facing && facing.IsWord("center");
        script.Objects.Add(given, new ThingKind
        {
            Slots = isPortable && slots.Length == 0 ? [default] : Array.ConvertAll(slots, Read),
            Line = Array.ConvertAll(line, Read),
            Spacing = given.Find("spacing")?.Number(0.1, 100) ?? 0.7,
            Facing = isFaced ? null : given.Find("facing")?.Number(-1000, 1000),
            IsFaced = isFaced,
            Tags = Tags(given, script),
            Properties = Array.ConvertAll(properties, name => script.Properties.Intern(name, name, given)),
            FirstValues = Array.ConvertAll(properties, name => (float)Value(given["properties"][name])),
        });
        if (!isPortable && slots.Length > 0)
            arrivals.Things.Add(new Thing(0, 0, anchor.Point, anchor.Elevation, 0, script.Objects.Count - 1));
        else if (given.Find("at") is { } at && binder.Terrain is { } terrain)
            Place(at, given.Find("heading")?.Number(-1000, 1000) ?? 0, script, binder, terrain, arrivals);
    }

    public static void Fill(JsonPart given, Vocabulary words)
    {
        ThingKind kind = words.Script.Objects[given["name"]];
        kind.For = given.Find("if") is { } test ? ConditionReader.Read(test, words) : null;
        kind.Affordances = ChoiceReader.ReadAffordances(given, kind.Slots.Length > 0 ? kind.Tags[0] : null, words);
    }

    /// <summary>A number; or true and false, for 1 and 0.</summary>
    public static double Value(JsonPart given) =>
        given.Kind is JsonValueKind.True or JsonValueKind.False ? (given.Flag() ? 1 : 0) : given.Number();

    /// <summary>
    /// A point, a list of points, or a grid: "from" a point, a "count" of columns and rows, a "step" apart.
    /// </summary>
    public static IEnumerable<Point> Points(JsonPart at)
    {
        if (at.Kind != JsonValueKind.Object)
            return at.Items() is [{ Kind: JsonValueKind.Number }, ..] ? [at.Point()]
                : at.Items().Select(p => p.Point());
        at.AllowOnly("from", "step", "count");
        (Point first, double[] step) = (at["from"].Point(), at["step"].Numbers(2));
        at["count"].Numbers(2);
        (long columns, long rows) =
            (at["count"].Items()[0].Whole(1, Limits.Names), at["count"].Items()[1].Whole(1, Limits.Names));
        if (columns * rows > Things.MaxThings)
            throw at["count"].Refusal($"comes to more than {Things.MaxThings}");
        return Enumerable.Range(0, (int)(columns * rows))
            .Select(nth => first with { X = first.X + nth % columns * step[0], Y = first.Y + nth / columns * step[1] });
    }

    private static void Place(
        JsonPart at, double heading, Script script, Binder binder, Geometry.Terrain terrain, Arrivals arrivals)
    {
        int kind = script.Objects.Count - 1;
        foreach (Point point in Points(at))
        {
            arrivals.Sites += script.Objects[kind].Slots.Length + script.Objects[kind].Line.Length;
            if (arrivals.Things.Count == Things.MaxThings || arrivals.Sites > Things.MaxSlots)
                throw at.Refusal($"comes to more than {Things.MaxThings} objects or {Things.MaxSlots} slots");
            arrivals.Things.Add(
                at.Blame(() => Things.Stand(script, kind, point, heading, terrain, binder.OriginNear(point.Planar))));
        }
    }

    private static Site Relative(JsonPart given) => given.Point() is var point
        && point.Planar.Length <= MaxOffset && Math.Abs(point.Elevation ?? 0) <= MaxOffset
            ? new Site(point.Planar, point.Elevation ?? 0)
            : throw given.Refusal($"counts from the object's \"at\", and must be within {MaxOffset} m of it");

    private static int[] Tags(JsonPart given, Script script)
    {
        string[] tags =
        [
            .. script.Objects.Sources.Lineage(Named.NameOf(given))
                .Union(given.Find("can")?.OneOrMore().Select(use => use.Text()) ?? []),
        ];
        return tags.Length <= MostTags ? Array.ConvertAll(tags, tag => script.Tags.Intern(tag, tag, given))
            : throw given["can"].Refusal($"comes to more than {MostTags} uses, with the names of its ancestors");
    }
}
