namespace CrowdCore;

/// <summary>What to draw. Velocities are drawn from the agent's centre, a metre for each m/s.</summary>
[Flags]
public enum DebugKinds
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The edges of the floor, and closed doors.</summary>
    Walls = 1,

    /// <summary>The edges between triangles.</summary>
    Mesh = 2,

    /// <summary>Their outlines.</summary>
    Exits = 4,

    /// <summary>From start to end.</summary>
    Links = 8,

    /// <summary>A ring, and a radius along the heading.</summary>
    Bodies = 16,

    /// <summary>As taken in the last step.</summary>
    Velocities = 32,

    /// <summary>The preferred velocity.</summary>
    Preferred = 64,

    /// <summary>The route that the agent holds, pulled taut, as far as its next link.</summary>
    Paths = 128,

    /// <summary>To each whom a watched agent heeded in the last step, nearest first.</summary>
    Neighbors = 256,

    /// <summary>The half-planes of a watched ORCA or PedVO agent. Allowed is to the line's left.</summary>
    Constraints = 512,

    /// <summary>Every kind.</summary>
    All = 1023,
}

/// <summary>A line for the host to draw.</summary>
/// <param name="From">With its elevation.</param>
/// <param name="To">With its elevation.</param>
/// <param name="Agent">Whose it is, or none.</param>
/// <param name="Kind">One kind.</param>
/// <param name="Color">A suggestion, as 0xRRGGBB.</param>
public readonly record struct DebugLine(Point From, Point To, AgentId Agent, DebugKinds Kind, int Color);
