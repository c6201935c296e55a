using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>
/// A probabilistic roadmap for one walk. The corners of the mesh's path are among its points, so that every doorway
/// connects; the random ones lead wide of walls, and round those who stand in the way.
/// </summary>
internal sealed class Roadmap(Traffic traffic, Atlas atlas, Terrain terrain)
{
    private const int Samples = 40, MostPoints = 240;

    // The room that is wished for beyond what is needed, and how far from the path points are drawn at least; m.
    private const double Berth = 0.3, Scatter = 2.5;

    private readonly PathQuery _query = new();
    private readonly Place[] _points = new Place[MostPoints];
    private readonly (double Cost, int Next, bool IsDone)[] _visits = new (double, int, bool)[MostPoints];
    private readonly Double2[] _way = new Double2[MostPoints];
    private int _count, _wayCount;

    /// <summary>The last that was found, with both ends.</summary>
    public Span<Double2> Way => _way.AsSpan(0, _wayCount);

    public bool TryFind(Place start, Place goal, int filter, ref RandomStream random)
    {
        (_points[0], _points[1], _count) = (start, goal, 2);
        if (Link(0, 1) > start.DistanceTo(goal) + 1e-3 && !Sample(filter, ref random))
            return false;

        // Dijkstra's search from the goal, which tests a link only if that could help.
        Array.Fill(_visits, (double.MaxValue, -1, false));
        _visits[1].Cost = 0;
        for (int from = 1; from > 0; from = Cheapest())
        {
            _visits[from].IsDone = true;
            for (int to = 0; to < _count; to++)
            {
                if (!_visits[to].IsDone && _visits[from].Cost + _points[from].DistanceTo(_points[to]) < _visits[to].Cost
                    && _visits[from].Cost + Link(from, to) + 0.3 is var cost && cost < _visits[to].Cost)
                    _visits[to] = (cost, from, false);
            }
        }
        _wayCount = 0;
        for (int at = 0; at >= 0; at = _visits[at].Next)
            _way[_wayCount++] = _points[at].Point;
        return _wayCount > 1;
    }

    /// <summary>Guided by the distance that is left, as in A*.</summary>
    private int Cheapest()
    {
        (int best, double least) = (-1, double.MaxValue);
        for (int at = 0; at < _count; at++)
        {
            if (!_visits[at].IsDone && _visits[at].Cost + _points[at].DistanceTo(_points[0]) is var cost
                && cost < least)
                (best, least) = (at, cost);
        }
        return best;
    }

    private bool Sample(int filter, ref RandomStream random)
    {
        if (terrain.Mesh is { } mesh)
        {
            AddCorners(mesh, filter, (float)(traffic.Clearance + Berth + 0.1));
            if (!AddCorners(mesh, filter, (float)Math.Max(traffic.Clearance + 0.04, 0)))
                return false;
        }
        double scatter = Scatter * (1 + 4 * random.Next() * random.Next());
        for (int tries = 0, corners = _count; tries < Samples && _count < MostPoints; tries++)
        {
            Place point = _points[(int)(random.Next() * corners)];
            Double2 toward = ((Double2)_points[(int)(random.Next() * corners)].Point - point.Point) * random.Next();
            if (traffic.Passes(ref point, point.Point + toward * (tries % 2) + random.InDisc() * scatter, 0))
                _points[_count++] = point;
        }
        return true;
    }

    private bool AddCorners(NavMesh mesh, int filter, float radius)
    {
        RouteSearches searches = atlas.SearchesOn(mesh);
        if (!_query.TryFind(
            searches, _points[0], _points[1], radius, atlas.Costs.For(mesh, searches.WidthFor(radius), filter)))
            return false;
        foreach (ref readonly PathPoint corner in _query.Path[1..^1])
        {
            if (_count < MostPoints - Samples
                && mesh.Locate(corner.Point, corner.Elevation, Limits.FloorTolerance) is { } place)
                _points[_count++] = place;
        }
        return true;
    }

    /// <summary>Its length; more if it is tight, or if somebody stands on it; infinite if it is shut.</summary>
    private double Link(int from, int to)
    {
        (Place start, Place end) = (_points[from], _points[to]);
        (Place narrow, Place wide, double length) = (start, start, start.DistanceTo(end));
        if (!traffic.Passes(ref narrow, end.Point, traffic.Clearance)
            || Math.Abs(narrow.Elevation - end.Elevation) > Limits.FloorTolerance)
            return double.PositiveInfinity;
        double cost = traffic.Passes(ref wide, end.Point, traffic.Clearance + Berth) ? length : 1.5 * length + 0.5;
        foreach (ref readonly Traffic.Obstacle other in traffic.Between(
            Math.Min(start.Point.X, end.Point.X), Math.Max(start.Point.X, end.Point.X)))
        {
            if ((other.MayStay || other.Piece.End >= Piece.Forever)
                && Math.Abs(other.Piece.Elevation - start.Elevation) < Limits.BodyHeight
                && (other.Center - other.Center.NearestOn(start.Point, end.Point)).Length < other.Room + Berth / 2)
                cost += 3;
        }
        return cost;
    }
}
