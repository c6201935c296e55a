using System.Text.Json;
using CrowdCore.Animation;
using CrowdCore.Simulation;
using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>
/// Keeps the joints of the first few animated agents, often enough to show a walk, until a page is full.
/// </summary>
internal sealed class FigureCapture(Engine engine)
{
    private const int MostFigures = 40;

    // A joint takes some four bytes, so these take about a quarter of a page.
    private const int PageBytesPerJoint = 16;
    private const double Interval = 0.07;

    private readonly NativeList<Sample> _samples = new(engine.Heap);
    private readonly NativeList<(int X, int Y, int Z)> _joints = new(engine.Heap);
    private readonly List<Skeleton> _skeletons = [];
    private JointTransform[]? _pose;
    private long _mostJoints;

    private long StepsPerSample => engine.Clock.StepsIn(Interval);

    private bool IsFull => _joints.Count > _mostJoints;

    public void Start(long pageBytes)
    {
        _mostJoints = pageBytes / PageBytesPerJoint;
        _skeletons.Clear();
        Forget(0);
    }

    /// <summary>Drops what was kept from a step on.</summary>
    public void Forget(long step)
    {
        while (_samples.Count > 0 && _samples[_samples.Count - 1].Step >= step)
            _joints.Resize(_samples.Pop().FirstJoint);
    }

    public void Watch()
    {
        if (!(engine.Animation.HasGaits || engine.Animation.HasClips) || engine.Clock.Step % StepsPerSample != 0
            || IsFull)
            return;

        // By their handles' slots, which stay as rows move.
        Span<(int Slot, int Row)> first = stackalloc (int, int)[MostFigures + 1];
        int count = 0;
        for (int row = 0; row < engine.Table.Count; row++)
        {
            if (engine.Animation.SkeletonOf(row) is null || engine.Bodies.IsAway(row)
                || engine.Bodies.Control.HasFallen(row))
                continue;
            (int slot, int at) = (Handle.Slot(engine.Table.Handles[row]), count);
            for (; at > 0 && first[at - 1].Slot > slot; at--)
                first[at] = first[at - 1];
            (first[at], count) = ((slot, row), Math.Min(count + 1, MostFigures));
        }
        foreach ((_, int row) in first[..count])
            Keep(row);
    }

    /// <summary>Each run of one agent: its joints' parents, its times, and as varints, each joint's change.</summary>
    public void Write(Utf8JsonWriter json)
    {
        if (IsFull)
            json.WriteNumber("figuresEnd", _samples.Span[^1].Step * engine.Clock.TimeStep);
        json.WriteStartArray("figures");
        foreach (List<Sample> run in Runs())
        {
            Skeleton skeleton = _skeletons[run[0].Skeleton];
            (byte[] bytes, int length) = (new byte[3 * Varint.MostBytes * run.Count * skeleton.Count], 0);
            json.WriteStartObject();
            json.WriteNumber("start", run[0].Step * engine.Clock.TimeStep);
            json.WriteNumber("interval", StepsPerSample * engine.Clock.TimeStep);
            json.WriteStartArray("parents");
            Array.ForEach(skeleton.Parents, json.WriteNumberValue);
            json.WriteEndArray();
            for (int nth = 0; nth < run.Count * skeleton.Count; nth++)
            {
                (int sample, int joint) = Math.DivRem(nth, skeleton.Count);
                (var now, var before) =
                    (_joints[run[sample].FirstJoint + joint],
                        sample == 0 ? default : _joints[run[sample - 1].FirstJoint + joint]);
                foreach (int change in (ReadOnlySpan<int>)[now.X - before.X, now.Y - before.Y, now.Z - before.Z])
                    Varint.Write(bytes, ref length, Varint.Zigzag(change));
            }
            json.WriteBase64String("joints", bytes.AsSpan(0, length));
            json.WriteCentimetres("floors", run.Select(sample => (double)sample.Elevation));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private List<List<Sample>> Runs()
    {
        (var runs, var open) = (new List<List<Sample>>(), new Dictionary<ulong, List<Sample>>());
        foreach (Sample sample in _samples.Span)
        {
            if (!open.TryGetValue(sample.Agent, out List<Sample>? run) || run[^1].Skeleton != sample.Skeleton
                || run[^1].Step + StepsPerSample != sample.Step)
                runs.Add(run = open[sample.Agent] = []);
            run.Add(sample);
        }
        return runs;
    }

    private void Keep(int row)
    {
        Skeleton skeleton = engine.Animation.SkeletonOf(row)!;
        if (!_skeletons.Contains(skeleton))
            _skeletons.Add(skeleton);
        engine.Poser.Read(
            [row], 1, PoseSpace.Agent, _pose ??= new JointTransform[Skeleton.MaxJoints], Skeleton.MaxJoints, default);
        _samples.Add(new Sample(
            engine.Clock.Step, engine.Table.Handles[row], _skeletons.IndexOf(skeleton), _joints.Count,
            engine.Bodies.Elevation[row]));
        foreach (JointTransform joint in _pose.AsSpan(0, skeleton.Count))
        {
            _joints.Add((
                PageJson.Centimetres(engine.Bodies.Position[row].X + joint.X),
                PageJson.Centimetres(engine.Bodies.Position[row].Y + joint.Y), PageJson.Centimetres(joint.Z)));
        }
    }

    private readonly record struct Sample(long Step, ulong Agent, int Skeleton, int FirstJoint, float Elevation);
}
