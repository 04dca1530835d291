using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Draws a colour map as an embedded PNG, a small fraction of the size of one rectangle per point.</summary>
internal static class FieldPlot
{
    private const int Shades = 128;
    private const double Left = 72;

    // Evenly spaced samples of viridis, by Stéfan van der Walt and Nathaniel Smith.
    private static readonly int[] Viridis =
        PaletteOf([0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725]);

    // Blue to red, from Cynthia Brewer's ColorBrewer.
    private static readonly int[] Diverging = PaletteOf([0x2166AC, 0x67A9CF, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xEF8A62, 0xB2182B]);

    public static Picture Draw(string name, FieldFigure figure)
    {
        static Axis Scale(IEnumerable<double> values) =>
            Axis.Around([.. values.Where(value => Axis.CanShow(value, logarithmic: false))], logarithmic: false, margin: 0);

        var (x, y) = (Scale([figure.Left, figure.Right]), Scale([figure.Bottom, figure.Top]));
        IEnumerable<double> values = figure.Rows.SelectMany(row => row);
        Axis colours = Scale(figure.Signed ? values.Concat(values.Select(value => -value)) : values);
        int[] palette = figure.Signed ? Diverging : Viridis;
        double aspect = Math.Clamp((x.High - x.Low) / (y.High - y.Low), 0.5, 3);
        double width = Math.Min(270, 236 * aspect);
        double height = width / aspect;
        var canvas = new Canvas(x, y, Left, 12, width, height);
        if (figure.Rows.Any(row => row.Length > 0))
        {
            canvas.Image(Png.Encode(Pixels(figure, colours), palette), Left, width);
        }

        canvas.Axes(figure.Axes?.ElementAtOrDefault(0) ?? "x", figure.Axes?.ElementAtOrDefault(1) ?? "y", grid: false);
        canvas.Image(Png.Encode([.. Enumerable.Range(0, Shades).Select(i => new[] { (byte)(Shades - i) })], palette),
            Left + width + 14, 12);
        foreach (var (fraction, text) in colours.Ticks())
        {
            canvas.Text(Left + width + 31, 16 + (height * (1 - fraction)), text);
        }

        return canvas.Finish(
            name, colours.Offset == 0 ? figure.Title : $"{figure.Title} (colours show {colours.Label("value")})");
    }

    /// <summary>Palette indices, top row first. A point that is missing or not finite is transparent.</summary>
    private static byte[][] Pixels(FieldFigure figure, Axis colours)
    {
        // The cap keeps one long row among many short ones from making a vast picture.
        const int MostPixels = 1024;
        static IEnumerable<int> Picks(int count, bool reversed) => Enumerable.Range(0, Math.Min(count, MostPixels))
            .Select(i => (int)((i + 0.5) * count / Math.Min(count, MostPixels))).Select(i => reversed ? count - 1 - i : i);

        byte Shade(double value) =>
            Axis.CanShow(value, logarithmic: false) ? (byte)(1 + Math.Round((Shades - 1) * colours.Fraction(value))) : (byte)0;

        int[] columns = [.. Picks(figure.Rows.Max(row => row.Length), figure.Left > figure.Right)];
        return
        [
            .. Picks(figure.Rows.Count, figure.Bottom <= figure.Top).Select(j => figure.Rows[j])
                .Select(row => Array.ConvertAll(columns, i => i < row.Length ? Shade(row[i]) : (byte)0)),
        ];
    }

    private static int[] PaletteOf(int[] stops) => [0, .. Enumerable.Range(0, Shades).Select(shade => Colour(stops, shade))];

    private static int Colour(int[] stops, int shade)
    {
        double position = shade * (stops.Length - 1.0) / (Shades - 1);
        int below = Math.Min((int)position, stops.Length - 2);
        int Channel(int shift) =>
            (int)Math.Round(
                double.Lerp((stops[below] >> shift) & 255, (stops[below + 1] >> shift) & 255, position - below)) << shift;

        return Channel(16) | Channel(8) | Channel(0);
    }
}
