using CrowdCore.Animation;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// motion.h
internal static unsafe partial class Calls
{
    public static void GraphAdd(
        World world, byte* name, CcGraphClip* clips, nuint count, double tolerance, int* graph) =>
        SetIfWanted(graph, world.AddGraph(
            Text(name, "name"),
            [.. List(clips, count, "clips").ToArray().Select((clip, nth) => new GraphClip(
                clip.Clip, OptionalText(clip.Label, $"clips[{nth}].label") ?? "walk",
                OptionalText(clip.From, $"clips[{nth}].from"), OptionalText(clip.To, $"clips[{nth}].to")))],
            tolerance == 0 ? GraphBuilder.UsualTolerance : tolerance));

    public static void MotionRequest(World world, ulong agent, CcConstraint* given, nuint count, CcMotionDef* options)
    {
        Require.InRange(count, 1, Demands.MostEach, "the number of constraints");
        var constraints = new MotionConstraint[count];
        for (int nth = 0; nth < constraints.Length; nth++)
        {
            // They are as far apart as the first is long, which an older header makes shorter.
            string name = $"constraints[{nth}]";
            CcConstraint one = ReadSized((CcConstraint*)((byte*)given + nth * Out(given, name).Size), 96, name);
            if (one.Size != given->Size)
                throw Require.Invalid($"{name}.size differs from the first one's");
            constraints[nth] = new MotionConstraint
            {
                Position = one.Dimensions == 0 ? null : PointAt(&one.X, one.Dimensions, name),
                Heading = one.HasHeading != 0 ? one.Heading : null,
                Earliest = one.HasTime != 0 ? one.Earliest : null,
                Latest = one.HasTime != 0 ? one.Latest : null,
                After = new AgentId(one.After),
                Stay = one.Stay,
                Pose = OptionalText(one.Pose, $"{name}.pose"),
                Label = OptionalText(one.Label, $"{name}.label"),
            };
        }
        CcMotionDef? def = options is null ? null : ReadSized(options, 24, "def");
        world.RequestMotion(new AgentId(agent), constraints, def is not { } set ? null
            : new MotionOptions { MaxRounds = set.MaxRounds, Tolerance = set.Tolerance, Holds = set.Holds != 0 });
    }

    public static void MotionsCancel(World world, ulong* agents, nuint count) =>
        world.CancelMotions(Agents(agents, count));

    public static void WorldSetSynthesisBudget(World world, int variants) => world.SetSynthesisBudget(variants);
}
