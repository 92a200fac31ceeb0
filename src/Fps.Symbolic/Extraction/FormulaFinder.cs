using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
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

    private readonly Dictionary<(Expr, Scale), PowerFormula?> known = [];
    private readonly List<ClosedForm> solved = [];

    /// <summary>The closed forms from which finite sums may have been made.</summary>
    public IReadOnlyList<ClosedForm> Solved => solved;

    private ConstantField Field => functions.Field;

    /// <summary>The coefficients of scale · s^n; null if Fps finds no formula.</summary>
    public PowerFormula? Find(Expr function, Scale scale)
    {
        // The entry is made first, so that a rule that leads back here fails.
        if (
            known.TryAdd((function, scale), null)
            && Attempt(() => Compute(function, scale)?.Trimmed(functions.Expansion(function).Start)) is { } formula
        )
        {
            known[(function, scale)] = formula;
            solved.Add(formula.Closed);
        }

        return known[(function, scale)];
    }

    /// <summary>The coefficients of the product, from those of the factors.</summary>
    public PowerFormula? Multiply(Expr left, Expr right, Scale scale) =>
        Attempt(() =>
            SumOrNull(
                from a in functions.Expansion(left).Scales
                from b in functions.Expansion(right).Scales
                let product = a.Times(b)
                where product.Scale == scale
                let first = Find(left, a)
                let second = Find(right, b)
                where first is not { IsZero: true } && second is not { IsZero: true }
                select second is null ? null : first?.Times(Field, second)?.Times(1, product.Power)
            )
        );

    private static PowerFormula? Attempt(Func<PowerFormula?> rule)
    {
        try
        {
            return rule();
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return null;
        }
    }

    private static PowerFormula? SumOrNull(IEnumerable<PowerFormula?> parts) =>
        parts.ToList() is var all && all.Contains(null) ? null : PowerFormula.Sum(all!);

    private PowerFormula? Compute(Expr function, Scale scale)
    {
        if (OfSparse(function, scale) is { } spread)
        {
            return spread;
        }

        var element = functions.Read(function);
        if (element is not null && ElementaryFormulas.IsFinite(element))
        {
            return ElementaryFormulas.OfFinite(element, scale);
        }

        var local = functions.Expansion(function);
        if (!scale.Growth.IsZero || (element is null && local.HasEndlessLogarithms))
        {
            return null;
        }

        if (!local.Scales.Contains(scale) || (scale != Scale.One && element?.AsRational is not null))
        {
            return PowerFormula.Zero;
        }

        return (scale == Scale.One && element is not null ? ElementaryFormulas.OfExponentials(element) : null)
            ?? (
                element?.AsRational is { } rational ? ElementaryFormulas.OfRational(Field, rational)
                : function is SumExpr ? OfSum(function, scale)
                : OfProduct(function, scale)
            );
    }

    /// <summary>A function of a high power of s would have a recurrence of high order.</summary>
    private PowerFormula? OfSparse(Expr function, Scale scale)
    {
        const int MaxLowStride = 8;
        if (
            scale != Scale.One
            || SparsePowers.Stride(function, functions.Variable) is not (> MaxLowStride and var stride)
        )
        {
            return null;
        }

        var dense = SparsePowers.Deflate(function, functions.Variable, stride);
        return Attempt(() => functions.Expansion(dense).IsPlain ? Find(dense, scale)?.Inflate(stride) : null);
    }

    /// <summary>Term by term, but the terms without a closed form get a chance to have one together.</summary>
    private PowerFormula? OfSum(Expr sum, Scale scale)
    {
        var parts = sum.Children.ToLookup(term => Find(term, scale) is { IsClosed: true });
        var rest = Expr.Sum(parts[false]);
        var separate = SumOrNull(parts[false].Select(term => Find(term, scale)));
        var joint =
            parts[false].Count() < 2
                ? null
                : Closed(rest, scale) ?? Bernoulli(rest, scale) ?? (separate is null ? Nested(rest, scale) : null);
        return SumOrNull([.. parts[true].Select(term => Find(term, scale)), joint ?? separate]);
    }

    private PowerFormula? OfProduct(Expr function, Scale scale)
    {
        var factors = Summand
            .FactorsOf(function)
            .ToLookup(factor => functions.Read(factor) is { } element && ElementaryFormulas.IsFinite(element));
        var (finite, rest) = (Expr.Product(factors[true]), Expr.Product(factors[false]));
        var shifted = factors[true].Any() ? Multiply(finite, rest, scale) : null;
        if (
            shifted is { IsClosed: true }
            || (
                factors[true].Any()
                && functions.Read(finite) is { Monomials.Count: 1 } unit
                && unit.Terms.Single().Coefficient.Numerator.IsMonomial
            )
        )
        {
            return shifted;
        }

        if (
            (ByRationalDerivative(function, scale) ?? Closed(function, scale) ?? Bernoulli(function, scale)) is
            { } direct
        )
        {
            return direct;
        }

        var rules = new FiniteSumRules(functions, this);
        return (factors[true].Any() ? [shifted] : rules.Candidates(function, scale).Select(Attempt))
            .Prepend(Nested(function, scale))
            .OfType<PowerFormula>()
            .MinBy(formula => (!formula.IsClosed, formula.Length));
    }

    /// <summary>Logarithms and inverse tangents of rational functions need only a recurrence with constant coefficients.</summary>
    private PowerFormula? ByRationalDerivative(Expr function, Scale scale)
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

        // A formula for each of several residue classes reads worse than what the function's own recurrence gives.
        var slope = Attempt(() =>
            functions.Algebra.Derive(element).AsRational is { IsZero: false } rational
                ? ElementaryFormulas.OfRational(Field, rational)
                : null
        );
        return slope?.Closed.Terms.Count(term => term.Modulus > 1) <= 1
            ? slope.Integral(functions.Expansion(function)[0])
            : null;
    }

    private PowerFormula? Bernoulli(Expr function, Scale scale) =>
        scale == Scale.One && functions.Read(function) is null
            ? Attempt(() =>
                new BernoulliFormulas(Field, functions.Expansion(function)).Of(function, functions.Variable)
            )
            : null;

    private PowerFormula? Closed(Expr function, Scale scale) =>
        Solve(function, scale, MaxSteps, (recurrence, start, value) =>
            ClosedFormSolver.Solve(Field, recurrence, start, value) is { } form ? new(form) : null
        );

    private PowerFormula? Nested(Expr function, Scale scale) =>
        Solve(function, scale, MaxNestedSteps, (recurrence, start, value) =>
            NestedSums.Solve(Field, recurrence, start, value, solved)
        );

    private PowerFormula? Solve(
        Expr function,
        Scale scale,
        int maxSteps,
        Func<LinearRecurrence, int, Func<int, Scalar>, PowerFormula?> solver
    ) =>
        Attempt(() =>
        {
            if (functions.Read(function) is not { } element || functions.Algebra.Span([element]).Count > MaxMonomials)
            {
                return null;
            }

            var local = functions.Expansion(function);
            var higher = local
                .Scales.Where(other => other.HasClassOf(scale) && other.Logarithms > scale.Logarithms)
                .Select(other => (other.Logarithms, Formula: Find(function, other)))
                .ToList();
            if (higher.Exists(part => part.Formula is not { IsClosed: true }))
            {
                return null;
            }

            var recurrence = PowerRecurrence.Of(
                functions.Equation(function),
                scale,
                local.Start,
                higher.ConvertAll(part => (part.Logarithms, part.Formula!))
            );
            Budget.Stage = "solving the recurrence";
            var isSmall =
                recurrence.Order <= maxSteps * PowerRecurrence.Stride(recurrence)
                || (maxSteps == MaxSteps && functions.Equation(function).Parts.Max(p => p.Degree) <= 2);
            return isSmall ? solver(recurrence, local.Start, n => local[scale, n]) : null;
        });
}
