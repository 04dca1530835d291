namespace Harness.Studies;

/// <summary>Every study. <c>harness run</c> and <c>dotnet test</c> both enumerate this.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<Study> Papers { get; } =
    [
        new ParabolicLdg.ParabolicLdgStudy(),
        new WaveDg.WaveDgStudy(),
        new AbsorbingBoundaries.AbsorbingBoundariesStudy(),
        new TwoGridBlowUp.TwoGridBlowUpStudy(),
        new NlsCollapse.NlsCollapseStudy(),
        new SylvesterImex.SylvesterImexStudy(),
        new NonlocalFv.NonlocalFvStudy(),
        new ParticleField.ParticleFieldStudy(),
        new GhostMultigrid.GhostMultigridStudy(),
        new BubbleSorption.BubbleSorptionStudy(),
        new AdaptiveImexDg.AdaptiveImexDgStudy(),
        new GhostFem.GhostFemStudy(),
    ];

    /// <summary>It runs only when named: whole, or for one paper as <c>planted-faults/PAPER</c>.</summary>
    public static Study PlantedFaults { get; } = new PlantedFaultsStudy(Papers);

    public static IEnumerable<Study> Studies => [.. Papers, PlantedFaults];

    public static IEnumerable<SolverCommand> Solvers => Papers.SelectMany(study => study.Solvers);

    public static Study Study(string id) => id.Split('/') is [var name, var paper] && name == PlantedFaults.Id
        ? new PlantedFaultsStudy([Names.Find(paper, "paper", Papers, study => study.Id)])
        : Names.Find(id, "study", Studies, study => study.Id);

    public static SolverCommand Solver(string name) => Names.Find(name, "solver", Solvers, solver => solver.Name);
}
