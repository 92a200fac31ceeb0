using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Tests.Bases;

public class BasisTests
{
    private static readonly Basis[] Polynomials =
    [
        Basis.ChebyshevT,
        Basis.ChebyshevU,
        Basis.Legendre,
        Basis.Gegenbauer(2),
        Basis.Jacobi(1, 2),
        Basis.Jacobi("1/2", "-1/2"),
        Basis.Jacobi("-1/2", "-1/2"),
        Basis.Hermite,
        Basis.Laguerre(),
        Basis.Laguerre("1/2"),
    ];

    [TestCaseSource(nameof(Polynomials))]
    public void TheThreeTermRecurrenceMakesTheNamedPolynomials(Basis basis)
    {
        var field = new ConstantField();
        foreach (var (n, p) in ((OrthogonalFamily)basis.Family).Polynomials(field).Take(6).Index())
        {
            Assert.That(
                Samples.Value(field.Write(p.Evaluate(field.Read("2/7")))),
                Is.EqualTo(Samples.Value(basis.Family.Function(n, "2/7"))).Within(1e-10)
            );
        }
    }

    [TestCaseSource(nameof(Polynomials))]
    public void RecurrencesAnnihilateCoefficientsFromQuadrature(Basis basis)
    {
        var family = (OrthogonalFamily)basis.Family;
        Assert.That(
            Coefficients(family, "1"),
            Is.EqualTo(Enumerable.Range(0, Samples.Count).Select(n => n == 0 ? 1.0 : 0)).Within(1e-9)
        );
        foreach (
            var (equation, function) in new[]
            {
                ("D^2 + 4", "cos(2x + 1)"),
                ("(x^2 + 1) D^2 + 2x D", "1 + atan(x)"),
                ("(x - 1) D + x - 3", "(x - 1)^2 exp(-x)"),
            }
        )
        {
            var c = Coefficients(family, function);
            Array.ForEach(Enum.GetValues<Reduction>(), reduction =>
                Samples.AssertHolds(basis.RecurrenceOf(Ore.Parse(equation), reduction), c)
            );
        }
    }

    [Test]
    public void TheSafeReductionKeepsALogarithmAtAnEnd()
    {
        // ln(1 − x) = ln 2 − 1 − Σ (2n + 1)/(n(n + 1)) P_n(x).
        double[] c =
        [
            Math.Log(2) - 1,
            .. Enumerable.Range(1, Samples.Count).Select(n => -((2.0 * n) + 1) / (n * (n + 1))),
        ];
        Samples.AssertHolds(Basis.Legendre.RecurrenceOf(Ore.Parse("(1 - x) D^2 - D")), c);
        Assert.That(
            Samples.HoldsAt(Basis.Legendre.RecurrenceOf(Ore.Parse("(1 - x) D^2 - D"), Reduction.CommonFactor), c, 3),
            Is.False
        );
    }

    [Test]
    public void NeumannAndTaylorRecurrencesAnnihilateTheClassicalCoefficients()
    {
        // exp(3x/4) = J_0 + Σ (2^n + (−1/2)^n) J_n by the generating function, and x² = 2 Σ (2k)² J_2k.
        double[] exponential =
        [
            1,
            .. Enumerable.Range(1, Samples.Count).Select(n => Math.Pow(2, n) + Math.Pow(-0.5, n)),
        ];
        Samples.AssertHolds(Basis.BesselJ.RecurrenceOf(Ore.Parse("4D - 3")), exponential);
        Samples.AssertHolds(
            Basis.BesselJ.RecurrenceOf(Ore.Parse("x D - 2")),
            [.. Enumerable.Range(0, Samples.Count).Select(n => n % 2 == 0 ? 2.0 * n * n : 0)]
        );
        Assert.That(
            Basis.Monomials.RecurrenceOf(Ore.Parse("D - 1")).ToString(),
            Is.EqualTo("(n + 1)*c(n + 1) - c(n) = 0 for n >= -1")
        );
    }

    [Test]
    public void FunctionFamiliesFollowTheirGeneratingFunctions()
    {
        // Σ t^n D_n/n! = exp(−x²/4 + xt − t²/2) at t = 2, and Σ t^n P^2_n = 3t² (1 − x²)(1 − 2xt + t²)^(−5/2) at t = 1/2.
        double[] cylinder =
        [
            .. Enumerable
                .Range(0, Samples.Count)
                .Select(n => Enumerable.Range(1, n).Aggregate(1.0, (c, k) => 2 * c / k)),
        ];
        Samples.AssertHolds(Basis.ParabolicCylinder().RecurrenceOf(Ore.Parse("(x + 1) (2D + x - 4)")), cylinder);
        var legendre = Basis
            .LegendreFunctions(2)
            .RecurrenceOf(Ore.Parse("(1 - x^2)(5 - 4x) D + 2x (5 - 4x) - 10(1 - x^2)"));
        Samples.AssertHolds(legendre, [.. Enumerable.Range(0, 20).Select(n => Math.Pow(0.5, n))]);
    }

