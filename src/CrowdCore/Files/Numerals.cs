using System.Buffers;
using System.Globalization;

namespace CrowdCore.Files;

/// <summary>Numbers as any locale writes them, short of separators of thousands.</summary>
internal static class Numerals
{
    private const char Minus = '\u2212';

    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("0123456789+-.,eE" + Minus);
    private static readonly SearchValues<char> Gaps = SearchValues.Create(" \t;\"\u00a0");

    /// <summary>A comma is a decimal mark. The result may be NaN or infinite.</summary>
    public static double? Parse(ReadOnlySpan<char> word) => double.TryParse(
        word.ContainsAny(',', Minus) ? word.ToString().Replace(',', '.').Replace(Minus, '-') : word,
        NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>
    /// Whether "1,5" is one number in a text, and not two. It is if it stands among numbers that are parted by
    /// something else. A text that shows both uses, or decimal points too, is refused.
    /// </summary>
    public static bool HasDecimalCommas(string text)
    {
        if (!text.Contains(','))
            return false;
        (string Word, int Line)? decimalComma = null, otherUse = null;
        int line = 0;
        foreach (Range whole in text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> row = WithoutComment(text.AsSpan()[whole]), withComma = default;
            int numbers = 0;
            line++;
            foreach (Range part in row.SplitAny(Gaps))
            {
                ReadOnlySpan<char> word = row[part].Trim(',');
                if (word.ContainsAnyExcept(OfNumbers) || !word.ContainsAnyInRange('0', '9'))
                    continue;
                numbers++;
                withComma = withComma.IsEmpty && word.Contains(',') ? word : withComma;
                if (otherUse is null && (word.Contains('.') || word.Count(',') > 1))
                    otherUse = (TextFile.Shown(word), line);
            }
            if (decimalComma is null && numbers > 1 && !withComma.IsEmpty)
                decimalComma = (TextFile.Shown(withComma), line);
            if (decimalComma is { } first && otherUse is { } second)
            {
                throw TextFile.Refusal(first.Line, $"the comma in {first.Word} may part two numbers or be a decimal "
                    + $"mark, since line {second.Line} has {second.Word}; write decimal points, and one separator");
            }
        }
        return decimalComma is not null;
    }

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> row)
    {
        row = row.IndexOf('#') is >= 0 and var hash ? row[..hash] : row;
        return row.TrimStart().StartsWith("//") ? default
            : row.IndexOf(" //") is >= 0 and var slashes ? row[..slashes] : row;
    }
}
