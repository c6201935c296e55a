using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Filters;

/// <summary>
/// The fundamental diagram filter of Curtis, "Pedestrian Velocity Obstacles": a stride grows with the root of speed, so
/// the room ahead sets a speed limit. That room is the lesser of what the crowd leaves, and of the gap to a leader.
/// </summary>
internal static unsafe class DensityFilter
{
    // The constants are fitted to laboratory corridors, single files and doors; docs/pedvo.md has the source's.

    /// <summary>The crowd is weighed about a point this far ahead, m.</summary>
    public const float Probe = 0.27f;

    // The widths of the Gaussians for people and for walls, m, and what offsets to the side are multiplied by.
    private const float Spread = 0.635f, WallSpread = 0.75f, Sideways = 1.12f;

    // What a wall at the probe weighs, in people; and the room that one person there leaves, m.
    private const float WallWeight = 0.18f, RoomBesideOne = 2.5f;

    // Between walls this close there is no passing, and anybody ahead is a leader, m.
    private const float NoPassing = 0.75f;
    // A leader is less than the first to one side, m. The room to it counts what it gains in the second, s.
    private const float FileWidth = 0.175f, Anticipation = 0.7f;

    /// <param name="outlook">Its direction says where ahead is.</param>
    /// <param name="briskness">The root of the speed that a metre of room allows.</param>
    [SkipLocalsInit]
    public static Vector<float> Limit(in Outlook outlook, Vector<float> briskness)
    {
        Vector<float> crowd = default, headway = Splat(100), pace = Wide2.Dot(outlook.Velocity, outlook.Direction);
        Vector<float> perWidth = Splat(1 / FileWidth);
        if (outlook.HasWalls)
        {
            Vector<int> isNarrow = LessThan(outlook.Left.Distance + outlook.Right.Distance, Splat(NoPassing));
            perWidth = ConditionalSelect(isNarrow, Splat(1 / NoPassing), perWidth);
        }
        for (Passerby* other = outlook.People; other < outlook.People + outlook.Count; other++)
        {
            // Those behind do not count, nor those who come straight on, whom avoidance and lanes deal with.
            Wide2 seen = other->Offset.SeenAlong(outlook.Direction);
            Vector<float> ahead = seen.X - Splat(Probe), aside = seen.Y * Sideways;
            Vector<float> agreement = Wide2.Dot(other->Wish, outlook.Direction);
            crowd += Where(
                other->Exists,
                Gaussian(ahead * ahead + aside * aside, Spread) * Share(seen.X * 2 + Vector<float>.One)
                    * Share(Vector<float>.One + agreement));

            // Along the mean of the two wishes, so that a file stays one on a bend.
            Wide2 inFile = other->Offset.SeenAlong(outlook.Direction + other->Wish) * 0.5f;
            Vector<float> stagger = inFile.Y * perWidth, overlap = Vector<float>.One - stagger * stagger;
            Vector<float> gain = Wide.Max(Wide2.Dot(other->Velocity, outlook.Direction) - pace, default);
            Vector<int> leads = other->Exists & GreaterThan(agreement, Splat(0.7f))
                & GreaterThan(inFile.X, default) & GreaterThan(overlap, Splat(0.01f));
            headway = ConditionalSelect(leads, Wide.Min((inFile.X + gain * Anticipation) / overlap, headway), headway);
        }
        if (outlook.HasWalls)
            crowd += (WallTerm(outlook.Left) + WallTerm(outlook.Right)) * WallWeight;
        Vector<float> root = Wide.Min(Splat(RoomBesideOne) / Wide.Max(crowd, Splat(1e-3f)), headway) * briskness;
        return root * root;
    }

    /// <summary>The lesser of a speed and a limit, with the corner between them rounded off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Within(Vector<float> speed, Vector<float> limit)
    {
        Vector<float> ratio = speed / Wide.Max(limit, Splat(1e-4f)), squared = ratio * ratio;
        return speed / SquareRoot(SquareRoot(Vector<float>.One + squared * squared));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> WallTerm(in Flank wall) => Where(
        LessThan(wall.ProbeDistance, Splat(Flank.Far)), Gaussian(wall.ProbeDistance * wall.ProbeDistance, WallSpread));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gaussian(Vector<float> squared, float spread) =>
        ReproducibleMath.Exp(Wide.Max(squared * (-0.5f / (spread * spread)), Splat(-30)));
}
