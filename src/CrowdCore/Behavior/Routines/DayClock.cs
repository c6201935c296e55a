using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>
/// The time of day that schedules and needs go by, in ms from the midnight at which day 0, a Monday, begins.
/// </summary>
internal sealed class DayClock(AgentTable table, Clock clock)
{
    public const long Day = 86_400_000;

    /// <summary>In seconds: some three hundred years.</summary>
    public const double MaxTime = 1e10, MaxSpeed = 1e5;

    // However long a world runs, times stay small enough to be added.
    private const double Latest = 1e17;

    /// <summary>Empty until it is set.</summary>
    private readonly StateList<Setting> _setting = table.DeclareList<Setting>("day_clock");

    /// <summary>Its seconds in one of the world's.</summary>
    public double Speed => Current.Speed;

    public long Now => Current.Time + (long)Math.Clamp(Math.Round((clock.Step - Current.Step) * PerStep), 0, Latest);

    private Setting Current => _setting.Items.Count == 0 ? new Setting(0, 0, 1) : _setting.Items[0];

    private double PerStep => 1000 * clock.TimeStep * Speed;

    public static long Milliseconds(double seconds) => (long)Math.Round(1000 * seconds);

    public static void Validate(double time, double speed)
    {
        Require.InRange(time, 0, MaxTime, "the clock's time");
        Require.InRange(speed, 0, MaxSpeed, "the clock's speed");
    }

    /// <summary>The next step but for this one in which it shows a time, or later.</summary>
    public long StepAt(long time) => clock.Step + Math.Max(clock.StepsIn(SecondsUntil(time)), 1);

    /// <summary>In the world's time; infinite if it stands still before then.</summary>
    public double SecondsUntil(long time) => (double)time - Now is var left && left == 0 ? 0 : left / (1000 * Speed);

    public void Reserve() => _setting.Reserve(1);

    public void Set(double time, double speed)
    {
        Validate(time, speed);
        _setting.Resize(1);
        _setting.Items[0] = new Setting(Milliseconds(time), clock.Step, speed + 0.0);
    }

    public void Check(StoredState stored)
    {
        Require.InRange(stored.Of(_setting).Length, 0, 1, "the number of clocks");
        foreach (Setting setting in stored.Of(_setting))
        {
            Validate(setting.Time / 1000.0, setting.Speed);
            Require.InRange(setting.Step, 0, Limits.Steps, "the step at which the clock was set");
        }
    }

    private readonly record struct Setting(long Time, long Step, double Speed);
}
