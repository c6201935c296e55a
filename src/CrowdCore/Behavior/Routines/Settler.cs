using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>
/// Starts agents in the middle of their day: where they would be, part of the way through what they do.
/// </summary>
internal sealed class Settler(Scene scene, RoutineStage routines)
{
    // Of claiming objects and skipping what would be over; the rest is left to the steps that follow.
    private const int MostRounds = 64;

    // A need is at most this much past its threshold.
    private const double Overdue = 0.1;

    // Few performances last longer than this times the usual time of the longest action.
    private const double Longest = 1.5;

    // Left between bodies, m.
    private const double Elbowroom = 0.05;
    private const int Tries = 200;

    private ErrandQueue Errands => scene.Errands;

    /// <summary>No row may be there twice.</summary>
    public void Settle(int[] rows)
    {
        rows = [.. rows.Where(row => !routines.IsHeld(row) && !scene.Bodies.Control.IsAloft(row))];
        Array.ForEach(rows, Reset);

        // How far each is into its task, in steps.
        var elapsed = new Dictionary<int, long>();
        routines.Performer.IsRehearsing = true;
        for ((int round, int[] left) = (0, rows); round < MostRounds && left.Length > 0; round++)
        {
            routines.Approach.BeginRound();
            Array.ForEach(left, row => routines.TakeTurn(row, isHungry: false));
            routines.EndRound(long.MaxValue);
            left = [.. left.Where(row => SkipsAhead(row, elapsed))];
        }
        routines.Performer.IsRehearsing = false;
        Place(rows);
        Array.ForEach(rows, DrawNeeds);
    }

    private void Reset(int row)
    {
        foreach (int slot in Errands.Of(row))
            routines.Performer.End(row, slot, ActionOutcome.Cancelled);
        routines.Approach.Release(row);
        routines.Absences.Show(row);
        routines.Enlist(row);
        routines.Diary.Open(row);
        long now = scene.Day.Now, midnight = now - now % DayClock.Day;
        IEnumerable<(long Start, Appointment Entry)> past = Enumerable.Range(0, 4)
            .SelectMany(nth => scene.Calendar.Of(scene.Calendar.AudienceOf(row, nth)).ToArray())
            .Where(pair => scene.Calendar.All.IsLive(pair.Index)).Select(pair => scene.Calendar.All[pair.Index])
            .Select(entry => (Start: entry.NextStart(midnight), Entry: entry))
            .Where(pair => pair.Start < pair.Entry.OpenAt(now));
        foreach ((long start, Appointment entry) in past.OrderBy(pair => pair.Start).ThenBy(pair => pair.Entry.Handle))
        {
            // One with no end of its own may still be running.
            (Activity action, int budget) = (scene.Script.Actions[entry.Action - 1], Errand.MaxChildren);
            if (entry.Length > 0 || -scene.Day.SecondsUntil(start) >= action.UsualSeconds)
                Recall(row, action, ref budget);
            else
                Errands.Add(row, routines.Diary.ErrandFor(row, Handle.Slot(entry.Handle), start));
        }
        foreach ((Need need, _) in scene.RoutineOf(row).Needs)
            Appetites.Level(scene, row, need) = 0;
    }

    /// <summary>Applies what an action would have left behind.</summary>
    private void Recall(int row, Activity action, ref int budget)
    {
        if (budget-- <= 0 || action.If?.Holds(scene, row) == false)
            return;
        Deed.DoAll([.. action.Do.Where(deed => deed.Lasts)], scene, row);
        if (action.Form == Form.Steps)
        {
            foreach (Activity step in action.Children.AsSpan(action.Prepared.Length))
                Recall(row, step, ref budget);
        }
        else if (action.Form != Form.Simple && action.FirstPart(scene, row) is >= 0 and var part)
        {
            Recall(row, action.Children[part], ref budget);
        }
        Deed.DoAll([.. action.Then.Where(deed => deed.Lasts)], scene, row);
    }

