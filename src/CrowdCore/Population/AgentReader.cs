using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Population;

/// <summary>Copies one field of a batch of agents, or their poses, into a host's buffer.</summary>
internal sealed unsafe class AgentReader
{
    private readonly BodyColumns _bodies;
    private readonly Terrain _terrain;
    private readonly RowFinder _finder;
    private readonly Scheduler _scheduler;
    private readonly ChunkJob _copy;
    private Order _order;

    public AgentReader(BodyColumns bodies, Terrain terrain, RowFinder finder, Scheduler scheduler) =>
        (_bodies, _terrain, _finder, _scheduler, _copy) =
            (bodies, terrain, finder, scheduler, (start, end, _) => Copy(start, end));

    public void Interpolate(ReadOnlySpan<AgentId> agents, double share, Span<Pose> poses)
    {
        Require.InRange(share, 0, 1, "alpha");
        if (poses.Length < agents.Length)
            throw new CrowdCoreException(
                Status.BufferTooSmall, $"poses has room for {poses.Length} of {agents.Length} agents");
        ReadOnlySpan<int> rows = _finder.RowsOf(agents);
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            Double2 point = _terrain.Origin!.Value.ToWorld(_bodies.Position[row])
                + ((Double2)_bodies.PreviousPosition[row] - _bodies.Position[row]) * (1 - share);
            double turn = ReproducibleMath.Wrapped(_bodies.PreviousHeading[row] - _bodies.Heading[row]);
            poses[i] = new Pose(
                point.X, point.Y,
                _bodies.Elevation[row] + (_bodies.PreviousElevation[row] - _bodies.Elevation[row]) * (1 - share),
                ReproducibleMath.Wrapped(_bodies.Heading[row] + turn * (1 - share)));
        }
    }

    public void Read(ReadOnlySpan<AgentId> agents, Field field, DataType type, byte* buffer, nint stride)
    {
        FieldInfo info = FieldInfo.Of(field);
        int size = info.SizeAs(type);
        if (stride < size)
            throw Require.Invalid($"stride is {stride}; one {info.Name} takes {size} bytes");
        ReadOnlySpan<int> rows = _finder.RowsOf(agents);
        AgentTable table = _bodies.Table;
        Column column = table.ColumnOf(field);

        // A layer that nobody uses has no memory: everybody then reads the same initial value.
        byte* initial = stackalloc byte[column.ElementSize];
        column.CopyInitial(initial);
        byte* values = table.IsEnabled(column.Layer) ? column.Bytes : initial;
        int step = table.IsEnabled(column.Layer) ? info.Components : 0;
        Double2 offset = field is Field.Position or Field.Goal ? _terrain.Origin?.Offset ?? default : default;
        fixed (int* first = rows)
        {
            _order = new Order((nint)first, (nint)values, step, info.Components, offset, type, (nint)buffer, stride);
            _scheduler.For(rows.Length, Scheduler.LightChunk, _copy);
        }
    }

    private void Copy(int start, int end)
    {
        (nint allRows, nint values, int step, int components, Double2 offset, DataType type, nint all, nint stride) =
            _order;
        var rows = new ReadOnlySpan<int>((int*)allRows + start, end - start);
        byte* buffer = (byte*)all + start * stride;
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

    /// <summary>The read that is under way. The step is the numbers from one row to the next.</summary>
    private readonly record struct Order(
        nint Rows, nint Values, int Step, int Components, Double2 Offset, DataType Type, nint Buffer, nint Stride);
}
