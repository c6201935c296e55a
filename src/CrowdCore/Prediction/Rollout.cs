using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Steering;
using CrowdCore.Storage;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>Walks everybody along their intended paths under ORCA and the walls, one scene per lane.</summary>
internal sealed unsafe class Rollout(NativeHeap heap, float radius)
{
    // Seconds ahead that people avoid the robot.
    private const float RobotHorizon = 2;

    // Somebody who was put off their path heads back at this share of the way per second, and with this much more
    // speed, m/s. Dodging may add the same again.
    private const float Return = 0.8f, Hurry = 0.4f;

    // Nobody dodges a robot sooner than this, s, or by more than this change of velocity, m/s.
    private const float ReactionTime = 0.39f, MaxDodge = 0.8f;

    // People turn from a wall that they would reach within this many seconds.
    private const float WallLookAhead = 1.2f;

    private const int FirstNeighbor = WallPlanes.Capacity, MaxPlanes = FirstNeighbor + Meetings.MaxPlanes + 1;

    private readonly HalfPlanes* _planes = heap.Allocate<HalfPlanes>(2 * MaxPlanes);
    private readonly NativeList<Body> _bodies = new(heap);
    private readonly NativeList<float> _detours = new(heap);
    private readonly Meetings _meetings = new(heap, radius);
    private WallPlanes _walls;

    public PathSet Paths { get; } = new(heap);

    /// <summary>Walls this near a body get a plane, m. It keeps the search within the fast grid's reach.</summary>
    private double WallGap { get; } = Math.Max(WallIndex.CellReach - 0.001 - radius, 0.1);

    /// <summary>How far walls have put a path's end aside, m.</summary>
    public float DetourOf(int person, int path) => _detours.Data[person * Paths.Paths + path];

    public void Reserve(int people, int paths, Timeline timeline)
    {
        _bodies.Reserve(people);
        _meetings.Reserve(people);
        _detours.Reserve(people * paths);
        Paths.Reserve(people, paths, timeline);
    }

    /// <summary>The robot, if there is one, has a point for each node.</summary>
    public void Run(
        Intentions intentions, FloorPlan? floor, ReadOnlySpan<Float2> robot = default, float robotRadius = 0)
    {
        PathSet intended = intentions.Paths;
        Paths.Shape(intended.People, intended.Paths, intended.Timeline);
        _bodies.Resize(Paths.People);
        float span = (float)Paths.Timeline.Span;
        for (int block = 0; block < Paths.Blocks; block++)
        {
            int lanes = Math.Min(Lanes, Paths.Paths - block * Lanes);
            for (int person = 0; person < Paths.People; person++)
            {
                Paths.At(block, 0)[person] = intended.At(block, 0)[person];
                _bodies[person] = default;
                if (floor is not null)
                    _bodies[person].Footing = new Footing(floor.Mesh, intentions.Walkers[person].Start.Triangle);
                for (int lane = 0; floor is not null && lane < lanes; lane++)
                    Lane(ref _bodies[person].IsRouted, lane) =
                        intentions.IsRouted(person, block * Lanes + lane) ? -1 : 0;
            }
            for (int node = 1; node <= Paths.Timeline.LastNode; node++)
            {
                Wide2* places = Paths.At(block, node - 1), next = Paths.At(block, node);
                Wide2* due = intended.At(block, node - 1), dueNext = intended.At(block, node);

                // Short loops let the processor overlap one person's roots and divisions with the next's.
                for (int person = 0; person < Paths.People; person++)
                    Wish(ref _bodies[person], places[person], due[person], dueNext[person], span);
                for (int person = 0; floor is not null && person < Paths.People; person++)
                    TurnFromWalls(floor, ref _bodies[person], lanes, places[person], span);
                for (int person = 0; person < Paths.People; person++)
                {
                    ref Body body = ref _bodies[person];
                    body.Speed = body.Wish.Length;
                    _meetings.Enter(person, places[person], body.Wish, body.Speed);
                }
                _meetings.Find(Paths.People, lanes, span);
                for (int person = 0; person < Paths.People; person++)
                {
                    int end = FirstNeighbor + _meetings.PlanesOf(person, _planes + FirstNeighbor);
                    if (!robot.IsEmpty && (node - 1) * span >= ReactionTime)
                        AddRobot(places[person], person, robot[(node - 1)..], robotRadius, span, ref _planes[end++]);
                    int first = floor is null ? FirstNeighbor : AddWalls(floor, places[person], person, end, span);
                    next[person] = places[person] + Solve(_bodies[person], first, end) * span;
                }
                for (int person = 0; floor is not null && person < Paths.People; person++)
                    KeepOnFloor(floor, ref _bodies[person].Footing, lanes, places[person], ref next[person]);
            }
            for (int person = 0; person < Paths.People; person++)
            {
                Vector<float> detours = _bodies[person].Shift.Length;
                for (int lane = 0; lane < lanes; lane++)
                    _detours.Data[person * Paths.Paths + block * Lanes + lane] = At(detours, lane);
            }
        }
    }

