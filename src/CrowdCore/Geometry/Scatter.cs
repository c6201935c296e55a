using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Geometry;

/// <summary>Random places that keep a distance from each other, from walls, and from places already taken.</summary>
internal sealed class Scatter(double spacing)
{
    // A region counts as full after this many tries in a row have failed.
    private const int Patience = 5000;

    // Trying tells how many do fit, which is the more useful refusal.
    private const int FewEnoughToTry = 100_000;

    private readonly Dictionary<(int, int), int> _lastInCell = [];
    private readonly List<(Double2 Point, float Elevation, int EarlierInCell)> _taken = [];

    public void Take(Double2 point, float elevation)
    {
        if (spacing == 0)
            return;
        (int, int) cell = (Cell(point.X), Cell(point.Y));
        _taken.Add((point, elevation, _lastInCell.GetValueOrDefault(cell, -1)));
        _lastInCell[cell] = _taken.Count - 1;
    }

    public Place[] Draw(FloorSampler floor, int count, RandomStream random)
    {
        if (floor.Area == 0)
            throw new CrowdCoreException(Status.OffFloor, "the region does not overlap the floor");
        if (count > FewEnoughToTry && count > floor.RoomFor(spacing))
        {
            throw Require.Invalid(FormattableString.Invariant(
                $"{count} points cannot fit {spacing:0.###} m apart in {floor.Area:0.#} m²"));
        }
        var places = new List<Place>();
        for (int failures = 0; places.Count < count; failures++)
        {
            if (failures == Patience)
            {
                throw Require.Invalid(FormattableString.Invariant(
                    $"only {places.Count} of {count} points fit {spacing:0.###} m apart in {floor.Area:0.#} m²"));
            }
            if (floor.TryDraw(ref random, spacing / 2) is not { } place || !IsFree(place))
                continue;
            Take(place.Point, place.Elevation);
            places.Add(place);
            failures = 0;
        }
        return [.. places];
    }

    public bool IsFree(Place place)
    {
        for (int neighbor = 0; neighbor < 9; neighbor++)
        {
            (int, int) cell =
                (Cell(place.Point.X) + neighbor % 3 - 1, Cell(place.Point.Y) + neighbor / 3 - 1);
            for (int other = _lastInCell.GetValueOrDefault(cell, -1); other >= 0; other = _taken[other].EarlierInCell)
            {
                if ((_taken[other].Point - place.Point).LengthSquared < spacing * spacing
                    && Math.Abs(_taken[other].Elevation - place.Elevation) < Limits.BodyHeight)
                    return false;
            }
        }
        return true;
    }

    private int Cell(double coordinate) => (int)Math.Floor(coordinate / Math.Max(spacing, 0.01));
}
