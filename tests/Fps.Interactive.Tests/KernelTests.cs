using Fps.Tests;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Fps.Interactive.Tests;

/// <summary>The tests share one kernel, because it takes seconds to start; each uses names of its own.</summary>
public sealed class KernelTests : IDisposable
{
    private readonly CompositeKernel kernel = [new CSharpKernel().UseValueSharing()];

    [OneTimeSetUp]
    public async Task Start()
    {
        kernel.DefaultKernelName = "csharp";
        FpsExtension.Load(kernel, SampleVerbs.NewSession());
        FpsExtension.Load(kernel);
        await Shown($"#r \"{typeof(Expr).Assembly.Location}\"\nusing Fps;");
    }

    public void Dispose() => kernel.Dispose();

    [Test]
    public async Task ACellShowsEachValueInThreeForms()
    {
        var shown = (await Submit("#!fps\n# a comment\ntwice 1/3\n#results\n\ntwice x # another"))
            .OfType<DisplayEvent>()
            .ToList();
        Assert.That(shown, Has.Count.EqualTo(2));
        var forms = shown[0].FormattedValues.ToDictionary(form => form.MimeType, form => form.Value);
        Assert.That(forms["text/html"], Does.Contain("<mfrac>"));
        Assert.That(forms["text/latex"], Is.EqualTo(@"$$\frac{2}{3}$$"));
        Assert.That(forms["text/plain"], Is.EqualTo("2/3"));
    }

    [TestCase("#!fps\ntwice E x")]
    [TestCase("Series.Power(\"E x\")")]
    [TestCase("Series.Power(\"E x\").Plot(1)")]
    public async Task ACellShowsWarnings(string code)
    {
        var last = (await Submit(code)).OfType<DisplayEvent>().Last();
        var texts = last.FormattedValues.Where(form => form.MimeType.StartsWith("text/", StringComparison.Ordinal));
        Assert.That(texts.Select(form => form.Value), Is.Not.Empty.And.All.Contains("is read as the constant"));
    }

    [TestCase("#!fps\ndrawn = draw")]
    [TestCase("Fps.Interactive.Charts.ToChart(Series.Fourier(\"t\", 0, 1).Plot(1))")]
    public async Task APlotComesWithAnImage(string code)
    {
        await Shown(
            $"#r \"{typeof(Charts).Assembly.Location}\"\n#r \"{typeof(XPlot.Plotly.Chart).Assembly.Location}\""
        );
        var forms = await Forms(code);
        Assert.That(forms.Keys, Is.EquivalentTo(["text/html", "image/png", "text/plain"]));
        Assert.That(Convert.FromBase64String(forms["image/png"])[1..4], Is.EqualTo("PNG"u8.ToArray()));
    }

    [Test]
    public async Task ATupleOfResultsIsTypeset()
    {
        var forms = await Forms("""(Expr.Parse("1/2"), (-3, Expr.Parse("x^2")))""");
        Assert.That(forms["text/plain"], Is.EqualTo("(1/2, (-3, x^2))"));
        Assert.That(forms["text/html"], Does.Contain("<mfrac>").And.Not.Contain("Item1"));
        Assert.That(forms["text/latex"], Does.Contain(@"\frac{1}{2}").And.Contain("x^{2}"));
    }

    [Test]
    public async Task ATupleOfLongerResultsShowsEachInTurn()
    {
        await Shown("""var first = Series.Fourier("t", 0, 1); var second = Series.Fourier("t^2", 0, 1);""");
        var (first, second) = ((await Shown("first")).Single(), (await Shown("second")).Single());
        Assert.That(await Shown("(first, second)"), Is.EqualTo([$"{first}\n{second}"]));
    }

    [Test]
    public async Task AnyOtherTupleIsLeftToTheHost() =>
        Assert.That((await Forms("(1, \"a\")"))["text/html"], Does.Contain("Item1"));

    [Test]
    public async Task NamesAreSharedBothWays()
    {
        await Shown("var text = \"2 + 3\"; var number = 0.5; Expr formula = 4; var x = new object();");
        Assert.That(await Shown("#!fps\ntotal = text*number*formula\nbase = x"), Is.EqualTo(["10", "x"]));
        Assert.That(await Shown("total = total.Pow(2); total"), Is.EqualTo(["100"]));
        Assert.That(await Shown("#!fps\ntotal + 1\nbase"), Is.EqualTo(["101", "x"]));
    }

    [TestCase("class")]
    [TestCase("await")]
    [TestCase("record")]
    public async Task AWordOfCSharpCanBeAName(string name) =>
        Assert.That(await Shown($"#!fps\n{name} = 2\n{name} + 1"), Is.EqualTo(["2", "3"]));

    [Test]
    public async Task OtherKernelsCanSendAndRequestValues()
    {
        await kernel.SendAsync(new SendValue("sent", 20, null, "fps"));
        await Shown("#!fps\nanswer = sent + 1");
        var events = (await kernel.SendAsync(new RequestValue("answer", targetKernelName: "fps"))).Events;
        var listed = (await kernel.SendAsync(new RequestValueInfos("fps")))
            .Events.OfType<ValueInfosProduced>()
            .Single();
        Assert.That(events.OfType<ValueProduced>().Single().Value, Is.EqualTo((Expr)21));
        Assert.That(listed.ValueInfos.Select(value => value.Name), Does.Contain("answer"));
    }

