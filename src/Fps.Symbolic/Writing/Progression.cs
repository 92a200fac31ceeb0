using Fps.Constants;
using Fps.Expressions;

namespace Fps.Writing;

/// <summary>The indices Stride · k + Offset that the counter k of a written sum stands for.</summary>
internal readonly record struct Progression(int Stride, int Offset)
{
    /// <summary>Writes the sum, with the factors that are free of the counter in front, and notes it for the verifier.</summary>
    public Expr Sum(Expr summand, SymbolExpr counter, Expr low, Expr high, Dictionary<Expr, Progression> notes)
    {
        var (free, dependent) = FactorOrder.Split(summand, counter);
        var sum = new BinderExpr(Binder.Sum, [dependent, counter, low, high]);
        notes[sum] = this;
        return free * sum;
    }
}
