namespace CrowdCore.Behavior;

/// <summary>Something that one agent does in an instant. Only serial code may run it.</summary>
internal abstract class Deed
{
    /// <summary>Whether its effect would still be there after a while.</summary>
    public virtual bool Lasts => false;

    public static void DoAll(Deed[]? deeds, Scene scene, int row)
    {
        foreach (Deed deed in deeds.AsSpan())
            deed.Do(scene, row);
    }

    public abstract void Do(Scene scene, int row);
}

/// <summary>Sets a field or a variable, to a value or from a distribution.</summary>
internal sealed class Assign(FieldDraw[] draws, Part part) : Deed
{
    public override bool Lasts => true;

    public override void Do(Scene scene, int row) => scene.Settings.Draw(row, draws, part.Occasion(scene, row), 0);
}

internal sealed class Increase(Field field, double amount) : Deed
{
    public override bool Lasts => true;

    public override void Do(Scene scene, int row) =>
        scene.Settings.Set(row, field, scene.Settings.Get(row, field) + amount);
}

/// <summary>Sets a signal, or adds to it.</summary>
internal sealed class Broadcast(int signal, double value, bool adds) : Deed
{
    public override bool Lasts => true;

    public override void Do(Scene scene, int row) =>
        scene.Signals[signal] = (float)Math.Clamp(
            value + (adds ? scene.Signals[signal] : 0), -Signals.Max, Signals.Max);
}

/// <summary>Moves its mark to a spot, or with none to where it is.</summary>
internal sealed class Remember(Spot? spot) : Deed
{
    public override void Do(Scene scene, int row) =>
        (scene.Columns.Mark[row], scene.Columns.MarkElevation[row], _) = spot?.Draw(scene, row)
            ?? scene.Bodies.PlaceOf(row);
}

internal sealed class Teleport(Spot spot) : Deed
{
    public override void Do(Scene scene, int row)
    {
        if (scene.Bodies.Control.IsAloft(row) || spot.Draw(scene, row, avoidsPeople: true) is not { } place)
            return;
        scene.Orders.Teleport(row, place);
        scene.Bodies.Velocity[row] = default;
    }
}

/// <summary>
/// Queues an action, unless the queue is full: for the agent itself, or for its partner and about it.
/// </summary>
internal sealed class Undertake(Activity action, int priority, bool isForPartner) : Deed
{
    public override void Do(Scene scene, int row)
    {
        int partner = scene.Errands.PartnerOf(row);
        (int doer, int other) = isForPartner ? (partner, row) : (row, partner);
        if (doer >= 0)
        {
            scene.Errands.Add(doer, new Errand(action.Number, Motive.Order, priority)
            {
                Subject = other < 0 ? 0 : scene.Bodies.Table.Handles[other],
            });
        }
    }
}
