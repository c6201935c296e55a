using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>How an agent with a destination is getting on, and what it is doing about it.</summary>
internal sealed class PatienceColumns(AgentTable table)
{
    /// <summary>Timers stop here, s.</summary>
    public const float MaxTime = 1000, MaxJam = 70;

    /// <summary>Ground lost beyond this is forgotten, m.</summary>
    public const float MaxSetback = 5;

    public const int MaxCounterflow = 30;

    /// <summary>The way made since the stall began, m.</summary>
    public Column<float> Gain { get; } = table.Declare("gain", Layer.Navigation, 0f, -MaxSetback, 1000);

    /// <summary>Time since it last got further than before, s.</summary>
    public Column<float> Stalled { get; } = table.Declare("stalled", Layer.Navigation, 0f, 0, MaxTime);

    /// <summary>Time since it was last stalled or opposed, s.</summary>
    public Column<float> Calm { get; } = table.Declare("calm", Layer.Navigation, 0f, 0, MaxTime);

    /// <summary>Recent time spent trying to yield or to skirt in vain, s.</summary>
    public Column<float> Pressed { get; } = table.Declare("pressed", Layer.Navigation, 0f, 0, MaxTime);

    /// <summary>Time spent hardly moving, less time spent walking, s.</summary>
    public Column<float> Jam { get; } = table.Declare("jam", Layer.Navigation, 0f, 0, MaxJam);

    /// <summary>A <see cref="Claim"/> of its own, and one taken over from a neighbour; or zero.</summary>
    public Column<ulong> Ticket { get; } = table.Declare<ulong>("ticket", Layer.Navigation);

    public Column<ulong> Borrowed { get; } = table.Declare<ulong>("borrowed_ticket", Layer.Navigation);

    /// <summary>The direction in which it yields or skirts; zero to stand aside.</summary>
    public Column<Float2> Sidestep { get; } = table.Declare<Float2>("sidestep", Layer.Navigation, default, -2, 2);

    /// <summary>Above zero while it knows of people coming the other way; one less than for whoever told it.</summary>
    public Column<int> Counterflow { get; } = table.Declare("counterflow", Layer.Navigation, 0, 0, MaxCounterflow);

    public Column<float> Squeeze { get; } = table.Declare<float>(Field.Squeeze, Layer.Navigation);

    public void Reset(int row)
    {
        (Gain[row], Stalled[row], Calm[row], Pressed[row], Jam[row]) = (0, 0, 0, 0, 0);
        (Ticket[row], Borrowed[row], Sidestep[row], Counterflow[row]) = (0, 0, default, 0);
    }
}

/// <summary>
/// A right of way, as a number: the least goes first. From the top, its bits are two for the class, the step at which
/// the agent got into trouble, its slot, and eight for the neighbours that the claim has passed through.
/// </summary>
internal static class Claim
{
    public const ulong Walking = 1UL << 62, Settled = 3UL << 62;

    /// <summary>Those who have arrived once go after all who have not.</summary>
    public static ulong Ticket(long step, int slot, bool hasArrived) =>
        (hasArrived ? 2UL << 62 : 0) | (ulong)(step % (1 << 29) + 1) << 32 | (ulong)slot << 8;

    public static bool IsTicket(ulong claim) => (claim & Walking) == 0;

    /// <summary>The count of neighbours ends a claim that would otherwise go round in a circle for ever.</summary>
    public static bool CanPassOn(ulong claim) => (byte)claim < (IsTicket(claim) ? 24 : 2);
}
