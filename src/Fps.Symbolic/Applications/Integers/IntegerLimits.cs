using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// From the formula for a real parameter m to that for an integer. A coefficient is continuous in m, so where the formula divides by
/// 0, on a line such as n = m, the coefficient is its limit.
/// </summary>
internal sealed class IntegerLimits(IntegerProblem problem, SymbolExpr index)
{
    private readonly ConstantField field = new();
    private readonly IntegerForms forms = new(problem.Parameter, index);

    /// <summary>Each n = slope · m + offset at which a case begins, single indices included.</summary>
    private readonly HashSet<TermIndex> lines = [new(0, 0)];

    private SymbolExpr Parameter => problem.Parameter;

    /// <summary>Null if the formula for a real parameter needs no change, or has no such limit.</summary>
    public static FamilyFormulas? Of(IntegerProblem problem, Series real)
    {
        var limits = new IntegerLimits(problem, (SymbolExpr)real.Index);
        if (
            real.Coefficient is not { } general
            || (real is PowerSeries power ? limits.Shifted(power) : limits.AtIntegers(general, real.FirstIndex))
                is not { } formula
        )
        {
            return null;
        }

        var excludes = real
            .Conditions.Where(condition => condition.Symbols().SequenceEqual([problem.Parameter]))
            .ToList();
        if (formula == general && !excludes.Exists(problem.IsAboutResidue))
        {
            return null;
        }

        var term = new IndexedExpr(real.Letter, real.Index);
        void Tell(IStepPage page)
        {
            page.Next("For a real", problem.Parameter, "in general position, the coefficients are")
                .ShowCases(term, general);
            page.Next(
                    "At an integer this simplifies. Where it would divide by 0, the coefficient is its limit in",
                    problem.Parameter,
                    ":"
                )
                .ShowCases(term, formula);
        }

        var waves = real is FourierSeries fourier && Bases.FourierLayout.LooksReal(fourier.Problem) ? fourier : null;
        var cosine = waves?.Cosine is { } a ? limits.AtIntegers(a, 0) : null;
        var sine = waves?.Sine is { } b ? limits.AtIntegers(b, 1) : null;
        var named = excludes
            .Where(condition => !problem.IsAboutResidue(condition))
            .SelectMany(condition => condition.Nodes())
            .OfType<NumberExpr>();
        return new(formula, new Step("limits", Tell))
        {
            Cosine = cosine,
            Sine = sine,
            Crowded = named.Select(number => (int)number.Value.Abs().Ceiling()).Append(limits.LastCrossing()).Max(),
            Conditions = [.. real.Conditions.Except(excludes)],
        };
    }

    /// <summary>A factor x^m of every coefficient of a power series is a shift of its index.</summary>
    private Expr? Shifted(PowerSeries series)
    {
        var factors = series.Coefficient is ProductExpr product ? product.Children : [series.Coefficient!];
        var power = factors.OfType<PowerExpr>().FirstOrDefault(factor => factor.Base == series.Variable - series.Point);
        if (
            power is null
            || TermIndex.Of(power.Exponent, Parameter) is not { Slope.IsInteger: true, Offset.IsInteger: true }
            || series.Ramification > 1
        )
        {
            return null;
        }

        var rest = factors.Remove(power);
        var cases = rest.OfType<PiecewiseExpr>().FirstOrDefault();
        var scale = Expr.Product(cases is null ? rest : rest.Remove(cases));
        Expr Moved(Expr part) =>
            part is RelationExpr relation && relation.Left == index
                ? new RelationExpr(index, relation.Relation, power.Exponent + relation.Right)
            : part is LogicExpr ? part.Map(Moved)
            : part.Replace(index, index - power.Exponent);
        var moved = IntegerForms
            .CasesOf(cases ?? (Expr)1)
            .ConvertAll(piece => (Moved(scale * piece.Value), Moved(piece.Condition)));
        return scale.DependsOn((SymbolExpr)series.Variable) ? null : IntegerForms.Joined(moved);
    }

