using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// The formula of a series with ever higher powers of ln t or of t^(m − 1), such as that of x^x or 1/(1 + x^m). Each of those gets a
/// letter and is held constant. What is left is an ordinary series with parameters, into whose formula they are put back.
/// </summary>
internal sealed class AbbreviatedSeries
{
    private const int ComparedTerms = 6;
    private const int Bits = 128;

    private readonly PuiseuxSeries series;
    private readonly OrderedDictionary<SymbolExpr, Expr> meanings = [];
    private readonly Dictionary<Scalar, SymbolExpr> letters = [];
    private readonly SymbolExpr logarithm;
    private readonly ConstantField field;

    private AbbreviatedSeries(PuiseuxSeries series)
    {
        this.series = series;
        logarithm = Abbreviate("L", Expr.Call("ln", Base));
        foreach (var exponent in GradedPowers.Of(Problem.Field).Bases)
        {
            letters[exponent] = Abbreviate("W", Base.Pow(Problem.Field.Write(Direction * (exponent - 1))));
        }

        var signs = letters.Values.Select(letter => new RelationExpr(letter, Relation.Greater, 0));
        field = new([.. Problem.Field.Assumptions, .. signs]);
    }

    private PowerProblem Problem => series.Problem;

    private Expr Base => series.Notation.Base;

    /// <summary>The small quantity t is the base to this power.</summary>
    private int Direction => Problem.Infinity == 0 ? 1 : -1;

    /// <summary>Null unless the series is of this kind, and the one with letters has a formula.</summary>
    public static Result? Find(PuiseuxSeries series) =>
        series.Formulas is null && series.Problem.Local.HasEndlessLogarithms
            ? NoResultException.Attempt(() => new AbbreviatedSeries(series).Find())
            : null;

    private SymbolExpr Abbreviate(string name, Expr meaning)
    {
        var letter = SymbolExpr.Fresh([Problem.Function, Problem.Point, series.Index, .. meanings.Keys], name);
        meanings[letter] = meaning;
        return letter;
    }

    private Result? Find()
    {
        var function = Rewrite(Problem.Smooth);
        var pure = PureLetter();
        var companion = new PuiseuxSeries(
            new(field, pure is null ? function : function.Replace(pure, 1), Problem.Variable, Problem.Point),
            series.Index
        );
        if (companion.Formulas is null || companion.Ramification != series.Ramification)
        {
            return null;
        }

        var page = new SeriesPage(companion.Parts);
        page.WriteSum();
        var answer = page.Finish();
        var coefficient = companion.FindCoefficient()!;
        var headline = answer.Headline;
        if (pure is not null)
        {
            var power = pure.Pow(series.Index / series.Ramification);
            coefficient = coefficient is PiecewiseExpr cases
                ? new PiecewiseExpr(cases.Cases.Select(piece => (piece.Value * power, piece.Condition)))
                : coefficient * power;
            headline = headline.Replace(Problem.Variable, pure * Problem.Variable);
        }
        if (!Agrees(coefficient))
        {
            return null;
        }

        void Write(IStepPage steps)
        {
            var used = meanings.Where(entry => function.DependsOn(entry.Key));
            var term = new IndexedExpr("c", series.Index);
            steps
                .Next([
                    "Write",
                    .. used.Select(entry => RelationExpr.Equal(entry.Key, entry.Value)),
                    ". The function is then",
                ])
                .Show(function);
            steps
                .Next(
                    "With the new letters held constant, its coefficient of",
                    series.Notation.Basis(series.Index),
                    "is"
                )
                .Show(RelationExpr.Equal(term, coefficient));
            steps.Next("Putting their meanings back gives").Show(RelationExpr.Equal(term, Restore(coefficient)));
        }

        var comparison = Budget.IsCrossChecked
            ? Verdicts.Passed("terms", "the formula agrees with the first terms of the function's own series")
            : Verdicts.Skipped;
        var step = comparison.After(new Step("abbreviation", Write));
        var conditions = answer.Conditions.Where(condition => !meanings.Keys.Any(condition.DependsOn));
        return new(Restore(coefficient), Restore(headline), [.. conditions], step);
    }

