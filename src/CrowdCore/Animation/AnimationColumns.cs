using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>What an agent plays, and how much of that shows. It has no padding.</summary>
internal struct Playhead
{
    /// <summary>The piece that the last step ended in, and the one before it.</summary>
    public Piece Current, Previous;

    /// <summary>In frames: when it meets its last constraint; and when it last began or ceased to play clips.</summary>
    public double Arrival, Switched;

    /// <summary>The share of its pose that is the clip's, as the last step began and ended.</summary>
    public float FirstShare, LastShare;

    /// <summary>The graph that the pieces are of; and 1 if an action gave it its motion.</summary>
    public int Graph, IsForAction;

    public readonly bool IsSound => Current.IsSound && Previous.IsSound && Arrival is >= 0 and <= Piece.Forever
        && Math.Abs(Switched) <= Piece.Forever && FirstShare is >= 0 and <= 1 && LastShare is >= 0 and <= 1;
}

/// <summary>What an agent needs to see a motion through a hand-over to steering. It has no padding.</summary>
internal struct Commitment
{
    /// <summary>The constraint that it last met, and until when it is to stay so, in frames.</summary>
    public Demand Met;
    public double StaysUntil;

    /// <summary>The corner that it is led to; and the step after that was found, or zero.</summary>
    public Float2 Aim;
    public long AimStep;

    /// <summary>How long it has been getting nowhere, s; and where its clips last left it, m.</summary>
    public float Stalled, Elevation;

    public readonly bool IsSound => (StaysUntil == 0 || (StaysUntil is > 0 and <= Piece.Forever && Met.IsSound))
        && ((Double2)Aim).Length < 2 * Limits.Stored && Stalled >= 0;
}

/// <summary>What agents have once anybody has a gait, or a graph.</summary>
internal sealed class AnimationColumns(BodyColumns bodies)
{
    private readonly AgentTable _table = bodies.Table;

    public Library Library { get; set; } = new();

    public Column<int> Gait { get; } = bodies.Table.Declare<int>(Field.Gait, Layer.Gait);

    /// <summary>As the last step began, and already told of that step's move.</summary>
    public Column<Walker> Walker { get; } = bodies.Table.Declare<Walker>("walker", Layer.Gait);

    public Column<int> Graph { get; } = bodies.Table.Declare<int>(Field.Graph, Layer.Clips);
    public Column<int> Clip { get; } = bodies.Table.Declare<int>(Field.Clip, Layer.Clips);
    public Column<int> Motion { get; } = bodies.Table.Declare<int>(Field.Motion, Layer.Clips);
    public Column<float> ClipDensity { get; } = bodies.Table.Declare<float>(Field.ClipDensity, Layer.Clips);
    public Column<Playhead> Playing { get; } = bodies.Table.Declare<Playhead>("playhead", Layer.Clips);
    public Column<Commitment> Commitment { get; } = bodies.Table.Declare<Commitment>("commitment", Layer.Clips);

    public bool HasGaits => _table.IsEnabled(Layer.Gait);

    public bool HasClips => _table.IsEnabled(Layer.Clips);

    public bool IsDriven(int row) => HasClips && bodies.Control.IsDriven(row);

    public MotionState MotionOf(int row) => HasClips ? (MotionState)Motion[row] : MotionState.None;

    public MotionGraph? GraphOf(int row) => HasClips ? Library.Graphs[Graph[row]] : null;

    /// <summary>That of its current piece, unless it has been given another graph since.</summary>
    public Edge? EdgeOf(int row) =>
        HasClips && Playing[row].Graph == Graph[row] ? GraphOf(row)?.Numbered(Playing[row].Current.Edge) : null;

    /// <summary>
    /// What it walks by when it is steered. A graph's own stands in for none, or for one of another skeleton, and has
    /// a number beyond those of gaits.
    /// </summary>
    public (Gait? Gait, int Number) GaitOf(int row)
    {
        int number = HasGaits ? Gait[row] : 0;
        Gait? own = Library.Gaits[number];
        return GraphOf(row) is { } graph && own?.Cycle.Skeleton.Matches(graph.Skeleton) != true
            ? (graph.Gait, Limits.Names + Graph[row]) : (own, number);
    }

    /// <summary>Null for one who is not animated.</summary>
    public Skeleton? SkeletonOf(int row) => GraphOf(row)?.Skeleton ?? GaitOf(row).Gait?.Cycle.Skeleton;

    public void Check(StoredState stored)
    {
        foreach (ref readonly Walker walker in stored.Of(Walker))
        {
            if (!walker.IsSound)
                throw Require.Invalid("the state of a walk is impossible");
        }
        foreach (ref readonly Commitment commitment in stored.Of(Commitment))
        {
            if (!commitment.IsSound)
                throw Require.Invalid("the state of a motion is impossible");
        }
        foreach (ref readonly Playhead playhead in stored.Of(Playing))
        {
            if (!playhead.IsSound)
                throw Require.Invalid("the state of a clip is impossible");
        }
    }
}
