using System.Numerics;
using CrowdCore.Numerics;

namespace CrowdCore.Steering.Filters;

/// <summary>One neighbour per lane, as an intention filter sees it.</summary>
internal struct Passerby
{
    public Vector<int> Exists, Ranks;

    /// <summary>From the agent to it.</summary>
    public Wide2 Offset;

    /// <summary>The direction that it wants to go in, or zero.</summary>
    public Wide2 Wish;
    public Wide2 Velocity;
}

/// <summary>The nearest wall on one hand of each lane. A lane with none has one far off.</summary>
internal struct Flank
{
    public const float Far = 10;

    /// <summary>From the wall's nearest point to the agent.</summary>
    public Wide2 Normal;
    public Vector<float> Distance;

    /// <summary>From the point that the density filter probes, m.</summary>
    public Vector<float> ProbeDistance;

    public static Flank None => new() { Distance = Wide.Splat(Far), ProbeDistance = Wide.Splat(Far) };
}

/// <summary>
/// All that a chain of filters knows of a vector of agents. Each filter changes the direction or the speed that the
/// one before it left.
/// </summary>
internal unsafe struct Outlook
{
    /// <summary>The filters are calibrated for this many of the nearest, whatever a model avoids.</summary>
    public const int MaxPeople = 10;

    /// <summary>Of length one, or zero.</summary>
    public Wide2 Direction;
    public Vector<float> Speed;
    public Wide2 Position, Velocity;
    public Vector<int> Party;
    public Flank Left, Right;
    public Passerby* People;
    public int Count;
    public bool HasWalls;

    /// <summary>
    /// The direction, turned right by a tangent that fades to none at some distance from a wall there.
    /// </summary>
    public readonly Wide2 Veered(Vector<float> tangent, float tight)
    {
        const float Fading = 0.25f;
        if (HasWalls)
        {
            Vector<float> room = Vector.ConditionalSelect(
                Vector.GreaterThan(tangent, default), Right.Distance, Left.Distance);
            tangent *= Wide.Share((room - Wide.Splat(tight)) * (1 / Fading));
        }
        return (Direction - Direction.Left * tangent).Unit();
    }
}
