using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// A HiDAC walker's look ahead, from Pelechano, Allbeck and Badler, "Virtual Crowds": where to turn, how fast the way
/// allows it to go, and whom it may touch before it looks again. docs/models.md lists the departures from the book.
/// </summary>
internal static unsafe class HidacPerception
{
    /// <summary>Two whose wishes have a cosine below this are oncoming.</summary>
    public const float Opposed = -0.5f;

    // From a sparse crowd to a dense one, 1/m², the influence rectangle shortens, m, and so does the window in which
    // oncoming people are passed on the preferred side, as the sine of its angle.
    private const float Sparse = 0.5f, Dense = 2, SparseLength = 2.6f, DenseLength = 1.1f;
    private const float SparseWindow = 0.268f, DenseWindow = 0.035f;

    // The rectangle is wider than the bodies by this much for each unit of avoidance, and its edges fade, m.
    private const float Berth = 0.44f, Edge = 0.1f;

    // The book's weight for those who come the other way. Others have half, at the usual avoidance.
    private const float Oncoming = 2.4f;

    // Somebody is overtaken in earnest when slower by this much, m/s.
    private const float Slower = 0.2f;

    // The sharpest swerve has avoidance over this as its tangent, and a sine that still leaves some headway.
    private const float Swerve = 0.25f, Sharpest = 0.9f;

    // The waiting area is an ellipse, whose width squared is its length squared over this.
    private const float Slimness = 0.5f;

    // Density is that within this distance ahead, m, smoothed over this time, s.
    private const float DensitySight = 2, DensityTime = 0.5f;

    // At this density, 1/m², avoiding people counts in full beside avoiding a fallen body.
    private const float Trampling = 4;

    // Nobody swerves towards a wall within this gap, m.
    private const float WallGap = 0.2f;

    // A wall whose normal has a greater sine than this, across the way, leaves no room on that side.
    private const float Alongside = 0.7f;

    // Pushes and speeding up may close a gap this much faster than two people's gaits do, m/s.
    private const float Lurch = 1;

    // With somebody straight ahead, the calm still edge on, m/s, and those in panic keep this share of their speed.
    private const float Edging = 0.3f, Shoving = 0.7f;

    // A walker is baulked while it makes less than a share of its speed, within a gap, m, of somebody who crosses its
    // way or is baulked too. Wishes cross between the two cosines; those who meet head on form lanes by themselves.
    private const float LittleHeadway = 0.1f, BaulkGap = 0.3f, HeadOn = -0.97f, Converging = 0.1f;

    // After the first time, s, it goes round the knot, at this cosine to its wish. It counts up to the second.
    private const float GoRoundAfter = 3, LongestBaulk = 6, GoRound = 0.1f;

    private const float Unbounded = 1000;

    [SkipLocalsInit]
    public static void Look(ref Batch batch, ref HidacLanes lanes, Onlook shown, Glance glance)
    {
        Wide2 wallTurn = default;
        var view = new View { RoomLeft = Splat(Unbounded), RoomRight = Splat(Unbounded) };
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            Vector<float> gap = wall->Distance - batch.Clearance, into = Wide2.Dot(lanes.Course, wall->Normal);
            Vector<float> urgency = Share(Vector<float>.One - gap * (1 / Surroundings.WallSight)) * Share(-into);
            wallTurn += (lanes.Course - wall->Normal * into) * urgency;
            Vector<float> across = Where(
                LessThan(gap, Splat(Surroundings.WallSight)), Wide2.Cross(batch.Wish, wall->Normal));
            view.RoomLeft = Wide.Min(
                ConditionalSelect(LessThan(across, Splat(-Alongside)), gap, view.RoomLeft), view.RoomLeft);
            view.RoomRight = Wide.Min(
                ConditionalSelect(GreaterThan(across, Splat(Alongside)), gap, view.RoomRight), view.RoomRight);
        }
        Survey(ref batch, lanes, shown, glance.Lead, ref view);

