using Fps.Numbers;

namespace Fps.Holonomic;

/// <summary>Polynomial and rational interpolation at fixed distinct points of a prime field.</summary>
internal sealed class Interpolation
{
    private readonly PrimeField field;
    private readonly ModularPoly product;
    private readonly ModularPoly[] lagrange;

    public Interpolation(PrimeField field, IReadOnlyList<ulong> points)
    {
        ModularPoly Linear(ulong point) => new(field, [field.Negate(point), 1]);
        (this.field, product) = (field, points.Select(Linear).Aggregate((a, b) => a * b));
        lagrange = [.. points.Select(point => product / Linear(point) is var rest ? rest * field.Inverse(rest.Evaluate(point)) : product)];
    }

    public ModularPoly Through(IEnumerable<ulong> values)
    {
        Budget.Check();
        var sum = new ulong[lagrange.Length];
        foreach (var (value, basis) in values.Zip(lagrange))
        {
            field.AddMultiple(sum, basis.Coefficients, value);
        }

        return new ModularPoly(field, sum);
    }

    /// <summary>The monic denominator of a fraction that has the polynomial's values with a point to spare, which shows as a gap in Euclid's degrees.</summary>
    public ModularPoly? Denominator(ModularPoly polynomial)
    {
        var (previous, current) = (product, polynomial);
        var (previousWeight, weight) = (new ModularPoly(field, []), new ModularPoly(field, [1]));
        while (!current.IsZero && previous.Degree - current.Degree < 2)
        {
            Budget.Check();
            var (quotient, remainder) = previous.DivRem(current);
            (previous, current, previousWeight, weight) = (current, remainder, weight, previousWeight - (quotient * weight));
        }

        return current.IsZero ? null : weight.Monic();
    }
}
