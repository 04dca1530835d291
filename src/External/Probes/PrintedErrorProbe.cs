using Harness.Verification;

namespace Harness.External;

/// <summary>The order of an error that the solver prints itself.</summary>
internal sealed class PrintedErrorProbe(string id, string label, OrderExpectation expectation, double magnitude) : Probe
{
    private readonly List<Level> levels = [];

    public override string Label => label;

    public override void Measure(LevelOutput output) => levels.Add(output.Rung with
    {
        Error = Printed(output, label) is var error && error >= 0
            ? error
            : throw new InputException($"the solver printed {label} = {Numbers.Short(error)}, but no error norm can be negative"),
    });

    public override IEnumerable<Check> Judge()
    {
        Check check = OrderJudge.Judge(levels, expectation, magnitude) with { Id = id };
        bool identical = levels is [{ Error: > 0 } first, _, ..] && levels.All(level => level.Error == first.Error);
        return [check.WithNote(identical ? Diagnosis.Identical : Diagnosis.Plateau(check))];
    }
}
