using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Raises needs, and fits their actions into the day.</summary>
internal sealed unsafe class Appetites(Scene scene, Diary diary)
{
    // Something that would meet a need adds to its priority from this near, m.
    private const double Temptation = 5;
    private const int Tempted = 20;

    // The longest detour for a need that is wholly unmet, at the usual diligence, m.
    private const double Detour = 60;

    // An appointment further off than this has no bearing, in the clock's ms.
    private const long LookAhead = 30 * 60_000;

    public static Column<float>[] Declare(AgentTable table) =>
        [.. Enumerable.Range(0, Limits.Needs).Select(nth => table.Declare<float>(Field.Need0 + nth, Layer.Need))];

    public static ref float Level(Scene scene, int row, Need need) =>
        ref ((float*)scene.Bodies.Table.ColumnOf(need.Field).Bytes)[row];

    /// <summary>For some of the world's seconds. Returns whether any is awake. It touches one row alone.</summary>
    public bool Rise(int row, double seconds)
    {
        bool isAnyAwake = false;
        foreach ((Need need, double factor) in scene.RoutineOf(row).Needs)
        {
            ref float level = ref Level(scene, row, need);
            level = (float)Math.Min(level + need.Rate * factor * seconds * scene.Day.Speed, 1);
            isAnyAwake |= level >= need.Threshold;
        }
        return isAnyAwake;
    }

    /// <summary>
    /// Queues the action of the most pressing need that can be seen to now, and raises the priorities of those that
    /// wait. One that is being seen to is finished first.
    /// </summary>
    public void Consider(int row)
    {
        (Errand best, Errand? ahead, int floor, int queued) = (default, null, 0, 0);
        foreach (int slot in scene.Errands.Of(row))
        {
            ref Errand errand = ref scene.Errands[row, slot];
            if (errand.Motive == Motive.Need && slot == scene.Errands.ActiveSlot(row))
                return;
            if (errand.Motive == Motive.Need && scene.Script.Needs.Numbered(errand.Source) is { } waiting)
            {
                errand.Priority = (byte)Math.Max(errand.Priority, Urgency(Level(scene, row, waiting)));
                queued |= 1 << waiting.Number;
            }
            if (errand.Motive == Motive.Schedule && errand.Start > scene.Day.Now)
                ahead = errand.Start > ahead?.Start ? ahead : errand;
            else
                floor = Math.Max(floor, errand.Priority);
        }

        // One who is on its way to the next has left the last already.
        floor = ahead?.Priority >= floor ? 0 : floor;
        foreach ((Need need, _) in scene.RoutineOf(row).Needs)
        {
            float level = Level(scene, row, need);
            if (level < need.Threshold || Urgency(level) + Tempted <= floor || (queued >> need.Number & 1) != 0)
                continue;
            ahead ??= diary.Next(row) is ( >= 0 and var index, var start) && start - scene.Day.Now < LookAhead
                ? diary.ErrandFor(row, index, start) : null;
            if (Plan(row, need, ahead, floor) is { } plan && plan.Priority > best.Priority)
                best = plan;
        }
        if (best.Priority > 0)
            scene.Errands.Add(row, best);
    }

    private static int Urgency(double level) => Math.Max((int)Math.Round(100 * level * level), 1);

    private Errand? Plan(int row, Need need, Errand? ahead, int floor)
    {
        Place here = scene.Bodies.PlaceOf(row);
        Place? onward = ahead is not { } next ? null
            : Footing.Of(scene, row, next, 0).First(scene, row).Foresee(scene, row) ?? here;
        if (Locate(row, need, onward) is not { } found)
            return null;
        double level = Level(scene, row, need);
        int priority = Urgency(level) + (found.There <= Temptation ? Tempted : 0);
        var errand = new Errand(need.Action.Number, Motive.Need, priority)
        {
            Source = need.Number,
            Subject = found.Index < 0 ? 0 : scene.Things.All[found.Index].Handle,
        };
        int duty = ahead?.Priority ?? ErrandQueue.PriorityOfSchedule(scene.Social.Diligence[row]);
        if (priority <= floor)
            return null;
        if (priority > duty)
            return errand;
        double detour =
            found.There + found.Wait + (onward is { } place ? found.Onward - scene.Walk(row, here, place) : 0);
        if ((!found.IsFree && scene.Things.KindOf(found.Index).Line.Length == 0)
            || !(detour <= Detour * level * (1.5 - scene.Social.Diligence[row])))
            return null;
        if (ahead is not { } appointment)
            return errand;
        if (Diary.TimeFor(scene, row, found.There + found.Wait + found.Onward) + need.Action.UsualSeconds
            > scene.Day.SecondsUntil(appointment.Start))
            return null;

        // Joined to the appointment, it goes first; and is given up when it would make the agent late.
        errand.Priority = (byte)Math.Min(duty + 1, Errand.MaxPriority);
        errand.End =
            appointment.Start - DayClock.Milliseconds(Diary.TimeFor(scene, row, found.Onward) * scene.Day.Speed);
        return errand;
    }

    /// <summary>The index is -1 for an action that needs no object.</summary>
    private Finding? Locate(int row, Need need, Place? onward)
    {
        Footing footing = Footing.Of(scene, row, need.Action, 0).First(scene, row);
        if (need.Action.If?.Holds(scene, row) == false)
            return null;
        if (footing.Uses.Length > 0)
            return new ThingSearch(scene, row, footing.Want(scene, 0, 0), onward).Find();
        Place here = scene.Bodies.PlaceOf(row), there = footing.Foresee(scene, row) ?? here;
        return scene.Walk(row, here, there) is var walk && double.IsFinite(walk)
            ? new Finding(-1, true, walk, onward is { } next ? scene.Walk(row, there, next) : 0) : null;
    }
}
