using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// Finds the formula for the coefficients of a function of s at 0. It takes sums and polynomial factors apart, solves the
/// recurrences of the parts, and falls back on the shortest of the finite sums that it can form.
/// </summary>
internal sealed class FormulaFinder(LocalFunctions functions)
{
    // Beyond these sizes a closed form is not looked for: the search costs much, and products so large have none in practice.
    private const int MaxMonomials = 12;
    private const int MaxSteps = 10;
    private const int MaxNestedSteps = 4;
    private const int MaxTabulatedSteps = 2;

    // A classical polynomial at a larger number is no more familiar than a sum.
    private const int MaxFamiliarArgument = 1000;

    // A function of a higher power of s than this is expanded in that power.
    private const int MaxLowStride = 8;

    // A sum whose terms are free of the index, like 1 + 1/3 + … + 1/(2n − 1), is preferred to a slightly shorter convolution.
    private const double NestedBonus = 6;

    private readonly Dictionary<(Expr, Scale), Formula?> known = [];
    private readonly List<Formula> solved = [];

    /// <summary>The closed forms from which finite sums may have been made.</summary>
    public IReadOnlyList<Formula> Solved => solved;

    public ExtractionSteps Steps { get; } = new(functions);

    private ConstantField Field => functions.Field;

    /// <summary>The coefficients of scale · s^n; null if Fps finds no formula.</summary>
    public Formula? Find(Expr function, Scale scale)
    {
        // The entry is made first, so that a rule that leads back here fails.
        if (known.TryAdd((function, scale), null))
        {
            var formula = Try(() => Compute(function, scale)?.Trimmed(Field, functions.Expansion(function).Start));
            if (formula is not null)
            {
                known[(function, scale)] = formula;
                solved.Add(formula.ClosedPart);
            }
        }

        return known[(function, scale)];
    }

    /// <summary>The coefficients of the product, from those of the factors.</summary>
    public Formula? Multiply(Expr left, Expr right, Scale scale)
    {
        var product = Try(() => Formula.SumIfKnown(ProductsByScale(left, right, scale).Prepend(SeriesArithmetic.Zero)));
        return Steps.By(product, left * right, scale, "Cauchy product", "is the product of these two series");
    }

    private static Formula? Try(Func<Formula?> rule) => new Method(rule).Try().Formula;

    private IEnumerable<Formula?> ProductsByScale(Expr left, Expr right, Scale scale)
    {
        foreach (var a in functions.Expansion(left).Scales.ToList())
        {
            foreach (var b in functions.Expansion(right).Scales.ToList())
            {
                var product = a.Times(b);
                if (product.Scale != scale)
                {
                    continue;
                }

                var first = Find(left, a);
                var second = Find(right, b);
                if (first is not { IsZero: true } && second is not { IsZero: true })
                {
                    yield return first is null || second is null
                        ? null
                        : SeriesArithmetic.CauchyProduct(Field, first, second)?.Delay(product.Power);
                }
            }
        }
    }

    private Formula? Compute(Expr function, Scale scale)
    {
        if (OfSparse(function, scale) is { } spread)
        {
            return spread;
        }

        if (function is DerivativeExpr { Implicit: not null } solution && scale == Scale.One)
        {
            return OfImplicit(solution);
        }

        if (scale == Scale.One && TypedSum.Of(Field, function, functions.Variable) is { } typed)
        {
            return Steps.By(typed, function, scale, "definition", "shows its coefficients", Evidence.Proved);
        }

        if (function is BinderExpr { Kind: Binder.Sum or Binder.Product, Outside: [_, ConstantExpr] })
        {
            return null;
        }

        var element = functions.Read(function);
        if (element is not null && ElementaryFormulas.IsFinite(element))
        {
            var finite = ElementaryFormulas.OfFinite(element, scale);
            return Steps.By(finite, function, scale, "finite series", "has only finitely many terms", Evidence.Proved);
        }

        var local = functions.Expansion(function);
        if (!scale.Growth.IsZero || (element is null && local.HasEndlessLogarithms))
        {
            return null;
        }

        if (!local.Scales.Contains(scale) || (scale != Scale.One && element?.AsRational is not null))
        {
            return SeriesArithmetic.Zero;
        }

        if (scale == Scale.One && element is not null && ElementaryFormulas.OfExponentials(element) is { } exponentials)
        {
            const string Predicate = "is a sum of powers times exponentials, whose series are known";
            return Steps.By(exponentials, function, scale, "exponential series", Predicate, Evidence.Proved);
        }

        if (element?.AsRational is { } rational)
        {
            return ElementaryFormulas.OfRational(Field, rational, Steps);
        }

        return function is SumExpr ? OfSum(function, scale) : OfProduct(function, scale);
    }

