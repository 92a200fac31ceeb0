namespace Fps.Algebra;

/// <summary>Wang's algorithm: factor a univariate image, work out the factors' leading coefficients, and lift.</summary>
internal sealed class MultivariateFactoring
{
    private readonly MultiPoly polynomial;
    private readonly Indeterminate main;
    private readonly BigInteger leadUnit;
    private readonly IReadOnlyList<(MultiPoly Factor, int Multiplicity)> leadFactors;

    private MultivariateFactoring(MultiPoly polynomial, Indeterminate main, MultiPoly lead)
    {
        this.polynomial = polynomial;
        this.main = main;
        (leadUnit, leadFactors) = MultiPolyFactoring.Factor(lead);
    }

    /// <summary>The factors of a squarefree polynomial with a positive leading integer that is primitive in its highest variable.</summary>
    public static List<MultiPoly> Factor(MultiPoly p)
    {
        // A polynomial that is linear in a variable can only split off its content in that one.
        var candidates = p.Variables().FirstOrDefault(variable => p.DegreeIn(variable) == 1) is { } linear
            ? [linear]
            : p.Variables();
        var views = candidates
            .Select(variable => (Variable: variable, Coefficients: p.CoefficientsIn(variable)))
            .ToList();
        foreach (var view in views)
        {
            if (MultiPolyGcd.Of(MultiPoly.Zero, view.Coefficients) is { IsOne: false } content)
            {
                return
                [
                    .. MultiPolyFactoring.Irreducibles(content),
                    .. p.Equals(content) ? [] : MultiPolyFactoring.Irreducibles(p / content),
                ];
            }
        }

        var (main, coefficients) = views.MinBy(view =>
            (Math.Min(view.Coefficients.Length, 4), !view.Coefficients[^1].IsConstant, view.Coefficients.Length)
        );
        return coefficients.Length switch
        {
            2 => [p],
            3 => MultiPolyFactoring.SplitQuadratic(p, main),
            _ => new MultivariateFactoring(p, main, coefficients[^1]).Search(coefficients.Length - 1),
        };
    }

    // Wang's condition: each value has a prime that divides neither the seed nor an earlier value.
    private static bool AreDistinguishable(BigInteger[] values, BigInteger seed)
    {
        foreach (var value in values)
        {
            var rest = BigInteger.Abs(value);
            for (var common = seed; !common.IsOne; rest /= common)
            {
                common = BigInteger.GreatestCommonDivisor(rest, common);
            }

            if (rest.IsOne)
            {
                return false;
            }

            seed *= value;
        }

        return true;
    }

    // Small points, zeros above all, keep the lifting sparse. By Hilbert's theorem, ever larger ones end up splitting as p does.
    private List<MultiPoly> Search(int degree)
    {
        var random = new Random(degree);
        var others = polynomial.Variables().Where(variable => variable != main).ToList();
        var fewest = int.MaxValue;
        for (var attempt = 0; ; attempt++)
        {
            Budget.Check();
            var range = 1 + (attempt / 2) + ((long)attempt * attempt / 64);
            var point = others.ToDictionary(
                variable => variable,
                _ => (MultiPoly)(BigInteger)random.NextInt64(-range, range + 1)
            );
            var image = polynomial.Compose(variable => variable == main ? MultiPoly.Power(main) : point[variable]);
            if (image.Degree < degree || !MultiPolyGcd.Of(image, image.Derivative(main)).IsConstant)
            {
                continue;
            }

            var values = leadFactors
                .Select(part => part.Factor.Compose(variable => point[variable]).Constant)
                .ToArray();
            var content = image.IntegerContent();
            var isUsable = AreDistinguishable(values, leadUnit * content);
            var isFirst = fewest == int.MaxValue;
            if (!isUsable && !isFirst)
            {
                continue;
            }

            var factors = MultiPolyFactoring.Factor(image).Factors.Select(part => part.Factor).ToArray();
            if (factors.Length == 1)
            {
                return [polynomial];
            }

            // A lifting that fails costs more than a second image, so the first image only serves for comparison.
            if (!isFirst && factors.Length <= fewest && Lift(factors, point, values, content) is { } lifted)
            {
                return lifted;
            }

            fewest = Math.Min(fewest, factors.Length);
        }
    }

    private List<MultiPoly>? Lift(
        MultiPoly[] factors,
        Dictionary<Indeterminate, MultiPoly> point,
        BigInteger[] values,
        BigInteger content
    )
    {
        // Every factor takes the whole integer part of the leading coefficient, and sheds the excess afterwards.
        var leads = Array.ConvertAll(factors, _ => (MultiPoly)leadUnit);
        var unexplained = Array.ConvertAll(factors, factor => factor.LeadingInteger * content);
        for (var i = values.Length - 1; i >= 0; i--)
        {
            var placed = 0;
            for (var k = 0; k < factors.Length; k++)
            {
                for (; (unexplained[k] % values[i]).IsZero; placed++)
                {
                    unexplained[k] /= values[i];
                    leads[k] *= leadFactors[i].Factor;
                }
            }

            if (placed != leadFactors[i].Multiplicity)
            {
                return null;
            }
        }

        var starts = new MultiPoly[factors.Length];
        for (var k = 0; k < factors.Length; k++)
        {
            if (leads[k].Compose(variable => point[variable]).TryDivide(factors[k].Leading) is not { } scale)
            {
                return null;
            }

            starts[k] = factors[k] * scale;
        }

        var target = polynomial * BigInteger.Pow(leadUnit, factors.Length - 1);
        return new MultivariateLifting(main, point)
            .Lift(target, starts, leads)
            ?.ConvertAll(factor => factor.Normalized());
    }
}
