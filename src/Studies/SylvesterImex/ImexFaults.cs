using Harness.Reference.SylvesterImex;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Studies.SylvesterImex;

/// <summary>The faults and placebos planted in the spectral IMEX solver.</summary>
internal static class ImexFaults
{
    public static FaultList List { get; } = new(
        [
            "sbdf4/2d", "imex-euler/2d", "rational-chebyshev/2d", "heat/mass", "heat/positive", "euler-errors", "table-2",
            "conditioning",
        ],
        [
            new("no-first-row", Mistake.MissingTerm, "b₀ is set to 0, as the text after (A.23) has it",
                ExpectedFailure.OrderBelow(1), Coefficients(ImexExamples.WithoutFirstRow)),
            new("no-folding", Mistake.MissingTerm, "The negative indices of (A.23) are dropped, and not folded back",
                ExpectedFailure.OrderBelow(1), Coefficients(WithoutFolding)),
            new("no-last-row", Mistake.OffByOne, "(A.23) is cut off one row early", ExpectedFailure.WrongValue,
                Coefficients(n => Bases.CoefficientMatrix(n).MapIndexed((row, _, entry) => row == n - 1 ? 0 : entry))),

            // The start's error has a large term of third order too, so the orders are still falling towards 2.
            new("start-weights", Mistake.SwappedWeight, "(2.15) has the weights of 2 and 4 substeps the wrong way round",
                ExpectedFailure.Order(2, 0.25), Start((1, -1.0 / 21), (2, -8.0 / 3), (4, 2.0 / 3), (8, 64.0 / 21))),
            new("rounded-weight", Mistake.MistypedCoefficient, "The weight 64/21 of (2.15) is typed as 3.047619",
                ExpectedFailure.OrderBelow(3), Start((1, -1.0 / 21), (2, 2.0 / 3), (4, -8.0 / 3), (8, 3.047619))),
            new("late-source", Mistake.WrongTime, "The source reads the clock one step ahead", ExpectedFailure.Order(1),
                Alteration.Of<ImexProblem, ImexSettings>(LateSource)),
            new("no-clipping", Mistake.SkippedLimiter, "Negative values are never clipped", ExpectedFailure.Violation(1e-5),
                Alteration.Of<ImexSettings>(settings => settings with { Clips = false })),
        ],
        [
            new("schur", Harmless.AnotherSolver, "The Sylvester equations are solved through Schur forms",
                Unbounded(settings => settings with { Method = SylvesterMethod.Schur })),
            new("start-reversed", Harmless.ReorderedSums, "(2.15) is summed from its last term",
                Unbounded(settings => settings with { Start = [.. settings.Start.Reverse()] })),
        ]);

    /// <summary>The Fourier comparator has no start and no Sylvester equation.</summary>
    private static Alteration Unbounded(Func<ImexSettings, ImexSettings> alter) =>
        Alteration.Of<ImexSettings>(settings => settings.Basis == Basis.Fourier ? settings : alter(settings));

    private static Alteration Start(params (int Substeps, double Weight)[] runs) =>
        Unbounded(settings => settings with { Start = runs });

    private static Alteration Coefficients(Func<int, Matrix<double>> matrix) => Alteration.Of<ImexSettings>(settings =>
        settings.Basis == Basis.RationalChebyshev ? settings with { CoefficientMatrix = matrix } : settings);

    /// <summary>Only two folded entries are not zero, and both act on odd modes, which the paper's tests lack.</summary>
    private static Matrix<double> WithoutFolding(int n)
    {
        Matrix<double> matrix = Bases.CoefficientMatrix(n);
        matrix[3, 1] -= 1.0 / 16;
        matrix[1, 3] += 3.0 / 16;
        return matrix;
    }

    private static (ImexProblem, ImexSettings) LateSource(ImexProblem problem, ImexSettings settings)
    {
        NodalSource Late(NodalSource sound) => (time, u, source) => sound(time + settings.Step, u, source);
        return (problem with { Source = grid => Late(problem.SourceOn(grid)) }, settings);
    }
}
