namespace CrowdCore;

/// <summary>A clip to build a motion graph from.</summary>
/// <param name="Clip">Its number in the world.</param>
/// <param name="Label">Its sub-graph. The first clip's is the one that agents may always use.</param>
/// <param name="From">A name for the pose that it begins in, which makes that a node.</param>
/// <param name="To">The same for its end. A clip with both is not cut.</param>
public readonly record struct GraphClip(int Clip, string Label = "walk", string? From = null, string? To = null);

/// <summary>A node of a motion graph: a pose that clips share.</summary>
/// <param name="Name">As it was given, or "pose 1" and so on.</param>
/// <param name="IsRest">Whether an agent can stay in it.</param>
public readonly record struct GraphNode(string Name, bool IsRest);

/// <summary>An edge of a motion graph: a part of a clip, from one shared pose to another.</summary>
/// <param name="Name">Of the clip.</param>
/// <param name="Label">Its sub-graph.</param>
/// <param name="From">A node, from 1.</param>
/// <param name="To">A node, from 1.</param>
/// <param name="Duration">In s.</param>
/// <param name="Forward">How far ahead it ends, m.</param>
/// <param name="Left">How far to the left it ends, m.</param>
/// <param name="Turn">Anticlockwise, rad.</param>
public readonly record struct GraphEdge(
    string Name, string Label, int From, int To, double Duration, double Forward, double Left, double Turn);

/// <summary>Something that a motion must meet. Whatever is left out is free.</summary>
public sealed record MotionConstraint
{
    /// <summary>The name of a node of the agent's graph.</summary>
    public string? Pose { get; init; }

    /// <summary>Of the point beneath the hips.</summary>
    public Point? Position { get; init; }

    /// <summary>In rad.</summary>
    public double? Heading { get; init; }

    /// <summary>The world's time, s; or with <see cref="After"/>, s from that agent's arrival. Null is 0.</summary>
    public double? Earliest { get; init; }

    /// <inheritdoc cref="Earliest"/>
    public double? Latest { get; init; }

    /// <summary>An agent that has been given a motion, whose last constraint the times are counted from.</summary>
    public AgentId After { get; init; }

    /// <summary>How long to stay in the pose before going on, s.</summary>
    public double Stay { get; init; }

    /// <summary>The sub-graph to travel by; or null for the one that it sets out in.</summary>
    public string? Label { get; init; }
}

/// <summary>How a motion is searched for, and how it ends.</summary>
public sealed record MotionOptions
{
    /// <summary>The most that clips may be adjusted by, m/s; 0.01 of it is worth 1°/s, or 1/30 s a second.</summary>
    public double Tolerance { get; init; } = 0.02;

    /// <summary>Rounds of 200 variants that a constraint gets before it fails.</summary>
    public int MaxRounds { get; init; } = 1000;

    /// <summary>Whether the agent keeps its last pose until it is told otherwise.</summary>
    public bool Holds { get; init; } = true;
}

/// <summary>A value of <see cref="Field.Motion"/>.</summary>
public enum MotionState
{
    /// <summary>It has no constraints.</summary>
    None = 0,

    /// <summary>Some of its constraints are still to be solved.</summary>
    Planning = 1,

    /// <summary>All are solved, and it is on its way.</summary>
    Playing = 2,

    /// <summary>It has met the last, and keeps that pose.</summary>
    Holding = 3,

    /// <summary>One could not be met, and the rest were dropped.</summary>
    Failed = 4,
}

/// <summary>Why a motion failed.</summary>
public enum MotionFailure
{
    /// <summary>It did not.</summary>
    None = 0,

    /// <summary>No way on foot leads there, or it takes more than 128 clips.</summary>
    Unreachable = 1,

    /// <summary>The window closes before it could be there.</summary>
    TooLate = 2,

    /// <summary>Every motion within the tolerance met a wall or somebody.</summary>
    Blocked = 3,

    /// <summary>No motion came within the tolerance.</summary>
    Inexact = 4,

    /// <summary>The agent that it is timed by has failed or gone, or its own graph has changed.</summary>
    Orphaned = 5,
}
