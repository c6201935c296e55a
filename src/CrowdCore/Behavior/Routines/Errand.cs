using System.Numerics;

namespace CrowdCore.Behavior;

/// <summary>What is to be done next with the action that an errand's path leads to.</summary>
internal enum Stage : byte
{
    Entering,
    Acting,
    Finishing,
}

[Flags]
internal enum ErrandFlags : byte
{
    None = 0,

    /// <summary>It has had its first turn.</summary>
    HasBegun = 1,

    /// <summary>Some part of it other than a preparation has been performed.</summary>
    HasPerformed = 2,

    /// <summary>Its present action was pre-empted, and keeps what it has drawn.</summary>
    Resumes = 4,

    /// <summary>Its present action has done what it does on starting.</summary>
    HasStarted = 8,

    /// <summary>Set between steps, for the next one to act on.</summary>
    IsCancelled = 16,
    IsToldToFinish = 32,

    /// <summary>It set out before its time, and has put off its tests and its deeds until it is to perform.</summary>
    IsAhead = 64,
}

/// <summary>
/// What hosts know as a task: an action in an agent's queue, bound to a time and a subject. Any bits are safe in it.
/// </summary>
internal struct Errand
{
    public const int MaxDepth = 8, MaxChildren = 255, MaxPriority = 200;

    /// <summary>From the lowest byte up, which child it is in at each depth, counted from 1.</summary>
    public ulong Path;

    /// <summary>The handle of an agent, an object or a situation; or zero.</summary>
    public ulong Subject;

    /// <summary>By the clock, ms: when it may be performed, and when it is too late.</summary>
    public long Start, End;

    /// <summary>
    /// For an action that was pre-empted and must be prepared anew: its path plus one, its round, and what it had
    /// performed.
    /// </summary>
    public ulong HeldPath;
    public int HeldRound, HeldPerformed;

    /// <summary>From the agent's count of occasions: the one at which it was queued, and its latest.</summary>
    public int Serial, Round;

    /// <summary>The number from 1 of its appointment, need or reaction.</summary>
    public int Source;

    /// <summary>In steps: how long its present action is to last, and had lasted when it was last stopped.</summary>
    public int Length, Performed;

    /// <summary>The low half of the step of its first turn.</summary>
    public int FirstStep;

    /// <summary>Numbers from 1. The zone may be zero.</summary>
    public ushort Action, Zone;

    public byte Priority, Cause;
    public Stage Stage;
    public ErrandFlags Flags;

    public Errand(int action, Motive motive, int priority) => (Action, Cause, Priority, Start, End) =
        ((ushort)action, (byte)motive, (byte)Math.Min(priority, MaxPriority), long.MinValue, long.MaxValue);

    public readonly Motive Motive => (Motive)Math.Min(Cause, (byte)Motive.Situation);

    public readonly int Depth => (71 - BitOperations.LeadingZeroCount(Path)) / 8;

    /// <summary>An index among the children of the action at a depth.</summary>
    public readonly int ChildAt(int depth) => (int)(Path >> (8 * depth) & 255) - 1;

    public readonly bool Has(ErrandFlags any) => (Flags & any) != 0;

    public void Descend(int child) => Aim(Path | (ulong)(child + 1) << (8 * Depth), Stage.Entering);

    /// <summary>Goes back to the action at a depth.</summary>
    public void Return(int depth, Stage stage) =>
        Aim(depth >= MaxDepth ? Path : Path & ((1UL << (8 * depth)) - 1), stage);

    private void Aim(ulong path, Stage stage) => (Path, Stage, Performed, Flags) =
        (path, stage, 0, Flags & ~(ErrandFlags.Resumes | ErrandFlags.HasStarted | ErrandFlags.IsToldToFinish));
}

