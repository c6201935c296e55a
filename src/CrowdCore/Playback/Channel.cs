using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>
/// One whole number for each seat in each frame, kept as a block of changes for each frame that has any. All start at
/// zero. In a block, a varint n above 0 adds the zigzag number n - 1 to the next seat, and a 0 is followed by how many
/// further seats get the same. The blocks' bytes lie in a store that all channels share.
/// </summary>
internal sealed class Channel(NativeHeap heap)
{
    private readonly NativeList<Block> _blocks = new(heap);
    private readonly NativeList<int> _latest = new(heap);

    /// <summary>The length of <see cref="Export"/>.</summary>
    public int Bytes { get; private set; }

    /// <summary>Without the first block, which no thinning in time can save.</summary>
    public int LaterBytes => _blocks.Count == 0 ? 0 : Bytes - _blocks[0].ExportedLength;

    public Span<Block> Blocks => _blocks.Span;

    /// <summary>The numbers after the last block. Seats beyond its end have zero.</summary>
    public ReadOnlySpan<int> Latest => _latest.Span;

    /// <summary>Adds a block's changes to some numbers; or with a sign of -1, takes them back.</summary>
    public static void Apply(ReadOnlySpan<byte> changes, Span<int> numbers, int sign = 1)
    {
        for (int at = 0, seat = 0, change = 0; at < changes.Length;)
        {
            long token = Varint.Read(changes, ref at);
            if (token > 0)
            {
                numbers[seat++] += change = sign * Varint.Unzigzag((uint)(token - 1));
                continue;
            }
            for (int end = seat + (int)Varint.Read(changes, ref at); seat < end; seat++)
                numbers[seat] += change;
        }
    }

    /// <summary>Frames must rise, and seats never become fewer.</summary>
    public void Add(int frame, ReadOnlySpan<int> numbers, NativeList<byte> store)
    {
        int end = numbers.Length, known = _latest.Count, length = 0;
        while (end > 0 && numbers[end - 1] == (end <= known ? _latest[end - 1] : 0))
            end--;
        if (end == 0)
            return;
        _latest.Resize(Math.Max(known, end));
        Span<int> latest = _latest.Span;
        latest[known..].Clear();

        int start = store.Count;
        store.Resize(start + Varint.MostBytes * end);
        Span<byte> bytes = store.Span[start..];
        for (int seat = 0; seat < end;)
        {
            int change = numbers[seat] - latest[seat], repeats = 0;
            Varint.Write(bytes, ref length, Varint.Zigzag(change) + 1L);
            for (seat++; seat + repeats < end && numbers[seat + repeats] - latest[seat + repeats] == change;)
                repeats++;
            if (repeats < 2)
                continue;
            bytes[length++] = 0;
            Varint.Write(bytes, ref length, repeats);
            seat += repeats;
        }
        store.Resize(start + length);
        numbers[..end].CopyTo(latest);
        _blocks.Add(new Block(frame, start, length));
        Bytes += Blocks[^1].ExportedLength;
    }

    /// <summary>Drops the blocks from a frame on, and returns where the last one left ends in the store.</summary>
    public int Forget(int frame, NativeList<byte> store)
    {
        while (Blocks is [.., var last] && last.Frame >= frame)
        {
            Apply(_blocks.Pop().In(store), _latest.Span, sign: -1);
            Bytes -= last.ExportedLength;
        }
        return Blocks is [.., var kept] ? kept.Start + kept.Length : 0;
    }

    public void Clear()
    {
        _blocks.Clear();
        _latest.Clear();
        Bytes = 0;
    }

    public void Move(NativeList<byte> from, NativeList<byte> to)
    {
        foreach (ref Block block in Blocks)
        {
            int start = to.Count;
            to.Resize(start + block.Length);
            block.In(from).CopyTo(to.Span[start..]);
            block = block with { Start = start };
        }
    }

    /// <summary>Each block's frame and length as varints, and then its bytes. player.channel.js reads it.</summary>
    public byte[] Export(NativeList<byte> store)
    {
        (byte[] bytes, int at) = (new byte[Bytes], 0);
        foreach (Block block in Blocks)
        {
            Varint.Write(bytes, ref at, block.Frame);
            Varint.Write(bytes, ref at, block.Length);
            block.In(store).CopyTo(bytes.AsSpan(at));
            at += block.Length;
        }
        return bytes;
    }

    internal readonly record struct Block(int Frame, int Start, int Length)
    {
        public int ExportedLength => Varint.SizeOf(Frame) + Varint.SizeOf(Length) + Length;

        public ReadOnlySpan<byte> In(NativeList<byte> store) => store.Span.Slice(Start, Length);
    }
}
