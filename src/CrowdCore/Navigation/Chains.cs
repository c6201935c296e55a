using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>
/// One way through a run of triangles that offers no choice. The two ways have indices 2n and 2n + 1.
/// </summary>
internal readonly record struct Chain(int Exit, float Width, int FirstPost, int Posts);

/// <summary>A vertex that a line through a chain may bend at, and its hand: 1 for the left, -1 for the right.</summary>
internal readonly record struct Post(Float2 Point, int Side);

/// <summary>The chains of a graph. A search passes one in a single move, and meets only its posts.</summary>
internal sealed class Chains
{
    // Longer chains save little more, and cost more to those who start or end in one.
    private const int MinLength = 2, MaxLength = 48;

    private readonly RouteGraph _graph;
    private readonly List<Chain> _chains = [];
    private readonly List<Post> _posts = [];
    private readonly int[] _pairOf;

    public Chains(RouteGraph graph)
    {
        _graph = graph;
        _pairOf = new int[graph.Mesh.TriangleCount];
        Array.Fill(_pairOf, None);
        var portals = new List<int>();
        for (int edge = 0; edge < graph.Portals.Length; edge++)
        {
            if (graph.IsCore(edge) && !IsPassing(Triangle(edge)))
                CutChainsFrom(edge, portals);
        }
    }

    public Chain this[int index] => _chains[index];

    /// <summary>Half the index of the chain that a triangle is in or hangs from, or -1.</summary>
    public int PairOf(int triangle) => _pairOf[_graph.AnchorOf(triangle)];

    public ReadOnlySpan<Post> PostsOf(in Chain chain) =>
        CollectionsMarshal.AsSpan(_posts).Slice(chain.FirstPost, chain.Posts);

    private bool IsPassing(int triangle) =>
        !_graph.HasHops(triangle) && Enumerable.Range(3 * triangle, 3).Count(_graph.IsCore) == 2;

    private void CutChainsFrom(int edge, List<int> portals)
    {
        NavMesh mesh = _graph.Mesh;
        bool GoesOn(int portal) => Triangle(mesh.Twin[portal]) is var next && IsPassing(next) && _pairOf[next] == None;
        while (GoesOn(edge))
        {
            Ground ground = mesh.Grounds[Triangle(mesh.Twin[edge])];
            portals.Clear();
            portals.Add(edge);
            while (portals.Count <= MaxLength && GoesOn(edge) && mesh.Grounds[Triangle(mesh.Twin[edge])] is var next
                && (next.Area, next.Door) == (ground.Area, ground.Door))
                portals.Add(edge = _graph.OtherCore(mesh.Twin[edge]));
            if (portals.Count <= MinLength)
                continue;
            foreach (int portal in portals.Skip(1))
                _pairOf[Triangle(portal)] = _chains.Count / 2;
            HashSet<int> bends = BendsOf([.. portals]);
            Add(portals, bends);
            Add([.. portals.Select(portal => mesh.Twin[portal]).Reverse()], bends);
        }
    }

    /// <summary>Every taut line through the portals lies between the two that join their ends on each side.</summary>
    private HashSet<int> BendsOf(int[] portals)
    {
        NavMesh mesh = _graph.Mesh;
        HashSet<int> bends = [];
        foreach (double share in (ReadOnlySpan<double>)[0.001, 0.999])
        {
            Double2 On(int portal) =>
                mesh.TailPoint(portal) + (mesh.HeadPoint(portal) - mesh.TailPoint(portal)) * share;
            var line = new TautLine(mesh, portals, 1, portals.Length - 1, On(portals[0]), On(portals[^1]));
            while (line.TryNext(out Bend bend, out _))
                bends.Add(bend.Vertex);
        }
        return bends;
    }

    private void Add(List<int> portals, HashSet<int> bends)
    {
        NavMesh mesh = _graph.Mesh;
        int first = _posts.Count;
        int EndOf(int nth, int side) => side > 0 ? mesh.Head(portals[nth]) : mesh.Tail[portals[nth]];
        Double2 Along(int nth) => mesh.HeadPoint(portals[nth]) - mesh.TailPoint(portals[nth]);
        for (int nth = 1, last = 0; nth < portals.Count; nth++)
        {
            // A wedge cannot tell a turn of more than half a circle from one the other way.
            int side = mesh.Head(portals[nth]) == mesh.Head(portals[nth - 1]) ? -1 : 1;
            if (nth + 1 < portals.Count && !bends.Contains(EndOf(nth, side)) && Along(last).Dot(Along(nth + 1)) > 0)
                continue;
            foreach (int hand in (ReadOnlySpan<int>)[-side, side])
            {
                if (EndOf(nth, hand) != EndOf(last, hand))
                    _posts.Add(new Post((Float2)mesh.Vertices[EndOf(nth, hand)].Point, hand));
            }
            last = nth;
        }
        _graph.Portals[portals[0]].Chain = _chains.Count;
        _chains.Add(new Chain(portals[^1], portals.Min(portal => mesh.Width[portal]), first, _posts.Count - first));
    }
}
