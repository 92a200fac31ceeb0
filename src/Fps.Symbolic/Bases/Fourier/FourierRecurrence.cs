using Fps.Algebra;
using Fps.Holonomic;
using Fps.Local;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// Turns Σ z^l p_l(θ) f = h into a recurrence (Nana Chiadjeu's Algorithms 3.1 and 3.8). z shifts the index, and
/// c_n(θf) = n c_n(f) + Σ (jump of f at x) exp(−iωnx)/(2πi), where the ends of the interval make one more jump.
/// </summary>
internal static class FourierRecurrence
{
    /// <summary>For a function that is analytic on the whole circle, whose h is then a Laurent polynomial.</summary>
    public static LinearRecurrence OfPeriodic(TrigonometricEquation equation) =>
        Shifted(
            equation.Operator,
            Formula.Sum(
                equation
                    .RightSides[0]
                    .Terms.Select(term => RationalKind.OfLaurent(term.Amplitude, term.Rate.AsInt32!.Value))
            )
        );

    public static LinearRecurrence Of(
        TrigonometricAlgebra algebra,
        Partition partition,
        TrigonometricEquation equation,
        bool hasJumps
    )
    {
        Budget.Stage = "deriving the recurrence";
        var (found, pieces) = (equation.Operator, partition.Pieces);
        var jumps =
            !hasJumps ? []
            : partition.HasBranchPoints ? FiniteJumps(algebra, pieces, found.Order)
            : Jumps(algebra, pieces, found.Order)
                .Select(jump => (jump.Phase, Sizes: Array.ConvertAll(jump.Sizes, size => (Poly)size)));
        var terms = jumps
            .Select(jump =>
            {
                var boundary = Poly.Sum(
                    found.Parts.Select(
                        (part, l) =>
                            Poly.Sum(jump.Sizes.Select((size, j) => part.TimesPower(-j - 1) * size)).Shift(-l)
                            * jump.Phase.Pow(-l)
                    )
                );
                return (Multiplier: boundary * -ExponentialKind.FullTurn.Inverse(), jump.Phase);
            })
            .ToList();
        var forcing = ExponentialKind.Of(algebra, [.. pieces.Zip(equation.RightSides)]);
        return Shifted(
            found,
            Formula.Sum([
                forcing,
                Formula.Geometric([.. terms.Select(term => ((RationalFunction)term.Multiplier, term.Phase))], [], _ =>
                    0
                ),
            ])
        );
    }

    /// <summary>At the start of each piece: exp(−iωx), and θ^j f(x−) − θ^j f(x+) for j below the order.</summary>
    public static IEnumerable<(Scalar Phase, Scalar[] Sizes)> Jumps(
        TrigonometricAlgebra algebra,
        IReadOnlyList<Piece> pieces,
        int order
    )
    {
        var (field, scale) = (algebra.Field, Scalar.I * algebra.Frequency);
        return order == 0
            ? []
            : pieces.Select(
                (piece, k) =>
                {
                    var previous = pieces[(k + pieces.Count - 1) % pieces.Count];
                    var left = SeriesExpander.At(field, previous.Function, algebra.Variable, previous.To, -1, order);
                    var right = SeriesExpander.At(field, piece.Function, algebra.Variable, piece.From, 1, order);
                    var sizes = Enumerable
                        .Range(0, order)
                        .Select(j =>
                            ((j % 2 == 0 ? left[j] : -left[j]) - right[j])
                            * Numbers.Integers.Factorial(j)
                            / scale.Pow(j)
                        );
                    return (field.Exp(-scale * piece.From), sizes.ToArray());
                }
            );
    }

    /// <summary>
    /// At a branch point the derivatives diverge, but integration by parts still holds for Hadamard's finite parts. That of
    /// θ^j f(x ± s) exp(∓iωns) is its constant term in s, a polynomial in n.
    /// </summary>
    private static IEnumerable<(Scalar Phase, Poly[] Sizes)> FiniteJumps(
        TrigonometricAlgebra algebra,
        ImmutableArray<Piece> pieces,
        int order
    )
    {
        var (field, scale) = (algebra.Field, Scalar.I * algebra.Frequency);
        IEnumerable<Poly> Parts(Expr function, Scalar point, int direction)
        {
            var local = LocalExpansion.Ramified(field, function, algebra.Variable, new Poly([point, direction]));
            var (q, series) = (local.Ramification, local.To((local.Ramification * order) + 1));
            for (var j = 0; j < order; j++)
            {
                yield return Poly.Tabulate(j + 1, k =>
                    series[Scale.One, -q * k] * (-direction * scale).Pow(k) / Numbers.Integers.Factorial(k)
                );
                series = new(
                    series
                        .Derivative()
                        .Parts.Select(part => (part.Scale, part.Series.TimesPower(1 - q) * (direction / (q * scale))))
                );
            }
        }

        return pieces.Zip([pieces[^1], .. pieces], (piece, previous) =>
            (
                field.Exp(-scale * piece.From),
                Parts(previous.Function, previous.To, -1)
                    .Zip(Parts(piece.Function, piece.From, 1), (a, b) => a - b)
                    .ToArray()
            )
        );
    }

    /// <summary>Σ p_l(n − l) c(n − l) = g(n), with n raised by the span.</summary>
    private static LinearRecurrence Shifted(ThetaOperator found, Formula rightSide) =>
        new([.. found.Parts.Reverse().Select((part, k) => part.Shift(k))], rightSide.Delay(-found.Span));
}
