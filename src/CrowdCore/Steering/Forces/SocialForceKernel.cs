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
    /// <summary>The paper's k and κ for 80 kg: 1/s² and 1/(m s).</summary>
    public const float Stiffness = 1500, Friction = 3000;

    /// <summary>Repulsion stops growing at this many ranges of overlap, and is taken as none beyond this gap.</summary>
    public const float DeepestPower = 2, FarthestPower = -20;

    /// <summary>Walls repel over this range at most, m, or a wide one would shut doors.</summary>
    public const float WallRange = 0.08f;

    [SkipLocalsInit]
    public static void Advance(ref Batch batch, in SocialForceLanes lanes, Onlook shown, float seconds, ref Showing self)
    {
        Vector<float> inertia = Vector<float>.One + lanes.Eagerness * (0.5f * seconds);
        var sum = new Sum
        {
            // Adding zero ends a negative zero now, rather than when another lane's neighbour adds nothing.
            Force = (batch.Wish * batch.WishedSpeed - self.Velocity) * lanes.Eagerness + lanes.Sway + default(Wide2),
            XX = inertia,
            YY = inertia,
        };
        Wide2 push = default;
        Vector<float> squeeze = default, sideways = (Vector<float>.One - lanes.RearWeight) * 0.5f;
        for (Vector<int>* slot = batch.Neighbors; slot < batch.Neighbors + batch.NeighborCount; slot++)
        {
            Showing other = shown.Of(slot);
            Vector<int> exists = ~Vector.Equals(*slot, batch.Ranks);
            Wide2 away = batch.Away(other.Position - self.Position, *slot, out Vector<float> distance);
            Vector<float> depth = self.Radius + other.Radius - distance;
            Vector<float> overlap = Where(exists, Wide.Max(depth, default));
            Vector<float> notice = Vector<float>.One - sideways * (Vector<float>.One + Wide2.Dot(batch.Wish, away));
            Vector<float> repulsion = Where(exists, Decay(depth * lanes.Steepness) * lanes.Strength * notice);
            sum.Add(away, repulsion, lanes.Steepness, overlap, other.Velocity - self.Velocity, seconds);
            push += away * overlap;
            squeeze += overlap;
        }

        Vector<float> steepness = Wide.Max(lanes.Steepness, Splat(1 / WallRange));
        for (WideWall* wall = batch.Walls; wall < batch.Walls + batch.WallCount; wall++)
        {
            // A wall steers a walker aside but does not hold it back, or nobody could reach a goal beside one.
            Vector<float> depth = batch.Clearance - wall->Distance;
            Vector<float> repulsion = Where(GreaterThan(depth, Splat(-Surroundings.WallSight)),
                Decay(depth * steepness) * lanes.Strength * Share(batch.WishedSpeed));
            sum.Add(wall->Normal, repulsion, steepness, Wide.Max(depth, default), self.Velocity * -1, seconds);
            sum.Force -= batch.Wish * (repulsion * Wide.Min(Wide2.Dot(wall->Normal, batch.Wish), default));
        }

        Wide2 move = (self.Velocity + sum.Solve() * seconds).AtMost(batch.MaxSpeed) * seconds;
        Vector<int> mine = batch.IsSocialForce;
        Wide2 velocity = batch.KeptOffWalls(move, batch.Clearance * 0.5f) * (1 / seconds);
        self.Velocity = Wide2.Select(mine, velocity, self.Velocity);
        batch.Push = Wide2.Select(mine, batch.Push + push, batch.Push);
        batch.Squeeze += Where(mine, squeeze);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Decay(Vector<float> power) =>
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
            Vector<float> spring = (repulsion * steepness + Where(GreaterThan(overlap, default), Splat(Stiffness))) * seconds;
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
