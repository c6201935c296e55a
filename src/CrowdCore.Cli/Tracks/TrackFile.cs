using System.Text.RegularExpressions;
using CrowdCore.Files;
using CrowdCore.Numerics;
using static System.FormattableString;

namespace CrowdCore.Cli.Tracks;

/// <summary>What the user says about a track file, over whatever the file says itself.</summary>
internal sealed record TrackFormat(string? Columns = null, double? FrameRate = null, string? Unit = null);

/// <summary>Reads a table with a row for each detection.</summary>
internal sealed partial class TrackFile
{
    // The frames of the ETH and UCY files, ten of which count as 0.4 s.
    private const double BenchmarkFrameRate = 25;

    // If most steps are faster than this, m/s, the unit or the frame rate is wrong.
    private const double ImpossibleSpeed = 15;

    private readonly TrackFormat _format;
    private readonly Dictionary<string, List<(double Time, Double2 Point)>> _rows = [];
    private TrackColumns? _columns;
    private double? _frameRate;
    private bool? _areIdsNumbers;

    private TrackFile(TrackFormat format)
    {
        if (format.FrameRate is { } rate)
            Require.InRange(rate, 0.001, 1e6, "--frame-rate");
        (_format, _frameRate) = (format, format.FrameRate);
    }

    /// <summary>Also says, in words, how it understood the file.</summary>
    public static Footage Read(string path, TrackFormat format, out string reading)
    {
        var file = new TrackFile(format);
        Footage footage = TextFile.Parse(path, file.Parse);
        reading = file._columns!.Describe(file._frameRate);
        return footage;
    }

    public static CrowdCoreException Refusal(string cause) => new(Status.BadFormat, cause);

    [GeneratedRegex(@"^\W*frame ?rate\W+([0-9]+([.,][0-9]+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex FrameRateLine();

    // A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments.
    [GeneratedRegex(@"^\s*(//|#(?!N/A|[A-Z/0]+[!?]))")]
    private static partial Regex Comment();

    private Footage Parse(string text)
    {
        (TrackColumns? header, bool isPastTitle) = (null, false);
        foreach ((string line, int number) in TextFile.Lines(text))
        {
            try
            {
                bool isComment = Comment().IsMatch(line);
                TableRow row =
                    TableRow.Split(isComment ? line.TrimStart().TrimStart('#', '/') : line, header?.Separator);
                if (row.IsBlank || (isComment && _columns is not null))
                    continue;
                if (_columns is null && FrameRateLine().Match(line) is { Success: true } rate)
                    _frameRate ??= Numerals.Parse(rate.Groups[1].Value);
                else if (row.Numbers == 0 && TrackColumns.Named(row) is { } named)
                    (header, _columns, isPastTitle) = (named, null, true);
                else if (!isComment && (isPastTitle |= row.Numbers >= 2 && 2 * row.Numbers >= row.Cells.Length))
                    Add(row, _columns ??= Settle(header, row));
            }
            catch (CrowdCoreException refusal)
            {
                throw refusal.At($"line {number}");
            }
        }
        return _rows.Count > 0 ? Collect() : throw Refusal("there are no rows of time, id, x and y");
    }

    private TrackColumns Settle(TrackColumns? header, TableRow first)
    {
        bool isBenchmark = _format.Columns is null && header is null && first.Cells.Length == 4;
        TrackColumns columns = _format.Columns is { } given
            ? TrackColumns.Named(TableRow.Split(given, ','))
                ?? throw Require.Invalid("--columns must name id, x, y, and time or frame, as in frame,id,x,y")
            : header ?? TrackColumns.Named(TableRow.Split(first.Cells.Length switch
            {
                4 => "frame,id,x,y",
                5 => "id,frame,x,y,z",
                _ => throw Refusal($"{first.Cells.Length} columns have no names; add a header, or give --columns"),
            }, ','))!;
        _frameRate ??= isBenchmark ? BenchmarkFrameRate : null;
        if (columns.IsInFrames && _frameRate is not > 0)
            throw Refusal("the file counts frames, but does not say how many there are a second; give --frame-rate");
        return columns with
        {
            Count = header?.Count ?? first.Cells.Length,
            Unit = _format.Unit ?? columns.Unit,
        };
    }

    private void Add(TableRow row, TrackColumns columns)
    {
        if (row.Cells.Length <= columns.Last || row.Cells.Length > columns.Count)
            throw Refusal($"there should be {Math.Max(columns.Count, columns.Last + 1)} cells, not {row.Cells.Length}");
        double time = row.Number(columns.Time, columns.IsInFrames ? "frame" : "time");
        if (columns.IsInFrames && !double.IsInteger(time))
            throw Refusal(Invariant($"frame {time} is not whole; if that is seconds, give --columns time,id,x,y"));
        time /= columns.IsInFrames ? _frameRate!.Value : columns.PerSecond;
        Require.InRange(time, -1e11, 1e11, "the time, in seconds,");
        var point = new Point(
            row.Number(columns.X, "x") / columns.PerMetre, row.Number(columns.Y, "y") / columns.PerMetre);
        point.Validate();
        string id = row.Name(columns.Id, "id");
        if ((_areIdsNumbers ??= row.IsNumber(columns.Id)) != row.IsNumber(columns.Id))
            throw Refusal($"the ids \"{_rows.Keys.First()}\" and \"{id}\" are not both numbers, nor both names");
        if (id.Equals("total", StringComparison.OrdinalIgnoreCase))
            throw Refusal("this is a row of totals; remove it");
        if (!_rows.TryGetValue(id, out List<(double Time, Double2 Point)>? rows))
            _rows[id] = rows = [];
        if (rows.Count > 0 && time <= rows[^1].Time)
            throw Refusal(time == rows[^1].Time ? Invariant($"id {id} is a duplicate: it is detected twice at {time} s")
                : Invariant($"time {time} s is out of order: id {id} was already seen at {rows[^1].Time} s"));
        rows.Add((time, point.Planar));
    }

    private Footage Collect()
    {
        double[] speeds = [.. _rows.Values.SelectMany(rows => rows.Zip(
            rows.Skip(1), (from, to) => (to.Point - from.Point).Length / Math.Max(to.Time - from.Time, 0.03))).Order()];
        if (speeds.Length > 0 && speeds[speeds.Length / 2] > ImpossibleSpeed)
            throw Refusal(Invariant($"read as {_columns!.Describe(_frameRate)}, most people move at over ")
                + $"{ImpossibleSpeed} m/s; give --unit, --frame-rate or --columns");

        // Numbers in their natural order, so that the order of the rows does not matter.
        return new Footage([.. _rows
            .OrderBy(track => track.Key.Length).ThenBy(track => track.Key, StringComparer.Ordinal)
            .Select(track => new Walk(
                track.Key, [.. track.Value.Select(row => row.Time)], [.. track.Value.Select(row => row.Point)]))]);
    }
}
