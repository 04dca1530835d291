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

    public static IEnumerable<SolverCommand> Solvers => Papers.SelectMany(study => study.Solvers);

    public static Study Study(string id) => Names.Find(id, "study", Papers, study => study.Id);

    public static SolverCommand Solver(string name) => Names.Find(name, "solver", Solvers, solver => solver.Name);
}
