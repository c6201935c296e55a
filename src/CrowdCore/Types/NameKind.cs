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
}
