using Harness.Formulas.Mms;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.External;

/// <summary>How each witness's error changes with some cause, as a sum of maps. It serves as the cause's fingerprint.</summary>
internal sealed record Fingerprints(IReadOnlyDictionary<Witness, (double Factor, ErrorMap Map)[]> Parts)
{
    public static Fingerprints Sum(IEnumerable<Fingerprints> all) => all.Aggregate((a, b) =>
        new(a.Parts.ToDictionary(pair => pair.Key, pair => pair.Value.Concat(b.Parts[pair.Key]).ToArray())));

    public Vector<double> In(ShapeSpace space, Witness witness) =>
        Parts[witness].Select(part => part.Factor * space.Of(part.Map)).Aggregate((a, b) => a + b);
}

/// <summary>
/// Runs one coarse level again, with sources that are slightly changed. The solver so serves as its own linearisation.
/// </summary>
internal sealed class Trials(StudyFile study, string id, RunOptions options, Witness[] witnesses, CancellationToken cancellation)
{
    private readonly int level = witnesses[0].TrialLevel;
    private readonly List<bool> heeded = [];

    public int Count { get; private set; }

    /// <summary>How many of them the solver did not survive.</summary>
    public int Failed { get; private set; }

    /// <summary>Whether some runs had other sources, and all of those gave just the errors of the study's own run.</summary>
    public bool AreUnheeded => heeded is [_, ..] && !heeded.Contains(true);

    public LevelSettings Level => study.Plan.Levels[level];

    /// <summary>Whether each source needs a build of its own.</summary>
    private bool IsBuiltIn => study is { Build: not null, Manufactured.IsCompiled: true };

    /// <summary>The change of the error for each unit of a variation's size; null if its run failed.</summary>
    public async Task<Fingerprints?[]> Run(IReadOnlyList<(Variation Variation, double Size)> trials)
    {
        ManufacturedTable manufactured = study.Manufactured!;
        Template?[] codes = [.. trials.Select(trial => manufactured.CodeWith(trial.Variation, trial.Size))];
        Dictionary<Template, ErrorMap[]> maps = [];
        foreach (Template[] batch in codes.OfType<Template>().Distinct().Chunk(IsBuiltIn ? 1 : int.MaxValue))
        {
            await Run(batch, maps);
        }

        // A change of flux comes with other boundary data, which a solver may use without the source.
        heeded.AddRange(
            from pair in trials.Zip(codes)
            where pair.First.Variation.Slip != Slip.Flux && pair.Second is not null && maps.ContainsKey(pair.Second)
            select !maps[pair.Second].Zip(witnesses).All(each => IsSame(each.First, each.Second.Ladder.Errors[level].Map!)));

        Fingerprints Slope(ErrorMap[] varied, double size) => new(witnesses.Zip(varied).ToDictionary(
            pair => pair.First, pair => new[] { (1 / size, pair.Second), (-1 / size, pair.First.Ladder.Errors[level].Map!) }));
        ErrorMap[]? MapsOf(Template? code) => code is null ? null : maps.GetValueOrDefault(code);
        return [.. codes.Zip(trials, (code, trial) => MapsOf(code) is { } varied ? Slope(varied, trial.Size) : null)];
    }

    /// <summary>A build may leave its program among the user's files, so the last one is with the true sources.</summary>
    public async Task Restore()
    {
        if (IsBuiltIn && Count > 0)
        {
            await using LevelSource source = await Open([study.Manufactured!.Code], CancellationToken.None);
            await source.Build(CancellationToken.None);
        }
    }

    private static bool IsSame(ErrorMap a, ErrorMap b) =>
        a.Components.Zip(b.Components).All(pair => pair.First.SequenceEqual(pair.Second));

    private Task<LevelSource> Open(Template[] codes, CancellationToken stop) =>
        LevelSource.Open(study.Trying(level, codes), options with { Resume = false, Keep = false }, stop);

    private async Task Run(Template[] codes, Dictionary<Template, ErrorMap[]> maps)
    {
        await using LevelSource source = await Open(codes, cancellation);
        options.Progress($"{id}: suspect {Count + 1}");
        if (await source.Build(cancellation) is { Failure: not null })
        {
            Count += codes.Length;
            Failed += codes.Length;
            return;
        }

        await source.Start(cancellation);
        await foreach (LevelOutput output in source.InOrder(source.Solve, cancellation))
        {
            options.Progress($"{id}: suspect {++Count}");
            if (Measured(output) is { } measured)
            {
                maps[codes[output.Index]] = measured;
            }
            else
            {
                Failed++;
            }

            source.Forget(output.Index);
            source.Discard(output.Folder);
        }
    }

    private ErrorMap[]? Measured(LevelOutput output)
    {
        try
        {
            return output.Run.Failure is null ? Array.ConvertAll(witnesses, witness => witness.Measure(output)) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
