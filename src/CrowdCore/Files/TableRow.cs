using System.Text;

namespace CrowdCore.Files;

/// <summary>One line of a table as trackers and spreadsheets write it.</summary>
internal sealed record TableRow(string[] Cells, char Separator)
{
    public bool IsBlank => Cells.Length == 0;

    public int Numbers => Cells.Count(cell => Numerals.Parse(cell) is not null);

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

    public bool IsNumber(int column) => Numerals.Parse(Cells[column]) is not null;

    public double Number(int column, string what) =>
        Numerals.Parse(Cells[column]) is { } number && double.IsFinite(number) ? number
        : throw Refusal($"{what} must be a number, not {TextFile.Shown(Cells[column])}");

    /// <summary>Any text, but 7 and 7.0 are the same.</summary>
    public string Name(int column, string what) => Numerals.Parse(Cells[column]) switch
    {
        double.NaN => throw Refusal($"{what} is NaN"),
        { } number when double.IsInteger(number) && Math.Abs(number) < 1e15 =>
            FormattableString.Invariant($"{(long)number}"),
        _ => Cells[column] != "" ? Cells[column] : throw Refusal($"{what} is missing"),
    };

    private static CrowdCoreException Refusal(string cause) => new(Status.BadFormat, cause);
}
