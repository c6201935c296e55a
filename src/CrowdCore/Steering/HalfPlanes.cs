using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Steering;

/// <summary>One constraint per lane: the velocities v with <c>Normal · v ≥ Offset</c>.</summary>
internal struct HalfPlanes
{
    /// <summary>With a zero normal, an offset that no velocity violates.</summary>
    public const float NoOffset = -1e9f;

    public Wide2 Normal;
    public Vector<float> Offset;

    public static HalfPlanes None => new() { Offset = new Vector<float>(NoOffset) };

    /// <summary>How far a velocity is on the wrong side, m/s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<float> Violation(in Wide2 velocity) => Offset - Wide2.Dot(Normal, velocity);

    /// <summary>Stores the planes in the lanes of the mask, and no constraint in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Vector<int> mask, in Wide2 normal, Vector<float> offset)
    {
        Normal = new Wide2(normal.X & mask.As<int, float>(), normal.Y & mask.As<int, float>());
        Offset = Wide.Select(mask, offset, new Vector<float>(NoOffset));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLane(int lane, float normalX, float normalY, float offset)
    {
        Wide.Lane(ref Unsafe.AsRef(in Normal.X), lane) = normalX;
        Wide.Lane(ref Unsafe.AsRef(in Normal.Y), lane) = normalY;
        Wide.Lane(ref Offset, lane) = offset;
    }
}
