using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>
/// Runs the state machines. Workers find who may be about to change state; the changes are then made in turn, and
/// tested again as they are, so that two agents cannot both take the last place at an object.
/// </summary>
internal sealed unsafe class StateStage
{
    private const int RowsPerChunk = 1024;

    // States with nowhere to go are passed through in one step, but only so many.
    private const int MostHops = 8;

    // Between two looks at an agent's transitions, s.
    private const double Period = 0.2;

    private readonly Scene _scene;
    private readonly BehaviorColumns _columns;
    private readonly AgentTable _table;
    private readonly RoutineStage _routines;
    private readonly Scheduler _scheduler;
    private readonly ChunkJob _consider, _flow;
    private Cadence _turns;
    private bool _isEverybodysTurn;

    public StateStage(Scene scene, RoutineStage routines, Scheduler scheduler)
    {
        (_scene, _columns, _table) = (scene, scene.Columns, scene.Bodies.Table);
        (_routines, _scheduler) = (routines, scheduler);
        (_consider, _flow) = ((start, end, _) => Consider(start, end), (start, end, _) => FollowFlows(start, end));
    }

    private Script Script => _scene.Script;

    /// <summary>Whether it is in a state that may yet end.</summary>
    public bool IsUnderWay(int row) =>
        _columns.State[row] != _columns.Entered[row] || Script.StateOf(_columns.State[row])?.Transitions.Length > 0;

    public void Update(bool isEverybodysTurn)
    {
        (_turns, _isEverybodysTurn) = (new Cadence(_scene.Clock, Period), isEverybodysTurn);

        // Now, since workers may read another agent's before its own worker has come to it.
        for (int row = 0; Script.LooksAround && row < _table.Count; row++)
        {
            if (_columns.State[row] == _columns.Entered[row] && Script.StateOf(_columns.Entered[row]) is not null)
                _columns.StateTime[row] = (float)_scene.TimeInState(row);
        }
        _scheduler.For(_table.Count, RowsPerChunk, _consider);
        Span<int> due = _columns.IsDue.Span(_table.Count);
        for (int row = 0; due[row..].IndexOf(1) is >= 0 and var skipped; row++)
            Advance(row += skipped);
        if (Script.NeedsUpkeep)
            KeepUp();
        _scheduler.For(_table.Count, RowsPerChunk, _flow);
    }

    private void KeepUp()
    {
        for (int row = 0; row < _table.Count; row++)
        {
            if (!_turns.IsDue(_table.Handles[row])
                || Script.StateOf(_columns.Entered[row]) is not { NeedsUpkeep: true } state)
                continue;
            Deed.DoAll(state.Appraisals, _scene, row);
            if (_columns.IsKeptOut[row] != 0)
                _columns.IsKeptOut[row] = state.Destination?.Send(_scene, row) == false ? 1 : 0;
            else
                state.Destination?.KeepUp(_scene, row);
        }
    }

    private void Consider(int start, int end)
    {
        bool anyMayDie = _scene.Bodies.Mind.IsEnabled;
        for (int row = start; row < end; row++)
        {
            if (anyMayDie && _scene.Bodies.Mind.IsDead(row))
                _columns.State[row] = 0;
            bool isDue = _columns.State[row] != _columns.Entered[row];
            if (!isDue && Script.StateOf(_columns.Entered[row]) is { } state)
            {
                _columns.StateTime[row] = (float)_scene.TimeInState(row);
                isDue = (_isEverybodysTurn || _turns.IsDue(_table.Handles[row])) && Next(state, row) is not null;
            }
            _columns.IsDue[row] = isDue ? 1 : 0;
        }
    }

    private Transition? Next(State state, int row)
    {
        foreach (Transition transition in state.Transitions)
        {
            if (transition.Try(_scene, row) is { } taken)
                return taken;
        }
        return null;
    }

    private void Advance(int row)
    {
        bool isOrdered = _columns.State[row] != _columns.Entered[row];
        if (isOrdered)
            Change(row, _columns.State[row], []);
        for (int hops = isOrdered ? 1 : 0; hops < MostHops; hops++)
        {
            if (Script.StateOf(_columns.Entered[row]) is not { } state || (hops > 0 && state.Destination is not null)
                || Next(state, row) is not { } transition)
                return;
            Change(row, transition.To, transition.Deeds);
        }
    }

    private void Change(int row, int number, Deed[] deeds)
    {
        (State? old, State? state) = (Script.StateOf(_columns.Entered[row]), Script.StateOf(number));
        if (old?.Destination is null && state?.Destination is not null)
            _routines.Yield(row);
        _routines.Performance.Lend(row, takes: false);
        if (old is null)
            (_columns.Mark[row], _columns.MarkElevation[row], _) = _scene.Bodies.PlaceOf(row);
        else
            Leave(row, old, state);
        _columns.State[row] = _columns.Entered[row] = state is null ? 0 : number;
        (_columns.EntryStep[row], _columns.StateTime[row]) = (state is null ? 0 : (ulong)_scene.Clock.Step, 0);
        _columns.Entries[row] = (_columns.Entries[row] + 1) & (int.MaxValue >> 1);
        Deed.DoAll(deeds, _scene, row);
        if (state is not null)
            Enter(row, state);
        _routines.Performance.Lend(row, takes: true);
        _scene.Events.Raise(EventKind.StateEntered, row, (ulong)_columns.State[row]);
    }

    private void Leave(int row, State old, State? next)
    {
        old.Loan.Repay(_scene, row, _columns.Borrowed);
        _columns.IsKeptOut[row] = 0;
        if (old.Destination is ToThing && (next?.Destination as ToThing)?.IsHeldBy(_scene, row) != true)
            _scene.Reservations.Release(row);

        // Nobody would steer it any more, or it would go on to a slot that is no longer its own.
        if (old.Destination is Flow or Pursuit or ToThing && next?.Destination is null)
            _scene.Stop(row);
    }

    private void Enter(int row, State state)
    {
        Deed.DoAll(state.Deeds, _scene, row);
        state.Loan.Take(_scene, row, _columns.Borrowed, InState.Itself.Occasion(_scene, row));
        Deed.DoAll(state.Appraisals, _scene, row);
        if (state.Destination?.Send(_scene, row) != false)
            return;
        _columns.IsKeptOut[row] = 1;
        _scene.Orders.Give(row, _scene.Bodies.PlaceOf(row));
    }

    private void FollowFlows(int start, int end)
    {
        for (int row = start; row < end; row += Wide.Lanes)
        {
            Vector<int> states = Vector.Load(_columns.Entered.Data + row) & Wide.FirstLanes(end - row);
            for (uint left = Wide.Bits(Vector.GreaterThan(states, default)); left != 0;)
            {
                int number = _columns.Entered[row + BitOperations.TrailingZeroCount(left)];
                Vector<int> same = Vector.Equals(states, new Vector<int>(number));
                left &= ~Wide.Bits(same);
                if (Script.StateOf(number)?.Destination is Flow flow)
                    Wide.Scatter(
                        _scene.Bodies.PreferredVelocity.Data + row, Vector<int>.Indices, same, flow.At(_scene, row));
            }
        }
    }
}
