using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>What spawning needs to know of the behaviours that are loaded: the classes, and how many states.</summary>
internal sealed class Roster(AgentTable table)
{
    public Column<int> ClassOf { get; } = table.Declare<int>(Field.PopulationClass, Layer.Class);
    public IReadOnlyList<FieldDraw[]> Classes { get; set; } = [];
    public int StateCount { get; set; }
    public (int Gaits, int Graphs) Animations { get; set; } = (1, 1);

    /// <summary>Whether a field holds the number of something that is loaded.</summary>
    public static bool Counts(Field field) => Knows(field) || field is Field.Gait or Field.Graph;

    public static bool Knows(Field field) => field is Field.State or Field.PopulationClass;

    /// <summary>None for zero, or for a number that a snapshot made up.</summary>
    public FieldDraw[] DrawsOf(double number) => number >= 1 && number <= Classes.Count ? Classes[(int)number - 1] : [];

    /// <summary>Refuses a number that names nothing.</summary>
    public void Check(Field field, double number)
    {
        (int count, string things) = field switch
        {
            Field.State => (StateCount, "states"),
            Field.Gait => (Animations.Gaits, "gaits"),
            Field.Graph => (Animations.Graphs, "graphs"),
            _ => (Classes.Count, "classes"),
        };
        if (number > count)
            throw Require.Invalid($"{FieldInfo.Of(field).Name} is {number}, but the world has {count} {things}");
    }

    /// <summary>Refuses draws that could give such a number.</summary>
    public void Check(ReadOnlySpan<FieldDraw> draws)
    {
        foreach (Field field in (ReadOnlySpan<Field>)[Field.State, Field.PopulationClass, Field.Gait, Field.Graph])
            Check(field, FieldDraws.Greatest(draws, field));
    }

    /// <summary>The greatest radius under a list of draws, whichever of its classes somebody is in.</summary>
    public double GreatestRadius(ReadOnlySpan<FieldDraw> draws)
    {
        double greatest = 0, classed = 0;
        foreach (FieldDraw draw in draws)
        {
            if (draw.Field != Field.PopulationClass)
                continue;
            bool isOne = draw.Distribution is Distribution.Constant or Distribution.Segment;
            for (int nth = (int)(isOne ? draw.Mean : draw.Min); nth <= (isOne ? draw.Mean
                : Math.Ceiling(draw.Max)); nth++)
                greatest = Math.Max(greatest, FieldDraws.Greatest(DrawsOf(nth), Field.Radius));
            classed += draw.Distribution == Distribution.Segment ? draw.Max - draw.Min : 1;
        }
        return FieldDraws.Greatest(
            draws, Field.Radius, classed > 1 - 1e-9 ? greatest
                : Math.Max(greatest, FieldInfo.Of(Field.Radius).Default));
    }
}
