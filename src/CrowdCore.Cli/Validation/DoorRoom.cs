using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// A square room west of the origin, with a door there through a wall 0.3 m thick. People walk on for 3 m beyond it, so
/// that those in the door still have somebody ahead.
/// </summary>
internal sealed class DoorRoom : IDisposable
{
    public const double Thickness = 0.3, Patience = 900;

    private readonly GaugeId _door;
    private readonly int _count;

    public DoorRoom(ulong seed, double width, int count, FieldDraw[] people, double timeStep = 0.1, double side = 12)
    {
        (World, _count) = (NewWorld(seed, timeStep), count);
        World.AddFloor(Rectangle(-side, -side / 2, 0, side / 2));
        World.AddFloor(Rectangle(-1, -width / 2, 1, width / 2));
        World.AddFloor(Rectangle(Thickness, -4, 4, 4));
        Exit = World.AddExit(Outline.FromLines([3.5, -4, 3.5, 4]));
        _door = World.AddGauge(
            new GaugeOptions(GaugeKind.Line, Outline.FromLines([Thickness / 2, -4, Thickness / 2, 4])));
        World.Fill(Rectangle(-side, -side / 2, -0.5, side / 2), count, people, FieldValues.All(Exit));
    }

    public World World { get; }

    public ExitId Exit { get; }

    /// <summary>
    /// Per metre and second, from when a tenth are through until a tenth are left; zero if they never are.
    /// </summary>
    public static double SteadyFlow(ulong seed, double width, int count, FieldDraw[] people)
    {
        using var room = new DoorRoom(seed, width, count, people);
        if (double.IsInfinity(room.Evacuate()))
            return 0;
        IReadOnlyList<GaugeSample> curve = room.World.ReadCurve(room._door);
        GaugeSample first = curve.First(sample => sample.Passed >= 0.1 * count);
        GaugeSample last = curve.First(sample => sample.Passed >= 0.9 * count);
        return (last.Passed - first.Passed) / (last.Time - first.Time) / width;
    }

    /// <summary>When the last was through the door, s; infinite if somebody never was.</summary>
    public double Evacuate(Action? watch = null)
    {
        World.Run(Patience, watch);
        GaugeReading door = World.ReadGauge(_door);
        return door.Forward - door.Backward == _count ? door.LastTime : double.PositiveInfinity;
    }

    public void Dispose() => World.Dispose();
}
