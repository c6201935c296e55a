using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The tests of IMO's MSC.1/Circ.1533, with the design preset. They follow two public implementations, and have not
/// been checked against the circular's own text.
/// </summary>
internal static class Imo
{
    public static Check[] Checks =>
    [
        new("imo.1", "One person walks 40 m at 1 m/s.",
            _ => new([Near("time, s", Walks.Corridor(Design, 1), 40, 0.5)]), IsQuick: true),
        new("imo.2", "One person climbs 10 m of stair at 1 m/s.", _ => Walks.Stair(Design, true, 1), IsQuick: true),
        new("imo.3", "One person descends 10 m of stair at 1 m/s.", _ => Walks.Stair(Design, false, 1), IsQuick: true),
        new("imo.4", "A door of 1 m passes at most 1.33 people a second.", lab => Narrowings.DoorLimit(lab, Design)),
        new("imo.5", "Each person starts at their own reaction time.", lab => Walks.Reactions(lab, Design)),
        new("imo.6", "Twenty people round a corner, and nobody crosses a wall.", lab => Halls.Corner(lab, Design)),
        new("imo.7", "The speeds of men of 30 to 50 are uniform from 0.97 to 1.62 m/s.", Population),
        new("imo.8", "The time to cross a corridor rises with the counterflow.",
            lab => Narrowings.Counterflow(lab, Design)),
        new("imo.9", "With half of the exits, 1,000 people take about twice as long.",
            lab => Halls.HalfTheExits(lab, Design)),
        new("imo.10", "Everybody uses their assigned exit.", lab => Halls.AssignedExits(lab, Design)),
        new("imo.11", "Jams form at a room's exit and at the foot of a stair.",
            lab => Narrowings.RoomAndStair(lab, Design)),
        new("imo.12", "Flow is lower at very high density than at moderate density.",
            lab => Narrowings.FlowPeak(lab, Design)),
    ];

    private static FieldDraw[] Design => [.. Presets.Of("design")];

    private static Findings Population(Lab lab)
    {
        const double Low = 0.97, High = 1.62;
        (double Drawn, double Walked)[] all =
            [.. lab.Each(seed => Walks.Speeds(
                seed, [.. Design, new(Field.Speed, Distribution.Uniform, 0, 0, Low, High)])).SelectMany(run => run)];
        double gap = all.Select(each => each.Walked).Order()
            .Select((speed, nth) => Math.Abs((speed - Low) / (High - Low) - (nth + 0.5) / all.Length)).Max();
        return new([Walks.AsDrawn(all),
            AtMost("Kolmogorov's distance from uniform, at 95%", gap, 1.36 / Math.Sqrt(all.Length))]);
    }
}