    /// <summary>Returns whether it needs another round.</summary>
    private bool SkipsAhead(int row, Dictionary<int, long> elapsed)
    {
        if (!Errands.IsBusy(row))
            return !Errands.Of(row).IsEmpty || Errands.Wake[row] <= scene.Clock.Step;
        ref Errand errand = ref Errands.Active(row);
        if (errand.Stage != Stage.Acting)
            return true;
        var random = new RandomStream(
            scene.Clock.Seed, RandomPurpose.Placing, scene.Bodies.Table.Handles[row], (ulong)errand.Round);

        // At any moment, more people are found at what lasts long than draw it.
        if (errand.Motive == Motive.Default && scene.Script.Actions[errand.Action - 1] is { Form: Form.OneOf } choice
            && random.Next() * Longest * choice.UsualSeconds > errand.Length * scene.Clock.TimeStep)
        {
            routines.Performance.Stop(row, ActionOutcome.Cancelled);
            routines.Approach.Release(row);
            errand.Return(0, Stage.Entering);
            return true;
        }
        long steps = errand.Motive != Motive.Schedule
            ? errand.Length == int.MaxValue ? 0 : (long)(random.Next() * errand.Length)
            : elapsed.GetValueOrDefault(row, scene.Clock.StepsIn(-scene.Day.SecondsUntil(errand.Start)));
        if (errand.Length == int.MaxValue || steps < errand.Length)
        {
            errand.Performed = (int)Math.Min(steps, int.MaxValue - 1);
            Errands.WakeIn(row, 0);
            return false;
        }
        elapsed[row] = steps - errand.Length;
        errand.Flags |= ErrandFlags.HasPerformed;
        if (!errand.Has(ErrandFlags.HasStarted))
            Deed.DoAll(
                [.. Footing.Of(scene, row, errand, errand.Depth).Action.Do.Where(deed => deed.Lasts)], scene, row);
        routines.Performer.Complete(row, errand.Depth);
        return true;
    }

    /// <summary>Those with slots go first, then those with goals; the rest move only to get clear of them.</summary>
    private void Place(int[] rows)
    {
        BodyColumns bodies = scene.Bodies;
        var taken = new Scatter(2 * Wide.Greatest(bodies.Radius.Span(bodies.Table.Count)) + Elbowroom);
        foreach (int other in Enumerable.Range(0, bodies.Table.Count).Except(rows).Where(row => !bodies.IsAway(row)))
            taken.Take(bodies.Position[other], bodies.Elevation[other]);
        scene.Reservations.Serve();
        foreach (int row in rows.OrderBy(row => scene.Reservations.Slot(row) > 0 ? 0 : HasGoal(row) ? 1 : 2))
        {
            Place goal = HasGoal(row) ? scene.Routes.GoalOf(row) : bodies.PlaceOf(row);
            goal = scene.Terrain.Mesh is { } mesh ? mesh.Locate(goal) ?? bodies.PlaceOf(row) : goal;
            Activity? action = Errands.IsBusy(row) ? scene.Script.Actions.Numbered(Errands.Action[row]) : null;
            bool leaves = action is { IsAway: true } && Errands.Phase(row) != ActionPhase.Queueing
                && Errands.Active(row).Start <= scene.Day.Now;
            Place place = leaves ? goal : Clear(row, goal, taken);
            scene.Orders.Teleport(row, place);
            bodies.Velocity[row] = default;
            if (leaves)
                routines.Absences.Hide(row, action!);
            else
                taken.Take(place.Point, place.Elevation);
            if (!leaves && HasGoal(row) && scene.Reservations.Held(row) < 0)
                scene.Orders.Give(row, place);
            routines.Approach.NoteGoal(row);
        }
    }

    private bool HasGoal(int row) => Errands.Phase(row) != ActionPhase.None && scene.Routes.IsWalking(row)
        && scene.Routes.Exit[row] == 0;

    /// <summary>The nearest free place that it soon finds, in the task's zone for as long as that may be had.</summary>
    private Place Clear(int row, Place goal, Scatter taken)
    {
        RandomStream random = routines.Footwork.Random(row);
        Zone? zone = Errands.IsBusy(row)
            ? Footing.Of(scene, row, Errands.Active(row), Errands.Active(row).Depth).Zone : null;
        (Place? place, Place from) = (goal, goal);
        for (int tries = 0; tries < Tries; tries++)
        {
            if (place is { } free && taken.IsFree(free)
                && (tries == 0 || tries > Tries / 2 || zone?.Extent.Holds(free) != false))
                return free;

            // Where that is crowded, it wanders on from one try to the next, which also takes it round corners.
            from = tries > Tries / 2 ? place ?? from : from;
            place = routines.Footwork.Nearby(row, from, (0.5 + 0.1 * tries) * random.Next(), ref random);
        }
        return goal;
    }

    private void DrawNeeds(int row)
    {
        var random =
            new RandomStream(scene.Clock.Seed, RandomPurpose.Placing, scene.Bodies.Table.Handles[row], ulong.MaxValue);
        foreach ((Need need, _) in scene.RoutineOf(row).Needs)
            Appetites.Level(scene, row, need) = (float)Math.Min(random.Next() * (need.Threshold + Overdue), 1);
    }
}
