using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>A column that a kernel only reads. Most hold one value for everybody, and then need no gathering.</summary>
internal sealed unsafe class Setting<T>(AgentTable table, Column<T> column) where T : unmanaged
{
    private bool _isUniform;

    public Setting(AgentTable table, Field field, Layer layer)
        : this(table, table.Declare<T>(field, layer))
    {
    }

    public T this[int row] => column[row];

    /// <summary>Before each step that reads it.</summary>
    public void Survey() =>
        _isUniform = !new ReadOnlySpan<int>(column.Data, table.Count).ContainsAnyExcept(*(int*)column.Data);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Of(int* rows) =>
        _isUniform ? new Vector<T>(*column.Data) : Wide.Gather((float*)column.Data, rows).As<float, T>();
}
