using System.Text.RegularExpressions;
using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore;

/// <summary>Turns well-known text, bare or in a column of a table, into lists of points.</summary>
internal sealed partial class Wkt
{
    private const int MaxNesting = 32, MostHeadLines = 20;

    // As the standard has it; then with decimal commas; then with commas between a point's coordinates.
    private static readonly (bool HasDecimalCommas, string PointEnds)[] Spellings =
        [(false, ",;"), (true, ",;"), (false, ";")];

    private TextScanner _text = new("");
    private int _points;

    public List<Double2[][]> Polygons { get; } = [];

    public List<Double2[]> Lines { get; } = [];

    public static Wkt Parse(string text)
    {
        var wkt = new Wkt();
        if (FindTable(text) is var (line, column, separator))
        {
            foreach ((string row, int number) in TextFile.Lines(text).Skip(line))
            {
                if (!row.TrimStart().StartsWith('#') && TableRow.Split(row, separator) is { IsBlank: false } cells)
                    wkt.ReadAll(new TextScanner(cells.Cells.ElementAtOrDefault(column) ?? "", "()", number));
            }
            return wkt;
        }
        var scanner = new TextScanner(text, "()");
        scanner.SkipTitles(() => StartsGeometry(scanner));
        wkt.ReadAll(scanner);
        return wkt;
    }

    [GeneratedRegex("^(wkt|wkt_?geom|(the_)?geom|geometry|shape|st_astext)$", RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant)]
    private static partial Regex GeometryHeading();

    /// <summary>The header of a table that has other columns too.</summary>
    private static (int Line, int Column, char Separator)? FindTable(string text)
    {
        string head = text[..Math.Min(text.Length, 1 << 16)];
        foreach ((string line, int number) in TextFile.Lines(head).Take(MostHeadLines))
        {
            if (!line.TrimStart().StartsWith('#') && TableRow.Split(line, null) is { Cells.Length: > 1 } row
                && row.Separator != ' ' && Array.FindIndex(row.Cells, GeometryHeading().IsMatch) is >= 0 and var column)
                return (number, column, row.Separator);
        }
        return null;
    }

