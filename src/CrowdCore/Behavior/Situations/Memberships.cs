using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

[Flags]
internal enum MemberFlags : ushort
{
    None = 0,

    /// <summary>It was made a member, and stays one wherever it is.</summary>
    IsInvited = 1,

    /// <summary>It came because it was sent there.</summary>
    WasSent = 2,

    /// <summary>For its next turn to act on.</summary>
    IsNew = 4,
    IsLeaving = 8,
}

/// <summary>All that a situation has given one agent, and takes away again. Any bits are safe in it.</summary>
internal struct Membership
{
    public ulong Situation;

    /// <summary>The situation's kind, from 1; and the low half of the step at which it joined.</summary>
    public int Kind, FirstStep;

    /// <summary>
    /// A bit for each thing that it remembers, each rule that holds, and each of those that has sent it off.
    /// </summary>
    public ushort Memory, Holding, Obeyed;
    public MemberFlags Flags;

    public readonly bool Has(MemberFlags any) => (Flags & any) != 0;
}

/// <summary>The situations that each agent is in, in the order it came, and the one that it is expected at.</summary>
internal sealed class Memberships(AgentTable table, Scene scene)
{
    public const int Most = 8;

    private readonly Column<Membership>[] _all =
        [.. Enumerable.Range(0, Most).Select(nth => table.Declare<Membership>($"situation_{nth}", Layer.Situation))];
    private readonly Column<int> _count = table.Declare("situation_count", Layer.Situation, 0, 0, Most);

    /// <summary>It holds a place there for as long as it has the goal that it was given.</summary>
    private readonly Column<ulong> _boundFor = table.Declare<ulong>("bound_for_situation", Layer.Situation);
    private readonly Column<Float2> _boundTo = table.Declare<Float2>("bound_to", Layer.Situation);

    /// <summary>
    /// 1 while it stands because the way of its route is ruled out, as others saw it in the last step.
    /// </summary>
    public Column<int> Waits { get; } = table.Declare("waits_to_go_on", Layer.Situation, 0, 0, 1);

    public bool IsEnabled => table.IsEnabled(Layer.Situation);

    private Situations Situations => scene.Situations;

    public ref Membership this[int row, int nth] => ref _all[nth][row];

    public int Count(int row) => IsEnabled ? _count[row] : 0;

    /// <summary>Which of an agent's is of a kind, or -1. Any earlier one of that kind is departing.</summary>
    public int Find(int row, int kind)
    {
        int nth = Count(row) - 1;
        while (nth >= 0 && this[row, nth].Kind != kind)
            nth--;
        return nth;
    }

    public bool IsIn(int row, int index) =>
        Find(row, Situations.KindOf(index).Number) is >= 0 and var nth
        && this[row, nth].Situation == Situations.All[index].Handle;

    /// <summary>Whether it takes up a place there, as a member or as one who is expected.</summary>
    public bool Holds(int row, int index) =>
        (IsIn(row, index) && !IsDeparting(row, Find(row, Situations.KindOf(index).Number)))
        || (IsEnabled && _boundFor[row] == Situations.All[index].Handle);

    /// <summary>
    /// Has a member stay wherever it is, or leave at its next turn. Returns false for one who is none.
    /// </summary>
    public bool Invite(int row, SituationKind kind, bool stays)
    {
        if (Find(row, kind.Number) is not (>= 0 and var nth))
            return false;
        ref MemberFlags flags = ref this[row, nth].Flags;
        flags = stays ? flags & ~MemberFlags.IsLeaving | MemberFlags.IsInvited : flags | MemberFlags.IsLeaving;
        return true;
    }

    /// <summary>Whether it could be made a member, were there room.</summary>
    public bool CanJoin(int row, int index) =>
        Count(row) < Most
            && (Find(row, Situations.KindOf(index).Number) is var nth && (nth < 0 || IsDeparting(row, nth)));

    /// <summary>Whether one of its memberships will end at its next turn, at the host's word.</summary>
    public bool IsDeparting(int row, int nth) =>
        this[row, nth].Has(MemberFlags.IsLeaving) || Situations.All.Find(this[row, nth].Situation) < 0;

