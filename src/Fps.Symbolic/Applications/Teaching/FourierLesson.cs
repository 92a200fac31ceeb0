using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Finds Fourier coefficients by their integrals, as a first course does.</summary>
internal sealed partial class FourierLesson
{
    private const int MaxPieces = 6;
    private const int ComparedIndices = 12;

    private readonly Worksheet sheet;
    private readonly FourierProblem problem;
    private readonly ConstantField field;
    private readonly SymbolExpr n;
    private readonly SymbolExpr x;
    private readonly Scalar origin;
    private readonly Scalar length;
    private readonly Scalar frequency;
    private readonly HandIntegrals integrals;
    private readonly DerivativeExpr name;

    /// <param name="sheet">Takes the steps.</param>
    /// <param name="problem">The function as it was given.</param>
    /// <param name="index">The index of the series.</param>
    /// <param name="isHalf">Whether its interval is half a period, whose waves start at the left end.</param>
    private FourierLesson(Worksheet sheet, FourierProblem problem, SymbolExpr index, bool isHalf)
    {
        this.sheet = sheet;
        this.problem = problem;
        n = index;
        field = new([.. problem.Constants.Assumptions, new RelationExpr(n, Relation.Greater, 0)]);
        origin = isHalf ? Own(problem.Whole.From) : 0;
        length = Own(problem.Whole.Length);
        frequency = (isHalf ? 1 : 2) * Scalar.Pi / length;
        x = origin.IsZero
            ? problem.Variable
            : SymbolExpr.Fresh([problem.Function, problem.From, problem.To, problem.Variable], "s", "w");
        name = new("f", 0, field.Write(origin) + x);
        integrals = new(sheet, field, x, n);
    }

    /// <summary>Null if the method does not apply, or does not come to the coefficients of the series.</summary>
    public static Worksheet? Of(Worksheet sheet, FourierProblem problem, bool isReal)
    {
        var lesson = new FourierLesson(sheet, problem, problem.Index, isHalf: false);
        return lesson.Read(isReal) is { } pieces && (isReal ? lesson.Real(pieces) : lesson.Complex(pieces))
            ? lesson.Finish()
            : null;
    }

    /// <inheritdoc cref="Of(Worksheet, FourierProblem, bool)"/>
    public static Worksheet? Of(Worksheet sheet, HalfRange range)
    {
        var lesson = new FourierLesson(sheet, range.Original, range.Extension.Index, isHalf: true);
        return lesson.Read(inRealForm: true) is { } pieces && lesson.Half(pieces, range) ? lesson.Finish() : null;
    }

    /// <summary>Works out the integral of a product of two real functions; null unless it comes to the value.</summary>
    public static Worksheet? OfProduct(Worksheet sheet, FourierProblem product, Expr value)
    {
        var lesson = new FourierLesson(sheet, product, product.Index, isHalf: false);
        if (lesson.Read(inRealForm: true) is not { } pieces)
        {
            return null;
        }

        var whole = new BinderExpr(Binder.Integral, [product.Function, product.Variable, product.From, product.To]);
        var page = sheet.Add("integral", "Work out the integral.");
        if (pieces.Count > 1)
        {
            page.Show(RelationExpr.Equal(whole, lesson.Integrals(pieces, Oscillation.One)));
        }

        var result = lesson.integrals.Work(page, whole, 1, pieces, Oscillation.One);
        return Worksheet.Agree(product.Constants, result, value) ? lesson.Finish() : null;
    }

    private Scalar Own(Scalar value) => field.Read(problem.Constants.Write(value));

    private Worksheet Finish()
    {
        // A divisor in the index alone is 0 only at the special indices.
        sheet.NoteDivisors(
            field,
            integrals.Divisors.Where(divisor => field.Write(divisor).Symbols().Any(symbol => symbol != n))
        );
        return sheet;
    }

