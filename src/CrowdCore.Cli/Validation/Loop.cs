using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// A corridor closed into a ring about the origin, so that its density stays. People wish to go straight round.
/// </summary>
internal sealed class Loop : IDisposable
{
    private const int Sides = 96;

    private readonly double[] _speeds;

    /// <summary>The radius is that of the middle line. In two-way flow, every other person goes clockwise.</summary>
    public Loop(
        ulong seed, double density, FieldDraw[] people, double width = 3, double radius = 8, bool isTwoWay = false)
    {
        World = NewWorld(seed);
        World.AddFloor(
            Outline.FromPolygon([.. Circle(radius + width / 2), .. Circle(radius - width / 2)], [Sides, Sides]));

        // Random places cannot be found at the highest densities without some overlap, which soon clears.
        Point[] starts = World.Scatter(
            (int)Math.Round(density * Math.Tau * radius * width), null, Math.Min(0.45, 0.68 / Math.Sqrt(density)));
        Agents = World.Add(starts.Select(point => point.Planar), people);
        Ways = [.. Agents.Select((_, nth) => isTwoWay && nth % 2 == 0 ? -1 : 1)];
        _speeds = World.Numbers(Agents, Field.Speed);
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

    /// <summary>Returns the mean speed along the corridor.</summary>
    public double Walk(double seconds, Action? watch = null)
    {
        int steps = (int)Math.Round(seconds / World.TimeStep);
        double[] numbers = new double[2 * Agents.Length], wishes = new double[2 * Agents.Length];
        double headway = 0;
        for (int step = 0; step < steps; step++)
        {
            World.Read(Agents, Field.Position, numbers);
            for (int i = 0; i < Agents.Length; i++)
                (wishes[2 * i], wishes[2 * i + 1]) = Pair(numbers, i).Left.Unit() * (Ways[i] * _speeds[i]);
            World.Write(Agents, FieldValues.Each(Field.PreferredVelocity, wishes));
            World.Step();
            World.Read(Agents, Field.Velocity, numbers);
            for (int i = 0; i < Agents.Length; i++)
                headway += Pair(numbers, i).Dot(Pair(wishes, i)) / _speeds[i];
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
