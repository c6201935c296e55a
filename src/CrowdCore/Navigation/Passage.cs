using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>What a metre of each area costs under each filter. It takes no memory until a cost is set.</summary>
internal sealed unsafe class AreaCosts(AgentTable table)
{
    private const int Size = Limits.Filters * Limits.Areas;
    private const float MaxCost = 1000;

    /// <summary>Zero stands for forbidden.</summary>
    private readonly StateList<float> _costs = table.DeclareList<float>("area_costs", 0, MaxCost);

    public ReadOnlySpan<byte> Bytes => _costs.Bytes;

    public void Set(int filter, int area, double cost)
    {
        Require.InRange(filter, 0, Limits.Filters - 1, "filter");
        Require.InRange(area, 0, Limits.Areas - 1, "area");

        // Below one, a straight line would overrate what is left, and searches would miss good routes.
        if (cost is not ((>= 1 and <= MaxCost) or double.PositiveInfinity))
            throw Require.Invalid(
                FormattableString.Invariant($"cost is {cost}; it must be from 1 to {MaxCost}, or infinity"));
        if (_costs.Items.Count == 0)
        {
            _costs.Resize(Size);
            _costs.Items.Span.Fill(1);
        }
        _costs.Items[filter * Limits.Areas + area] = double.IsFinite(cost) ? (float)cost : 0;
    }

    public Passage For(NavMesh mesh, float width, int filter) =>
        new(mesh, width, _costs.Items.Count == 0 ? null : _costs.Items.Data + filter * Limits.Areas);

    public void Check(StoredState stored)
    {
        if (stored.Of(_costs).Length is not (0 or Size) || stored.Of(_costs).ContainsAnyInRange(float.Epsilon, 0.9999f))
            throw Require.Invalid($"{_costs.Name} is no table of costs");
    }
}

/// <summary>Closes the edges that have a gate other than one, and every link but one.</summary>
internal readonly record struct Fence(int[]? GateOf, int Gate, ulong Link)
{
    public static Fence AgainstLinks => new(null, HalfEdge.None, ulong.MaxValue);
}

/// <summary>What a search heeds beside walls.</summary>
internal enum Weighing
{
    Costs,

    /// <summary>Closed doors and forbidden areas; all else costs one.</summary>
    Bans,
    Nothing,
}

/// <summary>Where one kind of walker may go, and at what cost.</summary>
internal readonly unsafe struct Passage(
    NavMesh mesh, float width, float* costs = null, Fence fence = default, Weighing weighing = Weighing.Costs)
{
    /// <summary>
    /// The cost of a closed door or a forbidden area. Nobody enters one, but anybody in one may leave.
    /// </summary>
    public const float Forbidden = 1001;

    /// <summary>Of the body, m.</summary>
    public float Width { get; } = width;

    /// <summary>Whether all the floor costs one, and there is no fence.</summary>
    public bool IsPlain { get; } = costs is null && !mesh.Walls.HasClosedDoors && fence.GateOf is null;

    public bool IsFenced => fence.GateOf is not null;

    public Passage Within(Fence within, Weighing heeded) => new(mesh, Width, costs, within, heeded);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOf(int triangle) => IsPlain || weighing == Weighing.Nothing ? 1
        : mesh.Walls.IsClosed(mesh.Grounds[triangle].Door) ? Forbidden : CostOfArea(mesh.Grounds[triangle].Area);

    public float CostOfArea(int area) =>
        costs is null ? 1 : costs[area] == 0 ? Forbidden : weighing == Weighing.Costs ? costs[area] : 1;

    /// <summary>Whether a walker may leave a triangle by a half-edge.</summary>
    public bool Allows(int edge) => mesh.Width[edge] >= Width && (IsPlain || (
        (fence.GateOf is not { } gates || gates[edge] == HalfEdge.None || gates[edge] == fence.Gate)
        && (weighing == Weighing.Nothing || !IsBarred(edge))));

    public bool Allows(in Hop hop) => CostOfArea(hop.Area) != Forbidden && CostOf(hop.To.Triangle) != Forbidden
        && ((!IsFenced && fence.Link == 0) || hop.Link == fence.Link);

    private bool IsBarred(int edge) => mesh.IsShut(edge)
        || (CostOf(HalfEdge.Triangle(mesh.Twin[edge])) == Forbidden && CostOf(HalfEdge.Triangle(edge)) != Forbidden);
}
