using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>What the rules for sums and products need to know of a range.</summary>
internal static class BinderRange
{
    /// <summary>The index from which the number of terms is high − low + 1; null if it is not so for all large ones.</summary>
    public static int? CountedFrom(ConstantField field, BinderExpr binder, SymbolExpr index)
    {
        var count = binder.Children[3] - binder.Children[2] + 1;
        var period = ShiftReader.Period(field, count, index);
        var algebra = new ShiftAlgebra(IndexPlane.Of(field));
        for (var residue = 0; residue < period; residue++)
        {
            var reader = new ShiftReader(algebra, (index, (IndexForm.Index * period) + residue));
            if (reader.ReadForm(count) is not { IsWhole: true } form || !algebra.Lines.IsNonNegative(form))
            {
                return null;
            }
        }

        return period * algebra.Lines.From;
    }

    /// <summary>Whether a rational function of the counter is plainly positive from the lower bound on.</summary>
    public static bool IsPositive(ConstantField field, BinderExpr binder, Expr value)
    {
        if (binder.Children[2] is not NumberExpr low || !value.Symbols().All(binder.Variable.Equals))
        {
            return false;
        }

        static bool Grows(Poly p) => !p[0].IsZero && p.Coefficients.All(c => c.AsRational?.Sign >= 0);
        return RationalReader.TryRead(field, value, binder.Variable)?.Shift(low.Value) is { } shifted
            && Grows(shifted.Numerator)
            && Grows(shifted.Denominator);
    }

    /// <summary>The least counter, not below 0, past the poles of the term.</summary>
    public static int FirstDefined(BinderExpr binder)
    {
        var scratch = new ConstantField();
        var terms = new DirectValues(scratch, binder.Body, binder.Variable);
        var first = IndexedValue.BeyondZeros(scratch, binder.Body, binder.Variable);
        while (first > 0 && terms[first - 1] is not null)
        {
            first--;
        }

        return first;
    }

    /// <summary>The same range with another term, as a sum or as a product.</summary>
    public static BinderExpr Over(BinderExpr binder, Binder kind, Expr body) =>
        new(kind, [body, binder.Variable, .. binder.Outside]);

    /// <summary>Simplifies the parts of a formula that are plain arithmetic, as after a substitution.</summary>
    public static Expr Tidy(Expr formula)
    {
        static bool IsArithmetic(Expr node) =>
            node
                is SymbolExpr
                    or NumberExpr
                    or SumExpr
                    or ProductExpr
                    or PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } };
        if (formula is SymbolExpr or NumberExpr)
        {
            return formula;
        }

        var parts = formula.Map(Tidy);
        var field = new ConstantField();
        return parts.Nodes().All(IsArithmetic) ? ConstantWriter.Shortest(field.Write(field.Read(parts)), parts) : parts;
    }
}
