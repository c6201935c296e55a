using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Json;
using CrowdCore.Mind;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>Holds a world's script, and runs its states, situations and routines in their order.</summary>
internal sealed class BehaviorStage
{
    // Room for as many as deeds keep going in an ordinary scene, so that they allocate nothing.
    private const int UsualIncidents = 256;

    // With their parts, the events that one agent's tasks and situations may well raise in a step.
    private const int EventsPerAgent = 4;

    private static readonly Field[] OfActions =
        [Field.Action, Field.Team, Field.State, Field.Goal, Field.PopulationClass],
        OfSituations = [Field.Move, Field.State, Field.Goal, Field.PopulationClass];

    private readonly AgentTable _table;
    private readonly StateStage _states;
    private (Script Script, NavMesh? Mesh)? _sampled;
    private Zone[] _counted = [];
    private bool _hasSignalChanged;

    public BehaviorStage(NativeHeap heap, Scene scene, Scheduler scheduler)
    {
        (Scene, _table) = (scene, scene.Bodies.Table);
        (Routines, Situations) = (new RoutineStage(heap, scene, scheduler), new SituationStage(scene, scheduler));
        _states = new StateStage(scene, Routines, scheduler);
    }

    public Scene Scene { get; }
    public RoutineStage Routines { get; }
    public SituationStage Situations { get; }

    public Script Script => Scene.Script;
    public Signals Signals => Scene.Signals;

    /// <summary>Rises with every new script.</summary>
    public long Changes { get; private set; }

    /// <summary>Whether anybody may yet do something by itself.</summary>
    public bool IsUnderWay
    {
        get
        {
            // Nobody has met its routine or its situations before the first step.
            if (Scene.Clock.Step < 2 / Scene.Clock.TimeStep && _table.Count > 0 && (HasActions || HasSituations))
                return true;
            for (int row = 0; Scene.Columns.IsEnabled && row < _table.Count; row++)
            {
                if (_states.IsUnderWay(row) || Routines.IsUnderWay(row) || Situations.IsUnderWay(row))
                    return true;
            }
            return false;
        }
    }

    private bool HasActions => Script.Actions.Count > 0;

    private bool HasSituations => Script.Situations.Count > 0;

    public int StateOf(int row) => Scene.Columns.IsEnabled ? Scene.Columns.Entered[row] : 0;

    public GestureTable? GesturesOf(int row) => Script.StateOf(StateOf(row))?.Gestures;

    /// <summary>Adds the sections of behaviour in an object, all or none.</summary>
    public void Load(JsonPart root, Func<Field, JsonPart, ulong> handleOf)
    {
        Script script = ScriptReader.Read(Script.Fragments, Scene.Terrain.Origin);
        var binder = new Binder(Scene.Terrain.Origin, new Surroundings(Scene.Terrain, handleOf), []);
        var reader = new ScriptReader(script, binder);
        reader.Add(root);
        Arrivals arrivals = reader.Arrivals;
        Scene.Things.Reserve(script, CollectionsMarshal.AsSpan(arrivals.Things));
        Scene.Situations.All.Reserve(arrivals.Situations.Count);
        Scene.Calendar.All.Reserve(arrivals.Appointments.Count);
        Scene.Day.Reserve();
        Signals.Extend(script.Signals);
        Scene.Terrain.Origin = binder.Origin;
        Become(script);
        arrivals.Things.ForEach(thing => Scene.Things.Add(thing));
        arrivals.Situations.ForEach(situation => Scene.Situations.All.Add(situation));
        if (arrivals.Clock is var (time, speed))
            SetClock(time, speed);
        arrivals.Appointments.ForEach(appointment => Schedule(appointment));
    }

    /// <summary>With no script, for a restore that keeps the present one.</summary>
    public void Become(Script? script)
    {
        Scene.Things.Forget(script is not null);
        Scene.Situations.All.Forget(script is not null);
        Scene.Calendar.All.Forget(meaningToo: false);
        if (script is null)
            return;
        (Scene.Script, Scene.Roster.Classes, Scene.Roster.StateCount) = (script, script.Classes, script.States.Count);
        Changes++;
    }

    public void Check(StoredState stored, Script script)
    {
        Signals.Check(stored, script.Signals.Count);
        Scene.Day.Check(stored);
        Scene.Things.Check(stored, script);
        Scene.Situations.Check(stored, script);
        Scene.Calendar.Check(stored, script);
        Scene.Errands.Check(stored, script.Actions.Count);
    }

