using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Σ Weight (±1)ⁿ Base^BaseExponent · Shape · t^Exponent, over n from First on.</summary>
/// <param name="Shape">The factor that is neither a constant nor a power, such as 1/n!.</param>
/// <param name="First">The first index.</param>
/// <param name="Exponent">The exponent of the variable.</param>
internal sealed record PowerSum(Expr Shape, int First, Affine Exponent)
{
    // A weight that is such a power of the base is taken into it.
    private static readonly int[] AbsorbedPowers = [1, -1, 2, -2, 3, -3];

    public Scalar Weight { get; init; } = 1;

    public bool Alternates { get; init; }

    public Scalar Base { get; init; } = 1;

    public Affine? BaseExponent { get; init; }

    public int LowestPower => ValueOf(Exponent, First);

    private SymbolExpr Index => (SymbolExpr)Exponent.Index;

    /// <summary>The sum at factor · t^power, if it has no base yet.</summary>
    public PowerSum At(Scalar factor, int power)
    {
        var isNegative = factor.IsReal && factor.Numerator.LeadingInteger.Sign < 0;
        return this with
        {
            Weight = isNegative && !Exponent.Offset.Numerator.IsEven ? -Weight : Weight,
            Alternates = Alternates ^ (isNegative && !Exponent.Slope.Numerator.IsEven),
            Base = isNegative ? -factor : factor,
            BaseExponent = Exponent,
            Exponent = Exponent * power,
        };
    }

    /// <summary>The coefficient of a power of the variable.</summary>
    public Expr CoefficientOf(ConstantField field, int power)
    {
        if (((power - Exponent.Offset) / Exponent.Slope).AsInt32 is not int k || k < First)
        {
            return 0;
        }

        var sign = Alternates && k % 2 != 0 ? -1 : 1;
        return field.Write(sign * Weight * Base.Pow(ValueOf(BaseExponent ?? Exponent, k))) * Shape.Replace(Index, k);
    }

    public Expr Write(ConstantField field, Expr t)
    {
        var isNegative = Weight.Numerator.LeadingInteger.Sign < 0;
        var weight = isNegative ? -Weight : Weight;
        Expr power = 1;
        if (!Base.IsOne)
        {
            var absorbed = Array.Find(AbsorbedPowers, k => Base.IsReal && Base.Pow(k) == weight);
            weight = absorbed == 0 ? weight : 1;
            var exponent = (BaseExponent! + absorbed).ToExpr();
            power = Base.Numerator.IsOne
                ? Summand.Reciprocal(field.Write(Base.Inverse()).Pow(exponent))
                : field.Write(Base).Pow(exponent);
        }

        var sign = Alternates ? ((Expr)(-1)).Pow(Index + (isNegative ? 1 : 0)) : 1;
        var term = QuotientLayout.DivisorsLast(sign * power * Shape * t.Pow(Exponent.ToExpr()));
        var sum = new BinderExpr(Binder.Sum, [term, Index, First, ConstantExpr.Infinity]);
        return (isNegative && !Alternates ? -1 : 1) * field.Write(weight) * sum;
    }

    private static int ValueOf(Affine line, int k) => ((line.Slope * k) + line.Offset).AsInt32!.Value;
}

/// <summary>A series as it stands on paper: single terms, and some infinite sums.</summary>
/// <param name="Finite">The single terms, whose denominator is a power of the variable.</param>
/// <param name="Sums">The sums.</param>
internal sealed record HandSeries(RationalFunction Finite, ImmutableArray<PowerSum> Sums)
{
    public bool HasPole => Finite.Denominator.Degree > 0 || Sums.Any(sum => sum.LowestPower < 0);

    public static HandSeries operator +(HandSeries left, HandSeries right) =>
        new(left.Finite + right.Finite, [.. left.Sums, .. right.Sums]);

    public static IEnumerable<(int Power, Scalar Weight)> Monomials(RationalFunction finite) =>
        finite
            .Numerator.Coefficients.Select((c, k) => (k - finite.Denominator.Degree, c))
            .Where(term => !term.c.IsZero);

    /// <summary>In ascending powers.</summary>
    public static Expr Write(ConstantField field, RationalFunction finite, Expr t) =>
        Expr.Sum(
            Monomials(finite).Select(term => QuotientLayout.DivisorsLast(field.Write(term.Weight) * t.Pow(term.Power)))
        );

    public HandSeries Times(RationalFunction factor) =>
        new(
            Finite * factor,
            [
                .. from term in Monomials(factor)
                from sum in Sums
                select sum with
                {
                    Weight = sum.Weight * term.Weight,
                    Exponent = sum.Exponent + term.Power,
                },
            ]
        );

    /// <summary>The integral from 0, of a series without a pole.</summary>
    public HandSeries Integrated() =>
        new(
            new Poly([0, .. Finite.Numerator.Coefficients.Select((c, k) => c / (k + 1))]),
            [
                .. Sums.Select(sum =>
                    sum with
                    {
                        Shape = sum.Shape / (sum.Exponent + 1).ToExpr(),
                        Exponent = sum.Exponent + 1,
                    }
                ),
            ]
        );

    /// <summary>The same series, without single terms that cancel the first terms of its only sum.</summary>
    public HandSeries Cancelled(ConstantField field)
    {
        if (Sums is not [var sum])
        {
            return this;
        }

        var single = Finite.Numerator[sum.LowestPower + Finite.Denominator.Degree];
        return !single.IsZero && field.Read(sum.CoefficientOf(field, sum.LowestPower)) == -single
            ? new HandSeries(
                Finite - (single * RationalFunction.Power(sum.LowestPower)),
                [sum with { First = sum.First + 1 }]
            ).Cancelled(field)
            : this;
    }

    public Expr CoefficientOf(ConstantField field, int power) =>
        field.Write(Finite.Numerator[power + Finite.Denominator.Degree])
        + Expr.Sum(Sums.Select(sum => sum.CoefficientOf(field, power)));

    public Expr Write(ConstantField field, Expr t) =>
        Write(field, Finite, t) + Expr.Sum(Sums.Select(sum => sum.Write(field, t)));
}
