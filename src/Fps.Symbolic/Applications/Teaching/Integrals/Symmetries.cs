using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>What the symmetry of a function about 0 spares in its Fourier integrals.</summary>
internal static class Symmetries
{
    /// <summary>1 for an even function, −1 for an odd one, and else 0.</summary>
    public static int ParityOf(List<WavePiece> pieces)
    {
        foreach (var sign in new[] { 1, -1 })
        {
            if (pieces.Zip(Enumerable.Reverse(pieces)).All(pair => Mirrors(pair.First, pair.Second, sign)))
            {
                return sign;
            }
        }

        return 0;
    }

    /// <summary>The pieces from 0 on, of a function whose break points are symmetric.</summary>
    public static List<WavePiece> RightHalf(List<WavePiece> pieces)
    {
        var half = pieces[(pieces.Count / 2)..];
        half[0] = half[0] with { From = 0 };
        return half;
    }

    /// <summary>The even or the odd terms of a formula; null if it has a term that is neither.</summary>
    public static WavePiece? Part(ConstantField field, SymbolExpr x, WavePiece piece, int sign)
    {
        if (piece.Terms.Exists(term => !term.Wave.Growth.IsZero))
        {
            return null;
        }

        var terms = WaveTerm.Collected([.. piece.Terms, .. Mirrored(piece, sign)]);
        terms = terms.ConvertAll(term => term with { Amplitude = term.Amplitude * (Scalar.One / 2) });
        return new(0, piece.To, Expr.Sum(terms.Select(term => term.Write(field, x))), terms);
    }

    private static bool Mirrors(WavePiece left, WavePiece right, int sign) =>
        left.From == -right.To && WaveTerm.Collected([.. right.Terms, .. Mirrored(left, -sign)]).Count == 0;

    /// <summary>The terms of sign · f(−x).</summary>
    private static IEnumerable<WaveTerm> Mirrored(WavePiece piece, int sign) =>
        piece.Terms.Select(term => new WaveTerm(
            term.Amplitude.ScaleArgument(-1) * (term.Wave.Sine.IsZero ? sign : -sign),
            term.Wave with
            {
                Growth = -term.Wave.Growth,
            }
        ));
}
