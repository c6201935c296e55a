using System.Buffers;
using System.Text.RegularExpressions;
using CrowdCore.Files;

namespace CrowdCore.Geometry.Formats;

/// <summary>Tells apart the lines of a plan: rows of squares, however they are parted, settings, and prose.</summary>
internal static partial class PlanLines
{
    public const string Walkable = ".DLE!S", Flights = "^>v<", Legend = "# " + Walkable + Flights;

    private static readonly SearchValues<char> Known = SearchValues.Create(Legend);

    /// <summary>The squares of a row, as the legend has them; none for a comment or a title.</summary>
    public static string RowOf(string line, int number, bool isAboveRows)
    {
        string row = Cells().IsMatch(line)
            ? string.Concat(line.Split(',', ';', '\t').Select(cell => cell.Trim().Trim('"').PadRight(1))).TrimEnd()
            : WithoutComment(line);
        string squares = row.ToUpperInvariant().Replace('V', 'v');
        int odd = squares.AsSpan().IndexOfAnyExcept(Known);
        if (odd < 0)
            return squares;
        bool isProse = Word().IsMatch(row) && !row.Contains("..", StringComparison.Ordinal) && !row.EndsWith('#');
        bool isTitle = (isProse && !Setting().IsMatch(row)) || ColumnHeadings().IsMatch(squares);
        return (isProse && row.TrimStart().StartsWith('#')) || (isAboveRows && isTitle) ? ""
            : throw TextFile.Refusal(number,
                $"{(row[odd] == '\t' ? "a tab" : $"'{row[odd]}'")}, in column {odd + 1}, is none of \"{Legend}\"");
    }

    /// <summary>The number on a line that starts with a keyword; null for any other line.</summary>
    public static double? Value(string line, int number, string keyword, double min, double max)
    {
        if (!line.AsSpan().TrimStart().TrimStart('"').StartsWith(keyword, StringComparison.OrdinalIgnoreCase))
            return null;
        var words = new TextScanner(Remark().Replace(line, ""), "", number) { HasDecimalCommas = true };
        if (!words.Takes(keyword))
            return null;
        double? value = words.IsAtEnd ? null : Numerals.Parse(words.Word(""));
        if (value is null && !words.IsAtEnd)
            return null;
        return value >= min && value <= max && words.IsAtEnd ? value
            : throw words.Refusal(FormattableString.Invariant($"{keyword} needs one number, from {min} to {max}"));
    }

    private static string WithoutComment(string line) =>
        line.Split(';', 2)[0].Split("//", 2)[0].TrimEnd().TrimEnd(',', '\t', ' ');

    // A spreadsheet's row: at least three cells, none of more than one character.
    [GeneratedRegex("""^(?>(?> *(?:"[^"]"|[^,;\t ])? *[,;\t]){2,}) *(?:"[^"]"|[^,;\t ])? *$""")]
    private static partial Regex Cells();

    [GeneratedRegex(@"\p{L}{2}")]
    private static partial Regex Word();

    // It may be a misspelt keyword, so it is no title.
    [GeneratedRegex(@"^\s*\p{L}{1,7}[\s,=:]+[-+0-9.,]+$")]
    private static partial Regex Setting();

    [GeneratedRegex("^ *(ABC|012|123)")]
    private static partial Regex ColumnHeadings();

    // After a semicolon, anything but a number.
    [GeneratedRegex(@";(?!""?[-+0-9]).*|(?<=[0-9] *);.*")]
    private static partial Regex Remark();
}
