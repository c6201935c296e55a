namespace CrowdCore.Cli.Validation;

/// <summary>A plan of one storey, drawn block by block on solid wall.</summary>
internal sealed class Sketch(int columns, int rows)
{
    private readonly char[][] _squares =
        [.. Enumerable.Range(0, rows).Select(_ => new string('#', columns).ToCharArray())];

    /// <summary>Rows count from the south, so a square's corner is at half its column and row, in metres.</summary>
    public Sketch Put(char mark, int column, int row, int width = 1, int height = 1)
    {
        for (int y = row; y < row + height; y++)
            _squares[rows - 1 - y].AsSpan(column, width).Fill(mark);
        return this;
    }

    public override string ToString() => string.Join('\n', _squares.Select(row => new string(row)));
}
