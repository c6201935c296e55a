namespace CrowdCore;

/// <summary>How an agent turns its preferred velocity into motion.</summary>
public enum SteeringModel
{
    /// <summary>Not a model.</summary>
    None = 0,

    /// <summary>Optimal reciprocal collision avoidance.</summary>
    Orca = 1,

    /// <summary>High-density autonomous crowds: people who queue, push and fall.</summary>
    Hidac = 2,

    /// <summary>Helbing's social forces, with body contact and friction.</summary>
    SocialForce = 3,

    /// <summary>Pedestrian velocity obstacles: ORCA, with every <see cref="Switch.Auto"/> on.</summary>
    Pedvo = 4,
}

/// <summary>Whether an agent uses one of PedVO's mechanisms.</summary>
public enum Switch
{
    /// <summary>On under <see cref="SteeringModel.Pedvo"/>, and off under the other models.</summary>
    Auto = 0,

    /// <summary>Off under every model.</summary>
    Off = 1,

    /// <summary>On under every model.</summary>
    On = 2,
}

/// <summary>How people repel each other under social forces.</summary>
public enum ForceLaw
{
    /// <summary>By the gap between them now.</summary>
    Helbing = 0,

    /// <summary>By the gap that they will have at the next close approach.</summary>
    Zanlungo = 1,
}

/// <summary>Where an agent is in its journey.</summary>
public enum TravelState
{
    /// <summary>No destination: it keeps the preferred velocity that the host wrote.</summary>
    HostSteered = 0,

    /// <summary>On its way.</summary>
    Walking = 1,

    /// <summary>It has reached its goal, and returns there if pushed away.</summary>
    Arrived = 2,

    /// <summary>It has no path. It goes as near as it can, and tries again when the world changes.</summary>
    Unreachable = 3,
}

/// <summary>Which way an agent turns for somebody straight ahead.</summary>
public enum PassingSide
{
    /// <summary>Whichever way is shorter.</summary>
    Either = 0,

    /// <summary>It keeps right.</summary>
    Right = 1,

    /// <summary>It keeps left.</summary>
    Left = 2,
}

/// <summary>Why an agent that wants to walk stands still.</summary>
public enum HaltReason
{
    /// <summary>It does not.</summary>
    None = 0,

    /// <summary>It has been pushed back.</summary>
    Stopped = 1,

    /// <summary>It stands behind somebody.</summary>
    Waiting = 2,
}
