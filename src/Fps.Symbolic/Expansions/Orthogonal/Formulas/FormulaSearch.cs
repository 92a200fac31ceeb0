using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Numbers;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>Chooses among the ways to the monic coefficients of a function on the family's own interval.</summary>
/// <param name="family">The polynomials.</param>
/// <param name="circle">A problem on [−π, π] with the same constants and variable.</param>
internal sealed class FormulaSearch(MonicFamily family, FourierProblem circle)
{
    private readonly OrdinaryAlgebra algebra = new(family.Field, circle.Variable, Scalar.Zero);

    private ConstantField Field => family.Field;

    private SymbolExpr X => circle.Variable;

    /// <summary>The expansion of a function, given whole and by its analytic pieces.</summary>
    public Expansion? Of(Expr function, ImmutableArray<Piece> pieces) => pieces is [var only] ? Analytic(only.Function) : Expansion.Best(
        () => ByCosines(function),
        () => family.IsSymmetric && pieces is [{ To.IsZero: true } left, var right] ? ByHalves(left.Function, right.Function) : null,
        () => ByJumps(pieces),
        () => FromLegendre(search => search.Of(function, pieces)));

    private static IEnumerable<Expr> Summands(Expr function) => function switch
    {
        SumExpr => function.Children.SelectMany(Summands),
        ProductExpr when function.Children.Count(factor => factor is SumExpr) == 1 && function.Children.OfType<SumExpr>().First() is var sum =>
            sum.Children.Select(term => Expr.Product(function.Children.Select(factor => factor.Equals(sum) ? term : factor))),
        _ => [function],
    };

    private Poly? AsPolynomial(Expr function) => RationalReader.TryRead(Field, function, X) is { IsPolynomial: true } rational ? rational.Numerator : null;

    private Expansion? Analytic(Expr function) => AsPolynomial(function) is { } polynomial ? family.Times(Expansion.One, polynomial) : Expansion.Best(
        () => ByCosines(function),
        () => family.IsSymmetric ? null : FromLegendre(search => search.Analytic(function) is { IsClosed: true } closed ? closed : null),
        () => Expansion.Sum(algebra.Read(function).Terms.Select(term => OfTerm(term.Monomial, term.Coefficient))),
        () => TaylorSums.Of(family, function, X),
        () => function is SumExpr ? Expansion.Sum(Summands(function).Select(Analytic)) : null,
        () => family.IsSymmetric ? null : FromLegendre(search => search.Analytic(function)));

    /// <summary>The Chebyshev coefficients are the Fourier coefficients of f(cos θ).</summary>
    private Expansion? ByCosines(Expr function)
    {
        if (!family.IsAbove(-Rational.Half) || circle.With(function.Replace(X, Expr.Call("cos", X))).Exact is not { } found)
        {
            return null;
        }

        var form = found.Special ?? (found.Formula is null ? null : SpecialForm.Of(found.Formula));
        var fourier = new Expansion(found.Value, form?.Upper, form?.Exceptions.Append(-1).Max() + 1 ?? 0);
        return family.Raise(fourier.Times(new HypergeometricTerm(1, 2)), -Rational.Half);
    }

    private Expansion? FromLegendre(Func<FormulaSearch, Expansion?> find) =>
        family.IsAbove(0) && !(family.Left + family.Right).IsZero && find(new(new(Field, new LegendreFamily()), circle)) is { } legendre
            ? family.Raise(legendre, 0) : null;

    private Expansion? OfTerm(Monomial monomial, RationalFunction coefficient)
    {
        if (monomial.Powers.IsEmpty && coefficient.IsPolynomial)
        {
            return family.Times(Expansion.One, coefficient.Numerator);
        }

        Expansion? Taylor() => TaylorSums.Of(family, Write(monomial) / Field.Writer.WriteExpanded(coefficient.Denominator, X), X);
        Expansion? Euler() => new EulerIntegrals(family, algebra, isHalf: false).Of(monomial, coefficient.Denominator);
        var core = monomial.Powers.Any(power => power.Function is AppliedFunction) ? Expansion.Best(Euler, Taylor)
            : Expansion.Best(() => coefficient.IsPolynomial ? Gaussian(monomial) : null, Taylor, Euler);
        return core is null ? null : family.Times(core, coefficient.Numerator);
    }

