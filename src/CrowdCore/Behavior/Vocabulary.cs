using System.Text.Json;
using CrowdCore.Json;
using CrowdCore.Population;

namespace CrowdCore.Behavior;

/// <summary>What the names in one entry mean, and the phrases that conditions, targets and deeds share.</summary>
internal sealed class Vocabulary
{
    public const string End = "end";

    private static readonly Dictionary<string, Field> Fields = FieldInfo.All
        .Where(info => info is { Components: 1, Type: not DataType.U64 })
        .ToDictionary(info => info.Name, info => info.Field);

    // Needs and variables hide fields of the same name, so that a release with more fields still reads them.
    private readonly Dictionary<string, Field> _own = [];
    private readonly string _prefix;
    private bool _isOfOthers;

    /// <summary>The behaviour is the state machine that it is for, if any.</summary>
    public Vocabulary(Script script, Binder binder, Stay stay, JsonPart? behavior = null)
    {
        (Script, Binder, Stay, _prefix) = (script, binder, stay, behavior is null ? "" : behavior["name"].Text() + ".");
        foreach ((string name, Need need) in script.Needs.Names.Zip(script.Needs))
            _own[name] = need.Field;
        JsonPart? variables = behavior?.Find("variables");
        var taken = new HashSet<string>();
        foreach ((int nth, JsonPart name) in (variables?.Items() ?? []).Index())
        {
            if (nth == BehaviorColumns.MaxVariables)
                throw variables!.Refusal($"holds more than {BehaviorColumns.MaxVariables} names");
            if (!taken.Add(name.Text()))
                throw name.Refusal($"is \"{name.Text()}\", which is taken");
            _own[name.Text()] = Field.Variable0 + nth;
        }
    }

    public Script Script { get; }
    public Binder Binder { get; }
    public Stay Stay { get; }

    /// <summary>Whether what it reads is tested after the steering stage has indexed the agents.</summary>
    public bool IsIndexed { get; init; }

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

    /// <summary>A word of the format's, unless the author has given something that name.</summary>
    public static bool IsWord(JsonPart value, string word, Named names) =>
        value.IsWord(word) && names.Find(value.Text()) is null;

    /// <summary>
    /// From a name, a list of equally likely ones, or an object of their weights; with the running sum.
    /// </summary>
    public static (T[] Items, double[] SharesUpTo) Weighted<T>(JsonPart given, Named<T> names, string what)
        where T : class
    {
        (T Item, double Weight)[] choices = given.Kind == JsonValueKind.Object
            ? [.. given.Keys().Select(name => (names[given.Blame(() => names.NumberOf(name))], given[name].Number(0)))]
            : [.. given.OneOrMore().Select(name => (names[name], 1.0))];
        double sum = 0;
        double[] upTo = [.. choices.Select(choice => sum += choice.Weight)];
        return sum > 0 ? ([.. choices.Select(choice => choice.Item)], upTo)
            : throw given.Refusal($"must name {what}, with a weight above 0");
    }

    /// <summary>For the random choices of one more part.</summary>
    public Part NextPart() => new(Stay, ++Script.RandomParts);

    /// <summary>Has the field's layer enabled when the script runs.</summary>
    public Field Need(Field field)
    {
        if (!Script.FieldsUsed.Contains(field))
            Script.FieldsUsed.Add(field);
        return field;
    }

    /// <summary>For a part that finds the people near an agent.</summary>
    public void LookAround()
    {
        Need(Field.PopulationClass);
        Script.LooksAround |= !IsIndexed;
    }

    /// <summary>A field of one number, a need or a variable.</summary>
    public Field Readable(string name, JsonPart place) =>
        _own.TryGetValue(name, out Field field) || Fields.TryGetValue(name.ToLowerInvariant(), out field)
        ? Need(field)
        : throw place.Refusal(
            $"has no field or variable \"{name}\" to go by; "
            + Spelling.Hint(name, Fields.Keys.Union(_own.Keys).Reverse()));

    public Field Writable(string name, JsonPart place) =>
        Readable(name, place) is var field && CanSet(field) ? field : throw place.Refusal($"cannot set {name}");

    public FieldDraw[] Draws(string name, JsonPart place, JsonPart value) =>
        place.Blame(() => DrawReader.ReadValue(value, FieldInfo.Of(Writable(name, place)), name));

    /// <summary>Its number. A state of the same behaviour needs no prefix.</summary>
    public int State(JsonPart to) => IsWord(to, End, Script.States) && Script.States.Find(_prefix + to.Text()) is null
        ? 0
        : 1 + (Script.States.Find(_prefix + to.Text()) ?? Script.States.Find(to.Text())
            ?? to.Blame(() => Script.States.NumberOf(to.Text().Contains('.') ? to.Text() : _prefix + to.Text())));

    /// <summary>The situation that is being read, for a phrase that makes sense only in one.</summary>
    public InSituation Membership(JsonPart phrase) =>
        Stay as InSituation ?? throw phrase.Refusal("can be used only in the sensors and rules of a situation");

    /// <summary>Its bit in a member's memory.</summary>
    public int Memory(JsonPart name) => Array.IndexOf(Membership(name).Memories, name.Text()) is >= 0 and var bit ? bit
        : throw name.Refusal(
            $"is \"{name.Text()}\", which is no sensor or memory; "
            + Spelling.Hint(name.Text(), Membership(name).Memories));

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

    public Zone Zone(JsonPart name) => Script.Zones[name];

    /// <summary>One that points are drawn in.</summary>
    public Zone SampledZone(JsonPart name) => Sampled(Zone(name), name);

    /// <summary>A zone's name, a list of equally likely ones, or an object of their weights.</summary>
    public Spot Spot(JsonPart given)
    {
        (Zone[] zones, double[] sharesUpTo) = Weighted(given, Script.Zones, "a zone");
        JsonPart[] places =
            given.Kind == JsonValueKind.Object ? [.. given.Keys().Select(name => given[name])] : given.OneOrMore();
        return new Spot([.. zones.Zip(places, Sampled)], sharesUpTo, NextPart());
    }

    private Zone Sampled(Zone zone, JsonPart place)
    {
        zone.IsSampled = true;
        Binder.RequireFloor(zone, place);
        return zone;
    }
}
