using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;
using static CrowdCore.Cli.Validation.UniversityDay;

namespace CrowdCore.Cli.Validation;

/// <summary>What Pelechano, Allbeck and Badler, "Virtual Crowds", say of CAROSA's days, on our university.</summary>
internal static class UniversityChecks
{
    public static Check[] Checks =>
    [
        new("carosa.C1", "One instruction sends lecturers to the front, and students to separate seats.", Roles),
        new("carosa.C2", "Schedules have people in the right room on time, and can be edited.", Schedules),
        new("carosa.C3", "People leave at five one by one, and on foot.", Departures),
        new("carosa.C12", "Panic stops ordinary actions, until the all-clear.", Alarm),
        new("carosa.C14", "Starting at 10:30 gives the rooms of a run from 8:00.", MidStart),
    ];

    /// <summary>With no needs, nobody steps out of a class.</summary>
    private static Journal From(string at, ulong seed, bool hasNeeds = true) => new(Sample("university", seed, json =>
    {
        json["clock"]!["start"] = at;
        if (!hasNeeds)
            json["classes"]![0]!.AsObject().Remove("needs");
    }));

    private static Findings Roles(Lab lab)
    {
        (int Teaching, int Seated)[] runs = lab.Each(seed =>
        {
            using Journal run = From("9:50", seed, hasNeeds: false).Run(660);
            World world = run.World;

            // The different objects of a kind on which members of a class stand, performing an action.
            int Taken(string role, string action, string kind) => world.ListObjects(kind).Count(thing =>
                world.Pairs([.. run.Performing(action).Intersect(world.OfClass(role))])
                    .Any(place => (place - world.GetObject(thing).Position.Planar).Length < 0.3));
            return (Taken("lecturer", "teach", "lectern"), Taken("student", "listen", "seat"));
        });
        return new(
        [
            AtLeast("lecturers at the front at 10:01, the fewest of 2", runs.Min(run => run.Teaching), 2),
            AtLeast("seats with a student, the fewest of 40", runs.Min(run => run.Seated), 40),
        ]);
    }

    private static Findings Schedules(Lab lab)
    {
        UniversityDay[] days = Of(lab);
        double[] moved = lab.Each(seed =>
        {
            // A class is moved to the other room while it is under way.
            using Journal run = From("9:10", seed, hasNeeds: false).Run(10);
            World world = run.World;
            int team = world.FindName(NameKind.Team, "first year");
            AppointmentId old = world.ListAppointments().First(
                id => world.GetAppointment(id) is { Start: 9 * Hour } entry && entry.Team == team);
            world.AddAppointment(world.GetAppointment(old) with { Zone = world.FindName(NameKind.Zone, "room B") });
            world.RemoveAppointment(old);
            return (double)world.Pairs(run.Run(90).Performing("listen")).Count(place => run.IsIn("room B", place));
        });
        return new(
        [
            AtLeast("in the room a minute after the start, the worst day's share",
                days.Min(day => day.Punctual.Share(kept => kept)), 0.95),
            Noted("  appointments in a day", days[0].Punctual.Count),
            AtMost("performed before their time", days.Sum(day => day.EarlyStarts), 0),
            AtLeast("seated in another room 90 s after an edit, the fewest of 20", moved.Min(), 20),
        ]);
    }

    private static Findings Departures(Lab lab)
    {
        UniversityDay[] days = Of(lab);
        return new(
        [
            Above("deviation of the staff's exit times, the least, s", days.Min(day => day.Leavings.Deviation()), 60),
            AtLeast("  staff who leave after 17:00, the fewest of 10", days.Min(day => day.Leavings.Length), 10),
            AtMost("people still in at 18:00", days.Sum(day => day.StillIn), 0),
            AtMost("the longest move of anybody in a step, m/s", days.Max(day => day.TopSpeed), 2.001),
        ]);
    }

    private static Findings Alarm(Lab lab)
    {
        double[][] runs = lab.Each<double[]>(seed =>
        {
            using Journal run = From("10:25", seed, hasNeeds: false).Run(300);
            World world = run.World;
            (int seated, int held) = (run.Performing("listen").Length, 0);
            world.AddAlarm(new AlarmOptions { Duration = 180 });

            // Panic rises late in one step, and is acted on early in the next.
            int before = run.Run(0.1).Entries.Count;
            run.Run(179, () => held = Math.Max(held, run.Reservations()));
            int starts = run.Entries.Skip(before).Count(entry => entry.Kind == EventKind.ActionStarted);
            double outside = world.Pairs(run.Agents).Share(place => place.X < 0);
            return [starts, held, outside, (double)run.Run(240).Performing("listen").Length / seated];
        });
        return new(
        [
            AtMost("actions started in panic", runs.Sum(run => run[0]), 0),
            AtMost("reservations held in panic", runs.Max(run => run[1]), 0),
            AtLeast("outside after 3 minutes, the least share", runs.Min(run => run[2]), 1),
            AtLeast("students seated again 4 minutes after the all-clear, the least share", runs.Min(run => run[3]), 1),
        ]);
    }

    private static Findings MidStart(Lab lab)
    {
        UniversityDay[] days = Of(lab);
        (int[] Counts, double Nearest)[] runs = lab.AtMost(days.Length).Each(seed =>
        {
            using Journal run = From("10:30", seed);
            double[] away = run.World.Numbers(run.Agents, Field.Away);
            Double2[] places = [.. run.World.Pairs(run.Agents).Where((_, nth) => away[nth] == 0)];
            return (
                Counts(run),
                places.SelectMany((one, nth) => places.Take(nth).Select(other => (one - other).Length)).Min());
        });
        (int[][] settled, int[][] lived) =
            ([.. runs.Select(run => run.Counts)], [.. days.Select(day => day.MidMorningCounts)]);

        // One moment of one run is mostly chance, as the last of these shows; so the mark is for the mean counts.
        return new(
        [
            AtMost("sum of the differences in mean counts, as a share of all people", Gap(settled, lived), 0.1),
            Noted("  the same for one run against another", settled.Zip(lived, OneGap).Average()),
            Noted("  and for two that both ran from 8:00", lived.Zip([.. lived[1..], lived[0]], OneGap).Average()),
            AtLeast("the least distance between two people at the start, m", runs.Min(run => run.Nearest), 0.4),
        ]);

        static double OneGap(int[] one, int[] other) => Gap([one], [other]);

        static double Gap(int[][] some, int[][] others) => Enumerable.Range(0, some[0].Length).Sum(room =>
            Math.Abs(some.Average(run => run[room]) - others.Average(run => run[room]))) / some[0].Sum();
    }
}
