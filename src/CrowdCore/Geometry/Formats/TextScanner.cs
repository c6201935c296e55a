using System.Globalization;

namespace CrowdCore.Geometry.Formats;

/// <summary>Reads words and numbers, and names the line in each refusal. A # starts a comment.</summary>
internal sealed class TextScanner(string text)
{
    private int _at, _line = 1;

    public bool IsAtEnd => !SkipBlanks(acrossLines: true);

    public bool IsAtLineEnd => !SkipBlanks(acrossLines: false);

    public CrowdCoreException Refusal(string cause) => new(ErrorCode.BadFormat, $"line {_line}: {cause}");

    public ReadOnlySpan<char> Word(string what)
    {
        if (IsAtEnd)
            throw Refusal($"the file ends where {what} should be");
        int start = _at;
        while (_at < text.Length && !char.IsWhiteSpace(text[_at]) && text[_at] != '#')
            _at++;
        return text.AsSpan(start, _at - start);
    }

    public void SkipLine() => _at = text.IndexOf('\n', _at) is >= 0 and var end ? end : text.Length;

    public double Number(string what) => Number(Word(what), what);

    public double Number(ReadOnlySpan<char> word, string what) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw Refusal($"{what} must be a number, not \"{word[..Math.Min(word.Length, 40)]}\"");

    public int Whole(string what, int min, int max) => Whole(Word(what), what, min, max);

    public int Whole(ReadOnlySpan<char> word, string what, int min, int max) =>
        Number(word, what) is var value && double.IsInteger(value) && value >= min && value <= max
            ? (int)value
            : throw Refusal($"{what} is {word}; it must be a whole number from {min} to {max}");

    /// <summary>No list can have more items than the text has characters.</summary>
    public int Count(string what) => Whole($"the number of {what}", 0, text.Length);

    private bool SkipBlanks(bool acrossLines)
    {
        while (_at < text.Length && (acrossLines || text[_at] != '\n'))
        {
            if (text[_at] == '#')
                SkipLine();
            else if (char.IsWhiteSpace(text[_at]))
                _line += text[_at++] == '\n' ? 1 : 0;
            else
                return true;
        }
        return false;
    }
}
