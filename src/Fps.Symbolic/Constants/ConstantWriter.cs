using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Writes constants and rational functions as a textbook would: it forms a few candidates and takes the shortest.</summary>
internal sealed class ConstantWriter(ConstantField field)
{
    private readonly ExponentialForms exponentialForms = new(field);
    private readonly Dictionary<Generator, Expr> algebraicNames = [];

    /// <summary>How much there is to read; i counts extra, so that real forms win.</summary>
    public static double Length(Expr expression) => expression.Nodes().Sum(node => node switch
    {
        NumberExpr { Value: var value } => (value.IsInteger ? 0.8 : 1.6) + ((value.Numerator.GetBitLength() + value.Denominator.GetBitLength()) * 0.08),
        ConstantExpr { Name: "i" } => 4,
        ProductExpr => 0.3,
        _ => 1,
    });

    public static Expr Shortest(params IEnumerable<Expr> candidates) => candidates.MinBy(Length)!;

    public Expr Write(Scalar value) => value.AsRational is { } rational ? Expr.Number(rational) : Write(value.Numerator, value.Denominator, 0);

    /// <summary>A rational function at an argument, usually a symbol, in factors.</summary>
    public Expr Write(RationalFunction function, Expr argument)
    {
        if (function.AsConstant is { } constant)
        {
            return Write(constant);
        }

        var ((top, topScale), (bottom, bottomScale)) = (function.Numerator.ToIntegral(), function.Denominator.ToIntegral());
        var whole = Write(top * bottomScale, bottom * topScale, argument);

        // A common algebraic factor does not show among the integer coefficients.
        var leading = function.Numerator.Leading;
        return leading.TopAlgebraic is null || leading.Numerator.IsMonomial || function.Numerator.IsMonomial
            ? whole
            : Shortest(whole, QuotientLayout.DivisorsLast(Write(leading) * Write(function / leading, argument)));
    }

    /// <summary>A polynomial multiplied out, highest power first.</summary>
    public Expr WriteExpanded(Poly polynomial, Expr argument) =>
        Expr.Sum(Enumerable.Range(0, polynomial.Degree + 1).Reverse().Select(k => Write(polynomial[k]) * argument.Pow(k)));

    private Expr Write(MultiPoly top, MultiPoly bottom, Expr argument)
    {
        foreach (var generator in top.Variables().Union(bottom.Variables()).OfType<Generator>())
        {
            // A generator is a multiple of the root that is shown.
            if (field.Tower.Roots.FamilyOf(generator) is { Scale.IsOne: false } family)
            {
                var scaled = family.Scale.Numerator * MultiPoly.Power(generator);
                (top, bottom) = (top.Substitute(generator, scaled), bottom.Substitute(generator, scaled));
            }
        }

        var layout = new QuotientLayout(variable => variable is Generator generator ? NameOf(generator) : argument, exponentialForms.IsStandIn);
        return Shortest(exponentialForms.Of(top, bottom).SelectMany(form => layout.Candidates(form.Top, form.Bottom)));
    }

    private Expr NameOf(Generator generator)
    {
        if ((field.MeaningOf(generator) ?? exponentialForms.MeaningOf(generator) ?? algebraicNames.GetValueOrDefault(generator)) is { } name)
        {
            return name;
        }

        return algebraicNames[generator] = field.Tower.Roots.FamilyOf(generator) is { } family
            ? RootOf(family, generator)
            : Write(Scalar.Of(-generator.Relation[0])).Pow(Expr.Number(new Rational(1, generator.Degree)));
    }

    private BinderExpr RootOf(ExactRoots.Family family, Generator member)
    {
        if (member.IsParametric)
        {
            throw new NoResultException($"The answer needs one root of a polynomial of degree {member.Degree} with parameters, which Fps cannot name.");
        }

        var roots = family.Members.Select(other => (Scalar.Of(other) / family.Scale).ToComplex()).ToList();
        var root = roots[family.Members.IndexOf(member)];
        var gap = roots.Select(other => (other - root).Magnitude).Order().ElementAt(1);
        if (gap < 1e-12 * root.Magnitude)
        {
            throw new NoResultException("Two roots in the answer lie too close together to be named apart.");
        }

        var scale = Math.Pow(10, Math.Max(4, Math.Ceiling(1 - Math.Log10(gap))));
        Expr Rounded(double part) => Expr.Number(new Rational((BigInteger)Math.Round(part * scale), (BigInteger)scale));
        var variable = new SymbolExpr("z");
        var polynomial = WriteExpanded(family.Polynomial * Scalar.Content([.. family.Polynomial.Coefficients]).Inverse(), variable);
        return new BinderExpr(Binder.RootOf, [polynomial, variable, Rounded(root.Real) + (Rounded(root.Imaginary) * ConstantExpr.I)]);
    }
}
