using CrowdCore.Files;
using CrowdCore.Snapshots.Format;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>
/// Appends to a recording. A call is written after it has changed the world, so a failure to write cannot refuse it:
/// the recording ends there, and <see cref="Stop"/> tells why.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private readonly FlatBufferBuilder _builder = new(4096);
    private readonly Archive _archive;
    private readonly RecordingOptions _options;
    private readonly Action<LogLevel, string>? _log;
    private readonly string _path;
    private readonly FileStream _file;
    private string? _failure, _namesWritten;
    private long _steps;

    public Recorder(string path, RecordingOptions options, Archive archive, Action<LogLevel, string>? log)
    {
        Require.InRange(options.CheckInterval, 0, int.MaxValue, "check_interval");
        Require.InRange(options.KeyFrameInterval, 0, long.MaxValue, "key_frame_interval");
        (_path, _options, _archive, _log) = (path, options, archive, log);
        _file = AtomicFile.Begin(path, file =>
        {
            RecordFile.WriteStart(file);
            RecordFile.Write(file, KeyFrame());
        });
    }

    public void Add(in Call call)
    {
        try
        {
            if (_failure is null)
                RecordFile.Write(_file, call.Write(_builder));
        }
        catch (Exception error) when (IsFailure(error))
        {
            Fail(error);
        }
    }

    public void AfterStep()
    {
        _steps++;
        bool check = IsDue(_options.CheckInterval), named = check
            && !ReferenceEquals(_namesWritten, _archive.Hasher.Names);
        Add(new Call(RecordKind.Step)
        {
            Digests = check ? _archive.Hasher.Digests() : default,
            DigestNames = named ? _namesWritten = _archive.Hasher.Names : null,
        });
        try
        {
            if (_failure is null && IsDue(_options.KeyFrameInterval))
                RecordFile.Write(_file, KeyFrame());
        }
        catch (Exception error) when (IsFailure(error))
        {
            Fail(error);
        }
    }

    /// <summary>Hands the records so far to the operating system, where they outlive a crash of the host.</summary>
    public void Flush(bool toDisk = false)
    {
        try
        {
            if (_failure is null)
                _file.Flush(toDisk);
        }
        catch (Exception error) when (IsFailure(error))
        {
            Fail(error);
        }
    }

    public void Stop()
    {
        Dispose();
        if (_failure is not null)
            throw new CrowdCoreException(Status.Io, _failure);
    }

    public void Dispose()
    {
        Add(new Call(RecordKind.End));
        Flush(toDisk: true);
        try
        {
            _file.Dispose();
        }
        catch (Exception error) when (IsFailure(error))
        {
            Fail(error);
        }
    }

    private static bool IsFailure(Exception error) =>
        InputFile.IsFileError(error) || error is CrowdCoreException or OutOfMemoryException;

    private bool IsDue(long interval) => interval > 0 && _steps % interval == 0;

    private ReadOnlySpan<byte> KeyFrame()
    {
        _namesWritten = null;
        return new Call(RecordKind.KeyFrame) { Blob = _archive.Writer.Write(SnapshotKind.Full) }.Write(_builder);
    }

    private void Fail(Exception error)
    {
        if (_failure is not null)
            return;
        _failure = $"the recording {_path} broke off: {InputFile.Cause(error)}";
        _log?.Invoke(LogLevel.Warning, _failure);
    }
}
