namespace CrowdCore;

/// <summary>Why a call was refused. The values are those of <c>cc_status</c>.</summary>
public enum Status
{
    /// <summary>Not an error.</summary>
    None = 0,

    /// <summary>An argument is missing, not a number or out of range.</summary>
    InvalidArgument = 1,

    /// <summary>A handle names nothing that is in the world now.</summary>
    StaleHandle = 2,

    /// <summary>A point or a region is not on any floor.</summary>
    OffFloor = 3,

    /// <summary>A polygon or a line is malformed.</summary>
    BadGeometry = 4,

    /// <summary>A file or a text cannot be understood.</summary>
    BadFormat = 5,

    /// <summary>A file cannot be read or written.</summary>
    Io = 6,

    /// <summary>The caller's buffer cannot hold the answer.</summary>
    BufferTooSmall = 7,

    /// <summary>No path joins the two points.</summary>
    Unreachable = 8,

    /// <summary>Another call on the same world has not returned.</summary>
    Busy = 9,

    /// <summary>Memory ran out.</summary>
    OutOfMemory = 10,

    /// <summary>A fault in CrowdCore.</summary>
    Internal = 11,
}

/// <summary>A refused call. The world is as it was before the call.</summary>
/// <param name="code">The kind of refusal.</param>
/// <param name="message">The argument at fault, and the cause.</param>
public sealed class CrowdCoreException(Status code, string message) : Exception(message)
{
    /// <summary>The kind of refusal.</summary>
    public Status Code { get; } = code;

    /// <summary>The same refusal, with the place it arose in front of the message.</summary>
    internal CrowdCoreException At(string place) => new(Code, $"{place}: {Message}");
}
