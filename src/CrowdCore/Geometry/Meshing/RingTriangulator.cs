using System.Numerics;
using Clipper2Lib;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry.Meshing;

/// <summary>
/// The constrained Delaunay triangulation of the area inside rings: points go in one by one, and ring edges are
/// forced by flips (Sloan's method).
/// </summary>
internal sealed class RingTriangulator
{
    private const int MaxReroutes = 10_000;
    private readonly Triangulation _mesh = new();
    private readonly Stack<(int From, int To, int Winding)> _segments = new();
    private int _reroutes;

    /// <summary>Only the inside triangles. A point where rings touch is a separate vertex on each side.</summary>
    public static Triangulation Triangulate(Paths64 rings)
    {
        var triangulator = new RingTriangulator();
        Dictionary<(long, long), int> vertices = triangulator.InsertPoints(rings);
        foreach (Path64 ring in rings)
        {
            for (int i = 0, previous = ring.Count - 1; i < ring.Count; previous = i++)
                triangulator.Force(vertices[(ring[previous].X, ring[previous].Y)], vertices[(ring[i].X, ring[i].Y)]);
        }
        triangulator._mesh.Legalize([.. Enumerable.Range(0, triangulator._mesh.Tail.Count)]);
        return triangulator.KeepInside();
    }

    private Dictionary<(long, long), int> InsertPoints(Paths64 rings)
    {
        Rect64 frame = Clipper.GetBounds(rings);
        long margin = Math.Max(frame.Width, frame.Height) / 4 + 1;
        frame = new Rect64(frame.left - margin, frame.top - margin, frame.right + margin, frame.bottom + margin);
        frame.AsPath().ForEach(corner => _mesh.AddVertex(corner));
        _mesh.Join(_mesh.AddTriangle(2, 0, 1), _mesh.AddTriangle(0, 2, 3));

        // Random rounds of growing size keep flips few; a Z-order curve within each keeps the walks short.
        var vertices = new Dictionary<(long, long), int>();
        foreach (Point64 point in rings.SelectMany(ring => ring)
            .Select(point => (Point: point, Key: ZOrder(point.X - frame.left, point.Y - frame.top)))
            .OrderByDescending(entry => BitOperations.TrailingZeroCount(RandomStream.Mix(entry.Key)) / 2)
            .ThenBy(entry => entry.Key).Select(entry => entry.Point))
        {
            if (vertices.TryAdd((point.X, point.Y), _mesh.Points.Count))
                Insert(_mesh.AddVertex(point));
        }
        return vertices;
    }

    private static ulong ZOrder(long x, long y)
    {
        ulong key = 0;
        for (int bit = 0; bit < 31; bit++)
            key |= (ulong)((x >> bit & 1) | (y >> bit & 1) << 1) << 2 * bit;
        return key;
    }

    private void Insert(int vertex)
    {
        int edge = _mesh.EdgeFrom[vertex - 1], touched = None;
        for (int passed = 0; passed < 3; passed++, edge = Next(edge))
        {
            long side = _mesh.Side(_mesh.Tail[edge], _mesh.Head(edge), vertex);
            if (side < 0)
                (edge, passed, touched) = (_mesh.Twin[edge], 0, None);
            else if (side == 0)
                touched = edge;
        }
        if (touched == None)
            _mesh.SplitTriangle(edge, vertex);
        else
            _mesh.SplitEdge(touched, vertex);
    }

    private void Force(int from, int to)
    {
        _segments.Push((from, to, 1));
        while (_segments.TryPop(out (int From, int To, int Winding) segment))
        {
            if (segment.From != segment.To)
                ForceFirstStretch(segment.From, segment.To, segment.Winding);
        }
    }

    /// <summary>Forces a segment as far as the first vertex on it, and queues the rest.</summary>
    private void ForceFirstStretch(int from, int to, int winding)
    {
        int edge = _mesh.EdgeFrom[from];
        while (_mesh.Side(from, to, _mesh.Head(edge)) > 0 || _mesh.Side(from, to, _mesh.Apex(edge)) <= 0)
            edge = _mesh.Twin[Previous(edge)];

        var crossed = new Queue<(int Tail, int Head)>();
        int reached = _mesh.Head(edge);
        for (edge = Next(edge); _mesh.Side(from, to, reached) != 0;)
        {
            if (_mesh.Winding[edge] != 0)
            {
                Reroute(from, to, winding, edge);
                return;
            }
            crossed.Enqueue((_mesh.Tail[edge], _mesh.Head(edge)));
            edge = _mesh.Twin[edge];
            reached = _mesh.Apex(edge);
            edge = _mesh.Side(from, to, reached) > 0 ? Next(edge) : Previous(edge);
        }

        while (crossed.TryDequeue(out (int Tail, int Head) ends))
        {
            edge = Find(ends.Tail, ends.Head);
            int left = _mesh.Apex(edge), right = _mesh.Apex(_mesh.Twin[edge]);
            if (!Separates(left, right, ends.Tail, ends.Head))
            {
                crossed.Enqueue(ends);
                continue;
            }
            _mesh.Flip(edge);
            if (Separates(from, reached, left, right))
                crossed.Enqueue((left, right));
        }
        edge = Find(from, reached);
        _mesh.Join(edge, _mesh.Twin[edge], _mesh.Winding[edge] + winding);
        _segments.Push((reached, to, winding));
    }

