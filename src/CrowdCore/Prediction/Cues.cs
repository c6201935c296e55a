using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Steering;
using CrowdCore.Storage;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>Parts that can be left out, to measure what they contribute.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Companions = 1,
    Flow = 2,
    Encounters = 4,
    Others = Companions | Flow | Encounters,
}

/// <summary>A person's own axes. The model's vectors are ahead and to the left, in units of the pace, m/s.</summary>
internal readonly record struct Facing(Float2 Ahead, float Pace)
{
    public Double2 ToPlan(Double2 own) => own.TurnedBy(Ahead) * Pace;

    public Double2 ToOwn(Double2 plan) => new Double2(plan.Dot(Ahead), -plan.Cross(Ahead)) * (1.0 / Pace);
}

/// <summary>
/// What the fitted model is told about each person: their own motion, their companions, the flow ahead, and whom ORCA
/// would have them avoid. All of it is bounded, and none of it depends on the plan's origin or axes.
/// </summary>
internal sealed unsafe class Cues(NativeHeap heap)
{
    /// <summary>The first cues are this many vectors, whose second halves a mirror negates.</summary>
    public const int Vectors = 19;

    /// <summary>A multiple of 4, as fitting needs.</summary>
    public const int Count = 2 * Vectors + 22;

    // Two people with at least this affinity, for at least this many seconds, are of one group.
    private const float GroupAffinity = 0.45f, GroupAge = 0.79f;

    private const float PerKnot = (float)(1 / Motion.KnotSpacing);

    private readonly NativeList<Float2> _trails = new(heap);
    private readonly NativeList<Facing> _facings = new(heap);
    private readonly NativeList<int> _groups = new(heap);
    private int _people;

    public Parts Omitted { get; set; }

    public Facing FacingOf(int person) => _facings[person];

    /// <summary>The first person of the same group.</summary>
    public int GroupOf(int person)
    {
        while (_groups[person] != person)
            person = _groups[person] = _groups[_groups[person]];
        return person;
    }

    public void Reserve(int people)
    {
        _trails.Reserve(people * Motion.Knots);
        _facings.Reserve(people);
        _groups.Reserve(people);
    }

    /// <summary>Writes <see cref="Count"/> numbers for each person.</summary>
    public void Gather(ReadOnlySpan<Motion> motions, double now, Double2 origin, float* rows)
    {
        Reserve(_people = motions.Length);
        _facings.Resize(_people);
        _groups.Resize(_people);
        var manner = new Manner();
        for (int person = 0; person < _people; person++)
        {
            ref readonly Motion motion = ref motions[person];
            Double2 present = motion.Position - origin + motion.Stride * (now - motion.Time);
            for (int knot = 0; knot < Motion.Knots; knot++)
                _trails.Data[knot * _people + person] = (Float2)(present + motion.Past[knot]);

            // Somebody who has stopped still faces the way they came.
            Double2 ahead = (motion.Stride - (Double2)motion.Past[Motion.Knots - 1] * 0.02).Unit();
            ahead = ahead == default ? NearbyDirection(motions, motion.Position) : ahead;
            _facings[person] = new Facing(
                ahead == default ? new Float2(1, 0) : (Float2)ahead,
                (float)Math.Sqrt(motion.Stride.LengthSquared + 0.25));
            _groups[person] = person;
            manner.Add(motion);
        }
        for (int first = 0; first < _people; first += Lanes)
        {
            var around = new Surroundings();
            if (Omitted != Parts.Others)
                LookAround(motions, first, ref around);
            for (int person = first; person < Math.Min(first + Lanes, _people); person++)
                Describe(motions[person], _facings[person], manner, around, person - first, rows + person * Count);
        }
    }

    public static void Mirror(float* row, float* mirrored)
    {
        for (int cue = 0; cue < Count; cue++)
            mirrored[cue] = cue < 2 * Vectors && cue % 2 == 1 ? -row[cue] : row[cue];
    }

