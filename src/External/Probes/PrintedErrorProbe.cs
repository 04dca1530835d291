using Harness.Verification;

namespace Harness.External;

/// <summary>The order of an error that the solver prints itself.</summary>
internal sealed class PrintedErrorProbe(string id, string label, OrderExpectation expectation, double magnitude) : Probe
{
    private readonly PrintedNumbers errors = new(label);

    public override string Label => label;

    public override void Measure(LevelOutput output)
    {
        Cell error = errors.In(output);
        if (error.Value < 0)
        {
            throw new InputException($"the solver printed {label} = {error.Text}, but no error norm can be negative");
        }

        errors.Add(output, error);
    }

    public override IEnumerable<Check> Judge() =>
        [ErrorLadder.Judge(errors.AsErrors(), expectation, magnitude) with { Id = id, Read = errors.Reading }];
}
