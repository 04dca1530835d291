namespace Harness.Reporting;

/// <summary>The mathematical characters that labels use and that pdfLaTeX does not know as text.</summary>
internal static class LatexSymbols
{
    private const string Letters = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ±×·−≤≥≈≠∞→∂∇‖√∫";

    private static readonly string[] Names =
        ("alpha beta gamma delta varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau varphi chi psi omega "
        + "Gamma Delta Theta Lambda Sigma Phi Psi Omega pm times cdot mathord- le ge approx ne "
        + "infty to partial nabla Vert surd int")
        .Split(' ');

    /// <summary>The character in maths mode, or null if it needs none.</summary>
    public static string? Of(char letter) =>
        Letters.IndexOf(letter) is >= 0 and int index ? $"\\{Names[index]}"
        : "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(letter) is >= 0 and int power ? $"^{power}"
        : letter is >= '₀' and <= '₉' ? $"_{letter - '₀'}"
        : letter == '⁻' ? "^-"
        : null;
}
