using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>One worker's means of listing the walls and the people that a batch perceives during a step.</summary>
internal sealed unsafe class Surroundings(BodyColumns bodies, StripIndex index, Clock clock)
{
    public const int MaxWalls = 6;

    /// <summary>The gap within which a wall is noticed, m.</summary>
    public const float WallSight = 0.55f;

    private WallPlanes _near;

    /// <summary>Returns how far each lane can see in any direction, at least.</summary>
    public Vector<float> ListWalls(ref Batch batch, WallIndex walls)
    {
        Vector<float> open = Wide.Splat(float.MaxValue);
        for (uint lanes = Wide.Bits(batch.IsHidac | batch.IsSocialForce); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes), row = Wide.Lane(ref batch.Rows, lane);
            Double2 position = bodies.Position[row];
            float range = Wide.Lane(ref batch.Clearance, lane)
                + Math.Max(WallSight, bodies.MaxSpeed[row] * clock.Delta + 0.1f);
            _near.FindWalls(walls, position, bodies.Elevation[row], range);
            Wide.Lane(ref open, lane) = _near.Count == 0 ? range : (float)_near.WallAt(0).Distance;
            for (int nth = 0; nth < Math.Min(_near.Count, MaxWalls); nth++)
            {
                if (nth == batch.WallCount)
                    batch.Walls[batch.WallCount++] = WideWall.None;

                // Only the stretch within range, because floats would lose the gap to a long wall.
                Wall wall = walls.All[_near.WallAt(nth).Index];
                Double2 stretch = (wall.To - wall.From).Unit() * (2 * range);
                Double2 from = (position - stretch).NearestOn(wall.From, wall.To);
                batch.Walls[nth].SetLane(
                    lane, from - position, (position + stretch).NearestOn(wall.From, wall.To) - from);
            }
        }
        return open;
    }

    public void ListNeighbors(ref Batch batch, NeighborSearch search, int offset, int neighbors)
    {
        (Vector<int> ranks, Vector<int> rows) = (batch.Ranks, batch.Rows);
        Vector<int> none = new(NeighborSearch.NoNeighbor), driven = batch.IsHidac | batch.IsSocialForce,
            listed = default;
        int count = index.Kinematic.Count == 0 ? 0
            : KinematicSearch.Find(bodies, index, (int*)&ranks, (int*)&rows, batch.Neighbors);
        for (int nth = 0; nth < neighbors; nth++)
            listed -= Vector.GreaterThan(batch.Neighbors[count++] = search.Neighbors(nth, offset), none);
        for (Vector<int>* slot = batch.Neighbors; slot < batch.Neighbors + count; slot++)
            *slot = Vector.ConditionalSelect(Vector.GreaterThan(*slot, none) & driven, *slot, ranks);
        batch.IsListFull = Vector.Equals(listed, Wide.Gather(bodies.MaxNeighbors.Data, (int*)&rows));
        batch.NeighborCount = count;
    }

    /// <summary>HiDAC's walkers are not repelled by those who lie on the floor.</summary>
    public void DropFallen(ref Batch batch)
    {
        for (Vector<int>* slot = batch.Neighbors; slot < batch.Neighbors + batch.NeighborCount; slot++)
        {
            Vector<int> rows = Wide.Gather(index.Row.Data, (int*)slot);
            Vector<int> lie = Vector.GreaterThan(Wide.Gather(bodies.Control.Fallen.Data, (int*)&rows), default);
            *slot = Vector.ConditionalSelect(lie & batch.IsHidac, batch.Ranks, *slot);
        }
    }

    /// <summary>Nobody reacts to somebody behind a wall, though they do through a doorway.</summary>
    public void DropUnseen(ref Batch batch, NavMesh mesh, Vector<float> open)
    {
        Vector<int> rows = batch.Rows, triangles = Wide.Gather(bodies.Triangle.Data, (int*)&rows);
        for (Vector<int>* slot = batch.Neighbors; slot < batch.Neighbors + batch.NeighborCount; slot++)
        {
            Vector<int> others = Wide.Gather(index.Row.Data, (int*)slot);
            Vector<int> theirs = Wide.Gather(bodies.Triangle.Data, (int*)&others);
            Wide.Gather(index.Motion.Data, (int*)slot, out Wide2 position, out _);
            Vector<int> doubtful = Vector.GreaterThan((position - batch.Start).Length, open)
                & Vector.GreaterThan(theirs, new Vector<int>(HalfEdge.None)) & ~Vector.Equals(theirs, triangles);
            for (uint lanes = Wide.Bits(doubtful); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                if (!mesh.Sees(bodies.PlaceOf(Wide.Lane(ref rows, lane)), bodies.PlaceOf(Wide.Lane(ref others, lane))))
                    Wide.Lane(ref *slot, lane) = Wide.Lane(ref batch.Ranks, lane);
            }
        }
    }
}