    /// <summary>For somebody not yet seen to move: that of whoever walks fastest and nearest, or zero.</summary>
    private static Double2 NearbyDirection(ReadOnlySpan<Motion> motions, Double2 place)
    {
        (Double2 best, double most) = (default, 0);
        foreach (ref readonly Motion other in motions)
        {
            double telling = other.Stride.LengthSquared / (1 + (other.Position - place).LengthSquared);
            (best, most) = telling > most ? (other.Stride, telling) : (best, most);
        }
        return best.Unit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Fading(Vector<float> power) => ReproducibleMath.Exp(-Min(power, Splat(20)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Squared(in Wide2 vector) => Wide2.Dot(vector, vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide2 Own(int first, int knot) => Load(_trails.Data + knot * _people + first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide2 Other(int person, int knot) => Wide2.Splat(_trails.Data[knot * _people + person]);

    /// <summary>One lane per onlooker, with the others taken in order.</summary>
    private void LookAround(ReadOnlySpan<Motion> motions, int first, ref Surroundings around)
    {
        Wide2 place = Own(first, 0), velocity = (place - Own(first, 1)) * PerKnot;
        Vector<int> people = Vector<int>.Indices + new Vector<int>(first), present = FirstLanes(_people - first);
        for (int other = 0; other < _people; other++)
        {
            Vector<int> isOther = Vector.AndNot(present, Vector.Equals(people, new Vector<int>(other)));

            // The velocity of a track that has only just begun is not known.
            Vector<float> known = Where(isOther, Splat((float)(1 / (1 + 4 * motions[other].VelocityVariance))));
            if ((Omitted & Parts.Flow) == 0)
                WatchFlow(other, place, velocity, known, ref around);
            if ((Omitted & Parts.Encounters) == 0)
                WatchEncounter(other, place, velocity, isOther, ref around);
            if ((Omitted & Parts.Companions) != 0)
                continue;
            Vector<float> affinity = WatchCompanion(other, first, velocity, known, ref around);
            for (uint lanes = Bits(Vector.GreaterThan(affinity, Splat(GroupAffinity)) & isOther); lanes != 0;
                lanes &= lanes - 1)
            {
                int person = first + BitOperations.TrailingZeroCount(lanes);
                (int a, int b) = (GroupOf(person), GroupOf(other));
                if (Math.Min(motions[person].Age, motions[other].Age) >= GroupAge)
                    _groups[Math.Max(a, b)] = Math.Min(a, b);
            }
        }
    }

    /// <summary>Returns the affinity: near one for two who have kept the same small distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> WatchCompanion(
        int other, int first, in Wide2 velocity, Vector<float> known, ref Surroundings around)
    {
        Wide2 now = Other(other, 0) - Own(first, 0), lately = Other(other, 3) - Own(first, 3);
        Wide2 earlier = Other(other, 7) - Own(first, 7), theirs = (Other(other, 0) - Other(other, 1)) * PerKnot;
        Vector<float> affinity = Fading(
            (Squared(now) + Squared(lately)) * 0.17f + Squared(now - lately) * 3 + Squared(now - earlier) * 0.6f);
        Vector<float> weight = affinity * known;
        around.Company += weight;
        around.CompanyVelocity += (theirs - velocity) * weight;
        around.CompanyOffset += now * weight;
        around.CompanyTurn += (theirs - (Other(other, 2) - Other(other, 3)) * PerKnot) * weight;
        return affinity;
    }

    /// <summary>How those who went much the same way moved where the onlooker is about to be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WatchFlow(int other, in Wide2 place, in Wide2 velocity, Vector<float> known, ref Surroundings around)
    {
        Wide2 near = place + velocity * 1.2f, far = place + velocity * 3.2f;
        for (int knot = 0; knot < Motion.Knots; knot += 3)
        {
            Wide2 there = Other(other, knot), change = (there - Other(other, knot + 1)) * PerKnot - velocity;
            Vector<float> unlike = Squared(change) * 2;
            Vector<float> nearWeight = Fading(Squared(there - near) * 0.5f + unlike) * known;
            Vector<float> farWeight = Fading(Squared(there - far) * 0.2f + unlike) * known;
            (around.Near, around.NearVelocity) = (around.Near + nearWeight, around.NearVelocity + change * nearWeight);
            (around.Far, around.FarVelocity) = (around.Far + farWeight, around.FarVelocity + change * farWeight);
        }

        // Those who were where the onlooker is, and walked alike, show what came next.
        Wide2 theirs = (Other(other, 0) - Other(other, 1)) * PerKnot;
        for (int knot = 3; knot < Motion.Knots; knot += 3)
        {
            Wide2 there = Other(other, knot), then = (there - Other(other, knot + 1)) * PerKnot;
            Vector<float> alike = Fading(Squared(there - place) * 0.5f + Squared(then - velocity) * 4) * known;
            (around.Precedent, around.Sequel) = (around.Precedent + alike, around.Sequel + (theirs - then) * alike);
        }

        // A street's direction shows in those who walk it either way.
        Wide2 walked = (Other(other, 0) - Other(other, 5)) * (PerKnot / 5);
        walked = Wide2.Select(Vector.LessThan(Wide2.Dot(walked, velocity), default), walked * -1, walked) - velocity;
        Vector<float> weight = Fading(Squared(Other(other, 0) - far) * 0.02f + Squared(walked) * 2) * known;
        (around.Street, around.StreetVelocity) = (around.Street + weight, around.StreetVelocity + walked * weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WatchEncounter(
        int other, in Wide2 place, in Wide2 velocity, Vector<int> isOther, ref Surroundings around)
    {
        // Personal space, m, and how far ahead people look, s.
        const float Reach = 0.7f, Horizon = 3.5f;
        Wide2 offset = Other(other, 0) - place, theirs = (Other(other, 0) - Other(other, 1)) * PerKnot;
        Vector<float> change = OrcaPlanes.Between(
            offset, velocity - theirs, Min(Splat(Reach), offset.Length * 0.9f), Splat(1 / Horizon), Splat(PerKnot),
            default, out Wide2 normal);
        change = Where(isOther, Max(change, default));
        (around.Conflict, around.Dodge) = (around.Conflict + change, around.Dodge + normal * change);
        Wide2 soon = offset + (theirs - velocity) * 1.2f;
        Vector<float> closeness = Where(isOther, Fading(Squared(soon) * 0.7f));
        (around.Crowding, around.Press) = (around.Crowding + closeness, around.Press + soon * closeness);
        around.Standing += Where(isOther, Fading(Squared(offset - velocity * 2) * 0.3f + Squared(theirs) * 8));
    }

    private static void Describe(
        in Motion motion, Facing facing, in Manner scene, in Surroundings around, int lane, float* row)
    {
        Span<Double2> strides = stackalloc Double2[Motion.Knots - 1];
        for (int knot = 0; knot < strides.Length; knot++)
            strides[knot] = ((Double2)motion.Past[knot] - motion.Past[knot + 1]) * PerKnot;
        var cues = new Row(row, facing, lane);
        foreach (Double2 stride in strides[1..])
            cues.Add(stride - strides[0], 0.4);

        // Again through a magnifying glass: a clean tracker shows the start of a turn in a few millimetres.
        cues.Add(strides[1] - strides[0], 0.04);
        cues.Add(strides[2] - strides[1], 0.04);
        cues.Add(strides[3] - strides[0], 0.08);
        cues.Add(motion.Velocity - strides[0], 0.1);
        cues.AddMean(around.CompanyVelocity, around.Company, 0.2);
        cues.AddMean(around.CompanyOffset, around.Company, 1);
        cues.AddMean(around.CompanyTurn, around.Company, 0.2);
        cues.AddMean(around.NearVelocity, around.Near, 0.3);
        cues.AddMean(around.FarVelocity, around.Far, 0.3);
        cues.AddMean(around.Sequel, around.Precedent, 0.3);
        cues.AddMean(around.StreetVelocity, around.Street, 0.3);
        cues.Add(Lane2.Get(around.Dodge, lane), 0.2);
        cues.AddMean(around.Press, around.Crowding, 0.6);

        double speed = strides[0].Length;
        cues.Add(speed, 0.15);
        cues.Add(speed * speed, 1.5);
        cues.Add(((Double2)motion.Past[Motion.Knots - 1]).Length / Motion.Memory, 0.4);
        cues.Add(strides[^1].Length, 0.4);
        cues.Add(motion.Noise, 0.015);
        cues.Add(motion.SceneNoise, 0.015);
        cues.Add(motion.VelocityVariance, 0.1);
        cues.Add(Motion.Memory - motion.Age, 2);
        cues.Add(motion.Age, 0.3);
        cues.Add(At(around.Company, lane), 0.7);
        cues.Add(At(around.Near, lane), 1);
        cues.Add(At(around.Far, lane), 1);
        cues.Add(At(around.Precedent, lane), 1);
        cues.Add(At(around.Street, lane), 2);
        cues.Add(At(around.Conflict, lane), 0.2);
        cues.Add(At(around.Crowding, lane), 1);
        cues.Add(At(around.Standing, lane), 1);
        var own = new Manner();
        own.Add(motion);
        cues.Add(own.Swerving, 0.12);
        cues.Add(own.Surging, 0.12);
        cues.Add(scene.Swerving, 0.12);
        cues.Add(scene.Surging, 0.12);
        row[Count - 1] = 1;
    }

    /// <summary>
    /// How much those who walk have turned and changed speed of late, as shares of their speed. A square where people
    /// stroll is harder to foresee than a pavement, and this tells the two apart.
    /// </summary>
    private struct Manner
    {
        // As if this many walkers had been seen to change by this share.
        private const double PriorWeight = 0.3, Usual = 0.12;

        private double _weight, _swerving, _surging;

        public readonly double Swerving => (_swerving + PriorWeight * Usual) / (_weight + PriorWeight);

        public readonly double Surging => (_surging + PriorWeight * Usual) / (_weight + PriorWeight);

        public void Add(in Motion motion)
        {
            Double2 late = (Double2)motion.Past[0] - motion.Past[3], early = (Double2)motion.Past[4] - motion.Past[7];
            double length = (late + early).Length / 2, known = motion.Age / Motion.Memory;
            double weight = known * known * length / (length * length + 0.2);
            Double2 ahead = (late + early).Unit();
            _weight += weight * length;
            _swerving += weight * Math.Abs(ahead.Cross(late - early));
            _surging += weight * Math.Abs(ahead.Dot(late - early));
        }
    }

    /// <summary>Sums of weights, each with the weighted sums that go with it.</summary>
    private struct Surroundings
    {
        public Vector<float> Company, Near, Far, Precedent, Street, Conflict, Crowding, Standing;
        public Wide2 CompanyVelocity, CompanyOffset, CompanyTurn, NearVelocity, FarVelocity, StreetVelocity;
        public Wide2 Sequel, Dodge, Press;
    }

    /// <summary>Squeezes each value into a bounded range, half-way at its usual size.</summary>
    private struct Row(float* next, Facing facing, int lane)
    {
        public void Add(double value, double usual) => *next++ = (float)(3 * value / (value + usual) - 1.5);

        public void Add(Double2 vector, double usual)
        {
            Double2 own = facing.ToOwn(vector);
            *next++ = (float)(3 * own.X / (Math.Abs(own.X) + usual));
            *next++ = (float)(3 * own.Y / (Math.Abs(own.Y) + usual));
        }

        public void AddMean(in Wide2 sum, in Vector<float> weight, double usual) =>
            Add((Double2)Lane2.Get(sum, lane) * (1 / (At(weight, lane) + 0.3)), usual);
    }
}
