using System.Text;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// routines.h
internal static unsafe partial class Calls
{
    public static void ClockSet(World world, double time, double speed) => world.SetClock(time, speed);

    public static void ClockGet(World world, double* time, double* speed)
    {
        SetIfWanted(time, world.ClockTime);
        SetIfWanted(speed, world.ClockSpeed);
    }

    public static void AppointmentAdd(World world, CcAppointmentDef* given, ulong* appointment)
    {
        CcAppointmentDef def = ReadSized(given, 64, "def");
        SetIfWanted(appointment, world.AddAppointment(new AppointmentOptions(def.Action, def.Start)
        {
            Agent = new AgentId(def.Agent),
            Class = def.PopulationClass,
            Team = def.Team,
            Duration = def.Duration,
            Spread = def.Spread,
            Days = def.Days,
            Zone = def.Zone,
            Priority = def.Priority,
            IsDeparture = def.IsDeparture != 0,
        }).Value);
    }

    public static void AppointmentRemove(World world, ulong appointment) =>
        world.RemoveAppointment(new AppointmentId(appointment));

    public static void AppointmentGet(World world, ulong appointment, CcAppointmentDef* def)
    {
        AppointmentOptions entry = world.GetAppointment(new AppointmentId(appointment));
        WriteSized(def, 64, "out_def", new CcAppointmentDef
        {
            Action = entry.Action,
            Agent = entry.Agent.Value,
            PopulationClass = entry.Class,
            Team = entry.Team,
            Start = entry.Start,
            Duration = entry.Duration,
            Spread = entry.Spread,
            Days = entry.Days,
            Zone = entry.Zone,
            Priority = entry.Priority,
            IsDeparture = entry.IsDeparture ? 1 : 0,
        });
    }

    public static void AppointmentsList(World world, ulong* appointments, nuint capacity, nuint* count) =>
        Fill<AppointmentId>([.. world.ListAppointments()], appointments, capacity, count);

    public static void AgentsOrder(World world, ulong* agents, nuint count, CcOrderDef* given)
    {
        CcOrderDef def = ReadSized(given, 32, "def");
        world.Order(Agents(agents, count), def.Action, def.Priority, def.Zone, def.Object, def.Partner);
    }

    public static void AgentsFinishActions(World world, ulong* agents, nuint count) =>
        world.FinishActions(Agents(agents, count));

    public static void AgentsCancelTasks(World world, ulong* agents, nuint count) =>
        world.CancelTasks(Agents(agents, count));

    public static void AgentsSettle(World world, ulong* agents, nuint count) => world.Settle(Agents(agents, count));

    public static void AgentTasks(World world, ulong agent, CcTask* tasks, nuint capacity, nuint* count) =>
        Fill<TaskInfo>([.. world.TasksOf(new AgentId(agent))], tasks, capacity, count);

    public static void AgentExplain(World world, ulong agent, byte* text, nuint capacity, nuint* count) =>
        Fill<byte>(Encoding.UTF8.GetBytes(world.Explain(new AgentId(agent)) + '\0'), text, capacity, count);
}
