using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Reads and sets one-number fields of single agents during a step. Their layers must be enabled.</summary>
internal sealed unsafe class Settings(BodyColumns bodies, NavigationColumns routes, MindStage minds, Clock clock)
{
    public const int Turns = 3;

    private readonly AgentTable _table = bodies.Table;

    public static bool ShapesRoutes(Field field) => field is Field.Radius or Field.Overhang or Field.Filter;

    /// <summary>
    /// Of fields that are set together, traits go first so that the rest win, and the mind goes last.
    /// </summary>
    public static int TurnOf(Field field) => Personality.Shapes(field) ? 0 : field == Field.Mind ? 2 : 1;

    public double Get(int row, Field field) => _table.ColumnOf(field) is { Type: DataType.I32 } column
        ? (double)((int*)column.Bytes)[row]
        : ((float*)_table.ColumnOf(field).Bytes)[row];

    /// <summary>The value is held to the field's range.</summary>
    public void Set(int row, Field field, double value)
    {
        (FieldInfo info, Column column) = (FieldInfo.Of(field), _table.ColumnOf(field));
        value = double.IsNaN(value) ? info.Default : Math.Clamp(value, info.Min, info.Max);
        if (MindColumns.Owns(field))
            bodies.Mind.Whole(Field.Mind)[row] = 1;
        if (field == Field.Mind && Math.Round(value) == 0)
            minds.Numb(row);
        if (Personality.Shapes(field))
            minds.Personality.Set(row, field, column.Type == DataType.I32 ? Math.Round(value) : value);
        else if (column.Type == DataType.I32)
            ((int*)column.Bytes)[row] = (int)Math.Round(value);
        else
            ((float*)column.Bytes)[row] = (float)value;
        if (ShapesRoutes(field) && routes.IsEnabled)
            routes.Reroute(row);
    }

    /// <summary>The group and the member key the random choices.</summary>
    public void Draw(int row, ReadOnlySpan<FieldDraw> draws, ulong group, long member)
    {
        for (int turn = 0; turn < Turns; turn++)
        {
            foreach (FieldDraw draw in draws)
            {
                if (TurnOf(draw.Field) == turn)
                    Set(row, draw.Field,
                        FieldDraws.ForOne(draws, draw.Field, Get(row, draw.Field), clock.Seed, group, member));
            }
        }
    }

    public void Enable(Field field)
    {
        if (MindColumns.Owns(field))
            minds.Personality.Enable(field);
        _table.Enable(_table.ColumnOf(field).Layer);
    }

    public void Enable(ReadOnlySpan<FieldDraw> draws)
    {
        foreach (FieldDraw draw in draws)
            Enable(draw.Field);
    }
}
