using CrowdCore.Files;
using CrowdCore.Numerics;
using static CrowdCore.Files.TextScanner;

namespace CrowdCore.Animation;

/// <summary>Reads Biovision's format: a hierarchy of joints with channels, and a line of numbers a frame.</summary>
internal sealed class BvhReader
{
    public const string TipSuffix = "_end";

    // From fingertip to toe along the bones, of one who is 1.7 m tall; m.
    private const float UsualSpan = 2.3f;
    private const double Largest = 1e8;

    private static readonly string[] Channels =
        ["Xposition", "Yposition", "Zposition", "Xrotation", "Yrotation", "Zrotation"];

    private static readonly float[] Units = [1, 0.1f, 0.0254f, 0.01f, 0.001f];

    private readonly TextScanner _text;
    private readonly List<Joint> _joints = [];
    private readonly List<Float3> _offsets = [];
    private readonly List<int[]> _channels = [];

    private BvhReader(string text) => _text = OfRows(text, "{}");

    public static Clip Read(string text, BvhOptions options, string name)
    {
        Require.InRange(options.Unit, 0, 1000, "unit");
        Require.InRange((int)options.Up, 0, (int)UpAxis.Z, "up");
        var reader = new BvhReader(text);
        reader._text.SkipTitles(() => reader._text.Takes("HIERARCHY") && Is(reader._text.Peek(), "ROOT"));
        reader._text.Expect("HIERARCHY");
        reader._text.Expect("ROOT");
        reader.ReadJoint(-1);
        reader._text.Expect("MOTION");
        (List<JointTransform> transforms, double frameTime) = reader.ReadMotion(options);
        void Warn(string message) => options.Log?.Invoke(LogLevel.Warning, $"{name}: {message}");
        Joint[] joints = [.. reader._joints];
        float unit = options.Unit > 0 ? (float)options.Unit : GuessUnit(joints, transforms, Warn);
        var clip = new Clip(joints, [.. transforms.Select(
            given => given with { X = given.X * unit, Y = given.Y * unit, Z = given.Z * unit })], frameTime);
        if (clip.Stretch > 0.01f)
            Warn(FormattableString.Invariant($"bones move by up to {clip.Stretch:0.##} m; each keeps its mean offset"));
        return options.Up == UpAxis.Z || (options.Up == UpAxis.Auto && IsTallerAlongZ(clip.Frames)) ? clip
            : new Clip(joints, [.. clip.Transforms.ToArray().Select(given =>
                new JointTransform(given.Z, given.X, given.Y, given.Qz, given.Qx, given.Qy, given.Qw))], frameTime);
    }

    private static float GuessUnit(Joint[] joints, List<JointTransform> transforms, Action<string> warn)
    {
        // The hips may stand anywhere relative to a root that has no other child.
        bool IsBone(int joint) => joint > 1 || (joint == 1 && joints.Count(other => other.Parent == 0) > 1);
        float span = new Skeleton(
            joints, [.. joints.Select((_, joint) => IsBone(joint) ? Clip.PointOf(transforms[joint]) : default)]).Span();
        if (Array.Find(Units, unit => span * unit is > 1.3f and < 3.1f) is > 0 and var known)
            return known;
        float guess = span > 1e-6f ? UsualSpan / span : 1;
        warn(FormattableString.Invariant($"no usual unit gives a person's size, so it is taken as {guess:0.####} m"));
        return guess;
    }

    private static bool IsTallerAlongZ(Frames frames)
    {
        (float lead, var pose) = (0, new BodyPose(frames.Skeleton.Count));
        for (int frame = 0; frame < frames.Count; frame += frames.Count / 50 + 1)
        {
            Float3[] points = frames.Read(frame, pose).Resolve(frames.Skeleton).Points;
            lead += points.Max(point => point.Z) - points.Min(point => point.Z)
                - 1.2f * (points.Max(point => point.Y) - points.Min(point => point.Y));
        }
        return lead > 0;
    }

    private static Float3 Axis(int channel) =>
        (channel % 3) switch { 0 => Float3.Forward, 1 => Float3.Left, _ => Float3.Up };

    /// <summary>What follows a word and a colon, with or without spaces.</summary>
    private ReadOnlySpan<char> Labelled(string label)
    {
        ReadOnlySpan<char> word = _text.Word(label + ":");
        if (!word.StartsWith(label, StringComparison.OrdinalIgnoreCase))
            throw _text.Unexpected(word, label + ":");
        for (word = word[label.Length..].TrimStart(':'); word.IsEmpty;)
            word = _text.Word("a number").TrimStart(':');
        return word;
    }

    private float Bounded(string what) => _text.Number(what) is var value && Math.Abs(value) <= Largest
        ? (float)value : throw _text.Refusal(FormattableString.Invariant($"{what} is {value}, which is too large"));