    /// <summary>Lagrange's theorem comes first, unless it gives a sum where the recurrence has a closed form.</summary>
    private Formula? OfImplicit(DerivativeExpr function)
    {
        if (Try(() => OfConstant(function)) is { } constant)
        {
            return constant;
        }

        var inverted = Try(() => LagrangeInversion.Find(functions, function, Steps));
        if (inverted is not null && Depth(inverted) == 0)
        {
            return inverted;
        }

        return Closed(function, Scale.One)
            ?? inverted
            ?? Nested(function, Scale.One)
            ?? Try(() => new Compositions(functions, this).OfImplicit(function))
            ?? Try(() => LagrangeBuermann.Find(functions, function, Steps));
    }

    /// <summary>A simple root that solves the equation for every value of the variable is the whole solution.</summary>
    private Formula? OfConstant(DerivativeExpr function)
    {
        if (
            function is not { Order: 0, Implicit: { Separation: 0, Infinity: 0 } branch }
            || branch.Head.Keys.Any(power => power < 0)
        )
        {
            return null;
        }

        var local = functions.Expansion(function);
        if (!local[1].IsZero || !local[2].IsZero)
        {
            return null;
        }

        var left = branch
            .Left.Replace(branch.Unknown, Field.Write(local[0]))
            .Replace(branch.Variable, function.Argument);
        var constant = functions.Read(left) is { IsZero: true } ? Formula.Finite([0], _ => local[0]) : null;
        const string Predicate = "is constant, since its first term solves the equation by itself";
        return Steps.By(constant, function, Scale.One, "constant solution", Predicate, Evidence.Proved);
    }

    private static int Depth(Formula formula) =>
        formula.SpecialTerms.Select(term => Subseries.DepthOf(term.Kernel)).Append(0).Max();

    /// <summary>A function of a high power of s would have a recurrence of high order.</summary>
    private Formula? OfSparse(Expr function, Scale scale)
    {
        var stride = scale == Scale.One ? SparsePowers.Stride(function, functions.Variable) : 0;
        if (stride <= MaxLowStride)
        {
            return null;
        }

        var dense = SparsePowers.Deflate(function, functions.Variable, stride);
        var spread = Try(() => functions.Expansion(dense).IsPlain ? Find(dense, scale)?.Interlace(stride) : null);
        return Steps.By(
            spread,
            function,
            scale,
            "substitution",
            "is that series in a power of the variable",
            Evidence.Proved
        );
    }

    /// <summary>Term by term, but the terms without a closed form get a chance to have one together.</summary>
    private Formula? OfSum(Expr sum, Scale scale)
    {
        var isClosed = sum.Children.ToLookup(term => Find(term, scale) is { IsClosed: true });
        var rest = Formula.SumIfKnown(isClosed[false].Select(term => Find(term, scale)).Prepend(SeriesArithmetic.Zero));
        if (isClosed[false].Count() >= 2)
        {
            var together = Expr.Sum(isClosed[false]);
            var joint = Closed(together, scale)
                ?? Bernoulli(together, scale)
                ?? (rest is null ? Nested(together, scale) : null);
            if (joint is not null && !isClosed[true].Any())
            {
                return joint;
            }

            rest = joint ?? rest;
        }

        var total = Formula.SumIfKnown([.. isClosed[true].Select(term => Find(term, scale)), rest]);
        return Steps.By(total, sum, scale, "linearity", "is the sum of these series", Evidence.Proved);
    }

