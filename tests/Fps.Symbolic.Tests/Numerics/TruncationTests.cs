using System.Reflection;
using Fps.Expressions;
using Fps.Numbers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Fps.Tests.Numerics;

public class TruncationTests
{
    private static readonly (
        string Series,
        double Tolerance,
        double From,
        double To,
        Func<double, double> Function
    )[] Cases =
    [
        ("chebyshev exp(x) on [0, 3]", 1e-12, 0, 3, Math.Exp),
        ("chebyshev tan(x)", 1e-13, -1, 1, Math.Tan),
        ("legendre 1/(2 - x)", 1e-10, -1, 1, x => 1 / (2 - x)),
        ("jacobi(1, 2) exp(x)", 1e-10, -1, 1, Math.Exp),
        ("hermite cos(x)", 1e-10, -2, 2, Math.Cos),
        ("laguerre exp(-x)", 1e-10, 0, 5, x => Math.Exp(-x)),
        ("neumann exp(x)", 1e-10, -2, 2, Math.Exp),
        ("fourier 1/(3 + cos t + sin 2t)", 1e-12, 0, 6, t => 1 / (3 + Math.Cos(t) + Math.Sin(2 * t))),
        ("fourier abs(t) on [-1, 1]", 1e-2, -1, 1, Math.Abs),
        ("sine (x - 1)(3 - x) on [1, 3]", 1e-4, 1, 3, x => (x - 1) * (3 - x)),
        ("series ln(x) at 2", 1e-12, 1, 3, Math.Log),
        ("series cot(x)", 1e-12, 0.25, 1, x => 1 / Math.Tan(x)),
        ("series sqrt(x) exp(x) + ln(x) cos(x)", 1e-12, 0.25, 1, x =>
            (Math.Sqrt(x) * Math.Exp(x)) + (Math.Log(x) * Math.Cos(x))
        ),
        ("series x^x", 1e-9, 0, 1, x => Math.Pow(x, x)),
        ("series atan(x) at inf", 1e-12, 2, 50, Math.Atan),
        ("series 1/(1 - 1024x)", 1e-12, -0.875 / 1024, 0.875 / 1024, x => 1 / (1 - (1024 * x))),
    ];

    private static readonly Lazy<Truncation[]> Truncations = new(() =>
        Array.ConvertAll(Cases, one =>
            Value<Truncation>(
                FormattableString.Invariant(
                    $"truncate ({one.Series}) tolerance {one.Tolerance} on [{one.From}, {one.To}]"
                )
            )
        )
    );

    private static IEnumerable<int> Places => Enumerable.Range(0, Cases.Length);

    [TestCaseSource(nameof(Places))]
    public void EveryFormMeetsTheToleranceAndTheEstimateIsSharp(int place)
    {
        var (one, truncation, points) = (Cases[place], Truncations.Value[place], Points(place));
        var sample = truncation.Formula.Replace(
            truncation.Formula.Symbols().Single(),
            Expr.Number(RealBall.FromDouble(points[17], 64).Midpoint)
        );
        double[] bulk = [.. points];
        truncation.Evaluate(bulk, bulk);
        double Error(IEnumerable<double> values) =>
            values.Zip(points, (value, x) => Math.Abs(value - one.Function(x))).Max();
        Assert.That(truncation.Error, Is.LessThanOrEqualTo(one.Tolerance), one.Series);
        Assert.That(
            Error(points.Select(truncation.ToFunc())),
            Is.InRange(truncation.Error / 2, truncation.Error),
            one.Series
        );
        Assert.That(Error(bulk), Is.LessThanOrEqualTo(truncation.Error), one.Series);
        Assert.That(
            BallEvaluator.ToAccuracy(sample, 53).Re.ToDouble(),
            Is.EqualTo(one.Function(points[17])).Within(one.Tolerance),
            one.Series
        );
    }

