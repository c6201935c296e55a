using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

/// <summary>A mesh vertex that a route goes round, and on which hand. The default value is none: go straight.</summary>
internal readonly record struct Bend(int Code)
{
    public bool IsNone => Code == 0;

    public int Vertex => (Code ^ Code >> 31) - (Code >> 31) - 1;

    /// <summary>1 when the vertex is passed on the left hand, -1 on the right.</summary>
    public int Side => Code >> 31 | -Code >>> 31;

    public static Bend Left(int vertex) => new(vertex + 1);

    public static Bend Right(int vertex) => new(-vertex - 1);
}

/// <summary>Pulls a route taut through its portals.</summary>
internal static class Funnel
{
    // Room left between a body and a corner where there is room to spare, m.
    private const double Comfort = 0.1;

    /// <summary>Through an opening up to this wide, a crowd needs no more room than one person, m.</summary>
    public const double WidestDoorway = 3;

    /// <summary>
    /// The first vertex that the shortest line through the portals bends at, and the portal it belongs to.
    /// </summary>
    public static Bend FirstBend<TPortals>(
        NavMesh mesh, TPortals portals, Double2 from, Double2? to, out int bendPortal)
        where TPortals : struct, IPortals
    {
        (Bend left, Bend right, int leftAt, int rightAt) = (default, default, 0, 0);
        Double2 toLeft = default, toRight = default;
        int index = 0;
        for (; portals.TryNext(out int portal); index++)
        {
            Double2 head = mesh.HeadPoint(portal) - from, tail = mesh.TailPoint(portal) - from;
            if (toLeft.Cross(head) <= 0)
            {
                if (toRight.Cross(head) < 0 && index > 0)
                    return Found(right, rightAt, out bendPortal);
                (left, leftAt, toLeft) = (Bend.Left(mesh.Head(portal)), index, head);
            }
            if (toRight.Cross(tail) >= 0)
            {
                if (toLeft.Cross(tail) > 0 && index > 0)
                    return Found(left, leftAt, out bendPortal);
                (right, rightAt, toRight) = (Bend.Right(mesh.Tail[portal]), index, tail);
            }
        }

        // With the end of the route unknown, the farther side of the funnel is as good an aim as any.
        if (to is { } end ? toLeft.Cross(end - from) > 0 : leftAt > rightAt)
            return Found(left, leftAt, out bendPortal);
        return to is null || toRight.Cross(to.Value - from) < 0
            ? Found(right, rightAt, out bendPortal)
            : Found(default, index, out bendPortal);

        static Bend Found(Bend bend, int at, out int portal)
        {
            portal = at;
            return bend;
        }
    }

    /// <summary>
    /// The next corner that a body must walk round: the first bend, or one it would brush on the way there.
    /// </summary>
    public static Bend NextCorner(
        NavMesh mesh, in Corridor corridor, Double2 from, Double2 goal, double radius, double leftSwing = 0)
    {
        Corridor.Cursor portals = corridor.Portals(mesh);
        Bend bend = FirstBend(mesh, portals, from, corridor.IsCut ? null : goal, out int lastPortal);
        Double2 direction = bend.IsNone ? (goal - from).Unit() : DirectionRound(mesh, bend, from, radius, leftSwing);
        double reach = direction.Dot((bend.IsNone ? goal : mesh.Vertices[bend.Vertex].Point) - from);
        double widest = radius + 2 * Comfort + Math.Abs(leftSwing);
        for (int index = 0; index <= lastPortal && portals.TryNext(out int portal); index++)
        {
            Bend left = Bend.Left(mesh.Head(portal)), right = Bend.Right(mesh.Tail[portal]);
            double toLeft = Brush(left), toRight = Brush(right);
            if (toLeft < reach || toRight < reach)
                return toLeft < toRight ? left : right;
        }
        return bend;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Brush(Bend other)
        {
            // Most corners are further aside than any berth.
            ref readonly MeshVertex vertex = ref mesh.Vertices[other.Vertex];
            Double2 offset = vertex.Point - from;
            double aside = other.Side * direction.Cross(offset);
            return aside < widest && vertex.IsCorner && other != bend && direction.Dot(offset) > 0
                && aside < Berth(mesh, other, radius, leftSwing) ? direction.Dot(offset) : double.MaxValue;
        }
    }

    /// <summary>What bounds the view on the other hand, as far as the narrowest portal that ends at a corner.</summary>
    public static Bend Across(NavMesh mesh, in Corridor corridor, Double2 from, Bend corner)
    {
        (Bend far, Bend found, Double2 toFar, float narrowest) = (default, default, default, float.MaxValue);
        bool isLeft = corner.Side > 0;
        for (Corridor.Cursor portals = corridor.Portals(mesh); portals.TryNext(out int portal);)
        {
            (int near, int other) = isLeft ? (mesh.Head(portal), mesh.Tail[portal])
                : (mesh.Tail[portal], mesh.Head(portal));
            if (near != corner.Vertex && !found.IsNone)
                break;
            if (mesh.Vertices[other].Point - from is var offset && corner.Side * toFar.Cross(offset) >= 0)
                (far, toFar) = (isLeft ? Bend.Right(other) : Bend.Left(other), offset);
            if (near == corner.Vertex && mesh.Width[portal] < narrowest)
                (found, narrowest) = (far, mesh.Width[portal]);
        }
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double2 DirectionRound(NavMesh mesh, Bend bend, Double2 from, double radius, double leftSwing = 0) =>
        Tangent(mesh.Vertices[bend.Vertex].Point - from, bend.Side * Berth(mesh, bend, radius, leftSwing));

    /// <summary>
    /// The unit direction that leaves <paramref name="offset"/> a distance to its left, or as near as can be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double2 Tangent(Double2 offset, double leftBy)
    {
        double length = offset.Length;
        if (length == 0)
            return default;
        double sine = Math.Clamp(leftBy / length, -1, 1);
        return (offset * Math.Sqrt(1 - sine * sine) - offset.Left * sine) * (1 / length);
    }

    /// <summary>The swing is extra room from corners on the left; or if negative, on the right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Berth(NavMesh mesh, Bend bend, double radius, double leftSwing) =>
        mesh.Vertices[bend.Vertex].IsCorner
        ? Math.Clamp(mesh.NarrowestAt[bend.Vertex] / 2, radius, radius + Comfort)
            + Math.Clamp(mesh.NarrowestAt[bend.Vertex] - WidestDoorway, 0, Math.Max(bend.Side * leftSwing, 0))
        : Math.Min(mesh.NarrowestAt[bend.Vertex] / 4, radius);
}
