using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Operators;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// Lets an infinite sum or product stand where a function is wanted. It gives way to its closed form or a hypergeometric function;
/// a power series without one, to the solution of its differential equation. A warning says what took its place.
/// </summary>
internal sealed class SumsAsFunctions
{
    private readonly SymbolExpr x;
    private readonly ImmutableArray<Expr> assumptions;
    private readonly List<Warning> warnings;
    private int names;

    private SumsAsFunctions(Expr function, Expr? variable, Expr? assuming, string[] usual)
    {
        var symbols = function.Symbols().ToList();
        var named = usual
            .Select(name => symbols.Find(symbol => symbol.Name == name))
            .FirstOrDefault(symbol => symbol is not null);
        x = variable as SymbolExpr ?? named ?? symbols.FirstOrDefault(new SymbolExpr(usual[0]));
        ImmutableArray<Expr> given =
            assuming is null ? []
            : assuming is LogicExpr { IsAnd: true } ? assuming.Children
            : [assuming];
        assumptions = given.RemoveAll(condition => condition.DependsOn(x));
        warnings = [.. function.AllWarnings];
    }

    /// <summary>The function just right of a point, which may be infinite.</summary>
    public static Expr AtPoint(Expr function, Expr point, Expr? variable, Expr? assuming)
    {
        if (function?.Has(SeriesProblem.IsInfinite) != true)
        {
            return function!;
        }

        var sums = new SumsAsFunctions(function, variable, assuming, ["x", "t", "z"]);
        return sums.Rewrite(function, problem => sums.Near(problem, point));
    }

    /// <summary>The function between two ends, which may be infinite; if they are null, on the whole line.</summary>
    public static Expr OnInterval(
        Expr function,
        Expr? from,
        Expr? to,
        Expr? variable,
        Expr? assuming,
        bool prefersX = false
    )
    {
        if (function?.Has(SeriesProblem.IsInfinite) != true)
        {
            return function!;
        }

        var sums = new SumsAsFunctions(function, variable, assuming, prefersX ? ["x", "t"] : ["t", "x"]);
        static Expr? Finite(Expr? end) => end is null || end.Has(ConstantExpr.Infinity.Equals) ? null : end;
        return sums.Rewrite(function, problem => sums.Throughout(problem, new(sums.x, Finite(from), Finite(to))));
    }

    private Expr Rewrite(Expr function, Func<SeriesProblem, Expr> replace)
    {
        Expr Visit(Expr part) =>
            SeriesProblem.IsInfinite(part) ? replace(SeriesProblem.Of((BinderExpr)part, assumptions))
            : part is BinderExpr ? part
            : part.Map(Visit);
        return MathObject.Warned(Visit(function), warnings);
    }

    private Expr Taken(SeriesProblem problem, Expr value, IEnumerable<Expr> conditions)
    {
        var others = conditions.Except(assumptions).Where(condition => !condition.DependsOn(x)).ToList();
        object[] where = others.Count == 0 ? [] : ["for", .. ValueRange.Chained(others)];
        warnings.Add(new([problem.Typed, "is", value, .. where, ", which takes its place."]));
        return value;
    }

    /// <summary>The closed form on a range; the sum must converge all over it.</summary>
    private Expr Throughout(SeriesProblem problem, ValueRange range)
    {
        var answer = new InfiniteSolver(problem) { WantsPoints = false }.Solve([
            .. assumptions,
            .. problem.Typed.DependsOn(x) ? range.Conditions : [],
        ]);
        var formula = answer.Formula ?? throw new NoResultException($"Fps finds no closed form of {problem.Typed}.");
        formula = NoResultException.Attempt(() => Joined(answer)) ?? formula;
        var field = new ConstantField([.. assumptions, .. range.Conditions]);
        var limits = answer.Conditions.Where(condition =>
            condition.DependsOn(x) && condition is RelationExpr { Relation: not Relation.NotEqual }
        );
        if (
            limits.FirstOrDefault(limit =>
                ConstantField.MarginsOf(limit).Any(margin => !(field.WeakSign(field.Read(margin)) > 0))
            ) is
            { } needed
        )
        {
            throw new NoResultException(
                $"Fps can sum {problem.Typed} only for {needed}, but needs it on the whole interval."
            );
        }

        var isEntire =
            !IsAnalytic(formula)
            && problem is { IsProduct: false, Halves.Length: 1 }
            && PowerRegion.Of(field, problem.Term, problem.Index, x) is { IsEntire: true };
        return Taken(problem, (isEntire ? AsHypergeometric(problem, field) : null) ?? formula, answer.Conditions);
    }

    /// <summary>The one formula of pieces that differ only in which of two conjugate polylogarithms they name; else null.</summary>
    private Expr? Joined(SumAnswer answer)
    {
        if (answer.Pieces.Length < 2 || !answer.Formula!.Has(node => node is CallExpr { Name: "polylog" }))
        {
            return null;
        }

        var field = new ConstantField(assumptions);
        Expr Oriented(Expr part)
        {
            if (
                part
                    is not CallExpr
                    {
                        Name: "re" or "im",
                        Children: [CallExpr { Name: "polylog", Children: [NumberExpr order, var wave] } inner]
                    } call
                || field.Read(wave).Conjugate() is not { } mirror
                || field.Write(mirror).ToString().Length >= wave.ToString().Length
            )
            {
                return part.Map(Oriented);
            }

            return (call.Name == "re" ? 1 : -1) * call.With([inner.With([order, field.Write(mirror)])]);
        }

        var forms = answer.Pieces.Select(piece => Oriented(piece.Value)).ToList();
        return forms.TrueForAll(form => form == forms[^1] || field.Read(form - forms[^1]).IsZero) ? forms[^1] : null;
    }

