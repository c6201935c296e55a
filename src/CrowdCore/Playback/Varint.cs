using System.Numerics;

namespace CrowdCore.Playback;

/// <summary>Numbers in groups of seven bits, the lowest first. player.bytes.js reads them.</summary>
internal static class Varint
{
    /// <summary>For any number up to 35 bits.</summary>
    public const int MostBytes = 5;

    /// <summary>Maps 0, -1, 1, -2... to 0, 1, 2, 3..., so that small numbers are short whatever their sign.</summary>
    public static uint Zigzag(int number) => (uint)(number << 1 ^ number >> 31);

    public static int Unzigzag(uint code) => (int)(code >> 1) ^ -(int)(code & 1);

    public static int SizeOf(int number) => BitOperations.Log2((uint)number) / 7 + 1;

    public static void Write(Span<byte> bytes, ref int at, long number)
    {
        for (; number >= 0x80; number >>= 7)
            bytes[at++] = (byte)(number | 0x80);
        bytes[at++] = (byte)number;
    }

    public static long Read(ReadOnlySpan<byte> bytes, ref int at)
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte group = bytes[at++];
            number |= (long)(group & 0x7f) << shift;
            if (group < 0x80)
                return number;
        }
    }
}
