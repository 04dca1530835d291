using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Draws ladders from known error models, so that the right verdict follows from the model.</summary>
internal sealed class LadderFamilies(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>One ladder, and the order that its scheme should have.</summary>
    public (Level[] Levels, int Order) Draw(string family)
    {
        while (true)
        {
            int p = random.Next(family == "order-lost" ? 2 : 1, 7);
            double[] x = Spacings(family);
            double[] errors = Errors(family, p, x);
            double h = Between(0.05, 0.5);

            // Only the round-off family is about round-off.
            if (family == "round-off" ? errors[2] > 1e-11 : errors.Min() > 1e-10)
            {
                return ([.. x.Zip(errors, (spacing, error) => new Level(h * spacing, error))], p);
            }
        }
    }

    /// <summary>Spacings relative to the coarsest, with an even or an uneven ratio.</summary>
    private double[] Spacings(string family)
    {
        int count = family switch
        {
            "two-levels" => 2,
            "cut-cell-noise" or "noisy-half-order-lost" or "round-off" => random.Next(6, 9),
            "pre-asymptotic" or "plateau" or "starting-plateau" or "hidden-low-order" => random.Next(4, 9),
            _ => random.Next(3, 9),
        };
        double? even = random.Next(4) switch { 0 => null, 1 => 1.5, 2 => 2, _ => Between(1.3, 2) };
        double x = 1;
        return [1, .. Enumerable.Range(1, count - 1).Select(_ => x /= even ?? Between(1.3, 2.2))];
    }

    private double[] Errors(string family, int p, double[] x)
    {
        double scale = LogBetween(0.01, 10), next = Between(-0.3, 0.5), finest = x[^1];
        double Sound(double h, double order) => scale * Math.Pow(h, order) * (1 + (next * h));
        double[] Each(Func<double, double> error) => [.. x.Select(error)];

        double noise = Between(0.02, 0.15), saturation = LogBetween(0.5, 3) / finest;
        double plateau = Sound(finest, p) * LogBetween(3, 100), ratio = x[^2] / finest;

        // The size, at the finest level, of a term of this order that costs the last pair 0.07 to 0.5 of an order.
        double kept = Math.Pow(ratio, -Between(0.07, 0.5));
        double Share(int lost) => (1 - kept) / (kept - Math.Pow(ratio, -lost));
        return family switch
        {
            "clean" or "two-levels" => Each(h => Sound(h, p)),
            "better" => Each(h => Sound(h, p + 1)),
            "cut-cell-noise" => Each(h => Sound(h, p) * (1 + Between(-noise, noise))),
            "round-off" => Each(h => (Math.Pow(h / x[^2], p) * scale * 3e-14) + Between(2e-15, 4e-14)),
            "pre-asymptotic" => Each(h => scale * Math.Pow(h, p) / (1 + (saturation * h))),
            "order-lost" => Each(h => Sound(h, p - 1)),
            "half-order-lost" => Each(h => Sound(h, p - 0.5)),
            "noisy-half-order-lost" => Each(h => Sound(h, p - 0.5) * (1 + Between(-noise, noise))),
            "plateau" => Each(h => Sound(h, p) + plateau),
            "starting-plateau" => Each(h => scale * (Math.Pow(h / finest, p) + Share(p))),
            "hidden-low-order" => Each(h => scale * (Math.Pow(h / finest, p) + (Share(1) * Math.Pow(h / finest, p - 1)))),
            "unstable" => Each(h => h > finest ? Sound(h, p) : Sound(x[^2], p) * LogBetween(1.1, 1e8)),
            _ => throw new ArgumentException(family),
        };
    }

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private double LogBetween(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));
}
