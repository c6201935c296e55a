using System.Globalization;
using System.Text;

namespace CrowdCore.Cli.Tracks;

/// <summary>One line of a table as trackers and spreadsheets write it.</summary>
internal sealed record TableRow(string[] Cells, char Separator)
{
    public bool IsBlank => Cells.Length == 0;

    public int Numbers => Cells.Count(cell => Parse(cell) is not null);

    /// <summary>
    /// At the known separator; or at semicolons, bars, tabs or commas, in that order of choice; or else at blanks. A
    /// comma within a cell is a decimal mark. Empty cells at the end are dropped.
    /// </summary>
    public static TableRow Split(string line, char? known)
    {
        char separator = known is { } given and not ' ' && line.Contains(given) ? given
            : ";|\t,".FirstOrDefault(line.Trim().Contains, ' ');
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool isQuoted = false;
        foreach (char each in line)
        {
            if (each == '"')
                isQuoted = !isQuoted;
            else if (!isQuoted && (separator == ' ' ? char.IsWhiteSpace(each) : each == separator))
                EndCell();
            else
                cell.Append(char.IsWhiteSpace(each) || char.IsControl(each) ? ' ' : each);
        }
        EndCell();
        return new TableRow([.. cells[..(cells.FindLastIndex(text => text != "") + 1)]], separator);

        void EndCell()
        {
            if (cell.Length > 0 || separator != ' ')
                cells.Add(cell.ToString().Trim());
            cell.Clear();
        }
    }

    public bool IsNumber(int column) => Parse(Cells[column]) is not null;

    public double Number(int column, string what) => Parse(Cells[column]) is { } number && double.IsFinite(number)
        ? number
        : throw TrackFile.Refusal(
            $"{what} must be a number, not \"{Cells[column][..Math.Min(Cells[column].Length, 40)]}\"");

    /// <summary>Any text, but 7 and 7.0 are the same.</summary>
    public string Name(int column, string what) => Parse(Cells[column]) switch
    {
        double.NaN => throw TrackFile.Refusal($"{what} is NaN"),
        { } number when double.IsInteger(number) && Math.Abs(number) < 1e15 => $"{(long)number}",
        _ => Cells[column] != "" ? Cells[column] : throw TrackFile.Refusal($"{what} is missing"),
    };

    private static double? Parse(string cell) => double.TryParse(
        cell.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture,
        out double number)
        ? number : null;
}
