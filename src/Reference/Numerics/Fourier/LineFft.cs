using System.Numerics;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// The forward complex transform of eight lines at once, by Stockham's self-sorting algorithm, with the workspace of one
/// thread. Any length will do: a prime factor p above 5 costs about p operations for each value.
/// </summary>
internal sealed unsafe class LineFft
{
    private const int CacheLine = 64;
    private readonly Complex[] roots;
    private readonly int[] radices;
    private readonly byte[] storage;
    private int front;

    public LineFft(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        roots = [.. Enumerable.Range(0, length).Select(k => Root(k, length))];
        radices = [.. Radices(length)];
        storage = GC.AllocateArray<byte>(checked((2 * length * sizeof(Lanes)) + CacheLine), pinned: true);
    }

    public int Length => roots.Length;

    /// <summary>The lines. Ask again after each transform, which may leave them in the other half of the workspace.</summary>
    public Span<Lanes> Values => new(Half(front), Length);

    /// <summary>exp(−2πik/n).</summary>
    public static Complex Root(long k, int n)
    {
        (double sin, double cos) = double.SinCosPi(2.0 * (k % n) / n);
        return new Complex(cos, -sin);
    }

    /// <summary>The least length from <paramref name="least"/> up with no prime factor above 5.</summary>
    public static int FastLength(int least) =>
        Enumerable.Range(least, least + 1).First(n => Radices(n).All(radix => radix <= 5));

    /// <summary>Replaces x_j by Σ x_j exp(−2πijk/n).</summary>
    public void Transform()
    {
        int run = 1;
        foreach (int radix in radices)
        {
            Lanes* from = Half(front), to = Half(front ^= 1);
            int gap = Length / radix;
            switch (radix)
            {
                case 2:
                    Radix2(from, to, run, gap);
                    break;
                case 3:
                    Radix3(from, to, run, gap);
                    break;
                case 4:
                    Radix4(from, to, run, gap);
                    break;
                case 5:
                    Radix5(from, to, run, gap);
                    break;
                default:
                    OddRadix(from, to, run, gap, radix);
                    break;
            }

            run *= radix;
        }
    }

    private static IEnumerable<int> Radices(int n)
    {
        for (; n % 4 == 0; n /= 4)
        {
            yield return 4;
        }

        for (int p = 2; n > 1; p++)
        {
            for (; n % p == 0; n /= p)
            {
                yield return p;
            }
        }
    }

    private Lanes* Half(int which) =>
        (Lanes*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine) + (which * Length);

    // In every pass the inputs of a butterfly lie `gap` apart, its outputs lie `run` apart, and `run` butterflies in a row
    // share their twiddle factors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix2(Lanes* x, Lanes* y, nint run, nint gap)
    {
        for (nint p = 0; p < gap; p += run, y += run)
        {
            Lanes w = Lanes.All(roots[p]);
            for (nint q = 0; q < run; q++, x++, y++)
            {
                Lanes a = x[0], b = x[gap];
                y[0] = a + b;
                y[run] = (a - b) * w;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix3(Lanes* x, Lanes* y, nint run, nint gap)
    {
        double sin = -roots[gap].Imaginary;
        for (nint p = 0; p < gap; p += run, y += 2 * run)
        {
            Lanes w1 = Lanes.All(roots[p]), w2 = Lanes.All(roots[2 * p]);
            for (nint q = 0; q < run; q++, x++, y++)
            {
                Lanes a = x[0], sum = x[gap] + x[2 * gap];
                Lanes even = a - (sum * 0.5), odd = (x[gap] - x[2 * gap]) * sin;
                y[0] = a + sum;
                y[run] = even.MinusI(odd) * w1;
                y[2 * run] = even.PlusI(odd) * w2;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix4(Lanes* x, Lanes* y, nint run, nint gap)
    {
        for (nint p = 0; p < gap; p += run, y += 3 * run)
        {
            Lanes w1 = Lanes.All(roots[p]), w2 = Lanes.All(roots[2 * p]), w3 = Lanes.All(roots[3 * p]);
            for (nint q = 0; q < run; q++, x++, y++)
            {
                Lanes a = x[0], b = x[gap], c = x[2 * gap], d = x[3 * gap];
                Lanes sum0 = a + c, sum1 = b + d, difference0 = a - c, difference1 = b - d;
                y[0] = sum0 + sum1;
                y[run] = difference0.MinusI(difference1) * w1;
                y[2 * run] = (sum0 - sum1) * w2;
                y[3 * run] = difference0.PlusI(difference1) * w3;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Radix5(Lanes* x, Lanes* y, nint run, nint gap)
    {
        double cos1 = roots[gap].Real, sin1 = -roots[gap].Imaginary;
        double cos2 = roots[2 * gap].Real, sin2 = -roots[2 * gap].Imaginary;
        for (nint p = 0; p < gap; p += run, y += 4 * run)
        {
            Lanes w1 = Lanes.All(roots[p]), w2 = Lanes.All(roots[2 * p]);
            Lanes w3 = Lanes.All(roots[3 * p]), w4 = Lanes.All(roots[4 * p]);
            for (nint q = 0; q < run; q++, x++, y++)
            {
                Lanes a = x[0], sum1 = x[gap] + x[4 * gap], sum2 = x[2 * gap] + x[3 * gap];
                Lanes difference1 = x[gap] - x[4 * gap], difference2 = x[2 * gap] - x[3 * gap];
                Lanes even1 = a + (sum1 * cos1) + (sum2 * cos2), odd1 = (difference1 * sin1) + (difference2 * sin2);
                Lanes even2 = a + (sum1 * cos2) + (sum2 * cos1), odd2 = (difference1 * sin2) - (difference2 * sin1);
                y[0] = a + sum1 + sum2;
                y[run] = even1.MinusI(odd1) * w1;
                y[2 * run] = even2.MinusI(odd2) * w2;
                y[3 * run] = even2.PlusI(odd2) * w3;
                y[4 * run] = even1.PlusI(odd1) * w4;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OddRadix(Lanes* x, Lanes* y, nint run, nint gap, int radix)
    {
        for (nint p = 0; p < gap; p += run, y += (radix - 1) * run)
        {
            for (nint q = 0; q < run; q++, x++, y++)
            {
                // Inputs k and radix − k meet conjugate roots, so their sum and difference halve the work.
                Lanes total = x[0];
                for (int k = 1; 2 * k < radix; k++)
                {
                    Lanes a = x[k * gap], b = x[(radix - k) * gap];
                    x[k * gap] = a + b;
                    x[(radix - k) * gap] = a - b;
                    total += a + b;
                }

                y[0] = total;
                for (int j = 1; 2 * j < radix; j++)
                {
                    Lanes even = x[0], odd = default;
                    for (int k = 1, turn = j; 2 * k < radix; k++, turn += turn + j < radix ? j : j - radix)
                    {
                        even += x[k * gap] * roots[turn * gap].Real;
                        odd += x[(radix - k) * gap] * roots[turn * gap].Imaginary;
                    }

                    y[j * run] = even.PlusI(odd) * Lanes.All(roots[j * p]);
                    y[(radix - j) * run] = even.MinusI(odd) * Lanes.All(roots[(radix - j) * p]);
                }
            }
        }
    }
}
