using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// A corridor closed into a ring about the origin, so that its density stays. People wish to go straight round.
/// </summary>
internal sealed class Loop : IDisposable
{
    /// <summary>In a loop this narrow, people start in single file, m.</summary>
    public const double FileWidth = 0.6;

    private const int Sides = 96;

    private readonly double[] _speeds;

    // How long a body takes to follow its wish, s. Wishes lead by this, or all would drift to the outer wall.
    private readonly double _lag;

    /// <summary>The radius is that of the middle line. In two-way flow, every other person goes clockwise.</summary>
    public Loop(
        ulong seed, double density, FieldDraw[] people, double width = 3, double radius = 8, bool isTwoWay = false,
        bool leads = false)
    {
        World = NewWorld(seed);
        World.AddFloor(
            Outline.FromPolygon([.. Circle(radius + width / 2), .. Circle(radius - width / 2)], [Sides, Sides]));

        // Random places cannot be found at the highest densities without some overlap, which soon clears.
        int count = (int)Math.Round(density * Math.Tau * radius * width);
        var random = new RandomStream(seed, RandomPurpose.Scatter, 0);
        Agents = World.Add(
            width > FileWidth
                ? World.Scatter(count, null, Math.Min(0.45, 0.68 / Math.Sqrt(density))).Select(point => point.Planar)
                : Enumerable.Range(0, count)
                    .Select(nth => ReproducibleMath.UnitAt(Math.Tau * (nth + random.Between(0, 0.1)) / count)
                    * (radius + random.Between(-0.03, 0.03))),
            people);
        Ways = [.. Agents.Select((_, nth) => isTwoWay && nth % 2 == 0 ? -1 : 1)];
        _speeds = World.Numbers(Agents, Field.Speed);
        bool hasInertia = World.Numbers(Agents, Field.Model)[0] == (int)SteeringModel.SocialForce;
        _lag = !leads ? 0 : World.TimeStep / 2 + (hasInertia ? World.Numbers(Agents, Field.RelaxationTime)[0] : 0);
    }

    public World World { get; }

    public AgentId[] Agents { get; }

    /// <summary>1 for anticlockwise, and -1 for clockwise.</summary>
    public int[] Ways { get; }

    /// <summary>The mean speed along the corridor, m/s, over 20 s after 20 s of settling.</summary>
    public static double SteadySpeed(ulong seed, double density, FieldDraw[] people, double surface = 1)
    {
        using var loop = new Loop(seed, density, people);
        loop.World.SetAreaSpeed(0, surface);
        loop.Walk(20);
        return loop.Walk(20);
    }

    /// <summary>The same, of people whose wishes allow for the bend.</summary>
    public static double LedSpeed(
        ulong seed, double density, FieldDraw[] people, double width, double radius, bool isTwoWay)
    {
        // The walls of a file lead it round.
        using var loop = new Loop(seed, density, people, width, radius, isTwoWay, leads: width > FileWidth);
        loop.Walk(20);
        return loop.Walk(20);
    }

    public static double TwoWaySpeed(ulong seed, double density, FieldDraw[] people) =>
        LedSpeed(seed, density, people, 3.6, 8, true);

    public static double FileSpeed(ulong seed, int count, double length, FieldDraw[] people) =>
        LedSpeed(seed, count / length / FileWidth, people, FileWidth, length / Math.Tau, false);

    /// <summary>Returns the mean speed along the corridor.</summary>
    public double Walk(double seconds, Action? watch = null)
    {
        int steps = (int)Math.Round(seconds / World.TimeStep);
        double[] numbers = new double[2 * Agents.Length], wishes = new double[2 * Agents.Length];
        double[] velocities = World.Numbers(Agents, Field.Velocity);
        double headway = 0;
        for (int step = 0; step < steps; step++)
        {
            World.Read(Agents, Field.Position, numbers);
            for (int i = 0; i < Agents.Length; i++)
            {
                Double2 at = Pair(numbers, i), inwards = at * (-_lag * Pair(velocities, i).Length / at.LengthSquared);
                (wishes[2 * i], wishes[2 * i + 1]) = (at.Left.Unit() * Ways[i] + inwards) * _speeds[i];
            }
            World.Write(Agents, FieldValues.Each(Field.PreferredVelocity, wishes));
            World.Step();
            World.Read(Agents, Field.Velocity, velocities);
            for (int i = 0; i < Agents.Length; i++)
                headway += Pair(velocities, i).Dot(Pair(wishes, i)) / _speeds[i];
            watch?.Invoke();
        }
        return headway / steps / Agents.Length;
    }

    public void Dispose() => World.Dispose();

    private static Double2 Pair(double[] numbers, int nth) => new(numbers[2 * nth], numbers[2 * nth + 1]);

    private static IEnumerable<double> Circle(double radius) => Enumerable.Range(0, Sides)
        .Select(nth => ReproducibleMath.UnitAt(Math.Tau * nth / Sides) * radius)
        .SelectMany(point => new[] { point.X, point.Y });
}
