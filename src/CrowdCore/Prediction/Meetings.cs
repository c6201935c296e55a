using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Steering;
using CrowdCore.Storage;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>
/// ORCA's planes between people, for one step of a block of scenes. They are taken about the wished velocities, not
/// the last ones, so whoever is in nobody's way keeps to the fitted path exactly. Each pair is worked out once.
/// </summary>
internal sealed unsafe class Meetings(NativeHeap heap, float radius)
{
    /// <summary>Bodies that overlap part at no more than this, m/s.</summary>
    public const float Parting = 0.5f;

    /// <summary>For one person. Each lane may have other neighbours.</summary>
    public const int MaxPlanes = MaxNeighbors * MaxLanes;

    // A crush is cut off at so many.
    private const int MaxNeighbors = 12;

    // Seconds ahead that people avoid each other. The fitted paths have the earlier swerves.
    private const float Horizon = 0.8f;

    // The gap that bodies keep; and how widely two must miss each other to need no plane, m.
    private const float Gap = 0.01f, Miss = 0.3f;

    // More than floats are off by, m.
    private const float Rounding = 0.01f;

    private readonly NativeList<Mover> _movers = new(heap);
    private readonly NativeList<Sweep> _sweeps = new(heap);
    private readonly NativeList<Meeting> _meetings = new(heap);
    private readonly NativeList<int> _counts = new(heap), _lists = new(heap), _candidates = new(heap);
    private readonly NativeList<Vector<int>> _lanes = new(heap);
    private readonly NativeList<float> _minX = new(heap), _minY = new(heap), _maxX = new(heap), _maxY = new(heap);
    private int _count;

    private float Notice => 2 * radius + Gap + Miss;

