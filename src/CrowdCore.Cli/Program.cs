using System.CommandLine;
using CrowdCore;
using CrowdCore.Cli;

var root = new RootCommand("Real-time crowd simulation.")
{
    RunCommand.Create(), ReplayCommand.Create(), InspectCommand.Create(), ValidateCommand.Create(),
    PredictCommand.Create(), FitCommand.Create(),
};
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null,
    });
}
catch (Exception error) when (error is CrowdCoreException or OutOfMemoryException)
{
    Console.Error.WriteLine($"crowdcore: {Terminal.Plain(error.Message)}");
    return 1;
}
