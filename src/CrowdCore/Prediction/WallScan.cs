using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>A bit for each lane that has a wall within range, that its step presses on, or in its way ahead.</summary>
internal readonly record struct WallLanes(uint Near, uint Pressing, uint Blocked);

/// <summary>
/// Tests all of a person's lanes against the walls at once, to spare most of them the exact tests. It may flag a lane
/// in vain but misses none, so it cannot change a result.
/// </summary>
internal sealed class WallScan(WallIndex walls)
{
    // More than floats are ever off by, and than the mesh's edges stray from the walls, m.
    private const float Margin = 0.03f;

    // Among more walls than this, the exact tests are the cheaper.
    private const int MaxWalls = 48;

    private readonly Line[] _lines = Array.ConvertAll(walls.All, wall => new Line(
        (Float2)wall.From, (Float2)(wall.To - wall.From).Unit(), (float)(wall.To - wall.From).Length, wall.Door));

    /// <param name="lanes">How many are in use.</param>
    /// <param name="places">Where the bodies are.</param>
    /// <param name="steps">From there, the next move.</param>
    /// <param name="stretches">From there, the way ahead.</param>
    /// <param name="radius">Of a body, m.</param>
    /// <param name="range">Within which a wall is near, m.</param>
    public WallLanes Scan(int lanes, in Wide2 places, in Wide2 steps, in Wide2 stretches, float radius, float range)
    {
        Vector<int> used = FirstLanes(lanes), near = default, pressing = default, blocked = default;
        int count = 0;
        foreach (int index in walls.Overlapping(Bounds(used, places, places + stretches, range)))
        {
            if (++count > MaxWalls)
                return new WallLanes(Bits(used), Bits(used), Bits(used));
            ref readonly Line line = ref _lines[index];
            if (line.Door >= 0 && !walls.IsClosed(line.Door))
                continue;

            // Along the wall, and out from it into the floor.
            (Wide2 axis, Vector<float> length) = (Wide2.Splat(line.Direction), Splat(line.Length));
            Wide2 place = (places - Wide2.Splat(line.From)).SeenAlong(axis);
            Vector<int> facing = Vector.GreaterThan(place.Y, Splat(-Margin));
            blocked |= facing & MayCross(place, stretches.SeenAlong(axis), length);
            var away = new Wide2(place.X - Min(Max(place.X, default), length), place.Y);
            Vector<float> distance = away.Length;
            Vector<int> isNear = facing & Vector.LessThan(distance, Splat(range + Margin));
            near |= isNear;
            pressing |= isNear & Vector.LessThanOrEqual(
                Wide2.Dot(steps.SeenAlong(axis), away), (Splat(radius + Margin) - distance) * distance + Slack(steps));
        }
        return new WallLanes(Bits(near & used), Bits(pressing & used), Bits(blocked & used));
    }

    /// <summary>The wall runs from zero along the x axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> MayCross(in Wide2 place, in Wide2 stretch, Vector<float> length)
    {
        Vector<float> first = Wide2.Cross(place, stretch), second = first - stretch.Y * length, slack = Slack(stretch);
        return Vector.LessThan(place.Y + stretch.Y, Splat(Margin))
            & Vector.LessThanOrEqual(Min(first, second), slack) & Vector.GreaterThanOrEqual(Max(first, second), -slack);
    }

    /// <summary>The margin, in a product with this vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Slack(in Wide2 vector) => (Vector.Abs(vector.X) + Vector.Abs(vector.Y)) * Margin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Box Bounds(Vector<int> used, in Wide2 places, in Wide2 ends, float range)
    {
        Wide2 low = new(Min(places.X - Splat(range), ends.X), Min(places.Y - Splat(range), ends.Y));
        Wide2 high = new(Max(places.X + Splat(range), ends.X), Max(places.Y + Splat(range), ends.Y));
        var far = Wide2.Splat(new Float2(float.MaxValue, float.MaxValue));
        var all = Extent.Of(Wide2.Select(used, low, far), Wide2.Select(used, high, far * -1));
        return new Box(all.MinX - Margin, all.MinY - Margin, all.MaxX + Margin, all.MaxY + Margin);
    }

    private readonly record struct Line(Float2 From, Float2 Direction, float Length, int Door);
}
