using System.Runtime.InteropServices;
using CrowdCore.Numerics;

namespace CrowdCore.Measures;

/// <summary>
/// The sums that one gauge keeps, laid over its stretch of doubles: totals, then a map's cells or else a curve and a
/// histogram of overlaps. Snapshots hold this layout.
/// </summary>
internal readonly ref struct Tally(Span<double> numbers)
{
    private const int Intervals = 512, Depths = 128;
    private const double FirstInterval = 0.5, DepthsPerMetre = 500;

    // Doubles in each struct.
    private const int TotalsSize = 14, IntervalSize = 3, CellSize = 5;

    private readonly Span<double> _numbers = numbers;

    public ref Totals Total => ref MemoryMarshal.Cast<double, Totals>(_numbers)[0];

    public Span<Cell> Cells => MemoryMarshal.Cast<double, Cell>(_numbers[TotalsSize..]);

    /// <summary>The interval that the step being measured falls in.</summary>
    public ref Interval Now => ref Curve[(int)((Total.Steps - 1) / Total.StepsPerInterval)];

    private Span<Interval> Curve =>
        MemoryMarshal.Cast<double, Interval>(_numbers.Slice(TotalsSize, Intervals * IntervalSize));

    private Span<double> Overlaps => _numbers[^Depths..];

    public static int SizeOf(Gauge gauge) => TotalsSize
        + (gauge.Kind == GaugeKind.Map ? gauge.Columns * gauge.Rows * CellSize : Intervals * IntervalSize + Depths);

    public static int StepsPerSample(double timeStep) => (int)Math.Max(Math.Round(FirstInterval / timeStep), 1);

    public static void Check(ReadOnlySpan<double> stored, Gauge gauge)
    {
        foreach (double number in stored)
            Require.InRange(number, -1e30, 1e30, "a gauge's sum");
        Totals total = MemoryMarshal.Cast<double, Totals>(stored)[0];
        Require.InRange(total.StepsPerInterval, 1, Limits.Steps, "a gauge's interval");
        Require.InRange(
            total.Steps, 0, gauge.Kind == GaugeKind.Map ? Limits.Steps : total.StepsPerInterval * Intervals,
            "a gauge's steps");
    }

    public void Reset(double time, double timeStep)
    {
        _numbers.Clear();
        (Total.StartTime, Total.StepsPerInterval) = (time, StepsPerSample(timeStep));
    }

    /// <summary>A full curve makes room by joining its intervals in pairs.</summary>
    public void BeginStep(bool hasCurve)
    {
        if (++Total.Steps <= Total.StepsPerInterval * Intervals || !hasCurve)
            return;
        Span<Interval> curve = Curve;
        for (int nth = 0; nth < Intervals / 2; nth++)
        {
            (Interval first, Interval second) = (curve[2 * nth], curve[2 * nth + 1]);
            curve[nth] = new Interval(
                first.People + second.People, first.Speed + second.Speed, first.Passed + second.Passed);
        }
        curve[(Intervals / 2)..].Clear();
        Total.StepsPerInterval *= 2;
    }

    /// <summary>Counts a crossing, which is 1 or -1, or an exit.</summary>
    public void Pass(int direction, double time)
    {
        bool isFirst = Total.Forward + Total.Backward == 0;
        (direction > 0 ? ref Total.Forward : ref Total.Backward)++;
        (Total.FirstTime, Total.LastTime) =
            (isFirst ? time : Math.Min(Total.FirstTime, time), Math.Max(Total.LastTime, time));
        Now.Passed += direction;
    }

    public void AddOverlap(double depth)
    {
        Overlaps[(int)Math.Min(depth * DepthsPerMetre, Depths - 1)]++;
        Total.DeepestOverlap = Math.Max(Total.DeepestOverlap, depth);
    }

    public GaugeReading Read(GaugeKind kind, double floorArea, double timeStep)
    {
        Totals total = Total;
        var reading = new GaugeReading { Duration = total.Steps * timeStep };
        if (kind == GaugeKind.Map)
            return reading;
        (double people, double speed) = (0, 0);
        foreach (Interval interval in Curve)
            (people, speed) = (people + interval.People, speed + interval.Speed);
        double net = total.Forward - total.Backward;
        return reading with
        {
            Forward = kind == GaugeKind.Line ? (long)total.Forward : 0,
            Backward = (long)total.Backward,
            Exited = kind == GaugeKind.Area ? (long)total.Forward : 0,
            FirstTime = total.FirstTime,
            LastTime = total.LastTime,
            Flow = Ratio(net - Math.Sign(net), total.LastTime - total.FirstTime),
            Density = Ratio(people, total.Steps * floorArea),
            PeakDensity = Ratio(total.MostPeople, floorArea),
            Speed = Ratio(speed, people),
            OverlapShare = Ratio(total.Overlapping, total.Examined),
            OverlapP99 = OverlapAt(0.99),
            OverlapMax = total.DeepestOverlap,
            Acceleration = Ratio(total.VelocityChange, people * timeStep),
            Reversals = Ratio(total.Reversals, people * timeStep),
            Penetration = Ratio(total.Penetration, total.Examined),
        };
    }

    public GaugeSample[] Samples(GaugeKind kind, double floorArea, double timeStep)
    {
        var samples = new GaugeSample[(int)Math.Ceiling(Total.Steps / Total.StepsPerInterval)];
        double passed = 0;
        for (int nth = 0; nth < samples.Length; nth++)
        {
            Interval interval = Curve[nth];
            double end = Math.Min((nth + 1) * Total.StepsPerInterval, Total.Steps);
            double steps = end - nth * Total.StepsPerInterval;
            double present = kind == GaugeKind.Area ? interval.People / steps : 0;
            samples[nth] = new GaugeSample(
                Total.StartTime + end * timeStep, passed += interval.Passed, interval.Passed / (steps * timeStep),
                present, Ratio(present, floorArea), Ratio(interval.Speed, interval.People));
        }
        return samples;
    }

    /// <summary>Pressure is that of Helbing, Johansson and Al-Abideen, "Dynamics of Crowd Disasters".</summary>
    public MapCell[] Map(double cellSize)
    {
        double steps = Total.Steps;
        return Array.ConvertAll(Cells.ToArray(), cell =>
        {
            double density = Ratio(cell.People, steps * cellSize * cellSize);
            double variance = Ratio(cell.SpeedSquared - Ratio(cell.Velocity.LengthSquared, cell.People), cell.People);
            return new MapCell(density, Ratio(cell.Speed, cell.People), density * Math.Max(variance, 0));
        });
    }

    private static double Ratio(double sum, double count) => count > 0 ? sum / count : 0;

    private double OverlapAt(double share)
    {
        double left = Total.Overlapping * share;
        for (int nth = 0; nth < Depths - 1; nth++)
        {
            if ((left -= Overlaps[nth]) <= 0)
                return Math.Min((nth + 1) / DepthsPerMetre, Total.DeepestOverlap);
        }
        return Total.DeepestOverlap;
    }

    /// <summary>An area counts its exits as forward.</summary>
    internal struct Totals
    {
        public double StartTime, Steps, StepsPerInterval, Forward, Backward, FirstTime, LastTime, MostPeople;
        public double Examined, Overlapping, DeepestOverlap, VelocityChange, Reversals, Penetration;
    }

    /// <summary>Sums over each person in each step, or over each crossing.</summary>
    internal record struct Interval(double People, double Speed, double Passed);

    /// <inheritdoc cref="Interval"/>
    internal record struct Cell(double People, double Speed, double SpeedSquared, Double2 Velocity);
}
