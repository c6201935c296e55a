using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Steering;

/// <summary>
/// The linear programs of ORCA, one per lane, solved by adding constraints one at a time. Every update is masked, so
/// work skipped or done for one lane never shows in another.
/// </summary>
internal static unsafe class VelocityProgram
{
    /// <summary>In the result of <see cref="Nearest"/>: the lane met every constraint.</summary>
    public const int Feasible = int.MaxValue;

    // Below this sine, two boundaries count as parallel.
    private const float Parallel = 1e-5f;

    private const int AlwaysClipped = 5;

    /// <summary>
    /// The allowed velocity nearest the goal. Returns each lane's first constraint that left none; the
    /// velocity is then the best for the constraints before it.
    /// </summary>
    public static Vector<int> Nearest<TGoal>(
        HalfPlanes* planes, int first, int end, in TGoal goal, in Vector<float> maxSpeed, out Wide2 velocity)
        where TGoal : struct, IVelocityGoal
    {
        Vector<float> maxSquared = maxSpeed * maxSpeed;
        Wide2 ideal = Unsafe.AsRef(in goal).Ideal(maxSpeed);
        (Vector<float> x, Vector<float> y) = (ideal.X, ideal.Y);
        (Vector<int> isFeasible, var failedAt) = (Vector<int>.AllBitsSet, new Vector<int>(Feasible));
        for (int nth = first; nth < end; nth++)
        {
            Vector<int> violated = Vector.GreaterThan(planes[nth].Violation(new Wide2(x, y)), default) & isFeasible;

            // Some lane usually breaks each of the first planes, and a wrong guess costs more than clipping them does.
            if (nth - first >= AlwaysClipped && !Wide.Any(violated))
                continue;
            Vector<int> open = BestOn(planes, first, nth, goal, maxSquared, out Wide2 best);
            (x, y) = (Wide.Select(violated & open, best.X, x), Wide.Select(violated & open, best.Y, y));
            failedAt = Vector.ConditionalSelect(Vector.AndNot(violated, open), new Vector<int>(nth), failedAt);
            isFeasible = Vector.AndNot(isFeasible, Vector.AndNot(violated, open));
        }
        velocity = new Wide2(x, y);
        return failedAt;
    }

    /// <summary>
    /// For the lanes of a mask, adds the planes from <paramref name="firstOptional"/> on to a solved program. One that
    /// would leave no velocity is struck out for that lane.
    /// </summary>
    public static void Refine<TGoal>(
        HalfPlanes* planes, int first, int firstOptional, int end, in TGoal goal, in Vector<float> maxSpeed,
        in Vector<int> mask, ref Wide2 velocity)
        where TGoal : struct, IVelocityGoal
    {
        for (int nth = firstOptional; nth < end; nth++)
        {
            Vector<int> violated = Vector.GreaterThan(planes[nth].Violation(velocity), Vector<float>.Zero) & mask;
            if (!Wide.Any(violated))
                continue;
            Vector<int> open = BestOn(planes, first, nth, goal, maxSpeed * maxSpeed, out Wide2 best);
            velocity = Wide2.Select(violated & open, best, velocity);
            planes[nth].Set(open | ~violated, planes[nth].Normal, planes[nth].Offset);
        }
    }

    /// <summary>
    /// For lanes that <see cref="Nearest"/> gave up on: the velocity whose worst violation of the planes from
    /// <paramref name="firstSoft"/> on is least, with the planes before those kept.
    /// </summary>
    public static void LeastViolation(
        HalfPlanes* planes, HalfPlanes* scratch, int first, int firstSoft, int end, in Vector<int> failedAt,
        in Vector<float> maxSpeed, ref Wide2 velocity)
    {
        for (int hard = first; hard < firstSoft; hard++)
            scratch[hard] = planes[hard];
        Vector<float> worst = Vector<float>.Zero;
        for (int nth = firstSoft; nth < end; nth++)
        {
            Vector<int> worse = Vector.GreaterThan(planes[nth].Violation(velocity), worst)
                & Vector.LessThanOrEqual(failedAt, new Vector<int>(nth));
            if (!Wide.Any(worse))
                continue;

            // This plane is now the worst. Go as far towards it as leaves no earlier plane violated more.
            for (int earlier = firstSoft; earlier < nth; earlier++)
            {
                Wide2 normal = planes[earlier].Normal - planes[nth].Normal;
                Vector<float> length = Vector.SquareRoot(Wide2.Dot(normal, normal)), scale = Vector<float>.One / length;
                scratch[earlier].Set(
                    Vector.GreaterThan(length, new Vector<float>(Parallel)),
                    normal * scale,
                    (planes[earlier].Offset - planes[nth].Offset) * scale);
            }
            Vector<int> solved =
                Farthest(scratch, first, nth, planes[nth].Normal, maxSpeed, worse, out Wide2 candidate);
            velocity = Wide2.Select(solved, candidate, velocity);
            worst = Vector.ConditionalSelect(worse, planes[nth].Violation(velocity), worst);
        }
    }

