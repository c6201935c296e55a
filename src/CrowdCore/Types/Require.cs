namespace CrowdCore;

/// <summary>Argument checks that refuse with the argument's name and the cause.</summary>
internal static class Require
{
    public static CrowdCoreException Invalid(string message) => new(Status.InvalidArgument, message);

    public static void InRange(double value, double min, double max, string name)
    {
        if (!(value >= min && value <= max))
            throw OutOfRange(value, min, max, name);
    }

    public static CrowdCoreException OutOfRange(double value, double min, double max, string name) =>
        Invalid(FormattableString.Invariant($"{name} is {value}; it must be from {min} to {max}"));
}
