using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Copies one field of a batch of agents, or their poses, into a host's buffer.</summary>
internal sealed unsafe class AgentReader(BodyColumns bodies, Terrain terrain, RowFinder finder)
{
    public void Interpolate(ReadOnlySpan<AgentId> agents, double share, Span<Pose> poses)
    {
        Require.InRange(share, 0, 1, "alpha");
        if (poses.Length < agents.Length)
            throw new CrowdCoreException(
                ErrorCode.BufferTooSmall, $"poses has room for {poses.Length} of {agents.Length} agents");
        ReadOnlySpan<int> rows = finder.RowsOf(agents);
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            Double2 point = terrain.Origin!.Value.ToWorld(bodies.Position[row])
                + ((Double2)bodies.PreviousPosition[row] - bodies.Position[row]) * (1 - share);
            double turn = ReproducibleMath.Wrapped(bodies.PreviousHeading[row] - bodies.Heading[row]);
            poses[i] = new Pose(
                point.X, point.Y,
                bodies.Elevation[row] + (bodies.PreviousElevation[row] - bodies.Elevation[row]) * (1 - share),
                ReproducibleMath.Wrapped(bodies.Heading[row] + turn * (1 - share)));
        }
    }

    public void Read(ReadOnlySpan<AgentId> agents, Field field, DataType type, byte* buffer, nint stride)
    {
        FieldInfo info = FieldInfo.Of(field);
        int size = info.SizeAs(type);
        if (stride < size)
            throw Require.Invalid($"stride is {stride}; one {info.Name} takes {size} bytes");
        ReadOnlySpan<int> rows = finder.RowsOf(agents);
        AgentTable table = bodies.Table;
        Column column = table.ColumnOf(field);

        // A layer that nobody uses has no memory: everybody then reads the same initial value.
        byte* initial = stackalloc byte[column.ElementSize];
        column.CopyInitial(initial);
        byte* values = table.IsEnabled(column.Layer) ? column.Bytes : initial;
        int step = table.IsEnabled(column.Layer) ? info.Components : 0;
        Double2 offset = field is Field.Position or Field.Goal ? terrain.Origin?.Offset ?? default : default;
        int components = info.Components;
        switch (type)
        {
            case DataType.F64: Reals<double>(rows, (float*)values, step, components, offset, buffer, stride); break;
            case DataType.F32: Reals<float>(rows, (float*)values, step, components, offset, buffer, stride); break;
            case DataType.I32: Integers(rows, (int*)values, step, buffer, stride); break;
            default: Integers(rows, (ulong*)values, step, buffer, stride); break;
        }
    }

    private static void Reals<T>(
        ReadOnlySpan<int> rows, float* values, int step, int components, Double2 offset, byte* buffer, nint stride)
        where T : unmanaged, INumberBase<T>
    {
        if (components == 2)
        {
            Vector128<double> shift = Vector128.Create(offset.X, offset.Y);
            foreach (int row in rows)
            {
                Vector128<double> pair =
                    Vector128.WidenLower(Vector128.CreateScalar(*(double*)(values + row * step)).AsSingle()) + shift;
                if (typeof(T) == typeof(double))
                    pair.Store((double*)buffer);
                else
                    Unsafe.WriteUnaligned(buffer, Vector128.Narrow(pair, pair).AsDouble().ToScalar());
                buffer += stride;
            }
            return;
        }
        foreach (int row in rows)
        {
            Unsafe.WriteUnaligned(buffer, T.CreateTruncating(values[row * step] + offset.X));
            buffer += stride;
        }
    }

    private static void Integers<T>(ReadOnlySpan<int> rows, T* values, int step, byte* buffer, nint stride)
        where T : unmanaged
    {
        foreach (int row in rows)
        {
            Unsafe.WriteUnaligned(buffer, values[row * step]);
            buffer += stride;
        }
    }
}
