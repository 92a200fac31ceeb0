using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Builds a power series from known ones: by substitution, partial fractions, identities, and term by term.</summary>
internal sealed partial class PowerLesson
{
    private const int ComparedPowers = 16;
    private const int ComparedTerms = 4;
    private const int MaxComparedPowers = 120;
    private const int MaxSums = 5;
    private const int MaxDegree = 24;
    private const int MaxExpansions = 30;

    private static readonly string[] Integrals =
    [
        "ln",
        "atan",
        "atanh",
        "asin",
        "acos",
        "asinh",
        "erf",
        "erfc",
        "erfi",
        "Si",
    ];

    private readonly Worksheet sheet;
    private readonly PowerSeries series;
    private readonly ConstantField field;
    private readonly SymbolExpr t;
    private readonly SymbolExpr n;
    private readonly SymbolExpr u;
    private readonly HashSet<Expr> recalled = [];
    private readonly List<Scalar> divisors = [];
    private int expansions;

    private PowerLesson(Worksheet sheet, PowerSeries series)
    {
        this.sheet = sheet;
        this.series = series;
        field = new(series.Main.Basis.Field.Assumptions);
        n = (SymbolExpr)series.Index;
        Expr[] context = [series.Function, series.Variable, series.Point, n];
        t = series.Point == 0 ? (SymbolExpr)series.Variable : SymbolExpr.Fresh(context, "s", "h");
        u = SymbolExpr.Fresh(context, "u", "w");
    }

    /// <summary>Null if the method does not apply, or does not come to the coefficients of the series.</summary>
    public static Worksheet? Of(Worksheet sheet, PowerSeries series)
    {
        var x = (SymbolExpr)series.Variable;
        bool IsForeign(Expr node) =>
            node
                is PiecewiseExpr
                    or ListExpr
                    or DerivativeExpr
                    or BinderExpr { Kind: not Binder.Integral }
                    or ConstantExpr { Name: "inf" }
            || (node is BinderExpr && series.Point != 0)
            || (node is PowerExpr { Exponent: NumberExpr power } && node.DependsOn(x) && power.Value.Abs() > MaxDegree);

        var isPlain = series is { Ramification: 1, Coefficient: { } coefficient } && !coefficient.DependsOn(x);
        return
            isPlain
            && !series.Function.Has(IsForeign)
            && !series.Point.Has(IsForeign)
            && new PowerLesson(sheet, series).Work()
            ? sheet
            : null;
    }

    private bool Work()
    {
        var function = series.Function;
        if (series.Point != 0)
        {
            function = Tidied(function.Replace((SymbolExpr)series.Variable, series.Point + t));
            sheet
                .Add(
                    "shift of the point",
                    "Put",
                    RelationExpr.Equal(t, series.Variable - series.Point),
                    ", and expand in powers of",
                    t,
                    ":"
                )
                .Show(RelationExpr.Equal(series.Function, function));
        }

        if (Expand(function) is not { Sums.Length: <= MaxSums } found)
        {
            return false;
        }

        if (found.Sums.IsEmpty)
        {
            sheet
                .Add("polynomial", "Multiplied out, the function has only finitely many powers:")
                .Show(Worksheet.Chain(new DerivativeExpr("f", 0, series.Variable), function, found.Write(field, t)));
        }

        sheet.NoteDivisors(field, divisors);
        var reach = found
            .Sums.Select(sum => sum.LowestPower + (ComparedTerms * sum.Exponent.Slope.AsInt32!.Value))
            .Append(found.Finite.Degree + 1);
        var end = reach.Append(ComparedPowers).Max();
        return end <= MaxComparedPowers
            && Indices
                .Between(Math.Min(series.Start, 0), end)
                .All(k => Worksheet.Agree(series.Main.Basis.Field, found.CoefficientOf(field, k), series[k]));
    }

    /// <summary>The formula with its polynomials multiplied out.</summary>
    private Expr Tidied(Expr formula) =>
        formula is SumExpr or ProductExpr
        && formula.DependsOn(t)
        && ReadRational(formula) is { IsPolynomial: true } polynomial
            ? Ascending(polynomial)
            : formula.Map(Tidied);

    private RationalFunction? ReadRational(Expr formula) => RationalReader.TryRead(field, formula, t);

    private Expr Ascending(RationalFunction finite) => HandSeries.Write(field, finite, t);

    private HandSeries? Expand(Expr function)
    {
        if (++expansions > MaxExpansions)
        {
            return null;
        }

        if (ReadRational(function) is { } rational)
        {
            return rational.Denominator.IsMonomial ? new(rational, []) : OfRational(function, rational);
        }

        return function switch
        {
            SumExpr => OfSum(function),
            ProductExpr => OfProduct(function),
            PowerExpr power when !power.Exponent.DependsOn(t) && ReadRational(power.Base) is { } radix => OfPower(
                power,
                radix
            ),
            CallExpr { Children: [var argument] } call when ReadRational(argument) is { } inner => OfCall(call, inner),
            BinderExpr { Children: [var body, SymbolExpr bound, var from, var to] }
                when from == 0 && to == t && (bound == t || !body.DependsOn(t)) => ByIntegrating(
                function,
                body.Replace(bound, t),
                () => 0
            ),
            _ => ByIdentity(function),
        };
    }

