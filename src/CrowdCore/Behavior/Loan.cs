using CrowdCore.Json;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Draws for some fields, which get their old values back when a state or an action is over.</summary>
internal sealed class Loan(FieldDraw[] draws)
{
    private const int MaxFields = 4;

    private readonly Field[] _fields = [.. draws.Select(draw => draw.Field).Distinct()];

    public static Loan None { get; } = new([]);

    /// <summary>They hold the old values, as the bits of doubles.</summary>
    public static Column<ulong>[] Declare(AgentTable table, string name, Layer layer) =>
        [.. Enumerable.Range(0, MaxFields).Select(nth => table.Declare<ulong>($"{name}_{nth}", layer))];

    public static Loan Read(JsonPart? fields, Vocabulary words) => fields is null ? None
        : new Loan(
            [.. fields.Keys().Order(StringComparer.OrdinalIgnoreCase).SelectMany(
                name => words.Draws(name, fields, fields[name]))])
            is { _fields.Length: <= MaxFields } loan ? loan
        : throw fields.Refusal($"sets more than {MaxFields} fields; use \"do\" for the rest");

    public void Take(Scene scene, int row, Column<ulong>[] kept, ulong occasion)
    {
        for (int nth = 0; nth < _fields.Length; nth++)
            kept[nth][row] = BitConverter.DoubleToUInt64Bits(scene.Settings.Get(row, _fields[nth]));
        scene.Settings.Draw(row, draws, occasion, 0);
    }

    public void Repay(Scene scene, int row, Column<ulong>[] kept)
    {
        for (int nth = 0; nth < _fields.Length; nth++)
            scene.Settings.Set(row, _fields[nth], BitConverter.UInt64BitsToDouble(kept[nth][row]));
    }
}
