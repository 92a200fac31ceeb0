using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The sines or the cosines that solve −X″ = λX with Dirichlet, Neumann or periodic ends. Fourier series give their coefficients.</summary>
internal sealed class Sinusoids(Segment segment, bool isSine, Sinusoids.Reach reach) : Eigenfunctions(segment)
{
    /// <summary>How much of a wave of the first mode fits into the interval.</summary>
    internal enum Reach
    {
        Quarter,
        Half,
        Whole,
    }

    /// <summary>The Fourier series that the sines and the cosines of a ring share.</summary>
    public Dictionary<Expr, FourierProblem> Shared { get; init; } = [];

    public override int First => isSine || reach == Reach.Quarter ? 1 : 0;

    public override int FirstRegular => 1;

    public override string Letter => isSine ? "b" : "a";

    private Expr Frequency =>
        field ??= new OpaqueSimplifier().Factor(
            ConstantExpr.Pi
                / Segment.Length
                * reach switch
                {
                    Reach.Quarter => (Expr)1 / 2,
                    Reach.Half => 1,
                    _ => 2,
                }
        );

    public override Expr Norm(Expr index) => IrregularIndex(index) is null ? Segment.Length / 2 : Segment.Length;

    protected override Eigenpair RegularMode(Expr index)
    {
        var position = reach == Reach.Whole ? Variable : Segment.Offset;
        return new(
            reach == Reach.Quarter ? LinearForms.Collect((2 * index) - 1) : index,
            root => (Frequency * root).Pow(2),
            root => Expr.Call(isSine ? "sin" : "cos", Frequency * root * position)
        );
    }

    protected override Expansion ExpandBare(Expr function)
    {
        var (x, from, to, assuming) = Segment;
        if (reach == Reach.Whole)
        {
            if (!Shared.TryGetValue(function, out var ring))
            {
                Shared[function] = ring = new FourierProblem(function, from, to, x, assuming);
            }

            return isSine ? ring.Sines : ring.Cosines;
        }

        if (reach == Reach.Half)
        {
            return new HalfRange(new FourierProblem(function, from, to, x, assuming), assuming, isSine).Expansion;
        }

        // These are the odd modes of an interval twice as long, on whose second half the function is taken as 0.
        var padded = new PiecewiseExpr([(2 * function, new RelationExpr(x, Relation.Less, to))]);
        var doubled = new HalfRange(
            new FourierProblem(padded, from, to + Segment.Length, x, assuming),
            assuming,
            isSine
        ).Expansion;
        Formula? OddModes(EigenBasis basis) => doubled.FindFormula()?.Delay(1).Section(2).From(1);
        return new(new EigenBasis(this, function, doubled.Basis.Field, OddModes));
    }
}
