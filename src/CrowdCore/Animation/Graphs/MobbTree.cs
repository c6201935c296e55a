using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// A position and a heading on the ground; or the way from one such to another, in the first's frame.
/// </summary>
internal readonly record struct Bearings(Double2 Point, double Heading, Double2 Facing)
{
    public static Bearings At(Double2 point, double heading) => new(point, heading, ReproducibleMath.UnitAt(heading));

    public Bearings Inverse => new Double2(Facing.X, -Facing.Y) is var back
        ? new(Point.TurnedBy(back) * -1, -Heading, back) : default;

    public Bearings Then(in Bearings way) => new(Place(way.Point), Heading + way.Heading, way.Facing.TurnedBy(Facing));

    public Double2 Place(Double2 local) => Point + local.TurnedBy(Facing);
}

/// <summary>
/// Sung's variants: boxes that stand upright in time, or lean with the motion, at the root and below it.
/// </summary>
internal enum MobbVariant
{
    Upright,
    Unrestricted,
    UprightOverUnrestricted,
    UnrestrictedOverUpright,
}

/// <summary>
/// A tree of motion oriented bounding boxes over a path with one sample a frame, after Sung, "Scalable, Controllable,
/// Efficient and Convincing Crowd Simulation". The radius is added in the test, so a tree serves any body.
/// </summary>
internal sealed class MobbTree
{
    public const int LeafSamples = 10;

    /// <summary>The length of a frame along the time axis, m.</summary>
    public const float Tick = 1 / 30f;

    private readonly MobbVariant _variant;

    /// <summary>With leaves of any size, for the root alone.</summary>
    public MobbTree(Float2[] path, MobbVariant variant = MobbVariant.Upright, int leafSamples = LeafSamples)
    {
        (Path, _variant, var boxes) = (path, variant, new List<Box>());
        Add(boxes, 0, path.Length - 1, leafSamples);
        Boxes = [.. boxes];
    }

    public Float2[] Path { get; }

    /// <summary>The root is first, and each box's earlier half follows it.</summary>
    public Box[] Boxes { get; }

    private void Add(List<Box> boxes, int first, int last, int leafSamples)
    {
        int index = boxes.Count;
        boxes.Add(Fit(first, last, _variant == MobbVariant.Unrestricted
            || _variant == (index == 0 ? MobbVariant.UnrestrictedOverUpright : MobbVariant.UprightOverUnrestricted)));
        if (last - first < leafSamples)
            return;
        Add(boxes, first, (first + last) / 2, leafSamples);
        boxes[index] = boxes[index] with { Later = boxes.Count };
        Add(boxes, (first + last) / 2 + 1, last, leafSamples);
    }

    private Box Fit(int first, int last, bool leans)
    {
        Double2 chord = (Double2)Path[last] - Path[first], way = chord.Length > 1e-6 ? chord.Unit() : new(1, 0);
        Double2 slope = leans && last > first ? new Double2(chord.Length, (last - first) * Tick).Unit() : new(1, 0);
        var box = new Box(first, last, 0, leans, (Float2)way, (Float2)slope, default, default);
        (Float3 along, Float3 across, Float3 through) = box.Axes(box.Way);
        (var least, var most) = (new Float3(1e9f, 1e9f, 1e9f).Lanes, new Float3(-1e9f, -1e9f, -1e9f).Lanes);
        for (int sample = first; sample <= last; sample++)
        {
            var point = new Float3(Path[sample], sample * Tick);
            var projected = new Float3(point.Dot(along), point.Dot(across), point.Dot(through)).Lanes;
            least = System.Runtime.Intrinsics.Vector128.Min(least, projected);
            most = System.Runtime.Intrinsics.Vector128.Max(most, projected);
        }
        var middle = new Float3((least + most) * 0.5f);
        return box with
        {
            Center = along * middle.X + across * middle.Y + through * middle.Z,
            HalfSize = new Float3((most - least) * 0.5f),
        };
    }

    /// <param name="First">Its first sample.</param>
    /// <param name="Last">Its last sample.</param>
    /// <param name="Later">The index of its later half, or zero for a leaf.</param>
    /// <param name="Leans">Whether it is unrestricted.</param>
    /// <param name="Way">From its first sample to its last, in plan.</param>
    /// <param name="Slope">The cosine and the sine by which its first axis rises in time.</param>
    /// <param name="Center">In x, y and time.</param>
    /// <param name="HalfSize">Along its axes.</param>
    internal readonly record struct Box(
        int First, int Last, int Later, bool Leans, Float2 Way, Float2 Slope, Float3 Center, Float3 HalfSize)
    {
        public (Float3 Along, Float3 Across, Float3 Through) Axes(Double2 way) =>
            (new(way * Slope.X, Slope.Y), new(way.Left), new(way * -Slope.Y, Slope.X));
    }
}

