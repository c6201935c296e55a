using CrowdCore.Simulation;

namespace CrowdCore.Snapshots;

/// <summary>One world's means of hashing, saving and restoring itself.</summary>
internal sealed class Archive
{
    public Archive(Engine engine)
    {
        var scenery = new SceneryWriter(engine);
        (Hasher, Writer, Reader) = (new(engine, scenery), new(engine, scenery), new(engine, scenery));
    }

    public StateHasher Hasher { get; }

    public SnapshotWriter Writer { get; }

    public SnapshotReader Reader { get; }
}
