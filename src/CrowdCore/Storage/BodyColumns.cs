using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>What every agent has. Positions are relative to the world's origin.</summary>
internal sealed class BodyColumns(AgentTable table)
{
    public AgentTable Table { get; } = table;

    public Column<Float2> Position { get; } = table.Declare<Float2>(Field.Position, Layer.Body);

    /// <summary>Where this step began.</summary>
    public Column<Float2> PreviousPosition { get; } =
        table.Declare<Float2>("previous_position", Layer.Body, isState: false);

    public Column<float> Elevation { get; } = table.Declare<float>(Field.Elevation, Layer.Body);

    /// <summary>The mesh triangle that holds the position; -1 on the endless plane.</summary>
    public Column<int> Triangle { get; } = table.Declare("triangle", Layer.Body, -1);

    public Column<Float2> Velocity { get; } = table.Declare<Float2>(Field.Velocity, Layer.Body);

    public Column<Float2> PreferredVelocity { get; } = table.Declare<Float2>(Field.PreferredVelocity, Layer.Body);

    public Column<float> Radius { get; } = table.Declare<float>(Field.Radius, Layer.Body);

    public Column<float> Speed { get; } = table.Declare<float>(Field.Speed, Layer.Body);

    public Column<float> MaxSpeed { get; } = table.Declare<float>(Field.MaxSpeed, Layer.Body);

    public Column<int> Model { get; } = table.Declare<int>(Field.Model, Layer.Body);

    public Column<int> MaxNeighbors { get; } = table.Declare<int>(Field.MaxNeighbors, Layer.Body);

    public Column<float> NeighborDistance { get; } = table.Declare<float>(Field.NeighborDistance, Layer.Body);

    /// <summary>How far the last search had to look, m; the next one starts from it.</summary>
    public Column<float> SearchHint { get; } = table.Declare("search_hint", Layer.Body, 2f, isState: false);

    public Column<float> TimeHorizon { get; } = table.Declare<float>(Field.TimeHorizon, Layer.Body);

    public Column<float> WallTimeHorizon { get; } = table.Declare<float>(Field.WallTimeHorizon, Layer.Body);

    public Column<ulong> UserData { get; } = table.Declare<ulong>(Field.UserData, Layer.Body);
}
