using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>The sequence Forward · ∫ f(t) exp(−iωnt) dt + Backward · ∫ f(t) exp(iωnt) dt, over some pieces.</summary>
internal sealed record WaveIntegral(
    IReadOnlyList<Piece> Pieces,
    SymbolExpr Variable,
    Scalar Frequency,
    Scalar Forward,
    Scalar Backward
);

/// <summary>
/// The decay of Fourier coefficients from the ends of the pieces on which the function is analytic (Erdélyi 1955). A term
/// u^β at the distance u from an end gives Γ(β + 1)/(±iωn)^(β + 1), and a logarithm is a derivative in β.
/// </summary>
internal sealed class JumpGrowth(ConstantField field, WaveIntegral integral)
{
    // A function with more continuous derivatives than this is left to other methods.
    private const int MaxSmoothness = 16;

    private readonly List<(Scalar Point, int Direction, LocalExpansion Local)> ends = [];

    public static GrowthFinding? Of(GrowthSubject subject)
    {
        if (subject.Waves is not { } integral)
        {
            return null;
        }

        var growth = new JumpGrowth(subject.Field, integral);
        if (!growth.ExpandAtEnds())
        {
            return null;
        }

        for (var first = 2; first <= MaxSmoothness; first *= 2)
        {
            if (growth.Terms(first).Exists(term => term.Status == TermStatus.Known))
            {
                return new(
                    depth => [new(1, 0, growth.Terms(first + depth))],
                    new("integration by parts", page => growth.Tell(page, subject))
                );
            }
        }

        return null;
    }

    private bool ExpandAtEnds()
    {
        foreach (var piece in integral.Pieces)
        {
            foreach (var (point, direction) in (ReadOnlySpan<(Scalar, int)>)[(piece.From, 1), (piece.To, -1)])
            {
                var local = Transfer.Expansion(field, piece.Function, integral.Variable, new Poly([point, direction]));
                if (local is null || local.Scales.Any(scale => !scale.Growth.IsZero))
                {
                    return false;
                }

                ends.Add((point, direction, local));
            }
        }

        return true;
    }

    private List<GrowthTerm> Terms(int bound)
    {
        List<GrowthTerm> terms = [];
        foreach (var (point, direction, local) in ends)
        {
            var near = Transfer.TermsBelow(local, bound);
            foreach (
                var (sign, weight) in (ReadOnlySpan<(int, Scalar)>)[(1, integral.Forward), (-1, integral.Backward)]
            )
            {
                if (weight.IsZero)
                {
                    continue;
                }

                var rate = new GrowthRate(0, field.Exp(-sign * Scalar.I * integral.Frequency * point));
                terms.AddRange(
                    near.SelectMany(term => Transform(rate, term, sign * direction)).Select(term => term.Times(weight))
                );
                if (!IsPolynomial(local))
                {
                    var parametric = local
                        .Scales.Select(scale => scale.Exponent)
                        .Where(exponent => exponent.IsParametric);
                    terms.AddRange(
                        parametric
                            .DefaultIfEmpty(0)
                            .Select(exponent =>
                                GrowthTerm.Remainder(rate, -(exponent / local.Ramification) - bound - 1)
                            )
                    );
                }
            }
        }

        return GrowthTerm.Collect(terms);
    }

    private static bool IsPolynomial(LocalExpansion local) => TruncatedSeries.IsFar(local.Precision);

    /// <summary>∫ u^β (ln u)^k exp(−λnu) du from 0, for λ = side · iω.</summary>
    private IEnumerable<GrowthTerm> Transform(GrowthRate rate, LocalTerm term, int side)
    {
        var k = term.Logarithms;
        var power = term.Power + 1;
        var turn = side * Exponentials.HalfTurn / 2;
        var constant = term.Coefficient * field.Power(integral.Frequency, -power) * field.Exp(-turn * power);
        var logarithm = k == 0 ? 0 : field.Log(integral.Frequency) + turn;
        var scale = new TruncatedSeries(1, [-logarithm, .. Enumerable.Repeat(Scalar.Zero, k)]).UnitExp(k + 1);
        var series = GammaSeries.Reciprocal(field, power, k + 1).Pow(-1) * scale;
        for (var l = 0; l <= k; l++)
        {
            var weight = new Rational((l % 2 == 0 ? 1 : -1) * Integers.Factorial(k), Integers.Factorial(l));
            yield return new(rate, -power, l, series[k - l] * weight * constant);
        }
    }

    private void Tell(IStepPage page, GrowthSubject subject)
    {
        var n = subject.Index;
        var u = SymbolExpr.Fresh([n, integral.Variable, .. field.Parameters], "u", "w");
        var b = SymbolExpr.Fresh([n, integral.Variable, .. field.Parameters], "b", "s");
        var rate = ConstantExpr.I * field.Write(integral.Frequency) * n;
        page.Next([
            "The function is analytic between the points",
            .. ends.Select(end => end.Point)
                .Distinct()
                .Select(point => RelationExpr.Equal(integral.Variable, field.Write(point))),
            ", so only its series on either side of them decide how fast the integrals fall.",
        ]);
        page.Next(
            "A term",
            u.Pow(b),
            "at the distance",
            u,
            "to the right of a point adds the wave at that point times",
            Expr.Call("gamma", b + 1) / rate.Pow(b + 1),
            "to the integral against",
            Expr.Call("exp", -rate * integral.Variable),
            ". To the left, the sign of",
            ConstantExpr.I,
            "changes. So the terms of a function that is smooth at a point cancel."
        );
    }
}
