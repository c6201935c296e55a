using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>
/// Has those in situations choose their moves, and puts each in the place of its preferred velocity for the length of
/// the steering stage. Plans are left as they were, so a situation leaves no trace.
/// </summary>
internal sealed class Mover
{
    private const int RowsPerChunk = 256;

    // Stands for the way of the route, among headings.
    private const float AlongRoute = 8;

    // One who is pushed off its spot returns with this time constant, s, and gives the spot up beyond this, m.
    private const double Settling = 0.3, Displaced = 0.8;

    private readonly Scene _scene;
    private readonly BodyColumns _bodies;
    private readonly Scheduler _scheduler;
    private readonly ChunkJob _choose, _apply;
    private Composer[] _composers = [];

    /// <summary>The move that it has chosen, which others cannot read while they choose; and as they see it.</summary>
    private readonly Column<int> _chosen, _shown;

    /// <summary>1 if it chose with the way of its route ruled out.</summary>
    private readonly Column<int> _isBarred;

    /// <summary>
    /// The step at which it chooses again; the heading that the move ends in; and the spot that it keeps.
    /// </summary>
    private readonly Column<long> _end;
    private readonly Column<float> _heading;
    private readonly Column<Float2> _anchor;

    /// <summary>Set in each step.</summary>
    private readonly Column<Float2> _plan;

    public Mover(Scene scene, Scheduler scheduler)
    {
        (_scene, _bodies, _scheduler, AgentTable table) = (scene, scene.Bodies, scheduler, scene.Bodies.Table);
        Steering = table.Declare("steered_by", Layer.Situation, 0, 0, (int)Steers.Rules);
        _chosen = table.Declare("chosen_move", Layer.Situation, 0, 0, Limits.Names);
        (_shown, _end) =
            (table.Declare<int>(Field.Move, Layer.Situation), table.Declare<long>("move_end", Layer.Situation));
        _isBarred = table.Declare("is_barred", Layer.Situation, 0, 0, 1);
        _heading = table.Declare("move_heading", Layer.Situation, 0f, -AlongRoute, AlongRoute);
        _anchor = table.Declare<Float2>("move_anchor", Layer.Situation, default, -2 * Limits.Stored, 2 * Limits.Stored);
        _plan = table.Declare<Float2>("unmoved_plan", Layer.Situation, isState: false);
        _choose = (start, end, worker) => Choose(start, end, _composers[worker]);
        _apply = (start, end, _) => Apply(start, end);
    }

    /// <summary>What has an agent choose moves.</summary>
    public enum Steers
    {
        Nothing,

        /// <summary>A region nearby that it may not enter, and so only while it is going somewhere.</summary>
        Barrier,
        Rules,
    }

    public Column<int> Steering { get; }

    /// <summary>Queues an action that a situation has offered.</summary>
    public static void TakeUp(Scene scene, int row, in Candidate action, int situation) =>
        scene.Errands.Add(row, new Errand(-action.Label, Motive.Situation, ErrandQueue.OfSituation)
        {
            Subject = scene.Situations.All[situation].Handle,
        });

    public int MoveOf(int row) => _scene.Members.IsEnabled ? _shown[row] : 0;

    public void ChooseAgain(int row) => _end[row] = 0;

    /// <summary>After navigation has set preferred velocities.</summary>
    public void Apply()
    {
        if (_composers.Length == 0)
            _composers = NewComposers();
        _scheduler.For(_bodies.Table.Count, RowsPerChunk, _choose);
        _scheduler.For(_bodies.Table.Count, 4 * RowsPerChunk, _apply);
    }

    /// <summary>After steering, and before any row moves.</summary>
    public void Withdraw()
    {
        Span<int> shown = _shown.Span(_bodies.Table.Count);
        for (int row = 0; row < shown.Length; row++)
        {
            if (shown[row] != 0)
                _bodies.PreferredVelocity[row] = _plan[row];
        }
    }

    private Composer[] NewComposers() => [.. Enumerable.Range(0, _scheduler.Workers).Select(_ => new Composer(_scene))];

