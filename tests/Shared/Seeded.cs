namespace Harness.Tests;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on samples that are the same in every run. CsCheck's own seed fixes only the first one.
    /// </summary>
    public static void ForAll<T>(this CsCheck.Gen<T> generator, int samples, Action<T> property)
    {
        for (uint sample = 1; sample <= samples; sample++)
        {
            CsCheck.Check.Sample(generator, property, seed: new CsCheck.PCG(sample, sample * 0x9E3779B97F4A7C15).ToString(),
                iter: 1, threads: 1);
        }
    }
}
