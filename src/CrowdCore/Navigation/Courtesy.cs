using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Avoidance sees velocities and not wishes, so two people who block each other can stand for ever. Here those who are
/// slow or idle read their neighbours' wishes: the junior steps aside or backs off, and passes the senior's claim on to
/// whoever is behind, after Okumura, Machida, Défago and Tamura, "Priority Inheritance with Backtracking for Iterative
/// Multi-agent Path Finding". Each call changes its own rows alone.
/// </summary>
internal sealed unsafe class Courtesy(
    BodyColumns bodies, NavigationColumns routes, Openings openings, StripIndex index, NativeList<Intent> intents,
    Clock clock)
{
    // Gaps between bodies, m: within which people touch, are in the way, and are gone round if they stand.
    private const double Touching = 0.2, InTheWay = 0.5, Foresight = 1;

    // Larger bodies are noticed later, which bounds the search, m.
    private const float MaxRadiusSought = 3;

    // Pressed this long, s, an agent turns sideways: sooner if it has arrived.
    private const float IdleSqueezeAfter = 2.5f, SqueezeAfter = 5;

    // The most senior agent about turns sideways after a stall this long, and all in a jam after this long, s.
    private const float LastResort = 12, GridlockAfter = 25;

    // Where a wall is within this on its right, m, an agent that meets others turns this way.
    private const double LaneReach = 1.2;
    private static readonly Double2 KeepRight = new(0.9, -0.436);

    // Goals this near each other count as one place to queue for, m.
    private const double SamePlace = 2;

    // Stalled this long, s: one with the lane filter on also keeps right; and one at a doorway begins to jostle.
    private const float KeepRightAfter = 0.4f, DoorwayPatience = 4;

    private const int MaxFixtures = 24;

    private readonly PatienceColumns _patience = routes.Patience;
    private readonly Skirting _skirting = new(routes);
    private Cadence _troubled, _idle, _jostles;
    private float _widest;
    private NavMesh? _mesh;

    public void BeginStep(NavMesh? mesh)
    {
        (_mesh, _troubled, _idle, _jostles) =
            (mesh, new Cadence(clock, 0.2), new Cadence(clock, 0.4), new Cadence(clock, 1.6));
        _widest = Math.Min(Wide.Greatest(bodies.Radius.Span(bodies.Table.Count)), MaxRadiusSought);
    }

    public void Apply(int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            int steps = bodies.Detail.TurnOf(row);
            if (steps == 0)
                continue;
            ref readonly Intent intent = ref intents[row];
            bool isTroubled = intent.Presses || routes.Has(row, RouteFlags.Skirts) || bodies.Slimming[row] > 0
                || intent.Counterflow > 0 || intent.IsContested;
            if (intent.Stance < Stance.Idle)
            {
                bodies.Slimming[row] = 0;
                continue;
            }
            if (!isTroubled && intent.Stance == Stance.Walker)
                continue;
            if ((isTroubled ? _troubled : _idle).IsDue(bodies.Table.Handles[row], steps))
                Decide(row, intent);

            bodies.PreferredVelocity[row] = (Float2)Adjusted(row, bodies.PreferredVelocity[row]);
            openings.Close(row);
        }
    }

    private Double2 Adjusted(int row, Double2 preferred)
    {
        if (routes.Has(row, RouteFlags.IsYielding | RouteFlags.Skirts))
        {
            double haste = routes.Has(row, RouteFlags.Skirts) || (routes.IsWalking(row) && !bodies.Alert.Holds(row)) ? 1
                : 0.6;
            return (Double2)_patience.Sidestep[row] * (bodies.Speed[row] * haste);
        }
        float stalled = _patience.Stalled[row];
        bool keepsLane = bodies.Intention.IsEnabled && bodies.IsOn(bodies.Intention.LaneFilter, row);
        return routes.Has(row, RouteFlags.IsResting) ? default
            : _patience.Counterflow[row] > 0 && (!keepsLane || stalled > KeepRightAfter) ? preferred.TurnedBy(KeepRight)
            : stalled > (openings.Shares(row, row) ? DoorwayPatience : 1) && bodies.UsesObstacles(row)
                ? Jostled(row, preferred)
            : preferred;
    }

    /// <summary>A random turn breaks ties that nothing else does. It is more often to the right.</summary>
    private Double2 Jostled(int row, Double2 wish)
    {
        ulong handle = bodies.Table.Handles[row];
        var random = new RandomStream(clock.Seed, RandomPurpose.Jostle, handle, _jostles.Round(handle));

        // The tangent of half the angle gives its sine and cosine without trigonometry.
        double half = random.Between(-0.9, 0.6) * Math.Min(_patience.Stalled[row] - 1, 1);
        return wish.TurnedBy(new Double2(1 - half * half, 2 * half) * (1 / (1 + half * half)));
    }

    [System.Runtime.CompilerServices.SkipLocalsInit]
    private void Decide(int row, in Intent intent)
    {
        var view = new View(stackalloc Fixture[MaxFixtures])
        {
            Wish = intent.Stance == Stance.Idle ? default : ((Double2)bodies.PreferredVelocity[row]).Unit(),
            Best = _patience.Ticket[row] != 0 ? _patience.Ticket[row]
                : routes.IsWalking(row) && intent.Stance == Stance.Walker ? Claim.Walking : Claim.Settled,
        };
        ulong own = view.Best;
        Double2 position = bodies.Position[row];
        double radius = bodies.Radius[row];
        foreach (int rank in index.Near(
            position, radius + _widest + (intent.Stance == Stance.Idle ? InTheWay : Foresight)))
        {
            int other = index.Row[rank];
            Double2 away = position - index.Motion[rank].First;
            double apart = radius + bodies.Radius[other];
            double reach = apart + (intents[other].Stance == Stance.Fixture ? Foresight : InTheWay);
            if (away.LengthSquared < reach * reach && other != row && bodies.Avoids(row, other))
                Notice(row, other, away, apart, ref view);
        }

        if (view.IsGridlocked && intent.Stance == Stance.Walker && _patience.Squeeze[row] > 0)
            view.Sidestep = null;
        bool yields = view.Sidestep is not null;
        _patience.Borrowed[row] = view.Best < own ? view.Best : 0;
        int counterflow = Math.Max(view.Counterflow, _patience.Counterflow[row] - PatienceColumns.MaxCounterflow / 10);
        bool hasLane = counterflow > 0 && HeedsWishes(row)
            && _mesh?.Walk(bodies.Triangle[row], position, position - view.Wish.Left * LaneReach) == HalfEdge.None;
        _patience.Counterflow[row] = hasLane ? counterflow : 0;
        _patience.Calm[row] = view.IsOpposed ? 0 : _patience.Calm[row];
        _patience.Sidestep[row] = (Float2)(view.Sidestep ?? default);
        routes.Set(row, RouteFlags.IsYielding, yields);
        routes.Set(row, RouteFlags.IsContested, view.IsContested);
        Rest(row, intent, view);
        Double2 wish = yields || routes.Has(row, RouteFlags.IsResting) ? default : view.Wish;
        _skirting.Decide(row, wish, intent.Distance, view.Fixtures[..view.FixtureCount]);
        Squeeze(row, view, isSenior: view.Best == own);
    }

    /// <summary>Turns the body sideways when giving way has not helped, and back again.</summary>
    private void Squeeze(int row, in View view, bool isSenior)
    {
        (bool yields, bool hasArrived, float period) =
            (view.Sidestep is not null, !routes.IsWalking(row), _troubled.Seconds);
        bool isStill = ((Double2)bodies.Velocity[row]).Length < 0.15 * bodies.Speed[row];
        bool isPressed = yields ? hasArrived || isStill : isStill && routes.Has(row, RouteFlags.Skirts);
        ref float pressed = ref _patience.Pressed[row];
        pressed = Math.Clamp(pressed + (isPressed ? period : hasArrived ? -period / 8 : -period), 0, SqueezeAfter + 1);

        // Social forces can hold a walker off people who are not even in its way.
        bool isOpposed = view.IsOpposed || (bodies.Uses(row, SteeringModel.SocialForce) && !view.HasWalkerAhead);
        bool squeezes = (hasArrived ? pressed > IdleSqueezeAfter && (yields || view.IsOpposed) : pressed > SqueezeAfter)
            || view.MeetsCornered || view.IsGridlocked
            || (_patience.Stalled[row] > LastResort && isSenior && isOpposed);
        float most = _patience.Squeeze[row];
        bodies.Slimming[row] = Math.Clamp(bodies.Slimming[row] + (squeezes ? period : -period / 2), 0, most);
    }

    private void Notice(int row, int other, Double2 away, double apart, ref View view)
    {
        ref readonly Intent theirs = ref intents[other];
        bool sharesGoal = SharesGoal(row, other, theirs, apart);
        bool keepsOff = routes.Has(row, RouteFlags.IsResting) || bodies.Uses(row, SteeringModel.SocialForce);
        double contact = apart + (keepsOff ? InTheWay : Touching);
        if (sharesGoal && theirs.Stance is Stance.Idle or Stance.Fixture && away.Length < contact)
        {
            Double2 goal = routes.LegEnd[row];
            view.IsAmongSharers = true;
            view.IsSupported |=
                (goal - bodies.Position[other]).LengthSquared < (goal - bodies.Position[row]).LengthSquared
                    && IsInSight(row, other);
        }
        if (theirs.Stance == Stance.Fixture && view.FixtureCount < MaxFixtures
            && !(bodies.Control.HasFallen(other) && bodies.Uses(row, SteeringModel.Hidac)))
            view.Fixtures[view.FixtureCount++] = new Fixture(away * -1, apart + 0.05);
        view.IsContested |= theirs.Stance == Stance.Walker && (openings.Contests(row, other) || theirs.Yields);
        view.HasWalkerAhead |= theirs.Stance == Stance.Walker && view.Wish.Dot(away) < 0;
        if (theirs.Stance < Stance.Idle || QueuesWith(row, other))
            return;

        Double2 push = theirs.Direction;
        bool isAlong = view.Wish.Dot(push) > 0.2;
        bool blocksMe = view.Wish.Dot(away) < 0 && Math.Abs(view.Wish.Cross(away)) < apart;
        view.IsOpposed |= blocksMe && (!isAlong || theirs.Claim > view.Best);
        if (theirs.Stance == Stance.Walker && view.Wish.Dot(away) < 0)
        {
            int told = view.Wish.Dot(push) < -0.5 && !theirs.Yields ? PatienceColumns.MaxCounterflow
                : theirs.Counterflow - 1;
            view.Counterflow = told > view.Counterflow && IsInSight(row, other) ? told : view.Counterflow;
        }
        view.IsGridlocked |= theirs.Stance == Stance.Walker && view.Wish.Dot(bodies.Passing[other].First) < -0.3
            && away.Length < apart + Touching / 2
            && Math.Max(intents[row].Jam, theirs.Jam) > GridlockAfter && IsInSight(row, other);
        view.MeetsCornered |= theirs.IsCornered && intents[row].Presses && theirs.Claim > intents[row].Claim
            && (blocksMe || away.Length < apart);
        // Priority settles it before any claim does.
        float lead = bodies.Priority.IsEnabled ? bodies.Priority.Level[row] - bodies.Priority.Level[other] : 0;
        if (!theirs.Presses || lead > 0 || (lead == 0 && theirs.Claim + 1 >= view.Best)
            || !Claim.CanPassOn(theirs.Claim)
            || (intents[row].Stance == Stance.Idle ? sharesGoal : !HeedsWishes(row) && !Claim.IsTicket(theirs.Claim)))
            return;

        // Once aside, it waits there for the other to pass.
        double ahead = push.Dot(away), aside = push.Cross(away);
        bool isInTheirWay = ahead > 0 && ahead < theirs.Distance + apart
            && Math.Abs(aside) < apart + (routes.Has(row, RouteFlags.IsYielding) ? 0.25 : 0.02);
        if ((isAlong ? !Claim.IsTicket(theirs.Claim) : !isInTheirWay) || !IsInSight(row, other))
            return;
        double backwards = bodies.Slimming[row] > 0 ? 0 : Math.Min(0.4 + _patience.Pressed[row], 1.5);
        int hand = aside > -0.01 || (intents[row].Counterflow > 0 && !theirs.Yields) ? 1 : -1;
        view.Best = Math.Min(view.Best, theirs.Claim + 1);
        view.Sidestep = isAlong ? null
            : Math.Abs(aside) > apart + 0.05 ? default(Double2)
            : (push.Left * hand + push * backwards).Unit();
    }

    /// <summary>
    /// A force model is left to decide who of those bound for one place goes first, until one is stuck; and so is the
    /// right of way that grows at a doorway.
    /// </summary>
    private bool QueuesWith(int row, int other) =>
        intents[row].Stance == Stance.Walker && intents[other].Stance == Stance.Walker
        && !routes.Has(row, RouteFlags.IsStuck) && !intents[other].IsStuck
        && (bodies.UsesObstacles(row) ? openings.Shares(row, other) && !intents[row].IsContested
            && !intents[other].IsContested && !intents[other].Yields
            : routes.ChosenExit[row] != 0 ? routes.ChosenExit[row] == routes.ChosenExit[other]
            : routes.Guidance.IsUnderWay(row) ? routes.Guidance.GoAlike(row, other)
            : ((Double2)routes.LegEnd[row] - routes.LegEnd[other]).Length < SamePlace);

    /// <summary>Walkers under a force model go by its rules alone, until they are stalled.</summary>
    private bool HeedsWishes(int row) => bodies.UsesObstacles(row) || _patience.Ticket[row] != 0;

    /// <summary>Whether the two cannot both stand on their goals.</summary>
    private bool SharesGoal(int row, int other, in Intent theirs, double apart)
    {
        bool EndsAtGoal(int agent) => routes.NextLink[agent] == 0 && routes.ChosenExit[agent] == 0
            && !routes.Guidance.IsUnderWay(agent);
        bool stands = theirs.Stance == Stance.Fixture;
        Double2 place = stands ? bodies.Position[other] : routes.LegEnd[other];
        return EndsAtGoal(row) && theirs.Stance != Stance.Passing && (stands || EndsAtGoal(other))
            && (place - routes.LegEnd[row]).LengthSquared < apart * apart;
    }

    private bool IsInSight(int row, int other) =>
        _mesh is null
            || _mesh.Walk(bodies.Triangle[row], bodies.Position[row], bodies.Position[other]) != HalfEdge.None;

    /// <summary>A crowd with one goal stops from the middle outwards: each rests against one who is nearer.</summary>
    private void Rest(int row, in Intent intent, in View view)
    {
        bool isThere = intent.Stance == Stance.Idle && !routes.IsWalking(row)
            && ((Double2)routes.LegEnd[row] - bodies.Position[row]).Length is var distance
            && distance < (view.IsAmongSharers ? bodies.Radius[row] + routes.ArrivalDistance[row] + InTheWay : 0.005);
        routes.Set(row, RouteFlags.IsResting,
            isThere || (view.IsSupported && (intent.Stance == Stance.Idle || _patience.Stalled[row] > 0.8f)));
    }

    /// <summary>What one agent has made of its neighbours so far.</summary>
    private ref struct View(Span<Fixture> fixtures)
    {
        public readonly Span<Fixture> Fixtures = fixtures;
        public int FixtureCount, Counterflow;
        public Double2 Wish;

        /// <summary>The best claim it has or can borrow, and the step aside that goes with it.</summary>
        public ulong Best;
        public Double2? Sidestep;

        public bool IsOpposed, IsGridlocked, MeetsCornered, IsAmongSharers, IsSupported, HasWalkerAhead, IsContested;
    }
}
