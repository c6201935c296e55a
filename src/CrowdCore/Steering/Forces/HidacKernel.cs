using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// One part of a step under HiDAC, from Pelechano, Allbeck and Badler, "Virtual Crowds". Forces only choose a course;
/// speed is a number of its own, and repulsion is a displacement. docs/models.md lists where this departs from the book.
/// </summary>
internal static unsafe class HidacKernel
{
    public static readonly float Acceleration = Tune.Of("Acc", 2.5f);
    public static readonly float TurnTime = Tune.Of("Turn", 0.2f);
    public static readonly float MostAvoidance = Tune.Of("Most", 0.9f);
    public static readonly float Narrowing = Tune.Of("Narrow", 0.55f);
    public static readonly float Creep = Tune.Of("Creep", 0.25f);
    public static readonly float Glance = Tune.Of("Glance", 0.6f);
    public static readonly float Edge = Tune.Of("Edge", 0.1f);
    public static readonly float Margin = Tune.Of("Margin", 0.22f);
    public static readonly float Same = Tune.Of("Same", 1.2f);
    public static readonly float Closing = Tune.Of("Closing", 0.2f);
    public static readonly float Crush = Tune.Of("Crush", 0.04f);
    public static readonly float WallTurn = Tune.Of("WallTurn", 1f);
    public static readonly float Brake = Tune.Of("Brake", 100f);

    public static readonly float Flank = Tune.Of("Flank", 0.5f), Touch = Tune.Of("Touch", 0.02f), Half = Tune.Of("Half", 0.25f), Dense = Tune.Of("Dense", 0.233f), DetourW = Tune.Of("DetourW", 0.5f), WallNear = Tune.Of("WallNear", 0.2f), Opposed = Tune.Of("Opposed", -0.5f), OnSpace = Tune.Of("OnSpace", 0.5f), Shove = Tune.Of("Shove", 0.7f), Onc = Tune.Of("Onc", 2.4f), Window = Tune.Of("Window", 1f), OnWide = Tune.Of("OnWide", 0f), OnCreep = Tune.Of("OnCreep", 0.3f);

    [SkipLocalsInit]
    public static void Advance(ref Batch batch, ref HidacLanes lanes, Onlook shown, float seconds, ref Showing self)
    {
        Wide2 wallTurn = default, wallPush = default;
        Vector<int> touchesWall = default;
        Vector<float> roomLeft = Splat(1000), roomRight = roomLeft;
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            Vector<float> gap = wall->Distance - batch.Clearance, into = Wide2.Dot(lanes.Course, wall->Normal);
            Vector<float> urgency = Share(Vector<float>.One - gap * (1 / Surroundings.WallSight)) * Share(-into);
            wallTurn += (lanes.Course - wall->Normal * into) * urgency;
            Vector<float> across = Wide2.Cross(batch.Wish, wall->Normal);
            Vector<int> noticed = LessThan(gap, Splat(Surroundings.WallSight));
            roomLeft = ConditionalSelect(noticed & LessThan(across, Splat(-0.7f)), Wide.Min(gap, roomLeft), roomLeft);
            roomRight = ConditionalSelect(noticed & GreaterThan(across, Splat(0.7f)), Wide.Min(gap, roomRight), roomRight);
            wallPush += wall->Normal * Wide.Max(-gap, default);
            touchesWall |= LessThan(gap, Splat(0.001f));
        }

        Look(batch, lanes, shown, self, roomLeft, roomRight, out View view);
        Vector<float> seen = view.Ahead / (Wide.Max(view.SightSquared, Splat(0.1f)) * (float.Pi / 2));
        lanes.Density += (Wide.Min(seen, Splat(99)) - lanes.Density) * (seconds / 0.5f);

