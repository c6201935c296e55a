using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Filters;

/// <summary>
/// Turns a walker whom the crowd slows towards its emptier side. Shortest routes all hug the same corners, and without
/// this a crowd would queue for them however much room there was beside.
/// </summary>
internal static unsafe class RoomFilter
{
    // People count within the first of a point the second ahead, m.
    private const float Reach = 1.5f, Probe = 0.4f;

    // The tangent of the turn for each person and metre to one side, and for any number.
    private const float Gain = 2.5f, MostTurn = 1.5f;

    // It turns no nearer a wall than this, m.
    private const float Tight = 0.5f;

    /// <param name="outlook">Its direction is the one to turn.</param>
    /// <param name="loss">The share of its speed that the crowd costs it.</param>
    [SkipLocalsInit]
    public static Wide2 Turn(in Outlook outlook, Vector<float> loss)
    {
        Vector<float> lean = default;
        Vector<int> isOpposed = default;
        for (Passerby* other = outlook.People; other < outlook.People + outlook.Count; other++)
        {
            Wide2 seen = other->Offset.SeenAlong(outlook.Direction);
            Vector<float> ahead = seen.X - Splat(Probe);
            Vector<float> closeness = Share(
                Vector<float>.One - (ahead * ahead + seen.Y * seen.Y) * (1 / (Reach * Reach)));

            // Only those going its way; and where others come against it, the empty side is their lane.
            Vector<float> agreement = Wide2.Dot(other->Wish, outlook.Direction);
            lean += Where(other->Exists & GreaterThan(agreement, Splat(0.5f)), closeness * seen.Y);
            isOpposed |= other->Exists & LessThan(agreement, Splat(-0.7f));
        }
        lean = Wide.Min(Wide.Max(lean * Gain, Splat(-MostTurn)), Splat(MostTurn)) * Share(loss * 2);
        return outlook.Veered(Where(~isOpposed, lean), Tight);
    }
}
