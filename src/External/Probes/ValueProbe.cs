using Harness.Verification;

namespace Harness.External;

/// <summary>A quantity that the solver prints.</summary>
internal sealed class ValueProbe(string id, string label, ValueExpectation expectation, string? note) : Probe
{
    private readonly PrintedNumbers values = new(label);

    public override string Label => label;

    public override void Measure(LevelOutput output) => values.Add(output, values.In(output));

    public override IEnumerable<Check> Judge() =>
        [ValueJudge.Judge(values.AsValues(), expectation).WithNote(note) with { Id = id, Read = values.Reading }];
}
