using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>One moment of a walk, relative to the ideal position: all that the warps need to make a pose.</summary>
internal struct Stance(Gait gait)
{
    /// <summary>Within this of its reach, a leg begins to hold the pelvis down; m.</summary>
    public const float Slack = 0.006f;

    // A foot with less pitch than this is flat, rad.
    private const float Flat = 0.004f;

    /// <summary>The foot that landed last, 0 for the left; and the share of its step, in the clip's time.</summary>
    public int Side;
    public float Share;

    /// <summary>The speed that the gait functions are read at, m/s; and the body's yaw and roll, rad.</summary>
    public float Pace, Facing, Lean;

    /// <summary>Of the pelvis, before it sways.</summary>
    public Float3 Lag;

    /// <summary>Where that foot is; and where the other was last planted, and will next be.</summary>
    public Footprint Support, Behind, Ahead;

    /// <summary>The cycle itself at a phase from 0 up to 1, with no warp.</summary>
    public static Stance Canonical(Gait gait, float phase)
    {
        Cycle cycle = gait.Cycle;
        int side = phase < cycle.Feet[0].Step ? 0 : 1;
        (Foot own, Foot other, float stride) = (cycle.Feet[side], cycle.Feet[1 - side], 2 * cycle.StepLength);
        Footprint Print(Foot foot, float lands) => foot.Print with { X = foot.Print.X + (lands - phase) * stride };
        return new Stance(gait)
        {
            Side = side,
            Share = (phase - own.Lands) / own.Step,
            Pace = cycle.Speed,
            Support = Print(own, own.Lands),
            Behind = Print(other, own.Lands - other.Step),
            Ahead = Print(other, own.Lands + own.Step),
        };
    }

    /// <summary>Sets the root and the local rotations. Returns how far the legs held the pelvis down, m.</summary>
    public readonly float Pose(Cycle cycle, BodyPose pose, out FootContacts contacts)
    {
        float vigour = gait.Vigour(Pace), phase = cycle.Feet[Side].Lands + Share * cycle.Feet[Side].Step;
        Vector128<float> pelvis = Cycle.Sample(cycle.Pelvis, phase), legs = Cycle.Sample(cycle.Legs, phase);
        Rotation facing = Rotation.Yaw(Facing);
        float frequency = gait.FrequencyAt(Pace), growth =
            Math.Min(Pace / frequency, gait.LongestStep) / cycle.StepLength;
        PoseBody(cycle, pose, phase, vigour, vigour * growth, pelvis[3], facing);
        (Float3 leftHip, Float3 rightHip) = (HipOf(cycle, pose, 0), HipOf(cycle, pose, 1));
        float low = gait.At(GaitFunction.PelvisNadir, Pace) - cycle.Nadir;
        float high = gait.At(GaitFunction.PelvisApex, Pace) - cycle.Apex;
        float height = pelvis[2] + low
            + (high - low) * (1 + ReproducibleMath.QuickUnitAt(2 * float.Tau * phase - cycle.Crest).X) / 2;
        Float3 root = Lag - leftHip.Towards(rightHip, 0.5f)
            + facing * Sway(cycle, pelvis, frequency, growth) * vigour
            + Float3.Up * (cycle.Height + (height - cycle.Height) * vigour);
        float flexion = vigour * gait.At(GaitFunction.FootFlexion, Pace) / cycle.Flexion;
        FootPose left = Reaching(cycle, 0, legs[0] * flexion, flexion, vigour, facing, root + leftHip);
        FootPose right = Reaching(cycle, 1, legs[1] * flexion, flexion, vigour, facing, root + rightHip);
        contacts = Touching(cycle, 0, left.Pitch) | Touching(cycle, 1, right.Pitch);
        float drop = Drop(cycle.Feet[0].Leg, left.Ankle - root - leftHip);
        drop += Drop(cycle.Feet[1].Leg, right.Ankle - root - rightHip + Float3.Up * drop);
        pose.Root = root -= Float3.Up * drop;
        PoseLeg(cycle, pose, 0, left, root + leftHip, legs[2] * vigour);
        PoseLeg(cycle, pose, 1, right, root + rightHip, legs[3] * vigour);
        return drop;
    }

