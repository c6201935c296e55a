using System.Runtime.InteropServices;
using Spectre.Console;

namespace CrowdCore.Cli;

/// <summary>What the commands show while they work. It goes to standard error, so that output can be piped.</summary>
internal static class Terminal
{
    /// <summary>The exit code after Ctrl-C.</summary>
    public const int Interrupted = 130;

    /// <summary>Text from a user's file, without the control characters that a terminal would obey.</summary>
    public static string Plain(string text) => string.Concat(text.Select(each => char.IsControl(each) ? ' ' : each));

    public static void Log(LogLevel level, string message)
    {
        if (level == LogLevel.Warning)
            Console.Error.WriteLine($"crowdcore: warning: {Plain(message)}");
    }

    /// <summary>
    /// Calls <paramref name="advance"/> until it returns null, under a bar that shows the fraction it returns.
    /// Returns false if Ctrl-C stopped it first.
    /// </summary>
    public static bool WithProgress(string title, Func<double?> advance)
    {
        using var interrupt = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = true;
            interrupt.Cancel();
        });
        bool Run(ProgressTask? bar)
        {
            while (!interrupt.IsCancellationRequested && advance() is { } fraction)
                bar?.Value = Math.Max(bar.Value, fraction);
            bar?.Value = interrupt.IsCancellationRequested ? bar.Value : 1;
            return !interrupt.IsCancellationRequested;
        }

        if (Console.IsErrorRedirected)
            return Run(null);
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        return AnsiConsole.Create(settings).Progress()
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context => Run(context.AddTask(Markup.Escape(Plain(title)) + " ", maxValue: 1)));
    }
}
