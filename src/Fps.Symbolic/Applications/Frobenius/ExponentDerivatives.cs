using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>
/// A solution with logarithms of an operator P_0(θ) + t^m P_m(θ), as Frobenius found it: the series t^(r + ε) Σ C_k(ε) t^(mk) solves
/// the equation but for its first term, so a coefficient of its expansion in ε solves it entirely. Each C_k is a product, whose
/// logarithmic derivatives are harmonic numbers.
/// </summary>
internal sealed class ExponentDerivatives
{
    private readonly ConstantField field;
    private readonly LocalOperator local;
    private readonly Scalar root;
    private readonly int power;
    private readonly int stride;

    // C_(k+1)(ε)/C_k(ε) is this function at k + ε/m.
    private readonly RationalFunction ratio;

    // Its factors (k − zero)^exponent with whole zeros, and what is left without them.
    private readonly List<(int Zero, int Exponent)> wholeFactors = [];
    private readonly RationalFunction otherFactors;

    // From this k on, the ratio is neither 0 nor infinite.
    private readonly int regular;
    private readonly List<TruncatedSeries> products;

    /// <param name="field">The constants.</param>
    /// <param name="local">The operator.</param>
    /// <param name="root">The root r of P_0.</param>
    /// <param name="power">The power of ε that is taken, which is below the multiplicity of r.</param>
    public ExponentDerivatives(ConstantField field, LocalOperator local, Scalar root, int power)
    {
        this.field = field;
        this.local = local;
        this.root = root;
        this.power = power;
        stride = local.Span!.Value;
        ratio = RationalFunction.Of(-local[stride], local.Indicial.Shift(stride)).Shift(root).ScaleArgument(stride);
        otherFactors = ratio;
        foreach (var zero in RationalRoots.Integers(ratio.Numerator * ratio.Denominator).Order())
        {
            var exponent = ratio.Shift(zero).Valuation;
            wholeFactors.Add((zero, exponent));
            otherFactors /= ((RationalFunction)(Poly.X - zero)).Pow(exponent);
        }

        regular = wholeFactors.Select(factor => factor.Zero + 1).Append(0).Max();
        Limits.Terms.Require(regular);
        products = [TruncatedSeries.Of(Poly.One, Depth)];

        // Any factor 1 + O(ε) leaves a solution. This one keeps constants from standing beside the harmonic numbers.
        if (Product(regular).Valuation < 0 && ratio.Generators.All(generator => generator.IsAlgebraic))
        {
            products = [Start([.. Enumerable.Range(1, Depth - 1).Select(PowerSum)]).UnitPower(-1)];
        }
    }

    /// <summary>The poles in ε and the power that is taken add up to less than the order.</summary>
    private int Depth => local.Order;

    public FormalSeries ToSeries(Poly growth)
    {
        var series = new FrobeniusSeries(local, root, (n, l) => n % stride == 0 ? Product(n / stride)[power - l] : 0);
        return new(growth, series)
        {
            KnownFormula = l => FormulaOf(l).Interlace(stride),
            Divisors = [otherFactors.Numerator],
        };
    }

    /// <summary>C_k(ε).</summary>
    private TruncatedSeries Product(int k)
    {
        while (products.Count <= k)
        {
            Budget.Check();
            var factor = ratio.Shift(products.Count - 1).ScaleArgument(new Rational(1, stride));
            products.Add(products[^1] * TruncatedSeries.Of(factor, 0, Depth));
        }

        return products[k];
    }

    /// <summary>What C_k(ε) is at the first regular k, without the factor exp(Σ ε^p S_p(k)).</summary>
    private TruncatedSeries Start(List<(Scalar Weight, Expr Primitive)> sums)
    {
        var atStart = sums.Select(sum => -sum.Weight * field.Read(sum.Primitive.Replace(SpecialTerm.Index, regular)));
        return Product(regular) * new TruncatedSeries(1, atStart).UnitExp(sums.Count + 1);
    }