    /// <summary>If the time changes, everybody opens its schedule anew.</summary>
    public void SetClock(double time, double speed)
    {
        DayClock.Validate(time, speed);
        bool jumps = DayClock.Milliseconds(time) != Scene.Day.Now;
        Scene.Day.Set(time, speed);
        foreach (int index in jumps ? Scene.Calendar.All.Indices : [])
            Scene.Calendar.All.Edit(index).Added = 0;
        for (int row = 0; row < _table.Count; row++)
        {
            if (Routines.Knows(row) && jumps)
                Routines.Diary.Open(row);
            else if (Routines.Knows(row))
                Routines.Diary.LookAgain(row);
        }
    }

    /// <summary>Adds a checked appointment, and tells those whom it is for.</summary>
    public ulong Schedule(Appointment appointment)
    {
        int index = Scene.Calendar.All.Add(appointment with { Added = Scene.Day.Now });
        foreach (int row in RowsOf(appointment))
            Routines.Diary.Insert(row, index);
        return Scene.Calendar.All[index].Handle;
    }

    public void Unschedule(int index)
    {
        foreach (int row in RowsOf(Scene.Calendar.All[index]))
        {
            Scene.Errands.Cancel(row, Motive.Schedule, index + 1);
            Routines.Diary.LookAgain(row);
        }
        Scene.Calendar.All.RemoveAt(index);
    }

    /// <summary>Gives agents the columns that the script needs.</summary>
    public void EnableLayers()
    {
        foreach (Field field in HasActions ? OfActions : [])
            Scene.Settings.Enable(field);
        foreach (Field field in HasSituations ? OfSituations : [])
            Scene.Settings.Enable(field);
        if (Script.Reactions.Count > 0)
            _table.Enable(Layer.Reaction);
        for (int nth = 0; Scene.Columns.IsEnabled && nth < Script.FieldsUsed.Count; nth++)
            Scene.Settings.Enable(Script.FieldsUsed[nth]);
    }

    /// <summary>Finds out all that conditions may ask about. The layer must be enabled.</summary>
    public void Survey(NavMesh? mesh)
    {
        if (Script.CausesIncidents)
            Scene.Minds.Incidents.Marks.Reserve(UsualIncidents);
        if (HasActions || HasSituations)
            Scene.Events.Reserve(EventsPerAgent * _table.Count);
        if (Script.LooksAround)
        {
            Scene.Index.Sort();
            Scene.Index.Capture(0, Scene.Index.Count);
        }
        if (_sampled != (Script, mesh))
            Sample(mesh);
        foreach (Zone zone in _counted)
            zone.Count(Scene.Bodies);
        if (Script.Objects.Count > 0)
            Scene.Reservations.Count();
        if (HasSituations)
            Scene.Members.Attend();
        Scene.Calendar.Refresh();
    }

    /// <summary>Before routes are planned.</summary>
    public void Update(NavMesh? mesh)
    {
        _hasSignalChanged = Script.Signals.Count > 0 && Signals.Update(Script.Signals);
        EnableLayers();
        if (!Scene.Columns.IsEnabled)
            return;
        Survey(mesh);
        if (Script.States.Count > 0)
            _states.Update(_hasSignalChanged);
        if (HasSituations)
            Situations.Update(_hasSignalChanged);
        if (HasActions)
            Routines.Update(_hasSignalChanged);
        if (Script.Objects.Count > 0)
            Scene.Reservations.Serve();
    }

    /// <summary>After agents are indexed, and navigation has set preferred velocities.</summary>
    public void BeforeSteering()
    {
        if (HasActions)
            Routines.LookAround(_hasSignalChanged);
        if (HasSituations)
            Situations.Mover.Apply();
    }

    public void AfterSteering()
    {
        if (HasSituations)
            Situations.Mover.Withdraw();
    }

    /// <summary>Now, so that the first point drawn in a zone allocates nothing. A task may be bound to any.</summary>
    private void Sample(NavMesh? mesh)
    {
        foreach (Zone zone in Script.Zones.Where(zone => zone.IsSampled || HasActions))
            zone.FloorOn(mesh);
        (_sampled, _counted) = ((Script, mesh), [.. Script.Zones.Where(zone => zone.IsCounted)]);
    }

    /// <summary>Of those who have opened their schedules.</summary>
    private IEnumerable<int> RowsOf(Appointment appointment) => (appointment.IsPersonal
            ? _table.Find(appointment.Audience) is >= 0 and var own ? [own] : []
            : Enumerable.Range(0, Scene.Errands.IsEnabled ? _table.Count : 0))
        .Where(row => Routines.Knows(row) && Scene.Calendar.IsFor(row, appointment.Audience));
}
