namespace CrowdCore;

/// <summary>Names an incident, until it is called off or 5 s after it ends.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct IncidentId(ulong Value);

/// <summary>What an agent makes of something. Each number is from -1 to 1, and 0 if it does not apply.</summary>
public readonly record struct Appraisal
{
    /// <summary>How desirable it is.</summary>
    public double Goal { get; init; }

    /// <summary>For whom, and whether it has happened.</summary>
    public Bearing Bearing { get; init; }

    /// <summary>How praiseworthy the deed is.</summary>
    public double Standard { get; init; }

    /// <summary>For pride and shame, in place of admiration and reproach.</summary>
    public bool IsOwnDeed { get; init; }

    /// <summary>How appealing the thing is.</summary>
    public double Attitude { get; init; }

    internal void Validate()
    {
        Require.InRange(Goal, -1, 1, "goal");
        Require.InRange((int)Bearing, 0, (int)Bearing.Foe, "bearing");
        Require.InRange(Standard, -1, 1, "standard");
        Require.InRange(Attitude, -1, 1, "attitude");
    }
}

/// <summary>Something that happens at a place. It reaches only those with a <see cref="Field.Mind"/>.</summary>
/// <param name="Center">On the floor.</param>
public sealed record IncidentOptions(Point Center)
{
    /// <summary>How far it reaches, m.</summary>
    public double Distance { get; init; } = 10;

    /// <summary>Whether walls and closed doors shield from it.</summary>
    public bool MustBeSeen { get; init; }

    /// <summary>In world time, s. A time already past means now.</summary>
    public double Start { get; init; }

    /// <summary>In s; 0 until it is removed.</summary>
    public double Duration { get; init; }

    /// <summary>What <see cref="Field.IncidentKind"/> reads, 1 to 65535.</summary>
    public int Kind { get; init; } = 1;

    /// <summary>-1 drives people away and 1 draws them, whatever their plans. Of several, the highest draws.</summary>
    public double Attraction { get; init; }

    /// <summary>Those whom it draws stop this near, m.</summary>
    public double ArrivalDistance { get; init; } = 2;

    /// <summary>The dose of harm at its centre as it begins. It falls to none at its distance.</summary>
    public double Blast { get; init; }

    /// <summary>The same for each second.</summary>
    public double Harm { get; init; }

    /// <summary>What those whom it reaches make of it.</summary>
    public Appraisal Appraisal { get; init; }
}
