using System.Text.Json.Nodes;
using Fps.Expressions;
using static Fps.Tests.Applications.Samples;

namespace Fps.Tests.Applications;

public class FourierSolutionTests
{
    // Example 5.6, with the misplaced bracket of the thesis put right. It is solved by (A + B cos 2t + C sin 2t)/(cos 4t − 7).
    private const string ThirdOrder = "(-44 cos(4t) - 28) y' - 12 sin(4t) y'' + (cos(4t) - 7) y''' + 48 sin(4t) y = 0";

    [TestCase(ThirdOrder, "pi", 3, TestName = "ThesisExample5_6")]
    [TestCase("(2 + cos t) y' - sin(t) y = cos t", "2pi", 1)]
    [TestCase("(2 + cos t) y' = -sin t", "2pi", 1)]
    [TestCase("y'' + y' + 3y = 1/(3 + sin t)", "2pi", 0)]
    [TestCase("y'' + 4y = cos(t)^3", "2pi", 2)]
    [TestCase("y' = i exp(-i t) y", "2pi", 1)]
    public void SolutionsSatisfyTheirEquation(string equation, string to, int constants)
    {
        var result = FourierSolution.Of(equation, 0, to);
        Assert.That((result.Constants.Count, result.IsComplete), Is.EqualTo((constants, true)));

        var y = result
            .Constants.Index()
            .Aggregate(result.Solution!.CutAt(30), (sum, constant) =>
                sum.With(constant.Item.ToString(), constant.Index + 2)
            );
        Expr Put(Expr node) => node is DerivativeExpr unknown ? y.Derived("t", unknown.Order) : node.Map(Put);
        var sides = Put(
                Parser.Parse(
                    equation,
                    ..,
                    new()
                    {
                        Functions = new HashSet<string> { "y" },
                        ImpliedArgument = "t",
                    }
                )
            )
            .With("t", "0.7")
            .Children;
        AssertClose(sides[0] + 1, sides[1] + 1);
        Assert.That(Value(y.With("t", "0.7")).Magnitude, Is.GreaterThan(0.01));
    }

    [Test]
    public void SolvesTheEquationOfOrder99OfTheThesis()
    {
        var result = FourierSolution.Of("exp(i t) f(t) + f^(99)(t) = 0", 0, "2pi");
        Assert.That(result.Constants, Has.Count.EqualTo(1));
        Expr Term(int n) => result.Coefficient!.With("C1", 1).With("n", n);
        foreach (var n in Enumerable.Range(1, 4))
        {
            // The harmonic n of the equation.
            AssertClose((ConstantExpr.I * n).Pow(99) * Term(n) / Term(n - 1), -1);
        }

        AssertClose(Term(0), 1);
        AssertClose(Term(-1), 0);
    }

    [TestCase("y'' - y = t, y(0) = 0, y(1) = 2", "1", "3 sinh(t)/sinh(1) - t")]
    [TestCase("y'' + y = cos t, y(0) = 0, y'(0) = 0", "2pi", "t sin(t)/2")]
    [TestCase("y'' = 1, y(0) = 0, y(1/2) = 0", "1", "t^2/2 - t/4")]
    [TestCase("y' = y, y(0) + y(1) = 1", "1", "exp(t)/(1 + e)")]
    [TestCase("y'' + y = 0, y(0) = 1, y(1) = cos(1), y'(0) = 0, y'(1) = -sin(1)", "1", "cos t")]
    [TestCase("(2 + cos t) y' = sin(t) y, y(0) = 1", "2pi", "3/(2 + cos t)")]
    [TestCase("y'' + y = 0, y(0) = 2, y'(0) = 0", "2pi", "2 cos t")]
    [TestCase(
        "y' + y = sign(t - pi), y(0) = y(2pi)",
        "2pi",
        "piecewise((2 exp(-t)/(1 + exp(-pi)) - 1, t < pi), (1 - 2 exp(pi - t)/(1 + exp(-pi)), true))"
    )]
    public void BoundaryValuesGiveTheSeriesOfTheKnownSolution(string equation, string to, string solution)
    {
        var (result, expected) = (FourierSolution.Of(equation, 0, to), Series.Fourier(solution, 0, to));
        Assert.That((result.Constants.Count, result.IsComplete), Is.EqualTo((0, true)));
        foreach (var n in Enumerable.Range(-3, 7))
        {
            var value = BallEvaluator.AtIndex(result.Coefficient!, new SymbolExpr("n"), n, 53).ToComplex();
            Assert.That((value - Value(expected[n])).Magnitude, Is.LessThan(1e-12));
        }

        var curve = result.Plot().Panels[0].Curves[0];
        Assert.That(curve.Y[^1], Is.EqualTo(Value(Expr.Parse(solution).With("t", to)).Real).Within(0.02));
    }

    [Test]
    public void StatesWhereAParameterResonates() =>
        Assert.That(
            FourierSolution.Of("y'' + a^2 y = 0", 0, "2pi").Conditions.Select(condition => condition.ToString()),
            Does.Contain("mod(a, 1) != 0")
        );

    [Test]
    public void DampingExcludesResonance() =>
        Assert.That(
            FourierSolution.Of("y'' + c y' + k y = t", 0, "2pi", assuming: "c > 0 and k > 0").Conditions,
            Has.Count.EqualTo(2)
        );

    [Test]
    public void GivesTheRecurrenceWhereThereIsNoClosedForm()
    {
        var json = JsonNode.Parse(new Session().Run("dsolve y' + sin(t) y = 0 on [0, 2pi]").ToJson())!;
        Assert.That(json["coefficient"], Is.Null);

        // The solution exp(cos t) has the coefficients I_n(1).
        var terms = json["recurrence"]!["coefficients"]!
            .AsArray()
            .Select((p, k) => Expr.Parse((string)p!).With("n", 2) * Expr.Call("besseli", 2 + k, 1));
        AssertClose(Expr.Sum(terms) + 1, 1);
    }

    [TestCase("y'' + 9y = abs(t) on [-pi, pi]", StatementStatus.Error, "frequency 3")]
    [TestCase("(2 + cos t) y' - sin(t) y = 1 on [0, 2pi]", StatementStatus.Error, "Resonance")]
    [TestCase("y'' + y = 0, y(0) = 0, y(pi) = 1 on [0, pi]", StatementStatus.Error, "No solution")]
    [TestCase("y' = y, y(0) = 0, y(0) = 1 on [0, 1]", StatementStatus.Error, "contradict")]
    [TestCase("y' = y, y(2) = 1 on [0, 1]", StatementStatus.Error, "interval")]
    [TestCase("y' = z' on [0, 1]", StatementStatus.Error, "second unknown")]
    [TestCase("y' + y on [0, 1]", StatementStatus.Error, "equation is needed")]
    [TestCase("y' y = 1 on [0, 1]", StatementStatus.NoResult, "linear")]
    [TestCase("y' = t y on [0, 1]", StatementStatus.NoResult, "trigonometric polynomial")]
    public void SaysWhyThereIsNoSolution(string problem, StatementStatus status, string words)
    {
        var result = new Session().Run($"dsolve {problem}");
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Message, Does.Contain(words));
    }
}
