using CrowdCore.Behavior;
using CrowdCore.Geometry;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Adds a situation of a type that was loaded: where it was drawn, or with its middle at a position. For a
    /// template, that is where its [0, 0] goes.
    /// </summary>
    public SituationId AddSituation(int type, Point? position = null)
    {
        Scene.Script.Situations.Check(type, "type");
        position?.Validate();
        Origin? origin = position is { } point ? Engine.Terrain.OriginOr(point.Planar) : Engine.Terrain.Origin;
        int index = Scene.Situations.All.Add(
            Situations.Stand(Scene.Script, type - 1, position, Engine.Terrain, origin ?? default));
        Engine.Terrain.Origin = origin;
        _recorder?.Add(
            new Call(RecordKind.AddSituation) { Numbers = [type, .. position is { } at ? Call.Triple(at) : []] });
        return new SituationId(Scene.Situations.All[index].Handle);
    }

    /// <summary>Its members leave it at their next turns.</summary>
    public void RemoveSituation(SituationId situation)
    {
        Scene.Situations.All.RemoveAt(IndexOf(situation));
        _recorder?.Add(new Call(RecordKind.RemoveSituation) { Handles = [situation.Value] });
    }

    /// <summary>Every situation; or those of one type, by number.</summary>
    public IReadOnlyList<SituationId> ListSituations(int type = 0)
    {
        Scene.Script.Situations.Check(type, "type", mayBeZero: true);
        return [.. Scene.Situations.All.Indices.Where(
            index => type == 0 || Scene.Situations.All[index].Kind == type - 1)
            .Select(index => new SituationId(Scene.Situations.All[index].Handle))];
    }

    /// <summary>
    /// Makes agents members until they are told to leave, wherever they are. It must have room for all.
    /// </summary>
    public void JoinSituation(SituationId situation, ReadOnlySpan<AgentId> agents)
    {
        (int index, Memberships members) = (IndexOf(situation), Scene.Members);
        int[] rows = Engine.Rows.DistinctRowsOf(agents).ToArray();
        int[] newcomers = Array.FindAll(rows, row => !members.IsIn(row, index));
        if (newcomers.Where(row => !members.CanJoin(row, index)).DefaultIfEmpty(-1).First() is >= 0 and var full)
        {
            throw Require.Invalid($"0x{Engine.Table.Handles[full]:x} is in another situation of that type, "
                + $"or in {Memberships.Most} already");
        }
        int present = Enumerable.Range(0, AgentCount).Count(row => members.Holds(row, index));
        if (present + rows.Count(row => !members.Holds(row, index)) > Scene.Situations.KindOf(index).Capacity)
            throw Require.Invalid($"the situation holds {Scene.Situations.KindOf(index).Capacity}, and has {present}");
        Engine.Behavior.EnableLayers();
        Array.ForEach(newcomers, row => members.Enrol(row, index, MemberFlags.IsInvited));
        Array.ForEach(rows, row => members.Invite(row, Scene.Situations.KindOf(index), stays: true));
        _recorder?.Add(new Call(RecordKind.JoinSituation) { Handles = [situation.Value, .. HandlesOf(agents)] });
    }

    /// <summary>
    /// Those who are members leave at their next turns. Those whom it applies to anyway then join anew.
    /// </summary>
    public void LeaveSituation(SituationId situation, ReadOnlySpan<AgentId> agents)
    {
        int index = IndexOf(situation);
        foreach (int row in Engine.Rows.RowsOf(agents))
        {
            if (Scene.Members.IsIn(row, index))
                Scene.Members.Invite(row, Scene.Situations.KindOf(index), stays: false);
        }
        _recorder?.Add(new Call(RecordKind.LeaveSituation) { Handles = [situation.Value, .. HandlesOf(agents)] });
    }

    /// <summary>The members of a situation, by rising handle.</summary>
    public IReadOnlyList<AgentId> MembersOf(SituationId situation)
    {
        int index = IndexOf(situation);
        return [.. Enumerable.Range(0, AgentCount).Where(row => Scene.Members.IsIn(row, index)
                && Scene.Members.Holds(row, index))
            .Select(row => Engine.Table.Handles[row]).Order().Select(handle => new AgentId(handle))];
    }

    /// <summary>The situations that an agent is in, in the order it joined them.</summary>
    public IReadOnlyList<SituationId> SituationsOf(AgentId agent) => ExplanationOf(agent).Situations();

    private int IndexOf(SituationId situation) => Scene.Situations.All.Get(situation.Value, "situation");
}
