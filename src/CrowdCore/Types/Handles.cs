namespace CrowdCore;

/// <summary>Names an agent until it is removed. The default value names none.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct AgentId(ulong Value);

/// <summary>Names a floor, a mesh, an obstacle, a wall, an area or a door.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct ShapeId(ulong Value);

/// <summary>Names an exit.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct ExitId(ulong Value)
{
    /// <summary>As a destination: whichever exit is the shortest walk away.</summary>
    public static ExitId Nearest => new(1);
}

/// <summary>Names a source.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct SourceId(ulong Value);

/// <summary>Names a link.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct LinkId(ulong Value);

/// <summary>Names a gauge.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct GaugeId(ulong Value);

/// <summary>Names a route.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct RouteId(ulong Value);

/// <summary>Names a hazard.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct HazardId(ulong Value);

/// <summary>Names a sign.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct SignId(ulong Value);

/// <summary>Names an object.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct ObjectId(ulong Value);

/// <summary>Names an entry of a schedule.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct AppointmentId(ulong Value);

/// <summary>Names a situation.</summary>
/// <param name="Value">The handle as the C API has it.</param>
public readonly record struct SituationId(ulong Value);
