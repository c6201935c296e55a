using CrowdCore.Numerics;
using CrowdCore.Population;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Sets fields from distributions, such as a <see cref="Presets">preset's</see>. Later draws win.
    /// </summary>
    /// <param name="agents">Segments divide these as exactly as whole people allow.</param>
    /// <param name="draws">Up to 256.</param>
    /// <param name="seed">Mixed with the world's seed and each agent's handle.</param>
    public void Draw(ReadOnlySpan<AgentId> agents, IReadOnlyList<FieldDraw> draws, ulong seed = 0)
    {
        ArgumentNullException.ThrowIfNull(draws);
        FieldDraws.Validate([.. draws]);
        Engine.Roster.Check([.. draws]);
        AgentId[] members = agents.ToArray();
        Write(members, FieldDraws.ForBatch(
            [.. draws], Seed, seed, Array.ConvertAll(members, agent => (long)(RandomStream.Mix(agent.Value) >> 16)),
            field => Numbers(members, field)));
    }

    /// <summary>Raises an alarm, now or later.</summary>
    public void AddAlarm(AlarmOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Engine.Panic.Alarms.Add(options);
        _recorder?.Add(Call.AddAlarm(options));
    }

    /// <summary>Sets what everybody's speed is multiplied by in an area, 0.01 to 10. Routes do not weigh it.</summary>
    public void SetAreaSpeed(int area, double factor)
    {
        Engine.Steering.Paces.SetAreaSpeed(area, factor);
        _recorder?.Add(new Call(RecordKind.SetAreaSpeed) { Numbers = [area, factor] });
    }

    /// <summary>A real or an integer field, components adjacent.</summary>
    internal double[] Numbers(ReadOnlySpan<AgentId> agents, Field field)
    {
        double[] reals = new double[agents.Length * FieldInfo.Of(field).Components];
        if (FieldInfo.Of(field).Type != DataType.I32)
        {
            Read(agents, field, reals);
            return reals;
        }
        int[] wholes = new int[agents.Length];
        Read(agents, field, wholes);
        return Array.ConvertAll(wholes, whole => (double)whole);
    }
}
