using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>What agents have once the host lets any of them skip steps or sleep.</summary>
internal sealed class DetailColumns(AgentTable table)
{
    public Column<int> Interval { get; } = table.Declare<int>(Field.UpdateInterval, Layer.Detail);

    public Column<float> SleepAfter { get; } = table.Declare<float>(Field.SleepAfter, Layer.Detail);

    public Column<int> Asleep { get; } = table.Declare<int>(Field.Asleep, Layer.Detail);

    /// <summary>How long it has stood with nowhere to go, s.</summary>
    public Column<float> Rested { get; } = table.Declare("rested", Layer.Detail, 0f, 0, 2 * Limits.SleepAfter);

    /// <summary>The steps that it has skipped since its last turn. A newcomer has its turn at once.</summary>
    public Column<int> Skipped { get; } =
        table.Declare("skipped", Layer.Detail, Limits.UpdateInterval, 0, Limits.UpdateInterval);

    /// <summary>Set in each step: the steps that its turn stands for, or zero if it has none.</summary>
    public Column<int> Turn { get; } = table.Declare("detail_turn", Layer.Detail, 1, isState: false);

    public bool IsEnabled => table.IsEnabled(Layer.Detail);

    /// <summary>Whether a velocity is below 5 cm/s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsStill(Float2 velocity) => velocity.X * velocity.X + velocity.Y * velocity.Y < 0.05f * 0.05f;

    /// <inheritdoc cref="Turn"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TurnOf(int row) => IsEnabled ? Turn[row] : 1;

    /// <summary>It has a turn in the next step, and must rest anew before it sleeps.</summary>
    public void Wake(int row)
    {
        if (IsEnabled)
            (Asleep[row], Rested[row], Skipped[row]) = (0, 0, Limits.UpdateInterval);
    }
}
