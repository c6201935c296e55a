using System.Text;
using System.Text.Unicode;

namespace CrowdCore.Files;

/// <summary>The one place where text files are found, read and decoded.</summary>
internal static class TextFile
{
    /// <summary>Gives the text to a parser, and puts the path in front of its refusals.</summary>
    public static T Parse<T>(string path, Func<string, T> parse)
    {
        string text = Read(path, mustBeUnicode: false);
        try
        {
            return parse(text);
        }
        catch (CrowdCoreException refusal)
        {
            throw refusal.At(path);
        }
    }

    /// <summary>
    /// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are Latin-1, unless names in the text
    /// matter so much that a guess will not do.
    /// </summary>
    public static string Read(string path, bool mustBeUnicode = true)
    {
        ReadOnlySpan<byte> bytes = InputFile.Read(path, Limits.FileBytes);
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
            _ when mustBeUnicode || bytes is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes) =>
                new UTF8Encoding(false, true),
            _ => Encoding.Latin1,
        };
        try
        {
            string text = Normalized(encoding.GetString(bytes));
            return text.IndexOf('\0') is >= 0 and var zero
                ? throw Refusal(LineAt(text, zero), "this is no text: it holds a zero byte").At(path) : text;
        }
        catch (DecoderFallbackException error)
        {
            int line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new CrowdCoreException(
                Status.BadFormat, $"{path}: line {line} is neither UTF-8 nor UTF-16; save the file as UTF-8");
        }
    }

    /// <summary>With \n alone at the ends of lines, and without the marks that editors leave at either end.</summary>
    public static string Normalized(string text) => text.TrimStart('\uFEFF').TrimEnd('\x1a', '\0')
        .Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal)
        .Replace('\r', '\n');

    /// <summary>Each with its number, from 1.</summary>
    public static IEnumerable<(string Text, int Number)> Lines(string text)
    {
        using var reader = new StringReader(Normalized(text));
        for (int number = 1; reader.ReadLine() is { } line; number++)
            yield return (line, number);
    }

    /// <summary>A file that another names. The other may have been written on Windows.</summary>
    public static string Beside(string folder, string name) =>
        Path.Combine(folder, name) is var path && File.Exists(path) ? path
            : Path.Combine(folder, name.Replace('\\', '/'));

    public static CrowdCoreException Refusal(int line, string cause) =>
        new(Status.BadFormat, $"line {line}: {cause}");

    /// <summary>Quoted, and short enough for a message.</summary>
    public static string Shown(ReadOnlySpan<char> word) =>
        $"\"{string.Concat(word[..Math.Min(word.Length, 40)].ToArray().Select(c => char.IsControl(c) ? '?' : c))}\"";

    private static int LineAt(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;
}
