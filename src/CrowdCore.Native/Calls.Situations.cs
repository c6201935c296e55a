using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// situations.h
internal static unsafe partial class Calls
{
    public static void SituationAdd(World world, int type, double* position, int dimensions, ulong* situation) =>
        SetIfWanted(
            situation,
            world.AddSituation(type, position is null ? null : PointAt(position, dimensions, "position")).Value);

    public static void SituationRemove(World world, ulong situation) =>
        world.RemoveSituation(new SituationId(situation));

    public static void SituationsList(World world, int type, ulong* situations, nuint capacity, nuint* count) =>
        Fill<SituationId>([.. world.ListSituations(type)], situations, capacity, count);

    public static void SituationJoin(World world, ulong situation, ulong* agents, nuint count) =>
        world.JoinSituation(new SituationId(situation), Agents(agents, count));

    public static void SituationLeave(World world, ulong situation, ulong* agents, nuint count) =>
        world.LeaveSituation(new SituationId(situation), Agents(agents, count));

    public static void SituationMembers(World world, ulong situation, ulong* agents, nuint capacity, nuint* count) =>
        Fill<AgentId>([.. world.MembersOf(new SituationId(situation))], agents, capacity, count);

    public static void AgentSituations(World world, ulong agent, ulong* situations, nuint capacity, nuint* count) =>
        Fill<SituationId>([.. world.SituationsOf(new AgentId(agent))], situations, capacity, count);
}
