using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The indices n = first · b^k, along which a recurrence by divide and conquer is linear in k.</summary>
internal sealed class PowerChain
{
    private const int TrialLinks = 8;

    private readonly ReducedProblem problem;
    private readonly int radix;
    private readonly int order;
    private readonly SymbolExpr counter;

    private PowerChain(ReducedProblem problem, int radix, int order, int first)
    {
        (this.problem, this.radix, this.order) = (problem, radix, order);
        First = first;
        counter = new SymbolExpr(problem.Rules.FreshName("k", "j"));
    }

    public int First { get; }

    /// <summary>The indices in words and symbols, such as "n = 2^k".</summary>
    public Expr Equation => RelationExpr.Equal(Index, Link);

    public Func<int, BigInteger> Next => n => (BigInteger)n * radix;

    private SymbolExpr Index => problem.Index;

    private ConstantField Field => problem.Field;

    private Expr Link =>
        Logarithm(radix, First) is int shift ? ((Expr)radix).Pow(counter + shift) : First * ((Expr)radix).Pow(counter);

    /// <summary>The chain starts at the least positive index that has a term.</summary>
    public static PowerChain Of(ReducedProblem problem, int radix, int order) =>
        new(problem, radix, order, Math.Max(problem.Terms.First, 1));

    /// <summary>The whole e with radix^e = value, if there is one.</summary>
    public static int? Logarithm(int radix, int value)
    {
        var exponent = 0;
        for (; value > 1 && value % radix == 0; value /= radix)
        {
            exponent++;
        }

        return value == 1 ? exponent : null;
    }

    /// <summary>Shows the solution along the chain, and gives it in n; null if the solver finds none.</summary>
    public Expr? Solve(List<Subproblem> calls, Expr cost, Page page)
    {
        if (!calls.TrueForAll(call => RecurrenceKinds.IsRational(OnChain(call.Weight), counter)))
        {
            return null;
        }

        var name = problem.Rules.FreshName("t", "u");
        Expr Earlier(Subproblem call) =>
            OnChain(call.Weight) * new IndexedExpr(name, counter - Logarithm(radix, call.Index.Divisor!.Value)!.Value);
        var equation = new IndexedExpr(name, counter) - Expr.Sum(calls.Select(Earlier)) - OnChain(cost);
        var links = Links().ToList();
        var given = Math.Max(order, links.Count(n => n <= problem.Terms.LastGiven));
        var values = links.Take(given).Select((n, k) => (k, problem.Terms.Written(n)));
        var term = problem.Rules.TermAt(Link);
        var linear = new RecurrenceText(name, counter, equation, [.. values]) { From = given };
        if (
            problem
                .SolveLinear(linear, "Put", RelationExpr.Equal(new IndexedExpr(name, counter), term), ". Then")
                .Formula
            is not { } solution
        )
        {
            return null;
        }

        var formula = RationalSimplifier.Shorten(InIndex(solution), Index);
        var samples = links.Take(given + TrialLinks).ToDictionary(n => n, n => formula.Substitute(Index, n));
        problem.Note(problem.VerifierOf([]).Values(samples));
        WrittenCases.ShowCases(
            page.Say(
                "For",
                Equation,
                "with",
                new RelationExpr(counter, Relation.GreaterOrEqual, 0),
                ", the solution is"
            ),
            term,
            solution
        );
        WrittenCases.ShowCases(
            page.Say("In terms of such an", Index, ", that is"),
            problem.Rules.TermAt(Index),
            formula
        );
        return formula;
    }

    private IEnumerable<int> Links()
    {
        for (long n = First; n < int.MaxValue; n *= radix)
        {
            yield return (int)n;
        }
    }

    /// <summary>A function of n as one of k, with its powers and logarithms in the form that the solver reads.</summary>
    private Expr OnChain(Expr part)
    {
        Rational? Multiple(Expr argument) =>
            TermIndex.Of(argument, Index) is { Rounding: null, Offset.IsZero: true, Slope.Sign: > 0 } line
                ? line.Slope
                : null;
        return part switch
        {
            _ when !part.DependsOn(Index) => part,
            SymbolExpr => Link,
            PowerExpr power when power.Base == Index && !power.Exponent.DependsOn(Index) => ((Expr)First).Pow(
                power.Exponent
            ) * ((Expr)radix).Pow(power.Exponent).Pow(counter),
            CallExpr { Name: "ln" } when Multiple(part.Children[0]) is { } factor => Field.Write(
                Field.Log(factor * First)
            ) + (Field.Write(Field.Log(radix)) * counter),
            CallExpr { Name: "floor" or "ceil" }
                when Multiple(part.Children[0]) is { } factor && (factor * First * radix).IsInteger => OnChain(
                part.Children[0]
            ),
            _ => part.Map(OnChain),
        };
    }

    /// <summary>A function of k as one of n: ρ^k is a power of n, and k is a logarithm.</summary>
    private Expr InIndex(Expr part)
    {
        var scaled = Index / First;
        switch (part)
        {
            case SymbolExpr when part == counter:
                return Expr.Call("ln", scaled) / Expr.Call("ln", radix);
            case RelationExpr { Right: NumberExpr bound } relation when relation.Left == counter:
                return new RelationExpr(Index, relation.Relation, First * ((Expr)radix).Pow(bound));
            case PowerExpr power
                when !power.Base.DependsOn(counter)
                    && RationalReader.TryRead(Field, power.Exponent, counter)
                        is { IsPolynomial: true, Numerator: { Degree: 1 } line }
                    && Field.Read(power.Base) is var ratio
                    && Field.IsPositive(ratio):
                var degree = line[1] * Field.Log(ratio) / Field.Log(radix);
                return Field.Write(Field.Power(ratio, line[0]) * Field.Power(First, -degree))
                    * Index.Pow(Field.Write(degree));
            default:
                return part.DependsOn(counter) ? part.Map(InIndex) : part;
        }
    }
}
