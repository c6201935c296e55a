namespace CrowdCore.Json;

/// <summary>Helps with a word that names nothing.</summary>
internal static class Spelling
{
    private const int MostListed = 20, LongestWord = 100;

    /// <summary>The likeliest word that was meant; or else the choices, after some leading words.</summary>
    public static string Hint(string word, IEnumerable<string> choices, string lead = "there are")
    {
        string[] all = [.. choices];
        string? nearest = word.Length > LongestWord ? null : all.MinBy(choice => Edits(word, choice));
        return nearest is not null && Edits(word, nearest) <= (word.Length + 2) / 3 ? $"did you mean \"{nearest}\"?"
            : $"{lead} {(all.Length == 0 ? "none" : string.Join(", ", all.Take(MostListed)))}"
                + (all.Length > MostListed ? ", and more" : "");
    }

    /// <summary>Levenshtein's distance, whatever the case.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, from.Length + 1)];
        foreach (char letter in to)
        {
            int diagonal = row[0]++;
            for (int at = 1; at < row.Length; at++)
            {
                bool isSame = char.ToLowerInvariant(from[at - 1]) == char.ToLowerInvariant(letter);
                int replaced = diagonal + (isSame ? 0 : 1);
                (diagonal, row[at]) = (row[at], Math.Min(replaced, Math.Min(row[at], row[at - 1]) + 1));
            }
        }
        return row[^1];
    }
}