        Wide2 aim = Wide2.Select(GreaterThan(Wide2.Dot(lanes.Detour, lanes.Detour), default),
            (batch.Wish + lanes.Detour).Unit(), batch.Wish);
        Wide2 avoidance = (view.Turn * lanes.Avoidance + wallTurn * WallTurn).AtMost(lanes.Avoidance / SquareRoot(lanes.Avoidance * lanes.Avoidance + Splat(Half * Half)));
        avoidance = Wide2.Select(GreaterThan(Wide2.Dot(lanes.Detour, lanes.Detour), default), avoidance * Share(lanes.Density * (1 / 4f)), avoidance);
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
            avoidance -= wall->Normal * (Wide.Min(Wide2.Dot(avoidance, wall->Normal), default) * Share(Vector<float>.One - (wall->Distance - batch.Clearance) * (1 / WallNear)));
        Wide2 course = Wide2.Select(GreaterThan(batch.WishedSpeed, default),
            (lanes.Course + (aim + avoidance) * (seconds / TurnTime)).Unit(), default);

        Vector<float> gait = Gait(batch, ref lanes, view, self, seconds);
        Vector<float> stride = ConditionalSelect(lanes.Panics,
            Share(Vector<float>.One - view.Pressing * (1 / Crush)),
            Where(LessThan(view.Blocking, Splat(0.001f)), Share(Vector<float>.One - view.Pressing * (1 / Touch))));

