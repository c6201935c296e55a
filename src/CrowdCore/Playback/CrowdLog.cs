using CrowdCore.Simulation;
using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>Everybody's fields, frame by frame, and the three ways to make them take less room.</summary>
internal sealed class CrowdLog
{
    private readonly Engine _engine;
    private readonly Channel[] _channels;
    private readonly NativeList<int> _draft, _former, _arrivals;
    private readonly NativeList<Channel.Block> _formerBlocks;
    private NativeList<byte> _store, _spare;

    public CrowdLog(Engine engine)
    {
        NativeHeap heap = engine.Heap;
        (_engine, Seating, Tenants, HeadCount) = (engine, new(heap), new(heap), new(heap));
        (_draft, _former, _arrivals, _formerBlocks) = (new(heap), new(heap), new(heap), new(heap));
        (_store, _spare) = (new(heap), new(heap));
        Fields = [.. FieldInfo.All.Select(info => new FieldLog(heap, engine.Table, info))];
        _channels = [Tenants, HeadCount, .. Fields.SelectMany(field => field.Channels)];
    }

    public Seating Seating { get; }

    /// <summary>For each seat, one more than its agent's generation; negative while it is away, 0 for nobody.</summary>
    public Channel Tenants { get; }

    /// <summary>A single number: how many people are in the scene, with a seat or without.</summary>
    public Channel HeadCount { get; }

    public FieldLog[] Fields { get; }

    public int FrameCount { get; private set; }

    public long Bytes
    {
        get
        {
            long bytes = Seating.Bytes;
            foreach (Channel channel in _channels)
                bytes += channel.Bytes;
            return bytes;
        }
    }

    public byte[] Export(Channel channel) => channel.Export(_store);

    public void Clear()
    {
        Array.ForEach(_channels, channel => channel.Clear());
        Array.ForEach(Fields, field => (field.Stride, field.WasInUse) = (1, false));
        Seating.Clear();
        _store.Clear();
        FrameCount = 0;
    }

    public void AddFrame()
    {
        Seating.Fill(_engine.Table);
        bool anyCame = AddTenants();
        foreach (FieldLog field in Fields)
        {
            bool isDue = FrameCount % field.Stride == 0;
            field.WasInUse = field.IsInUse;
            if (!field.WasInUse || !(isDue || anyCame))
                continue;
            for (int nth = 0; nth < field.Channels.Length; nth++)
            {
                if (field.IsUntouched(nth))
                    continue;
                field.Read(nth, isDue ? Seating.Rows : _arrivals.Span, Draft(field.Channels[nth]));
                field.Channels[nth].Add(FrameCount, _draft.Span, _store);
            }
        }
        FrameCount++;
    }

    /// <summary>Drops the frames from one on.</summary>
    public void Forget(int frame)
    {
        int end = 0;
        foreach (Channel channel in _channels)
            end = Math.Max(end, channel.Forget(frame, _store));
        _store.Resize(end);
        FrameCount = frame;
    }

    /// <summary>Keeps the even frames. A field that was kept less often than that loses nothing.</summary>
    public void HalveFrames()
    {
        int frames = (FrameCount + 1) / 2;
        foreach (Channel channel in _channels)
        {
            ReadOnlySpan<Channel.Block> blocks = TakeBlocks(channel, Seating.Count);
            while (blocks.Length > 0 && (blocks[0].Frame + 1) / 2 is var frame && frame < frames)
            {
                ApplyUpTo(2 * frame, ref blocks);
                channel.Add(frame, _former.Span, _spare);
            }
        }
        Array.ForEach(Fields, field => field.Stride = Math.Max(field.Stride / 2, 1));
        FrameCount = frames;
        SwapStores();
    }

    public void HalvePeople()
    {
        int formerSeats = Seating.Count;
        Seating.Halve();
        HeadCount.Move(_store, _spare);
        foreach (Channel channel in _channels.Where(channel => channel != HeadCount))
        {
            Span<int> numbers = Zeroed(_draft, Seating.Count);
            foreach (Channel.Block block in TakeBlocks(channel, formerSeats + 1))
            {
                Channel.Apply(block.In(_store), _former.Span);
                for (int seat = 0; seat < numbers.Length; seat++)
                    numbers[seat] = _former[Seating.Former(seat)];
                channel.Add(block.Frame, numbers, _spare);
            }
        }
        SwapStores();
    }

