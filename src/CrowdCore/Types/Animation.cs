namespace CrowdCore;

/// <summary>A joint of a skeleton.</summary>
/// <param name="Name">Any text on one line.</param>
/// <param name="Parent">The index of an earlier joint; -1 for the first, which is the root.</param>
public readonly record struct Joint(string Name, int Parent);

/// <summary>Where a joint is, m, and its rotation as a unit quaternion. It has the layout of cc_transform.</summary>
/// <param name="X">East, or along its parent's x.</param>
/// <param name="Y">North, or along its parent's y.</param>
/// <param name="Z">Up, or along its parent's z.</param>
/// <param name="Qx">Of the quaternion.</param>
/// <param name="Qy">Of the quaternion.</param>
/// <param name="Qz">Of the quaternion.</param>
/// <param name="Qw">The quaternion's real part.</param>
public readonly record struct JointTransform(float X, float Y, float Z, float Qx, float Qy, float Qz, float Qw);

/// <summary>What the transforms of a pose are relative to.</summary>
public enum PoseSpace
{
    /// <summary>Each joint to its parent; and the root to the agent's position, along the world's axes.</summary>
    Local = 0,

    /// <summary>Every joint to the agent's position, along the world's axes.</summary>
    Agent = 1,
}

/// <summary>The parts of the feet that are on the ground.</summary>
[Flags]
public enum FootContacts : byte
{
    /// <summary>Neither foot.</summary>
    None = 0,

    /// <summary>The back of the left foot.</summary>
    LeftHeel = 1,

    /// <summary>The joint of the left toes.</summary>
    LeftBall = 2,

    /// <summary>The back of the right foot.</summary>
    RightHeel = 4,

    /// <summary>The joint of the right toes.</summary>
    RightBall = 8,
}

/// <summary>The axis that points up in a BVH file.</summary>
public enum UpAxis
{
    /// <summary>Whichever of y and z the body is taller along.</summary>
    Auto = 0,

    /// <summary>As most files have it.</summary>
    Y = 1,

    /// <summary>As this library has it.</summary>
    Z = 2,
}

/// <summary>How to read a BVH file.</summary>
public sealed record BvhOptions
{
    /// <summary>
    /// Metres in one of its units. With 0, it is whichever of metres, decimetres, inches, centimetres and millimetres
    /// gives a person's size; failing that, the person is made 1.7 m tall.
    /// </summary>
    public double Unit { get; init; }

    /// <summary>Which way is up.</summary>
    public UpAxis Up { get; init; }

    /// <summary>Frames to skip, such as an added T-pose.</summary>
    public int FirstFrame { get; init; }

    /// <summary>Frames to keep, or 0 for all the rest.</summary>
    public int FrameCount { get; init; }

    /// <summary>Is told of what had to be guessed or left out.</summary>
    public Action<LogLevel, string>? Log { get; init; }
}

/// <summary>A property of a gait, as a function of speed.</summary>
public enum GaitFunction
{
    /// <summary>Steps per second, 0.3 to 6.</summary>
    Frequency = 0,

    /// <summary>The share of a step with both feet down, 0.05 to 0.45.</summary>
    DoubleSupport = 1,

    /// <summary>How far a foot points down as it leaves the ground, 0 to 1.6 rad.</summary>
    FootFlexion = 2,

    /// <summary>The range of the pelvis's yaw, 0 to 1.6 rad.</summary>
    PelvisSwivel = 3,

    /// <summary>The height of the hips at their highest, m.</summary>
    PelvisApex = 4,

    /// <summary>The height of the hips at their lowest, m.</summary>
    PelvisNadir = 5,
}

/// <summary>A key of a Hermite curve, which is constant beyond its first and last.</summary>
/// <param name="Speed">In m/s.</param>
/// <param name="Value">In the function's unit.</param>
/// <param name="Slope">In that unit for each m/s.</param>
public readonly record struct GaitKey(double Speed, double Value, double Slope = 0);
