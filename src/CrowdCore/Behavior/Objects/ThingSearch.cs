using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A property that must lie in a range, ends included. An object without it counts as having zero.</summary>
internal readonly record struct Requirement(int Property, double Least, double Most);

/// <summary>Which objects will do.</summary>
/// <param name="Tag">What they must be, or be good for.</param>
/// <param name="Where">What their properties must be; null for anything.</param>
/// <param name="Within">Where they must stand.</param>
/// <param name="Only">The handle of the one that it must be, if that has the tag.</param>
internal readonly record struct Wanted(int Tag, Requirement[]? Where = null, Extent Within = default, ulong Only = 0);

/// <summary>
/// An object; the lengths of the walks to it and on from it; and a walk as bad as the wait for it, m.
/// </summary>
internal readonly record struct Finding(int Index, bool IsFree, double There, double Onward, double Wait = 0);

/// <summary>
/// Finds an agent's own object, or else the free one that is least out of its way, or else the least busy. Straight
/// lines pick a few, and walks decide among those.
/// </summary>
internal struct ThingSearch(Scene scene, int row, Wanted wanted, Place? onward = null) : IBoxSearch
{
    private const int Shortlist = 4;

    // Each who waits for an object makes it seem this much further, m.
    private const double Toll = 5;

    private readonly Place _from = scene.Bodies.PlaceOf(row);
    private Entries _best;
    private int _count, _visits;
    private bool _takesBusy;

    /// <summary>Objects that it has just chosen for another use, or -1.</summary>
    public (int, int) Except { get; init; } = (-1, -1);

    /// <summary>Whether the last search met any that suits, reachable or not.</summary>
    public bool HasSeenAny { get; private set; }

    public readonly double Limit => _count < Shortlist ? double.MaxValue : _best[Shortlist - 1].Cost;

    public static bool Meets(Things things, int index, Requirement[]? where)
    {
        foreach ((int property, double least, double most) in where.AsSpan())
        {
            if ((things.Property(index, property) is [var own] ? own : 0) is var value
                && (value < least || value > most))
                return false;
        }
        return true;
    }

    public readonly bool Suits(int index) => scene.Things.KindOf(index) is var kind
        && kind.Tags.AsSpan().Contains(wanted.Tag) && Meets(scene.Things, index, wanted.Where)
        && (Insisted is < 0 ? wanted.Within.Holds(scene.Things.Front(index)) : Insisted == index)
        && (scene.Things.All[index].Owner is var owner
            && (owner == 0 || owner == scene.Bodies.Table.Handles[row] || scene.Bodies.Table.Find(owner) < 0))
        && kind.For?.Holds(scene, row) != false;

    /// <summary>By straight lines alone, which workers may do at once.</summary>
    public int Nearest(bool mustBeFree)
    {
        Collect(takesBusy: !mustBeFree, limit: 1);
        return _count == 0 ? -1 : _best[0].Index;
    }

    /// <summary>Only serial code may measure walks.</summary>
    public Finding? Find()
    {
        Collect(takesBusy: false, Shortlist);
        Finding? found = Decide();
        if (found is null)
        {
            Collect(takesBusy: true, Shortlist);
            found = Decide();
        }
        scene.Work += _visits;
        return found;
    }

    public readonly double LeastIn(in Box box) => !wanted.Within.MayOverlap(box) ? double.PositiveInfinity
        : box.DistanceTo(_from.Point) + (onward is { } next ? box.DistanceTo(next.Point) : 0);

    public void Visit(int item)
    {
        bool isFree = IsFree(item);
        _visits++;
        if ((!isFree && !_takesBusy) || item == Except.Item1 || item == Except.Item2 || !Suits(item))
            return;
        Place front = scene.Things.Front(item);
        double cost = _from.DistanceTo(front) + (onward?.DistanceTo(front) ?? 0) + Wait(item);
        HasSeenAny = true;
        if (cost >= Limit)
            return;
        int at = _count < Shortlist ? _count++ : Shortlist - 1;
        for (; at > 0 && _best[at - 1].Cost > cost; at--)
            _best[at] = _best[at - 1];
        _best[at] = (cost, item);
    }

    private readonly int Insisted => wanted.Only != 0 && scene.Things.All.Find(wanted.Only) is >= 0 and var index
        && scene.Things.KindOf(index).Tags.AsSpan().Contains(wanted.Tag) ? index : -1;

    private readonly bool IsFree(int index) =>
        scene.Reservations.IsFree(index) || scene.Reservations.Held(row) == index;

    private readonly double Wait(int index) =>
        IsFree(index) ? 0 : Toll * scene.Reservations.People(index) / scene.Things.KindOf(index).Slots.Length;

    private void Collect(bool takesBusy, int limit)
    {
        (_count, _takesBusy) = (0, takesBusy);
        if (Insisted >= 0)
        {
            Visit(Insisted);
            return;
        }
        foreach ((_, int index) in scene.Things.OwnedBy(scene.Bodies.Table.Handles[row]))
            Visit(index);
        if (_count == 0 && (takesBusy || scene.Reservations.IsAnyFree(wanted.Tag) || scene.Reservations.Held(row) >= 0))
            scene.Things.ByTag.Search(wanted.Tag, ref this);
        _count = Math.Min(_count, limit);
    }

    private readonly Finding? Decide()
    {
        (Finding? best, double least) = (null, double.MaxValue);
        for (int nth = 0; nth < _count && _best[nth].Cost < least; nth++)
        {
            (int index, Place front) = (_best[nth].Index, scene.Things.Front(_best[nth].Index));
            double there = scene.Walk(row, _from, front);
            double on = onward is { } next && there < least ? scene.Walk(row, front, next) : 0;
            if (there + on + Wait(index) is var cost && cost < least)
                (best, least) = (new Finding(index, IsFree(index), there, on, Wait(index)), cost);
        }
        return best;
    }

    [InlineArray(Shortlist)]
    private struct Entries
    {
        private (double Cost, int Index) _first;
    }
}