    private Formula? OfProduct(Expr function, Scale scale)
    {
        var isFinite = Summand
            .FactorsOf(function)
            .ToLookup(factor => functions.Read(factor) is { } element && ElementaryFormulas.IsFinite(element));
        var finite = Expr.Product(isFinite[true]);
        var hasFiniteFactor = isFinite[true].Any();
        var shifted = hasFiniteFactor ? Multiply(finite, Expr.Product(isFinite[false]), scale) : null;
        if (shifted is { IsClosed: true } || (hasFiniteFactor && IsMonomial(functions.Read(finite))))
        {
            return shifted;
        }

        if (
            (ByRationalDerivative(function, scale) ?? Closed(function, scale) ?? Bernoulli(function, scale)) is
            { } direct
        )
        {
            return WithoutPolylogarithms(direct, function, scale) ?? direct;
        }

        var nested = Nested(function, scale);
        List<Formula?> candidates = [nested];
        candidates.AddRange(
            hasFiniteFactor ? [shifted] : new FiniteSumRules(functions, this).Candidates(function, scale).Select(Try)
        );

        // It may be the generating function of a classical family. Without a parameter, a finite sum says more than any other function.
        var isAnyWelcome =
            function.Symbols().Any(symbol => !symbol.Equals(functions.Variable))
            || candidates.TrueForAll(formula => formula is null);
        var tabulated = Tabulated(function, scale);
        if (isAnyWelcome || tabulated?.SpecialTerms.All(term => term.Kernel.Has(IsClassicalPolynomial)) == true)
        {
            candidates.Add(tabulated);
        }

        var best = candidates
            .OfType<Formula>()
            .MinBy(formula =>
                (!formula.IsClosed, formula.Length() - (formula == nested && IsOneSum(formula) ? NestedBonus : 0))
            );
        return hasFiniteFactor && best is not null ? best : OrComposed(best, function, scale);
    }

    /// <summary>Books write Li_(−n) at a fraction as one sum of Stirling numbers, as for the ordered Bell numbers of 1/(2 − e^s).</summary>
    private Formula? WithoutPolylogarithms(Formula formula, Expr function, Scale scale)
    {
        static bool IsAtFraction(Expr node) => node is CallExpr { Name: "polylog", Children: [_, NumberExpr] };
        if (formula.SpecialTerms is not [var only] || !only.Kernel.Has(IsAtFraction))
        {
            return null;
        }

        return new Compositions(functions, this)
            .Candidates(function, scale)
            .Select(Try)
            .FirstOrDefault(sum => sum is { SpecialTerms.Length: 1 } && Depth(sum) == 1);
    }

    /// <summary>Tables of powers are tried only where the other rules leave no formula, or one with sums that they may save.</summary>
    private Formula? OrComposed(Formula? best, Expr function, Scale scale)
    {
        var depth = best is null ? int.MaxValue : Depth(best);
        if (depth == 0)
        {
            return best;
        }

        var compositions = new Compositions(functions, this);
        List<Formula?> candidates = [best, Try(() => compositions.OfPower(function, scale))];
        if (scale == Scale.One && candidates[1] is null)
        {
            const string Predicate = "is a function of Lambert's W, which the formula of Lagrange and Bürmann expands";
            candidates[1] = Steps.By(
                Try(() => LambertFormulas.Of(functions, function)),
                function,
                scale,
                "Lagrange inversion",
                Predicate
            );
        }

        if (depth > 1 && !(candidates[1] is { } row && Depth(row) <= 1))
        {
            candidates.AddRange(compositions.Candidates(function, scale).Select(Try));
        }

        var shallower = candidates.OfType<Formula>().Where(formula => Depth(formula) < depth);
        return shallower.MinBy(formula => (Depth(formula), formula.Length())) ?? best;
    }

    private static bool IsOneSum(Formula formula) => formula.SpecialTerms.Length == 1 && Depth(formula) == 1;

