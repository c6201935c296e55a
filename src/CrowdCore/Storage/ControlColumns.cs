namespace CrowdCore.Storage;

/// <summary>What agents have once anybody is moved or avoided in some special way.</summary>
internal sealed class ControlColumns(AgentTable table)
{
    public Column<int> Kinematic { get; } = table.Declare<int>(Field.Kinematic, Layer.Control);

    public Column<int> Paused { get; } = table.Declare<int>(Field.Paused, Layer.Control);

    public Column<int> Fallen { get; } = table.Declare<int>(Field.Fallen, Layer.Control);

    public Column<int> Layers { get; } = table.Declare<int>(Field.Layers, Layer.Control);

    public Column<int> Avoids { get; } = table.Declare<int>(Field.Avoids, Layer.Control);

    public Column<float> MaxAcceleration { get; } = table.Declare<float>(Field.MaxAcceleration, Layer.Control);

    public Column<float> MaxTurnRate { get; } = table.Declare<float>(Field.MaxTurnRate, Layer.Control);

    public Column<float> Overhang { get; } = table.Declare<float>(Field.Overhang, Layer.Control);

    public Column<ulong> Link { get; } = table.Declare<ulong>(Field.Link, Layer.Control);

    public bool IsEnabled => table.IsEnabled(Layer.Control);

    /// <summary>Whether the floor does not hold an agent. It is then in no triangle.</summary>
    public bool IsAloft(int row) => IsEnabled && (Kinematic[row] != 0 || Link[row] != 0);

    /// <summary>Whether it avoids nobody, and nobody can push it.</summary>
    public bool IsImmovable(int row) => IsEnabled && (Kinematic[row] != 0 || Link[row] != 0 || IsHeld(row));

    /// <summary>Whether it stays where it is, whatever its velocity was.</summary>
    public bool IsHeld(int row) => IsEnabled && (Paused[row] | Fallen[row]) != 0;

    public bool HasFallen(int row) => IsEnabled && Fallen[row] != 0;

    public bool IsAloft(StoredState stored, int row) =>
        (stored.Has(Kinematic) && stored.Of(Kinematic)[row] != 0) || (stored.Has(Link) && stored.Of(Link)[row] != 0);
}
