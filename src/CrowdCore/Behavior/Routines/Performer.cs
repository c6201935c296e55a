namespace CrowdCore.Behavior;

/// <summary>Takes an agent's active task through its preparations and parts, one move at a time.</summary>
internal sealed class Performer(Scene scene, Footwork footwork, Approach approach, Performance performance)
{
    /// <summary>Between two looks at conditions that may end an action, s.</summary>
    public const double Watching = 0.2;

    private ErrandQueue Errands => scene.Errands;

    /// <summary>While this is set, people get no further than being ready to perform.</summary>
    public bool IsRehearsing { get; set; }

    /// <summary>Makes one move, and returns whether there is nothing left to do but wait.</summary>
    public bool Advance(int row)
    {
        ref Errand errand = ref Errands.Active(row);
        if (errand.Stage != Stage.Finishing && IsCutShort(row, ref errand))
            return false;
        Footing footing = Footing.Of(scene, row, errand, errand.Depth);
        if (errand.Stage == Stage.Acting && Errands.Action[row] == footing.Action.Number)
            return Act(row, ref errand, footing);
        if (errand.Stage == Stage.Finishing)
            Finish(row, ref errand, footing.Action);
        else
            Enter(row, ref errand, footing);
        return false;
    }

    public void Seek(int row)
    {
        ref Errand errand = ref Errands.Active(row);
        if (Fails(row, approach.Seek(row, Footing.Of(scene, row, errand, errand.Depth))))
            Errands.WakeIn(row, 0);
    }

    /// <summary>Sets the active task aside, to go on from where it was.</summary>
    public void Suspend(int row)
    {
        if (!Errands.IsBusy(row))
            return;
        ref Errand errand = ref Errands.Active(row);

        // The moment for these will have passed.
        if (errand.Motive is Motive.Default or Motive.Reaction or Motive.Situation)
        {
            End(row, Errands.ActiveSlot(row), ActionOutcome.Preempted, keepsObjects: errand.Motive == Motive.Default);
            return;
        }
        performance.Stop(row, ActionOutcome.Preempted);
        if (errand.Stage == Stage.Acting)
            (errand.Stage, errand.Flags) = (Stage.Entering, errand.Flags | ErrandFlags.Resumes);
        Errands.Activate(row, -1);
    }

    /// <summary>Ends a task whose time is up. An appointment that was attended counts as kept.</summary>
    public void Expire(int row, int slot)
    {
        Errand errand = Errands[row, slot];
        bool isKept = errand.Motive == Motive.Schedule && errand.Has(ErrandFlags.HasPerformed);
        if (isKept && slot == Errands.ActiveSlot(row))
            performance.Stop(row, ActionOutcome.Completed);
        for (int depth = errand.Depth; isKept && depth >= 0; depth--)
        {
            if (Footing.Of(scene, row, errand, depth) is { IsPreparation: false } footing
                && (depth < errand.Depth || errand.Has(ErrandFlags.HasStarted) || errand.Stage == Stage.Finishing))
                Deed.DoAll(footing.Action.Then, scene, row);
        }
        End(row, slot, isKept ? ActionOutcome.Completed : ActionOutcome.Lapsed);
    }

    /// <summary>Objects that it keeps are given up as soon as it sets out for something else.</summary>
    public void End(int row, int slot, ActionOutcome outcome, bool keepsObjects = false)
    {
        if (slot == Errands.ActiveSlot(row))
            performance.Stop(row, outcome);
        Errand errand = Errands[row, slot];
        if (!keepsObjects)
            approach.ReleaseFor(row, errand);
        if (errand.Motive == Motive.Need && outcome == ActionOutcome.Completed
            && scene.Script.Needs.Numbered(errand.Source) is { } need)
            Appetites.Level(scene, row, need) = 0;
        if (errand.Motive == Motive.Default && outcome is not (ActionOutcome.Preempted or ActionOutcome.Cancelled)
            && (outcome != ActionOutcome.Completed || !errand.Has(ErrandFlags.HasPerformed)))
            scene.Social.Idling[row] = scene.Clock.Step + scene.Clock.StepsIn(SocialColumns.Breather);
        Errands.Remove(row, slot);
        Report(row, errand.Action, outcome);
    }

