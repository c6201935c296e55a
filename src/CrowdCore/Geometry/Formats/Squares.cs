using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Formats;

/// <summary>Turns the squares of a grid into few rectangles.</summary>
internal static class Squares
{
    /// <summary>In columns and rows. A run of squares grows for as long as the next row has the same.</summary>
    public static IEnumerable<Box> Merge(IEnumerable<IEnumerable<(int From, int To)>> rows)
    {
        Dictionary<(int From, int To), int> growing = [];
        foreach ((int row, IEnumerable<(int From, int To)> runs) in rows.Append([]).Index())
        {
            Dictionary<(int From, int To), int> next =
                runs.ToDictionary(run => run, run => growing.GetValueOrDefault(run, row));
            foreach (((int from, int to), int top) in growing.Where(run => !next.ContainsKey(run.Key))
                .OrderBy(run => run.Key))
                yield return new Box(from, top, to, row);
            growing = next;
        }
    }

    /// <summary>The stretches of a row that hold only certain characters.</summary>
    public static List<(int From, int To)> Runs(ReadOnlySpan<char> row, string wanted)
    {
        List<(int, int)> runs = [];
        for (int to = 0; row[to..].IndexOfAny(wanted) is >= 0 and var skipped;)
        {
            int from = to + skipped;
            to = row[from..].IndexOfAnyExcept(wanted) is >= 0 and var length ? from + length : row.Length;
            runs.Add((from, to));
        }
        return runs;
    }

    public static Outline ToOutline(IEnumerable<Box> boxes, double elevation) => new(
        [.. boxes.Select(box => new Double2[][]
            { [new(box.MinX, box.MinY), new(box.MaxX, box.MinY), new(box.MaxX, box.MaxY), new(box.MinX, box.MaxY)] })],
        [], elevation);
}
