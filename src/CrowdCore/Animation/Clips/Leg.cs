using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A hip, a knee that is a hinge, an ankle and the joint of the toes; and how to bend them.</summary>
internal sealed class Leg
{
    /// <summary>The share of its length that it can reach, so that a knee never locks.</summary>
    public const float Straightest = 0.9995f;

    private readonly float _thigh, _shin;

    /// <summary>From each bone's own frame to one in which it hangs down and bends about y.</summary>
    private readonly Rotation _thighUpright, _shinUpright;

    /// <summary>The hinges point left, in the frames of the thigh and of the shin.</summary>
    public Leg(Skeleton skeleton, int ankle, int toe, Float3 thighHinge, Float3 shinHinge)
    {
        (Ankle, Toe, Knee, Hip) = (ankle, toe, skeleton.Parents[ankle], skeleton.Parents[skeleton.Parents[ankle]]);
        (Float3 thigh, Float3 shin) = (skeleton.Offsets[Knee], skeleton.Offsets[Ankle]);
        (_thigh, _shin, Hinge) = (thigh.Length, shin.Length, thighHinge);
        (_thighUpright, _shinUpright) = (Upright(thigh, thighHinge), Upright(shin, shinHinge));

        static Rotation Upright(Float3 bone, Float3 hinge) =>
            Rotation.Onto(bone.Cross(hinge).Cross(bone).Unit(), bone.Unit() * -1).Inverse;
    }

    public int Hip { get; }
    public int Knee { get; }
    public int Ankle { get; }
    public int Toe { get; }

    /// <summary>In the thigh's frame.</summary>
    public Float3 Hinge { get; }

    public float Length => _thigh + _shin;

    /// <summary>
    /// The left leg and the right, whatever their joints are called: the two long limbs that end lowest, each with a
    /// foot. Null if there are no such.
    /// </summary>
    public static Leg[]? Find(IReadOnlyList<Frames> clips)
    {
        Skeleton skeleton = clips[0].Skeleton;
        int stride = clips.Sum(clip => clip.Count) / 400 + 1;
        BodyPose[] poses = [.. clips.SelectMany(
            clip => Enumerable.Range(0, (clip.Count - 1) / stride + 1).Select(nth => clip.Resolved(nth * stride)))];
        float Height(int joint) => poses.Sum(pose => pose.Points[joint].Z) / poses.Length;
        float Bone(int joint) => skeleton.Offsets[joint].Length;
        int Toe(int ankle) => skeleton.ChildrenOf(ankle).Where(child => Bone(child) > 0.02f)
            .OrderByDescending(Bone).DefaultIfEmpty(-1).First();
        float least = 0.1f * skeleton.Span();
        int[] ankles = [.. Enumerable.Range(1, skeleton.Count - 1).Where(joint => skeleton.Parents[joint] is > 0
                and var knee && skeleton.Parents[knee] > 0 && Math.Min(Bone(joint), Bone(knee)) > least
                && Toe(joint) >= 0 && Bone(Toe(joint)) < 0.7f * Bone(joint))
            .OrderBy(Height).Take(2)];
        if (ankles is not [var first, var second]
            || skeleton.ChainTo(first).Contains(skeleton.Parents[skeleton.Parents[second]])
            || skeleton.ChainTo(second).Contains(skeleton.Parents[skeleton.Parents[first]]))
            return null;
        Leg[] legs = Array.ConvertAll(ankles, ankle => Fitted(skeleton, ankle, Toe(ankle), poses));
        float leftward = poses.Sum(pose => legs.Sum(leg =>
            (pose.Points[legs[0].Hip] - pose.Points[legs[1].Hip]).Dot(pose.Rotations[leg.Hip] * leg.Hinge)));
        return leftward > 0 ? legs : leftward < 0 ? [legs[1], legs[0]] : null;
    }

    /// <summary>The point between the hips of a resolved pose, and the way that they face, rad.</summary>
    public static (Float3 Point, float Heading) Pelvis(Leg[] legs, BodyPose pose)
    {
        (Float3 left, Float3 right) = (pose.Points[legs[0].Hip], pose.Points[legs[1].Hip]);
        return (left.Towards(right, 0.5f), ReproducibleMath.AngleOf((right - left).Planar.Left));
    }

    /// <summary>
    /// Two-bone inverse kinematics: sets the hip and the knee so that the ankle is at an offset from the hip, or as
    /// near as it can be, with the knee towards the pole. The ankle then takes the foot's rotation.
    /// </summary>
    public void Solve(Rotation[] locals, Rotation girdle, Float3 offset, Float3 pole, Rotation foot)
    {
        float distance = offset.Length;
        Float3 down = distance > 1e-4f ? offset * (1 / distance) : Float3.Up * -1;
        distance = float.Clamp(distance, Math.Abs(_thigh - _shin) + 1e-4f, Straightest * Length);
        Float3 hinge = pole.Cross(down).Unit(), ahead = down.Cross(hinge);
        float along = (_thigh * _thigh - _shin * _shin + distance * distance) / (2 * distance);
        Float3 knee = down * along + ahead * float.Sqrt(Math.Max(_thigh * _thigh - along * along, 0));
        Rotation thigh = Rotation.Onto(hinge, knee * (-1 / _thigh)) * _thighUpright;
        Rotation shin = Rotation.Onto(hinge, (knee - down * distance) * (1 / _shin)) * _shinUpright;
        (locals[Hip], locals[Knee], locals[Ankle]) =
            (girdle.Inverse * thigh, thigh.Inverse * shin, shin.Inverse * foot);
    }

    /// <summary>The hinge is what the knee is seen to bend about. One that hardly bends goes by its foot.</summary>
    private static Leg Fitted(Skeleton skeleton, int ankle, int toe, BodyPose[] poses)
    {
        (int knee, int hip) = (skeleton.Parents[ankle], skeleton.Parents[skeleton.Parents[ankle]]);
        (Float3 inThigh, Float3 inShin) = (default, default);
        foreach (BodyPose pose in poses)
        {
            Float3 shin = pose.Points[ankle] - pose.Points[knee];
            Float3 bend = (pose.Points[knee] - pose.Points[hip]).Cross(shin);
            bend = bend * bend.Length + (pose.Points[toe] - pose.Points[ankle]).Cross(shin) * 1e-3f;
            inThigh += pose.Rotations[hip].Inverse * bend;
            inShin += pose.Rotations[knee].Inverse * bend;
        }
        return new Leg(skeleton, ankle, toe, inThigh.Unit(), inShin.Unit());
    }
}
