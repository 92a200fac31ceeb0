using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The waves exp(iωn(t − origin)). Cosines and sines are read as pairs of them.</summary>
internal sealed class TrigonometricBasis(SymbolExpr variable, Expr frequency, Expr origin) : SumBasis(variable)
{
    /// <summary>Whether the series' own coefficients are those of the exponentials.</summary>
    public bool HasExponentials { get; init; }

    /// <summary>The keys of the cosines and of the sines, from that of the series.</summary>
    public required Func<AnswerKey, (AnswerKey Cosines, AnswerKey Sines)> RealParts { get; init; }

    public Expr Exponential(Expr n) => n == 0 ? 1 : Expr.Call("exp", ConstantExpr.I * Angle(n));

    public Expr Cosine(Expr n) => n == 0 ? 1 : Expr.Call("cos", Angle(n));

    public Expr Sine(Expr n) => Expr.Call("sin", Angle(n));

    public override List<SumTerm>? Read(ConstantField field, Expr part, SymbolExpr counter)
    {
        if (part is not CallExpr { Name: "exp" or "cos" or "sin", Children: [var argument] } call)
        {
            return null;
        }

        var slope = Derivative.Of(argument, Variable);
        if (slope.DependsOn(Variable))
        {
            return null;
        }

        var i = ConstantExpr.I;
        var phase = argument.Replace(Variable, origin);
        var subscript = slope / frequency;
        if (call.Name == "exp")
        {
            return [new(Exp(phase), -i * subscript)];
        }

        var half = call.Name == "cos" ? (Expr)1 / 2 : -i / 2;
        var otherHalf = call.Name == "cos" ? half : -half;
        return [new(half * Exp(i * phase), subscript), new(otherHalf * Exp(-i * phase), -subscript)];
    }

    public override List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest)
    {
        var hasExponentials = written.Has(node => node is CallExpr { Name: "exp" } && node.DependsOn(Variable));
        if (HasExponentials && hasExponentials)
        {
            return [From(null, key, coefficient)];
        }

        var n = key.Index;
        var mirrored = coefficient.Replace(n, -n);
        var cosine = new PiecewiseExpr([
            (coefficient, RelationExpr.Equal(n, 0)),
            (coefficient + mirrored, ConstantExpr.True),
        ]);
        var (cosines, sines) = RealParts(key);
        return [From(0, cosines, cosine), From(1, sines, ConstantExpr.I * (coefficient - mirrored))];
    }

    private static Expr Exp(Expr exponent) => exponent == 0 ? 1 : Expr.Call("exp", exponent);

    private Expr Angle(Expr n) => n * frequency * (Variable - origin);
}
