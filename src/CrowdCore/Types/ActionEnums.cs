namespace CrowdCore;

/// <summary>How far the action of an agent has got.</summary>
public enum ActionPhase
{
    /// <summary>It has no action.</summary>
    None = 0,

    /// <summary>It is away, and waits for room to come back.</summary>
    Returning = 1,

    /// <summary>It waits for an object, or goes to wait in its line.</summary>
    Queueing = 2,

    /// <summary>It is on its way.</summary>
    Going = 3,

    /// <summary>It is there, and waits for the appointed time.</summary>
    Early = 4,

    /// <summary>Between the events that the action started and that it ended.</summary>
    Performing = 5,
}

/// <summary>Why an agent has a task.</summary>
public enum Motive
{
    /// <summary>It has none.</summary>
    None = 0,

    /// <summary>It has nothing else to do.</summary>
    Default = 1,

    /// <summary>An appointment.</summary>
    Schedule = 2,

    /// <summary>A need.</summary>
    Need = 3,

    /// <summary>A reaction.</summary>
    Reaction = 4,

    /// <summary>The host, or an "act" in some behaviour.</summary>
    Order = 5,

    /// <summary>It chose among what a situation offers.</summary>
    Situation = 6,
}

/// <summary>How an action or a task ended.</summary>
public enum ActionOutcome
{
    /// <summary>None has.</summary>
    None = 0,

    /// <summary>It ran its course, or its aim was met.</summary>
    Completed = 1,

    /// <summary>Something more pressing came.</summary>
    Preempted = 2,

    /// <summary>The host called it off, or the agent died.</summary>
    Cancelled = 3,

    /// <summary>Its time passed before it was performed.</summary>
    Lapsed = 4,

    /// <summary>Its "if" did not hold, or none of its cases.</summary>
    Inapplicable = 5,

    /// <summary>A preparation ended, and did not bring about its condition.</summary>
    Unprepared = 6,

    /// <summary>There is no suitable object.</summary>
    NoObject = 7,

    /// <summary>Every suitable object stayed taken for as long as its patience.</summary>
    Busy = 8,

    /// <summary>No path leads there.</summary>
    Unreachable = 9,

    /// <summary>Its object was moved or removed, or no longer suits. It looks for another.</summary>
    ObjectLost = 10,

    /// <summary>Its "fail_if" held.</summary>
    Failed = 11,
}