    /// <summary>A name may hold spaces. It ends with its line, or at the opening brace.</summary>
    private string ReadName()
    {
        string name = string.Join(
            ' ', _text.Phrase().ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (name.Length > 190 || name.Any(char.IsControl))
            throw _text.Refusal("a joint's name must have at most 190 characters, and no control character");
        _text.Expect("{");
        return name;
    }

    private Float3 ReadOffset() => new(Bounded("an offset's x"), Bounded("an offset's y"), Bounded("an offset's z"));

    private int Add(string name, int parent, Float3 offset)
    {
        if (_joints.Count == Skeleton.MaxJoints)
            throw _text.Refusal($"there are more than {Skeleton.MaxJoints} joints and end sites");
        _joints.Add(new Joint(name == "" ? $"joint {_joints.Count}" : name, parent));
        _offsets.Add(offset);
        _channels.Add([]);
        return _joints.Count - 1;
    }

    private void ReadJoint(int parent)
    {
        string name = ReadName();
        _text.Expect("OFFSET");
        int joint = Add(name, parent, ReadOffset());
        for (ReadOnlySpan<char> word; (word = _text.Word($"the }} of \"{name}\"")) is not "}";)
        {
            if (Is(word, "CHANNELS") && _channels[joint] is [] && joint == _joints.Count - 1)
                _channels[joint] = ReadChannels();
            else if (Is(word, "JOINT"))
                ReadJoint(joint);
            else if (Is(word, "End"))
                ReadTip(joint);
            else
                throw _text.Unexpected(word, $"JOINT, End Site or the }} of \"{name}\"");
        }
    }

    private int[] ReadChannels()
    {
        int[] channels = new int[_text.Whole("the number of channels", 0, Channels.Length)];
        for (int nth = 0; nth < channels.Length; nth++)
        {
            string word = _text.Word("a channel").ToString();
            channels[nth] = Array.FindIndex(Channels, known => Is(word, known));
            if (channels[nth] < 0)
                throw _text.Unexpected(word, $"one of {string.Join(", ", Channels)}");
            if (channels[nth] < 3 && channels.AsSpan(0, nth).Contains(channels[nth]))
                throw _text.Refusal($"{word} is given twice");
        }
        return channels;
    }

    private void ReadTip(int parent)
    {
        ReadName();
        _text.Expect("OFFSET");
        if (ReadOffset() is { Length: > 0 } offset)
            Add(_joints[parent].Name[..Math.Min(_joints[parent].Name.Length, 190)] + TipSuffix, parent, offset);
        _text.Expect("}");
    }

    private (List<JointTransform> Transforms, double FrameTime) ReadMotion(BvhOptions options)
    {
        int frames = _text.Whole(Labelled("Frames"), "the number of frames", 1, Clip.MaxTransforms / _joints.Count);
        _text.Expect("Frame");
        double frameTime = _text.Number(Labelled("Time"), "the frame time");
        if (frameTime is not (>= 1e-4 and <= 10))
            throw _text.Refusal(FormattableString.Invariant($"the frame time is {frameTime}; it must be 0.0001 to 10"));
        if (_channels.TrueForAll(channels => channels is []))
            throw _text.Refusal("no joint has any channels");
        Require.InRange(options.FirstFrame, 0, frames - 1, "first_frame");
        Require.InRange(options.FrameCount, 0, frames - options.FirstFrame, "frame_count");
        var transforms = new List<JointTransform>();
        for (int frame = 0; frame < frames; frame++)
        {
            if (_text.IsAtEnd)
                throw _text.Refusal($"the file ends after {frame} of its {frames} frames");
            ReadFrame(transforms);
        }
        return !_text.IsAtEnd ? throw _text.Refusal($"there is more after the {frames} frames that it declares")
            : (transforms.GetRange(
                options.FirstFrame * _joints.Count,
                (options.FrameCount > 0 ? options.FrameCount : frames - options.FirstFrame) * _joints.Count),
                frameTime);
    }

    private void ReadFrame(List<JointTransform> transforms)
    {
        string Wanted() => $"the joints have {_channels.Sum(channels => channels.Length)} channels";
        for (int joint = 0, read = 0; joint < _joints.Count; joint++)
        {
            (Float3 point, Rotation turn) = (_offsets[joint], Rotation.None);
            foreach (int channel in _channels[joint])
            {
                if (_text.IsAtLineEnd)
                    throw _text.Refusal($"this frame has {read} numbers, but {Wanted()}");
                (float value, Float3 axis, read) = (Bounded("a channel's value"), Axis(channel), read + 1);
                if (channel < 3)
                    point = point - axis * point.Dot(axis) + axis * value;
                else
                    turn *= Rotation.About(axis, value % 360 * (float.Pi / 180));
            }
            var lanes = turn.Lanes;
            transforms.Add(new JointTransform(point.X, point.Y, point.Z, lanes[0], lanes[1], lanes[2], lanes[3]));
        }
        if (!_text.IsAtLineEnd)
            throw _text.Refusal($"this frame has too many numbers; {Wanted()}");
    }
}
