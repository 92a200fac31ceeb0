using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Fps.Tests;
using XPlot.Plotly;

namespace Fps.Interactive.Tests;

public partial class ChartTests
{
    [Test]
    public void APlotIsAPictureUnderAChartOfTheSameCurves()
    {
        var plot = SampleVerbs.Figure();
        var html = ChartHtml.Of(plot.ToChart());
        var traces = FigureOf(html).GetProperty("data").EnumerateArray().ToList();
        Assert.That(html, Does.Contain(Convert.ToBase64String(Encoding.UTF8.GetBytes(plot.ToSvg()))));
        Assert.That(traces.Select(trace => trace.GetProperty("yaxis").GetString()), Is.EqualTo(["y", "y", "y2", "y3"]));
        Assert.That(traces[1].GetProperty("y")[3].GetDouble(), Is.EqualTo(Math.Cos(1)).Within(1e-8));
        Assert.That(traces[2].GetProperty("y")[0].ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(html, Is.EqualTo(ChartHtml.Of(plot.ToChart())));
    }

    [Test]
    public void RestylingKeepsThePanelsAndTextStaysText()
    {
        const string Title = "</script><b>'&amp;";
        var chart = SampleVerbs.Figure().ToChart();
        chart.WithLayout(new Layout.Layout { xaxis = new Xaxis { title = "time" } });
        chart.WithTitle(Title);
        var html = ChartHtml.Of(chart);
        var layout = FigureOf(html).GetProperty("layout");
        Assert.That(layout.GetProperty("title").GetProperty("text").GetString(), Is.EqualTo(Title));
        Assert.That(
            layout.GetProperty("xaxis").GetProperty("title").GetProperty("text").GetString(),
            Is.EqualTo("time")
        );
        Assert.That(layout.GetProperty("yaxis3").GetProperty("type").GetString(), Is.EqualTo("log"));
        Assert.That(html.Split("</script>"), Has.Length.EqualTo(2));
    }

    [Test]
    public void TheSliderMovesTheLastPartialSum()
    {
        var plot = Series.Fourier("t", "-pi", "pi").Plot(1, 5);
        var slider = FigureOf(ChartHtml.Of(plot.ToChart())).GetProperty("layout").GetProperty("sliders")[0];
        var steps = slider.GetProperty("steps");
        Assert.That(
            steps[slider.GetProperty("active").GetInt32()].GetProperty("label").GetString(),
            Is.EqualTo("N = 5")
        );
        Assert.That(steps[2].GetProperty("args")[1][0].GetInt32(), Is.EqualTo(2));
        Assert.That(
            steps[2].GetProperty("args")[0].GetProperty("y")[0].EnumerateArray().Select(y => y.GetDouble()),
            Is.EqualTo(plot.Panels[0].Curves[0].X.Select(t => (2 * Math.Sin(t)) - Math.Sin(2 * t))).Within(1e-3)
        );
    }

    [Test]
    public void AnAxisBetweenMultiplesOfPiIsMarkedInThemUnlessTheUserChoosesTicks()
    {
        var chart = Series.Fourier("t", "-pi", "pi").Plot(1).ToChart();
        var layout = FigureOf(ChartHtml.Of(chart)).GetProperty("layout");
        var labels = layout.GetProperty("xaxis").GetProperty("ticktext").Deserialize<List<string>>()!;
        var places = layout.GetProperty("xaxis").GetProperty("tickvals").Deserialize<List<double>>()!;
        Assert.That(places[labels.IndexOf("−π/2")], Is.EqualTo(-Math.PI / 2).Within(1e-12));
        Assert.That(layout.GetProperty("xaxis2").TryGetProperty("tickvals", out _), Is.False);

        chart.WithLayout(new Layout.Layout { xaxis = new Xaxis { dtick = 1 } });
        var restyled = FigureOf(ChartHtml.Of(chart)).GetProperty("layout").GetProperty("xaxis");
        Assert.That(restyled.TryGetProperty("tickvals", out _), Is.False);
    }

    [Test]
    public void AnyOtherChartShowsToo() =>
        Assert.That(
            FigureOf(ChartHtml.Of(Chart.Plot(new Bar { y = new[] { 3, 4 } })))
                .GetProperty("data")[0]
                .GetProperty("y")[1]
                .GetInt32(),
            Is.EqualTo(4)
        );

    private static JsonElement FigureOf(string html) =>
        JsonElement.Parse(WebUtility.HtmlDecode(Figure().Match(html).Groups[1].Value));

    [GeneratedRegex("data-figure=\"([^\"]*)\"")]
    private static partial Regex Figure();
}
