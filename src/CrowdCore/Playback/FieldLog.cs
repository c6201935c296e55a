using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>
/// One field of everybody through a run: a channel for each component, or for each half of a 64-bit number. Channels
/// hold the difference from the field's default, so what nobody has changed takes no room.
/// </summary>
internal sealed unsafe class FieldLog
{
    private readonly AgentTable _table;
    private readonly Column _column;

    // The default's 32-bit words, as a column has them.
    private readonly int[] _initial;

    public FieldLog(NativeHeap heap, AgentTable table, FieldInfo info)
    {
        (_table, _column, Info) = (table, table.ColumnOf(info.Field), info);
        _initial = new int[_column.ElementSize / sizeof(int)];
        fixed (int* words = _initial)
            _column.CopyInitial(words);
        Channels = Array.ConvertAll(_initial, _ => new Channel(heap));
    }

    public FieldInfo Info { get; }

    public Channel[] Channels { get; }

    /// <summary>It is kept in every so many frames. In those between, it is kept only for who has just come.</summary>
    public int Stride { get; set; }

    /// <summary>Whether its layer was enabled in some frame.</summary>
    public bool WasInUse { get; set; }

    public bool IsInUse => WasInUse || _table.IsEnabled(_column.Layer);

    /// <summary>Whether people cannot be placed without it.</summary>
    public bool IsMotion => Info.Field is Field.Position or Field.Elevation;

    public int LaterBytes => Channels[0].LaterBytes + (Channels.Length > 1 ? Channels[1].LaterBytes : 0);

    /// <summary>
    /// Steps of 0.001 up to 0.1, of 0.01 up to ten million, and of 1 beyond. player.fields.js has the inverse.
    /// </summary>
    public static int Quantize(float real)
    {
        double size = Math.Abs(real);
        double code = size < 0.1 ? 1000 * size : size < 1e7 ? 90 + 100 * size : 90 + 99e7 + size;
        return (int)Math.CopySign(code + 0.5, real);
    }

    /// <summary>The number that a zero in a channel stands for.</summary>
    public int DefaultOf(int channel) => Code(_initial[channel]);

    /// <summary>Whether a frame would leave a channel empty. It is far cheaper than reading one.</summary>
    public bool IsUntouched(int channel) => Channels[channel].Bytes == 0 && (!_table.IsEnabled(_column.Layer)
        || !new ReadOnlySpan<int>(_column.Bytes, _table.Count * _initial.Length).ContainsAnyExcept(_initial[channel]));

    /// <summary>Sets a channel's number for each seat that has a row.</summary>
    public void Read(int channel, ReadOnlySpan<int> rows, Span<int> numbers)
    {
        (int width, int zero) = (_initial.Length, DefaultOf(channel));
        int* words = _table.IsEnabled(_column.Layer) ? (int*)_column.Bytes + channel : null;
        for (int seat = 0; seat < rows.Length; seat++)
        {
            if (rows[seat] >= 0)
                numbers[seat] = words is null ? 0 : Code(words[rows[seat] * width]) - zero;
        }
    }

    private int Code(int word) => Info.Type == DataType.F64 ? Quantize(BitConverter.Int32BitsToSingle(word)) : word;
}
