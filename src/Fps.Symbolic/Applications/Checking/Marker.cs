using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Marks an answer: a formula for coefficients, a general solution, or a sum for the whole series.</summary>
internal static class Marker
{
    public static CheckResult Mark(AnswerKey key, Proposal proposal)
    {
        Budget.Stage = "comparing the formulas";
        RefuseNonValue(proposal.Formula);
        var inequalities = key.Conditions.SelectMany(Conjuncts).OfType<RelationExpr>();
        var field = new ConstantField(inequalities.Where(condition => condition.Relation != Relation.Equal));
        var isSum = IsSum(key, proposal);
        var claims = isSum ? ReadSum(field, key, proposal) : [ClaimReader.Read(key, proposal)];
        var report = new Report(proposal, claims[0], isSum);
        if (key.Constants.Count > 0)
        {
            if (GeneralSolution.Fit(field, claims[0]) is { } solution)
            {
                return report.Of(Comparison.Of(field, [solution.Claim]), solution);
            }

            claims = [WithOwnConstants(claims[0])];
        }

        var outcome = Comparison.Of(field, claims);
        var diagnosis = outcome.Difference is { } first ? new SlipFinder(field, claims, first, isSum).Find() : null;
        return report.Of(outcome, diagnosis);
    }

    /// <summary>The call from C#, where the range can only be a first index.</summary>
    public static CheckResult Mark(AnswerKey key, Expr formula, int? from, ProposalKind kind)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var proposal = new Proposal(formula) { Kind = kind };
        if (from is int first)
        {
            var index = ClaimReader.IndexIn(key, proposal);
            proposal = proposal with { Condition = new RelationExpr(index, Relation.GreaterOrEqual, first) };
        }

        return Mark(key, proposal);
    }

    private static IEnumerable<Expr> Conjuncts(Expr condition) =>
        condition is LogicExpr { IsAnd: true } ? condition.Children : [condition];

    private static void RefuseNonValue(Expr formula)
    {
        if (formula is RelationExpr or LogicExpr or ListExpr || formula == ConstantExpr.True)
        {
            throw new InvalidInputException($"A formula is needed here, not {formula}.") { Argument = nameof(formula) };
        }
    }

    private static bool IsSum(AnswerKey key, Proposal proposal)
    {
        var formula = proposal.Formula;
        if (key.Variable is not { } variable || proposal.Kind == ProposalKind.WholeSeries)
        {
            return proposal.Kind == ProposalKind.WholeSeries;
        }

        // A sum in another of the usual variables is meant as the series too, and is refused as one.
        var variables = formula
            .Symbols()
            .Except(key.Parameters)
            .Where(symbol => symbol.Name is "x" or "t" or "z")
            .Append(variable);
        var hasSum = formula.Has(node => IsInfiniteSum(node) && variables.Any(node.DependsOn));
        if (hasSum && proposal.Kind == ProposalKind.Coefficient)
        {
            throw new InvalidInputException("A sum stands for the whole series, so no coefficient is named before '='.")
            {
                Argument = nameof(formula),
            };
        }

        // A series that ends needs no sum sign. But ln x alone may be the coefficient of a series with logarithms.
        var hasIndex = formula.Symbols().Except([variable, .. key.Parameters]).Any();
        var isWrittenOut = formula.DependsOn(variable) && !hasIndex && !key.Specimen.DependsOn(variable);
        return hasSum || (isWrittenOut && proposal.Kind == ProposalKind.Unstated);
    }

    private static bool IsInfiniteSum(Expr node) =>
        node is BinderExpr { Kind: Binder.Sum } sum
        && sum.Outside.Any(limit => limit.Has(part => part == ConstantExpr.Infinity));

    private static List<Claim> ReadSum(ConstantField field, AnswerKey key, Proposal proposal)
    {
        if (proposal.Condition is not null || proposal.ForAll is not null || proposal.Cases.Count > 0)
        {
            throw new InvalidInputException("A whole series is compared term by term, so it takes no range.")
            {
                Argument = "from",
            };
        }

        ClaimReader.RefuseStrangers(
            key,
            proposal.Formula,
            null,
            $"the variable is {key.Variable} and a whole series has no free index"
        );
        return key.Basis is null
            ? throw new NoResultException("Fps compares only the coefficients of this kind of series.")
            : SumReader.Read(field, key, proposal.Formula);
    }

    /// <summary>Where too few terms are named to fit the constants, the formula has to use those of the solution.</summary>
    private static Claim WithOwnConstants(Claim claim)
    {
        var key = claim.Key with { Context = [.. claim.Key.Context, .. claim.Key.Constants], Constants = [] };
        var because = $"its values do not determine the constants {string.Join(", ", claim.Key.Constants)}";
        ClaimReader.RefuseStrangers(key, claim.Formula, claim.Index, because);
        return claim with { Key = key };
    }
}
