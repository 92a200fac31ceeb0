using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>Bessel and hypergeometric functions whose parameters grow with the index, by the limits of their series.</summary>
internal sealed class LargeIndex(ConstantField field, SymbolExpr n)
{
    private bool isKnown = true;

    /// <summary>The first term of each summand of a formula on one residue class, in its counter; empty if one is not known.</summary>
    public static List<GrowthTerm> LeadingTerms(
        ConstantField field,
        Expr formula,
        SymbolExpr n,
        int modulus,
        int residue
    )
    {
        var limits = new LargeIndex(field, n);
        var own = OnClass(formula, n, modulus, residue)?.Replace(n, (modulus * n) + residue);
        own = own is null
            ? null
            : Rewriting.Replace(own, node =>
                node is CallExpr { Name: "abs", Children: [var u] } && limits.Slope(u) > 0 ? u : null
            );
        var replaced = own is null ? null : limits.Replace(own);
        if (replaced is null || replaced == own || !limits.isKnown)
        {
            return [];
        }

        List<GrowthTerm> leads = [];
        foreach (var summand in replaced is SumExpr ? replaced.Children : [replaced])
        {
            if (TermReader.TryRead(field, summand, n) is not var (terms, _) || terms.Any(term => term.Modulus > 1))
            {
                return [];
            }

            leads.AddRange(terms.Select(term => ClosedFormGrowth.LeadOf(field, term)));
        }

        return leads;
    }

    /// <summary>The case of a formula that holds at all large indices of a residue class; null if there is no one such.</summary>
    public static Expr? OnClass(Expr formula, SymbolExpr n, int modulus, int residue)
    {
        bool? Holds(Expr condition) =>
            condition switch
            {
                ConstantExpr => true,
                RelationExpr { Right: NumberExpr } relation when relation.Left == n => relation.HoldsFor(1),
                RelationExpr
                {
                    Left: CallExpr
                    {
                        Name: "mod",
                        Children: [var index, NumberExpr { Value.AsInt32: > 0 and int period }]
                    },
                    Right: NumberExpr rest
                } relation when index == n && modulus % period == 0 => relation.HoldsFor(
                    (residue % period - rest.Value).Sign
                ),
                LogicExpr logic when logic.Children.All(part => Holds(part) is not null) => logic.IsAnd
                    ? logic.Children.All(part => Holds(part) == true)
                    : logic.Children.Any(part => Holds(part) == true),
                _ => null,
            };
        if (formula is not PiecewiseExpr piecewise)
        {
            return formula;
        }

        var (value, when) = piecewise.Cases.FirstOrDefault(part => Holds(part.Condition) != false);
        return when is not null && Holds(when) == true ? value : null;
    }

    private Expr Replace(Expr part) =>
        part switch
        {
            CallExpr { Name: "besselj" or "besseli", Children: [var order, var x] }
                when Slope(order) > 0 && !x.DependsOn(n) => (x / 2).Pow(order) / Expr.Call("gamma", order + 1),
            CallExpr { Name: "bessely", Children: [var order, var x] } when Slope(order) > 0 && !x.DependsOn(n) => -(
                2 / x
            ).Pow(order)
                * Expr.Call("gamma", order)
                / Expr.Pi,
            CallExpr { Name: "besselk", Children: [var order, var x] } when Slope(order) > 0 && !x.DependsOn(n) => (
                2 / x
            ).Pow(order)
                * Expr.Call("gamma", order)
                / 2,
            CallExpr { Name: "hyper", Children: [var upper, var lower, var z] }
                when part.DependsOn(n) && !z.DependsOn(n) => Limit(part, upper, lower, z),
            _ => part.Map(Replace),
        };

    private Rational? Slope(Expr parameter) =>
        RationalReader.TryRead(field, parameter, n) is { IsPolynomial: true, Degree: <= 1 } line
            ? line.Numerator[1].AsRational
            : null;

    /// <summary>Each large parameter a n + b gives a factor a n to every term, so as many above as below only scale the argument.</summary>
    private Expr Limit(Expr call, Expr upper, Expr lower, Expr z)
    {
        var above = upper.Children.ToLookup(parameter => parameter.DependsOn(n));
        var below = lower.Children.ToLookup(parameter => parameter.DependsOn(n));
        if (
            above[true].Count() > below[true].Count()
            || above[true].Concat(below[true]).Any(parameter => !(Slope(parameter) > 0))
        )
        {
            isKnown = false;
            return call;
        }

        if (above[true].Count() < below[true].Count())
        {
            return 1;
        }

        Expr Slopes(IEnumerable<Expr> parameters) =>
            Expr.Product(parameters.Select(parameter => Expr.Number(Slope(parameter)!.Value)));
        var argument = z * Slopes(above[true]) / Slopes(below[true]);
        List<Expr> kept = [.. above[false]];
        if (
            !below[false].Any()
            && kept.Count <= 1
            && (
                kept.Count == 0
                || UnitCircle.SideOf(field, field.Read(argument)) < 0
                || field.WeakSign(field.Read(argument)) < 0
            )
        )
        {
            return kept.Count == 0 ? Expr.Exp(argument) : (1 - argument).Pow(-kept[0]);
        }

        isKnown = false;
        return call;
    }
}
