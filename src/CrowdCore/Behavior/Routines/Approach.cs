using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Gets an agent to where its action is performed, with the objects that it needs.</summary>
internal sealed class Approach(NativeHeap heap, AgentTable table, Scene scene, Footwork footwork, Absences absences)
{
    // Between two tries for an object or a place that is taken, s.
    private const double Retry = 0.8;

    // Bounds the work of a round. Those who are passed over have their next try.
    private const int MostHeirs = 16;

    private static readonly Comparison<Seeker> InTurn =
        (a, b) => (b.Priority, b.Waited, a.Identity).CompareTo((a.Priority, a.Waited, b.Identity));

    /// <summary>The serial of the task that its objects are held for.</summary>
    private readonly Column<int> _holder = table.Declare("holding_task", Layer.Routine, 0);

    /// <summary>Where it was sent, by which to tell that the host has sent it elsewhere.</summary>
    private readonly Column<Float2> _goal = table.Declare<Float2>("task_goal", Layer.Routine);
    private readonly NativeList<Seeker> _seekers = new(heap);

    /// <summary>The objects that were given up in this round.</summary>
    private readonly NativeList<int> _freed = new(heap);

    private ErrandQueue Errands => scene.Errands;

    private Reservations Reservations => scene.Reservations;

    public void BeginRound()
    {
        _seekers.Clear();
        _seekers.Reserve(2 * table.Count);
        _freed.Clear();
        _freed.Reserve(MostHeirs);
    }

    /// <summary>
    /// Those who asked for objects in this round, and the first in turn for each that was given up: by priority, then
    /// by how long they have waited. One may be there twice.
    /// </summary>
    public ReadOnlySpan<Seeker> Seekers()
    {
        Span<Seeker> heirs = stackalloc Seeker[MostHeirs];
        heirs.Fill(new Seeker(-1, 0, 0, -1));
        for (int row = 0; _freed.Count > 0 && (row = Errands.NextIn(ActionPhase.Queueing, row)) >= 0; row++)
        {
            if (!IsSeeking(row) || Footing.Of(scene, row, Errands.Active(row), Errands.Active(row).Depth)
                is not { Uses.Length: > 0 } footing)
                continue;
            var search = new ThingSearch(scene, row, footing.Want(scene, 0, Errands.Active(row).Subject));
            Seeker seeker = SeekerOf(row);
            for (int nth = 0; nth < _freed.Count; nth++)
                heirs[nth] = InTurn(seeker, heirs[nth]) < 0 && search.Suits(_freed[nth]) ? seeker : heirs[nth];
        }
        foreach (Seeker heir in heirs)
        {
            if (heir.Row >= 0)
                _seekers.Add(heir);
        }
        _seekers.Span.Sort(InTurn);
        return _seekers.Span;
    }

    public bool IsSeeking(int row) =>
        Errands.IsBusy(row) && Errands.Phase(row) == ActionPhase.Queueing && Reservations.Held(row) < 0;

    public void ReleaseFor(int row, in Errand errand)
    {
        if (_holder[row] == errand.Serial)
            Release(row);
    }

    public void Release(int row)
    {
        if (_holder[row] == 0)
            return;
        if (Reservations.Held(row) is >= 0 and var held && _freed.Count < Math.Min(MostHeirs, _freed.Capacity))
            _freed.Add(held);
        footwork.Release(row);
        _holder[row] = 0;
    }

    /// <summary>
    /// Begins the first phase that applies. An action on the spot keeps what its own task holds; and a reaction, being
    /// brief, what any does.
    /// </summary>
    public ActionOutcome SetOut(int row, in Footing footing)
    {
        (Activity action, bool isInZone) = (footing.Action, footing.Zone?.Holds(scene.Bodies, row) != false);
        ActionPhase phase = ActionPhase.Early;
        if (scene.Bodies.IsAway(row))
        {
            bool isThere = action.IsAway && isInZone && (footing.Uses.Length > 0 ? HoldsAll(row, footing)
                : action.Destination is null || absences.WasTakenBy(row, action));
            if (!isThere)
                absences.Recall(row);
            phase = isThere ? phase : ActionPhase.Returning;
        }
        else if (footing.Uses.Length > 0)
        {
            if (!HoldsAll(row, footing))
                Release(row);
            phase = ActionPhase.Queueing;
        }
        else if (action.Destination is { } destination)
        {
            Release(row);
            phase = !destination.Send(scene, row) ? ActionPhase.Queueing
                : destination.IsEndless ? phase : ActionPhase.Going;
        }
        else if (!isInZone)
        {
            Release(row);
            RandomStream random = action.Part.Random(scene, row);
            if (footing.Zone!.Draw(scene, row, ref random) is not { } place)
                return ActionOutcome.Unreachable;
            scene.Orders.Give(row, place);
            phase = ActionPhase.Going;
        }
        else
        {
            if (action.IsAway
                || (_holder[row] != Errands.Active(row).Serial && Errands.MotiveOf(row) != Motive.Reaction))
                Release(row);
            footwork.Halt(row);
        }
        NoteGoal(row);
        if (footing.Uses.Length > 0 && HoldsAll(row, footing))
            _holder[row] = Errands.Active(row).Serial;
        Errands.Begin(row, phase);
        return ActionOutcome.None;
    }

