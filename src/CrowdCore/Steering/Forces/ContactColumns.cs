using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>What a step has to report of an agent's body.</summary>
[Flags]
internal enum ContactNews
{
    None = 0,
    Pushed = 1,
    Fell = 2,
    Bottleneck = 4,
}

/// <summary>How agents are pushed, and what it takes to topple them.</summary>
internal sealed class ContactColumns(AgentTable table)
{
    /// <summary>A net overlap from this depth counts as a push, m.</summary>
    public const float PushDepth = 0.015f;

    /// <summary>A push counts as new after this long without one, s.</summary>
    public const float Respite = 1;

    public const float MaxTime = 1e6f;

    public Column<Float2> Push { get; } = table.Declare<Float2>(Field.Push, Layer.Contact);

    /// <summary>What is left of the respite, s.</summary>
    public Column<float> Shaken { get; } = table.Declare("shaken", Layer.Contact, 0f, 0, Respite);

    public Column<float> Balance { get; } = table.Declare<float>(Field.Balance, Layer.Contact);

    /// <summary>How long it has been pushed harder than its balance, s; -1 until it first has room to stand.</summary>
    public Column<float> Tottering { get; } = table.Declare("tottering", Layer.Contact, -1f, -1, MaxTime);

    public Column<float> RiseTime { get; } = table.Declare<float>(Field.RiseTime, Layer.Contact);

    /// <summary>How long it has lain with nobody near, s.</summary>
    public Column<float> Rising { get; } = table.Declare("rising", Layer.Contact, 0f, 0, MaxTime);

    /// <summary>A <see cref="ContactNews"/>, set in each step.</summary>
    public Column<int> News { get; } = table.Declare("contact_news", Layer.Contact, 0, isState: false);

    public bool IsEnabled => table.IsEnabled(Layer.Contact);
}
