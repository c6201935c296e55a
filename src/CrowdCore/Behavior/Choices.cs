using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>How far an action serves something, and how far it fails it; each from 0 to 1.</summary>
internal readonly record struct Outcome(double Success, double Failure)
{
    public double Balance => Success - Failure;
}

/// <summary>A node of a tree of goals, standards or preferences.</summary>
/// <param name="Name">Its number among the script's concerns; -1 for a root.</param>
/// <param name="Weight">Against its siblings.</param>
/// <param name="Need">A field from 0 to 1 that makes it weigh more, or none.</param>
/// <param name="Parts">Its children.</param>
internal sealed record Concern(int Name, double Weight, Field Need, Concern[] Parts)
{
    // A need that is wholly unmet adds this many times the weight.
    private const double Urgency = 4;

    /// <summary>The outcomes are by name, and may stop short.</summary>
    public Outcome Judge(Scene scene, int row, Outcome[] outcomes)
    {
        (double success, double failure, double total) = (0, 0, 0);
        foreach (Concern part in Parts)
        {
            double need = part.Need == Field.None ? 0 : Math.Clamp(scene.Settings.Get(row, part.Need), 0, 1);
            (double weight, Outcome outcome) = (part.Weight * (1 + Urgency * need), part.Judge(scene, row, outcomes));
            (success, failure, total) =
                (success + weight * outcome.Success, failure + weight * outcome.Failure, total + weight);
        }
        Outcome own = (uint)Name < (uint)outcomes.Length ? outcomes[Name] : default;
        return total == 0 ? own
            : new Outcome(Math.Min(own.Success + success / total, 1), Math.Min(own.Failure + failure / total, 1));
    }
}

/// <summary>What the members of a class care about.</summary>
internal sealed record Concerns(Concern Goals, Concern Standards, Concern Preferences);

/// <summary>What an action would mean to one agent, at the roots of its trees.</summary>
internal readonly record struct Verdict(Outcome Goals, Outcome Standards, Outcome Preferences)
{
    /// <summary>
    /// The mean over eleven pairs of opposed emotions: four of goals, two of standards, three of preferences, and two
    /// compounds of the first two kinds.
    /// </summary>
    public double Utility => (4 * Goals.Balance + 2 * Standards.Balance + 3 * Preferences.Balance
        + 2 * (Math.Min(Goals.Success, Standards.Success) - Math.Min(Goals.Failure, Standards.Failure))) / 11;
}

/// <summary>An action that an object offers. As a deed, it is the taking of it.</summary>
internal sealed class Affordance(int? tag, double distance, Coping worstCoping, Outcome[] outcomes) : Deed
{
    // Each band of stress takes this share off the distance at which objects are noticed.
    private const double Narrowing = 0.15;

    public Transition Taking { get; set; } = null!;

    public bool IsOffered(Scene scene, int row) => scene.Bodies.Mind.Whole(Field.Coping)[row] is var band
        && band <= (int)worstCoping
        && (tag is null || (Where(scene, row) is { } at
            && Near.IsWithin(scene.Bodies, row, at, distance * (1 - Narrowing * band))))
        && Taking.Condition.Holds(scene, row);

    public bool IsUnderWay(Scene scene, int row) => scene.Columns.Entered[row] == Taking.To
        && (Where(scene, row) is not { } at
            || (scene.Columns.Mark[row], scene.Columns.MarkElevation[row]) == (at.Point, at.Elevation));

    public Verdict Judge(Scene scene, int row) =>
        scene.Script.ConcernsOf.GetValueOrDefault(scene.Roster.ClassOf[row]) is not { } trees ? default : new Verdict(
            trees.Goals.Judge(scene, row, outcomes), trees.Standards.Judge(scene, row, outcomes),
            trees.Preferences.Judge(scene, row, outcomes));

    /// <summary>It feels those of the emotions that come before the outcome.</summary>
    public override void Do(Scene scene, int row)
    {
        (MindColumns minds, Verdict verdict) = (scene.Bodies.Mind, Judge(scene, row));
        scene.Settings.Set(row, Field.Utility, verdict.Utility);
        minds.Raise(row, verdict.Goals.Balance > 0 ? Emotion.Hope : Emotion.Fear, Math.Abs(verdict.Goals.Balance));
        minds.Raise(
            row, verdict.Standards.Balance > 0 ? Emotion.Pride : Emotion.Shame, Math.Abs(verdict.Standards.Balance));
        minds.Raise(
            row, verdict.Preferences.Balance > 0 ? Emotion.Love : Emotion.Hate, Math.Abs(verdict.Preferences.Balance));
        if (Where(scene, row) is { } at)
            (scene.Columns.Mark[row], scene.Columns.MarkElevation[row], _) = at;
    }

    /// <summary>Of the nearest such object.</summary>
    private Place? Where(Scene scene, int row) =>
        tag is { } own && NearestThing.To(scene, row, own) is >= 0 and var index ? scene.Things.Front(index) : null;
}

/// <summary>Leads to the offered action of the highest utility; of equals, to the first.</summary>
internal sealed record Choice(Condition Condition, Affordance[] Affordances) : Transition(Condition, 0, [])
{
    public override Transition? Try(Scene scene, int row)
    {
        if (!Condition.Holds(scene, row))
            return null;
        (Affordance? best, double most) = (null, double.MinValue);
        foreach (Affordance affordance in Affordances)
        {
            if (affordance.IsOffered(scene, row) && affordance.Judge(scene, row).Utility is var utility
                && utility > most)
                (best, most) = (affordance, utility);
        }
        return best?.IsUnderWay(scene, row) == false ? best.Taking : null;
    }
}
