namespace Harness.Verification;

/// <summary>Reads one check of a changed solver beside the same check of the sound one.</summary>
internal static class Detection
{
    private const double UsualTolerance = 0.2;

    /// <summary>A snapshot holds a solution of order 1 to eight digits, and so its error to 1e-8.</summary>
    private static readonly Tolerance SnapshotTolerance = Tolerance.Relative(1e-8, floor: 1e-8);

    /// <summary>
    /// The detectors that the change sets off. A usual rule that flags the sound solver too has noticed nothing here, and a
    /// solver that throws or stops early leaves no evidence for any check to take the credit for.
    /// </summary>
    public static IEnumerable<Detector> Alarms(Check changed, Check sound)
    {
        if (changed.Verdict == Verdict.Fail && changed.Evidence().Any())
        {
            yield return changed.Kind switch
            {
                CheckKind.Order => Detector.Order,
                CheckKind.Invariant => Detector.Invariant,
                _ => Detector.Value,
            };
        }

        if (!Agree(changed, sound, SnapshotTolerance))
        {
            yield return Detector.Snapshot;
        }

        foreach (Detector rule in UsualAlarms(changed).Except(UsualAlarms(sound)))
        {
            yield return rule;
        }
    }

    /// <summary>What the two rules in common use make of a ladder. They need one expected order, so they skip a band.</summary>
    public static IEnumerable<Detector> UsualAlarms(Check check)
    {
        if (check is not { Kind: CheckKind.Order, Expected: { } expected, Levels: [_, _, ..] levels })
        {
            yield break;
        }

        foreach (var (rule, read) in new[] { (Detector.LastSlope, levels.TakeLast(2)), (Detector.FittedSlope, levels) })
        {
            if (!(Math.Abs(Slope([.. read]) - expected) <= UsualTolerance))
            {
                yield return rule;
            }
        }
    }

    public static bool Agree(Check changed, Check sound, Tolerance tolerance) =>
        changed.Evidence().Count() == sound.Evidence().Count()
        && changed.Evidence().Zip(sound.Evidence()).All(pair => tolerance.Admits(pair.First, pair.Second));

    private static double Slope(Level[] levels) => MathNet.Numerics.Fit.Line(
        Array.ConvertAll(levels, level => Math.Log(level.H)),
        Array.ConvertAll(levels, level => Math.Log(level.Error ?? double.NaN))).B;
}
