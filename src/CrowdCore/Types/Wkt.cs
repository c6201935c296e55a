using System.Text.RegularExpressions;
using CrowdCore.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace CrowdCore;

/// <summary>Turns well-known text into lists of points.</summary>
internal static partial class Wkt
{
    private const int MaxNesting = 32;

    public static (List<Double2[][]> Polygons, List<Double2[]> Lines) Parse(string text)
    {
        (List<Double2[][]> polygons, List<Double2[]> lines) = ([], []);
        foreach ((string part, int line) in SplitGeometries(Comment().Replace(text, "")))
        {
            try
            {
                Collect(new WKTReader { FixStructure = true }.Read(part));
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw Malformed($"the geometry that starts on line {line}: {error.Message}");
            }
        }
        return (polygons, lines);

        void Collect(NtsGeometry geometry)
        {
            if (geometry.IsEmpty)
                return;
            if (geometry is GeometryCollection collection)
                Array.ForEach(collection.Geometries, Collect);
            else if (geometry is Polygon polygon)
                polygons.Add([Points(polygon.Shell), .. polygon.Holes.Where(hole => !hole.IsEmpty).Select(Points)]);
            else
                lines.Add(Points(geometry));
        }
    }

    private static Double2[] Points(NtsGeometry geometry) =>
        Array.ConvertAll(geometry.Coordinates, point => new Double2(point.X, point.Y));

    // The reader would drop whatever follows the first geometry, and deep nesting would overflow its stack.
    private static IEnumerable<(string Text, int Line)> SplitGeometries(string text)
    {
        int depth = 0, start = -1, line = 1, startLine = 1;
        for (int i = 0; i < text.Length; i++)
        {
            char next = text[i];
            line += next == '\n' ? 1 : 0;
            if (start < 0 && (char.IsWhiteSpace(next) || next is ',' or ';' or '\uFEFF'))
                continue;
            if (start < 0)
                (start, startLine) = (i, line);
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (depth > MaxNesting)
                throw Malformed($"line {line}: brackets nest more than {MaxNesting} deep");
            if (depth == 0
                && (next == ')' || text.AsSpan(0, i + 1).EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase)))
            {
                yield return (text[start..(i + 1)], startLine);
                start = -1;
            }
        }
        if (start >= 0)
        {
            string cause = depth == 0 ? "expected a geometry such as POLYGON ((0 0, ...))" : "brackets do not balance";
            throw Malformed($"line {startLine}: {cause}");
        }
    }

    private static CrowdCoreException Malformed(string cause) => new(ErrorCode.BadFormat, $"invalid WKT: {cause}");

    [GeneratedRegex("#[^\n]*")]
    private static partial Regex Comment();
}
