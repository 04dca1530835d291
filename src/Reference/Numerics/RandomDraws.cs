namespace Harness.Reference.Numerics;

internal static class RandomDraws
{
    /// <summary>Uniform on [low, high).</summary>
    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());
}
