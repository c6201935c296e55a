using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>Simulates a forecast again with a robot in it, and weighs the chance of contact with and without.</summary>
internal sealed unsafe class WhatIf(NativeHeap heap, float radius)
{
    private readonly Rollout _heeding = new(heap, radius);
    private readonly NativeList<Float2> _atTicks = new(heap), _atNodes = new(heap);
    private readonly NativeList<float> _blurs = new(heap);

    /// <summary>How people walk if they all heed the last robot that was tried.</summary>
    public PathSet Responses => _heeding.Paths;

    /// <summary>Once for any number of trajectories.</summary>
    public void Prepare(Forecast forecast)
    {
        Timeline timeline = forecast.Timeline;
        _heeding.Reserve(forecast.Room, forecast.Paths.Paths, timeline);
        _atTicks.Resize(timeline.Ticks + 1);
        _atNodes.Resize(timeline.LastNode + 1);
        _blurs.Reserve(forecast.Room * timeline.Ticks);
        _blurs.Resize(forecast.Paths.People * timeline.Ticks);
        for (int at = 0; at < _blurs.Count; at++)
            _blurs[at] = (float)forecast.Intentions.BlurOf(
                at / timeline.Ticks, (at % timeline.Ticks + 0.5) * timeline.Tick);
    }

    /// <summary>The trajectory is x and y at the start, and after each step.</summary>
    public WhatIfOutcome Try(Forecast forecast, ReadOnlySpan<double> trajectory, float robotRadius, double heed)
    {
        Resample(forecast, trajectory);
        _heeding.Run(forecast.Intentions, forecast.Floor, _atNodes.Span, robotRadius);
        (double safe, double safeUnheeded, double clearance, double disturbance) = (1, 1, double.PositiveInfinity, 0);
        (int riskiest, double greatest) = (-1, -1);
        for (int person = 0; person < forecast.Paths.People; person++)
        {
            ReadOnlySpan<float> weights = forecast.Intentions.WeightsOf(person);
            double unheeded = RiskTo(forecast.Paths, person, weights, radius + robotRadius, out float gap);
            double heeded = RiskTo(Responses, person, weights, radius + robotRadius, out _);
            double risk = unheeded + heed * (heeded - unheeded);
            (safe, safeUnheeded) = (safe * (1 - risk), safeUnheeded * (1 - unheeded));
            (clearance, disturbance) = (Math.Min(clearance, gap), disturbance + Disturbance(forecast, person, weights));
            (riskiest, greatest) = risk > greatest ? (person, risk) : (riskiest, greatest);
        }
        return new WhatIfOutcome(1 - safe, 1 - safeUnheeded, clearance, disturbance, riskiest);
    }

    private static Double2 PointOf(ReadOnlySpan<double> trajectory, int step) =>
        new(trajectory[2 * step], trajectory[2 * step + 1]);

    private void Resample(Forecast forecast, ReadOnlySpan<double> trajectory)
    {
        Timeline timeline = forecast.Timeline;
        for (int tick = 0; tick < _atTicks.Count; tick++)
            _atTicks[tick] = PointAt(trajectory, tick);
        for (int node = 0; node < _atNodes.Count; node++)
            _atNodes[node] = PointAt(trajectory, node * timeline.TicksPerNode);

        // The last node may lie past the last step, and the robot then goes straight on.
        Float2 PointAt(ReadOnlySpan<double> points, int tick)
        {
            int step = Math.Min(tick / timeline.TicksPerStep, timeline.Steps - 1);
            Double2 from = PointOf(points, step), along = PointOf(points, step + 1) - from;
            return (Float2)(from - forecast.Intentions.Origin + along * ((double)tick / timeline.TicksPerStep - step));
        }
    }

    /// <summary>Each alternative counts with its closest pass, between ticks as well as at them.</summary>
    private double RiskTo(PathSet paths, int person, ReadOnlySpan<float> weights, float reach, out float gap)
    {
        Timeline timeline = paths.Timeline;
        (double risk, gap) = (0, 0);
        for (int block = 0; block < paths.Blocks; block++)
        {
            Wide2 before = paths.At(block, 0)[person] - Wide2.Splat(_atTicks[0]);
            Vector<float> chance = default, least = Splat(float.MaxValue);
            for (int tick = 1; tick <= timeline.Ticks; tick++)
            {
                Wide2 after = paths.Between(block, person, timeline.Locate(tick)) - Wide2.Splat(_atTicks[tick]);
                Wide2 along = after - before;
                Vector<float> share = Share(-Wide2.Dot(before, along) / Max(Wide2.Dot(along, along), Splat(1e-12f)));
                Vector<float> distance = (before + along * share).Length;
                float blur = Math.Max(_blurs[person * timeline.Ticks + tick - 1], 0.01f);
                chance = Max(chance, Contact.Chance(distance, reach, blur));
                (least, before) = (Min(least, distance), after);
            }
            gap = block == 0 ? least[0] - reach : gap;
            for (int path = block * Lanes; path < Math.Min((block + 1) * Lanes, weights.Length); path++)
                risk += weights[path] * At(chance, path - block * Lanes);
        }
        return Math.Min(risk, 1);
    }

    /// <summary>The expected greatest distance between a person's paths with the robot and without.</summary>
    private double Disturbance(Forecast forecast, int person, ReadOnlySpan<float> weights)
    {
        double expected = 0;
        for (int block = 0; block < Responses.Blocks; block++)
        {
            Vector<float> most = default;
            for (int node = 1; node <= Responses.Timeline.LastNode; node++)
                most = Max(most, (Responses.At(block, node)[person] - forecast.Paths.At(block, node)[person]).Length);
            for (int path = block * Lanes; path < Math.Min((block + 1) * Lanes, weights.Length); path++)
                expected += weights[path] * At(most, path - block * Lanes);
        }
        return expected;
    }
}
