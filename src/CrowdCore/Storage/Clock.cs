namespace CrowdCore.Storage;

/// <summary>
/// Where a world is in time, and what keys its random choices. Restoring a snapshot may change all of it.
/// </summary>
internal sealed class Clock
{
    public double TimeStep { get; set; }

    public ulong Seed { get; set; }

    public long Step { get; set; }

    /// <summary>The time step as kernels use it.</summary>
    public float Delta => (float)TimeStep;

    public double Time => Step * TimeStep;

    /// <summary>Rounded up, but not for a rounding error; and held to what can be added to a count of steps.</summary>
    public long StepsIn(double seconds) => (long)Math.Clamp(Math.Ceiling(seconds / TimeStep - 1e-4), 0, Limits.Steps);

    public static void Validate(double timeStep) => Require.InRange(timeStep, 0.001, 1, "time_step");
}
