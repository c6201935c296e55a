namespace CrowdCore.Storage;

/// <summary>What agents have once anybody has a reaction time.</summary>
internal sealed class AlertColumns(AgentTable table)
{
    public Column<float> ReactionTime { get; } = table.Declare<float>(Field.ReactionTime, Layer.Alert);

    public Column<int> State { get; } = table.Declare<int>(Field.Alert, Layer.Alert);

    /// <summary>Since it began to react.</summary>
    public Column<int> Steps { get; } = table.Declare("reaction_steps", Layer.Alert, 0, 0);

    public bool IsEnabled => table.IsEnabled(Layer.Alert);

    /// <summary>Whether it does not set out for its destination yet.</summary>
    public bool Holds(int row) => IsEnabled && ReactionTime[row] > 0 && State[row] != (int)AlertState.Moving;

    public void Rouse(int row)
    {
        if (IsEnabled && State[row] == (int)AlertState.Unaware)
            (State[row], Steps[row]) = ((int)AlertState.Reacting, 0);
    }
}