    private static bool IsClassicalPolynomial(Expr node) =>
        node is CallExpr { Name: "legendrep" or "gegenbauer" or "hermiteh" or "laguerrel" }
        && !node.Has(part => part is NumberExpr number && number.Value.Abs() > MaxFamiliarArgument);

    private static bool IsMonomial(Element? element) =>
        element?.Terms is [var only] && only.Coefficient.Numerator.IsMonomial;

    /// <summary>Logarithms and inverse tangents of rational functions need only a recurrence with constant coefficients.</summary>
    private Formula? ByRationalDerivative(Expr function, Scale scale)
    {
        if (
            function is not CallExpr
            || scale != Scale.One
            || functions.Read(function) is not { } element
            || !functions.Expansion(function).IsPlain
        )
        {
            return null;
        }

        var slope = Try(() =>
            functions.Algebra.Derive(element).AsRational is { IsZero: false } rational
                ? ElementaryFormulas.OfRational(Field, rational, Steps)
                : null
        );

        // A formula for each of several residue classes reads worse than what the function's own recurrence gives.
        if (slope is null || slope.Terms.Count(term => term.Modulus > 1) > 1)
        {
            return null;
        }

        var integral = slope.Integral(Field, functions.Expansion(function)[0]);
        const string Predicate = "has that derivative, which is integrated term by term";
        return Steps.By(integral, function, scale, "termwise integration", Predicate, Evidence.Proved);
    }

    private Formula? Bernoulli(Expr function, Scale scale)
    {
        if (scale != Scale.One || functions.Read(function) is not null)
        {
            return null;
        }

        var formula = Try(() =>
            new BernoulliFormulas(Field, functions.Expansion(function)).Of(function, functions.Variable)
        );
        const string Predicate = "is rational in one exponential, and its partial fractions generate special numbers";
        return Steps.By(formula, function, scale, "Bernoulli numbers", Predicate);
    }

    private Formula? Closed(Expr function, Scale scale) =>
        Solve(function, scale, MaxSteps, sequence => ClosedFormSolver.Solve(Field, sequence));

    private Formula? Nested(Expr function, Scale scale) =>
        Solve(function, scale, MaxNestedSteps, sequence => NestedSums.Solve(Field, sequence, solved));

    private Formula? Tabulated(Expr function, Scale scale) =>
        Solve(function, scale, MaxTabulatedSteps, sequence => TabulatedSeries.Solve(Field, sequence, solved));

    private Formula? Solve(Expr function, Scale scale, int maxSteps, Func<HolonomicSequence, Formula?> solver) =>
        Try(() =>
        {
            if (SequenceOf(function, scale) is not var (sequence, higher))
            {
                return null;
            }

            var recurrence = sequence.Recurrence;
            var isSmall =
                recurrence.Order <= maxSteps * PowerRecurrence.Stride(recurrence)
                || (maxSteps == MaxSteps && functions.Equation(function).Parts.Max(p => p.Degree) <= 2);
            var solution = isSmall ? sequence.SolveBy(solver) : null;
            return solution?.After(higher).By(Steps.OfRecurrence(function, scale, sequence, solution));
        });

    /// <summary>The recurrence of one scale, and the coefficients of the higher powers of the logarithm that make its right side.</summary>
    private (HolonomicSequence Sequence, List<Formula> Higher)? SequenceOf(Expr function, Scale scale)
    {
        if (functions.Read(function) is not { } element || functions.Algebra.Span([element]).Count > MaxMonomials)
        {
            return null;
        }

        var local = functions.Expansion(function);
        List<(int Logarithms, Formula Formula)> higher = [];
        foreach (
            var other in local
                .Scales.Where(other => other.HasClassOf(scale) && other.Logarithms > scale.Logarithms)
                .ToList()
        )
        {
            if (Find(function, other) is not { IsClosed: true } formula)
            {
                return null;
            }

            higher.Add((other.Logarithms, formula));
        }

        var recurrence = PowerRecurrence.Of(functions.Equation(function), scale, local.Start, higher);
        return (new(recurrence, local.Start, n => local[scale, n]), higher.ConvertAll(part => part.Formula));
    }
}
