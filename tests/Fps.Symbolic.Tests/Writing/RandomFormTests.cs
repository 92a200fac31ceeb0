using CsCheck;
using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;
using static Fps.Tests.Writing.SampleForms;

namespace Fps.Tests.Writing;

/// <summary>What is written for a random form has the form's value at every index.</summary>
public class RandomFormTests
{
    private const int Count = 50;
    private const int Last = 13;
    private const int Precision = 160;

    private static readonly Gen<string> Multipliers = OneOf(
        "1",
        "-1",
        "2",
        "-1/2",
        "8/9",
        "k",
        "k + 1",
        "-k (k - 1)",
        "1/(2k + 1)",
        "1/(k + 1)^2",
        "-4/(pi k^2)",
        "1/(k^2 - 4)",
        "(2k + 1)/(2k - 1)",
        "1/((k + 1)(k + 2))",
        "k (k + 1)(k + 2)(k + 3)",
        "2k + sqrt(3)",
        "sinh(pi)/(1 - i k)",
        "i/(k + 2i)^2",
        "a/(a^2 - k^2)",
        "2 - sqrt(3)",
        "2^a/sqrt(a^2 + 1)",
        "(e^2 (k^2 + k sin(1) - 3) + k)/(k^2 + 1)"
    );

    private static readonly Gen<string> Ratios = OneOf(
        "1",
        "-1",
        "2",
        "-4",
        "1/3",
        "-1/4",
        "4/9",
        "sqrt(2)",
        "-1/sqrt(2)",
        "sqrt(3) - 2",
        "i",
        "-i/2",
        "exp(2i pi/3)",
        "-1/e",
        "exp(i a)",
        "-a",
        "1/pi",
        "(1 + sqrt(5))/2",
        "1/(k + 1)",
        "-1/((2k + 1)(2k + 2))",
        "(k + 1/2)/(k + 1)",
        "(1/2 - k)/(k + 1)",
        "4(k + 1)/(k + 1/2)",
        "2/(2k + 3)",
        "(a - k)/(k + 1)",
        "(1/3 - k)/(k + 2)",
        "(k + 1/3)(k + 2/3)/(k + 1)^2",
        "(k + 1/6)(k + 5/6)/(k + a)",
        "(k^2 + 1)/(k + 1)",
        "(k + 7/2)/(k + 4)",
        "2^a"
    );

    private static readonly Gen<string> Singles = Gen.Select(
        Multipliers,
        Ratios,
        OneOf("1 0", "1 0", "1 0", "2 0", "2 1", "3 1", "4 3"),
        (multiplier, ratio, place) => $"{multiplier} | {ratio} | {place}"
    );

    private static readonly Gen<string> Pairs = Gen.Select(
        OneOf("1", "J", "1 + 2J", "J/k", "1/(k + J)", "(1 + J)/(k - 1)"),
        OneOf(
            "J",
            "-2J",
            "1 + J",
            "exp(J)",
            "-exp(1 + 2J)",
            "2 + J",
            "J - 2",
            "exp(J pi/3)",
            "exp(2J pi/5)",
            "a + J",
            "J (2 - sqrt(3))",
            "(1 + J)/(k + 1)",
            "sqrt(2) + J"
        ),
        OneOf("1", "1", "-1", "3"),
        OneOf("1 0", "1 0", "2 1"),
        (multiplier, ratio, weight, place) =>
            $"{multiplier} | {ratio} | {place}".Replace("J", "(i)", StringComparison.Ordinal)
            + $"; {weight} ({multiplier}) | {ratio} | {place}".Replace("J", "(-i)", StringComparison.Ordinal)
    );

    private static readonly Gen<string> Opposites = Gen.Select(
        Multipliers,
        OneOf("1", "2", "1/(k + 1)"),
        OneOf("1", "-1", "2"),
        (multiplier, ratio, weight) => $"{multiplier} | {ratio}; {weight} ({multiplier}) | -{ratio}"
    );

    private static readonly Gen<string> Sums = Gen.Frequency(
            (8, Singles),
            (4, Pairs),
            (2, Opposites),
            (1, OneOf("roots k^3 - k - 1", "roots 2k^3 + k + 5"))
        )
        .List[1, 2]
        .Select(terms => string.Join("; ", terms));

    private static readonly Gen<string> Exceptions = OneOf(
        "",
        "",
        "0: 1/2",
        "1: 0",
        "0: 0, 1: 0, 2: 0, 3: 0, 4: 0",
        "8: pi",
        "2: 3, -2: 3",
        "-1: 5, 3: 0"
    );

    [Test]
    public void OneSidedFormulasHold() =>
        Gen.Select(Gen.Int[-3, 3], Sums, Exceptions)
            .ForAll(
                input =>
                {
                    var samples = new SampleForms();
                    var form = samples.Form(input.Item1, input.Item2, input.Item3);
                    Check(samples, samples.Writer.Write(form, N), form.Start, n => form[n]);
                    Check(samples, samples.Writer.Write(form, N, isZeroBelowStart: true), -6, n =>
                        n < form.Start ? 0 : form[n]
                    );
                    var terms = samples.Writer.WriteTerms(form.Terms, N);
                    Check(samples, terms, 0, form.TermsAt);
                },
                Count
            );

