using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Starts, times and stops the performance of one simple action, and of those beside it.</summary>
internal sealed class Performance(AgentTable table, Scene scene, Footwork footwork, Absences absences)
{
    public const int MaxSides = 8;

    /// <summary>A bit for each side action that is being performed.</summary>
    private readonly Column<int> _sides = table.Declare("side_actions", Layer.Routine, 0, 0, (1 << MaxSides) - 1);
    private readonly Column<ulong>[] _lent = Loan.Declare(table, "lent", Layer.Routine);

    private ErrandQueue Errands => scene.Errands;

    public static ulong Subject(int action, ActionOutcome outcome) => (ulong)outcome << 32 | (uint)action;

    /// <summary>From here on the action is the agent's, though it may have yet to walk there.</summary>
    public void TakeUp(int row, Activity action)
    {
        Errands.Action[row] = action.Number;
        Lend(row, takes: true);
    }

    /// <summary>
    /// Gives back the fields that its action has set, or sets them again. A state that changes meanwhile then finds
    /// and leaves the values beneath.
    /// </summary>
    public void Lend(int row, bool takes)
    {
        if (!Errands.IsEnabled || Present(row) is not { } action)
            return;
        if (takes)
            action.Loan.Take(scene, row, _lent, action.Part.Occasion(scene, row));
        else
            action.Loan.Repay(scene, row, _lent);
    }

    public void Start(int row, in Footing footing)
    {
        ref Errand errand = ref Errands.Active(row);
        (Activity action, bool isFirst) = (footing.Action, !errand.Has(ErrandFlags.HasStarted));
        errand.Flags |= ErrandFlags.HasStarted | (footing.IsPreparation ? 0 : ErrandFlags.HasPerformed);
        Errands.Begin(row, ActionPhase.Performing);
        if (action.IsAway)
            absences.Hide(row, action);
        Announce(row, action, isFirst);
        for (int nth = 0; nth < action.Sides.Length; nth++)
        {
            if (action.Sides[nth].If?.Holds(scene, row) == false || (!isFirst && IsOver(row, action.Sides[nth])))
                continue;
            _sides[row] |= 1 << nth;
            Announce(row, action.Sides[nth], isFirst);
        }
    }

    /// <summary>Ends the side actions whose time is up, and returns whether the whole is.</summary>
    public bool HasRunItsCourse(int row, Activity action)
    {
        ref Errand errand = ref Errands.Active(row);
        bool hasOneEnded = false;
        for (int nth = 0; nth < action.Sides.Length; nth++)
        {
            if ((_sides[row] >> nth & 1) == 0 || !IsOver(row, action.Sides[nth]))
                continue;
            (_sides[row], hasOneEnded) = (_sides[row] & ~(1 << nth), true);
            scene.Events.Raise(EventKind.ActionEnded, row, Subject(action.Sides[nth].Number, ActionOutcome.Completed));
            Deed.DoAll(action.Sides[nth].Then, scene, row);
        }
        bool isTimeUp = IsTimeUp(row, errand.Length);
        return errand.Has(ErrandFlags.IsToldToFinish)
            || (action.EndsWithFirst ? isTimeUp || hasOneEnded : isTimeUp && _sides[row] == 0);
    }

    /// <summary>It is still the agent's action afterwards.</summary>
    public void Interrupt(int row, ActionOutcome outcome)
    {
        if (Errands.Phase(row) == ActionPhase.Performing && Present(row) is { } action)
        {
            ActionOutcome ofSides = outcome == ActionOutcome.Completed ? ActionOutcome.Preempted : outcome;
            for (int nth = 0; nth < action.Sides.Length; nth++)
            {
                if ((_sides[row] >> nth & 1) != 0)
                    scene.Events.Raise(EventKind.ActionEnded, row, Subject(action.Sides[nth].Number, ofSides));
            }
            scene.Events.Raise(EventKind.ActionEnded, row, Subject(action.Number, outcome));
            Errands.Active(row).Performed = (int)Math.Clamp(Errands.StepsPerformed(row), 0, int.MaxValue - 1);
        }
        _sides[row] = 0;
        footwork.FaceAnyhow(row);
        Errands.Begin(row, ActionPhase.None);
    }

    /// <summary>Undoes <see cref="TakeUp"/> too. The agent must have an active task.</summary>
    public void Stop(int row, ActionOutcome outcome)
    {
        Interrupt(row, outcome);
        if (Present(row) is not { } action)
            return;
        Lend(row, takes: false);
        if (action.Destination is { IsEndless: true } or ToPartner)
            scene.Stop(row);
        Errands.Action[row] = 0;
    }

    private Activity? Present(int row) => scene.Script.Actions.Numbered(Errands.Action[row]);

    private void Announce(int row, Activity action, bool isFirst)
    {
        scene.Events.Raise(EventKind.ActionStarted, row, (ulong)action.Number);
        if (isFirst)
            Deed.DoAll(action.Do, scene, row);
    }

    private bool IsOver(int row, Activity side) =>
        side.Until?.Holds(scene, row) == true || IsTimeUp(row, side.DrawLength(scene, row, fillsAppointment: false));

    /// <summary>If not, it is woken when it is.</summary>
    private bool IsTimeUp(int row, int length)
    {
        long left = length == int.MaxValue ? Limits.Steps : length - Errands.StepsPerformed(row);
        if (left > 0)
            Errands.WakeBy(row, scene.Clock.Step + left);
        return left <= 0;
    }
}
