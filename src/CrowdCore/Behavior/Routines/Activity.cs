namespace CrowdCore.Behavior;

/// <summary>How an action is made of others.</summary>
internal enum Form
{
    Simple,
    Steps,
    OneOf,
    Cases,
}

/// <summary>
/// An entry of "actions": the uninstantiated PAR of Pelechano, Allbeck and Badler, "Virtual Crowds".
/// </summary>
internal sealed class Activity(int number)
{
    public const double MaxDuration = 1e6;

    /// <summary>From 1.</summary>
    public int Number { get; } = number;
    public Form Form { get; set; }

    /// <summary>Its preparations, and then its parts.</summary>
    public Activity[] Children { get; set; } = [];

    /// <summary>For each preparation, what makes it needless.</summary>
    public Condition[] Prepared { get; set; } = [];

    /// <summary>For each part, the running sum of the weights or its condition, as the form has it.</summary>
    public double[] SharesUpTo { get; set; } = [];
    public Condition[] Cases { get; set; } = [];

    public Condition? If { get; set; }
    public Condition? Until { get; set; }
    public Condition? FailIf { get; set; }
    public Condition? While { get; set; }

    /// <summary>It goes to the first of these, and keeps the rest from others.</summary>
    public Wanted[] Uses { get; set; } = [];
    public Zone? Zone { get; set; }
    public bool IsAtHome { get; set; }
    public Destination? Destination { get; set; }

    /// <summary>Null if none is given.</summary>
    public FieldDraw[]? Duration { get; set; }
    public bool IsOpenEnded { get; set; }

    /// <summary>A guess for planning, s.</summary>
    public double UsualSeconds { get; set; }

    /// <summary>How long it waits for an object, s.</summary>
    public double Patience { get; set; }

    public Deed[] Do { get; set; } = [];
    public Deed[] Then { get; set; } = [];
    public Loan Loan { get; set; } = Loan.None;

    /// <summary>Performed on the spot, at the same time.</summary>
    public Activity[] Sides { get; set; } = [];
    public bool EndsWithFirst { get; set; }
    public bool IsAway { get; set; }

    /// <summary>The node that one with a motion graph performs it in.</summary>
    public string? Pose { get; set; }

    /// <summary>Keys its duration, its choice of a part, and its place in a zone.</summary>
    public Part Part { get; set; }

    /// <summary>Whether it may end for a cause that nothing announces.</summary>
    public bool NeedsWatching { get; set; }

    public Zone? ZoneOf(Scene scene, int row) =>
        IsAtHome ? scene.Script.Zones.Numbered(scene.Social.Home[row]) : Zone;

    /// <summary>An index among its children, or -1 if no case holds.</summary>
    public int FirstPart(Scene scene, int row)
    {
        if (Form == Form.OneOf && Part.Random(scene, row) is var random)
            return Prepared.Length + Part.Pick(ref random, SharesUpTo);
        for (int nth = 0; nth < Cases.Length; nth++)
        {
            if (Cases[nth].Holds(scene, row))
                return Prepared.Length + nth;
        }
        return Form == Form.Steps ? Prepared.Length : -1;
    }

    /// <summary>In steps, for this round: at least one, or <see cref="int.MaxValue"/> for no end.</summary>
    public int DrawLength(Scene scene, int row, bool fillsAppointment) => Duration is null
        ? IsOpenEnded || Until is not null || fillsAppointment ? int.MaxValue : 1
        : (int)Math.Max(scene.Clock.StepsIn(After.Draw(scene, Duration, Part.Occasion(scene, row))), 1);
}

/// <summary>A field that rises by the clock, and the action that empties it.</summary>
internal sealed class Need(int number)
{
    /// <summary>From 1.</summary>
    public int Number { get; } = number;
    public Field Field { get; init; }

    /// <summary>Per second of the clock.</summary>
    public double Rate { get; init; }

    /// <summary>Below this it is dormant.</summary>
    public double Threshold { get; init; }
    public Activity Action { get; set; } = null!;
}

/// <summary>A rule that interrupts. It has a condition, or somebody whom the agent must see, or both.</summary>
internal sealed class Reaction(int number)
{
    /// <summary>From 1.</summary>
    public int Number { get; } = number;
    public Condition? If { get; set; }
    public Company? Company { get; set; }
    public Activity Action { get; set; } = null!;
    public int Priority { get; set; }

    /// <summary>How long its cause must have been gone before it can fire again, s.</summary>
    public double Pause { get; set; }
}

/// <summary>What a class does with its day, beside its schedule.</summary>
internal sealed class Routine
{
    public static Routine None { get; } = new();

    public Activity? Default { get; init; }

    /// <summary>Each with what its rate is multiplied by.</summary>
    public (Need Need, double Factor)[] Needs { get; init; } = [];
    public Reaction[] Reactions { get; init; } = [];

    /// <summary>Null to leave its members' destinations to others.</summary>
    public Destination? InPanic { get; init; }
    public double Status { get; init; }
}
