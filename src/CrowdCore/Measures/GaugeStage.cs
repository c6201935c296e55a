using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Measures;

/// <summary>
/// A world's gauges, and the watching of each step. Their sums are saved, but are no part of the hash.
/// </summary>
internal sealed unsafe class GaugeStage(BodyColumns bodies, StripIndex index, Clock clock)
{
    private const int MaxNumbers = 1 << 25;

    // Less than this is rounding, and not an overlap, m; or a step, m/s.
    private const double LeastOverlap = 0.001, LeastSpeed = 0.02;

    private readonly StateList<double> _sums = bodies.Table.DeclareList<double>("gauge_sums", isHashed: false);

    public Registry<Gauge> All { get; } = new(HandleKind.Gauge);

    public ulong Add(Gauge gauge)
    {
        if (Find(gauge.Name) != 0)
            throw Require.Invalid($"the gauge name \"{gauge.Name}\" is taken");
        if (_sums.Items.Count + Tally.SizeOf(gauge) > MaxNumbers)
            throw Require.Invalid($"the gauges would take more than {MaxNumbers >> 17} MiB");
        _sums.Resize(_sums.Items.Count + Tally.SizeOf(gauge));
        ulong handle = All.Add(gauge);
        TallyOf(handle).Reset(clock.Time, clock.TimeStep);
        return handle;
    }

    public void Remove(ulong handle)
    {
        int size = Tally.SizeOf(All.Get(handle, "gauge")), start = StartOf(handle);
        _sums.Items.Span[(start + size)..].CopyTo(_sums.Items.Span[start..]);
        _sums.Resize(_sums.Items.Count - size);
        All.Remove(handle);
    }

    /// <summary>The handle of the gauge with a name, or zero.</summary>
    public ulong Find(string name) => Enumerable.Range(0, All.Count)
        .Where(nth => name != "" && All[nth].Name == name).Select(All.HandleAt).FirstOrDefault();

    public Tally TallyOf(ulong handle)
    {
        int size = Tally.SizeOf(All.Get(handle, "gauge"));
        return new Tally(_sums.Items.Span.Slice(StartOf(handle), size));
    }

    public GaugeReading Read(ulong handle, NavMesh? mesh)
    {
        Gauge gauge = All.Get(handle, "gauge");
        return TallyOf(handle).Read(gauge.Kind, gauge.FloorArea(mesh), clock.TimeStep);
    }

    public GaugeSample[] Curve(ulong handle, NavMesh? mesh) =>
        All.Get(handle, "gauge") is { Kind: not GaugeKind.Map } gauge
        ? TallyOf(handle).Samples(gauge.Kind, gauge.FloorArea(mesh), clock.TimeStep)
        : throw Require.Invalid("gauge is a map, which has no curve");

    public MapCell[] Map(ulong handle) => All.Get(handle, "gauge") is { Kind: GaugeKind.Map } gauge
        ? TallyOf(handle).Map(gauge.CellSize)
        : throw Require.Invalid("gauge is not a map");

    public void Check(StoredState stored, Registry<Gauge> gauges)
    {
        ReadOnlySpan<double> sums = stored.Of(_sums);
        for (int nth = 0; nth < gauges.Count; nth++)
        {
            Tally.Check(sums[..Tally.SizeOf(gauges[nth])], gauges[nth]);
            sums = sums[Tally.SizeOf(gauges[nth])..];
        }
        Require.InRange(sums.Length, 0, 0, "the number of sums that belong to no gauge");
    }

    /// <summary>After agents have moved, while the index still shows them as they were before.</summary>
    public void WatchMoves()
    {
        for (int nth = 0, start = 0; nth < All.Count; start += Tally.SizeOf(All[nth++]))
        {
            Gauge gauge = All[nth];
            var tally = new Tally(_sums.Items.Span.Slice(start, Tally.SizeOf(gauge)));
            tally.BeginStep(hasCurve: gauge.Kind != GaugeKind.Map);
            switch (gauge.Kind)
            {
                case GaugeKind.Line: WatchLine(gauge, tally); break;
                case GaugeKind.Area: WatchArea(gauge, tally); break;
                default: WatchMap(gauge, tally); break;
            }
        }
    }

    /// <summary>With events of the same step.</summary>
    public void WatchExits(ReadOnlySpan<WorldEvent> events, Double2 origin)
    {
        for (int nth = 0, start = 0; nth < All.Count; start += Tally.SizeOf(All[nth++]))
        {
            foreach (WorldEvent exit in All[nth].Kind == GaugeKind.Area ? events : default)
            {
                if (exit.Kind == EventKind.Exited
                    && All[nth].Holds(new Double2(exit.X, exit.Y) - origin, exit.Elevation))
                    new Tally(_sums.Items.Span[start..]).Pass(1, clock.Time + clock.TimeStep);
            }
        }
    }

    private int StartOf(ulong handle) => All.Items.Take(All.IndexOf(handle)).Sum(Tally.SizeOf);

