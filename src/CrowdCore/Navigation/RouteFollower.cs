using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Walks agents along their corridors. Each call touches its own rows alone, so ranges may run at once.
/// </summary>
internal sealed unsafe class RouteFollower(BodyColumns bodies, NavigationColumns routes, Exits exits, Clock clock)
{
    // A body stopped by a wall only creeps up to it, so an exit counts as touched from this far, m.
    private const double ExitTolerance = 0.02;

    // After this long held up, s, an agent tries other directions, and more widely until twice as long.
    private const float Patience = 1;

    // Slow work is staggered by agent, on a power of two of steps near these periods.
    private long _cornerMask, _reviewMask;
    private NavMesh? _mesh;

    public void BeginStep(NavMesh? mesh) =>
        (_mesh, _cornerMask, _reviewMask) = (mesh, StepsNear(0.4) - 1, StepsNear(1.6) - 1);

    /// <summary>Before steering: sets preferred velocities.</summary>
    public void Aim(int start, int end)
    {
        NavMesh? mesh = _mesh;
        for (int row = start; row < end; row++)
        {
            if (routes.State[row] is not ((int)TravelState.Walking or (int)TravelState.Arrived))
                continue;
            Double2 position = bodies.Position[row], toGoal = (Double2)routes.Goal[row] - position, direction;
            double speed = bodies.Speed[row];
            Bend corner = mesh is null ? default : CurrentCorner(mesh, row, position);
            if (corner.IsNone)
            {
                double distance = toGoal.Length;
                direction = distance > 0 ? toGoal * (1 / distance) : default;
                speed = Math.Min(speed, distance / clock.Delta);
            }
            else
            {
                direction = Funnel.DirectionRound(mesh!, corner, position, bodies.Radius[row]);
            }
            if (routes.State[row] == (int)TravelState.Walking)
                direction = Jostle(row, direction, Math.Min(speed, bodies.MaxSpeed[row]));
            bodies.PreferredVelocity[row] = (Float2)(direction * speed);
        }
    }

    /// <summary>After steering: moves corridors on, and flags who has finished and who needs a new route.</summary>
    public void Advance(int start, int end)
    {
        NavMesh? mesh = _mesh;
        for (int row = start; row < end; row++)
        {
            if (routes.State[row] is not ((int)TravelState.Walking or (int)TravelState.Arrived))
                continue;
            ref Corridor corridor = ref routes.Corridor[row];
            if (routes.CorridorStart[row] != bodies.Triangle[row])
                Retrace(mesh!, row, ref corridor);

            // Pushed off its route, it may now have a better one; in sight of its exit, a nearer part of that.
            bool inSight = routes.Corner[row].IsNone;
            if ((IsDue(row, _reviewMask) && (corridor.Strayed > 0 || (inSight && routes.Exit[row] != 0)))
                || (corridor.IsCut && corridor.Count < Corridor.Capacity / 4))
                routes.Flags[row] |= RouteFlags.NeedsRoute;
            if (routes.State[row] == (int)TravelState.Walking && HasFinished(row, inSight))
                routes.Flags[row] |= RouteFlags.Finished;
        }
    }

    private long StepsNear(double seconds) => 1L << BitOperations.Log2((uint)Math.Max(1.4 * seconds / clock.Delta, 1));

    private bool IsDue(int row, long mask) => ((clock.Step + Handle.Slot(bodies.Table.Handles[row])) & mask) == 0;

    private Bend CurrentCorner(NavMesh mesh, int row, Double2 position)
    {
        ref Bend corner = ref routes.Corner[row];
        double near = bodies.Radius[row] + 0.2 + 2 * bodies.Speed[row] * clock.Delta;
        if ((routes.Flags[row] & RouteFlags.NeedsCorner) != 0 || IsDue(row, _cornerMask)
            || (!corner.IsNone && (mesh.Vertices[corner.Vertex].Point - position).LengthSquared < near * near))
        {
            corner = Funnel.NextCorner(mesh, routes.Corridor[row], position, routes.Goal[row], bodies.Radius[row]);
            routes.Flags[row] &= ~RouteFlags.NeedsCorner;
        }
        return corner;
    }

    /// <summary>
    /// Avoidance alone can balance for ever: two who meet head on, or an arch across a door. So an agent that is held
    /// up turns its aim by a random angle, more often to the right, and draws again every so often.
    /// </summary>
    private Double2 Jostle(int row, Double2 direction, double speed)
    {
        ref float heldUp = ref routes.HeldUp[row];
        bool slow = ((Double2)bodies.Velocity[row]).LengthSquared < 0.04 * speed * speed;
        heldUp = slow ? Math.Min(heldUp + clock.Delta, 2 * Patience) : Math.Max(heldUp - clock.Delta, 0);
        if (heldUp <= Patience)
            return direction;
        ulong handle = bodies.Table.Handles[row];
        var random =
            new RandomStream(
                clock.Seed, RandomPurpose.Jostle, handle, (ulong)((clock.Step + Handle.Slot(handle)) & ~_reviewMask));

        // The tangent of half the angle gives its sine and cosine without trigonometry.
        double half = random.Between(-1.2, 0.8) * (heldUp / Patience - 1);
        return (direction * (1 - half * half) + direction.Left * (2 * half)) * (1 / (1 + half * half));
    }

    private void Retrace(NavMesh mesh, int row, ref Corridor corridor)
    {
        var move =
            new RayPortals(mesh, routes.CorridorStart[row], bodies.PreviousPosition[row], bodies.Position[row], 0);
        while (move.TryNext(out int portal))
            corridor.Cross(mesh, portal);
        routes.CorridorStart[row] = bodies.Triangle[row];
    }

    private bool HasFinished(int row, bool inSight)
    {
        Double2 position = bodies.Position[row];
        if (routes.Exit[row] == 0)
        {
            double reach = bodies.Radius[row] + routes.ArrivalDistance[row];
            return inSight && (position - routes.Goal[row]).LengthSquared <= reach * reach;
        }
        return exits.All.IndexOf(routes.ChosenExit[row]) is >= 0 and var exit
            && (_mesh is null || bodies.Elevation[row] == routes.GoalElevation[row])
            && exits.All[exit].Region.Touches(position, bodies.Radius[row] + ExitTolerance);
    }
}
