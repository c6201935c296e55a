using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>Infers which known destination each person is making for, and bends their paths along the routes.</summary>
internal sealed unsafe class Destinations(NativeHeap heap, double radius)
{
    public const int MaxCount = 64;

    // The prior probability of going to none of them.
    private const double Elsewhere = 0.1;

    // Of the von Mises distribution of a brisk walker's heading about their route: some 20°.
    private const double Concentration = 8;

    // Seconds in which a path goes over from the model's curve to the route.
    private const double TurningTime = 1.6;

    // The share of an alternative's sideways drift that is kept along a route.
    private const double Drift = 0.3;

    // Routes are followed this far, in bends and in portals; then the path ends.
    private const int MaxBends = 256, MaxPortals = 4096;

    private readonly Exits _noExits = new();
    private readonly NativeList<Double2> _points = new(heap), _route = new(heap);
    private readonly NativeList<Piece> _pieces = new(heap);
    private readonly Place[] _places = new Place[MaxCount];
    private readonly int[] _portals = new int[MaxPortals];

    public void Set(ReadOnlySpan<Point> points)
    {
        Require.InRange(points.Length, 0, MaxCount, "the number of destinations");
        foreach (Point point in points)
            point.Validate();
        _points.Resize(points.Length);
        for (int nth = 0; nth < points.Length; nth++)
            _points[nth] = points[nth].Planar;
    }

    public void Reserve()
    {
        _route.Reserve(MaxBends + 2);
        _pieces.Reserve(MaxBends + 1);
    }

    public void Bend(Intentions intentions, ReadOnlySpan<Track> tracks, FloorPlan? floor)
    {
        for (int nth = 0; nth < _points.Count; nth++)
        {
            _places[nth] = Locate(_points[nth] - intentions.Origin, floor);

            // A search allocates when it is first made, which must not wait until somebody comes.
            if (floor is not null && _places[nth].Triangle != HalfEdge.None)
                SearchTo(_places[nth], floor, PassageOn(floor));
        }
        for (int person = 0; person < tracks.Length; person++)
        {
            if (tracks[person].Goal is { } goal)
            {
                if (!FindRoute(intentions.Walkers[person].Start, Locate(goal - intentions.Origin, floor), floor, false))
                    continue;
                for (int path = 0; path < intentions.Paths.Paths; path++)
                    Follow(intentions, person, path);
            }
            else if (_points.Count > 0)
            {
                Choose(intentions, person, floor);
            }
        }
    }

    private static Place Locate(Double2 point, FloorPlan? floor) =>
        floor?.Near(point) ?? new Place((Float2)point, 0, HalfEdge.None);

    /// <summary>Shares a person's alternatives out among the destinations, and after them "elsewhere".</summary>
    private void Choose(Intentions intentions, int person, FloorPlan? floor)
    {
        ref Walker walker = ref intentions.Walkers[person];
        Span<double> odds = stackalloc double[_points.Count + 1], given = stackalloc double[_points.Count + 1];
        Infer(intentions.Motions[person], walker.Start, floor, odds);
        Span<float> weights = intentions.WeightsOf(person);
        Span<int> choices = stackalloc int[weights.Length];
        choices[0] = MostOwed(odds, given);
        (walker.Destination, walker.DestinationProbability) =
            (choices[0] < _points.Count ? choices[0] : -1, odds[choices[0]]);

        // Each goes to the destination that has least for its probability, so each destination gets a mixture.
        for (int path = 1; path < weights.Length; path++)
            given[choices[path] = MostOwed(odds, given)] += weights[path];
        for (int path = 1; path < weights.Length; path++)
            weights[path] *= (float)(odds[choices[path]] / given[choices[path]]);
        for (int nth = 0; nth < _points.Count; nth++)
        {
            if (!choices.Contains(nth) || !FindRoute(walker.Start, _places[nth], floor, true))
                continue;
            for (int path = 0; path < choices.Length; path++)
            {
                if (choices[path] == nth)
                    Follow(intentions, person, path);
            }
        }
    }

    private static int MostOwed(ReadOnlySpan<double> odds, ReadOnlySpan<double> given)
    {
        int best = 0;
        for (int nth = 1; nth < odds.Length; nth++)
            best = odds[nth] * (given[best] + 0.03) > odds[best] * (given[nth] + 0.03) ? nth : best;
        return best;
    }

