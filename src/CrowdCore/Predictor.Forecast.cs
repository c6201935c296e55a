using CrowdCore.Prediction;

namespace CrowdCore;

public sealed partial class Predictor
{
    /// <summary>Those in the last forecast, by rising id, which is the order of all its arrays.</summary>
    public ReadOnlySpan<PersonEstimate> People => Last.People;

    /// <summary>Points on each path of the last forecast. The first is one step after the start.</summary>
    public int Steps => Last.Timeline.Steps;

    /// <summary>Of each person in the last forecast.</summary>
    public int Alternatives => Last.Alternatives;

    private Forecast Last => _disposed ? throw new ObjectDisposedException(nameof(Predictor))
        : _hasForecast ? _forecast
        : throw Require.Invalid("there is no forecast: predict first, and after setting the floor");

    /// <summary>The most likely paths: people × steps × (x, y).</summary>
    public void ReadPaths(Span<double> points)
    {
        RequireRoom(points.Length, People.Length * Steps * 2L, "paths");
        WriteLikeliest(Last.Paths, points);
        GC.KeepAlive(this);
    }

    /// <summary>About the most likely paths, m²: people × steps × 2 × 2.</summary>
    public void ReadCovariances(Span<double> covariances)
    {
        RequireRoom(covariances.Length, People.Length * Steps * 4L, "covariances");
        for (int at = 0, steps = Steps, count = People.Length * steps; at < count; at++)
        {
            (covariances[4 * at], covariances[4 * at + 1], covariances[4 * at + 2], covariances[4 * at + 3]) =
                _forecast.CovarianceOf(at / steps, at % steps + 1);
        }
        GC.KeepAlive(this);
    }

    /// <summary>People × alternatives × steps × (x, y).</summary>
    public void ReadAlternatives(Span<double> points)
    {
        (int each, int length) = (Alternatives, 2 * Steps);
        RequireRoom(points.Length, (long)People.Length * each * length, "alternatives");
        for (int at = 0, count = People.Length * each; at < count; at++)
            _forecast.Write(
                _forecast.Paths, at / each, _forecast.PathOf(at / each, at % each), points[(at * length)..]);
        GC.KeepAlive(this);
    }

    /// <summary>People × alternatives. Each person's sum to one.</summary>
    public void ReadWeights(Span<double> weights)
    {
        ReadOnlySpan<float> shares = Last.Shares;
        RequireRoom(weights.Length, shares.Length, "weights");
        for (int at = 0; at < shares.Length; at++)
            weights[at] = shares[at];
        GC.KeepAlive(this);
    }

    /// <summary>The probability that somebody's body overlaps each cell, after so many steps; 0 is the start.</summary>
    public void ReadOccupancy(OccupancyGrid grid, int step, Span<float> cells)
    {
        Require.InRange(step, 0, Steps, "step");
        RequireRoom(cells.Length, Occupancy.CellsOf(grid), "cells");
        _occupancy.Fill(_forecast, grid, step, cells[..(grid.Columns * grid.Rows)]);
        GC.KeepAlive(this);
    }

    /// <summary>Tries a robot's trajectories against the last forecast, which stays as it is.</summary>
    /// <param name="trajectories">Outcomes × (steps + 1) × (x, y): at the start, and after each step.</param>
    /// <param name="outcomes">One for each trajectory.</param>
    /// <param name="robotRadius">In metres.</param>
    /// <param name="heed">The probability that a person sees the robot and makes way.</param>
    /// <param name="responses">
    /// Empty, or for the most likely paths of people who heed it: outcomes × people × steps × (x, y).
    /// </param>
    public void WhatIf(
        ReadOnlySpan<double> trajectories, Span<WhatIfOutcome> outcomes, double robotRadius = 0.3, double heed = 0.5,
        Span<double> responses = default)
    {
        (int length, int response) = (2 * (Steps + 1), People.Length * Steps * 2);
        Require.InRange(robotRadius, 0, 10, "robot_radius");
        Require.InRange(heed, 0, 1, "heed");
        if (trajectories.Length != (long)outcomes.Length * length)
            throw Require.Invalid($"each trajectory must have {Steps + 1} points: the start, and one after each step");
        for (int at = 0; at < trajectories.Length; at++)
        {
            if (!(Math.Abs(trajectories[at]) <= Limits.Coordinate))
                throw Require.OutOfRange(
                    trajectories[at], -Limits.Coordinate, Limits.Coordinate,
                    $"a coordinate of point {at % length / 2} of trajectory {at / length}");
        }
        if (!responses.IsEmpty)
            RequireRoom(responses.Length, (long)outcomes.Length * response, "responses");
        _whatIf.Prepare(_forecast);
        for (int nth = 0; nth < outcomes.Length; nth++)
        {
            outcomes[nth] = _whatIf.Try(_forecast, trajectories.Slice(nth * length, length), (float)robotRadius, heed);
            if (!responses.IsEmpty)
                WriteLikeliest(_whatIf.Responses, responses[(nth * response)..]);
        }
        GC.KeepAlive(this);
    }

    private static void RequireRoom(int capacity, long needed, string name)
    {
        if (capacity < needed)
            throw new CrowdCoreException(Status.BufferTooSmall, $"the {name} need {needed} numbers, not {capacity}");
    }

    private void WriteLikeliest(PathSet paths, Span<double> points)
    {
        for (int person = 0; person < paths.People; person++)
            _forecast.Write(paths, person, 0, points[(person * paths.Timeline.Steps * 2)..]);
    }
}
