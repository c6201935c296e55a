using CrowdCore.Files;
using CrowdCore.Snapshots.Format;

namespace CrowdCore.Snapshots;

/// <summary>Walks a world through a recording, and compares it with the digests there.</summary>
internal sealed class ReplayCursor : IDisposable
{
    private readonly List<(long Position, long Offset)> _keyFrames = [];
    private readonly string _path;
    private readonly RecordFile _file;
    private readonly World _world;
    private long _offset, _end;
    private string _names = "";
    private bool _isAstray;

    /// <summary>Reads the whole file once, so that damage is found before anything is played.</summary>
    public ReplayCursor(string path, World world)
    {
        (_path, _world, _file) = (path, world, new RecordFile(path));
        try
        {
            Guarded(Survey);
            Seek(0);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public long Length { get; private set; }

    public long Position { get; private set; }

    public long Calls { get; private set; }

    /// <summary>How many steps have been compared with their digests.</summary>
    public long Checks { get; private set; }

    public int KeyFrames => _keyFrames.Count;

    public uint FormatVersion => _file.Version;

    public bool IsCutShort { get; private set; } = true;

    public string Release { get; private set; } = "";

    public Divergence? Divergence { get; private set; }

    public void Advance(long steps) => Guarded(() => PlayTo(Position + Math.Min(steps, Length - Position)));

    public void Seek(long position) => Guarded(() =>
    {
        (long keyPosition, long offset) = _keyFrames.FindLast(key => key.Position <= position);
        if (_offset == 0 || position < Position || keyPosition > Position)
        {
            _world.Restore(_file.Read(ref offset)!.Value.GetBlobBytes().As<byte>());
            (Position, _offset, _isAstray) = (keyPosition, offset, false);
        }
        PlayTo(position);
    });

    public void Dispose() => _file.Dispose();

    private void Survey()
    {
        _end = RecordFile.FirstRecord;
        for (long start = _end; IsCutShort && _file.Read(ref _end) is { } record; start = _end)
        {
            if (!Enum.IsDefined(record.Kind) || (_keyFrames.Count == 0 && record.Kind != RecordKind.KeyFrame))
                throw Require.Invalid($"the record at byte {start} is of no kind that can be there");
            if (_keyFrames.Count == 0)
                Release = SnapshotSummary.Of(record.GetBlobBytes().As<byte>()).Release;
            if (record.Kind == RecordKind.KeyFrame)
                _keyFrames.Add((Length, start));
            Length += record.Kind == RecordKind.Step ? 1 : 0;
            Calls += record.Kind > RecordKind.End ? 1 : 0;
            IsCutShort = record.Kind != RecordKind.End;
        }
        if (_keyFrames.Count == 0)
            throw Require.Invalid("it breaks off before the end of its first snapshot");
    }

    /// <summary>Stops just before the next step, so that the calls after the last one are played too.</summary>
    private void PlayTo(long position)
    {
        for (long next = _offset; next < _end; _offset = next)
        {
            Record record = _file.Read(ref next) ?? throw new IOException("it has become shorter");
            if (record.Kind == RecordKind.Step)
            {
                if (Position == position)
                    return;
                _world.Step();
                Position++;
                Compare(record);
            }
            else if (record.Kind != RecordKind.KeyFrame)
            {
                Play(record);
            }
            else if (_isAstray)
            {
                // Another release walks differently. Key frames keep it near the run that was recorded.
                _world.Restore(record.GetBlobBytes().As<byte>());
                _isAstray = false;
            }
        }
    }

    private void Play(Record record)
    {
        try
        {
            CallPlayer.Play(record, _world);
        }
        catch (CrowdCoreException refusal)
        {
            Diverge([CrowdCore.Divergence.RefusedCall], refusal.Message);
        }
    }

    private void Compare(Record record)
    {
        _names = record.DigestNames ?? _names;
        ReadOnlySpan<ulong> recorded = record.GetDigestsBytes().As<ulong>();
        if (recorded.IsEmpty || _isAstray)
            return;
        Checks++;
        StateHasher hasher = _world.Archive.Hasher;
        ReadOnlySpan<ulong> found = hasher.Digests();
        if (found.SequenceEqual(recorded))
            return;

        // By name, because releases differ in the columns they have.
        string[] theirs = _names.Split(' '), ours = hasher.Names.Split(' ');
        var differing = new List<string>();
        for (int part = 0; part < ours.Length; part++)
        {
            if (Array.IndexOf(theirs, ours[part]) is >= 0 and var same && recorded[same] != found[part])
                differing.Add(ours[part]);
        }
        if (differing.Count > 0)
            Diverge(differing, "");
    }

    private void Diverge(IReadOnlyList<string> columns, string cause)
    {
        _isAstray = true;
        if (Divergence is null || Position < Divergence.Position)
            Divergence = new Divergence(Position, _world.StepCount, columns, cause);
    }

    private void Guarded(Action read)
    {
        try
        {
            read();
        }
        catch (IOException error)
        {
            throw InputFile.Unreadable(_path, error);
        }
        catch (CrowdCoreException refusal) when (refusal.Code == Status.BadFormat)
        {
            throw refusal.At(_path);
        }
        catch (Exception error) when (Flat.IsDamage(error) && error is not ObjectDisposedException)
        {
            throw Flat.Damaged("the recording", error).At(_path);
        }
    }
}
