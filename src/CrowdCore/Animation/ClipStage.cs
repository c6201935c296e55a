using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>What behaviour tells those who play clips.</summary>
internal interface IDirector
{
    /// <summary>Once a step, before the rest: it may give or take the motions of actions.</summary>
    void Review(int row, MotionGraph graph);

    /// <summary>Whether something has come up that cannot wait for a clip to end.</summary>
    bool MustSteer(int row);

    /// <summary>Whether it is doing something that it could choose clips for.</summary>
    bool MayWander(int row, MotionGraph graph);

    /// <summary>The next clip, of those that the test lets pass; or null.</summary>
    Edge? Choose(int row, MotionGraph graph, Node node, in Bearings at, Predicate<Edge> isFree);
}

/// <summary>Moves those who play clips. Steering sees them as bodies that nobody can push, and goes round.</summary>
internal sealed class ClipStage
{
    // How long one pose takes to fade into another, s.
    private const float Fade = 0.3f;

    // Those this far off are heeded in choosing a clip, m.
    private const double Lookout = 7;

    // Farther than this from its clip, it has been moved or stopped by something else, m.
    private const double Astray = 0.03;

    // One who cannot leave a pose for this long is left to steering, s.
    private const float Hemmed = 3;

    private readonly BodyColumns _bodies;
    private readonly AnimationColumns _columns;
    private readonly StripIndex _index;
    private readonly Clock _clock;
    private readonly Traffic _traffic;
    private readonly HandOvers _handOvers;
    private readonly Escort _escort;
    private readonly PatienceColumns _patience;
    private readonly Predicate<Edge> _isFree;
    private (Bearings At, Place Place, double Time) _choice;

    public ClipStage(
        NativeHeap heap, BodyColumns bodies, AnimationColumns columns, NavigationStage navigation, Terrain terrain,
        StripIndex index, EventLog events, Clock clock)
    {
        (_bodies, _columns, _index, _clock, Plans) = (bodies, columns, index, clock, new Plans(bodies.Table));
        (Demands, _traffic) =
            (new(bodies.Table, columns, Plans, events, clock), new(heap, bodies, columns, Plans, terrain));
        Synthesizer = new Synthesizer(bodies, columns, Demands, Plans, _traffic, navigation, terrain, events, clock);
        (_handOvers, _isFree) = (new(bodies, columns, Demands, index, clock), IsFree);
        _patience = navigation.Routes.Patience;
        _escort = new Escort(heap, bodies, columns, Demands, navigation, terrain, clock);
    }

    public Plans Plans { get; }
    public Demands Demands { get; }
    public Synthesizer Synthesizer { get; }

    /// <summary>Whether anybody has constraints left to meet.</summary>
    public bool IsUnderWay => !Demands.All.IsEmpty;

    /// <summary>Before agents are indexed.</summary>
    public void Prepare()
    {
        if (!_columns.HasClips)
            return;
        foreach (Layer layer in (ReadOnlySpan<Layer>)[Layer.Gait, Layer.Control, Layer.Navigation])
            _bodies.Table.Enable(layer);

        // Room for an ordinary scene, so that it allocates nothing.
        Synthesizer.Search.Reserve();
        _traffic.Reserve(3 * _bodies.Table.Count + 1024);
        Plans.Reserve(1024);
        _escort.Reserve();
        Demands.Reserve(Math.Max(256 - Demands.All.Length, 0));
    }

    /// <summary>After navigation has set preferred velocities.</summary>
    public void BeforeSteering(IDirector director)
    {
        if (!_columns.HasClips)
            return;
        double span = _clock.TimeStep * Edge.Rate, now = _clock.Step * span;
        if (_clock.Step % 32 == 0)
            Plans.Sweep(now);
        for (int row = 0; row < _bodies.Table.Count; row++)
        {
            if (_columns.Graph[row] != 0 || _columns.IsDriven(row))
                Decide(row, director, now);
        }
        Synthesizer.Work(now);
        for (int rank = 0; rank < _index.Room; rank++)
        {
            if (_columns.Graph[_index.Row[rank]] != 0 || _columns.Playing[_index.Row[rank]].Graph != 0)
                Move(rank, director, now, (_clock.Step + 1) * span);
        }
    }

    /// <summary>Steering has turned everybody the way they went.</summary>
    public void AfterSteering()
    {
        double time = (_clock.Step + 1) * (_clock.TimeStep * Edge.Rate);
        _escort.Withdraw();
        for (int row = 0; _columns.HasClips && row < _bodies.Table.Count; row++)
        {
            if (!_columns.IsDriven(row) || _columns.EdgeOf(row) is not { } edge)
                continue;
            ref Piece piece = ref _columns.Playing[row].Current;
            _bodies.Heading[row] = (float)ReproducibleMath.Wrapped(piece.HeadingAt(edge, time));
            _columns.Commitment[row].Elevation = _bodies.Elevation[row];
        }
    }

    public void Check(StoredState stored)
    {
        Plans.Check(stored);
        Demands.Check(stored);
        Synthesizer.Search.Check(stored);
    }

