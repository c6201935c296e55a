namespace CrowdCore.Storage;

/// <summary>Whether clips move an agent.</summary>
internal enum Drive
{
    None,

    /// <summary>It chooses them as it goes, and so needs its route.</summary>
    Wandering,
    Planned,
}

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

    /// <summary>A <see cref="Drive"/>.</summary>
    public Column<int> Driven { get; } = table.Declare("driven", Layer.Control, 0, 0, (int)Drive.Planned);

    public bool IsEnabled => table.IsEnabled(Layer.Control);

    /// <summary>Whether the floor does not hold an agent. It is then in no triangle.</summary>
    public bool IsAloft(int row) => IsEnabled && (Kinematic[row] != 0 || Link[row] != 0);

    /// <summary>Whether it avoids nobody, and nobody can push it.</summary>
    public bool IsImmovable(int row) =>
        IsEnabled && ((Kinematic[row] | Driven[row]) != 0 || Link[row] != 0 || IsHeld(row));

    public bool IsDriven(int row) => IsEnabled && Driven[row] != 0;

    public bool Has(int row, Drive drive) => IsEnabled && Driven[row] == (int)drive;

    /// <summary>Whether it stays where it is, whatever its velocity was.</summary>
    public bool IsHeld(int row) => IsEnabled && (Paused[row] | Fallen[row]) != 0;

    public bool HasFallen(int row) => IsEnabled && Fallen[row] != 0;

    public bool IsAloft(StoredState stored, int row) =>
        (stored.Has(Kinematic) && stored.Of(Kinematic)[row] != 0) || (stored.Has(Link) && stored.Of(Link)[row] != 0);
}
