using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Shortest routes all meet at a corner, and a crowd would queue for it however wide the floor. So one who has a crowd
/// on its inner side keeps its distance from the walls, and swings round. Each call changes its own row alone.
/// </summary>
internal sealed class Swings(BodyColumns bodies, NavigationColumns routes, StripIndex index)
{
    // People count within this, m; and are a crowd at this many per m².
    private const double Reach = 2, Crowded = 1.2;

    // For each person per m² too many a swing grows by the first, and for each too few it shrinks by the second; m/s.
    private const double Growth = 30, Decay = 2;

    private readonly WayportalColumns _wayportal = bodies.Wayportal;

    public float Of(int row) => _wayportal.IsEnabled ? _wayportal.Swing[row] : 0;

    /// <summary>Now and then, when its corner has just been found.</summary>
    public void Update(NavMesh mesh, int row, double seconds)
    {
        if (!_wayportal.IsEnabled || !bodies.Intention.IsEnabled)
            return;
        Bend corner = routes.Corner[row];
        double swing = Math.Max(corner.Side * _wayportal.Swing[row], 0);
        _wayportal.Swing[row] = 0;
        if (corner.IsNone || (swing == 0 && bodies.Intention.Density[row] < Crowded / 2)
            || routes.Patience.Ticket[row] != 0
            || !bodies.IsOn(_wayportal.Switch, row) || Room(mesh, row, corner) is not (> 0 and var room))
            return;
        Double2 inwards = ((Double2)bodies.PreferredVelocity[row]).Left * corner.Side;
        double excess = DensityTowards(row, inwards) - Crowded;
        swing = Math.Min(swing + seconds * excess * (excess > 0 ? Growth : Decay), room);
        if (swing > 0)
            _wayportal.Swing[row] = (float)(
                corner.Side * mesh.Walls.Clearance(bodies.Position[row], bodies.Elevation[row], swing, inwards));
    }

    /// <summary>
    /// The most that it may swing, m. Between two corners, half of the opening is for those who round the other.
    /// </summary>
    private double Room(NavMesh mesh, int row, Bend corner)
    {
        var far = new Bend(_wayportal.FarSide[row]);
        bool isGate = !far.IsNone && far.Vertex < mesh.Vertices.Length && mesh.Vertices[far.Vertex].IsCorner;
        double spare = (mesh.NarrowestAt[corner.Vertex] - Funnel.WidestDoorway) / (isGate ? 2 : 1);
        return !mesh.Vertices[corner.Vertex].IsCorner ? 0
            : Math.Min(Math.Min(spare, WayportalColumns.MaxSwing),
                (mesh.Vertices[corner.Vertex].Point - routes.LegEnd[row]).Length);
    }

    private double DensityTowards(int row, Double2 side)
    {
        (Double2 position, int people) = (bodies.Position[row], 0);
        foreach (int rank in index.Near(position, Reach))
        {
            Double2 offset = (Double2)index.Motion[rank].First - position;
            people += offset.LengthSquared < Reach * Reach && offset.Dot(side) > 0
                && bodies.Avoids(row, index.Row[rank]) ? 1 : 0;
        }
        return people / (Math.PI / 2 * Reach * Reach);
    }
}
