using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>
/// Trigonometric polynomials, and quotients such as the kernels of Dirichlet and Fejér. With z the first wave, they are sums of terms w · z^(jm + l)/(1 − z)^r. Each
/// is a binomial series that starts at n = jm + l, and the function is a trigonometric polynomial just if their tails cancel.
/// </summary>
internal sealed class SummationKernels(IntegerProblem problem, FourierSeries specimen)
{
    private readonly ConstantField field = new(problem.OtherAssumptions ?? ConstantExpr.True);
    private readonly SymbolExpr variable = (SymbolExpr)specimen.Variable;
    private readonly SymbolExpr index = (SymbolExpr)specimen.Index;

    /// <summary>The square root of z, since half angles occur.</summary>
    private readonly SymbolExpr half = SymbolExpr.Fresh([problem.Function], "w");

    /// <summary>Its m-th power.</summary>
    private readonly SymbolExpr raised = SymbolExpr.Fresh([problem.Function], "W");

    private SymbolExpr Parameter => problem.Parameter;

    public static Expr Between(SymbolExpr index, Expr low, Expr high) =>
        low == high
            ? RelationExpr.Equal(index, low)
            : LogicExpr.And([
                new RelationExpr(index, Relation.GreaterOrEqual, low),
                new RelationExpr(index, Relation.LessOrEqual, high),
            ]);

    public FamilyFormulas? Find()
    {
        var inWaves = InWaves(problem.Function);
        if (
            inWaves.DependsOn(variable)
            || RationalReader.TryRead(field, inWaves, raised) is not { Denominator.IsMonomial: true } whole
        )
        {
            return null;
        }

        List<(TermIndex Start, Scalar Term)> series = [];
        foreach (var (power, coefficient) in whole.Numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero))
        {
            var part = RationalReader.TryRead(field, field.Write(coefficient), half);
            if (part is null || !Add(series, new Rational(power - whole.Denominator.Degree, 2), part))
            {
                return null;
            }
        }

        return series.Count > 0
            ? Cumulate([.. series.OrderBy(term => term.Start.Slope).ThenBy(term => term.Start.Offset)])
            : null;
    }

    /// <summary>Adds the series of z^(slope · m) · part, if the denominator of the part is a power of 1 − z.</summary>
    private bool Add(List<(TermIndex Start, Scalar Term)> series, Rational slope, RationalFunction part)
    {
        var shift = part.Denominator.Valuation;
        var divisor = part.Denominator.TimesPower(-shift);
        var order = divisor.Degree / 2;
        if (order == 0)
        {
            // A single wave is the difference of two geometric series.
            var difference = new Poly([-1, 0, 1]);
            return divisor.Degree == 0 && AddQuotient(series, slope, part.Numerator * difference, shift, 1);
        }

        return divisor.Equals(new Poly([-1, 0, 1]).Pow(order))
            && AddQuotient(series, slope, part.Numerator, shift, order);
    }

    private bool AddQuotient(
        List<(TermIndex Start, Scalar Term)> series,
        Rational slope,
        Poly numerator,
        int shift,
        int order
    )
    {
        if (!slope.IsInteger)
        {
            return false;
        }

        foreach (var (power, weight) in numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero))
        {
            var start = new TermIndex(slope, new Rational(power - shift, 2));
            if (!start.Offset.IsInteger)
            {
                return false;
            }

            var distance = field.Read(index - start.Write(Parameter));
            var binomial = Scalar.Product(Enumerable.Range(1, order - 1).Select(k => (distance + k) / k));
            series.Add((start, (order % 2 == 0 ? weight : -weight) * binomial));
        }

        return true;
    }

    private FamilyFormulas? Cumulate(List<(TermIndex Start, Scalar Term)> series)
    {
        List<(Expr Value, Expr Condition)> cases = [];
        var total = Scalar.Zero;
        foreach (var ((start, term), (next, _)) in series.Zip(series.Skip(1)))
        {
            total += term;
            var end = next with { Offset = next.Offset - 1 };
            if (!total.IsZero && start != next)
            {
                cases.Add((field.Write(total), Between(index, start.Write(Parameter), end.Write(Parameter))));
            }
        }

        if (!(total + series[^1].Term).IsZero)
        {
            return null;
        }

        var spread = series.Max(term => term.Start.Offset) - series.Min(term => term.Start.Offset);
        var step = new Step("geometric series", page =>
            page.Next(
                "Write the function with exponentials, and carry out any division as for a geometric series. Finitely many waves are left."
            )
        );
        return new(IntegerForms.Joined([.. cases, (0, ConstantExpr.True)]), step) { Crowded = (int)spread.Numerator };
    }

    /// <summary>Writes each sine, cosine and exponential of a multiple of half the first angle with the two symbols.</summary>
    private Expr InWaves(Expr part)
    {
        if (
            part is not CallExpr { Name: "sin" or "cos" or "exp" } call
            || RationalReader.TryRead(field, call.Children[0], variable)
                is not { IsPolynomial: true, Numerator: { Degree: 1 } line }
        )
        {
            return part.Map(InWaves);
        }

        var unit = call.Name == "exp" ? Scalar.One : Scalar.I;
        var frequency = field.Read(specimen.Problem.Constants.Write(specimen.Problem.Algebra.Frequency));
        var multiple = field.Write(2 * unit * line[1] / (Scalar.I * frequency));
        if (
            RationalReader.TryRead(field, multiple, Parameter)
                is not { IsPolynomial: true, Numerator: { Degree: <= 1 } steps }
            || steps.Coefficients.Any(c => c.AsInt32 is null)
        )
        {
            return part;
        }

        var wave =
            field.Write(field.Exp(unit * line[0]))
            * raised.Pow(steps[1].AsInt32!.Value)
            * half.Pow(steps[0].AsInt32!.Value);
        return call.Name switch
        {
            "sin" => (wave - (1 / wave)) / (2 * ConstantExpr.I),
            "cos" => (wave + (1 / wave)) / 2,
            _ => wave,
        };
    }
}