    // Rounding to the grid can make two ring edges cross by a hair. One is bent through the other's nearest end.
    private void Reroute(int from, int to, int winding, int obstacle)
    {
        if (++_reroutes > MaxReroutes)
            throw new CrowdCoreException(Status.BadGeometry, "too many edges lie within 0.1 mm of each other");
        int tail = _mesh.Tail[obstacle], head = _mesh.Head(obstacle);
        (int From, int To, int Winding)[] pair = [(from, to, winding), (tail, head, _mesh.Winding[obstacle])];
        _mesh.Join(obstacle, _mesh.Twin[obstacle]);
        (int bent, int via) = new (int Bent, int Via)[] { (0, tail), (0, head), (1, from), (1, to) }.MinBy(choice =>
        {
            Double2 point = Metres(choice.Via);
            return (point.NearestOn(Metres(pair[choice.Bent].From), Metres(pair[choice.Bent].To)) - point).Length;
        });
        _segments.Push(pair[1 - bent]);
        _segments.Push(pair[bent] with { To = via });
        _segments.Push(pair[bent] with { From = via });
    }

    private Double2 Metres(int vertex) => Region.ToMetres(_mesh.Points[vertex]);

    private bool Separates(int a, int b, int first, int second) =>
        Math.Sign(_mesh.Side(a, b, first)) * Math.Sign(_mesh.Side(a, b, second)) < 0;

    private int Find(int tail, int head)
    {
        // The frame's corners have no full fan to go round.
        if (tail < 4)
            return head < 4 ? FindAmongAll(tail, head) : _mesh.Twin[Find(head, tail)];
        int edge = _mesh.EdgeFrom[tail];
        while (_mesh.Head(edge) != head)
            edge = _mesh.Twin[Previous(edge)];
        return edge;
    }

    private int FindAmongAll(int tail, int head) =>
        Enumerable.Range(0, _mesh.Tail.Count).First(edge => _mesh.Tail[edge] == tail && _mesh.Head(edge) == head);

    private Triangulation KeepInside()
    {
        int[] depth = WindingNumbers();
        var inside = new Triangulation();
        int[] vertexOf = new int[_mesh.Tail.Count], edgeOf = new int[_mesh.Tail.Count];
        Array.Fill(vertexOf, None);
        Array.Fill(edgeOf, None);
        for (int first = 0; first < edgeOf.Length; first += 3)
        {
            if (!IsInside(first))
                continue;
            int copy = inside.AddTriangle(VertexOf(first), VertexOf(first + 1), VertexOf(first + 2));
            for (int side = 0; side < 3; side++)
            {
                edgeOf[first + side] = copy + side;
                inside.Join(copy + side, edgeOf[_mesh.Twin[first + side]]);
            }
        }
        return inside;

        bool IsInside(int edge) => depth[Triangle(edge)] > 0;

        // One new vertex for each unbroken fan of inside triangles.
        int VertexOf(int edge)
        {
            if (vertexOf[edge] != None)
                return vertexOf[edge];
            int vertex = inside.AddVertex(_mesh.Points[_mesh.Tail[edge]]);
            for (int at = edge; IsInside(at) && vertexOf[at] == None; at = _mesh.Twin[Previous(at)])
                vertexOf[at] = vertex;
            for (int at = Next(_mesh.Twin[edge]); IsInside(at) && vertexOf[at] == None; at = Next(_mesh.Twin[at]))
                vertexOf[at] = vertex;
            return vertex;
        }
    }

    private int[] WindingNumbers()
    {
        int[] depth = new int[_mesh.Tail.Count / 3];
        Array.Fill(depth, int.MinValue);
        var frontier = new Queue<int>([Triangle(_mesh.EdgeFrom[0])]);
        depth[frontier.Peek()] = 0;
        while (frontier.TryDequeue(out int triangle))
        {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
            {
                int twin = _mesh.Twin[edge];
                if (twin == None || depth[Triangle(twin)] != int.MinValue)
                    continue;
                depth[Triangle(twin)] = depth[triangle] + _mesh.Winding[twin];
                frontier.Enqueue(Triangle(twin));
            }
        }
        return depth;
    }
}
