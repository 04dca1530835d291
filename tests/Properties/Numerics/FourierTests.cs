using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class FourierTests
{
    private static readonly int[][] Shapes =
        [[1], [2], [7], [120], [77], [242], [1, 3], [2, 1], [17, 35], [20, 18], [3, 4, 5], [16, 6, 7], [9, 11, 2]];

    [TestCaseSource(nameof(Shapes))]
    public void TheTransformIsThePlainSumAndTheInverseUndoesIt(int[] sizes)
    {
        var fft = new RealFft(sizes);
        double[] values = Noise(fft.Count), back = new double[fft.Count];
        Spectrum spectrum = fft.NewSpectrum();

        fft.Forward(values, spectrum);

        for (int mode = 0; mode < fft.Modes; mode++)
        {
            Complex sum = 0;
            for (int j = 0; j < values.Length; j++)
            {
                double turns = 0;
                for (int axis = 0, rest = j; axis < sizes.Length; rest /= sizes[axis++])
                {
                    turns += (double)(rest % sizes[axis] * fft.Frequency(mode, axis) % sizes[axis]) / sizes[axis];
                }

                sum += Complex.FromPolarCoordinates(values[j], -2 * Math.PI * turns);
            }

            (sum - new Complex(spectrum.Re[mode], spectrum.Im[mode])).Magnitude.ShouldBeLessThan(1e-12);
        }

        fft.Inverse(spectrum, back);
        back.ShouldBe(values, 1e-14);
    }

    [Test]
    public void TheBitsDoNotDependOnTheNumberOfThreads()
    {
        static double[] ThereAndBack(int threads)
        {
            var fft = new RealFft([21, 10, 9], threads);
            double[] values = Noise(fft.Count);
            Spectrum spectrum = fft.NewSpectrum();
            fft.Forward(values, spectrum);
            fft.Inverse(spectrum, values);
            return values;
        }

        ThereAndBack(3).ShouldBe(ThereAndBack(1));
    }

    [Test]
    public void APlannedTransformAllocatesNothing()
    {
        var fft = new RealFft([21, 10, 9]);
        double[] values = Noise(fft.Count);
        Spectrum spectrum = fft.NewSpectrum();

        Allocations.Of(() =>
        {
            fft.Forward(values, spectrum);
            fft.Inverse(spectrum, values);
        }).ShouldBe(0);
    }

    private static double[] Noise(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
    }
}
