using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Formats;

/// <summary>Menge's .nav format: vertices, portals, walls, then named groups of polygons with a plane each.</summary>
internal static class MengeFile
{
    // How far to each side of a wall to look for floor, m.
    private const double Probe = 0.002;

    public static SurfaceMesh Parse(string text, double elevation)
    {
        var scanner = TextScanner.OfRows(text);
        scanner.SkipTitles(() => Numerals.Parse(scanner.Peek()) is not null);
        Double2[] points = List(scanner, "vertices", () => new Double2(scanner.Number("x"), scanner.Number("y")));
        int Vertex() => scanner.Whole("a vertex index", 0, points.Length - 1);
        int Index() => scanner.Whole("an index", -1, int.MaxValue);
        List(scanner, "portals", () => (Vertex(), Vertex(), Index(), Index()));
        (int From, int To, int Node, int)[] walls =
            List(scanner, "walls", () => (Vertex(), Vertex(), Index(), Index()));

        var nodes = new List<Node>();
        while (!scanner.IsAtEnd)
        {
            scanner.Word("a group's name");
            nodes.AddRange(List(scanner, "nodes", () =>
            {
                _ = (scanner.Number("a centre's x"), scanner.Number("a centre's y"));
                var node = new Node(
                    List(scanner, "corners", () => points[Vertex()]),
                    new Double2(scanner.Number("a slope"), scanner.Number("a slope")),
                    scanner.Number("a height") + elevation);
                _ = (List(scanner, "portals", Index), List(scanner, "walls", Index));
                return node.Corners.Length >= 3 ? node : throw scanner.Refusal("a node needs three corners or more");
            }));
        }
        return nodes.Count > 0 ? Assemble(nodes, walls.Select(wall => (points[wall.From], points[wall.To], wall.Node)))
            : throw scanner.Refusal("the file ends before its first node");
    }

    private static SurfaceMesh Assemble(List<Node> nodes, IEnumerable<(Double2 From, Double2 To, int Node)> walls)
    {
        List<double> vertices = [.. nodes.SelectMany(node => node.Corners.SelectMany(node.Raise))];
        int corners = vertices.Count / 3;
        var tree = new BoxTree([.. nodes.Select(node => Box.Of(node.Corners))]);
        foreach ((Double2 from, Double2 to, int node) in walls.Where(wall => (uint)wall.Node < nodes.Count))
        {
            Double2 middle = (from + to) * 0.5, across = (to - from).Unit().Left * Probe;
            if (IsFloor(middle + across, nodes[node]) && IsFloor(middle - across, nodes[node]))
                vertices.AddRange([.. nodes[node].Raise(from), .. nodes[node].Raise(to)]);
        }
        return new SurfaceMesh(
            [.. vertices], [.. Enumerable.Range(0, corners)], [.. nodes.Select(node => node.Corners.Length)])
        {
            Barriers = [.. Enumerable.Range(corners, vertices.Count / 3 - corners)],
        };

        bool IsFloor(Double2 point, Node beside)
        {
            foreach (int index in tree.Overlapping(Box.Around(point)))
            {
                if (nodes[index].Contains(point)
                    && Math.Abs(nodes[index].HeightAt(point) - beside.HeightAt(point)) <= Limits.StepHeight)
                    return true;
            }
            return false;
        }
    }

    private static T[] List<T>(TextScanner scanner, string what, Func<T> item)
    {
        var items = new List<T>();
        for (int left = scanner.Count(what); left > 0; left--)
            items.Add(item());
        return [.. items];
    }

    private sealed record Node(Double2[] Corners, Double2 Slope, double Height)
    {
        public double HeightAt(Double2 point) => Slope.Dot(point) + Height;

        public double[] Raise(Double2 point) => [point.X, point.Y, HeightAt(point)];

        public bool Contains(Double2 point) => point.IsInside(Corners);
    }
}
