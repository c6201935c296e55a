using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>What incidents do to one agent: they harm it, are appraised, and draw or repel it.</summary>
internal sealed class Encounters(BodyColumns bodies, Incidents incidents, Clock clock)
{
    // With no sign of it for this long, s, a prospect has come to nothing.
    private const float Suspense = 6;

    // Repulsion fades over this much beyond an incident's distance, m, so that people skirt it and do not dither.
    private const double Margin = 2;

    private const float ToughnessSpread = 0.3f;

    private readonly MindColumns _minds = bodies.Mind;

    /// <summary>Doses add up, and kill at a threshold that is drawn once for each agent.</summary>
    public void Harm(int row, double dose)
    {
        float luck = EmotionKernel.LogNormal(
            new(clock.Seed, RandomPurpose.Threshold, 1), new Vector<int>((int)bodies.Table.Handles[row]),
            ToughnessSpread)[0];
        bodies.Injury[row] = (float)Math.Min(bodies.Injury[row] + dose / (_minds.Real(Field.Toughness)[row] * luck), 1);
    }

    /// <summary>
    /// For the steps since its last turn. Returns the place among the incidents of one that it needs a way to, or
    /// -1.
    /// </summary>
    public int Meet(int row, NavMesh? mesh)
    {
        Place place = bodies.PlaceOf(row);
        long from = clock.Step + 1 - _minds.Idle[row];
        (Double2 away, double repulsion, int lure, double weight, int kind) = (default, 0, -1, -1, 0);
        _minds.ProspectAge[row] = Math.Min(_minds.ProspectAge[row] + _minds.Idle[row] * clock.Delta, Suspense);
        ReadOnlySpan<Incident> all = bodies.IsAway(row) ? default : incidents.Marks.All;
        for (int nth = 0; nth < all.Length; nth++)
        {
            ref readonly Incident incident = ref all[nth];
            long steps = Math.Min(incident.EndStep, clock.Step + 1) - Math.Max(incident.FirstStep, from);
            if (steps <= 0 || DistanceTo(incident, place) is var distance && distance > incident.Distance + Margin
                || (incident.MustBeSeen != 0 && mesh?.Sees(place, incident.Place) == false))
                continue;
            if (incident.Attraction < 0)
            {
                away += AwayFrom(incident, row);
                repulsion = Math.Max(
                    repulsion, -incident.Attraction * Math.Min((incident.Distance + Margin - distance) / Margin, 1));
            }
            if (distance > incident.Distance)
                continue;
            double dose = (incident.FirstStep >= from ? incident.Blast : 0) + incident.Harm * steps * clock.TimeStep;
            if (dose > 0)
                Harm(row, dose * (1 - distance / incident.Distance));
            Appraise(row, incident, mesh);
            lure = incident.Attraction > (lure < 0 ? 0 : all[lure].Attraction) ? nth : lure;

            // Threats matter most.
            double matters = incident.Attraction < 0 || incident.Blast + incident.Harm > 0 || incident.Goal < 0
                ? 2 - Math.Min(incident.Attraction, incident.Goal) : incident.Attraction;
            (weight, kind) = matters > weight ? (matters, incident.Kind) : (weight, kind);
        }
        _minds.Whole(Field.IncidentKind)[row] = kind;
        if (_minds.Prospect[row] != 0 && _minds.ProspectAge[row] >= Suspense)
            _minds.Appraise(row, new Appraisal { Goal = _minds.Prospect[row], Bearing = Bearing.Disconfirmed });
        if (repulsion > 0 || lure < 0)
        {
            (_minds.Urge[row], _minds.Sway[row]) = ((Float2)away.Unit(), (float)repulsion);
            return -1;
        }
        bool hasArrived = IsAt(all[lure], place, mesh);
        _minds.Urge[row] = hasArrived ? default : (Float2)(AwayFrom(all[lure], row) * -1);
        _minds.Sway[row] = (float)all[lure].Attraction;
        return hasArrived || place.Triangle == HalfEdge.None ? -1 : lure;
    }

    private static bool IsAt(in Incident incident, in Place place, NavMesh? mesh) =>
        DistanceTo(incident, place) <= incident.ArrivalDistance && mesh?.Sees(place, incident.Place) != false;

    private static double DistanceTo(in Incident incident, in Place place)
    {
        (double x, double y, double z) =
            (incident.X - place.Point.X, incident.Y - place.Point.Y, incident.Elevation - place.Elevation);
        return Math.Sqrt(x * x + y * y + z * z);
    }

    /// <summary>One who stands on it goes the way that it faces.</summary>
    private Double2 AwayFrom(in Incident incident, int row) =>
        ((Double2)bodies.Position[row] - incident.Place.Point).Unit() is var away && away != default ? away
            : ReproducibleMath.UnitAt(bodies.Heading[row]);

    private void Appraise(int row, in Incident incident, NavMesh? mesh)
    {
        Appraisal appraisal = incident.Appraisal;
        if (appraisal is { Bearing: Bearing.Prospect, Goal: > 0 } && IsAt(incident, bodies.PlaceOf(row), mesh))
            appraisal = appraisal with { Bearing = Bearing.Confirmed };
        _minds.Appraise(row, appraisal);
        if (appraisal.Bearing == Bearing.Prospect)
            _minds.Expect(row, appraisal.Goal);
    }
}
