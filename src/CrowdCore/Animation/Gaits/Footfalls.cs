using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// Decides when a walker steps and where its feet land: starting, stopping, turning and sidestepping.
/// </summary>
internal static class Footfalls
{
    // Beyond this the feet are dragged along, m/s.
    private const float FastestFollowed = 10;

    // Below this it may leave both feet planted, m/s.
    private const float Creeping = 0.25f;

    // Steps per second of one who shuffles, who has far to turn, and who is about to be out of reach of a foot.
    private const float Shuffling = 1.6f, Turning = 2.2f, Scrambling = 7;

    // How long the cadence, the pace and the facing take to follow, s.
    private const float CadenceTime = 0.1f, PaceTime = 0.3f, FacingTime = 0.35f;

    // From the foot that is down: how far the body twists, and the other foot turns out and in; rad.
    private const float Twist = 0.9f, Opening = 1.3f, Closing = 0.7f;

    /// <summary>Where a foot stands.</summary>
    public static Footprint Home(Gait gait, int side, float heading) => Spot(gait, side, heading, 0, default, 0);

    /// <summary>Gives a walker its velocity and heading for the next while, s.</summary>
    public static void Command(
        ref Walker walker, Gait gait, Float3 velocity, float heading, float duration, float tidiness = 1)
    {
        walker.Unwind();
        velocity *= Math.Min(FastestFollowed / (velocity.Length + 1e-9f), 1);
        Float3 change = velocity - new Float3(walker.VelocityX, walker.VelocityY, walker.VelocityZ);
        (walker.VelocityX, walker.VelocityY, walker.VelocityZ, walker.Heading) =
            (velocity.X, velocity.Y, velocity.Z, heading);
        walker.LagX.Rate -= change.X;
        walker.LagY.Rate -= change.Y;
        walker.LagZ.Rate -= change.Z;
        (float x, float y) = ReproducibleMath.QuickUnitAt(walker.Facing.Value);
        walker.Swerve = float.Clamp((x * change.Y - y * change.X) / duration, -2.5f, 2.5f)
            * gait.Vigour(velocity.X * x + velocity.Y * y);
        Plan(ref walker, gait, duration, tidiness);

        // The pelvis is back on the path as the step ends; or if that is too soon, within a centimetre of it.
        float left = Math.Min(walker.TimeLeft(gait.Cycle), 0.5f);
        float rate = new Float3(walker.LagX.Rate, walker.LagY.Rate, 0).Length + 1e-6f;
        float lag = new Float3(walker.LagX.Value, walker.LagY.Value, 0).Length + 1e-6f;
        float within = float.Clamp(
            Math.Min(0.035f / rate, change.Length > 1e-3f ? 0.2f : walker.LagX.Left), left,
            lag < 0.004f ? 0.5f : left * (1 + 0.01f / lag));
        walker.LagX.Aim(0, within);
        walker.LagY.Aim(0, within);
        walker.LagZ.Aim(0, 0.3f);
    }

    /// <summary>
    /// Sets a walker going from another's pose: its ankles from the agent's position, and which feet are down.
    /// </summary>
    public static Walker Resume(
        Gait gait, int number, Double2 left, Double2 right, FootContacts contacts, Double2 velocity, float heading)
    {
        Walker walker = Walker.Standing(gait, number, heading);
        (walker.VelocityX, walker.VelocityY) = (Float2)velocity;
        (bool isLeftDown, bool isRightDown) = (((int)contacts & 3) != 0, ((int)contacts & 12) != 0);
        walker.Side = (isLeftDown == isRightDown ? (left - right).Dot(velocity) >= 0 : isLeftDown) ? 0 : 1;
        (Double2 own, Double2 other) = walker.Side == 0 ? (left, right) : (right, left);
        Footprint At(int side, Double2 point) =>
            Home(gait, side, heading) with { X = (float)point.X, Y = (float)point.Y };
        (walker.Support, walker.Behind) = (At(walker.Side, own), At(1 - walker.Side, other));
        if (velocity.Length is > Creeping and var speed)
        {
            walker.Pace = new Ease((float)speed);
            walker.Cadence = walker.CadenceTarget = gait.FrequencyAt((float)speed);
            Double2 step = velocity * (1 / walker.Cadence);
            walker.Phase = (float)Math.Clamp(
                gait.Cycle.Feet[walker.Side].Print.X / gait.Cycle.StepLength - own.Dot(step) / step.LengthSquared,
                0, 0.9);
            Footprint next = Spot(gait, 1 - walker.Side, heading, 1, step, 1 - walker.Phase);
            walker.Behind = At(1 - walker.Side, new Double2(next.X, next.Y) - step * 2);
            walker.SetAhead(next);
        }
        return walker;
    }

