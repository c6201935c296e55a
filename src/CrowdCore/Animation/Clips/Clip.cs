using System.Runtime.InteropServices;
using CrowdCore.Animation;
using CrowdCore.Files;
using CrowdCore.Numerics;

namespace CrowdCore;

/// <summary>A motion of one skeleton, in metres, with z up and the floor at zero. It never changes.</summary>
public sealed class Clip
{
    internal const int MaxTransforms = 1 << 22;

    private readonly JointTransform[] _transforms;

    /// <summary>From a host's arrays.</summary>
    /// <param name="joints">Parents before their children.</param>
    /// <param name="transforms">
    /// For each frame, each joint relative to its parent. Below the first joint that branches, a bone keeps its mean
    /// offset.
    /// </param>
    /// <param name="frameTime">In s.</param>
    public Clip(ReadOnlySpan<Joint> joints, ReadOnlySpan<JointTransform> transforms, double frameTime)
    {
        Skeleton.Validate(joints);
        Require.InRange(frameTime, 1e-4, 10, "frame_time");
        Require.InRange(transforms.Length, joints.Length, MaxTransforms, "the number of transforms");
        if (transforms.Length % joints.Length != 0)
            throw Require.Invalid($"{transforms.Length} transforms are not whole frames of {joints.Length} joints");
        for (int at = 0; at < transforms.Length; at++)
        {
            if (!(PointOf(transforms[at]).Length <= Limits.Extent))
                throw Require.Invalid($"{Describe(at, joints)} is not within {Limits.Extent} m of its parent");
            if (RotationOf(transforms[at]).Lanes is var turn
                && !(Math.Abs(new Float3(turn).Dot(new Float3(turn)) + turn[3] * turn[3] - 1) < 0.1f))
                throw Require.Invalid($"the rotation of {Describe(at, joints)} is no unit quaternion");
        }
        _transforms = transforms.ToArray();
        Frames = Rigid(joints.ToArray(), frameTime);
    }

    /// <summary>Parents before their children.</summary>
    public IReadOnlyList<Joint> Joints => Array.AsReadOnly(Frames.Skeleton.Joints);

    /// <summary>As they were given: for each frame, each joint relative to its parent.</summary>
    public ReadOnlySpan<JointTransform> Transforms => _transforms;

    /// <summary>At least one.</summary>
    public int FrameCount => Frames.Count;

    /// <summary>In s.</summary>
    public double FrameTime => Frames.Interval;

    internal Frames Frames { get; }

    /// <summary>The most that any bone's offset strays from the one that it is given, m.</summary>
    internal float Stretch { get; private set; }

    /// <summary>Reads a BVH file. Each End Site becomes a joint, named as its parent with "_end".</summary>
    public static Clip LoadBvh(string path, BvhOptions? options = null) =>
        TextFile.Parse(path, text => BvhReader.Read(text, options ?? new BvhOptions(), path));

    /// <summary>Writes a BVH file, in centimetres with y up. It appears whole or not at all.</summary>
    public void SaveBvh(string path) => AtomicFile.Write(path, file => BvhWriter.Write(file, Frames));

    internal static Clip Of(Frames frames)
    {
        (int joints, var pose) = (frames.Skeleton.Count, new BodyPose(frames.Skeleton.Count));
        var transforms = new JointTransform[frames.Count * joints];
        for (int frame = 0; frame < frames.Count; frame++)
            frames.Read(frame, pose).Write(frames.Skeleton, PoseSpace.Local, transforms.AsSpan(frame * joints));
        return new Clip(frames.Skeleton.Joints, transforms, frames.Interval);
    }

    internal static Float3 PointOf(in JointTransform transform) => new(transform.X, transform.Y, transform.Z);

    internal static Rotation RotationOf(in JointTransform transform) =>
        new(transform.Qx, transform.Qy, transform.Qz, transform.Qw);

    internal float[] Numbers() => MemoryMarshal.Cast<JointTransform, float>(_transforms).ToArray();

    private static string Describe(int at, ReadOnlySpan<Joint> joints) =>
        $"\"{joints[at % joints.Length].Name}\" in frame {at / joints.Length}";

    /// <summary>Many rigs move the hips below a fixed root. The root takes that over, so the body is exact.</summary>
    private Frames Rigid(Joint[] joints, double frameTime)
    {
        (int count, int frames) = (joints.Length, _transforms.Length / joints.Length);
        var skeleton = new Skeleton(joints, new Float3[count]);
        int trunk = 0;
        while (skeleton.ChildrenOf(trunk).ToArray() is [var only])
            trunk = only;
        trunk = skeleton.ChildrenOf(trunk).Any() ? trunk : 0;
        for (int joint = 1; joint < count; joint++)
        {
            (Float3 first, Float3 sum) = (PointOf(_transforms[joint]), default);
            for (int frame = 0; frame < frames && joint > trunk; frame++)
                sum += PointOf(_transforms[frame * count + joint]) - first;
            bool travels = joint <= trunk && Enumerable.Range(0, frames)
                .Any(frame => (PointOf(_transforms[frame * count + joint]) - first).Length > 0);
            skeleton.Offsets[joint] = travels ? default : first + sum * (1f / frames);
        }
        return new Frames(skeleton, frames, frameTime, (frame, pose) =>
        {
            (pose.Root, Rotation parent) = (default, Rotation.None);
            for (int joint = 0; joint < count; joint++)
            {
                JointTransform given = _transforms[frame * count + joint];
                Float3 stray = PointOf(given) - skeleton.Offsets[joint];
                pose.Locals[joint] = Rotation.Nearest(RotationOf(given).Lanes);
                if (joint <= trunk)
                    (pose.Root, parent) = (pose.Root + parent * stray, parent * pose.Locals[joint]);
                else
                    Stretch = Math.Max(Stretch, stray.Length);
            }
        });
    }
}
