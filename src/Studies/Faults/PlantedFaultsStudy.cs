using Harness.Verification;

namespace Harness.Studies;

/// <summary>Measures the checks themselves: each paper's own checks meet its solver with one thing changed at a time.</summary>
internal sealed class PlantedFaultsStudy(IReadOnlyList<Study> papers) : Study
{
    public override string Id => papers is [var only] ? $"planted-faults/{only.Id}" : "planted-faults";

    public override string Title => "Faults and placebos planted in the reference solvers";

    public override string Citation =>
        "After K. Salari and P. Knupp, \"Code verification by the method of manufactured solutions\", SAND2000-1444. " +
        "The faults are our own, and the test is not blind.";

    public override IReadOnlyList<SolverCommand> Solvers => [];

    protected override void Define(Plan plan)
    {
        foreach (Study paper in papers)
        {
            if (paper.Faults is not { } list)
            {
                continue;
            }

            Measurement<Check[]> sound = Checks(paper, list, plan.Altered(null));
            plan.Add($"{paper.Id}/sound", CheckKind.Control, "The solver as it is", sound.Select(PlantingJudge.Sound));
            foreach (Fault fault in list.Faults)
            {
                plan.Add($"{paper.Id}/{fault.Id}", CheckKind.Control, fault.Title,
                    Checks(paper, list, plan.Altered(fault.Alteration)).Zip(sound, (changed, unchanged) =>
                        PlantingJudge.Fault(changed, unchanged, fault.Mistake.JsonName(), fault.Failure, fault.Escapes)));
            }

            foreach (Placebo placebo in list.Placebos)
            {
                plan.Add($"{paper.Id}/{placebo.Id}", CheckKind.Control, placebo.Title,
                    Checks(paper, list, plan.Altered(placebo.Alteration)).Zip(sound, (changed, unchanged) =>
                        PlantingJudge.Placebo(changed, unchanged, placebo.Change.JsonName())));
            }
        }
    }

    /// <summary>The paper's checks as it defines them, so that none is written for the occasion.</summary>
    private static Measurement<Check[]> Checks(Study paper, FaultList list, Plan plan)
    {
        PlannedCheck[] defined = [.. paper.Fill(plan).Checks.Where(check => check.Kind != CheckKind.Control)];
        PlannedCheck[] Named(string id) =>
            Array.FindAll(defined, check => $"{check.Id}/".StartsWith($"{id}/", StringComparison.Ordinal)) is [_, ..] found
                ? found : throw new ArgumentException($"{paper.Id} has no check named '{id}'.");

        return list.Checks.SelectMany(Named).Distinct().Select(check => check.Judgement).All();
    }
}
