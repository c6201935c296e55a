using System.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>
/// Each agent's tasks, and how far the active one has got. A task keeps its slot, so a reference to one stays good
/// while deeds add others. Every call touches one row alone.
/// </summary>
internal sealed class ErrandQueue(AgentTable table, Clock clock)
{
    public const int Slots = 6;

    /// <summary>The priorities of tasks that are given none.</summary>
    public const int OfSituation = 10, OfSchedule = 50, OfOrder = 70, OfReaction = 90;

    private readonly Column<Errand>[] _errands =
        [.. Enumerable.Range(0, Slots).Select(slot => table.Declare<Errand>($"task_{slot}", Layer.Routine))];

    /// <summary>A bit for each slot in use; and the active slot, from 1.</summary>
    private readonly Column<int> _used = table.Declare("task_slots", Layer.Routine, 0, 0, (1 << Slots) - 1);
    private readonly Column<int> _active = table.Declare("active_task", Layer.Routine, 0, 0, Slots);
    private readonly Column<int> _occasions = table.Declare("task_occasions", Layer.Routine, 0);

    private readonly Column<int> _task = table.Declare<int>(Field.Task, Layer.Routine);
    private readonly Column<int> _motive = table.Declare<int>(Field.Motive, Layer.Routine);
    private readonly Column<ulong> _partner = table.Declare<ulong>(Field.Partner, Layer.Routine);
    private readonly Column<int> _phase = table.Declare<int>(Field.ActionPhase, Layer.Routine);
    private readonly Column<long> _since = table.Declare<long>("phase_step", Layer.Routine);

    public Column<int> Action { get; } = table.Declare<int>(Field.Action, Layer.Routine);
    public Column<int> Outcome { get; } = table.Declare<int>(Field.Outcome, Layer.Routine);

    /// <summary>The step of its next turn, unless something comes up before.</summary>
    public Column<long> Wake { get; } = table.Declare<long>("wake_step", Layer.Routine);

    public bool IsEnabled => table.IsEnabled(Layer.Routine);

    public ref Errand this[int row, int slot] => ref _errands[slot][row];

    /// <summary>By its diligence, ten either side of the usual.</summary>
    public static int PriorityOfSchedule(float diligence) => OfSchedule + (int)Math.Round(20 * (diligence - 0.5));

    public SlotsInUse Of(int row) => new(IsEnabled ? (uint)_used[row] : 0);

    public bool IsBusy(int row) => ActiveSlot(row) >= 0;

    public bool IsFull(int row) => IsEnabled && _used[row] == (1 << Slots) - 1;

    /// <summary>-1 for none.</summary>
    public int ActiveSlot(int row) => IsEnabled ? _active[row] - 1 : -1;

    public ref Errand Active(int row) => ref _errands[_active[row] - 1][row];

    public int TaskOf(int row) => IsEnabled ? _task[row] : 0;

    public Motive MotiveOf(int row) => IsBusy(row) ? (Motive)_motive[row] : Motive.None;

    public ActionPhase Phase(int row) => IsEnabled ? (ActionPhase)_phase[row] : ActionPhase.None;

    /// <summary>The first row in a phase, from one on; or -1.</summary>
    public int NextIn(ActionPhase phase, int row) =>
        _phase.Span(table.Count)[row..].IndexOf((int)phase) is >= 0 and var skipped ? row + skipped : -1;

    public void Begin(int row, ActionPhase phase) => (_phase[row], _since[row]) = ((int)phase, clock.Step);

    public long StepsInPhase(int row) => Math.Clamp(clock.Step - _since[row], 0, Limits.Steps);

    public long StepsPerformed(int row) =>
        Active(row).Performed + (Phase(row) == ActionPhase.Performing ? StepsInPhase(row) : 0);

    /// <summary>The row of the agent that its task is about, or -1.</summary>
    public int PartnerOf(int row) => IsEnabled && _partner[row] != 0 && table.Find(_partner[row]) is var other
        && other != row ? other : -1;

    /// <summary>-1 with no task.</summary>
    public int TopPriority(int row) => Best(row) is >= 0 and var slot ? this[row, slot].Priority : -1;

