using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Joints, parents first, each at a fixed offset from its parent.</summary>
internal sealed class Skeleton(Joint[] joints, Float3[] offsets)
{
    public const int MaxJoints = 256;

    public Joint[] Joints { get; } = joints;
    public int[] Parents { get; } = Array.ConvertAll(joints, joint => joint.Parent);

    /// <summary>The root's is zero.</summary>
    public Float3[] Offsets { get; } = offsets;

    public int Count => Parents.Length;

    public static void Validate(ReadOnlySpan<Joint> joints)
    {
        Require.InRange(joints.Length, 1, MaxJoints, "the number of joints");
        for (int joint = 0; joint < joints.Length; joint++)
        {
            if (joints[joint].Name is not { Length: > 0 and <= 200 } name || name.Any(char.IsControl))
                throw Require.Invalid($"the name of joint {joint} must have 1 to 200 characters, on one line");
            Require.InRange(joints[joint].Parent, joint == 0 ? -1 : 0, joint - 1, $"the parent of joint {joint}");
        }
    }

    /// <summary>Whether a pose of one can be shown on the other.</summary>
    public bool Matches(Skeleton other) => this == other || (Parents.AsSpan().SequenceEqual(other.Parents)
        && Offsets.Zip(other.Offsets).All(pair => (pair.First - pair.Second).Length < 0.002f));

    public IEnumerable<int> ChildrenOf(int joint) =>
        Enumerable.Range(0, Count).Where(child => Parents[child] == joint);

    /// <summary>From the root to a joint.</summary>
    public int[] ChainTo(int joint) => joint < 0 ? [] : [.. ChainTo(Parents[joint]), joint];

    /// <summary>The longest way along bones from one end of the body to another.</summary>
    public float Span()
    {
        (float[] longest, float span) = (new float[Count], 0);
        for (int joint = Count - 1; joint > 0; joint--)
        {
            float way = longest[joint] + Offsets[joint].Length;
            span = Math.Max(span, way + longest[Parents[joint]]);
            longest[Parents[joint]] = Math.Max(longest[Parents[joint]], way);
        }
        return span;
    }
}

/// <summary>One pose, with room for any skeleton up to a size.</summary>
internal sealed class BodyPose(int joints)
{
    public Float3 Root;

    /// <summary>Each relative to its parent.</summary>
    public Rotation[] Locals { get; } = new Rotation[joints];

    /// <summary>In the frame that the root is given in, once they have been resolved.</summary>
    public Rotation[] Rotations { get; } = new Rotation[joints];
    public Float3[] Points { get; } = new Float3[joints];

    public BodyPose Resolve(Skeleton skeleton)
    {
        (Rotation[] locals, Rotation[] rotations, Float3[] points) = (Locals, Rotations, Points);
        (int[] parents, Float3[] offsets) = (skeleton.Parents, skeleton.Offsets);
        (rotations[0], points[0]) = (locals[0], Root);
        for (int joint = 1; joint < parents.Length; joint++)
        {
            Rotation parent = rotations[parents[joint]];
            (rotations[joint], points[joint]) =
                (parent * locals[joint], points[parents[joint]] + parent * offsets[joint]);
        }
        return this;
    }

    /// <summary>Turns the whole about the origin, and then moves it.</summary>
    public void Place(Rotation turn, Float3 shift) => (Root, Locals[0]) = (turn * Root + shift, turn * Locals[0]);

    public void BlendTowards(BodyPose other, float share, int joints)
    {
        Root = Root.Towards(other.Root, share);
        for (int joint = 0; joint < joints; joint++)
            Locals[joint] = Locals[joint].Towards(other.Locals[joint], share);
    }

    public void Write(Skeleton skeleton, PoseSpace space, Span<JointTransform> transforms)
    {
        if (space == PoseSpace.Agent)
            Resolve(skeleton);
        (Float3[] points, Rotation[] rotations) =
            space == PoseSpace.Agent ? (Points, Rotations) : (skeleton.Offsets, Locals);
        for (int joint = 0; joint < skeleton.Count; joint++)
        {
            (Float3 point, var turn) = (joint == 0 ? Root : points[joint], rotations[joint].Lanes);
            transforms[joint] = new JointTransform(point.X, point.Y, point.Z, turn[0], turn[1], turn[2], turn[3]);
        }
    }
}
