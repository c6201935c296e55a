using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>
/// CAROSA, of Pelechano, Allbeck and Badler, "Virtual Crowds". An agent sleeps until its task has news or a time that
/// it set has come. Workers find who is due; those then take their turns in row order, and last claim their objects.
/// </summary>
internal sealed class RoutineStage
{
    private const int RowsPerChunk = 2048;

    // Parts that take no time are passed through in one step, but only so many.
    private const int MostHops = 64;

    // For finding objects: this many looked at or triangles searched in a step, or one for each agent.
    private const int LeastBudget = 8000;

    private const int Turn = 1, Hungry = 2;

    private readonly Scene _scene;
    private readonly AgentTable _table;
    private readonly ErrandQueue _errands;
    private readonly Scheduler _scheduler;
    private readonly Appetites _appetites;
    private readonly Lookouts _lookouts;
    private readonly ChunkJob _survey, _look;

    /// <summary>Its class plus one, and its team, when it opened its schedule; zero before its first turn.</summary>
    private readonly Column<int> _class, _team;

    /// <summary>What kept it from its tasks at its last turn.</summary>
    private readonly Column<int> _hold;

    /// <summary>Set in each step.</summary>
    private readonly Column<int> _due;

    private int[]? _rooms;
    private bool _isEverybodysTurn;

    public RoutineStage(NativeHeap heap, Scene scene, Scheduler scheduler)
    {
        (_scene, _table, _errands, _scheduler) = (scene, scene.Bodies.Table, scene.Errands, scheduler);
        (Footwork, Absences) = (new Footwork(_table, scene), new Absences(heap, _table, scene));
        Approach = new Approach(heap, _table, scene, Footwork, Absences);
        Performance = new Performance(_table, scene, Footwork, Absences);
        Performer = new Performer(scene, Footwork, Approach, Performance);
        Diary = new Diary(_table, scene, Performer);
        (_appetites, _lookouts) = (new Appetites(scene, Diary), new Lookouts(_table, scene));
        Appetites.Declare(_table);
        (_class, _team) =
            (_table.Declare("seen_class", Layer.Routine, 0), _table.Declare("seen_team", Layer.Routine, 0));
        _hold = _table.Declare("hold", Layer.Routine, 0, 0, (int)Hold.Death);
        _due = _table.Declare("routine_due", Layer.Routine, 0, isState: false);
        (_survey, _look) = ((start, end, _) => Survey(start, end), (start, end, _) => Look(start, end));
    }

    private enum Hold
    {
        None,

        /// <summary>It is in a state with a target.</summary>
        State,
        Panic,
        Death,
    }

    public Footwork Footwork { get; }
    public Absences Absences { get; }
    public Approach Approach { get; }
    public Performance Performance { get; }
    public Performer Performer { get; }
    public Diary Diary { get; }

    /// <summary>Whether it has had its first turn.</summary>
    public bool Knows(int row) => _errands.IsEnabled && _class[row] != 0;

    public bool IsHeld(int row) => HoldOf(row) != Hold.None;

    /// <summary>Whether it has a task, or may come to have one by itself.</summary>
    public bool IsUnderWay(int row) => _errands.IsEnabled && !_scene.Bodies.Mind.IsDead(row)
        && (!Knows(row) || !_errands.Of(row).IsEmpty
            || _scene.RoutineOf(row) is { Default: not null } or { Needs.Length: > 0 }
            || Diary.Next(row).Index >= 0);

    /// <summary>After states have changed.</summary>
    public void Update(bool isEverybodysTurn)
    {
        _isEverybodysTurn = isEverybodysTurn;
        _scene.Calendar.Tidy();
        _scheduler.For(_table.Count, RowsPerChunk, _survey);
        Approach.BeginRound();
        Span<int> due = _due.Span(_table.Count);
        for (int row = 0; due[row..].IndexOfAnyExcept(0) is >= 0 and var skipped; row++)
            TakeTurn(row += skipped, (due[row] & Hungry) != 0);
        EndRound(Math.Max(LeastBudget, _table.Count));
    }