/// <summary>One test of two placed trees, which counts its work. The second is seen from the first.</summary>
/// <param name="first">Any tree.</param>
/// <param name="second">Any tree.</param>
/// <param name="placing">Of the second, in the frame of the first.</param>
/// <param name="delay">Frames by which the second starts later.</param>
/// <param name="reach">The sum of the radii, m.</param>
internal struct MobbTest(MobbTree first, MobbTree second, Bearings placing, int delay, float reach)
{
    // Covers the rounding of floats, m.
    private const float Margin = 1e-3f;

    public int FlatTests { get; private set; }
    public int SolidTests { get; private set; }
    public int SampleTests { get; private set; }

    public bool Hits() => Hits(0, 0);

    /// <summary>Compares the samples of some frames of the first's, one by one.</summary>
    public bool SamplesHit(int from, int to)
    {
        for (int frame = from; frame <= to; frame++)
        {
            SampleTests++;
            if ((placing.Place(second.Path[frame - delay]) - first.Path[frame]).LengthSquared < (double)reach * reach)
                return true;
        }
        return false;
    }

    private bool Hits(int ours, int theirs)
    {
        ref readonly MobbTree.Box a = ref first.Boxes[ours], b = ref second.Boxes[theirs];
        (int from, int to) = (Math.Max(a.First, b.First + delay), Math.Min(a.Last, b.Last + delay));
        if (from > to || (a.Leans || b.Leans ? AreApartInSpaceAndTime(a, b) : AreApartInPlan(a, b)))
            return false;
        if (a.Later == 0 || b.Later == 0)
            return SamplesHit(from, to);
        return Hits(ours + 1, theirs + 1) || Hits(ours + 1, b.Later) || Hits(a.Later, theirs + 1)
            || Hits(a.Later, b.Later);
    }

    /// <summary>By four separating axes.</summary>
    private bool AreApartInPlan(in MobbTree.Box a, in MobbTree.Box b)
    {
        FlatTests++;
        (Double2 ours, Double2 theirs) = (a.Way, ((Double2)b.Way).TurnedBy(placing.Facing));
        Double2 gap = placing.Place(b.Center.Planar) - a.Center.Planar;
        (double cosine, double sine, float room) =
            (Math.Abs(ours.Dot(theirs)), Math.Abs(ours.Cross(theirs)), reach + Margin);
        return Math.Abs(gap.Dot(ours)) > a.HalfSize.X + b.HalfSize.X * cosine + b.HalfSize.Y * sine + room
            || Math.Abs(gap.Cross(ours)) > a.HalfSize.Y + b.HalfSize.X * sine + b.HalfSize.Y * cosine + room
            || Math.Abs(gap.Dot(theirs)) > b.HalfSize.X + a.HalfSize.X * cosine + a.HalfSize.Y * sine + room
            || Math.Abs(gap.Cross(theirs)) > b.HalfSize.Y + a.HalfSize.X * sine + a.HalfSize.Y * cosine + room;
    }

    /// <summary>By fifteen. Along each, a disc reaches as far as the axis is level.</summary>
    private bool AreApartInSpaceAndTime(in MobbTree.Box a, in MobbTree.Box b)
    {
        SolidTests++;
        (Float3 a0, Float3 a1, Float3 a2) = a.Axes(a.Way);
        (Float3 b0, Float3 b1, Float3 b2) = b.Axes(((Double2)b.Way).TurnedBy(placing.Facing));
        Float3 gap = new Float3(placing.Place(b.Center.Planar), b.Center.Z + delay * MobbTree.Tick) - a.Center;
        ReadOnlySpan<Float3> edges = [a1, b1, a2, b2, a0, b0];
        for (int nth = 0; nth < 15; nth++)
        {
            Float3 axis = nth < 6 ? edges[nth] : edges[(nth - 6) / 3 * 2].Cross(edges[nth % 3 * 2 + 1]);
            float extent = Extent(a.HalfSize, a0, a1, a2, axis) + Extent(b.HalfSize, b0, b1, b2, axis);
            if (Math.Abs(gap.Dot(axis)) > extent + reach * float.Sqrt(axis.X * axis.X + axis.Y * axis.Y) + Margin)
                return true;
        }
        return false;

        static float Extent(Float3 half, Float3 x, Float3 y, Float3 z, Float3 axis) =>
            half.X * Math.Abs(x.Dot(axis)) + half.Y * Math.Abs(y.Dot(axis)) + half.Z * Math.Abs(z.Dot(axis));
    }
}
