using CrowdCore.Files;
using CrowdCore.Json;

namespace CrowdCore.Scenarios;

/// <summary>Adds a scenario's clips, gaits, graphs and motions to a world.</summary>
internal sealed class AnimationBuilder(World world, string folder, Action<LogLevel, string>? log)
{
    /// <summary>These come before behaviour, which may name them.</summary>
    public static readonly string[] Sections = ["clips", "gaits", "graphs"];

    private static readonly string[] Functions = FieldInfo.NamesOf<GaitFunction>();

    public object Add(string section, JsonPart item) => section switch
    {
        "clips" => AddClip(item),
        "gaits" => AddGait(item),
        _ => AddGraph(item),
    };

    public AgentId AddMotion(JsonPart motion, Func<JsonPart, AgentId[]> groupNamed)
    {
        AgentId Member(JsonPart owner) => groupNamed(owner["group"]) is var members
            ? members[owner.Find("member")?.Whole(0, members.Length - 1) ?? 0] : default;
        motion.AllowOnly("group", "member", "constraints", "tolerance", "max_rounds", "holds");
        MotionConstraint[] constraints = Array.ConvertAll(motion["constraints"].OneOrMore(), given =>
        {
            given.AllowOnly("pose", "position", "heading", "time", "earliest", "latest", "after", "stay", "label");
            given.Find("after")?.AllowOnly("group", "member");
            double? Time(string key) => given.OneOf("time", key) is { } found ? given[found].Number() : null;
            return new MotionConstraint
            {
                Pose = given.Find("pose")?.Text(),
                Position = given.Find("position")?.Point(),
                Heading = given.Find("heading")?.Number(),
                Earliest = Time("earliest"),
                Latest = Time("latest"),
                After = given.Find("after") is { } other ? Member(other) : default,
                Stay = given.Find("stay")?.Number() ?? 0,
                Label = given.Find("label")?.Text(),
            };
        });
        var usual = new MotionOptions();
        world.RequestMotion(Member(motion), constraints, new MotionOptions
        {
            Tolerance = motion.Find("tolerance")?.Number() ?? usual.Tolerance,
            MaxRounds = (int?)motion.Find("max_rounds")?.Whole(1, int.MaxValue) ?? usual.MaxRounds,
            Holds = motion.Find("holds")?.Flag() ?? usual.Holds,
        });
        return Member(motion);
    }

    private int ClipNamed(JsonPart name) => name.Blame(() => world.FindName(NameKind.Clip, name.Text()));

    private int AddClip(JsonPart clip)
    {
        clip.AllowOnly("name", "file", "unit", "up", "first_frame", "frame_count");
        string path = TextFile.Beside(folder, clip["file"].Text());
        return world.AddClip(clip["name"].Text(), Clip.LoadBvh(path, new BvhOptions
        {
            Unit = clip.Find("unit")?.Number() ?? 0,
            Up = (UpAxis)(clip.Find("up")?.Choice(["auto", "y", "z"]) ?? 0),
            FirstFrame = (int)(clip.Find("first_frame")?.Whole(0, int.MaxValue) ?? 0),
            FrameCount = (int)(clip.Find("frame_count")?.Whole(0, int.MaxValue) ?? 0),
            Log = log,
        }));
    }

    private int AddGait(JsonPart given)
    {
        given.AllowOnly(["name", "clip", .. Functions]);
        int gait = world.AddGait(given["name"].Text(), given.Find("clip") is { } clip ? ClipNamed(clip) : 1);
        foreach ((int function, string name) in Functions.Index().Where(
            function => given.Find(function.Item) is not null))
        {
            given[name].Blame(() =>
            {
                world.SetGaitFunction(gait, (GaitFunction)function, Array.ConvertAll(given[name].Items(), key =>
                    key.Numbers(key.Items().Length == 2 ? 2 : 3) is var numbers
                        ? new GaitKey(numbers[0], numbers[1], numbers.ElementAtOrDefault(2)) : default));
                return gait;
            });
        }
        return gait;
    }

    private int AddGraph(JsonPart graph)
    {
        graph.AllowOnly("name", "clips", "tolerance");
        GraphClip[] clips = Array.ConvertAll(graph["clips"].Items(), clip =>
        {
            if (clip.Kind == System.Text.Json.JsonValueKind.String)
                return new GraphClip(ClipNamed(clip));
            clip.AllowOnly("clip", "label", "from", "to");
            return new GraphClip(
                ClipNamed(clip["clip"]), clip.Find("label")?.Text() ?? "walk", clip.Find("from")?.Text(),
                clip.Find("to")?.Text());
        });
        return world.AddGraph(
            graph["name"].Text(), clips, graph.Find("tolerance")?.Number() ?? Animation.GraphBuilder.UsualTolerance);
    }
}
