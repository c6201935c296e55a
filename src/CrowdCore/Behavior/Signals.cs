using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A signal's first value, and the times at which it changes by itself.</summary>
/// <param name="Initial">Until the first change.</param>
/// <param name="Times">Rising, in s of world time.</param>
/// <param name="Values">What it becomes at each.</param>
/// <param name="Period">After which the changes repeat, s; zero for never.</param>
internal sealed record Signal(float Initial, double[] Times, float[] Values, double Period)
{
    /// <summary>How many changes there have been by a time.</summary>
    public long ChangesBy(double time)
    {
        // The nudge keeps a change due exactly now from slipping a step by rounding.
        time += 1e-6;
        double cycles = Period > 0 ? Math.Floor(Math.Max(time, 0) / Period) : 0;
        int found = Array.BinarySearch(Times, time - cycles * Period);
        return (long)(cycles * Times.Length) + (found < 0 ? ~found : found + 1);
    }

    public float ValueAfter(long changes) => changes <= 0 ? Initial : Values[(changes - 1) % Values.Length];
}

/// <summary>Numbers that the whole world can read, and that the host, actions and timetables set.</summary>
internal sealed class Signals(AgentTable table, Clock clock)
{
    public const double Max = 1e9;

    // As they are now, and as they were when agents last looked.
    private readonly StateList<float> _values = table.DeclareList<float>("signals", -Max, Max),
        _seen = table.DeclareList<float>("signals_seen", -Max, Max);

    public ref float this[int nth] => ref _values.Items[nth];

    /// <summary>Gives new signals their values.</summary>
    public void Extend(IReadOnlyList<Signal> all)
    {
        _values.Reserve(all.Count);
        _seen.Reserve(all.Count);
        foreach (Signal signal in all.Skip(_values.Items.Count))
        {
            _values.Items.Add(signal.ValueAfter(signal.ChangesBy(clock.Time - clock.TimeStep)));
            _seen.Items.Add(_values.Items[^1]);
        }
    }

    /// <summary>Follows the timetables, and returns whether any signal has changed since the last step began.</summary>
    public bool Update(IReadOnlyList<Signal> all)
    {
        for (int nth = 0; nth < all.Count; nth++)
        {
            if (all[nth].ChangesBy(clock.Time) is var changes
                && changes != all[nth].ChangesBy(clock.Time - clock.TimeStep))
                this[nth] = all[nth].ValueAfter(changes);
        }
        bool hasChanged = !_values.Bytes.SequenceEqual(_seen.Bytes);
        _values.Bytes.CopyTo(_seen.Bytes);
        return hasChanged;
    }

    public void Check(StoredState stored, int count)
    {
        if (stored.Of(_values).Length != count || stored.Of(_seen).Length != count)
            throw Require.Invalid($"it lacks the values of its {count} signals");
    }
}
