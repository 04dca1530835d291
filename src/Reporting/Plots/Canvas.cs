using System.Globalization;
using System.Text;

namespace Harness.Reporting;

/// <summary>
/// An SVG drawing with a pair of axes. Its colours come from classes in <c>plot.css</c>, so it follows the theme.
/// </summary>
internal sealed class Canvas(Axis x, Axis y, double left, double top, double width, double height)
{
    public const int Width = 440;

    private readonly StringBuilder svg = new();

    public static string Number(double position) => position.ToString("0.#", CultureInfo.InvariantCulture);

    public (double X, double Y) Place(double atX, double atY) => (left + (width * x.Fraction(atX)), Row(y.Fraction(atY)));

    public void Path(string classes, string data) => Add($"<path class=\"{classes}\" d=\"{data}\"/>");

    public void Text(double atX, double atY, string text, string anchor = "start")
    {
        string aligned = anchor == "start" ? "" : $" class=\"{anchor}\"";
        Add($"<text x=\"{Number(atX)}\" y=\"{Number(atY)}\"{aligned}>{Escape.Xml(text)}</text>");
    }

    public void Image(byte[] png, double atX, double across) => Add(
        $"<image x=\"{Number(atX)}\" y=\"{Number(top)}\" width=\"{Number(across)}\" height=\"{Number(height)}\" "
        + $"preserveAspectRatio=\"none\" href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>");

    public void Axes(string xLabel, string yLabel, bool grid)
    {
        var lines = new StringBuilder();
        foreach (var (fraction, text) in Spaced(x.Ticks(), 58 / width))
        {
            double column = left + (width * fraction);
            lines.Append(CultureInfo.InvariantCulture, $"M{column:0.#} {top + height + 4:0.#}v-{(grid ? height + 4 : 4):0.#}");
            Text(column, top + height + 17, text, "middle");
        }

        foreach (var (fraction, text) in Spaced(y.Ticks(), 16 / height))
        {
            lines.Append(CultureInfo.InvariantCulture, $"M{left - 4:0.#} {Row(fraction):0.#}h{(grid ? width + 4 : 4):0.#}");
            Text(left - 7, Row(fraction) + 4, text, "end");
        }

        Path("grid", lines.ToString());
        Path("frame", $"M{Number(left)} {Number(top)}v{Number(height)}h{Number(width)}");
        Text(left + (width / 2), top + height + 35, x.Label(Wording.Shorten(xLabel, 40)), "middle");
        Add($"<text transform=\"translate({Number(left - 57)} {Number(top + (height / 2))})rotate(-90)\" class=\"middle\">"
            + $"{Escape.Xml(y.Label(Wording.Shorten(yLabel, y.Offset == 0 ? 34 : 16)))}</text>");
    }

    public Picture Finish(string name, string caption)
    {
        string bottom = Number(top + height + 44);
        return new(
            name,
            caption,
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" role=\"img\" width=\"{Width}\" height=\"{bottom}\" "
            + $"viewBox=\"0 0 {Width} {bottom}\"><title>{Escape.Xml(caption)}</title>{svg}</svg>");
    }

    /// <summary>Drops ticks whose labels would touch.</summary>
    private static IEnumerable<(double Fraction, string Text)> Spaced(
        IEnumerable<(double Fraction, string Text)> ticks, double gap)
    {
        double last = double.NegativeInfinity;
        foreach (var tick in ticks)
        {
            if (tick.Fraction - last >= gap * Math.Min(1, (tick.Text.Length + 2) / 7.0))
            {
                last = tick.Fraction;
                yield return tick;
            }
        }
    }

    private double Row(double fraction) => top + (height * (1 - fraction));

    private void Add(string element) => svg.Append(element);
}
