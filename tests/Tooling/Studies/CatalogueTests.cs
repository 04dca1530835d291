using Harness.Studies;
using Harness.Verification;

namespace Harness.Tests.Tooling.Studies;

/// <summary>What every paper must have.</summary>
public class CatalogueTests
{
    private static IEnumerable<string> Papers => Catalogue.Papers.Select(study => study.Id);

    [Test]
    public void EveryFaultListNamesChecksThatItsPaperHas() => Catalogue.PlantedFaults.Plan(Tier.Quick).Checks.ShouldNotBeEmpty();

    [TestCaseSource(nameof(Papers))]
    public void TheQuickTierHasEachKindOfCheckAndItsControl(string id)
    {
        IReadOnlyList<PlannedCheck> checks = Catalogue.Study(id).Plan(Tier.Quick).Checks;
        new[] { CheckKind.Order, CheckKind.Invariant, CheckKind.Claim }.ShouldBeSubsetOf(checks.Select(check => check.Kind));
        new[] { CheckKind.Order, CheckKind.Invariant }
            .ShouldBeSubsetOf(checks.Where(check => check.Kind == CheckKind.Control).Select(check => check.Subject));
    }

    [TestCaseSource(nameof(Papers))]
    public void BothTiersListTheSameClaims(string id)
    {
        IEnumerable<string> Claims(Tier tier) =>
            Catalogue.Study(id).Plan(tier).Checks.Where(check => check.Kind == CheckKind.Claim).Select(check => check.Id);
        Claims(Tier.Paper).ShouldBe(Claims(Tier.Quick), ignoreOrder: true);
    }

    [TestCaseSource(nameof(Papers))]
    public void ThePageNamesEverySolver(string id)
    {
        string page = File.ReadAllText(Repository.PathOf($"docs/papers/{id}.md"));
        Catalogue.Study(id).Solvers.ShouldAllBe(solver => page.Contains(solver.Name));
    }

    [Test]
    public void EveryDefaultIsInRange()
    {
        foreach (Parameter parameter in Catalogue.Solvers.SelectMany(solver => solver.Parameters)
            .Where(parameter => parameter.Default is not null))
        {
            Should.NotThrow(() => parameter.Validate(parameter.Default!));
        }
    }

    [Test]
    public void SolverNamesAreUnique() => Catalogue.Solvers.Select(solver => solver.Name).ShouldBeUnique();
}