    private static void KeepOnFloor(FloorPlan floor, ref Footing footing, int lanes, in Wide2 from, ref Wide2 to)
    {
        for (uint left = footing.Leaving(to, lanes); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left), triangle = At(footing.Triangles, lane);
            if (!floor.Reaches(ref triangle, Lane2.GetDouble(from, lane), Lane2.GetDouble(to, lane)))
                Lane2.Set(ref to, lane, floor.Move(ref triangle, Lane2.Get(from, lane), Lane2.Get(to, lane)));
            footing.Enter(floor.Mesh, lane, triangle);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Wish(ref Body body, in Wide2 place, in Wide2 due, in Wide2 dueNext, float span)
    {
        Wide2 stride = (dueNext - due) * (1 / span);
        body.LastWish = body.Wish;
        body.Wish = (stride + (due + body.Shift - place) * Return).AtMost(stride.Length + Splat(Hurry));
    }

    private void TurnFromWalls(FloorPlan floor, ref Body body, int lanes, in Wide2 places, float span)
    {
        if (!body.Footing.IsOnFloor)
            return;

        // A route already leads round the walls, so those on one look no further than their next step.
        Wide2 stretches = body.Wish * Vector.ConditionalSelect(body.IsRouted, Splat(span), Splat(WallLookAhead));
        Wide2 ends = places + stretches;
        (body.NearWalls, body.Pressing, uint blocked) =
            floor.Walls.Scan(lanes, places, body.Wish * span, stretches, radius, (float)(radius + WallGap));
        for (uint left = blocked; left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left), triangle = At(body.Footing.Triangles, lane);
            Double2 from = Lane2.GetDouble(places, lane), to = Lane2.GetDouble(ends, lane);
            int end = triangle, edge = floor.Mesh.Follow(ref end, from, to);
            if (edge == HalfEdge.None)
                continue;
            Double2 wish = Lane2.GetDouble(body.Wish, lane);
            bool isLeftFirst = wish.Cross(Lane2.GetDouble(body.LastWish, lane)) > 0;
            Double2 turned = wish.TurnedBy(floor.Turns.ToClear(triangle, from, to - from, edge, isLeftFirst));

            // The scan was of the wish before its turn.
            body.Pressing |= 1u << lane;
            Lane2.Set(ref body.Wish, lane, (Float2)turned);

            // The rest of a free path moves over too, or it would pull back into the wall.
            if (At(body.IsRouted, lane) == 0)
                Lane2.Set(ref body.Shift, lane, (Float2)(Lane2.GetDouble(body.Shift, lane) + (turned - wish) * span));
        }
    }

    private void AddRobot(
        in Wide2 place, int person, ReadOnlySpan<Float2> robot, float robotRadius, float span, ref HalfPlanes plane)
    {
        // People leave a machine more room than they leave each other, m.
        const float Berth = 0.15f;
        Wide2 wish = _bodies[person].Wish, at = Wide2.Splat(robot[0]);
        Vector<float> change = OrcaPlanes.Between(
            at - place, wish - (Wide2.Splat(robot[1]) - at) * (1 / span), Splat(radius + robotRadius + Berth),
            Splat(1 / RobotHorizon), Splat(1 / span), Vector<float>.One, out Wide2 normal);
        plane.Set(Vector<int>.AllBitsSet, normal, Wide2.Dot(normal, wish) + Min(change, Splat(MaxDodge)));
    }

    /// <summary>They end where the neighbours' begin. Returns the first.</summary>
    private int AddWalls(FloorPlan floor, in Wide2 places, int person, int end, float span)
    {
        ref Body body = ref _bodies[person];
        int first = FirstNeighbor;
        if (body.NearWalls == 0)
            return first;

        // A wish that no plane forbids is the answer, with the walls or without.
        uint pressed = body.Pressing;
        for (int nth = FirstNeighbor; nth < end; nth++)
            pressed |= Bits(Vector.GreaterThan(_planes[nth].Violation(body.Wish), default));
        double speed = WallGap / span;
        for (uint left = body.NearWalls & pressed; left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left), triangle = At(body.Footing.Triangles, lane);
            Double2 place = Lane2.GetDouble(places, lane);
            if (radius < WallIndex.CellReach && floor.Mesh.Walls.Nearby(place).IsEmpty)
                continue;
            _walls.Find(floor.Mesh.Walls, place, floor.Mesh.ElevationAt(triangle, place), radius, speed, span);
            for (int nth = 0; nth < _walls.Count; nth++)
            {
                if (FirstNeighbor - 1 - nth < first)
                    _planes[--first] = HalfPlanes.None;
                (Double2 normal, double offset) = _walls[nth];
                _planes[FirstNeighbor - 1 - nth].SetLane(
                    lane, (float)normal.X, (float)normal.Y, (float)Math.Min(offset, Meetings.Parting));
            }
        }
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide2 Solve(in Body body, int first, int end)
    {
        if (first == end)
            return body.Wish;
        Vector<float> maxSpeed = body.Speed + Splat(2 * Hurry);
        Vector<int> failedAt =
            VelocityProgram.Nearest(_planes, first, end, new PointGoal(body.Wish), maxSpeed, out Wide2 velocity);
        if (Any(~Vector.Equals(failedAt, new Vector<int>(VelocityProgram.Feasible))))
            VelocityProgram.LeastViolation(
                _planes, _planes + MaxPlanes, first, FirstNeighbor, end, failedAt, maxSpeed, ref velocity);
        return velocity;
    }

    private struct Body
    {
        public Wide2 Wish, LastWish;

        /// <summary>How far walls have moved the intended path.</summary>
        public Wide2 Shift;

        public Vector<float> Speed;
        public Vector<int> IsRouted;
        public Footing Footing;

        /// <summary>As in <see cref="WallLanes"/>, for the present step.</summary>
        public uint NearWalls, Pressing;
    }
}
