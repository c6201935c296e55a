using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The tests of the RiMEA guideline, with the default model. They follow two public implementations, and have not been
/// checked against the guideline's own text.
/// </summary>
internal static class Rimea
{
    public static Check[] Checks =>
    [
        new("rimea.1", "One person walks 40 m at 1.33 m/s.",
            _ => new([Between("time, s", Walks.Corridor([], 1.33), 26, 34)]), IsQuick: true),
        new("rimea.2", "One person climbs a stair at the speed set.", _ => Walks.Stair([], true, 0.6), IsQuick: true),
        new("rimea.3", "One person descends a stair at the speed set.",
            _ => Walks.Stair([], false, 0.75), IsQuick: true),
        new("rimea.4", "In a corridor of 1,000 by 10 m, speed falls with density.", Diagram),
        new("rimea.5", "Each person starts at their own reaction time.",
            lab => Walks.Reactions(lab, []), IsQuick: true),
        new("rimea.6", "Twenty people round a corner, and nobody crosses a wall.",
            lab => Halls.Corner(lab, []), IsQuick: true),
        new("rimea.7", "People walk at the speeds drawn for their ages.", Ages, IsQuick: true),
        new("rimea.8", "The time to leave three storeys follows each parameter monotonically.", Storeys.Parameters),
        new("rimea.9", "With half of the exits, 1,000 people take about twice as long.",
            lab => Halls.HalfTheExits(lab, [])),
        new("rimea.10", "Everybody uses their assigned exit.", lab => Halls.AssignedExits(lab, [])),
        new("rimea.11", "The nearer of two exits is preferred and jams, and some use the farther.",
            Halls.ChoiceOfExits),
        new("rimea.12", "A jam forms before a passage, and not before the exit after it.",
            lab => Narrowings.TwoRooms(lab, 5)),
        new("rimea.12.a", "A nearer goal behind a narrowing takes no longer.", Narrowings.Goals),
        new("rimea.12.b", "A longer narrowing takes longer.", Narrowings.Lengths),
        new("rimea.12.c", "Of two equal narrowings, the second has no jam.", lab => Narrowings.TwoRooms(lab, 0.2)),
        new("rimea.12.d", "Flow rises with width.", Narrowings.Widths),
        new("rimea.13", "At equal density, a crowd is faster down a stair than up.", Storeys.UpAndDown),
        new("rimea.14", "People choose between a short route over another storey and a long one.",
            Storeys.ChoiceOfStorey),
        new("rimea.15", "A corner takes longer than its inner side, and less long than its outer.", Halls.WideCorner),
        new("rimea.16", "In single file, speed lies between the 10th and 90th percentiles.", PedvoDefaults.SingleFile),
    ];

    private static Findings Diagram(Lab lab)
    {
        double[] densities = [0.5, 1, 2, 3, 4, 5, 6];
        (double Density, double Speed)[] points = lab.Map(densities, density =>
        {
            using World world = NewWorld(1);
            world.AddFloor(Rectangle(0, 0, 1000, 10));

            // On a jittered lattice, since random places cannot be found for so many.
            int rows = (int)Math.Round(10 * Math.Sqrt(density * 1.1)), count = (int)(density * 10_000);
            (double pitch, var random) = (1000.0 * rows / count, new RandomStream(1, RandomPurpose.Scatter, 0));
            world.Add(
                Enumerable.Range(0, count)
                    .Select(nth => random.InDisc() * Math.Min((pitch - 0.4) / 2, 0.2) + new Double2(
                    Math.Min((nth / rows + nth % rows % 2 * 0.5) * pitch + 0.25, 999.5),
                    (nth % rows + 0.5) * 10 / rows)),
                [], FieldValues.All(world.AddExit(Line(1000, 0, 1000, 10))));
            world.Run(10);
            GaugeId[] places =
                [world.AddArea(449, 4, 451, 6), world.AddArea(499, 4, 501, 6), world.AddArea(499, 2, 501, 4)];
            world.Run(30);
            return (places.Average(place => world.ReadGauge(place).Density),
                places.Average(place => world.ReadGauge(place).Speed));
        });
        return new(
            [
                .. points.SelectMany((point, nth) => new[]
                {
                    Below($"speed at {densities[nth]}/m², m/s", point.Speed, nth == 0 ? 1.5 : points[nth - 1].Speed),
                    Noted($"flow at {densities[nth]}/m², 1/(m s)", point.Density * point.Speed),
                }),
            ],
            new Plot("people per m²", "speed, m/s", new Series("CrowdCore", SeriesStyle.Ours, points),
                Series.Published("laboratory means", Calibration.Densities, Calibration.Speeds), lab.Points.Corridor));
    }

    private static Findings Ages(Lab lab)
    {
        // At 20, 30, 40, 50, 60 and 70 years.
        double[] speeds = [1.62, 1.54, 1.48, 1.41, 1.27, 1.07];
        (double Drawn, double Walked)[] all = [.. lab.Each(seed => Walks.Speeds(
            seed, [.. speeds.Select((speed, nth) =>
                new FieldDraw(Field.Speed, Distribution.Segment, speed, 0, nth / 6.0, (nth + 1) / 6.0))]))
            .SelectMany(run => run)];
        return new([Walks.AsDrawn(all), Near("mean, m/s", all.Average(each => each.Walked), speeds.Average(), 0.02)]);
    }
}
