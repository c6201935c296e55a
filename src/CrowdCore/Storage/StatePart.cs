using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>An array of a world's state, which is hashed, saved and checked from this declaration alone.</summary>
internal abstract class StatePart(string name, Type element, int elementSize)
{
    /// <summary>Its identity in snapshots, which must never change.</summary>
    public string Name { get; } = name;

    public byte[] NameUtf8 { get; } = Encoding.UTF8.GetBytes(name);

    public int ElementSize { get; } = elementSize;

    /// <summary>The type of its numbers, or none for plain bytes.</summary>
    public DataType Type { get; } = element == typeof(float) || element == typeof(Float2) || element == typeof(Float4)
        ? DataType.F32
        : element == typeof(int) ? DataType.I32
        : element == typeof(ulong) ? DataType.U64
        : DataType.None;

    public int NumberSize => Type == DataType.None ? 1 : Type == DataType.U64 ? 8 : 4;

    /// <summary>What its floats or ints can be.</summary>
    public (double Min, double Max) Range { get; init; } = (int.MinValue, int.MaxValue);

    public void RequireInRange(ReadOnlySpan<byte> stored)
    {
        if (Type == DataType.F32)
            RequireInRange(MemoryMarshal.Cast<byte, float>(stored), (float)Range.Min, (float)Range.Max);
        else if (Type == DataType.I32)
            RequireInRange(MemoryMarshal.Cast<byte, int>(stored), (int)Range.Min, (int)Range.Max);
    }

    private void RequireInRange<T>(ReadOnlySpan<T> values, T min, T max)
        where T : struct, INumber<T>
    {
        int at = 0;
        foreach (Vector<T> some in MemoryMarshal.Cast<T, Vector<T>>(values))
        {
            if (!Vector.GreaterThanOrEqualAll(some, new(min)) || !Vector.LessThanOrEqualAll(some, new(max)))
                break;
            at += Vector<T>.Count;
        }
        for (; at < values.Length; at++)
        {
            if (!(values[at] >= min && values[at] <= max))
            {
                throw Require.OutOfRange(
                    double.CreateTruncating(values[at]), Range.Min, Range.Max, $"{Name}[{at * 4 / ElementSize}]");
            }
        }
    }
}

/// <summary>State that is not per agent.</summary>
internal abstract class StateList(string name, Type element, int elementSize) : StatePart(name, element, elementSize)
{
    /// <summary>False for what is saved, but can have no effect on the crowd.</summary>
    public bool IsHashed { get; init; } = true;

    public abstract Span<byte> Bytes { get; }

    public abstract void Reserve(int count);

    public abstract void Resize(int count);
}

/// <inheritdoc/>
internal sealed unsafe class StateList<T>(string name, NativeHeap heap) : StateList(name, typeof(T), sizeof(T))
    where T : unmanaged
{
    public NativeList<T> Items { get; } = new(heap);

    public override Span<byte> Bytes => MemoryMarshal.AsBytes(Items.Span);

    public override void Reserve(int count) => Items.Reserve(count);

    public override void Resize(int count) => Items.Resize(count);
}
