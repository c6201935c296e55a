namespace CrowdCore.Wayfinding;

/// <summary>
/// The sizes of a map, in words of 64 bits. A fact is that a room is hazardous, or that a gate is shut.
/// </summary>
internal readonly record struct MapLayout(int Rooms, int Gates)
{
    public int RoomWords { get; } = (Rooms + 63) / 64;

    public int FactWords { get; } = (Rooms + 63) / 64 + (Gates + 63) / 64;

    public int Words => 2 * (RoomWords + FactWords);

    /// <summary>A room's fact has the room's own number.</summary>
    public int FactOf(int gate) => 64 * RoomWords + gate;
}

/// <summary>
/// What one agent knows: four bits a room and two a gate. A door between two known rooms is known to join them.
/// </summary>
internal readonly ref struct MentalMap(Span<ulong> words, MapLayout layout)
{
    /// <summary>Rooms that may lie on the way out. With <see cref="Explored"/> alone, a room is a dead end.</summary>
    public Span<ulong> Open { get; } = words[..layout.RoomWords];

    /// <summary>Rooms that it, or somebody who told it, has been in.</summary>
    public Span<ulong> Explored { get; } = words.Slice(layout.RoomWords, layout.RoomWords);

    /// <summary>The facts that it believes.</summary>
    public Span<ulong> Blocked { get; } = words.Slice(2 * layout.RoomWords, layout.FactWords);

    /// <summary>
    /// Beliefs gained since the thing last changed. This stands in for a time stamp, and only settles who of two is
    /// believed.
    /// </summary>
    public Span<ulong> Fresh { get; } = words.Slice(2 * layout.RoomWords + layout.FactWords, layout.FactWords);

    public bool Knows(int room) => Open.Has(room) || Explored.Has(room);

    public bool IsDeadEnd(int room) => Explored.Has(room) && !Open.Has(room);

    public bool IsShut(int gate) => Blocked.Has(layout.FactOf(gate));

    public void Remember(int room) => Open.Set(room, !IsDeadEnd(room));

    /// <summary>Returns whether it believed otherwise.</summary>
    public bool Witness(int fact, bool isBlocked)
    {
        bool isNews = Blocked.Has(fact) != isBlocked;
        Blocked.Set(fact, isBlocked);
        Fresh.Set(fact, true);
        return isNews;
    }

    public void Forget(int fact)
    {
        Blocked.Set(fact, false);
        Fresh.Set(fact, false);
    }

    /// <summary>For when a way has opened: any dead end may now lead on.</summary>
    public void ReopenDeadEnds()
    {
        for (int word = 0; word < Open.Length; word++)
            Open[word] |= Explored[word];
    }
}

internal static class Bits
{
    public static bool Has(this Span<ulong> words, int bit) => (words[bit >> 6] >> bit & 1) != 0;

    public static void Set(this Span<ulong> words, int bit, bool on) =>
        words[bit >> 6] = on ? words[bit >> 6] | 1UL << bit : words[bit >> 6] & ~(1UL << bit);
}
