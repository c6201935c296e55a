namespace CrowdCore.Json;

/// <summary>Entries of one section that may be "like" each other, and then state only what differs.</summary>
internal sealed class Inheritance(string kind)
{
    private const int MostAncestors = 32;

    private readonly Dictionary<string, (JsonPart Whole, int Ancestors)> _known = [];

    /// <summary>Keys that a child does not inherit.</summary>
    public static bool IsPersonal(string key) => key.ToLowerInvariant() is "name" or "at";

    /// <summary>Keys that hold a table, to which a child adds.</summary>
    public static bool Merges(string key) =>
        HoldsNames(key) || key.Equals("fields", StringComparison.OrdinalIgnoreCase);

    /// <summary>Those of them whose table has the author's own names for keys.</summary>
    public static bool HoldsNames(string key) =>
        key.ToLowerInvariant() is "properties" or "data" or "needs" or "sensors";

    /// <summary>With all that it inherits.</summary>
    public JsonPart this[string name] => _known[name].Whole;

    /// <summary>Gives each with all that it inherits, from these or from earlier ones.</summary>
    public JsonPart[] Resolve(JsonPart[] entries)
    {
        var given = new Dictionary<string, JsonPart>();
        foreach (JsonPart entry in entries)
        {
            if (_known.ContainsKey(entry["name"].Text()) || !given.TryAdd(entry["name"].Text(), entry))
                throw entry["name"].Refusal($"is \"{entry["name"].Text()}\", which is taken");
        }
        return Array.ConvertAll(entries, entry => Resolve(entry["name"].Text(), given, []).Whole);
    }

    /// <summary>Its own name, then its parent's, and so on.</summary>
    public IEnumerable<string> Lineage(string name)
    {
        for (string? next = name; next is not null; next = this[next].Find("like")?.Text())
            yield return next;
    }

    private (JsonPart Whole, int Ancestors) Resolve(string name, Dictionary<string, JsonPart> given, List<string> heirs)
    {
        if (_known.TryGetValue(name, out (JsonPart, int) known))
            return known;
        if (given[name].Find("like") is not { } like)
            return _known[name] = (given[name], 0);
        string parent = like.Text();
        heirs.Add(name);
        if (heirs.IndexOf(parent) is >= 0 and var first)
        {
            throw like.Refusal(
                $"closes a cycle of inheritance, {string.Join(" → ", [.. heirs[first..], parent])}; "
                + $"remove one \"like\", or move what they share to a new {kind}");
        }
        if (!_known.ContainsKey(parent) && !given.ContainsKey(parent))
        {
            string hint = Spelling.Hint(parent, _known.Keys.Union(given.Keys).Except([name]));
            throw like.Refusal($"is \"{parent}\", but there is no such {kind}; {hint}");
        }
        return heirs.Count <= MostAncestors && Resolve(parent, given, heirs) is { Ancestors: < MostAncestors } found
            ? _known[name] = (given[name].Over(found.Whole), found.Ancestors + 1)
            : throw like.Refusal($"makes a line of more than {MostAncestors} ancestors");
    }
}
