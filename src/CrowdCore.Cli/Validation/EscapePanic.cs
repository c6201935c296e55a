using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The room of Helbing, Farkas and Vicsek, "Simulating Dynamical Features of Escape Panic": 200 people, 15 m square,
/// and a door of 1 m. The pass marks are ours.
/// </summary>
internal static class EscapePanic
{
    public static Check[] Checks =>
    [
        new("social_force.arching", "A rushing crowd wedges into arches across a door.", lab => Arching(lab, [])),
        new("social_force.faster_is_slower", "Beyond some speed, the faster people try to go, the later they are out.",
            lab => FasterIsSlower(lab, [])),
    ];

    private static DoorRoom Room(ulong seed, double speed, FieldDraw[] people) =>
        new(seed, 1, 200, [.. Presets.Of("social_force_panic"), .. people, Set(Field.Speed, speed)], side: 15);

    public static Findings FasterIsSlower(Lab lab, FieldDraw[] people)
    {
        double[] speeds = [0.8, 1, 1.5, 2, 3, 5];
        double[] times = Array.ConvertAll(speeds, speed => lab.Mean(seed =>
        {
            using DoorRoom room = Room(seed, speed, people);
            return room.Evacuate();
        }));
        return new(
            [
                .. speeds.Zip(times, (speed, time) => Noted($"time to leave at {speed} m/s, s", time)),
                Above("time at 0.8 m/s over the least", times[0] / times.Min(), 1),
                Between("time at 5 m/s over the least", times[^1] / times.Min(), 1.1, 10),
            ],
            new Plot("desired speed, m/s", "time to leave, s", Series.Ours("CrowdCore", speeds, times)));
    }

    public static Findings Arching(Lab lab, FieldDraw[] people)
    {
        double ArchedShare(double speed) => lab.Mean(seed =>
        {
            using DoorRoom room = Room(seed, speed, people);
            room.World.Run(10);
            return Enumerable.Range(0, 40).Share(_ =>
            {
                room.World.Run(1);
                return IsArched(room.World);
            });
        });
        return new(
        [
            AtLeast("share of time with an arch at 5 m/s", ArchedShare(5), 0.5),
            AtMost("share of time with an arch at 0.8 m/s", ArchedShare(0.8), 0.1),
        ]);
    }

    /// <summary>
    /// Whether a chain of touching bodies within 2 m of the door leads from one jamb's wall to the other's.
    /// </summary>
    private static bool IsArched(World world)
    {
        List<(Double2 At, double Radius)> free =
            [.. world.Pairs(world.Agents).Zip(world.Numbers(world.Agents, Field.Radius))
            .Where(body => body.First.Length < 2 && body.First.X < DoorRoom.Thickness)];
        static bool Leans((Double2 At, double Radius) body, int side) =>
            new Double2(Math.Min(body.At.X, 0), Math.Max(0.5 - side * body.At.Y, 0)).Length < body.Radius;
        List<(Double2 At, double Radius)> chain = free.FindAll(body => Leans(body, 1));
        for (int nth = 0; nth < chain.Count; nth++)
        {
            (Double2 at, double radius) = chain[nth];
            chain.AddRange([.. free.Except(chain).Where(body => (body.At - at).Length < body.Radius + radius)]);
        }
        return chain.Any(body => Leans(body, -1));
    }
}
