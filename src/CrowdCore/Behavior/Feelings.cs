using CrowdCore.Mind;

namespace CrowdCore.Behavior;

/// <summary>Makes an appraisal, if its condition holds. It gives a mind to one without.</summary>
internal sealed class Appraise(Condition? condition, Appraisal appraisal) : Deed
{
    public override void Do(Scene scene, int row)
    {
        if (scene.Bodies.Mind.IsDead(row) || condition?.Holds(scene, row) == false)
            return;
        scene.Settings.Set(row, Field.Mind, 1);
        scene.Bodies.Mind.Appraise(row, appraisal);
    }
}

/// <summary>Takes a dose of harm.</summary>
internal sealed class Hurt(double dose) : Deed
{
    public override void Do(Scene scene, int row) => scene.Minds.Encounters.Harm(row, dose);
}

/// <summary>Starts an incident where the agent is, unless the world has all that it can hold.</summary>
internal sealed class Cause(Incident incident, double duration) : Deed
{
    public override void Do(Scene scene, int row)
    {
        if (!scene.Minds.Incidents.Marks.IsFull)
            scene.Minds.Incidents.Add(incident, scene.Bodies.PlaceOf(row), 0, duration);
    }
}
