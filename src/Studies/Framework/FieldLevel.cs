using Harness.Verification;

namespace Harness.Studies;

/// <summary>One level of a field's ladder, in one norm.</summary>
/// <param name="H">The spacing.</param>
/// <param name="Error">In that norm.</param>
/// <param name="Signed">See <see cref="ErrorNorms.Signed"/>.</param>
internal sealed record FieldLevel(double H, double Error, Func<(ErrorMap Map, double Size)>? Signed)
{
    /// <summary>Judges the norms, and then the signed errors if every level has them.</summary>
    public static Check Judge(FieldLevel[] levels, OrderExpectation expectation, double magnitude)
    {
        Check check = OrderJudge.Judge([.. levels.Select(level => new Level(level.H, level.Error))], expectation, magnitude);
        if (expectation.Order is null || Array.Exists(levels, level => level.Signed is null))
        {
            return check;
        }

        double noise = Math.Max(LimitTest.RoundOff * magnitude, expectation.Floor);
        IEnumerable<SignedLevel> signed =
            from level in levels
            orderby level.H descending
            let errors = level.Signed!()
            select new SignedLevel(level.H, errors.Map, errors.Size, noise);
        return LimitTest.Of(signed, expectation)?.Applied(check) ?? check;
    }
}
