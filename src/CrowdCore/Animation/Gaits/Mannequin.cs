using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// Our own skeleton, 1.75 m tall, and a walk for it that is made from curves. At rest it faces along x.
/// </summary>
internal static class Mannequin
{
    public const int Spine = 1, Chest = 2, Neck = 3, LeftShoulder = 6, RightShoulder = 10;

    /// <summary>Of the walk: s for two steps, and m for one.</summary>
    public const float Period = 32 / 30f, StepLength = 0.7f;

    private const int FramesPerCycle = 256, Cycles = 3, LeftHip = 14, RightHip = 20;

    // The share of a cycle that a foot is down; and where it lands, m and rad.
    private const float Down = 0.6f, Reach = 0.29f, Width = 0.06f, ToeOut = 0.1f;

    public static Sole Sole => new(0.075f, 0.14f, 0.025f);

    public static Skeleton Skeleton { get; } = Build();

    public static Leg[] Legs { get; } =
        [.. new[] { LeftHip, RightHip }.Select(hip => new Leg(Skeleton, hip + 2, hip + 3, Float3.Left, Float3.Left))];

    /// <summary>
    /// A foot's pitch through its own cycle: it lands on the heel, lies flat, and rolls off the ball.
    /// </summary>
    private static Curve Roll { get; } = new(
    [
        (0, 0.3f, -1.5f), (0.11f, 0, 0), (0.28f, 0, 0), (0.5f, -0.48f, -4.8f), (Down, -1.05f, -3.8f),
        (0.67f, -1.15f, 0), (0.83f, -0.3f, 6.5f), (0.97f, 0.32f, 0), (1, 0.3f, -1.5f),
    ]);

    public static Frames Walk() => new(
        Skeleton, Cycles * FramesPerCycle + 1, Period / FramesPerCycle,
        (frame, pose) => Stride((float)frame / FramesPerCycle, pose));

    /// <summary>Turns a joint forwards, as a hanging limb goes when it is raised.</summary>
    public static Rotation Raised(float angle) => Rotation.About(Float3.Left, -angle);

    /// <summary>Bends a leg to a foot, once the pelvis is set.</summary>
    public static void Plant(BodyPose pose, int side, in FootPose foot)
    {
        Leg leg = Legs[side];
        leg.Solve(
            pose.Locals, pose.Locals[0], foot.Ankle - pose.Root - pose.Locals[0] * Skeleton.Offsets[leg.Hip],
            Rotation.Yaw(0.5f * foot.Yaw) * Float3.Forward, Rotation.Yaw(foot.Yaw) * Raised(foot.Pitch));
        pose.Locals[leg.Toe] = Raised(foot.ToeBend);
    }

    private static void Stride(float cycles, BodyPose pose)
    {
        float Wave(float times, float peak) => (float)ReproducibleMath.UnitAt(Math.Tau * times * (cycles - peak)).X;
        Array.Fill(pose.Locals, Rotation.None);
        float yaw = -0.08f * Wave(1, 0), tilt = 0.04f * Wave(1, 0.16f);
        pose.Root = new Float3(
            2 * StepLength * cycles + 0.014f * Wave(2, 0.17f), 0.02f * Wave(1, 0.3f), 0.937f + 0.019f * Wave(2, 0.29f));
        pose.Locals[0] = Rotation.Yaw(yaw) * Rotation.About(Float3.Forward, tilt);
        pose.Locals[Spine] = Rotation.About(Float3.Forward, -tilt) * Rotation.Yaw(-yaw) * Raised(-0.03f);
        (pose.Locals[Chest], pose.Locals[Neck]) = (Rotation.Yaw(-0.7f * yaw), Rotation.Yaw(0.7f * yaw));
        for (int side = 0; side < 2; side++)
        {
            (int shoulder, float outward) = (side == 0 ? LeftShoulder : RightShoulder, 1 - 2 * side);
            pose.Locals[shoulder] =
                Rotation.About(Float3.Forward, 0.07f * outward) * Raised(-0.03f - 0.27f * outward * Wave(1, 0));
            pose.Locals[shoulder + 1] = Raised(0.35f - 0.18f * outward * Wave(1, 0.03f));
            Plant(pose, side, FootAt(cycles - 0.5f * side, side));
        }
    }

    private static FootPose FootAt(float cycles, int side)
    {
        (float whole, float outward) = (float.Floor(cycles), 1 - 2 * side);
        var print = new Footprint(StepLength * (2 * whole + side) + Reach, Width * outward, 0, ToeOut * outward);
        (float phase, float pitch) = (cycles - whole, Roll.At(cycles - whole));
        if (phase <= Down)
            return Sole.Planted(print, pitch);
        float share = (phase - Down) / (1 - Down), arch = 16 * share * share * (1 - share) * (1 - share);
        Float3 swing = new(
            2 * StepLength * Splines.Smooth(share + 0.15f * share * (1 - share) * (1 - 2 * share)),
            0.02f * outward * arch,
            (0.045f + 0.17f * (1 - share) * (1 - share)) * arch);
        return Sole.Swinging(print.Point + swing, print.Yaw, pitch, Splines.Smooth(share), share);
    }

    private static Skeleton Build()
    {
        var parts = new List<(string Name, int Parent, Float3 Offset)>
        {
            ("pelvis", -1, default), ("spine", 0, new(0, 0, 0.1f)), ("chest", 1, new(0, 0, 0.2f)),
            ("neck", 2, new(0, 0, 0.23f)), ("head", 3, new(0.01f, 0, 0.1f)), ("head_end", 4, new(0, 0, 0.15f)),
        };
        void AddLimbs(int parent, params (string Name, int Back, Float3 Offset)[] joints)
        {
            foreach ((string side, float outward) in new[] { ("left_", 1f), ("right_", -1f) })
            {
                foreach ((string name, int back, Float3 at) in joints)
                    parts.Add((side + name, back == 0 ? parent : parts.Count - back, new(at.X, at.Y * outward, at.Z)));
            }
        }
        AddLimbs(
            Chest, ("shoulder", 0, new(0, 0.19f, 0.19f)), ("elbow", 1, new(0, 0, -0.3f)),
            ("wrist", 1, new(0, 0, -0.26f)), ("wrist_end", 1, new(0, 0, -0.12f)));
        AddLimbs(
            0, ("hip", 0, new(0, 0.09f, -0.055f)), ("knee", 1, new(0, 0, -0.43f)), ("ankle", 1, new(0, 0, -0.42f)),
            ("toes", 1, new(Sole.BallAhead, 0, Sole.BallHeight - Sole.AnkleHeight)), ("toes_end", 1, new(0.06f, 0, 0)),
            ("heel", 3, new(Sole.HeelAhead, 0, -Sole.AnkleHeight)));
        return new Skeleton(
            [.. parts.Select(part => new Joint(part.Name, part.Parent))], [.. parts.Select(part => part.Offset)]);
    }
}
