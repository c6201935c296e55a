using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

internal enum Stance : byte
{
    /// <summary>It moves, but not by a route.</summary>
    Passing,

    /// <summary>It stands, and will not make way.</summary>
    Fixture,

    /// <summary>It has no wish to move, and makes way.</summary>
    Idle,

    Walker,
}

/// <summary>
/// What an agent shows its neighbours during one step. They read this while it changes its own columns.
/// </summary>
internal record struct Intent(Stance Stance)
{
    /// <summary>Where it wants to go, or to yield to; of length one, or zero.</summary>
    public Float2 Direction { get; set; }

    /// <summary>How far that way, m.</summary>
    public float Distance { get; set; }

    public ulong Claim { get; set; }

    public float Jam { get; set; }

    public int Counterflow { get; set; }

    public bool IsStuck { get; set; }
    public bool IsContested { get; set; }

    public bool Yields { get; set; }

    /// <summary>Whether those in its way should take notice.</summary>
    public bool Presses { get; set; }

    /// <summary>It cannot get out of the way, and has turned sideways.</summary>
    public bool IsCornered { get; set; }
}
