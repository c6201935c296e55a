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

    /// <summary>HiDAC: how strongly it steers round people, and so how wide it queues.</summary>
    Avoidance = 34,

    /// <summary>HiDAC: the gap within which others push it. Those with less push those with more.</summary>
    PersonalSpace = 35,

    /// <summary>HiDAC: a <see cref="PassingSide"/>.</summary>
    Side = 36,

    /// <summary>HiDAC: 1 to look less far and keep less to its side as the crowd thickens.</summary>
    Adapts = 37,

    /// <summary>HiDAC: the longest that it stops for when pushed back; zero never stops.</summary>
    StopTime = 38,

    /// <summary>HiDAC: how long it stands behind somebody before it edges on; zero never waits.</summary>
    WaitTime = 39,

    /// <summary>HiDAC: the gap at which it stands behind somebody.</summary>
    WaitDistance = 40,

    /// <summary>HiDAC: how far it walks behind somebody, beyond its waiting distance.</summary>
    TimeGap = 41,

    /// <summary>HiDAC: how long a crowd holds it up before it reports a bottleneck; zero never does.</summary>
    Patience = 42,

    /// <summary>HiDAC: a <see cref="HaltReason"/>.</summary>
    Halt = 43,

    /// <summary>HiDAC: the density that it sees within 2 m.</summary>
    DensityAhead = 44,

    /// <summary>Social forces: how soon it regains its preferred velocity.</summary>
    RelaxationTime = 45,

    /// <summary>Social forces: the repulsion that it feels from somebody whom it just touches.</summary>
    ForceStrength = 46,

    /// <summary>Social forces: the gap over which repulsion falls by a factor of e.</summary>
    ForceRange = 47,

    /// <summary>Social forces: the share of repulsion that it feels from behind.</summary>
    RearWeight = 48,

    /// <summary>HiDAC and social forces: the vector sum of how far others pressed into it in the last step.</summary>
    Push = 49,

    /// <summary>The one-sided push that topples it; zero never falls.</summary>
    Balance = 50,

    /// <summary>1 while it lies on the floor.</summary>
    Fallen = 51,

    /// <summary>How long the space round it must be clear before it gets up.</summary>
    RiseTime = 52,

    /// <summary>It panics above one half.</summary>
    Panic = 53,

    /// <summary>The level to which an alarm raises its panic.</summary>
    PanicProne = 54,

    /// <summary>How fast it catches panic; 1 is usual for those who do.</summary>
    Susceptibility = 55,

    /// <summary>How fast its panic fades while nothing feeds it.</summary>
    Calming = 56,

    /// <summary>1 if its panic is heard, and not only seen.</summary>
    Communicates = 57,

    /// <summary>Takes the place of its speed while it panics.</summary>
    PanicSpeed = 58,

    /// <summary>Takes the place of its speed up stairs; zero for the model's own.</summary>
    UpSpeed = 59,

    /// <summary>The same, down stairs.</summary>
    DownSpeed = 60,

    /// <summary>The share of its speed that it has lost.</summary>
    Injury = 61,

    /// <summary>Right of way: one more than another agent's is all of it.</summary>
    Priority = 62,

    /// <summary>
    /// A <see cref="CrowdCore.Switch"/>: whether right of way grows with the time spent at a doorway.
    /// </summary>
    DoorPriority = 63,

    /// <summary>How far from its velocity, towards its wish, its right of way reaches.</summary>
    PriorityLead = 64,

    /// <summary>1 if right of way does not count where no collision is in sight.</summary>
    SharesSlack = 65,

    /// <summary>A <see cref="CrowdCore.Switch"/>: whether it slows to the room that it has for a stride.</summary>
    DensityFilter = 66,

    /// <summary>
    /// A <see cref="CrowdCore.Switch"/>: whether it keeps to its side when people come the other way.
    /// </summary>
    LaneFilter = 67,

    /// <summary>Density filter: the more, the shorter its strides at one speed.</summary>
    StrideFactor = 68,

    /// <summary>Density filter: the room that it wants beyond a stride, in strides.</summary>
    StrideBuffer = 69,

    /// <summary>Density filter: taller people take longer strides.</summary>
    Height = 70,

    /// <summary>What the density filter allowed in the last step.</summary>
    SpeedLimit = 71,

    /// <summary>People per square metre round it, from the ten nearest.</summary>
    Density = 72,

    /// <summary>A <see cref="CrowdCore.Switch"/>: whether it aims at a whole opening, and not at a point.</summary>
    Wayportals = 73,

    /// <summary>Wayportals: the share of its speed that bounds the width of its aim.</summary>
    PortalLoss = 74,

    /// <summary>Wayportals: the same as a speed. The greater counts.</summary>
    PortalLossSpeed = 75,

    /// <summary>Wayportals: the path ratio that widens its aim at a far opening.</summary>
    PortalDetour = 76,

    /// <summary>Wayportals: 0 prefers the shortest way, and 1 the middle.</summary>
    PortalCentering = 77,

    /// <summary>A <see cref="CrowdCore.ForceLaw"/>: which social force it feels.</summary>
    ForceLaw = 78,

    /// <summary>The size of the room that it claims ahead when held up; 1 is usual.</summary>
    Aggression = 79,

    /// <summary>How much an aggressive agent is held up.</summary>
    Urgency = 80,

    /// <summary>1 to keep its next doorway clear of those with less priority.</summary>
    ClaimsDoors = 81,

    /// <summary>Other than 0, it leaves a trail that only the same number crosses.</summary>
    Trail = 82,

    /// <summary>How long its trail lasts.</summary>
    TrailLife = 83,

    /// <summary>Another agent, who shields it and keeps it near; or 0.</summary>
    Guardian = 84,

    /// <summary>Strangers who approach within this are kept off by its guardian.</summary>
    GuardDistance = 85,

    /// <summary>How far its guardian lets it stray; 0 for any distance.</summary>
    Leash = 86,

    /// <summary>Its state in a behaviour, or 0. Writing it enters that state.</summary>
    State = 87,

    /// <summary>How long it has been in its state.</summary>
    StateTime = 88,

    /// <summary>Its class, or 0. Writing it draws the fields of that class.</summary>
    PopulationClass = 89,

    /// <summary>The slot that it holds at a station, from 1; or 0.</summary>
    Slot = 90,

    /// <summary>The first variable of its behaviour.</summary>
    Variable0 = 91,

    /// <summary>The second variable of its behaviour.</summary>
    Variable1 = 92,

    /// <summary>The third variable of its behaviour.</summary>
    Variable2 = 93,

    /// <summary>The fourth variable of its behaviour.</summary>
    Variable3 = 94,

    /// <summary>The fifth variable of its behaviour.</summary>
    Variable4 = 95,

    /// <summary>The sixth variable of its behaviour.</summary>
    Variable5 = 96,

    /// <summary>The seventh variable of its behaviour.</summary>
    Variable6 = 97,

    /// <summary>The eighth variable of its behaviour.</summary>
    Variable7 = 98,

    /// <summary>A <see cref="CrowdCore.Role"/>: how it finds its way.</summary>
    Role = 99,

    /// <summary>The role that panic has left it.</summary>
    ActingRole = 100,

    /// <summary>How many exits, the nearest first, it knows a route to when it is sent.</summary>
    KnownRoutes = 101,

    /// <summary>A <see cref="Telling"/>.</summary>
    Tells = 102,

    /// <summary>A <see cref="SearchMethod"/>.</summary>
    Search = 103,

    /// <summary>What a second in a queue is worth to it, in seconds of walking.</summary>
    Impatience = 104,

    /// <summary>The chance that it notices a sign.</summary>
    HeedsSigns = 105,

    /// <summary>The room that it was in at the last step's start; 0 without a role.</summary>
    Room = 106,

    /// <summary>The portal that it has chosen, or 0.</summary>
    Portal = 107,

    /// <summary>A <see cref="CrowdCore.Reason"/>: why it chose that.</summary>
    Reason = 108,

    /// <summary>The agent that it copies, or 0.</summary>
    Leader = 109,

    /// <summary>Above 0, it sets out only this long after an alarm or news of a hazard.</summary>
    ReactionTime = 110,

    /// <summary>An <see cref="AlertState"/>.</summary>
    Alert = 111,

    /// <summary>1 if it feels. Writing any field below sets it.</summary>
    Mind = 112,

    /// <summary>A trait: curious, and informed.</summary>
    Openness = 113,

    /// <summary>A trait: orderly, and patient.</summary>
    Conscientiousness = 114,

    /// <summary>A trait: brisk, talkative and assertive.</summary>
    Extroversion = 115,

    /// <summary>A trait: tolerant, and no pusher.</summary>
    Agreeableness = 116,

    /// <summary>A trait: quick to panic.</summary>
    Neuroticism = 117,

    /// <summary>A <see cref="CrowdCore.Sex"/>: it weighs traits for empathy.</summary>
    Sex = 118,

    /// <summary>A <see cref="CrowdCore.MoodMatrix"/>: it weighs traits for the resting mood.</summary>
    MoodMatrix = 119,

    /// <summary>It pushes if the mean of extroversion and disagreeableness reaches this.</summary>
    PushThreshold = 120,

    /// <summary>1 if its traits make it push.</summary>
    Pushes = 121,

    /// <summary>How readily it catches emotions; 0 for never.</summary>
    Empathy = 122,

    /// <summary>How many things it wants to see, for behaviours to count down.</summary>
    Curiosity = 123,

    /// <summary>How many moments in ten it gestures in.</summary>
    Gesturing = 124,

    /// <summary>The rate at which its emotions fade.</summary>
    EmotionDecay = 125,

    /// <summary>The rate at which its mood returns to rest.</summary>
    MoodDecay = 126,

    /// <summary>The median dose of harm that kills it.</summary>
    Toughness = 127,

    /// <summary>Approval of another's deed.</summary>
    Admiration = 128,

    /// <summary>Distress with reproach.</summary>
    Anger = 129,

    /// <summary>A hope that came to nothing.</summary>
    Disappointment = 130,

    /// <summary>Something bad has happened to it.</summary>
    Distress = 131,

    /// <summary>Something bad may happen.</summary>
    Fear = 132,

    /// <summary>What it feared has happened.</summary>
    FearsConfirmed = 133,

    /// <summary>Something bad has happened to a foe.</summary>
    Gloating = 134,

    /// <summary>Joy with pride.</summary>
    Gratification = 135,

    /// <summary>Joy with admiration.</summary>
    Gratitude = 136,

    /// <summary>Something good has happened to a friend.</summary>
    HappyFor = 137,

    /// <summary>Dislike of a thing or a person.</summary>
    Hate = 138,

    /// <summary>Something good may happen.</summary>
    Hope = 139,

    /// <summary>Something good has happened to it.</summary>
    Joy = 140,

    /// <summary>Liking for a thing or a person.</summary>
    Love = 141,

    /// <summary>Something bad has happened to a friend.</summary>
    Pity = 142,

    /// <summary>Approval of its own deed.</summary>
    Pride = 143,

    /// <summary>A fear that came to nothing.</summary>
    Relief = 144,

    /// <summary>Distress with shame.</summary>
    Remorse = 145,

    /// <summary>Disapproval of another's deed.</summary>
    Reproach = 146,

    /// <summary>Something good has happened to a foe.</summary>
    Resentment = 147,

    /// <summary>What it hoped for has happened.</summary>
    Satisfaction = 148,

    /// <summary>Disapproval of its own deed.</summary>
    Shame = 149,

    /// <summary>An <see cref="CrowdCore.Emotion"/>: the strongest.</summary>
    Emotion = 150,

    /// <summary>How strong that is.</summary>
    EmotionIntensity = 151,

    /// <summary>An axis of its mood.</summary>
    Pleasure = 152,

    /// <summary>An axis of its mood.</summary>
    Arousal = 153,

    /// <summary>An axis of its mood.</summary>
    Dominance = 154,

    /// <summary>A <see cref="CrowdCore.Mood"/>: the octant of those three.</summary>
    Mood = 155,

    /// <summary>An <see cref="CrowdCore.Expression"/>: its face.</summary>
    Expression = 156,

    /// <summary>A <see cref="CrowdCore.Posture"/>: how it holds itself.</summary>
    Posture = 157,

    /// <summary>A <see cref="CrowdCore.Gesture"/>: what it does.</summary>
    Gesture = 158,

    /// <summary>1 while its injury is 1.</summary>
    Dead = 159,

    /// <summary>The kind of the incident that matters most to it, or 0.</summary>
    IncidentKind = 160,

    /// <summary>A <see cref="CrowdCore.MobKind"/>: what its class has become.</summary>
    Mob = 161,

    /// <summary>The share of its class that makes a mob; the mean counts.</summary>
    MobThreshold = 162,

    /// <summary>It rises with fear and anger.</summary>
    Adrenaline = 163,

    /// <summary>It rises while it hurries, and slows it.</summary>
    Fatigue = 164,

    /// <summary>It fills in six hours.</summary>
    Hunger = 165,

    /// <summary>It fills in three hours.</summary>
    Thirst = 166,

    /// <summary>Multiplies the rates of fatigue, hunger, thirst and needs.</summary>
    Metabolism = 167,

    /// <summary>It rises with fear and injury.</summary>
    NeedSafety = 168,

    /// <summary>It fills in twelve hours, and actions empty it.</summary>
    NeedBelonging = 169,

    /// <summary>It fills in twelve hours, and actions empty it.</summary>
    NeedEsteem = 170,

    /// <summary>It fills in twelve hours, and actions empty it.</summary>
    NeedFulfillment = 171,

    /// <summary>From adrenaline, injury, fatigue, hunger and thirst.</summary>
    Stress = 172,

    /// <summary>A <see cref="CrowdCore.Coping"/>: the band of its stress.</summary>
    Coping = 173,

    /// <summary>What its last choice among affordances was worth.</summary>
    Utility = 174,

    /// <summary>Read only: the action that it is going to or performing, by number; 0 for none.</summary>
    Action = 175,

    /// <summary>Read only: the whole action of which that is a part.</summary>
    Task = 176,

    /// <summary>Read only: how far that action has got.</summary>
    ActionPhase = 177,

    /// <summary>Read only: why it has that task.</summary>
    Motive = 178,

    /// <summary>Read only: how its last task ended.</summary>
    Outcome = 179,

    /// <summary>Read only: the object that it holds or waits in line for, or 0.</summary>
    HeldObject = 180,

    /// <summary>Read only: the agent that its task is about, or 0.</summary>
    Partner = 181,

    /// <summary>Those with one number, other than 0, share a schedule and know each other.</summary>
    Team = 182,

    /// <summary>The zone where it belongs, by number; 0 for none.</summary>
    Home = 183,

    /// <summary>From 0 to 1: how far it puts its schedule before its needs.</summary>
    Diligence = 184,

    /// <summary>Read only: 1 while an action has taken it out of the scene. Do not draw it.</summary>
    Away = 185,

    /// <summary>Read only: the move that a situation has it make, by number; 0 for none.</summary>
    Move = 186,

    /// <summary>From 0 to 1: the urgency of the first need that was loaded.</summary>
    Need0 = 187,

    /// <summary>From 0 to 1: the urgency of the second need that was loaded.</summary>
    Need1 = 188,

    /// <summary>From 0 to 1: the urgency of the third need that was loaded.</summary>
    Need2 = 189,

    /// <summary>From 0 to 1: the urgency of the fourth need that was loaded.</summary>
    Need3 = 190,

    /// <summary>From 0 to 1: the urgency of the fifth need that was loaded.</summary>
    Need4 = 191,

    /// <summary>From 0 to 1: the urgency of the sixth need that was loaded.</summary>
    Need5 = 192,

    /// <summary>From 0 to 1: the urgency of the seventh need that was loaded.</summary>
    Need6 = 193,

    /// <summary>From 0 to 1: the urgency of the eighth need that was loaded.</summary>
    Need7 = 194,

    /// <summary>The gait that poses it as it is steered, or 0 for none. Number 1 is our own walk.</summary>
    Gait = 195,

    /// <summary>The motion graph whose clips move it where there is room, or 0 for none. Number 1 is our own.</summary>
    Graph = 196,

    /// <summary>Above this many people per m² about it, it leaves its clips for steering.</summary>
    ClipDensity = 197,

    /// <summary>The edge of its graph that it plays, or 0 while it is steered.</summary>
    Clip = 198,

    /// <summary>A <see cref="MotionState"/>.</summary>
    Motion = 199,

    /// <summary>It aims and steers once in so many steps, 1 to 16, and coasts in between.</summary>
    UpdateInterval = 200,

    /// <summary>Seconds of standing with nowhere to go, after which it sleeps; 0 for never.</summary>
    SleepAfter = 201,

    /// <summary>1 until it is sent, moved or disturbed.</summary>
    Asleep = 202,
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
