using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>A checked <see cref="LinkOptions"/>. Its ends are found again on each mesh.</summary>
internal sealed record Link(Place From, Place To, bool IsOneWay, bool IsHostCrossed, double Speed, int Area)
{
    public Link Validated()
    {
        Require.InRange(Speed, 0, FieldInfo.Of(Field.Speed).Max, "speed");
        Require.InRange(Area, 0, Limits.Areas - 1, "area");
        return this;
    }
}

/// <summary>One direction of a link, on one mesh.</summary>
internal readonly record struct Hop(ulong Link, bool IsBackwards, Place From, Place To, int Area)
{
    // Keeps a link from ever being free, which would let a route go back and forth, m.
    private const double Toll = 0.5;

    public double Length => Toll + From.DistanceTo(To);
}

/// <summary>A checked <see cref="RouteOptions"/>.</summary>
internal sealed record WaypointRoute(Place[] Points, bool Loops, double Reach)
{
    public WaypointRoute Validated()
    {
        Require.InRange(Points.Length, Loops ? 2 : 1, Limits.Waypoints, "the number of waypoints");
        Require.InRange(Reach, 0, 1000, "reach");
        return this;
    }
}
