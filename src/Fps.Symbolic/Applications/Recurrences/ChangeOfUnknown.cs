using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Recurrences that are linear in ln a(n), in 1/a(n) or in a power of a(n); and the quadratic maps that are conjugate to
/// z² or to Chebyshev's 2z² − 1.
/// </summary>
internal static class ChangeOfUnknown
{
    public static Sequence? Solve(RecurrenceRules rules) =>
        ShiftRule.Of(rules) is { } rule ? ByFunction(rule) ?? OfQuadratic(rule) : null;

    private static Sequence? ByFunction(ShiftRule rule)
    {
        // a(n + 1) = √(…) is the equation for the square, together with the choice of its root.
        var root = rule.Left == rule.Term(rule.Order) ? rule.Right as PowerExpr : null;
        var degree = root?.Exponent is NumberExpr { Value: var exponent } ? (1 / exponent).AsInt32 : null;
        var equation = degree is int power ? rule.Left.Pow(power) - root!.Base : rule.Equation;

        var hole = new SymbolExpr(rule.Rules.FreshName("z"));
        var parts = LinearParts.Of(equation);
        var shapes = parts
            .Select(part => part.Unknown)
            .OfType<Expr>()
            .Select(unknown => rule.Substitute(unknown, _ => hole));
        if (shapes.Distinct().ToList() is not [var shape] || InverseOf(shape, hole, degree) is not { } inverse)
        {
            return null;
        }

        var name = rule.Rules.FreshName("u", "w");
        Expr Renamed(Expr unknown) => new IndexedExpr(name, unknown.Nodes().OfType<IndexedExpr>().First().Index);
        var linear = Expr.Sum(
            parts.Select(part => part.Unknown is null ? part.Factor : part.Factor * Renamed(part.Unknown))
        );
        var highest = shape.Replace(hole, rule.Term(rule.Order));
        var leading = Expr.Sum(parts.Where(part => part.Unknown == highest).Select(part => part.Factor));
        if (leading == 0 || !RecurrenceKinds.IsPlain(linear, rule.Index))
        {
            return null;
        }

        var others = Expr.Sum(
            parts.Where(part => part.Unknown != highest).Select(part => -part.Factor * (part.Unknown ?? 1))
        );
        var (problem, start) = rule.Pose(shape is CallExpr ? inverse(others / leading) : null);
        var field = problem.Field;
        var values = Enumerable
            .Range(start, rule.Order)
            .Select(n => (n, field.Write(field.Read(shape.Replace(hole, problem.Terms.Written(n))))));
        var text = new RecurrenceText(name, rule.Index, linear, [.. values]) { From = start };
        var definition = RelationExpr.Equal(new IndexedExpr(name, rule.Index), shape.Replace(hole, rule.Term(0)));
        if (shape is CallExpr && !IsReal(problem, text, parts.Select(part => part.Factor)))
        {
            return null;
        }

        if (problem.SolveLinear(text, "Put", definition, ". Then").Formula is not { } formula)
        {
            return problem.Solved(null);
        }

        if (shape is PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } })
        {
            problem.Remarks.Say("This holds as long as the recurrence does not divide by 0.");
        }

        return problem.Solved(
            problem.WithEarlyTerms(RationalSimplifier.Shorten(inverse(formula), rule.Index), start + rule.Order)
        );
    }

    /// <summary>The way back, where the equation leaves no choice of a root.</summary>
    private static Func<Expr, Expr>? InverseOf(Expr shape, SymbolExpr hole, int? degree) =>
        shape switch
        {
            CallExpr { Name: "ln" } when shape.Children[0] == hole && degree is null => value =>
                Expr.Call("exp", value),
            PowerExpr power when power.Base == hole && power.Exponent == (degree ?? -1) => value =>
                value.Pow(1 / power.Exponent),
            _ => null,
        };

    /// <summary>The logarithm of exp(u) is u only if u is real, so the data must be. Initial values with parameters must be positive.</summary>
    private static bool IsReal(ReducedProblem problem, RecurrenceText linear, IEnumerable<Expr> coefficients)
    {
        foreach (var (n, _) in linear.InitialValues)
        {
            var value = problem.Terms[n];
            if (!problem.Field.IsPositive(value))
            {
                if (!value.IsParametric || !value.IsReal)
                {
                    return false;
                }

                problem.Require([new RelationExpr(problem.Terms.Written(n), Relation.Greater, 0)]);
            }
        }

        return coefficients.All(factor => problem.Field.Read(factor).IsReal);
    }

    private static Sequence? OfQuadratic(ShiftRule rule)
    {
        var reader = new ConstantField(rule.Rules.Assumptions);
        if (
            rule.AsMap(reader) is not { IsPolynomial: true, Numerator: { Degree: 2 } map }
            || map.Coefficients.Any(c => reader.Write(c).DependsOn(rule.Index))
        )
        {
            return null;
        }

        // With z = A·a + B/2, the map A·a² + B·a + C becomes z² + c.
        var half = map[1] / 2;
        var constant = (map[2] * map[0]) + half - (half * half);
        if (!constant.IsZero && constant != -2)
        {
            return null;
        }

        var (problem, start) = rule.Pose();
        var field = problem.Field;
        var (scale, shift) = (reader.Write(map[2]), reader.Write(half));
        var first = (field.Read(scale) * problem.Terms[start]) + field.Read(shift);
        var doubling = ((Expr)2).Pow(rule.Index - start);
        var orbit = constant.IsZero ? field.Write(first).Pow(doubling) : ChebyshevOrbit(field, first, doubling);
        var name = rule.Rules.FreshName("z", "w");
        var z = new IndexedExpr(name, rule.Index);
        problem.Note("conjugation", page =>
            page.Next("Put", RelationExpr.Equal(z, (scale * rule.Term(0)) + shift), ". Then")
                .Show(RelationExpr.Equal(new IndexedExpr(name, rule.Index + 1), z.Pow(2) + reader.Write(constant)))
                .Say(
                    constant.IsZero
                        ? "Each step doubles an exponent, so"
                        : "Each step doubles an angle, real or imaginary, so"
                )
                .Show(RelationExpr.Equal(z, orbit))
        );
        problem.Require(RationalSimplifier.NonZero(scale));

        return problem.Solved(
            problem.WithEarlyTerms(RationalSimplifier.Shorten((orbit - shift) / scale, rule.Index), start)
        );
    }

    /// <summary>The orbit of z² − 2: 2 cos θ goes to 2 cos 2θ, and w + 1/w to w² + 1/w².</summary>
    private static Expr ChebyshevOrbit(ConstantField field, Scalar first, Expr doubling)
    {
        var excess = (first * first) - 4;
        if (field.WeakSign(excess) is not > 0)
        {
            return 2 * Expr.Call("cos", doubling * field.Write(field.Call("acos", first / 2)));
        }

        var root = field.Power(excess, Numbers.Rational.Half);
        return field.Write((first + root) / 2).Pow(doubling) + field.Write((first - root) / 2).Pow(doubling);
    }
}
