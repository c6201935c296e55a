using CrowdCore.Files;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;

namespace CrowdCore;

public sealed partial class World
{
    private Recorder? _recorder;

    internal Archive Archive => _disposed ? throw new ObjectDisposedException(nameof(World)) : _archive;

    /// <summary>A new world from a full snapshot. The options give the workers and the log.</summary>
    public static World Load(ReadOnlySpan<byte> snapshot, WorldOptions? options = null)
    {
        var world = new World(options);
        try
        {
            world.Restore(snapshot);
            return world;
        }
        catch
        {
            world.Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="Load"/>
    public static World LoadFile(string path, WorldOptions? options = null)
    {
        byte[] snapshot = InputFile.Read(path, SnapshotSeal.MaxBytes);
        try
        {
            return Load(snapshot, options);
        }
        catch (CrowdCoreException refusal)
        {
            throw refusal.At(path);
        }
    }

    /// <summary>A digest of the whole state. The same calls give the same digest on any processor.</summary>
    public ulong StateHash() => Archive.Hasher.Compute();

    /// <summary>A snapshot of the world as it is now.</summary>
    public byte[] Save(SnapshotKind kind = SnapshotKind.Full) => Archive.Writer.Write(kind).ToArray();

    /// <summary>
    /// Saves without allocating. The size is given even when the buffer is too small and nothing is written.
    /// </summary>
    public bool TrySave(SnapshotKind kind, Span<byte> buffer, out int size)
    {
        ReadOnlySpan<byte> snapshot = Archive.Writer.Write(kind);
        size = snapshot.Length;
        return snapshot.TryCopyTo(buffer);
    }

    /// <summary>Writes a full snapshot. The file appears whole or not at all.</summary>
    public void SaveFile(string path) =>
        AtomicFile.Write(path, file => file.Write(Archive.Writer.Write(SnapshotKind.Full)));

    /// <summary>Makes the world what it was in a snapshot, with the handles of that moment and no events.</summary>
    public void Restore(ReadOnlySpan<byte> snapshot)
    {
        Archive.Reader.Restore(snapshot);
        _playback?.AfterRestore();
        _engine.Steering.Watch.Forget();
        _recorder?.Add(new Call(RecordKind.Restore) { Blob = SnapshotSeal.Check(snapshot) });
    }

    /// <summary>
    /// Writes a snapshot, and from then on every call that changes the world. <see cref="Replay"/> plays it.
    /// </summary>
    public void StartRecording(string path, RecordingOptions? options = null) => _recorder = _recorder is null
        ? new Recorder(path, options ?? new RecordingOptions(), Archive, _log)
        : throw Require.Invalid("the world is being recorded already");

    /// <summary>Ends the recording, and throws if some of it could not be written.</summary>
    public void StopRecording()
    {
        Recorder recorder = _recorder ?? throw Require.Invalid("the world is not being recorded");
        _recorder = null;
        recorder.Stop();
    }
}
