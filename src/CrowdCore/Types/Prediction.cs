using System.Runtime.InteropServices;

namespace CrowdCore;

/// <summary>How a <see cref="Predictor"/> treats what it is told.</summary>
public sealed record PredictorOptions
{
    /// <summary>The tracker's standard deviation along each axis, m; 0 to estimate it from the tracks.</summary>
    public double Noise { get; init; }

    /// <summary>Of a body, m. At 0, people walk through each other.</summary>
    public double Radius { get; init; } = 0.2;

    /// <summary>Seconds for which somebody who is no longer detected is still predicted.</summary>
    public double MaxGap { get; init; } = 2;

    /// <summary>Up to this many people, only the first forecast of each shape allocates.</summary>
    public int Capacity { get; init; } = 64;

    /// <summary>A file from <c>crowdcore fit</c>, or null for the model that is built in.</summary>
    public string? Model { get; init; }
}

/// <summary>Where a tracker saw somebody.</summary>
/// <param name="Id">The tracker's own number for the person.</param>
/// <param name="X">East, m.</param>
/// <param name="Y">North, m.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Detection(ulong Id, double X, double Y);

/// <summary>Somebody in a forecast, at its start.</summary>
/// <param name="Id">The track.</param>
/// <param name="Group">The least id among those who walk together; the person's own if alone.</param>
/// <param name="X">East, m.</param>
/// <param name="Y">North, m.</param>
/// <param name="VelocityX">East, m/s, when last seen.</param>
/// <param name="VelocityY">North, m/s, when last seen.</param>
/// <param name="UnseenFor">Seconds from the last detection to the forecast's start.</param>
/// <param name="DestinationProbability">That of <paramref name="Destination"/>, even if that is -1.</param>
/// <param name="Destination">The index of the likeliest known destination, or -1 for anywhere else.</param>
/// <param name="IsOffFloor">Whether the person is outside the floor plan.</param>
public readonly record struct PersonEstimate(
    ulong Id, ulong Group, double X, double Y, double VelocityX, double VelocityY, double UnseenFor,
    double DestinationProbability, int Destination, bool IsOffFloor);

/// <summary>Square cells, row by row from the south-west.</summary>
/// <param name="MinX">The west edge, m.</param>
/// <param name="MinY">The south edge, m.</param>
/// <param name="CellSize">The side of a cell, m.</param>
/// <param name="Columns">Cells from west to east.</param>
/// <param name="Rows">Cells from south to north.</param>
public readonly record struct OccupancyGrid(double MinX, double MinY, double CellSize, int Columns, int Rows);

/// <summary>What would come of one trajectory of a robot.</summary>
/// <param name="Risk">The probability of touching anybody, if each person heeds the robot as often as was said.</param>
/// <param name="RiskUnheeded">The same, if nobody makes way.</param>
/// <param name="Clearance">The least gap to anybody's most likely path if nobody makes way, m.</param>
/// <param name="Disturbance">The sum of how far each person who heeds it is put off their way, m.</param>
/// <param name="Riskiest">The index among the forecast's people of the one most at risk, or -1.</param>
public readonly record struct WhatIfOutcome(
    double Risk, double RiskUnheeded, double Clearance, double Disturbance, int Riskiest);
