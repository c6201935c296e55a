using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Things of one kind with unique names, numbered from zero in the order they came.</summary>
internal abstract class Named(string kind)
{
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _numbers = [];

    public int Count => _names.Count;
    public IReadOnlyList<string> Names => _names;

    /// <summary>For those that may be "like" each other.</summary>
    public Inheritance Sources { get; } = new(kind);

    public static string NameOf(JsonPart item) =>
        item["name"].Text() is { Length: > 0 and <= 100 } name && !name.Contains('.') && !name.Any(char.IsControl)
            ? name
            : throw item["name"].Refusal("must have 1 to 100 characters, and no full stop or control character");

    /// <summary>The place is null for a name that is built in.</summary>
    public void Alias(string name, int number, JsonPart? place)
    {
        if (!_numbers.TryAdd(name, number))
            throw place!.Refusal($"is \"{place.Text()}\", which is taken");
    }

    public int? Find(string name) => _numbers.TryGetValue(name, out int number) ? number : null;

    public int NumberOf(string name) => Find(name)
        ?? throw Require.Invalid($"there is no {kind} \"{name}\"; {Spelling.Hint(name, _numbers.Keys)}");

    public int NumberOf(JsonPart name) => name.Blame(() => NumberOf(name.Text()));

    /// <summary>Refuses a host's number, counted from 1, that names nothing.</summary>
    public void Check(int number, string argument, bool mayBeZero = false)
    {
        if (number < (mayBeZero ? 0 : 1) || number > Count)
            throw Require.Invalid($"{argument} is {number}, which is no {kind}; the world has {Count}, from 1 up");
    }

    protected void AddName(string name, JsonPart? place)
    {
        if (Count == Limits.Names)
            throw place!.Refusal($"is one {kind} too many; the limit is {Limits.Names}");
        Alias(name, Count, place);
        _names.Add(name);
    }
}

/// <inheritdoc/>
internal sealed class Named<T>(string kind) : Named(kind), IReadOnlyList<T>
    where T : class
{
    private readonly List<T> _items = [];

    public T this[int index]
    {
        get => _items[index];
        set => _items[index] = value;
    }

    public T this[JsonPart name] => _items[NumberOf(name)];

    /// <summary>By a number from 1; null for zero, or for one that a snapshot or a host made up.</summary>
    public T? Numbered(int number) => (uint)(number - 1) < (uint)_items.Count ? _items[number - 1] : null;

    /// <summary>The place is blamed if the name is taken.</summary>
    public void Add(string name, T item, JsonPart? place)
    {
        AddName(name, place);
        _items.Add(item);
    }

    public void Add(JsonPart entry, T item) => Add(NameOf(entry), item, entry["name"]);

    /// <summary>The number of a name, which is added if it is new.</summary>
    public int Intern(string name, T item, JsonPart place)
    {
        if (Find(name) is null)
            Add(name, item, place);
        return NumberOf(name);
    }

    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}
