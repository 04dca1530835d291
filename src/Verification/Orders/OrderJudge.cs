namespace Harness.Verification;

/// <summary>Judges a ladder of errors against an expected order. <c>docs/verdicts.md</c> states the rules.</summary>
internal static class OrderJudge
{
    /// <summary>Judges levels given in any order. Rescaling h, or the errors with the magnitude, changes no verdict.</summary>
    /// <param name="levels">Distinct positive spacings, each with an error that is not negative.</param>
    /// <param name="expectation">What theory promises.</param>
    /// <param name="magnitude">The size of the solution, which sets the round-off floor.</param>
    public static Check Judge(IReadOnlyList<Level> levels, OrderExpectation expectation, double magnitude = 1)
    {
        Level[] all = WithOrders(levels);
        var floor = new ErrorFloor(double.IsFinite(magnitude) && magnitude > 0 ? magnitude : 1, expectation.Floor);
        bool finite = all.All(level => double.IsFinite(level.Error!.Value));
        List<Level> usable = finite ? floor.Above(all, expectation.Low > 0 ? expectation.Low : double.PositiveInfinity) : [];
        Ladder? ladder = usable.Count >= 2 ? new(usable) : null;

        Finding finding = Broken(all, floor) ?? ByExpectation(all, usable, ladder, floor, expectation);
        int leftOut = finite && usable.Count > 0 ? all.Length - usable.Count : 0;
        string aside = leftOut == 0 ? "" : $" ({leftOut} {(leftOut == 1 ? "level" : "levels")} at {floor.Name} left out)";
        return new(CheckKind.Order, finding.Verdict, $"{finding.Reason}{aside}.")
        {
            Expected = expectation.Order,
            Expectation = expectation.Words,
            Observed = finding.Observed,
            Remedy = finding.Remedy,
            Fit = ladder?.Fit(),
            Levels = all,
            Notes = Array.Find(all, level => level.Error == 0) is { } zero
                ? [$"The error is exactly zero at h = {Numbers.Short(zero.H)}, which is taken as round-off."]
                : null,
        };
    }

    private static Level[] WithOrders(IReadOnlyList<Level> levels)
    {
        Level[] sorted = [.. levels.OrderByDescending(level => level.H)];
        for (int i = 0; i < sorted.Length; i++)
        {
            Level level = sorted[i];
            if (!double.IsFinite(level.H) || level.H <= 0 || (i > 0 && level.H == sorted[i - 1].H))
            {
                throw new ArgumentException($"Spacings must be positive and distinct, but one is {Numbers.Short(level.H)}.");
            }

            if (level.Error is not { } error || (error < 0 && double.IsFinite(error)))
            {
                throw new ArgumentException($"The error at h = {Numbers.Short(level.H)} is negative or missing.");
            }

            double order = i == 0
                ? double.NaN
                : (Math.Log(sorted[i - 1].Error!.Value) - Math.Log(error)) / Math.Log(sorted[i - 1].H / level.H);
            sorted[i] = level with { Order = double.IsFinite(order) ? order : null };
        }

        return sorted;
    }

    private static Finding? Broken(Level[] levels, ErrorFloor floor)
    {
        if (Array.Find(levels, level => !double.IsFinite(level.Error!.Value)) is { } broken)
        {
            string what = double.IsNaN(broken.Error!.Value) ? "NaN" : "infinite";
            return Finding.Fail(null, $"The error is not finite at h = {Numbers.Short(broken.H)}: it is {what}");
        }

        return levels is [.., { Error: { } before }, { Error: { } last } finest] && last > before && last > floor.Possible
            ? Finding.Fail(
                finest.Order, $"The error grows at the finest level, from {Numbers.Short(before)} to {Numbers.Short(last)}")
            : null;
    }

    private static Finding ByExpectation(
        Level[] all, List<Level> usable, Ladder? ladder, ErrorFloor floor, OrderExpectation expectation)
    {
        if (all.Length > 0 && all.All(level => level.Error <= floor.Possible) && usable.Count < 2)
        {
            return Finding.Inconclusive(
                null,
                $"Every error is at {floor.Name}, so the scheme may be exact on this solution: use one that it cannot represent",
                Remedy.AnotherSolution);
        }

        if (expectation.Form == OrderForm.Spectral && SpectralRule.AtFloor(all, usable, floor) is { } atFloor)
        {
            return atFloor;
        }

        if (expectation.Form == OrderForm.Any && ladder is not null && SettlingRule.Stalled(ladder) is { } stalled)
        {
            return stalled;
        }

        if (ladder is not { Count: >= 3 })
        {
            (string next, Remedy remedy) = usable.Count < all.Length
                ? ("add coarser levels", Remedy.CoarserLevels)
                : ("add a finer level", Remedy.FinerLevels);
            return Finding.Inconclusive(
                ladder?.Last, $"An order needs three usable levels, and this ladder has {usable.Count}: {next}", remedy);
        }

        return expectation.Form switch
        {
            OrderForm.Order => new ExpectedOrderRule(ladder, expectation.Low, expectation.Tolerance).Judge(),
            OrderForm.Band => BandRule.Judge(ladder, expectation),
            OrderForm.Spectral => SpectralRule.Judge(ladder),
            _ => SettlingRule.Judge(ladder),
        };
    }
}