    /// <summary>During a step: whether it is in already, or would be let in.</summary>
    public bool IsWelcome(int row, int index) => IsIn(row, index)
        || ((Situations.HasRoom(index) || _boundFor[row] == Situations.All[index].Handle)
            && Situations.KindOf(index).Open?.Holds(scene, row) != false);

    /// <summary>It is not counted until the next step begins.</summary>
    public void Enrol(int row, int index, MemberFlags flags) => this[row, _count[row]++] = new Membership
    {
        Situation = Situations.All[index].Handle,
        Kind = Situations.KindOf(index).Number,
        FirstStep = (int)scene.Clock.Step,
        Flags = flags | MemberFlags.IsNew,
    };

    /// <summary>During a step.</summary>
    public void Join(int row, int index, MemberFlags flags)
    {
        bool wasSent = _boundFor[row] == Situations.All[index].Handle;
        if (wasSent)
            Unbind(row);
        Enrol(row, index, flags | (wasSent ? MemberFlags.WasSent : 0));
        Situations.Attendance[index].Members++;
    }

    /// <summary>During a step.</summary>
    public void Remove(int row, int nth)
    {
        if (Situations.All.Find(this[row, nth].Situation) is >= 0 and var index)
            Situations.Attendance[index].Members--;
        for (_count[row]--; nth < _count[row]; nth++)
            this[row, nth] = this[row, nth + 1];
        this[row, nth] = default;
    }

    /// <summary>Sends it to a place in a situation, and keeps room for it there.</summary>
    public void Bind(int row, int index, Place place)
    {
        Unbind(row);
        scene.Orders.Give(row, place);
        if (IsIn(row, index))
            return;
        (_boundFor[row], _boundTo[row]) = (Situations.All[index].Handle, place.Point);
        Situations.Attendance[index].Expected++;
    }

    /// <summary>
    /// At the start of a step: counts members, and frees the places of those who are no longer coming.
    /// </summary>
    public void Attend()
    {
        Situations.Refresh();
        Span<Attendance> all = Situations.Attendance;
        all.Clear();
        for (int row = 0; row < table.Count; row++)
        {
            if (_boundFor[row] != 0 && Situations.All.Find(_boundFor[row]) is >= 0 and var expected && IsComing(row)
                && !IsIn(row, expected))
                all[expected].Expected++;
            else
                _boundFor[row] = 0;
            for (int nth = 0; nth < _count[row]; nth++)
            {
                if (Situations.All.Find(this[row, nth].Situation) is >= 0 and var index)
                    Attend(row, ref all[index], Situations.KindOf(index).LeaderClass);
            }
        }
        foreach (ref Attendance attendance in all)
            attendance.Middle *= 1.0 / Math.Max(attendance.Members, 1);
    }

    private void Attend(int row, ref Attendance attendance, int leaderClass)
    {
        attendance.Counted = ++attendance.Members;
        attendance.Middle += scene.Bodies.Position[row];
        if ((leaderClass == 0 || scene.Roster.ClassOf[row] == leaderClass)
            && (attendance.Leader == 0 || Handle.Slot(table.Handles[row]) < Handle.Slot(attendance.Leader)))
            (attendance.Leader, attendance.LeaderPosition) = (table.Handles[row], scene.Bodies.Position[row]);
    }

    /// <summary>It keeps its place during a task after which it will go on.</summary>
    private bool IsComing(int row) => scene.Bodies.IsAbout(row)
        && (scene.Errands.MotiveOf(row) is not (Motive.None or Motive.Default or Motive.Schedule)
            || (scene.Routes.Goal[row] == _boundTo[row]
            && (scene.Is(row, TravelState.Walking) || scene.Is(row, TravelState.Arrived))));

    private void Unbind(int row)
    {
        if (Situations.All.Find(_boundFor[row]) is >= 0 and var index)
            Situations.Attendance[index].Expected--;
        _boundFor[row] = 0;
    }
}