    /// <summary>After agents are indexed. What they notice is acted on in the next step.</summary>
    public void LookAround(bool isEverybodysTurn)
    {
        if (_scene.Script.Reactions.Count > 0)
        {
            (_rooms, _isEverybodysTurn) = (_scene.Rooms(), isEverybodysTurn);
            _scheduler.For(_table.Count, RowsPerChunk, _look);
        }
        if (_scene.Index.Count < _table.Count)
            Absences.LetIn(Footwork);
    }

    /// <summary>Before a state takes over where an agent goes, and perhaps claims an object.</summary>
    public void Yield(int row)
    {
        if (!_errands.IsEnabled)
            return;
        SetAside(row);
        Footwork.ForgetPlans(row);
    }

    public void TakeTurn(int row, bool isHungry)
    {
        Enlist(row);
        _errands.Wake[row] = long.MaxValue;
        (Hold before, Hold hold) = ((Hold)_hold[row], HoldOf(row));
        _hold[row] = (int)hold;
        if (hold != Hold.None)
            BeHeld(row, hold, isNew: hold != before);
        else if (before == Hold.Panic && _scene.RoutineOf(row).InPanic is not null)
            Footwork.Halt(row);
        DropFinished(row);
        if (hold != Hold.None)
            return;
        if ((Diary.Review(row) || isHungry) && !_scene.Bodies.IsAway(row))
            _appetites.Consider(row);
        Act(row);
        foreach (int slot in _errands.Of(row))
        {
            if (_errands[row, slot].End != long.MaxValue)
                _errands.WakeBy(row, _scene.Day.StepAt(_errands[row, slot].End));
        }
    }

    /// <summary>Those for whom the budget of work does not reach ask again in the next step.</summary>
    public void EndRound(long budget)
    {
        _scene.Work = 0;
        foreach (Approach.Seeker seeker in Approach.Seekers())
        {
            if (Approach.IsSeeking(seeker.Row) && _scene.Work < budget)
                Performer.Seek(seeker.Row);
            else if (Approach.IsSeeking(seeker.Row))
                _errands.WakeIn(seeker.Row, 0);
        }
    }

    private Hold HoldOf(int row)
    {
        return _scene.Bodies.Mind.IsDead(row) ? Hold.Death
            : _scene.Script.StateOf(_scene.Columns.Entered[row])?.Destination is not null ? Hold.State
            : _scene.IsPanicking(row) ? Hold.Panic : Hold.None;
    }

    private void Survey(int start, int end)
    {
        (var slowly, var seldom) = (new Cadence(_scene.Clock, 1.6), new Cadence(_scene.Clock, 6.4));
        bool hasNeeds = _scene.Script.Needs.Count > 0;
        bool mayHold = _scene.Script.States.Count > 0 || _scene.Bodies.Panic.IsEnabled || _scene.Bodies.Mind.IsEnabled;

        // Those who watch a condition wake often, and must not miss a signal that is set for one step.
        long step = _scene.Clock.Step, soon = step + (_isEverybodysTurn ? _scene.Clock.StepsIn(Performer.Watching) : 0);
        for (int row = start; row < end; row++)
        {
            ActionPhase phase = _errands.Phase(row);
            bool isDue = _errands.Wake[row] <= step || _class[row] != _scene.Roster.ClassOf[row] + 1
                || _team[row] != _scene.Social.Team[row] || (mayHold && _hold[row] != (int)HoldOf(row))
                || (phase == ActionPhase.Going ? !_scene.Routes.IsWalking(row)
                    : phase == ActionPhase.Queueing && _scene.Reservations.Slot(row) > 0)
                || (phase != ActionPhase.None && _errands.Wake[row] <= soon);
            _due[row] = isDue ? Turn : 0;
            if (phase >= ActionPhase.Early)
                Footwork.KeepFacing(row);
            ulong agent = _table.Handles[row];
            if (hasNeeds && slowly.IsDue(agent) && _scene.Bodies.IsAbout(row) && _appetites.Rise(row, slowly.Seconds)
                && seldom.IsDue(agent))
                _due[row] |= Hungry;
        }
    }

