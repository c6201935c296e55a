using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Json;
using CrowdCore.Mind;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>
/// Runs the state machines. Workers find who may be about to change state; the changes are then made in turn, and
/// tested again as they are, so that two agents cannot both take the last place at a station.
/// </summary>
internal sealed unsafe class BehaviorStage
{
    private const int RowsPerChunk = 1024;

    // States with nowhere to go are passed through in one step, but only so many.
    private const int MostHops = 8;

    // Room for as many as actions keep going in an ordinary scene, so that they allocate nothing.
    private const int UsualIncidents = 256;

    // Between two looks at an agent's transitions, s.
    private const double Period = 0.2;

    private readonly Scene _scene;
    private readonly BehaviorColumns _columns;
    private readonly AgentTable _table;
    private readonly EventLog _events;
    private readonly Scheduler _scheduler;
    private readonly ChunkJob _consider, _flow;
    private Cadence _turns;
    private bool _isEverybodysTurn;

    public BehaviorStage(Scene scene, EventLog events, Scheduler scheduler)
    {
        (_scene, _columns, _table, _events, _scheduler) = (scene, scene.Columns, scene.Bodies.Table, events, scheduler);
        (_consider, _flow) = ((start, end, _) => Consider(start, end), (start, end, _) => FollowFlows(start, end));
    }

    public Script Script => _scene.Script;
    public Signals Signals => _scene.Signals;

    /// <summary>Rises with every new script.</summary>
    public long Changes { get; private set; }

    /// <summary>Whether anybody is in a state that may yet end.</summary>
    public bool IsUnderWay
    {
        get
        {
            for (int row = 0; _columns.IsEnabled && row < _table.Count; row++)
            {
                if (_columns.State[row] != _columns.Entered[row]
                    || Script.StateOf(_columns.State[row])?.Transitions.Length > 0)
                    return true;
            }
            return false;
        }
    }

    public int StateOf(int row) => _columns.IsEnabled ? _columns.Entered[row] : 0;

    public GestureTable? GesturesOf(int row) => Script.StateOf(StateOf(row))?.Gestures;

    /// <summary>Adds the sections of behaviour in an object, all or none.</summary>
    public void Load(JsonPart root, Func<Field, JsonPart, ulong> handleOf)
    {
        Script script = ScriptReader.Read(Script.Fragments, _scene.Terrain.Origin);
        var binder = new Binder(_scene.Terrain.Origin, new Surroundings(_scene.Terrain, handleOf), []);
        new ScriptReader(script, binder).Add(root);
        Signals.Extend(script.Signals);
        _scene.Terrain.Origin = binder.Origin;
        Become(script);
    }

    public void Become(Script script)
    {
        (_scene.Script, _scene.Roster.Classes, _scene.Roster.StateCount) =
            (script, script.Classes, script.States.Count);
        Changes++;
    }

    /// <summary>Before routes are planned.</summary>
    public void Update(NavMesh? mesh)
    {
        _isEverybodysTurn = Script.Signals.Count > 0 && Signals.Update(Script.Signals);
        if (!_columns.IsEnabled)
            return;
        Prepare(mesh);
        _scheduler.For(_table.Count, RowsPerChunk, _consider);
        Span<int> due = _columns.IsDue.Span(_table.Count);
        for (int row = 0; due[row..].IndexOf(1) is >= 0 and var skipped; row++)
            Advance(row += skipped);
        if (Script.NeedsUpkeep)
            KeepUp();
        if (Script.Stations.Count > 0)
            _scene.Stations.Serve(Script);
        _scheduler.For(_table.Count, RowsPerChunk, _flow);
    }

    private void Prepare(NavMesh? mesh)
    {
        _turns = new Cadence(_scene.Clock, Period);
        foreach (Field field in Script.Needs)
            _scene.Settings.Enable(field);
        if (Script.CausesIncidents)
            _scene.Minds.Incidents.Marks.Reserve(UsualIncidents);
        if (Script.LooksAround)
            LookAround();
        for (int nth = 0; nth < Script.Zones.Count; nth++)
        {
            // Now, so that the first point drawn in it allocates nothing.
            if (Script.Zones[nth].IsSampled)
                Script.Zones[nth].FloorOn(mesh);
            if (Script.Zones[nth].IsCounted)
                Script.Zones[nth].Count(_scene.Bodies);
        }
        if (Script.Stations.Count > 0)
            _scene.Stations.Count(Script);
    }

    private void LookAround()
    {
        _scene.Index.Sort();
        _scene.Index.Capture(0, _table.Count);

        // Now, since workers may read another agent's before its own worker has come to it.
        for (int row = 0; row < _table.Count; row++)
        {
            if (_columns.State[row] == _columns.Entered[row] && Script.StateOf(_columns.Entered[row]) is not null)
                _columns.StateTime[row] = (float)_scene.TimeInState(row);
        }
    }

    private void KeepUp()
    {
        for (int row = 0; row < _table.Count; row++)
        {
            if (!_turns.IsDue(_table.Handles[row]) || Script.StateOf(_columns.Entered[row]) is not { } state)
                continue;
            foreach (Deed appraisal in state.Appraisals)
                appraisal.Do(_scene, row);
            (state.Destination as Pursuit)?.Send(_scene, row);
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
        if (old is null)
            (_columns.Mark[row], _columns.MarkElevation[row], _) = _scene.Bodies.PlaceOf(row);
        else
            Leave(row, old, state);
        _columns.State[row] = _columns.Entered[row] = state is null ? 0 : number;
        (_columns.EntryStep[row], _columns.StateTime[row]) = (state is null ? 0 : (ulong)_scene.Clock.Step, 0);
        _columns.Entries[row] = (_columns.Entries[row] + 1) & (int.MaxValue >> 1);
        foreach (Deed deed in deeds)
            deed.Do(_scene, row);
        if (state is not null)
            Enter(row, state);
        _events.Raise(EventKind.StateEntered, row, (ulong)_columns.State[row]);
    }

    private void Leave(int row, State old, State? next)
    {
        for (int nth = 0; nth < old.Borrowed.Length; nth++)
            _scene.Settings.Set(row, old.Borrowed[nth], BitConverter.UInt64BitsToDouble(_columns.Borrowed[nth][row]));
        old.Station?.People -= 1;
        if (old.Station is not null && old.Station == next?.Station)
            return;
        (_columns.Slot[row], _columns.Turn[row]) = (0, 0);

        // Nobody would steer it any more, or it would go on to a slot that is no longer its own.
        if (old.Destination is Flow or Pursuit or ToStation && next?.Destination is null)
            _scene.Stop(row);
    }

    private void Enter(int row, State state)
    {
        foreach (Deed deed in state.Deeds)
            deed.Do(_scene, row);
        for (int nth = 0; nth < state.Borrowed.Length; nth++)
            _columns.Borrowed[nth][row] = BitConverter.DoubleToUInt64Bits(
                _scene.Settings.Get(row, state.Borrowed[nth]));
        _scene.Settings.Draw(row, state.Draws, _scene.Occasion(row, 0), 0);
        foreach (Deed appraisal in state.Appraisals)
            appraisal.Do(_scene, row);
        state.Station?.People += 1;
        state.Destination?.Send(_scene, row);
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