    [Test]
    public async Task EachVerbIsAMagic()
    {
        Assert.That(
            await Shown("#!twice \"-1 + 4\" --name six\n#!times \"six\" --arguments \"7\"\nsix + 1"),
            Is.EqualTo(["6", "42", "7"])
        );
        Assert.That(await Shown("#!fps\nfive = 5\n#!twice \"five\"\nfive + 1"), Is.EqualTo(["5", "10", "6"]));
    }

    [TestCase("#!twice x^2 + 1", "Put the input in quotes")]
    [TestCase("#!fps sin(x)", "lines below")]
    [TestCase("#!twice \"sinn(x)\"", "twice sinn(x)\n        ^^^^")]
    [TestCase("Expr.Parse(\"1 + sinn(x)\")", "1 + sinn(x)\n      ^^^^")]
    [TestCase("#!timeout soon", "number of seconds")]
    public async Task AMistakeGetsAMessageAndNoStackTrace(string code, string expected)
    {
        var failure = (await Submit(code)).OfType<CommandFailed>().Single();
        Assert.That(failure.Exception, Is.Null);
        Assert.That(failure.Message, Does.Contain(expected));
    }

    [Test]
    public async Task AFailureEndsTheCellAndKeepsTheVariables()
    {
        Assert.That((await Submit("#!fps\nkept = 1\nkept = (\nkept = 3")).OfType<CommandFailed>(), Is.Not.Empty);
        Assert.That(await Shown("kept"), Is.EqualTo(["1"]));
    }

    [Test]
    public async Task OtherFailuresOfCSharpAreLeftAlone()
    {
        await Submit("Expr.Parse(\"(\")");
        Assert.That((await Submit("undeclared")).OfType<CommandFailed>().Single().Message, Does.Contain("CS0103"));
        Assert.That(
            (await Submit("int.Parse(\"\")")).OfType<CommandFailed>().Single().Exception,
            Is.TypeOf<FormatException>()
        );
        Assert.That(await Shown("try { Expr.Parse(\"(\"); } catch (FpsException) { }\n(Expr)1"), Is.EqualTo(["1"]));
    }

    [Test]
    public async Task ListsShowAsMathematics()
    {
        Assert.That(await Shown("new Expr[] { 1, \"x\" }"), Is.EqualTo(["1\nx"]));
        Assert.That(
            (await Shown("System.Linq.Enumerable.Select(System.Linq.Enumerable.Range(0, 1000000), k => (Expr)k)"))[0],
            Does.EndWith("\n…")
        );
    }

    [TestCase("#!timeout 0.05\n#!fps\nspin")]
    [TestCase("#!fps\n#!timeout 0.05\nspin")]
    [TestCase("#!timeout 0.05\nvar (k, T) = Ore.Shift(); (T * T + k * T + k * k * k).Pow(500)")]
    public async Task ACellSetsItsOwnBudget(string code) =>
        Assert.That((await Submit(code)).OfType<CommandFailed>().Single().Message, Does.Contain("budget of 0.05 s"));

    [Test]
    public async Task TheBudgetEndsWithItsCell()
    {
        await Submit("#!timeout 0.001");
        Assert.That(await Shown("Series.Fourier(\"t^9\", 0, 1)[0]"), Is.EqualTo(["1/10"]));
    }

    [Test]
    public async Task LongWorkShowsItsStageAndThenClearsIt()
    {
        var lines = (await Submit("#!timeout 3\n#!fps\nspin")).OfType<DisplayEvent>().ToList();
        Assert.That(lines.Select(line => line.ValueId).Distinct().ToList(), Has.Count.EqualTo(1));
        Assert.That((string?)lines[0].Value, Does.StartWith("Fps is reading the input… "));
        Assert.That((string?)lines[^1].Value, Is.Empty);
    }

    [Test]
    public async Task AnEditorGetsCompletionsHelpAndMarks()
    {
        await Shown("Expr twiddle = 17;");
        var offered = (await kernel.SendAsync(new RequestCompletions("#!fps\n\ny = twi", new(2, 7))))
            .Events.OfType<CompletionsProduced>()
            .Single();
        Assert.That(offered.Completions.Select(item => item.InsertText), Is.EqualTo(["twiddle", "twice"]));
        Assert.That(offered.LinePositionSpan, Is.EqualTo(new LinePositionSpan(new(2, 4), new(2, 7))));

        var hover = (await kernel.SendAsync(new RequestHoverText("#!fps\ntwice twiddle", new(1, 8))))
            .Events.OfType<HoverTextProduced>()
            .Single();
        Assert.That(hover.Content.Single().Value, Does.Contain("twiddle: Expr\n17"));

        var mark = (await Submit("#!fps\n1\ntwice sinn(x)"))
            .OfType<DiagnosticsProduced>()
            .SelectMany(found => found.Diagnostics)
            .Single();
        Assert.That(mark.LinePositionSpan, Is.EqualTo(new LinePositionSpan(new(2, 6), new(2, 10))));
    }

    private async Task<IReadOnlyList<KernelEvent>> Submit(string code) =>
        (await kernel.SendAsync(new SubmitCode(code))).Events;

    private async Task<Dictionary<string, string>> Forms(string code) =>
        (await Submit(code))
            .OfType<DisplayEvent>()
            .Last()
            .FormattedValues.ToDictionary(form => form.MimeType, form => form.Value);

    private async Task<List<string>> Shown(string code)
    {
        var events = await Submit(code);
        Assert.That(events.OfType<CommandFailed>().Select(failure => failure.Message), Is.Empty);
        return
        [
            .. events
                .OfType<DisplayEvent>()
                .SelectMany(shown => shown.FormattedValues)
                .Where(form => form.MimeType == "text/plain")
                .Select(form => form.Value),
        ];
    }
}
