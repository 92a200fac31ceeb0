using CsCheck;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;

namespace Fps.Tests.Bases;

/// <summary>Random holonomic functions against <see cref="SeriesExpander"/>, which shares no rule with the expansion under test.</summary>
public class RandomSeriesTests
{
    private const int Terms = 14;

    private static readonly SymbolExpr X = new("x");

    private static readonly Gen<string> Argument = Pick(
        "x",
        "-x",
        "2x",
        "x/3",
        "x^2",
        "-x^3",
        "x + x^2",
        "x/(1 - x)",
        "sqrt(1 + x) - 1"
    );

    private static readonly Gen<string> Leaf = Gen.Select(
        Pick(
            "exp(u)",
            "sin(u)",
            "cos(u)",
            "sinh(u)",
            "ln(1 + u)",
            "asin(u)",
            "acos(u)",
            "atan(u)",
            "asinh(u)",
            "atanh(u)",
            "erf(u)",
            "Si(u)",
            "fresnelc(u)",
            "besselj(0, u)",
            "besseli(1, u)",
            "polylog(2, u)",
            "legendrep(3, u)",
            "hyper([1/3], [3/2], u)",
            "(1 + u)^(1/3)",
            "1/(2 - u)"
        ),
        Argument,
        (function, argument) => function.Replace("u", $"({argument})", StringComparison.Ordinal)
    );

    private static readonly Gen<string> Function = Gen.Select(
        Leaf,
        Leaf,
        Pick("A", "A + B", "A*B", "(A)^2", "(1 - x^2)*A - B/x"),
        (a, b, shape) => shape.Replace("A", a, StringComparison.Ordinal).Replace("B", b, StringComparison.Ordinal)
    );

    [Test]
    public void FormulasAndRecurrencesAgreeWithSeriesArithmetic() =>
        Function.ForAll(
            text =>
            {
                var (series, truth) = (
                    Series.Power(text),
                    SeriesExpander.At(new ConstantField(), text, X, 0, 1, Terms)
                );
                Complex At(Expr formula, int n) =>
                    BallEvaluator.AtIndex(formula, (SymbolExpr)series.Index, n, 60).ToComplex();
                if (series.Coefficient is { } formula)
                {
                    foreach (var n in Enumerable.Range(-3, Terms + 3))
                    {
                        Assert.That(
                            (At(formula, n) - truth[n].ToComplex()).Magnitude,
                            Is.LessThan(1e-12 * (1e-9 + truth[n].ToComplex().Magnitude)),
                            $"c({n})"
                        );
                    }

                    return;
                }

                var sequence = series.Recurrence!.Solve();
                var far = SeriesExpander.At(new ConstantField(), text, X, 0, 1, 22)[21].ToComplex();
                Assert.That((At(sequence[21], 0) - far).Magnitude, Is.LessThan(1e-12 * (1e-30 + far.Magnitude)));
            },
            count: 30
        );

    [Test]
    public void EquationsAnnihilateTheSeries() =>
        Function.ForAll(
            text =>
            {
                var field = new ConstantField();
                var equation = OrdinaryEquation.Of(field, text, X, Scalar.Zero);
                var derivative = SeriesExpander.At(field, text, X, 0, 1, equation.Length + 6);
                var residual = TruncatedSeries.Of(Poly.Zero, 1);
                foreach (var p in equation)
                {
                    (residual, derivative) = (
                        residual + (TruncatedSeries.Of(p, equation.Length + 8) * derivative),
                        derivative.Derivative()
                    );
                }

                Assert.That(residual is { Length: 0, Precision: > 4 });
            },
            count: 20,
            seed: 7
        );

    private static Gen<string> Pick(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(k => choices[k]);
}
