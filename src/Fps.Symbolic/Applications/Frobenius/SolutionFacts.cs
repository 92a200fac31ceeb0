using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>What is said of all solutions at a point: where they converge, when they end, and for which parameters they hold.</summary>
internal static class SolutionFacts
{
    /// <summary>The distance in s of the nearest other singularity, within which the series converge (Fuchs); null if Fps has none.</summary>
    public static Expr? Radius(LocalEquation equation)
    {
        var (field, posed) = (equation.Field, equation.Posed);
        if (equation.Kind is EquationPointKind.IrregularSingular or EquationPointKind.Branch)
        {
            return null;
        }

        var x = posed.Variable;
        var search = new SingularityCandidates(new LocalFunctions(field, x));
        List<Scalar> points = [];
        foreach (var part in posed.Coefficients.SkipLast(1).Append(posed.RightSide).Where(part => !part.Equals(0)))
        {
            if (search.Of((part / posed.Coefficients[^1]).Replace(x, equation.At.VariableIn(x))) is not { } found)
            {
                return null;
            }

            points.AddRange(found.Where(point => !point.IsZero));
        }

        var nearest = points.Where(point => !point.IsParametric).MinBy(point => point.ToComplex().Magnitude);
        if (double.IsFinite(search.Reach) && !(nearest?.ToComplex().Magnitude < search.Reach))
        {
            return null;
        }

        var candidates = points.Where(point => point.IsParametric).Append(nearest).OfType<Scalar>();
        return candidates.Select(point => Size(field, point)).Distinct().ToList() switch
        {
            [] => ConstantExpr.Infinity,
            [var only] => only,
            var several => Expr.Call("min", [.. several]),
        };
    }

    /// <summary>A sentence on the values of the parameters at which a series with a recurrence of two terms ends; else null.</summary>
    public static object[]? Ending(SeriesSolution solution, SolutionNames names)
    {
        var (formal, at) = (solution.Main.Formal, solution.Main.Equation.At);
        var local = formal.Operator;
        if (
            solution.Parts is not [(_, ComplexPart.Whole)]
            || solution.IsFinite
            || !formal.Series.IsHomogeneous
            || formal.Logarithms > 0
        )
        {
            return null;
        }

        var hasOneStart = formal.Resonances.All(root => root.Index == formal.First || formal.Series[root.Index].IsZero);
        if (!(local.Span > 0) || local.Shifts.Count() != 2 || !hasOneStart)
        {
            return null;
        }

        var stride = local.Span.Value;
        var k = SymbolExpr.Fresh(names.Taken, "k", "j");
        var numerator = local[stride].Shift(formal.Series.Exponent + formal.First).ScaleArgument(stride);
        var factors = numerator.Degree > 0 ? PolyFactoring.Factor(numerator).Select(part => part.Factor) : [];
        var cases = factors.Where(factor => factor.IsParametric).Select(factor => Solved(at.Field, factor, k)).ToList();
        if (cases.Count == 0)
        {
            return null;
        }

        var last = LinearForms.Collect((stride * k) + formal.First);
        var isTaylor = at.Infinity == 0 && formal is { Ramification: 1, Growth.IsZero: true, Exponent.AsInt32: >= 0 };
        object[] outcome = isTaylor
            ?
            [
                solution.Function,
                "is a polynomial of degree at most",
                LinearForms.Collect(last + at.Field.Write(formal.Exponent)),
            ]
            : ["the series of", solution.Function, "has no terms beyond", solution.Main.Rows[0].Function(last)];
        return
        [
            "If",
            LogicExpr.Or(cases),
            "for an integer",
            new RelationExpr(k, Relation.GreaterOrEqual, 0),
            ", then",
            .. outcome,
            ".",
        ];
    }

