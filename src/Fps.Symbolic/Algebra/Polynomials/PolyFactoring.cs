namespace Fps.Algebra;

/// <summary>Factors over algebraic extensions by norms (Trager 1976).</summary>
internal static class PolyFactoring
{
    /// <summary>The monic irreducible factors over the field that the coefficients and the given generators span.</summary>
    public static IReadOnlyList<(Poly Factor, int Multiplicity)> Factor(
        Poly polynomial,
        params IEnumerable<Generator> extension
    )
    {
        var monic = polynomial.Monic();
        if (monic.Degree <= 1)
        {
            return monic.Squarefree();
        }

        ImmutableArray<Generator> field =
        [
            .. Generator.Closure(monic.Generators.Concat(extension)).Where(generator => generator.IsAlgebraic),
        ];
        if (field.IsEmpty && monic.IsRational)
        {
            return
            [
                .. MultiPolyFactoring
                    .Factor(monic.ToIntegral().Numerator)
                    .Factors.OrderBy(part => part.Multiplicity)
                    .Select(part => (Poly.FromIntegral(part.Factor, part.Factor.Leading), part.Multiplicity)),
            ];
        }

        return
        [
            .. monic
                .Squarefree()
                .SelectMany(part => Split(part.Factor, field).Select(factor => (factor, part.Multiplicity))),
        ];
    }

    /// <summary>The product of the conjugates of a polynomial over the field below a generator.</summary>
    public static Poly Norm(Poly polynomial, Generator generator)
    {
        if (generator is { IsRadical: true, Degree: 2 })
        {
            var root = Scalar.Of(generator);
            return polynomial * polynomial.Map(c => c.AsPolynomialIn(generator).Evaluate(-root));
        }

        var multiplication = new Poly[generator.Degree][];
        for (var j = 0; j < generator.Degree; j++, polynomial *= Scalar.Of(generator))
        {
            var parts = polynomial.Coefficients.Select(c => c.AsPolynomialIn(generator)).ToList();
            multiplication[j] =
            [
                .. Enumerable.Range(0, generator.Degree).Select(k => new Poly(parts.Select(part => part[k]))),
            ];
        }

        return Determinant(multiplication);
    }

    private static List<Poly> Split(Poly squarefree, ImmutableArray<Generator> field)
    {
        if (squarefree.Degree == 1)
        {
            return [squarefree];
        }

        if (field.IsEmpty)
        {
            return
            [
                .. MultiPolyFactoring
                    .Factor(squarefree.ToIntegral().Numerator)
                    .Factors.Where(part => part.Factor.Variable == Indeterminate.Top)
                    .Select(part => Poly.FromIntegral(part.Factor, MultiPoly.One).Monic()),
            ];
        }

        var (top, below) = (field[^1], field[..^1]);
        var isOverSubfield = !Generator.Closure(squarefree.Generators).Contains(top);
        if (isOverSubfield && Split(squarefree, below) is { Count: > 1 } parts)
        {
            return [.. parts.SelectMany(part => Split(part, field))];
        }

        if (isOverSubfield && BigInteger.GreatestCommonDivisor(squarefree.Degree, top.Degree).IsOne)
        {
            return [squarefree];
        }

        for (var step = isOverSubfield ? 1 : 0; ; step++)
        {
            var offset = step * Scalar.Of(top);
            var shifted = squarefree.Shift(offset);
            var norm = Norm(shifted, top).Monic();
            if (Poly.Gcd(norm, norm.Derivative()).Degree == 0)
            {
                var factors = Split(norm, below);
                return factors.Count == 1
                    ? [squarefree]
                    : factors.ConvertAll(factor => Poly.Gcd(shifted, factor).Shift(-offset));
            }
        }
    }

    /// <summary>Fraction-free elimination (Bareiss 1968).</summary>
    private static Poly Determinant(Poly[][] rows)
    {
        var (previous, sign) = (Poly.One, 1);
        for (var k = 0; k < rows.Length; k++)
        {
            var pivot = Array.FindIndex(rows, k, row => !row[k].IsZero);
            if (pivot < 0)
            {
                return Poly.Zero;
            }

            (rows[k], rows[pivot], sign) = (rows[pivot], rows[k], pivot == k ? sign : -sign);
            foreach (var row in rows.Skip(k + 1))
            {
                for (var j = k + 1; j < rows.Length; j++)
                {
                    row[j] = ((row[j] * rows[k][k]) - (row[k] * rows[k][j])) / previous;
                }
            }

            previous = rows[k][k];
        }

        return previous * sign;
    }
}
