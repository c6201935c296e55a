using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Keeps each agent's place in its schedule, and queues an appointment when it is time to set out.</summary>
internal sealed class Diary(AgentTable table, Scene scene, Performer performer)
{
    // A walk is allowed this many times what it would take alone, and this much more, s.
    private const double Allowance = 1.15, Margin = 3;

    // No walk is measured for what is further off than this, s.
    private const double LongestWalk = 3600;

    // One who walks the wrong way loses its slack a little more than twice as fast as one who stands.
    private const double Caution = 2.5;

    // Its walk is measured again when it has moved this far, m.
    private const double Moved = 1;

    private const int MostAtOnce = 8;

    private readonly Column<Bookmark> _bookmarks = table.Declare<Bookmark>("bookmark", Layer.Routine);

    /// <summary>The step at which it next looks at its schedule.</summary>
    private readonly Column<long> _review = table.Declare<long>("review_step", Layer.Routine);

    /// <summary>The length of the walk to its next appointment, m, or -1; and where that was measured from.</summary>
    private readonly Column<float> _walk = table.Declare("walk_ahead", Layer.Routine, -1f, -1);
    private readonly Column<Float2> _walkFrom = table.Declare<Float2>("walk_from", Layer.Routine);

    /// <summary>An appointment, from 1, that belongs before its bookmark and found its queue full.</summary>
    private readonly Column<int> _overflow = table.Declare("overflow_appointment", Layer.Routine, 0);

    private Calendar Calendar => scene.Calendar;

    /// <summary>The world's seconds that it allows for a walk.</summary>
    public static double TimeFor(Scene scene, int row, double metres) => metres == 0 ? 0
        : Allowance * metres / Math.Max(Math.Min(scene.Bodies.Speed[row], scene.Bodies.MaxSpeed[row]), 0.1) + Margin;

    /// <summary>Opens its schedule at the present. What has ended by now is not missed.</summary>
    public void Open(int row)
    {
        _bookmarks[row] = new Bookmark(scene.Day.Now - 2 * Appointment.Longest, 0, scene.Day.Now);
        _overflow[row] = 0;
        scene.Errands.Cancel(row, Motive.Schedule);
        LookAgain(row);
    }

    /// <summary>Drops the appointments that are no longer its own, and takes up those that have become so.</summary>
    public void Transfer(int row, bool isNewClass, bool isNewTeam)
    {
        foreach (int slot in scene.Errands.Of(row))
        {
            if (scene.Errands[row, slot] is { Motive: Motive.Schedule, Source: var source }
                && Calendar.All.IsLive(source - 1) && !Calendar.IsFor(row, Calendar.All[source - 1].Audience))
                scene.Errands.Cancel(row, Motive.Schedule, source);
        }
        _bookmarks[row] = _bookmarks[row] with { Opened = scene.Day.Now };
        for (int audience = isNewClass ? 1 : 2; audience <= (isNewTeam ? 2 : 1); audience++)
        {
            foreach ((_, int index) in Calendar.Of(Calendar.AudienceOf(row, audience)))
                Insert(row, index);
        }
        LookAgain(row);
    }

    public void LookAgain(int row) => (_review[row], _walk[row], scene.Errands.Wake[row]) = (0, -1, 0);

    /// <summary>For an appointment that is new, and may belong before those that the agent has got to.</summary>
    public void Insert(int row, int index)
    {
        long start = Calendar.All.IsLive(index) && Calendar.IsFor(row, Calendar.All[index].Audience)
            ? Calendar.All[index].NextStart(Calendar.All[index].OpenAt(scene.Day.Now)) : Appointment.Never;
        if ((start, (long)index).CompareTo((_bookmarks[row].Start, _bookmarks[row].Index)) <= 0
            && start != Appointment.Never && !scene.Errands.Add(row, ErrandFor(row, index, start)))
            _overflow[row] = index + 1;
        LookAgain(row);
    }

    /// <summary>The first that it has not queued yet; its index is -1 if there is none.</summary>
    public (int Index, long Start) Next(int row)
    {
        (Bookmark mark, (long Start, int Index) first) = (_bookmarks[row], (Appointment.Never, -1));
        for (int audience = 0; audience < 4; audience++)
        {
            foreach ((_, int index) in Calendar.Of(Calendar.AudienceOf(row, audience)))
            {
                if (!Calendar.All.IsLive(index))
                    continue;
                ref readonly Appointment entry = ref Calendar.All[index];
                long start = entry.NextStart(Math.Max(
                    mark.Start + (index > mark.Index ? 0 : 1), entry.OpenAt(Math.Max(mark.Opened, entry.Added))));
                first = (start, index).CompareTo(first) < 0 ? (start, index) : first;
            }
        }
        return (first.Index, first.Start);
    }

