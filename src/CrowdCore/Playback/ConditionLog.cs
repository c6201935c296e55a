using System.Text.Json;
using CrowdCore.Simulation;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;

namespace CrowdCore.Playback;

/// <summary>
/// Closed doors, hazardous rooms and incidents, from each frame at which they changed. When they outgrow their share of
/// a page, time is cut into ever longer spans, and only the last change in each is kept.
/// </summary>
internal sealed class ConditionLog(Engine engine)
{
    // An entry takes up to some 70 bytes, so these take at most a quarter of a page.
    private const int PageBytesPerEntry = 300;

    private readonly NativeList<Entry> _entries = new(engine.Heap), _now = new(engine.Heap);
    private long _mostEntries, _stepsPerSpan;

    public void Start(long pageBytes)
    {
        (_mostEntries, _stepsPerSpan) = (pageBytes / PageBytesPerEntry, 1);
        Forget(0);
    }

    /// <summary>Drops what was seen from a step on.</summary>
    public void Forget(long step)
    {
        while (_entries.Count > 0 && _entries[_entries.Count - 1].Step >= step)
            _entries.Pop();
    }

    public void Watch()
    {
        // An empty entry begins each moment. Rooms go by a place in them, since their numbers may change.
        _now.Clear();
        _now.Add(default);
        foreach (ulong door in engine.Terrain.ClosedDoors)
            _now.Add(new Entry(0, door, default, 0));
        Wayfinding.Building building = engine.Wayfinding.Building;
        if (building.Hazards.Marks.All.Length > 0 && building.Graph is { } graph)
        {
            building.Hazards.Survey(graph);
            for (int room = 0; room < graph.Cells.Length; room++)
            {
                if (building.Hazards.Blocks(room))
                    _now.Add(new Entry(0, 0, graph.Cells[room].Center, 1));
            }
        }
        foreach (Mind.Incident incident in engine.Minds.Incidents.Marks.All)
        {
            if (incident.FirstStep <= engine.Clock.Step && engine.Clock.Step <= incident.EndStep)
                _now.Add(new Entry(0, 0, incident.Place, 0, (float)incident.Distance));
        }
        if (IsAsLastSeen())
            return;
        Forget(engine.Clock.Step - engine.Clock.Step % _stepsPerSpan);
        foreach (Entry entry in _now.Span)
            _entries.Add(entry with { Step = engine.Clock.Step });
        while (_entries.Count > _mostEntries && _entries.Count > _now.Count)
            Thin();
    }

    /// <summary>Each moment's time, closed doors, hazardous rooms and incidents; and those rooms' triangles.</summary>
    public void Write(Utf8JsonWriter json)
    {
        Entry[] entries = _entries.Span.ToArray();
        RoomGraph? graph = Array.Exists(entries, entry => entry.IsRoom != 0) ? engine.Wayfinding.Building.Graph : null;
        int RoomOf(Entry entry) => entry.IsRoom == 0 || graph is null ? -1 : graph.RoomAt(entry.Place);
        json.WriteNumber("conditionInterval", _stepsPerSpan * engine.Clock.TimeStep);
        json.WriteStartArray("conditions");
        foreach (IGrouping<long, Entry> moment in entries.GroupBy(entry => entry.Step))
        {
            json.WriteStartObject();
            json.WriteNumber("time", moment.Key * engine.Clock.TimeStep);
            WriteList(json, "closed", moment.Where(entry => entry.Door != 0).Select(entry => Handle.Slot(entry.Door)));
            WriteList(json, "hazards", moment.Select(RoomOf).Where(room => room >= 0));
            json.WriteCentimetres("incidents", moment.Where(entry => entry.Reach > 0).SelectMany(entry =>
                new double[] { entry.Place.Point.X, entry.Place.Point.Y, entry.Place.Elevation, entry.Reach }));
            json.WriteEndObject();
        }
        json.WriteEndArray();
        HashSet<int> rooms = [.. entries.Select(RoomOf)];
        json.WriteStartObject("rooms");
        foreach (IGrouping<int, int> edges in Enumerable.Range(0, graph?.Mesh.Tail.Length ?? 0)
            .GroupBy(edge => graph!.RoomOf[edge / 3]).Where(edges => rooms.Contains(edges.Key)))
        {
            json.WriteCentimetres($"{edges.Key}", edges.SelectMany(edge => new[]
                { graph!.Mesh.TailPoint(edge).X, graph.Mesh.TailPoint(edge).Y, graph.Mesh.TailElevation(edge) }));
        }
        json.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<int> numbers)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(',', numbers)}]");
    }

    /// <summary>Only a moment's first entry is empty, so entries that match from there on are a whole moment.</summary>
    private bool IsAsLastSeen()
    {
        int first = _entries.Count - _now.Count;
        for (int nth = 0; first >= 0 && nth < _now.Count; nth++)
        {
            if (_entries[first + nth] with { Step = 0 } != _now[nth])
                return false;
        }
        return first >= 0;
    }

    private void Thin()
    {
        _stepsPerSpan *= 2;
        int kept = 0;
        foreach (Entry entry in _entries.Span)
        {
            while (kept > 0 && _entries[kept - 1].Step is var earlier && earlier != entry.Step
                && earlier / _stepsPerSpan == entry.Step / _stepsPerSpan)
                kept--;
            _entries[kept++] = entry;
        }
        _entries.Resize(kept);
    }

    private readonly record struct Entry(long Step, ulong Door, Place Place, int IsRoom, float Reach = 0);
}
