using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Behavior;

/// <summary>
/// Takes agents into situations and out of them, and runs sensors and rules. Workers find for whom anything would
/// change; the changes are then made in turn, so that two cannot both take the last place.
/// </summary>
internal sealed class SituationStage
{
    private const int RowsPerChunk = 1024;

    private readonly Scene _scene;
    private readonly AgentTable _table;
    private readonly Memberships _members;
    private readonly Situations _situations;
    private readonly Scheduler _scheduler;
    private readonly ChunkJob _consider;

    /// <summary>Set in each step.</summary>
    private readonly Column<int> _isDue;
    private bool _isEverybodysTurn;

    public SituationStage(Scene scene, Scheduler scheduler)
    {
        (_scene, _table, _members, _situations) = (scene, scene.Bodies.Table, scene.Members, scene.Situations);
        (_scheduler, Mover) = (scheduler, new Mover(scene, scheduler));
        _isDue = _table.Declare("situation_due", Layer.Situation, 0, isState: false);
        _consider = (start, end, _) => Consider(start, end);
    }

    public Mover Mover { get; }

    /// <summary>
    /// Whether a situation has it choose moves, or may yet send it somewhere or have it do something.
    /// </summary>
    public bool IsUnderWay(int row)
    {
        for (int nth = 0; nth < _members.Count(row); nth++)
        {
            if (_scene.Script.Situations.Numbered(_members[row, nth].Kind)?.Rules is { } rules
                && (rules.Length > 1 || rules[0].Steers
                    || (rules[0].Destination is not null && _members[row, nth].Obeyed == 0)))
                return true;
        }
        return false;
    }

    public void Update(bool isEverybodysTurn)
    {
        _isEverybodysTurn = isEverybodysTurn;
        _scheduler.For(_table.Count, RowsPerChunk, _consider);
        Span<int> due = _isDue.Span(_table.Count);
        for (int row = 0; due[row..].IndexOf(1) is >= 0 and var skipped; row++)
            Review(row += skipped, acts: true);
    }

    private void Consider(int start, int end)
    {
        var turns = new Cadence(_scene.Clock, 0.2);
        for (int row = start; row < end; row++)
        {
            _isDue[row] = (_isEverybodysTurn || turns.IsDue(_table.Handles[row])) && Review(row, acts: false) ? 1 : 0;
            if (_isEverybodysTurn && Mover.Steering[row] != (int)Mover.Steers.Nothing
                && _situations.Index.Group(Situations.Barring).Length > 0)
                Mover.ChooseAgain(row);
        }
    }

    /// <summary>Unless it acts, it only tells whether there is anything to do.</summary>
    private bool Review(int row, bool acts)
    {
        for (int nth = _members.Count(row) - 1; nth >= 0; nth--)
        {
            if (Belongs(row, _members[row, nth]))
                continue;
            if (!acts)
                return true;
            Leave(row, nth);
        }
        if (FindsNew(row, acts) && !acts)
            return true;
        bool steers = false;
        for (int nth = 0; nth < _members.Count(row); nth++)
        {
            if (RunRules(row, ref _members[row, nth], acts, ref steers) && !acts)
                return true;
        }
        var steering = (int)(steers ? Mover.Steers.Rules
            : Barriers.Near(_scene, row).Count > 0 ? Mover.Steers.Barrier : Mover.Steers.Nothing);
        if (steering == Mover.Steering[row])
            return false;
        if (acts)
            Mover.Steering[row] = steering;
        return true;
    }

    /// <summary>It stays a member for as long as it does what the situation offered.</summary>
    private bool Belongs(int row, in Membership member) => _situations.All.Find(member.Situation) is >= 0 and var index
        && _situations.KindOf(index) is var kind && kind.Number == member.Kind && !member.Has(MemberFlags.IsLeaving)
        && !_scene.Bodies.Mind.IsDead(row) && (member.Has(MemberFlags.IsInvited)
            || (_scene.Errands.MotiveOf(row) == Motive.Situation
                && _scene.Errands.Active(row).Subject == member.Situation)
            || (!_scene.Bodies.IsAway(row)
            && _situations.ExtentOf(index).Holds(_scene.Bodies.PlaceOf(row), Confine.Threshold)
            && kind.If?.Holds(_scene, row) != false));

