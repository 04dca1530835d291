using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class SparseSolverTests
{
    [Test]
    public void TheFrontalSolverAgreesWithTheGeneralOne([Values(1, 3, 11, 31)] int cells)
    {
        const int PerNode = 2, Local = 4 * PerNode;
        int size = PerNode * (cells + 1) * (cells + 1);
        var random = new Random(cells);
        Element[] elements =
        [
            .. from j in Enumerable.Range(0, cells)
               from i in Enumerable.Range(0, cells)
               select new Element(i, j,
                   [.. Enumerable.Range(0, Local).Select(n => PerNode * (i + n / 2 % 2 + (cells + 1) * (j + n / 4)) + n % 2)]),
        ];

        // The large entries are off the diagonal, so every front must pivot.
        double[][] entries =
            [.. elements.Select(_ => Enumerable.Range(0, Local * Local)
                .Select(n => random.NextDouble() + ((n / Local ^ 1) == n % Local ? 9 : 0)).ToArray())];
        var matrix = new SparseRows();
        for (int row = 0; row < size; row++)
        {
            foreach ((int e, Element element) in elements.Index().Where(entry => entry.Item.Unknowns.Contains(row)))
            {
                matrix.Add(element.Unknowns.Zip(entries[e].Skip(Local * Array.IndexOf(element.Unknowns, row))));
            }

            matrix.EndRow();
        }

        double[] x = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())], b = new double[size],
            general = new double[size];
        matrix.Multiply(x, b);
        new SparseLu(matrix).Solve(b, general);
        var frontal = new FrontalLu(size, elements);
        frontal.Factor((e, local) => entries[e].CopyTo(local));
        frontal.Solve(b);

        general.ShouldBe(x, 1e-10);
        b.ShouldBe(x, 1e-10);
    }

    [Test]
    public void ASingularMatrixIsRefused()
    {
        var matrix = new SparseRows();
        for (int row = 0; row < 2; row++)
        {
            matrix.Add([(0, 1), (1, 1)]);
            matrix.EndRow();
        }

        Should.Throw<SingularSystemException>(() => new SparseLu(matrix));
        Should.Throw<SingularSystemException>(() => new FrontalLu(2, [new(0, 0, [0, 1])]).Factor((_, local) => local.Fill(1)));
    }

    [Test]
    public void GmresEndsInAsManyStepsAsThereAreEigenvalues()
    {
        double[] x = [1, 2, 3, 4, 5, 6];
        int steps = new Gmres(6, 6)
            .Solve(x, 1e-12, (from, to) => from.Select((value, i) => value * (1 + i % 3)).ToArray().CopyTo(to, 0), _ => { });
        steps.ShouldBe(3);
        x.ShouldBe([1, 1, 1, 4, 2.5, 2], 1e-12);
    }
}
