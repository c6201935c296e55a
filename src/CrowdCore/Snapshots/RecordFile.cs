using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Files;
using CrowdCore.Snapshots.Format;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>The records of a recording, in the framing that schemas/recording.fbs describes.</summary>
internal sealed class RecordFile : IDisposable
{
    public const uint FormatVersion = 1;
    public const int FirstRecord = 8;

    private const int MaxRecordBytes = SnapshotSeal.MaxBytes + 4096;
    private readonly FileStream _file;
    private ByteBuffer _buffer = new(0);

    public RecordFile(string path)
    {
        _file = InputFile.Open(path);
        try
        {
            byte[] start = new byte[FirstRecord];
            if (!_file.CanSeek || !TryFill(start) || !start.AsSpan().StartsWith(Magic))
            {
                throw new CrowdCoreException(Status.BadFormat, SnapshotSeal.IsSnapshot(start)
                    ? "this is a snapshot, not a recording" : "this is not a CrowdCore recording");
            }
            Version = BitConverter.ToUInt32(start, Magic.Length);
            SnapshotSeal.RequireKnown("recording", Version, FormatVersion);
        }
        catch (CrowdCoreException refusal)
        {
            Dispose();
            throw refusal.At(path);
        }
    }

    public static ReadOnlySpan<byte> Magic => "CCRC"u8;

    public uint Version { get; }

    public static void WriteStart(Stream file) => file.Write([.. Magic, .. BitConverter.GetBytes(FormatVersion)]);

    public static void Write(Stream file, ReadOnlySpan<byte> record)
    {
        if (record.Length > MaxRecordBytes)
            throw new IOException($"one call's arguments take over {SnapshotSeal.MaxBytes >> 20} MiB");
        var frame = new Frame((uint)record.Length, ~(uint)record.Length, XxHash3.HashToUInt64(record));
        file.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Frame>(in frame)));
        file.Write(record);
    }

    /// <summary>
    /// The record at an offset, which moves past it; null where the file breaks off. Valid until the next.
    /// </summary>
    public Record? Read(ref long offset)
    {
        Frame frame = default;
        _file.Position = offset;
        if (!TryFill(MemoryMarshal.AsBytes(new Span<Frame>(ref frame))))
            return null;
        if (frame.Size != ~frame.Complement || frame.Size > MaxRecordBytes)
            return BreakOffOrRefuse(offset);
        if (frame.Size > _buffer.Length && frame.Size > _file.Length - _file.Position)
            return null;
        if (frame.Size > _buffer.Length)
            _buffer = new ByteBuffer((int)(frame.Size + frame.Size / 4));
        _buffer.Position = _buffer.Length - (int)frame.Size;
        Span<byte> bytes = _buffer.ToArraySegment(_buffer.Position, (int)frame.Size);
        if (!TryFill(bytes))
            return null;
        if (XxHash3.HashToUInt64(bytes) != frame.Checksum)
            return BreakOffOrRefuse(offset);
        offset = _file.Position;
        return Record.GetRootAsRecord(_buffer);
    }

    public void Dispose() => _file.Dispose();

    // A power cut can leave zeros from anywhere in a record to the end of the file. Other faults are damage.
    private Record? BreakOffOrRefuse(long offset)
    {
        _file.Position--;
        int next;
        while ((next = _file.ReadByte()) == 0)
            continue;
        return next < 0 ? null : throw Require.Invalid($"the record at byte {offset} does not match its checksum");
    }

    private bool TryFill(Span<byte> bytes) => _file.ReadAtLeast(bytes, bytes.Length, false) == bytes.Length;

    private readonly record struct Frame(uint Size, uint Complement, ulong Checksum);
}
