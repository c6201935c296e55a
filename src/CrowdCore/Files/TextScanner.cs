namespace CrowdCore.Files;

/// <summary>
/// Reads words and numbers, and names the line in each refusal. Blanks, commas, semicolons and quotation marks part
/// words. A # starts a comment, and so does // before a word.
/// </summary>
/// <param name="text">With any line endings.</param>
/// <param name="brackets">Characters that are words by themselves.</param>
/// <param name="firstLine">The number of the text's first line in its file.</param>
internal sealed class TextScanner(string text, string brackets = "", int firstLine = 1)
{
    private const int MostTitleLines = 20;

    private readonly string _text = TextFile.Normalized(text);
    private int _at, _line = firstLine;

    public bool IsAtEnd => !SkipBlanks(acrossLines: true);

    public bool IsAtLineEnd => !SkipBlanks(acrossLines: false);

    /// <summary>Whether a comma between two digits belongs to their number.</summary>
    public bool HasDecimalCommas { get; set; }

    /// <summary>For going back.</summary>
    public (int At, int Line) Position { get => (_at, _line); set => (_at, _line) = value; }

    /// <summary>The stronger of comma and semicolon that was passed since the last word; or else a blank.</summary>
    public char Separator { get; private set; }

    /// <summary>For a text that is mostly rows of numbers, which show how it uses commas.</summary>
    public static TextScanner OfRows(string text, string brackets = "")
    {
        var scanner = new TextScanner(text, brackets);
        scanner.HasDecimalCommas = Numerals.HasDecimalCommas(scanner._text);
        return scanner;
    }

    public static bool Is(ReadOnlySpan<char> word, string keyword) =>
        word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public CrowdCoreException Refusal(string cause) => TextFile.Refusal(_line, cause);

    public CrowdCoreException Unexpected(ReadOnlySpan<char> word, string wanted) =>
        Refusal($"found {TextFile.Shown(word)} where {wanted} should be");

    public ReadOnlySpan<char> Word(string what)
    {
        if (IsAtEnd)
            throw Refusal($"the file ends where {what} should be");
        int start = _at++;
        while (!brackets.Contains(_text[start]) && _at < _text.Length && !EndsWord(_text[_at]) && !IsGap(_at))
            _at++;
        Separator = ' ';
        return _text.AsSpan(start, _at - start);
    }

    /// <summary>The next word, which stays unread; empty at the end.</summary>
    public ReadOnlySpan<char> Peek()
    {
        if (IsAtEnd)
            return default;
        (int start, char separator) = (_at, Separator);
        ReadOnlySpan<char> word = Word("");
        (_at, Separator) = (start, separator);
        return word;
    }

    /// <summary>Reads the next word if it is this one, in any case.</summary>
    public bool Takes(string keyword) => Is(Peek(), keyword) && !Word("").IsEmpty;

    public void Expect(string keyword)
    {
        if (Word(keyword) is var word && !Is(word, keyword))
            throw Unexpected(word, keyword);
    }

    /// <summary>The words up to a bracket or the end of the line, with whatever parts them.</summary>
    public ReadOnlySpan<char> Phrase()
    {
        SkipBlanks(acrossLines: false);
        int start = _at, end = _at;
        for (; !IsAtLineEnd && !brackets.Contains(_text[_at]); end = _at)
            Word("");
        return _text.AsSpan(start, end - start);
    }

    public void SkipLine() => _at = _text.IndexOf('\n', _at) is >= 0 and var end ? end : _text.Length;

    /// <summary>
    /// Passes the titles and headings above the first line of content, which a test tells by reading it. If no line
    /// near the top is such, it passes nothing.
    /// </summary>
    public void SkipTitles(Func<bool> isContent)
    {
        (int, int) top = Position;
        for (int titles = 0; titles <= MostTitleLines && !IsAtEnd; titles++, SkipLine())
        {
            (int, int) start = Position;
            bool isFound = isContent();
            Position = start;
            if (isFound)
                return;
        }
        Position = top;
    }

    public double Number(string what) => Number(Word(what), what);

    public double Number(ReadOnlySpan<char> word, string what) =>
        Numerals.Parse(word) is { } value && double.IsFinite(value) ? value
            : throw Refusal($"{what} must be a number, not {TextFile.Shown(word)}");

    public int Whole(string what, int min, int max) => Whole(Word(what), what, min, max);

    public int Whole(ReadOnlySpan<char> word, string what, int min, int max) =>
        Number(word, what) is var value && double.IsInteger(value) && value >= min && value <= max
            ? (int)value
            : throw Refusal(
                FormattableString.Invariant($"{what} is {value}; it must be a whole number from {min} to {max}"));

    /// <summary>No list can have more items than the text has characters.</summary>
    public int Count(string what) => Whole($"the number of {what}", 0, Math.Min(_text.Length, Limits.Points));

    private bool EndsWord(char next) => next == '#' || brackets.Contains(next);

    private bool IsGap(int at) => _text[at] switch
    {
        ',' => !HasDecimalCommas || at + 1 == _text.Length || !char.IsAsciiDigit(_text[at + 1])
            || at == 0 || !char.IsAsciiDigit(_text[at - 1]),
        ';' or '"' or '\uFEFF' => true,
        var other => char.IsWhiteSpace(other),
    };

    private bool SkipBlanks(bool acrossLines)
    {
        while (_at < _text.Length && (acrossLines || _text[_at] != '\n'))
        {
            char next = _text[_at];
            if (next == '#' || (next == '/' && _text.AsSpan(_at).StartsWith("//")))
            {
                SkipLine();
                continue;
            }
            if (!IsGap(_at))
                return true;
            Separator = next is ';' or ',' && Separator != ';' ? next : Separator;
            (_at, _line) = (_at + 1, _line + (next == '\n' ? 1 : 0));
        }
        return false;
    }
}
