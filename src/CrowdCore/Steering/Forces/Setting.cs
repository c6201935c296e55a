using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>A column that a kernel only reads. Most hold one value for everybody, and then need no gathering.</summary>
internal sealed unsafe class Setting<T>(AgentTable table, Field field, Layer layer)
    where T : unmanaged
{
    private readonly Column<T> _column = table.Declare<T>(field, layer);
    private bool _isUniform;

    public T this[int row] => _column[row];

    /// <summary>Before each step that reads it.</summary>
    public void Survey() =>
        _isUniform = !new ReadOnlySpan<int>(_column.Data, table.Count).ContainsAnyExcept(*(int*)_column.Data);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Of(int* rows) =>
        _isUniform ? new Vector<T>(*_column.Data) : Wide.Gather((float*)_column.Data, rows).As<float, T>();
}
