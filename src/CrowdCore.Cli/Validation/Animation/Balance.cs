using System.Text.RegularExpressions;
using CrowdCore.Animation;
using CrowdCore.Numerics;
using NetTopologySuite.Geometries;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The friction that a motion needs, and its zero-moment point. Bones are point masses, after de Leva, "Adjustments to
/// Zatsiorsky-Seluyanov's Segment Inertia Parameters".
/// </summary>
internal sealed partial class Balance
{
    public const double Rate = 120;

    // Accelerations are taken over this many frames each way, which leaves out the noise of capture.
    private const int Reach = 5;
    private const double Gravity = 9.81, FootHalfWidth = 0.045;

    private readonly (int From, int To, double Share, double Mass)[] _bones;
    private readonly Cycle _cycle;
    private readonly Spot[][] _frames, _masses;

    public Balance(Cycle cycle, Spot[][] frames)
    {
        (_cycle, _frames, Skeleton skeleton) = (cycle, frames, cycle.Skeleton);
        int[] Named(Regex name) =>
            [.. Enumerable.Range(0, skeleton.Count).Where(joint => name.IsMatch(skeleton.Joints[joint].Name))];
        int head = Named(Head())[0];
        _bones = [
            (0, head, 0.4, 43.46), (head, head, 0, 6.94),
            .. Named(Wrist()).SelectMany(wrist => skeleton.Parents[wrist] is var elbow
                ? new[] { (skeleton.Parents[elbow], elbow, 0.577, 2.71), (elbow, wrist, 0.457, 1.62),
                    (wrist, wrist, 0, 0.61) } : []),
            .. cycle.Feet.Select(foot => foot.Leg).SelectMany(leg => new[]
            {
                (leg.Hip, leg.Knee, 0.41, 14.16), (leg.Knee, leg.Ankle, 0.446, 4.33), (leg.Ankle, leg.Toe, 0.44, 1.37),
            }),
        ];
        _masses = Array.ConvertAll(frames, joints => Array.ConvertAll(
            _bones, bone => joints[bone.From] + (joints[bone.To] - joints[bone.From]) * bone.Share));
    }

    /// <summary>For each frame: the level force on the ground, as a share of that which presses on it.</summary>
    public double[] Friction => [.. Moments.Select(TotalForce).Select(force => force.Planar.Length / force.Z)];

    /// <summary>
    /// The share of the time for which the zero-moment point is over the feet that are down, or between.
    /// </summary>
    public double Supported(FootContacts[] contacts) => Moments.Share(
        frame => Support(frame, contacts[frame]).Distance(Geometry(ZeroMomentPoint(frame))) <= FootHalfWidth);

    private IEnumerable<int> Moments => Enumerable.Range(Reach, _frames.Length - 2 * Reach);

    [GeneratedRegex("^head$", RegexOptions.IgnoreCase)]
    private static partial Regex Head();

    [GeneratedRegex("(hand|wrist)$", RegexOptions.IgnoreCase)]
    private static partial Regex Wrist();

    private static NetTopologySuite.Geometries.Point Geometry(Double2 point) => new(point.X, point.Y);

    private Spot Force(int frame, int bone) =>
        ((_masses[frame + Reach][bone] + _masses[frame - Reach][bone] - _masses[frame][bone] * 2)
            * (Rate * Rate / Reach / Reach)
            + new Spot(0, 0, Gravity)) * _bones[bone].Mass;

    private Spot TotalForce(int frame) =>
        _bones.Select((_, bone) => Force(frame, bone)).Aggregate((sum, force) => sum + force);

    private Double2 ZeroMomentPoint(int frame) => _masses[frame]
        .Select((mass, bone) =>
            Force(frame, bone) is var force ? mass.Planar * force.Z - force.Planar * mass.Z : default)
        .Aggregate((sum, moment) => sum + moment) * (1 / TotalForce(frame).Z);

    /// <summary>The soles of the feet that are down, from heel to toe tip.</summary>
    private NetTopologySuite.Geometries.Geometry Support(int frame, FootContacts contacts) => new MultiPoint(
    [
        .. from side in Enumerable.Range(0, 2)
           where ((int)contacts >> 2 * side & 3) != 0
           let foot = _cycle.Feet[side]
           let ankle = _frames[frame][foot.Leg.Ankle].Planar
           let ball = _frames[frame][foot.Leg.Toe].Planar
           from point in new[] { ankle + (ball - ankle).Unit() * foot.Sole.HeelAhead,
               ball + (ball - ankle).Unit() * 0.05 }
           select Geometry(point),
    ]).ConvexHull();
}
