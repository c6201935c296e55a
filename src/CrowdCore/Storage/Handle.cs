namespace CrowdCore.Storage;

internal enum HandleKind
{
    Agent = 1,
    Shape = 2,
    Exit = 3,
    Source = 4,
    Link = 5,
    Route = 6,
    Gauge = 7,
    Hazard = 8,
    Sign = 9,
    Incident = 10,
    Object = 11,
    Appointment = 12,
    Situation = 13,
}

/// <summary>
/// The bits of a handle: kind (8), generation (28), slot (28). The top bit stays clear for hosts that only have signed
/// integers, and the kind keeps one sort of handle from passing for another.
/// </summary>
internal static class Handle
{
    public const int Slots = 1 << SlotBits;

    private const int SlotBits = 28;
    private const int KindShift = 56;
    private const uint GenerationMask = (1 << (KindShift - SlotBits)) - 1;

    public static ulong Pack(HandleKind kind, int slot, uint generation = 0) =>
        (ulong)kind << KindShift | (ulong)(generation & GenerationMask) << SlotBits | (uint)slot;

    public static int Slot(ulong handle) => (int)handle & ((1 << SlotBits) - 1);

    public static uint Generation(ulong handle) => (uint)(handle >> SlotBits) & GenerationMask;

    public static HandleKind Kind(ulong handle) => (HandleKind)(handle >> KindShift);

    public static CrowdCoreException Stale(ulong handle, HandleKind expected, string name)
    {
        string kind = expected.ToString().ToLowerInvariant();
        string cause = handle == 0 ? "is the null handle"
            : Kind(handle) != expected ? $"(0x{handle:x}) is no {kind} handle"
            : $"(0x{handle:x}) is stale: that {kind} was removed, or was never in this world";
        return new CrowdCoreException(Status.StaleHandle, $"{name} {cause}");
    }
}
