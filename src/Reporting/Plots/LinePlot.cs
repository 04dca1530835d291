using System.Globalization;
using System.Text;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Draws curves on shared axes. A point that the axes cannot show leaves a gap, and the caption counts it.</summary>
internal static class LinePlot
{
    private const int Colours = 6;
    private const int MostMarkers = 16;
    private const double Left = 72;
    private const double Right = Canvas.Width - 20;

    /// <param name="name">A name for the picture's file.</param>
    /// <param name="figure">The curves.</param>
    /// <param name="guides">Dashed lines to judge the curves by.</param>
    public static Picture Draw(string name, LineFigure figure, params IReadOnlyList<Series> guides)
    {
        bool Shown((double X, double Y) point) => Axis.CanShow(point.X, figure.LogX) && Axis.CanShow(point.Y, figure.LogY);

        List<(Series Series, string Style)> curves =
        [
            .. figure.Series.Select((series, i) => (series, $"c{i % Colours}{(i / Colours % 2 == 1 ? " dotted" : "")}")),
            .. guides.Select(guide => (guide, "guide")),
        ];
        var points = curves.SelectMany(curve => Points(curve.Series)).Where(Shown).ToList();
        var legend = Legend(curves.Count > 1 ? curves : []);
        var canvas = new Canvas(
            Axis.Around([.. points.Select(point => point.X)], figure.LogX, figure.LogX ? 0.06 : 0.02),
            Axis.Around([.. points.Select(point => point.Y)], figure.LogY, 0.06),
            Left,
            legend.Count == 0 ? 12 : legend[^1].Y + 14,
            Right - Left,
            220);
        canvas.Axes(figure.XLabel, figure.YLabel, grid: true);
        foreach (var (series, style) in curves)
        {
            Trace(canvas, style,
                [.. Points(series).Select(point => Shown(point) ? canvas.Place(point.X, point.Y) : ((double, double)?)null)]);
        }

        foreach (var (x, y, text, style) in legend)
        {
            canvas.Path($"line {style}", $"M{Canvas.Number(x)} {Canvas.Number(y - 4)}h16");
            canvas.Text(x + 21, y, text);
        }

        int hidden = figure.Series.SelectMany(Points).Count(point => !Shown(point));
        string why = figure.LogX || figure.LogY ? "not positive or not finite" : "not finite";
        return canvas.Finish(
            name, hidden == 0 ? figure.Title : $"{figure.Title} ({Wording.Count(hidden, "point", "points")} left out: {why})");
    }

    private static IEnumerable<(double X, double Y)> Points(Series series) => series.X.Zip(series.Y);

    /// <summary>Joins the points, and marks them where they are few or stand alone.</summary>
    private static void Trace(Canvas canvas, string style, List<(double X, double Y)?> points)
    {
        var (line, markers) = (new StringBuilder(), new StringBuilder());
        (double X, double Y)? pen = null;
        for (int i = 0; i < points.Count; i++)
        {
            if (points[i] is not { } exact)
            {
                pen = null;
                continue;
            }

            var (x, y) = (Math.Round(exact.X, 1), Math.Round(exact.Y, 1));
            bool last = i + 1 == points.Count || points[i + 1] is null;
            if (style != "guide" && (points.Count <= MostMarkers || (pen is null && last)))
            {
                markers.Append(CultureInfo.InvariantCulture, $"M{x} {y}h0");
            }

            // Short relative steps, and none within a level stretch, keep a long history to a few kilobytes.
            if (pen is not { } from)
            {
                line.Append(CultureInfo.InvariantCulture, $"M{x} {y}");
            }
            else if (!last && y == from.Y && Math.Round(points[i + 1]!.Value.Y, 1) == y
                && Between(from.X, x, points[i + 1]!.Value.X))
            {
                continue;
            }
            else
            {
                line.Append(CultureInfo.InvariantCulture, $"l{x - from.X:#.#;-#.#;0} {y - from.Y:#.#;-#.#;0}");
            }

            pen = (x, y);
        }

        canvas.Path($"line {style}", line.ToString());
        if (markers.Length > 0)
        {
            canvas.Path($"dots {style}", markers.ToString());
        }
    }

    private static bool Between(double before, double value, double after) => (value - before) * (after - value) >= 0;

    private static List<(double X, double Y, string Text, string Style)> Legend(List<(Series Series, string Style)> curves)
    {
        const double LetterWidth = 7.6;
        List<(double X, double Y, string Text, string Style)> entries = [];
        var (x, y) = (Left, 16.0);
        foreach (var (series, style) in curves)
        {
            string text = Wording.Shorten(series.Name, 42);
            double length = 21 + (LetterWidth * text.Length);
            (x, y) = x > Left && x + length > Canvas.Width ? (Left, y + 17) : (x, y);
            entries.Add((x, y, text, style));
            x += length + 12;
        }

        return entries;
    }
}
