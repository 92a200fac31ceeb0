using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Solves a linear initial value problem by substituting a power series.</summary>
internal sealed class EquationLesson
{
    private const int ShownEquations = 6;
    private const int ComparedEquations = 14;
    private const int MaxMonomials = 8;

    private readonly Worksheet sheet;
    private readonly PowerSeries series;
    private readonly InitialValueProblem problem;
    private readonly ConstantField field;
    private readonly SymbolExpr n;
    private readonly Expr t;
    private readonly Dictionary<int, Scalar> values = [];

    // The recurrence: the factor of c(n + shift), for each shift.
    private readonly SortedDictionary<int, Poly> factors = [];

    private EquationLesson(Worksheet sheet, PowerSeries series, InitialValueProblem problem)
    {
        this.sheet = sheet;
        this.series = series;
        this.problem = problem;
        field = series.Main.Basis.Field;
        n = (SymbolExpr)series.Index;
        t = series.Variable - series.Point;
    }

    /// <summary>Null if the method does not apply, or does not come to the coefficients of the series.</summary>
    public static Worksheet? Of(Worksheet sheet, PowerSeries series) =>
        series
            is {
                Ramification: 1,
                Start: >= 0,
                Function: DerivativeExpr { Order: 0, Problem: { Residual: null, StandsForSum: false } problem } unknown
            }
        && unknown.Argument == series.Variable
        && problem.Variable == series.Variable
        && problem.Point == series.Point
        && new EquationLesson(sheet, series, problem).Work(unknown.Name)
            ? sheet
            : null;

    private static IndexedExpr Coefficient(Expr index) => new("c", index);

    private bool Work(string name)
    {
        List<Poly> coefficients = [];
        foreach (var given in problem.Coefficients)
        {
            if (RationalReader.TryRead(field, given, problem.Variable) is not { IsPolynomial: true } polynomial)
            {
                return false;
            }

            coefficients.Add(polynomial.Numerator.Shift(field.Read(series.Point)));
        }

        var right =
            problem.RightSide == 0
                ? null
                : Series.Power(problem.RightSide, series.Point, series.Variable, series.Assuming, n);
        var count = coefficients.Sum(p => p.Coefficients.Count(c => !c.IsZero));
        if (
            count > MaxMonomials
            || right is { Coefficient: null } or { Start: < 0 } or { Ramification: > 1 }
            || right?.Coefficient!.DependsOn(problem.Variable) == true
        )
        {
            return false;
        }

        var equation = DerivativeExpr.Equation(
            name,
            series.Variable,
            coefficients.Select(p => series.Point == 0 ? field.Writer.Write(p, t) : HandSeries.Write(field, p, t)),
            problem.RightSide
        );
        var page = sheet.Add("equation", "In powers of", t, ", the equation is").Show(equation);
        if (right is not null && right.Sum != problem.RightSide)
        {
            page.Show(RelationExpr.Equal(problem.RightSide, right.Sum));
        }

        var ansatz = RelationExpr.Equal(
            series.Function,
            new BinderExpr(Binder.Sum, [Coefficient(n) * t.Pow(n), n, 0, ConstantExpr.Infinity])
        );
        var substitution = new SeriesSubstitution(field, Coefficient(n), t, exponent: null);
        sheet.Add(
            new Step("substituting a series", steps => substitution.Write(steps, ansatz, coefficients, right?.Sum ?? 0))
            {
                Evidence = Evidence.Proved,
            }
        );
        CompareCoefficients(coefficients, right);
        Start(name);
        if (!Unroll(right))
        {
            return false;
        }

        if (right is null)
        {
            Iterate();
        }

        return values.All(entry => Worksheet.Agree(field, field.Write(entry.Value), series[entry.Key]));
    }

