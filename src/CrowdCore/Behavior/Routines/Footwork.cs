using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>The moves between and around actions: standing, turning, leaving a seat, and going on as before.</summary>
internal sealed class Footwork(AgentTable table, Scene scene)
{
    /// <summary>Of one who turns on the spot, rad/s.</summary>
    public const double TurnRate = 4;

    // One who leaves a slot with nowhere to go steps this far, and keeps this clear of the object's others; m.
    private const double LeastStep = 0.9, MostStep = 1.6, SlotRoom = 0.6;
    private const int Tries = 8, MostSlotsAvoided = 256;

    // Stands for no heading to turn to.
    private const float Anyhow = 8;

    private readonly Column<float> _facing = table.Declare("facing", Layer.Routine, Anyhow, -Anyhow, Anyhow);
    private readonly Column<Float2> _aside = table.Declare<Float2>("aside", Layer.Routine);

    /// <summary>
    /// What it was bound for before its tasks: a <see cref="Field"/> that is an order, or the position for nothing; and
    /// that order's handle, point or waypoint. Zero while it has no task.
    /// </summary>
    private readonly Column<int> _former = table.Declare("former_order", Layer.Routine, 0);
    private readonly Column<ulong> _formerHandle = table.Declare<ulong>("former_handle", Layer.Routine);
    private readonly Column<int> _formerWaypoint = table.Declare("former_waypoint", Layer.Routine, 0, 0);
    private readonly Column<Float2> _formerGoal =
        table.Declare<Float2>("former_goal", Layer.Routine, default, -Limits.Stored, Limits.Stored);
    private readonly Column<float> _formerElevation =
        table.Declare("former_elevation", Layer.Routine, 0f, -Limits.Elevation, Limits.Elevation);

    private NavigationColumns Routes => scene.Routes;

    /// <summary>Turns a heading towards another, for one step.</summary>
    public static void Turn(Scene scene, int row, double towards)
    {
        ref float heading = ref scene.Bodies.Heading[row];
        double turn = ReproducibleMath.Wrapped(towards - heading), most = TurnRate * scene.Clock.Delta;
        heading = (float)ReproducibleMath.Wrapped(Math.Abs(turn) <= most ? towards : heading + Math.Sign(turn) * most);
    }

    /// <summary>Has it stay, unless it is taking its place already.</summary>
    public void Halt(int row)
    {
        if (!scene.Is(row, TravelState.Arrived) && !scene.Reservations.Waits(row) && !IsSteppingAside(row))
            scene.Orders.Give(row, scene.Bodies.PlaceOf(row));
    }

    /// <summary>
    /// Gives up its objects. If it is in a slot it steps out of it, unless it is sent elsewhere next.
    /// </summary>
    public void Release(int row)
    {
        int held = scene.Reservations.Held(row);
        bool isInTheWay = held >= 0 && scene.Reservations.Slot(row) > 0 && !scene.Bodies.IsAway(row)
            && Near.IsWithin(scene.Bodies, row, scene.Things.Slot(held, scene.Reservations.Slot(row)), SlotRoom);
        scene.Reservations.Release(row);
        if (held < 0)
            return;
        Place aside = isInTheWay ? Beside(row, held) : scene.Bodies.PlaceOf(row);
        scene.Orders.Give(row, aside);
        _aside[row] = aside.Point;
    }

    /// <summary>The way that its object has it face, or else towards its partner.</summary>
    public void Face(int row, bool usesObject)
    {
        (double? facing, Double2? towards) = (null, null);
        if (usesObject && scene.Reservations.Held(row) is >= 0 and var held && scene.Things.KindOf(held) is var kind)
        {
            facing = kind.Facing + scene.Things.All[held].Heading;
            towards = kind.IsFaced ? (Double2)scene.Things.All[held].Point - Routes.Goal[row] : null;
        }
        else if (scene.Errands.PartnerOf(row) is >= 0 and var partner)
        {
            towards = Company.Offset(scene, row, partner);
        }
        facing ??= towards is { LengthSquared: > 0 } way ? ReproducibleMath.AngleOf(way) : null;
        _facing[row] = facing is { } angle ? (float)ReproducibleMath.Wrapped(angle) : Anyhow;
    }

