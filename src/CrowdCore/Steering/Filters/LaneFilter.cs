using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Filters;

/// <summary>
/// Turns a walker to its side when people come the other way, unless they are on its other hand already. Avoidance
/// alone takes the nearest gap, which in a dense counterflow ends in a deadlock and not in lanes.
/// </summary>
internal static unsafe class LaneFilter
{
    // People count up to this far ahead, this far out on the walker's own side, and this far on the other; m.
    private const float Sight = 3, Reach = 1.45f, Berth = 0.9f;

    // The tangent of the turn for one person just ahead, and for any number.
    private const float Gain = 2.1f, MostTurn = 1.85f;

    // It turns no nearer a wall than this, m.
    private const float Tight = 0.2f;

    /// <param name="outlook">Its direction is the one to turn.</param>
    /// <param name="hand">1 to keep right, and -1 to keep left.</param>
    [SkipLocalsInit]
    public static Wide2 Turn(in Outlook outlook, Vector<float> hand)
    {
        Vector<float> pressure = default;
        for (Passerby* other = outlook.People; other < outlook.People + outlook.Count; other++)
        {
            // From a right angle and a third, and in full when head on.
            Vector<float> opposition = Share(Wide2.Dot(other->Wish, outlook.Direction) * -2 - Vector<float>.One);
            if (!Any(other->Exists & GreaterThan(opposition, default)))
                continue;
            Wide2 seen = other->Offset.SeenAlong(outlook.Direction);
            Vector<float> aside = seen.Y * hand, nearness = Share(Vector<float>.One - seen.X * (1 / Sight));
            Vector<float> inTheWay = Share(Vector<float>.One - aside * (1 / Berth))
                * Share((Splat(Reach) + aside) * (2 / Reach));
            pressure += Where(other->Exists & GreaterThan(seen.X, default), opposition * nearness * inTheWay);
        }
        return outlook.Veered(Wide.Min(pressure * Gain, Splat(MostTurn)) * hand, Tight);
    }
}
