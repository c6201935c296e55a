using System.Text;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// behavior.h
internal static unsafe partial class Calls
{
    public static void BehaviorLoad(World world, byte* json) => world.LoadBehavior(Text(json, "json"));

    public static void NameFind(World world, int kind, byte* name, int* number) =>
        Out(number, "out_number") = world.FindName((NameKind)kind, Text(name, "name"));

    public static void NamesCount(World world, int kind, int* count) =>
        Out(count, "out_count") = world.Names((NameKind)kind).Count;

    public static void NameGet(World world, int kind, int number, byte* name, nuint capacity, nuint* count)
    {
        IReadOnlyList<string> names = world.Names((NameKind)kind);
        Require.InRange(number, 1, names.Count, "number");
        Fill<byte>(Encoding.UTF8.GetBytes(names[number - 1] + '\0'), name, capacity, count);
    }

    public static void NameDescribe(World world, int kind, int number, byte* json, nuint capacity, nuint* count) =>
        Fill<byte>(Encoding.UTF8.GetBytes(world.Describe((NameKind)kind, number) + '\0'), json, capacity, count);

    public static void SignalSet(World world, int signal, double value) => world.SetSignal(signal, value);

    public static void SignalGet(World world, int signal, double* value) =>
        Out(value, "out_value") = world.GetSignal(signal);
}