    public void FaceAnyhow(int row) => _facing[row] = Anyhow;

    /// <summary>In each step.</summary>
    public void KeepFacing(int row)
    {
        if (_facing[row] != Anyhow && _facing[row] != scene.Bodies.Heading[row]
            && !scene.Bodies.Control.IsImmovable(row))
            Turn(scene, row, _facing[row]);
    }

    /// <summary>Notes where it was going, if this is the first of a run of tasks.</summary>
    public void KeepPlans(int row)
    {
        if (_former[row] != 0)
            return;
        Itineraries plans = scene.Itineraries;
        (Field order, _formerHandle[row]) =
            plans.IsEnabled && plans.Follow[row] != 0 ? (Field.Follow, plans.Follow[row])
            : scene.Is(row, TravelState.HostSteered) || scene.Is(row, TravelState.Arrived) || IsSteppingAside(row)
                ? (Field.Position, 0)
            : plans.IsEnabled && plans.Route[row] != 0 ? (Field.Route, plans.Route[row])
            : (Routes.Exit[row] != 0 ? Field.Exit : Field.Goal, Routes.Exit[row]);
        (_former[row], _formerWaypoint[row]) = ((int)order, plans.IsEnabled ? plans.Waypoint[row] : 0);
        (_formerGoal[row], _formerElevation[row]) = (Routes.Goal[row], Routes.GoalElevation[row]);
    }

    /// <summary>When its last task has ended.</summary>
    public void ResumePlans(int row)
    {
        (var order, ulong handle) = ((Field)_former[row], _formerHandle[row]);
        ForgetPlans(row);
        if (order == Field.Goal)
            scene.Orders.Give(row, new Place(_formerGoal[row], _formerElevation[row], HalfEdge.None));
        else if (order == Field.Exit || (scene.Itineraries.IsEnabled
            && (order == Field.Route || (order == Field.Follow && table.Find(handle) >= 0))))
            scene.Orders.Give(row, order, handle);
        else if (order != Field.None)
            Halt(row);
        if (order == Field.Route && scene.Itineraries.IsEnabled)
            scene.Itineraries.Waypoint[row] = Math.Min(_formerWaypoint[row], Limits.Waypoints - 1);
    }

    public void ForgetPlans(int row) => (_former[row], _formerHandle[row]) = (0, 0);

    /// <summary>A place at some distance that it can walk straight to, if one random try finds any.</summary>
    public Place? Nearby(int row, Place start, double distance, ref RandomStream random)
    {
        var point = (Float2)(start.Point + random.InDisc().Unit() * distance);
        if (scene.Terrain.Mesh is not { } mesh)
            return Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) < Limits.Extent ? start with { Point = point } : null;
        return start.Triangle != HalfEdge.None && mesh.Walk(start.Triangle, start.Point, point) is >= 0 and var there
            && mesh.ElevationAt(there, point) is var elevation && scene.Bodies.Clearance(row) is var clearance
            && mesh.Walls.Clearance(point, elevation, clearance) >= clearance ? new Place(point, elevation, there)
            : null;
    }

    public RandomStream Random(int row) =>
        new(scene.Clock.Seed, RandomPurpose.Placing, table.Handles[row], (ulong)scene.Clock.Step);

    private bool IsSteppingAside(int row) =>
        Routes.IsWalking(row) && Routes.Exit[row] == 0 && Routes.Goal[row] == _aside[row];

    private Place Beside(int row, int held)
    {
        (RandomStream random, Place found) = (Random(row), scene.Bodies.PlaceOf(row));
        int slots = Math.Min(scene.Things.KindOf(held).Slots.Length, MostSlotsAvoided);
        for (int tries = 0; tries < Tries; tries++)
        {
            if (Nearby(row, scene.Bodies.PlaceOf(row), random.Between(LeastStep, MostStep), ref random)
                is not { } place)
                continue;
            (found, int slot) = (place, 1);
            while (slot <= slots && scene.Things.Slot(held, slot).DistanceTo(place) > SlotRoom)
                slot++;
            if (slot > slots)
                break;
        }
        return found;
    }
}
