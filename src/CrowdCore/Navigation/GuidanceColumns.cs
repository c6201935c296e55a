using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>The kind of leg that wayfinding has given an agent.</summary>
internal enum Guidance
{
    /// <summary>It has no role, and the planner gives it whole routes.</summary>
    None,

    /// <summary>To its destination.</summary>
    Last,

    /// <summary>Into the next room.</summary>
    Through,

    /// <summary>To a place to stand.</summary>
    Waiting,
}

/// <summary>What navigation needs to know of those who go from room to room.</summary>
internal sealed class GuidanceColumns(AgentTable table)
{
    public Column<int> Leg { get; } = table.Declare("guidance", Layer.Wayfinding, 0, 0, (int)Guidance.Waiting);

    public Column<int> Room { get; } = table.Declare<int>(Field.Room, Layer.Wayfinding);

    public Column<int> Gate { get; } = table.Declare<int>(Field.Portal, Layer.Wayfinding);

    public bool Guides(int row) => Of(row) != Guidance.None;

    public bool Waits(int row) => Of(row) == Guidance.Waiting;

    /// <summary>Whether its leg ends somewhere other than its destination.</summary>
    public bool IsUnderWay(int row) => Of(row) > Guidance.Last;

    public bool GoAlike(int row, int other) => (Room[row], Gate[row]) == (Room[other], Gate[other]);

    private Guidance Of(int row) => table.IsEnabled(Layer.Wayfinding) ? (Guidance)Leg[row] : Guidance.None;
}
