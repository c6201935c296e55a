using CrowdCore.Numerics;

namespace CrowdCore.Steering.Proxies;

/// <summary>
/// A body that is not there, which others avoid on its parent's behalf, after Yeh, Curtis, Patil, van den Berg, Manocha
/// and Lin, "Composite Agents". It lasts for one step. Agents are named by row.
/// </summary>
internal readonly record struct Proxy(int Parent, Float2 Position, Float2 Velocity, float Radius)
{
    public const int Nobody = -1;

    /// <summary>Each observer sees it come at them this much faster, m/s.</summary>
    public float Growth { get; init; }

    /// <summary>The only one who sees it; and one, beside its parent, who does not.</summary>
    public int Only { get; init; } = Nobody;
    public int Ward { get; init; } = Nobody;

    /// <summary>Unless zero, those with this trail do not see it.</summary>
    public int Trail { get; init; }

    /// <summary>Whether only those with less priority than its parent see it.</summary>
    public bool IsClaim { get; init; }

    /// <summary>Whether a press of people can push somebody into it. Two who bar each other could never move.</summary>
    public bool IsSoft { get; init; }
}
