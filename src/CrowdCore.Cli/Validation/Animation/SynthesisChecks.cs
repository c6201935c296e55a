using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// Sung's examples of constrained synthesis. His layouts are lost, so these are ours, of about his sizes.
/// </summary>
internal static class SynthesisChecks
{
    private static readonly string[] Letters =
    [
        ".#####...#####....###..",
        "#.......#........#...#.",
        "#.......#.......#.....#",
        "#.......#.......#.....#",
        ".#####..#.......#######",
        "......#.#.......#.....#",
        "......#.#.......#.....#",
        "#.....#.#.....#.#.....#",
        ".#####...#####..#.....#",
    ];

    public static Check[] Checks =>
    [
        new("motion.M3", "People reach exact poses, places and times, and meet nobody on the way.", Examples),
        new("motion.M4", "The search takes longer in a tighter crowd, and with a tighter tolerance.", Trends),
    ];

    private static MotionConstraint Mark(Double2 point, double heading, string pose = "standing") =>
        new() { Position = new Point(point.X, point.Y), Heading = heading, Pose = pose };

    private static RandomStream RandomFor(ulong seed) => new(seed, RandomPurpose.Scatter, 3);

    private static Staging Together(ulong seed)
    {
        (var stage, RandomStream random) = (new Staging(seed, 0.6), RandomFor(seed));
        foreach (double angle in Enumerable.Range(0, 20).Select(nth => nth * Math.Tau / 20))
        {
            stage.Add(
                ReproducibleMath.UnitAt(angle + random.Between(-0.1, 0.1)) * random.Between(14, 18),
                random.Between(-3, 3),
                Mark(ReproducibleMath.UnitAt(angle) * 5, angle + Math.PI) with { Earliest = 15, Latest = 15 });
        }
        return stage;
    }

    private static Staging Spelling(ulong seed)
    {
        (var stage, RandomStream random) = (new Staging(seed, 0.3), RandomFor(seed));
        Double2[] marks = [.. Letters.SelectMany((row, y) =>
            row.Index().Where(cell => cell.Item == '#').Select(cell => new Double2(1.5 * cell.Index, -1.5 * y)))];
        foreach ((Double2 mark, Point start) in marks.Zip(
            stage.World.Scatter(marks.Length, Rectangle(-5, -25, 40, 12), 2)))
            stage.Add(start.Planar, random.Between(-3, 3), Mark(mark, -Math.PI / 2));
        return stage;
    }

    private static Staging Rooms(ulong seed)
    {
        var stage = new Staging(seed, 0.3);
        stage.World.AddFloor(Rectangle(0, 0, 70, 14));
        foreach (int wall in Enumerable.Range(1, 6))
        {
            double door = wall % 2 == 0 ? 1.5 : 11;
            stage.World.AddWall(Line(10 * wall, 0, 10 * wall, door));
            stage.World.AddWall(Line(10 * wall, door + 1.5, 10 * wall, 14));
        }
        stage.Add(new(2, 2), RandomFor(seed).Between(-3, 3), Mark(new(68, 12), 0, "holding"));
        return stage;
    }

    /// <summary>Five rows of eight, with a seat back behind each, filled from the middle outwards.</summary>
    private static Staging Theatre(ulong seed)
    {
        (var stage, RandomStream random) = (new Staging(seed, 0.25), RandomFor(seed));
        stage.World.AddFloor(Rectangle(-8, -32, 8, 12));
        foreach (int row in Enumerable.Range(0, 5))
            stage.World.AddWall(Line(-4, 2 * row - 0.45, 4, 2 * row - 0.45));
        foreach ((int nth, Point start) in stage.World.Scatter(40, Rectangle(-7, -31, 7, -14), 1.5).Index())
            stage.Add(start.Planar, random.Between(-3, 3),
                Mark(new((nth / 10 + 0.5) * (nth % 2 * 2 - 1), nth / 2 % 5 * 2), Math.PI / 2, "seated"));
        return stage;
    }

    private static Staging Boxes(ulong seed)
    {
        (var stage, RandomStream random) = (new Staging(seed, 0.3), RandomFor(seed));
        foreach (Double2 chair in Enumerable.Range(0, 20).Select(nth => new Double2(nth % 10 * 2.0, nth / 10 * 10.0)))
        {
            stage.Add(
                chair + new Double2(0, 0.4), Math.PI / 2, Mark(chair, Math.PI / 2, "seated") with { Stay = 0.2 },
                Mark(chair + new Double2(random.Between(-0.5, 0.5), 3), Math.PI / 2, "holding") with { Stay = 0.2 },
                Mark(chair + new Double2(random.Between(2, 3), 6), random.Between(-3, 3)) with
                {
                    Stay = 0.2,
                    Label = "carry"
                },
                Mark(chair, Math.PI / 2, "seated"));
        }
        return stage;
    }

