using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>
/// Mixes the pull of incidents into preferred velocities for the length of the steering stage. Plans are left as they
/// were, so people go back to them afterwards.
/// </summary>
internal sealed class Urges(NativeHeap heap, BodyColumns bodies, NavigationStage navigation)
{
    private readonly MindColumns _minds = bodies.Mind;
    private readonly NativeList<(int Row, Float2 Plan)> _swayed = new(heap);
    private readonly PathQuery _paths = new();

    /// <summary>
    /// Turns an agent's urge along the way on foot to a place. With no way, it goes straight at what it sees, and
    /// ignores what it does not.
    /// </summary>
    public void Lead(int row, Place lure, NavMesh mesh)
    {
        const double Underfoot = 0.1;
        RouteSearches searches = navigation.Atlas.SearchesOn(mesh);
        float radius = bodies.Clearance(row);
        int filter = navigation.Routes.IsEnabled ? navigation.Routes.Filter[row] : 0;
        if (mesh.Locate(lure) is { } goal && _paths.TryFind(
            searches, bodies.PlaceOf(row), goal, radius,
            navigation.Atlas.Costs.For(mesh, searches.WidthFor(radius), filter)
                .Within(Fence.AgainstLinks, Weighing.Costs)))
        {
            foreach (PathPoint corner in _paths.Path)
            {
                if (corner.Point - bodies.Position[row] is not { Length: > Underfoot } way)
                    continue;
                _minds.Urge[row] = (Float2)way.Unit();
                return;
            }
        }
        if (!mesh.Sees(bodies.PlaceOf(row), lure))
            (_minds.Urge[row], _minds.Sway[row]) = (default, 0);
    }

    /// <summary>After navigation has set preferred velocities.</summary>
    public void Apply()
    {
        _swayed.Clear();
        if (!_minds.IsEnabled)
            return;
        _swayed.Reserve(bodies.Table.Count);
        Span<float> sways = _minds.Sway.Span(bodies.Table.Count);
        for (int row = 0; sways[row..].IndexOfAnyExcept(0) is >= 0 and var skipped; row++)
        {
            if (bodies.Control.IsImmovable(row += skipped))
                continue;
            Float2 plan = bodies.PreferredVelocity[row];
            _swayed.Add((row, plan));
            Double2 urge = (Double2)_minds.Urge[row] * bodies.Speed[row];
            navigation.Divert(row, (Double2)plan * (1 - sways[row]) + urge * sways[row], isHeadway: false);
        }
    }

    /// <summary>After steering, and before any row moves.</summary>
    public void Withdraw()
    {
        foreach ((int row, Float2 plan) in _swayed.Span)
            bodies.PreferredVelocity[row] = plan;
    }
}
