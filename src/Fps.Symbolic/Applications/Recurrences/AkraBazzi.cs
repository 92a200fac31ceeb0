using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>
/// The order of growth of T(n) = Σ a_i T(r_i n) + f(n), by the theorem of Akra and Bazzi, which contains the master theorem.
/// It needs positive weights, and values and costs that are not negative; otherwise terms may cancel, and nothing is said.
/// </summary>
internal sealed class AkraBazzi(ReducedProblem problem, List<Subproblem> calls)
{
    private const int ShownDigits = 10;

    /// <summary>What is left to the reader to make positive.</summary>
    private readonly List<Expr> provisos = [];

    private ConstantField Field => problem.Field;

    private SymbolExpr Index => problem.Index;

    /// <summary>Says how T grows, along a chain if it is defined only there; null if the theorem does not apply.</summary>
    public static Expr? Growth(
        ReducedProblem problem,
        List<Subproblem> calls,
        Expr cost,
        PowerChain? chain,
        Page page
    ) => new AkraBazzi(problem, calls).Growth(cost, chain, page);

    private Expr? Growth(Expr cost, PowerChain? chain, Page page)
    {
        if (
            calls.Exists(call => call.Weight.Symbols().Any() || !Field.IsPositive(Field.Read(call.Weight)))
            || Monomials(cost) is not { } costs
            || !IsNeverNegative(cost, costs)
            || !problem.Rules.Values.All(given => MayBePositive(given.Value, mayVanish: costs.Count > 0))
        )
        {
            return null;
        }

        var (_, degree, logarithms) = costs
            .OrderBy(term => term.Degree)
            .ThenBy(term => term.Logarithms)
            .LastOrDefault();
        var excess = costs.Count == 0 ? 1 : Field.Sign(Characteristic(degree) - 1);
        var logarithm = Expr.Call("ln", Index);
        var power = Index.Pow(Expr.Number(degree));
        List<object> exponent = [];
        var growth = (excess, (logarithms + 1).Sign) switch
        {
            (< 0, _) => power * logarithm.Pow(Expr.Number(logarithms)),
            (0, > 0) => power * logarithm.Pow(Expr.Number(logarithms + 1)),
            (0, 0) => power * Expr.Call("ln", logarithm),
            (0, _) => power,
            _ => Index.Pow(CriticalExponent(exponent)),
        };

        var finding = excess switch
        {
            > 0 => "The leaves of the recursion outweigh its cost.",
            0 => "The levels of the recursion cost about the same.",
            _ => "The first level of the recursion outweighs the others.",
        };
        object[] proviso = provisos.Count == 0 ? ["So"] : ["So if", LogicExpr.And(provisos.Distinct()), ","];
        object[] along = chain is null ? [] : ["for", chain.Equation];
        var name =
            calls.DistinctBy(call => call.Index.Slope).Count() == 1
                ? "the master theorem"
                : "the theorem of Akra and Bazzi";
        if (chain is null && calls.Exists(call => call.Index.Rounding is null))
        {
            page.Say("The indices are taken as rounded, up or down, and the terms that end the recursion as positive.");
        }

        var ratio = Field.Write(Characteristic(degree));
        void Tell(IStepPage steps) =>
            steps.Next("A cost of", power, "is multiplied by", ratio, "from each level of the recursion to the next.");
        problem.Note(new Step("growth", Tell) { Evidence = Evidence.Proved });
        page.Say([finding, .. proviso, $"by {name},"]);
        page.Show([
            RelationExpr.Equal(problem.Rules.TermAt(Index), new DerivativeExpr("Θ", 0, growth)),
            .. along,
            .. exponent,
        ]);
        return growth;
    }

    private Scalar Characteristic(Scalar exponent) =>
        Scalar.Sum(calls.Select(call => Field.Read(call.Weight) * Field.Power(call.Index.Slope, exponent)));

