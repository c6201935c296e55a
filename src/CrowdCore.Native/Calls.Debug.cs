using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// debug.h
internal static unsafe partial class Calls
{
    public static void DebugWatch(World world, ulong* agents, nuint count) => world.DebugWatch(Agents(agents, count));

    public static void DebugDraw(
        World world, uint what, ulong* agents, nuint agentCount, CcDebugLine* lines, nuint capacity, nuint* count)
    {
        ReadOnlySpan<DebugLine> drawn = world.DebugDraw(
            (DebugKinds)what, agents is null && agentCount == 0 ? world.Agents : Agents(agents, agentCount));
        Span<CcDebugLine> room = Room(drawn.Length, lines, capacity, count);
        for (int nth = 0; nth < room.Length; nth++)
        {
            room[nth] = new CcDebugLine
            {
                From = ToC(drawn[nth].From),
                To = ToC(drawn[nth].To),
                Agent = drawn[nth].Agent.Value,
                Kind = (uint)drawn[nth].Kind,
                Color = (uint)drawn[nth].Color,
            };
        }
    }
}
