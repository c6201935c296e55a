using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>
/// Each agent counts those in view who show an emotion, and looks at one of them at random. So it mostly needs only one
/// line of sight, however dense the crowd.
/// </summary>
internal sealed unsafe class Contacts(BodyColumns bodies, StripIndex index, Clock clock)
{
    // People are seen this far ahead, and sensed this far all round, m.
    public const float Sight = 3, Nearness = 1;

    private readonly MindColumns _minds = bodies.Mind;

    /// <summary>For the agents of one strip.</summary>
    public void Look(int strip, NavMesh? mesh)
    {
        for (int rank = index.Strips[strip].Start, end = index.Strips[strip + 1].Start; rank < end; rank += Wide.Lanes)
            Look(index.Strips[strip].Number, rank, Math.Min(Wide.Lanes, end - rank), mesh);
    }

    private void Look(int stripNumber, int first, int lanes, NavMesh? mesh)
    {
        Vector<int> ranks = StripIndex.Ranks(first, lanes), rows = Wide.Gather(index.Row.Data, (int*)&ranks);
        if (!Wide.Any(Vector.GreaterThan(Wide.Gather(_minds.Whole(Field.Mind).Data, (int*)&rows), default)))
            return;
        (Vector<int> chosen, Vector<int> counts) = Choose(stripNumber, ranks, rows);
        int* emotions = _minds.Whole(Field.Emotion).Data;
        float* intensities = _minds.Real(Field.EmotionIntensity).Data;
        for (int lane = 0; lane < lanes; lane++)
        {
            (int row, int other) = (Wide.At(rows, lane), Wide.At(chosen, lane));
            if (!_minds.Feels(row))
                continue;
            int count = Wide.At(counts, lane);
            if (other >= 0 && mesh?.Sees(bodies.PlaceOf(row), bodies.PlaceOf(other)) == false)
                (other, count) = ChooseAmongWalls(row, mesh);
            (_minds.SeenEmotion[row], _minds.SeenIntensity[row], _minds.SeenCount[row]) = other < 0 ? (0, 0, 0)
                : (emotions[other], intensities[other], Math.Min(count, MindColumns.MostSeen));
        }
    }

    /// <summary>The same for one agent whose first choice was hidden, with a line of sight to each.</summary>
    private (int Chosen, int Count) ChooseAmongWalls(int row, NavMesh mesh)
    {
        (Place place, Double2 facing) = (bodies.PlaceOf(row), ReproducibleMath.UnitAt(bodies.Heading[row]));
        var random = new RandomStream(clock.Seed, RandomPurpose.Contact, bodies.Table.Handles[row], (ulong)clock.Step);
        (int chosen, int count) = (-1, 0);
        foreach (int rank in index.Near(place.Point, Sight))
        {
            int other = index.Row[rank];
            Double2 offset = (Double2)bodies.Position[other] - place.Point;
            if (_minds.Real(Field.EmotionIntensity)[other] >= MindColumns.Showing && other != row
                && !_minds.IsDead(other) && offset.Length < (offset.Dot(facing) > 0 ? Sight : Nearness)
                && mesh.Sees(place, bodies.PlaceOf(other)) && random.Next() * ++count < 1)
                chosen = other;
        }
        return (chosen, count);
    }

    /// <summary>Each lane's row of the one that it looks at, or -1; and how many it had to choose from.</summary>
    private (Vector<int> Chosen, Vector<int> Counts) Choose(int stripNumber, Vector<int> ranks, Vector<int> rows)
    {
        const int StripsInSight = 2;
        Vector<float> x = Wide.Gather(index.X.Data, (int*)&ranks), y = Wide.Gather(index.Y.Data, (int*)&ranks);
        Vector<float> elevation = Wide.Gather(bodies.Elevation.Data, (int*)&rows);
        Vector<float> turns = Wide.Gather(bodies.Heading.Data, (int*)&rows) * (1 / float.Tau);
        Wide2 facing = ReproducibleMath.UnitAt((turns - Vector.Floor(turns + Wide.Splat(0.5f))) * float.Tau);

        // An odd multiplier for each lane puts the others in an order of its own.
        Vector<int> shuffle = new RandomStream(clock.Seed, RandomPurpose.Contact, 0, (ulong)clock.Step)
            .Next(bodies.Table.Identities((int*)&rows)).As<float, int>() * 747796405 | Vector<int>.One;
        float west = (StripIndex.CellOf(Wide.Least(x) - Sight) - 1) / StripIndex.CellsPerMetre;
        float east = (StripIndex.CellOf(Sight - Wide.Least(-x)) + 2) / StripIndex.CellsPerMetre;
        (Vector<int> best, Vector<int> chosen, Vector<int> counts) = (new(int.MinValue), new(-1), default);
        float* intensities = _minds.Real(Field.EmotionIntensity).Data, xs = index.X.Data, ys = index.Y.Data;
        int* rowOf = index.Row.Data, dead = _minds.Whole(Field.Dead).Data;
        for (int strip = index.FirstStripFrom(stripNumber - StripsInSight);
            index.Strips[strip].Number <= stripNumber + StripsInSight; strip++)
        {
            for (int rank = index.FirstRankFrom(strip, west), end = index.Strips[strip + 1].Start;
                rank < end && xs[rank] < east; rank++)
            {
                int other = rowOf[rank];
                if (intensities[other] < MindColumns.Showing || dead[other] != 0)
                    continue;
                Vector<float> dx = Wide.Splat(xs[rank]) - x, dy = Wide.Splat(ys[rank]) - y;
                Vector<float> reach = Vector.ConditionalSelect(
                    Vector.GreaterThan(dx * facing.X + dy * facing.Y, default), Wide.Splat(Sight * Sight),
                    Wide.Splat(Nearness * Nearness));
                Vector<int> isSeen =
                    Vector.AndNot(
                        Vector.LessThan(dx * dx + dy * dy, reach), Vector.Equals(ranks, new Vector<int>(rank)));
                if (index.IsMixed)
                {
                    isSeen &= Vector.LessThan(
                        Vector.Abs(Wide.Splat(index.Elevation.Data[rank]) - elevation),
                        Wide.Splat((float)Limits.BodyHeight));
                }
                Vector<int> lot = shuffle * (int)RandomStream.Mix((ulong)rank + 1);
                Vector<int> wins = isSeen & Vector.GreaterThanOrEqual(lot, best);
                best = Vector.ConditionalSelect(wins, lot, best);
                chosen = Vector.ConditionalSelect(wins, new Vector<int>(other), chosen);
                counts -= isSeen;
            }
        }
        return (chosen, counts);
    }
}
