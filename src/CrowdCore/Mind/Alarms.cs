using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>The alarms that are sounding or still to come. Each is dropped when it has ended.</summary>
internal sealed class Alarms(AgentTable table, Terrain terrain, Clock clock)
{
    private const int MaxAlarms = 4096;
    private const double MaxTime = 1e9;

    private readonly StateList<Alarm> _all = table.DeclareList<Alarm>("alarms");

    public bool AnySounds { get; private set; }

    public void Add(AlarmOptions options)
    {
        Require.InRange(options.Start, 0, MaxTime, "start");
        Require.InRange(options.Duration, 0, MaxTime, "duration");
        Require.InRange(options.Distance, 0, Limits.Coordinate, "distance");
        Require.InRange(_all.Items.Count, 0, MaxAlarms - 1, "the number of alarms");
        double start = Math.Max(options.Start, clock.Time);
        var alarm = new Alarm(start, start + options.Duration, 0, 0, 0, -1, 0);
        if (options.Center is { } center)
        {
            Origin origin = terrain.OriginOr(center.Planar);
            Place place = terrain.Locate(center, origin, "center");
            alarm = new Alarm(
                start, alarm.End, place.Point.X, place.Point.Y, place.Elevation, options.Distance,
                options.MustBeSeen ? 1 : 0);
            terrain.Origin = origin;
        }
        else if (options.MustBeSeen)
        {
            throw Require.Invalid("an alarm that must be seen needs a center");
        }
        _all.Items.Add(alarm);
    }

    public void Check(StoredState stored)
    {
        Require.InRange(stored.Of(_all).Length, 0, MaxAlarms, "the number of alarms");
        foreach (Alarm alarm in stored.Of(_all))
        {
            Require.InRange(alarm.End - alarm.Start, 0, 2 * MaxTime, "an alarm's duration");
            Place.Validate(alarm.X, alarm.Y, alarm.Elevation);
        }
    }

    public void BeginStep()
    {
        AnySounds = false;
        foreach (Alarm alarm in _all.Items.Span)
            AnySounds |= HasBegun(alarm);
    }

    public void EndStep()
    {
        for (int nth = _all.Items.Count - 1; nth >= 0; nth--)
        {
            if (HasBegun(_all.Items[nth]) && _all.Items[nth].End < clock.Time + clock.TimeStep)
                _all.Items.RemoveAt(nth);
        }
    }

    public bool Reach(Place place, NavMesh? mesh)
    {
        foreach (Alarm alarm in _all.Items.Span)
        {
            var center = new Double2(alarm.X, alarm.Y);
            double distance = new Double2((center - place.Point).Length, alarm.Elevation - place.Elevation).Length;
            if (HasBegun(alarm) && (alarm.Distance < 0
                || (distance <= alarm.Distance
                    && (alarm.MustBeSeen == 0 || mesh is null
                        || mesh.Sees(place, new Place((Float2)center, (float)alarm.Elevation, HalfEdge.None))))))
                return true;
        }
        return false;
    }

    private bool HasBegun(in Alarm alarm) => alarm.Start <= clock.Time + 1e-6;

    /// <summary>As stored in snapshots. A negative distance reaches everybody.</summary>
    private readonly record struct Alarm(
        double Start, double End, double X, double Y, double Elevation, double Distance, double MustBeSeen);
}
