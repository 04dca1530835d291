using Harness.Verification;

namespace Harness.External;

/// <summary>A quantity that the solver prints.</summary>
internal sealed class ValueProbe(string id, string label, ValueExpectation expectation, string? note) : Probe
{
    private readonly List<Level> levels = [];

    public override string Label => label;

    public override void Measure(LevelOutput output) => levels.Add(output.Rung with { Value = Printed(output, label) });

    public override IEnumerable<Check> Judge() => [ValueJudge.Judge(levels, expectation).WithNote(note) with { Id = id }];
}
