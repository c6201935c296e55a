using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>What one agent's clips must keep clear of: walls, and the pieces that others are bound to play.</summary>
internal sealed class Traffic(
    NativeHeap heap, BodyColumns bodies, AnimationColumns columns, Plans plans, Terrain terrain)
{
    // Kept between bodies, m. It covers what they move between two samples.
    private const double Padding = 0.05;

    // One who has yet to choose keeps its spot for this long, in frames: when it is walking, and when it stands.
    private const int Lingering = 15, Waiting = 90;

    // A path is tested against walls in chords of this many frames.
    private const int Chord = 6;

    private readonly NativeList<Obstacle> _obstacles = new(heap);
    private int _row;

    /// <summary>The greatest reach and room of any obstacle, once they are sorted by x; or negative.</summary>
    private double _widest;

    /// <summary>Kept from walls, m.</summary>
    public double Clearance { get; set; }

    public void Reserve(int count) => _obstacles.Reserve(count);

    /// <summary>One who is against a wall already may stay as near.</summary>
    public void Begin(int row, Place start)
    {
        _obstacles.Clear();
        (_row, Clearance, _widest) = (row, bodies.Clearance(row), -1);
        MakeRoomAt(start);
    }

    public void MakeRoomAt(Place place) =>
        Clearance = terrain.Mesh?.Walls.Clearance(place.Point, place.Elevation, Clearance + 0.05) - 0.05 ?? Clearance;

    /// <summary>Adds somebody who is driven by clips, or is held where it is, from a time on.</summary>
    public void Heed(int other, double now)
    {
        if (other == _row || !(columns.IsDriven(other) || bodies.Control.IsHeld(other)) || bodies.IsAway(other)
            || (bodies.Control.Avoids[_row] & bodies.Control.Layers[other]) == 0)
            return;
        double room = Math.Min(
            bodies.Radius[_row] + bodies.Radius[other] + Padding,
            Math.Abs(bodies.Elevation[_row] - bodies.Elevation[other]) >= Limits.BodyHeight ? double.MaxValue
                : ((Double2)bodies.Position[_row] - bodies.Position[other]).Length - 0.005);
        if (!columns.IsDriven(other) || columns.EdgeOf(other) is not { } edge)
        {
            Edge still = columns.GraphOf(_row)!.Nodes[0].Still;
            Piece held = Piece.Of(still, Bearings.At(bodies.Position[other], 0), bodies.Elevation[other], 0);
            Add(_row, still, room, held with { End = Piece.Forever });
            return;
        }
        Piece last = columns.Playing[other].Current;
        if (last.End > now)
            Add(other, edge, room, last);
        foreach (ref readonly Piece piece in plans.Of(bodies.Table.Handles[other], last.End))
        {
            if (columns.GraphOf(other)!.Numbered(piece.Edge) is { } planned)
                Add(other, edge = planned, room, last = piece);
        }
        bool stays = columns.MotionOf(other) is MotionState.Playing or MotionState.Holding;
        Add(other, edge.To.Still, room,
            last.Stay(edge, !edge.To.IsRest ? last.End + Lingering : stays ? Piece.Forever : last.End + Waiting));
        _obstacles[_obstacles.Count - 1] = _obstacles[_obstacles.Count - 1] with { MayStay = edge.To.IsRest };
    }

    /// <summary>All that could be met between two values of x, and some more.</summary>
    public ReadOnlySpan<Obstacle> Between(double least, double most)
    {
        Span<Obstacle> all = _obstacles.Span;
        if (_widest < 0)
        {
            all.Sort(static (one, other) => one.Center.X.CompareTo(other.Center.X));
            _widest = 0;
            foreach (ref readonly Obstacle other in all)
                _widest = Math.Max(_widest, other.Reach + other.Room);
        }
        return all[FirstBeyond(least - _widest)..FirstBeyond(most + _widest)];
    }

    /// <summary>When the last of the others will have left a place, in frames; zero if none comes.</summary>
    public double LastVisit(Place place)
    {
        double last = 0;
        foreach (ref readonly Obstacle other in Between(place.Point.X, place.Point.X))
        {
            if ((other.Center - place.Point).Length > other.Reach + other.Room || other.Piece.End <= last
                || Math.Abs(other.Piece.Elevation - place.Elevation) >= Limits.BodyHeight)
                continue;
            Edge edge = columns.GraphOf(other.Row)!.Numbered(other.Piece.Edge)!;
            for (int frame = 0; frame <= edge.Length; frame++)
            {
                double time = other.Piece.End - (other.Piece.End - other.Piece.Start) * frame / edge.Length;
                last = (other.Piece.PointAt(edge, time) - place.Point).Length < other.Room
                    ? Math.Max(last, time) : last;
            }
        }
        return last;
    }

    /// <summary>Whether a piece meets nobody.</summary>
    public bool IsFree(in Piece piece, Edge edge)
    {
        (Double2 center, double reach) = Bounds(piece, edge);
        foreach (ref readonly Obstacle other in Between(center.X - reach, center.X + reach))
        {
            if (other.Piece.Start < piece.End && other.Piece.End > piece.Start
                && reach + other.Reach + other.Room is var apart
                && (center - other.Center).LengthSquared < apart * apart
                && Math.Abs(other.Piece.Elevation - piece.Elevation) < Limits.BodyHeight && Collide(piece, edge, other))
                return false;
        }
        return true;
    }

    /// <summary>Whether a piece keeps off the walls. The place goes from its start to its end.</summary>
    public bool Fits(in Piece piece, Edge edge, ref Place place)
    {
        if (terrain.Mesh is not { } mesh)
            return Math.Max(Math.Abs(piece.From.X), Math.Abs(piece.From.Y)) + 2 * edge.Reach < Limits.Extent;
        (Double2 center, double reach) = Bounds(piece, edge);
        int chords = edge.Reach == 0 ? 1 : (edge.Length + Chord - 1) / Chord;
        double clearance = IsNearWall(mesh, center, center, place.Elevation, reach + Clearance, doors: true)
            ? Clearance : 0;
        for (int chord = clearance == 0 ? chords : 1; chord <= chords; chord++)
        {
            if (!Passes(
                ref place, piece.PointAt(edge, piece.Start + (piece.End - piece.Start) * chord / chords), clearance))
                return false;
        }
        return true;
    }

    /// <summary>Whether a straight walk keeps a distance from walls. The place goes with it.</summary>
    public bool Passes(ref Place place, Double2 to, double clearance)
    {
        if (terrain.Mesh is not { } mesh)
        {
            place = place with { Point = (Float2)to };
            return true;
        }
        if (place.Triangle == HalfEdge.None
            || mesh.Walk(place.Triangle, place.Point, (Float2)to) is not (>= 0 and var reached)
            || (clearance > 0 && IsNearWall(mesh, place.Point, to, place.Elevation, clearance, doors: false)))
            return false;
        place = new Place((Float2)to, mesh.ElevationAt(reached, to), reached);
        return true;
    }

    private static (Double2 Center, double Reach) Bounds(in Piece piece, Edge edge) =>
        ((piece.PointAt(edge, piece.End) + piece.From) * 0.5, edge.Reach + ((Double2)piece.Drift).Length / 2);

    private static bool IsNearWall(NavMesh mesh, Double2 from, Double2 to, float elevation, double distance, bool doors)
    {
        static double Squared(Double2 point, Double2 a, Double2 b) => (point - point.NearestOn(a, b)).LengthSquared;
        foreach (int index in mesh.Walls.Overlapping(Box.Around(from).With(to).Grown(distance)))
        {
            ref readonly Wall wall = ref mesh.Walls.All[index];
            if ((doors || wall.Door < 0) && Math.Min(
                    Math.Min(Squared(from, wall.From, wall.To), Squared(to, wall.From, wall.To)),
                    Math.Min(Squared(wall.From, from, to), Squared(wall.To, from, to))) < distance * distance
                && wall.Concerns(from, elevation))
                return true;
        }
        return false;
    }

    private int FirstBeyond(double x)
    {
        (int low, int high) = (0, _obstacles.Count);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && _obstacles[middle].Center.X > x ? (low, middle)
                : (middle + 1, high);
        return low;
    }

    private void Add(int row, Edge edge, double room, in Piece piece)
    {
        (Double2 center, double reach) = Bounds(piece, edge);
        _obstacles.Add(new Obstacle(piece, row, center, (float)reach, (float)room));
    }

    /// <summary>
    /// Trees do not bound a piece that is displaced or retimed. That skips ahead by its speed instead.
    /// </summary>
    private bool Collide(in Piece piece, Edge edge, in Obstacle other)
    {
        if (other.Room <= 0)
            return false;
        Edge theirs = columns.GraphOf(other.Row)!.Numbered(other.Piece.Edge)!;
        if (piece.IsPlain(edge) && other.Piece.IsPlain(theirs))
        {
            static Bearings Placing(in Piece one) =>
                new(one.From, one.Heading, ReproducibleMath.QuickUnitAt(one.Heading));
            return new MobbTest(
                edge.Tree, theirs.Tree, Placing(piece).Inverse.Then(Placing(other.Piece)),
                (int)Math.Round(other.Piece.Start - piece.Start), other.Room).Hits();
        }
        double closing = piece.TopSpeed(edge) + other.Piece.TopSpeed(theirs) + 1e-20, end =
            Math.Min(piece.End, other.Piece.End);
        for (double time = Math.Max(piece.Start, other.Piece.Start), last = -1; time <= end && time > last;)
        {
            double gap = (piece.PointAt(edge, time) - other.Piece.PointAt(theirs, time)).Length - other.Room;
            if (gap < 0)
                return true;
            (last, time) = (time, time + Math.Max(gap, 0.02) / closing);
        }
        return false;
    }

    /// <summary>The row is of one whose graph has the edge. Room is the distance to keep from it, m.</summary>
    internal readonly record struct Obstacle(Piece Piece, int Row, Double2 Center, float Reach, float Room)
    {
        /// <summary>Whether it is of one who stands, and has nothing planned after.</summary>
        public bool MayStay { get; init; }
    }
}
