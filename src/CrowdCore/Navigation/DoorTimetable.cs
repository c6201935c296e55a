using CrowdCore.Geometry;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>Doors that are to open or close later, in the order of their times.</summary>
internal sealed class DoorTimetable(AgentTable table, Terrain terrain, Clock clock)
{
    private const int MostChanges = 65536;
    private const double MaxTime = 1e9;

    private readonly StateList<Change> _changes = table.DeclareList<Change>("door_changes");

    public bool IsEmpty => _changes.Items.Count == 0;

    public void Add(ulong door, bool isOpen, double time)
    {
        Require.InRange(time, 0, MaxTime, "time");
        Require.InRange(_changes.Items.Count, 0, MostChanges - 1, "the number of door changes");
        _changes.Items.Add(default);
        int at = _changes.Items.Count - 1;
        for (; at > 0 && _changes.Items[at - 1].Time > time; at--)
            _changes.Items[at] = _changes.Items[at - 1];
        _changes.Items[at] = new Change(time, door, isOpen ? 1UL : 0);
    }

    /// <summary>Returns whether any door has moved. Those that have been removed are passed over.</summary>
    public bool Update()
    {
        bool hasMoved = false;
        terrain.ReserveClosed(_changes.Items.Count);
        for (; !IsEmpty && _changes.Items[0].Time <= clock.Time + 1e-6; _changes.Items.RemoveAt(0))
        {
            (_, ulong door, ulong isOpen) = _changes.Items[0];
            hasMoved |= terrain.Shapes.Find(door)?.Kind == ShapeKind.Door && terrain.SetClosed(door, isOpen == 0);
        }
        return hasMoved;
    }

    public void Check(StoredState stored)
    {
        double last = 0;
        foreach (Change change in stored.Of(_changes))
        {
            Require.InRange(change.Time, last, MaxTime, "the time of a door change");
            last = change.Time;
        }
    }

    /// <summary>As stored in snapshots.</summary>
    private readonly record struct Change(double Time, ulong Door, ulong IsOpen);
}
