namespace CrowdCore.Storage;

/// <summary>The one panic level, which every layer shares, and what it does to each agent.</summary>
internal sealed class PanicColumns(AgentTable table)
{
    public const float Threshold = 0.5f;

    public Column<float> Level { get; } = table.Declare<float>(Field.Panic, Layer.Panic);

    /// <summary>1 from the event that it panicked until the event that it calmed. Others see this.</summary>
    public Column<int> Shows { get; } = table.Declare("shows_panic", Layer.Panic, 0, 0, 1);

    public Column<float> Prone { get; } = table.Declare<float>(Field.PanicProne, Layer.Panic);

    public Column<float> Susceptibility { get; } = table.Declare<float>(Field.Susceptibility, Layer.Panic);

    public Column<float> Calming { get; } = table.Declare<float>(Field.Calming, Layer.Panic);

    public Column<int> Communicates { get; } = table.Declare<int>(Field.Communicates, Layer.Panic);

    public Column<float> Speed { get; } = table.Declare<float>(Field.PanicSpeed, Layer.Panic);

    public bool IsEnabled => table.IsEnabled(Layer.Panic);
}