    private List<WavePiece>? Read(bool inRealForm)
    {
        if (!problem.Impulses.IsEmpty || problem.Branches.Count > MaxPieces)
        {
            return null;
        }

        List<WavePiece> pieces = [];
        foreach (var branch in problem.Branches)
        {
            var function = branch.Function.Replace(problem.Variable, name.Argument);
            var moved = new Piece(Own(branch.From) - origin, Own(branch.To) - origin, function);
            if (WavePiece.Read(field, x, moved, inRealForm) is not { } piece)
            {
                return null;
            }

            // A formula that was taken out of cases, or moved, may need tidying.
            var tidy = Expr.Sum(piece.Terms.Select(term => term.Write(field, x)));
            var isAsGiven = function == problem.Function || (!inRealForm && origin.IsZero);
            pieces.Add(isAsGiven ? piece : piece with { Function = ConstantWriter.Shortest(tidy, function) });
        }

        return pieces;
    }

    private bool Real(List<WavePiece> pieces)
    {
        var series = new IndexedExpr("a", 0) + Sum(Term(problem.Cosines) + Term(problem.Sines), 1);
        sheet.Add("definition", "The period is", field.Write(length), ", so the series has the form").Show(series);
        ShowPieces(pieces);
        if (IsFiniteSum(pieces, _ => true))
        {
            return ReadOff(pieces[0], problem.Cosines, problem.Sines);
        }

        var parity = Symmetries.ParityOf(pieces);
        if (parity != 0)
        {
            var kind = parity > 0 ? "even" : "odd";
            var vanishing = parity > 0 ? problem.Sines : problem.Cosines;
            var kept = parity > 0 ? problem.Cosines : problem.Sines;
            sheet
                .Add(
                    "symmetry",
                    $"The function is {kind}:",
                    RelationExpr.Equal(new DerivativeExpr("f", 0, -x), parity * name),
                    ". So",
                    name * vanishing.Basis.Function(n),
                    "is odd, and its integral is 0. The product with",
                    kept.Basis.Function(n),
                    "is even, and its integral is twice that over the right half."
                )
                .Show(
                    RelationExpr.Equal(new IndexedExpr(vanishing.Basis.Letter, n), 0),
                    "for",
                    From(vanishing.Basis.FirstIndex!.Value)
                );

            return Matches(vanishing, _ => 0, [])
                && Sinusoids(kept, Symmetries.RightHalf(pieces), 4 / length, isWhole: true);
        }

        if (
            pieces is [var only]
            && only.From == -only.To
            && Symmetries.Part(field, x, only, 1) is { } even
            && Symmetries.Part(field, x, only, -1) is { } odd
        )
        {
            sheet.Add(
                "symmetry",
                "The function is the sum of the even part",
                even.Function,
                "and the odd part",
                odd.Function,
                ". The integral of an odd product is 0, so only the even part counts for the cosines, and only the odd part for the sines. "
                    + "Each integral is then twice that over the right half."
            );
            return Sinusoids(problem.Cosines, [even], 4 / length, isWhole: false)
                && Sinusoids(problem.Sines, [odd], 4 / length, isWhole: false);
        }

        return Sinusoids(problem.Cosines, pieces, 2 / length, isWhole: true)
            && Sinusoids(problem.Sines, pieces, 2 / length, isWhole: true);
    }

    private bool Half(List<WavePiece> pieces, HalfRange range)
    {
        var series = range.IsOdd
            ? Sum(Term(range.Expansion), 1)
            : new IndexedExpr("a", 0) + Sum(Term(range.Expansion), 1);
        var page = sheet
            .Add(
                "definition",
                $"The {(range.IsOdd ? "odd" : "even")} extension of the function has the period",
                field.Write(2 * length),
                ", and a series of the form"
            )
            .Show(series);
        if (!origin.IsZero)
        {
            page.Say(
                "Put",
                RelationExpr.Equal(x, problem.Variable - field.Write(origin)),
                ", so that the interval starts at 0."
            );
        }

        ShowPieces(pieces);
        return IsFiniteSum(pieces, wave => wave.Cosine.IsZero == range.IsOdd)
            ? ReadOff(pieces[0], range.Expansion)
            : Sinusoids(range.Expansion, pieces, 2 / length, isWhole: true);
    }

