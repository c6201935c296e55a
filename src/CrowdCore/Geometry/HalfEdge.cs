namespace CrowdCore.Geometry;

/// <summary>Triangle t owns half-edges 3t, 3t + 1 and 3t + 2, anticlockwise, so it lies to the left of each.</summary>
internal static class HalfEdge
{
    public const int None = -1;

    public static int Triangle(int edge) => (int)((uint)edge / 3);

    public static int Next(int edge) => edge + 1 - 3 * (int)((uint)edge % 3 >> 1);

    public static int Previous(int edge) => edge - 1 + 3 * (int)((uint)edge % 3 - 1 >> 31);
}
