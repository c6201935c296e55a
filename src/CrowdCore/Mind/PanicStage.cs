using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Mind;

/// <summary>
/// Raises panic at alarms, spreads it to the susceptible, and lets it fade. It works under any model.
/// </summary>
internal sealed class PanicStage
{
    private const int RowsPerChunk = 512;

    // Each cause adds this much a second, and only so many count at once.
    private const float Gain = 0.2f;
    private const int MostCauses = 3;

    // Panic is seen and heard from this far, m.
    private const double Sight = 2, Earshot = 4;

    // Being pressed into this deep is a cause, m.
    private const double Pressing = 0.02;

    // This many others within a metre are a cause too: more than 5 per m².
    private const int Crush = 15;

    private readonly BodyColumns _bodies;
    private readonly PanicColumns _panic;
    private readonly StripIndex _index;
    private readonly EventLog _events;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly Reactions _reactions;
    private readonly ChunkJob _feel;
    private Cadence _turns;
    private NavMesh? _mesh;
    private bool _anyShows, _anyShouts;

    public PanicStage(
        BodyColumns bodies, Terrain terrain, StripIndex index, EventLog events, Scheduler scheduler, Clock clock)
    {
        (_bodies, _panic, _index) = (bodies, bodies.Panic, index);
        (_events, _scheduler, _clock) = (events, scheduler, clock);
        Alarms = new Alarms(bodies.Table, terrain, clock);
        _reactions = new Reactions(bodies, Alarms, events, clock);
        _feel = (start, end, _) => Feel(start, end);
    }

    public Alarms Alarms { get; }

    /// <summary>After agents are indexed.</summary>
    public void Update(NavMesh? mesh)
    {
        Alarms.BeginStep();
        if (_panic.IsEnabled)
        {
            int count = _bodies.Table.Count;
            (_mesh, _turns) = (mesh, new Cadence(_clock, 0.25));
            _anyShows = _panic.Shows.Span(count).Contains(1);
            _anyShouts = _anyShows && _panic.Communicates.Span(count).Contains(1);
            _scheduler.For(count, RowsPerChunk, _feel);
            for (int row = 0; row < count; row++)
            {
                if (_panic.Level[row] > PanicColumns.Threshold != (_panic.Shows[row] != 0))
                    _events.Raise((_panic.Shows[row] ^= 1) != 0 ? EventKind.Panicked : EventKind.Calmed, row);
            }
        }
        _reactions.Update(mesh);
        Alarms.EndStep();
    }

    private void Feel(int start, int end)
    {
        Span<float> levels = _panic.Level.Span(end), susceptibilities = _panic.Susceptibility.Span(end);
        bool anySounds = Alarms.AnySounds;
        for (int row = start; row < end; row++)
        {
            ref float level = ref levels[row];
            if ((level > 0 || susceptibilities[row] > 0) && _turns.IsDue(_bodies.Table.Handles[row]))
            {
                float rise =
                    susceptibilities[row] > 0 && !_bodies.IsAway(row) ? Gain * susceptibilities[row] * Causes(row) : 0;
                level = Math.Clamp(level + (rise > 0 ? rise : -_panic.Calming[row]) * _turns.Seconds, 0, 1);
            }
            if (anySounds && level < _panic.Prone[row] && _bodies.IsAbout(row)
                && Alarms.Reach(_bodies.PlaceOf(row), _mesh))
                level = _panic.Prone[row];
        }
    }

    private int Causes(int row)
    {
        Place place = _bodies.PlaceOf(row);
        Double2 facing = ReproducibleMath.UnitAt(_bodies.Heading[row]);
        (int causes, int close, bool isPressed) = (0, 0, false);
        foreach (int rank in _index.Near(place.Point, _anyShouts ? Earshot : _anyShows ? Sight : 1))
        {
            int other = _index.Row[rank];
            Double2 offset = (Double2)_index.Motion[rank].First - place.Point;
            if (other == row || Math.Abs(_bodies.Elevation[other] - place.Elevation) >= Limits.BodyHeight)
                continue;
            if (offset.LengthSquared < 1 && ++close == Crush)
                causes++;
            if (!isPressed && (isPressed = offset.Length < _bodies.Radius[row] + _bodies.Radius[other] - Pressing))
                causes++;
            if (_panic.Shows[other] != 0
                && (_panic.Communicates[other] != 0 ? offset.LengthSquared < Earshot * Earshot
                    : offset.LengthSquared < Sight * Sight && offset.Dot(facing) > 0)
                && _mesh?.Sees(place, _bodies.PlaceOf(other)) != false)
                causes++;
            if (causes >= MostCauses)
                return MostCauses;
        }
        return causes;
    }
}