    private void CompareCoefficients(List<Poly> coefficients, PowerSeries? right)
    {
        foreach (var (order, coefficient) in coefficients.Index())
        {
            foreach (var (power, weight) in HandSeries.Monomials(coefficient))
            {
                var shift = order - power;
                var falling = Poly.Product(Enumerable.Range(0, order).Select(j => Poly.X + (shift - j)));
                factors[shift] = factors.GetValueOrDefault(shift, Poly.Zero) + (falling * weight);
            }
        }

        var left = Expr.Sum(
            factors.Reverse().Select(term => field.Writer.Write(term.Value, n) * Coefficient(n + term.Key))
        );
        var load = right is null ? (Expr)0 : new IndexedExpr("g", n);
        var page = sheet
            .Add("comparing coefficients", "Compare the coefficients of", t.Pow(n), "on both sides:")
            .Show(RelationExpr.Equal(left, load), "for", new RelationExpr(n, Relation.GreaterOrEqual, 0));
        if (right is not null)
        {
            page.Say("The right side has the coefficients").ShowCases(load, right.Coefficient!);
        }

        if (factors.Keys.First() < 0)
        {
            page.Say("A term with a negative index is 0.");
        }
    }

    private void Start(string name)
    {
        if (problem.Values.IsEmpty)
        {
            return;
        }

        var page = sheet.Add("initial values", "By Taylor's formula, the initial values give");
        foreach (var (order, value) in problem.Values)
        {
            var factorial = FunctionValues.Rising(1, order);
            values[order] = field.Read(value) / factorial;
            var derivative = new DerivativeExpr(name, order, series.Point) / field.Write(factorial);
            page.Show(Worksheet.Chain(Coefficient(order), derivative, field.Write(values[order])));
        }
    }

    private bool Unroll(PowerSeries? right)
    {
        var (top, leading) = factors.Last();
        var page = sheet.Add("unrolling", "The recurrence gives the other coefficients in turn:");
        var first = Math.Max(-top, 0);
        foreach (var k in Enumerable.Range(first, ComparedEquations).Where(k => !values.ContainsKey(k + top)))
        {
            var terms = factors
                .Reverse()
                .Select(term => (Index: k + term.Key, Weight: term.Value.Evaluate(k)))
                .Where(term => term.Index >= 0 && !term.Weight.IsZero)
                .ToList();
            if (leading.Evaluate(k).IsZero || !terms.Skip(1).All(term => values.ContainsKey(term.Index)))
            {
                return false;
            }

            var load = right?[k] ?? 0;
            values[k + top] =
                (field.Read(load) - Scalar.Sum(terms.Skip(1).Select(term => term.Weight * values[term.Index])))
                / terms[0].Weight;
            if (k < first + ShownEquations)
            {
                var left = Expr.Sum(terms.Select(term => field.Write(term.Weight) * Coefficient(term.Index)));
                page.Show(
                    RelationExpr.Equal(left, load),
                    ", so",
                    RelationExpr.Equal(Coefficient(k + top), field.Write(values[k + top]))
                );
            }
        }

        return true;
    }

    /// <summary>A recurrence with two terms makes each coefficient a product.</summary>
    private void Iterate()
    {
        if (factors.Count != 2 || factors.Keys.Last() < 0)
        {
            return;
        }

        var (low, trailing) = factors.First();
        var (top, leading) = factors.Last();
        var stride = top - low;

        // c(m + stride) = ratio(m) c(m), for m ≥ 0.
        var divisor = leading.Shift(-low);
        if (low > 0 || stride > ShownEquations || RationalRoots.Integers(divisor).Any(m => m >= 0))
        {
            return;
        }

        var ratio = RationalFunction.Of(-trailing.Shift(-low), divisor);
        var context = field.Parameters.Concat([n, problem.Variable]).ToList();
        var k = SymbolExpr.Fresh(context, "k", "m");
        var j = SymbolExpr.Fresh(context, "j", "l");
        var page = sheet.Add(
            "iteration",
            "Each step multiplies by one factor. So for",
            new RelationExpr(k, Relation.GreaterOrEqual, 1),
            ","
        );
        for (var residue = 0; residue < stride; residue++)
        {
            var factor = field.Writer.Write(ratio.Shift(residue).ScaleArgument(stride), j);
            var product = new BinderExpr(Binder.Product, [factor, j, 0, k - 1]);
            page.Show(RelationExpr.Equal(Coefficient((stride * k) + residue), field.Write(values[residue]) * product));
        }
    }
}
