namespace CrowdCore.Cli;

/// <summary>
/// Keeps the poses of the first animated agents that a run has, at 30 frames a second, for BVH files.
/// </summary>
internal sealed class BvhExport(World world, int most)
{
    public const int MostAgents = 100;

    private const double Rate = 30;

    private readonly List<Track> _tracks = [];
    private readonly HashSet<AgentId> _seen = [];
    private long _frame;

    /// <summary>An agent's file ends when it leaves, changes its skeleton, or fills a clip.</summary>
    public void AfterStep()
    {
        if (_tracks.Count < most)
        {
            _tracks.AddRange(world.Agents.ToArray().OrderBy(agent => agent.Value)
                .Where(agent => world.JointsOf(agent).Count > 0 && _seen.Add(agent)).Take(most - _tracks.Count)
                .Select(agent => new Track(agent, [.. world.JointsOf(agent)], [])).ToArray());
        }
        Span<Pose> place = stackalloc Pose[1];
        for (; _frame / Rate <= world.Time + 1e-9; _frame++)
        {
            double alpha = Math.Clamp(1 - (world.Time - _frame / Rate) / world.TimeStep, 0, 1);
            foreach (Track track in _tracks.Where(track => !track.HasEnded))
            {
                track.HasEnded =
                    !world.Contains(track.Agent) || !world.JointsOf(track.Agent).SequenceEqual(track.Joints)
                    || track.Transforms.Count + track.Joints.Length > Clip.MaxTransforms;
                if (track.HasEnded)
                    continue;
                var pose = new JointTransform[track.Joints.Length];
                world.ReadPoses([track.Agent], alpha, PoseSpace.Local, pose, pose.Length);
                world.Interpolate([track.Agent], alpha, place);

                // From the world's origin, since floats cannot hold survey coordinates.
                Numerics.Double2 point =
                    new Numerics.Double2(place[0].X, place[0].Y) - world.Engine.Terrain.Origin!.Value.Offset;
                pose[0] = pose[0] with
                {
                    X = pose[0].X + (float)point.X,
                    Y = pose[0].Y + (float)point.Y,
                    Z = pose[0].Z + (float)place[0].Elevation,
                };
                track.Transforms.AddRange(pose);
            }
        }
    }

    public void Write(string folder)
    {
        if (most > 0 && _tracks.Count == 0)
            Terminal.Log(LogLevel.Warning, "nobody had a gait or a graph, so there are no BVH files");
        foreach ((int nth, Track track) in _tracks.Where(track => track.Transforms.Count > 0).Index())
            new Clip(track.Joints, [.. track.Transforms], 1 / Rate).SaveBvh(
                Path.Combine(folder, $"agent_{nth + 1}.bvh"));
    }

    private sealed record Track(AgentId Agent, Joint[] Joints, List<JointTransform> Transforms)
    {
        public bool HasEnded { get; set; }
    }
}
