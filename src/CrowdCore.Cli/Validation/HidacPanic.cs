using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The claims of Pelechano, Allbeck and Badler, "Virtual Crowds", about panic and falls. The set-ups are ours.
/// </summary>
internal static class HidacPanic
{
    public static Check[] Checks =>
    [
        new("hidac.H10", "Of four rooms on a corridor, the one that panics empties while the rest queue.", FourRooms,
            IsQuick: true),
        new("hidac.H11", "Bodies are walked round in a thin crowd, and trodden on in a dense one.", Bodies),
        new("hidac.H12", "One-sided pushing topples people, and the fall-prone most.", Falls),
        new("hidac.H13", "Panic spreads gradually, and only to the susceptible.", Spread, IsQuick: true),
        new("hidac.H14", "Panic packs a crowd more densely.", Packing, IsQuick: true),
    ];

    private static Findings FourRooms(Lab lab)
    {
        FieldDraw[] pace = [Set(Field.Speed, 1.4), Set(Field.PanicSpeed, 1.4)];
        double running = lab.Mean(seed => OthersGone(seed, [])), equal = lab.Mean(seed => OthersGone(seed, pace));
        return new(
        [
            Below("share out of the emptiest other room, at 90% out", running, 0.7),
            Below("the same at equal speeds", equal, 0.7),
            Above("equal speeds less running", equal - running, 0),
        ]);
    }

    /// <summary>
    /// Two rooms of 40 face two others across a corridor 1.5 m wide. One farthest from the exit panics.
    /// </summary>
    private static double OthersGone(ulong seed, FieldDraw[] pace)
    {
        const int PerRoom = 40;
        using World world = NewWorld(seed);
        world.AddFloor(Rectangle(0, -0.75, 20, 0.75));
        ExitId exit = world.AddExit(Outline.FromLines([20, -1, 20, 1]));
        Outline[] rooms = [.. Enumerable.Range(0, 4).Select(nth =>
        {
            (double x, int side) = (nth / 2 * 7, nth % 2 * 2 - 1);
            world.AddFloor(Rectangle(x + 2.5, 0, x + 3.5, side * 2));
            return Rectangle(x, side, x + 6, side * 7);
        })];
        Array.ForEach(rooms, room => world.AddFloor(room));
        for (int nth = 0; nth < rooms.Length; nth++)
            world.Fill(rooms[nth], PerRoom, [.. nth == 0 ? Panic : Calm, .. pace], FieldValues.All(exit));
        double Gone(Outline room) => 1 - (double)world.AgentsIn(room).Length / PerRoom;
        while (Gone(rooms[0]) < 0.9 && world.Time < DoorRoom.Patience)
            world.Step();
        return rooms.Skip(1).Max(Gone);
    }

    private static Findings Bodies(Lab lab)
    {
        double Trodden(double density)
        {
            (int Passes, int Treads)[] runs = lab.Each(seed => PassBodies(seed, density));
            return (double)runs.Sum(run => run.Treads) / runs.Sum(run => run.Passes);
        }
        double sparse = Trodden(0.3);
        return new(
            [Below("share of passes over the body at 0.3/m²", sparse, 0.05), Above("at 4/m²", Trodden(4), sparse)]);
    }

    /// <summary>Four bodies lie in the middle of a ring 3 m wide, on its axes, each at its own angle.</summary>
    private static (int Passes, int Treads) PassBodies(ulong seed, double density)
    {
        using var loop = new Loop(seed, density, Calm, radius: 6);
        Double2[] places = [new(6, 0), new(0, 6), new(-6, 0), new(0, -6)];
        AgentId[] bodies = loop.World.Add(
            places, [.. Calm, Set(Field.Fallen, 1), Set(Field.RiseTime, 1e6),
                new(Field.Heading, Distribution.Uniform, 0, 0, -3.14, 3.14)]);
        Double2[] axes = Array.ConvertAll(loop.World.Numbers(bodies, Field.Heading), ReproducibleMath.UnitAt);
        loop.Walk(5);
        Double2[] before = loop.World.Pairs(loop.Agents);
        HashSet<(int Walker, int Body)> passes = [], treads = [];
        loop.Walk(density < 1 ? 20 : 40, () =>
        {
            Double2[] now = loop.World.Pairs(loop.Agents);
            for (int walker = 0; walker < now.Length; walker++)
            {
                for (int body = 0; body < places.Length; body++)
                {
                    Double2 offset = now[walker] - places[body];
                    if (Math.Abs(axes[body].Dot(offset)) < 0.45 && Math.Abs(axes[body].Cross(offset)) < 0.25)
                        treads.Add((walker, body));
                    if (places[body].Cross(before[walker]) < 0 && places[body].Cross(now[walker]) >= 0
                        && offset.Length < 3)
                        passes.Add((walker, body));
                }
            }
            before = now;
        });
        return (passes.Count, treads.Intersect(passes).Count());
    }

