using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>The appointments of a world, by whom they are for.</summary>
internal sealed class Calendar(NativeHeap heap, AgentTable table, Scene scene)
{
    public const int MaxAppointments = 1 << 22;

    private static readonly Comparison<(ulong Audience, int Index)> ByAudience = (a, b) => a.CompareTo(b);

    private readonly NativeList<(ulong Audience, int Index)> _sorted = new(heap);

    public Pool<Appointment> All { get; } = new(table, "appointments", HandleKind.Appointment, MaxAppointments);

    /// <summary>The nth of the four audiences that an agent is in.</summary>
    public ulong AudienceOf(int row, int nth) => nth switch
    {
        0 => 0,
        1 => Appointment.OfClass(scene.Roster.ClassOf[row]),
        2 => Appointment.OfTeam(scene.Social.Team[row]),
        _ => table.Handles[row],
    };

    public bool IsFor(int row, ulong audience) => audience == 0 || audience == AudienceOf(row, 1)
        || audience == AudienceOf(row, 2) || audience == AudienceOf(row, 3);

    /// <summary>After <see cref="Refresh"/>. Some may have been removed since.</summary>
    public ReadOnlySpan<(ulong Audience, int Index)> Of(ulong audience)
    {
        int first = ~_sorted.Span.BinarySearch((audience, -1));
        return _sorted.Span[first..~_sorted.Span.BinarySearch((audience, int.MaxValue))];
    }

    public void Refresh()
    {
        if (!All.HasChanged())
            return;
        _sorted.Clear();
        for (int index = 0; index < All.Length; index++)
        {
            if (All.IsLive(index))
                _sorted.Add((All[index].Audience, index));
        }
        _sorted.Span.Sort(ByAudience);
    }

    /// <summary>
    /// Looks at one appointment in each step, and drops it if its agent is gone or it was a one-off long ago.
    /// </summary>
    public void Tidy()
    {
        if (All.Length > 0 && (int)(scene.Clock.Step % All.Length) is var index && All.IsLive(index)
            && All[index] is var entry && ((entry.IsPersonal && table.Find(entry.Audience) < 0)
                || (entry.Days == 0 && entry.Start + 2 * Appointment.Longest < scene.Day.Now)))
            All.RemoveAt(index, isNews: false);
    }

    public void Check(StoredState stored, Script script)
    {
        foreach (ref readonly Appointment entry in All.Check(stored))
        {
            if (Pool<Appointment>.IsLive(entry))
                entry.Validate(script);
        }
    }
}
