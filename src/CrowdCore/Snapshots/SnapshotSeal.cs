using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace CrowdCore.Snapshots;

/// <summary>
/// A snapshot's identifier, version, size and checksum, which are read before anything else is trusted.
/// </summary>
internal static class SnapshotSeal
{
    public const uint FormatVersion = 1;

    public const int MaxBytes = 512 << 20;

    public static bool IsSnapshot(ReadOnlySpan<byte> bytes) => bytes.Length >= 8 && bytes[4..8].SequenceEqual("CCSN"u8);

    /// <summary>Fills in the size and the checksum.</summary>
    public static void Apply(Span<byte> snapshot)
    {
        int at = Find(snapshot);
        MemoryMarshal.Write(snapshot[(at + 8)..], snapshot.Length);
        MemoryMarshal.Write(snapshot[at..], Checksum(snapshot, at));
    }

    /// <summary>Returns the snapshot without whatever follows it, so that a host may pass its whole buffer.</summary>
    public static ReadOnlySpan<byte> Check(ReadOnlySpan<byte> bytes)
    {
        if (!IsSnapshot(bytes))
        {
            throw Refusal(bytes.IsEmpty ? "the snapshot is empty"
                : bytes.StartsWith(RecordFile.Magic) ? "this is a recording, not a snapshot"
                : "this is not a CrowdCore snapshot");
        }
        int at = Find(bytes);
        if (at < 0)
            throw Refusal("the snapshot is cut short, or its start is damaged");
        uint size = MemoryMarshal.Read<uint>(bytes[(at + 8)..]), version = MemoryMarshal.Read<uint>(bytes[(at + 12)..]);
        if (size > bytes.Length)
            throw Refusal($"the snapshot is cut short: it has {bytes.Length} of {size} bytes");
        if (size < at + 16 || Checksum(bytes[..(int)size], at) != MemoryMarshal.Read<ulong>(bytes[at..]))
            throw Refusal("the snapshot is damaged: its checksum does not match");
        RequireKnown("snapshot", version, FormatVersion);
        return size <= MaxBytes ? bytes[..(int)size] : throw Refusal($"the snapshot is over {MaxBytes >> 20} MiB");
    }

    public static void RequireKnown(string what, uint version, uint newest)
    {
        if (version == 0 || version > newest)
        {
            throw Refusal($"the {what} has format version {version}, but this release reads 1 to {newest}"
                + (version == 0 ? "" : "; upgrade CrowdCore"));
        }
    }

    /// <summary>The place of the root table's first field, or -1.</summary>
    public static int Find(ReadOnlySpan<byte> bytes)
    {
        long root = MemoryMarshal.Read<uint>(bytes);
        if (root > bytes.Length - 4)
            return -1;
        long slot = root - MemoryMarshal.Read<int>(bytes[(int)root..]) + 4;
        if (slot < 0 || slot > bytes.Length - 2)
            return -1;
        long seal = root + MemoryMarshal.Read<ushort>(bytes[(int)slot..]);
        return seal <= bytes.Length - 16 ? (int)seal : -1;
    }

    private static ulong Checksum(ReadOnlySpan<byte> bytes, int at) =>
        XxHash3.HashToUInt64(bytes[(at + 8)..], (long)XxHash3.HashToUInt64(bytes[..at]));

    private static CrowdCoreException Refusal(string cause) => new(Status.BadFormat, cause);
}
