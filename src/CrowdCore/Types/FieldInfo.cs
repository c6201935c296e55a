namespace CrowdCore;

/// <summary>Describes a <see cref="CrowdCore.Field"/>.</summary>
public sealed partial class FieldInfo
{
    private const double Far = Limits.Coordinate;
    private const double High = Limits.Elevation;

    private static readonly string[] Switches = ["auto", "off", "on"],
        Roles = ["none", "follower", "untrained_leader", "trained_leader"];

    // In the order of the ids.
    private static readonly FieldInfo[] Table =
    [
        new(Field.Position, "position", "m", -Far, Far) { Components = 2 },
        new(Field.Elevation, "elevation", "m", -High, High),
        new(Field.Velocity, "velocity", "m/s", -1000, 1000) { Components = 2 },
        new(Field.PreferredVelocity, "preferred_velocity", "m/s", -1000, 1000) { Components = 2 },
        new(Field.Radius, "radius", "m", 0.01, 50, 0.2),
        new(Field.Speed, "speed", "m/s", 0, 100, 1.38),
        new(Field.MaxSpeed, "max_speed", "m/s", 0, 100, 2),
        new(Field.Model, "model", "", 1, 4, 4)
        {
            Type = DataType.I32,
            ValueNames = ["", "orca", "hidac", "social_force", "pedvo"],
        },
        new(Field.MaxNeighbors, "max_neighbors", "", 0, Limits.Neighbors, 10) { Type = DataType.I32 },
        new(Field.NeighborDistance, "neighbor_distance", "m", 0, 1000, 5),
        new(Field.TimeHorizon, "time_horizon", "s", 0.01, 100, 2),
        new(Field.WallTimeHorizon, "wall_time_horizon", "s", 0.01, 10, 0.25),
        new(Field.UserData, "user_data", "", 0, ulong.MaxValue) { Type = DataType.U64 },
        new(Field.Goal, "goal", "m", -Far, Far) { Components = 2 },
        new(Field.GoalElevation, "goal_elevation", "m", -High, High),
        new(Field.Exit, "exit", "", 0, ulong.MaxValue) { Type = DataType.U64 },
        new(Field.ArrivalDistance, "arrival_distance", "m", 0, 1000, 0.1),
        new(Field.TravelState, "travel_state", "", 0, 3)
        {
            Type = DataType.I32,
            IsWritable = false,
            ValueNames = ["host_steered", "walking", "arrived", "unreachable"],
        },
        new(Field.Heading, "heading", "rad", -1000, 1000),
        new(Field.Filter, "filter", "", 0, Limits.Filters - 1) { Type = DataType.I32 },
        new(Field.Squeeze, "squeeze", "", 0, 0.9, 0.55),
        new(Field.Kinematic, "kinematic", "", 0, 1) { Type = DataType.I32 },
        new(Field.Paused, "paused", "", 0, 1) { Type = DataType.I32 },
        new(Field.Layers, "layers", "", 0, 65535, 1) { Type = DataType.I32 },
        new(Field.Avoids, "avoids", "", 0, 65535, 65535) { Type = DataType.I32 },
        new(Field.MaxAcceleration, "max_acceleration", "m/s²", 0, 1000),
        new(Field.MaxTurnRate, "max_turn_rate", "rad/s", 0, 1000),
        new(Field.Overhang, "overhang", "m", 0, 50),
        new(Field.Link, "link", "", 0, ulong.MaxValue) { Type = DataType.U64, IsWritable = false },
        new(Field.Follow, "follow", "", 0, ulong.MaxValue) { Type = DataType.U64 },
        new(Field.Route, "route", "", 0, ulong.MaxValue) { Type = DataType.U64 },
        new(Field.Waypoint, "waypoint", "", 0, Limits.Waypoints - 1) { Type = DataType.I32 },
        new(Field.Party, "party", "", 0, int.MaxValue) { Type = DataType.I32 },
        new(Field.Avoidance, "avoidance", "", 0, 10, 0.5),
        new(Field.PersonalSpace, "personal_space", "m", 0, 2, 0.06),
        new(Field.Side, "side", "", 0, 2, 1) { Type = DataType.I32, ValueNames = ["either", "right", "left"] },
        new(Field.Adapts, "adapts", "", 0, 1, 1) { Type = DataType.I32 },
        new(Field.StopTime, "stop_time", "s", 0, 60, 0.5),
        new(Field.WaitTime, "wait_time", "s", 0, 1000, 5),
        new(Field.WaitDistance, "wait_distance", "m", 0, 5, 0.07),
        new(Field.TimeGap, "time_gap", "s", 0.05, 10, 0.3),
        new(Field.Patience, "patience", "s", 0, 1000),
        new(Field.Halt, "halt", "", 0, 2)
        {
            Type = DataType.I32,
            IsWritable = false,
            ValueNames = ["none", "stopped", "waiting"],
        },
        new(Field.DensityAhead, "density_ahead", "1/m²", 0, 100) { IsWritable = false },
        new(Field.RelaxationTime, "relaxation_time", "s", 0.05, 10, 0.4),
        new(Field.ForceStrength, "force_strength", "m/s²", 0, 100, 5.4),
        new(Field.ForceRange, "force_range", "m", 0.02, 2, 0.31),
        new(Field.RearWeight, "rear_weight", "", 0, 1, 0.35),
        new(Field.Push, "push", "m", -1000, 1000) { Components = 2, IsWritable = false },
        new(Field.Balance, "balance", "m", 0, 10, 0.05),
        new(Field.Fallen, "fallen", "", 0, 1) { Type = DataType.I32 },
        new(Field.RiseTime, "rise_time", "s", 0, 1e6, 3),
        new(Field.Panic, "panic", "", 0, 1),
        new(Field.PanicProne, "panic_prone", "", 0, 1),
        new(Field.Susceptibility, "susceptibility", "", 0, 10),
        new(Field.Calming, "calming", "1/s", 0, 100, 0.02),
        new(Field.Communicates, "communicates", "", 0, 1) { Type = DataType.I32 },
        new(Field.PanicSpeed, "panic_speed", "m/s", 0, 100, 1.7),
        new(Field.UpSpeed, "up_speed", "m/s", 0, 100),
        new(Field.DownSpeed, "down_speed", "m/s", 0, 100),
        new(Field.Injury, "injury", "", 0, 1),
        new(Field.Priority, "priority", "", 0, 100),
        new(Field.DoorPriority, "door_priority", "", 0, 2) { Type = DataType.I32, ValueNames = Switches },
        new(Field.PriorityLead, "priority_lead", "m/s", 0, 100, 0.1),
        new(Field.SharesSlack, "shares_slack", "", 0, 1, 1) { Type = DataType.I32 },
        new(Field.DensityFilter, "density_filter", "", 0, 2) { Type = DataType.I32, ValueNames = Switches },
        new(Field.LaneFilter, "lane_filter", "", 0, 2) { Type = DataType.I32, ValueNames = Switches },
        new(Field.StrideFactor, "stride_factor", "", 0.1, 10, 1.57),
        new(Field.StrideBuffer, "stride_buffer", "", 0, 10, 0.82),
        new(Field.Height, "height", "m", 0.3, 3, 1.72),
        new(Field.SpeedLimit, "speed_limit", "m/s", 0, 100, 100) { IsWritable = false },
        new(Field.Density, "density", "1/m²", 0, 100) { IsWritable = false },
        new(Field.Wayportals, "wayportals", "", 0, 2) { Type = DataType.I32, ValueNames = Switches },
        new(Field.PortalLoss, "portal_loss", "", 0, 1, 0.1),
        new(Field.PortalLossSpeed, "portal_loss_speed", "m/s", 0, 100),
        new(Field.PortalDetour, "portal_detour", "", 1, 2, 1.01),
        new(Field.PortalCentering, "portal_centering", "", 0, 1),
        new(Field.ForceLaw, "force_law", "", 0, 1) { Type = DataType.I32, ValueNames = ["helbing", "zanlungo"] },
        new(Field.Aggression, "aggression", "", 0, 10),
        new(Field.Urgency, "urgency", "", 0, 1) { IsWritable = false },
        new(Field.ClaimsDoors, "claims_doors", "", 0, 1) { Type = DataType.I32 },
        new(Field.Trail, "trail", "", 0, int.MaxValue) { Type = DataType.I32 },
        new(Field.TrailLife, "trail_life", "s", 0.1, 60, 2),
        new(Field.Guardian, "guardian", "", 0, ulong.MaxValue) { Type = DataType.U64 },
        new(Field.GuardDistance, "guard_distance", "m", 0, 20, 2),
        new(Field.Leash, "leash", "m", 0, 1000),
        new(Field.State, "state", "", 0, 65535) { Type = DataType.I32 },
        new(Field.StateTime, "state_time", "s", 0, 1e9) { IsWritable = false },
        new(Field.PopulationClass, "population_class", "", 0, 65535) { Type = DataType.I32 },
        new(Field.Slot, "slot", "", 0, 65536) { Type = DataType.I32, IsWritable = false },
        new(Field.Variable0, "variable_0", "", -1e9, 1e9),
        new(Field.Variable1, "variable_1", "", -1e9, 1e9),
        new(Field.Variable2, "variable_2", "", -1e9, 1e9),
        new(Field.Variable3, "variable_3", "", -1e9, 1e9),
        new(Field.Variable4, "variable_4", "", -1e9, 1e9),
        new(Field.Variable5, "variable_5", "", -1e9, 1e9),
        new(Field.Variable6, "variable_6", "", -1e9, 1e9),
        new(Field.Variable7, "variable_7", "", -1e9, 1e9),
        new(Field.Role, "role", "", 0, 4) { Type = DataType.I32, ValueNames = [.. Roles, "by_personality"] },
        new(Field.ActingRole, "acting_role", "", 0, 3) { Type = DataType.I32, IsWritable = false, ValueNames = Roles },
        new(Field.KnownRoutes, "known_routes", "", 0, 16, 1) { Type = DataType.I32 },
        new(Field.Tells, "tells", "", 0, 2, 1) { Type = DataType.I32, ValueNames = ["nothing", "warnings", "routes"] },
        new(Field.Search, "search", "", 0, 1) { Type = DataType.I32, ValueNames = ["depth_first", "random"] },
        new(Field.Impatience, "impatience", "", 0, 100),
        new(Field.HeedsSigns, "heeds_signs", "", 0, 1, 1),
        new(Field.Room, "room", "", 0, int.MaxValue) { Type = DataType.I32, IsWritable = false },
        new(Field.Portal, "portal", "", 0, int.MaxValue) { Type = DataType.I32, IsWritable = false },
        new(Field.Reason, "reason", "", 0, 11)
        {
            Type = DataType.I32,
            IsWritable = false,
            ValueNames = [
                "none", "in_sight", "known_route", "detour", "congestion", "sign", "leader", "waiting", "exploring",
                "backtracking", "rechecking", "trapped",
            ],
        },
        new(Field.Leader, "leader", "", 0, ulong.MaxValue) { Type = DataType.U64, IsWritable = false },
        new(Field.ReactionTime, "reaction_time", "s", 0, 1e6),
        new(Field.Alert, "alert", "", 0, 2) { Type = DataType.I32, ValueNames = ["unaware", "reacting", "moving"] },
        .. MindFields(),
        .. RoutineFields(),
        new(Field.Gait, "gait", "", 0, Limits.Names) { Type = DataType.I32 },
        new(Field.Graph, "graph", "", 0, Limits.Names) { Type = DataType.I32 },
        new(Field.ClipDensity, "clip_density", "1/m²", 0, 100, 0.5),
        new(Field.Clip, "clip", "", 0, Limits.Names) { Type = DataType.I32, IsWritable = false },
        Named<MotionState>(Field.Motion, "motion", isWritable: false),
        new(Field.UpdateInterval, "update_interval", "steps", 1, Limits.UpdateInterval, 1) { Type = DataType.I32 },
        new(Field.SleepAfter, "sleep_after", "s", 0, Limits.SleepAfter),
        new(Field.Asleep, "asleep", "", 0, 1) { Type = DataType.I32, IsWritable = false },
    ];

