using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>An agent's membership of a situation of one kind, and the names of what it remembers there.</summary>
internal sealed class InSituation(int kind, string[] memories) : Stay
{
    public string[] Memories { get; } = memories;

    /// <summary>Empty for one who is no member.</summary>
    public Span<Membership> Of(Scene scene, int row) =>
        scene.Members.Find(row, kind) is >= 0 and var nth ? new Span<Membership>(ref scene.Members[row, nth]) : default;

    public override double Time(Scene scene, int row) =>
        Of(scene, row) is [var own] ? Math.Max((int)scene.Clock.Step - own.FirstStep, 0) * scene.Clock.TimeStep : 0;

    public override int Key(Scene scene, int row) => Of(scene, row) is [var own] ? own.FirstStep : -1;
}

/// <summary>Sets or clears one thing that a member remembers.</summary>
internal sealed class Memorize(InSituation stay, int bit, bool value) : Deed
{
    public override void Do(Scene scene, int row)
    {
        foreach (ref Membership own in stay.Of(scene, row))
            own.Memory = (ushort)(value ? own.Memory | 1 << bit : own.Memory & ~(1 << bit));
    }
}

/// <summary>Joins the first social situation of a kind that lets it in, or leaves the one that it is in.</summary>
internal sealed class Mingle(SituationKind kind, bool joins) : Deed
{
    public override bool Lasts => true;

    public override void Do(Scene scene, int row)
    {
        if (!scene.Members.Invite(row, kind, joins) && joins
            && NearestWelcome.To(scene, row, kind) is >= 0 and var index
            && scene.Members.CanJoin(row, index))
            scene.Members.Join(row, index, MemberFlags.IsInvited);
    }
}

/// <summary>An edge of the situation graph: a random point in one of those that would let the agent in.</summary>
internal sealed class ToSituation(SituationKind[] kinds, double[] sharesUpTo, Part part) : Destination
{
    public override bool Send(Scene scene, int row)
    {
        if (Choose(scene, row) is not (int index, Place place))
            return false;
        scene.Members.Bind(row, index, place);
        return true;
    }

    public override Place? Foresee(Scene scene, int row) => Choose(scene, row)?.Place;

    private (int Index, Place Place)? Choose(Scene scene, int row)
    {
        (RandomStream random, int chosen, double total) = (part.Random(scene, row), -1, 0);
        for (int nth = 0; nth < kinds.Length; nth++)
        {
            double share = sharesUpTo[nth] - (nth == 0 ? 0 : sharesUpTo[nth - 1]);
            if (NearestWelcome.To(scene, row, kinds[nth]) is >= 0 and var index
                && random.Next() * (total += share) < share)
                chosen = index;
        }
        return chosen >= 0 && scene.Situations.Draw(chosen, row, ref random) is { } place ? (chosen, place) : null;
    }
}

/// <summary>Finds the nearest situation of a kind that applies to an agent, and would let it in.</summary>
internal struct NearestWelcome(Scene scene, int row) : IBoxSearch
{
    private int _index = -1;

    public double Limit { get; private set; } = double.MaxValue;

    /// <summary>An index, or -1.</summary>
    public static int To(Scene scene, int row, SituationKind kind)
    {
        var search = new NearestWelcome(scene, row);
        if (kind.Region is null || kind.If?.Holds(scene, row) != false)
            scene.Situations.Index.Search(Situations.GroupOf(kind), ref search);
        return search._index;
    }

    public readonly double LeastIn(in Box box) => box.DistanceTo(scene.Bodies.Position[row]);

    public void Visit(int item)
    {
        Extent extent = scene.Situations.ExtentOf(item);
        double distance = extent.Region is null ? Limits.Coordinate + item
            : LeastIn(extent.Bounds) + Math.Abs(extent.Elevation - scene.Bodies.Elevation[row]);
        if (distance < Limit && scene.Members.IsWelcome(row, item))
            (_index, Limit) = (item, distance);
    }
}

/// <summary>Finds the regions near an agent that it may not enter, being full or closed.</summary>
internal struct Barriers(Scene scene, int row) : IBoxSearch
{
    private const int Most = 8;

    private Indices _found;

    public int Count { get; private set; }

    public readonly double Limit => 0;

    public readonly int this[int nth] => _found[nth];

    public static Barriers Near(Scene scene, int row)
    {
        var search = new Barriers(scene, row);
        scene.Situations.Index.Search(Situations.Barring, ref search);
        return search;
    }

    public readonly double LeastIn(in Box box) => box.Overlaps(Box.Around(scene.Bodies.Position[row])) ? 0 : 1;

    public void Visit(int item)
    {
        Extent extent = scene.Situations.ExtentOf(item);
        if (Count < Most && extent.IsAtHeight(scene.Bodies.Elevation[row]) && !scene.Members.IsWelcome(row, item)
            && scene.Situations.KindOf(item).If?.Holds(scene, row) != false
            && extent.DepthAt(scene.Bodies.Position[row], out _) is > -Situations.Warning and < Confine.Threshold)
            _found[Count++] = item;
    }

    [System.Runtime.CompilerServices.InlineArray(Most)]
    private struct Indices
    {
        private int _first;
    }
}
