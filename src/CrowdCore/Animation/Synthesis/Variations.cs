using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Random changes to a pair, each of which leaves its chains whole.</summary>
internal static class Variations
{
    private const int LongestDetour = 6;

    public static void Vary(ref Pair pair, in Problem problem, ref RandomStream random)
    {
        double lot = random.Next();
        if (lot < 0.08 && problem.First.IsRest)
        {
            pair.Wait = (float)(random.Next() * random.Next() * 8 * Edge.Rate);
            return;
        }

        // A change swings all that follows it, perhaps into a wall, so most are made near the joint.
        bool isBackwards = random.Next() < 0.5;
        ref Chain chain = ref isBackwards ? ref pair.Backward : ref pair.Forward;
        int used = isBackwards ? pair.Behind : pair.Ahead, reach = random.Next() < 0.8 ? Math.Min(used, 3) : used;
        int at = Math.Min(used - (int)(random.Next() * (reach + 1)), chain.Count);
        if (lot < 0.75 && at < chain.Count)
            Swap(ref chain, at, problem, ref random);
        else
            Reroute(ref chain, at, (int)(random.Next() * 3), isBackwards, lot < 0.92, problem, ref random);
    }

    /// <summary>The nodes that an edge is entered and left by, in the order of a chain.</summary>
    public static (Node Near, Node Far) Ends(Edge edge, bool isBackwards) =>
        isBackwards ? (edge.To, edge.From) : (edge.From, edge.To);

    /// <summary>For one between the same nodes; the more alike, the likelier.</summary>
    private static void Swap(ref Chain chain, int at, in Problem problem, ref RandomStream random)
    {
        Edge edge = problem[chain.Edges[at]];
        if (edge.Parallels is [])
            return;
        int found = Array.BinarySearch(edge.SwapOdds, random.Next() * edge.SwapOdds[^1]);
        Edge other = edge.Parallels[Math.Min(found < 0 ? ~found : found, edge.Parallels.Length - 1)];
        if (other.IsIn(problem.Labels) || other.Label == edge.Label)
            chain.Edges[at] = (ushort)other.Number;
    }

    /// <summary>Puts another way in the place of some edges, which adds a loop or takes one out.</summary>
    private static void Reroute(
        ref Chain chain, int at, int count, bool isBackwards, bool wanders, in Problem problem, ref RandomStream random)
    {
        count = Math.Min(count, chain.Count - at);
        Node node = at > 0 ? Ends(problem[chain.Edges[at - 1]], isBackwards).Far : isBackwards ? problem.Last
            : problem.First;
        Node goal = count == 0 ? node : Ends(problem[chain.Edges[at + count - 1]], isBackwards).Far;
        int HopsFrom(Node from, MotionGraph graph) =>
            isBackwards ? graph.HopsBetween(goal, from) : graph.HopsBetween(from, goal);
        Span<ushort> detour = stackalloc ushort[LongestDetour];
        int length = 0;
        for (int tries = 0; node != goal || (wanders && length == 0); tries++)
        {
            if (tries == 16 || length == LongestDetour)
                return;
            Edge[] choices = isBackwards ? node.In : node.Out;
            Edge edge = choices[(int)(random.Next() * choices.Length)];
            Node far = Ends(edge, isBackwards).Far;
            if (edge.IsIn(problem.Labels)
                && ((wanders && length == 0) || HopsFrom(far, problem.Graph) < HopsFrom(node, problem.Graph)))
                (detour[length++], node) = ((ushort)edge.Number, far);
        }
        chain.Replace(at, count, detour[..length]);
    }
}
