namespace CrowdCore;

/// <summary>An entry of a schedule. It is for everybody, unless it names one of an agent, a class and a team.</summary>
/// <param name="Action">By number.</param>
/// <param name="Start">
/// Seconds of the clock from midnight; or with no <see cref="Days"/>, from the start of day 0.
/// </param>
public sealed record AppointmentOptions(int Action, double Start)
{
    /// <summary>The one whom it is for.</summary>
    public AgentId Agent { get; init; }

    /// <summary>By number.</summary>
    public int Class { get; init; }

    /// <summary>A value of <see cref="Field.Team"/>.</summary>
    public int Team { get; init; }

    /// <summary>Seconds of the clock, up to a week; or zero for as long as the action takes.</summary>
    public double Duration { get; init; }

    /// <summary>By number, in the place of the action's own; or zero.</summary>
    public int Zone { get; init; }

    /// <summary>A bit for each day of the week on which it comes round, from Monday up; zero for once.</summary>
    public int Days { get; init; }

    /// <summary>1 to 200; or zero for 40 to 60, by each agent's diligence.</summary>
    public int Priority { get; init; }

    /// <summary>Seconds of the clock over which people's departures are spread.</summary>
    public double Spread { get; init; } = 30;

    /// <summary>Whether the start is when to set out, and not when to be there.</summary>
    public bool IsDeparture { get; init; }
}

/// <summary>An action that a host gives to agents.</summary>
/// <param name="Action">By number.</param>
public sealed record OrderOptions(int Action)
{
    /// <summary>1 to 200. Appointments have about 50, and reactions 90.</summary>
    public int Priority { get; init; } = 70;

    /// <summary>By number, in the place of the action's own; or zero.</summary>
    public int Zone { get; init; }

    /// <summary>The one to use, wherever the action can.</summary>
    public ObjectId Thing { get; init; }

    /// <summary>Or whom it is about.</summary>
    public AgentId Partner { get; init; }
}

/// <summary>Where a task stands.</summary>
public enum TaskState
{
    /// <summary>It has not begun.</summary>
    Queued = 0,

    /// <summary>It is the agent's present task.</summary>
    Running = 1,

    /// <summary>It has begun, and will go on.</summary>
    Preempted = 2,
}

/// <summary>A task in an agent's queue. It has the layout of <c>cc_task</c>.</summary>
/// <param name="Action">By number.</param>
/// <param name="Motive">Why it is there.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Priority">The highest goes first.</param>
/// <param name="Source">The handle of its appointment, or the number of its need or reaction; or zero.</param>
/// <param name="Subject">The handle of its partner, its object or its situation; or zero.</param>
public readonly record struct TaskInfo(
    int Action, Motive Motive, TaskState State, int Priority, ulong Source, ulong Subject);

/// <summary>An object as it is now.</summary>
/// <param name="Type">By number.</param>
/// <param name="Position">With its elevation.</param>
/// <param name="Heading">Radians.</param>
/// <param name="Owner">The only one who may use it, if any.</param>
/// <param name="Slots">How many may use it at once.</param>
/// <param name="People">Those who are bound for it, wait in its line or are in its slots.</param>
public readonly record struct ObjectInfo(
    int Type, Point Position, double Heading, AgentId Owner, int Slots, int People);
