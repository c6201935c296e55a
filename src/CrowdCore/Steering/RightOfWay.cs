using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Steering.Filters;
using CrowdCore.Storage;
using static System.Numerics.Vector;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Steering;

/// <summary>What a vector of agents claims: the velocities that they would go on with, and their two ranks.</summary>
internal struct Claims
{
    // Seniority counts for less from the first overlap, m, and for nothing from the second.
    private const float Brushing = 0.05f, Pressing = 0.07f;

    public Wide2 Velocity;
    public Vector<float> Priority, Seniority;

    /// <summary>
    /// From 1 where these have all the right of way, to -1 where the others have. Time at a doorway decides only what
    /// priority leaves open, and is no licence to walk through people.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<float> Over(in Claims others, Vector<float> gap)
    {
        Vector<float> given = Within(Priority - others.Priority);
        return given + (Vector<float>.One - Abs(given)) * Within(Seniority - others.Seniority)
            * Share((gap + Splat(Pressing)) * (1 / (Pressing - Brushing)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Within(Vector<float> difference) =>
        Wide.Min(Wide.Max(difference, Splat(-1)), Splat(1));
}

/// <summary>Shows every agent's <see cref="Claims"/> to its neighbours, in the steps in which they differ.</summary>
internal sealed unsafe class RightOfWay(NativeHeap heap, BodyColumns bodies, StripIndex index, FilterChain filters)
{
    private readonly PriorityColumns _columns = bodies.Priority;
    private readonly NativeList<Float4> _claims = new(heap);
    private readonly Setting<float> _lead = new(bodies.Table, bodies.Priority.Lead);

    /// <summary>Whether anybody has any right of way over anybody.</summary>
    public bool IsUneven { get; private set; }

    public void Begin()
    {
        IsUneven = _columns.IsEnabled
            && (Varies(_columns.Level) || (_columns.HasDoorways && Varies(_columns.Seniority)));
        _claims.Resize(_columns.IsEnabled ? index.Room : 0);
        if (IsUneven)
            _lead.Survey();
    }

    /// <summary>The density filter's limit is the last step's, since this step's needs the neighbours first.</summary>
    [SkipLocalsInit]
    public void Show(int start, int end)
    {
        for (int rank = start; rank < end; rank += Lanes)
        {
            Vector<int> ranks = StripIndex.Ranks(rank, Math.Min(Lanes, end - rank));
            Vector<int> stored = Gather(index.Row.Data, (int*)&ranks);
            int* rows = (int*)&stored;
            Gather(index.Motion.Data, (int*)&ranks, out _, out Wide2 velocity);
            Vector<float> most = Gather(bodies.MaxSpeed.Data, rows);
            if (filters.IsNeeded)
                most = Wide.Min(most, Gather(bodies.Intention.SpeedLimit.Data, rows));
            Store(
                _claims.Data + rank, velocity + (filters.Paced(rows).AtMost(most) - velocity).AtMost(_lead.Of(rows)),
                new Wide2(
                    Gather(_columns.Level.Data, rows),
                    _columns.HasDoorways ? Gather(_columns.Seniority.Data, rows) : default));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Claims Of(int* ranks)
    {
        Gather(_claims.Data, ranks, out Wide2 velocity, out Wide2 standing);
        return new Claims { Velocity = velocity, Priority = standing.X, Seniority = standing.Y };
    }

    private bool Varies(Column<float> column) =>
        new ReadOnlySpan<int>(column.Data, index.Room).ContainsAnyExcept(*(int*)column.Data);
}
