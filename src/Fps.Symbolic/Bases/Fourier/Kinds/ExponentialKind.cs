using Fps.Algebra;
using Fps.Constants;
using Fps.Holonomic;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// Exponential polynomials on pieces of one period. Their recurrence has order 0: integrating by parts until the
/// polynomial is used up (Nana Chiadjeu's Algorithm 1.1) leaves only the values at the ends.
/// </summary>
internal static class ExponentialKind
{
    public static Formula Of(
        TrigonometricAlgebra algebra,
        IReadOnlyList<(Piece Piece, ExponentialPolynomial Function)> pieces
    )
    {
        var (field, scale) = (algebra.Field, Scalar.I * algebra.Frequency);
        var terms = pieces
            .SelectMany(piece =>
                piece.Function.Terms.Select(term =>
                    (From: scale * piece.Piece.From, To: scale * piece.Piece.To, term.Rate, term.Amplitude)
                )
            )
            .ToList();
        var (start, end) = (scale * pieces[0].Piece.From, scale * pieces[^1].Piece.To);

        // The two ends of the period share one phase, so their terms are gathered.
        var ends = terms
            .SelectMany(term =>
                new[] { (Point: term.From, Sign: 1), (Point: term.To, Sign: -1) }.Select(at =>
                    (
                        Phase: at.Point == end ? start : at.Point,
                        term.Rate,
                        Derivatives: Derivatives(term.Amplitude * (at.Sign / FullTurn), at.Point)
                            * field.Exp(term.Rate * at.Point)
                    )
                )
            )
            .GroupBy(at => (at.Phase, at.Rate), at => at.Derivatives)
            .Select(group => (group.Key.Rate, Base: field.Exp(-group.Key.Phase), Jumps: Poly.Sum(group)))
            .Where(at => !at.Jumps.IsZero)
            .Select(at =>
                (
                    at.Rate,
                    at.Base,
                    Multiplier: RationalFunction.Coprime(
                        at.Jumps.Reverse().Shift(-at.Rate),
                        (Poly.X - at.Rate).Pow(at.Jumps.Degree + 1)
                    )
                )
            )
            .ToList();

        Scalar Value(int n) =>
            Scalar.Sum(ends.Where(at => at.Rate != n).Select(at => at.Multiplier.Evaluate(n)! * at.Base.Pow(n)))
            + (
                Scalar.Sum(
                    terms.Where(term => term.Rate == n).Select(term => Integral(term.Amplitude, term.From, term.To))
                ) / FullTurn
            );
        var resonant = terms
            .Select(term => term.Rate)
            .Distinct()
            .SelectMany(rate => RationalRoots.Integers(Poly.X - rate));
        return Formula.Geometric([.. ends.Select(at => (at.Multiplier, at.Base))], [.. resonant], Value);
    }

    public static Scalar FullTurn { get; } = 2 * Exponentials.HalfTurn;

    /// <summary>The polynomial whose j-th coefficient is the j-th derivative at the point.</summary>
    private static Poly Derivatives(Poly polynomial, Scalar point)
    {
        var values = Enumerable.Repeat(Scalar.Zero, polynomial.Degree + 1).ToArray();
        var inverse = point.IsZero || !point.Numerator.IsMonomial ? null : point.Inverse();
        List<Scalar> powers = [1];
        for (var k = polynomial.Valuation; k <= polynomial.Degree; k++)
        {
            if (polynomial[k].IsZero || point.IsZero)
            {
                values[k] += polynomial[k].IsZero ? 0 : polynomial[k] * Integers.Factorial(k);
            }
            else if (inverse is not null)
            {
                // Each derivative is a short multiple of the one before.
                for (var (j, term) = (0, polynomial[k] * point.Pow(k)); j <= k; term *= inverse * (k - j), j++)
                {
                    values[j] += Budget.Checked(term);
                }
            }
            else
            {
                while (powers.Count <= k)
                {
                    powers.Add(Budget.Checked(powers[^1] * point));
                }

                for (var (j, falling) = (0, polynomial[k]); j <= k; falling *= k - j, j++)
                {
                    values[j] += Budget.Checked(falling * powers[k - j]);
                }
            }
        }

        return new Poly(values);
    }

    private static Scalar Integral(Poly polynomial, Scalar from, Scalar to) =>
        Scalar.Sum(
            Enumerable
                .Range(1, polynomial.Degree + 1)
                .Where(k => !polynomial[k - 1].IsZero)
                .Select(k => polynomial[k - 1] * (to.Pow(k) - from.Pow(k)) / k)
        );
}
