using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Writes powers of the golden ratio in Fibonacci numbers, by φ^m = φ F(m) + F(m − 1), which its conjugate satisfies too.</summary>
internal static class FibonacciForms
{
    private const int MaxStride = 8;

    /// <summary>Null unless the form has such powers.</summary>
    public static ClosedValue? Of(ConstantField field, SymbolExpr index, ClosedValue closed)
    {
        if (
            !closed.Value.Has(((Expr)5).Sqrt().Equals)
            || TermReader.TryRead(field, closed.Value, index) is not var (terms, from)
        )
        {
            return null;
        }

        var root = field.Power(5, Rational.Half);
        Scalar[] ratios = [(1 + root) / 2, (1 - root) / 2];
        var writer = new ClosedFormWriter(field);
        List<Expr> parts = [];
        foreach (var term in terms)
        {
            var (ratio, stride) = Enumerable
                .Range(0, MaxStride + 1)
                .SelectMany(m => ratios.Select(r => (Ratio: r, Stride: m)))
                .FirstOrDefault(trial => (term.Base / trial.Ratio.Pow(trial.Stride)).IsRational);
            if (ratio is null || term.Modulus > 1)
            {
                return null;
            }

            var power =
                (field.Write(ratio) * Expr.Call("fibonacci", stride * index))
                + Expr.Call("fibonacci", (stride * index) - 1);
            parts.Add(
                writer.WriteTerms([term with { Base = term.Base / ratio.Pow(stride) }], index, from)
                    * (stride == 0 ? 1 : power)
            );
        }

        return closed with
        {
            Value = Expr.Sum(parts),
            From = Math.Max(closed.From, from),
        };
    }
}
