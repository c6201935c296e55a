using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>What agents have once anybody has been given a state, or there are actions or situations.</summary>
internal sealed class BehaviorColumns(AgentTable table)
{
    public const int MaxVariables = 8;

    /// <summary>The state that it should be in, which a host may write; and the one that it has entered.</summary>
    public Column<int> State { get; } = table.Declare<int>(Field.State, Layer.Behavior);
    public Column<int> Entered { get; } = table.Declare("entered_state", Layer.Behavior, 0, 0, Limits.Names);
    public Column<float> StateTime { get; } = table.Declare<float>(Field.StateTime, Layer.Behavior);
    public Column<ulong> EntryStep { get; } = table.Declare<ulong>("entry_step", Layer.Behavior);

    /// <summary>How many states it has entered. It keys the random choices that last for one stay.</summary>
    public Column<int> Entries { get; } = table.Declare("entries", Layer.Behavior, 0);

    /// <summary>A place that it remembers.</summary>
    public Column<Float2> Mark { get; } =
        table.Declare<Float2>("mark", Layer.Behavior, default, -Limits.Stored, Limits.Stored);
    public Column<float> MarkElevation { get; } =
        table.Declare("mark_elevation", Layer.Behavior, 0f, -Limits.Elevation, Limits.Elevation);

    /// <summary>1 while its state's target has no room for it.</summary>
    public Column<int> IsKeptOut { get; } = table.Declare("is_kept_out", Layer.Behavior, 0, 0, 1);

    /// <summary>The values that the fields set by its state go back to.</summary>
    public Column<ulong>[] Borrowed { get; } = Loan.Declare(table, "borrowed", Layer.Behavior);

    public Column<float>[] Variables { get; } =
        [.. Enumerable.Range(0, MaxVariables)
            .Select(nth => table.Declare<float>(Field.Variable0 + nth, Layer.Behavior))];

    /// <summary>Set in each step: 1 if it may be about to change state.</summary>
    public Column<int> IsDue { get; } = table.Declare("is_due", Layer.Behavior, 0, isState: false);

    public bool IsEnabled => table.IsEnabled(Layer.Behavior);
}
