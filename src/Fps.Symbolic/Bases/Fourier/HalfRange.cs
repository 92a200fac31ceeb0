using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>A sine or cosine series, as the Fourier series of the odd or even extension about the left end.</summary>
internal sealed class HalfRange
{
    public HalfRange(FourierProblem original, Expr? assuming, bool isOdd)
    {
        // Errors should name points of the interval that was given.
        _ = original.Partition;
        var t = original.Variable;
        var length = original.Constants.Write(original.Whole.Length);
        var extension = new PiecewiseExpr([
            (original.Function.Replace(t, original.From + t), new RelationExpr(t, Relation.Greater, 0)),
            ((isOdd ? -1 : 1) * original.Function.Replace(t, original.From - t), ConstantExpr.True),
        ]);
        Original = original;
        IsOdd = isOdd;
        Extension = new FourierProblem(extension, -length, length, t, assuming);
        Extension.AddImpulses(extension, original.Impulses.SelectMany(impulse => Mirrored(impulse, isOdd)));
        Expansion = new Expansion(new SinusoidBasis(Extension, isOdd, original));
    }

    public FourierProblem Original { get; }

    /// <summary>The odd or even extension, moved so that the interval starts at 0.</summary>
    public FourierProblem Extension { get; }

    public Expansion Expansion { get; }

    public bool IsOdd { get; }

    public int First => IsOdd ? 1 : 0;

    public string Name => Expansion.Basis.Letter;

    /// <summary>An impulse and its mirror image, in the constants of the extension.</summary>
    private Impulse[] Mirrored(Impulse impulse, bool isOdd)
    {
        var place = Extension.Constants.Read(Original.Constants.Write(impulse.Place - Original.Whole.From));
        var weight = Extension.Constants.Read(Original.Constants.Write(impulse.Weight));
        return [new(place, weight), new(-place, isOdd ? -weight : weight)];
    }
}