    private void Leave(int row, int nth)
    {
        Membership member = _members[row, nth];
        if (!member.Has(MemberFlags.IsNew))
        {
            Deed.DoAll(_scene.Script.Situations.Numbered(member.Kind)?.OnLeaving, _scene, row);
            _scene.Events.Raise(EventKind.SituationLeft, row, member.Situation);
        }
        _members.Remove(row, nth);
        _scene.Errands.Cancel(row, Motive.Situation, subject: member.Situation);
        if (_scene.Script.Situations.Numbered(member.Kind)?.Rules is { } rules && Steers(rules, member.Holding))
            Mover.ChooseAgain(row);
    }

    private bool FindsNew(int row, bool acts)
    {
        if (!_scene.Bodies.IsAbout(row))
            return false;
        var search = new Newcomer(_scene, row, acts);
        _situations.Index.Search(Situations.Spatial, ref search);
        foreach (ref readonly BoxIndex.Node node in _situations.Index.Group(Situations.Everywhere))
            search.Visit(node.Item);
        return search.HasFound;
    }

    private static bool Steers(Rule[] rules, int bits)
    {
        for (int nth = 0; nth < rules.Length; nth++)
        {
            if ((bits >> nth & 1) != 0 && rules[nth].Steers)
                return true;
        }
        return false;
    }

    /// <summary>Returns whether anything changes. Each rule sees what those before it have done.</summary>
    private bool RunRules(int row, ref Membership member, bool acts, ref bool steers)
    {
        if (_scene.Script.Situations.Numbered(member.Kind) is not { } kind)
            return false;
        int memory = member.Memory, before = member.Holding;
        for (int nth = 0; nth < kind.Sensors.Length; nth++)
            memory = kind.Sensors[nth].Holds(_scene, row) ? memory | 1 << nth : memory & ~(1 << nth);
        if (!acts && (memory != member.Memory || member.Has(MemberFlags.IsNew)))
            return true;
        if (member.Has(MemberFlags.IsNew))
            _scene.Events.Raise(EventKind.SituationEntered, row, member.Situation);
        if (acts)
            (member.Memory, member.Flags) = ((ushort)memory, member.Flags & ~MemberFlags.IsNew);
        for (int nth = 0; nth < kind.Rules.Length; nth++)
        {
            (Rule rule, int bit) = (kind.Rules[nth], 1 << nth);
            bool holds = rule.If?.Holds(_scene, row) != false, isNews = holds != ((before & bit) != 0);
            bool sends = holds && rule.Destination is not null && (member.Obeyed & bit) == 0;
            if (!acts && (isNews || (sends && CanBeSent(row))))
                return true;
            if (isNews)
                (member.Holding, member.Obeyed) = ((ushort)(member.Holding ^ bit), (ushort)(member.Obeyed & ~bit));
            if (isNews && holds)
                Deed.DoAll(rule.Do, _scene, row);
            if (acts && sends && CanBeSent(row) && rule.Destination!.Send(_scene, row))
                member.Obeyed |= (ushort)bit;
        }
        if (Steers(kind.Rules, before ^ member.Holding))
            Mover.ChooseAgain(row);
        steers |= Steers(kind.Rules, member.Holding);
        return false;
    }

    /// <summary>Tasks, states with targets and panic all come first.</summary>
    private bool CanBeSent(int row) => _scene.Errands.Of(row).IsEmpty && !_scene.IsPanicking(row)
        && _scene.Script.StateOf(_scene.Columns.Entered[row])?.Destination is null;

    /// <summary>Finds the situations that an agent has come into, and perhaps joins them.</summary>
    private struct Newcomer(Scene scene, int row, bool acts) : IBoxSearch
    {
        private readonly Box _point = Box.Around(scene.Bodies.Position[row]);

        public bool HasFound { get; private set; }

        public readonly double Limit => 0;

        public readonly double LeastIn(in Box box) => box.Overlaps(_point) ? 0 : 1;

        public void Visit(int item)
        {
            if (!scene.Members.CanJoin(row, item) || !scene.Situations.ExtentOf(item).Holds(scene.Bodies.PlaceOf(row))
                || scene.Situations.KindOf(item).If?.Holds(scene, row) == false || !scene.Members.IsWelcome(row, item))
                return;
            HasFound = true;
            if (acts)
                scene.Members.Join(row, item, MemberFlags.None);
        }
    }
}
