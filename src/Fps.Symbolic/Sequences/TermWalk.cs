using Fps.Algebra;

namespace Fps.Sequences;

/// <summary>The values of a term at indices that mostly rise by one, as in a table. Each then costs one step and not a whole product.</summary>
internal sealed class TermWalk(HypergeometricTerm term)
{
    private readonly RationalFunction ratio = term.KernelRatio;
    private Step? last;

    /// <summary>The value at an index that is not negative; null at a pole.</summary>
    public Scalar? At(int n)
    {
        if (Math.DivRem(n - term.Residue, term.Modulus) is not (var k, 0))
        {
            return Scalar.Zero;
        }

        var kernel =
            last is { } before && before.Counter == k - 1 ? before.Kernel * ratio.Evaluate(k - 1)! : term.KernelAt(k)!;
        last = new(k, kernel);
        return term.Multiplier.Evaluate(k) is { } multiplier ? multiplier * kernel : null;
    }

    private sealed record Step(int Counter, Scalar Kernel);
}
