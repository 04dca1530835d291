using System.Globalization;
using System.Text;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Draws the outline of every cell of a mesh. A cell that the axes cannot show is left out.</summary>
internal static class MeshPlot
{
    private const double Left = 72;
    private const double Side = 330;

    public static Picture Draw(string name, MeshFigure figure)
    {
        static bool CanShow(params double[] values) => values.All(value => Axis.CanShow(value, logarithmic: false));
        static Axis Scale(IEnumerable<double> values) => Axis.Around([.. values], logarithmic: false, margin: 0);

        var cells = figure.X.Zip(figure.Y, figure.Widths)
            .Select(cell =>
                (Left: cell.First, Bottom: cell.Second, Right: cell.First + cell.Third, Top: cell.Second + cell.Third))
            .Where(cell => CanShow(cell.Left, cell.Bottom, cell.Right, cell.Top)).ToList();
        var canvas = new Canvas(
            Scale(cells.SelectMany(cell => new[] { cell.Left, cell.Right })),
            Scale(cells.SelectMany(cell => new[] { cell.Bottom, cell.Top })),
            Left, 12, Side, Side);
        canvas.Axes("x", "y", grid: false);
        var outlines = new StringBuilder();
        foreach (var cell in cells)
        {
            var (from, to) = (canvas.Place(cell.Left, cell.Bottom), canvas.Place(cell.Right, cell.Top));
            outlines.Append(CultureInfo.InvariantCulture, $"M{from.X:0.#} {from.Y:0.#}H{to.X:0.#}V{to.Y:0.#}H{from.X:0.#}z");
        }

        canvas.Path("mesh c0", outlines.ToString());
        return canvas.Finish(name, $"{figure.Title} ({Wording.Count(cells.Count, "cell", "cells")})");
    }
}