    private Expr Near(SeriesProblem problem, Expr point)
    {
        if (point.Equals(0) && AtZero(problem) is { } series)
        {
            return series;
        }

        var step = (Expr)1 / 64;
        return Throughout(
            problem,
            point == ConstantExpr.Infinity ? new(x, 1 / step, null)
                : point == -ConstantExpr.Infinity ? new(x, null, -1 / step)
                : new(x, point, point + step)
        );
    }

    /// <summary>A sum of ever higher powers has a series at 0, whether or not it converges. Null for any other.</summary>
    private Expr? AtZero(SeriesProblem problem)
    {
        var field = new ConstantField([.. assumptions, new RelationExpr(Expr.Abs(x), Relation.Less, (Expr)1 / 1024)]);
        var (term, k) = (problem.Term, problem.Index);
        var binder = (BinderExpr)problem.Typed.With([term, k, problem.First, ConstantExpr.Infinity]);
        if (problem.Halves.Length > 1 || new InfiniteFold(field, binder, x).Below(1) is null)
        {
            return null;
        }

        if (problem.IsProduct)
        {
            return binder;
        }

        var context = SumContext.For(field, problem.Typed, k);
        var isFormal = PowerRegion.Of(field, term, k, x) is { IsPoint: true };
        if (isFormal)
        {
            warnings.Add(new(problem.Typed, "converges only at 0, so it is taken as a formal series."));
        }

        var closed = isFormal ? null : ClosedSum.Of(context, term, problem.First);
        if (closed is not null && SumWriter.Write(field, closed) is var written && IsAnalytic(written))
        {
            _ = InfiniteSolver.Check(problem, field, written);
            return Taken(problem, written, []);
        }

        return AsHypergeometric(problem, field) is { } series
            ? Taken(problem, series, [])
            : ByEquation(problem, field) ?? (Expr)binder;
    }

    /// <summary>A root of the variable, or a sign, would give the function a branch that the series has not.</summary>
    private bool IsAnalytic(Expr form)
    {
        bool IsRootOfVariable(Expr node) =>
            node is PowerExpr { Exponent: not NumberExpr { Value.IsInteger: true }, Base: not SumExpr } power
            && power.Base.DependsOn(x);
        return !form.Has(node =>
            node.DependsOn(x)
            && (node is CallExpr { Name: "abs" or "lerchphi" or "Ci" or "Chi" } || IsRootOfVariable(node))
        );
    }

    /// <summary>One hypergeometric term as its first value times a pFq.</summary>
    private static Expr? AsHypergeometric(SeriesProblem problem, ConstantField field)
    {
        if (
            TermReader.TryRead(field, problem.Term, problem.Index) is not ([{ Modulus: 1 } term], var from)
            || from > Math.Max(problem.First, 0)
            || problem.First < 0
        )
        {
            return null;
        }

        var ratio = term.Ratio.Shift(problem.First) * (Poly.X + 1);
        var sides = new[] { ratio.Numerator, ratio.Denominator };
        if (
            term.At(problem.First) is not { IsZero: false } start
            || sides.Any(side => PolyFactoring.Factor(side).Any(part => part.Factor.Degree > 1))
            || RationalRoots.Integers(sides[0] * sides[1]).Any(root => root >= 0)
        )
        {
            return null;
        }

        ListExpr Parameters(Poly side) =>
            new([
                .. PolyFactoring
                    .Factor(side)
                    .SelectMany(part => Enumerable.Repeat(field.Write(part.Factor[0]), part.Multiplicity)),
            ]);
        return field.Write(start)
            * Expr.Call("hyper", Parameters(sides[0]), Parameters(sides[1]), field.Write(ratio.Numerator.Leading));
    }

    private DerivativeExpr? ByEquation(SeriesProblem problem, ConstantField field)
    {
        var k = problem.Index;
        var factors = TermShape.Factors(problem.Term).ToLookup(factor => factor.DependsOn(x));
        if (
            problem.First < 0
            || factors[true].ToList() is not [PowerExpr power]
            || power.Base != x
            || power.Exponent != k
        )
        {
            return null;
        }

        if (SequenceReader.TryRead(field, Expr.Product(factors[false]), k)?.Homogeneous() is not { } read)
        {
            return null;
        }

        var sequence = new TermRecurrence(read.Coefficients, Math.Max(read.From, problem.First), n =>
            n < problem.First ? 0 : read.Values[n]!
        );
        var (left, right) = sequence.Equation();
        var exponents = RationalParticularSolution.IntegerExponents(left, Poly.X).Exponents.Where(n => n >= 0);
        var values = exponents.ToImmutableSortedDictionary(
            n => n,
            n => field.Write(sequence[n] * Integers.Factorial(n))
        );
        var cleared = left.Polynomials.Select(p => field.Writer.Write(p * right.Denominator, x));
        var name = names++ == 0 ? "y" : FormattableString.Invariant($"y{names}");
        var solution = new DerivativeExpr(name, 0, x)
        {
            Problem = new(x, [.. cleared], field.Writer.Write(right.Numerator, x), 0, values) { StandsForSum = true },
        };
        warnings.Add(new(solution, "stands for", problem.Typed, "."));
        return solution;
    }
}
