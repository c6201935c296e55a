using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>
/// Leads those who are steered towards their next mark. It stands in for their preferred velocities for the length of
/// the steering stage, so their own destinations are as they were when the motion is over.
/// </summary>
internal sealed class Escort(
    NativeHeap heap, BodyColumns bodies, AnimationColumns columns, Demands demands, NavigationStage navigation,
    Terrain terrain, Clock clock)
{
    // It stops this near its mark, and looks beyond a corner that is this near; m.
    private const double Near = 0.4;

    // It gives up when it has been slower than this, m/s, for this long, s.
    private const double Crawling = 0.15, Patience = 30;

    private readonly NativeList<(int Row, Float2 Plan)> _led = new(heap);
    private readonly PathQuery _query = new();

    public void Reserve() => _led.Reserve(bodies.Table.Count);

    /// <summary>For one who has constraints to meet, but no room for clips.</summary>
    public void Lead(int row)
    {
        if (demands.Of(bodies.Table.Handles[row]) is not [var next, ..])
            return;
        ref Commitment commitment = ref columns.Commitment[row];
        commitment.Stalled = ((Double2)bodies.Velocity[row]).Length < Crawling ? commitment.Stalled + clock.Delta : 0;
        if (commitment.Stalled > Patience)
        {
            demands.Fail(row, MotionFailure.Blocked);
        }
        else if (next.Has(DemandFlags.HasPosition) && !next.Has(DemandFlags.IsForAction))
        {
            var mark = new Place(next.Point, next.Elevation, HalfEdge.None);
            if (AimFor(row, mark, ref commitment) is not { } aim)
            {
                demands.Fail(row, MotionFailure.Unreachable);
                return;
            }
            double speed = Math.Min(bodies.Speed[row], 2 * Math.Max(mark.DistanceTo(bodies.PlaceOf(row)) - Near, 0));
            _led.Add((row, bodies.PreferredVelocity[row]));
            navigation.Divert(row, (aim - bodies.Position[row]).Unit() * speed, isHeadway: false);
        }
    }

    /// <summary>After steering, and before any row moves.</summary>
    public void Withdraw()
    {
        foreach ((int row, Float2 plan) in _led.Span)
            bodies.PreferredVelocity[row] = plan;
        _led.Clear();
    }

    /// <summary>The next corner of its path, which is found again twice a second; or null if there is none.</summary>
    private Double2? AimFor(int row, Place mark, ref Commitment commitment)
    {
        Place here = bodies.PlaceOf(row);
        if (terrain.Mesh is not { } mesh)
            return mark.Point;
        if (commitment.AimStep > 0 && clock.Step + 1 - commitment.AimStep < clock.StepsIn(0.5)
            && ((Double2)commitment.Aim - here.Point).Length > Near / 2)
            return commitment.Aim;
        (RouteSearches searches, float radius) = (navigation.Atlas.SearchesOn(mesh), bodies.Clearance(row));
        Passage passage = navigation.Atlas.Costs.For(mesh, searches.WidthFor(radius), navigation.Routes.Filter[row]);
        if (mesh.Locate(mark) is not { } goal || !_query.TryFind(searches, here, goal, radius, passage))
            return null;
        int corner = 1;
        while (corner < _query.Path.Length - 1 && (_query.Path[corner].Point - here.Point).Length < Near)
            corner++;
        (commitment.Aim, commitment.AimStep) = ((Float2)_query.Path[corner].Point, clock.Step + 1);
        return commitment.Aim;
    }
}
