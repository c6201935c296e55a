namespace CrowdCore.Steering.Forces;
internal static class Tune { public static float Of(string n, float d) => Environment.GetEnvironmentVariable("T_" + n) is { } s ? float.Parse(s) : d; }