    private static Findings Falls(Lab lab)
    {
        static FieldDraw Prone(double share) =>
            new(Field.Balance, Distribution.Segment, FieldInfo.Of(Field.Balance).Default / 2, 0, 0, share);
        double calm = lab.Mean(seed =>
        {
            using var loop = new Loop(seed, 1, [.. Calm, Prone(1)]);
            int falls = 0;
            loop.Walk(30, () => falls += loop.World.Count(EventKind.Fell));
            return falls;
        });
        double[] shares = [0, 0.25, 0.5, 1], falls = Array.ConvertAll(shares, share => lab.Mean(seed =>
        {
            using var room = new DoorRoom(seed, 1, 150, [.. Panic, Prone(share)]);
            int count = 0;
            room.Evacuate(() => count += room.World.Count(EventKind.Fell));
            return count;
        }));
        return new(
            [
                AtMost("falls in calm flow, all fall-prone", calm, 0),
                .. shares.Select((share, nth) => Above(
                    $"falls among 150 in a panic, {share * 100}% fall-prone", falls[nth],
                    nth == 0 ? 0 : falls[nth - 1])),
            ],
            new Plot("fall-prone share", "falls", Series.Ours("CrowdCore", shares, falls)));
    }

    private static Findings Spread(Lab lab)
    {
        (double Distance, double Onset)[] caught = [.. lab.Each(seed => Onsets(seed, 1)).SelectMany(some => some)];
        double[] distances = [2.5, 7.5, 12.5, 17.5, 22.5], onsets = Array.ConvertAll(distances, middle => caught
            .Where(person => Math.Abs(person.Distance - middle) <= 2.5).Select(person => person.Onset)
            .DefaultIfEmpty(double.NaN).Average());
        return new(
            [
                .. distances.Select((middle, nth) => Above(
                    $"onset {middle - 2.5} to {middle + 2.5} m from the first, s", onsets[nth],
                    nth == 0 ? 0 : onsets[nth - 1])),
                AtMost("others who panic when none is susceptible", lab.Mean(seed => Onsets(seed, 0).Count), 0),
            ],
            new Plot("distance, m", "onset, s", Series.Ours("CrowdCore", distances, onsets)));
    }

    /// <summary>A standing crowd of 1.5/m², facing every way. The 5% at its west end panic.</summary>
    private static List<(double Distance, double Onset)> Onsets(ulong seed, double susceptibility)
    {
        using World world = NewWorld(seed);
        world.Fill(Rectangle(-1.3, 0, 0, 8), 15, Panic);
        world.Fill(Rectangle(0, 0, 25, 8), 285,
            [.. Calm, Set(Field.Susceptibility, susceptibility),
                new(Field.Heading, Distribution.Uniform, 0, 0, -3.14, 3.14)]);
        world.Step();
        var onsets = new List<(double, double)>();
        world.Run(40, () => onsets.AddRange(world.Events.ToArray()
            .Where(happened => happened.Kind == EventKind.Panicked).Select(happened => (happened.X, world.Time))));
        return onsets;
    }

    private static Findings Packing(Lab lab)
    {
        double Peak(FieldDraw[] people) => lab.Mean(seed =>
        {
            using var room = new DoorRoom(seed, 1, 150, people);
            GaugeId gauge = room.World.AddGauge(new GaugeOptions(GaugeKind.Area, Rectangle(-2, -1, 0, 1)));
            room.World.Run(30);
            return room.World.ReadGauge(gauge).PeakDensity;
        });
        double calm = Peak(Calm);
        return new(
            [Noted("peak density before the door, calm, 1/m²", calm), Above("in panic, 1/m²", Peak(Panic), calm)]);
    }
}
