using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>Takes agents off the floor at one end of a link, and puts them down at the other.</summary>
internal sealed class Crossings(BodyColumns bodies, NavigationColumns routes, Atlas atlas, EventLog events, Clock clock)
{
    private readonly ControlColumns _control = bodies.Control;

    public void Start(int row)
    {
        (ulong handle, bool isBackwards) = (routes.NextLink[row], routes.Has(row, RouteFlags.LinksBackwards));
        routes.DropRoute(row);
        if (atlas.Links.Find(handle) is not { } link)
            return;
        bodies.Table.Enable(Layer.Control);
        Place end = isBackwards ? link.From : link.To;
        (routes.LegEnd[row], routes.LegElevation[row]) = (end.Point, end.Elevation);
        (_control.Link[row], bodies.Triangle[row]) = (handle, HalfEdge.None);
        routes.Patience.Reset(row);
        routes.Flags[row] &= RouteFlags.NeedsRoute;
        events.Raise(EventKind.LinkStarted, row, handle);
    }

    /// <summary>Before steering: sets the velocity of everybody on a link, and moves them up or down.</summary>
    public void Carry()
    {
        for (int row = 0; _control.IsEnabled && row < bodies.Table.Count; row++)
        {
            if (_control.Link[row] == 0)
                continue;
            bodies.Velocity[row] = default;

            // On a link that has been removed, an agent finishes by itself.
            Link? link = atlas.Links.Find(_control.Link[row]);
            if (link?.IsHostCrossed == true || _control.IsHeld(row))
                continue;
            Double2 left = (Double2)routes.LegEnd[row] - bodies.Position[row];
            double rise = routes.LegElevation[row] - bodies.Elevation[row];
            double length = Math.Sqrt(left.LengthSquared + rise * rise);
            double stride = (link?.Speed is > 0 and { } own ? own : bodies.Speed[row]) * clock.Delta;
            double share = stride >= length ? 1 : stride / length;
            bodies.Velocity[row] = (Float2)(left * (share / clock.Delta));
            bodies.Elevation[row] += (float)(rise * share);
            if (share == 1)
                routes.Flags[row] |= RouteFlags.Landed;
        }
    }

    public void Land(int row, NavMesh? mesh)
    {
        routes.Flags[row] &= ~RouteFlags.Landed;
        var end = new Place(routes.LegEnd[row], routes.LegElevation[row], HalfEdge.None);
        Place? floor = mesh is null ? end
            : mesh.Locate(end) ?? mesh.Nearest(end.Point, end.Elevation, 4 * Limits.Extent);
        if (!_control.IsEnabled || _control.Link[row] == 0 || floor is not { } place)
            return;
        (bodies.Position[row], bodies.Elevation[row], bodies.Triangle[row]) =
            (place.Point, place.Elevation, place.Triangle);
        events.Raise(EventKind.LinkEnded, row, _control.Link[row]);
        _control.Link[row] = 0;
        routes.DropRoute(row);
    }
}
