namespace CrowdCore.Animation;

/// <summary>The easiest choices for what a constraint leaves open.</summary>
internal static class OpenEnds
{
    /// <summary>With no pose named, it stands if it is to stay there, and walks on if not.</summary>
    public static Node LastNode(in Demand demand, in Problem problem)
    {
        Node[] nodes = problem.Graph.Nodes;
        if ((uint)(demand.Pose - 1) < nodes.Length)
            return nodes[demand.Pose - 1];
        if ((demand.Has(DemandFlags.Holds) || demand.Stay > 0 || !demand.Has(DemandFlags.HasPosition))
            && problem.Graph.Nearest(problem.First, problem.Labels, mustRest: true) is { } rest)
            return rest;
        foreach (Node node in nodes)
        {
            if (!node.IsRest && (node.Labels & problem.Labels) != 0)
                return node;
        }
        return problem.First;
    }

    /// <summary>Where it comes to a node by the fewest edges, and of those the ones that turn least.</summary>
    public static Bearings Straightest(in Problem problem, Node last)
    {
        (Node node, Bearings at) = (problem.First, problem.Start);
        while (node != last)
        {
            Edge? best = null;
            foreach (Edge edge in node.Out)
            {
                if (problem.Graph.Nears(edge, last)
                    && (best is null || Math.Abs(edge.Way.Heading) + 0.01 < Math.Abs(best.Way.Heading)))
                    best = edge;
            }
            (node, at) = (best!.To, at.Then(best.Way));
        }
        return at;
    }
}
