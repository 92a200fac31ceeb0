using System.Text.Json.Nodes;
using Fps.Applications;
using Fps.Expressions;

namespace Fps.Tests.Applications;

/// <summary>General solutions, compared with the classical functions that solve the same equations.</summary>
public class GeneralSeriesTests
{
    private const string Bessel0 = "x y'' + y' + x y = 0";

    [TestCase("y'' + y = 0", "0", EquationPointKind.Ordinary)]
    [TestCase("x y'' + sin(x) y = 0", "0", EquationPointKind.Ordinary)]
    [TestCase("x^4 y'' + 2x^3 y' + y = 0", "inf", EquationPointKind.Ordinary)]
    [TestCase("(1 - x^2) y'' - 2x y' + 6y = 0", "1", EquationPointKind.RegularSingular)]
    [TestCase("(1 - x^2) y'' - 2x y' + 6y = 0", "inf", EquationPointKind.RegularSingular)]
    [TestCase("x^3 y'' = y", "0", EquationPointKind.IrregularSingular)]
    [TestCase("y'' + sqrt(x) y = 0", "0", EquationPointKind.Branch)]
    public void ThePointIsClassified(string equation, string point, EquationPointKind kind) =>
        Assert.That(GeneralSeries.Of(equation, new() { At = point }).Kind, Is.EqualTo(kind));

    // Each function solves its equation, and is scaled to begin as the series does.
    [TestCase("x^2 y'' + x y' + (x^2 - 1/9) y = 0", 1, "gamma(2/3) besselj(-1/3, x)/2^(1/3)")]
    [TestCase(Bessel0, 1, "pi/2 bessely(0, x) + (ln(2) - eulergamma) besselj(0, x)")]
    [TestCase("x^2 y'' + x y' + (x^2 - 16) y = 0", 1, "-(pi/2 bessely(4, x) + (ln(2) - eulergamma) besselj(4, x))/48")]
    [TestCase("(1 - x^2) y'' - 2x y' + 2y = 0", 0, "1 - x atanh(x)")]
    [TestCase("x (1 - x) y'' + (1 - 2x) y' - y/4 = 0", 1, "-2 ellipk(1 - x) + 8 ln(2) ellipk(x)/pi")]
    [TestCase("x^2 y'' + 3x y' + 5y = 0", 1, "sin(2 ln(x))/x")]
    [TestCase("x^3 y''' + x y' - y = 0", 2, "x ln(x)^2/2")]
    [TestCase("x y'' + (x - 6) y' - 3y = 0", 1, "1 - x/2 + x^2/10 - x^3/120")]
    [TestCase("2x^2 y'' + 3x y' - (1 + x) y = 0", 1, "(cosh(sqrt(2x)) - sqrt(2x) sinh(sqrt(2x)))/x")]
    [TestCase("2x y'' + 7y' + y = 0", 0, "hyper([], [7/2], -x/2)")]
    [TestCase("y'' + y = x", 2, "x - sin(x)")]
    [TestCase("x^2 y'' - x y' + y = ln(x)", 2, "2 + ln(x)")]
    [TestCase("y'' + y = 0, y(0) = 3", 1, "3 cos(x)")]
    [TestCase("y' = sqrt(x), y(0) = 1", 0, "1 + 2 x^(3/2)/3")]
    public void EveryFormOfASolutionHasTheValueOfItsFunction(string equation, int place, string function)
    {
        var solution = GeneralSeries.Of(equation).All[place];
        static double At(Expr formula) => Cut(formula).Replace(new SymbolExpr("x"), "1/8").ToDouble();
        Expr[] forms = [solution.Sum!, solution.PartialSum(24), solution.ClosedForm ?? function];
        Assert.That(forms.Select(At), Is.All.EqualTo(At(function)).Within(1e-11).Percent);
    }

    // The expansions of Airy and of Hankel, and the series that Euler summed.
    [TestCase("y'' = x y", "inf", 1, "2 sqrt(pi) airyai(x)", "30")]
    [TestCase(Bessel0, "inf", 0, "sqrt(pi)/2 (besselj(0, x) - bessely(0, x))", "40")]
    [TestCase("x^2 y'' + (3x - 1) y' + y = 0", "0", 0, "exp(-1/x) Ei(1/x)/x", "1/80")]
    public void AFormalSolutionIsAsymptoticToItsFunction(
        string equation,
        string point,
        int place,
        string function,
        string near
    )
    {
        var solution = GeneralSeries.Of(equation, new() { At = point }).Basis[place];
        double At(Expr formula) => formula.Replace(new SymbolExpr("x"), near).ToDouble();
        Assert.That(solution.IsFormal);
        Assert.That(At(solution.PartialSum(14)), Is.EqualTo(At(function)).Within(1e-10).Percent);
    }

