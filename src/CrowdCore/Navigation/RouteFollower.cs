using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Walks agents along their corridors. Each call touches its own rows alone, so ranges may run at once.
/// </summary>
internal sealed unsafe class RouteFollower(
    BodyColumns bodies, NavigationColumns routes, Itineraries itineraries, Atlas atlas, Openings openings,
    Swings swings,
    NativeList<Intent> intents, Clock clock)
{
    // A body stopped by a wall only creeps up to it, so an exit counts as touched from this far, m.
    private const double ExitTolerance = 0.02;

    // An idle agent closes the last gap to its place with this time constant, s.
    private const double Settling = 0.3;

    // Social forces give a body inertia, so it slows for its goal with this one, s.
    private const double Coasting = 1.2;

    // The share of its acceleration that an agent plans to brake with.
    private const double Braking = 0.8;

    // Stalled this long, s, an agent takes a ticket; calm this long, it gives that up; and then it counts as stuck.
    private const float TicketAfter = 1, CalmAfter = 2.5f, StuckAfter = 30;

    // HiDAC and social forces sort out most hold-ups by themselves, and get this long to do so, s.
    private const float ForceTicketAfter = 6;

    // Jammed this long, s, an agent that squeezes past people begins to give up to twice as much room.
    private const float DesperateAfter = 55;

    // However little the density filter allows, progress is judged against this speed at least, m/s.
    private const float Shuffling = 0.35f;

    // An agent keeps to no lane when it has been stalled this long, s, or is this near its goal, m.
    private const float LaneTime = 10, LastStretch = 1.5f;

    // What an agent that steps aside asks of those beyond it, m.
    private const float YieldingRoom = 0.12f;

    // One who waits for its leader stands anywhere within this of its place, m.
    private const float WaitingRoom = 0.8f;

    private readonly PatienceColumns _patience = routes.Patience;
    private Cadence _corners, _reviews;
    private NavMesh? _mesh;

    public void BeginStep(NavMesh? mesh) =>
        (_mesh, _corners, _reviews) = (mesh, new Cadence(clock, 0.4), new Cadence(clock, 1.6));

    /// <summary>Before steering: sets preferred velocities, and intents.</summary>
    public void Aim(int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            openings.Close(row);
            bool isRouted = routes.Has(row, RouteFlags.HasRoute)
                && (!bodies.Control.IsImmovable(row) || bodies.Control.Has(row, Drive.Wandering));
            if (isRouted && bodies.Speed[row] > 0 && bodies.MaxSpeed[row] > 0)
            {
                if (bodies.Detail.TurnOf(row) is > 0 and var steps)
                    AimAlongRoute(row, steps, out intents[row]);
                else
                    GoOn(row, out intents[row]);
                continue;
            }

            bodies.Passing[row] = default;
            openings.Wait(row, pressesOn: false);

            // One who waits for a route goes on as before.
            if (isRouted)
                bodies.PreferredVelocity[row] = default;
            bool stands = routes.State[row] == (int)TravelState.HostSteered
                ? bodies.PreferredVelocity[row] == default || bodies.MaxSpeed[row] == 0 : isRouted;
            intents[row] = new Intent(stands || (bodies.Control.IsImmovable(row) && bodies.Velocity[row] == default)
                ? Stance.Fixture : Stance.Passing);
        }
    }

    /// <summary>After steering: moves corridors on, and flags who has finished and who needs a new route.</summary>
    public void Advance(int start, int end)
    {
        NavMesh? mesh = _mesh;
        for (int row = start; row < end; row++)
        {
            if (!routes.Has(row, RouteFlags.HasRoute) || (bodies.Detail.IsEnabled && bodies.Detail.Asleep[row] != 0))
                continue;
            ref Corridor corridor = ref routes.Corridor[row];
            if (routes.CorridorStart[row] != bodies.Triangle[row])
                Retrace(mesh!, row, ref corridor);

            // Pushed off its route, it may now have a better one; in sight of its exit, a nearer part of that.
            Bend corner = routes.Corner[row];
            if (_reviews.IsDue(bodies.Table.Handles[row]) && !routes.Has(row, RouteFlags.IsResting)
                && (corridor.Strayed > 0 || (corner.IsNone && routes.ChosenExit[row] != 0)
                    || itineraries.IsInParty(row)))
                routes.Flags[row] |= RouteFlags.WantsReview;

            // The way back round a vertex in the open would be a circle.
            if ((corridor.IsCut && corridor.Count < Corridor.Capacity / 4)
                || (corridor.Strayed > 0 && !corner.IsNone && !mesh!.Vertices[corner.Vertex].IsCorner))
                routes.Flags[row] |= RouteFlags.NeedsRoute;
            if ((routes.IsWalking(row) || routes.NextLink[row] != 0) && HasFinished(row))
                routes.Flags[row] |= RouteFlags.Finished;
        }
    }

    /// <summary>
    /// What one with no turn shows its neighbours. It must follow from the state, as all that is shown does.
    /// </summary>
    private void GoOn(int row, out Intent intent)
    {
        bool isIdle = !routes.IsWalking(row) || DetailColumns.IsStill(bodies.PreferredVelocity[row]);
        Float2 direction = isIdle ? default : (Float2)((Double2)bodies.PreferredVelocity[row]).Unit();
        bodies.Passing[row] =
            new Float4(direction, new Float2(bodies.Slimming[row], (int)(isIdle ? Manner.Picking : Manner.Walking)));
        intent = new Intent(isIdle ? Stance.Idle : Stance.Walker) { Claim = Claim.Settled };
        if (isIdle)
            return;
        (intent.Direction, intent.Distance, intent.Jam) = (direction, routes.Remaining[row], _patience.Jam[row]);
        intent.Claim = _patience.Ticket[row] != 0 ? _patience.Ticket[row] : Claim.Walking;
        intent.Claim = _patience.Borrowed[row] != 0 ? Math.Min(intent.Claim, _patience.Borrowed[row]) : intent.Claim;
        intent.Yields = routes.Has(row, RouteFlags.IsYielding);
        intent.Presses = intent.Yields || _patience.Jam[row] > 0 || intent.Claim != Claim.Walking;
    }

    /// <summary>Its turn stands for some steps.</summary>
    private void AimAlongRoute(int row, int steps, out Intent intent)
    {
        float elapsed = clock.Delta * steps;
        Double2 position = bodies.Position[row], toEnd = (Double2)routes.LegEnd[row] - position;
        Bend corner = _mesh is null ? default : CurrentCorner(_mesh, row, position, steps);
        double distance = toEnd.Length, pace = Math.Min(itineraries.Pace(row), bodies.MaxSpeed[row]);
        if (bodies.Alert.Holds(row) || (routes.Guidance.Waits(row) && distance < WaitingRoom))
            pace = 0;
        Double2 direction = !corner.IsNone
            ? Funnel.DirectionRound(_mesh!, corner, position, bodies.Clearance(row), swings.Of(row))
            : distance > 0 ? toEnd * (1 / distance) : default;
        bool isThere = !routes.IsWalking(row) && routes.NextLink[row] == 0 && IsAtLegEnd(row);
        bool isIdle = isThere || routes.Has(row, RouteFlags.IsResting) || pace == 0;

        double room = Math.Max(distance - itineraries.StandOff(row), 0), speed = pace;
        if (corner.IsNone)
            speed = Math.Min(speed, room / Math.Max(isThere ? Settling : 0, clock.Delta));
        if (corner.IsNone && bodies.Uses(row, SteeringModel.SocialForce) && itineraries.Stops(row))
            speed = Math.Min(speed, room / Coasting);
        // Any faster, and it could turn no tighter than a circle round its place.
        if (isThere && bodies.Control.IsEnabled && bodies.Control.MaxTurnRate[row] is > 0 and var turning)
            speed = Math.Min(speed, room * turning / 2);
        if (bodies.Control.IsEnabled && bodies.Control.MaxAcceleration[row] is > 0 and var limit
            && itineraries.Stops(row))
            speed = Math.Min(
                speed, BrakingSpeed(Math.Max(room, corner.IsNone ? 0 : routes.Remaining[row]), Braking * limit));
        if (!corner.IsNone)
            direction = openings.Aim(_mesh!, row, corner, direction);
        if (itineraries.IsInParty(row))
            direction = itineraries.Drawn(row, direction, corner, _mesh);
        bodies.PreferredVelocity[row] = (Float2)(direction * speed);

        double headway = direction.Dot(bodies.Velocity[row]);
        routes.Remaining[row] =
            (float)Math.Clamp(routes.Remaining[row] - headway * elapsed, 0, NavigationColumns.MaxRemaining);
        speed = Attainable(row, direction, speed);
        KeepTime(row, headway, speed, isIdle, elapsed);

        float desperation =
            Math.Max(_patience.Jam[row] - DesperateAfter, 0) / (PatienceColumns.MaxJam - DesperateAfter);
        float slimming = Math.Min(bodies.Slimming[row] * (1 + desperation), 0.95f);
        Manner manner = slimming > 0 || routes.Has(row, RouteFlags.IsYielding | RouteFlags.IsStuck)
            ? Manner.Scrambling
            : !routes.IsWalking(row) || isIdle || routes.Has(row, RouteFlags.Skirts)
                || _patience.Stalled[row] > LaneTime
                || (corner.IsNone && room < LastStretch && !routes.Guidance.IsUnderWay(row)) ? Manner.Picking
            : Manner.Walking;
        bodies.Passing[row] = new Float4(isIdle ? default : (Float2)direction, new Float2(slimming, (int)manner));
        bool yields = routes.Has(row, RouteFlags.IsYielding), isSlow = !isIdle && headway < 0.6 * speed;
        openings.Wait(row, !isIdle && !routes.Has(row, RouteFlags.IsYielding | RouteFlags.IsContested));
        ulong own = _patience.Ticket[row] != 0 ? _patience.Ticket[row]
            : routes.IsWalking(row) && !isIdle ? Claim.Walking : Claim.Settled;
        intent = new Intent(isIdle ? Stance.Idle : Stance.Walker)
        {
            Direction = yields ? _patience.Sidestep[row] : isIdle ? default : (Float2)direction,
            Distance = yields ? YieldingRoom : corner.IsNone ? (float)room : float.MaxValue,
            Claim = _patience.Borrowed[row] != 0 ? Math.Min(own, _patience.Borrowed[row]) : own,
            Counterflow = _patience.Counterflow[row],
            Jam = _patience.Jam[row],
            IsStuck = routes.Has(row, RouteFlags.IsStuck),
            IsContested = routes.Has(row, RouteFlags.IsContested),
            Yields = yields,
            Presses = yields || isSlow || (!isIdle && (_patience.Ticket[row] | _patience.Borrowed[row]) != 0),
            IsCornered = yields && bodies.Slimming[row] > 0,
        };
    }

    /// <summary>The speed from which steps of steady braking end after a distance.</summary>
    private double BrakingSpeed(double distance, double braking)
    {
        double half = braking * clock.Delta / 2;
        return Math.Sqrt(half * half + 2 * braking * distance) - half;
    }

    /// <summary>A body that is still turning or gathering speed is not held up.</summary>
    private double Attainable(int row, Double2 direction, double speed)
    {
        if (bodies.HasPace)
            speed *= Math.Min(bodies.Pace[row], 1);
        if (bodies.Intention.IsEnabled)
            speed = Math.Min(speed, Math.Max(bodies.Intention.SpeedLimit[row], Shuffling));
        if (bodies.Control.IsEnabled && bodies.Control.MaxAcceleration[row] > 0)
            speed = Math.Min(speed, bodies.Control.MaxAcceleration[row] * TicketAfter);
        if (bodies.Control.IsEnabled && bodies.Control.MaxTurnRate[row] > 0)
            speed *= Math.Max(direction.Dot(ReproducibleMath.UnitAt(bodies.Heading[row])), 0);
        return speed;
    }

    private void KeepTime(int row, double headway, double speed, bool isIdle, float elapsed)
    {
        ref float gain = ref _patience.Gain[row], stalled = ref _patience.Stalled[row], calm = ref _patience.Calm[row];
        gain = (float)Math.Max(gain + headway * elapsed, -PatienceColumns.MaxSetback);
        stalled = Math.Min(stalled + elapsed, PatienceColumns.MaxTime);
        _patience.Jam[row] = Math.Clamp(_patience.Jam[row] + (!isIdle && headway < 0.3 * speed ? elapsed
            : -elapsed), 0, PatienceColumns.MaxJam);
        if (isIdle || gain >= 0.25 * speed * TicketAfter)
        {
            (gain, stalled) = (0, 0);
            routes.Flags[row] &= ~RouteFlags.IsStuck;
        }
        if (stalled > (bodies.UsesObstacles(row) ? TicketAfter : ForceTicketAfter))
        {
            calm = 0;
            if (_patience.Ticket[row] == 0 && (routes.IsWalking(row) || stalled > 3 * TicketAfter))
                _patience.Ticket[row] =
                    Claim.Ticket(clock.Step, Handle.Slot(bodies.Table.Handles[row]), !routes.IsWalking(row));
            if (stalled > StuckAfter && !routes.Has(row, RouteFlags.IsStuck) && routes.IsWalking(row))
                routes.Flags[row] |= RouteFlags.IsStuck | RouteFlags.GotStuck;
        }
        else if (_patience.Ticket[row] != 0 && ((calm += elapsed) > CalmAfter || isIdle))
        {
            (_patience.Ticket[row], calm) = (0, 0);
        }
    }

    private Bend CurrentCorner(NavMesh mesh, int row, Double2 position, int steps)
    {
        ref Bend corner = ref routes.Corner[row];
        double near = bodies.Radius[row] + 0.2 + 2 * bodies.Speed[row] * clock.Delta * steps;
        bool isDue = routes.Has(row, RouteFlags.NeedsCorner) || _corners.IsDue(bodies.Table.Handles[row], steps);
        if (isDue)
            openings.FindDoorway(mesh, row);
        if (isDue || (!corner.IsNone && (mesh.Vertices[corner.Vertex].Point - position).LengthSquared < near * near))
        {
            corner = Funnel.NextCorner(
                mesh, routes.Corridor[row], position, routes.LegEnd[row], bodies.Clearance(row), swings.Of(row));
            routes.Flags[row] &= ~RouteFlags.NeedsCorner;
            openings.FindFarSide(mesh, row);
        }
        if (_corners.IsDue(bodies.Table.Handles[row], steps))
            swings.Update(mesh, row, _corners.Seconds);
        return corner;
    }

    private void Retrace(NavMesh mesh, int row, ref Corridor corridor)
    {
        var move =
            new RayPortals(mesh, routes.CorridorStart[row], bodies.PreviousPosition[row], bodies.Position[row], 0);
        while (move.TryNext(out int portal))
            corridor.Cross(mesh, portal);
        routes.CorridorStart[row] = bodies.Triangle[row];
    }

    private bool IsAtLegEnd(int row, double reach = 0) => IsNear(
        row, routes.LegEnd[row], routes.LegElevation[row],
        Math.Max(reach, routes.ArrivalDistance[row]) + itineraries.StandOff(row));

    /// <summary>Whether the body is within a gap of a place, with no wall between.</summary>
    private bool IsNear(int row, Double2 point, float elevation, double gap)
    {
        Double2 position = bodies.Position[row];
        double reach = bodies.Radius[row] + gap;
        return (position - point).LengthSquared <= reach * reach && (_mesh is null
            || (_mesh.Walk(bodies.Triangle[row], position, point) is not HalfEdge.None and var there
                && Math.Abs(_mesh.ElevationAt(there, point) - elevation) <= Limits.FloorTolerance));
    }

    private bool HasFinished(int row)
    {
        const double LinkGap = 0.1;
        if (bodies.Alert.Holds(row) || (bodies.Control.IsImmovable(row)
            && !(bodies.Control.Has(row, Drive.Planned) && bodies.Velocity[row] == default)))
            return false;
        if (routes.NextLink[row] != 0)
            return !routes.Has(row, RouteFlags.NeedsRoute)
                && IsNear(row, routes.LegEnd[row], routes.LegElevation[row], LinkGap);
        if (routes.Guidance.IsUnderWay(row))
            return false;
        if (routes.Exit[row] == 0)
        {
            // The leg may still lead to an earlier goal.
            double gap = Math.Max(routes.ArrivalDistance[row], itineraries.WaypointReach(row));
            return routes.Has(row, RouteFlags.NeedsRoute)
                ? IsNear(row, routes.Goal[row], routes.GoalElevation[row], gap + itineraries.StandOff(row))
                : routes.Has(row, RouteFlags.IsResting) || IsAtLegEnd(row, gap);
        }
        return atlas.Exits.All.Find(routes.ChosenExit[row]) is { } exit
            && (_mesh is null || Math.Abs(bodies.Elevation[row] - exit.Region.Elevation) <= Limits.BodyHeight)
            && exit.Region.Touches(bodies.Position[row], bodies.Radius[row] + ExitTolerance);
    }
}
