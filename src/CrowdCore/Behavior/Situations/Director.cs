using CrowdCore.Animation;
using CrowdCore.Numerics;

namespace CrowdCore.Behavior;

/// <summary>
/// Has agents with a motion graph choose clips by the weights of situations, and take the poses of actions.
/// </summary>
internal sealed class Director(Scene scene, AnimationColumns columns, Demands demands, Mover mover) : IDirector
{
    // Nearer than this to the end of its way, it is left to steering; and from this near a slot, it is planned for; m.
    private const double LastStretch = 3.5, Approach = 6;

    // Clips serve a speed that is within this of their own, m/s.
    private const double PaceRange = 0.4;

    private const int RoundsForAction = 40;

    // After a failure, s.
    private const double Retry = 3;

    private Composer? _composer;

    public void Review(int row, MotionGraph graph)
    {
        ActionPhase phase = scene.Errands.Phase(row);
        Node? pose = phase is ActionPhase.Going or ActionPhase.Performing
            ? graph.Find(scene.Script.Actions.Numbered(scene.Errands.Action[row])?.Pose) : null;
        int held = pose is null ? -1 : scene.Reservations.Held(row);
        Storage.Place? slot = held >= 0 && scene.Reservations.Slot(row) > 0
            ? scene.Things.Slot(held, scene.Reservations.Slot(row)) : null;
        bool isWanted = pose is { IsRest: true } && (slot is not null || phase == ActionPhase.Performing);
        MotionState motion = columns.MotionOf(row);
        if (columns.Playing[row].IsForAction != 0 && motion != MotionState.None
            && (!isWanted || (motion != MotionState.Failed && !IsBoundFor(row, Demand(pose!, held, slot)))))
        {
            demands.Give(row, []);
        }
        else if (isWanted && (motion == MotionState.None || (motion == MotionState.Failed && IsTimeToRetry(row)))
            && (slot is not { } place || IsNear(row, place)) && demands.All.Length < Demands.Most)
        {
            demands.Give(row, [Demand(pose!, held, slot)]);
        }
    }

    public bool MustSteer(int row) => scene.IsPanicking(row)
        || (columns.MotionOf(row) is MotionState.None or MotionState.Failed && scene.Members.IsEnabled
            && mover.Steering[row] != (int)Mover.Steers.Nothing && Barriers.Near(scene, row).Count > 0);

    public bool MayWander(int row, MotionGraph graph)
    {
        if (scene.Errands.Phase(row) is not (ActionPhase.None or ActionPhase.Going) || scene.Bodies.Alert.Holds(row))
            return false;
        bool isRuled = scene.Members.IsEnabled && mover.Steering[row] == (int)Mover.Steers.Rules;
        double speed = PlanOf(row).Length;
        if (!scene.Routes.IsWalking(row))
            return isRuled ? scene.Reservations.Held(row) < 0 : Math.Abs(speed - graph.Pace) < PaceRange;
        return Math.Abs(speed - graph.Pace) < PaceRange && scene.Routes.Patience.Ticket[row] == 0
            && !scene.Routes.Has(row, Navigation.RouteFlags.IsYielding | Navigation.RouteFlags.IsContested)
            && ((Double2)scene.Routes.LegEnd[row] - scene.Bodies.Position[row]).Length > LastStretch;
    }

    public Edge? Choose(int row, MotionGraph graph, Node node, in Bearings at, Predicate<Edge> isFree)
    {
        (Candidate choice, int situation) =
            (_composer ??= new Composer(scene)).ChooseClip(row, PlanOf(row), graph, node, at, isFree);
        if (choice.IsAction)
            Mover.TakeUp(scene, row, choice, situation);
        return graph.Numbered(choice.Clip);
    }

    private Double2 PlanOf(int row) =>
        scene.Is(row, TravelState.Arrived) ? default : scene.Bodies.PreferredVelocity[row];

    private bool IsTimeToRetry(int row) =>
        new Storage.Cadence(scene.Clock, Retry).IsDue(scene.Bodies.Table.Handles[row]);

    /// <summary>False once its object has moved or turned, or its action is another.</summary>
    private bool IsBoundFor(int row, in Demand wanted)
    {
        Demand given = demands.Of(scene.Bodies.Table.Handles[row]) is [.., var last]
            ? last : columns.Commitment[row].Met;
        return (given.Pose, given.Point, given.Heading) == (wanted.Pose, wanted.Point, wanted.Heading);
    }

    private bool IsNear(int row, Storage.Place place) => scene.Bodies.PlaceOf(row) is var here
        && here.DistanceTo(place) < Approach && scene.Terrain.Mesh?.Sees(here, place) != false;

    private Demand Demand(Node pose, int held, Storage.Place? slot)
    {
        double? facing = slot is null ? null : scene.Things.KindOf(held).Facing + scene.Things.All[held].Heading;
        if (slot is { } place && scene.Things.KindOf(held).IsFaced
            && (Double2)scene.Things.All[held].Point - place.Point is { LengthSquared: > 0 } towards)
            facing ??= ReproducibleMath.AngleOf(towards);
        return new Demand
        {
            Number = 1,
            Pose = pose.Index + 1,
            Point = slot?.Point ?? default,
            Elevation = slot?.Elevation ?? 0,
            Heading = (float)ReproducibleMath.Wrapped(facing ?? 0),
            Latest = Piece.Forever,
            Tolerance = 0.02f,
            MaxRounds = RoundsForAction,
            Flags = DemandFlags.Holds | DemandFlags.IsForAction | (slot is null ? 0 : DemandFlags.HasPosition)
                | (facing is null ? 0 : DemandFlags.HasHeading),
        };
    }
}
