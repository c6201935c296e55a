using System.Text.RegularExpressions;
using CrowdCore.Files;
using static System.FormattableString;

namespace CrowdCore.Cli.Tracks;

/// <summary>Which columns of a track file hold what, and in which units.</summary>
internal sealed partial record TrackColumns(int Time, int Id, int X, int Y, int Count, char Separator)
{
    public bool IsInFrames { get; private init; }

    public string Unit { get; init; } = "m";

    public double PerMetre => Unit switch
    {
        "m" => 1,
        "cm" => 100,
        "mm" => 1000,
        _ => throw TrackFile.Refusal($"the unit of x and y is \"{Unit}\"; it must be m, cm or mm"),
    };

    public double PerSecond => TimeUnit switch
    {
        "s" or "sec" or "seconds" => 1,
        "ms" => 1e3,
        "us" => 1e6,
        "ns" => 1e9,
        _ => throw TrackFile.Refusal($"the unit of time is \"{TimeUnit}\"; it must be s, ms, us or ns"),
    };

    public int Last => Math.Max(Math.Max(Time, Id), Math.Max(X, Y));

    private string TimeUnit { get; init; } = "s";

    /// <summary>Null unless the row names all that is needed. Other columns are passed over.</summary>
    public static TrackColumns? Named(TableRow header)
    {
        Match[] names = [.. header.Cells.Select(cell => Heading().Match(cell.ToLowerInvariant()))];
        (int time, int frame, int id, int x, int y) = (Find("time"), Find("frame"), Find("id"), Find("x"), Find("y"));
        if (Math.Max(time, frame) < 0 || id < 0 || x < 0 || y < 0)
            return null;
        if (UnitOf(x, "m") != UnitOf(y, "m"))
            throw TrackFile.Refusal($"x is in {UnitOf(x, "m")}, but y is in {UnitOf(y, "m")}");
        return new TrackColumns(time < 0 ? frame : time, id, x, y, names.Length, header.Separator)
        {
            IsInFrames = time < 0,
            TimeUnit = time < 0 ? "s" : UnitOf(time, "s"),
            Unit = UnitOf(x, "m"),
        };

        int Find(string group) => Array.FindIndex(names, name => name.Groups[group].Success);

        string UnitOf(int column, string usual) =>
            names[column].Groups["unit"] is { Success: true } unit ? unit.Value : usual;
    }

    public string Describe(double? frameRate) => string.Join(", ", new[]
    {
        (Time, IsInFrames ? Invariant($"frame ({frameRate} a second)") : $"time ({TimeUnit})"), (Id, "id"),
        (X, $"x ({Unit})"), (Y, $"y ({Unit})"),
    }.OrderBy(column => column.Item1).Select(column => column.Item2));

    [GeneratedRegex(@"^((?<time>t|time|timestamp|stamp)|(?<frame>fr|frame([ _-]?(id|number))?)"
        + @"|(?<id>id|(track|person|ped|pedestrian|agent)([ _-]?id)?)|(pos(ition)?[ _.-]?)?((?<x>x)|(?<y>y)))"
        + @"(\s*[/(\[]\s*(?<unit>\w+)\s*[)\]]?|[ _](?<unit>[mun]?s|[cm]?m))?$")]
    private static partial Regex Heading();
}
