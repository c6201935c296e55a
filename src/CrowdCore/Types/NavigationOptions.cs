namespace CrowdCore;

/// <summary>A way between two places that the floor does not join, such as a ladder, a jump or a lift.</summary>
/// <param name="Start">On the floor.</param>
/// <param name="End">On the floor.</param>
public sealed record LinkOptions(Point Start, Point End)
{
    /// <summary>Whether it leads only from the start to the end.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>Whether agents wait on it for the host to move them and call <see cref="World.FinishLinks"/>.</summary>
    public bool IsHostCrossed { get; init; }

    /// <summary>Along the straight line, m/s; zero for each agent's own.</summary>
    public double Speed { get; init; }

    /// <summary>Its length costs what this area does, and a filter that forbids the area forbids the link.</summary>
    public int Area { get; init; }
}

/// <summary>Points that agents visit in turn.</summary>
/// <param name="Waypoints">On the floor.</param>
public sealed record RouteOptions(IReadOnlyList<Point> Waypoints)
{
    /// <summary>Whether the first point follows the last. Otherwise agents stay at the last.</summary>
    public bool IsLoop { get; init; }

    /// <summary>The gap between a body and a point on the way that counts as passing it, m.</summary>
    public double Reach { get; init; } = 0.5;
}

/// <summary>Where a line along the floor ends.</summary>
/// <param name="End">The end that was asked for, or the point where a wall or a closed door stops it.</param>
/// <param name="IsBlocked">Whether it was stopped.</param>
/// <param name="NormalX">The wall's unit normal, towards the floor; otherwise zero.</param>
/// <param name="NormalY">The wall's unit normal, towards the floor; otherwise zero.</param>
public readonly record struct RayHit(Point End, bool IsBlocked, double NormalX, double NormalY);

/// <summary>Where to draw an agent. It has the layout of <c>cc_pose</c>.</summary>
/// <param name="X">In m.</param>
/// <param name="Y">In m.</param>
/// <param name="Elevation">In m.</param>
/// <param name="Heading">Anticlockwise from the x axis, in radians.</param>
public readonly record struct Pose(double X, double Y, double Elevation, double Heading);
