using Fps.Algebra;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

// The integral of each coefficient.
internal sealed partial class FourierLesson
{
    /// <summary>The coefficients of the cosines or of the sines: the mean, the general index, and the special ones.</summary>
    private bool Sinusoids(Expansion expansion, List<WavePiece> pieces, Scalar scale, bool isWhole)
    {
        var letter = expansion.Basis.Letter;
        var isSine = expansion.Basis.FirstIndex == 1;
        Expr Coefficient(Expr index, object[] sentence) =>
            Project(
                sentence,
                new(letter, index),
                scale,
                pieces,
                Oscillation.Wave(frequency * field.Read(index), isSine),
                isWhole
            );

        Dictionary<int, Expr> values = [];
        if (!isSine)
        {
            values[0] = Project(
                ["The constant term is the mean value:"],
                new(letter, 0),
                scale / 2,
                pieces,
                Oscillation.One,
                isWhole
            );
        }

        var special = SpecialIndices(pieces, wave => wave.Growth.IsZero ? wave.Frequency : 0).FindAll(m => m > 0);
        var first = Enumerable.Range(1, special.Count + 1).Except(special).First();
        var range = Worksheet.Listed([From(first), .. Excluding(special.FindAll(m => m > first))]);
        var general = Coefficient(n, ["For", .. range, ", the coefficient of", expansion.Basis.Function(n), "is"]);
        special.ForEach(m => values[m] = Coefficient(m, Exceptional(m)));
        return Matches(expansion, k => values.GetValueOrDefault(k) ?? general.Replace(n, k), special);
    }

    private Expr Project(
        object[] sentence,
        IndexedExpr coefficient,
        Scalar scale,
        List<WavePiece> pieces,
        Oscillation wave,
        bool isWhole
    )
    {
        var factor = field.Write(scale);
        var filled = factor * Integrals(pieces, wave);
        var defined = isWhole
            ? factor * integrals.Integral(name * wave.Write(field, x), pieces[0].From, pieces[^1].To)
            : filled;
        var page = sheet.Add("coefficient", sentence).Show(Worksheet.Chain(coefficient, defined, filled));
        return integrals.Work(page, coefficient, scale, pieces, wave);
    }

    private Expr Integrals(List<WavePiece> pieces, Oscillation wave) =>
        Expr.Sum(pieces.Where(piece => piece.Terms.Count > 0).Select(piece => integrals.Integral(piece, wave)));
}
