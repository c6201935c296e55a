using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

/// <summary>Somebody who stands and will not make way: where from the walker, and the distance to keep.</summary>
internal readonly record struct Fixture(Double2 Offset, double Berth);

/// <summary>Takes a walker round people who stand, whom avoidance alone would push against for ever.</summary>
internal sealed class Skirting(NavigationColumns routes)
{
    // Blocked this long, s, a walker tries the other way round.
    private const float TurnBackAfter = 1.5f;

    /// <summary>Turns from the wish, always to one hand, until nobody who stands is in the way.</summary>
    public void Decide(int row, Double2 wish, double distance, ReadOnlySpan<Fixture> fixtures)
    {
        int side = routes.Has(row, RouteFlags.SkirtsLeft) ? 1 : routes.Has(row, RouteFlags.SkirtsRight) ? -1 : 0;
        routes.Flags[row] &= ~RouteFlags.Skirts;
        if (fixtures.IsEmpty || wish == default || Turned(wish, 1, distance, fixtures) is var left && left == wish)
            return;
        Double2 right = Turned(wish, -1, distance, fixtures);
        if (side == 0)
            side = left.Dot(wish) > right.Dot(wish) ? 1 : -1;
        else if (routes.Patience.Pressed[row] > TurnBackAfter)
            (side, routes.Patience.Pressed[row]) = (-side, 0);
        routes.Flags[row] |= side > 0 ? RouteFlags.SkirtsLeft : RouteFlags.SkirtsRight;
        routes.Patience.Sidestep[row] = (Float2)(side > 0 ? left : right);
    }

    private static Double2 Turned(Double2 direction, int side, double distance, ReadOnlySpan<Fixture> fixtures)
    {
        for (int turns = 0, before = -1; turns != before && turns <= fixtures.Length;)
        {
            before = turns;
            foreach ((Double2 offset, double berth) in fixtures)
            {
                double ahead = direction.Dot(offset);
                if (ahead > 1e-6 && (turns > 0 || ahead < distance) && Math.Abs(direction.Cross(offset)) < berth - 1e-6)
                    (direction, turns) = (Funnel.Tangent(offset, -side * berth), turns + 1);
            }
        }
        return direction;
    }
}