    /// <param name="walker">At the start of a command, or as a foot lands.</param>
    /// <param name="gait">Its own.</param>
    /// <param name="duration">Until it is next planned, s.</param>
    /// <param name="tidiness">Divides how far from home a foot may be left.</param>
    public static void Plan(ref Walker walker, Gait gait, float duration, float tidiness)
    {
        Double2 facing = ReproducibleMath.QuickUnitAt(walker.Facing.Value), velocity = walker.Velocity;
        float heading = walker.Facing.Value + (float)ReproducibleMath.Wrapped(walker.Heading - walker.Facing.Value);
        float lifts = gait.DoubleSupportAt(walker.Pace.Value, walker.Side);
        bool rests = walker.Phase < lifts && velocity.Length < Creeping / tidiness
            && Math.Max(Stray(walker, gait, walker.Side, heading), Stray(walker, gait, 1 - walker.Side, heading))
                * tidiness < 1;

        // One who stands still shows no phase, so it can set out at once, and on either foot.
        if (!rests && walker.Cadence == 0 && walker.Pace is { Value: 0, Rate: 0 } && walker.Phase < lifts)
        {
            if (Leading(walker, gait, facing, heading) == walker.Side)
                (walker.Side, walker.Support, walker.Behind) = (1 - walker.Side, walker.Behind, walker.Support);
            walker.Phase = 0.7f * (lifts = gait.DoubleSupportAt(0, walker.Side));
        }
        float stance = walker.Support.Yaw - gait.Cycle.Feet[walker.Side].Print.Yaw;
        Follow(ref walker.Pace, rests ? 0 : (float)Math.Max(velocity.Dot(facing), 0), PaceTime);
        Follow(ref walker.Facing, float.Clamp(heading, stance - Twist, stance + Twist), FacingTime);
        float cadence = rests ? 0 : CadenceFor(walker, gait, facing, lifts, Math.Abs(heading - stance));
        if (cadence != walker.CadenceTarget)
            (walker.CadenceTarget, walker.CadenceLeft) =
                (cadence, cadence > walker.Cadence + 1 ? CadenceTime / 2 : CadenceTime);
        if (!rests)
            Aim(ref walker, gait, heading, walker.Phase < lifts, duration);
    }

    /// <summary>A target that stays is reached on time, and not put off again and again.</summary>
    private static void Follow(ref Ease ease, float target, float within)
    {
        if (Math.Abs(target - ease.Target) > 1e-5f || (target == 0 && ease.Target != 0))
            ease.Aim(target, within);
    }

    /// <summary>Where a foot lands some steps from now, each of which carries the body so far.</summary>
    private static Footprint Spot(Gait gait, int side, float heading, float vigour, Double2 step, float steps)
    {
        (Cycle cycle, Footprint own) = (gait.Cycle, gait.Cycle.Feet[side].Print);
        Double2 standing = new(-0.03 * cycle.LegLength, side == 0 ? cycle.HalfWidth : -cycle.HalfWidth);
        Double2 point = (standing + (new Double2(0, own.Y) - standing) * vigour)
            .TurnedBy(ReproducibleMath.QuickUnitAt(heading)) + step * (steps + own.X / cycle.StepLength);
        return new Footprint((float)point.X, (float)point.Y, 0, heading + own.Yaw);
    }

    /// <summary>How far a planted foot is from where it should soon stand; at 1 it must move.</summary>
    private static float Stray(in Walker walker, Gait gait, int side, float heading)
    {
        (Footprint foot, Footprint home) =
            (side == walker.Side ? walker.Support : walker.Behind, Home(gait, side, heading));
        double gap = (new Double2(home.X - foot.X, home.Y - foot.Y) + walker.Velocity * 0.25).Length;
        return Math.Max(
            (float)gap / (0.15f * gait.Cycle.LegLength),
            Math.Max(Math.Abs(home.Yaw - foot.Yaw) / 0.45f, Math.Abs(foot.Z) / 0.3f));
    }

    /// <summary>The foot on the side that it goes or turns to; or else the one that is more out of place.</summary>
    private static int Leading(in Walker walker, Gait gait, Double2 facing, float heading) =>
        facing.Cross(walker.Velocity) + 0.5f * (heading - walker.Facing.Value)
            + 0.3f * (Stray(walker, gait, 0, heading) - Stray(walker, gait, 1, heading)) >= 0 ? 0 : 1;

