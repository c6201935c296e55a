namespace CrowdCore;

/// <summary>How much of a world a snapshot holds.</summary>
public enum SnapshotKind
{
    /// <summary>All of it.</summary>
    Full = 0,

    /// <summary>All but the static geometry and the clips, for rollback. It restores only over the same ones.</summary>
    Light = 1,
}

/// <summary>What a recording holds beside the calls.</summary>
public sealed record RecordingOptions
{
    /// <summary>
    /// Steps between digests of the state, or 0 for none. Only 1 finds the very step where a replay differs.
    /// </summary>
    public int CheckInterval { get; init; } = 1;

    /// <summary>Steps between full snapshots, or 0 for none. Fewer make seeking faster and the file larger.</summary>
    public long KeyFrameInterval { get; init; } = 600;
}

/// <summary>Where a replay first differed from its recording.</summary>
/// <param name="Position">Steps into the recording.</param>
/// <param name="Step">The world's step count there.</param>
/// <param name="Columns">The parts of the state that differed, or <see cref="RefusedCall"/> alone.</param>
/// <param name="Cause">Why a call was refused; otherwise empty.</param>
public sealed record Divergence(long Position, long Step, IReadOnlyList<string> Columns, string Cause)
{
    /// <summary>In place of a column: the world refused a call that was accepted when it was recorded.</summary>
    public const string RefusedCall = "refused_call";
}
