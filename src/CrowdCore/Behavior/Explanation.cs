using System.Globalization;
using System.Text;

namespace CrowdCore.Behavior;

/// <summary>Says what an agent is doing and why, for people to read. The wording may change.</summary>
internal sealed class Explanation(BehaviorStage stage, int row)
{
    private readonly Scene _scene = stage.Scene;
    private readonly Script _script = stage.Script;

    /// <summary>The active one first, then by their turn.</summary>
    public TaskInfo[] Tasks()
    {
        var tasks = new List<(bool IsActive, Errand Errand)>();
        foreach (int slot in _scene.Errands.Of(row))
            tasks.Add((slot == _scene.Errands.ActiveSlot(row), _scene.Errands[row, slot]));
        return
        [
            .. tasks.Where(task => task.IsActive || !task.Errand.Has(ErrandFlags.IsCancelled))
                .OrderBy(task => (!task.IsActive, -task.Errand.Priority, task.Errand.Serial))
                .Select(task => new TaskInfo(
                    task.Errand.Action, task.Errand.Motive,
                    task.IsActive ? TaskState.Running : task.Errand.Has(ErrandFlags.HasBegun) ? TaskState.Preempted
                        : TaskState.Queued,
                    task.Errand.Priority, SourceOf(task.Errand), task.Errand.Subject)),
        ];
    }

    public SituationId[] Situations() =>
    [
        .. Enumerable.Range(0, _scene.Members.Count(row)).Where(nth => !_scene.Members.IsDeparting(row, nth))
            .Select(nth => new SituationId(_scene.Members[row, nth].Situation)),
    ];

    public override string ToString()
    {
        var text = new StringBuilder();
        void Say(string? sentence) =>
            text.Append(sentence is null ? "" : text.Length == 0 ? sentence : "\n" + sentence);
        TaskInfo[] tasks = Tasks();
        Say(_scene.Bodies.Mind.IsDead(row) ? "It is dead." : _scene.IsPanicking(row) ? "It is in a panic." : null);
        Say(_scene.Bodies.IsAway(row) ? "It is away." : null);
        Say(_script.StateOf(stage.StateOf(row)) is null ? null
            : $"It is in the state {Name(_script.States, stage.StateOf(row))}.");
        foreach (TaskInfo task in tasks)
        {
            string later = task.State == TaskState.Queued ? "has yet to begin" : "will go back to";
            string doing =
                task.State == TaskState.Running ? Doing(task.Action)
                    : $"It {later} {Name(_script.Actions, task.Action)}";
            Say($"{doing}, {Reason(task)} (priority {task.Priority}).");
        }
        string situations = string.Join(", ", Situations().Select(situation =>
            Name(_script.Situations, _scene.Situations.KindOf(_scene.Situations.All.Find(situation.Value)).Number)));
        Say(situations == "" ? null : $"It is in the situation {situations}.");
        Say(stage.Situations.Mover.MoveOf(row) is > 0 and var move ? $"Its move is {Name(_script.Moves, move)}."
            : null);
        if (_scene.Errands.IsEnabled && _scene.Errands.Outcome[row] is > (int)ActionOutcome.Cancelled and var outcome)
            Say($"Its last task failed: {FieldInfo.Of(Field.Outcome).ValueNames[outcome].Replace('_', ' ')}.");
        return text.Length > 0 ? text.ToString() : "It has no state, task or situation.";
    }

    private static string Name(Named names, long number) =>
        number >= 1 && number <= names.Count ? $"\"{names.Names[(int)number - 1]}\"" : "something";

    private ulong SourceOf(in Errand errand) => errand.Motive != Motive.Schedule ? (uint)errand.Source
        : _scene.Calendar.All.IsLive(errand.Source - 1) && !errand.Has(ErrandFlags.IsCancelled)
            ? _scene.Calendar.All[errand.Source - 1].Handle : 0;

    private string Doing(int task)
    {
        int action = _scene.Errands.Action[row] is > 0 and var own ? own : task;
        string verb = _scene.Errands.Phase(row) switch
        {
            ActionPhase.Returning => "coming back for",
            ActionPhase.Queueing => "waiting its turn for",
            ActionPhase.Going => "on its way to",
            ActionPhase.Early => "early for",
            ActionPhase.Performing => "performing",
            _ => "about to begin",
        };
        int held = _scene.Columns.IsEnabled ? _scene.Reservations.Held(row) : -1;
        return $"It is {verb} {Name(_script.Actions, action)}"
            + (held < 0 ? "" : $" at {Name(_script.Objects, _scene.Things.All[held].Kind + 1)}")
            + (action == task ? "" : $" as part of {Name(_script.Actions, task)}");
    }

    private string Reason(TaskInfo task) => task.Motive switch
    {
        Motive.Default => "having nothing else to do",
        Motive.Schedule when _scene.Calendar.All.Find(task.Source) is >= 0 and var index => "for its appointment at "
            + TimeSpan.FromMilliseconds(_scene.Calendar.All[index].Start % DayClock.Day).ToString(
                @"h\:mm", CultureInfo.InvariantCulture),
        Motive.Schedule => "for an appointment that is off",
        Motive.Need => $"to meet the need {Name(_script.Needs, (long)task.Source)}",
        Motive.Reaction => $"by the reaction {Name(_script.Reactions, (long)task.Source)}",
        Motive.Situation when _scene.Situations.All.Find(task.Subject) is >= 0 and var index =>
            $"which the situation {Name(_script.Situations, _scene.Situations.KindOf(index).Number)} offers",
        Motive.Situation => "which a situation offered",
        _ => "because it was told to",
    };
}
