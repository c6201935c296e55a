namespace CrowdCore;

/// <summary>Whether more can come of stepping a world, unless the host changes it.</summary>
public enum RunState
{
    /// <summary>Somebody is on their way, in a state that may end, or still to come.</summary>
    UnderWay = 0,

    /// <summary>None of that, but feelings may still set somebody going.</summary>
    Settled = 1,

    /// <summary>Feelings have settled too. This is where <c>crowdcore run</c> stops.</summary>
    Finished = 2,
}
