using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// One part of a step under HiDAC. Forces only choose a course; speed is a number of its own, and repulsion is a
/// displacement.
/// </summary>
internal static unsafe class HidacKernel
{
    // In m/s².
    private const float Acceleration = 3;

    // The book's memory of the last heading, s.
    private const float TurnTime = 0.2f;

    // Less overlap than this is no contact, m.
    private const float Graze = 0.001f;

    // Each of a pair undoes half of an overlap, and less, the book's λ, when that would press it into a wall.
    private const float OwnShare = 0.5f, AgainstWall = 0.3f;

    // Beyond this sum of shares in one part, a hemmed-in body would overshoot and shake, so all its motion is cut.
    private const float MostUndone = 1.25f;

    // The share of personal space that is kept from oncoming people.
    private const float PassingSpace = 0.5f;

    // Somebody in the personal space blocks the way when the cosine of their bearing is above this.
    private const float InTheWay = 0.6f;

    // Pressing this deep into bodies ends a stride, m: calm, and in panic. One beside or behind counts by a share.
    private const float CalmPress = 0.02f, PanicPress = 0.04f, Flank = 0.5f;

    // Below the first speed, m/s, somebody in a queue is waiting. Tired of it, they creep on, m/s, for a time, s.
    private const float Standing = 0.05f, Creep = 0.25f, CreepTime = 0.3f;

    [SkipLocalsInit]
    public static void Advance(ref Batch batch, ref HidacLanes lanes, Onlook shown, float seconds)
    {
        Wide2 push = default, wallPush = default;
        Vector<float> squeeze = default, pressing = default, blocking = default, contacts = default;
        for (int slot = 0; Wide.Any(batch.IsNear(slot) & batch.IsHidac); slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Vector<int> counts = other.Exists & batch.IsNear(slot);
            Vector<int> comes = LessThan(Wide2.Dot(batch.Wish, other.Wish), Splat(HidacPerception.Opposed));
            Vector<float> space = ConditionalSelect(comes, lanes.Space * PassingSpace, lanes.Space);
            Vector<float> overlap = Where(counts, Wide.Max(space - other.Gap, default));
            Wide2 away = batch.Away(other, slot);
            Vector<float> facing = -Wide2.Dot(lanes.Course, away);
            push += away * overlap;
            squeeze += overlap;
            contacts += Where(GreaterThan(overlap, default), Vector<float>.One);
            pressing += Where(counts, Wide.Max(-other.Gap, default) * Wide.Max(facing, Splat(Flank)));
            blocking += Where(~comes, overlap * Wide.Max(facing - Splat(InTheWay), default));
        }
        Vector<float> share = Splat(OwnShare);
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            Vector<float> depth = batch.Clearance - wall->Distance;
            wallPush += wall->Normal * Wide.Max(depth, default);
            share = ConditionalSelect(GreaterThan(depth, Splat(-Graze)), Splat(OwnShare * AgainstWall), share);
        }

        Vector<int> isBlocked = GreaterThan(blocking, Splat(Graze)), mine = batch.IsHidac;
        Vector<float> gait = Gait(
            batch, ref lanes, isBlocked & LessThan(Wide2.Dot(lanes.Course, push), Splat(-Graze)), seconds);
        Vector<float> stride = Share(Vector<float>.One
            - pressing * ConditionalSelect(lanes.Panics, Splat(1 / PanicPress), Splat(1 / CalmPress)));
        lanes.Course = Wide2.Select(
            GreaterThan(batch.WishedSpeed, default), (lanes.Course + lanes.Aim * (seconds / TurnTime)).Unit(), default);

        Wide2 repulsion = (push * share + wallPush).AtMost(batch.Radius) * (1 / ForceSolver.LongestPart);
        Wide2 velocity = lanes.Course * Where(lanes.Panics | ~isBlocked, gait * stride) + repulsion;
        velocity *= Vector<float>.One / Wide.Max(
            contacts * share * (seconds / (ForceSolver.LongestPart * MostUndone)), Vector<float>.One);
        velocity = batch.KeptOffWalls(velocity.AtMost(batch.MaxSpeed), batch.Clearance, seconds);
        batch.Gait = ConditionalSelect(mine, gait, batch.Gait);
        batch.Take(mine, velocity, push, squeeze);
    }

    /// <summary>The stopping and waiting rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gait(in Batch batch, ref HidacLanes lanes, Vector<int> isPushedBack, float seconds)
    {
        lanes.StopLeft = ConditionalSelect(
            isPushedBack & Vector.Equals(lanes.StopLeft, default), lanes.NextStop,
            Wide.Max(lanes.StopLeft - Splat(seconds), default));

        Vector<int> queues = GreaterThan(lanes.WaitTime, default);
        Vector<int> waits = queues & LessThan(lanes.QueueSpeed, Wide.Min(Splat(Standing), batch.WishedSpeed));
        lanes.Waited = Where(
            waits & LessThan(lanes.Waited, lanes.WaitTime + Splat(CreepTime)), lanes.Waited + Splat(seconds));
        Vector<float> queued = ConditionalSelect(
            GreaterThan(lanes.Waited, lanes.WaitTime), Splat(Creep), lanes.QueueSpeed);

        Vector<float> gait = Wide.Min(batch.Gait + Splat(Acceleration * seconds), batch.WishedSpeed);
        gait = Wide.Min(ConditionalSelect(queues, Wide.Min(gait, queued), gait), lanes.FreeSpeed);
        return Where(Vector.Equals(lanes.StopLeft, default), gait);
    }
}
