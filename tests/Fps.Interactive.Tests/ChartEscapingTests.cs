using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using XPlot.Plotly;

namespace Fps.Interactive.Tests;

/// <summary>Names, labels and titles reach the picture and Plotly as text, and never the page or its script.</summary>
[TestFixture("</script><script>alert(1)</script>")]
[TestFixture("\"' onload='alert(1)")]
[TestFixture("<!--<b>&amp;&#39;]]>")]
[TestFixture("one\ntwo\\n\\")]
[TestFixture("];\n var layout = {}; var data = [];")]
[TestFixture("${x}`\u2028\U0001D465")]
[TestFixture("2026-01-02T03:04:05Z")]
public class ChartEscapingTests(string text)
{
    [Test]
    public void TheTextOfAPlotStaysText()
    {
        var (picture, figure) = Read(ChartHtml.Of(Labelled().ToChart()));
        var layout = figure["layout"]!;
        JsonNode?[] labels =
        [
            figure["data"]![0]!["name"],
            layout["xaxis"]!["title"]!["text"],
            layout["yaxis"]!["title"]!["text"],
            layout["sliders"]![0]!["steps"]![0]!["label"],
            layout["sliders"]![0]!["steps"]![0]!["args"]![0]!["name"],
        ];

        // Plotly reads tags and entities in its labels.
        Assert.That(labels.Select(label => (string?)label), Has.None.Contain("<"));
        Assert.That(labels.Select(label => WebUtility.HtmlDecode((string?)label)), Is.All.EqualTo(text));
        Assert.That(XElement.Parse((string)layout["annotations"]![0]!["text"]!).Value, Is.EqualTo(text));
        Assert.That(
            picture.Descendants().Count(node => node.Name.LocalName == "text" && node.Value == text),
            Is.EqualTo(4)
        );
    }

    [Test]
    public void WhatTheUserSetsOnTheChartArrivesUnchanged()
    {
        var chart = Labelled().ToChart();
        chart.WithLayout(new Layout.Layout { xaxis = new Xaxis { title = text } });
        chart.WithTitle(text);
        chart.WithLabels([text]);
        var (_, figure) = Read(ChartHtml.Of(chart));
        JsonNode?[] labels =
        [
            figure["layout"]!["title"]!["text"],
            figure["layout"]!["xaxis"]!["title"]!["text"],
            figure["data"]![0]!["name"],
        ];
        Assert.That(labels.Select(label => (string?)label), Is.All.EqualTo(text));
    }

    private static (XElement Picture, JsonNode Figure) Read(string html)
    {
        var scriptStart = html.IndexOf("<script>", StringComparison.Ordinal);
        var plain = ChartHtml.Of(Chart.Plot(new Bar()));
        Assert.That(plain, Does.EndWith(html[scriptStart..]), "The script is the same for every chart.");

        var frame = XElement.Parse(html[..scriptStart].Replace("></div>", "/></div>", StringComparison.Ordinal));
        var image = frame.Elements().Single();
        Assert.That(
            frame.Attributes().Concat(image.Attributes()).Select(attribute => attribute.Name.LocalName),
            Is.EqualTo(["class", "data-plotly", "data-integrity", "data-figure", "style", "alt", "src"])
        );
        var svg = Encoding.UTF8.GetString(Convert.FromBase64String(image.Attribute("src")!.Value.Split(',')[1]));
        return (XElement.Parse(svg), JsonNode.Parse(frame.Attribute("data-figure")!.Value)!);
    }

    private Plot Labelled()
    {
        PlotCurve Line(double slope) => new(text, CurveStyle.Line, [0, 1], [0, slope]);
        var curve = new PlotCurve(text, CurveStyle.Line, [0, 1], [0, 1]) { Alternatives = [Line(1), Line(2)] };
        return new Plot([new PlotPanel(text, text, text, isLogarithmic: false, [curve])]);
    }
}