    private void Infer(in Motion motion, Place start, FloorPlan? floor, Span<double> odds)
    {
        Double2 velocity = (Double2)motion.Past[2] * (-0.5 / Motion.KnotSpacing);

        // Somebody who stands shows no destination, and somebody who dawdles shows it less.
        double briskness = velocity.LengthSquared / (velocity.LengthSquared + 0.1 + motion.VelocityVariance);
        double concentration = Concentration * briskness, sum = odds[^1] = Elsewhere + Math.Max(1 - 2 * briskness, 0);
        for (int nth = 0; nth < _points.Count; nth++)
        {
            odds[nth] = 0;
            if (!FindRoute(start, _places[nth], floor, true, bends: 3))
                continue;
            double cosine = (Along(2).Point - start.Point).Unit().Dot(velocity.Unit());
            double density = Math.Sqrt(1 + Math.Tau * concentration)
                * ReproducibleMath.Exp(Wide.Splat((float)(concentration * (cosine - 1))))[0];
            sum += odds[nth] = (1 - Elsewhere) / _points.Count * briskness * density;
        }
        foreach (ref double each in odds)
            each /= sum;
    }

    private Passage PassageOn(FloorPlan floor) => new(floor.Mesh, floor.Searches.WidthFor((float)radius));

    private Wavefront SearchTo(Place goal, FloorPlan floor, in Passage passage) =>
        floor.Searches.Shared(new RouteKey(0, goal.Point, goal.Elevation, passage.Width, 0), goal, passage, _noExits);

    private bool FindRoute(Place start, Place goal, FloorPlan? floor, bool isShared, int bends = MaxBends)
    {
        _route.Clear();
        _route.Add(start.Point);
        if (floor is null)
        {
            _route.Add(goal.Point);
            Measure();
            return true;
        }
        if (start.Triangle == HalfEdge.None || goal.Triangle == HalfEdge.None)
            return false;
        Passage passage = PassageOn(floor);
        if ((isShared ? SearchTo(goal, floor, passage).LegFrom(start, passage)
            : floor.Searches.Single(start, goal, passage)) is not { } leg)
            return false;

        int count = 0;
        for (Wavefront.Route route = leg.Portals; count < MaxPortals && route.TryNext(out int portal);)
            _portals[count++] = portal;
        Double2 end = count < MaxPortals ? goal.Point : floor.Mesh.TailPoint(_portals[^1]);
        var line = new TautLine(floor.Mesh, _portals, 0, count, start.Point, end);
        while (_route.Count <= bends && line.TryNext(out Bend bend, out _))
            _route.Add(floor.Mesh.Vertices[bend.Vertex].Point);
        if (_route.Count <= bends)
            _route.Add(end);

        // The taut line touches the corners; people leave some room.
        Double2 before = start.Point;
        for (int nth = 1; nth + 1 < _route.Count; nth++)
        {
            Double2 corner = _route[nth], outwards = (corner - before).Unit() - (_route[nth + 1] - corner).Unit();
            (before, _route[nth]) = (corner, corner + outwards.Unit() * (radius + 0.2));
        }
        Measure();
        return true;
    }

    private void Measure()
    {
        _pieces.Resize(_route.Count - 1);
        for (int nth = 0; nth < _pieces.Count; nth++)
        {
            Double2 offset = _route[nth + 1] - _route[nth];
            _pieces[nth] = new Piece(_route[nth], offset, offset.Unit(), offset.Length);
        }
    }

    /// <summary>The point so far along the route, the direction there, and the distance left on that piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Double2 Point, Double2 Ahead, double Left) Along(double distance)
    {
        foreach (ref readonly Piece piece in _pieces.Span)
        {
            if (distance < piece.Length)
                return (piece.From + piece.Offset * (distance / piece.Length), piece.Ahead, piece.Length - distance);
            distance -= piece.Length;
        }
        return (_route[_route.Count - 1], default, 0);
    }

    /// <summary>Lays a path along the route, at the speeds that it had.</summary>
    private void Follow(Intentions intentions, int person, int path)
    {
        PathSet paths = intentions.Paths;
        Double2 start = paths[person, path, 0], last = start, facing = intentions.Cues.FacingOf(person).Ahead;
        (double walked, double span, int lastNode) = (0, paths.Timeline.Span, paths.Timeline.LastNode);
        for (int node = 1; node <= lastNode; node++)
        {
            Double2 free = paths.PointOf(person, path, node);
            (walked, last) = (walked + (free - last).Length, free);
            (Double2 point, Double2 ahead, double left) = Along(walked);

            // Paths draw together at each bend, which may be a door.
            Double2 routed = point + ahead.Left * (Drift * facing.Cross(free - start) * left / (left + 1));
            double share = node * span < TurningTime ? node * span / TurningTime : 1;
            paths[person, path, node] = (Float2)(free + (routed - free) * share);
        }
        intentions.IsRouted(person, path) = true;
    }

    /// <summary>A straight part of the route.</summary>
    private readonly record struct Piece(Double2 From, Double2 Offset, Double2 Ahead, double Length);
}