    private Expr? AtIntegers(Expr general, int? first)
    {
        List<(Expr Value, Expr Condition)> cases = [];
        foreach (var (value, condition) in IntegerForms.CasesOf(general))
        {
            foreach (
                var relation in condition
                    .Nodes()
                    .OfType<RelationExpr>()
                    .Where(relation => relation.Left is not CallExpr { Name: "mod" })
            )
            {
                lines.UnionWith(relation.Right is NumberExpr bound ? [new(0, bound.Value), new(0, -bound.Value)] : []);
            }

            foreach (var line in Poles(value).ToList())
            {
                lines.Add(line);
                var isBeforeStart = first is not null && problem.IsNatural && line.Slope.Sign < 0;
                if (!isBeforeStart && !line.Slope.IsZero)
                {
                    cases.Add(
                        (
                            LimitOn(line, value),
                            LogicExpr.And([RelationExpr.Equal(index, line.Write(Parameter)), condition])
                        )
                    );
                }
            }

            cases.Add((forms.Simplify(value), condition));
        }

        return forms.DividesByZero ? null : IntegerForms.Joined(cases);
    }

    /// <summary>The lines on which a divisor is 0. A zero at one value of m counts as a line through the origin that crosses there.</summary>
    private IEnumerable<TermIndex> Poles(Expr value)
    {
        var divisors = value
            .Nodes()
            .OfType<PowerExpr>()
            .Where(power => power.Exponent is NumberExpr { Value.Sign: < 0 } && power.Base.DependsOn(Parameter));
        HashSet<TermIndex> found = [];
        foreach (var divisor in divisors.Select(power => power.Base))
        {
            if (!divisor.DependsOn(index))
            {
                var zeros = RationalReader.TryRead(field, divisor, Parameter) is { } plain
                    ? RationalRoots.Integers(plain.Numerator)
                    : [];
                lines.UnionWith(zeros.Select(zero => new TermIndex(1, -zero)));
            }
            else if (RationalReader.TryRead(field, divisor, index) is { } rational)
            {
                var roots = PolyFactoring
                    .Factor(rational.Numerator)
                    .Where(part => part.Factor.Degree == 1)
                    .Select(part => -part.Factor[0]);
                found.UnionWith(roots.Select(LineOf).OfType<TermIndex>());
            }
        }

        return found.OrderByDescending(line => line.Slope).ThenBy(line => line.Offset);
    }

    private TermIndex? LineOf(Scalar root) =>
        RationalReader.TryRead(field, field.Write(root), Parameter)
            is { IsPolynomial: true, Numerator: { Degree: <= 1, IsRational: true } line }
            ? new(line[1].AsRational!.Value, line[0].AsRational!.Value)
            : null;

    private Expr LimitOn(TermIndex line, Expr value)
    {
        var gap = SymbolExpr.Fresh([value], "h");
        var near = value.Replace(Parameter, Parameter + gap).Replace(index, line.Write(Parameter));

        // The signs (−1)^n do not move with m, and stand as symbols, since m is real for the expander.
        Dictionary<Expr, SymbolExpr> signs = [];
        Expr Hide(Expr part) =>
            part is not PowerExpr power || power.Base != -1 ? part.Map(Hide)
            : signs.TryGetValue(part, out var known) ? known
            : signs[part] = SymbolExpr.Fresh([near, .. signs.Values], "s");
        var constants = new ConstantField(problem.OtherAssumptions ?? ConstantExpr.True);
        var limit = new Bases.PuiseuxSeries(new(constants, Hide(near), gap, 0), index).Term(0);
        return RationalSimplifier.Shorten(
            forms.Simplify(signs.Aggregate(limit, (rest, sign) => rest.Replace(sign.Value, sign.Key))),
            Parameter
        );
    }

    private int LastCrossing()
    {
        var crossings =
            from first in lines
            from second in lines
            where first.Slope != second.Slope
            select ((second.Offset - first.Offset) / (first.Slope - second.Slope)).Abs();
        return (int)crossings.Append(Rational.Zero).Max().Floor();
    }
}
