using CrowdCore.Numerics;

namespace CrowdCore.Animation;

[Flags]
internal enum DemandFlags
{
    None = 0,
    HasPosition = 1,
    HasHeading = 2,

    /// <summary>The agent stays in this pose, which is its last, until it is told otherwise.</summary>
    Holds = 4,

    /// <summary>An action asked for it, and not the host.</summary>
    IsForAction = 8,
    IsSolved = 16,

    /// <summary>The agent has been sent out of the way of others first, or this is what sends it.</summary>
    IsAside = 32,
}

/// <summary>A constraint that an agent has yet to meet. Times are in frames. It has no padding.</summary>
internal struct Demand
{
    /// <summary>Until the agent that it comes after has been planned, the window is from that one's arrival.</summary>
    public ulong Agent, After;
    public double Earliest, Latest, Stay;
    public Float2 Point;
    public float Elevation, Heading, Tolerance;

    /// <summary>A node from 1, or zero for any; and a bit for each label, or none for those of the start.</summary>
    public int Pose;
    public uint Labels;

    /// <summary>
    /// Its place among its agent's, from 1, or -1 for one of our own making; and the graph that it was given for.
    /// </summary>
    public int Number, Graph;
    public int MaxRounds;
    public DemandFlags Flags;

    /// <summary>1 once a search for it has begun.</summary>
    public int IsBegun;

    public readonly bool IsSound => Math.Abs(Earliest) <= Piece.Forever && Math.Abs(Latest) <= Piece.Forever
        && Stay is >= 0 and <= Piece.Forever && Math.Max(Math.Abs(Point.X), Math.Abs(Point.Y)) <= Limits.Stored
        && Math.Abs(Elevation) <= Limits.Elevation && Math.Abs(Heading) <= 4 && Tolerance is > 0 and <= 1
        && MaxRounds is > 0 and <= Demands.MostRounds;

    public readonly bool Has(DemandFlags any) => (Flags & any) != 0;
}