    /// <summary>The W of a function of W x alone, whose series reads best as that in x with W x put in; else null.</summary>
    private SymbolExpr? PureLetter()
    {
        bool IsPure(Expr node) =>
            node is PowerExpr power
            && power.Base.Equals(Problem.Variable)
            && !power.Exponent.DependsOn(Problem.Variable)
                ? GradedPowers.Of(Problem.Field).Split(Problem.Field.Read(power.Exponent)) is (_, _, 0)
                : !node.Equals(Problem.Variable) && node is not CallExpr { Name: "ln" } && node.Children.All(IsPure);
        return letters.Count == 1 && Problem.Point.Equals(0) && IsPure(Problem.Smooth) ? letters.Values.First() : null;
    }

    private Expr Restore(Expr formula)
    {
        // A power of −W is one of −1 times one of W.
        Expr? Spread(Expr node) =>
            node is PowerExpr { Base: ProductExpr product } power && letters.Values.Any(product.Children.Contains)
                ? product.Map(factor => factor.Pow(power.Exponent))
                : null;
        var restored = Rewriting.Replace(Rewriting.Replace(formula, Spread), node =>
            node is SymbolExpr letter ? meanings.GetValueOrDefault(letter) : null
        );
        return letters.Count == 0 ? restored : SymbolicPowers.Joined(restored, Base);
    }

    /// <summary>The two series may count their terms differently, and then the formula is not that of this one.</summary>
    private bool Agrees(Expr coefficient)
    {
        var x = Problem.Variable;
        var distance = Expr.Number(new Rational(3, 7));
        var place = Problem.Infinity == 0 ? Problem.Point + distance : Problem.Infinity / distance;
        Expr AtSample(Expr formula) => Problem.Field.AtSample(formula.Replace(x, place), series.Index);
        var formula = AtSample(Restore(coefficient));
        foreach (var n in Enumerable.Range(series.Start - 1, ComparedTerms * series.Ramification))
        {
            var own = BallEvaluator.Evaluate(AtSample(series.Term(n)), 2 * Bits);
            var difference = BallEvaluator.AtIndex(formula, series.Index, n, Bits) - own;
            if (!difference.IsFinite || !difference.ContainsZero)
            {
                return false;
            }
        }

        return true;
    }

    private Expr Rewrite(Expr part)
    {
        if (!part.DependsOn(Problem.Variable))
        {
            return part;
        }

        var node = part.Map(Rewrite);
        switch (node)
        {
            case CallExpr { Name: "ln", Children: [var argument] }:
                return Logarithm(argument);
            case PowerExpr power
                when power.Exponent.DependsOn(Problem.Variable) && power.Base.DependsOn(Problem.Variable):
                var limit = field.Write(Expansion(power.Exponent)[0]);
                return Power(power.Base, limit) * Expr.Call("exp", (power.Exponent - limit) * Logarithm(power.Base));
            case PowerExpr { Exponent: not NumberExpr } power when power.Base.DependsOn(Problem.Variable):
                return Power(power.Base, power.Exponent);
            default:
                return node;
        }
    }

    private Expr Logarithm(Expr argument)
    {
        var (order, unit) = Split(argument);
        return (Expr.Number(Direction * order) * logarithm) + (unit.Equals(1) ? 0 : Expr.Call("ln", unit));
    }

    private Expr Power(Expr argument, Expr exponent)
    {
        var (order, unit) = Split(argument);
        var isKnown = !meanings.Keys.Any(exponent.DependsOn);
        if (
            !isKnown
            || GradedPowers.Of(Problem.Field).Split(Problem.Field.Read(exponent) * order)
                is not var (@base, grade, rest)
        )
        {
            return argument.Pow(exponent);
        }

        return letters[@base].Pow(grade) * Base.Pow(Direction * (grade + rest)) * unit.Pow(exponent);
    }

    /// <summary>The argument as t^order times a function with a limit that is not 0.</summary>
    private (Rational Order, Expr Unit) Split(Expr argument)
    {
        if (argument.Equals(Base))
        {
            return (Direction, 1);
        }

        var local = Expansion(argument);
        var lead = local.WithLead()?.AsPlain ?? throw new NoResultException($"{argument} has no first term.");
        var order = new Rational(lead.Valuation, local.Ramification);
        return (order, argument * Base.Pow(Expr.Number(-Direction * order)));
    }

    private LocalExpansion Expansion(Expr function)
    {
        var value =
            Problem.Infinity == 0 ? Poly.X + field.Read(Problem.Point) : Problem.Infinity * RationalFunction.Power(-1);
        return LocalExpansion.Ramified(field, function, Problem.Variable, value);
    }

    /// <summary>The coefficient and the sum in the variable, with what they rest on.</summary>
    internal sealed record Result(Expr Coefficient, Expr Headline, IReadOnlyList<Expr> Conditions, Step Step);
}
