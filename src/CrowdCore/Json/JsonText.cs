using System.Text;
using System.Text.Json;
using CrowdCore.Files;

namespace CrowdCore.Json;

/// <summary>JSON as people write it: with a title, comments, trailing commas or semicolons for commas.</summary>
internal static class JsonText
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static JsonElement Parse(string text, string file)
    {
        try
        {
            if (text.Length > Limits.FileBytes)
                throw new JsonException($"it is larger than {Limits.FileBytes >> 20} MiB");
            var root = JsonElement.Parse(Plain(TextFile.Normalized(text)), Lenient);
            return FaultyKey(root) is not { } fault ? root : throw new JsonException($"the key {fault.TrimStart('.')}");
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            // The library counts lines from zero, and repeats them at the end of its message.
            string line = error is JsonException { LineNumber: { } number } ? $" line {number + 1}:" : "";
            string cause = string.IsNullOrWhiteSpace(text) ? "it is empty" : error.Message.Split(" LineNumber:")[0];
            throw new CrowdCoreException(Status.BadFormat, $"{file}:{line} invalid JSON: {cause}");
        }
    }

    /// <summary>Blanks or replaces what the library would refuse. Every line keeps its number.</summary>
    private static byte[] Plain(string text)
    {
        char[] plain = text.ToCharArray();
        int brace = text.IndexOf("\n{", StringComparison.Ordinal), at = 0;
        if (brace > 0 && !text.AsSpan(0, brace).ContainsAny("{[\"*"))
        {
            for (; at < brace; at++)
                plain[at] = plain[at] == '\n' ? '\n' : ' ';
        }
        for (; at < text.Length; at++)
        {
            ReadOnlySpan<char> rest = text.AsSpan(at);
            if (rest[0] == '"')
            {
                for (at++; at < text.Length && text[at] != '"'; at++)
                    at += text[at] == '\\' ? 1 : 0;
            }
            else if (rest is ['/', '*', ..])
            {
                at += rest[2..].IndexOf("*/") is >= 0 and var length ? length + 3 : rest.Length;
            }
            else if (rest is ['#', ..] or ['/', '/', ..])
            {
                int length = rest.IndexOf('\n') is >= 0 and var end ? end : rest.Length;
                plain.AsSpan(at, length).Fill(' ');
                at += length;
            }
            else if (rest[0] is ';' or '\u00a0')
            {
                plain[at] = rest[0] == ';' ? ',' : ' ';
            }
        }
        return Encoding.UTF8.GetBytes(plain.AsSpan().TrimEnd(" \t\n,").ToArray());
    }

    /// <summary>
    /// The path of the first that is repeated or too many, and the cause. The library's own check loads OpenSSL, and
    /// ends a process that lacks it.
    /// </summary>
    private static string? FaultyKey(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().Select((item, index) => FaultyKey(item) is { } key ? $"[{index}]{key}" : null)
                .FirstOrDefault(key => key is not null);
        }
        if (value.ValueKind != JsonValueKind.Object)
            return null;
        var seen = new HashSet<string>();
        foreach (JsonProperty member in value.EnumerateObject())
        {
            string? below = !seen.Add(member.Name) ? " is a duplicate"
                : seen.Count > Limits.Keys ? $" is beyond the {Limits.Keys} that an object may have"
                : FaultyKey(member.Value);
            if (below is not null)
                return $".{member.Name}{below}";
        }
        return null;
    }
}