        // A full list of neighbours says nothing of what lies beyond its farthest.
        Vector<float> sight = ConditionalSelect(batch.IsListFull, view.Farthest, Splat(DensitySight));
        sight = Wide.Max(Wide.Min(sight, Splat(DensitySight)), Splat(0.3f));
        Vector<float> density = Wide.Min(view.Ahead / (sight * sight * (float.Pi / 2)), Splat(99));
        lanes.Density += (density - lanes.Density) * (glance.Seconds / DensityTime);

        Vector<float> longer = Wide.Min(batch.Baulked + Splat(glance.Seconds), view.Baulking);
        Vector<int> isHeld = LessThan(Wide2.Dot(batch.Velocity, batch.Wish), batch.WishedSpeed * LittleHeadway);
        batch.Baulked = Where(batch.IsHidac, Wide.Max(
            Where(isHeld, longer), Wide.Max(batch.Baulked - Splat(3 * glance.Seconds), default)));

        lanes.Aim = Aim(batch, lanes, lanes.Course.Left * (view.Turn * lanes.Avoidance) + wallTurn);
        lanes.QueueSpeed = Wide.Max(
            (view.QueueGap - lanes.WaitDistance) * lanes.GapRate,
            Where(GreaterThan(batch.Baulked, Splat(GoRoundAfter)), Splat(Edging)));
        Vector<float> free = (view.FreeWay - lanes.Space) * lanes.GapRate;
        lanes.FreeSpeed = ConditionalSelect(
            lanes.Panics, Wide.Max(free * 2, batch.WishedSpeed * Shoving), Wide.Max(free, Splat(Edging)));
    }

    /// <summary>
    /// The sum of the book's forces. Avoidance is kept weaker than the wish, so nobody is turned back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide2 Aim(in Batch batch, in HidacLanes lanes, Wide2 swerve)
    {
        Vector<float> sine = lanes.Avoidance / new Wide2(lanes.Avoidance, Splat(Swerve)).Length;
        swerve = swerve.AtMost(Wide.Min(sine, Splat(Sharpest)));
        Wide2 aim = batch.Wish;
        Vector<int> skirts = GreaterThan(Wide2.Dot(lanes.Detour, lanes.Detour), default);
        if (Wide.Any(skirts))
        {
            aim = Wide2.Select(skirts, (aim + lanes.Detour).Unit(), aim);
            swerve = Wide2.Select(skirts, swerve * Share(lanes.Density * (1 / Trampling)), swerve);
        }
        Vector<int> goesRound = GreaterThan(batch.Baulked, Splat(GoRoundAfter));
        Vector<float> hand = ConditionalSelect(GreaterThan(lanes.Side, default), Splat(1), Splat(-1));
        swerve = Wide2.Select(goesRound, aim.Left * hand, swerve);
        aim = Wide2.Select(goesRound, aim * GoRound, aim);
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            Vector<float> nearness = Share(Vector<float>.One - (wall->Distance - batch.Clearance) * (1 / WallGap));
            swerve -= wall->Normal * (Wide.Min(Wide2.Dot(swerve, wall->Normal), default) * nearness);
        }
        return aim + swerve;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Survey(ref Batch batch, in HidacLanes lanes, Onlook shown, float lead, ref View view)
    {
        Vector<float> crowding = Share((lanes.Density - Splat(Sparse)) * (1 / (Dense - Sparse))) * lanes.Adapts;
        Vector<float> length = Splat(SparseLength) + crowding * (DenseLength - SparseLength);
        Vector<float> window = lanes.Side * (Splat(SparseWindow) + crowding * (DenseWindow - SparseWindow));
        Vector<float> berth = lanes.Space + lanes.Avoidance * Berth;
        Vector<float> touching = lanes.Space + (batch.Gait + Splat(Lurch)) * lead;
        Vector<float> oncoming = default, anyOncoming = default, others = default, seen = default, farthest = default;
        Vector<float> queueGap = Splat(Unbounded), freeWay = queueGap, baulking = default;
        Vector<int> near = default;
        for (int slot = 0; slot < batch.NeighborCount; slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Vector<float> gap = other.Gap, agreement = Wide2.Dot(batch.Wish, other.Wish);
            Vector<float> ahead = Wide2.Dot(lanes.Course, other.Offset);
            Vector<float> aside = Abs(Wide2.Cross(lanes.Course, other.Offset));
            Vector<int> comes = LessThan(agreement, Splat(Opposed)), isSeen = GreaterThan(ahead, Splat(1e-6f));
            near = ConditionalSelect(
                other.Exists & LessThan(gap, touching + other.Gait * lead), new Vector<int>(slot + 1), near);
            seen += Where(isSeen & LessThan(other.Distance, Splat(DensitySight)), Vector<float>.One);
            farthest = Wide.Max(other.Distance, farthest);

            Vector<float> nearness = Wide.Max(length - gap, default);
            Vector<float> weight = Where(
                isSeen, nearness * nearness * Share((other.Reach + berth - aside) * (1 / Edge)));
            Vector<float> offLine = Wide2.Cross(batch.Wish, other.Offset);
            Vector<int> fitsLeft = LessThan(other.Reach + offLine, view.RoomLeft);
            Vector<int> keepsLeft = ConditionalSelect(
                fitsLeft ^ LessThan(other.Reach - offLine, view.RoomRight), fitsLeft,
                LessThan(offLine, Where(comes, other.Distance * window)));
            Vector<float> turn = ConditionalSelect(keepsLeft, weight, -weight) * (ahead / other.Distance);
            Vector<float> gaining = Share((batch.WishedSpeed - other.Gait * agreement) * (1 / Slower))
                * ConditionalSelect(LessThan(agreement, default), Vector<float>.One, lanes.Avoidance);
            oncoming += Where(isSeen & comes, turn);
            anyOncoming += Where(comes, weight);
            others += Where(AndNot(isSeen, comes), turn * gaining);
            Vector<int> crosses = GreaterThan(agreement, Splat(HeadOn)) & LessThan(agreement, Splat(Converging))
                & GreaterThan(Wide2.Dot(other.Wish, other.Wish), default);
            baulking = Wide.Max(baulking, Where(
                LessThan(gap, Splat(BaulkGap)) & GreaterThan(Wide2.Dot(batch.Wish, other.Offset), default),
                ConditionalSelect(crosses, Splat(LongestBaulk), other.Baulked)));

            // Of two who converge, only one can be the leader, so they never wait for each other.
            Vector<int> leads = AndNot(isSeen, comes)
                & GreaterThan(Wide2.Dot(other.Offset, batch.Wish + other.Wish), default);

            // The gap is the one expected halfway to the next look, so that long steps do not slow a queue.
            Vector<float> behind = ahead + aside * aside * Slimness / ahead - other.Reach
                + (other.Gait * agreement - batch.Gait) * (0.5f * lead);
            queueGap = Wide.Min(ConditionalSelect(leads, behind, queueGap), queueGap);
            freeWay = Wide.Min(ConditionalSelect(isSeen & LessThan(aside, other.Reach), gap, freeWay), freeWay);
        }
        view.Turn = ConditionalSelect(GreaterThan(anyOncoming, default), oncoming, others) * Oncoming;
        (view.QueueGap, view.FreeWay, view.Ahead, view.Farthest) = (queueGap, freeWay, seen, farthest);
        view.Baulking = baulking;
        batch.NearCount = ConditionalSelect(batch.IsHidac, near, batch.NearCount);
    }

    private struct View
    {
        /// <summary>The gaps to walls alongside, m.</summary>
        public Vector<float> RoomLeft, RoomRight;

        /// <summary>To the left, for each unit of avoidance.</summary>
        public Vector<float> Turn;

        /// <summary>To the nearest leader, along the ellipse, and to whoever stands straight ahead, m.</summary>
        public Vector<float> QueueGap, FreeWay;

        /// <summary>The longest that anybody just ahead has been baulked, s.</summary>
        public Vector<float> Baulking;

        /// <summary>How many are ahead, and how far off the farthest neighbour is, m.</summary>
        public Vector<float> Ahead, Farthest;
    }
}