    private void Look(int start, int end)
    {
        var turns = new Cadence(_scene.Clock, 0.4);
        for (int row = start; row < end; row++)
        {
            if (turns.IsDue(_table.Handles[row]) is var isDue && (isDue || _isEverybodysTurn)
                && _hold[row] == (int)Hold.None && !_scene.Bodies.IsAway(row))
                _lookouts.Look(row, _rooms, isDue ? turns.Seconds : 0);
        }
    }

    /// <summary>Opens its schedule at its first turn, and follows any change of its class or team.</summary>
    public void Enlist(int row)
    {
        (int number, int team) = (_scene.Roster.ClassOf[row] + 1, _scene.Social.Team[row]);
        if ((_class[row], _team[row]) == (number, team))
            return;
        if (_class[row] == 0 && _scene.Columns.Entries[row] == 0)
            (_scene.Columns.Mark[row], _scene.Columns.MarkElevation[row], _) = _scene.Bodies.PlaceOf(row);
        if (_class[row] != number)
        {
            _errands.Cancel(row, Motive.Default);
            _lookouts.Rearm(row);
        }
        if (_class[row] == 0)
            Diary.Open(row);
        else
            Diary.Transfer(row, isNewClass: _class[row] != number, isNewTeam: _team[row] != team);
        (_class[row], _team[row]) = (number, team);
    }

    private void SetAside(int row)
    {
        Performer.Suspend(row);
        Approach.Release(row);
        _errands.Cancel(row, Motive.Reaction);
        _errands.Cancel(row, Motive.Situation);
    }

    private void BeHeld(int row, Hold hold, bool isNew)
    {
        Destination? refuge = hold == Hold.Panic ? _scene.RoutineOf(row).InPanic : null;
        if (hold == Hold.Death)
        {
            _errands.Cancel(row);
            DropFinished(row);
        }
        if (isNew)
        {
            SetAside(row);
            Absences.Recall(row);
            if (refuge is not null)
                Footwork.KeepPlans(row);
            else if (hold == Hold.Panic)
                Footwork.ResumePlans(row);
            refuge?.Send(_scene, row);
        }
        refuge?.KeepUp(_scene, row);
        _errands.Wake[row] = long.MaxValue;
        if (refuge is { IsEndless: true })
            _errands.WakeIn(row, 0.2);
    }

    private void DropFinished(int row)
    {
        foreach (int slot in _errands.Of(row))
        {
            if (_errands[row, slot].Has(ErrandFlags.IsCancelled))
                Performer.End(row, slot, ActionOutcome.Cancelled);
            else if (_errands[row, slot].End <= _scene.Day.Now)
                Performer.Expire(row, slot);
        }
    }

    private void Act(int row)
    {
        for (int hops = 0; hops < MostHops; hops++)
        {
            if (_errands.Of(row).IsEmpty && !TakesUpDefault(row))
            {
                Approach.Release(row);
                Absences.Recall(row);
                Footwork.ResumePlans(row);
                return;
            }
            if (_errands.Best(row) is var best && best != _errands.ActiveSlot(row))
            {
                Performer.Suspend(row);
                Footwork.KeepPlans(row);
                _errands.Activate(row, best);
            }
            if (Performer.Advance(row))
                return;
        }
        _errands.WakeIn(row, 0);
    }

    private bool TakesUpDefault(int row)
    {
        if (_scene.RoutineOf(row).Default is not { } action)
            return false;
        if (_scene.Social.Idling[row] <= _scene.Clock.Step)
            return _errands.Add(row, new Errand(action.Number, Motive.Default, 0));
        _errands.WakeBy(row, _scene.Social.Idling[row]);
        return false;
    }
}