    /// <summary>A line that looks like a geometry is no title, even if its keyword is misspelt.</summary>
    private static bool StartsGeometry(TextScanner text)
    {
        ReadOnlySpan<char> phrase = text.Phrase();
        return phrase.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase)
            || (text.Takes("(") && (text.Peek() is "(" || Numerals.Parse(text.Peek()) is not null
                || phrase.Contains("MULTI", StringComparison.OrdinalIgnoreCase)
                || phrase.Contains("CURVE", StringComparison.OrdinalIgnoreCase)
                || phrase.Contains("COLLECTION", StringComparison.OrdinalIgnoreCase)));
    }

    private void ReadAll(TextScanner text)
    {
        for (_text = text; !_text.IsAtEnd;)
            ReadGeometry(0, null);
    }

    /// <summary>The parts of a collection may go without a keyword, and are then of its usual type.</summary>
    private string ReadType(string? usual)
    {
        if (usual is not null && (_text.Peek() is "(" || TextScanner.Is(_text.Peek(), "EMPTY")))
            return usual;
        if (_text.Peek().StartsWith("SRID=", StringComparison.OrdinalIgnoreCase))
            _text.Word("");
        string type = _text.Word("a geometry").ToString().ToUpperInvariant();
        _ = _text.Takes("Z") || _text.Takes("M") || _text.Takes("ZM");
        return type.TrimEnd('M').TrimEnd('Z');
    }

    private void ReadGeometry(int depth, string? usual)
    {
        if (depth > MaxNesting)
            throw _text.Refusal($"brackets nest more than {MaxNesting} deep");
        switch (ReadType(usual))
        {
            case "GEOMETRYCOLLECTION" or "GEOMCOLLECTION":
                ReadParts(() => ReadGeometry(depth + 1, null));
                break;
            case "MULTIPOLYGON" or "MULTISURFACE" or "POLYHEDRALSURFACE" or "TIN":
                ReadParts(() => ReadGeometry(depth + 1, "POLYGON"));
                break;
            case "MULTILINESTRING" or "MULTICURVE":
                ReadParts(() => ReadGeometry(depth + 1, "LINESTRING"));
                break;
            case "POLYGON" or "CURVEPOLYGON" or "TRIANGLE":
                List<Double2[]> rings = [];
                ReadParts(() => rings.Add(ReadCurve(ReadType("LINESTRING"))));
                if (rings is [{ Length: > 0 }, ..])
                    Polygons.Add([.. rings.Where(ring => ring.Length > 0)]);
                break;
            case "MULTIPOINT" when HoldsBarePoints():
                Lines.AddRange(ReadPoints().Chunk(1));
                break;
            case "MULTIPOINT":
                ReadParts(() => ReadGeometry(depth + 1, "POINT"));
                break;
            case var type when ReadCurve(type) is { Length: > 0 } line:
                Lines.Add(line);
                break;
        }
    }

    private bool HoldsBarePoints()
    {
        (int, int) start = _text.Position;
        bool isBare = _text.Takes("(") && Numerals.Parse(_text.Peek()) is not null;
        _text.Position = start;
        return isBare;
    }

    private void ReadParts(Action readPart)
    {
        if (_text.Takes("EMPTY"))
            return;
        for (_text.Expect("("); !_text.Takes(")");)
        {
            if (_text.IsAtEnd)
                throw _text.Refusal("brackets do not balance");
            readPart();
        }
    }

    private Double2[] ReadCurve(string type, bool isPart = false)
    {
        switch (type)
        {
            case "LINESTRING" or "LINEARRING" or "POINT":
                return ReadPoints();
            case "CIRCULARSTRING":
                Double2[] points = ReadPoints();
                return points is [] ? [] : points.Length % 2 == 1 && points.Length > 1
                    ? [.. Arcs.Through(points).Select(Counted)]
                    : throw _text.Refusal("a circular string needs an odd number of points, from three");
            case "COMPOUNDCURVE" when !isPart:
                List<Double2> joined = [];
                ReadParts(() => joined.AddRange(ReadCurve(ReadType("LINESTRING"), isPart: true)));
                return [.. joined];
            default:
                throw _text.Unexpected(type, "a geometry such as POLYGON ((0 0, ...))");
        }
    }

    private Double2[] ReadPoints()
    {
        if (_text.Takes("EMPTY"))
            return [];
        _text.Expect("(");
        ((int, int) start, int before) = (_text.Position, _points);
        (string Cause, int At, int Line) furthest = ("", -1, 0);
        foreach ((bool hasDecimalCommas, string pointEnds) in Spellings)
        {
            (_text.Position, _text.HasDecimalCommas, _points) = (start, hasDecimalCommas, before);
            List<Double2> points = [];
            string? fault = TryPoints(pointEnds, points);
            _text.HasDecimalCommas = false;
            if (fault is null)
                return [.. points];
            furthest = _text.Position.At > furthest.At ? (fault, _text.Position.At, _text.Position.Line) : furthest;
        }
        throw TextFile.Refusal(furthest.Line, furthest.Cause);
    }

    /// <summary>Up to the closing bracket. Returns what is wrong, if anything. Z and M may be NaN.</summary>
    private string? TryPoints(string pointEnds, List<Double2> points)
    {
        for (int dimensions = 0; !_text.Takes(")");)
        {
            (double x, double y, int count) = (0, 0, 0);
            do
            {
                if (_text.IsAtEnd)
                    return "brackets do not balance";
                ReadOnlySpan<char> word = _text.Word("");
                if (Numerals.Parse(word) is not { } number || (count < 2 && !double.IsFinite(number)))
                    return $"a coordinate must be a number, not {TextFile.Shown(word)}";
                (x, y, count) = (count == 0 ? number : x, count == 1 ? number : y, count + 1);
            }
            while (count <= 4 && _text.Peek() is not ")" && !pointEnds.Contains(_text.Separator));
            if (count is < 2 or > 4 || (dimensions > 0 && count != dimensions))
            {
                return $"point {points.Count + 1} has {count} coordinates, and not "
                    + (dimensions > 0 ? $"{dimensions} like the first" : "2 to 4");
            }
            dimensions = count;
            points.Add(Counted(new Double2(x, y)));
        }
        return null;
    }

    private Double2 Counted(Double2 point) =>
        ++_points <= Limits.Points ? point : throw _text.Refusal($"there are more than {Limits.Points} points");
}
