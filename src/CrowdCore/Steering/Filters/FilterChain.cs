using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Filters;

/// <summary>
/// Turns each preferred velocity into the one that a model is asked for, through the filters that its agent has on:
/// pace, then lanes, then density. With both of those, one who is slowed on a route also turns towards more room.
/// </summary>
internal sealed unsafe class FilterChain(NativeHeap heap, BodyColumns bodies, StripIndex index)
{
    // Of the people whose strides the stride factor was measured on, m.
    private const float UsualHeight = 1.72f;

    private readonly IntentionColumns _columns = bodies.Intention;
    private readonly Setting<int> _model = new(bodies.Table, bodies.Model), _side = new(bodies.Table, bodies.Side),
        _slows = new(bodies.Table, bodies.Intention.DensityFilter),
        _keepsLane = new(bodies.Table, bodies.Intention.LaneFilter);
    private readonly Setting<float> _factor = new(bodies.Table, bodies.Intention.StrideFactor),
        _buffer = new(bodies.Table, bodies.Intention.StrideBuffer),
        _height = new(bodies.Table, bodies.Intention.Height);

    // By rank: the direction and speed that each agent prefers, and its party's bits. By vector of those who steer,
    // the chain's result.
    private readonly NativeList<Float4> _wishes = new(heap);
    private readonly NativeList<Wide2> _intended = new(heap);

    public bool IsNeeded => _columns.IsEnabled;

    public void Begin()
    {
        _wishes.Resize(index.Room);
        _intended.Resize((index.Room + Lanes - 1) / Lanes);
        foreach (Setting<int> setting in (ReadOnlySpan<Setting<int>>)[_model, _side, _slows, _keepsLane])
            setting.Survey();
        foreach (Setting<float> setting in (ReadOnlySpan<Setting<float>>)[_factor, _buffer, _height])
            setting.Survey();
    }

    /// <summary>Shows the wishes of a range of ranks to their neighbours, before any is filtered.</summary>
    [SkipLocalsInit]
    public void Show(int start, int end)
    {
        for (int rank = start; rank < end; rank += Lanes)
        {
            Vector<int> ranks = StripIndex.Ranks(rank, Math.Min(Lanes, end - rank));
            Vector<int> rows = Gather(index.Row.Data, (int*)&ranks);
            Wide2 paced = Paced((int*)&rows);
            Wide2 direction = paced.Unit();
            if (bodies.Control.IsEnabled)
            {
                Vector<int> held =
                    Gather(bodies.Control.Paused.Data, (int*)&rows) | Gather(bodies.Control.Fallen.Data, (int*)&rows);
                direction = Wide2.Select(GreaterThan(held, default), default, direction);
            }
            Column parties = bodies.Table.ColumnOf(Field.Party);
            Vector<float> party = bodies.Table.IsEnabled(parties.Layer) ? Gather((float*)parties.Bytes, (int*)&rows)
                : default;
            Store(_wishes.Data + rank, direction, new Wide2(paced.Length, party));
        }
    }

    /// <summary>For a range of those who steer, whose neighbours have just been found.</summary>
    [SkipLocalsInit]
    public void Apply(int start, int end, NeighborSearch search, int neighbors, Lookout lookout, NavMesh? mesh)
    {
        for (int nth = start; nth < end; nth += Lanes)
        {
            int lanes = Math.Min(Lanes, end - nth);
            Vector<int> ranks = index.Steered(nth, lanes), stored = Gather(index.Row.Data, (int*)&ranks);
            int* rows = (int*)&stored;
            Vector<int> models = _model.Of(rows), slows = BodyColumns.AreOn(_slows.Of(rows), models);
            Vector<int> sides = _side.Of(rows);
            Vector<int> veers = BodyColumns.AreOn(_keepsLane.Of(rows), models);
            Vector<int> keepsLane = veers & GreaterThan(sides, default);

            Vector<int> spreads = default;
            if (bodies.Table.IsEnabled(Layer.Navigation))
            {
                Gather(bodies.Passing.Data, rows, out Wide2 route, out Wide2 manner);
                spreads = veers & Vector.Equals(manner.Y, default) & GreaterThan(Wide2.Dot(route, route), default);
                keepsLane &= Vector.Equals(manner.Y, default);
                slows &= LessThan(manner.Y, Splat((int)Manner.Scrambling));
            }

            Unsafe.SkipInit(out Outlook outlook);
            (outlook.Count, outlook.HasWalls) = (Math.Min(neighbors, Outlook.MaxPeople), false);
            Gather(index.Motion.Data, (int*)&ranks, out outlook.Position, out outlook.Velocity);
            Gather(_wishes.Data, (int*)&ranks, out outlook.Direction, out Wide2 rest);
            (outlook.Speed, outlook.Party) = (rest.X, rest.Y.As<float, int>());
            if (mesh is not null)
                lookout.SeeWalls(ref outlook, mesh.Walls, rows, (slows | keepsLane) & FirstLanes(lanes));
            Vector<float> density = lookout.SeePeople(
                ref outlook, search, nth - start, lanes, _wishes.Data, rows, mesh);

            if (Any(keepsLane))
            {
                Vector<float> hand = ConditionalSelect(
                    Vector.Equals(sides, new Vector<int>((int)PassingSide.Right)), Splat(1), Splat(-1));
                outlook.Direction = Wide2.Select(keepsLane, LaneFilter.Turn(outlook, hand), outlook.Direction);
            }
            Vector<float> limit = Splat(IntentionColumns.NoLimit);
            if (Any(slows))
                limit = ConditionalSelect(slows, Wide.Min(DensityFilter.Limit(outlook, Briskness(rows)), limit), limit);
            if (Any(spreads &= slows & LessThan(limit, outlook.Speed)))
            {
                outlook.Direction = Wide2.Select(
                    spreads, RoomFilter.Turn(outlook, Vector<float>.One - limit / outlook.Speed), outlook.Direction);
            }
            outlook.Speed = ConditionalSelect(
                LessThan(limit, Splat(IntentionColumns.NoLimit)), DensityFilter.Within(outlook.Speed, limit),
                outlook.Speed);

            // An agent with no filter on gets its preferred velocity to the bit.
            Wide2 filtered = outlook.Direction * outlook.Speed;
            _intended[nth / Lanes] =
                Any(~(slows | keepsLane)) ? Wide2.Select(slows | keepsLane, filtered, Paced(rows)) : filtered;
            Scatter(_columns.SpeedLimit.Data, rows, lanes, limit);
            Scatter(_columns.Density.Data, rows, lanes, density);
        }
    }

    /// <summary>What a vector of agents asks of its models. Its first is the nth of those who steer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide2 Intended(int nth, int* rows) => IsNeeded ? _intended[nth / Lanes] : Paced(rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide2 Paced(int* rows)
    {
        Wide2 preferred = Gather(bodies.PreferredVelocity.Data, rows);
        return bodies.HasPace ? preferred * Gather(bodies.Pace.Data, rows) : preferred;
    }

    /// <summary>
    /// A slow pace lowers the limit by its root, which gives stairs about two thirds of a corridor's capacity.
    /// </summary>
    private Vector<float> Briskness(int* rows)
    {
        Vector<float> level =
            _factor.Of(rows) * UsualHeight / (_height.Of(rows) * (Vector<float>.One + _buffer.Of(rows)));
        return !bodies.HasPace ? level
            : level * SquareRoot(SquareRoot(Wide.Min(Gather(bodies.Pace.Data, rows), Vector<float>.One)));
    }
}
