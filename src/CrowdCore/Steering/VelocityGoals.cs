using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering;

/// <summary>What a velocity program gets as near to as it can.</summary>
internal interface IVelocityGoal
{
    /// <summary>The best velocity if nothing but a speed limit forbids any.</summary>
    Wide2 Ideal(Vector<float> maxSpeed);

    /// <summary>A velocity whose foot on a plane's boundary is the best on that boundary.</summary>
    Wide2 SeenFrom(in HalfPlanes plane);
}

/// <summary>One preferred velocity per lane.</summary>
internal readonly struct PointGoal(in Wide2 preferred) : IVelocityGoal
{
    private readonly Wide2 _preferred = preferred;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide2 Ideal(Vector<float> maxSpeed)
    {
        Vector<float> squared = Wide2.Dot(_preferred, _preferred);
        return Wide2.Select(
            GreaterThan(squared, maxSpeed * maxSpeed), _preferred * (maxSpeed / SquareRoot(squared)), _preferred);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide2 SeenFrom(in HalfPlanes plane) => _preferred;
}

/// <summary>
/// A wayportal of Curtis, "Pedestrian Velocity Obstacles": the chord of an arc of velocities, all as good as each other
/// but for a bias towards the preferred direction. Lanes with no opening keep their point goal, to the bit.
/// </summary>
internal struct SegmentGoal : IVelocityGoal
{
    // The length of the detour that expansion allows for, m.
    private const float Detour = 1;

    // Narrower arcs, and slower walkers, have a point goal: radians and m/s.
    private const float LeastArc = 0.02f, LeastSpeed = 0.02f;

    public Vector<int> IsOpen;
    public Wide2 Right, Left, Bias;
    public Vector<float> Speed;
    private Wide2 _preferred;

    /// <summary>Contracts or expands the openings of some agents about their preferred velocities.</summary>
    public static unsafe SegmentGoal Of(WayportalColumns columns, int* rows, in Wide2 preferred, Vector<float> maxSpeed)
    {
        Gather(columns.Opening.Data, rows, out Wide2 right, out Wide2 left);
        var goal = new SegmentGoal { _preferred = preferred, Speed = Wide.Min(preferred.Length, maxSpeed) };
        Vector<float> distance = right.Length;
        goal.IsOpen = GreaterThan(distance, default) & GreaterThan(goal.Speed, Splat(LeastSpeed));
        if (!Any(goal.IsOpen))
            return goal;
        Wide2 direction = preferred.Unit();
        Vector<float> low = Wide.Min(ReproducibleMath.AngleOf(right.SeenAlong(direction)), default);
        Vector<float> high = Wide.Max(ReproducibleMath.AngleOf(left.SeenAlong(direction)), default);

        // The middle of the chord falls short of the arc by 1 - cos(θ/2).
        Vector<float> loss = Wide.Max(
            Gather(columns.Loss.Data, rows),
            Gather(columns.LossSpeed.Data, rows) / Wide.Max(goal.Speed, Splat(LeastSpeed)));
        Vector<float> given = high - low, widest = ArcWith(Wide.Max(Vector<float>.One - loss, Splat(0.01f)));
        Vector<float> ratio = Gather(columns.Detour.Data, rows);
        Vector<float> expanded = Where(
            GreaterThan(distance, Splat(Detour)),
            ArcWith(Share(ratio + distance * (Vector<float>.One - ratio * ratio) * (0.5f / Detour))));
        Vector<float> arc = Wide.Min(Wide.Max(expanded, given), widest);
        Vector<float> shrink = Wide.Min(arc / Wide.Max(given, Splat(1e-6f)), Vector<float>.One);
        Vector<float> growth = Wide.Max(arc - given, default) * 0.5f;
        (low, high) = (low * shrink - growth, high * shrink + growth);

        goal.IsOpen &= GreaterThan(arc, Splat(LeastArc));
        Wide2 velocity = direction * goal.Speed;
        goal.Right = velocity.TurnedBy(ReproducibleMath.UnitAt(low));
        goal.Left = velocity.TurnedBy(ReproducibleMath.UnitAt(high));
        Wide2 chord = goal.Left - goal.Right;
        goal.Bias = goal.Right
            + chord * Share(Wide2.Cross(goal.Right, direction) / Wide.Max(Wide2.Cross(direction, chord), Splat(1e-9f)));
        return goal;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide2 Ideal(Vector<float> maxSpeed) =>
        Wide2.Select(IsOpen, Bias, new PointGoal(_preferred).Ideal(maxSpeed));

    /// <summary>Where the chord crosses the boundary, or else its nearer end; the bias if they are parallel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide2 SeenFrom(in HalfPlanes plane)
    {
        Vector<float> fromRight = plane.Violation(Right), fall = fromRight - plane.Violation(Left);
        Wide2 crossing = Right + (Left - Right) * Share(fromRight / fall);
        return Wide2.Select(IsOpen, Wide2.Select(GreaterThan(Abs(fall), Splat(1e-5f)), crossing, Bias), _preferred);
    }

    /// <summary>Writes the two planes that keep a velocity between the ends' directions.</summary>
    public readonly unsafe void WriteWedge(HalfPlanes* planes, Vector<int> mask)
    {
        planes[0].Set(mask, Right.Unit().Left, default);
        planes[1].Set(mask, Left.Unit().Left * -1, default);
    }

    /// <summary>Wins back the speed that the chord cost, as far as some planes allow.</summary>
    public readonly unsafe Wide2 Stretched(in Wide2 velocity, HalfPlanes* planes, int first, int end)
    {
        Vector<float> most = Speed / Wide.Max(velocity.Length, Splat(1e-6f));
        for (HalfPlanes* plane = planes + first; plane < planes + end; plane++)
        {
            Vector<float> outwards = Wide2.Dot(plane->Normal, velocity);
            most = ConditionalSelect(LessThan(outwards, Splat(-1e-5f)), Wide.Min(plane->Offset / outwards, most), most);
        }
        Vector<float> arcOverChord = Speed * 2 / Wide.Max((Left + Right).Length, Splat(1e-6f));
        return Wide2.Select(IsOpen, velocity * Wide.Max(Wide.Min(most, arcOverChord), Vector<float>.One), velocity);
    }

    /// <summary>The angle whose half has a cosine.</summary>
    private static Vector<float> ArcWith(Vector<float> cosine) =>
        ReproducibleMath.AngleOf(new Wide2(cosine, SquareRoot(Vector<float>.One - cosine * cosine))) * 2;
}
