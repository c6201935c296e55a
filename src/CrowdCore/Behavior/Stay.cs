using CrowdCore.Numerics;

namespace CrowdCore.Behavior;

/// <summary>
/// What "after" counts from, and what a random choice lasts for. This one is an agent's whole life; the others are a
/// state, an action or a situation.
/// </summary>
internal class Stay
{
    public virtual double Time(Scene scene, int row) => scene.Clock.Time;

    /// <summary>Differs from one stay of an agent to the next.</summary>
    public virtual int Key(Scene scene, int row) => 0;

    /// <summary>The same, or new for each round of a stay that has rounds.</summary>
    public virtual int Round(Scene scene, int row) => Key(scene, row);
}

internal sealed class InState : Stay
{
    /// <summary>Keys the draws of a state's own fields.</summary>
    public static readonly Part Itself = new(new InState(), 0);

    public override double Time(Scene scene, int row) => scene.TimeInState(row);

    public override int Key(Scene scene, int row) => scene.Columns.Entries[row];
}

/// <summary>A part of a behaviour that keeps time or makes random choices, and so needs no state of its own.</summary>
internal readonly record struct Part(Stay Stay, int Number)
{
    public double Time(Scene scene, int row) => Stay.Time(scene, row);

    /// <summary>Keys a choice that holds for one round.</summary>
    public ulong Occasion(Scene scene, int row) => Mixed(scene, row, Stay.Round(scene, row));

    /// <summary>Keys a choice that holds for as long as <see cref="Time"/> counts.</summary>
    public ulong LastingOccasion(Scene scene, int row) => Mixed(scene, row, Stay.Key(scene, row));

    public RandomStream Random(Scene scene, int row) =>
        new(scene.Clock.Seed, RandomPurpose.Behavior, Occasion(scene, row));

    /// <summary>An index, by the running sum of some weights.</summary>
    public static int Pick(ref RandomStream random, ReadOnlySpan<double> sharesUpTo)
    {
        (double lot, int nth) = (random.Next() * sharesUpTo[^1], 0);
        while (nth < sharesUpTo.Length - 1 && lot >= sharesUpTo[nth])
            nth++;
        return nth;
    }

    private ulong Mixed(Scene scene, int row, int key) =>
        RandomStream.Mix(RandomStream.Mix(scene.Bodies.Table.Handles[row]) + ((ulong)key << 32 | (uint)Number));
}