    private static Staging Grid(ulong seed, int people, double spacing)
    {
        (var stage, RandomStream random) = (new Staging(seed, 0.6), RandomFor(seed));
        foreach (Double2 start in Enumerable.Range(0, people).Select(nth => new Double2(nth % 20, nth / 20) * spacing))
            stage.Add(start, random.Between(-3, 3), Mark(start + new Double2(22, 15), 0));
        return stage;
    }

    private static Findings Examples(Lab lab)
    {
        (string Name, Func<ulong, Staging> Make, double Seconds)[] examples =
        [
            ("1, arrive together", Together, 0.21), ("2, spell SCA", Spelling, 0.18),
            ("3, cross rooms and lift", Rooms, 0.01),
            ("4, take seats", Theatre, 0.35), ("5, move a box", Boxes, 0.15),
            ("6a, 300 on a grid", seed => Grid(seed, 300, 5.8), 0.034),
            ("6b, 500", seed => Grid(seed, 500, 4.5), 0.035),
        ];
        (var figures, var all) = (new List<Figure>(), new List<Staging>());
        foreach ((string name, Func<ulong, Staging> make, double seconds) in examples)
        {
            // They are planned one at a time, since that is timed.
            Staging[] runs = (lab.AtMost(5) with { Workers = 1 }).Each(seed => make(seed).Plan());
            lab.Map(runs, run => run.Play());
            (double total, double duration) =
                (runs.Average(run => run.Effort.Seconds), runs.Average(run => run.MeanDuration));
            figures.AddRange(
                AtMost($"{name}: constraints unsolved", runs.Sum(run => run.Effort.Unsolved), 0),
                AtMost("  collisions, hand-overs and wrong or missed poses", runs.Sum(run => run.Faults), 0),
                AtMost($"  ms to plan each of {runs[0].People}", 1e3 * total / runs[0].People, 1e3 * seconds),
                Below("  s for all, against the mean motion", total, duration));
            all.AddRange(runs);
        }
        all.ForEach(run => run.Dispose());
        return new(
        [
            .. figures,
            AtMost("in all: the greatest adjustment, cm/s", 100 * all.Max(run => run.Effort.Cost), 2),
            AtMost("  the greatest miss of a mark, mm", 1e3 * all.Max(run => run.Misses.Gap), 1),
            AtMost("  of a heading, degrees", all.Max(run => run.Misses.Turn) * 180 / Math.PI, 0.1),
            AtMost("  of a time, frames", 30 * all.Max(run => run.Misses.Late), 1),
            AtMost("  the greatest gap between two clips, mm", 1e3 * all.Max(run => run.Seams.Gap), 1),
            AtMost("  and in degrees", all.Max(run => run.Seams.Turn) * 180 / Math.PI, 0.1),
        ]);
    }

    private static Findings Trends(Lab lab)
    {
        double Variants(Func<ulong, Staging> make, double tolerance = 0.02) => lab.AtMost(9).Each(seed =>
        {
            using Staging stage = make(seed);
            stage.Tolerance = tolerance;
            return stage.Plan().Effort.Unsolved > 0 ? double.PositiveInfinity
                : (double)stage.Effort.Variants / stage.People;
        }).Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;
        double[] spacings = [8, 5, 3.5], tolerances = [0.005, 0.01, 0.02, 0.04, 0.08, 0.16];
        double[] tight = [.. spacings.Select(spacing => Variants(seed => Grid(seed, 300, spacing)))];
        double[] loose = [.. tolerances.Select(tolerance => Variants(Spelling, tolerance))];
        return new(
        [
            Noted($"variants for each of 300 on a grid of {spacings[0]} m, the median", tight[0]),
            .. spacings.Skip(1).Select((spacing, nth) => Above($"  of {spacing} m", tight[nth + 1], tight[nth])),
            Noted($"for each who spells SCA within {100 * tolerances[0]} cm/s", loose[0]),
            .. tolerances[1..4].Select(
                (tolerance, nth) => Below($"  within {100 * tolerance}", loose[nth + 1], loose[nth])),
            Below("  the fall from 8 to 16 cm/s, as a share of that from 0.5 to 1",
                Math.Abs(loose[4] - loose[5]) / (loose[0] - loose[1]), 0.1),
        ], new Plot("tolerance, cm/s", "variants for each",
        Series.Ours("spelling SCA", tolerances.Select(each => 100 * each), loose)));
    }
}
