using CsCheck;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Solving;

namespace Fps.Tests.Solving;

internal sealed class HypergeometricSolutionsTests
{
    private static readonly Gen<int> Scales = Gen.Int[-1, 3].Where(scale => scale != 0);

    private static readonly Gen<Poly> Linear = Gen.Select(Gen.Int[1, 6], Gen.Int[1, 3], (top, bottom) =>
        Poly.X + ((Scalar)top / bottom)
    );

    private static readonly Gen<Poly> Factors = Gen.OneOf(
            Linear,
            Linear,
            Gen.Int[1, 3].Select(c => (Poly.X * Poly.X) + c)
        )
        .Array[0, 2]
        .Select(Poly.Product);

    private static readonly Gen<RationalFunction> Ratios = Gen.Select(Scales, Factors, Factors, (scale, top, bottom) =>
        RationalFunction.Of(top * scale, bottom)
    );

    [Test]
    public void TheLclmOfFirstOrderOperatorsGivesTheirSolutionsBack() =>
        Ratios
            .Array[2, 3]
            .ForAll(
                ratios =>
                {
                    var lclm = ratios
                        .Select(ratio => new OrePoly(OreAlgebra.Shift, [-ratio, 1]))
                        .Aggregate(OrePoly.Lclm)
                        .Primitive();
                    var found = HypergeometricSolutions
                        .Of(new ConstantField(), lclm.Polynomials)
                        .Select(term => new OrePoly(OreAlgebra.Shift, [-term.Ratio, 1]))
                        .ToList();
                    Assert.That(found, Has.Count.EqualTo(lclm.Order));
                    Assert.That(found.Aggregate(OrePoly.Lclm).Primitive(), Is.EqualTo(lclm));
                },
                count: 25
            );

    [Test]
    public void InterlacedTermsComeBackFromTheirRecurrence() =>
        Gen.Select(Gen.Int[2, 3], Scales, Linear, Gen.Int[-2, 2], Gen.Int[0, 1])
            .ForAll(
                input =>
                {
                    // u(n) = t(n) + weight · n^degree · t(n + 1), where t(n + m) = scale · t(n)/factor(n).
                    var (modulus, scale, factor, weight, degree) = input;
                    var simple = OreAlgebra.Shift.Term(factor, modulus) - OreAlgebra.Shift.Term(scale);
                    var recurrence = simple
                        .AnnihilatorOfImage(OreAlgebra.Shift.Of([1, Poly.Monomial(weight == 0 ? 3 : weight, degree)]))
                        .Primitive();
                    Scalar T(int n) => n < modulus ? n + 1 : scale * T(n - modulus) / factor.Evaluate(n - modulus);
                    Scalar U(int n) => T(n) + (Poly.Monomial(weight == 0 ? 3 : weight, degree).Evaluate(n) * T(n + 1));
                    var form = ClosedFormSolver.Solve(
                        new ConstantField(),
                        new(recurrence.Polynomials, new(10, [], [], _ => 0)),
                        0,
                        U
                    );
                    Assert.That(
                        Enumerable.Range(0, 30).Select(n => form?[n]),
                        Is.EqualTo(Enumerable.Range(0, 30).Select(U))
                    );
                },
                count: 20
            );

    [Test]
    public void RationalSolutionsOfAnImageComeBack() =>
        Gen.Select(Factors.Array[2, 3], Ratios)
            .ForAll(
                input =>
                {
                    var image = OreAlgebra.Shift.Of(input.Item1).Apply(input.Item2);
                    var particular = RationalSolutions.Of(input.Item1, image).Particular;
                    Assert.That(
                        particular is null ? null : OreAlgebra.Shift.Of(input.Item1).Apply(particular),
                        Is.EqualTo(image)
                    );
                },
                count: 30
            );

    // The last three are solved by Γ(n + α) for the roots α of x² − 2, x³ − 2 and x³ − x − 1.
    [TestCase("-1; -1; 0; 1", 3)]
    [TestCase("-(n+1); -1; 1", 0)]
    [TestCase("(n+1)^2; -(2n+3); 1", 1)]
    [TestCase("n^2-2; -(2n+1); 1", 2)]
    [TestCase("-(n^3+2); 3n^2+3n+1; -3(n+1); 1", 3)]
    [TestCase("-(n^3-n+1); 3n^2+3n; -3(n+1); 1", 3)]
    public void CountsTheSolutionsOverAllExtensions(string text, int count)
    {
        var field = new ConstantField();
        var coefficients = text.Split(';')
            .Select(part => RationalReader.TryRead(field, Expr.Parse(part), new SymbolExpr("n"))!.Numerator)
            .ToList();
        var terms = HypergeometricSolutions.Of(field, coefficients);
        Assert.That(terms, Has.Count.EqualTo(count));
        Assert.That(
            terms.Select(term => Scalar.Sum(coefficients.Select((p, k) => p.Evaluate(3) * term.At(3 + k)!))),
            Is.All.EqualTo(Scalar.Zero)
        );
    }
}
