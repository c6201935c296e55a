using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering.Filters;

/// <summary>One worker's means of filling an <see cref="Outlook"/>.</summary>
internal sealed unsafe class Lookout(NativeHeap heap, BodyColumns bodies, StripIndex index)
{
    private readonly Passerby* _people = heap.Allocate<Passerby>(Outlook.MaxPeople);

    /// <summary>Finds the nearest wall on each hand of the lanes in a mask.</summary>
    public void SeeWalls(ref Outlook outlook, WallIndex walls, int* rows, Vector<int> mask)
    {
        (outlook.Left, outlook.Right) = (Flank.None, Flank.None);
        for (uint lanes = Bits(mask); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            Double2 position = bodies.Position[rows[lane]];
            foreach (int nth in walls.Nearby(position))
            {
                ref readonly Wall wall = ref walls.All[nth];
                Double2 away = position - position.NearestOn(wall.From, wall.To);
                if (away.LengthSquared < WallIndex.CellReach * WallIndex.CellReach && wall.Faces(position)
                    && wall.Concerns(position, bodies.Elevation[rows[lane]])
                    && (wall.Door < 0 || walls.IsClosed(wall.Door)))
                    Note(ref outlook, lane, wall, position, away);
            }
        }
    }

    /// <summary>Lists the strangers in sight, and returns the density of all who are near, 1/m².</summary>
    [SkipLocalsInit]
    public Vector<float> SeePeople(
        ref Outlook outlook, NeighborSearch search, int offset, int lanes, Float4* wishes, int* rows, NavMesh? mesh)
    {
        Vector<float> count = default, farthest = default;
        outlook.People = _people;
        Float4* motion = index.Motion.Data;
        for (int nth = 0; nth < outlook.Count; nth++)
        {
            Vector<int> others = search.Neighbors(nth, offset);
            Vector<int> exists = GreaterThan(others, new Vector<int>(NeighborSearch.NoNeighbor)) & FirstLanes(lanes);
            (_people[nth].Exists, _people[nth].Ranks) = (exists, others & exists);
        }
        for (int nth = 0; nth < outlook.Count; nth++)
        {
            ref Passerby other = ref _people[nth];
            Gather(motion, (int*)&_people[nth].Ranks, out Wide2 position, out other.Velocity);
            Gather(wishes, (int*)&_people[nth].Ranks, out other.Wish, out Wide2 rest);
            other.Offset = position - outlook.Position;
            count += Where(other.Exists, Vector<float>.One);
            farthest = Wide2.Dot(other.Offset, other.Offset);
            // Companions walk closer than strangers.
            other.Exists &= Vector.Equals(outlook.Party, default) | ~Vector.Equals(
                outlook.Party, rest.Y.As<float, int>());
            if (outlook.HasWalls)
                DropUnseen(outlook, ref other, rows, mesh!);
        }

        // The disc out to the tenth holds nine, half of the tenth, and the agent itself.
        Vector<int> isFull = Vector.Equals(count, Splat(Outlook.MaxPeople));
        Vector<float> range = Any(~isFull) ? Gather(bodies.NeighborDistance.Data, rows) : default;
        return Wide.Min(
            ConditionalSelect(isFull, Splat(Outlook.MaxPeople + 0.5f), count)
                / Wide.Max(ConditionalSelect(isFull, farthest, range * range) * float.Pi, Splat(1e-6f)),
            Splat(100));
    }

    private static void Note(ref Outlook outlook, int lane, in Wall wall, Double2 position, Double2 away)
    {
        var direction = new Double2(At(outlook.Direction.X, lane), At(outlook.Direction.Y, lane));
        ref Flank flank = ref direction.Cross(away) < 0 ? ref outlook.Left : ref outlook.Right;
        Double2 probe = position + direction * DensityFilter.Probe, nearest = probe.NearestOn(wall.From, wall.To);
        if (direction.Dot(nearest - position) >= 0)
            Lane(ref flank.ProbeDistance, lane) = Math.Min(
                At(flank.ProbeDistance, lane), (float)(probe - nearest).Length);
        if ((float)away.Length < At(flank.Distance, lane))
        {
            Float2 normal = (Float2)away.Unit();
            Lane(ref flank.Distance, lane) = (float)away.Length;
            Lane(ref Unsafe.AsRef(in flank.Normal.X), lane) = normal.X;
            Lane(ref Unsafe.AsRef(in flank.Normal.Y), lane) = normal.Y;
        }
        outlook.HasWalls = true;
    }

    /// <summary>Only somebody beyond the line of a near wall is worth a walk through the mesh.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DropUnseen(in Outlook outlook, ref Passerby other, int* rows, NavMesh mesh)
    {
        Vector<int> doubtful = other.Exists
            & (LessThan(Wide2.Dot(other.Offset, outlook.Left.Normal), -outlook.Left.Distance)
                | LessThan(Wide2.Dot(other.Offset, outlook.Right.Normal), -outlook.Right.Distance));
        for (uint lanes = Bits(doubtful); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            if (!mesh.Sees(bodies.PlaceOf(rows[lane]), bodies.PlaceOf(index.Row[At(other.Ranks, lane)])))
                Lane(ref other.Exists, lane) = 0;
        }
    }
}