    [Test]
    public void TwoSidedFormulasAndSeriesHold() =>
        Gen.Select(Sums, Sums, Exceptions, Gen.Int[0, 3])
            .ForAll(
                input =>
                {
                    var samples = new SampleForms();
                    var form = samples.TwoSided(input.Item1, input.Item2, input.Item3);
                    var continued = form.Upper.Terms.All(term => term.Products.IsEmpty) ? Symmetry.Continued : null;
                    var symmetry = new[] { Symmetry.Even, Symmetry.Odd, continued, null }[input.Item4];
                    if (symmetry is not null)
                    {
                        var lower = symmetry.Complete(form.Upper, new Formula(1, [], [], _ => 0)).Lower.Terms;
                        form = new(
                            form.Upper,
                            Form(1, [.. lower], form.Lower.Exceptions.ToDictionary(n => n, n => form.Lower[n]))
                        );
                    }

                    Check(samples, samples.Writer.Write(form, N), -Last, n => form[n]);
                    CheckSeries(samples, samples.Writer.WriteSeries(form, Marker("u"), N), "u", n => form[n]);
                },
                Count
            );

    [Test]
    public void FormsThatEndOnOneSideHold() =>
        Gen.Select(Gen.Int[-4, 0], Sums, Exceptions, Gen.Bool)
            .ForAll(
                input =>
                {
                    var samples = new SampleForms();
                    var half = samples.Form(input.Item1, input.Item2, input.Item3);
                    var form = new Formula(
                        half.From(0),
                        new Formula(1, [], Enumerable.Range(1, -half.Start), n => half[-n])
                    );
                    form = input.Item4 ? form.Reflect() : form;
                    Check(samples, samples.Writer.Write(form, N), -Last, n => form[n]);
                    CheckSeries(samples, samples.Writer.WriteSeries(form, Marker("u"), N), "u", n => form[n]);
                },
                Count
            );

    [Test]
    public void SeriesHold() =>
        Gen.Select(Gen.Int[-2, 2], Sums, Exceptions, Sums, Exceptions)
            .ForAll(
                input =>
                {
                    var samples = new SampleForms();
                    var (first, second) = (
                        samples.Form(input.Item1, input.Item2, input.Item3),
                        samples.Form(1, input.Item4, input.Item5)
                    );
                    var series = samples.Writer.WriteSeries([(first, Marker("u")), (second, Marker("v"))], N);
                    CheckSeries(samples, series, "u", n => n < first.Start ? 0 : first[n]);
                    CheckSeries(samples, series, "v", n => n < second.Start ? 0 : second[n]);
                },
                Count
            );

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(k => choices[k]);

    private static Func<Expr, Expr> Marker(string name) => n => new IndexedExpr(name, n);

    /// <summary>The coefficient of one basis function is the series with that function set to 1 and the others to 0.</summary>
    private static void CheckSeries(SampleForms samples, Expr series, string name, Func<int, Scalar> expected)
    {
        var at = new SymbolExpr("p");
        Expr Select(Expr part) => Rewriting.Replace(part, node => node switch
                {
                    IndexedExpr marker => marker.Name == name
                        ? new PiecewiseExpr([(1, new RelationExpr(marker.Index, Relation.Equal, at))])
                        : 0,
                    BinderExpr { Kind: Binder.Sum } sum => Near(sum),
                    _ => null,
                });

        // Only the values of the counter at which a basis function can be the chosen one are evaluated.
        Expr Near(BinderExpr sum)
        {
            var hits = sum
                .Body.Nodes()
                .OfType<IndexedExpr>()
                .Select(marker => new RelationExpr(marker.Index, Relation.Equal, at));
            var limits = sum.Outside.Select(limit =>
                Rewriting.Replace(limit, node => node == ConstantExpr.Infinity ? Last + 4 : null)
            );
            return new BinderExpr(
                Binder.Sum,
                [new PiecewiseExpr([(Select(sum.Body), LogicExpr.Or(hits))]), sum.Variable, .. limits]
            );
        }

        Check(samples, Select(series).Replace(at, N), -7, expected, series);
    }

    private static void Check(
        SampleForms samples,
        Expr formula,
        int from,
        Func<int, Scalar?> expected,
        Expr? shown = null
    )
    {
        var sampled = samples.Field.AtSample(formula, N);
        for (var n = from; n <= Last; n++)
        {
            if (expected(n) is { } value)
            {
                var symbols = new Dictionary<string, ComplexBall> { ["n"] = ComplexBall.From(n, Precision) };
                var error = BallEvaluator.Evaluate(sampled, symbols, Precision) - value.Evaluate(Precision);
                Assert.That(error.IsFinite && BallEvaluator.IsNegligible(error, 20), () =>
                    $"at {n}: {PlainText.Of(shown ?? formula)}"
                );
            }
        }
    }
}
