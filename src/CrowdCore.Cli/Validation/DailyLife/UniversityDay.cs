using System.Collections.Concurrent;
using CrowdCore.Numerics;

namespace CrowdCore.Cli.Validation;

/// <summary>What is measured on one run of the university from 8:00 to 18:00.</summary>
internal sealed class UniversityDay
{
    public const double Hour = 3600, MidMorning = 10.5 * Hour;

    // A day takes long, and several checks read it.
    private static readonly ConcurrentDictionary<ulong, UniversityDay> Known = new();

    private readonly Journal _run;
    private readonly AgentId[] _agents;
    private readonly AppointmentOptions[] _appointments;
    private Double2[] _places;
    private double[] _away;

    private UniversityDay(Journal run)
    {
        (_run, _agents) = (run, run.Agents);
        _appointments =
            [.. run.World.ListAppointments().Select(run.World.GetAppointment).Where(entry => !entry.IsDeparture)];
        (_places, _away) = (run.World.Pairs(_agents), run.World.Numbers(_agents, Field.Away));
        run.Run(10 * Hour, Watch);
        HashSet<AgentId> staff = [.. run.World.OfClass("lecturer"), .. run.World.OfClass("clerk")];
        Leavings = [.. run.Starts("be at home").Where(entry => entry.Time > 9 * Hour && staff.Contains(entry.Agent))
            .Select(entry => entry.Time - 9 * Hour)];
        StillIn = _away.Count(away => away == 0);
    }

    /// <summary>For each person's appointment, whether it was in the room a minute after the start.</summary>
    public List<bool> Punctual { get; } = [];

    public int EarlyStarts { get; private set; }

    /// <summary>When each of the staff was gone, in seconds after 17:00; and all who were not by 18:00.</summary>
    public double[] Leavings { get; }
    public int StillIn { get; }

    /// <summary>Of anybody who was in the scene, m/s.</summary>
    public double TopSpeed { get; private set; }

    public int[] MidMorningCounts { get; private set; } = [];

    public static UniversityDay[] Of(Lab lab) => lab.AtMost(5).Each(seed => Known.GetOrAdd(seed, _ =>
    {
        using var run = new Journal(Scenes.Sample("university", seed));
        return new UniversityDay(run);
    }));

    /// <summary>How many are in each zone, and last how many are away.</summary>
    public static int[] Counts(Journal run)
    {
        double[] away = run.World.Numbers(run.Agents, Field.Away);
        Double2[] places = [.. run.World.Pairs(run.Agents).Where((_, nth) => away[nth] == 0)];
        return
        [
            .. run.World.ListNames(NameKind.Zone).Select(zone => places.Count(place => run.IsIn(zone, place))),
            away.Length - places.Length,
        ];
    }

    private void Watch()
    {
        World world = _run.World;
        (Double2[] places, double[] away) = (world.Pairs(_agents), world.Numbers(_agents, Field.Away));
        for (int nth = 0; nth < places.Length; nth++)
            TopSpeed = Math.Max(TopSpeed, _away[nth] != 0 ? 0 : (places[nth] - _places[nth]).Length / world.TimeStep);
        (_places, _away) = (places, away);
        foreach (WorldEvent happened in world.Events)
        {
            if (happened.Kind == EventKind.ActionStarted
                && world.TasksOf(happened.Agent) is [{ Motive: Motive.Schedule } task, ..]
                && world.GetAppointment(new AppointmentId(task.Source)) is { IsDeparture: false } entry
                && world.ClockTime < entry.Start)
                EarlyStarts++;
        }
        foreach (AppointmentOptions entry in _appointments)
        {
            if (world.ClockTime == entry.Start + 60)
                Punctual.AddRange(Attendance(entry));
        }
        if (world.ClockTime == MidMorning)
            MidMorningCounts = Counts(_run);
    }

    private IEnumerable<bool> Attendance(AppointmentOptions entry)
    {
        World world = _run.World;
        string room = entry.Zone != 0 ? world.Names(NameKind.Zone)[entry.Zone - 1]
            : System.Text.Json.Nodes.JsonNode.Parse(
                world.Describe(NameKind.Action, entry.Action))!["in"]!.GetValue<string>();
        double[] owners = world.Numbers(_agents, entry.Class != 0 ? Field.PopulationClass : Field.Team);
        return _places.Where((_, nth) => owners[nth] == entry.Class + entry.Team).Select(
            place => _run.IsIn(room, place));
    }
}