    [TestCase("x^2 y'' + x y' + (x^2 - v^2) y = 0", "This holds for v not an integer")]
    [TestCase("x^2 y'' + x y' + a^2 y = 0", "This holds for a != 0")]
    [TestCase("x y'' + a y = 0", "For general values of the parameters, the point")]
    [TestCase("y'' - 2x y' + lambda y = 0", "If lambda = 4*k + 2 for an integer k >= 0, then y2(x) is a polynomial")]
    [TestCase("(1 - x^2) y'' - x y' + 25y = 0", "y2(x) = chebyshevt(5, x)/5")]
    [TestCase("y'' + w^2 y = 0", "for w != 0")]
    [TestCase("(x^2 + 4) y'' + y = 0", "at least for abs(x) < 2")]
    [TestCase("x^2 y'' + x y' + (x^2 - 1) y = 0", "(harmonic(k) + harmonic(k - 1))")]
    [TestCase("y'' + y = x", "y_p(x) = x - sin(x)")]
    [TestCase("x y'' + y' + exp(x) y = 0", "2*n*u(n)")]
    [TestCase("y'' + (1 + x) y = 0", "(n + 1)*(n + 2)*a(n + 2) + a(n) + a(n - 1) = 0 for n >= 0")]
    public void ThePageSaysWhatATextbookWould(string equation, string words) =>
        Assert.That(GeneralSeries.Of(equation).ToString(), Does.Contain(words));

    [Test]
    public void TheStepsAreThoseOfTheHandMethod() =>
        Assert.That(
            GeneralSeries.Of("2x^2 y'' - x y' + (1 + x) y = 0").Steps.ToString(),
            Does.Match(
                @"(?s)regular singular.*Substitute.*Shift the index.*\(r - 1\)\*\(2\*r - 1\) = 0.*recurrence.*r = 1/2.*b\(2\) = 1/6"
            )
        );

    [TestCase("y1 = sum((-1)^k (x/2)^(2k)/k!^2, k, 0, inf)", Verdict.Agrees)]
    [TestCase("y1 = sum((x/2)^(2k)/k!^2, k, 0, inf)", Verdict.Differs)]
    [TestCase("y_1(x) = 2 besselj(0, x)", Verdict.Differs)]
    [TestCase("= A besselj(0, x) + B bessely(0, x)", Verdict.Agrees)]
    [TestCase("= A besselj(0, x) + B besselk(0, x)", Verdict.Differs)]
    [TestCase("= (A + B) besselj(0, x)", Verdict.Differs)]
    [TestCase("y1 = besselj(0, x) + x^30", Verdict.Differs)]
    [TestCase("a(2k) = (-1)^k/(4^k k!^2)", Verdict.ProvedEqual)]
    [TestCase("b(2k) = (-1)^k harmonic(k)/(4^k k!^2)", Verdict.Differs)]
    public void AnAnswerIsMarked(string answer, Verdict verdict) =>
        Assert.That(
            ((CheckResult)new Session().Run($"check (series {Bessel0}) {answer}").Value!).Verdict,
            Is.EqualTo(verdict)
        );

    [Test]
    public void TermsAndPlotsShowEachSolution()
    {
        var waves = GeneralSeries.Of("y'' + y = 0");
        Assert.That(waves.Terms(4)["b"][3], Is.EqualTo(Expr.Parse("-1/6")));
        var sine = waves.Plot().Panels[0].Curves[1];
        Assert.That(sine.Y, Is.EqualTo(sine.X.Select(Math.Sin)).Within(1e-9));
    }

    [Test]
    public void APlotOnAnIntervalLeavesOutWhereALogarithmIsNotReal()
    {
        var logarithm = ((Plot)new Session().Run("plot (series x y' = 1) on [-1, 1]").Value!).Panels[0].Curves[1];
        Assert.That(logarithm.Y, Is.EqualTo(logarithm.X.Select(x => x > 0 ? Math.Log(x) : double.NaN)).Within(1e-12));
    }

    [Test]
    public void APolynomialOfAHugeDegreeIsNotSearchedFor() =>
        Assert.That(
            GeneralSeries.Of("y'' + (1 - x/4) y' - 9 (1 + x) y = 0").Basis[0].PartialSum(2),
            Is.EqualTo(Expr.Parse("1 + 9 x^2/2"))
        );

    [Test]
    public void TheOnlyTaylorSeriesStaysAPowerSeriesAndNamesTheOtherSolutions()
    {
        var result = new Session().Run("series x y' + y = exp(x)");
        Assert.That(((PowerSeries)result.Value!)[2], Is.EqualTo(Expr.Parse("1/6")));
        Assert.That((string?)JsonNode.Parse(result.ToJson())!["solutions"]![0]!["series"], Is.EqualTo("1/x"));
    }

    [TestCase("x^2/4", true)]
    [TestCase("x^2/5", false)]
    public void TheCheckRefusesASpoiledSolution(string term, bool isRight)
    {
        var general = GeneralSeries.Of(Bessel0);
        Expr partial = $"ln(x) (1 - x^2/4) + {term}";
        void Check() =>
            ResidualCheck.Run(general.Equation, partial, [general.Basis[1].Main.Formal], last: 2, hasRightSide: false);
        Assert.That(
            Check,
            isRight ? Throws.Nothing : Throws.TypeOf<NoResultException>().With.Message.Contains("fault")
        );
    }

    [TestCase("series y'' + y = 0 at x", StatementStatus.Error)]
    [TestCase("series y'' + y = 0, y(0) = 1, y''(0) = 2", StatementStatus.Error)]
    [TestCase("series y'' + ln(x) y = 0", StatementStatus.NoResult)]
    [TestCase("plot series y'' + a y = 0", StatementStatus.Error)]
    [TestCase("check (series y'' + y = 0) y3 = x", StatementStatus.Error)]
    public void WhatCannotBeDoneIsRefused(string statement, StatementStatus status) =>
        Assert.That(new Session().Run(statement).Status, Is.EqualTo(status));

    private static Expr Cut(Expr sum) => sum == ConstantExpr.Infinity ? 24 : sum.Map(Cut);
}
