using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>
/// The species' densities c, and the potentials f that they feel. Call <see cref="Update"/> after changing a density.
/// </summary>
internal sealed class Mixture
{
    /// <summary>The logarithm of anything smaller is taken here, which makes 0 ln 0 = 0.</summary>
    private const double Tiny = 1e-300;

    private readonly IInteraction? electric, steric;
    private readonly double[] valences, charge, total, electricField, stericField, scratch;
    private readonly double[][] external;

    public Mixture(NonlocalProblem problem, NonlocalSettings settings)
    {
        Mesh = new NonlocalMesh(problem.Domain, problem.Dimension, settings.Cells, settings.EndCells);
        valences = [.. problem.Species.Select(species => species.Valence)];
        Densities = [.. problem.Species.Select(species => Finite("initial data", species.Initial))];
        foreach (double[] c in Densities)
        {
            Require.That(c.Min() >= -1e-13 * c.Max(), "The initial data are negative somewhere.");
            TensorPrimitives.Max<double>(c, 0, c);
        }

        RobinPoisson? poisson = problem.Robin is { } ends ? new(Mesh, ends) : null;
        electric = poisson ?? (problem.ElectricKernel is { } k ? settings.Convolution(Mesh, k) : null);
        steric = problem.StericKernel is { } w ? settings.Convolution(Mesh, w) : null;

        double[] v = Finite("potential", problem.Potential), v0 = Finite("electric potential", problem.ElectricPotential);
        TensorPrimitives.Add<double>(v0, poisson?.WithoutCharge() ?? Zeros(), v0);
        external = [.. valences.Select(z => v.Zip(v0, (a, b) => a + (z * b)).ToArray())];
        Potentials = [.. valences.Select(_ => Zeros())];
        (charge, total, electricField, stericField, scratch) = (Zeros(), Zeros(), Zeros(), Zeros(), Zeros());
        Update();
    }

    public NonlocalMesh Mesh { get; }

    public double[][] Densities { get; }

    public double[][] Potentials { get; }

    /// <summary>θ.</summary>
    public ReadOnlySpan<double> Total => total;

    /// <summary>f = z K∗ρ + W∗θ + V + zV₀, as in (4.1) and (4.12).</summary>
    public void Update()
    {
        Array.Clear(charge);
        Array.Clear(total);
        for (int m = 0; m < valences.Length; m++)
        {
            TensorPrimitives.MultiplyAdd<double>(Densities[m], valences[m], charge, charge);
            TensorPrimitives.Add<double>(Densities[m], total, total);
        }

        electric?.Apply(charge, electricField);
        steric?.Apply(total, stericField);
        for (int m = 0; m < valences.Length; m++)
        {
            TensorPrimitives.MultiplyAdd<double>(electricField, valences[m], stericField, Potentials[m]);
            TensorPrimitives.Add<double>(Potentials[m], external[m], Potentials[m]);
        }
    }

    /// <summary>(2.7), with the weight ½ on the interactions only: Σ w c [ln c + ½(f + V + zV₀)].</summary>
    public double Energy()
    {
        double energy = 0;
        for (int m = 0; m < valences.Length; m++)
        {
            Logarithm(m, scratch);
            TensorPrimitives.MultiplyAdd<double>(Potentials[m], 0.5, scratch, scratch);
            TensorPrimitives.MultiplyAdd<double>(external[m], 0.5, scratch, scratch);
            TensorPrimitives.Multiply<double>(scratch, Densities[m], scratch);
            energy += Mesh.Integral(scratch);
        }

        return energy;
    }

    public double Mass(int species) => Mesh.Integral(Densities[species]);

    /// <summary>μ = 1 + ln c + f.</summary>
    public double[] ChemicalPotential(int species)
    {
        double[] logarithm = Zeros();
        Logarithm(species, logarithm);
        return [.. logarithm.Zip(Potentials[species], (log, f) => 1 + log + f)];
    }

    /// <summary>Σ w c μ / Σ w c.</summary>
    public double MeanChemicalPotential(int species) =>
        Mesh.Integral([.. ChemicalPotential(species).Zip(Densities[species], (mu, c) => mu * c)]) / Mass(species);

    private void Logarithm(int species, double[] result)
    {
        TensorPrimitives.Max<double>(Densities[species], Tiny, result);
        TensorPrimitives.Log<double>(result, result);
    }

    private double[] Zeros() => new double[Mesh.Count];

    private double[] Finite(string what, Func<double, double, double>? function)
    {
        double[] values = Mesh.Sample(function);
        Require.That(Array.TrueForAll(values, double.IsFinite), $"The formula for the {what} is NaN or infinite at some node.");
        return values;
    }
}