    /// <summary>The best velocity on a plane's boundary. Returns the lanes where any is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> BestOn<TGoal>(
        HalfPlanes* planes, int first, int nth, in TGoal goal, Vector<float> maxSquared, out Wide2 best)
        where TGoal : struct, IVelocityGoal
    {
        Vector<int> open = Clip(planes, first, nth, maxSquared, out Vector<float> low, out Vector<float> high);
        Vector<float> along = Wide2.Cross(planes[nth].Normal, Unsafe.AsRef(in goal).SeenFrom(planes[nth]));
        best = PointOn(planes[nth], Wide.Min(Wide.Max(along, low), high));
        return open;
    }

    /// <summary>The allowed velocity farthest in a direction. Returns the lanes of the mask that have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Farthest(
        HalfPlanes* planes, int first, int end, in Wide2 direction, Vector<float> maxSpeed, Vector<int> mask,
        out Wide2 best)
    {
        best = direction * maxSpeed;
        for (int nth = first; nth < end; nth++)
        {
            Vector<int> violated = Vector.GreaterThan(planes[nth].Violation(best), Vector<float>.Zero) & mask;
            if (!Wide.Any(violated))
                continue;
            Vector<int> open =
                Clip(planes, first, nth, maxSpeed * maxSpeed, out Vector<float> low, out Vector<float> high);
            Vector<int> forwards = Vector.GreaterThan(Wide2.Cross(planes[nth].Normal, direction), Vector<float>.Zero);
            best = Wide2.Select(violated, PointOn(planes[nth], Vector.ConditionalSelect(forwards, high, low)), best);
            mask = Vector.AndNot(mask, Vector.AndNot(violated, open));
        }
        return mask;
    }

    /// <summary>
    /// The stretch of a plane's boundary that the speed limit and the earlier planes allow, as distances from its
    /// point nearest zero. Returns the lanes where any is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Clip(
        HalfPlanes* planes, int first, int nth, Vector<float> maxSquared, out Vector<float> low, out Vector<float> high)
    {
        Wide2 normal = planes[nth].Normal, foot = normal * planes[nth].Offset;

        // NaN where the boundary misses the disc, and the last comparison then fails.
        high = Vector.SquareRoot(maxSquared - planes[nth].Offset * planes[nth].Offset);
        low = -high;
        var parallel = new Vector<float>(Parallel);
        Vector<float> shut = Vector<float>.Zero;
        for (HalfPlanes* earlier = planes + first, end = planes + nth; earlier < end; earlier++)
        {
            Vector<float> slope = Wide2.Cross(normal, earlier->Normal), shortfall = earlier->Violation(foot);
            Vector<float> crossing = shortfall / slope;

            // A mask's ones make a NaN, which loses to the bound so far.
            Vector<float> isNotLow = Vector.LessThanOrEqual<float>(slope, parallel);
            Vector<float> isNotHigh = Vector.GreaterThanOrEqual<float>(slope, -parallel);
            low = Wide.Max(crossing | isNotLow, low);
            high = Wide.Min(crossing | isNotHigh, high);
            shut = Wide.Max(shortfall & isNotLow & isNotHigh, shut);
        }
        return Vector.LessThanOrEqual(low, high) & Vector.LessThanOrEqual(shut, parallel);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide2 PointOn(in HalfPlanes plane, Vector<float> along) => new(
        plane.Normal.X * plane.Offset - plane.Normal.Y * along, plane.Normal.Y * plane.Offset + plane.Normal.X * along);
}