    public void Reserve(int people)
    {
        _movers.Reserve(people);
        _sweeps.Reserve(people);
        _minX.Reserve(people);
        _minY.Reserve(people);
        _maxX.Reserve(people);
        _maxY.Reserve(people);
        _counts.Reserve(people);
        _candidates.Reserve(people);
        _lanes.Reserve(people);
        _lists.Reserve(people * MaxPlanes);
        _meetings.Reserve(people * Math.Min(people, MaxNeighbors * Lanes) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(int person, in Wide2 place, in Wide2 wish, Vector<float> speed)
    {
        ref Mover mover = ref _movers.Data[person];
        (mover.Place, mover.Wish, mover.Speed, mover.Room) = (place, wish, speed, new Vector<int>(MaxNeighbors));
        ref Sweep sweep = ref _sweeps.Data[person];
        (sweep.Center, sweep.Reach) = (place + wish * (Horizon / 2), speed * (Horizon / 2) + Splat(Notice / 2));
        var corner = new Wide2(sweep.Reach + Splat(Rounding), sweep.Reach + Splat(Rounding));
        (_minX.Data[person], _minY.Data[person], _maxX.Data[person], _maxY.Data[person]) =
            Extent.Of(sweep.Center - corner, sweep.Center + corner);
        _counts.Data[person] = 0;
    }

    public void Find(int people, int lanes, float span)
    {
        _count = 0;
        Vector<int> used = FirstLanes(lanes);
        for (int person = 0; radius > 0 && person < people; person++)
        {
            int count = Closing(person, Overlapping(person, people), used);
            for (int nth = 0; nth < count; nth++)
                Meet(person, _candidates.Data[nth], _lanes.Data[nth], span);
        }
    }

    /// <summary>Writes a person's planes in the order of the others, and returns their number.</summary>
    public int PlanesOf(int person, HalfPlanes* planes)
    {
        ref Mover mover = ref _movers.Data[person];
        for (int nth = 0; nth < _counts.Data[person]; nth++)
        {
            // Twice the meeting's index, plus one for its second person. That spares a branch.
            int entry = _lists.Data[person * MaxPlanes + nth];
            ref Meeting meeting = ref _meetings.Data[entry >> 1];
            Wide2 normal = meeting.Normal * (1 - 2 * (entry & 1));

            // Those who walk go round those who stand.
            Vector<float> change = meeting.ChangePerSpeed * (mover.Speed + Splat(0.1f));
            planes[nth].Set(meeting.Lanes, normal, Wide2.Dot(normal, mover.Wish) + change);
        }
        return _counts.Data[person];
    }

    /// <summary>Lists the later people whose sweeps touch this one's in any lane.</summary>
    private int Overlapping(int person, int people)
    {
        Sweep* sweeps = _sweeps.Data;
        int* candidates = _candidates.Data;
        (Wide2 center, Vector<float> reach, int count) =
            (sweeps[person].Center, sweeps[person].Reach + Splat(Rounding), 0);
        for (int first = person + 1; first < people; first += 64)
        {
            for (ulong left = ExtentsTouching(person, first, Math.Min(people - first, 64)); left != 0; left &= left - 1)
            {
                int other = first + BitOperations.TrailingZeroCount(left);
                Wide2 offset = sweeps[other].Center - center;
                Vector<float> range = sweeps[other].Reach + reach;
                candidates[count] = other;
                count += Any(Vector.LessThan(Wide2.Dot(offset, offset), range * range)) ? 1 : 0;
            }
        }
        return count;
    }

    /// <summary>A bit for each of up to 64 people whose sweeps, all lanes together, come near this one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ExtentsTouching(int person, int first, int count)
    {
        float* minX = _minX.Data, minY = _minY.Data, maxX = _maxX.Data, maxY = _maxY.Data;
        ulong touching = 0;
        for (int at = first; at < first + count; at += Lanes)
        {
            touching |= (ulong)Bits(
                Vector.LessThanOrEqual(Vector.Load(minX + at), Splat(maxX[person]))
                & Vector.LessThanOrEqual(Vector.Load(minY + at), Splat(maxY[person]))
                & Vector.GreaterThanOrEqual(Vector.Load(maxX + at), Splat(minX[person]))
                & Vector.GreaterThanOrEqual(Vector.Load(maxY + at), Splat(minY[person]))) << (at - first);
        }
        return touching & (ulong.MaxValue >> (64 - count));
    }

    /// <summary>Keeps those who would pass close by, and notes in which lanes.</summary>
    private int Closing(int person, int candidates, Vector<int> used)
    {
        Mover* movers = _movers.Data;
        int* others = _candidates.Data;
        Vector<int>* lanes = _lanes.Data;
        (Vector<float> limit, int count) = (Splat(Notice * Notice), 0);
        for (int nth = 0; nth < candidates; nth++)
        {
            int other = others[count] = others[nth];
            Wide2 offset = movers[other].Place - movers[person].Place;
            Wide2 closing = movers[person].Wish - movers[other].Wish;
            Vector<float> soonest = Wide2.Dot(offset, closing) / Max(Wide2.Dot(closing, closing), Splat(1e-6f));
            Wide2 nearest = offset - closing * Min(Max(soonest, default), Splat(Horizon));
            Vector<int> isClose = lanes[count] = Vector.LessThan(Wide2.Dot(nearest, nearest), limit) & used;
            count += Any(isClose) ? 1 : 0;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Meet(int first, int second, Vector<int> lanes, float span)
    {
        ref Mover a = ref _movers.Data[first], b = ref _movers.Data[second];
        Wide2 offset = b.Place - a.Place, closing = a.Wish - b.Wish;
        Vector<int> matters = lanes & Vector.GreaterThan(Vector.Min(a.Room, b.Room), default);
        if (!Any(matters))
            return;
        int at = _count++;
        ref Meeting meeting = ref _meetings.Data[at];
        Vector<float> change = OrcaPlanes.Between(
            offset, closing, Min(Splat(2 * radius + Gap), offset.Length + Splat(Parting * span)), Splat(1 / Horizon),
            Splat(1 / span), -Vector<float>.One, out meeting.Normal);
        (meeting.ChangePerSpeed, meeting.Lanes) = (change / (a.Speed + b.Speed + Splat(0.2f)), matters);
        (a.Room, b.Room) = (a.Room + matters, b.Room + matters);
        _lists.Data[first * MaxPlanes + _counts.Data[first]++] = 2 * at;
        _lists.Data[second * MaxPlanes + _counts.Data[second]++] = 2 * at + 1;
    }

    private struct Mover
    {
        public Wide2 Place, Wish;
        public Vector<float> Speed;
        public Vector<int> Room;
    }

    /// <summary>A disc round all that a person comes near within the horizon.</summary>
    private struct Sweep
    {
        public Wide2 Center;
        public Vector<float> Reach;
    }

    /// <summary>The normal is the first person's.</summary>
    private struct Meeting
    {
        public Wide2 Normal;
        public Vector<float> ChangePerSpeed;
        public Vector<int> Lanes;
    }
}