    private static float CadenceFor(in Walker walker, Gait gait, Double2 facing, float lifts, float turn)
    {
        (Cycle cycle, float speed) = (gait.Cycle, (float)walker.Velocity.Length);
        var own = new Double2(facing.Dot(walker.Velocity), facing.Cross(walker.Velocity));
        float cadence = gait.FrequencyAt(speed);
        cadence += Math.Max(Shuffling - cadence, 0) * Math.Max(
            1 - speed / Math.Min(Gait.Slowest, 0.7f * cycle.Speed), 0);
        cadence = Math.Max(cadence, Turning * Math.Min(turn / Twist, 1));

        // Steps to the side and back are short.
        cadence = Math.Max(
            cadence, (float)new Double2(own.X < 0 ? 1.6 * own.X : own.X, 2.4 * own.Y).Length / gait.LongestStep);
        (float step, float next) = (2 * cycle.Feet[walker.Side].Step, 2 * cycle.Feet[1 - walker.Side].Step);
        float urgent = ((1 - walker.Phase) * step + gait.DoubleSupportAt(walker.Pace.Value, 1 - walker.Side) * next)
            / TimeInReach(gait, walker.Support, facing, own);
        if (walker.Phase < lifts)
            urgent = Math.Max(urgent, (lifts - walker.Phase) * step / TimeInReach(gait, walker.Behind, facing, own));
        return Math.Max(cadence, Math.Min(urgent, Scrambling));
    }

    /// <summary>Until the body is too far from a planted foot, at a velocity ahead and to its left; s.</summary>
    private static float TimeInReach(Gait gait, in Footprint foot, Double2 facing, Double2 velocity)
    {
        (Double2 point, float leg) = (new(foot.X, foot.Y), gait.Cycle.LegLength);
        double along = velocity.X > 0 ? gait.FarthestBehind + facing.Dot(point) : 0.45 * leg - facing.Dot(point);
        double across = 0.45 * leg + facing.Cross(point) * Math.Sign(velocity.Y);
        return (float)Math.Max(
            Math.Min(
                Math.Max(along, 0.02) / (Math.Abs(velocity.X) + 1e-6),
                Math.Max(across, 0.02) / (Math.Abs(velocity.Y) + 1e-6)),
            0.01);
    }

    /// <summary>Chooses where the free foot lands. In the air it can be moved less and less.</summary>
    private static void Aim(ref Walker walker, Gait gait, float heading, bool isDown, float duration)
    {
        (Cycle cycle, int side, float left) = (gait.Cycle, 1 - walker.Side, walker.TimeLeft(gait.Cycle));
        (float outward, float stance) = (1 - 2 * side, walker.Support.Yaw - cycle.Feet[walker.Side].Print.Yaw);
        heading = stance + outward * float.Clamp((heading - stance) * outward, -Closing, Opening);
        float vigour = gait.Vigour(walker.Pace.Target);
        Footprint spot = Spot(
            gait, side, heading, vigour, walker.Velocity * (1 / walker.CadenceTarget), left * walker.CadenceTarget);

        // The feet go outwards from a turn, to carry the lean; and cross only in a hurry sideways.
        Double2 across = ((Double2)ReproducibleMath.QuickUnitAt((heading + stance) / 2)).Left;
        Double2 point = new Double2(spot.X, spot.Y) - across * (walker.Lean * cycle.Height);
        float width = Math.Min(
            1.3f * cycle.HalfWidth * (1 - vigour) + 0.5f * (cycle.Feet[0].Print.Y - cycle.Feet[1].Print.Y) * vigour,
            cycle.Feet[0].Print.Y - cycle.Feet[1].Print.Y + 2 * cycle.HalfWidth * (1 - vigour));
        double apart = (point - new Double2(walker.Support.X, walker.Support.Y)).Dot(across) * outward;
        point += across * (outward * Math.Clamp(width - apart, 0, 0.25 * cycle.LegLength)
            * Splines.Smooth(2 - 2 * (float)Math.Abs(across.Dot(walker.Velocity))));
        if (isDown)
        {
            walker.SetAhead(new Footprint((float)point.X, (float)point.Y, walker.AheadZ.Target, spot.Yaw));
            return;
        }
        float most = 10 * left * left * Math.Min(duration / 0.05f, 1), phaseLeft = 1 - walker.Phase;
        Double2 shift = point - new Double2(walker.AheadX.Target, walker.AheadY.Target);

        // A foot that would land far astray, as when the body turns back, is snatched in: that beats doing the splits.
        shift *= Math.Min(
            Math.Max(most, Math.Min(shift.Length - 0.25, left * Math.Min(60 * left, 6))) / (shift.Length + 1e-9), 1);
        walker.AheadX.Aim(walker.AheadX.Target + (float)shift.X, phaseLeft);
        walker.AheadY.Aim(walker.AheadY.Target + (float)shift.Y, phaseLeft);
        walker.AheadYaw.Aim(
            walker.AheadYaw.Target + float.Clamp(spot.Yaw - walker.AheadYaw.Target, -2 * most, 2 * most), phaseLeft);
    }
}
