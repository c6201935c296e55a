using System.Runtime.InteropServices;
using System.Text;

namespace CrowdCore.Native;

/// <summary>The engine's side of its link with native/loader.c.</summary>
internal static unsafe class Loader
{
    private static delegate* unmanaged<byte*, void> _setError;

    /// <summary>A task that sets the floating-point mode, then calls the task that its context starts with.</summary>
    public static delegate* unmanaged<void*, int, void> TaskEntry { get; private set; }

    /// <summary>A multiple of 16, far from that of any other copy of the engine in the process.</summary>
    public static long Identity => ((long)_setError & 0xFFFF_FFFF_F000) << 8;

    /// <summary>Leaves the cause for cc_last_error, and returns the status. It never throws.</summary>
    public static int Report(string function, Exception error)
    {
        try
        {
            (Status code, string cause) = error switch
            {
                CrowdCoreException refusal => (refusal.Code, refusal.Message),
                OutOfMemoryException => (Status.OutOfMemory, "out of memory"),
                _ => (Status.Internal, $"internal error: {error}"),
            };
            fixed (byte* message = Encoding.UTF8.GetBytes($"{function}: {cause}\0"))
                _setError(message);
            return (int)code;
        }
        catch (OutOfMemoryException)
        {
            fixed (byte* message = "out of memory\0"u8)
                _setError(message);
            return (int)Status.OutOfMemory;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "engine_connect")]
    private static uint Connect(
        delegate* unmanaged<byte*, void> setError, delegate* unmanaged<void*, int, void> taskEntry)
    {
        _setError = setError;
        TaskEntry = taskEntry;
        return Exports.Version;
    }
}