        float firmness = seconds / ForceSolver.LongestPart;
        Wide2 repulsion = (view.Push * ConditionalSelect(touchesWall, Splat(0.5f * 0.3f), Splat(0.5f)) + wallPush)
            .AtMost(self.Radius) * firmness;
        Wide2 move = (course * (gait * stride * seconds) + repulsion).AtMost(batch.MaxSpeed * seconds);
        Vector<int> mine = batch.IsHidac;
        self.Velocity = Wide2.Select(mine, batch.KeptOffWalls(move, batch.Clearance) * (1 / seconds), self.Velocity);
        (lanes.Course, self.Gait) = (course, ConditionalSelect(mine, gait, self.Gait));
        batch.Push = Wide2.Select(mine, batch.Push + view.Push, batch.Push);
        batch.Squeeze += Where(mine, view.Squeeze);
    }

    /// <summary>The stopping and waiting rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gait(
        in Batch batch, ref HidacLanes lanes, in View view, in Showing self, float seconds)
    {
        Vector<int> stops = LessThan(Wide2.Dot(lanes.Course, view.Push), Splat(-0.001f))
            & GreaterThan(view.Blocking, Splat(0.001f)) & Vector.Equals(lanes.StopLeft, default);
        lanes.StopLeft = ConditionalSelect(stops, lanes.NextStop, Wide.Max(lanes.StopLeft - Splat(seconds), default));

        Vector<float> behind = Wide.Max((view.QueueGap - lanes.WaitDistance) * lanes.GapRate, default);
        Vector<int> queues = GreaterThan(lanes.WaitTime, default);
        Vector<int> waits = queues & LessThan(behind, Wide.Min(Splat(0.05f), batch.WishedSpeed));
        lanes.Waited = Where(waits & LessThan(lanes.Waited, lanes.WaitTime + Splat(0.3f)), lanes.Waited + Splat(seconds));
        behind = ConditionalSelect(GreaterThan(lanes.Waited, lanes.WaitTime), Splat(Creep), behind);
        Vector<float> clear = ConditionalSelect(lanes.Panics,
            Wide.Max(view.FreeWay * lanes.GapRate * 2, batch.WishedSpeed * Shove), Wide.Max(view.FreeWay * lanes.GapRate, Splat(OnCreep)));

        Vector<float> gait = Wide.Min(self.Gait + Splat(Acceleration * seconds), batch.WishedSpeed);
        gait = ConditionalSelect(queues, Wide.Min(gait, behind), gait);
        gait = Wide.Min(gait, clear);
        return Where(Vector.Equals(lanes.StopLeft, default), gait);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Look(in Batch batch, in HidacLanes lanes, Onlook shown, in Showing self, Vector<float> roomLeft, Vector<float> roomRight, out View view)
    {
        Vector<float> crowding = Share((lanes.Density - Splat(0.5f)) * (1 / 1.5f)) * lanes.Adapts;
        Vector<float> length = Splat(3) - crowding * 1.5f, bias = lanes.Side * Window * (Splat(0.268f) - crowding * Dense);
        Vector<float> oncoming = default, others = default, squeeze = default, blocking = default, ahead2 = default, pressing = default;
        Vector<float> queueGap = Splat(1000), freeWay = Splat(1000), farthest = default, anyOncoming = default;
        Wide2 push = default, course = lanes.Course;
        for (Vector<int>* slot = batch.Neighbors; slot < batch.Neighbors + batch.NeighborCount; slot++)
        {
            Showing other = shown.Of(slot);
            Vector<int> exists = ~Vector.Equals(*slot, batch.Ranks);
            Wide2 offset = other.Position - self.Position;
            Wide2 away = batch.Away(offset, *slot, out Vector<float> distance);
            Vector<float> reach = self.Radius + other.Radius, gap = distance - reach;
            Vector<float> agreement = Wide2.Dot(batch.Wish, other.Wish);
            Vector<int> comes = LessThan(agreement, Splat(Opposed));
            Vector<float> overlap = Where(exists, Wide.Max(ConditionalSelect(comes, lanes.Space * OnSpace, lanes.Space) - gap, default));
            Vector<float> facing = -Wide2.Dot(course, away);
            push += away * overlap;
            squeeze += overlap;
            pressing += Where(exists, Wide.Max(-gap, default) * Wide.Max(facing, Splat(Flank)));
            blocking += Where(~comes, overlap * Wide.Max(facing - Splat(Glance), default));

            Vector<float> ahead = Wide2.Dot(course, offset), aside = Wide2.Cross(course, offset);
            Vector<int> isSeen = exists & GreaterThan(ahead, default);
            ahead2 += Where(isSeen & LessThan(distance, Splat(2)), Vector<float>.One);
            farthest = Wide.Max(distance, farthest);

            Vector<float> within = Share((reach + lanes.Space + lanes.Avoidance * (2 * Margin) - Abs(aside)) * (1 / Edge));
            Vector<float> nearness = Wide.Max(length - Splat(0.4f) - gap, default);
            Vector<float> weight = Where(isSeen, nearness * nearness * within);
            Vector<float> offLine = Wide2.Cross(batch.Wish, offset);
            Vector<int> keepsLeft = LessThan(offLine, Where(comes, distance * bias));
            Vector<int> fitsLeft = LessThan(reach + offLine, roomLeft), fitsRight = LessThan(reach - offLine, roomRight);
            keepsLeft = ConditionalSelect(fitsLeft ^ fitsRight, fitsLeft, keepsLeft);
            Vector<float> turn = ConditionalSelect(keepsLeft, weight, -weight) * facing;
            Vector<float> gaining = Share((batch.WishedSpeed - other.Gait * agreement) * (1 / Closing));
            oncoming += Where(comes, turn);
            anyOncoming += Where(comes, weight);
            others += Where(~comes, turn * gaining * ConditionalSelect(LessThan(agreement, default), Splat(2.4f), lanes.Avoidance * (2 * Same)));

            Vector<int> leads = AndNot(isSeen & GreaterThan(Wide2.Dot(offset, batch.Wish + other.Wish), default), comes);
            queueGap = ConditionalSelect(
                leads, Wide.Min(ahead + aside * aside * Narrowing / ahead - reach, queueGap), queueGap);
            freeWay = ConditionalSelect(
                isSeen & LessThan(Abs(aside), reach), Wide.Min(gap - lanes.Space, freeWay), freeWay);
        }
        view = new View
        {
            Turn = course.Left * ConditionalSelect(GreaterThan(anyOncoming, default), oncoming * Onc, others),
            Push = push,
            Squeeze = squeeze,
            Blocking = blocking,
            Pressing = pressing,
            QueueGap = queueGap,
            FreeWay = freeWay,
            Ahead = ahead2,
            SightSquared = ConditionalSelect(batch.IsListFull, Wide.Min(farthest * farthest, Splat(4)), Splat(4)),
        };
    }

    private struct View
    {
        public Wide2 Turn, Push;
        public Vector<float> Squeeze, Blocking, Pressing, QueueGap, FreeWay, Ahead, SightSquared;
    }
}
