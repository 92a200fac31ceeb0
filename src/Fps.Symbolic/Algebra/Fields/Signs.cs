namespace Fps.Algebra;

/// <summary>Proves the sign of a real constant: by balls, or for all values of the parameters that the assumptions admit.</summary>
internal sealed class Signs
{
    private readonly List<MultiPoly> positive = [];

    /// <summary>Takes the value to be positive from now on.</summary>
    public void Assume(Scalar value)
    {
        if (Of(value.Denominator) is not int sign || !value.IsParametric)
        {
            return;
        }

        var assumed = value.Numerator * sign;
        positive.Add(assumed);
        var parameter = assumed.Variables().Cast<Generator>().LastOrDefault(generator => generator.IsParametric);
        if (
            parameter is { IsAlgebraic: false }
            && assumed.CoefficientsIn(parameter) is [var offset, var slope]
            && Of(slope) is int direction and not 0
        )
        {
            var bound = -Scalar.Of(offset) / Scalar.Of(slope);
            if (direction > 0 && (parameter.Lower is null || Of(bound - parameter.Lower) > 0))
            {
                parameter.Lower = bound;
            }
            else if (direction < 0 && (parameter.Upper is null || Of(bound - parameter.Upper) < 0))
            {
                parameter.Upper = bound;
            }

            // From a > b > 0 follows a > 0.
            if (parameter is { Lower: { } lower, Upper: { } upper })
            {
                Assume(upper - lower);
            }
        }
    }

    /// <summary>The sign of a value that is known to be real, or null if it cannot be proved.</summary>
    public int? Of(Scalar value)
    {
        if (value.AsRational is { } rational)
        {
            return rational.Sign;
        }

        if (value.IsParametric)
        {
            return Of(value.Numerator) * Of(value.Denominator);
        }

        var real = value.Approximate(4).Re;
        return real.IsPositive ? 1
            : real.IsNegative ? -1
            : null;
    }

    /// <summary>The common sign of terms that are added up.</summary>
    private static int? Agreed(IEnumerable<int?> signs)
    {
        var sum = 0;
        foreach (var sign in signs)
        {
            if (sign is null || sign * sum < 0)
            {
                return null;
            }

            sum = sign == 0 ? sum : sign.Value;
        }

        return sum;
    }

    private int? Of(MultiPoly p)
    {
        Budget.Check();
        var generators = p.Variables().Cast<Generator>().ToList();
        if (!generators.TrueForAll(generator => generator.IsReal))
        {
            return null;
        }

        if (generators.FindLast(generator => generator.IsParametric) is not { } top)
        {
            return Of(Scalar.Of(p));
        }

        if (positive.Contains(p) || positive.Contains(-p))
        {
            return positive.Contains(p) ? 1 : -1;
        }

        return (top.IsAlgebraic ? WithRadical(p, top) : WithinBounds(p, top)) ?? ByFactors(p);
    }

    /// <summary>For a + b√d with unlike signs, a² − b²d tells which term wins.</summary>
    private int? WithRadical(MultiPoly p, Generator radical)
    {
        var parts = p.CoefficientsIn(radical);
        if (!radical.IsRadical || Of(radical.Relation[0]) != -1)
        {
            return null;
        }

        var signs = Array.ConvertAll(parts, Of);
        if (Agreed(signs) is int sign)
        {
            return sign;
        }

        var norm =
            radical.Degree == 2
                ? Of(Scalar.Of((parts[0] * parts[0]) + (parts[1] * parts[1] * radical.Relation[0])))
                : null;
        return norm > 0 ? signs[0]
            : norm < 0 ? signs[1]
            : null;
    }

    /// <summary>Maps the parameter's range to u > 0 and reads the signs of the coefficients in u (Descartes, Pólya).</summary>
    private int? WithinBounds(MultiPoly p, Generator parameter)
    {
        var polynomial = new Poly(p.CoefficientsIn(parameter).Select(Scalar.Of));
        var mapped = (parameter.Lower, parameter.Upper) switch
        {
            ({ } lower, { } upper) => polynomial.Shift(lower).ScaleArgument(upper - lower).Reverse().Shift(1),
            ({ } lower, null) => polynomial.Shift(lower),
            (null, { } upper) => polynomial.Shift(upper).ScaleArgument(-1),
            _ => polynomial.Stride % 2 == 0 && !polynomial[0].IsZero ? polynomial : null,
        };
        var sign = mapped is null ? null : Agreed(mapped.Coefficients.Select(Of));
        return sign is null && polynomial.Degree == 2 && Of(polynomial.QuadraticDiscriminant) < 0
            ? Of(polynomial[0])
            : sign;
    }

    private int? ByFactors(MultiPoly p)
    {
        var (unit, factors) = MultiPolyFactoring.Factor(p);
        return factors is [(var only, 1)] && only.Equals(p)
            ? null
            : factors.Aggregate((int?)unit.Sign, (sign, part) => sign
                * (
                    Of(part.Factor) is int own
                        ? part.Multiplicity % 2 == 0
                            ? own * own
                            : own
                        : null
                ));
    }
}
