namespace CrowdCore.Animation;

/// <summary>Few shared poses, and many clips between them. Each pose can be reached from every other.</summary>
internal sealed class MotionGraph
{
    public const int MaxLabels = 32, MaxNodes = 256, MaxEdges = 8192;

    /// <summary>The bit of the first label, whose clips everybody may use.</summary>
    public const uint Base = 1;

    /// <summary>What a radian and a second are worth beside a metre: 1 cm ≈ 1° ≈ 1/30 s.</summary>
    public const double PerRadian = 0.573, PerSecond = 0.3;

    private const int MostParallels = 64;

    /// <summary>The fewest edges from one node to another.</summary>
    private readonly int[][] _hops;

    /// <summary>Every node has its still edge already.</summary>
    public MotionGraph(Node[] nodes, Edge[] clips, string[] labels, Cycle? walk)
    {
        (Nodes, Labels, Edges, ClipCount) =
            (nodes, labels, [.. clips, .. nodes.Select(node => node.Still)], clips.Length);
        Gait = walk is null ? null : new Gait(walk);
        for (int index = 0; index < Edges.Length; index++)
            Edges[index].Number = index + 1;
        for (int index = 0; index < nodes.Length; index++)
        {
            Node node = nodes[index];
            (node.Index, node.Out, node.In) =
                (index, Array.FindAll(clips, edge => edge.From == node), Array.FindAll(clips, edge => edge.To == node));
            node.IsBase = node.Out.Any(edge => edge.IsIn(Base));
            node.Labels =
                node.Out.Where(edge => edge.Pace > 0.4).Aggregate(0u, (bits, edge) => bits | 1u << edge.Label);
        }
        _hops = Array.ConvertAll(nodes, node => Hops(node, nodes.Length));
        Array.ForEach(clips, WeighSwaps);
        Edge[] walks = [.. clips.Where(edge => edge.IsIn(Base) && !edge.From.IsRest && !edge.To.IsRest)];
        Pace = walks is [] ? 1 : Loop.Median(walks, edge => (float)edge.Pace);
        TopPace = clips.Max(edge => edge.TopSpeed) * Edge.Rate;
    }

    public Node[] Nodes { get; }
    public string[] Labels { get; }

    /// <summary>The clips, and then the still edge of each node.</summary>
    public Edge[] Edges { get; }
    public int ClipCount { get; }

    public Skeleton Skeleton => Edges[0].Poses.Skeleton;

    /// <summary>From one of its clips, for an agent who is steered and has no gait of this skeleton.</summary>
    public Gait? Gait { get; }

    /// <summary>Its usual speed, and the most in any frame; m/s.</summary>
    public double Pace { get; }
    public double TopPace { get; }

    /// <summary>Null for a number that names none.</summary>
    public Edge? Numbered(int number) => (uint)(number - 1) < (uint)Edges.Length ? Edges[number - 1] : null;

    public Node? Find(string? name)
    {
        foreach (Node node in Nodes)
        {
            if (node.Name == name)
                return node;
        }
        return null;
    }

    /// <summary>Zero for one that it lacks.</summary>
    public uint BitOf(string label) => Array.IndexOf(Labels, label) is >= 0 and var index ? 1u << index : 0;

    public int HopsBetween(Node from, Node to) => _hops[from.Index][to.Index];

    /// <summary>Whether an edge is on a way with the fewest edges to a node.</summary>
    public bool Nears(Edge edge, Node goal) => HopsBetween(edge.To, goal) < HopsBetween(edge.From, goal);

    /// <summary>The node that is the fewest edges from another, or to it, among those of a kind; or null.</summary>
    public Node? Nearest(Node node, uint labels, bool mustRest = false, bool isBackwards = false)
    {
        (Node? best, int least) = (null, int.MaxValue);
        foreach (Node other in Nodes)
        {
            int hops = isBackwards ? HopsBetween(other, node) : HopsBetween(node, other);
            if (hops < least && (labels == 0 || (other.Labels & labels) != 0) && (other.IsRest || !mustRest))
                (best, least) = (other, hops);
        }
        return best;
    }

    /// <summary>By breadth-first search; -1 where there is no way.</summary>
    public static int[] Hops(Node start, int nodes)
    {
        (int[] hops, var open) = ([.. Enumerable.Repeat(-1, nodes)], new Queue<Node>([start]));
        for (hops[start.Index] = 0; open.TryDequeue(out Node? node);)
        {
            foreach (Edge edge in node.Out.Where(edge => hops[edge.To.Index] < 0))
            {
                hops[edge.To.Index] = hops[node.Index] + 1;
                open.Enqueue(edge.To);
            }
        }
        return hops;
    }

    private static void WeighSwaps(Edge edge)
    {
        double Difference(Edge other) => Math.Max(
            (other.Way.Point - edge.Way.Point).Length + PerRadian * Math.Abs(other.Way.Heading - edge.Way.Heading)
                + PerSecond * Math.Abs(other.Length - edge.Length) / Edge.Rate,
            0.02);
        edge.Parallels = [.. edge.From.Out.Where(other => other != edge && other.To == edge.To)
            .OrderBy(Difference).Take(MostParallels)];
        double sum = 0;
        edge.SwapOdds = Array.ConvertAll(edge.Parallels, other => sum += 1 / Difference(other));
    }
}
