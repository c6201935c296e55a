namespace CrowdCore;

/// <summary>What happened.</summary>
public enum EventKind
{
    /// <summary>Never reported.</summary>
    None = 0,

    /// <summary>A source, the subject, made the agent.</summary>
    Spawned = 1,

    /// <summary>The agent reached its goal, and stays there.</summary>
    Arrived = 2,

    /// <summary>The agent touched its exit, the subject, and has been removed.</summary>
    Exited = 3,

    /// <summary>No path wide enough leads to the agent's destination. It goes as near as it can.</summary>
    Unreachable = 4,

    /// <summary>The agent has stepped onto a link, the subject.</summary>
    LinkStarted = 5,

    /// <summary>The agent has left a link, the subject.</summary>
    LinkEnded = 6,

    /// <summary>The agent has reached a point of its route, the subject.</summary>
    Waypoint = 7,

    /// <summary>The agent has got no further for 30 s. It keeps trying.</summary>
    Stuck = 8,

    /// <summary>Another agent, the subject, has begun to push the agent.</summary>
    Pushed = 9,

    /// <summary>The agent has been pushed over, most of all by the subject.</summary>
    Fell = 10,

    /// <summary>The agent has got up.</summary>
    Rose = 11,

    /// <summary>Its panic has risen above one half.</summary>
    Panicked = 12,

    /// <summary>Its panic has fallen to one half or less.</summary>
    Calmed = 13,

    /// <summary>A crowd has held the agent up for as long as its patience.</summary>
    Bottleneck = 14,

    /// <summary>
    /// The agent has entered a state, whose number is the subject; or with 0, has left its behaviour.
    /// </summary>
    StateEntered = 15,

    /// <summary>Its reaction time has run out, and it sets out.</summary>
    Reacted = 16,

    /// <summary>It has seen that a room, whose number is the subject, is hazardous.</summary>
    HazardSeen = 17,

    /// <summary>It has been told so.</summary>
    HazardHeard = 18,

    /// <summary>It has a mind, and its injury has reached 1.</summary>
    Died = 19,

    /// <summary>Its class has become the subject, a <see cref="MobKind"/>. One member reports it.</summary>
    MobChanged = 20,

    /// <summary>It has begun to perform an action, whose number is the subject.</summary>
    ActionStarted = 21,

    /// <summary>
    /// It has stopped performing an action. The low half of the subject is its number, and the high half an
    /// <see cref="ActionOutcome"/>.
    /// </summary>
    ActionEnded = 22,

    /// <summary>A whole task has left its queue, begun or not. The subject is as for the last.</summary>
    TaskEnded = 23,

    /// <summary>It has become a member of a situation, the subject.</summary>
    SituationEntered = 24,

    /// <summary>It is a member no longer.</summary>
    SituationLeft = 25,

    /// <summary>All its constraints have been solved.</summary>
    MotionPlanned = 26,

    /// <summary>It has met a constraint, whose number from 1 is the subject.</summary>
    ConstraintMet = 27,

    /// <summary>A constraint could not be met. The subject is a <see cref="MotionFailure"/>.</summary>
    MotionFailed = 28,
}

/// <summary>Something that happened during a step. It has the layout of <c>cc_event</c>.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Elevation">Of the agent, m.</param>
/// <param name="Step">The world's step count at the end of that step.</param>
/// <param name="Agent">To whom.</param>
/// <param name="UserData">The agent's <see cref="Field.UserData"/>.</param>
/// <param name="Subject">The handle of what else was involved, or zero.</param>
/// <param name="X">Of the agent, m.</param>
/// <param name="Y">Of the agent, m.</param>
public readonly record struct WorldEvent(
    EventKind Kind, float Elevation, long Step, AgentId Agent, ulong UserData, ulong Subject, double X, double Y);
