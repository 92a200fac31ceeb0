using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Poses a function in which a power such as x^m stands inside another function, and so has to be small.</summary>
internal static class SymbolicPowers
{
    /// <summary>
    /// The problem of a function. If it has no ordinary series, the exponents of its inner powers that are not rational are taken
    /// to be positive, which joins the assumptions.
    /// </summary>
    public static PowerProblem Pose(IEnumerable<Expr> assumptions, Expr function, SymbolExpr x, Expr point)
    {
        List<Expr> given = [.. assumptions];
        var powers = InnerPowers(function, x).ToList();
        PowerProblem Ordinary() => new(new ConstantField(given), function, x, point);
        if (powers.Count == 0)
        {
            return Ordinary();
        }

        // The last call repeats the failure of the first, whose message speaks of the input as it was given.
        return NoResultException.Attempt(Ordinary)
            ?? NoResultException.Attempt(() => Graded(given, powers, function, x, point))
            ?? Ordinary();
    }

    /// <summary>Joins the powers of t in each product, as x^(m − 1) x to x^m.</summary>
    public static Expr Joined(Expr formula, Expr t)
    {
        var scratch = new ConstantField();
        return Join(formula);

        Expr Join(Expr node)
        {
            if (node is not (ProductExpr or PowerExpr))
            {
                return node.Map(Join);
            }

            List<Expr> kept = [];
            List<Expr> exponents = [];
            foreach (var factor in Summand.FactorsOf(node))
            {
                if (ExponentOf(factor) is { } exponent)
                {
                    exponents.Add(exponent);
                }
                else
                {
                    kept.Add(Signs.IsDivisor(factor) ? factor : factor.Map(Join));
                }
            }

            var power = exponents.Count == 0 ? 1 : t.Pow(scratch.Write(scratch.Read(Expr.Sum(exponents))));
            return exponents.Count == 0
                ? Expr.Product(kept)
                : QuotientLayout.DivisorsLast(Expr.Product([.. kept, power]));
        }

        // Powers of powers multiply their exponents, since t is positive.
        Expr? ExponentOf(Expr factor)
        {
            if (factor.Equals(t))
            {
                return 1;
            }

            return factor is PowerExpr power && ExponentOf(power.Base) is { } inner ? inner * power.Exponent : null;
        }
    }

    private static Expr WithoutFactor(Expr value) =>
        value is ProductExpr { Children: [NumberExpr { Value.Sign: > 0 }, ..] }
            ? Expr.Product(value.Children[1..])
            : value;

    private static IEnumerable<PowerExpr> InnerPowers(Expr part, SymbolExpr x)
    {
        bool IsSymbolic(PowerExpr power) =>
            power.Exponent is not NumberExpr && !power.Exponent.DependsOn(x) && power.Base.DependsOn(x);
        return part is SumExpr or ProductExpr
            ? part.Children.SelectMany(child => InnerPowers(child, x))
            : part.Nodes().Skip(1).OfType<PowerExpr>().Where(IsSymbolic);
    }

    private static PowerProblem? Graded(
        List<Expr> given,
        List<PowerExpr> powers,
        Expr function,
        SymbolExpr x,
        Expr point
    )
    {
        var trial = new ConstantField(given);
        var graded = GradedPowers.Of(trial);
        List<Expr> bases = [];
        List<Expr> assumed = [];
        foreach (var power in powers.OrderBy(power => ConstantWriter.Length(power.Exponent)))
        {
            var exponent = trial.Read(power.Exponent);
            var inner = NoResultException.Attempt(() => new PowerProblem(trial, power.Base, x, point));
            if (exponent.IsRational || !exponent.IsReal || inner is null || inner.Local.Start == 0)
            {
                continue;
            }

            var sign = trial.WeakSign(exponent);
            var positive = (sign ?? (Signs.IsNegative(power.Exponent) ? -1 : 1)) * exponent;
            if (graded.Split(positive) is null)
            {
                graded.Bases = graded.Bases.Add(positive);
                bases.Add(trial.Write(positive));
                assumed.AddRange(
                    positive.IsParametric && sign is null
                        ? [new RelationExpr(WithoutFactor(bases[^1]), Relation.Greater, 0)]
                        : []
                );
            }
        }

        var field = new ConstantField([.. given, .. assumed]);
        GradedPowers.Of(field).Bases = [.. bases.Select(field.Read)];
        return GradedPowers.Of(field).Bases is [_, ..] all && all.All(field.IsPositive)
            ? new(field, function, x, point)
            : null;
    }
}
