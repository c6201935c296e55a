namespace CrowdCore;

/// <summary>How finely a playback is kept.</summary>
public sealed record PlaybackOptions
{
    internal const double LongestFrameInterval = 3600;

    // The player needs some of the least, and a browser must hold the most as one string.
    internal const int LeastBytes = 250_000, MostBytes = 200_000_000;

    /// <summary>Seconds between frames, or 0 for every step. It doubles whenever the run outgrows the page.</summary>
    public double FrameInterval { get; init; } = 0.2;

    /// <summary>
    /// The size that the page is thinned to, from 250,000 to 200,000,000. It also bounds the memory that is held.
    /// </summary>
    public int MaxBytes { get; init; } = 16_000_000;

    internal void Validate(string intervalName = "frame_interval", string bytesName = "max_bytes")
    {
        Require.InRange(FrameInterval, 0, LongestFrameInterval, intervalName);
        Require.InRange(MaxBytes, LeastBytes, MostBytes, bytesName);
    }
}
