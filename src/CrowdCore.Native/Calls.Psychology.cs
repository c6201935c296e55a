using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// psychology.h
internal static unsafe partial class Calls
{
    public static void AgentsAppraise(World world, ulong* agents, nuint count, CcAppraisal* appraisal) =>
        world.Appraise(Agents(agents, count), AppraisalOf(appraisal));

    public static void IncidentAdd(World world, CcIncidentDef* given, ulong* incident)
    {
        CcIncidentDef def = ReadSized(given, 88, "def");
        SetIfWanted(incident, world.AddIncident(new IncidentOptions(PointAt(def.Center, def.Dimensions, "def->center"))
        {
            Appraisal = def.Appraisal is null ? default : AppraisalOf(def.Appraisal),
            Distance = def.Distance,
            Start = def.Start,
            Duration = def.Duration,
            Attraction = def.Attraction,
            ArrivalDistance = def.ArrivalDistance,
            Blast = def.Blast,
            Harm = def.Harm,
            MustBeSeen = def.MustBeSeen != 0,
            Kind = def.Kind,
        }).Value);
    }

    public static void IncidentRemove(World world, ulong incident) => world.RemoveIncident(new IncidentId(incident));

    public static void IncidentsList(World world, ulong* incidents, nuint capacity, nuint* count) =>
        Fill<IncidentId>([.. world.ListIncidents()], incidents, capacity, count);

    private static Appraisal AppraisalOf(CcAppraisal* given)
    {
        CcAppraisal read = ReadSized(given, 40, "appraisal");
        Require.InRange(read.Reserved, 0, 0, "appraisal->reserved");
        return new Appraisal
        {
            Goal = read.Goal,
            Bearing = (Bearing)read.Bearing,
            Standard = read.Standard,
            IsOwnDeed = read.OwnDeed != 0,
            Attitude = read.Attitude,
        };
    }
}
