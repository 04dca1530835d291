using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Gets one job array into the queue, once. A busy controller may accept a job after <c>sbatch</c> has given up on it, and a
/// second array would then work in the same folders.
/// </summary>
/// <param name="folder">Holds the tasks' files, and gains a script for each attempt.</param>
/// <param name="options">For sbatch.</param>
/// <param name="worker">The arguments of the script that follow the folder and the attempt's name.</param>
/// <param name="settings">How to reach Slurm.</param>
internal sealed class Submission(string folder, string[] options, string[] worker, SlurmSettings settings)
{
    private const int MostAttempts = 3;
    private const int MostLooks = 3;
    private const string Withdrawn = ".withdrawn";

    /// <summary>
    /// The script is always the same, and all else reaches it as arguments. It makes its own log, since sbatch reads a % or a
    /// backslash in the name of one as a pattern.
    /// </summary>
    private const string Script = $$"""
        #!/bin/sh
        [ ! -e "$1/$2{{Withdrawn}}" ] || exit 0
        task="$1/task-$SLURM_ARRAY_TASK_ID"
        [ -z "$3" ] || export DOTNET_ROOT="${DOTNET_ROOT:-$3}"
        shift 3
        exec "$@" "$task" >"$task.log" 2>&1

        """;

    /// <param name="hasStarted">Whether any task has left a trace.</param>
    /// <param name="cancellation">Prevents another attempt. It never cuts one short, which would leave a job unknown.</param>
    /// <exception cref="InputException">Slurm refuses the job, or does not answer.</exception>
    public async Task<SlurmJob> Submit(Func<bool> hasStarted, CancellationToken cancellation)
    {
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            // The user may set a job's name and its comment, so it is known by its script.
            string name = $"job-{Guid.NewGuid():N}.sh", script = Path.Combine(folder, name);
            AtomicFile.Write(script, Script.ReplaceLineEndings("\n"));
            if (await settings.Commands.Submit([.. options, script, folder, name, .. worker]) is { } submitted)
            {
                return submitted;
            }

            settings.Say("sbatch timed out, so the queue is searched for the job.");
            SlurmJob[]? found = await Search(name);
            if (found is [var job, ..])
            {
                return job;
            }

            AtomicFile.Write(script + Withdrawn, "");
            if (found is null || hasStarted())
            {
                throw new InputException("sbatch timed out, and squeue does not tell whether the job was accepted. It is not "
                    + $"submitted again: if 'squeue --me --format=\"%i %o\"' comes to show {name}, cancel that job.");
            }

            cancellation.ThrowIfCancellationRequested();
        }

        throw new InputException($"sbatch timed out {MostAttempts} times, and no job reached the queue.");
    }

    /// <summary>The jobs of this script; null if the controller has not answered the last look.</summary>
    private async Task<SlurmJob[]?> Search(string script)
    {
        SlurmJob[]? found = null;
        for (int look = 0; look < MostLooks && found is not [_, ..]; look++)
        {
            await Task.Delay(look * settings.Commands.Limit / 30);
            found = await settings.Commands.JobsOf(script, SbatchOptions.Clusters(options));
        }

        return found;
    }
}
