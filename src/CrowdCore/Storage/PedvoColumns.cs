using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>How an agent with a destination is walking, and so which intention filters suit it.</summary>
internal enum Manner
{
    Walking,

    /// <summary>It picks its own way, to arrive or to get round somebody, and keeps to no lane.</summary>
    Picking,

    /// <summary>It gives way, squeezes past or is stuck, and does not mind how little room it has either.</summary>
    Scrambling,
}

/// <summary>The settings of the intention filters, and what they found in the last step.</summary>
internal sealed class IntentionColumns(AgentTable table)
{
    public const float NoLimit = 100;

    public Column<int> DensityFilter { get; } = table.Declare<int>(Field.DensityFilter, Layer.Intention);
    public Column<int> LaneFilter { get; } = table.Declare<int>(Field.LaneFilter, Layer.Intention);
    public Column<float> StrideFactor { get; } = table.Declare<float>(Field.StrideFactor, Layer.Intention);
    public Column<float> StrideBuffer { get; } = table.Declare<float>(Field.StrideBuffer, Layer.Intention);
    public Column<float> Height { get; } = table.Declare<float>(Field.Height, Layer.Intention);
    public Column<float> SpeedLimit { get; } = table.Declare<float>(Field.SpeedLimit, Layer.Intention);
    public Column<float> Density { get; } = table.Declare<float>(Field.Density, Layer.Intention);

    public bool IsEnabled => table.IsEnabled(Layer.Intention);
}

/// <summary>Right of way: what the host gave, and what waiting at a doorway has earned.</summary>
internal sealed class PriorityColumns(AgentTable table)
{
    public const float MaxSeniority = 100;

    public Column<float> Level { get; } = table.Declare<float>(Field.Priority, Layer.Priority);
    public Column<float> Lead { get; } = table.Declare<float>(Field.PriorityLead, Layer.Priority);
    public Column<int> SharesSlack { get; } = table.Declare<int>(Field.SharesSlack, Layer.Priority);
    public Column<int> GrowsAtDoors { get; } = table.Declare<int>(Field.DoorPriority, Layer.Doorway);
    public Column<int> ClaimsDoors { get; } = table.Declare<int>(Field.ClaimsDoors, Layer.Doorway);

    /// <summary>It grows with the time that it has spent at its doorway.</summary>
    public Column<float> Seniority { get; } = table.Declare("seniority", Layer.Doorway, 0f, 0, MaxSeniority);

    /// <summary>The jambs of the doorway that it is nearing or has just left. They coincide for none.</summary>
    public Column<Float4> Doorway { get; } =
        table.Declare<Float4>("doorway", Layer.Doorway, default, -Limits.Stored, Limits.Stored);

    public bool IsEnabled => table.IsEnabled(Layer.Priority);
    public bool HasDoorways => table.IsEnabled(Layer.Doorway);
}

/// <summary>What agents have once anybody aims at whole openings.</summary>
internal sealed class WayportalColumns(AgentTable table)
{
    public const float MaxSwing = 20;

    public Column<int> Switch { get; } = table.Declare<int>(Field.Wayportals, Layer.Wayportal);
    public Column<float> Loss { get; } = table.Declare<float>(Field.PortalLoss, Layer.Wayportal);
    public Column<float> LossSpeed { get; } = table.Declare<float>(Field.PortalLossSpeed, Layer.Wayportal);
    public Column<float> Detour { get; } = table.Declare<float>(Field.PortalDetour, Layer.Wayportal);
    public Column<float> Centering { get; } = table.Declare<float>(Field.PortalCentering, Layer.Wayportal);

    /// <summary>How much further it keeps from corners on its left, or if negative its right, for a crowd; m.</summary>
    public Column<float> Swing { get; } = table.Declare("swing", Layer.Wayportal, 0f, -MaxSwing, MaxSwing);

    /// <summary>The code of the bend across the opening from its next corner, or zero.</summary>
    public Column<int> FarSide { get; } = table.Declare("far_side", Layer.Wayportal, 0, -int.MaxValue);

    /// <summary>
    /// Set in each step: the directions of the opening's right and left ends, each as long as the opening is far;
    /// or zero for a point goal.
    /// </summary>
    public Column<Float4> Opening { get; } = table.Declare<Float4>("opening", Layer.Wayportal, isState: false);

    public bool IsEnabled => table.IsEnabled(Layer.Wayportal);
}
