using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A pose that clips share.</summary>
internal sealed class Node(string name, bool isRest, float speed)
{
    public string Name { get; } = name;

    /// <summary>Whether an agent can stay in it; and how fast the hips move through it, m/s.</summary>
    public bool IsRest { get; } = isRest;
    public float Speed { get; } = speed;

    /// <summary>Its place in the graph, from zero.</summary>
    public int Index { get; set; }

    /// <summary>Leaving and arriving. Neither holds <see cref="Still"/>.</summary>
    public Edge[] Out { get; set; } = [];
    public Edge[] In { get; set; } = [];

    /// <summary>The pose itself, for as long as is wanted.</summary>
    public Edge Still { get; set; } = null!;

    /// <summary>Whether clips that everybody may use leave it, so that steering can take over here.</summary>
    public bool IsBase { get; set; }

    /// <summary>A bit for each label that it can travel by.</summary>
    public uint Labels { get; set; }

    /// <summary>From the point beneath the hips, as it faces along x.</summary>
    public (Double2 Left, Double2 Right) Ankles { get; set; }
}

/// <summary>A clip from one shared pose to another, at 30 frames a second.</summary>
internal sealed class Edge
{
    public const int Rate = 30;

    private readonly float[] _headings;
    private readonly FootContacts[] _contacts;

    /// <summary>Poses are relative to the path and the headings, which begin at zero.</summary>
    public Edge(string name, int label, Node from, Node to, Frames poses, Float2[] path, float[] headings, Leg[] legs)
    {
        (Name, Label, From, To, Poses, _headings) = (name, label, from, to, poses, headings);
        (Tree, Way) = (new MobbTree(path), Bearings.At(path[^1], headings[^1]));
        Back = Way.Inverse;
        Reach = (float)path.Max(point => (point - Way.Point * 0.5).Length);
        TopSpeed = (float)path.Zip(path.Skip(1), (one, next) => ((Double2)next - one).Length).Max();
        _contacts = FindContacts(legs);
    }

    public string Name { get; }
    public int Label { get; }
    public Node From { get; }
    public Node To { get; }
    public Frames Poses { get; }
    public MobbTree Tree { get; }

    /// <summary>From 1.</summary>
    public int Number { get; set; }

    /// <summary>Its duration in frames.</summary>
    public int Length => _headings.Length - 1;

    /// <summary>From its start to its end, and the reverse.</summary>
    public Bearings Way { get; }
    public Bearings Back { get; }

    /// <summary>How far it strays from the middle of its two ends, m; and the most that it moves in a frame.</summary>
    public float Reach { get; }
    public float TopSpeed { get; }

    /// <summary>Its mean speed from end to end, m/s.</summary>
    public double Pace => Way.Point.Length * Rate / Length;

    /// <summary>The others between the same nodes, with the running sum of the odds of swapping to each.</summary>
    public Edge[] Parallels { get; set; } = [];
    public double[] SwapOdds { get; set; } = [];

    public bool IsIn(uint labels) => (labels >> Label & 1) != 0;

    public Double2 PointAt(double frame) => Math.Clamp((int)frame, 0, Length - 1) is var from && Tree.Path is var path
        ? path[from] + ((Double2)path[from + 1] - path[from]) * (frame - from) : default;

    public double HeadingAt(double frame) => Math.Clamp((int)frame, 0, Length - 1) is var from
        ? _headings[from] + (_headings[from + 1] - _headings[from]) * (frame - from) : 0;

    /// <summary>Those that hold for the whole of that frame.</summary>
    public FootContacts ContactsAt(double frame) => _contacts[Math.Clamp((int)frame, 0, Length - 1)];

    /// <summary>A joint touches the ground while it is slow, and near its lowest.</summary>
    private FootContacts[] FindContacts(Leg[] legs)
    {
        const float Slow = 0.25f / Rate, Low = 0.03f;
        Float3[][] points = [.. Enumerable.Range(0, Length + 1).Select(frame =>
        {
            BodyPose pose = Poses.Read(frame, new BodyPose(Poses.Skeleton.Count));
            pose.Place(Rotation.Yaw(_headings[frame]), new Float3(Tree.Path[frame]));
            return pose.Resolve(Poses.Skeleton).Points;
        })];
        var contacts = new FootContacts[Length];
        for (int part = 0; part < 4; part++)
        {
            int joint = part % 2 == 0 ? legs[part / 2].Ankle : legs[part / 2].Toe;
            float lowest = points.Min(pose => pose[joint].Z);
            for (int frame = 0; frame < Length; frame++)
            {
                if ((points[frame + 1][joint] - points[frame][joint]).Length < Slow
                    && points[frame][joint].Z < lowest + Low)
                    contacts[frame] |= (FootContacts)(1 << part);
            }
        }
        return contacts;
    }
}