    public int NextOccasion(int row) => _occasions[row] = (_occasions[row] + 1) & int.MaxValue;

    public void WakeBy(int row, long step) => Wake[row] = Math.Min(Wake[row], step);

    public void WakeIn(int row, double seconds) => WakeBy(row, clock.Step + clock.StepsIn(seconds));

    /// <summary>Returns false if the queue is full.</summary>
    public bool Add(int row, Errand errand)
    {
        if (IsFull(row))
            return false;
        int slot = BitOperations.TrailingZeroCount(~_used[row]);
        errand.Serial = NextOccasion(row);
        (this[row, slot], _used[row], Wake[row]) = (errand, _used[row] | 1 << slot, 0);
        return true;
    }

    public void Remove(int row, int slot)
    {
        if (slot == ActiveSlot(row))
            Activate(row, -1);
        (this[row, slot], _used[row]) = (default, _used[row] & ~(1 << slot));
    }

    /// <summary>Has the next step drop the tasks of a motive, a source and a subject; zero stands for any.</summary>
    public void Cancel(int row, Motive motive = Motive.None, int source = 0, ulong subject = 0)
    {
        foreach (int slot in Of(row))
        {
            ref Errand errand = ref this[row, slot];
            if ((motive == Motive.None || errand.Motive == motive) && (source == 0 || errand.Source == source)
                && (subject == 0 || errand.Subject == subject))
                (errand.Flags, Wake[row]) = (errand.Flags | ErrandFlags.IsCancelled, 0);
        }
    }

    /// <summary>With -1, none.</summary>
    public void Activate(int row, int slot)
    {
        _active[row] = slot + 1;
        (_task[row], _motive[row], _partner[row]) = (0, 0, 0);
        if (slot < 0)
            return;
        ref Errand errand = ref this[row, slot];
        (_task[row], _motive[row]) = (errand.Action, (int)errand.Motive);
        _partner[row] = Handle.Kind(errand.Subject) == HandleKind.Agent ? errand.Subject : 0;
        if (!errand.Has(ErrandFlags.HasBegun))
            (errand.Flags, errand.FirstStep) = (errand.Flags | ErrandFlags.HasBegun, (int)clock.Step);
    }

    /// <summary>
    /// The slot of the highest priority, or -1. Of equals the first queued wins, but of two appointments the later, so
    /// that a meeting interrupts a day's work.
    /// </summary>
    public int Best(int row)
    {
        int best = -1;
        foreach (int slot in Of(row))
            best = best < 0 || Precedes(this[row, slot], this[row, best]) ? slot : best;
        return best;
    }

    public void Check(StoredState stored, int actions)
    {
        ReadOnlySpan<int> used = stored.Of(_used), active = stored.Of(_active), action = stored.Of(Action);
        for (int row = 0; row < Math.Max(used.Length, active.Length); row++)
        {
            int slots = used.IsEmpty ? 0 : used[row];
            if (!active.IsEmpty && active[row] != 0 && (slots >> (active[row] - 1) & 1) == 0)
                throw Require.Invalid($"the active task of agent {row} is not in its queue");
            foreach (int slot in new SlotsInUse((uint)slots))
            {
                Require.InRange(
                    stored.Has(_errands[slot]) ? stored.Of(_errands[slot])[row].Action : 0, 1, actions, "a task");
            }
        }
        Require.InRange(action.IndexOfAnyExceptInRange(0, actions), -1, -1, "the first agent with an unknown action");
    }

    private static bool Precedes(in Errand one, in Errand other) =>
        one.Priority != other.Priority ? one.Priority > other.Priority
        : one.Motive == Motive.Schedule && other.Motive == Motive.Schedule && one.Start != other.Start
            ? one.Start > other.Start
        : one.Serial < other.Serial;

    internal struct SlotsInUse(uint bits)
    {
        public int Current { get; private set; }

        public readonly bool IsEmpty => bits == 0;

        public readonly SlotsInUse GetEnumerator() => this;

        public bool MoveNext()
        {
            (Current, bits) = (BitOperations.TrailingZeroCount(bits), bits & (bits - 1));
            return Current < Slots;
        }
    }
}
