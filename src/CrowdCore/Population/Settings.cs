using CrowdCore.Navigation;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Reads and sets one-number fields of single agents during a step. Their layers must be enabled.</summary>
internal sealed unsafe class Settings(BodyColumns bodies, NavigationColumns routes, Clock clock)
{
    private readonly AgentTable _table = bodies.Table;

    public static bool ShapesRoutes(Field field) => field is Field.Radius or Field.Overhang or Field.Filter;

    public double Get(int row, Field field) => _table.ColumnOf(field) is { Type: DataType.I32 } column
        ? (double)((int*)column.Bytes)[row]
        : ((float*)_table.ColumnOf(field).Bytes)[row];

    /// <summary>The value is held to the field's range.</summary>
    public void Set(int row, Field field, double value)
    {
        (FieldInfo info, Column column) = (FieldInfo.Of(field), _table.ColumnOf(field));
        value = double.IsNaN(value) ? info.Default : Math.Clamp(value, info.Min, info.Max);
        if (column.Type == DataType.I32)
            ((int*)column.Bytes)[row] = (int)Math.Round(value);
        else
            ((float*)column.Bytes)[row] = (float)value;
        if (ShapesRoutes(field) && routes.IsEnabled)
            routes.Reroute(row);
    }

    /// <summary>The group and the member key the random choices.</summary>
    public void Draw(int row, ReadOnlySpan<FieldDraw> draws, ulong group, long member)
    {
        foreach (FieldDraw draw in draws)
            Set(row, draw.Field, FieldDraws.ForOne(draws, draw.Field, Get(row, draw.Field), clock.Seed, group, member));
    }

    public void Enable(ReadOnlySpan<FieldDraw> draws)
    {
        foreach (FieldDraw draw in draws)
            _table.Enable(_table.ColumnOf(draw.Field).Layer);
    }
}
