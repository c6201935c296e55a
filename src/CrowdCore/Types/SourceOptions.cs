namespace CrowdCore;

/// <summary>How a value varies from agent to agent.</summary>
public enum Distribution
{
    /// <summary>Always the mean.</summary>
    Constant = 0,

    /// <summary>Evenly between the minimum and the maximum.</summary>
    Uniform = 1,

    /// <summary>Normal, cut off at the minimum and the maximum.</summary>
    Normal = 2,

    /// <summary>
    /// The mean, for the slice of the population from the minimum to the maximum, both from 0 to 1. Others keep what
    /// they had. Each field slices the population in an order of its own.
    /// </summary>
    Segment = 3,
}

/// <summary>
/// The values that a one-number field takes in new agents. It has the layout of <c>cc_field_draw</c>.
/// </summary>
/// <param name="Field">A writable real or integer field, but not an elevation.</param>
/// <param name="Distribution">Says which of the numbers are used.</param>
/// <param name="Mean">In the field's unit.</param>
/// <param name="Deviation">The standard deviation before cutting off.</param>
/// <param name="Min">The least value.</param>
/// <param name="Max">The greatest value.</param>
public readonly record struct FieldDraw(
    Field Field, Distribution Distribution, double Mean, double Deviation = 0, double Min = 0, double Max = 0);

/// <summary>A region where agents appear at a steady rate. Those who find no room wait their turn.</summary>
/// <param name="Region">Where they appear.</param>
public sealed record SourceOptions(Outline Region)
{
    /// <summary>Agents per second.</summary>
    public double Rate { get; init; } = 1;

    /// <summary>How many in all; zero for no end.</summary>
    public long Count { get; init; }

    /// <summary>World time of the first agent, s. A time already past means now.</summary>
    public double Start { get; init; }

    /// <summary>Where they leave, if they have no <see cref="Goal"/>.</summary>
    public ExitId Exit { get; init; }

    /// <summary>Where they walk to, if they have no <see cref="Exit"/>.</summary>
    public Point? Goal { get; init; }

    /// <summary>What they follow, if they have neither.</summary>
    public RouteId Route { get; init; }

    /// <summary>Their settings, where not the defaults. Later draws win.</summary>
    public IReadOnlyList<FieldDraw> Fields { get; init; } = [];
}
