namespace CrowdCore.Tests;

internal sealed partial class Mischief
{
    private static readonly string?[] Poses = [null, null, "standing", "walking", "seated", "holding", "carrying"];

    /// <summary>A sparse world in which most play clips, and some have a day.</summary>
    public static World Animated(Random random)
    {
        World world = Bustling(random);
        world.Remove(world.Agents[12..].ToArray());
        world.Write(world.Agents[..9], FieldValues.All(Field.Graph, 1), FieldValues.All(Field.ClipDensity, 1.0));
        world.Write(world.Agents[6..], FieldValues.All(Field.Gait, 1));
        world.LoadBehavior("""
            { "actions": [{ "name": "sit", "pose": "seated", "duration": 4 }],
              "situations": [{ "name": "yard", "region": { "rectangle": [0, 0, 9, 20] }, "clips": "carry",
                  "actions": "sit" }] }
            """);
        return world;
    }

    /// <summary>One of the calls of animation, or now and then any other. It may be refused.</summary>
    public void Direct()
    {
        try
        {
            AgentId[] some = [.. world.Agents.ToArray().Where(_ => random.Next(6) == 0)];
            (random.Next(5) == 0 ? Meddle : random.Next(2) == 0 ? Request : Pick(Animation(some, random.Next(20))))();
        }
        catch (CrowdCoreException)
        {
        }
    }

    private Action[] Animation(AgentId[] some, int count) =>
    [
        () => world.Write(some, FieldValues.All(Field.Gait, AnyNumber(NameKind.Gait))),
        () => world.Write(some, FieldValues.All(Field.Graph, AnyNumber(NameKind.Graph))),
        () => world.AddClip($"clip {count % 2}", Clip.Of(world.GetClip(1).Frames.Resampled(0.05))),
        () => world.AddGait($"gait {count % 2}", AnyNumber(NameKind.Clip)),
        () => world.AddGraph($"graph {count % 2}", [new GraphClip(AnyNumber(NameKind.Clip))]),
        () =>
            world.SetGaitFunction(AnyNumber(NameKind.Gait), (GaitFunction)(count % 6), [new GaitKey(1, count / 10.0)]),
        () => world.CancelMotions(some),
        () => world.SetSynthesisBudget(30 * count),
        Request,
    ];

    private void Request() => world.RequestMotion(
        Pick(world.Agents.ToArray()),
        [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => new MotionConstraint
        {
            Position = random.Next(4) == 0 ? null : Points(1)[0],
            Heading = random.Next(2) == 0 ? null : random.Between(-4, 4),
            Pose = Pick(Poses),
            Earliest = random.Next(3) == 0 ? world.Time + random.Between(0, 12) : null,
            Latest = random.Next(5) == 0 ? world.Time + random.Between(12, 20) : null,
            After = random.Next(6) == 0 ? Pick(world.Agents.ToArray()) : default,
            Stay = random.Next(4) == 0 ? 1 : 0,
        })],
        new MotionOptions { MaxRounds = 30, Holds = random.Next(2) == 0 });
}
