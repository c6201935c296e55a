using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Steering.Forces;

/// <summary>A vector of agents with consecutive ranks: what both force models keep through a step's parts.</summary>
internal unsafe struct Batch
{
    /// <summary>Spare lanes repeat the last agent.</summary>
    public Vector<int> Ranks, Rows;

    /// <summary>The lanes that each model moves. Any others go on as they were.</summary>
    public Vector<int> IsHidac, IsSocialForce;

    /// <summary>Whether there may be more agents within range than are listed.</summary>
    public Vector<int> IsListFull;

    public Wide2 Start, Moved;

    /// <summary>The direction that it wants to go in, or zero.</summary>
    public Wide2 Wish;

    public Vector<float> WishedSpeed, MaxSpeed, Clearance;

    /// <summary>Over the parts so far: the overlaps with others as vectors, and their depths, m.</summary>
    public Wide2 Push;
    public Vector<float> Squeeze;

    /// <summary>Ranks. A lane with no neighbour in a slot has its own rank there.</summary>
    public Vector<int>* Neighbors;
    public WideWall* Walls;
    public int NeighborCount, WallCount, Lanes;

    /// <summary>Cuts a move so that it goes no nearer a wall than a distance, or than it is already.</summary>
    public readonly Wide2 KeptOffWalls(Wide2 move, Vector<float> least)
    {
        // In a corner, sliding along one wall may lead into another.
        const int Rounds = 3;
        for (int round = 0; round < Rounds; round++)
        {
            Vector<int> slid = default;
            for (WideWall* wall = Walls; wall < Walls + WallCount; wall++)
            {
                Vector<float> excess = Wide.Min(least - wall->Distance, default) - Wide2.Dot(move, wall->Normal);
                Vector<int> slides = Vector.GreaterThan(excess, Wide.Splat(1e-6f));
                move = Wide2.Select(slides, move + wall->Normal * excess, move);
                slid |= slides;
            }
            if (!Wide.Any(slid))
                break;
        }
        return move;
    }

    /// <summary>The way out of a neighbour at an offset. Two at one point part along x, by rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide2 Away(in Wide2 offset, Vector<int> others, out Vector<float> distance)
    {
        distance = offset.Length;
        Vector<float> hand = Vector.ConditionalSelect(Vector.LessThan(others, Ranks), Wide.Splat(1), Wide.Splat(-1));
        return Wide2.Select(
            Vector.GreaterThan(distance, Wide.Splat(1e-6f)), offset * (Wide.Splat(-1) / distance), new Wide2(hand, default));
    }
}

/// <summary>One wall per lane, relative to where its agent began the step.</summary>
internal struct WideWall
{
    /// <summary>A lane with no wall has one this far off, m.</summary>
    public const float Far = 1e4f;

    public Wide2 From, Along;

    /// <summary>From its nearest point to where the agent now is.</summary>
    public Wide2 Normal;
    public Vector<float> Distance;

    public static WideWall None => new() { From = new(Wide.Splat(Far), default), Along = new(default, Wide.Splat(1)) };

    public void SetLane(int lane, Double2 from, Double2 along)
    {
        Wide.Lane(ref Unsafe.AsRef(in From.X), lane) = (float)from.X;
        Wide.Lane(ref Unsafe.AsRef(in From.Y), lane) = (float)from.Y;
        Wide.Lane(ref Unsafe.AsRef(in Along.X), lane) = (float)along.X;
        Wide.Lane(ref Unsafe.AsRef(in Along.Y), lane) = (float)along.Y;
    }

    public void SeeFrom(in Wide2 moved)
    {
        Wide2 away = moved - From;
        away -= Along * Wide.Share(Wide2.Dot(away, Along) / Wide.Max(Wide2.Dot(Along, Along), Wide.Splat(1e-12f)));
        Distance = away.Length;
        Normal = Wide2.Select(Vector.GreaterThan(Distance, Wide.Splat(1e-3f)), away, Along.Left).Unit();
    }
}

/// <summary>What a vector of agents shows its neighbours at the start of a part of a step.</summary>
internal struct Showing
{
    public Wide2 Position, Velocity;

    /// <summary>Where it means to walk, or zero.</summary>
    public Wide2 Wish;

    /// <summary>And how fast.</summary>
    public Vector<float> Gait;

    public Vector<float> Radius;
}

/// <summary>Every agent's <see cref="Showing"/>, by rank.</summary>
internal readonly unsafe struct Onlook(Float4* motion, Float4* bearing)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Showing Of(Vector<int>* ranks)
    {
        Wide.Gather(motion, (int*)ranks, out Wide2 position, out Wide2 velocity);
        Wide.Gather(bearing, (int*)ranks, out Wide2 wish, out Wide2 rest);
        return new Showing { Position = position, Velocity = velocity, Wish = wish, Gait = rest.X, Radius = rest.Y };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(int firstRank, in Showing showing)
    {
        Wide.Store(motion + firstRank, showing.Position, showing.Velocity);
        Wide.Store(bearing + firstRank, showing.Wish, new Wide2(showing.Gait, showing.Radius));
    }
}
