using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>
/// A checked <see cref="IncidentOptions"/>, as stored in snapshots. It lasts from one step until before another.
/// </summary>
internal readonly record struct Incident(
    ulong Handle, double X, double Y, double Elevation, long FirstStep, long EndStep, double Distance,
    double Attraction, double ArrivalDistance, double Blast, double Harm, double Goal, double Standard,
    double Attitude, int Bearing, int IsOwnDeed, int MustBeSeen, int Kind) : IMark
{
    public const double MaxTime = 1e9, MaxHarm = 1e6;

    public Place Place => new((Float2)new Double2(X, Y), (float)Elevation, HalfEdge.None);

    public Appraisal Appraisal => new()
    {
        Goal = Goal,
        Bearing = (Bearing)Bearing,
        Standard = Standard,
        IsOwnDeed = IsOwnDeed != 0,
        Attitude = Attitude,
    };

    /// <summary>With no handle, place or time yet.</summary>
    public static Incident Of(IncidentOptions options)
    {
        Require.InRange(options.Start, 0, MaxTime, "start");
        Require.InRange(options.Duration, 0, MaxTime, "duration");
        Appraisal appraisal = options.Appraisal;
        var incident = new Incident(
            0, 0, 0, 0, 0, 1, options.Distance, options.Attraction, options.ArrivalDistance, options.Blast,
            options.Harm, appraisal.Goal, appraisal.Standard, appraisal.Attitude, (int)appraisal.Bearing,
            appraisal.IsOwnDeed ? 1 : 0, options.MustBeSeen ? 1 : 0, options.Kind);
        incident.Validate();
        return incident;
    }

    public void Validate()
    {
        Place.Validate(X, Y, Elevation);
        Require.InRange(FirstStep, 0, long.MaxValue / 2, "an incident's first step");
        Require.InRange(EndStep, FirstStep, long.MaxValue, "an incident's last step");
        Require.InRange(Distance, 0.01, Limits.Coordinate, "distance");
        Require.InRange(Attraction, -1, 1, "attraction");
        Require.InRange(ArrivalDistance, 0, Limits.Coordinate, "arrival_distance");
        Require.InRange(Blast, 0, MaxHarm, "blast");
        Require.InRange(Harm, 0, MaxHarm, "harm");
        Require.InRange(Kind, 1, ushort.MaxValue, "kind");
        Appraisal.Validate();
    }
}

/// <summary>The incidents that are under way, still to come, or just over.</summary>
internal sealed class Incidents(AgentTable table, Terrain terrain, Clock clock)
{
    // One is kept this long after its end, s, so that everybody has had a turn to meet it.
    public const double Lingering = 5;

    public Marks<Incident> Marks { get; } = new(table, "incidents", HandleKind.Incident);

    public ulong Add(IncidentOptions options)
    {
        var incident = Incident.Of(options);
        Origin origin = terrain.OriginOr(options.Center.Planar);
        ulong handle =
            Add(incident, terrain.Locate(options.Center, origin, "center"), options.Start, options.Duration);
        terrain.Origin = origin;
        return handle;
    }

    public ulong Add(in Incident incident, Place place, double startTime, double duration)
    {
        long first = Math.Max(StepsIn(startTime), clock.Step);
        return Marks.Add(incident with
        {
            Handle = Marks.NextHandle,
            X = place.Point.X,
            Y = place.Point.Y,
            Elevation = place.Elevation,
            FirstStep = first,
            EndStep = duration == 0 ? long.MaxValue : first + Math.Max(StepsIn(duration), 1),
        });
    }

    /// <summary>One that has begun is only ended, since some have yet to meet what it did.</summary>
    public void Remove(ulong handle)
    {
        ref Incident incident = ref Marks.All[Marks.IndexOf(handle)];
        if (incident.FirstStep < clock.Step)
            incident = incident with { EndStep = Math.Min(incident.EndStep, clock.Step) };
        else
            Marks.Remove(handle);
    }

    public void DropEnded()
    {
        for (int nth = Marks.All.Length - 1; nth >= 0; nth--)
        {
            if (Marks.All[nth].EndStep <= clock.Step - StepsIn(Lingering))
                Marks.Remove(Marks.All[nth].Handle);
        }
    }

    private long StepsIn(double seconds) => (long)Math.Ceiling(seconds / clock.TimeStep - 1e-6);
}
