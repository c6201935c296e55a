namespace CrowdCore;

public sealed partial class FieldInfo
{
    /// <summary>No field, but the range that a drawn duration must have.</summary>
    internal static FieldInfo Duration => new(Field.Variable0, "duration", "s", 0, 1e6);

    private static FieldInfo[] RoutineFields() =>
    [
        new(Field.Action, "action", "", 0, Limits.Names) { Type = DataType.I32, IsWritable = false },
        new(Field.Task, "task", "", 0, Limits.Names) { Type = DataType.I32, IsWritable = false },
        Named<ActionPhase>(Field.ActionPhase, "action_phase", isWritable: false),
        Named<Motive>(Field.Motive, "motive", isWritable: false),
        Named<ActionOutcome>(Field.Outcome, "outcome", isWritable: false),
        new(Field.HeldObject, "held_object", "", 0, ulong.MaxValue) { Type = DataType.U64, IsWritable = false },
        new(Field.Partner, "partner", "", 0, ulong.MaxValue) { Type = DataType.U64, IsWritable = false },
        new(Field.Team, "team", "", 0, int.MaxValue) { Type = DataType.I32 },
        new(Field.Home, "home", "", 0, Limits.Names) { Type = DataType.I32 },
        new(Field.Diligence, "diligence", "", 0, 1, 0.5),
        new(Field.Away, "away", "", 0, 1) { Type = DataType.I32, IsWritable = false },
        new(Field.Move, "move", "", 0, Limits.Names) { Type = DataType.I32, IsWritable = false },
        .. Enumerable.Range(0, Limits.Needs).Select(nth => new FieldInfo(Field.Need0 + nth, $"need_{nth}", "", 0, 1)),
    ];
}