    private void WatchLine(Gauge gauge, Tally tally)
    {
        for (int piece = 1; piece < gauge.Line.Length; piece++)
        {
            Double2 start = gauge.Line[piece - 1].Point, end = gauge.Line[piece].Point;
            for (int row = 0; row < bodies.Table.Count; row++)
            {
                // A point on a line counts as left of it, so that no crossing is missed or counted twice.
                Double2 from = bodies.PreviousPosition[row], to = bodies.Position[row];
                double before = (end - start).Cross(from - start), after = (end - start).Cross(to - start);
                if (before < 0 == after < 0 || (to - from).Cross(start - from) < 0 == (to - from).Cross(end - from) < 0
                    || !gauge.IsAtHeight(bodies.Elevation[row]))
                    continue;
                tally.Pass(after < 0 ? 1 : -1, clock.Time + clock.TimeStep * before / (before - after));
                tally.Now.People++;
                tally.Now.Speed += ((Double2)bodies.Velocity[row]).Length;
            }
        }
    }

    private void WatchArea(Gauge gauge, Tally tally)
    {
        ref Tally.Totals total = ref tally.Total;
        bool examines = (long)(total.Steps - 1) % Tally.StepsPerSample(clock.TimeStep) == 0;
        double widest = examines ? Wide.Greatest(bodies.Radius.Span(bodies.Table.Count)) : 0;
        double people = 0, speed = 0;
        for (int rank = 0; rank < index.Count; rank++)
        {
            int row = index.Row[rank];
            if (!gauge.Holds(bodies.Position[row], bodies.Elevation[row]))
                continue;
            Double2 velocity = bodies.Velocity[row], before = index.Motion[rank].Second;
            (people, speed) = (people + 1, speed + velocity.Length);
            total.VelocityChange += (velocity - before).Length;
            if (velocity.Dot(before) < 0 && Math.Min(velocity.Length, before.Length) > LeastSpeed)
                total.Reversals++;
            if (examines && !bodies.Control.HasFallen(row))
                Examine(rank, widest, tally);
        }
        total.MostPeople = Math.Max(total.MostPeople, people);
        tally.Now.People += people;
        tally.Now.Speed += speed;
    }

    private void Examine(int rank, double widest, Tally tally)
    {
        (int row, Double2 position, double deepest) = (index.Row[rank], index.Motion[rank].First, 0);
        Double2 move = (Double2)bodies.Velocity[row] * clock.Delta;
        foreach (int near in index.Near(position, bodies.Radius[row] + widest + 2 * move.Length))
        {
            int other = index.Row[near];
            if (other == row || bodies.Control.HasFallen(other)
                || Math.Abs(bodies.Elevation[row] - bodies.Elevation[other]) >= Limits.BodyHeight)
                continue;
            Double2 offset = position - index.Motion[near].First,
                theirs = (Double2)bodies.Velocity[other] * clock.Delta;
            double reach = bodies.Radius[row] + bodies.Radius[other];
            deepest = Math.Max(deepest, reach - offset.Length);

            // A pair is counted by the faster of the two, whose search is sure to find the other.
            if ((move.LengthSquared, row).CompareTo((theirs.LengthSquared, other)) > 0)
                tally.Total.Penetration += Math.Max(
                    1 - default(Double2).NearestOn(offset, offset + move - theirs).Length / reach, 0);
        }
        tally.Total.Examined++;
        if (deepest <= LeastOverlap)
            return;
        tally.Total.Overlapping++;
        tally.AddOverlap(deepest);
    }

    /// <summary>Each person is shared among the four cells whose middles are nearest.</summary>
    private void WatchMap(Gauge gauge, Tally tally)
    {
        (int columns, int rows, Box bounds) = (gauge.Columns, gauge.Rows, gauge.Region!.Bounds);
        Span<Tally.Cell> cells = tally.Cells;
        for (int row = 0; row < bodies.Table.Count; row++)
        {
            Double2 at = (bodies.Position[row] - new Double2(bounds.MinX, bounds.MinY)) * (1 / gauge.CellSize);
            if (at.X < 0 || at.Y < 0 || at.X > columns || at.Y > rows || !gauge.IsAtHeight(bodies.Elevation[row])
                || bodies.IsAway(row))
                continue;
            Double2 velocity = bodies.Velocity[row];
            (int left, int bottom, double speed) = ((int)(at.X + 0.5) - 1, (int)(at.Y + 0.5) - 1, velocity.Length);
            for (int corner = 0; corner < 4; corner++)
            {
                (int x, int y) = (left + corner % 2, bottom + corner / 2);
                double share = (1 - Math.Abs(at.X - x - 0.5)) * (1 - Math.Abs(at.Y - y - 0.5));
                ref Tally.Cell cell = ref cells[Math.Clamp(y, 0, rows - 1) * columns + Math.Clamp(x, 0, columns - 1)];
                cell = new Tally.Cell(
                    cell.People + share, cell.Speed + share * speed, cell.SpeedSquared + share * speed * speed,
                    cell.Velocity + velocity * share);
            }
        }
    }
}
