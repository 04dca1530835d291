namespace Harness.Verification;

/// <summary>Says how fine a grid must be for a given error.</summary>
internal static class TargetSpacing
{
    /// <summary>Adds the spacing at which an order check's error, or a value check's GCI, would reach the target.</summary>
    public static Check WithTarget(this Check check, double target)
    {
        bool isValue = check.Kind == CheckKind.Value;
        Level? finest = isValue ? check.Levels?[^1] : check.Levels?.LastOrDefault(level => level.Order >= check.Observed / 2);
        double? error = isValue ? check.Gci : finest?.Error;
        string aim = $"{(isValue ? "a GCI" : "an error")} of {Numbers.Short(target)}";
        bool converges = check.Observed > OrderExpectation.DefaultTolerance
            && (!isValue || check.Convergence == ValueTrend.Monotone.JsonName());
        if (finest is null || error is not > 0 || !converges)
        {
            return check.WithNote($"No spacing can be given for {aim}, since the levels do not converge steadily.");
        }

        double spacing = finest.H * Math.Pow(target / error.Value, 1 / check.Observed!.Value);
        return (check with { TargetSpacing = spacing }).WithNote(
            $"If order {Numbers.Order(check.Observed.Value)} holds, {aim} needs h = {Numbers.Short(spacing)}.");
    }
}
