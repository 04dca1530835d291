using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>Records what it takes to repeat this run.</summary>
internal static class Provenance
{
    /// <summary>The command as a POSIX shell would take it.</summary>
    public static string CommandLine =>
        string.Join(' ', Environment.GetCommandLineArgs().Skip(1).Select(Quoted).Prepend("harness"));

    /// <summary>With the commit that it was built from, where the build knew it.</summary>
    public static string Version =>
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static RunRecord OfThisProcess()
    {
        using var process = Process.GetCurrentProcess();
        DateTimeOffset started = process.StartTime.ToUniversalTime();
        string machine = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, " +
            $"{Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}";
        return new RunRecord(CommandLine, Version, machine, started, (DateTimeOffset.UtcNow - started).TotalSeconds, Commit());
    }

    private static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=./,:+".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>The commit checked out in the working folder; null outside a repository, or without git.</summary>
    private static string? Commit()
    {
        try
        {
            var start = new ProcessStartInfo("git", "rev-parse HEAD")
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true
            };
            using Process git = Process.Start(start)!;
            string commit = git.StandardOutput.ReadToEnd().Trim();
            git.WaitForExit();
            return git.ExitCode == 0 ? commit : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
