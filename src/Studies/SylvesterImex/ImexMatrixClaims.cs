using Harness.Reference.SylvesterImex;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static Harness.Studies.SylvesterImex.ImexExamples;
using static Harness.Studies.SylvesterImex.SylvesterImexStudy;

namespace Harness.Studies.SylvesterImex;

/// <summary>What the paper says of its nodes and differentiation matrices, and Figure 1.</summary>
internal static class ImexMatrixClaims
{
    /// <summary>The functions of Figure 1.</summary>
    public static readonly (string Name, Func<double, double> Function)[] Profiles =
        [("sech x", x => 1 / Math.Cosh(x)), ("exp(−x²)", x => Math.Exp(-x * x))];

    public static void Define(Plan plan)
    {
        Spectra(plan);
        plan.Claim("node-share", "Two thirds of the rational nodes lie in [−20, 20]²", Claim.Reproduced(),
            TableAxis(plan).Select(axis => Published["node-share", "share"].Beside(
                Math.Pow(axis.Nodes.Count(x => Math.Abs(x) <= 20) / 129.0, 2), Tolerance.Absolute(0.01),
                Tolerance.Absolute(0.005))));
        plan.Claim("figure-1", "Figure 1: the rational spectra have no odd modes, and decay fast",
            Claim.Reproduced("Fast means that the last ten modes are below 1e-9."),
            Profiles.SelectMany(profile => new[]
            {
                Coefficients(plan, profile.Function).Select(a =>
                    new Comparison($"{profile.Name}, odd modes", a.Where((_, k) => k % 2 == 1).Max(),
                        new(1e-15, Tolerance.AtMost))),
                Coefficients(plan, profile.Function).Select(a =>
                    new Comparison($"{profile.Name}, last modes", a[^10..].Max(), new(1e-9, Tolerance.AtMost))),
            }));
        plan.PaperClaim("hermite-765", "The Hermite matrix is right with 765 nodes", Claim.Reproduced(),
            plan.Compute("hermite-765", _ =>
                new Comparison("error in (e^{−x²})″", HermiteError(765), new(1e-10, Tolerance.AtMost))));
    }

    /// <summary>|a_k| on the rational grid of Table 1.</summary>
    public static Measurement<double[]> Coefficients(Plan plan, Func<double, double> function) => TableAxis(plan).Select(axis =>
        (Bases.CosineTransform(axis.Nodes.Length) * CreateVector.Dense([.. axis.Nodes.Select(function)])).PointwiseAbs()
            .ToArray());

    private static Measurement<SpectralAxis> TableAxis(Plan plan) =>
        plan.Compute("table axis", _ => Bases.Axis(TableGrid(Basis.RationalChebyshev, 1)));

    private static void Spectra(Plan plan)
    {
        string[] names = [.. Unbounded.Select(basis => $"{basis}"), "M"];
        Measurement<Evd<double>> Decomposed(string name, int n) => plan.Measure(
            nameof(Spectra), name, new ImexSettings(name == "M" ? Basis.RationalChebyshev : Enum.Parse<Basis>(name), n, 1, 1),
            (_, settings, _) => (name == "M" ? settings.CoefficientMatrix(n) : Bases.Axis(settings).Second).Evd());
        Measurement<Comparison> Condition(string name, int n) => Decomposed(name, n).Select(evd =>
            Published["conditioning", $"{name} n={n}"]
                .Beside(evd.EigenVectors.NormalizeColumns(2).ConditionNumber(), independent: Tolerance.Relative(0.05))
                with
            { Published = new(100, Tolerance.AtMost) });
        Measurement<Comparison> Complexes(string name, int n) => Decomposed(name, n).Select(evd => new Comparison(
            $"{name} n={n}, complex eigenvalues", evd.EigenValues.Count(mu => mu.Imaginary != 0), new(0, Tolerance.Exact)));

        plan.Claim("conditioning", "The matrices have real eigenvalues and well-conditioned eigenvectors",
            Claim.Reproduced("Well conditioned means a condition number below 100, for unit eigenvectors."),
        [
            .. from name in names from n in plan.ByTier<int[]>([129], [129, 243]) select Condition(name, n),
            .. names[..^1].Select(name => Complexes(name, 129)),
            .. Sizes.Doubling(8, plan.ByTier(128, 512)).Select(n => Complexes("M", n + 1)),
        ]);

        Measurement<double> Largest(string name) => Decomposed(name, 129).Select(evd => evd.EigenValues.Max(mu => mu.Real));
        plan.Claim("negative-eigenvalues", "All eigenvalues of the matrices are negative",
            Claim.Differs(
                "The rational basis holds the constants, whose eigenvalue is 0. Every step is still uniquely solvable."),
            Largest("Hermite").Select(mu => new Comparison("largest, Hermite", mu, new(0, Tolerance.AtMost))),
            Largest("Sinc").Select(mu => new Comparison("largest, sinc", mu, new(0, Tolerance.AtMost))),
            Largest("M").Select(mu => new Comparison("largest, rational", mu, Independent: new(0, Tolerance.Absolute(1e-11)))));
    }

    private static double HermiteError(int n)
    {
        SpectralAxis axis = Bases.Axis(new(Basis.Hermite, n, 1, 1));
        Vector<double> x = CreateVector.Dense(axis.Nodes);
        return ((axis.Second * x.Map(v => Math.Exp(-v * v), Zeros.Include))
            - x.Map(v => ((4 * v * v) - 2) * Math.Exp(-v * v), Zeros.Include)).InfinityNorm();
    }
}
