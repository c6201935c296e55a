using System.Runtime.InteropServices;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>
/// Whole vectors in and out of FlatBuffers, without allocating. The library's own verifier is not used: it keeps
/// positions in 16 bits, and prints to the host's console. Its reads are bounds-checked, and failures are caught.
/// </summary>
internal static unsafe class Flat
{
    public static VectorOffset Vector<T>(this FlatBufferBuilder builder, ReadOnlySpan<T> items)
        where T : unmanaged =>
        builder.Vector(MemoryMarshal.AsBytes(items), sizeof(T), Math.Min(sizeof(T), sizeof(long)));

    public static VectorOffset Vector(this FlatBufferBuilder builder, ReadOnlySpan<byte> bytes, int size, int alignment)
    {
        builder.StartVector(size, bytes.Length / size, alignment);
        fixed (byte* start = bytes)
        {
            if (bytes.Length > 0)
                builder.Add<byte>((nint)start, bytes.Length);
        }
        return builder.EndVector();
    }

    public static VectorOffset Tables(this FlatBufferBuilder builder, ReadOnlySpan<int> offsets)
    {
        builder.StartVector(sizeof(int), offsets.Length, sizeof(int));
        for (int i = offsets.Length - 1; i >= 0; i--)
            builder.AddOffset(offsets[i]);
        return builder.EndVector();
    }

    /// <summary>Valid until the builder is next used.</summary>
    public static Span<byte> Finished(this FlatBufferBuilder builder) =>
        builder.DataBuffer.ToArraySegment(builder.DataBuffer.Position, builder.Offset);

    /// <summary>The generated accessors give a vector's start, but its length in elements.</summary>
    public static ArraySegment<byte> Bytes(this ArraySegment<byte>? vector, int size) =>
        vector is { } known ? new(known.Array!, known.Offset, checked(known.Count * size)) : default;

    public static ReadOnlySpan<T> As<T>(this ArraySegment<byte>? vector)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(vector.Bytes(sizeof(T)).AsSpan());

    /// <summary>Refuses a vector of tables that claims more than its buffer could hold.</summary>
    public static IEnumerable<T> Each<T>(ByteBuffer buffer, int count, Func<int, T?> item)
        where T : struct => (uint)count <= buffer.Length / sizeof(int)
        ? Enumerable.Range(0, count).Select(index => item(index)!.Value)
        : throw Require.Invalid($"a list claims {(uint)count} items");

    /// <summary>Whether reading failed because of what was read.</summary>
    public static bool IsDamage(Exception error) => error is CrowdCoreException or ArgumentException
        or IndexOutOfRangeException or OverflowException or InvalidOperationException;

    public static CrowdCoreException Damaged(string what, Exception error) =>
        new(Status.BadFormat, $"{what} is damaged: " + (error is CrowdCoreException ? error.Message
            : "an offset or a length leads outside it, or a part that it needs is missing"));
}
