using BenchmarkDotNet.Attributes;
using Harness.Formulas.Mms;

namespace Harness.Benchmarks;

/// <summary>3D compressible Navier-Stokes. The peer, benchmarks/peers/mms_sympy.py, derives the same sources.</summary>
[MemoryDiagnoser]
public class MmsBenchmarks
{
    private readonly MmsRequest request = new()
    {
        Preset = "compressible-navier-stokes",
        Solutions =
        [
            new("rho", "2 + sin(pi*x)*cos(2*y + z)*exp(-t)/2"),
            new("u", "[sin(x + 2*y)*cos(z - t), cos(2*x - z)*sin(y + t), sin(x*y + z)*exp(-t)]"),
            new("p", "3 + cos(x - y)*sin(2*z + t)"),
        ],
    };

    private readonly Func<double, double, double, double, double> energySource;
    private double time;

    public MmsBenchmarks()
    {
        var derivation = Derivation.Of(request);
        energySource = derivation.FormulaOf(derivation.Sources[^1].Value).Compile("x", "y", "z", "t");
    }

    /// <summary>From the text of the equations to C with shared subexpressions.</summary>
    [Benchmark]
    public string DeriveAndWrite() => Language.Write(Derivation.Of(request), "c");

    [Benchmark]
    public double EvaluateEnergySource() => energySource(0.3, 0.7, 0.45, time += 1e-9);
}
