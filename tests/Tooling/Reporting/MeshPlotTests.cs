using System.Xml.Linq;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class MeshPlotTests
{
    [Test]
    public void EveryCellThatCanBeShownIsOutlined()
    {
        Picture picture = CheckPlots.Of(new MeshFigure("a <mesh>", [0, 1, double.NaN, 5], [0, 1, 0], [1, 1, 1, 1]));

        XElement.Parse(picture.Svg).Elements().Single(element => element.Attribute("class")?.Value == "mesh c0")
            .Attribute("d")!.Value.ShouldBe("M72 342H237V177H72zM237 177H402V12H237z");
    }
}
