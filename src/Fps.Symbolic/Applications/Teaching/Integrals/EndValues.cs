using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The values of a term at the limits of an integral, where its angle is linear in a whole index.</summary>
/// <param name="field">Constants in which the index is a parameter.</param>
/// <param name="index">The index.</param>
internal sealed class EndValues(ConstantField field, SymbolExpr index)
{
    private readonly Generator generator = field.Parameter(index).Generators.Single();
    private readonly HashSet<Expr> known = [];
    private readonly List<Expr> untold = [];

    /// <summary>The values such as sin(nπ) = 0 that have been used for the first time since the last call.</summary>
    public List<Expr> TakeFacts()
    {
        List<Expr> facts = [.. untold];
        untold.Clear();
        return facts;
    }

    /// <summary>The difference at the two limits: as it is first written down, and simplified for a whole index.</summary>
    public (Combination Raw, Combination Value) Between(WaveTerm term, Scalar from, Scalar to)
    {
        var upper = At(term, to);
        var lower = At(term, from);
        return (upper.Raw + (-1 * lower.Raw), upper.Value + (-1 * lower.Value));
    }

    private (Combination Raw, Combination Value) At(WaveTerm term, Scalar point)
    {
        var wave = term.Wave;
        var (drift, exponent) = Split(wave.Growth * point);
        var size = term.Amplitude.Evaluate(point) * field.Exp(exponent);
        if (size.IsZero)
        {
            return (Combination.Zero, Combination.Zero);
        }

        if (!drift.IsZero)
        {
            var turn = Expr.Exp(Lines.Times(field.Write(drift), index));
            var value = (drift / Scalar.I / Scalar.Pi).AsInt32 is null
                ? Combination.Of(1, turn)
                : Harmonic(drift / Scalar.I, isSine: false);
            Note(turn, value);
            return (Combination.Of(size * wave.Cosine, turn), size * wave.Cosine * value);
        }

        var cosine = Weighted(size * wave.Cosine, wave.Frequency * point, isSine: false);
        var sine = Weighted(size * wave.Sine, wave.Frequency * point, isSine: true);
        return (cosine.Raw + sine.Raw, cosine.Value + sine.Value);
    }

    private (Combination Raw, Combination Value) Weighted(Scalar weight, Scalar angle, bool isSine)
    {
        var name = isSine ? "sin" : "cos";
        var (step, phase) = Split(angle);
        if (weight.IsZero || step.IsZero)
        {
            var constant = weight.IsZero ? Combination.Zero : Combination.Of(weight * field.Call(name, phase));
            return (constant, constant);
        }

        if (Worksheet.LooksNegative(step))
        {
            return Weighted(isSine ? -weight : weight, -angle, isSine);
        }

        // The addition theorems part the multiple of the index from the rest.
        var across = (isSine ? 1 : -1) * field.Call("sin", phase) * Harmonic(step, !isSine);
        var value = (field.Call("cos", phase) * Harmonic(step, isSine)) + across;
        var kernel = Expr.Call(name, field.Write(angle));
        Note(kernel, value);
        return (Combination.Of(weight, kernel), weight * value);
    }

    /// <summary>The sine or cosine of the index times a step.</summary>
    private Combination Harmonic(Scalar step, bool isSine)
    {
        if ((step / Scalar.Pi).AsInt32 is not int halfTurns)
        {
            return Combination.Of(1, Expr.Call(isSine ? "sin" : "cos", field.Write(step * Scalar.Of(generator))));
        }

        return isSine ? Combination.Zero : Combination.Of(1, halfTurns % 2 == 0 ? 1 : ((Expr)(-1)).Pow(index));
    }

    private void Note(Expr kernel, Combination value)
    {
        var written = value.Write(field);
        if (written != kernel && known.Add(kernel))
        {
            untold.Add(RelationExpr.Equal(kernel, written));
        }
    }

    private (Scalar Slope, Scalar Offset) Split(Scalar linear)
    {
        var offset = linear.Substitute(own => own == generator ? Scalar.Zero : null);
        return ((linear - offset) / Scalar.Of(generator), offset);
    }
}
