using System.Text;
using CrowdCore.Animation;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// animation.h
internal static unsafe partial class Calls
{
    public static void ClipAdd(World world, byte* name, CcClipDef* def, int* clip) =>
        SetIfWanted(clip, world.AddClip(Text(name, "name"), ClipOf(def)));

    public static void ClipLoad(World world, byte* name, byte* path, CcBvhDef* given, int* clip)
    {
        CcBvhDef def = given is null ? default : ReadSized(given, 24, "def");
        SetIfWanted(clip, world.AddClip(Text(name, "name"), Clip.LoadBvh(Text(path, "path"), new BvhOptions
        {
            Up = (UpAxis)def.Up,
            Unit = def.Unit,
            FirstFrame = def.FirstFrame,
            FrameCount = def.FrameCount,
            Log = world.Log,
        })));
    }

    public static void ClipRead(
        World world, int clip, double* frameTime, CcTransform* transforms, nuint capacity, nuint* count)
    {
        Fill(world.GetClip(clip).Transforms, transforms, capacity, count);
        SetIfWanted(frameTime, world.GetClip(clip).FrameTime);
    }

    public static void BvhSave(byte* path, CcClipDef* def) => ClipOf(def).SaveBvh(Text(path, "path"));

    public static void JointParents(World world, int kind, int number, int* parents, nuint capacity, nuint* count) =>
        Fill<int>([.. world.JointsOf((NameKind)kind, number).Select(joint => joint.Parent)], parents, capacity, count);

    public static void JointName(World world, int kind, int number, int joint, byte* name, nuint capacity, nuint* count)
    {
        IReadOnlyList<Joint> joints = world.JointsOf((NameKind)kind, number);
        Require.InRange(joint, 0, joints.Count - 1, "joint");
        Fill<byte>(Encoding.UTF8.GetBytes(joints[joint].Name + '\0'), name, capacity, count);
    }

    public static void GaitAdd(World world, byte* name, int clip, int* gait) =>
        SetIfWanted(gait, world.AddGait(Text(name, "name"), clip));

    public static void GaitGetFunction(
        World world, int gait, int function, CcGaitKey* keys, nuint capacity, nuint* count) =>
        Fill<GaitKey>([.. world.GetGaitFunction(gait, (GaitFunction)function)], keys, capacity, count);

    public static void GaitSetFunction(World world, int gait, int function, CcGaitKey* keys, nuint count) =>
        world.SetGaitFunction(gait, (GaitFunction)function, List((GaitKey*)keys, count, "keys"));

    public static void AgentsPose(
        World world, ulong* agents, nuint count, double alpha, int space, CcTransform* transforms, nuint joints,
        byte* contacts)
    {
        ReadOnlySpan<AgentId> posed = Agents(agents, count);
        Require.InRange(joints, 1, ushort.MaxValue, "joints_per_agent");
        world.ReadPoses(
            posed, alpha, (PoseSpace)space, List((JointTransform*)transforms, count * joints, "out_transforms"),
            (int)joints, contacts is null ? default : new Span<FootContacts>(contacts, posed.Length));
    }

    private static Clip ClipOf(CcClipDef* given)
    {
        CcClipDef def = ReadSized(given, 48, "def");
        Require.InRange(def.JointCount, 1, Skeleton.MaxJoints, "def->joint_count");
        Require.InRange(def.FrameCount, 1, Clip.MaxTransforms / (int)def.JointCount, "def->frame_count");
        return new Clip(
            [.. List(def.Joints, def.JointCount, "def->joints").ToArray()
                .Select((joint, nth) => new Joint(Text(joint.Name, $"def->joints[{nth}].name"), joint.Parent))],
            List((JointTransform*)def.Transforms, def.JointCount * def.FrameCount, "def->transforms"), def.FrameTime);
    }
}
