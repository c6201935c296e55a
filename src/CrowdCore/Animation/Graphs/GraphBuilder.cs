using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A clip with its label, and any names of the poses at its ends.</summary>
internal sealed record GraphSource(string Name, Frames Clip, string Label, string? From, string? To);

/// <summary>Joins clips at their shared poses, and keeps the largest part that has no dead end.</summary>
internal static class GraphBuilder
{
    public const double UsualTolerance = 0.06;

    private const int MostFrames = 30_000, StillFrames = 15;

    // Ends that share a name may differ by this much, m.
    private const float MostMismatch = 0.3f;

    public static MotionGraph Build(GraphSource[] sources, float tolerance, Cycle? walk, Action<string>? warn)
    {
        if (Array.Find(sources, source => !source.Clip.Skeleton.Matches(sources[0].Clip.Skeleton)) is { } odd)
            throw Require.Invalid($"the clips \"{sources[0].Name}\" and \"{odd.Name}\" have different skeletons");
        Require.InRange(
            sources.Sum(source => source.Clip.Duration), 0, MostFrames / Edge.Rate, "the clips' length in seconds");
        string[] labels = [.. sources.Select(source => source.Label).Distinct()];
        Require.InRange(labels.Length, 1, MotionGraph.MaxLabels, "the number of labels");
        Leg[] legs = Leg.Find([.. sources.Select(source => source.Clip)])
            ?? throw Require.Invalid("the skeleton has no two legs, each with a thigh, a shin and a foot");
        Take[] takes = Array.ConvertAll(
            sources, source =>
                new Take(source.Name, source.Clip, legs) { IsOpen = source.From is null || source.To is null });
        var hubs = new List<Hub>();
        foreach ((GraphSource source, Take take) in sources.Zip(takes))
        {
            Name(hubs, take, 0, source.From);
            Name(hubs, take, take.Features.Length - 1, source.To);
        }
        new SharedPoses(Array.FindAll(takes, take => take.IsOpen), tolerance).Cut(hubs);
        Require.InRange(hubs.Count, 0, MotionGraph.MaxNodes, "the number of shared poses");
        Edge[] edges = Connected(hubs, [.. sources.Zip(takes).SelectMany(pair => pair.Second.Cuts.Keys.Zip(
            pair.Second.Cuts.Keys.Skip(1),
            (first, last) => pair.Second.Cut(first, last, Array.IndexOf(labels, pair.First.Label), legs)))]);
        if (!edges.Any(edge => edge.IsIn(MotionGraph.Base)))
        {
            throw Require.Invalid($"no clips labelled \"{labels[0]}\" lead back to a pose that they share; "
                + "give longer ones, name their ends, or raise the tolerance");
        }
        Require.InRange(edges.Length, 1, MotionGraph.MaxEdges, "the number of edges");
        if (sources.Select(source => source.Name).Except(edges.Select(edge => edge.Name)).ToArray() is [_, ..] unused)
            warn?.Invoke(
                $"these clips do not both leave and rejoin the rest, and are left out: {string.Join(", ", unused)}");
        hubs.RemoveAll(hub => edges.All(edge => edge.From != hub.Node));
        hubs.ForEach(hub => Finish(hub, legs));
        return new MotionGraph([.. hubs.Select(hub => hub.Node)], edges, labels, walk ?? WalkAmong(sources));
    }

    private static void Name(List<Hub> hubs, Take take, int frame, string? name)
    {
        if (name is null)
            return;
        if (hubs.Find(other => other.Node.Name == name) is not { } hub)
            hubs.Add(hub = take.HubAt(frame, name));
        if (Take.Distance(hub.Features, take.Features[frame]) is > MostMismatch and var distance)
        {
            throw Require.Invalid(FormattableString.Invariant(
                $"the pose \"{name}\" differs by {distance:0.##} m between \"{hub.Take.Name}\" and \"{take.Name}\""));
        }
        take.Cuts[frame] = hub;
    }

    /// <summary>The strongly connected part with the most frames of the first label.</summary>
    private static Edge[] Connected(List<Hub> hubs, Edge[] edges)
    {
        foreach ((int index, Hub hub) in hubs.Index())
            (hub.Node.Index, hub.Node.Out) = (index, Array.FindAll(edges, edge => edge.From == hub.Node));
        int[][] hops = [.. hubs.Select(hub => MotionGraph.Hops(hub.Node, hubs.Count))];
        return hops.Select((_, index) => Array.FindAll(
                edges, edge => hops[index][edge.From.Index] >= 0 && hops[edge.To.Index][index] >= 0))
            .MaxBy(part => part.Where(edge => edge.IsIn(MotionGraph.Base)).Sum(edge => edge.Length)) ?? [];
    }

    private static void Finish(Hub hub, Leg[] legs)
    {
        Frames poses = hub.Take.Poses;
        hub.Node.Ankles = (hub.Pose.Points[legs[0].Ankle].Planar, hub.Pose.Points[legs[1].Ankle].Planar);
        hub.Node.Still = new Edge(
            hub.Node.Name, 0, hub.Node, hub.Node,
            new Frames(poses.Skeleton, StillFrames + 1, poses.Interval, (_, pose) => poses.Read(hub.Frame, pose)),
            new Float2[StillFrames + 1], new float[StillFrames + 1], legs);
    }

    /// <summary>The first of the first few clips that holds a steady walk.</summary>
    private static Cycle? WalkAmong(GraphSource[] sources)
    {
        foreach (GraphSource source in sources.Where(source => source.Label == sources[0].Label).Take(16))
        {
            try
            {
                return new CycleFitter(source.Clip).Fit();
            }
            catch (CrowdCoreException)
            {
                // It turns, stands or runs.
            }
        }
        return null;
    }
}
