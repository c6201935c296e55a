using CrowdCore.Animation;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    private Library Library => Engine.Animation.Library;

    /// <summary>
    /// Keeps a clip, for gaits and graphs to be made from, and returns its number. Number 1 is our own walk.
    /// </summary>
    public int AddClip(string name, Clip clip)
    {
        ArgumentNullException.ThrowIfNull(clip);
        return Add(Asset.Of(name, clip));
    }

    /// <summary>A clip, by its number.</summary>
    public Clip GetClip(int clip) => Library.Clips.Get(clip, "clip");

    /// <summary>
    /// Makes a gait from two steady steps of a walk, and returns a value for <see cref="Field.Gait"/>.
    /// </summary>
    public int AddGait(string name, int clip = 1) => Add(new Asset(AssetKind.Gait, name, [], [clip], []));

    /// <summary>The keys of one of a gait's functions, by rising speed.</summary>
    public IReadOnlyList<GaitKey> GetGaitFunction(int gait, GaitFunction function)
    {
        Gait.Validate(function);
        return Library.Gaits.Get(gait, "gait")[function].Keys;
    }

    /// <summary>Gives one of a gait's functions up to 64 keys, by rising speed; or with none, its default.</summary>
    public void SetGaitFunction(int gait, GaitFunction function, ReadOnlySpan<GaitKey> keys) =>
        Add(Asset.Of(gait, function, keys.ToArray()));

    /// <summary>
    /// Joins clips of one skeleton at the poses they share, and returns a value for <see cref="Field.Graph"/>.
    /// </summary>
    /// <param name="name">Of the graph.</param>
    /// <param name="clips">Those that cannot be both reached and left are dropped, with a warning.</param>
    /// <param name="tolerance">By how much two poses may differ and be one: the root mean square over joints,
    /// m.</param>
    public int AddGraph(string name, ReadOnlySpan<GraphClip> clips, double tolerance = GraphBuilder.UsualTolerance) =>
        Add(Asset.Of(name, clips.ToArray(), tolerance));

    /// <summary>The shared poses of a graph, from number 1 up.</summary>
    public IReadOnlyList<GraphNode> NodesOf(int graph) => GraphDescription.Nodes(Library.Graphs.Get(graph, "graph"));

    /// <summary>The values of <see cref="Field.Clip"/>, from 1 up: the clips, and then each node held still.</summary>
    public IReadOnlyList<GraphEdge> EdgesOf(int graph) => GraphDescription.Edges(Library.Graphs.Get(graph, "graph"));

    /// <summary>The joints of a clip, a gait or a graph.</summary>
    public IReadOnlyList<Joint> JointsOf(NameKind kind, int number) => Array.AsReadOnly((kind switch
    {
        NameKind.Clip => Library.Clips.Get(number, "number").Frames.Skeleton,
        NameKind.Gait => Library.Gaits.Get(number, "number").Cycle.Skeleton,
        NameKind.Graph => Library.Graphs.Get(number, "number").Skeleton,
        _ => throw Require.Invalid("only clips, gaits and graphs have joints"),
    }).Joints);

    /// <summary>The joints of an agent's graph, or else of its gait; none if it has neither.</summary>
    public IReadOnlyList<Joint> JointsOf(AgentId agent) =>
        Array.AsReadOnly(Engine.Animation.SkeletonOf(Engine.Rows.RowsOf([agent])[0])?.Joints ?? []);

    /// <summary>Poses of agents that have a gait or a graph. It allocates nothing, and changes nothing.</summary>
    /// <param name="agents">Each must be animated.</param>
    /// <param name="alpha">As for <see cref="Interpolate"/>, which gives the positions that poses are from.</param>
    /// <param name="space">What transforms are relative to.</param>
    /// <param name="transforms">Agent after agent.</param>
    /// <param name="jointsPerAgent">The room that each has. Any beyond its own joints is left alone.</param>
    /// <param name="contacts">One for each agent, or empty.</param>
    public void ReadPoses(
        ReadOnlySpan<AgentId> agents, double alpha, PoseSpace space, Span<JointTransform> transforms,
        int jointsPerAgent,
        Span<FootContacts> contacts = default) =>
        Engine.Poser.Read(Engine.Rows.RowsOf(agents), alpha, space, transforms, jointsPerAgent, contacts);

    internal int Add(Asset asset)
    {
        int number =
            Library.Add(asset, warning => _log?.Invoke(LogLevel.Warning, $"the graph \"{asset.Name}\": {warning}"));
        Engine.LibraryChanged(Library);
        _recorder?.Add(new Call(RecordKind.AddAsset) { Blob = AssetFile.Write([asset]) });
        return number;
    }
}
