using CrowdCore.Behavior;
using CrowdCore.Snapshots;
using CrowdCore.Storage;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>The time that schedules go by: seconds from the midnight at which day 0, a Monday, begins.</summary>
    public double ClockTime => Scene.Day.Now / 1000.0;

    /// <summary>The clock's seconds in one of the world's.</summary>
    public double ClockSpeed => Scene.Day.Speed;

    /// <summary>If the time changes, people drop their appointments and go by those of the new time.</summary>
    public void SetClock(double time, double speed = 1)
    {
        Engine.Behavior.SetClock(time, speed);
        _recorder?.Add(new Call(RecordKind.SetClock) { Numbers = [time, speed] });
    }

    /// <summary>Adds an entry to a schedule. One that is under way is taken up at once.</summary>
    public AppointmentId AddAppointment(AppointmentOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var appointment = Appointment.From(options, Scene.Script);
        if (options.Agent != default)
            RowOf(options.Agent, "agent");
        Scene.Calendar.All.Reserve(1);
        Engine.Behavior.EnableLayers();
        var added = new AppointmentId(Engine.Behavior.Schedule(appointment));
        _recorder?.Add(Call.AddAppointment(options));
        return added;
    }

    /// <summary>Those who are keeping it stop.</summary>
    public void RemoveAppointment(AppointmentId appointment)
    {
        int index = Scene.Calendar.All.Get(appointment.Value, "appointment");
        Engine.Behavior.EnableLayers();
        Engine.Behavior.Unschedule(index);
        _recorder?.Add(new Call(RecordKind.RemoveAppointment) { Handles = [appointment.Value] });
    }

    /// <summary>An entry as it was given, to the millisecond.</summary>
    public AppointmentOptions GetAppointment(AppointmentId appointment) =>
        Scene.Calendar.All[Scene.Calendar.All.Get(appointment.Value, "appointment")].Describe();

    /// <summary>Every entry of every schedule.</summary>
    public IReadOnlyList<AppointmentId> ListAppointments() =>
        [.. Scene.Calendar.All.Indices.Select(index => new AppointmentId(Scene.Calendar.All[index].Handle))];

    /// <summary>Puts an action in each agent's queue, which holds six.</summary>
    public void Order(ReadOnlySpan<AgentId> agents, OrderOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Order(agents, options.Action, options.Priority, options.Zone, options.Thing.Value, options.Partner.Value);
    }

    /// <summary>
    /// Ends what each agent is performing, as done, in the next step. Those who are not go on as they are.
    /// </summary>
    public void FinishActions(ReadOnlySpan<AgentId> agents)
    {
        foreach (int row in Engine.Rows.RowsOf(agents))
        {
            if (Scene.Errands.Phase(row) != ActionPhase.Performing || !Scene.Errands.IsBusy(row))
                continue;
            Scene.Errands.Active(row).Flags |= ErrandFlags.IsToldToFinish;
            Scene.Errands.WakeIn(row, 0);
        }
        _recorder?.Add(new Call(RecordKind.FinishActions) { Handles = HandlesOf(agents) });
    }

    /// <summary>Drops every task in each agent's queue, in the next step.</summary>
    public void CancelTasks(ReadOnlySpan<AgentId> agents)
    {
        foreach (int row in Engine.Rows.RowsOf(agents))
            Scene.Errands.Cancel(row);
        _recorder?.Add(new Call(RecordKind.CancelTasks) { Handles = HandlesOf(agents) });
    }

    /// <summary>
    /// Puts agents where their day would have them now, part of the way through what they do. The ends of the tasks
    /// that they had are added to <see cref="Events"/>.
    /// </summary>
    public void Settle(ReadOnlySpan<AgentId> agents)
    {
        int[] rows = [.. Engine.Rows.RowsOf(agents).ToArray().Distinct()];
        if (Scene.Script.Actions.Count > 0 && rows.Length > 0)
        {
            Engine.Behavior.EnableLayers();
            Engine.Events.BeginStep(StepCount, Engine.Terrain.Origin?.Offset ?? default);
            Engine.Behavior.Survey(Engine.Terrain.Mesh);
            new Settler(Scene, Engine.Behavior.Routines).Settle(rows);
        }
        _recorder?.Add(new Call(RecordKind.Settle) { Handles = HandlesOf(agents) });
    }

    /// <summary>An agent's queue: its present task first, and then the rest by priority.</summary>
    public IReadOnlyList<TaskInfo> TasksOf(AgentId agent) => ExplanationOf(agent).Tasks();

    /// <summary>What an agent is doing and why, in lines of English whose wording may change.</summary>
    public string Explain(AgentId agent) => ExplanationOf(agent).ToString();

    internal void Order(ReadOnlySpan<AgentId> agents, int action, int priority, int zone, ulong thing, ulong partner)
    {
        Scene.Script.Actions.Check(action, "action");
        Scene.Script.Zones.Check(zone, "zone", mayBeZero: true);
        Require.InRange(priority, 1, Errand.MaxPriority, "priority");
        if (thing != 0 && partner != 0)
            throw Require.Invalid("an order takes only one of an object and a partner");
        if (thing != 0)
            IndexOf(new ObjectId(thing));
        int other = partner == 0 ? -1 : RowOf(new AgentId(partner), "partner");
        Span<int> rows = Engine.Rows.DistinctRowsOf(agents);
        foreach (int row in rows)
        {
            if (row == other || Scene.Errands.IsFull(row))
            {
                throw Require.Invalid($"0x{Engine.Table.Handles[row]:x} "
                    + (row == other ? "cannot be its own partner" : $"has {ErrandQueue.Slots} tasks already"));
            }
        }
        Engine.Behavior.EnableLayers();
        foreach (int row in rows)
            Scene.Errands.Add(
                row, new Errand(action, Motive.Order, priority) { Zone = (ushort)zone, Subject = thing | partner });
        _recorder?.Add(new Call(RecordKind.Order)
        {
            Handles = HandlesOf(agents),
            Numbers = [action, priority, zone],
            Blob = System.Runtime.InteropServices.MemoryMarshal.AsBytes([thing, partner]),
        });
    }

    private Explanation ExplanationOf(AgentId agent) => new(Engine.Behavior, RowOf(agent, "agent"));

    private int RowOf(AgentId agent, string name) =>
        Engine.Table.Find(agent.Value) is >= 0 and var row ? row
            : throw Handle.Stale(agent.Value, HandleKind.Agent, name);
}
