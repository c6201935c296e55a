using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>The portals of a route, in order: each a half-edge whose head is on the walker's left.</summary>
internal interface IPortals
{
    bool TryNext(out int portal);
}

/// <summary>
/// The triangles ahead of an agent. Each is left by one of two edges, so the first portal and a bit per triangle say
/// it all, and a route fits in a column. Longer routes are cut, and planned again on the way.
/// </summary>
internal struct Corridor
{
    public const int Capacity = 64 * Words;

    private const int Words = 4;

    // Bit i is set when portal i + 1 keeps the right end of portal i.
    private Turns _turns;

    /// <summary>The way out of the agent's triangle, while <see cref="Count"/> is above zero.</summary>
    public int First;

    /// <summary>Portals held.</summary>
    public short Count;

    /// <summary>How many of the first portals only lead back to the planned route.</summary>
    public byte Strayed;

    private byte _isCut;

    /// <summary>Whether the route goes on beyond the last portal held.</summary>
    public readonly bool IsCut => _isCut != 0;

    public static Corridor From<TPortals>(NavMesh mesh, TPortals portals)
        where TPortals : struct, IPortals
    {
        Corridor corridor = default;
        for (int last = None; !corridor.IsCut && portals.TryNext(out int portal); last = portal)
        {
            if (corridor.Count == Capacity)
                corridor._isCut = 1;
            else if (corridor.Count++ == 0)
                corridor.First = portal;
            else if (portal == Next(mesh.Twin[last]))
                corridor._turns[(corridor.Count - 2) >> 6] |= 1UL << (corridor.Count - 2);
        }
        return corridor;
    }

    public readonly bool CanStartIn(int triangle) =>
        Count == 0 || (Count is > 0 and <= Capacity && First >= 0 && Triangle(First) == triangle);

    public readonly Cursor Portals(NavMesh mesh) => new(mesh.Twin, this);

    /// <summary>
    /// Follows the agent out of its triangle: on along the route, or off it with the way back put first.
    /// </summary>
    public void Cross(NavMesh mesh, int edge)
    {
        int entry = mesh.Twin[edge];
        if (Count > 0 && edge == First)
        {
            First = (_turns[0] & 1) != 0 ? Next(entry) : Previous(entry);
            for (int word = 0; word < Words; word++)
                _turns[word] = _turns[word] >> 1 | (word + 1 < Words ? _turns[word + 1] << 63 : 0);
            Count--;
            Strayed = (byte)Math.Max(Strayed - 1, 0);
            return;
        }
        ulong turn = Count > 0 && First == Next(edge) ? 1UL : 0;
        for (int word = Words - 1; word >= 0; word--)
            _turns[word] = _turns[word] << 1 | (word > 0 ? _turns[word - 1] >> 63 : turn);
        First = entry;
        Strayed = (byte)Math.Min(Strayed + 1, byte.MaxValue);
        if (Count == Capacity)
            _isCut = 1;
        else
            Count++;
    }

    /// <summary>
    /// Where each portal is among its triangle's edges comes from a table, as a branch would be a guess.
    /// </summary>
    internal struct Cursor(int[] twins, in Corridor corridor) : IPortals
    {
        private readonly Turns _turns = corridor._turns;
        private readonly int _count = corridor.Count;
        private int _given;
        private int _next = corridor.First;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryNext(out int portal)
        {
            portal = _next;
            int given = _given, entry;

            // A snapshot's turns are not checked, and could lead into a wall.
            if (given >= _count || (entry = twins[portal]) == None)
                return false;
            int side = (int)((uint)entry % 3), turn = (int)(_turns[given >> 6 & Words - 1] >> given) & 1;
            (_given, _next) = (given + 1, entry - side + (0b01_00_10_01 >> 2 * (side + 1 - turn) & 3));
            return true;
        }
    }

    [InlineArray(Words)]
    private struct Turns
    {
        private ulong _first;
    }
}
