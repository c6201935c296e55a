using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>The events of one call of step, in the order they were raised. Only serial code may raise them.</summary>
internal sealed class EventLog(NativeHeap heap, BodyColumns bodies)
{
    private readonly NativeList<WorldEvent> _events = new(heap);
    private long _step;
    private Double2 _origin;

    public ReadOnlySpan<WorldEvent> Events => _events.Span;

    public void Clear() => _events.Clear();

    public void Reserve(int count) => _events.Reserve(count);

    public void BeginStep(long step, Double2 origin) => (_step, _origin) = (step, origin);

    public void Raise(EventKind kind, int row, ulong subject = 0)
    {
        Double2 position = _origin + bodies.Position[row];
        _events.Add(new WorldEvent(
            kind, bodies.Elevation[row], _step, new AgentId(bodies.Table.Handles[row]), bodies.UserData[row], subject,
            position.X, position.Y));
    }
}