    private bool Complex(List<WavePiece> pieces)
    {
        var series = Sum(Term(problem.Complex), -ConstantExpr.Infinity);
        sheet.Add("definition", "The period is", field.Write(length), ", so the series has the form").Show(series);
        ShowPieces(pieces);
        var special = SpecialIndices(pieces, wave => wave.Growth / Scalar.I);
        Expr Coefficient(Expr index, object[] sentence) =>
            Project(
                sentence,
                new("c", index),
                1 / length,
                pieces,
                new(-Scalar.I * frequency * field.Read(index), 0, 1, 0),
                isWhole: true
            );

        object[] range = special.Count == 0 ? ["For every whole", n] : ["For", .. Worksheet.Listed(Excluding(special))];
        var general = Coefficient(n, [.. range, ","]);
        var values = special.ToDictionary(m => m, m => Coefficient(m, Exceptional(m)));
        return Matches(problem.Complex, k => values.GetValueOrDefault(k) ?? general.Replace(n, k), special);
    }

    private void ShowPieces(List<WavePiece> pieces)
    {
        if (pieces.Count == 1)
        {
            return;
        }

        var page = sheet.Add("break points", "Integrals are split where the formula of the function changes:");
        foreach (var piece in pieces)
        {
            page.Show(
                RelationExpr.Equal(name, piece.Function),
                "for",
                Worksheet.Inside(field.Write(piece.From), x, field.Write(piece.To))
            );
        }
    }

    private bool IsFiniteSum(List<WavePiece> pieces, Func<Oscillation, bool> isInBasis) =>
        pieces is [var only]
        && only.Terms.TrueForAll(term =>
            term is { Amplitude.Degree: 0, Wave.Growth.IsZero: true }
            && (term.Wave.Frequency / frequency).AsInt32 is not null
            && isInBasis(term.Wave)
        );

    private bool ReadOff(WavePiece piece, params Expansion[] expansions)
    {
        int IndexOf(WaveTerm term) => (term.Wave.Frequency / frequency).AsInt32!.Value;
        var terms = piece.Terms.OrderBy(IndexOf).ToList();
        sheet
            .Add(
                "trigonometric identities",
                "No integral is needed. The function is a finite sum of this form, from which the coefficients are read off:"
            )
            .Show(Worksheet.Chain(name, piece.Function, Expr.Sum(terms.Select(term => term.Write(field, x)))));
        return expansions.All(expansion =>
        {
            var own = terms.FindAll(term => term.Wave.Cosine.IsZero == (expansion.Basis.FirstIndex == 1));
            return Matches(
                expansion,
                k => field.Write(own.Find(term => IndexOf(term) == k)?.Amplitude[0] ?? 0),
                own.ConvertAll(IndexOf)
            );
        });
    }

    /// <summary>The indices whose wave has the frequency of a term of the function.</summary>
    private List<int> SpecialIndices(List<WavePiece> pieces, Func<Oscillation, Scalar> frequencyOf) =>
        [
            .. pieces
                .SelectMany(piece => piece.Terms)
                .Select(term => (frequencyOf(term.Wave) / frequency).AsInt32)
                .OfType<int>()
                .Distinct()
                .Order(),
        ];

    private bool Matches(Expansion expansion, Func<int, Expr> value, List<int> special) =>
        Indices
            .Between(expansion.Basis.FirstIndex ?? -ComparedIndices, ComparedIndices + 1)
            .Union(special)
            .All(k => Worksheet.Agree(problem.Constants, value(k), expansion.Term(k)));

    private List<Expr> Excluding(List<int> special) =>
        special.ConvertAll<Expr>(m => new RelationExpr(n, Relation.NotEqual, m));

    private object[] Exceptional(int m) =>
        ["At", RelationExpr.Equal(n, m), "that work would divide by 0, so this coefficient needs its own integral:"];

    private RelationExpr From(int first) => new(n, Relation.GreaterOrEqual, first);

    private Expr Term(Expansion expansion) => new IndexedExpr(expansion.Basis.Letter, n) * expansion.Basis.Function(n);

    private BinderExpr Sum(Expr term, Expr from) => new(Binder.Sum, [term, n, from, ConstantExpr.Infinity]);
}