    /// <summary>The coefficients of t^(r + mk) (ln t)^l/l!, as a formula in k.</summary>
    private Formula FormulaOf(int l)
    {
        var wanted = power - l;
        Scalar Early(int k) => Product(k)[wanted];
        var degree = wanted - Product(regular).Valuation;
        if (degree < 0)
        {
            return new Formula(0, [], Indices.Between(0, regular), Early);
        }

        // For large k, C_k(ε) = term(k) · start(ε) · exp(Σ ε^p S_p(k)).
        var term = HypergeometricTerm.FromRatio(ratio);
        var sums = Enumerable.Range(1, degree).Select(PowerSum).ToList();
        var start = Start(sums);
        List<(Scalar Weight, Expr Monomial)> summands = [];
        for (var d = degree; d >= 0; d--)
        {
            summands.AddRange(
                Partitions(sums, d, largest: 1).Select(part => (part.Weight * start[wanted - d], part.Monomial))
            );
        }

        summands.RemoveAll(summand => summand.Weight.IsZero);
        if (summands.Count == 0)
        {
            return new Formula(0, [], Indices.Between(0, regular), Early);
        }

        var lead = summands[0].Weight;
        var content = lead * Scalar.Content(summands.ConvertAll(summand => summand.Weight / lead));
        var kernel = Expr.Sum(summands.Select(summand => field.Write(summand.Weight / content) * summand.Monomial));
        var factor = term.Times(content / term.At(regular)!);
        var rational = RationalReader.TryRead(field, kernel, SpecialTerm.Index);
        SpecialTerm whole = rational is null ? new(factor, kernel) : new(factor.Times(rational), 1);
        return Formula.Of(field, [whole], regular, Early);
    }

    /// <summary>The monomials of the coefficient of ε^degree in exp(Σ ε^p S_p), over the p from one on.</summary>
    private static IEnumerable<(Scalar Weight, Expr Monomial)> Partitions(
        List<(Scalar Weight, Expr Primitive)> sums,
        int degree,
        int largest
    )
    {
        if (degree == 0 || largest > degree)
        {
            return degree == 0 ? [(1, 1)] : [];
        }

        var (weight, primitive) = sums[largest - 1];
        return from count in Enumerable.Range(0, (degree / largest) + 1).Reverse()
            from rest in Partitions(sums, degree - (count * largest), largest + 1)
            select (
                rest.Weight * weight.Pow(count) / FunctionValues.Rising(1, count),
                primitive.Pow(count) * rest.Monomial
            );
    }

    /// <summary>S_p(k) up to a constant: the coefficient of ε^p in the sum of ln ratio(j + ε/m) over j below k.</summary>
    private (Scalar Weight, Expr Primitive) PowerSum(int p)
    {
        var k = SpecialTerm.Index;
        Expr Harmonic(int zero) =>
            p == 1 ? Expr.Call("harmonic", k - (zero + 1)) : Expr.Call("harmonic", k - (zero + 1), p);
        List<(Scalar Weight, Expr Sum)> parts =
        [
            .. wholeFactors.Select(factor => ((Scalar)factor.Exponent, Harmonic(factor.Zero))),
        ];

        if (wholeFactors.Count > 0 && wholeFactors.Sum(factor => factor.Exponent) == 0)
        {
            // The harmonic numbers cancel but for their last terms.
            var last = wholeFactors[^1].Zero;
            var tails = wholeFactors.SelectMany(factor =>
                Indices
                    .Between(factor.Zero, last)
                    .Select(i => ((RationalFunction)(Poly.X - (i + 1))).Pow(-p) * factor.Exponent)
            );
            parts = [(1, field.Writer.Write(RationalFunction.Sum(tails), k))];
        }

        // This is Σ exponent/(j − zero)^p over the other factors.
        var others = otherFactors.Derivative() / otherFactors;
        for (var d = 1; d < p; d++)
        {
            others = others.Derivative() * (Scalar)new Rational(-1, d);
        }

        if (!others.IsZero)
        {
            var j = SymbolExpr.Fresh(field.Parameters, "j", "l");
            var scale = others.Numerator.Leading.AsRational is { } lead ? (Scalar)lead : 1;
            var summand = field.Writer.Write(others.Shift(-1) * scale.Inverse(), j);
            parts.Add((scale, new BinderExpr(Binder.Sum, [summand, j, 1, k])));
        }

        if (parts.Count == 0)
        {
            return (0, 0);
        }

        var content = parts[0].Weight * Scalar.Content(parts.ConvertAll(part => part.Weight / parts[0].Weight));
        var sign = p % 2 == 1 ? 1 : -1;
        var primitive = Expr.Sum(parts.Select(part => field.Write(part.Weight / content) * part.Sum));
        return (sign * content / (p * ((Scalar)stride).Pow(p)), primitive);
    }
}
