namespace Fps.Tests.Language;

public class PreviewTests
{
    [TestCase("2t sin t", "2*t*sin(t)")]
    [TestCase("s = fourier |t| on [-π, π]  # a comment", "s = fourier abs(t) on [-pi, pi]")]
    [TestCase("plot fourier 2t on [0, 2π] terms 1, 3", "plot fourier 2*t on [0, 2*pi] terms 1, 3")]
    [TestCase("solve a_{n+1} = 2a_n, a_0 = 1", "solve a(n + 1) = 2*a(n), a(0) = 1")]
    [TestCase("series y'' = 2y, y(0) = 1, y'(0) = 0", "series y'' = 2*y, y(0) = 1, y'(0) = 0")]
    [TestCase("f = 2x\n\nsinn(x)\nseries e^f", "series exp(2*x)")]
    public void TheLastLineIsShownAsItIsRead(string script, string reading) =>
        Assert.That(new Session().Preview(script).ToString(), Is.EqualTo(reading));

    [TestCase("s = series exp(x)\nsteps s", "steps s")]
    [TestCase("s = series exp(x)\nu = s\nterms u 3", "terms u 3")]
    [TestCase("f = x\nf = series exp(x) order 3\n2f", "2*f")]
    public void ANameThatIsNotYetComputedIsNoError(string script, string reading) =>
        Assert.That(new Session().Preview(script).ToString(), Is.EqualTo(reading));

    [Test]
    public void AnErrorHasItsPlaceInTheLastLine()
    {
        var result = new Session().Preview("f = x\nseries sinn(f)");
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Statement.Substring(result.Position!.Value, result.Length), Is.EqualTo("sinn"));
    }

    [Test]
    public void VariablesAreUsedButNotChanged()
    {
        var session = new Session();
        session.Run("s = series exp(x)");
        Assert.That(session.Preview("g = 3\ncheck s = g/n!").ToString(), Is.EqualTo("check s = 3/factorial(n)"));
        session.Preview("s = 1");
        Assert.That(session.Variables.Keys, Is.EqualTo(["s"]));
        Assert.That(session.Variables["s"], Is.InstanceOf<Series>());
    }

    [Test]
    public void NoSeriesIsComputed()
    {
        // Only the computation finds that this function has no Fourier series.
        const string Statement = "fourier 1/t on [-1, 1]";
        Assert.That(new Session().Run(Statement).Status, Is.Not.EqualTo(StatementStatus.Ok));
        Assert.That(new Session().Preview(Statement).ToString(), Is.EqualTo(Statement));
    }

    [Test]
    public void NoStartOfAnExampleIsAFault()
    {
        var session = new Session();
        foreach (var example in session.Verbs.Select(verb => verb.Example!))
        {
            var starts = Enumerable
                .Range(0, example.Length)
                .Select(length => session.Preview(example[..length]).Status);
            Assert.That(starts, Has.None.EqualTo(StatementStatus.NoResult), example);
            Assert.That(session.Preview(example).Status, Is.EqualTo(StatementStatus.Ok), example);
        }
    }

    [Test]
    public void AScopeReportsEachStage()
    {
        var stages = new List<string?>();
        using var scope = new ComputationScope();
        scope.StageChanged += (_, _) => stages.Add(scope.Stage);
        new Session().Run("solve a(n + 1) = 2 a(n), a(0) = 1");
        Assert.That(stages, Does.Contain("solving the recurrence"));
        Assert.That(stages[^1], Is.Null);
    }
}