    /// <summary>The monic Hermite coefficients of f are the Taylor coefficients of t ↦ E[f(x + t)], which for a Gaussian is again one.</summary>
    private Expansion? Gaussian(Monomial monomial)
    {
        if (!family.IsHermite || monomial.Powers.Any(power => power.Function is not ExponentialFunction { Argument.AsRational: { IsPolynomial: true, Degree: <= 2 } })
            || Poly.Sum(monomial.Powers.Select(power => power.Function.Argument.AsRational!.Numerator * power.Exponent)) is not { Degree: 2, Valuation: 1 } rate)
        {
            return null;
        }

        var (width, root) = (1 - rate[2], Field.Power(rate[2] / (rate[2] - 1), Rational.Half));
        var factor = MonicFamily.Through(RationalFunction.Of(root, Poly.X + 1), 0, Field.Exp(rate[1] * rate[1] / (4 * width)) / Field.Power(width, Rational.Half));
        return Expansion.Of(Field, [new(factor, Expr.Call("hermiteh", SpecialTerm.Index, Field.Write(rate[1] / (2 * width * root))))], 0, _ => 0);
    }

    /// <summary>A function with one break, at the centre. Terms that its two formulas share are expanded on the whole interval.</summary>
    private Expansion? ByHalves(Expr left, Expr right)
    {
        var shared = Summands(left).Intersect(Summands(right)).ToList();
        Element Own(Expr side, int sign) => algebra.Read((side - Expr.Sum(shared)).Replace(X, sign * X));
        var (mirrored, direct, halves) = (Own(left, -1), Own(right, 1), new EulerIntegrals(family, algebra, isHalf: true));
        Expansion? OfHalves(Monomial monomial)
        {
            var divisor = Poly.Lcm([mirrored[monomial].Denominator, direct[monomial].Denominator]);
            return halves.Of(monomial, divisor) is not { } half ? null : Expansion.Sum(
                [family.Times(half, (direct[monomial] * divisor).Numerator), MonicFamily.Reflect(family.Times(half, (mirrored[monomial] * divisor).Numerator))]);
        }

        return Expansion.Sum(direct.Monomials.Union(mirrored.Monomials).Select(OfHalves).Concat(shared.Select(Analytic)));
    }

    /// <summary>The first formula on the whole interval, and at each break the polynomial by which the next one differs.</summary>
    private Expansion? ByJumps(ImmutableArray<Piece> pieces)
    {
        var plain = new OrdinaryAlgebra(Field, X);
        Expansion? Jump(Piece before, Piece after) => plain.Read(after.Function - before.Function).AsRational is not { IsPolynomial: true } jump ? null
            : jump.IsZero ? Expansion.One.Times(0)
            : after.From.IsZero && family.IsSymmetric ? family.Times(new EulerIntegrals(family, algebra, isHalf: true).Of(Monomial.One, 1)!, jump.Numerator)
            : new TruncatedPowers(family, after.From).Of(jump.Numerator);
        return Expansion.Sum(pieces.Zip(pieces.Skip(1), Jump).Concat(pieces.Take(1).Select(piece => Analytic(piece.Function))));
    }

    private Expr Write(Monomial monomial) => Expr.Product(monomial.Powers.Select(power => power.Function switch
    {
        ExponentialFunction => Expr.Call("exp", Field.Write(power.Exponent) * Write(power.Function.Argument)),
        AppliedFunction applied => applied.Source.Pow(Field.Write(power.Exponent)),
        _ => Write(power.Function.Argument).Pow(Field.Write(power.Exponent)),
    }));

    private Expr Write(Element element) => Expr.Sum(element.Terms.Select(term =>
        Write(term.Monomial) * Field.Writer.WriteExpanded(term.Coefficient.Numerator, X) / Field.Writer.WriteExpanded(term.Coefficient.Denominator, X)));
}