    public void Report(int row, int action, ActionOutcome outcome)
    {
        Errands.Outcome[row] = (int)outcome;
        scene.Events.Raise(EventKind.TaskEnded, row, Performance.Subject(action, outcome));
    }

    /// <summary>Has the present action count as done.</summary>
    public void Complete(int row, int depth)
    {
        performance.Stop(row, ActionOutcome.Completed);
        ref Errand errand = ref Errands.Active(row);
        errand.Return(depth, Stage.Finishing);
        if (errand.HeldPath > errand.Path)
            errand.HeldPath = 0;
    }

    private bool Fails(int row, ActionOutcome outcome)
    {
        if (outcome != ActionOutcome.None)
            End(row, Errands.ActiveSlot(row), outcome);
        return outcome != ActionOutcome.None;
    }

    /// <summary>
    /// Tests the ends of the actions that it is within, from the outermost. Before its time, only preparations end.
    /// </summary>
    private bool IsCutShort(int row, ref Errand errand)
    {
        Activity action = scene.Script.Actions[errand.Action - 1];
        bool isTested = scene.Day.Now >= errand.Start;
        for (int depth = 0; ; action = action.Children[errand.ChildAt(depth++)])
        {
            bool isInnermost = depth == errand.Depth || (uint)errand.ChildAt(depth) >= (uint)action.Children.Length;
            if (isTested && action.Until?.Holds(scene, row) == true)
            {
                // What is so before it has begun needs no doing, and has no effects.
                bool hasBegun = isInnermost ? errand.Has(ErrandFlags.HasStarted)
                    : errand.ChildAt(depth) >= action.Prepared.Length && !errand.Has(ErrandFlags.IsAhead);
                Complete(row, depth);
                if (!hasBegun)
                    Ascend(row, ref errand);
                return true;
            }
            if (isTested && action.FailIf?.Holds(scene, row) == true)
                return Fails(row, ActionOutcome.Failed);
            if (isInnermost)
                return false;
            isTested |= errand.ChildAt(depth) < action.Prepared.Length;
        }
    }

    private void Enter(int row, ref Errand errand, in Footing footing)
    {
        if (!errand.Has(ErrandFlags.Resumes))
            errand.Round = Errands.NextOccasion(row);
        if (!footing.IsPreparation && scene.Day.Now < errand.Start)
            errand.Flags |= ErrandFlags.IsAhead;
        if (PutsOff(errand, footing))
            Proceed(row, ref errand, footing, 0);
        else if (!errand.Has(ErrandFlags.Resumes) && footing.Action.While?.Holds(scene, row) == false)
            Ascend(row, ref errand);
        else if (footing.Action.If?.Holds(scene, row) == false)
            Fails(row, ActionOutcome.Inapplicable);
        else
            Proceed(row, ref errand, footing, 0);
    }

    private static bool PutsOff(in Errand errand, in Footing footing) =>
        errand.Has(ErrandFlags.IsAhead) && !footing.IsPreparation;

    /// <summary>Does what it put off on its way in.</summary>
    private void CatchUp(int row, ref Errand errand)
    {
        for (int depth = 0; depth <= errand.Depth; depth++)
        {
            Activity action = Footing.Of(scene, row, errand, depth).Action;
            if (action.While?.Holds(scene, row) == false)
            {
                Complete(row, depth);
                Ascend(row, ref errand);
                return;
            }
            if (Fails(row, action.If?.Holds(scene, row) == false ? ActionOutcome.Inapplicable : ActionOutcome.None))
                return;
            Deed.DoAll(action.Form == Form.Simple ? null : action.Do, scene, row);
        }
        errand.Flags &= ~ErrandFlags.IsAhead;
    }

