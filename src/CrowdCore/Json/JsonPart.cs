using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace CrowdCore.Json;

/// <summary>A JSON value that knows where it is in its file, so that every refusal can say.</summary>
internal sealed class JsonPart
{
    private readonly JsonElement _value;
    private readonly string _file, _path;

    // Gives the keys that this object lacks.
    private readonly JsonPart? _parent;

    private JsonPart(JsonElement value, string file, string path, JsonPart? parent = null) =>
        (_value, _file, _path, _parent) = (value, file, path, parent);

    public JsonValueKind Kind => _value.ValueKind;

    private bool HoldsNames { get; init; }

    private string Place => _path == "" ? _file : $"{_file}: {_path}";

    public JsonPart this[string key] => Find(key) ?? throw Refusal($"needs \"{key}\"");

    public static JsonPart Parse(string text, string file) => new(JsonText.Parse(text, file), file, "");

    public CrowdCoreException Refusal(string cause) => new(Status.BadFormat, $"{Place} {cause}");

    /// <summary>Runs a call into the world, and puts this place in front of any refusal.</summary>
    public T Blame<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (CrowdCoreException refusal) when (!refusal.Message.StartsWith(_file + ": ", StringComparison.Ordinal))
        {
            throw refusal.At(Place);
        }
    }

    /// <summary>The same object, with another's keys for those it lacks. A null drops an inherited key.</summary>
    public JsonPart Over(JsonPart parent) =>
        new(Expect(JsonValueKind.Object, "an object"), _file, _path, parent) { HoldsNames = HoldsNames };

    public JsonPart? Find(string key)
    {
        if (Own(key) is not { } value)
            return _parent is null || (!HoldsNames && Inheritance.IsPersonal(key)) ? null : _parent.Find(key);
        var own = new JsonPart(value, _file, _path == "" ? key : $"{_path}.{key}")
        {
            HoldsNames = Inheritance.HoldsNames(key),
        };
        return _parent is null ? own : own.Kind == JsonValueKind.Null ? null
            : Inheritance.Merges(key) && own.Kind == JsonValueKind.Object
                && _parent.Find(key) is { Kind: JsonValueKind.Object } inherited ? own.Over(inherited) : own;
    }

    public IEnumerable<string> Keys() =>
        Expect(JsonValueKind.Object, "an object").EnumerateObject().Select(member => member.Name) is var own
        && _parent is null ? own
        : _parent.Keys().Union(own, HoldsNames ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase)
            .Where(key => Find(key) is not null);

    /// <summary>As they are written, those that are none of some of the format's.</summary>
    public IEnumerable<string> KeysBut(string[] known) =>
        Keys().Where(key => !Array.Exists(known, each => Ascii.EqualsIgnoreCase(each, key)));

    public JsonPart[] Items() =>
    [
        .. Expect(JsonValueKind.Array, "a list").EnumerateArray()
            .Select((item, index) => new JsonPart(item, _file, $"{_path}[{index}]")),
    ];

    /// <summary>The items of a list; or anything else as the only one.</summary>
    public JsonPart[] OneOrMore() => Kind == JsonValueKind.Array ? Items() : [this];

    /// <summary>An object of some of this one's keys, as text without comments or spaces.</summary>
    public string Excerpt(IEnumerable<string> keys)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
            Write(json, keys);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>A misspelt key must not pass as an absent one.</summary>
    public void AllowOnly(params string[] keys)
    {
        if (KeysBut(keys).FirstOrDefault() is { } unknown)
            throw Refusal($"has the unknown key \"{unknown}\"; {Spelling.Hint(unknown, keys, "it takes")}");
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (_value.EnumerateObject().Select(member => member.Name).FirstOrDefault(key => !seen.Add(key)) is { } twice)
            throw Refusal($"has the key \"{twice}\" twice, in different case");
    }

    /// <summary>Which of some rival keys is present, if any.</summary>
    public string? OneOf(params string[] keys) => keys.Where(key => Find(key) is not null).ToArray() switch
    {
        [] => null,
        [var key] => key,
        var several => throw Refusal($"takes only one of {string.Join(" and ", several)}"),
    };

    public string Text()
    {
        JsonElement text = Expect(JsonValueKind.String, "a string");
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Refusal("holds a \\u escape that is no character");
        }
    }

    /// <summary>Whether it is one word of the format's, in any case.</summary>
    public bool IsWord(string word) => Kind == JsonValueKind.String && Ascii.EqualsIgnoreCase(Text(), word);

    /// <summary>The place of the text among some names, of which an empty one stands for a gap.</summary>
    public int Choice(IReadOnlyList<string> names) =>
        Text() != "" && names.ToList().FindIndex(IsWord) is >= 0 and var index
        ? index
        : throw Refusal($"is \"{Text()}\"; it must be one of: {string.Join(", ", names.Where(name => name != ""))}");

    public bool Flag() => Kind == JsonValueKind.True || Expect(JsonValueKind.False, "true or false").GetBoolean();

    public double Number(double min = -Limits.Coordinate, double max = Limits.Coordinate) =>
        Expect(JsonValueKind.Number, "a number").GetDouble() is var value && value >= min && value <= max
            ? value
            : throw Refusal(FormattableString.Invariant($"is {value}; it must be from {min} to {max}"));

    public long Whole(long min, long max) => Number(min, max) is var value && double.IsInteger(value)
        ? (long)value
        : throw Refusal("must be a whole number");

    public ulong Unsigned() => Expect(JsonValueKind.Number, "a number").TryGetUInt64(out ulong value)
        ? value
        : (ulong)Whole(0, 1L << 53);

    /// <summary>A list of exactly so many numbers.</summary>
    public double[] Numbers(int count) => Items() is var items && items.Length == count
        ? Array.ConvertAll(items, item => item.Number())
        : throw Refusal($"must hold {count} numbers, not {items.Length}");

    /// <summary>[x, y], or [x, y, elevation].</summary>
    public Point Point() => Items() switch
    {
        [var x, var y] => new Point(x.Number(), y.Number()),
        [var x, var y, var elevation] => new Point(x.Number(), y.Number(), elevation.Number()),
        _ => throw Refusal("must be [x, y] or [x, y, elevation]"),
    };

    /// <summary>The format's own keys may be in any case. Those of a table of the author's names are exact.</summary>
    private JsonElement? Own(string key)
    {
        if (Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out JsonElement value))
            return value;
        foreach (JsonProperty member in _value.EnumerateObject())
        {
            if (!HoldsNames && Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(member), key))
                return member.Value;
        }
        return null;
    }

    private void Write(Utf8JsonWriter json, IEnumerable<string> keys)
    {
        json.WriteStartObject();
        foreach (string key in keys.Where(key => Find(key) is not null))
        {
            json.WritePropertyName(key);
            if (this[key] is { _parent: not null } merged)
                merged.Write(json, merged.Keys());
            else
                this[key]._value.WriteTo(json);
        }
        json.WriteEndObject();
    }

    private JsonElement Expect(JsonValueKind kind, string name) => Kind == kind ? _value : throw Refusal(
        $"must be {name}, not {(_value.GetRawText() is { Length: <= 40 } text ? text : $"a long {Kind}")}");
}
