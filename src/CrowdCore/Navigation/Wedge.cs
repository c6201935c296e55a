using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

/// <summary>The view through a portal from the last bend of a route, and what it costs to get to that bend.</summary>
internal record struct Wedge(Float2 Root, Float2 Left, Float2 Right, float Spent, float CostPerMetre)
{
    /// <summary>
    /// The next bend behind each side of the view, or that side itself. Any behind these are forgotten.
    /// </summary>
    public Float2 AfterLeft { get; set; } = Left;

    public Float2 AfterRight { get; set; } = Right;

    /// <summary>The cost of reaching a point beyond the portal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double CostTo(Double2 point) => Spent + CostPerMetre * LengthTo(point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double LengthTo(Double2 point)
    {
        bool isFarLeft = Turn(Left, AfterLeft, point) > 0, isLeft = isFarLeft || Turn(Root, Left, point) > 0;
        bool isFarRight = Turn(Right, AfterRight, point) < 0;
        if (!isLeft && !isFarRight && Turn(Root, Right, point) >= 0)
            return (point - Root).Length;
        isLeft &= !isFarRight;
        Double2 first = isLeft ? Left : Right, last = isFarRight ? AfterRight : isFarLeft ? AfterLeft : first;
        return (first - Root).Length + (last - first).Length + (point - last).Length;
    }

    /// <summary>
    /// Moves on to a portal with one fresh end, on the left for side 1, and one kept. If the fresh end lies behind the
    /// far side of the view, the route bends there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(int side, Float2 fresh, Float2 kept)
    {
        Float2 near = side > 0 ? Left : Right, afterNear = side > 0 ? AfterLeft : AfterRight;
        if (side * Turn(near, afterNear, fresh) > 0)
            return;
        if (side * Turn(Root, near, fresh) > 0)
        {
            AfterLeft = side > 0 ? fresh : AfterLeft;
            AfterRight = side > 0 ? AfterRight : fresh;
            return;
        }
        Float2 far = side > 0 ? Right : Left, afterFar = side > 0 ? AfterRight : AfterLeft;
        while (side * Turn(Root, far, fresh) < 0)
        {
            (Spent, Root) = (Spent + CostPerMetre * (float)((Double2)far - Root).Length, far);
            far = afterFar;
            afterFar = kept;
        }
        Left = side > 0 ? fresh : far;
        Right = side > 0 ? far : fresh;
        AfterLeft = side > 0 ? fresh : afterFar;
        AfterRight = side > 0 ? afterFar : fresh;
    }

    /// <summary>Where the cost changes, a route bends on the portal: at the best of a few points for one aim.</summary>
    public readonly Wedge Refracted(in Portal portal, float costBeyond, Double2 aim)
    {
        const int Points = 8;
        (Double2 best, double least) = (default, double.MaxValue);
        for (int nth = 0; nth <= Points; nth++)
        {
            Double2 point = portal.Tail + ((Double2)portal.Head - portal.Tail) * (0.01 + 0.98 * nth / Points);
            double cost = CostTo(point) + costBeyond * (aim - point).Length;
            (best, least) = cost < least ? (point, cost) : (best, least);
        }
        return new Wedge((Float2)best, portal.Head, portal.Tail, (float)CostTo(best), costBeyond);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Turn(Double2 from, Double2 first, Double2 second) => (first - from).Cross(second - from);
}
