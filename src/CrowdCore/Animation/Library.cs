using System.Runtime.InteropServices;
using CrowdCore.Json;

namespace CrowdCore.Animation;

/// <summary>The numbers are stored in files.</summary>
internal enum AssetKind
{
    Clip = 1,
    Gait = 2,
    Curve = 3,
    Graph = 4,
}

/// <summary>
/// Something that a host has added, as snapshots and recordings keep it. snapshot.fbs has the layouts.
/// </summary>
internal sealed record Asset(AssetKind Kind, string Name, string[] Texts, double[] Numbers, float[] Transforms)
{
    public static Asset Of(string name, Clip clip) => new(
        AssetKind.Clip, name, [.. clip.Joints.Select(joint => joint.Name)],
        [clip.FrameTime, .. clip.Joints.Select(joint => (double)joint.Parent)], clip.Numbers());

    public static Asset Of(int gait, GaitFunction function, GaitKey[] keys) => new(
        AssetKind.Curve, "", [],
        [gait, (int)function, .. keys.SelectMany(key => new[] { key.Speed, key.Value, key.Slope })], []);

    public static Asset Of(string name, GraphClip[] clips, double tolerance) => new(
        AssetKind.Graph, name,
        [.. clips.SelectMany(clip => new[] { clip.Label ?? "walk", clip.From ?? "", clip.To ?? "" })],
        [tolerance, .. clips.Select(clip => (double)clip.Clip)], []);
}

/// <summary>A world's clips, gaits and motion graphs. None is ever removed.</summary>
internal sealed class Library
{
    private static readonly Lazy<Clip> OwnClip = new(() => Clip.Of(Mannequin.Walk()));
    private static readonly Lazy<Gait> OwnGait = new(() => new Gait(new CycleFitter(OwnClip.Value.Frames).Fit()));
    private static readonly Lazy<MotionGraph> OwnGraph =
        new(() => GraphBuilder.Build(new Repertoire(OwnGait.Value).Make(), 0, OwnGait.Value.Cycle, null));

    public Shelf<Clip> Clips { get; } = new("clip", "walk", OwnClip);
    public Shelf<Gait> Gaits { get; } = new("gait", "walk", OwnGait);
    public Shelf<MotionGraph> Graphs { get; } = new("graph", "everyday", OwnGraph);

    /// <summary>All that makes it again, in order.</summary>
    public List<Asset> Assets { get; } = [];

    /// <summary>Null for a kind of name that behaviour holds.</summary>
    public Shelf? ShelfOf(NameKind kind) =>
        kind switch { NameKind.Clip => Clips, NameKind.Gait => Gaits, NameKind.Graph => Graphs, _ => null };

    /// <summary>
    /// The number of a gait or a graph. For a clip it only checks that some graph has the label, and for a motion, that
    /// some graph has the pose to stay in.
    /// </summary>
    public int Find(Field field, string name)
    {
        if (field is Field.Gait or Field.Graph)
            return field == Field.Gait ? Gaits.NumberOf(name) : Graphs.NumberOf(name);
        string[] known = [.. Graphs.All.SelectMany(graph => field == Field.Clip ? graph.Labels
            : graph.Nodes.Where(node => node.IsRest).Select(node => node.Name)).Distinct()];
        string kind = field == Field.Clip ? "label" : "resting pose";
        return known.Contains(name) ? 0 : throw Require.Invalid(
            $"no graph has the {kind} \"{name}\"; {Spelling.Hint(name, known)}");
    }

    /// <summary>Checks it all first. Returns the number of what it adds or edits.</summary>
    public int Add(Asset asset, Action<string>? warn = null)
    {
        int number = asset switch
        {
            { Kind: AssetKind.Clip } when asset.Numbers.Length == asset.Texts.Length + 1 =>
                Clips.Add(asset.Name, () => new Clip(
                [.. asset.Texts.Select((name, joint) => new Joint(name, (int)asset.Numbers[joint + 1]))],
                MemoryMarshal.Cast<float, JointTransform>(asset.Transforms), asset.Numbers[0])),
            { Kind: AssetKind.Gait, Numbers: [var clip] } =>
                Gaits.Add(asset.Name, () => new Gait(new CycleFitter(Clips.Get((int)clip, "clip").Frames).Fit())),
            { Kind: AssetKind.Curve } when asset.Numbers.Length % 3 == 2 => Edit(asset.Numbers),
            { Kind: AssetKind.Graph } when asset.Texts.Length == 3 * (asset.Numbers.Length - 1) =>
                Graphs.Add(asset.Name, () => BuildGraph(asset, warn)),
            _ => throw Require.Invalid("it holds a clip, a gait or a graph that cannot be read"),
        };
        Assets.RemoveAll(old => asset.Kind == AssetKind.Curve && old.Kind == AssetKind.Curve
            && old.Numbers.AsSpan().StartsWith(asset.Numbers.AsSpan(0, 2)));
        Assets.Add(asset);
        return number;
    }

    private int Edit(double[] numbers)
    {
        GaitKey[] keys = [.. numbers[2..].Chunk(3).Select(key => new GaitKey(key[0], key[1], key[2]))];
        Gaits.Replace((int)numbers[0], Gaits.Get((int)numbers[0], "gait").With((GaitFunction)numbers[1], keys));
        return (int)numbers[0];
    }

    private MotionGraph BuildGraph(Asset asset, Action<string>? warn)
    {
        Require.InRange(asset.Numbers[0], 0.001, 0.5, "tolerance");
        Require.InRange(asset.Numbers.Length - 1, 1, 4096, "the number of clips");
        return GraphBuilder.Build([.. asset.Texts.Chunk(3).Select((texts, nth) =>
        {
            int number = (int)asset.Numbers[nth + 1];
            Frames clip = Clips.Get(number, $"clips[{nth}].clip").Frames;
            foreach (string text in texts.Where((text, part) => part == 0 || text != ""))
                Shelf.ValidateName(text, $"a label or a pose of clips[{nth}]");
            return new GraphSource(
                Clips.Names[number - 1], clip, texts[0], texts[1] == "" ? null : texts[1],
                texts[2] == "" ? null : texts[2]);
        })], (float)asset.Numbers[0], null, warn);
    }
}
