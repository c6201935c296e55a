using CrowdCore.Json;
using CrowdCore.Mind;

namespace CrowdCore.Behavior;

/// <summary>
/// Behaviour as it was loaded and is saved: its JSON, and what its names and points were found to mean.
/// </summary>
internal sealed record Fragment(string Text, ulong[] Bindings);

/// <summary>To a state, or with zero out of the behaviour.</summary>
internal record Transition(Condition Condition, int To, Deed[] Deeds)
{
    /// <summary>The one to take now, if any. It changes nothing.</summary>
    public virtual Transition? Try(Scene scene, int row) => Condition.Holds(scene, row) ? this : null;
}

internal sealed class State
{
    public Deed[] Deeds { get; set; } = [];

    /// <summary>Draws for some fields, which get their old values back when the state is left.</summary>
    public FieldDraw[] Draws { get; set; } = [];
    public Field[] Borrowed { get; set; } = [];

    /// <summary>Null to leave the agent's destination as it is.</summary>
    public Destination? Destination { get; set; }

    /// <summary>The first that holds is taken.</summary>
    public Transition[] Transitions { get; set; } = [];

    /// <summary>Made on entering, and at each turn for as long as it lasts.</summary>
    public Deed[] Appraisals { get; set; } = [];

    public GestureTable? Gestures { get; set; }

    public bool NeedsUpkeep => Appraisals.Length > 0 || Destination is Pursuit;

    public Station? Station => (Destination as ToStation)?.Station;
}

/// <summary>Things of one kind with unique names, numbered from zero in the order they came.</summary>
internal sealed class Named<T>(string kind) : IReadOnlyList<T>
{
    private readonly List<T> _items = [];
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _numbers = [];

    public int Count => _items.Count;
    public IReadOnlyList<string> Names => _names;

    public T this[int index] => _items[index];

    /// <summary>The place is blamed if the name is taken.</summary>
    public void Add(string name, T item, JsonPart place)
    {
        if (Count == Limits.Names)
            throw place.Refusal($"is one {kind} too many; the limit is {Limits.Names}");
        Alias(name, Count, place);
        _names.Add(name);
        _items.Add(item);
    }

    public void Alias(string name, int number, JsonPart place)
    {
        if (!_numbers.TryAdd(name, number))
            throw place.Refusal($"is \"{place.Text()}\", which is taken");
    }

    public int? Find(string name) => _numbers.TryGetValue(name, out int number) ? number : null;

    public int NumberOf(string name) => Find(name)
        ?? throw Require.Invalid($"there is no {kind} \"{name}\"; {Spelling.Hint(name, _numbers.Keys)}");

    public int NumberOf(JsonPart name) => name.Blame(() => NumberOf(name.Text()));

    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>All the behaviour of a world, ready to run. Loading more makes a new one, with the same numbers.</summary>
internal sealed class Script
{
    public List<Fragment> Fragments { get; } = [];
    public Named<Zone> Zones { get; } = new("zone");
    public Named<Signal> Signals { get; } = new("signal");
    public Named<Station> Stations { get; } = new("station");
    public Named<FieldDraw[]> Classes { get; } = new("class");
    public Named<State> States { get; } = new("behaviour or state");
    public Named<Affordance[]> Objects { get; } = new("object");
    public Named<string> ConcernNames { get; } = new("goal, standard or preference");

    /// <summary>By the number of a class.</summary>
    public Dictionary<int, Concerns> ConcernsOf { get; } = [];

    /// <summary>Whether any part needs to find people nearby, or starts incidents; and any state upkeep.</summary>
    public bool LooksAround { get; set; }
    public bool CausesIncidents { get; set; }
    public bool NeedsUpkeep { get; set; }

    /// <summary>A field of each layer that its states read or write.</summary>
    public List<Field> Needs { get; } = [];
    public int MostSlots { get; set; }

    /// <summary>How many of its parts make random choices.</summary>
    public int RandomParts { get; set; }

    /// <summary>Null for zero, or for a number that a snapshot made up.</summary>
    public State? StateOf(int number) => (uint)(number - 1) < (uint)States.Count ? States[number - 1] : null;
}
