using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace CrowdCore.Native;

/// <summary>Turns the pointers of the C ABI into checked spans, structs and strings.</summary>
internal static unsafe class Arguments
{
    private const int MaxStructBytes = 4096;
    private static readonly ConcurrentDictionary<string, nint> LastingTexts = new();

    public static ref T Out<T>(T* pointer, string name)
        where T : unmanaged => ref *(pointer is not null ? pointer : throw Require.Invalid($"{name} is null"));

    public static void SetIfWanted<T>(T* pointer, T value)
        where T : unmanaged
    {
        if (pointer is not null)
            *pointer = value;
    }

    public static Span<T> List<T>(T* pointer, nuint count, string name)
        where T : unmanaged
    {
        if (count > int.MaxValue / 16)
            throw Require.Invalid($"the count for {name} is {count}, which is too many");
        return pointer is not null || count == 0 ? new Span<T>(pointer, (int)count)
            : throw Require.Invalid($"{name} is null");
    }

    /// <summary>Answers a call that ends in (out, capacity, out_count).</summary>
    public static void Fill<T>(ReadOnlySpan<T> items, void* buffer, nuint capacity, nuint* count)
        where T : unmanaged
    {
        Span<T> room = Room(items.Length, (T*)buffer, capacity, count);
        items[..room.Length].CopyTo(room);
    }

    /// <summary>The same for items that are still to be worked out: where they go, or nothing.</summary>
    public static Span<T> Room<T>(int needed, T* buffer, nuint capacity, nuint* count)
        where T : unmanaged
    {
        Out(count, "out_count") = (nuint)needed;
        if (buffer is null && capacity == 0)
            return default;
        if (buffer is null)
            throw Require.Invalid($"the buffer is null, but its capacity is {capacity}");
        if (capacity < (nuint)needed)
            throw new CrowdCoreException(Status.BufferTooSmall, $"capacity is {capacity}, of {needed} needed");
        return new Span<T>(buffer, needed);
    }

    /// <summary>
    /// Reads a struct that begins with its size. Members that an older caller lacks keep <paramref name="defaults"/>,
    /// and <paramref name="firstSize"/> is the struct's size in the release that brought it.
    /// </summary>
    public static T ReadSized<T>(T* given, int firstSize, string name, T defaults = default)
        where T : unmanaged
    {
        Span<byte> bytes = SizedBytes(given, firstSize, name);
        if (bytes.Length > sizeof(T) && bytes[sizeof(T)..].ContainsAnyExcept((byte)0))
            throw Require.Invalid($"{name} sets members that only a newer CrowdCore knows");
        bytes[..Math.Min(bytes.Length, sizeof(T))].CopyTo(new Span<byte>(&defaults, sizeof(T)));
        return defaults;
    }

    /// <summary>Fills as much of a struct as the caller has, and leaves its size alone.</summary>
    public static void WriteSized<T>(T* given, int firstSize, string name, T value)
        where T : unmanaged
    {
        Span<byte> bytes = SizedBytes(given, firstSize, name);
        new Span<byte>(&value, Math.Min(bytes.Length, sizeof(T)))[sizeof(uint)..].CopyTo(bytes[sizeof(uint)..]);
    }

    public static string Text(byte* text, string name) =>
        OptionalText(text, name) ?? throw Require.Invalid($"{name} is null");

    public static string? OptionalText(byte* text, string name)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);
        return text is null ? null
            : Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes)
            : throw Require.Invalid($"{name} is not UTF-8");
    }

    /// <summary>A C string that is never freed, so only for the library's own few names.</summary>
    public static byte* Lasting(string text) => (byte*)LastingTexts.GetOrAdd(text, Marshal.StringToCoTaskMemUTF8);

    public static Point PointAt(double* numbers, int dimensions, string name) => dimensions is 2 or 3
        ? new Point(Out(numbers, name), numbers[1], dimensions == 3 ? numbers[2] : null)
        : throw Require.Invalid($"{name} has {dimensions} dimensions; it must have 2 or 3");

    private static Span<byte> SizedBytes(void* given, int firstSize, string name) =>
        Out((uint*)given, name) is var size && size >= firstSize && size <= MaxStructBytes
            ? new Span<byte>(given, (int)size)
            : throw Require.Invalid($"{name}->size is {size}; start from the header's function for this struct");
}
