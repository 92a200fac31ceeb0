using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Signs = Fps.Presentation.Signs;

namespace Fps.Writing;

/// <summary>
/// The conditions under which polynomials have no integer zero, where the assumptions leave open whether their roots are real.
/// They speak of the parameters alone if they can: a ≠ n² is "a &lt; 0 or √a is not an integer".
/// </summary>
internal sealed class IntegerZeros(ConstantField field)
{
    private readonly List<Expr> conditions = [];
    private readonly List<Scalar> roots = [];

    public IEnumerable<Expr> Conditions => conditions.Concat(roots.Select(NoInteger));

    /// <summary>Excludes the zeros of a monic irreducible polynomial from an index on, and perhaps some before it.</summary>
    public void Exclude(Poly polynomial, int first)
    {
        if (TryByParts(polynomial, first))
        {
            return;
        }

        if (polynomial.Degree <= 2)
        {
            foreach (var root in field.Tower.Roots.OfIrreducible(polynomial))
            {
                ExcludeRoot(root, first);
            }

            return;
        }

        var isPositive = polynomial
            .Shift(first)
            .Coefficients.Index()
            .All(entry => (entry.Index > 0 && entry.Item.IsZero) || field.IsPositive(entry.Item));
        if (!isPositive && !TryAsBinomial(polynomial))
        {
            conditions.Add(ForEveryInteger(polynomial));
        }
    }

    /// <summary>Whether the second number is an integer whenever the first is.</summary>
    private static bool Forces(Scalar first, Scalar second)
    {
        var multiple = (second - FunctionValues.RationalPart(second)) / (first - FunctionValues.RationalPart(first));
        return multiple.AsInt32 is not null && (second - (multiple * first)).AsInt32 is not null;
    }

    /// <summary>The value as centre + scale · √radicand with real parts, if it has that form.</summary>
    private static (Scalar Centre, Scalar Scale, Scalar Radicand)? AsSurd(Scalar value)
    {
        if (value.TopAlgebraic is not { IsRadical: true, Degree: 2 } radical)
        {
            return null;
        }

        var parts = value.AsPolynomialIn(radical);
        var radicand = Scalar.Of(-radical.Relation[0]);
        if (parts[0].IsReal && radicand.IsReal)
        {
            if (parts[1].IsReal)
            {
                return (parts[0], parts[1], radicand);
            }

            if ((parts[1] / Scalar.I).IsReal)
            {
                return (parts[0], parts[1] / Scalar.I, -radicand);
            }
        }

        return null;
    }

    /// <summary>P + iQ vanishes only where both parts do, and Q may have zeros that no parameter moves, as in a damped oscillator.</summary>
    private bool TryByParts(Poly polynomial, int first)
    {
        if (polynomial.Coefficients.Any(c => c.Parts() is null))
        {
            return false;
        }

        var real = polynomial.Map(c => c.Parts()!.Value.Re);
        var imaginary = polynomial.Map(c => c.Parts()!.Value.Im);
        if (imaginary.IsZero || imaginary.Monic().IsParametric)
        {
            return false;
        }

        foreach (var zero in RationalRoots.Integers(imaginary.Monic()).Where(zero => zero >= first))
        {
            conditions.AddRange(ParameterConditions.Avoiding(field, real.Evaluate(zero), negativeIntegers: false));
        }

        var offAxis = ParameterConditions.Avoiding(field, imaginary.Leading, negativeIntegers: false);
        if (offAxis.Count == 0 || RationalRoots.Integers(real).Any(zero => zero >= first))
        {
            conditions.AddRange(offAxis);
        }
        else if (ParameterConditions.WithoutZeros(field, real, first).Except(conditions).ToList() is [_, ..] onAxis)
        {
            conditions.Add(LogicExpr.Or([LogicExpr.And(offAxis), LogicExpr.And(onAxis)]));
        }

        return true;
    }

    private void ExcludeRoot(Scalar root, int first)
    {
        // A real root of this form lies at or below its centre.
        if (
            AsSurd(root) is var (centre, scale, radicand)
            && field.IsPositive(-scale)
            && radicand == Scalar.Of(-root.TopAlgebraic!.Relation[0])
        )
        {
            if (field.IsPositive(first - centre))
            {
                return;
            }

            if (centre == first)
            {
                conditions.AddRange(ParameterConditions.Avoiding(field, radicand, negativeIntegers: false));
                return;
            }
        }

        if (!roots.Exists(known => Forces(root, known)))
        {
            roots.RemoveAll(known => Forces(known, root));
            roots.Add(root);
        }
    }

    private Expr NoInteger(Scalar root)
    {
        if (AsSurd(root) is not var (centre, scale, radicand))
        {
            var written = ConstantWriter.Shortest(field.Write(root), field.Write(-root));
            var isOffAxis = new RelationExpr(Expr.Call("im", written), Relation.NotEqual, 0);
            return LogicExpr.Or([isOffAxis, ParameterConditions.NoInteger(Expr.Call("re", written))]);
        }

        var (size, sign) = field.TrySign(scale) is int known ? (radicand, known) : (scale * scale * radicand, 1);
        var real =
            field.Write(sign * centre)
            + QuotientLayout.DivisorsLast(field.Write(sign * scale) * field.Write(radicand).Sqrt());
        return LogicExpr.Or([Negative(size), ParameterConditions.NoInteger(real)]);
    }

    /// <summary>For (qn − p)^m = c, the m-th root of |c| must be an integer.</summary>
    private bool TryAsBinomial(Poly polynomial)
    {
        var degree = polynomial.Degree;
        if ((-polynomial[degree - 1] / degree).AsRational is not { } centre)
        {
            return false;
        }

        var centred = polynomial.Shift(centre);
        if (centred.Stride != degree || !centred[0].IsReal)
        {
            return false;
        }

        var power = -centred[0] * ((Scalar)centre.Denominator).Pow(degree);
        var exponent = Expr.Number(new Rational(1, degree));
        if (degree % 2 != 0)
        {
            conditions.Add(ParameterConditions.NoInteger(field.Write(field.Call("abs", power)).Pow(exponent)));
        }
        else if (!field.IsPositive(-power))
        {
            var noInteger = ParameterConditions.NoInteger(field.Write(power).Pow(exponent));
            conditions.Add(field.WeakSign(power) > 0 ? noInteger : LogicExpr.Or([Negative(power), noInteger]));
        }

        return true;
    }

    /// <summary>a > 0 rather than −a &lt; 0.</summary>
    private RelationExpr Negative(Scalar value)
    {
        var written = field.Write(value);
        return Signs.IsNegative(written)
            ? new(field.Write(-value), Relation.Greater, 0)
            : new(written, Relation.Less, 0);
    }

    private RelationExpr ForEveryInteger(Poly polynomial)
    {
        var index = SymbolExpr.Fresh(field.Parameters, "n", "k");
        var primitive = polynomial * Scalar.Content([.. polynomial.Coefficients]).Inverse();
        var relation = ParameterConditions.NonZero(field.Writer.WriteExpanded(primitive, index));
        return new(relation.Left, Relation.NotEqual, relation.Right) { EveryInteger = index };
    }
}
