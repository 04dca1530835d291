using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;

namespace Harness.Tests.Tooling.Clusters;

/// <summary>A first-order solver that records its calls, and that a test can hold or break without changing its inputs.</summary>
internal static class Ladder
{
    public const string Study = """
        command = "sh solver.sh {n} {h} {dir}"
        [levels]
        n = [1, 2, 4]
        h = "1/n"
        [[order]]
        error = "error"
        expect = 1
        [[order]]
        file = "u.csv"
        field = "u"
        exact = "0"
        norms = ["max"]
        expect = 1
        [[invariant]]
        file = "history.csv"
        column = "mass"
        is = "conserved"
        """;

    /// <summary>A file <c>fault-N</c> holds what it does when n = N, with its output half written.</summary>
    public const string Solver = """
        echo "$1" >> calls.txt
        hold() { echo "$SLURM_JOB_ID" > "job-$$.txt"; mv "job-$$.txt" held.txt; while [ -f "fault-$1" ]; do sleep 0.2; done; }
        printf 'x,u\n0,%s\n' "$2" > "$3/u.csv"
        printf 't,mass\n0,1\n1,1\n2,1\n' > "$3/history.csv"
        if [ -f "fault-$1" ]; then . "./fault-$1"; fi
        echo 1,0 >> "$3/u.csv"
        echo "error = $2"

        """;

    /// <summary>Waits, in mid-write, until its file is removed.</summary>
    public const string Hold = "hold $1";

    public static Scratch Create(string keys = "")
    {
        var scratch = new Scratch();
        scratch.Write("study.toml", $"{keys}\n{Study}");
        scratch.Write("solver.sh", Solver);
        return scratch;
    }

    /// <summary>The values of n that have been solved since this was last asked.</summary>
    public static string Calls(this Scratch scratch)
    {
        string path = scratch.PathOf("calls.txt");
        string calls = File.Exists(path) ? string.Join(' ', File.ReadAllLines(path).Order()) : "";
        File.Delete(path);
        return calls;
    }

    /// <summary>All that a run found, without its times.</summary>
    public static string Findings(this BufferedCommandResult result)
    {
        result.ExitCode.ShouldNotBe(2, result.StandardError);
        return Findings(result.StandardOutput);
    }

    public static string Findings(string json) => Timeless(JsonNode.Parse(json))!.ToJsonString();

    /// <summary>Waits for something that a command brings about, and fails if the command ends first.</summary>
    public static async Task Until(this CommandTask<BufferedCommandResult> running, Func<bool> condition)
    {
        for (int tries = 0; !condition(); tries++)
        {
            running.Task.IsCompleted.ShouldBeFalse(running.Task.IsCompleted ? (await running).StandardError : null);
            tries.ShouldBeLessThan(6000, "It did not happen within five minutes.");
            await Task.Delay(50);
        }
    }

    public static async Task<BufferedCommandResult> Signal(this CommandTask<BufferedCommandResult> running, string signal)
    {
        await Programs.Command("sh", "-c", $"kill -{signal} {running.ProcessId}").ExecuteAsync();
        return await running;
    }

    private static JsonNode? Timeless(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members.Where(member => member.Key is not ("seconds" or "runs"))
            .Select(member => KeyValuePair.Create(member.Key, Timeless(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Timeless)]),
        _ => node?.DeepClone(),
    };
}
