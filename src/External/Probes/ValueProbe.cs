using Harness.Verification;

namespace Harness.External;

/// <summary>A quantity that the solver prints, or writes to a file.</summary>
internal sealed class ValueProbe(string id, NumberSource source, ValueExpectation expectation, string? note) : Probe
{
    private readonly LevelNumbers values = new(source);

    public override string? Label => values.Label;

    public override void Measure(LevelOutput output) => values.Add(output, isError: false);

    public override IEnumerable<Check> Judge() =>
        [values.Describe(ValueJudge.Judge(values.AsValues(), expectation).WithNote(note)) with { Id = id }];
}
