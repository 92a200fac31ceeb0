using Fps.Constants;
using Fps.Expressions;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Other ways to write a closed form, each proved for large indices. Inner sums that have a closed form are closed on the way.</summary>
internal sealed class SequenceForms(ConstantField field, SymbolExpr index)
{
    private IndexPlane Plane => IndexPlane.Of(@field);

    /// <summary>The form itself and its variants.</summary>
    public List<ClosedValue> Of(ClosedValue closed)
    {
        var forms = Collected(closed);
        var plainest = forms.MinBy(form => form.Cost)!;
        var others = new[] { FibonacciForms.Of(field, index, plainest), WithUpperNegation(plainest) };
        forms.AddRange(others.OfType<ClosedValue>().SelectMany(Collected));
        if (NoResultException.Attempt(() => AtHalfSteps(plainest.Value)) is { } waves)
        {
            forms.Add(plainest with { Value = waves });
        }

        return forms;
    }

    /// <summary>Like terms are added up. Factors that have no recurrence, such as n^n, stay as they are.</summary>
    private List<ClosedValue> Collected(ClosedValue closed)
    {
        var factors = (closed.Value is ProductExpr ? closed.Value.Children : [closed.Value]).ToLookup(IsReadable);
        var rest = Expr.Product(factors[false]);
        var algebra = new ShiftAlgebra(Plane);
        var element = new ShiftReader(algebra, (index, IndexForm.Index)).Read(Expr.Product(factors[true]));
        var first = Math.Max(closed.From, algebra.Lines.From);
        var variants = new ShiftSearch(Plane, index, element).Forms;
        if (NoResultException.Attempt(() => AsTerms(variants[0].Value, first)) is { } written)
        {
            variants.Add((written.Item1, written.Item2));
        }

        return
        [
            closed,
            .. variants.Select(form =>
                closed with
                {
                    Value = QuotientLayout.DivisorsLast(form.Value * rest),
                    From = Math.Max(form.From, first),
                }
            ),
        ];
    }

    private Tuple<Expr, int>? AsTerms(Expr value, int first)
    {
        if (TermReader.TryRead(field, value, index) is not var (terms, regular))
        {
            return null;
        }

        var from = Math.Max(regular, first);
        return new(new ClosedFormWriter(field).WriteTerms(terms, index, from), from);
    }

    private bool IsReadable(Expr factor) =>
        NoResultException.Attempt(() => new ShiftReader(new ShiftAlgebra(Plane), (index, IndexForm.Index)).Read(factor))
            is not null;

    /// <summary>C(−a, n) is (−1)^n C(a + n − 1, n), and C(−1/2, n) is C(2n, n)/(−4)^n.</summary>
    private ClosedValue? WithUpperNegation(ClosedValue closed)
    {
        Expr Negated(Expr part)
        {
            if (!ClosedValue.HasNegativeTop(part) || part.Children[1] != index || part.Children[0].DependsOn(index))
            {
                return part.Map(Negated);
            }

            return part.Children[0].Equals((Expr)(-1) / 2)
                ? ((Expr)(-1) / 4).Pow(index) * Expr.Call("binomial", 2 * index, index)
                : ((Expr)(-1)).Pow(index) * Expr.Call("binomial", index - part.Children[0] - 1, index);
        }

        var value = Negated(closed.Value);
        return value == closed.Value ? null : closed with { Value = value };
    }

    /// <summary>Sums of cos kθ and sin kθ are shortest in the angle (n + 1/2) θ.</summary>
    private Expr? AtHalfSteps(Expr value)
    {
        var waves = value.Nodes().Where(node => node is CallExpr { Name: "cos" or "sin" } && node.DependsOn(index));
        if (
            waves.Select(wave => wave.Children[0]).Distinct().ToList() is not [var angle]
            || RationalReader.TryRead(field, angle, index)
                is not { IsPolynomial: true, Numerator: { Degree: 1, Valuation: 1 } line }
        )
        {
            return null;
        }

        var half = field.Write(line[1] / 2);
        var (cosine, sine) = (new SymbolExpr("#c"), new SymbolExpr("#s"));
        Expr Turned(Expr part) =>
            part switch
            {
                CallExpr { Name: "cos" } when part.Children[0] == angle => (cosine * Expr.Cos(half))
                    + (sine * Expr.Sin(half)),
                CallExpr { Name: "sin" } when part.Children[0] == angle => (sine * Expr.Cos(half))
                    - (cosine * Expr.Sin(half)),
                _ => part.Map(Turned),
            };
        var turned = Turned(value);
        var scratch = new ConstantField();
        Algebra.Scalar At(Expr c, Expr s) => scratch.Read(turned.Replace(cosine, c).Replace(sine, s));
        if (
            turned.Has(node =>
                node is CallExpr or BinderExpr or PiecewiseExpr or PowerExpr { Exponent: not NumberExpr }
                && node.DependsOn(index)
            ) || turned.Has(node => node is PowerExpr && (node.DependsOn(cosine) || node.DependsOn(sine)))
        )
        {
            return null;
        }

        var constant = At(0, 0);
        var (ofCosine, ofSine) = (At(1, 0) - constant, At(0, 1) - constant);
        if (!(At(cosine, sine) - constant - (ofCosine * scratch.Read(cosine)) - (ofSine * scratch.Read(sine))).IsZero)
        {
            return null;
        }

        var moved = ((2 * index) + 1) * half;
        return scratch.Write(constant)
            + QuotientLayout.DivisorsLast(scratch.Write(ofCosine) * Expr.Cos(moved))
            + QuotientLayout.DivisorsLast(scratch.Write(ofSine) * Expr.Sin(moved));
    }
}