    [Test]
    public void TheSourceTextCompilesAndGivesTheSameBits()
    {
        var methods = Truncations.Value.Select((truncation, place) => truncation.ToCSharp($"F{place}"));
        var compilation = CSharpCompilation.Create(
            "Pasted",
            [CSharpSyntaxTree.ParseText($"static class Pasted {{\n{string.Join('\n', methods)}\n}}")],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        using var image = new MemoryStream();
        Assert.That(compilation.Emit(image).Diagnostics, Is.Empty);
        var type = Assembly.Load(image.ToArray()).GetType("Pasted")!;
        foreach (var place in Places)
        {
            var pasted = type.GetMethod($"F{place}", BindingFlags.Static | BindingFlags.NonPublic)!
                .CreateDelegate<Func<double, double>>();
            Assert.That(
                Points(place).Select(pasted),
                Is.EqualTo(Points(place).Select(Truncations.Value[place].ToFunc())),
                Cases[place].Series
            );
        }
    }

    // The Taylor remainder of exp at 1 is 1.2e-11 after degree 13, and 8.2e-13 after degree 14.
    [Test]
    public void NoTermIsSpare() =>
        Assert.That(Series.Power("exp(x)").TruncateTo(1e-12, -1, 1).LastIndex, Is.EqualTo(14));

    [Test]
    public void ALongSumAgreesWithThePlainLoop()
    {
        double[] points = [.. Enumerable.Range(0, 101).Select(k => 0.03 * k)],
            values = new double[points.Length];
        Series.Fourier("t", "-pi", "pi").Truncate(1000).Evaluate(points, values);
        Assert.That(
            values,
            Is.EqualTo(
                    points.Select(t => Enumerable.Range(1, 1000).Sum(n => (n % 2 == 1 ? 2 : -2) * Math.Sin(n * t) / n))
                )
                .Within(1e-11)
        );
    }

    [TestCase("(fourier abs(t) on [-pi, pi]) tolerance 1e-12", "converges too slowly")]
    [TestCase("(fourier t on [-pi, pi]) tolerance 1e-3", "a jump at t = -3.14159")]
    [TestCase("(sine x on [1, 2]) tolerance 1e-3 on [1.5, 2]", "a jump at x = 2")]
    [TestCase("(legendre sign(x - 1) on [0, 4]) tolerance 1e-3", "a jump at x = 1")]
    [TestCase("(series exp(x)) tolerance 1e-20 on [-1, 1]", "double precision")]
    [TestCase("(series atan(x)) tolerance 1e-6 on [-2, 2]", "radius of convergence, 1")]
    [TestCase("(series exp(i x)) tolerance 1e-6 on [-1, 1]", "complex")]
    [TestCase("(series exp(a x)) tolerance 1e-6 on [-1, 1]", "give a a value")]
    [TestCase("(series exp(x)) tolerance 1e-6", "both ends of an interval")]
    [TestCase("(series exp(x)) tolerance 1e-6 on [1, 1]", "is empty")]
    [TestCase("(chebyshev exp(x)) tolerance 0", "positive")]
    [TestCase("(chebyshev exp(x))", "needs 'tolerance'")]
    public void WhatCannotBeDoneIsExplained(string request, string message) =>
        Assert.That(new Session().Run($"truncate {request}").Message, Does.Contain(message));

    [Test]
    public void AComparisonShowsEachSeriesWithItsError()
    {
        var plot = Value<Plot>("plot (series atan(2x)), (chebyshev atan(2x)), (hermite atan(2x)) terms 3");
        Assert.That(string.Join(", ", plot.Panels[0].Curves), Is.EqualTo("f(x), Taylor, Chebyshev, Hermite"));
        var taylor = plot.Panels[1].Curves[0];
        Assert.That(
            taylor.Y,
            Is.EqualTo(taylor.X.Select(x => Math.Abs((2 * x) - (8 * x * x * x / 3) - Math.Atan(2 * x)))).Within(1e-14)
        );
        Assert.That(
            plot.Panels[2].Curves.Select(curve => curve.Y[^1]).Min(),
            Is.EqualTo(plot.Panels[2].Curves[1].Y[^1])
        );
    }

    [Test]
    public void AComparisonNeedsOneFunction() =>
        Assert.That(
            () => Series.Compare([Series.Power("sin(x)"), Series.Power("cos(x)")]),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("one function")
        );

    private static double[] Points(int place) =>
        [
            .. Enumerable
                .Range(0, 1001)
                .Select(k => Cases[place].From + ((Cases[place].To - Cases[place].From) * k / 1000)),
        ];

    private static T Value<T>(string statement) =>
        new Session().Run(statement) is var result && result.Value is T value
            ? value
            : throw new AssertionException($"{statement}: {result}");
}
