using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>The pieces that have been found for agents, by agent and then by time.</summary>
internal sealed class Plans(AgentTable table)
{
    private readonly StateList<Piece> _all = table.DeclareList<Piece>("planned_pieces");

    /// <summary>Those of an agent's that end after a time. Valid until the next change.</summary>
    public Span<Piece> Of(ulong agent, double after) =>
        _all.Items.Span[FirstAfter(agent, after)..FirstAfter(agent, double.MaxValue)];

    public void Append(ulong agent, ReadOnlySpan<Piece> pieces)
    {
        (int at, int count) = (FirstAfter(agent, double.MaxValue), _all.Items.Count);
        _all.Resize(count + pieces.Length);
        _all.Items.Span[at..count].CopyTo(_all.Items.Span[(at + pieces.Length)..]);
        for (int nth = 0; nth < pieces.Length; nth++)
            _all.Items[at + nth] = pieces[nth] with { Agent = agent };
    }

    public void Reserve(int count) => _all.Reserve(count);

    public void Drop(ulong agent)
    {
        (int first, int end) = (FirstAfter(agent, -1), FirstAfter(agent, double.MaxValue));
        if (first == end)
            return;
        _all.Items.Span[end..].CopyTo(_all.Items.Span[first..]);
        _all.Resize(_all.Items.Count - (end - first));
    }

    /// <summary>Forgets what is over, and the plans of those who have gone.</summary>
    public void Sweep(double now)
    {
        int kept = 0;
        foreach (ref readonly Piece piece in _all.Items.Span)
        {
            if (piece.End >= now && table.Find(piece.Agent) >= 0)
                _all.Items[kept++] = piece;
        }
        _all.Resize(kept);
    }

    public void Check(StoredState stored)
    {
        ReadOnlySpan<Piece> pieces = stored.Of(_all);
        for (int nth = 0; nth < pieces.Length; nth++)
        {
            if (!pieces[nth].IsSound || (nth > 0 && IsAfter(pieces[nth - 1], pieces[nth].Agent, pieces[nth].End)))
                throw Require.Invalid($"planned piece {nth} is impossible");
        }
    }

    private static bool IsAfter(in Piece piece, ulong agent, double time) =>
        piece.Agent != agent ? piece.Agent > agent : piece.End > time;

    private int FirstAfter(ulong agent, double time)
    {
        (int low, int high) = (0, _all.Items.Count);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && IsAfter(_all.Items[middle], agent, time) ? (low, middle)
                : (middle + 1, high);
        return low;
    }
}