    /// <summary>To the next preparation that is needed, from one on; or else into the action.</summary>
    private void Proceed(int row, ref Errand errand, in Footing footing, int preparation)
    {
        Activity action = footing.Action;
        for (; preparation < action.Prepared.Length; preparation++)
        {
            if (action.Prepared[preparation].Holds(scene, row))
                continue;
            if (errand.Has(ErrandFlags.HasStarted) && errand.HeldPath == 0)
                (errand.HeldPath, errand.HeldRound, errand.HeldPerformed) =
                    (errand.Path + 1, errand.Round, errand.Performed);
            errand.Descend(preparation);
            return;
        }
        if (action.Form != Form.Simple)
        {
            Deed.DoAll(PutsOff(errand, footing) ? null : action.Do, scene, row);
            if (action.FirstPart(scene, row) is >= 0 and var part)
                errand.Descend(part);
            else
                Fails(row, ActionOutcome.Inapplicable);
            return;
        }
        if (errand.HeldPath == errand.Path + 1)
        {
            (errand.HeldPath, errand.Round, errand.Performed) = (0, errand.HeldRound, errand.HeldPerformed);
            errand.Flags |= ErrandFlags.HasStarted;
        }
        if (!errand.Has(ErrandFlags.Resumes))
        {
            errand.Length = action.DrawLength(
                scene, row, footing.IsLast && errand.Motive == Motive.Schedule && errand.End != long.MaxValue);
        }
        errand.Stage = Stage.Acting;
        performance.TakeUp(row, action);
        Fails(row, approach.SetOut(row, footing));
    }

    private void Finish(int row, ref Errand errand, Activity action)
    {
        Deed.DoAll(action.Then, scene, row);
        if (action.While is not null)
            errand.Return(errand.Depth, Stage.Entering);
        else
            Ascend(row, ref errand);
    }

    /// <summary>Goes on from an action that is done with.</summary>
    private void Ascend(int row, ref Errand errand)
    {
        if (errand.Depth == 0)
        {
            End(row, Errands.ActiveSlot(row), ActionOutcome.Completed);
            return;
        }
        int child = errand.ChildAt(errand.Depth - 1);
        errand.Return(errand.Depth - 1, Stage.Finishing);
        Footing parent = Footing.Of(scene, row, errand, errand.Depth);
        if ((uint)child >= (uint)parent.Action.Prepared.Length)
        {
            if (parent.Action.Form == Form.Steps && child + 1 < parent.Action.Children.Length)
                errand.Descend(child + 1);
        }
        else if (parent.Action.Prepared[child].Holds(scene, row))
        {
            errand.Round = Errands.NextOccasion(row);
            Proceed(row, ref errand, parent, child + 1);
        }
        else
        {
            Fails(row, ActionOutcome.Unprepared);
        }
    }

    /// <summary>Returns whether it must wait.</summary>
    private bool Act(int row, ref Errand errand, in Footing footing)
    {
        ActionPhase phase = Errands.Phase(row);
        if (footing.NeedsWatching)
            Errands.WakeIn(row, Watching);
        if (phase == ActionPhase.Returning && scene.Bodies.IsAway(row))
            return true;
        if (phase == ActionPhase.Queueing)
            return !Fails(row, approach.Queue(row, footing)) && Errands.Phase(row) == phase;
        if (phase is ActionPhase.None or ActionPhase.Returning || !approach.IsInOrder(row, footing)
            || (phase == ActionPhase.Going && approach.IsAstray(row, footing)))
        {
            performance.Interrupt(row, ActionOutcome.ObjectLost);
            return !Fails(row, approach.SetOut(row, footing)) && Errands.Phase(row) == ActionPhase.Going
                && Fails(row, scene.Is(row, TravelState.HostSteered) ? ActionOutcome.Unreachable : ActionOutcome.None);
        }
        if (phase == ActionPhase.Going)
        {
            if (scene.Is(row, TravelState.Arrived))
                Errands.Begin(row, ActionPhase.Early);
            Fails(row, scene.Is(row, TravelState.Unreachable) ? ActionOutcome.Unreachable : ActionOutcome.None);
            return scene.Is(row, TravelState.Walking) && Errands.IsBusy(row);
        }
        footing.Action.Destination?.KeepUp(scene, row);
        footwork.Face(row, footing.Uses.Length > 0);
        if (phase == ActionPhase.Early && !footing.IsPreparation && scene.Day.Now < errand.Start)
        {
            Errands.WakeBy(row, scene.Day.StepAt(errand.Start));
            return true;
        }
        if (phase == ActionPhase.Early && IsRehearsing)
            return true;
        if (phase == ActionPhase.Early && PutsOff(errand, footing))
        {
            CatchUp(row, ref errand);
            return false;
        }
        if (phase == ActionPhase.Early)
            performance.Start(row, footing);
        if (!performance.HasRunItsCourse(row, footing.Action))
            return true;
        Complete(row, errand.Depth);
        return false;
    }
}
