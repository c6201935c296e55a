using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CrowdCore;

/// <summary>
/// Values of one field for a batch of agents. It refers to the array it was made from, so a host can make it once,
/// refill the array each frame, and write without allocating.
/// </summary>
public readonly unsafe struct FieldValues
{
    private readonly Array? _array;
    private readonly byte* _memory;

    /// <summary>Values in native memory. A stride of zero gives every agent the first value.</summary>
    internal FieldValues(Field field, DataType type, void* memory, nint stride)
    {
        (Field, Type, Stride) = (field, type, stride);
        _memory = (byte*)memory;
    }

    private FieldValues(Field field, DataType type, Array array, bool shared)
    {
        ArgumentNullException.ThrowIfNull(array);
        int size = FieldInfo.Of(field).SizeAs(type);
        (Field, Type, Stride, _array) = (field, type, shared ? 0 : size, array);
    }

    /// <summary>The field that the values are for.</summary>
    public Field Field { get; }

    internal DataType Type { get; }

    /// <summary>Bytes from one agent's value to the next.</summary>
    internal nint Stride { get; }

    internal ref byte First => ref _array is null ? ref *_memory : ref MemoryMarshal.GetArrayDataReference(_array);

    /// <summary>A value for each agent, components adjacent.</summary>
    public static FieldValues Each(Field field, double[] values) => new(field, DataType.F64, values, shared: false);

    /// <inheritdoc cref="Each(Field, double[])"/>
    public static FieldValues Each(Field field, float[] values) => new(field, DataType.F32, values, shared: false);

    /// <inheritdoc cref="Each(Field, double[])"/>
    public static FieldValues Each(Field field, int[] values) => new(field, DataType.I32, values, shared: false);

    /// <inheritdoc cref="Each(Field, double[])"/>
    public static FieldValues Each(Field field, ulong[] values) => new(field, DataType.U64, values, shared: false);

    /// <summary>One value of a real or an integer field, for every agent.</summary>
    public static FieldValues All(Field field, params double[] components)
    {
        FieldInfo info = FieldInfo.Of(field);
        if (info.Type != DataType.I32)
            return new(field, DataType.F64, components, shared: true);
        int Whole(double value) => value == (int)value ? (int)value
            : throw Require.Invalid($"{info.Name} is {value}; it must be a whole number from {info.Min} to {info.Max}");
        return new(field, DataType.I32, Array.ConvertAll(components, Whole), shared: true);
    }

    /// <summary>One exit for every agent.</summary>
    public static FieldValues All(ExitId exit) => new(Field.Exit, DataType.U64, new[] { exit.Value }, shared: true);

    /// <summary>One route for every agent.</summary>
    public static FieldValues All(RouteId route) => new(Field.Route, DataType.U64, new[] { route.Value }, shared: true);

    /// <summary>One agent for every agent to follow.</summary>
    public static FieldValues Following(AgentId leader) =>
        new(Field.Follow, DataType.U64, new[] { leader.Value }, shared: true);

    internal void RequireLength(int agents)
    {
        FieldInfo info = FieldInfo.Of(Field);
        long wanted = (long)info.Components * (Stride == 0 ? 1 : agents);
        if (_array is not null && _array.Length != wanted)
            throw Require.Invalid($"{info.Name} has {_array.Length} numbers, but {wanted} are needed");
    }

    internal T Get<T>(int agent, int component = 0)
        where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref First, agent * Stride + component * sizeof(T)));

    /// <summary>A component of a real or an integer field.</summary>
    internal double Number(int agent, int component = 0) => Type switch
    {
        DataType.F64 => Get<double>(agent, component),
        DataType.F32 => Get<float>(agent, component),
        _ => Get<int>(agent, component),
    };
}
