using Fps.Algebra;

namespace Fps.Operators;

/// <summary>
/// The solutions y of a differential operator for which y′/y is rational over the field of the coefficients (Beke 1894,
/// van Hoeij 1997). One exponent at each singularity fixes such a solution up to a polynomial.
/// </summary>
internal static class ExponentialSolutions
{
    private const int MaxDegree = 200;

    /// <summary>The quotients y′/y. It passes over solutions whose polynomial factor has a degree above <see cref="MaxDegree"/>.</summary>
    public static IEnumerable<RationalFunction> Of(Tower tower, OrePoly equation)
    {
        equation = equation.Primitive();
        if (equation.Order <= 1)
        {
            return equation.Order == 1 ? [-equation[0] / equation[1]] : [];
        }

        var field = Generator.Closure(equation.Generators);
        var atInfinity = equation.Substitute(a => a.Reciprocate(), OreAlgebra.Euler.Term(-RationalFunction.X, 1));
        var choices = LocalExponents
            .Of(atInfinity, field)
            .Select(e => (Rate: (RationalFunction)(-e.TimesPower(-1)), Degree: -e[0]));
        foreach (var (singularity, _) in PolyFactoring.Factor(equation.Leading.Numerator, field))
        {
            var parts = new Lazy<List<(RationalFunction Rate, Scalar Residue)>>(() =>
                [.. PolarParts(tower, equation, singularity, field)]
            );
            choices = choices.SelectMany(
                _ => parts.Value,
                (choice, part) => (choice.Rate + part.Rate, choice.Degree - part.Residue)
            );
        }

        return from choice in choices
            let degree = choice.Degree.AsInt32
            where degree is >= 0 and <= MaxDegree
            from polynomial in Polynomials(
                equation.Substitute(a => a, new OrePoly(equation.Algebra, [choice.Rate, 1])).Primitive(),
                degree.Value
            )
            select choice.Rate + RationalFunction.Of(polynomial.Derivative(), polynomial);
    }

    /// <summary>The poles that y′/y can have at the roots of an irreducible polynomial, with the sum of their residues.</summary>
    private static IEnumerable<(RationalFunction Rate, Scalar Residue)> PolarParts(
        Tower tower,
        OrePoly equation,
        Poly singularity,
        IReadOnlyList<Generator> field
    )
    {
        var scale = Scalar.Of(Scalar.CommonDenominator(singularity.Coefficients));
        var integral = singularity.ScaleArgument(scale.Inverse()).Monic();

        // One abstract root stands for all, so that traces are taken in a simple extension.
        var generator =
            singularity.Degree == 1
                ? null
                : new Generator(tower.NextAlgebraicRank(), precision =>
                    tower.Roots.OfIrreducible(integral)[0].Evaluate(precision)
                )
                {
                    Relation = [.. integral.Coefficients.SkipLast(1).Select(c => c.Numerator)],
                    IsCertain = field.All(known => known.IsCertain),
                };
        var root = generator is null ? -singularity[0] : Scalar.Of(generator) / scale;
        Scalar Trace(Scalar value) => generator is null ? value : integral.Trace(value.AsPolynomialIn(generator));

        var local = equation.Substitute(a => a.Shift(root), OreAlgebra.Euler.Term(RationalFunction.Power(-1), 1));
        var cofactor = singularity / (Poly.X - root);
        return LocalExponents
            .Of(local, generator is null ? field : [.. field, generator])
            .Select(e =>
                (
                    RationalFunction.Sum(
                        e.Coefficients.Select(
                            (c, k) => RationalFunction.Of((cofactor.Pow(k + 1) * c).Map(Trace), singularity.Pow(k + 1))
                        )
                    ),
                    Trace(e[0])
                )
            );
    }

    private static IEnumerable<Poly> Polynomials(OrePoly equation, int degree)
    {
        var images = Enumerable
            .Range(0, degree + 1)
            .Select(k => equation.Apply(RationalFunction.Power(k)).Numerator)
            .ToList();
        var rows = Enumerable
            .Range(0, images.Max(image => image.Degree) + 1)
            .Select(power => images.Select(image => image[power]));
        return LinearSystem.NullSpace(rows, degree + 1).Select(solution => new Poly(solution));
    }
}
