using CrowdCore.Numerics;

namespace CrowdCore.Tests;

internal sealed record Body(
    Double2 Position, Double2 Velocity, Double2 Preferred, double Radius, double MaxSpeed, int MaxNeighbors,
    double NeighborDistance, double Horizon, double WallHorizon)
{
    public double Priority { get; init; }
    public double Lead { get; init; }
    public bool SharesSlack { get; init; }

    /// <summary>The velocity that it is taken to have, with some right of way.</summary>
    public Double2 Assumed(double rightOfWay)
    {
        Double2 change = Preferred.Unit() * Math.Min(Preferred.Length, MaxSpeed) - Velocity;
        return Velocity + change.Unit() * (Math.Min(change.Length, Lead) * Math.Clamp(rightOfWay, 0, 1));
    }
}

/// <summary>The velocities v with Normal · v ≥ Offset.</summary>
internal readonly record struct Plane(Double2 Normal, double Offset)
{
    public double Violation(Double2 velocity) => Offset - Normal.Dot(velocity);
}

/// <summary>
/// ORCA for one agent in doubles, after van den Berg, Guy, Lin and Manocha, "Reciprocal n-Body Collision Avoidance".
/// It shares no method with the kernel: legs come from angles, and the programs are solved by trying every vertex.
/// </summary>
internal sealed class ScalarOrca
{
    private readonly Body _self;

    public ScalarOrca(Body self, IEnumerable<Body> crowd, IEnumerable<(Point From, Point To)> walls, double timeStep)
    {
        _self = self;
        Neighbors = [.. crowd.Where(other => !ReferenceEquals(other, self) && Distance(other) < self.NeighborDistance)
            .OrderBy(Distance).Take(self.MaxNeighbors).Select(other => Avoiding(other, timeStep))];
        AddWalls(walls.Select(wall => (wall.From.Planar, wall.To.Planar)), Math.Max(self.WallHorizon, timeStep));
    }

    public List<Plane> Neighbors { get; }

    public List<Plane> Walls { get; } = [];

    /// <summary>The best velocity with every neighbour's plane moved back by some slack, if there is any.</summary>
    public Double2? Best(double slack = 0)
    {
        Plane[] planes = [.. Walls, .. Neighbors.Select(plane => plane with { Offset = plane.Offset - slack })];
        return Candidates(planes)
            .Where(velocity => velocity.Length <= _self.MaxSpeed + 1e-9)
            .Where(velocity => planes.All(plane => plane.Violation(velocity) <= 1e-9))
            .OrderBy(velocity => (velocity - _self.Preferred).Length).Cast<Double2?>().FirstOrDefault();
    }

    /// <summary>The least slack that leaves a velocity.</summary>
    public double LeastViolation()
    {
        (double low, double high) = (0, 32);
        while (high - low > 1e-5)
            (low, high) = Best((low + high) / 2) is null ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return high;
    }

    private double Distance(Body other) => (other.Position - _self.Position).Length;

    private Plane Avoiding(Body other, double timeStep)
    {
        double right = Math.Clamp(_self.Priority - other.Priority, -1, 1);
        Double2 offset = other.Position - _self.Position, closing = _self.Assumed(right) - other.Assumed(-right);
        double reach = _self.Radius + other.Radius, time = offset.Length > reach ? _self.Horizon : timeStep;
        Double2 center = offset * (1 / time), outwards = (closing - center).Unit();
        var boundary = new List<(Double2 Point, Double2 Normal)>();
        double opening = offset.Length > reach ? Math.Asin(reach / offset.Length) : double.NaN;
        if (double.IsNaN(opening) || -outwards.Dot(offset.Unit()) >= Math.Sin(opening))
            boundary.Add((center + outwards * (reach / time), outwards));
        foreach (int side in double.IsNaN(opening) ? [] : new[] { -1, 1 })
        {
            double angle = Math.Atan2(offset.Y, offset.X) + side * opening;
            var leg = new Double2(Math.Cos(angle), Math.Sin(angle));
            boundary.Add((leg * Math.Max(closing.Dot(leg), center.Dot(leg)), leg.Left * side));
        }
        (Double2 nearest, Double2 normal) = boundary.MinBy(part => (part.Point - closing).Length);
        double share = _self.SharesSlack && normal.Dot(nearest - closing) < 0 ? 0.5 : (1 - right) / 2;
        return new Plane(normal, normal.Dot(_self.Assumed(right) + (nearest - closing) * share));
    }

    private void AddWalls(IEnumerable<(Double2 From, Double2 To)> walls, double horizon)
    {
        Double2 at = _self.Position;
        var kept = new List<Double2>();
        foreach ((Double2 from, Double2 to) in walls.OrderBy(wall => (at.NearestOn(wall.From, wall.To) - at).Length))
        {
            Double2 nearest = at.NearestOn(from, to), away = at - nearest;
            bool Hides(Double2 nearer) => new[] { from, to }.All(end => (at - nearer).Unit().Dot(end - nearer) <= 1e-6);
            if (away.Length >= _self.Radius + _self.MaxSpeed * horizon || (to - from).Cross(away) < 0
                || kept.Any(Hides))
                continue;
            kept.Add(nearest);
            Walls.Add(new Plane(away.Unit(), (_self.Radius - away.Length) / horizon));
        }
    }

    private IEnumerable<Double2> Candidates(Plane[] planes)
    {
        yield return _self.Preferred;
        yield return _self.Preferred.Unit() * _self.MaxSpeed;
        foreach ((int index, Plane plane) in planes.Index())
        {
            Double2 foot = plane.Normal * plane.Offset, along = plane.Normal.Left;
            double halfChord = Math.Sqrt(_self.MaxSpeed * _self.MaxSpeed - plane.Offset * plane.Offset);
            yield return foot + along * along.Dot(_self.Preferred);
            yield return foot + along * halfChord;
            yield return foot - along * halfChord;
            foreach (Plane earlier in planes.Take(index))
                yield return foot + along * (earlier.Violation(foot) / earlier.Normal.Dot(along));
        }
    }
}
