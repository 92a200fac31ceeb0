using System.Xml.Linq;
using Fps.Presentation;

namespace Fps.Tests.Presentation.Plots;

public class PlotTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [TestCase(-Math.PI, Math.PI, "−π −π/2 0 π/2 π")]
    [TestCase(0, 2 * Math.PI / 5, "0 π/10 π/5 3π/10 2π/5")]
    [TestCase(-1, 1, "−1 −0.5 0 0.5 1")]
    [TestCase(0, 0.3, "0 0.05 0.1 0.15 0.2 0.25 0.3")]
    [TestCase(0, 20, "0 5 10 15 20")]
    public void TicksAreRoundNumbersOrFractionsOfPi(double low, double high, string labels)
    {
        var axis = Axis.Horizontal(Panel([low, low + (high - low) / 4, high], [0, 0, 0]), tickCount: 6);
        Assert.That(string.Join(' ', axis.Ticks.Select(tick => tick.Label)), Is.EqualTo(labels));
    }

    [Test]
    public void ALogarithmicAxisIsMarkedInPowersOfTenAndSkipsZeros() =>
        Assert.That(
            Axis.Vertical(Panel([0, 1, 2], [0.5, 0, 0.002], isLogarithmic: true), tickCount: 6)
                .Ticks.Select(tick => tick.Label),
            Is.EqualTo(new[] { "10⁻³", "10⁻²", "10⁻¹", "1" })
        );

    [Test]
    public void ARunawayCurveDoesNotFlattenTheEmphasizedOne()
    {
        PlotCurve[] curves =
        [
            new("f", CurveStyle.EmphasizedLine, [0, 1], [0, 1]),
            new("sum", CurveStyle.Line, [0, 1], [0, 1e9]),
        ];
        Assert.That(Axis.Vertical(new PlotPanel("", "", "", false, curves), tickCount: 6).High, Is.InRange(1, 2));
    }

    [TestCase("plot (wave min(x, 1 - x) on [0, 1])")]
    [TestCase("plot (heat 10 + x on [0, 1])")]
    [TestCase("plot (sine 10 + x on [0, 1])")]
    public void ACurveThatOnlyLeavesTheEmphasizedOneIsShownWhole(string statement)
    {
        var panel = ((Plot)new Session().Run(statement).Value!).Panels[0];
        var axis = Axis.Vertical(panel, tickCount: 6);
        Assert.That(
            panel.Curves.SelectMany(curve => curve.Y).Where(double.IsFinite),
            Is.All.InRange(axis.Low, axis.High)
        );
    }

    [Test]
    public void NaNBreaksALine()
    {
        var svg = XElement.Parse(new Plot([Panel([0, 1, 2, 3, 4], [0, 1, double.NaN, 1, 0])]).ToSvg());
        var path = (string)svg.Element(Svg + "svg")!.Element(Svg + "path")!.Attribute("d")!;
        Assert.That(string.Concat(path.Where(char.IsUpper)), Is.EqualTo("MLML"));
    }

    [Test]
    [SetCulture("de-DE")]
    public void DrawsAnyValuesAndKeepsTextAsText(
        [Values(0, 1e-320, 1e20, -1e308, double.NaN, double.PositiveInfinity)] double value,
        [Values] bool isLogarithmic
    )
    {
        var plot = new Plot([
            Panel([], []),
            Panel([value], [value], isLogarithmic),
            Panel([0.3, value], [0.7, value], isLogarithmic),
        ]);
        var svg = XElement.Parse(plot.ToSvg());
        Assert.That(
            svg.Descendants().Attributes().Select(attribute => attribute.Value),
            Has.None.Match("NaN|Infinity|∞|,")
        );
        Assert.That(svg.Descendants(Svg + "text").Select(text => text.Value), Has.Member("<b> & c"));
    }

    private static PlotPanel Panel(double[] x, double[] y, bool isLogarithmic = false) =>
        new("<b> & c", "x", "y", isLogarithmic, [new PlotCurve("<f>", CurveStyle.Line, x, y)]);
}
