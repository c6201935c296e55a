using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Steering;

/// <summary>
/// The half-planes that walls put on one agent: it may close the gap to a wall's nearest point no sooner than its
/// wall horizon. They always leave some velocity free, so the fallback can keep them hard.
/// </summary>
internal struct WallPlanes
{
    public const int Capacity = 8;

    private const int MaxSighted = 32;
    private Sightings _walls;

    public int Count { get; private set; }

    /// <summary>Nearest wall first: the velocities v with <c>Normal · v ≥ Offset</c>.</summary>
    public readonly (Double2 Normal, double Offset) this[int nth] => (_walls[nth].Normal, _walls[nth].Offset);

    /// <summary>Its index among the mesh's walls, and its distance.</summary>
    public readonly (int Index, double Distance) WallAt(int nth) => (_walls[nth].Index, _walls[nth].Distance);

    public void Find(WallIndex walls, Double2 position, float elevation, double radius, double maxSpeed, double horizon)
    {
        FindWalls(walls, position, elevation, radius + maxSpeed * horizon);
        for (int nth = 0; nth < Count; nth++)
            _walls[nth].Offset = (radius - _walls[nth].Distance) / horizon;
        if (Count > 0 && _walls[0].Offset > 0)
            EaseOverlap(maxSpeed);
    }

    /// <summary>The walls alone, without their planes.</summary>
    public void FindWalls(WallIndex walls, Double2 position, float elevation, double range)
    {
        Count = 0;
        if (range <= WallIndex.CellReach)
        {
            foreach (int wall in walls.Nearby(position))
                Sight(walls, wall, position, elevation, range);
        }
        else
        {
            foreach (int wall in walls.Overlapping(Box.Around(position, range)))
                Sight(walls, wall, position, elevation, range);
        }
        if (Count > 1)
            DropHidden(walls.All, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sight(WallIndex walls, int index, Double2 position, float elevation, double range)
    {
        ref readonly Wall wall = ref walls.All[index];
        if (!wall.Faces(position))
            return;
        Double2 away = position - position.NearestOn(wall.From, wall.To);
        if (away.LengthSquared >= range * range || !wall.Concerns(position, elevation)
            || (wall.Door >= 0 && !walls.IsClosed(wall.Door)))
            return;

        double distance = away.Length;
        int slot = Math.Min(Count, MaxSighted - 1);
        if (Count == MaxSighted && distance >= _walls[slot].Distance)
            return;
        Count = slot + 1;
        for (; slot > 0 && distance < _walls[slot - 1].Distance; slot--)
            _walls[slot] = _walls[slot - 1];
        Double2 normal = distance > 1e-3 ? away * (1 / distance) : (wall.To - wall.From).Left.Unit();
        _walls[slot] = new Sighting { Index = index, Distance = distance, Normal = normal };
    }

    /// <summary>
    /// Drops the walls that lie wholly behind a nearer wall's plane, which keeps the agent from them too.
    /// </summary>
    private void DropHidden(Wall[] walls, Double2 position)
    {
        int kept = 1;
        for (int nth = 1; nth < Count && kept < Capacity; nth++)
        {
            Double2 from = position - walls[_walls[nth].Index].From, to = position - walls[_walls[nth].Index].To;
            bool hidden = false;
            for (int nearer = 0; nearer < kept; nearer++)
            {
                Double2 normal = _walls[nearer].Normal;
                hidden |= Math.Min(normal.Dot(from), normal.Dot(to)) >= _walls[nearer].Distance - 1e-6;
            }
            if (!hidden)
                _walls[kept++] = _walls[nth];
        }
        Count = kept;
    }

    /// <summary>
    /// A body that overlaps walls must back away, but in a tight spot it cannot from all at once. Ask no more of it
    /// than one escape velocity gives, or failing that only that it goes no deeper.
    /// </summary>
    private void EaseOverlap(double maxSpeed)
    {
        Double2 escape = default;
        for (int nth = 0; nth < Count; nth++)
            escape += _walls[nth].Normal * Math.Max(_walls[nth].Offset, 0);
        if (escape.Length > maxSpeed / 2)
            escape = escape.Unit() * (maxSpeed / 2);
        for (int nth = 0; nth < Count; nth++)
        {
            if (_walls[nth].Normal.Dot(escape) < Math.Min(_walls[nth].Offset, 0))
                escape = default;
        }
        for (int nth = 0; nth < Count; nth++)
            _walls[nth].Offset = Math.Min(_walls[nth].Offset, _walls[nth].Normal.Dot(escape));
    }

    private struct Sighting
    {
        public int Index;
        public double Distance, Offset;
        public Double2 Normal;
    }

    [InlineArray(MaxSighted)]
    private struct Sightings
    {
        private Sighting _first;
    }
}
