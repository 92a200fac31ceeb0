using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Tests.Expansions;

/// <summary>What the pipeline relies on, in every basis.</summary>
[TestFixtureSource(typeof(SampleSeries), nameof(SampleSeries.Statements))]
public class BasisLawTests(string statement)
{
    private readonly Series series = SampleSeries.Expand(statement);

    private IEnumerable<int> FirstIndices => Enumerable.Range(series.Main.Basis.Start ?? -3, 7);

    [Test]
    public void TheExactValuesLieInTheirEnclosures()
    {
        var (basis, formula) = (series.Main.Basis, series.Main.FindFormula()!);
        var balls = basis.Reference.Enclose([.. FirstIndices], basis.Reference.FirstBits);
        foreach (var (n, ball) in FirstIndices.Zip(balls))
        {
            Assert.That(ball.Error.ToDouble(), Is.LessThan(1e-6), $"the radius at {n}");
            Assert.That(formula[n].Evaluate(128).Overlaps(ball), $"the value at {n}");
        }
    }

    [Test]
    public void TheExactValuesSatisfyTheRecurrence()
    {
        var (recurrence, formula) = (series.Main.FindLinearRecurrence()!.Value, series.Main.FindFormula()!);
        foreach (var n in Enumerable.Range(recurrence.HoldsFrom ?? -4, 8))
        {
            var left = recurrence.Coefficients.Select(
                (p, k) => p.Evaluate(n).Evaluate(256) * formula[n + k].Evaluate(256)
            );
            var residual = left.Aggregate((a, b) => a + b) - recurrence.RightSide[n].Evaluate(256);
            Assert.That(BallEvaluator.IsNegligible(residual, 100), $"the row {n}");
        }
    }

    [Test]
    public void SolvingTheRecurrenceGivesTheCoefficientsBack()
    {
        var solution = series.Recurrence!.Solve();
        foreach (var n in FirstIndices)
        {
            var solved = BallEvaluator.AtIndex(solution.Formula!, (SymbolExpr)solution.Index, n, bits: 80);
            Assert.That(solved.Overlaps(BallEvaluator.ToAccuracy(series[n], 80)), $"the term {n}");
        }
    }

    [Test]
    public void TheStepsSpeakOfASolvedRecurrenceOnlyIfOneWasSolved()
    {
        var steps = series.Steps.Holonomic;
        var wasSolved = steps.History.Any(step => step.Rule == RecurrenceSteps.Solving);
        Assert.That(steps.ToString().Contains("solution", StringComparison.Ordinal), Is.EqualTo(wasSolved));
        Assert.That(steps.ToString(), Does.Contain("Check:").And.Not.Contain(SpecialTerm.Index.Name));
    }

    [Test]
    public void TheSeriesHasBeenCompared() => Assert.That(series.Evidence, Is.GreaterThanOrEqualTo(Evidence.Checked));
}
