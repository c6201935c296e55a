using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// agents.h
internal static unsafe partial class Calls
{
    // No struct is this large: it is more likely a negative number or an uninitialised one.
    private const nuint MaxStride = 1 << 24;

    // Per thread, so that a write allocates nothing after the first.
    [ThreadStatic]
    private static FieldValues[]? _values;

    public static void AgentsSpawn(World world, nuint count, CcValues* values, nuint valueCount, ulong* agents)
    {
        Require.InRange(count, 0, Limits.Agents, "count");
        world.Spawn((int)count, ValuesOf(values, valueCount, count), Agents(agents, agents is null ? 0 : count));
    }

    public static void AgentsRemove(World world, ulong* agents, nuint count) => world.Remove(Agents(agents, count));

    public static void AgentsClear(World world) => world.Clear();

    public static void AgentsInterpolate(World world, ulong* agents, nuint count, double alpha, CcPose* poses) =>
        world.Interpolate(Agents(agents, count), alpha, List((Pose*)poses, count, "out_poses"));

    public static void AgentsWrite(World world, ulong* agents, nuint count, CcValues* values, nuint valueCount) =>
        world.Write(Agents(agents, count), ValuesOf(values, valueCount, count));

    public static void AgentsRead(
        World world, ulong* agents, nuint count, int field, int type, void* data, nuint stride)
    {
        List((byte*)data, count, "out_data");
        world.Engine.Reader.Read(
            Agents(agents, count), (Field)field, (DataType)type, (byte*)data, StrideOf(field, type, stride));
    }

    public static void AgentsList(World world, ulong* agents, nuint capacity, nuint* count) =>
        Fill(world.Agents, agents, capacity, count);

    public static void AgentsExist(World world, ulong* agents, nuint count, byte* exists)
    {
        Span<AgentId> asked = Agents(agents, count);
        Span<bool> answers = List((bool*)exists, count, "out_exists");
        for (int i = 0; i < asked.Length; i++)
            answers[i] = world.Contains(asked[i]);
    }

    public static void FieldsList(int* fields, nuint capacity, nuint* count) =>
        Fill<Field>([.. FieldInfo.All.Select(info => info.Field)], fields, capacity, count);

    public static void FieldGetInfo(int field, CcFieldInfo* info)
    {
        var described = FieldInfo.Of((Field)field);
        WriteSized(info, 64, "info", new CcFieldInfo
        {
            Type = (int)described.Type,
            Components = described.Components,
            IsWritable = described.IsWritable ? 1 : 0,
            Name = Lasting(described.Name),
            Unit = Lasting(described.Unit),
            ValueNames = Lasting(string.Join(',', described.ValueNames)),
            Min = described.Min,
            Max = described.Max,
            DefaultValue = described.Default,
        });
    }

    private static Span<AgentId> Agents(ulong* agents, nuint count) => List((AgentId*)agents, count, "agents");

    private static nint StrideOf(int field, int type, nuint stride)
    {
        var info = FieldInfo.Of((Field)field);
        int size = info.SizeAs((DataType)type);
        return stride == 0 ? size
            : stride >= (nuint)size && stride <= MaxStride ? (nint)stride
            : throw Require.Invalid($"the stride of {info.Name} is {stride}; it must be from {size} to {MaxStride}");
    }

    private static ReadOnlySpan<FieldValues> ValuesOf(CcValues* values, nuint valueCount, nuint agents)
    {
        Require.InRange(valueCount, 0, FieldInfo.All.Count, "value_count");
        Span<CcValues> given = List(values, valueCount, "values");
        FieldValues[] converted = _values ??= new FieldValues[FieldInfo.All.Count];
        for (int i = 0; i < given.Length; i++)
        {
            CcValues value = given[i];
            if (value.Data is null && agents > 0)
                throw Require.Invalid($"values[{i}].data is null");
            nint stride = value.Stride == nuint.MaxValue ? 0 : StrideOf(value.Field, value.Type, value.Stride);
            converted[i] = new FieldValues((Field)value.Field, (DataType)value.Type, value.Data, stride);
        }
        return converted.AsSpan(0, given.Length);
    }
}