    /// <summary>The p with Σ a_i r_i^p = 1: a quotient of logarithms for one ratio, else a symbol that the words explain.</summary>
    private Expr CriticalExponent(List<object> words)
    {
        if (calls.DistinctBy(call => call.Index.Slope).Count() == 1)
        {
            return Field.Write(-Field.Log(Characteristic(0)) / Field.Log(calls[0].Index.Slope));
        }

        var whole = Enumerable.Range(0, ShownDigits).Where(candidate => Characteristic(candidate).IsOne).ToList();
        if (whole.Count > 0)
        {
            return whole[0];
        }

        var symbol = new SymbolExpr(problem.Rules.FreshName("p", "q"));
        var sum = Expr.Sum(calls.Select(call => call.Weight * Expr.Number(call.Index.Slope).Pow(symbol)));
        words.AddRange([
            ", where",
            RelationExpr.Equal(sum, 1),
            ", so",
            new RelationExpr(symbol, Relation.Approximately, Bisect(sum, symbol)),
        ]);
        return symbol;
    }

    /// <summary>The sum falls as p grows, so its sign at each midpoint halves the interval.</summary>
    private static Expr Bisect(Expr sum, SymbolExpr symbol)
    {
        bool IsAbove(Rational p) =>
            BallEvaluator.ToAccuracy(sum.Replace(symbol, Expr.Number(p)) - 1, 8).ToComplex().Real > 0;
        Rational low = -1;
        Rational high = 1;
        while (!IsAbove(low) || IsAbove(high))
        {
            Budget.Check();
            low *= 2;
            high *= 2;
        }

        while (high - low > new Rational(1, 1L << 56))
        {
            var middle = (low + high) / 2;
            (low, high) = IsAbove(middle) ? (middle, high) : (low, middle);
        }

        return BallEvaluator.ToDecimal(Expr.Number(low), ShownDigits);
    }

    private bool MayBePositive(Expr value, bool mayVanish)
    {
        var number = Field.Read(value);
        if (number.IsParametric && Field.TrySign(number) is null)
        {
            provisos.Add(new RelationExpr(value, Relation.Greater, 0));
            return true;
        }

        return Field.IsPositive(number) || (mayVanish && number.IsZero);
    }

    /// <summary>All its terms are positive, or it is a polynomial that has no negative coefficient from the first use on.</summary>
    private bool IsNeverNegative(Expr cost, List<(Expr Factor, Rational Degree, Rational Logarithms)> terms)
    {
        if (
            RationalReader.TryRead(Field, cost, Index) is
            { IsPolynomial: true, Numerator: { IsParametric: false } polynomial }
        )
        {
            return polynomial.Shift(problem.Terms.LastGiven + 1).Coefficients.All(c => c.IsZero || Field.IsPositive(c));
        }

        return terms.TrueForAll(term => MayBePositive(term.Factor, mayVanish: false));
    }

    /// <summary>The cost as a sum of c · n^d · (ln n)^k; null if it is none.</summary>
    private List<(Expr Factor, Rational Degree, Rational Logarithms)>? Monomials(Expr cost)
    {
        if (RationalReader.TryRead(Field, cost, Index) is { IsPolynomial: true } polynomial)
        {
            var nonzero = polynomial.Numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero);
            return [.. nonzero.Select(entry => (Field.Write(entry.Item), (Rational)entry.Index, Rational.Zero))];
        }

        List<(Expr, Rational, Rational)> terms = [];
        foreach (var summand in cost is SumExpr ? cost.Children : [cost])
        {
            (Expr Factor, Rational Degree, Rational Logarithms) term = (1, 0, 0);
            if (!Gather(summand, 1, ref term))
            {
                return null;
            }

            terms.Add(term);
        }

        return terms;
    }

    private bool Gather(Expr part, Rational power, ref (Expr Factor, Rational Degree, Rational Logarithms) term)
    {
        switch (part)
        {
            case var _ when !part.DependsOn(Index):
                term.Factor *= part.Pow(Expr.Number(power));
                return true;
            case SymbolExpr:
                term.Degree += power;
                return true;
            case CallExpr { Name: "ln" } when part.Children[0] == Index:
                term.Logarithms += power;
                return true;
            case PowerExpr { Exponent: NumberExpr exponent } inner:
                return Gather(inner.Base, power * exponent.Value, ref term);
            case ProductExpr:
                foreach (var child in part.Children)
                {
                    if (!Gather(child, power, ref term))
                    {
                        return false;
                    }
                }

                return true;
            default:
                return false;
        }
    }
}