    /// <summary>No recurrence may divide by 0, and exponents and exponential factors that differ in general must stay apart.</summary>
    public static IReadOnlyList<Expr> Conditions(
        LocalEquation equation,
        SolutionPlan plan,
        List<SeriesSolution> solutions,
        SymbolExpr index
    )
    {
        var field = equation.Field;
        var written = solutions.SelectMany(solution => solution.Parts).Select(part => part.Series).Distinct().ToList();
        List<Formula> divisors = [];
        List<Scalar> constants = [];
        foreach (var part in field.Parameters.Any() ? plan.Exponentials : [])
        {
            constants.Add(part.Operator.Indicial.Leading.Inverse());
            constants.Add(part.Growth.IsZero ? 1 : part.Growth.Leading.Inverse());
            var roots = ExponentRoots.Of(field.Tower, part.Operator.Indicial).Select(zero => zero.Root).ToList();
            constants.AddRange(
                roots
                    .SelectMany((root, k) => roots.Take(k).Select(other => root - other))
                    .Where(gap => gap.IsParametric)
                    .Select(gap => Scalar.Of(Norm(gap)).Inverse())
            );
        }

        foreach (var series in field.Parameters.Any() ? written : [])
        {
            var formal = series.Formal;
            var stride = formal.Series.IsHomogeneous ? formal.Operator.Stride : 1;
            var first = formal.Series.IsHomogeneous ? formal.First + stride : 0;
            if (stride > 0 && !(series.IsFinite && !formal.Series.IsHomogeneous))
            {
                divisors.Add(
                    Poles(formal.Operator.Indicial.Shift(formal.Series.Exponent + first).ScaleArgument(stride))
                );
            }

            divisors.AddRange(formal.Divisors.Select(Poles));
            constants.AddRange(
                Indices.Between(0, formal.LastResonance + 1).SelectMany(n => formal.Series[n].Coefficients)
            );
            divisors.AddRange(
                series.Rows.Where(row => row.Formula is not null).SelectMany(row => Divisors.Of(field, row.Formula!))
            );
        }

        divisors.Add(Divisors.OfConstants(constants));
        Expr[] Printed() =>
            [
                .. equation.Posed.Parts,
                .. written
                    .SelectMany(series => series.Rows)
                    .Select(row => row.Expansion.FindCoefficient()?.Value)
                    .OfType<Expr>(),
            ];
        return new WrittenConditions(field, index, 0).Complete(ParameterConditions.Of(field, divisors), Printed);
    }

    /// <summary>A polynomial in the parameters that vanishes where a value does.</summary>
    private static MultiPoly Norm(Scalar value) => value.Inverse().Denominator;

    /// <summary>Stands for a division by the values of a polynomial at 0, 1, 2, …, apart from its whole roots.</summary>
    private static Formula Poles(Poly polynomial)
    {
        var factors = polynomial.IsParametric ? PolyFactoring.Factor(polynomial).Select(part => part.Factor) : [];
        return Divisors.OfRecurrence(Poly.Product(factors.Where(factor => factor.IsParametric)), 0);
    }

    private static Expr Size(ConstantField field, Scalar point)
    {
        if (field.WeakSign(point) is int sign)
        {
            return field.Write(sign * point);
        }

        var isPlain =
            !point.IsParametric && point.Generators.All(generator => field.Tower.Roots.FamilyOf(generator) is null);
        if (isPlain && point.Conjugate() is { } mirror)
        {
            return field.Write(field.Power(point * mirror, Scalar.One / 2));
        }

        var written = field.Write(point);
        return Expr.Call("abs", Presentation.Signs.IsNegative(written) ? -written : written);
    }

    /// <summary>factor(k) = 0, solved for a parameter in which it is linear if there is one.</summary>
    private static RelationExpr Solved(ConstantField field, Poly factor, SymbolExpr k)
    {
        var written = field.Writer.WriteExpanded(factor, k);
        var scratch = new ConstantField();
        foreach (var parameter in written.Symbols().Where(symbol => symbol != k))
        {
            if (
                RationalReader.TryRead(scratch, written, parameter) is { IsPolynomial: true, Degree: 1 } line
                && !line.Numerator[1].IsParametric
            )
            {
                return RelationExpr.Equal(parameter, scratch.Write(-line.Numerator[0] / line.Numerator[1]));
            }
        }

        return RelationExpr.Equal(written, 0);
    }
}