    private FieldInfo(Field field, string name, string unit, double min, double max, double defaultValue = 0) =>
        (Field, Name, Unit, Min, Max, Default) = (field, name, unit, min, max, defaultValue);

    /// <summary>Every field, by rising id.</summary>
    public static IReadOnlyList<FieldInfo> All { get; } = Array.AsReadOnly(Table);

    /// <summary>The id.</summary>
    public Field Field { get; }

    /// <summary>The name in Python and in scenario files.</summary>
    public string Name { get; }

    /// <summary>The unit, or an empty string.</summary>
    public string Unit { get; }

    /// <summary>The type of its numbers. <see cref="DataType.F64"/> fields also take and give floats.</summary>
    public DataType Type { get; private init; } = DataType.F64;

    /// <summary>Numbers per agent.</summary>
    public int Components { get; private init; } = 1;

    /// <summary>Whether a host may write it.</summary>
    public bool IsWritable { get; private init; } = true;

    /// <summary>The least value of a component.</summary>
    public double Min { get; }

    /// <summary>The greatest value of a component.</summary>
    public double Max { get; }

    /// <summary>The value of each component when a spawn gives none.</summary>
    public double Default { get; }

    /// <summary>For an enumeration, the name of each value from zero up; otherwise empty.</summary>
    public IReadOnlyList<string> ValueNames { get; private init; } = [];

    /// <summary>The description of one field.</summary>
    public static FieldInfo Of(Field field) => (uint)(field - 1) < Table.Length
        ? Table[(int)field - 1]
        : throw Require.Invalid($"there is no field with id {(int)field}");

    /// <summary>Bytes per agent in a buffer of <paramref name="type"/>; refuses a type that does not suit.</summary>
    internal int SizeAs(DataType type) => type == Type || (type == DataType.F32 && Type == DataType.F64)
        ? Components * (type is DataType.F32 or DataType.I32 ? 4 : 8)
        : throw Require.Invalid($"{Name} holds {(Type == DataType.F64 ? "F64 or F32" : Type)} values, not {type}");
}
