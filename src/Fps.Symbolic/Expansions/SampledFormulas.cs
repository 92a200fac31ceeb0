using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Expansions;

/// <summary>The values of written formulas by index, with the parameters at their sample values.</summary>
internal sealed class SampledFormulas(ConstantField field, SymbolExpr index)
{
    private readonly Dictionary<Expr, FormulaProbe> probes = [];

    public bool Meets(Expr formula, int n, ComplexBall expected) => At(formula, n, expected.Error).Overlaps(expected);

    public ComplexBall At(Expr formula, int n, Magnitude tolerance = default)
    {
        if (!probes.TryGetValue(formula, out var probe))
        {
            probes[formula] = probe = new(field.AtSample(formula, index), index);
        }

        var value = probe.ToAccuracy(n, bits: 48, tolerance);
        return value.IsFinite ? value : throw NoResultException.Fault($"a formula is undefined at {index} = {n}");
    }
}
