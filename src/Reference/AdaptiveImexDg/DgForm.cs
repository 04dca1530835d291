using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>The form B + K of (4.2), on one cell and on one edge. It knows no mesh.</summary>
internal class DgForm
{
    private readonly Dictionary<double, MatrixView> volumes = [], strongForms = [];

    public DgForm(DgProblem problem, DgScheme scheme)
    {
        (Problem, Scheme, Basis) = (problem, scheme, new TensorBasis(scheme.Degree));
        Transfer = new MeshTransfer(Basis.Halves);
    }

    public DgProblem Problem { get; }

    public DgScheme Scheme { get; }

    public double Penalty => Scheme.Penalty;

    public TensorBasis Basis { get; }

    public MeshTransfer Transfer { get; }

    /// <summary>∫(ε∇U − aU)·∇v on a cell of width h.</summary>
    public MatrixView Volume(double h) => volumes.TryGetValue(h, out MatrixView known) ? known : volumes[h] = NewVolume(h);

    /// <summary>εΔU − a·∇U on a cell of width h.</summary>
    public MatrixView Strong(double h) =>
        strongForms.TryGetValue(h, out MatrixView known) ? known : strongForms[h] = NewStrong(h);

    /// <summary>
    /// Turns the traces on an edge into its terms of the form, in place. Each span has the value's coefficients and then the
    /// derivative's: on entry those of U, and on return what multiplies those of v. Outside the domain U is zero.
    /// </summary>
    public virtual void Flux(in Edge edge, Span<double> low, Span<double> high)
    {
        (int n, double h, double a) = (Basis.Order, edge.Length, Problem.VelocityAlong(edge.Axis));
        (double penalty, double averaged) = (Penalty * Problem.Diffusion, h * Problem.Diffusion * edge.Share);
        bool fromLow = IsLowUpwind(a);
        for (int m = 0; m < n; m++)
        {
            double jump = low[m] - high[m];
            double flux = penalty * jump - averaged * (low[n + m] + high[n + m]) + h * a * (fromLow ? low[m] : high[m]);
            (low[m], high[m]) = (flux, -flux);
            low[n + m] = high[n + m] = -averaged * jump;
        }
    }

    protected virtual bool IsLowUpwind(double velocity) => velocity > 0;

    private MatrixView NewVolume(double h) => Basis.AlongAxes((axis, u, v) =>
        Problem.Diffusion / (h * h) * Sum(k => Basis.Slope[u, k] * Basis.Slope[v, k]) -
        Problem.VelocityAlong(axis) / h * Basis.Slope[v, u]);

    private MatrixView NewStrong(double h) => Basis.AlongAxes((axis, u, v) =>
        Problem.Diffusion / (h * h) * Sum(k => Basis.Slope[u, k] * Basis.Slope[k, v]) -
        Problem.VelocityAlong(axis) / h * Basis.Slope[u, v]);

    private double Sum(Func<int, double> term) => Enumerable.Range(0, Basis.Order).Sum(term);
}