    private HandSeries? OfSum(Expr sum)
    {
        List<HandSeries> parts = [];
        foreach (var term in sum.Children)
        {
            if (Expand(term) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        return Added(sum, parts);
    }

    private HandSeries Added(Expr function, List<HandSeries> parts)
    {
        var total = parts.Aggregate((left, right) => left + right);
        var cancelled = total.Cancelled(field);
        sheet
            .Add("sum", cancelled == total ? "Add the parts:" : "Add the parts. The first terms cancel:")
            .Show(Worksheet.Chain(function, total.Write(field, t), cancelled.Write(field, t)));
        return cancelled;
    }

    private HandSeries? OfProduct(Expr product)
    {
        var factors = product.Children.ToLookup(factor => ReadRational(factor) is { Denominator.IsMonomial: true });
        if (!factors[true].Any())
        {
            return ByIdentity(product);
        }

        return Multiplied(product, Expand(Expr.Product(factors[false])), ReadRational(Expr.Product(factors[true]))!);
    }

    private HandSeries? Multiplied(Expr function, HandSeries? inner, RationalFunction factor)
    {
        if (inner is null || factor.AsConstant is { IsOne: true })
        {
            return inner;
        }

        var product = inner.Times(factor);
        sheet
            .Add("multiplication", "Multiply by", Ascending(factor), ":")
            .Show(RelationExpr.Equal(function, product.Write(field, t)));
        return product;
    }

    /// <summary>(c + d tᵐ)^a is c^a (1 + (d/c) tᵐ)^a.</summary>
    private HandSeries? OfPower(PowerExpr power, RationalFunction radix)
    {
        if (
            !radix.IsPolynomial
            || AsBinomial(radix.Numerator) is not var (factor, degree)
            || field.WeakSign(radix.Numerator[0]) is not > 0
        )
        {
            return null;
        }

        var known = KnownSeries.Binomial(power.Exponent, n);
        var scale = field.Power(radix.Numerator[0], field.Read(power.Exponent));
        var core = known.Function(Monomial(factor, degree));
        if (scale.IsOne)
        {
            return IsBare(power, factor, degree) ? ByTaylor(known) : Substituted(known, factor, degree);
        }

        sheet
            .Add("rewriting", "Take out the constant, so that the base starts with 1:")
            .Show(RelationExpr.Equal(power, field.Write(scale) * core));
        return Multiplied(power, Substituted(known, factor, degree), scale);
    }

    private HandSeries? OfCall(CallExpr call, RationalFunction argument)
    {
        var known = KnownSeries.Of(call.Name, n);
        var inner = call.Name == "ln" ? argument - 1 : argument;
        if (known is not null && inner is { IsPolynomial: true, Degree: > 0, Numerator: { IsMonomial: true } monomial })
        {
            if (!IsBare(call, monomial.Leading, monomial.Degree))
            {
                return Substituted(known, monomial.Leading, monomial.Degree);
            }

            if (known.IsEntire)
            {
                return ByTaylor(known);
            }
        }
        else if (call.Name == "ln" && SplitLogarithm(argument) is { } sum)
        {
            sheet
                .Add("logarithm", "Split the logarithm, so that each argument starts with 1:")
                .Show(RelationExpr.Equal(call, sum));
            return Expand(sum);
        }

        if (
            call.Name == "exp"
            && argument.IsPolynomial
            && argument.Degree > 1
            && AsBinomial(argument.Numerator) is not null
        )
        {
            var constant = argument.Numerator[0];
            var product = field.Write(field.Exp(constant)) * Expr.Exp(Ascending(argument - constant));
            sheet.Add("identity", "By the laws of exponents,").Show(RelationExpr.Equal(call, product));
            return Expand(product);
        }

        if (!Integrals.Contains(call.Name))
        {
            return ByIdentity(call);
        }

        if (argument.Evaluate(0) is not { } start)
        {
            return null;
        }

        var derivative = Derivative.Of(call, t);
        derivative = ReadRational(derivative) is { } quotient
            ? ConstantWriter.Shortest(derivative, field.Writer.Write(quotient, t))
            : derivative;
        sheet.Add("derivative", "The derivative of", call, "is", derivative, ", which is easier to expand.");
        return ByIntegrating(call, derivative, () => field.Call(call.Name, start));
    }

    /// <summary>The value at 0 is asked for only once the derivative is seen to have no pole there.</summary>
    private HandSeries? ByIntegrating(Expr function, Expr derivative, Func<Scalar> start)
    {
        if (Expand(derivative) is not { HasPole: false } inner)
        {
            return null;
        }

        var value = start();
        var result = new HandSeries(value, []) + inner.Integrated();
        sheet
            .Add(
                "termwise integration",
                "Integrate term by term from 0, where",
                function,
                "has the value",
                field.Write(value),
                ":"
            )
            .Show(RelationExpr.Equal(function, result.Write(field, t)));
        return result;
    }

    /// <summary>Products, powers and shifts of sines, cosines or exponentials are sums of plain ones.</summary>
    private HandSeries? ByIdentity(Expr function)
    {
        var reader = new QuasiPolynomials(field, t);
        if (reader.Read(function) is not { Terms.Length: <= 2 * MaxSums } read)
        {
            return null;
        }

        // A product of an exponential and a wave is a sum of complex exponentials.
        var isMixed = read.Terms.Any(term => !(term.Rate * term.Rate).IsReal);
        var sum = isMixed
            ? Expr.Sum(read.Terms.Select(term => Ascending(term.Amplitude) * Expr.Exp(Monomial(term.Rate, 1))))
            : reader.Write(read);
        if (sum == function)
        {
            return null;
        }

        var laws = function.Has(node => node is CallExpr { Name: "sin" or "cos" })
            ? "the addition theorems of sine and cosine"
            : "the laws of exponents";
        sheet.Add("identity", isMixed ? "By Euler's formula," : $"By {laws},").Show(RelationExpr.Equal(function, sum));
        return Expand(sum);
    }
}