    /// <summary>Returns whether it has queued anything.</summary>
    public bool Review(int row)
    {
        bool hasQueued = false;
        if (_overflow[row] != 0 && !scene.Errands.IsFull(row))
        {
            (int index, _overflow[row]) = (_overflow[row] - 1, 0);
            Insert(row, index);
        }
        if (_overflow[row] != 0)
            scene.Errands.WakeIn(row, 1);
        for (int nth = 0; nth < MostAtOnce && _review[row] <= scene.Clock.Step; nth++)
        {
            (int index, long start) = Next(row);
            bool hasLapsed = index >= 0 && Calendar.All[index].EndOf(start) <= scene.Day.Now;
            double wait = index < 0 ? double.MaxValue : hasLapsed ? 0 : TimeToSpare(row, index, start);
            if (hasLapsed)
                performer.Report(row, Calendar.All[index].Action, ActionOutcome.Lapsed);
            else if (wait <= 0 && scene.Errands.Add(row, ErrandFor(row, index, start)))
                hasQueued = true;
            else
                _review[row] = scene.Clock.Step + Math.Max(scene.Clock.StepsIn(wait <= 0 ? 1 : wait), 1);
            if (_review[row] <= scene.Clock.Step)
                (_bookmarks[row], _walk[row]) = (_bookmarks[row] with { Start = start, Index = index }, -1);
        }
        scene.Errands.WakeBy(row, _review[row]);
        return hasQueued;
    }

    public Errand ErrandFor(int row, int index, long start)
    {
        ref readonly Appointment entry = ref Calendar.All[index];
        int priority =
            entry.Priority > 0 ? entry.Priority : ErrandQueue.PriorityOfSchedule(scene.Social.Diligence[row]);
        return new Errand(entry.Action, Motive.Schedule, priority)
        {
            Start = start,
            End = entry.EndOf(start),
            Source = index + 1,
            Zone = (ushort)entry.Zone,
        };
    }

    /// <summary>How long it can safely leave the matter, in the world's seconds.</summary>
    private double TimeToSpare(int row, int index, long start)
    {
        Appointment entry = Calendar.All[index];
        var whim = (long)(entry.Spread * new RandomStream(
            scene.Clock.Seed, RandomPurpose.Departure, table.Handles[row], (ulong)start + entry.Handle).Next());
        if (entry.IsDeparture != 0)
            return scene.Day.SecondsUntil(Math.Min(start + whim, entry.EndOf(start) - 1));

        // No whim cuts into an appointment that would be over in time anyway.
        long from = start - whim;
        foreach (int slot in scene.Errands.Of(row))
        {
            if (scene.Errands[row, slot] is { Motive: Motive.Schedule, End: var end } && end <= start)
                from = Math.Max(from, end);
        }
        double left = scene.Day.SecondsUntil(from);
        if (left <= 0 || left > LongestWalk + 1)
            return left <= 0 ? 0 : left - LongestWalk;
        Place here = scene.Bodies.PlaceOf(row);
        if (_walk[row] < 0 || ((Double2)here.Point - _walkFrom[row]).Length > Moved)
        {
            Place? there = Footing.Of(scene, row, scene.Script.Actions[entry.Action - 1], entry.Zone)
                .First(scene, row).Foresee(scene, row);
            double walk = there is { } place ? scene.Walk(row, here, place) : 0;
            (_walk[row], _walkFrom[row]) = (walk < int.MaxValue / 2 ? (float)walk : 0, here.Point);
        }
        double walking = TimeFor(scene, row, _walk[row]);
        left = Math.Min(
            Math.Max(scene.Day.SecondsUntil(start - whim) - walking, from > start - whim ? left : double.MinValue),
            scene.Day.SecondsUntil(start) - walking);
        return left < 1 ? left : left / Caution;
    }

    /// <summary>The start and the index of the last that it has dealt with, and when it opened its schedule.</summary>
    private readonly record struct Bookmark(long Start, long Index, long Opened);
}
