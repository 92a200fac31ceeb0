using Fps.Algebra;

namespace Fps.Solving;

/// <summary>Polynomial solutions of Σ p_k(n) y(n + k) = g(n), from the highest power down (Abramov, Bronstein and Petkovšek 1995).</summary>
internal static class PolynomialSolutions
{
    // Small coefficients can call for such a degree, and the search for it would use up any budget.
    private const int MaxSearchedDegree = 2000;

    /// <summary>The operator takes n^d to Polynomial(d) · n^(d + Rise) and lower powers.</summary>
    public static (Poly Polynomial, int Rise) Indicial(IReadOnlyList<Poly> coefficients)
    {
        // Synthetic division by S − 1 gives the coefficients of the powers of the difference operator.
        Poly[] differences = [.. coefficients];
        for (var done = 0; done < differences.Length - 1; done++)
        {
            for (var k = differences.Length - 2; k >= done; k--)
            {
                differences[k] += differences[k + 1];
            }
        }

        var (rise, indicial) = (int.MinValue, Poly.Zero);
        for (var j = 0; j < differences.Length; j++)
        {
            rise = differences[j].IsZero ? rise : Math.Max(rise, differences[j].Degree - j);
        }

        for (var j = differences.Length - 1; j >= 0; j--)
        {
            indicial = (indicial * (Poly.X - j)) + differences[j][rise + j];
        }

        return (indicial, rise);
    }

    /// <summary>One solution, if there is any, and a basis for the right side 0. Nothing is divided by a coefficient of the right side.</summary>
    public static (Poly? Particular, IReadOnlyList<Poly> Basis) Of(IReadOnlyList<Poly> coefficients, Poly rightSide)
    {
        var (indicial, rise) = Indicial(coefficients);
        var degree = RationalRoots.Integers(indicial).Append(rightSide.IsZero ? -1 : rightSide.Degree - rise).Max();
        if (degree > Limits.Degree.Most)
        {
            throw new NoResultException(Limits.Degree.Message);
        }

        if (degree > MaxSearchedDegree && coefficients.Count > 2 && rightSide.IsZero)
        {
            throw new NoResultException(
                FormattableString.Invariant(
                    $"A solution may hold a polynomial of degree {degree}, which is too high to search for."
                )
            );
        }

        var images = Images(coefficients, degree);

        // The first attempt aims at the right side. Each power that the operator leaves free starts another, which aims at 0.
        List<(Scalar[] Solution, Poly Defect)> attempts = [(Zeros(), -rightSide)];
        for (var power = degree; power >= 0; power--)
        {
            Budget.Check();
            if (images[power][power + rise] is { IsZero: false } pivot)
            {
                var inverse = -pivot.Inverse();
                for (var k = 0; k < attempts.Count; k++)
                {
                    var weight = attempts[k].Solution[power] = attempts[k].Defect[power + rise] * inverse;
                    attempts[k] = (attempts[k].Solution, attempts[k].Defect + (images[power] * weight));
                }
            }
            else
            {
                attempts.Add((Zeros(), images[power]));
                attempts[^1].Solution[power] = 1;
            }
        }

        var free = attempts.Skip(1).Reverse().ToList();
        var powers = Enumerable.Range(0, attempts.Max(attempt => attempt.Defect.Degree) + 1).ToList();
        var rows = powers.ConvertAll(power => free.ConvertAll(attempt => attempt.Defect[power]));
        var weights = LinearSystem.Solve(rows, powers.Select(power => -attempts[0].Defect[power]), free.Count);
        return (
            weights is null ? null : new Poly(attempts[0].Solution) + Combine(weights),
            LinearSystem.NullSpace(rows, free.Count).ConvertAll(Combine)
        );

        Scalar[] Zeros() => [.. Enumerable.Repeat(Scalar.Zero, Math.Max(degree + 1, 0))];

        Poly Combine(Scalar[] factors) =>
            Poly.Sum(free.Zip(factors, (attempt, factor) => new Poly(attempt.Solution) * factor));
    }

    /// <summary>The images of 1, n, …, n^degree.</summary>
    public static List<Poly> Images(IReadOnlyList<Poly> coefficients, int degree)
    {
        var common = Scalar.CommonDenominator(coefficients.SelectMany(p => p.Coefficients));
        var parts = coefficients.Select(p => (p * Scalar.Of(common)).ToIntegral().Numerator).ToArray();
        var images = new List<Poly>();
        for (var power = 0; power <= degree; power++)
        {
            Budget.Check();
            images.Add(Poly.FromIntegral(parts.Aggregate((a, b) => a + b), common));
            parts = [.. parts.Select((part, k) => part * MultiPoly.Of(Indeterminate.Top, [k, 1]))];
        }

        return images;
    }
}
