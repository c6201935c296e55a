using Clipper2Lib;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry.Meshing;

/// <summary>
/// Triangles on the integer grid, with exact predicates and the local edits that keep them Delaunay. Clipper2's own
/// triangulator is not used because it returns wrong areas where rings touch, as they do in any grid-like plan.
/// </summary>
internal sealed class Triangulation
{
    private readonly Stack<int> _suspects = new();

    public List<Point64> Points { get; } = [];

    /// <summary>Per vertex: a half-edge that starts there.</summary>
    public List<int> EdgeFrom { get; } = [];

    /// <summary>Per half-edge: the vertex it starts at.</summary>
    public List<int> Tail { get; } = [];

    /// <summary>Per half-edge: the same edge seen from the other side, or <see cref="None"/>.</summary>
    public List<int> Twin { get; } = [];

    /// <summary>
    /// Per half-edge: rings that run along it, less those that run against it. Such edges never flip.
    /// </summary>
    public List<int> Winding { get; } = [];

    /// <summary>Per triangle: a number that its parts keep when it is split.</summary>
    public List<int> Label { get; } = [];

    public int Head(int edge) => Tail[Next(edge)];

    /// <summary>The vertex of the edge's triangle that is not on the edge.</summary>
    public int Apex(int edge) => Tail[Previous(edge)];

    /// <summary>Positive when c is to the left of the line from a to b.</summary>
    public long Side(int a, int b, int c) => Side(Points[a], Points[b], Points[c]);

    public static long Side(Point64 a, Point64 b, Point64 c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);

    public int AddVertex(Point64 point)
    {
        Points.Add(point);
        EdgeFrom.Add(None);
        return Points.Count - 1;
    }

    /// <summary>Returns the half-edge from a to b.</summary>
    public int AddTriangle(int a, int b, int c, int label = 0)
    {
        int first = Tail.Count;
        Label.Add(label);
        foreach (int vertex in (ReadOnlySpan<int>)[a, b, c])
        {
            EdgeFrom[vertex] = Tail.Count;
            Tail.Add(vertex);
            Twin.Add(None);
            Winding.Add(0);
        }
        return first;
    }

    public void Join(int edge, int twin, int winding = 0)
    {
        (Twin[edge], Winding[edge]) = (twin, winding);
        if (twin != None)
            (Twin[twin], Winding[twin]) = (edge, -winding);
    }

    /// <summary>Puts a vertex inside the triangle of <paramref name="edge"/>.</summary>
    public void SplitTriangle(int edge, int vertex)
    {
        int toApex = Next(edge), fromApex = Previous(edge);
        int second = AddTriangle(Tail[toApex], Tail[fromApex], vertex);
        int third = AddTriangle(Tail[fromApex], Tail[edge], vertex);
        Join(second, Twin[toApex], Winding[toApex]);
        Join(third, Twin[fromApex], Winding[fromApex]);
        Tail[fromApex] = vertex;
        Join(toApex, second + 2);
        Join(second + 1, third + 2);
        Join(third + 1, fromApex);
        Legalize([edge, second, third]);
    }

    /// <summary>Puts a vertex on an edge.</summary>
    public void SplitEdge(int edge, int vertex)
    {
        int twin = Twin[edge], winding = Winding[edge];
        int rest = SplitSide(edge, vertex), twinRest = twin == None ? None : SplitSide(twin, vertex);
        Join(edge, twinRest, winding);
        Join(rest, twin, winding);
        Legalize(twin == None ? [Previous(edge), rest + 1] : [Previous(edge), rest + 1, Previous(twin), twinRest + 1]);
    }

    /// <summary>Swaps an edge for the other diagonal of its two triangles, and returns that diagonal.</summary>
    public int Flip(int edge)
    {
        int twin = Twin[edge], before = Previous(edge), twinBefore = Previous(twin);
        (int outer, int outerWinding) = (Twin[before], Winding[before]);
        EdgeFrom[Tail[edge]] = Next(twin);
        EdgeFrom[Tail[twin]] = Next(edge);
        (Tail[edge], Tail[twin]) = (Tail[twinBefore], Tail[before]);
        Join(edge, Twin[twinBefore], Winding[twinBefore]);
        Join(twin, outer, outerWinding);
        Join(before, twinBefore);
        return before;
    }

    /// <summary>Lawson's flips, from these edges outwards, until no circumcircle holds a neighbour's apex.</summary>
    public void Legalize(ReadOnlySpan<int> edges)
    {
        foreach (int edge in edges)
            _suspects.Push(edge);
        while (_suspects.TryPop(out int edge))
        {
            int twin = Twin[edge];
            if (twin == None || Winding[edge] != 0 || !InCircumcircle(edge, Points[Apex(twin)]))
                continue;
            Flip(edge);
            foreach (int outer in (ReadOnlySpan<int>)[edge, Next(edge), twin, Next(twin)])
                _suspects.Push(outer);
        }
    }

    /// <summary>Shortens the edge to end at the vertex, and returns the half-edge for the rest of it.</summary>
    private int SplitSide(int edge, int vertex)
    {
        int toApex = Next(edge);
        int rest = AddTriangle(vertex, Tail[toApex], Apex(edge), Label[Triangle(edge)]);
        Join(rest + 1, Twin[toApex], Winding[toApex]);
        Tail[toApex] = vertex;
        Join(toApex, rest + 2);
        return rest;
    }

    // Differences stay below 2^30, so the determinant fits in 128 bits.
    private bool InCircumcircle(int edge, Point64 point)
    {
        Point64 a = Points[Tail[edge]] - point, b = Points[Head(edge)] - point, c = Points[Apex(edge)] - point;
        return Math.BigMul(a.X * a.X + a.Y * a.Y, b.X * c.Y - b.Y * c.X)
            + Math.BigMul(b.X * b.X + b.Y * b.Y, c.X * a.Y - c.Y * a.X)
            + Math.BigMul(c.X * c.X + c.Y * c.Y, a.X * b.Y - a.Y * b.X) > 0;
    }
}
