using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>
/// Those who lie on the floor: rectangles along their headings, which HiDAC's walkers try to go round but are not
/// held off. They get up once nobody has been near for a while.
/// </summary>
internal sealed unsafe class Falls(
    NativeHeap heap, BodyColumns bodies, ContactColumns contact, StripIndex index, EventLog events, Clock clock)
{
    /// <summary>Of torso and head, in radii: 0.9 by 0.5 m for the usual body.</summary>
    public const double HalfLength = 2.25, HalfWidth = 1.25;

    // A body is noticed from this far, m.
    private const double Sight = 2;

    private readonly NativeList<int> _rising = new(heap);
    private readonly NativeList<float> _nearest = new(heap);

    public bool AnyLie { get; private set; }

    /// <summary>By row, while any lie: the way round the nearest body that is in the way, or zero.</summary>
    public NativeList<Float2> Detour { get; } = new(heap);

    public void Survey(NavMesh? mesh)
    {
        int count = bodies.Control.IsEnabled ? bodies.Table.Count : 0;
        AnyLie = count > 0 && bodies.Control.Fallen.Span(count).Contains(1);
        if (AnyLie)
            bodies.Table.Enable(Layer.Contact);
        if (!contact.IsEnabled)
            return;
        _rising.Clear();
        _rising.Reserve(count);
        _nearest.Resize(count);
        Detour.Resize(count);
        if (!AnyLie)
            return;
        _nearest.Span.Fill(float.MaxValue);
        Detour.Span.Clear();
        for (int row = 0; row < count; row++)
        {
            bool isClear = bodies.Control.Fallen[row] != 0 && SurveyRound(row, mesh) && !bodies.Mind.IsDead(row);
            contact.Rising[row] = isClear ? Math.Min(contact.Rising[row] + clock.Delta, ContactColumns.MaxTime) : 0;
            if (isClear && contact.Rising[row] > contact.RiseTime[row] - 1e-4f)
                _rising.Add(row);
        }
    }

    public void Report()
    {
        for (int nth = 0; AnyLie && nth < _rising.Count; nth++)
        {
            (bodies.Control.Fallen[_rising[nth]], contact.Rising[_rising[nth]]) = (0, 0);
            events.Raise(EventKind.Rose, _rising[nth]);
        }
    }

    /// <summary>In the body's own frame, for a walker at a point: zero if its wish leads past.</summary>
    private static Double2 WayRound(Double2 point, Double2 wish, Double2 half)
    {
        if (Math.Abs(point.X) < half.X && Math.Abs(point.Y) < half.Y)
        {
            Double2 normal = half.X - Math.Abs(point.X) < half.Y - Math.Abs(point.Y)
                ? new Double2(point.X < 0 ? -1 : 1, 0) : new Double2(0, point.Y < 0 ? -1 : 1);
            return normal.Dot(wish) > 0.5 ? default
                : (normal + normal.Left * (normal.Cross(wish) < 0 ? -1 : 1)).Unit();
        }
        (Double2 left, Double2 right) = (point * -1, point * -1);
        for (int nth = 0; nth < 4; nth++)
        {
            Double2 corner = new Double2(nth % 2 == 0 ? half.X : -half.X, nth < 2 ? half.Y : -half.Y) - point;
            (left, right) = (left.Cross(corner) > 0 ? corner : left, right.Cross(corner) < 0 ? corner : right);
        }
        if (wish.Cross(left) <= 0 || wish.Cross(right) >= 0)
            return default;

        // A walker gives this half its weight, so twice the turn is asked for.
        Double2 edge = left.Unit().Dot(wish) > right.Unit().Dot(wish) ? left.Unit() : right.Unit();
        return edge.Dot(wish) < 0.5 ? edge : edge * (2 * edge.Dot(wish)) - wish;
    }

    /// <summary>Returns whether it has room to get up.</summary>
    private bool SurveyRound(int body, NavMesh? mesh)
    {
        Double2 axis = ReproducibleMath.UnitAt(bodies.Heading[body]), back = new(axis.X, -axis.Y);
        double radius = bodies.Radius[body], sight = Math.Max(Sight, 2 * HalfLength * radius);
        bool isClear = true;
        foreach (int rank in index.Near(bodies.Position[body], sight))
        {
            int row = index.Row[rank];
            Double2 offset = (Double2)bodies.Position[row] - bodies.Position[body];
            if (offset.Length > sight || bodies.Control.Fallen[row] != 0 || !bodies.Avoids(row, body)
                || mesh?.Sees(bodies.PlaceOf(row), bodies.PlaceOf(body)) == false)
                continue;
            isClear &= offset.Length >= 0.9 * (radius + bodies.Radius[row]);
            if (offset.Length >= _nearest[row] || !bodies.Uses(row, SteeringModel.Hidac))
                continue;
            var half = new Double2(HalfLength * radius + bodies.Radius[row], HalfWidth * radius + bodies.Radius[row]);
            Double2 way = WayRound(
                offset.TurnedBy(back), ((Double2)bodies.PreferredVelocity[row]).Unit().TurnedBy(back), half);
            if (way == default && bodies.Velocity[row] != default)
                way = WayRound(offset.TurnedBy(back), ((Double2)bodies.Velocity[row]).Unit().TurnedBy(back), half);
            if (way != default)
                (_nearest[row], Detour[row]) = ((float)offset.Length, (Float2)way.TurnedBy(axis));
        }
        return isClear;
    }
}
