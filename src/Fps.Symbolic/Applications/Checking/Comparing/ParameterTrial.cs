using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>Admitted values for all the symbols of a claim but its index. |a|ⁿ agrees with aⁿ at some, so several are tried.</summary>
internal sealed class ParameterTrial(IReadOnlyDictionary<SymbolExpr, Rational> values)
{
    private const int Bits = 40;
    private const int MaxCuts = 8;

    // A condition that holds the index is meant for every index, and is tested out to here.
    private const int TestedIndices = 20;

    public IEnumerable<Expr> Equations =>
        values.Select(entry => RelationExpr.Equal(entry.Key, Expr.Number(entry.Value)));

    /// <summary>The trial at the field's own samples.</summary>
    public static ParameterTrial AtSample(ConstantField field, Claim claim) => new(Samples(field, claim));

    /// <summary>Each parameter, and then all at once, at and between the places where a formula is apt to change its form.</summary>
    public static List<ParameterTrial> Elsewhere(ConstantField field, Claim claim)
    {
        var samples = Samples(field, claim);
        var parameters = claim.Parameters.ToList();
        var groups = parameters.ConvertAll(parameter => new List<SymbolExpr> { parameter });
        if (parameters.Count > 1)
        {
            groups.Add(parameters);
        }

        List<ParameterTrial> trials = [];
        foreach (var value in Places(claim))
        {
            foreach (var group in groups)
            {
                var changed = new Dictionary<SymbolExpr, Rational>(samples);
                group.ForEach(parameter => changed[parameter] = value);
                trials.Add(new(changed));
            }
        }

        return trials.FindAll(trial => trial.IsAdmitted(claim.Key));
    }

    /// <summary>The parts of the proposed formula that may jump or bend as a parameter changes.</summary>
    public static IEnumerable<Expr> Switches(Claim claim)
    {
        var parameters = claim.Parameters.ToList();
        return claim.Formula.Nodes().Where(node => IsSwitch(node) && parameters.Exists(node.DependsOn));
    }

    /// <summary>
    /// Exact arithmetic reads a ≥ 0 as a > 0 and reaches the end by continuity, so it proves nothing of a formula that may jump there.
    /// </summary>
    public static bool MayJumpAtEnd(Claim claim)
    {
        static bool IsWeak(Expr node) =>
            node is RelationExpr { Relation: Relation.LessOrEqual or Relation.GreaterOrEqual };
        var jumps = Switches(claim).Where(node => node is not CallExpr { Name: "abs" or "min" or "max" });
        return jumps.Any() && claim.Key.Conditions.Any(condition => condition.Has(IsWeak));
    }

    public ComplexBall Ball(Expr formula, SymbolExpr index, int n) =>
        BallEvaluator.ToAccuracy(precision => At(formula, index, n, precision), Bits, patience: 2 * Bits);

    /// <summary>The formula with these values put in.</summary>
    public Expr Into(Expr formula)
    {
        foreach (var (symbol, value) in values)
        {
            formula = new Substitution(symbol, Expr.Number(value)).Into(formula);
        }

        return formula;
    }

    private static bool IsSwitch(Expr node) =>
        node
            is RelationExpr
                or CallExpr { Name: "abs" or "sign" or "heaviside" or "floor" or "ceil" or "mod" or "min" or "max" };

    private static Dictionary<SymbolExpr, Rational> Samples(ConstantField field, Claim claim)
    {
        var symbols = claim.Parameters.ToList();
        if (claim.Key.Variable is { } x && (claim.Formula.DependsOn(x) || claim.Key.Specimen.DependsOn(x)))
        {
            symbols.Add(x);
        }

        return symbols.ToDictionary(symbol => symbol, symbol => ((NumberExpr)field.AtSample(symbol)).Value);
    }

    private static IEnumerable<Rational> Places(Claim claim)
    {
        var numbers = Switches(claim).SelectMany(part => part.Nodes()).OfType<NumberExpr>();
        var sizes = numbers.Select(number => number.Value.Abs()).Where(size => !size.IsZero).Take(MaxCuts);
        var cuts = sizes
            .SelectMany(size => new[] { size, 1 / size })
            .Append(0)
            .Append(1)
            .SelectMany(size => new[] { size, -size })
            .Distinct()
            .Order()
            .ToList();

        // Sevenths keep clear of the usual resonances.
        var share = new Rational(3, 7);
        var between = cuts.Zip(cuts.Skip(1), (low, high) => low + (share * (high - low)));
        return [.. between, cuts[0] - share, cuts[^1] + share, cuts[0] - 20 - share, cuts[^1] + 20 + share, .. cuts];
    }

    private bool IsAdmitted(AnswerKey key)
    {
        var test = new PiecewiseExpr([(1, LogicExpr.And(key.Conditions))]);
        var reach = test.DependsOn(key.Index) ? TestedIndices : 0;
        return Enumerable.Range(-reach, (2 * reach) + 1).All(n => At(test, key.Index, n, 2 * Bits).AsInt32 == 1);
    }

    private ComplexBall At(Expr formula, SymbolExpr index, int n, int precision)
    {
        var symbols = values.ToDictionary(entry => entry.Key.Name, entry => ComplexBall.From(entry.Value, precision));
        symbols[index.Name] = ComplexBall.From(n, precision);
        return BallEvaluator.Evaluate(formula, symbols, precision);
    }
}
