using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Prediction;

/// <summary>One lane of a <see cref="Wide2"/>, in place.</summary>
internal static class Lane2
{
    [MethodImpl(AggressiveInlining)]
    public static Float2 Get(in Wide2 vector, int lane) => new(Wide.At(vector.X, lane), Wide.At(vector.Y, lane));

    [MethodImpl(AggressiveInlining)]
    public static Double2 GetDouble(in Wide2 vector, int lane) => new(Wide.At(vector.X, lane), Wide.At(vector.Y, lane));

    [MethodImpl(AggressiveInlining)]
    public static void Set(ref Wide2 vector, int lane, Float2 value)
    {
        Wide.Lane(ref Unsafe.AsRef(in vector.X), lane) = value.X;
        Wide.Lane(ref Unsafe.AsRef(in vector.Y), lane) = value.Y;
    }
}

/// <summary>
/// The steps that a host asks for, and the nodes at which the crowd is simulated. Nodes are as near 0.4 s apart as
/// lets either kind be a whole number of the other; the shorter of the two is a tick.
/// </summary>
internal readonly record struct Timeline(double TimeStep, int Steps)
{
    private const double LongestSpan = 0.4001;

    public int TicksPerStep { get; } = (int)Math.Ceiling(TimeStep / LongestSpan);

    public int TicksPerNode { get; } = Math.Max((int)(LongestSpan / TimeStep), 1);

    public int Ticks => Steps * TicksPerStep;

    public double Tick => TimeStep / TicksPerStep;

    /// <summary>Seconds between nodes.</summary>
    public double Span => Tick * TicksPerNode;

    /// <summary>Node 0 is the start.</summary>
    public int LastNode => (Ticks + TicksPerNode - 1) / TicksPerNode;

    /// <summary>The node at or after a tick, and how far back towards the one before it the tick lies.</summary>
    [MethodImpl(AggressiveInlining)]
    public (int Node, float Back) Locate(int tick)
    {
        if (TicksPerNode == 1)
            return (tick, 0);
        int node = (tick + TicksPerNode - 1) / TicksPerNode;
        return (node, (float)(node * TicksPerNode - tick) / TicksPerNode);
    }
}

/// <summary>
/// Everybody's paths. Path k of all people makes one possible scene, and each scene has a lane of its own, so people
/// meet each other without any gathering. A block is one vector of scenes.
/// </summary>
internal sealed unsafe class PathSet(NativeHeap heap)
{
    private readonly NativeList<Wide2> _points = new(heap);

    public int People { get; private set; }

    public int Paths { get; private set; }

    public Timeline Timeline { get; private set; }

    public int Blocks => BlocksFor(Paths);

    private int Nodes { get; set; }

    public Float2 this[int person, int path, int node]
    {
        [MethodImpl(AggressiveInlining)]
        get => Lane2.Get(At(BlockOf(path), node)[person], LaneOf(path));
        [MethodImpl(AggressiveInlining)]
        set => Lane2.Set(ref At(BlockOf(path), node)[person], LaneOf(path), value);
    }

    public static int BlocksFor(int paths) => (paths + Wide.Lanes - 1) / Wide.Lanes;

    public void Reserve(int people, int paths, Timeline timeline) =>
        _points.Reserve(people * BlocksFor(paths) * (timeline.LastNode + 1));

    public void Shape(int people, int paths, Timeline timeline)
    {
        Reserve(people, paths, timeline);
        (People, Paths, Timeline, Nodes) = (people, paths, timeline, timeline.LastNode + 1);
    }

    [MethodImpl(AggressiveInlining)]
    public Double2 PointOf(int person, int path, int node) =>
        Lane2.GetDouble(At(BlockOf(path), node)[person], LaneOf(path));

    /// <summary>One element per person.</summary>
    [MethodImpl(AggressiveInlining)]
    public Wide2* At(int block, int node) => _points.Data + (block * Nodes + node) * People;

    [MethodImpl(AggressiveInlining)]
    public Wide2 Between(int block, int person, (int Node, float Back) at) => at.Back == 0 ? At(block, at.Node)[person]
        : At(block, at.Node)[person] + (At(block, at.Node - 1)[person] - At(block, at.Node)[person]) * at.Back;

    [MethodImpl(AggressiveInlining)]
    public Double2 Between(int person, int path, int node, float back)
    {
        Double2 after = PointOf(person, path, node);
        return back == 0 ? after : after + (this[person, path, node - 1] - after) * back;
    }

    [MethodImpl(AggressiveInlining)]
    private static int BlockOf(int path) => (int)((uint)path / (uint)Wide.Lanes);

    [MethodImpl(AggressiveInlining)]
    private static int LaneOf(int path) => path & (Wide.Lanes - 1);
}
