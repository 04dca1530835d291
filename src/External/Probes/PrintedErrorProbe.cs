using Harness.Verification;

namespace Harness.External;

/// <summary>The order of an error that the solver works out itself.</summary>
internal sealed class PrintedErrorProbe(string id, NumberSource source, OrderExpectation expectation, double magnitude) : Probe
{
    private readonly LevelNumbers errors = new(source);

    public override string? Label => errors.Label;

    public override void Measure(LevelOutput output) => errors.Add(output, isError: true);

    public override IEnumerable<Check> Judge() =>
        [errors.Describe(ErrorLadder.Judge(errors.AsErrors(), expectation, magnitude)) with { Id = id }];
}