    /// <summary>Keeps one field half as often.</summary>
    public void Halve(FieldLog field)
    {
        field.Stride *= 2;
        foreach (Channel channel in field.Channels)
            Resample(channel, field.Stride);
        foreach (Channel channel in _channels.Except(field.Channels))
            channel.Move(_store, _spare);
        SwapStores();
    }

    private static Span<int> Zeroed(NativeList<int> list, int count)
    {
        list.Resize(count);
        list.Span.Clear();
        return list.Span;
    }

    /// <summary>Leaves the rows of those who have just come in <see cref="_arrivals"/>, and -1 for the rest.</summary>
    private bool AddTenants()
    {
        (AgentTable table, BodyColumns bodies) = (_engine.Table, _engine.Bodies);
        Span<int> tenants = Draft(Tenants), arrivals = Zeroed(_arrivals, Seating.Count);
        for (int seat = 0; seat < tenants.Length; seat++)
        {
            int row = Seating.Rows[seat];
            int tenant = row < 0 ? 0 : ((int)Handle.Generation(table.Handles[row]) + 1) * (bodies.IsAway(row) ? -1 : 1);
            (arrivals[seat], tenants[seat]) = (tenant == tenants[seat] ? -1 : row, tenant);
        }
        Tenants.Add(FrameCount, tenants, _store);
        int present = table.IsEnabled(Layer.Absence) ? bodies.Away.Span(table.Count).Count(0) : table.Count;
        HeadCount.Add(FrameCount, [present], _store);
        return arrivals.ContainsAnyExcept(-1);
    }

    private void Resample(Channel channel, int stride)
    {
        ReadOnlySpan<Channel.Block> blocks = TakeBlocks(channel, Seating.Count), moves = Tenants.Blocks;
        Span<int> numbers = Zeroed(_draft, Seating.Count);
        bool isBehind = false;
        for (int frame = 0; frame < FrameCount; frame++)
        {
            isBehind |= ApplyUpTo(frame, ref blocks);
            while (moves.Length > 0 && moves[0].Frame < frame)
                moves = moves[1..];
            if (isBehind && frame % stride == 0)
            {
                _former.Span[..numbers.Length].CopyTo(numbers);
                channel.Add(frame, numbers, _spare);
                isBehind = false;
            }
            else if (isBehind && moves.Length > 0 && moves[0].Frame == frame)
            {
                Span<int> hasChangedHands = Zeroed(_arrivals, numbers.Length);
                Channel.Apply(moves[0].In(_store), hasChangedHands);
                for (int seat = 0; seat < numbers.Length; seat++)
                    numbers[seat] = hasChangedHands[seat] != 0 ? _former[seat] : numbers[seat];
                channel.Add(frame, numbers, _spare);
            }
        }
    }

    private Span<int> Draft(Channel channel)
    {
        channel.Latest.CopyTo(Zeroed(_draft, Seating.Count));
        return _draft.Span;
    }

    /// <summary>Empties a channel to be written anew, and readies <see cref="_former"/> for its old blocks.</summary>
    private ReadOnlySpan<Channel.Block> TakeBlocks(Channel channel, int seats)
    {
        _formerBlocks.Resize(channel.Blocks.Length);
        channel.Blocks.CopyTo(_formerBlocks.Span);
        channel.Clear();

        // The head count has its one number even where nobody has a seat.
        Zeroed(_former, Math.Max(seats, 1));
        return _formerBlocks.Span;
    }

    private bool ApplyUpTo(int frame, ref ReadOnlySpan<Channel.Block> blocks)
    {
        int count = blocks.Length;
        for (; blocks.Length > 0 && blocks[0].Frame <= frame; blocks = blocks[1..])
            Channel.Apply(blocks[0].In(_store), _former.Span);
        return blocks.Length < count;
    }

    private void SwapStores()
    {
        (_store, _spare) = (_spare, _store);
        _spare.Clear();
    }
}
