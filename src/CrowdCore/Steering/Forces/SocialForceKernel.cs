using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// One part of a step under the forces of Helbing, Farkas and Vicsek, "Simulating Dynamical Features of Escape Panic",
/// per kilogram. Contact is far too stiff for an explicit step this long, so each agent takes an implicit one against
/// neighbours who keep their velocities. That damps vibration, and leaves every balance of forces where it was.
/// </summary>
internal static unsafe class SocialForceKernel
{
    // The paper's k and κ for 80 kg: 1/s² and 1/(m s).
    private const float Stiffness = 1500, Friction = 3000;

    // Repulsion stops growing at this many ranges of overlap, and stops fading at this many of gap.
    private const float DeepestPower = 2, FarthestPower = -20;

    // Walls repel over this range at most, m, or a wide one would shut doors.
    private const float WallRange = 0.08f;

    // Those who stay beyond this gap, m, repel so evenly that their force is kept from one look to the next.
    private const float NearGap = 0.1f;

    /// <summary>Sums the repulsion of the far neighbours, and leaves the rest to each part.</summary>
    [SkipLocalsInit]
    public static void Look(ref Batch batch, ref SocialForceLanes lanes, Onlook shown, Glance glance)
    {
        Wide2 force = default;
        Vector<int> near = default, isFar = batch.IsSocialForce;
        for (int slot = batch.NeighborCount - 1; slot >= 0 && Wide.Any(isFar); slot--)
        {
            Neighbor other = shown.Of(batch, slot);
            Wide2 away = other.Offset * (Splat(-1) / Wide.Max(other.Distance, Splat(1e-6f)));
            Vector<float> closing = Wide.Max(Wide2.Dot(other.Velocity - batch.Velocity, away), default);
            Vector<int> comesNear = isFar & other.Exists & LessThan(other.Gap, Splat(NearGap) + closing * glance.Lead);
            (near, isFar) = (ConditionalSelect(comesNear, new Vector<int>(slot + 1), near), isFar ^ comesNear);
            force += away * Where(isFar & other.Exists, Repulsion(batch, lanes, other, away));
        }
        lanes.FromAfar = force;
        batch.NearCount = ConditionalSelect(batch.IsSocialForce, near, batch.NearCount);
    }

    [SkipLocalsInit]
    public static void Advance(ref Batch batch, in SocialForceLanes lanes, Onlook shown, float seconds)
    {
        Vector<float> inertia = Vector<float>.One + lanes.Eagerness * (0.5f * seconds), squeeze = default;
        var sum = new Sum
        {
            Force = (batch.Wish * batch.WishedSpeed - batch.Velocity) * lanes.Eagerness + lanes.Sway + lanes.FromAfar,
            XX = inertia,
            YY = inertia,
        };
        Wide2 push = default;
        for (int slot = 0; Wide.Any(batch.IsNear(slot) & batch.IsSocialForce); slot++)
        {
            Neighbor other = shown.Of(batch, slot);
            Vector<int> counts = other.Exists & batch.IsNear(slot);
            Wide2 away = batch.Away(other, slot);
            Vector<float> overlap = Where(counts, Wide.Max(-other.Gap, default));
            Vector<float> repulsion = Where(counts, Repulsion(batch, lanes, other, away));
            sum.Add(away, repulsion, lanes.Steepness, overlap, other.Velocity - batch.Velocity, seconds);
            push += away * overlap;
            squeeze += overlap;
        }

        Vector<float> steepness = Wide.Max(lanes.Steepness, Splat(1 / WallRange));
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            // A wall steers a walker aside but does not hold it back, or nobody could reach a goal beside one.
            Vector<float> depth = batch.Clearance - wall->Distance;
            Vector<float> repulsion = Where(GreaterThan(depth, Splat(-Surroundings.WallSight)),
                Decay(depth * steepness) * lanes.FullStrength * Share(batch.WishedSpeed));
            sum.Add(wall->Normal, repulsion, steepness, Wide.Max(depth, default), batch.Velocity * -1, seconds);
            sum.Force -= batch.Wish * (repulsion * Wide.Min(Wide2.Dot(wall->Normal, batch.Wish), default));
        }

        Wide2 velocity = (batch.Velocity + sum.Solve() * seconds).AtMost(batch.MaxSpeed);
        batch.Take(batch.IsSocialForce, batch.KeptOffWalls(velocity, batch.Clearance * 0.5f, seconds), push, squeeze);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Repulsion(
        in Batch batch, in SocialForceLanes lanes, in Neighbor other, in Wide2 away) =>
        Decay(-other.Gap * lanes.Steepness) * Heed(batch, lanes, other, away);

    /// <summary>The repulsion at touching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Heed(in Batch batch, in SocialForceLanes lanes, in Neighbor other, in Wide2 away)
    {
        Vector<float> behind = (Vector<float>.One + Wide2.Dot(batch.Wish, away)) * 0.5f;

        // Below 1 m/s it fades faster than the drive, or people could not come to rest side by side.
        Vector<float> pace = Share(Wide.Max(batch.Urge, other.Gait));
        return lanes.Strength * pace * pace * (Vector<float>.One - (Vector<float>.One - lanes.RearWeight) * behind);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Decay(Vector<float> power) =>
        ReproducibleMath.Exp(Wide.Min(Wide.Max(power, Splat(FarthestPower)), Splat(DeepestPower)));

    /// <summary>The forces so far, and the symmetric matrix of how they resist a change of velocity.</summary>
    private struct Sum
    {
        public Wide2 Force;
        public Vector<float> XX, XY, YY;

        /// <summary>The slip is the other's velocity less the agent's.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(
            in Wide2 normal, Vector<float> repulsion, Vector<float> steepness, Vector<float> overlap, in Wide2 slip,
            float seconds)
        {
            Vector<float> spring = seconds
                * (repulsion * steepness + Where(GreaterThan(overlap, default), Splat(Stiffness)));
            Vector<float> grip = overlap * Friction;
            Force += normal * (repulsion + overlap * Stiffness + spring * Wide2.Dot(slip, normal) * 0.5f)
                + normal.Left * (grip * Wide2.Cross(normal, slip));
            Vector<float> across = grip * seconds, excess = spring * seconds - across;
            XX += across + excess * normal.X * normal.X;
            XY += excess * normal.X * normal.Y;
            YY += across + excess * normal.Y * normal.Y;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Wide2 Solve() => new Wide2(YY * Force.X - XY * Force.Y, XX * Force.Y - XY * Force.X)
            * (Vector<float>.One / Wide.Max(XX * YY - XY * XY, Vector<float>.One));
    }
}
