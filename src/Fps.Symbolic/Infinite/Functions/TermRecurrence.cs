using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>The coefficients of a power series, which satisfy Σ p_j(n) c(n + j) = 0 from an index on.</summary>
/// <param name="Coefficients">The p_j.</param>
/// <param name="From">That index, which is not negative.</param>
/// <param name="Value">c(n) for n ≥ 0.</param>
internal sealed record TermRecurrence(ImmutableArray<Poly> Coefficients, int From, Func<int, Scalar> Value)
{
    public int Order => Coefficients.Length - 1;

    public Scalar this[int n] => n < 0 ? 0 : Value(n);

    /// <summary>The sequence that is 1 at every index.</summary>
    public static TermRecurrence Ones { get; } = new([-1, 1], 0, _ => 1);

    /// <summary>The product with a hypergeometric term without its multiplier.</summary>
    public TermRecurrence Times(HypergeometricTerm kernel)
    {
        var ratio = kernel.KernelRatio;
        var scale = RationalFunction.One;
        List<RationalFunction> coefficients = [];
        foreach (var (j, p) in Coefficients.Index())
        {
            coefficients.Add(p * scale);
            scale /= ratio.Shift(j);
        }

        var common = Poly.Lcm(coefficients.Select(coefficient => coefficient.Denominator));
        var cleared = coefficients.ConvertAll(coefficient => (coefficient * common).Numerator);
        var divisor = cleared.Aggregate(Poly.Gcd);
        var from = RationalRoots.Integers(divisor).Select(root => root + 1).Append(From).Max();
        return new([.. cleared.Select(p => p / divisor)], from, n => Value(n) * kernel.KernelAt(n)!);
    }

    /// <summary>The coefficients of the same series in a root of its variable.</summary>
    public TermRecurrence Spread(int stride)
    {
        var coefficients = Enumerable
            .Range(0, (Order * stride) + 1)
            .Select(j => j % stride == 0 ? Coefficients[j / stride].ScaleArgument(new Rational(1, stride)) : Poly.Zero);
        return new([.. coefficients], From * stride, n => n % stride == 0 ? Value(n / stride) : 0);
    }

    /// <summary>L y = r for y = Σ c(n) x^n. The right side comes from the indices below the range of the recurrence.</summary>
    public (OrePoly Left, RationalFunction Right) Equation()
    {
        Scalar Defect(int power) =>
            Scalar.Sum(
                Coefficients.Select((p, j) => p.IsZero ? 0 : p.Evaluate(power - Order) * this[power - Order + j])
            );
        var recurrence = OreAlgebra.Shift.Of(Coefficients);
        var right = Poly.Tabulate(From + Order - 1, Defect) * RationalFunction.Power(recurrence.Highest - Order);
        var left = MellinTransform.ToDifferential(recurrence);
        var primitive = left.Primitive();
        return (primitive, left.UnitTo(primitive).Leading * right);
    }
}
