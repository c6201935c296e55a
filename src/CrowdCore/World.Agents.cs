using System.Runtime.InteropServices;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;

namespace CrowdCore;

public sealed unsafe partial class World
{
    /// <summary>Agents in the world now.</summary>
    public int AgentCount => Engine.Table.Count;

    /// <summary>
    /// Every agent, in an order that changes as they move. The span is valid until the world next changes.
    /// </summary>
    public ReadOnlySpan<AgentId> Agents => new(Engine.Table.Handles.Data, AgentCount);

    /// <summary>Adds agents, which may overlap. The values must include <see cref="Field.Position"/>.</summary>
    public AgentId[] Spawn(int count, params ReadOnlySpan<FieldValues> values)
    {
        Require.InRange(count, 0, Limits.Agents, "the number of agents");
        var agents = new AgentId[count];
        Spawn(agents, values);
        return agents;
    }

    /// <summary>Adds an agent for each element of <paramref name="agents"/>, and puts its handle there.</summary>
    public void Spawn(Span<AgentId> agents, params ReadOnlySpan<FieldValues> values) =>
        Spawn(agents.Length, values, agents);

    /// <summary>Removes agents; their handles go stale.</summary>
    public void Remove(ReadOnlySpan<AgentId> agents)
    {
        // The span may be the world's own, which removal changes.
        agents = _recorder is null ? agents : Engine.Writer.Keep(agents);
        Engine.Writer.Remove(agents);
        _recorder?.Add(new Call(RecordKind.Remove) { Handles = HandlesOf(agents) });
    }

    /// <summary>Removes every agent, and keeps all else.</summary>
    public void Clear() => Remove(Agents);

    /// <summary>
    /// Poses for a frame between steps: at 0 as the last step found the agents, and at 1 as it left them.
    /// </summary>
    public void Interpolate(ReadOnlySpan<AgentId> agents, double alpha, Span<Pose> poses) =>
        Engine.Reader.Interpolate(agents, alpha, poses);

    /// <summary>Whether a handle names an agent that is in the world now.</summary>
    public bool Contains(AgentId agent) => Engine.Table.Find(agent.Value) >= 0;

    /// <summary>
    /// Sets fields. Of goal, exit, follow, route and preferred velocity, the one written last says where an agent goes.
    /// </summary>
    public void Write(ReadOnlySpan<AgentId> agents, params ReadOnlySpan<FieldValues> values)
    {
        Engine.Writer.Write(agents, values);
        _recorder?.Add(
            new Call(RecordKind.Write) { Handles = HandlesOf(agents), Values = values, Agents = agents.Length });
    }

    /// <summary>Fills <paramref name="values"/> with a field of each agent, components adjacent.</summary>
    public void Read(ReadOnlySpan<AgentId> agents, Field field, Span<double> values) =>
        Read(agents, field, DataType.F64, MemoryMarshal.AsBytes(values));

    /// <inheritdoc cref="Read(ReadOnlySpan{AgentId}, Field, Span{double})"/>
    public void Read(ReadOnlySpan<AgentId> agents, Field field, Span<float> values) =>
        Read(agents, field, DataType.F32, MemoryMarshal.AsBytes(values));

    /// <inheritdoc cref="Read(ReadOnlySpan{AgentId}, Field, Span{double})"/>
    public void Read(ReadOnlySpan<AgentId> agents, Field field, Span<int> values) =>
        Read(agents, field, DataType.I32, MemoryMarshal.AsBytes(values));

    /// <inheritdoc cref="Read(ReadOnlySpan{AgentId}, Field, Span{double})"/>
    public void Read(ReadOnlySpan<AgentId> agents, Field field, Span<ulong> values) =>
        Read(agents, field, DataType.U64, MemoryMarshal.AsBytes(values));

    /// <summary>The handles are wanted for all, or for none.</summary>
    internal void Spawn(int count, ReadOnlySpan<FieldValues> values, Span<AgentId> agents)
    {
        Engine.Writer.Spawn(count, values, agents);
        _recorder?.Add(new Call(RecordKind.Spawn) { Numbers = [count], Values = values, Agents = count });
    }

    private static ReadOnlySpan<ulong> HandlesOf(ReadOnlySpan<AgentId> agents) =>
        MemoryMarshal.Cast<AgentId, ulong>(agents);

    private void Read(ReadOnlySpan<AgentId> agents, Field field, DataType type, Span<byte> buffer)
    {
        int size = FieldInfo.Of(field).SizeAs(type);
        if (buffer.Length < (long)size * agents.Length)
            throw new CrowdCoreException(
                Status.BufferTooSmall, $"values has room for {buffer.Length / size} of {agents.Length} agents");
        fixed (byte* start = buffer)
            Engine.Reader.Read(agents, field, type, start, size);
    }
}
