using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>An entry of a schedule. Times are the clock's, in ms.</summary>
/// <param name="Handle">Its own.</param>
/// <param name="Audience">Zero for everybody, an agent's handle, or the key of a class or a team.</param>
/// <param name="Start">From midnight; or with no days, from the start of day 0.</param>
/// <param name="Length">Zero for as long as its action takes.</param>
/// <param name="Added">What ended before this is not missed.</param>
/// <param name="Action">From 1.</param>
/// <param name="Zone">From 1, or zero.</param>
/// <param name="Days">A bit for each day of the week on which it comes round; none for once.</param>
/// <param name="Priority">Zero to go by diligence.</param>
/// <param name="Spread">The most by which people set out earlier than they must, or later than they may.</param>
/// <param name="IsDeparture">1 if the start is when to set out, and not when to be there.</param>
internal record struct Appointment(
    ulong Handle, ulong Audience, long Start, long Length, long Added, int Action, int Zone, int Days, int Priority,
    int Spread, int IsDeparture) : IPooled
{
    public const long Never = long.MaxValue, Longest = 7 * DayClock.Day;
    public const int EveryDay = 127;

    public static ulong OfClass(int number) => 1UL << 32 | (uint)number;

    public static ulong OfTeam(int number) => 2UL << 32 | (uint)number;

    /// <summary>Checks all but the agent.</summary>
    public static Appointment From(AppointmentOptions options, Script script)
    {
        if ((options.Agent != default ? 1 : 0) + (options.Class != 0 ? 1 : 0) + (options.Team != 0 ? 1 : 0) > 1)
            throw Require.Invalid("an appointment is for only one of an agent, a class and a team");
        script.Classes.Check(options.Class, "class", mayBeZero: true);
        Require.InRange(options.Team, 0, int.MaxValue, "team");
        Require.InRange(options.Start, 0, options.Days == 0 ? DayClock.MaxTime : DayClock.Day / 1000, "start");
        Require.InRange(options.Duration, 0, Longest / 1000, "duration");
        Require.InRange(options.Spread, 0, DayClock.Day / 1000, "spread");
        var appointment = new Appointment(
            0, options.Class != 0 ? OfClass(options.Class) : options.Team != 0 ? OfTeam(options.Team)
                : options.Agent.Value,
            DayClock.Milliseconds(options.Start), DayClock.Milliseconds(options.Duration), 0, options.Action,
            options.Zone, options.Days, options.Priority, (int)DayClock.Milliseconds(options.Spread),
            options.IsDeparture ? 1 : 0);
        appointment.Validate(script);
        return appointment;
    }

    public readonly AppointmentOptions Describe() => new(Action, Start / 1000.0)
    {
        Agent = new AgentId(IsPersonal ? Audience : 0),
        Class = Audience >> 32 == 1 ? (int)Audience : 0,
        Team = Audience >> 32 == 2 ? (int)Audience : 0,
        Duration = Length / 1000.0,
        Zone = Zone,
        Days = Days,
        Priority = Priority,
        Spread = Spread / 1000.0,
        IsDeparture = IsDeparture != 0,
    };

    public readonly bool IsPersonal => Storage.Handle.Kind(Audience) == HandleKind.Agent;

    public readonly void Validate(Script script)
    {
        script.Actions.Check(Action, "action");
        script.Zones.Check(Zone, "zone", mayBeZero: true);
        Require.InRange(Days, 0, EveryDay, "days");
        Require.InRange(Priority, 0, Errand.MaxPriority, "priority");
        Require.InRange(Start, 0, 1000 * DayClock.MaxTime, "an appointment's start");
        Require.InRange(Length, 0, Longest, "an appointment's length");
        Require.InRange(Spread, 0, DayClock.Day, "an appointment's spread");
    }

    /// <summary>When it next starts, at a time or later; or <see cref="Never"/>.</summary>
    public readonly long NextStart(long earliest)
    {
        if (Days == 0)
            return Start >= earliest ? Start : Never;
        (long day, long rest) = Math.DivRem(earliest - Start, DayClock.Day);
        day += rest > 0 ? 1 : 0;
        while ((Days >> (int)((day % 7 + 7) % 7) & 1) == 0)
            day++;
        return Start + day * DayClock.Day;
    }

    /// <summary>The earliest start that has not passed by a time.</summary>
    public readonly long OpenAt(long time) => time - Math.Max(Length - 1, 0);

    public readonly long EndOf(long start) => Length == 0 ? Never : start + Length;
}
