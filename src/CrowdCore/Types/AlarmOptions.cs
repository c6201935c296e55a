namespace CrowdCore;

/// <summary>
/// Raises the panic of those it reaches to their <see cref="Field.PanicProne"/>, and starts their reaction times.
/// </summary>
public sealed record AlarmOptions
{
    /// <summary>On the floor; null to reach everybody.</summary>
    public Point? Center { get; init; }

    /// <summary>How far from the centre it reaches, m.</summary>
    public double Distance { get; init; } = 10;

    /// <summary>Whether walls and closed doors hide it.</summary>
    public bool MustBeSeen { get; init; }

    /// <summary>In world time, s. A time already past means now.</summary>
    public double Start { get; init; }

    /// <summary>In s. It lasts for one step at least.</summary>
    public double Duration { get; init; }
}