    private static Float3 HipOf(Cycle cycle, BodyPose pose, int side)
    {
        int hip = cycle.Feet[side].Leg.Hip, parent = cycle.Skeleton.Parents[hip];
        return pose.Points[parent] + pose.Rotations[parent] * cycle.Skeleton.Offsets[hip];
    }

    /// <summary>How far a hip must sink for its ankle to be in reach. It sets in smoothly.</summary>
    private static float Drop(Leg leg, Float3 offset)
    {
        float reach = Leg.Straightest * leg.Length, level = offset.X * offset.X + offset.Y * offset.Y;
        float excess = Slack - offset.Z - float.Sqrt(Math.Max(reach * reach - level, 0.05f * reach * reach));
        return Beyond(excess, Slack);
    }

    /// <summary>Zero up to zero, and then nearer and nearer to a value less a margin.</summary>
    private static float Beyond(float value, float margin) => value <= 0 ? 0 : value * value / (value + margin);

    /// <summary>
    /// The clip's, scaled to keep the zero-moment point over the feet. Sideways that is as for an inverted pendulum, so
    /// a slow walk sways more. Fore and aft the swing of the legs counts too, and the square is fitted.
    /// </summary>
    private static Float3 Sway(Cycle cycle, Vector128<float> pelvis, float frequency, float growth)
    {
        float stiffness = float.Pi * float.Pi * cycle.Height / 9.81f;
        return new Float3(
            pelvis[0] * growth * growth,
            pelvis[1] * (1 + stiffness * cycle.Frequency * cycle.Frequency) / (1 + stiffness * frequency * frequency),
            0);
    }

    private readonly bool IsDown(Cycle cycle, int side) => side == Side || Share <= cycle.Feet[Side].DoubleSupport;

    private readonly FootContacts Touching(Cycle cycle, int side, float pitch) =>
        IsDown(cycle, side) ? (FootContacts)(((pitch > -Flat ? 1 : 0) | (pitch < Flat ? 2 : 0)) << 2 * side) : 0;

    /// <summary>A foot that is left far behind lifts its heel, so that the pelvis need not dip for it.</summary>
    private readonly FootPose Reaching(
        Cycle cycle, int side, float pitch, float flexion, float vigour, Rotation facing, Float3 hip)
    {
        const float Taut = 0.97f, MostPitch = 1.7f;
        (Foot foot, Float3 leftward) = (cycle.Feet[side], facing * Float3.Left * vigour);
        FootPose usual = FootAt(cycle, side, pitch, flexion, leftward);
        Float3 leg = (hip - usual.Ankle) * (1 / foot.Leg.Length);
        float shortfall = Beyond(leg.Length - Taut, 0.02f) * foot.Leg.Length
            * Splines.Smooth((leg.Dot(facing * Float3.Forward) - 0.25f) / 0.25f);
        (float wanted, float room) = (1.1f * shortfall / foot.Sole.BallAhead, Math.Max(MostPitch + pitch, 0.1f));
        if (shortfall > 0)
            usual = FootAt(
                cycle, side, pitch - wanted * room / float.Sqrt(wanted * wanted + room * room), flexion, leftward);
        return IsDown(cycle, side) ? usual : DrawnIn(usual, hip, foot.Leg.Length, SwingShare(cycle));
    }

    /// <summary>
    /// A foot in the air that is out of reach is drawn in. Only as it leaves and lands must the pelvis give.
    /// </summary>
    private static FootPose DrawnIn(in FootPose foot, Float3 hip, float leg, float share)
    {
        (Float3 offset, float margin) = (hip - foot.Ankle, Slack + 0.16f * share * (1 - share) * (1 - share));
        float excess = Beyond(offset.Length - (Leg.Straightest * leg - Slack - margin), margin);
        return excess == 0 ? foot : foot with
        {
            Ankle = foot.Ankle + offset
                * (excess / offset.Length * Splines.Smooth(share / (0.08f + excess)) * Splines.Smooth(12 - 12 * share)),
        };
    }

