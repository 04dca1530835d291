using Harness.Reference.AbsorbingBoundaries;
using Harness.Verification;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>The faults and placebos planted in the solver with absorbing boundaries.</summary>
internal static class AbsorbingFaults
{
    public static FaultList List { get; } = new(
        [
            "1d/crank-nicolson", "1d-boundary/half-cell", "1d-time/crank-nicolson", "1d-hump", "2d-hump", "2d-unequal",
            "absorption", "table-8",
        ],
        [
            new("printed-edge", Mistake.MistypedCoefficient, "(2.38) has −3√η₀ u_xx for −3u_xx, as printed",
                ExpectedFailure.Violation(4e-2), InTheSquare(sound => new PrintedEdge(sound))),
            new("printed-corner", Mistake.WrongCorner, "(2.40) has u^(p−1) for 3u^(p−1) in its u_x and u_y terms, as printed",
                ExpectedFailure.Violation(7e-4), InTheSquare(sound => new PrintedCorner(sound))),
            new("exchanged-corner", Mistake.WrongCorner, "(2.40) has ξ₀ and η₀ exchanged in its first derivatives, as printed",
                ExpectedFailure.Violation(1e-6), InTheSquare(sound => new ExchangedCorner(sound))),
            new("unsigned-term", Mistake.WrongSign, "The term √s₀ s₀ u keeps its sign in the west and south, as in (2.31)",
                ExpectedFailure.Violation(1e-2), Condition((sound, _) => new UnsignedTerm(sound))),
            new("no-factor-p", Mistake.MissingTerm, "u^(p−1) u_n lacks its factor p, as in Tables 1 to 3",
                ExpectedFailure.WrongValue, Condition((sound, _) => sound with { IsLinearised = true })),
            new("end-values", Mistake.FirstOrderBoundary, "The edges take u and u_t at the end node, and not in mid-cell",
                ExpectedFailure.Order(1), Condition((sound, h) => new AtTheEndNode(sound, h))),

            // Its error of first order cancels part of that of second order, so the norms' orders rise above 2.
            new("off-centre", Mistake.MistypedCoefficient, "Crank–Nicolson has c = 0.5005", ExpectedFailure.PartOfOrder(1),
                Alteration.Of<AbsorbingSettings>(settings =>
                    settings.Collocation == AbsorbingSettings.CrankNicolson ? settings with { Collocation = 0.5005 } : settings)),
        ],
        [
            new("edge-terms", Harmless.ReorderedSums, "An edge's linear and nonlinear terms are summed apart",
                Condition((sound, _) => new EdgeInParts(sound))),
            new("half-step", Harmless.SmallerStep, "Every fixed step is halved",
                Alteration.Of<AbsorbingSettings>(settings => settings with { FixedStep = settings.FixedStep / 2 })),
        ]);

    /// <param name="replace">Makes the condition from the sound one and h.</param>
    private static Alteration Condition(Func<AbsorbingCondition, double, AbsorbingCondition> replace) =>
        Alteration.Of<AbsorbingProblem, AbsorbingSettings>((problem, settings) => (problem, settings.Condition is { } sound
            ? settings with { Condition = replace(sound, problem.Domain.Length / settings.Cells) } : settings));

    private static Alteration InTheSquare(Func<AbsorbingCondition, AbsorbingCondition> replace) =>
        Alteration.Of<AbsorbingProblem, AbsorbingSettings>((problem, settings) => (problem,
            problem.Dimension == 2 && settings.Condition is { } sound ? settings with { Condition = replace(sound) } : settings));

    /// <summary>The corners of (2.40).</summary>
    private static bool IsMixed((Side X, Side Y) sides) => sides is (Side.West, Side.North) or (Side.East, Side.South);

    internal sealed record PrintedEdge(AbsorbingCondition Sound) : AbsorbingCondition(Sound)
    {
        public override double Edge(in EdgeCell cell, Source source) =>
            base.Edge(cell.Side is Side.South or Side.North ? cell with { Uss = Math.Sqrt(Eta0) * cell.Uss } : cell, source);
    }

    internal sealed record PrintedCorner(AbsorbingCondition Sound) : AbsorbingCondition(Sound)
    {
        public override double Corner((Side X, Side Y) sides, in CornerJet u, in CornerJet ut, double v) =>
            base.Corner(sides, u, ut, v) + (IsMixed(sides) ? 2 * v * ((Math.Sqrt(Eta0) * u.X) + (Math.Sqrt(Xi0) * u.Y)) : 0);
    }

    /// <summary>The other terms are symmetric in ξ₀ and η₀.</summary>
    private sealed record ExchangedCorner(AbsorbingCondition Sound) : AbsorbingCondition(Sound)
    {
        public override double Corner((Side X, Side Y) sides, in CornerJet u, in CornerJet ut, double v) =>
            base.Corner(IsMixed(sides) ? (sides.Y, sides.X) : sides, u, ut, v);
    }

    private sealed record UnsignedTerm(AbsorbingCondition Sound) : AbsorbingCondition(Sound)
    {
        public override double Edge(in EdgeCell cell, Source source) => base.Edge(cell, source)
            - (cell.Side is Side.West or Side.South ? 2 * Math.Pow(ExpansionPoint(cell.Side), 1.5) * cell.U : 0);
    }

    private sealed record AtTheEndNode(AbsorbingCondition Sound, double H) : AbsorbingCondition(Sound)
    {
        public override double Edge(in EdgeCell cell, Source source) => base.Edge(Moved(cell), source);

        public override double EdgeSlope(in EdgeCell cell, in EdgeCell change, Source source) =>
            base.EdgeSlope(Moved(cell), Moved(change), source);

        private EdgeCell Moved(EdgeCell cell) => cell with { U = cell.U + (H / 2 * cell.Un), Ut = cell.Ut + (H / 2 * cell.Unt) };
    }

    private sealed record EdgeInParts(AbsorbingCondition Sound) : AbsorbingCondition(Sound)
    {
        public override double Edge(in EdgeCell cell, Source source) => base.Edge(cell, source with { Factor = 0 })
            - (source.Rate(cell.U)
                * (((IsLinearised ? 1 : source.Power) * cell.Un) + (3 * Math.Sqrt(ExpansionPoint(cell.Side)) * cell.U)));
    }
}
