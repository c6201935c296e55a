namespace CrowdCore;

/// <summary>What a name in a behaviour stands for. Each kind is numbered from 1, in the order of loading.</summary>
public enum NameKind
{
    /// <summary>Not a kind.</summary>
    None = 0,

    /// <summary>A value of <see cref="Field.State"/>: "behaviour.state", or a behaviour for its first state.</summary>
    State = 1,

    /// <summary>A value of <see cref="Field.PopulationClass"/>.</summary>
    Class = 2,

    /// <summary>For <see cref="World.SetSignal"/>.</summary>
    Signal = 3,

    /// <summary>A value of <see cref="Field.Action"/>.</summary>
    Action = 4,

    /// <summary>An entry of "objects", of which the world may hold any number.</summary>
    ObjectType = 5,

    /// <summary>An entry of "situations", of which the world may hold any number.</summary>
    Situation = 6,

    /// <summary>A value of <see cref="Field.Home"/>.</summary>
    Zone = 7,

    /// <summary>A value of <see cref="Field.Team"/>.</summary>
    Team = 8,

    /// <summary>The first has <see cref="Field.Need0"/>, unless it names another field.</summary>
    Need = 9,

    /// <summary>The source of a task whose motive is a reaction.</summary>
    Reaction = 10,

    /// <summary>A value of <see cref="Field.Move"/>.</summary>
    Move = 11,

    /// <summary>Of objects.</summary>
    Property = 12,

    /// <summary>For gaits and graphs to be made from.</summary>
    Clip = 13,

    /// <summary>A value of <see cref="Field.Gait"/>.</summary>
    Gait = 14,

    /// <summary>A value of <see cref="Field.Graph"/>.</summary>
    Graph = 15,
}
