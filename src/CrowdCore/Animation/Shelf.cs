using CrowdCore.Json;

namespace CrowdCore.Animation;

/// <summary>Named things of one kind, numbered from 1. The first is our own.</summary>
internal abstract class Shelf(string kind, string ownName)
{
    private const int Most = 4096;

    private readonly List<string> _names = [ownName];

    public IReadOnlyList<string> Names => _names;

    public static void ValidateName(string? name, string what)
    {
        if (name is not { Length: > 0 and <= 100 } || name.Any(char.IsControl))
            throw Require.Invalid($"{what} must have 1 to 100 characters, and no control character");
    }

    public int NumberOf(string name) => _names.IndexOf(name) is >= 0 and var index ? index + 1
        : throw Require.Invalid($"there is no {kind} \"{name}\"; {Spelling.Hint(name, _names)}");

    protected CrowdCoreException Unknown(int number, string argument) =>
        Require.Invalid($"{argument} is {number}, which is no {kind}; the world has {_names.Count}, from 1 up");

    /// <summary>The name is taken only if the thing can be made.</summary>
    protected int Add(string name, Action make)
    {
        ValidateName(name, $"the name of a {kind}");
        if (_names.Contains(name))
            throw Require.Invalid($"there is a {kind} \"{name}\" already");
        Require.InRange(_names.Count + 1, 1, Most, $"the number of {kind}s");
        make();
        _names.Add(name);
        return _names.Count;
    }
}

/// <summary>Our own is made when it is first used, and then shared by all worlds.</summary>
internal sealed class Shelf<T>(string kind, string ownName, Lazy<T> own) : Shelf(kind, ownName)
    where T : class
{
    private readonly List<T?> _items = [null];

    public IEnumerable<T> All => _items.Select(item => item ?? own.Value);

    /// <summary>Null for zero, or for a number that names nothing.</summary>
    public T? this[int number] => (uint)(number - 1) < (uint)_items.Count ? _items[number - 1] ?? own.Value : null;

    public T Get(int number, string argument) => this[number] ?? throw Unknown(number, argument);

    public void Replace(int number, T item) => _items[number - 1] = item;

    public int Add(string name, Func<T> make) => Add(name, () => _items.Add(make()));
}
