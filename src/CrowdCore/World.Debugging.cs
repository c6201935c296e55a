using CrowdCore.Debugging;

namespace CrowdCore;

public sealed partial class World
{
    private Sketch? _sketch;

    /// <summary>
    /// Has later steps keep the neighbours and constraints of these agents, 4,096 at most, in place of any watched so
    /// far. Snapshots and recordings do not hold the choice.
    /// </summary>
    public void DebugWatch(ReadOnlySpan<AgentId> agents)
    {
        Engine.Rows.DistinctRowsOf(agents);
        Engine.Steering.Watch.Choose(agents);
    }

    /// <summary>The lines of some kinds: the place's first, then every agent's. Valid until the next call.</summary>
    public ReadOnlySpan<DebugLine> DebugDraw(DebugKinds what) => DebugDraw(what, Agents);

    /// <summary>The same, for some agents only.</summary>
    public ReadOnlySpan<DebugLine> DebugDraw(DebugKinds what, ReadOnlySpan<AgentId> agents) =>
        (what & ~DebugKinds.All) != 0 ? throw Require.Invalid($"what is {(uint)what}, which has an unknown bit")
        : (_sketch ??= new Sketch(Engine)).Draw(what, Engine.Rows.RowsOf(agents));
}
