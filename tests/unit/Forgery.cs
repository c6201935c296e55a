using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;
using Google.FlatBuffers;

namespace CrowdCore.Tests;

/// <summary>Edits a snapshot in place, and gives it a valid checksum again.</summary>
internal sealed class Forgery(byte[] original)
{
    public byte[] Bytes { get; } = [.. original];

    public Snapshot Root => Snapshot.GetRootAsSnapshot(new ByteBuffer(Bytes));

    public Span<T> Column<T>(string name)
        where T : unmanaged
    {
        Column column = Enumerable.Range(0, Root.ColumnsLength).Select(i => Root.Columns(i)!.Value)
            .Concat(Enumerable.Range(0, Root.ListsLength).Select(i => Root.Lists(i)!.Value))
            .Single(each => each.Name == name);
        return MemoryMarshal.Cast<byte, T>(new[]
        {
            column.GetFloatsBytes().Bytes(4), column.GetIntsBytes().Bytes(4), column.GetUlongsBytes().Bytes(8),
            column.GetBytesBytes().Bytes(1),
        }.MaxBy(bytes => bytes.Count).AsSpan());
    }

    /// <summary>Every vector's length is the int before it.</summary>
    public ref int LengthOf(ArraySegment<byte>? vector) => ref Int(vector!.Value.Offset - 4);

    public ref int Int(int at) => ref MemoryMarshal.AsRef<int>(Bytes.AsSpan(at));

    public Forgery Without(string name)
    {
        const int ColumnsSlot = 4 + 2 * 13;
        var table = new Table(Int(0), new ByteBuffer(Bytes));
        int first = table.__vector(table.__offset(ColumnsSlot));
        int dropped = Enumerable.Range(0, Root.ColumnsLength).Single(i => Root.Columns(i)!.Value.Name == name);
        int last = --Int(first - 4);
        Int(first + 4 * dropped) = Int(first + 4 * last) + 4 * (last - dropped);
        return this;
    }

    public Forgery Replace(ulong old, ulong value)
    {
        MemoryMarshal.Write(Bytes.AsSpan(Bytes.AsSpan().IndexOf(BitConverter.GetBytes(old))), value);
        return this;
    }

    public Forgery EditTerrain(Action<ArraySegment<byte>> edit)
    {
        edit(Root.GetTerrainBytes()!.Value);
        return Replace(Root.TerrainDigest, XxHash3.HashToUInt64(Root.GetTerrainBytes()!.Value));
    }

    public byte[] Sealed()
    {
        if (SnapshotSeal.Find(Bytes) >= 0)
            SnapshotSeal.Apply(Bytes);
        return Bytes;
    }
}
