using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>Operators on the periodic grid that multiply each Fourier mode by a real symbol.</summary>
internal sealed class SpectralOperators
{
    private readonly PeriodicGrid grid;
    private readonly RealFft fft;
    private readonly Spectrum spectrum, derivative;
    private readonly double[][] wavenumbers;
    private readonly double[] scratch;

    public SpectralOperators(PeriodicGrid grid, int? threads)
    {
        (this.grid, fft) = (grid, grid.NewFft(threads));
        (spectrum, derivative, scratch) = (fft.NewSpectrum(), fft.NewSpectrum(), new double[grid.Count]);

        // The Nyquist mode's derivative vanishes at every node.
        wavenumbers = [.. Enumerable.Range(0, grid.Dimension).Select(axis => Enumerable.Range(0, fft.Modes)
            .Select(mode => fft.Frequency(mode, axis)).Select(q => 2 * q == grid.Cells ? 0 : Math.Tau * q / grid.Domain.Length)
                .ToArray())];
    }

    /// <summary>The product over the axes of an even function of q.</summary>
    public double[] Symbol(Func<int, double> alongAxis)
    {
        double[] factors = [.. Enumerable.Range(0, (grid.Cells / 2) + 1).Select(alongAxis)], symbol = new double[fft.Modes];
        for (int mode = 0; mode < symbol.Length; mode++)
        {
            symbol[mode] = 1;
            for (int axis = 0; axis < grid.Dimension; axis++)
            {
                symbol[mode] *= factors[Math.Abs(fft.Frequency(mode, axis))];
            }
        }

        return symbol;
    }

    /// <summary>Applies a symbol and a constant factor, in place.</summary>
    public void Apply(double[] symbol, double factor, double[] field)
    {
        Transform(field, symbol);
        fft.Inverse(spectrum, field);
        TensorPrimitives.Multiply<double>(field, factor, field);
    }

    /// <summary>Hands a copy of a field to the gather, filtered if there is a filter.</summary>
    public void Load(ParticleGather gather, int slot, double[] field, double[]? filter)
    {
        if (filter is not null)
        {
            Transform(field, filter);
            fft.Inverse(spectrum, scratch);
        }

        gather.Load(slot, filter is null ? field : scratch);
    }

    /// <summary>(2.8): the derivative along each axis goes to the gather's field of that number.</summary>
    public void LoadGradient(ParticleGather gather, double[] field, double[]? filter)
    {
        Transform(field, filter);
        TensorPrimitives.Negate<double>(spectrum.Im, spectrum.Im);
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            TensorPrimitives.Multiply<double>(spectrum.Im, wavenumbers[axis], derivative.Re);
            TensorPrimitives.Multiply<double>(spectrum.Re, wavenumbers[axis], derivative.Im);
            fft.Inverse(derivative, scratch);
            gather.Load(axis, scratch);
        }
    }

    private void Transform(double[] field, double[]? symbol)
    {
        fft.Forward(field, spectrum);
        if (symbol is not null)
        {
            TensorPrimitives.Multiply<double>(spectrum.Re, symbol, spectrum.Re);
            TensorPrimitives.Multiply<double>(spectrum.Im, symbol, spectrum.Im);
        }
    }
}
