using System.Text;
using CrowdCore.Numerics;

namespace CrowdCore;

/// <summary>A random building of square rooms, for <see cref="World.AddPlan"/>.</summary>
/// <param name="Columns">Rooms from west to east.</param>
/// <param name="Rows">Rooms from north to south.</param>
public sealed record Maze(int Columns, int Rows)
{
    private const double Pitch = 0.5;
    private const int MostSquares = 1 << 22;

    /// <summary>The same seed gives the same maze everywhere.</summary>
    public ulong Seed { get; init; }

    /// <summary>Doors in the outer wall, each in a room of its own.</summary>
    public int Exits { get; init; } = 2;

    /// <summary>Rooms with a hazard. From all the others there is still a way out.</summary>
    public int Hazards { get; init; }

    /// <summary>Of the inner walls that need no door, the share that have one.</summary>
    public double Loops { get; init; } = 0.2;

    /// <summary>The side of a room, to the nearest 0.5 m.</summary>
    public double RoomSize { get; init; } = 5;

    /// <summary>To the nearest 0.5 m.</summary>
    public double DoorWidth { get; init; } = 1.5;

    /// <summary>To the nearest 0.5 m.</summary>
    public double ExitWidth { get; init; } = 1.5;

    private int Side => Squares(RoomSize);

    private int Count => Columns * Rows;

    /// <summary>The text of its plan.</summary>
    public string ToPlan()
    {
        Validate();
        var random = new RandomStream(Seed, RandomPurpose.Maze, 0);
        T[] Shuffled<T>(IEnumerable<T> items) => [.. items.Select(item => (item, Lot: random.Next())).ToArray()
            .OrderBy(drawn => drawn.Lot).Select(drawn => drawn.item)];
        char[][] grid = [.. Enumerable.Range(0, Rows * (Side + 1) + 1).Select(row => Enumerable
            .Range(0, Columns * (Side + 1) + 1)
            .Select(column => row % (Side + 1) == 0 || column % (Side + 1) == 0 ? '#' : '.').ToArray())];

        List<int>[] neighbors = [.. Enumerable.Range(0, Count).Select(_ => new List<int>())];
        int[] trees = [.. Enumerable.Range(0, Count)];
        foreach ((int room, int side) in Shuffled(Walls().Where(wall => Beyond(wall.Room, wall.Side) > wall.Room)))
        {
            // Kruskal's method joins every room to every other.
            int other = Beyond(room, side);
            if (Root(trees, room) == Root(trees, other) && random.Next() >= Loops)
                continue;
            trees[Root(trees, room)] = Root(trees, other);
            neighbors[room].Add(other);
            neighbors[other].Add(room);
            Open(grid, room, side, 'D', Squares(DoorWidth), random.Next());
        }
        (int Room, int Side)[] exits =
            [.. Shuffled(Walls().Where(wall => Beyond(wall.Room, wall.Side) < 0)).DistinctBy(wall => wall.Room)
                .Take(Exits)];
        foreach ((int room, int side) in exits)
            Open(grid, room, side, 'E', Squares(ExitWidth), random.Next());
        foreach (int room in HazardRooms(
            Shuffled(Enumerable.Range(0, Count)), neighbors, [.. exits.Select(exit => exit.Room)]))
            grid[room / Columns * (Side + 1) + (Side + 1) / 2][room % Columns * (Side + 1) + (Side + 1) / 2] = '!';
        return grid.Aggregate(new StringBuilder(), (text, row) => text.Append(row).Append('\n')).ToString();
    }

    private static int Squares(double metres) => (int)Math.Round(metres / Pitch);

    private static int Root(int[] trees, int room)
    {
        while (trees[room] != room)
            room = trees[room] = trees[trees[room]];
        return room;
    }

    private void Validate()
    {
        Require.InRange(Columns, 1, 200, "columns");
        Require.InRange(Rows, 1, 200, "rows");
        Require.InRange(RoomSize, 2, 50, "room_size");
        Require.InRange(DoorWidth, Pitch, RoomSize, "door_width");
        Require.InRange(ExitWidth, Pitch, RoomSize, "exit_width");
        Require.InRange(Loops, 0, 1, "loops");
        Require.InRange(Exits, 1, Count - Math.Max(Columns - 2, 0) * Math.Max(Rows - 2, 0), "exits");
        Require.InRange(Hazards, 0, Math.Min(Count - Exits, 1000), "hazards");
        Require.InRange((double)Count * (Side + 1) * (Side + 1), 0, MostSquares, "the number of the maze's squares");
    }

    /// <summary>Sides are north, east, south and west.</summary>
    private IEnumerable<(int Room, int Side)> Walls() =>
        Enumerable.Range(0, 4 * Count).Select(nth => (nth / 4, nth % 4));

    private int Beyond(int room, int side) => side switch
    {
        0 => room >= Columns ? room - Columns : -1,
        1 => room % Columns < Columns - 1 ? room + 1 : -1,
        2 => room < Count - Columns ? room + Columns : -1,
        _ => room % Columns > 0 ? room - 1 : -1,
    };

    private void Open(char[][] grid, int room, int side, char mark, int width, double place)
    {
        // Away from the corners if it can be.
        int margin = Side - width >= 2 ? 1 : 0, first = 1 + margin + (int)(place * (Side - width - 2 * margin + 1));
        (int top, int left, int across) =
            (room / Columns * (Side + 1), room % Columns * (Side + 1), side is 1 or 2 ? Side + 1 : 0);
        for (int along = first; along < first + width; along++)
            grid[top + (side % 2 == 0 ? across : along)][left + (side % 2 == 0 ? along : across)] = mark;
    }

    /// <summary>A room that would cut others off gets its turn again once they are hazardous too.</summary>
    private HashSet<int> HazardRooms(int[] order, List<int>[] neighbors, int[] exits)
    {
        HashSet<int> blocked = [];
        for (int nth = 0; blocked.Count < Hazards; nth = (nth + 1) % Count)
        {
            if (exits.Contains(order[nth]) || !blocked.Add(order[nth]))
                continue;
            (List<int> reached, HashSet<int> seen) = ([.. exits], [.. exits, .. blocked]);
            for (int next = 0; next < reached.Count; next++)
                reached.AddRange([.. neighbors[reached[next]].Where(seen.Add)]);
            if (seen.Count < Count)
                blocked.Remove(order[nth]);
        }
        return blocked;
    }
}
