using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>What tells the solutions of an equation apart: their first terms, derivatives and signs.</summary>
internal sealed class BranchChoice(ConstantField field)
{
    private const int ShownTerms = 4;
    private const int SearchedPowers = 12;

    /// <summary>Whether the branch is a Taylor series.</summary>
    public static bool IsTaylor(ImplicitBranch branch) =>
        branch.Ramification == 1 && !branch.Head.Keys.Any(power => power < 0);

    /// <summary>Whether its first terms are real. Those that follow are then real too, if the equation is.</summary>
    public bool IsReal(ImplicitBranch branch) => branch.Head.Values.All(value => field.Read(value).IsReal);

    /// <summary>Whether one of its first terms is certainly not real.</summary>
    public bool IsComplex(ImplicitBranch branch) =>
        branch.Head.Values.Select(field.Read).Any(value => !value.IsParametric && !value.Approximate().Im.ContainsZero);

    /// <summary>Whether the terms that <see cref="Beginning"/> shows are the whole solution.</summary>
    public bool Ends(ImplicitBranch branch)
    {
        if (!IsPlain(branch) && branch.Coefficients.Any(row => row.DependsOn(branch.Variable)))
        {
            return false;
        }

        var series = ImplicitSeries.Of(field, branch, branch.Separation + (SearchedPowers * branch.Ramification));
        var shown = Indices.Between(series.Valuation, series.Precision).Where(n => !series[n].IsZero).ToList();
        if (!branch.IsAlgebraic || shown.Count > Math.Max(branch.Head.Count, IsPlain(branch) ? ShownTerms : 1))
        {
            return false;
        }

        var y = RationalFunction.Sum(shown.Select(n => RationalFunction.Power(n) * series[n]));
        var rows = PlaneCurves.At(field, PlaneCurves.RowsOf(field, branch), branch.Point);
        return RationalFunction.Sum(rows.Select((row, j) => y.Pow(j) * row.Inflate(branch.Ramification))).IsZero;
    }

    /// <summary>Real ones first, and Taylor series first among those; then by their last separating term, descending.</summary>
    public List<ImplicitBranch> Sorted(IEnumerable<ImplicitBranch> branches)
    {
        System.Numerics.Complex Last(ImplicitBranch branch) =>
            field.Read(branch.Head.GetValueOrDefault(branch.Separation, 0)).ToComplex();
        return
        [
            .. branches
                .OrderBy(branch => !IsReal(branch))
                .ThenBy(branch => !IsTaylor(branch))
                .ThenByDescending(branch => Math.Round(Last(branch).Real, 9))
                .ThenByDescending(branch => Last(branch).Imaginary),
        ];
    }

    /// <summary>Whether a branch meets a condition on a derivative at the point, or an inequality just beside it.</summary>
    public bool Meets(ImplicitBranch branch, RelationExpr condition)
    {
        if (condition is { Relation: Relation.Equal, Left: DerivativeExpr derivative })
        {
            var power = derivative.Order * branch.Ramification;
            var series = ImplicitSeries.Of(field, branch, power + 1);
            var isSmooth = Indices
                .Between(series.Valuation, power)
                .All(n => series[n].IsZero || (n >= 0 && n % branch.Ramification == 0));
            return isSmooth
                && series[power] * FunctionValues.Rising(1, derivative.Order) == field.Read(condition.Right);
        }

        if (!IsReal(branch))
        {
            return false;
        }

        var difference = (condition.Left - condition.Right).Replace(branch.Unknown, branch.Function);
        var moved = difference.Replace(branch.Variable, branch.VariableAt(branch.Variable));
        var lead = LocalExpansion.Ramified(field, moved, branch.Variable, RationalFunction.X).WithLead()?.AsPlain
            ?? throw new NoResultException($"Fps cannot decide {condition} near this point.");
        return condition.HoldsFor(field.Sign(lead[lead.Valuation]));
    }

    /// <summary>The first terms of a branch, with all those that separate it.</summary>
    public Expr Beginning(ImplicitBranch branch, int count = ShownTerms)
    {
        List<Expr> terms = [];
        var end = branch.Separation + (SearchedPowers * branch.Ramification);
        var n = branch.Head.Keys.Append(branch.Separation).Min();
        var wanted = IsPlain(branch) ? count : 1;
        for (; n < end && (terms.Count < wanted || n <= branch.Separation); n++)
        {
            if (ImplicitSeries.Of(field, branch, n + 1)[n] is { IsZero: false } coefficient)
            {
                var exponent = Expr.Number(new Rational(n, branch.Ramification));
                var power =
                    branch.Infinity == 0
                        ? branch.Distance(branch.Variable).Pow(exponent)
                        : (branch.Infinity * branch.Variable).Pow(-exponent);
                terms.Add(QuotientLayout.DivisorsLast(field.Write(coefficient) * power));
            }
        }

        return Expr.Sum(terms);
    }

    /// <summary>Terms that hold a root without a name are too long to show many of.</summary>
    private static bool IsPlain(ImplicitBranch branch) =>
        !branch.Head.Values.Any(value => value.Has(node => node is BinderExpr));
}
