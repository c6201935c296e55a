using CrowdCore.Animation;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>A walk to make a gait from: ours, or one from the CMU motion capture database.</summary>
internal sealed record Subject(string Name, Clip Clip)
{
    public CycleFitter Fitter { get; } = new(Clip.Frames);

    public bool IsGenerated => Name == "generated";

    /// <summary>Curtis's clip 07_02 is not at hand. 07_01 is the same person at nearly the same speed.</summary>
    public static Subject[] All(Lab lab) =>
    [
        new("generated", new Library().Clips[1]!),
        .. Captured(lab, "120hz/07_01-walk.bvh", "30hz/16_15_walk.bvh").Select(
            each => new Subject(each.Name, each.Clip)),
    ];

    /// <summary>None without the data. The files at 120 Hz have their own unit, and begin with a T-pose.</summary>
    public static (string Name, Clip Clip)[] Captured(Lab lab, params string[] files) =>
        lab.Points.Folder is not { } folder || !Directory.Exists(Path.Combine(folder, "mocap")) ? []
        : Array.ConvertAll(files, file => (Path.GetFileName(file)[..5], Clip.LoadBvh(
            Path.Combine(folder, "mocap", file),
            file.StartsWith("120", StringComparison.Ordinal)
                ? new BvhOptions { Unit = 0.056444, FirstFrame = 1 } : null)));

    /// <summary>A world in which gait 2 is made from it, with people who walk through each other.</summary>
    public (World World, AgentId[] Agents, Cycle Cycle) Stage(int count = 1)
    {
        World world = NewWorld(1);
        int gait = world.AddGait("subject", world.AddClip("subject", Clip));
        AgentId[] agents = world.Place(
            [.. Enumerable.Repeat(new Point(0, 0), count)],
            [.. Orca, Set(Field.Gait, gait), Set(Field.MaxNeighbors, 0), Set(Field.MaxSpeed, 3)]);
        return (world, agents, world.Engine.Animation.Library.Gaits[gait]!.Cycle);
    }

    /// <summary>Some seconds of a steady walk, at the rate that <see cref="Balance"/> takes.</summary>
    public (Spot[][] Frames, Cycle Cycle, FootContacts[] Contacts) Steady(double speed, Action<World>? edit = null)
    {
        (World world, AgentId[] agents, Cycle cycle) = Stage();
        using (world)
        {
            edit?.Invoke(world);
            world.Write(agents, FieldValues.All(Field.PreferredVelocity, speed, 0));
            world.Step(50);
            (var film, var frames) =
                (new Film(world, agents, cycle), new List<(Spot[] Joints, FootContacts Contacts)>());
            for (int step = 0; step < 80; step++)
                film.Step((int)(Balance.Rate / 10), () => frames.Add(([.. film.Joints], film.Contacts[0])));
            return ([.. frames.Select(frame => frame.Joints)], cycle, [.. frames.Select(frame => frame.Contacts)]);
        }
    }
}