    public void NoteGoal(int row) => _goal[row] = scene.Routes.Goal[row];

    /// <summary>
    /// Whether one who is going somewhere other than to an object has been sent elsewhere, or stopped.
    /// </summary>
    public bool IsAstray(int row, in Footing footing) => scene.Is(row, TravelState.HostSteered)
        || (footing.Uses.Length == 0 && footing.Action.Destination is not (ToHandle or ToPartner)
            && scene.Routes.Goal[row] != _goal[row]);

    /// <summary>Whether it has every object that it needs, and is bound for its slot or at it.</summary>
    public bool IsInOrder(int row, in Footing footing) => footing.Uses.Length == 0
        || (HoldsAll(row, footing) && Reservations.Slot(row) > 0 && (scene.Bodies.IsAway(row)
            || (!scene.Is(row, TravelState.HostSteered)
                && scene.Routes.Goal[row] == scene.Things.Slot(Reservations.Held(row), Reservations.Slot(row)).Point)));

    /// <summary>A turn in the phase of queueing, which it may leave.</summary>
    public ActionOutcome Queue(int row, in Footing footing)
    {
        if (footing.Uses.Length == 0)
        {
            if (footing.Action.Destination?.Send(scene, row) == false)
                return Wait(row, footing);
            NoteGoal(row);
            Errands.Begin(row, ActionPhase.Going);
        }
        else if (!HoldsAll(row, footing))
        {
            Release(row);
            _seekers.Add(SeekerOf(row));
        }
        else if (Reservations.Slot(row) > 0)
        {
            Reservations.SendToSlot(row);
            Errands.Begin(row, ActionPhase.Going);
        }
        else
        {
            Errands.WakeIn(row, Retry);
            return scene.Is(row, TravelState.Unreachable) ? ActionOutcome.Unreachable
                : Reservations.TimeInLine(row) > footing.Action.Patience ? ActionOutcome.Busy : ActionOutcome.None;
        }
        return ActionOutcome.None;
    }

    /// <summary>Claims all of its objects or none. It joins a line only if it needs nothing else.</summary>
    public ActionOutcome Seek(int row, in Footing footing)
    {
        ref Errand errand = ref Errands.Active(row);
        Span<int> chosen = [-1, -1, -1];
        bool canHaveAll = true;
        for (int nth = 0; nth < footing.Uses.Length; nth++)
        {
            var search =
                new ThingSearch(scene, row, footing.Want(scene, nth, errand.Subject))
                {
                    Except =
                    (chosen[0], chosen[1])
                };
            Finding? found = search.Find();
            if (found is not { IsFree: true } && errand.Motive == Motive.Need && errand.Subject != 0)
            {
                // A need's choice of an object is only a preference.
                errand.Subject = 0;
                return Seek(row, footing);
            }
            if (found is not { } finding)
                return search.HasSeenAny ? ActionOutcome.Unreachable : ActionOutcome.NoObject;
            chosen[nth] = finding.Index;
            canHaveAll &= finding.IsFree
                || (footing.Uses.Length == 1 && scene.Things.KindOf(chosen[0]).Line.Length > 0);
        }
        if (!canHaveAll)
            return Wait(row, footing);
        for (int nth = 0; nth < footing.Uses.Length; nth++)
            Reservations.Claim(row, chosen[nth], nth);
        _holder[row] = errand.Serial;
        if (Reservations.Slot(row) > 0)
            Errands.Begin(row, ActionPhase.Going);
        Errands.WakeIn(row, footing.NeedsWatching ? 0 : Retry);
        return ActionOutcome.None;
    }

    private Seeker SeekerOf(int row) =>
        new(Errands.Active(row).Priority, Errands.StepsInPhase(row), Handle.Slot(table.Handles[row]), row);

    private bool HoldsAll(int row, in Footing footing)
    {
        for (int nth = 0; nth < footing.Uses.Length; nth++)
        {
            if (Reservations.Held(row, nth) is not (>= 0 and var held)
                || !new ThingSearch(scene, row, footing.Want(scene, nth, Errands.Active(row).Subject)).Suits(held))
                return false;
        }
        return true;
    }

    private ActionOutcome Wait(int row, in Footing footing)
    {
        Errands.WakeIn(row, Retry);
        footwork.Halt(row);
        return Errands.StepsInPhase(row) >= scene.Clock.StepsIn(footing.Action.Patience)
            ? ActionOutcome.Busy : ActionOutcome.None;
    }

    internal readonly record struct Seeker(int Priority, long Waited, int Identity, int Row);
}
