using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Tests.Sequences;

/// <summary>Each operation, on each kind of formula, must be written so that it has the values that define the operation.</summary>
public class FormulaTests
{
    private static readonly SymbolExpr N = new("n");

    private static readonly string[] Kinds = ["closed", "late", "early", "two-sided", "kernel", "subseries"];

    private static readonly Dictionary<
        string,
        (Func<Formula, Formula> Apply, Func<Func<int, Rational>, int, Rational> Define)
    > Operations = new()
    {
        ["scale"] = (form => form.Times(-3), (c, n) => -3 * c(n)),
        ["delay"] = (form => form.Delay(3), (c, n) => c(n - 3)),
        ["advance"] = (form => form.Delay(-2), (c, n) => c(n + 2)),
        ["convolve"] = (form => form.Convolve([(-1, 2), (2, -1)]), (c, n) => (2 * c(n + 1)) - c(n - 2)),
        ["interlace"] = (form => form.Interlace(3, 1), (c, n) => (n - 1) % 3 == 0 ? c((n - 1) / 3) : 0),
        ["section"] = (form => form.Section(2), (c, n) => c(2 * n)),
        ["section by 3"] = (form => form.Section(3), (c, n) => c(3 * n)),
        ["reflect"] = (form => form.Reflect(), (c, n) => c(-n)),
        ["modulate"] = (form => form.Modulate(-2), (c, n) => c(n) * ((Rational)(-2)).Pow(n)),
        ["fold"] = (
            form => form.OnIntegers().Fold(),
            (c, n) =>
                n < 0 ? 0
                : n == 0 ? c(0)
                : c(n) + c(-n)
        ),
        ["sum"] = (
            form => Formula.Sum([form, form.Delay(1), Formula.Finite([4], _ => 7)]),
            (c, n) => c(n) + c(n - 1) + (n == 4 ? 7 : 0)
        ),
    };

    private static IEnumerable<string> Names => Operations.Keys;

    [Test]
    public void TheWrittenResultHasTheDefinedValues(
        [ValueSource(nameof(Kinds))] string kind,
        [ValueSource(nameof(Names))] string operation
    )
    {
        var field = new ConstantField();
        var (formula, values) = Sample(field, kind);
        var result = Operations[operation].Apply(formula);
        var written = new FormulaWriter(field, N).Write(result, isZeroBelowStart: true);
        foreach (var n in Enumerable.Range(-9, 22))
        {
            Scalar expected = Operations[operation].Define(values, n);
            Assert.That(result[n], Is.EqualTo(expected), $"the value at {n}");
            Assert.That(IndexedValue.At(field, written, N, n), Is.EqualTo(expected), $"{written} at {n}");
        }
    }

    [Test]
    public void OperationsPassTheStepsOn()
    {
        var first = Formula.Finite([1], _ => 1).By("first", "One.");
        var second = Formula.Finite([2], _ => 1).By("second", "Two.");
        var result = Formula.Sum([first.Delay(1).Interlace(2), second.Times(5)]).Section(2).Reflect();
        Assert.That(result.Steps.Select(step => step.Rule), Is.EqualTo(["first", "second"]));
        Assert.That(result.Origin, Is.Null);
    }

    [Test]
    public void ValuesWithoutTermsStayWithoutThem()
    {
        var result = Formula.Sum([Formula.OfValues(0, n => n * n), Formula.Finite([1], _ => 10)]).Delay(1);
        Assert.That(result.HasTerms, Is.False);
        Assert.That(Enumerable.Range(0, 4).Select(n => result[n]), Is.EqualTo(new Scalar[] { 0, 0, 11, 4 }));
    }

    private static Rational Harmonic(int n) =>
        Enumerable.Range(1, n).Aggregate(Rational.Zero, (sum, k) => sum + new Rational(1, k));

    /// <summary>A formula, and its values as plain arithmetic gives them.</summary>
    private static (Formula Formula, Func<int, Rational> Values) Sample(ConstantField field, string kind)
    {
        // 2ⁿ/(n − 2), with a value of its own at the pole.
        var pole = new HypergeometricTerm(RationalFunction.Of(1, Poly.X - 2), 2);
        static Rational WithPole(int n) => n == 2 ? 5 : ((Rational)2).Pow(n) / (n - 2);
        static Func<int, Rational> From(int start, Func<int, Rational> values) => n => n < start ? 0 : values(n);
        var closed = new Formula(0, [pole], [], n => WithPole(n));
        var harmonic = new SpecialTerm(new HypergeometricTerm(3, 1), Expr.Call("harmonic", SpecialTerm.Index));
        static Rational WithKernel(int n) => WithPole(n) + (3 * Harmonic(n));
        return kind switch
        {
            "closed" => (closed, From(0, WithPole)),
            "late" => (closed.From(3), From(3, WithPole)),
            "early" => (new Formula(-2, [pole], [], n => WithPole(n)), From(-2, WithPole)),
            "two-sided" => (Formula.Geometric([(pole.Multiplier, 2)], [], n => WithPole(n)), WithPole),
            "kernel" => (
                Formula.Of(0, [new SpecialTerm(pole, 1), harmonic], [], n => WithKernel(n)),
                From(0, WithKernel)
            ),
            _ => (
                Formula.Of(
                    field,
                    closed,
                    [SpecialTerm.Subseries(2, 3, Expr.Call("harmonic", SpecialTerm.Counter + 1))]
                ),
                From(0, n => WithPole(n) + (n >= 3 && n % 2 == 1 ? Harmonic((n - 1) / 2) : 0))
            ),
        };
    }
}