/// <summary>An action within an errand, and what it has from those around it.</summary>
internal readonly record struct Footing(Activity Action, Wanted[] Uses, Zone? Zone)
{
    public bool IsPreparation { get; init; }

    /// <summary>Whether nothing follows it in its errand.</summary>
    public bool IsLast { get; init; }
    public bool NeedsWatching { get; init; }

    /// <summary>Of the action at a depth. The errand must name an action.</summary>
    public static Footing Of(Scene scene, int row, in Errand errand, int depth)
    {
        Footing footing = Of(scene, row, scene.Script.Actions[errand.Action - 1], errand.Zone);
        for (int at = 0; at < depth && (uint)errand.ChildAt(at) < (uint)footing.Action.Children.Length; at++)
            footing = footing.Within(scene, row, errand.ChildAt(at));
        return footing;
    }

    /// <summary>A zone's number, unless it is zero, takes the place of the action's own.</summary>
    public static Footing Of(Scene scene, int row, Activity root, int zone) =>
        new(root, root.Uses, scene.Script.Zones.Numbered(zone) ?? root.ZoneOf(scene, row))
        {
            IsLast = root.While is null,
            NeedsWatching = root.NeedsWatching,
        };

    /// <summary>
    /// The simple action that it would begin with, preparations aside; or one with no case that holds.
    /// </summary>
    public Footing First(Scene scene, int row) => Action.Form != Form.Simple
        && Action.FirstPart(scene, row) is >= 0 and var child ? Within(scene, row, child).First(scene, row) : this;

    /// <summary>Where it would be performed, or null for where the agent is.</summary>
    public Storage.Place? Foresee(Scene scene, int row)
    {
        if (Action.Destination is { } destination)
            return destination.Foresee(scene, row);
        if (Uses.Length > 0)
        {
            int index = new ThingSearch(scene, row, Want(scene, 0, 0)).Nearest(mustBeFree: false);
            return index < 0 ? null : scene.Things.Front(index);
        }
        Numerics.RandomStream random = Action.Part.Random(scene, row);
        return Zone?.Holds(scene.Bodies, row) == false ? Zone.Draw(scene, row, ref random) : null;
    }

    /// <summary>One of its uses, narrowed by its zone and by its errand's subject.</summary>
    public Wanted Want(Scene scene, int nth, ulong subject) => Uses[nth] with
    {
        Only = subject,
        Within = Zone?.Extent ?? (!IsPreparation && scene.Situations.All.Find(subject) is >= 0 and var situation
            ? scene.Situations.ExtentOf(situation) : default),
    };

    private Footing Within(Scene scene, int row, int index)
    {
        (Activity child, bool prepares) = (Action.Children[index], index < Action.Prepared.Length);
        return new Footing(
            child, prepares || child.Uses.Length > 0 || child.Destination is not null ? child.Uses : Uses,
            child.ZoneOf(scene, row) ?? (prepares ? null : Zone))
        {
            IsPreparation = IsPreparation || prepares,
            IsLast = IsLast && !prepares && child.While is null
                && (Action.Form != Form.Steps || index == Action.Children.Length - 1),
            NeedsWatching = NeedsWatching || child.NeedsWatching,
        };
    }
}

/// <summary>The whole of an agent's present task.</summary>
internal class InTask : Stay
{
    public override double Time(Scene scene, int row) => !scene.Errands.IsBusy(row) ? 0
        : Math.Max((int)scene.Clock.Step - scene.Errands.Active(row).FirstStep, 0) * scene.Clock.TimeStep;

    public override int Key(Scene scene, int row) => scene.Errands.IsBusy(row) ? scene.Errands.Active(row).Serial : 0;

    public override int Round(Scene scene, int row) => scene.Errands.IsBusy(row) ? scene.Errands.Active(row).Round : 0;
}

/// <summary>The performance of its present action.</summary>
internal sealed class InPerformance : InTask
{
    public override double Time(Scene scene, int row) =>
        scene.Errands.IsBusy(row) ? scene.Errands.StepsPerformed(row) * scene.Clock.TimeStep : 0;

    public override int Key(Scene scene, int row) => Round(scene, row);
}
