using System.Text.Json;
using CrowdCore.Json;
using CrowdCore.Population;

namespace CrowdCore.Behavior;

/// <summary>What the names in one behaviour mean, and the phrases that conditions, targets and actions share.</summary>
internal sealed class Vocabulary
{
    public const string End = "end";

    private readonly Dictionary<string, Field> _numbers = FieldInfo.All
        .Where(info => info is { Components: 1, Type: not DataType.U64 })
        .ToDictionary(info => info.Name, info => info.Field);

    private readonly string _prefix;
    private bool _isOfOthers;

    /// <summary>The behaviour is null for what belongs to none.</summary>
    public Vocabulary(Script script, Binder binder, JsonPart? behavior)
    {
        (Script, Binder, _prefix) = (script, binder, behavior is null ? "" : behavior["name"].Text() + ".");
        JsonPart? variables = behavior?.Find("variables");
        var taken = new HashSet<string>();
        foreach ((int nth, JsonPart name) in (variables?.Items() ?? []).Index())
        {
            if (nth == BehaviorColumns.MaxVariables)
                throw variables!.Refusal($"holds more than {BehaviorColumns.MaxVariables} names");

            // It hides a field of the same name, so that a release with more fields still reads it.
            if (!taken.Add(name.Text()))
                throw name.Refusal($"is \"{name.Text()}\", which is taken");
            _numbers[name.Text()] = Field.Variable0 + nth;
        }
    }

    public Script Script { get; }
    public Binder Binder { get; }

    /// <summary>
    /// The rest take more than a new value: a floor to stand on, or the entering of a state or a class.
    /// </summary>
    public static bool CanSet(Field field) =>
        FieldDraws.CanDraw(FieldInfo.Of(field)) && field != Field.Kinematic && !Roster.Knows(field);

    /// <summary>The one key of some that says what a phrase is. It may have some others beside.</summary>
    public static string KindOf(JsonPart phrase, string[] kinds, Func<string, string[]> othersFor)
    {
        if (phrase.OneOf(kinds) is not { } kind)
        {
            phrase.AllowOnly([.. kinds, .. kinds.SelectMany(othersFor).Distinct()]);
            throw phrase.Refusal($"needs one of {string.Join(", ", kinds)}");
        }
        phrase.AllowOnly([kind, .. othersFor(kind)]);
        return kind;
    }

    public static bool IsWord(JsonPart value, string word) =>
        value.Kind == JsonValueKind.String && value.Text() == word;

    /// <summary>A key for the random choices of one more part.</summary>
    public int NextPart() => ++Script.RandomParts;

    /// <summary>Has the field's layer enabled when the script runs.</summary>
    public Field Need(Field field)
    {
        if (!Script.Needs.Contains(field))
            Script.Needs.Add(field);
        return field;
    }

    /// <summary>A field of one number, or a variable.</summary>
    public Field Readable(string name, JsonPart place) => _numbers.TryGetValue(name, out Field field) ? Need(field)
        : throw place.Refusal(
            $"has no field or variable \"{name}\" to go by; {Spelling.Hint(name, _numbers.Keys.Reverse())}");

    public Field Writable(string name, JsonPart place) =>
        Readable(name, place) is var field && CanSet(field) ? field : throw place.Refusal($"cannot set {name}");

    public FieldDraw[] Draws(string name, JsonPart place, JsonPart value) =>
        place.Blame(() => DrawReader.ReadValue(value, FieldInfo.Of(Writable(name, place)), name));

    /// <summary>Its number. A state of the same behaviour needs no prefix.</summary>
    public int State(JsonPart to) => to.Text() == End ? 0
        : 1 + (Script.States.Find(_prefix + to.Text()) ?? Script.States.Find(to.Text())
            ?? to.Blame(() => Script.States.NumberOf(to.Text().Contains('.') ? to.Text() : _prefix + to.Text())));

    /// <summary>
    /// Reads a part that is about other people. It cannot go on to yet others, whose number would explode.
    /// </summary>
    public T OfOthers<T>(JsonPart phrase, Func<T> read)
    {
        if (_isOfOthers)
            throw phrase.Refusal("cannot look at others, since it is itself about others");
        _isOfOthers = true;
        T part = read();
        _isOfOthers = false;
        return part;
    }

    public Zone Zone(JsonPart name) => Script.Zones[Script.Zones.NumberOf(name)];

    /// <summary>A zone's name, a list of equally likely ones, or an object of their weights.</summary>
    public Spot Spot(JsonPart zones)
    {
        bool isWeighted = zones.Kind == JsonValueKind.Object;
        (Zone Zone, JsonPart Place)[] choices = isWeighted
            ? [.. zones.Keys()
                .Select(name => (Script.Zones[zones.Blame(() => Script.Zones.NumberOf(name))], zones[name]))]
            : [.. zones.OneOrMore().Select(name => (Zone(name), name))];
        double sum = 0;
        double[] upTo = [.. choices.Select(choice => sum += isWeighted ? choice.Place.Number(0) : 1)];
        foreach ((Zone zone, JsonPart place) in choices)
        {
            zone.IsSampled = true;
            Binder.RequireFloor(zone, place);
        }
        return sum > 0 ? new Spot([.. choices.Select(choice => choice.Zone)], upTo, NextPart())
            : throw zones.Refusal("must name a zone, with a weight above 0");
    }
}
