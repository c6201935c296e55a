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

    public Wide2 Start, Moved, Velocity;

    /// <summary>The direction that it wants to go in, or zero.</summary>
    public Wide2 Wish;

    /// <summary>How fast it is walking, pushes apart, m/s.</summary>
    public Vector<float> Gait;

    /// <summary>How long people who cross its way have held it up, or those whom it stands behind, s.</summary>
    public Vector<float> Baulked;

    /// <summary>The speed that it would wish for if no filter held it back, m/s.</summary>
    public Vector<float> Urge;
    public Vector<float> WishedSpeed, MaxSpeed, Radius, Clearance;

    /// <summary>The first slots, which hold all whom it may touch before it looks again.</summary>
    public Vector<int> NearCount;

    /// <summary>Over the parts so far: the overlaps with others as vectors, and their depths, m.</summary>
    public Wide2 Push;
    public Vector<float> Squeeze;

    /// <summary>Ranks. A lane with no neighbour in a slot has its own rank there.</summary>
    public Vector<int>* Neighbors;
    public WideWall* Walls;
    public int NeighborCount, WallCount;

    public readonly Wide2 Position { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Start + Moved; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<int> IsNear(int slot) => Vector.GreaterThan(NearCount, new Vector<int>(slot));

    /// <summary>Keeps what a kernel found for its own lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Vector<int> lanes, in Wide2 velocity, in Wide2 push, Vector<float> squeeze)
    {
        // Adding zero ends negative zeros, which other lanes' walls and neighbours could otherwise decide.
        Velocity = Wide2.Select(lanes, velocity + default(Wide2), Velocity);
        Push = Wide2.Select(lanes, Push + push, Push);
        Squeeze += Wide.Where(lanes, squeeze);
    }

    /// <summary>Cuts a velocity so that it leads no nearer a wall than a distance, or than it is already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide2 KeptOffWalls(Wide2 velocity, Vector<float> least, float seconds)
    {
        // In a corner, sliding along one wall may lead into another.
        const int Rounds = 3;
        for (int round = 0; round < Rounds; round++)
        {
            Vector<int> slid = default;
            for (WideWall* wall = Walls; wall < Walls + WallCount; wall++)
            {
                Vector<float> excess = Wide.Min(least - wall->Distance, default) * (1 / seconds)
                    - Wide2.Dot(velocity, wall->Normal);
                Vector<int> slides = Vector.GreaterThan(excess, Wide.Splat(3e-5f));
                velocity = Wide2.Select(slides, velocity + wall->Normal * excess, velocity);
                slid |= slides;
            }
            if (!Wide.Any(slid))
                break;
        }
        return velocity;
    }

    /// <summary>
    /// The way out of a slot's neighbour. Two at one point part in a direction that their ranks choose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide2 Away(in Neighbor other, int slot)
    {
        Wide2 away = other.Offset * (Wide.Splat(-1) / Wide.Max(other.Distance, Wide.Splat(1e-6f)));
        Vector<int> coincides = other.Exists & Vector.LessThan(other.Distance, Wide.Splat(1e-6f));
        if (!Wide.Any(coincides))
            return away;
        Vector<int> lead = Neighbors[slot] - Ranks, spin = ((Neighbors[slot] + Ranks) * 5) & new Vector<int>(7);
        Wide2 apart = new(Vector<float>.One, Vector.ConvertToSingle(spin) - Wide.Splat(3.5f));
        return Wide2.Select(coincides, (apart * Vector.ConvertToSingle(lead)).Unit(), away);
    }
}

/// <summary>The parts of a step that share one look at the neighbours.</summary>
/// <param name="Seconds">How long they last.</param>
/// <param name="Lead">From the start of the first to the start of the last, s.</param>
internal readonly record struct Glance(float Seconds, float Lead);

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
