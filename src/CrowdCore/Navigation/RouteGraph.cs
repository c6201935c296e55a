using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>A half-edge as a search reads it.</summary>
internal record struct Portal(Float2 Tail, Float2 Head, float Width, int Twin)
{
    /// <summary>The index of the chain that it leads into, or -1.</summary>
    public int Chain { get; set; } = None;

    /// <summary>The places in <see cref="RouteGraph.Order"/> that may lie this way. The range may wrap round.</summary>
    public (int First, uint Count) Beyond { get; set; } = (0, uint.MaxValue);

    public readonly bool MayLeadTo(int order) => (uint)(order - Beyond.First) < Beyond.Count;
}

/// <summary>
/// The mesh and its links, arranged so that a search for one start can skip most of it. Dead ends are peeled off as
/// trees, and the core that remains is mostly chains without a choice, after Demyen and Buro, "Efficient
/// Triangulation-Based Pathfinding".
/// </summary>
internal sealed class RouteGraph
{
    /// <summary>Per triangle: the way towards the core, or <see cref="None"/> within it.</summary>
    private readonly int[] _inwards;
    private readonly int[] _anchor;
    private readonly int[]?[] _into, _from;

    public RouteGraph(NavMesh mesh, Registry<Link> links)
    {
        Mesh = mesh;
        Portals = [.. Enumerable.Range(0, mesh.Tail.Length).Select(edge =>
            new Portal((Float2)mesh.TailPoint(edge), (Float2)mesh.HeadPoint(edge), mesh.Width[edge], mesh.Twin[edge]))];
        Hops = [.. HopsOf(links)];
        (_into, _from) = (HopsBy(hop => hop.To.Triangle), HopsBy(hop => hop.From.Triangle));
        (_inwards, _anchor, Order) =
            (new int[mesh.TriangleCount], new int[mesh.TriangleCount], new int[mesh.TriangleCount]);
        NumberTrees(Peel());
        Chains = new Chains(this);
    }

    public NavMesh Mesh { get; }

    public Portal[] Portals { get; }

    public Hop[] Hops { get; }

    public Chains Chains { get; }

    /// <summary>Per triangle: a number such that each tree, and each branch of it, is one range.</summary>
    public int[] Order { get; }

    public ReadOnlySpan<int> HopsInto(int triangle) => Hops.Length == 0 ? default : _into[triangle];

    public ReadOnlySpan<int> HopsFrom(int triangle) => Hops.Length == 0 ? default : _from[triangle];

    public bool HasHops(int triangle) => HopsInto(triangle).Length + HopsFrom(triangle).Length > 0;

    /// <summary>The triangle of the core that a triangle hangs from, or itself.</summary>
    public int AnchorOf(int triangle) => _anchor[triangle];

    public bool IsCore(int edge) =>
        Mesh.Twin[edge] != None && _inwards[Triangle(edge)] == None && _inwards[Triangle(Mesh.Twin[edge])] == None;

    /// <summary>In a triangle of a chain: the other edge of the core.</summary>
    public int OtherCore(int edge) => IsCore(Next(edge)) ? Next(edge) : Previous(edge);

    private IEnumerable<Hop> HopsOf(Registry<Link> links)
    {
        for (int index = 0; index < links.Count; index++)
        {
            Link link = links[index];
            if (Mesh.Locate(link.From) is not { } from || Mesh.Locate(link.To) is not { } to)
                continue;
            yield return new Hop(links.HandleAt(index), false, from, to, link.Area);
            if (!link.IsOneWay)
                yield return new Hop(links.HandleAt(index), true, to, from, link.Area);
        }
    }

    private int[]?[] HopsBy(Func<Hop, int> triangleOf)
    {
        int[]?[] lists = new int[]?[Hops.Length == 0 ? 0 : Mesh.TriangleCount];
        foreach (IGrouping<int, int> hops in Enumerable.Range(0, Hops.Length).GroupBy(hop => triangleOf(Hops[hop])))
            lists[hops.Key] = [.. hops];
        return lists;
    }

    /// <summary>Returns the triangles of the trees, each before the one it hangs from.</summary>
    private List<int> Peel()
    {
        Array.Fill(_inwards, None);
        var peeled = new List<int>();
        for (int first = 0; first < Mesh.TriangleCount; first++)
        {
            for (int triangle = first; !HasHops(triangle) && SoleWayOut(triangle) is not None and var edge;)
            {
                _inwards[triangle] = edge;
                peeled.Add(triangle);
                triangle = Triangle(Mesh.Twin[edge]);
            }
        }
        return peeled;

        int SoleWayOut(int triangle) =>
            (IsCore(3 * triangle), IsCore(3 * triangle + 1), IsCore(3 * triangle + 2)) switch
            {
                (true, false, false) => 3 * triangle,
                (false, true, false) => 3 * triangle + 1,
                (false, false, true) => 3 * triangle + 2,
                _ => None,
            };
    }

    private void NumberTrees(List<int> peeled)
    {
        int[] sizes = new int[Mesh.TriangleCount], nextFree = new int[Mesh.TriangleCount];
        Array.Fill(sizes, 1);
        foreach (int triangle in peeled)
            sizes[Triangle(Mesh.Twin[_inwards[triangle]])] += sizes[triangle];
        for (int triangle = 0, count = 0; triangle < sizes.Length; triangle++)
        {
            if (_inwards[triangle] == None)
                (_anchor[triangle], Order[triangle], nextFree[triangle], count) =
                    (triangle, count, count + 1, count + sizes[triangle]);
        }
        peeled.Reverse();
        foreach (int triangle in peeled)
        {
            int up = _inwards[triangle], down = Mesh.Twin[up], first = nextFree[Triangle(down)];
            nextFree[Triangle(down)] += sizes[triangle];
            (_anchor[triangle], Order[triangle], nextFree[triangle]) = (_anchor[Triangle(down)], first, first + 1);
            Portals[down].Beyond = (first, (uint)sizes[triangle]);
            Portals[up].Beyond = (first + sizes[triangle], (uint)-sizes[triangle]);
        }
    }
}
