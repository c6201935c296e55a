using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Prediction;

/// <summary>Whoever faces a wall tries turns of 15°, left and right alternately, up to a right angle.</summary>
internal sealed class Turns(NavMesh mesh)
{
    private const int Count = 12;

    // More than floats are ever off by, as a share.
    private const double Doubt = 1e-4;

    // The left comes first. There is one for each lane of the widest vector.
    private readonly Double2[] _units = Each(unit => unit);
    private readonly float[] _cosines = Each(unit => (float)unit.X), _sines = Each(unit => (float)unit.Y);

    /// <summary>The least turn that clears a stretch ahead, as a unit vector; zero if none does.</summary>
    /// <param name="triangle">Holds the start.</param>
    /// <param name="from">The start.</param>
    /// <param name="stretch">From there.</param>
    /// <param name="edge">What stops it as it is.</param>
    /// <param name="isLeftFirst">Which of two equal turns to take.</param>
    public Double2 ToClear(int triangle, Double2 from, Double2 stretch, int edge, bool isLeftFirst)
    {
        for (uint open = (1u << Count) - 1; ; open &= open - 1)
        {
            // With ramps or storeys, another walk may pass over or under the same edge.
            if (mesh.IsLevel)
                open &= ~StoppedBy(mesh.TailPoint(edge) - from, mesh.HeadPoint(edge) - from, stretch, isLeftFirst);
            if (open == 0)
                return default;
            Double2 turn = _units[BitOperations.TrailingZeroCount(open) ^ (isLeftFirst ? 0 : 1)];
            int end = triangle;
            edge = mesh.Follow(ref end, from, from + stretch.TurnedBy(turn));
            if (edge == HalfEdge.None)
                return turn;
        }
    }

    private static T[] Each<T>(Func<Double2, T> part) =>
    [
        .. from nth in Enumerable.Range(0, MaxLanes)
           let unit = ReproducibleMath.UnitAt((nth / 2 + 1) * Math.PI / 12)
           select part(nth % 2 == 0 ? unit : unit with { Y = -unit.Y }),
    ];

    /// <summary>A bit for each turn that is sure to cross an edge, and so needs no walk through the mesh.</summary>
    private uint StoppedBy(Double2 tail, Double2 head, Double2 stretch, bool isLeftFirst)
    {
        Double2 edge = head - tail;
        Limit pastTail = new(tail, stretch, 0), beforeHead = new(head * -1, stretch, 0);
        Limit beyond = new(edge * -1, stretch, tail.Cross(edge));
        uint stopped = 0;
        for (int first = 0; first < Count; first += Lanes)
        {
            var turns = new Wide2(
                new Vector<float>(_cosines, first), new Vector<float>(_sines, first) * (isLeftFirst ? 1f : -1f));
            stopped |= Bits(pastTail.Holds(turns) & beforeHead.Holds(turns) & beyond.Holds(turns)) << first;
        }
        return stopped;
    }

    /// <summary>That the cross product of a vector and the turned stretch is surely above a bound.</summary>
    private readonly struct Limit
    {
        private readonly float _byCosine, _bySine, _bound;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Limit(Double2 vector, Double2 stretch, double bound)
        {
            (double cross, double dot) = (vector.Cross(stretch), vector.Dot(stretch));
            (_byCosine, _bySine) = ((float)cross, (float)dot);
            _bound = (float)(bound + Doubt * (Math.Abs(cross) + Math.Abs(dot) + 1));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<int> Holds(in Wide2 turns) =>
            Vector.GreaterThan(turns.X * _byCosine + turns.Y * _bySine, Splat(_bound));
    }
}