    [Test]
    public void SymbolicParametersSpecialise()
    {
        var general = Basis.Jacobi("a", "b").RecurrenceOf(Ore.Parse("D - 1"));
        var special = general
            .Coefficients.Select((p, k) => p.Replace(new("a"), 1).Replace(new("b"), 2) * Ore.Shift().S.Pow(k))
            .Aggregate((a, b) => a + b);
        var expected = Samples.Operator(Basis.Jacobi(1, 2).RecurrenceOf(Ore.Parse("D - 1")));
        Assert.That(special * 1, Is.EqualTo(special.Coefficients[0] / expected.Coefficients[0] * expected));
    }

    [Test]
    public void ADefinedFamilyGivesTheRecurrenceOfTheBuiltInOne()
    {
        var (n, s) = Ore.Shift();
        var timesX = (s + (1 / s)) / 2;
        var chebyshev = Basis.Define(
            "T",
            timesX,
            new OperatorFraction((1 / (n + 1) * s) - (1 / (n - 1) / s), 2 * s.Pow(0))
        );
        var recurrence = chebyshev.RecurrenceOf(Ore.Parse("D - 1"));
        Assert.That(Samples.Operator(recurrence), Is.EqualTo(Ore.Parse("S^2 + 2(n + 1) S - 1")));
        Samples.AssertHolds(recurrence, Samples.Cosine("exp(cos t)"));
        var hermite = Basis.Define("He", timesX: s + (n / s), derivative: n / s);
        Assert.That(Samples.Operator(hermite.RecurrenceOf(Ore.Parse("D - 1"))), Is.EqualTo(((n + 1) * s) - 1));
        Assert.That(
            () => Basis.Define("T", timesX, n / s),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("contradict")
        );
    }

    [Test]
    public void BadInputIsRefused()
    {
        Func<object>[] calls =
        [
            () => Basis.Gegenbauer(0),
            () => Basis.Jacobi(-1, 0),
            () => Basis.Laguerre("i"),
            () => Basis.Laguerre("x").RecurrenceOf(Ore.Parse("x D")),
            () => Basis.Legendre.RecurrenceOf(Ore.Parse("S - 1")),
            () => Basis.Legendre.RecurrenceOf(Ore.Parse("D + cos(x)")),
            () => Basis.Legendre.ImageOf(Ore.Parse("D + 1/x")),
            () => Basis.Hermite.RecurrenceOf(Ore.Parse("D"), algorithm: RecurrenceAlgorithm.Rebillard),
        ];
        Array.ForEach(calls, call => Assert.That(() => call(), Throws.TypeOf<InvalidInputException>()));
    }

    /// <summary>By the defining integrals, with x = cos t on a bounded interval so that the weight is smooth.</summary>
    private static double[] Coefficients(OrthogonalFamily family, string function)
    {
        var (field, f) = (new ConstantField(), DoubleEvaluator.Compile(function, Samples.X));
        var steps = Enumerable
            .Range(0, Samples.Count)
            .Select(family.ThreeTerm(field))
            .Select(step =>
                new[] { step.Below, step.At, step.Above }.Select(c => c.AsRational!.Value.ToDouble()).ToArray()
            )
            .ToList();
        double Term(double x, int n) =>
            f(x).Real
            * steps
                .Take(n)
                .Aggregate((Last: 0.0, Now: 1.0), (p, s) => (p.Now, (((x - s[1]) * p.Now) - (s[0] * p.Last)) / s[2]))
                .Now;
        var (left, right) = (Samples.Value(family.EndExponents.Left), Samples.Value(family.EndExponents.Right));
        var weight = DoubleEvaluator.Compile(family.Weight(Samples.X), Samples.X);
        double Angular(double t) =>
            Math.Pow(2, left + right + 1)
            * Math.Pow(Math.Cos(t / 2), (2 * left) + 1)
            * Math.Pow(Math.Sin(t / 2), (2 * right) + 1);
        var integrals =
            family.Interval.To is NumberExpr
                ? Samples.Integrals((t, n) => Term(Math.Cos(t), n) * Angular(t), 0, Math.PI)
                : Samples.Integrals(
                    (x, n) => Term(x, n) * weight(x).Real,
                    family.Interval.From is NumberExpr ? 0 : -12,
                    family.Interval.From is NumberExpr ? 120 : 12
                );
        return [.. integrals.Select((integral, n) => integral / Samples.Value(family.Norm(n)))];
    }
}
