using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// What a look adds to Helbing's repulsion: right of way, as in Curtis, "Pedestrian Velocity Obstacles", and the law of
/// Zanlungo, Ikeda and Kanda, "Social Force Model with Explicit Collision Prediction".
/// </summary>
internal static unsafe class ForceLaws
{
    // A close approach counts as no sooner than the first, and is ignored beyond the second, s.
    private const float Soonest = 0.5f, Latest = 10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(in Batch batch, ref SocialForceLanes lanes, Onlook shown, RightOfWay rightOfWay)
    {
        if (rightOfWay.IsUneven)
            lanes.FromAfar += Deference(batch, lanes, shown, rightOfWay);
        if (Any(lanes.Foresees))
            lanes.FromAfar = Wide2.Select(lanes.Foresees, Foreseen(batch, lanes, shown, rightOfWay), lanes.FromAfar);
    }

    /// <summary>One with right of way repels from further off, and out of its path. This is the difference.</summary>
    [SkipLocalsInit]
    private static Wide2 Deference(in Batch batch, in SocialForceLanes lanes, Onlook shown, RightOfWay rightOfWay)
    {
        Vector<int> ranks = batch.Ranks;
        (Claims own, Wide2 force) = (rightOfWay.Of((int*)&ranks), default);
        for (int slot = 0; slot < batch.NeighborCount; slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Vector<float> theirs = rightOfWay.Of((int*)(batch.Neighbors + slot)).Over(own, other.Gap);
            Vector<int> defers = GreaterThan(theirs, default);
            if (!Any(defers))
                continue;
            Wide2 away = batch.Away(other, slot);
            Vector<float> range = Vector<float>.One / lanes.Steepness + theirs * (other.Reach - batch.Radius);
            Vector<float> heed = SocialForceKernel.Heed(batch, lanes, other, away);
            Vector<float> usual = SocialForceKernel.Decay(-other.Gap * lanes.Steepness) * heed;

            // It makes way for one with right of way even if both are at rest, and from behind.
            Wide2 changed = Aside(away, other.Wish, batch.Velocity, theirs)
                * (SocialForceKernel.Decay(-other.Gap / range) * (heed + (lanes.Strength - heed) * theirs));
            force = Wide2.Select(defers, force + changed - away * usual, force);
        }
        return force;
    }

    [SkipLocalsInit]
    private static Wide2 Foreseen(in Batch batch, in SocialForceLanes lanes, Onlook shown, RightOfWay rightOfWay)
    {
        // The earliest collision; or if none is in sight, the earliest close approach.
        Vector<float> collision = Splat(Latest), approach = Splat(Latest);
        for (int slot = 0; slot < batch.NeighborCount; slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Wide2 closing = Closing(batch, other, slot, rightOfWay, out _);
            Vector<float> time = Wide2.Dot(other.Offset, closing) / Wide.Max(Wide2.Dot(closing, closing), Splat(1e-6f));
            Vector<int> converges = other.Exists & GreaterThan(time, default);
            approach = ConditionalSelect(converges, Wide.Min(time, approach), approach);
            converges &= LessThan((other.Offset - closing * time).Length, other.Reach);
            collision = ConditionalSelect(converges, Wide.Min(time, collision), collision);
        }
        Vector<float> soon = ConditionalSelect(LessThan(collision, Splat(Latest)), collision, approach);
        Vector<float> urgency = Where(
            LessThan(soon, Splat(Latest)), lanes.FullStrength / Wide.Max(soon, Splat(Soonest)));
        Wide2 force = default;
        for (int slot = 0; slot < batch.NeighborCount; slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Wide2 closing = Closing(batch, other, slot, rightOfWay, out Vector<float> right);
            Wide2 then = closing * soon - other.Offset, away = then.Unit();
            Vector<float> size = (Vector<float>.One - right) * urgency * (batch.Velocity - other.Velocity).Length
                * SocialForceKernel.Decay((other.Reach - then.Length) * lanes.Steepness);
            away = Wide2.Select(LessThan(right, default), Aside(away, other.Wish, batch.Velocity, -right), away);
            Vector<int> converges = other.Exists & GreaterThan(Wide2.Dot(other.Offset, closing), default);
            force = Wide2.Select(converges, force + away * size, force);
        }
        return force;
    }

    /// <summary>The agent's velocity less the other's, of whom one with right of way is taken at its word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide2 Closing(
        in Batch batch, in Neighbor other, int slot, RightOfWay rightOfWay, out Vector<float> right)
    {
        right = default;
        if (!rightOfWay.IsUneven)
            return batch.Velocity - other.Velocity;
        Vector<int> ranks = batch.Ranks;
        (Claims own, Claims theirs) = (rightOfWay.Of((int*)&ranks), rightOfWay.Of((int*)(batch.Neighbors + slot)));
        Vector<float> over = own.Over(theirs, other.Gap);
        Vector<float> mine = SquareRoot(Wide.Max(over, default)), yours = SquareRoot(Wide.Max(-over, default));
        right = mine - yours;
        return batch.Velocity + (own.Velocity - batch.Velocity) * mine
            - other.Velocity - (theirs.Velocity - other.Velocity) * yours;
    }

    /// <summary>
    /// Turns the way out of somebody by a share of the angle to the way out of their path; or, if they stand, to the
    /// way round them.
    /// </summary>
    private static Wide2 Aside(in Wide2 away, in Wide2 theirWish, in Wide2 velocity, Vector<float> share)
    {
        Vector<int> walks = GreaterThan(Wide2.Dot(theirWish, theirWish), default);
        Wide2 across = Wide2.Select(walks, theirWish, away).Left;
        across = Wide2.Select(
            LessThan(Wide2.Dot(across, Wide2.Select(walks, away, velocity)), default), across * -1, across);
        return away.TurnedBy(ReproducibleMath.UnitAt(ReproducibleMath.AngleOf(across.SeenAlong(away)) * share));
    }
}
