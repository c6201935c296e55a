using CrowdCore.Snapshots;

namespace CrowdCore;

/// <summary>
/// Plays a recording into a world of its own. A position counts steps from the start of the recording; there, the
/// world has also had the calls that came before the next step.
/// </summary>
public sealed class Replay : IDisposable
{
    /// <summary>Opens a recording at position zero. The options give the workers and the log.</summary>
    public Replay(string path, WorldOptions? options = null)
    {
        World = new World(options);
        try
        {
            Cursor = new ReplayCursor(path, World);
        }
        catch
        {
            World.Dispose();
            throw;
        }
    }

    /// <summary>Read it as any other. Changing it makes the replay diverge.</summary>
    public World World { get; }

    /// <summary>Steps recorded.</summary>
    public long Length => Cursor.Length;

    /// <summary>Steps played.</summary>
    public long Position => Cursor.Position;

    /// <summary>Whether the file breaks off, as after a crash. Its whole records still play.</summary>
    public bool IsCutShort => Cursor.IsCutShort;

    /// <summary>The earliest difference met so far. The replay goes on, and takes up the next key frame.</summary>
    public Divergence? Divergence => Cursor.Divergence;

    internal ReplayCursor Cursor { get; }

    /// <summary>Plays and checks this many steps, or as many as are left.</summary>
    public void Advance(long steps = 1)
    {
        Require.InRange(steps, 0, long.MaxValue, "steps");
        Cursor.Advance(steps);
    }

    /// <summary>Goes to a position by way of the nearest key frame.</summary>
    public void Seek(long position)
    {
        Require.InRange(position, 0, Length, "position");
        Cursor.Seek(position);
    }

    /// <summary>Closes the file and disposes of the world.</summary>
    public void Dispose()
    {
        Cursor.Dispose();
        World.Dispose();
    }
}