    private readonly float SwingShare(Cycle cycle) =>
        Math.Min((Share - cycle.Feet[Side].DoubleSupport) / (1 - cycle.Feet[Side].DoubleSupport), 1);

    private readonly FootPose FootAt(Cycle cycle, int side, float pitch, float flexion, Float3 leftward)
    {
        Foot foot = cycle.Feet[side];
        if (IsDown(cycle, side))
            return foot.Sole.Planted(side == Side ? Support : Behind, pitch);
        float share = SwingShare(cycle), smooth = Splines.Smooth(share);
        Vector128<float> swing = foot.SwingAt(share);

        // A foot that hardly rolls must still clear the ground, and one that climbs rises early.
        float lift = flexion < 1 ? flexion + 0.5f * (1 - flexion) * (1 - flexion) : flexion;
        float climb = Splines.Smooth(Ahead.Z > Behind.Z ? 1.5f * share : 1.5f * share - 0.5f) - swing[0];
        Float3 ground = Behind.Point.Towards(Ahead.Point, swing[0]) + leftward * swing[1]
            + Float3.Up * (lift * swing[2] + climb * (Ahead.Z - Behind.Z));
        return foot.Sole.Swinging(
            ground, Behind.Yaw + (Ahead.Yaw - Behind.Yaw) * smooth + swing[3] * flexion, pitch,
            foot.Pivots.Leaving + (foot.Pivots.Landing - foot.Pivots.Leaving) * smooth, share);
    }

    /// <summary>Leaves the girdle resolved about a root at zero. The trunk undoes any swivel that is added.</summary>
    private readonly void PoseBody(
        Cycle cycle, BodyPose pose, float phase, float vigour, float swing, float yaw, Rotation facing)
    {
        cycle.SampleBody(phase, swing, pose.Locals);
        Rotation added = Rotation.Yaw(
            yaw * (vigour * gait.At(GaitFunction.PelvisSwivel, Pace) / cycle.Swivel - swing));
        Rotation body = facing * Rotation.About(Float3.Forward, -Lean), swivelled = body * added;
        (pose.Rotations[0], pose.Points[0]) = (pose.Locals[0] = swivelled * pose.Locals[0], default);
        foreach (int joint in cycle.Girdle.AsSpan(1))
        {
            int parent = cycle.Skeleton.Parents[joint];
            pose.Rotations[joint] = pose.Rotations[parent] * pose.Locals[joint];
            pose.Points[joint] = pose.Points[parent] + pose.Rotations[parent] * cycle.Skeleton.Offsets[joint];
        }
        foreach (int joint in cycle.Trunk)
        {
            Rotation parent = pose.Rotations[cycle.Skeleton.Parents[joint]];
            pose.Locals[joint] = parent.Inverse * (body * swivelled.Inverse) * (parent * pose.Locals[joint]);
        }
    }

    /// <summary>The knee points between the way that the body faces and the way that the foot does.</summary>
    private readonly void PoseLeg(Cycle cycle, BodyPose pose, int side, in FootPose at, Float3 hip, float pole)
    {
        Foot foot = cycle.Feet[side];
        (float x, float y) = ReproducibleMath.QuickUnitAt(pole + (Facing + at.Yaw - foot.Print.Yaw) / 2);
        foot.Leg.Solve(
            pose.Locals, pose.Rotations[cycle.Skeleton.Parents[foot.Leg.Hip]], at.Ankle - hip, new Float3(x, y, 0),
            Rotation.Yaw(at.Yaw) * Rotation.About(Float3.Left, -at.Pitch) * foot.Level);
        pose.Locals[foot.Leg.Toe] = Rotation.About(foot.Level.Inverse * Float3.Left, -at.ToeBend) * foot.LevelToes;
    }
}
