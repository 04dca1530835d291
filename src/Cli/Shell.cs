using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>What every verb shares: parsing, Ctrl-C, and turning bad input into a message and an exit code.</summary>
internal static class Shell
{
    private static long firstSignal;

    public static async Task<int> Run(Command root, string[] arguments)
    {
        // Without a token replacer, an argument that starts with @ is plain text and not the name of a response file.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && arguments.Length > 0)
        {
            return Refuse(UsageError(parsed));
        }

        using var interruption = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => WindDown(signal, interruption));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => WindDown(signal, interruption));
        try
        {
            var invocation =
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            int code = await parsed.InvokeAsync(invocation, interruption.Token);
            return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (Exception error) when (error is InputException or FormulaException or IOException or UnauthorizedAccessException)
        {
            return Refuse(error.Message);
        }
        catch (OperationCanceledException) when (interruption.IsCancellationRequested)
        {
            Console.Error.WriteLine("harness: interrupted.");
            return ExitCode.Inconclusive;
        }
    }

    /// <summary>
    /// The first signal lets the verb keep what is finished, and a later one ends the process. One that follows at once does not:
    /// <c>timeout</c> signals both the process and its group.
    /// </summary>
    private static void WindDown(PosixSignalContext signal, CancellationTokenSource interruption)
    {
        Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(firstSignal) < TimeSpan.FromSeconds(1);
        interruption.Cancel();
    }

    private static string UsageError(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = command.Parents.Any() ? $"harness {command.Name} --help" : "harness --help";
        if (parsed.UnmatchedTokens is not [string unknown, ..])
        {
            return $"{parsed.Errors[0].Message} See '{help}'.";
        }

        IEnumerable<string> known = command.Children.Where(child => child is not Argument && !child.Hidden)
            .Select(child => child.Name);
        string hint = Spelling.Nearest(unknown, known) is { } nearest ? $"Did you mean '{nearest}'?" : $"See '{help}'.";
        return $"'{unknown}' is not understood here. {hint}";
    }

    private static int Refuse(string message)
    {
        Console.Error.WriteLine($"harness: {message}");
        return ExitCode.BadInput;
    }
}
