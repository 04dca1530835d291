using CsCheck;
using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using Harness.Studies.AdaptiveImexDg;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class AdaptiveImexDgTests
{
    private static readonly DgProblem Blob = DgExamples.Example1.Problem;

    [Test]
    public void TheOdeBoundHoldsAtEveryStepOfRandomPolynomials() =>
        Gen.Select(Gen.Int, Gen.Enum<OdeScheme>(), Gen.Int[1, 2], Gen.Double[2, 4]).ForAll(40, sample =>
        {
            (int seed, OdeScheme scheme, int algorithm, double digits) = sample;
            OdeProblem problem = DgOdeChecks.RandomPolynomial(seed);
            OdeResult run = OdeSolver.Solve(problem, new(scheme, Math.Pow(10, -digits)) { Algorithm = algorithm });

            run.Stop.ShouldBe(StopReason.BlowUp);
            run.Steps.ShouldBeGreaterThan(1);
            InvariantJudge.Judge(DgOdeChecks.ErrorOverBound(problem, run), DgOdeChecks.WithinBound).Verdict
                .ShouldBe(Verdict.Pass);
        });

    [Test]
    public void TheLemmaAssuresARoot() => Gen.Double[0, 0.04].Array[1, 3].Where(IsAssured).ForAll(50, c =>
    {
        double delta = Continuation.Delta(c).ShouldNotBeNull();
        c.Select((value, j) => value * Math.Pow(delta, j + 1)).Sum().ShouldBe(Math.Log(delta), 1e-14);
    });

    [Test]
    public void TheQuadraticEquationLosesItsRootAtOneOverTwoE()
    {
        Continuation.Delta(0, (1 - 1e-10) / (2 * Math.E)).ShouldNotBeNull().ShouldBe(Math.Sqrt(Math.E), 1e-4);
        Continuation.Delta(0, (1 + 1e-10) / (2 * Math.E)).ShouldBeNull();
    }

    [Test]
    public void RandomMeshesTileTheDomainWithOneHangingNodeOnASideAtMost() => Gen.Int.ForAll(20, seed =>
    {
        Quadtree mesh = DgExamples.RandomMesh(seed, 7);
        Edge[] edges = [.. Edge.Of(mesh)];

        mesh.Widths.Sum(h => h * h).ShouldBe(64);
        edges.Sum(edge => edge.Length / edge.Share).ShouldBe(4 * mesh.Widths.Sum());
        edges.SelectMany(edge => new[] { edge.Low, edge.High }.Where(flank => flank.Exists)
            .Select(flank => mesh.Widths[flank.Leaf] / edge.Length)).Max().ShouldBeLessThanOrEqualTo(2);
    });

    [Test]
    public void AnEdgesPatchIsEveryLeafThatHoldsOneOfItsEnds() => Gen.Int.ForAll(5, seed =>
    {
        Quadtree mesh = DgExamples.RandomMesh(seed, 4);
        bool Holds(int leaf, (double X, double Y) point) =>
            mesh.Position(leaf, 0.5, 0.5) is var centre
            && Math.Max(Math.Abs(point.X - centre.X), Math.Abs(point.Y - centre.Y)) <= mesh.Widths[leaf] / 2;

        foreach (Edge edge in Edge.Of(mesh))
        {
            // The edge is a whole side of one flank at least.
            (int owner, double across) = edge.Low is { Exists: true, Half: -1 } ? (edge.Low.Leaf, 1) : (edge.High.Leaf, 0);
            (double, double) End(double along) =>
                edge.Axis == 0 ? mesh.Position(owner, across, along) : mesh.Position(owner, along, across);

            edge.Touching(mesh).Order()
                .ShouldBe(Enumerable.Range(0, mesh.Count).Where(leaf => Holds(leaf, End(0)) || Holds(leaf, End(1))));
        }
    });

    [Test]
    public void MergingUndoesSplittingButLeavesTheRoots()
    {
        Quadtree roots = Quadtree.Uniform(Blob.Domain, 4);

        roots.Adapt(leaf => leaf == 5, _ => true).Adapt(_ => false, _ => true).Cells.ShouldBe(roots.Cells);
        roots.Adapt(_ => false, _ => true).ShouldBeSameAs(roots);
    }

    [Test]
    public void RefiningLosesNothingAndTheMatrixIsSymmetric() => Gen.Select(Gen.Int, Gen.Int[1, 4]).ForAll(8, sample =>
    {
        (int seed, int degree) = sample;
        var space = new DgSpace(new DgForm(Blob, new(degree)), DgExamples.RandomMesh(seed, 2));
        (Series norms, double change) = DgProperties.RoundTrip(space.Form.Transfer, space.Mesh, Noise(seed, space));

        change.ShouldBeLessThan(1e-14);
        norms.Y[^1].ShouldBe(norms.Y[0], 1e-14 * norms.Y[0]);
        DgMatrixChecks.Asymmetry(Blob, new(degree), space.Mesh).ShouldBeLessThan(1e-14);
    });

    [Test]
    public void AStepBetweenTwoMeshesSatisfiesDefinitionFiveTwo() => Gen.Select(Gen.Int, Gen.Double[-3, 3]).ForAll(8, sample =>
    {
        (int seed, double exponent) = sample;
        var form = new DgForm(DgExamples.RandomHumps(seed), new(3));
        DgSpace old = new(form, DgExamples.RandomMesh(seed, 4)), next = new(form, DgExamples.RandomMesh(seed ^ 1, 4));
        TimeLevel level = new ImexStepper().Step(TimeLevel.Initial(old), next, Math.Pow(10, exponent)).To;

        double[] applied = new double[next.Unknowns];
        next.Apply(level.U, applied);
        applied.Zip(level.A, (a, b) => Math.Abs(a - b)).Max().ShouldBeLessThan(1e-8 * level.A.Max(Math.Abs));
    });

    [Test]
    public void TheTermsOfTheEstimatorMatchAClosedForm()
    {
        // U rises from 0 to 1 on the unit square in a step of 1/2, with A = 0. Its only jumps are the four boundary edges.
        var problem = new DgProblem((_, _) => 0) { Domain = Interval.Unit, Diffusion = 2, Velocity = (3, 0) };
        var space = new DgSpace(new DgForm(problem, new(1)), Quadtree.Uniform(Interval.Unit, 1));
        TimeLevel zero = TimeLevel.Initial(space);
        var slab = new TimeSlab(zero, new TimeLevel(space, 0.5, [1, 0, 0, 0], [0, 0, 0, 0]), zero, 0.5);
        (double s1, double s2, double s3, double s4, double t2) = (Math.Sqrt(4 * 30 * 2 + 2 * 9 / 2.0), 2, 1.5, 4, 0.25);

        (double aSquared, double b, double bSquared) = slab.Integrals(Quadrature.Gauss(1));

        aSquared.ShouldBe(Math.Pow(s1 / 2 + s2, 2) / 2, 1e-12);
        b.ShouldBe((s3 + s4 + t2) / 2, 1e-12);
        bSquared.ShouldBe(Math.Pow(s3 + s4 + t2, 2) / 2, 1e-12);
        slab.Growth.ShouldBe(Math.Exp(0.75), 1e-12);
    }

    [Test]
    public void RunawayRefinementIsStopped()
    {
        AdaptiveResult run = AdaptiveSolver.Solve(new((_, _) => 5), new(0.125, 1) { Scheme = new(1), CellCap = 200 });

        run.Stop.ShouldBe(StopReason.Diverged);
        run.Cause.ShouldNotBeNull().ShouldContain("more than 200 cells");
    }

    [Test]
    public void DataThatStayZeroAreNoBlowUp() =>
        AdaptiveSolver.Solve(new((_, _) => 0), new(0.125, 1) { Scheme = new(1) }).Stop.ShouldBe(StopReason.StepCap);

    [Test]
    public void APenaltyThatIsNotCoerciveIsRefused() =>
        Should.Throw<InvalidProblemException>(() => UniformSolver.Solve(Blob, new(4, 0.1, 0.1) { Scheme = new(6, 30) }));

    private static double[] Noise(int seed, DgSpace space)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, space.Unknowns).Select(_ => random.NextDouble() - 0.5)];
    }

    /// <summary>Lemma 2.2: a condition that is enough for a root.</summary>
    private static bool IsAssured(IEnumerable<double> coefficients) =>
        coefficients.Select((c, i) => (i + 1) * c * Math.Exp(i + 1)).Sum() <= 1;
}
