using CrowdCore.Animation;
using CrowdCore.Numerics;

namespace CrowdCore.Cli.Validation;

/// <summary>A joint in the world. Doubles keep small differences between moments.</summary>
internal readonly record struct Spot(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(X * X + Y * Y + Z * Z);

    public Double2 Planar => new(X, Y);

    public static Spot operator +(Spot a, Spot b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Spot operator -(Spot a, Spot b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Spot operator *(Spot a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public static Spot Of(Float3 point) => new(point.X, point.Y, point.Z);
}

/// <summary>
/// Looks at agents of one skeleton as a host would, and watches for feet that slide and joints that jump.
/// </summary>
internal sealed class Film(World world, AgentId[] agents, Cycle cycle)
{
    private readonly int _joints = cycle.Skeleton.Count;
    private readonly JointTransform[] _transforms = new JointTransform[agents.Length * cycle.Skeleton.Count];
    private readonly Pose[] _places = new Pose[agents.Length];

    /// <summary>For each heel and ball: where it came down, and how far it has been from there.</summary>
    private readonly (Spot? Landed, double Slide)[] _feet = new (Spot?, double)[4 * agents.Length];
    private Spot[] _before = [];

    public Spot[] Joints { get; private set; } = [];
    public FootContacts[] Contacts { get; } = new FootContacts[agents.Length];

    /// <summary>Of each contact that has ended, m.</summary>
    public List<double> Slides { get; } = [];

    /// <summary>The most that a joint has moved between two looks, m.</summary>
    public double LongestMove { get; private set; }

    /// <summary>
    /// What is left of any move of over 8 cm between two looks, when it is narrowed to a microsecond; m.
    /// </summary>
    public double LongestJump { get; private set; }

    /// <summary>Takes a step, and looks at it so many times.</summary>
    public void Step(int looks, Action? each = null)
    {
        world.Step();
        Watch(looks, each);
    }

    /// <summary>Looks at the last step so many times.</summary>
    public void Watch(int looks, Action? each = null)
    {
        for (int look = 1; look <= looks; look++)
        {
            Look((double)look / looks);
            FindJumps((look - 1.0) / looks, (double)look / looks);
            each?.Invoke();
        }
    }

    /// <summary>Heel, then ball, of the left foot and then the right.</summary>
    public Spot FootPoint(int agent, int part)
    {
        Foot foot = cycle.Feet[part / 2];
        int ankle = agent * _joints + foot.Leg.Ankle;
        return part % 2 == 1 ? Joints[agent * _joints + foot.Leg.Toe] : Joints[ankle] + Spot.Of(
            Clip.RotationOf(_transforms[ankle]) * foot.Level.Inverse * new Float3(
                foot.Sole.HeelAhead, 0, -foot.Sole.AnkleHeight));
    }

    public Spot Hips(int agent) =>
        (Joints[agent * _joints + cycle.Feet[0].Leg.Hip] + Joints[agent * _joints + cycle.Feet[1].Leg.Hip]) * 0.5;

    /// <summary>All joints at a moment of the last step, which does not count as a look.</summary>
    public Spot[] Peek(double alpha)
    {
        var other = new Film(world, agents, cycle);
        other.Look(alpha);
        return other.Joints;
    }

    private void Look(double alpha)
    {
        world.ReadPoses(agents, alpha, PoseSpace.Agent, _transforms, _joints, Contacts);
        world.Interpolate(agents, alpha, _places);
        (Joints, _before) = (_before is [] ? new Spot[_transforms.Length] : _before, Joints);
        for (int at = 0; at < Joints.Length; at++)
        {
            Pose place = _places[at / _joints];
            Joints[at] = new Spot(place.X, place.Y, place.Elevation) + Spot.Of(Clip.PointOf(_transforms[at]));
            LongestMove = _before is [] ? 0 : Math.Max(LongestMove, (Joints[at] - _before[at]).Length);
        }
        for (int at = 0; at < _feet.Length; at++)
        {
            ref (Spot? Landed, double Slide) foot = ref _feet[at];
            if (((int)Contacts[at / 4] >> at % 4 & 1) != 0)
            {
                Spot point = FootPoint(at / 4, at % 4);
                foot = (foot.Landed ?? point, Math.Max(foot.Slide, (point - (foot.Landed ?? point)).Length));
            }
            else if (foot.Landed is not null)
            {
                Slides.Add(foot.Slide);
                foot = default;
            }
        }
    }

    private void FindJumps(double first, double last)
    {
        for (int at = 0; at < _before.Length; at++)
        {
            if ((Joints[at] - _before[at]).Length <= 0.08)
                continue;

            // The last step's end is the earlier look, so a jump from one step to the next is found as well.
            (var from, var to) = ((Alpha: first, Point: _before[at]), (Alpha: last, Point: Joints[at]));
            while ((to.Alpha - from.Alpha) * world.TimeStep > 1e-6)
            {
                (double Alpha, Spot Point) middle =
                    ((from.Alpha + to.Alpha) / 2, JointAt(at, (from.Alpha + to.Alpha) / 2));
                (from, to) = (middle.Point - from.Point).Length > (to.Point - middle.Point).Length ? (from, middle)
                    : (middle, to);
            }
            LongestJump = Math.Max(LongestJump, (to.Point - from.Point).Length);
        }
    }

    private Spot JointAt(int at, double alpha)
    {
        Span<JointTransform> pose = stackalloc JointTransform[_joints];
        Span<Pose> place = stackalloc Pose[1];
        world.ReadPoses([agents[at / _joints]], alpha, PoseSpace.Agent, pose, _joints);
        world.Interpolate([agents[at / _joints]], alpha, place);
        return new Spot(place[0].X, place[0].Y, place[0].Elevation) + Spot.Of(Clip.PointOf(pose[at % _joints]));
    }
}
