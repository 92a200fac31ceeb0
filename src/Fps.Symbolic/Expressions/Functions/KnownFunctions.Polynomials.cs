using Fps.Numbers;
using static Fps.Expressions.Singularities;

namespace Fps.Expressions;

internal static partial class KnownFunctions
{
    // Polynomials of a higher degree are left to their equations.
    private const int MaxDegree = 200;

    private static KnownFunction[] Polynomials() =>
        [
            Family("legendrep", "P", PolynomialOrCut, (n, x) =>
                    n * (x * Call("legendrep", n, x) - Call("legendrep", n - 1, x)) / (x.Pow(2) - 1)
                )
                .Valued(ClassicalSequences.Legendre) with
            {
                Definition = a => Terminating([-a[0], a[0] + 1], [1], (1 - a[1]) / 2),
                Equation = a => [a[0] * (a[0] + 1), -2 * a[1], 1 - a[1].Pow(2)],
            },
            Family("chebyshevt", "T", PolynomialOrCut, (n, x) => n * Call("chebyshevu", n - 1, x))
                .Valued(ClassicalSequences.ChebyshevT) with
            {
                Definition = a => Terminating([-a[0], a[0]], [Expr.Number(Rational.Half)], (1 - a[1]) / 2),
                Equation = a => [a[0].Pow(2), -a[1], 1 - a[1].Pow(2)],
            },
            Family("chebyshevu", "U", PolynomialOrCut, (n, x) =>
                    ((n + 1) * Call("chebyshevt", n + 1, x) - x * Call("chebyshevu", n, x)) / (x.Pow(2) - 1)
                )
                .Valued(ClassicalSequences.ChebyshevU) with
            {
                Definition = a =>
                    Terminating([-a[0], a[0] + 2], [(Expr)3 / 2], (1 - a[1]) / 2) is { } sum ? (a[0] + 1) * sum : null,
                Equation = a => [a[0] * (a[0] + 2), -3 * a[1], 1 - a[1].Pow(2)],
            },
            Family("hermiteh", "H", _ => None, (n, x) => 2 * n * Call("hermiteh", n - 1, x))
                .Valued(ClassicalSequences.Hermite) with
            {
                Definition = a =>
                    a[0] is NumberExpr { Value.AsInt32: >= 0 and int n }
                    && Terminating([-(n / 2)], [(n % 2) + (Expr)1 / 2], a[1].Pow(2)) is { } sum
                        ? Expr.Product(Enumerable.Range((n / 2) + 1, n - (n / 2)).Select(k => (Expr)k))
                            * (n / 2 % 2 == 0 ? 1 : -1)
                            * (2 * a[1]).Pow(n % 2)
                            * sum
                        : null,
                Equation = a => [2 * a[0], -2 * a[1], 1],
            },
            new("gegenbauer")
            {
                ArgumentCount = (3, 3),
                Notation = new("C", NotationStyle.Family),
                Singularities = a => PolynomialOrCut(a[0]),
                Derivative = a =>
                    a[0] is NumberExpr { Value.IsZero: true }
                        ? 0
                        : 2 * a[1] * Call("gegenbauer", a[0] - 1, a[1] + 1, a[2]),
                Equation = a => [a[0] * (a[0] + (2 * a[1])), -((2 * a[1]) + 1) * a[2], 1 - a[2].Pow(2)],
                Value = a => ClassicalSequences.Gegenbauer(a[0], a[1], a[2]),
            },
            new("jacobi")
            {
                ArgumentCount = (4, 4),
                Notation = new("P", NotationStyle.Family),
                Singularities = a => PolynomialOrCut(a[0]),
                Derivative = a =>
                    a[0] is NumberExpr { Value.IsZero: true }
                        ? 0
                        : (a[0] + a[1] + a[2] + 1) * Call("jacobi", a[0] - 1, a[1] + 1, a[2] + 1, a[3]) / 2,
                Equation = a =>
                    [a[0] * (a[0] + a[1] + a[2] + 1), a[2] - a[1] - ((a[1] + a[2] + 2) * a[3]), 1 - a[3].Pow(2)],
                Value = a => ClassicalSequences.Jacobi(a[0], a[1], a[2], a[3]),
            },
            new("laguerrel")
            {
                ArgumentCount = (3, 3),
                Notation = new("L", NotationStyle.Family),
                Singularities = _ => None,
                Derivative = a =>
                    a[0] is NumberExpr { Value.IsZero: true } ? 0 : -Call("laguerrel", a[0] - 1, a[1] + 1, a[2]),
                Definition = a =>
                    a[0] is NumberExpr { Value.AsInt32: >= 0 and <= MaxDegree and int n }
                        ? Expr.Sum(
                            Enumerable
                                .Range(0, n + 1)
                                .Select(k => Call("binomial", n + a[1], n - k) * (-a[2]).Pow(k) / Call("factorial", k))
                        )
                        : null,
                Equation = a => [a[0], a[1] + 1 - a[2], a[2]],
                Value = a => ClassicalSequences.Laguerre(a[0], a[1], a[2]),
            },
        ];

    private static Singularities PolynomialOrCut(Expr degree) => IsInteger(degree) ? None : CutBelow(-1);

    /// <summary>A hypergeometric series as a polynomial, if an upper parameter ends it before a lower one vanishes.</summary>
    private static Expr? Terminating(ImmutableArray<Expr> upper, ImmutableArray<Expr> lower, Expr x)
    {
        static int? End(ImmutableArray<Expr> parameters) =>
            parameters.Where(IsNonPositiveInteger).Min(p => -((NumberExpr)p).Value.AsInt32);
        if (End(upper) is not (<= MaxDegree and int degree) || End(lower) < degree)
        {
            return null;
        }

        List<Expr> weights = [1];
        for (var k = 0; k < degree; k++)
        {
            weights.Add(
                weights[k] * Expr.Product(upper.Select(p => p + k)) / Expr.Product(lower.Append(1).Select(q => q + k))
            );
        }

        return Expr.Sum(weights.Select((weight, k) => weight * x.Pow(k)));
    }
}