    private void Choose(int start, int end, Composer composer)
    {
        for (int row = start; row < end; row++)
        {
            if (Steering[row] == (int)Steers.Nothing || !IsFreeToMove(row))
                (_chosen[row], _bodies.Kerb[row]) = (0, default);
            else if (_scene.Script.Moves.Numbered(_chosen[row]) is null || _end[row] <= _scene.Clock.Step
                || (_heading[row] == AlongRoute && PlanOf(row) == default))
                Choose(row, composer);
        }
    }

    /// <summary>An action, a place in a line and panic all come before moves.</summary>
    private bool IsFreeToMove(int row) => _bodies.IsAbout(row) && !_bodies.Control.IsImmovable(row)
        && _scene.Errands.Phase(row) is ActionPhase.None or ActionPhase.Going or ActionPhase.Queueing
        && (_scene.Routes.IsWalking(row) || (Steering[row] == (int)Steers.Rules ? _scene.Reservations.Held(row) < 0
            : PlanOf(row) != default))
        && !(_scene.Reservations.Waits(row) && _scene.Reservations.TimeInLine(row) > 0)
        && !_scene.IsPanicking(row) && !_bodies.Alert.Holds(row);

    /// <summary>One who has arrived is going nowhere, however far its moves take it.</summary>
    private Float2 PlanOf(int row) => _scene.Is(row, TravelState.Arrived) ? default : _bodies.PreferredVelocity[row];

    private void Choose(int row, Composer composer)
    {
        bool keepsSpot = _scene.Script.Moves.Numbered(_chosen[row])?.Pace == 0
            && ((Double2)_anchor[row] - _bodies.Position[row]).Length < Displaced;
        Double2 anchor = keepsSpot ? _anchor[row] : _bodies.Position[row];
        (Candidate choice, int situation) = composer.Choose(row, PlanOf(row), ref anchor);
        if (choice.IsAction)
            TakeUp(_scene, row, choice, situation);
        (_chosen[row], _anchor[row]) = (choice.IsAction ? 1 : choice.Label, (Float2)anchor);
        _bodies.Kerb[row] = KerbFor(row, composer.Rim, choice.Travel);
        _isBarred[row] = composer.WasBarred ? 1 : 0;
        _end[row] = _scene.Clock.Step + (choice.IsAction ? 1 : _scene.Clock.StepsIn(choice.Duration));
        _heading[row] =
            choice.FollowsRoute ? AlongRoute : (float)ReproducibleMath.Wrapped(_bodies.Heading[row] + choice.Turn);
    }

    /// <summary>A straight kerb stands in for the rim, unless the move leads past its end.</summary>
    private Float4 KerbFor(int row, (Double2 Inwards, double Distance)? rim, Double2 travel)
    {
        if (rim is not var (inwards, distance) || distance + travel.Dot(inwards) < Math.Min(distance, 0) - 1e-3)
            return default;
        double room = Math.Max(distance - Confine.Threshold, 0);
        return new Float4((Float2)inwards, new Float2((float)(inwards.Dot(_bodies.Position[row]) - room), 0));
    }

    private void Apply(int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            Move? move = _scene.Script.Moves.Numbered(_chosen[row]);
            (_shown[row], _scene.Members.Waits[row]) = (_chosen[row], move?.Pace == 0 ? _isBarred[row] : 0);
            if (move is null)
                continue;
            (Double2 plan, double speed) = (_plan[row] = _bodies.PreferredVelocity[row], _bodies.Speed[row]);
            if (_heading[row] == AlongRoute)
            {
                _bodies.PreferredVelocity[row] = (Float2)(plan * move.Pace);
                continue;
            }
            Double2 back = (Double2)_anchor[row] - _bodies.Position[row], velocity = move.Pace == 0
                ? back.Unit() * Math.Min(back.Length / Math.Max(Settling, _scene.Clock.Delta), speed)
                : ReproducibleMath.UnitAt(_heading[row]) * (speed * move.Pace);
            if (move.Pace == 0)
                Footwork.Turn(_scene, row, _heading[row]);
            _scene.Navigation.Divert(
                row, velocity,
                isHeadway: move.Pace > 0 && _scene.Routes.IsWalking(row) && velocity.Unit().Dot(plan.Unit()) > 0.5);
        }
    }
}
