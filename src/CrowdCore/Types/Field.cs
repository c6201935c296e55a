namespace CrowdCore;

/// <summary>A property of an agent. <see cref="FieldInfo"/> gives each one's type, unit, range and default.</summary>
public enum Field
{
    /// <summary>Not a field.</summary>
    None = 0,

    /// <summary>Centre of the body. Writing it teleports.</summary>
    Position = 1,

    /// <summary>Height of the floor underfoot. Written with a position, it names the floor.</summary>
    Elevation = 2,

    /// <summary>Velocity in the last step.</summary>
    Velocity = 3,

    /// <summary>Velocity wanted before avoidance. Writing it drops the destination: the host steers.</summary>
    PreferredVelocity = 4,

    /// <summary>Radius of the body.</summary>
    Radius = 5,

    /// <summary>Preferred speed towards a destination.</summary>
    Speed = 6,

    /// <summary>Speed never exceeded.</summary>
    MaxSpeed = 7,

    /// <summary>A <see cref="SteeringModel"/>.</summary>
    Model = 8,

    /// <summary>How many of the nearest agents are avoided.</summary>
    MaxNeighbors = 9,

    /// <summary>Centre distance beyond which agents are ignored.</summary>
    NeighborDistance = 10,

    /// <summary>How far ahead collisions with agents are avoided.</summary>
    TimeHorizon = 11,

    /// <summary>How far ahead collisions with walls are avoided; at least a step is used.</summary>
    WallTimeHorizon = 12,

    /// <summary>The host's own value, repeated in events.</summary>
    UserData = 13,

    /// <summary>Point to walk to. For an agent with an exit, reads as the point of the exit it aims at.</summary>
    Goal = 14,

    /// <summary>Height of the goal's floor. Written with a goal, it names the floor.</summary>
    GoalElevation = 15,

    /// <summary>Exit to leave by, or <see cref="ExitId.Nearest"/>. Zero drops the destination.</summary>
    Exit = 16,

    /// <summary>Gap between the body and the goal that counts as arrival.</summary>
    ArrivalDistance = 17,

    /// <summary>A <see cref="TravelState"/>.</summary>
    TravelState = 18,

    /// <summary>
    /// Where the body faces, anticlockwise from the x axis. It follows the direction of travel smoothly.
    /// </summary>
    Heading = 19,

    /// <summary>Whose area costs its routes use.</summary>
    Filter = 20,

    /// <summary>The share of its radius that it gives up to pass somebody where nothing else helps.</summary>
    Squeeze = 21,

    /// <summary>1 for a body that moves by the velocity the host writes, through anything. Others avoid it.</summary>
    Kinematic = 22,

    /// <summary>1 to stand fast and keep the destination.</summary>
    Paused = 23,

    /// <summary>A bit for each avoidance layer that it is in.</summary>
    Layers = 24,

    /// <summary>A bit for each layer whose agents it avoids.</summary>
    Avoids = 25,

    /// <summary>Limits changes of velocity; zero for none.</summary>
    MaxAcceleration = 26,

    /// <summary>Limits changes of heading, and makes it walk where it faces; zero for none.</summary>
    MaxTurnRate = 27,

    /// <summary>How far the body may reach over the floor's edge: the radius that the mesh was baked with.</summary>
    Overhang = 28,

    /// <summary>The link that it is crossing, or zero.</summary>
    Link = 29,

    /// <summary>Another agent to keep near. Zero drops the destination.</summary>
    Follow = 30,

    /// <summary>Waypoints to visit. Zero drops the destination.</summary>
    Route = 31,

    /// <summary>The point of its route that it is bound for, from zero.</summary>
    Waypoint = 32,

    /// <summary>Agents with one number, other than zero, walk together and wait for each other.</summary>
    Party = 33,
}

/// <summary>How an agent turns its preferred velocity into motion.</summary>
public enum SteeringModel
{
    /// <summary>Not a model.</summary>
    None = 0,

    /// <summary>Optimal reciprocal collision avoidance.</summary>
    Orca = 1,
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

/// <summary>The type of the numbers in a buffer.</summary>
public enum DataType
{
    /// <summary>Not a type.</summary>
    None = 0,

    /// <summary><see cref="double"/>, for real fields.</summary>
    F64 = 1,

    /// <summary><see cref="float"/>, for real fields.</summary>
    F32 = 2,

    /// <summary><see cref="int"/>, for counts and enumerations.</summary>
    I32 = 3,

    /// <summary><see cref="ulong"/>, for handles and user data.</summary>
    U64 = 4,
}
