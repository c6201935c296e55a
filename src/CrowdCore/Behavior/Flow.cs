using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

internal enum CurrentKind
{
    /// <summary>Anticlockwise about a point.</summary>
    Around,
    Towards,
    Along,
    Grid,
}

/// <summary>Vectors in square cells, row after row from the corner of least x and y. Outside there are none.</summary>
internal sealed record VectorGrid(Double2 Corner, double CellSize, int Columns, Float2[] Vectors)
{
    public Float2 At(Double2 point)
    {
        Double2 cell = (point - Corner) * (1 / CellSize);
        return cell.X >= 0 && cell.Y >= 0 && cell.X < Columns && cell.Y < Vectors.Length / Columns
            ? Vectors[(int)cell.Y * Columns + (int)cell.X]
            : default;
    }
}

/// <summary>One term of a vector field.</summary>
/// <param name="Kind">How its direction follows from the vector.</param>
/// <param name="Vector">A centre or a unit direction; null for the agent's mark.</param>
/// <param name="Weight">Multiplies it.</param>
internal sealed record Current(CurrentKind Kind, Float2? Vector, float Weight)
{
    public VectorGrid? Grid { get; init; }

    /// <summary>A real field or a variable that multiplies it too.</summary>
    public Field Factor { get; init; }

    /// <summary>The densities, 1/m², at which it counts for nothing and in full.</summary>
    public (float None, float Full)? Densities { get; init; }
}

/// <summary>A vector field: agents go at their own speeds, the way that the sum of some currents points.</summary>
internal sealed unsafe class Flow(Current[] currents) : Destination
{
    public override bool IsEndless => true;

    public override bool Send(Scene scene, int row)
    {
        scene.Stop(row);
        return true;
    }

    /// <summary>For an action. Those in states are steered a vector at a time.</summary>
    public override void KeepUp(Scene scene, int row) =>
        scene.Bodies.PreferredVelocity[row] = At(scene, row) is var all ? new Float2(all.X[0], all.Y[0]) : default;

    /// <summary>The preferred velocities of a vector of rows.</summary>
    public Wide2 At(Scene scene, int row)
    {
        BodyColumns bodies = scene.Bodies;
        Wide2 position = Wide.Load(bodies.Position.Data + row), sum = default;
        foreach (Current current in currents)
        {
            Vector<float> weight = Wide.Splat(current.Weight);
            if (current.Factor != Field.None)
                weight *= Vector.Load((float*)bodies.Table.ColumnOf(current.Factor).Bytes + row);
            if (current.Densities is var (none, full))
                weight *= Wide.Share(
                    (Vector.Load(bodies.Intention.Density.Data + row) - Wide.Splat(none)) / (full - none));
            Wide2 vector = current.Vector is { } given ? Wide2.Splat(given) : Wide.Load(scene.Columns.Mark.Data + row);
            sum += current.Kind switch
            {
                CurrentKind.Around => (position - vector).Unit().Left,
                CurrentKind.Towards => (vector - position).Unit(),
                CurrentKind.Along => vector,
                _ => Sample(current.Grid!, bodies.Position.Data + row),
            } * weight;
        }
        return sum.Unit() * Vector.Load(bodies.Speed.Data + row);
    }

    private static Wide2 Sample(VectorGrid grid, Float2* positions)
    {
        Float2* vectors = stackalloc Float2[Wide.Lanes];
        for (int lane = 0; lane < Wide.Lanes; lane++)
            vectors[lane] = grid.At(positions[lane]);
        return Wide.Load(vectors);
    }
}
