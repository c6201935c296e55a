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

    public static void Validate(double timeStep) => Require.InRange(timeStep, 0.001, 1, "time_step");
}
