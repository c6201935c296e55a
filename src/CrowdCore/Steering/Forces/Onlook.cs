using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Steering.Forces;

/// <summary>One neighbour per lane, as it stood at the start of a part of a step.</summary>
internal struct Neighbor
{
    public Vector<int> Exists;

    /// <summary>From the agent to it.</summary>
    public Wide2 Offset;

    public Wide2 Velocity, Wish;
    public Vector<float> Gait, Baulked;

    /// <summary>Between the centres: now, and if the bodies touched.</summary>
    public Vector<float> Distance, Reach;

    public readonly Vector<float> Gap => Distance - Reach;
}

/// <summary>What every agent shows the others, by rank: position and velocity, and wish, gait and radius.</summary>
internal readonly unsafe struct Onlook(Float4* motion, Float4* bearing)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Neighbor Of(in Batch batch, int slot)
    {
        Vector<int>* ranks = batch.Neighbors + slot;
        Wide.Gather(motion, (int*)ranks, out Wide2 position, out Wide2 velocity);
        Wide.Gather(bearing, (int*)ranks, out Wide2 wish, out Wide2 rest);
        Wide2 offset = position - batch.Position;
        return new Neighbor
        {
            Exists = ~Vector.Equals(*ranks, batch.Ranks),
            Offset = offset,
            Velocity = velocity,
            Wish = wish,
            Gait = Wide.Max(rest.X, default),
            Baulked = Wide.Max(-rest.X, default),
            Distance = offset.Length,
            Reach = batch.Radius + rest.Y,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShowMotion(int firstRank, in Batch batch) =>
        Wide.Store(motion + firstRank, batch.Position, batch.Velocity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShowBearing(int firstRank, in Batch batch)
    {
        // One who is baulked makes no headway, so one number can hold either.
        Vector<float> gait = Vector.ConditionalSelect(
            Vector.GreaterThan(batch.Baulked, default), -batch.Baulked, batch.Gait);
        Wide.Store(bearing + firstRank, batch.Wish, new Wide2(gait, batch.Radius));
    }
}
