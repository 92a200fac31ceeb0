using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Riccati recurrences a(n + 1) = (α a(n) + β)/(γ a(n) + δ). With a constant fixed point c, the reciprocal of a − c is linear.
/// Otherwise a is the quotient of the solutions of a linear system.
/// </summary>
internal sealed class LinearFractional(ReducedProblem problem, int start, Expr alpha, Expr beta, Expr gamma, Expr delta)
{
    // A division by 0 is looked for in so many terms. Beyond them, the page says where the formula holds.
    private const int InspectedTerms = 40;

    private SymbolExpr Index => problem.Index;

    private ConstantField Field => problem.Field;

    public static Sequence? Solve(RecurrenceRules rules)
    {
        var field = new ConstantField(rules.Assumptions);
        if (
            ShiftRule.Of(rules) is not { } rule
            || rule.AsMap(field) is not { Denominator.Degree: 1, Numerator.Degree: <= 1 } map
        )
        {
            return null;
        }

        Scalar[] entries = [map.Numerator[1], map.Numerator[0], map.Denominator[1], map.Denominator[0]];
        var content = Scalar.Content(entries);
        var written = Array.ConvertAll(entries, entry => field.Write(entry / content));
        var (problem, start) = rule.Pose();
        return new LinearFractional(problem, start, written[0], written[1], written[2], written[3]).Solve();
    }

    private Sequence Solve()
    {
        var isNumerical = problem
            .Outline.Context.Concat(problem.Outline.Constants)
            .All(part => part == Index || !part.Symbols().Any());
        var hasRationalData = new[] { alpha, beta, gamma, delta }.All(entry =>
            RecurrenceKinds.IsRational(entry, Index)
        );
        if (isNumerical && hasRationalData)
        {
            _ = problem.Terms[start + InspectedTerms];
        }

        var formula = FixedPoint() is { } point ? ByReciprocal(point) : ByQuotient();
        if (formula is not null && !StaysPositive())
        {
            problem.Remarks.Say("This holds as long as the recurrence does not divide by 0.");
        }

        return problem.Solved(formula is null ? null : problem.WithEarlyTerms(AsOneFraction(formula), start));
    }

    private Expr AsOneFraction(Expr formula)
    {
        var isPlain =
            formula is not PiecewiseExpr
            && !formula.Has(node => node is PowerExpr { Exponent: NumberExpr { Value.IsInteger: false } });
        return isPlain ? RationalSimplifier.Simplify(formula, Index) : RationalSimplifier.Shorten(formula, Index);
    }

    /// <summary>A root of γc² + (δ − α)c − β that needs no radical and is free of n.</summary>
    private Expr? FixedPoint()
    {
        if (beta == 0)
        {
            return 0;
        }

        var field = new ConstantField(problem.Rules.Assumptions);
        var quadratic = new Poly([-field.Read(beta), field.Read(delta - alpha), field.Read(gamma)]);
        return PolyFactoring
            .Factor(quadratic)
            .Where(part => part.Factor.Degree == 1)
            .Select(part => field.Write(-part.Factor[0]))
            .FirstOrDefault(point => !point.DependsOn(Index));
    }

    private Expr? ByReciprocal(Expr point)
    {
        var distance = problem.Terms[start] - Field.Read(point);
        if (distance.IsZero)
        {
            problem.Note("fixed point", page =>
                page.Next("The first value is a fixed point, so the sequence stays there.")
            );
            return point;
        }

        if (distance.IsParametric && Field.TrySign(distance) is null)
        {
            problem.Require(RationalSimplifier.NonZero(Field.Write(distance)));
        }

        var name = problem.Rules.FreshName("u", "w");
        var divisor = alpha - (gamma * point);
        var ratio = RationalSimplifier.Shorten(((gamma * point) + delta) / divisor, Index);
        var source = RationalSimplifier.Shorten(gamma / divisor, Index);
        var definition = RelationExpr.Equal(new IndexedExpr(name, Index), 1 / (problem.Rules.TermAt(Index) - point));
        problem.Note("fixed point", page =>
            page.Next("The recurrence has the fixed point", point, ", so put").Show(definition)
        );
        var reciprocal = FirstOrder.Solve(problem, name, ratio, source, start, Field.Write(distance.Inverse()));
        return reciprocal is null ? null : point + (1 / reciprocal);
    }

    private Expr? ByQuotient()
    {
        var (top, bottom) = (problem.Rules.FreshName("p", "P"), problem.Rules.FreshName("q", "Q"));
        Expr p = new IndexedExpr(top, Index);
        Expr q = new IndexedExpr(bottom, Index);
        RecurrenceRule[] rules =
        [
            new(new IndexedExpr(top, Index + 1), (alpha * p) + (beta * q)),
            new(new IndexedExpr(bottom, Index + 1), (gamma * p) + (delta * q)),
        ];
        GivenValue[] values = [new(top, start, problem.Terms.Written(start)), new(bottom, start, 1)];
        var system = LinearSystems.Solve(
            new([top, bottom], Index, [.. rules], [.. values]) { From = start, Assumptions = problem.Rules.Assumptions }
        );
        problem.Require(system.Conditions);
        problem.Note("linearisation", page =>
            page.Next("Put", RelationExpr.Equal(problem.Rules.TermAt(Index), p / q), ", where")
                .Append(system.Describe())
        );
        return system[top].Formula is { } numerator && system[bottom].Formula is { } denominator
            ? numerator / denominator
            : null;
    }

    /// <summary>Whether all the data are positive, or 0, so that no denominator is 0.</summary>
    private bool StaysPositive()
    {
        bool IsPositive(Expr entry, bool mayVanish) =>
            RationalReader.TryRead(Field, entry, Index) is { IsPolynomial: true } polynomial
            && polynomial.Numerator.Shift(start) is var shifted
            && shifted.Coefficients.All(c => c.IsZero || Field.IsPositive(c))
            && (mayVanish || !shifted[0].IsZero);
        return IsPositive(problem.Terms.Written(start), mayVanish: false)
            && new[] { alpha, beta, gamma, delta }.All(entry => IsPositive(entry, mayVanish: true))
            && IsPositive(alpha + beta, mayVanish: false)
            && IsPositive(gamma + delta, mayVanish: false);
    }
}
