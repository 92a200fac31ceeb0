using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>A solution of a recurrence that is Σ factor_j(n) F(n + j)^power, for a special function F.</summary>
internal sealed class SpecialSolution
{
    private readonly List<(HypergeometricTerm Factor, int Shift)> parts = [];
    private readonly int power;

    /// <summary>The image of the function, or of its square, under a map.</summary>
    public SpecialSolution(SpecialFunction function, Gauge map, int power = 1)
    {
        Function = function;
        this.power = power;
        var factor = HypergeometricTerm.FromRatio(map.Ratio);
        RationalFunction[] weights = [map.R0, map.R1];
        foreach (var (shift, weight) in weights.Index().Where(entry => !entry.Item.IsZero))
        {
            parts.Add((factor.Times(weight), shift));
        }

        RegularFrom = parts.SelectMany(part => part.Factor.Poles).Select(n => n + 1).Append(function.RegularFrom).Max();
    }

    public SpecialFunction Function { get; }

    /// <summary>The index from which it is defined and solves the recurrence.</summary>
    public int RegularFrom { get; }

    /// <summary>Null where it is not known to be defined.</summary>
    public Scalar? At(int n)
    {
        var sum = Scalar.Zero;
        foreach (var (factor, shift) in parts)
        {
            if (factor.At(n) is not { } weight || Function.At(n + shift) is not { } value)
            {
                return null;
            }

            sum += weight * value.Pow(power);
        }

        return sum;
    }

    /// <summary>The terms of a multiple of it. Two with proportional factors become one.</summary>
    public IEnumerable<SpecialTerm> Times(ConstantField field, Scalar weight)
    {
        Expr Kernel(int shift) => Function.Call.Map(parameter => parameter.Shift(shift)).Write(field).Pow(power);
        if (
            parts is [var (first, _), var (second, _)]
            && (second.Multiplier / first.Multiplier).AsConstant is { } ratio
        )
        {
            return [new(first.Times(weight), Kernel(0) + (field.Write(ratio) * Kernel(1)))];
        }

        return parts.Select(part => new SpecialTerm(part.Factor.Times(weight), Kernel(part.Shift)));
    }
}
