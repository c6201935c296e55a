using CrowdCore.Navigation;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>
/// What hosts know as a portal: an opening or a link between two rooms, or an exit. The name keeps it apart from the
/// portals of the mesh, of which it may take several.
/// </summary>
/// <param name="From">A room.</param>
/// <param name="To">Another, or -1 beyond an exit.</param>
/// <param name="Center">On the floor.</param>
/// <param name="Width">In m.</param>
internal sealed record Gate(int From, int To, Place Center, float Width)
{
    /// <summary>The half-edges of an opening that lie in the first room, the widest first.</summary>
    public int[] Edges { get; init; } = [];

    /// <summary>The doors that shut it, counted among the world's; or -1.</summary>
    public (int Near, int Far) Doors { get; init; } = (None, None);

    /// <summary>Where routes through an exit end.</summary>
    public Target[] Targets { get; init; } = [];

    public ulong Exit => Targets.Length == 0 ? 0 : Targets[0].Exit;

    public Hop? Hop { get; init; }

    public bool IsOneWay { get; init; }
}

/// <summary>A gate in one direction. Gate n has the ways 2n and 2n + 1.</summary>
/// <param name="From">A room, or -1 for a way that does not exist.</param>
/// <param name="To">A room, or -1 beyond an exit.</param>
/// <param name="Start">In the first room, a little before the gate.</param>
/// <param name="End">In the second, a little beyond it.</param>
/// <param name="Width">Of the widest body that passes, m; negative against a one-way link.</param>
internal readonly record struct Way(int From, int To, Place Start, Place End, float Width)
{
    public float Length { get; } = (float)Start.DistanceTo(End);
}