    private void Decide(int row, IDirector director, double now)
    {
        MotionGraph? graph = _columns.GraphOf(row);
        if (graph is not null)
            director.Review(row, graph);
        bool isAble = graph is not null && _bodies.IsAbout(row) && !_bodies.Control.IsAloft(row)
            && !_bodies.Control.IsHeld(row) && !director.MustSteer(row);
        if (!_columns.IsDriven(row))
        {
            if (isAble && (_handOvers.HasMotion(row) || director.MayWander(row, graph!)))
                _handOvers.TryTakeOver(row, graph!, now);
        }
        else if (!isAble || _columns.EdgeOf(row) is not { } edge
            || (_columns.Playing[row].Current.PointAt(edge, now) - _bodies.Position[row]).Length > Astray
            || Math.Abs(_columns.Commitment[row].Elevation - _bodies.Elevation[row]) > Astray
            || (edge.From.IsBase && edge.To.IsBase && _columns.Commitment[row].StaysUntil <= now
                && _handOvers.IsCrowded(row)))
        {
            _handOvers.Release(row, now);
        }
        if (isAble && !_columns.IsDriven(row) && _handOvers.HasMotion(row))
            _escort.Lead(row);
    }

    private void Move(int rank, IDirector director, double now, double end)
    {
        int row = _index.Row[rank];
        ref Playhead playhead = ref _columns.Playing[row];
        while (_columns.IsDriven(row) && playhead.Current.End <= end + 1e-6)
        {
            if (playhead.Current.Meets is not 0 and var met)
            {
                playhead.Current.Meets = 0;
                Demands.Meet(row, met);
            }
            if (playhead.Current.End >= end - 1e-6)
                break;
            if (Next(row, director, now, end) is not { } next)
                _handOvers.Release(row, now);
            else
                (playhead.Previous, playhead.Current) = (playhead.Current, next);
        }
        bool isDriven = _columns.IsDriven(row);
        (playhead.FirstShare, playhead.LastShare) =
            (playhead.LastShare, float.Clamp(playhead.LastShare + (isDriven ? 1 : -1) * _clock.Delta / Fade, 0, 1));
        if (rank < _index.Count)
            _index.Avoids[rank] = _bodies.Control.IsImmovable(row) ? 0 : _bodies.Control.Avoids[row];
        if (!isDriven)
            return;
        Edge edge = _columns.EdgeOf(row)!;
        Double2 move = playhead.Current.PointAt(edge, end) - _bodies.Position[row];

        // One who chose to start, stop or change its pose is not being held up.
        if (edge.From != edge.To && (edge.From.IsRest || edge.To.IsRest))
            _patience.Reset(row);
        _bodies.Velocity[row] = move.Length < 1e-5 ? default : (Float2)(move * (1 / _clock.TimeStep));
        _index.Motion[rank] = new Float4(_bodies.Position[row], _bodies.Velocity[row]);
        (_columns.Clip[row], _bodies.Control.Driven[row]) =
            (edge.Number, (int)(_handOvers.HasMotion(row) ? Drive.Planned : Drive.Wandering));
    }

    /// <summary>What follows its current piece; or null for steering.</summary>
    private Piece? Next(int row, IDirector director, double now, double end)
    {
        (Piece last, MotionGraph graph, Edge edge) =
            (_columns.Playing[row].Current, _columns.GraphOf(row)!, _columns.EdgeOf(row)!);
        last.End = Math.Max(last.End, now);
        if (Plans.Of(_bodies.Table.Handles[row], last.End) is [var planned, ..])
            return graph.Numbered(planned.Edge) is null ? null : planned;
        (Node node, bool hasMotion) = (edge.To, _handOvers.HasMotion(row));
        if (hasMotion && node.IsRest)
            return last.Stay(edge, end);

        (_choice.At, _choice.Place, _choice.Time) = (last.Ending(edge), _bodies.PlaceOf(row), last.End);
        _traffic.Begin(row, _choice.Place);
        if (!_traffic.Passes(ref _choice.Place, _choice.At.Point, 0))
            return null;
        foreach (int rank in _index.Near(_bodies.Position[row], Lookout))
            _traffic.Heed(_index.Row[rank], now);
        if (!hasMotion && director.MayWander(row, graph)
            && director.Choose(row, graph, node, _choice.At, _isFree) is { } chosen)
            return Piece.Of(chosen, _choice.At, _choice.Place.Elevation, last.End);

        // One that is being planned for comes to a stand, and any other makes for a pose that steering can go on from.
        Node? goal = hasMotion ? graph.Nearest(node, 0, mustRest: true) : graph.Nearest(node, MotionGraph.Base);
        if (goal is null || (node.IsBase && !hasMotion))
            return null;
        Piece? onward = Synthesizer.Stop(graph, node, goal, _choice.At, last.End, _choice.Place);
        ref float stalled = ref _columns.Commitment[row].Stalled;
        stalled = onward is null ? stalled + _clock.Delta : 0;
        return onward ?? (node.IsRest && stalled < Hemmed ? last.Stay(edge, end) : null);
    }

    private bool IsFree(Edge edge)
    {
        (Piece piece, Place place) = (Piece.Of(edge, _choice.At, _choice.Place.Elevation, _choice.Time), _choice.Place);
        return _traffic.Fits(piece, edge, ref place) && _traffic.IsFree(piece, edge)
            && _traffic.IsFree(piece.Stay(edge, piece.End + edge.To.Still.Length), edge.To.Still);
    }
}
