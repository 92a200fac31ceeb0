using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Writes sums of modes as series. Coefficients with a long formula, or with none, stand in them by name.</summary>
internal sealed class ModeWriter(Separator separator)
{
    private const double MaxInlineLength = 45;

    private readonly Dictionary<Projection, string> letters = [];

    /// <summary>The coefficients that stand in the series by name, each with its index.</summary>
    public OrderedDictionary<Projection, SymbolExpr> Named { get; } = [];

    /// <summary>The comparisons of the printed sums with their coefficients.</summary>
    public List<Step> Verdicts { get; } = [];

    public string LetterOf(Projection projection)
    {
        if (!letters.TryGetValue(projection, out var letter))
        {
            var usual = projection.Family.Letter;
            letters[projection] = letter = separator.Fresh(usual, usual.ToUpperInvariant(), "c", "d", "p", "q").Name;
        }

        return letter;
    }

    public Expr Write(ModeSum sum)
    {
        if (sum.Response is { } response)
        {
            return response.Solution;
        }

        Budget.Stage = "writing the series";
        List<Expr> terms = [];
        foreach (var strand in sum.Strands)
        {
            terms.AddRange(
                strand.Singles.Select(single =>
                    strand.Projection.At(single.Key) * Term(sum, strand, single.Key, Write(single.Value))
                )
            );
        }

        var closed = sum
            .Strands.Where(strand => strand.General is not null)
            .ToLookup(strand => strand.Projection.Formula is { IsClosed: true });
        terms.AddRange(closed[true].Any() ? [WriteClosed(sum, [.. closed[true]])] : []);
        terms.AddRange(closed[false].GroupBy(FirstGeneral).Select(strands => WriteOpen(sum, strands, strands.Key)));
        return Expr.Sum(terms);
    }

    /// <summary>The series with the formulas of its coefficients in place of their names.</summary>
    public Expr WithoutNames(Expr series) =>
        Rewriting.Replace(series, node =>
            node is IndexedExpr term
                ? Named.Keys.FirstOrDefault(projection => letters[projection] == term.Name)?.General(term.Index)
                : null
        );

    private static int FirstGeneral(Strand strand) =>
        strand.Special.Count == 0 ? strand.Family.First : strand.Special.Max + 1;

    private static Expr Term(ModeSum sum, Strand strand, Expr index, Expr inner)
    {
        var mode = strand.Family.Mode(index);
        var factor = inner.Replace(PdeProblem.StandIns[sum.Levels.Count], mode.Root);
        return inner.Has(node => node is BinderExpr { Kind: Binder.Sum }) ? mode.Shape * factor : factor * mode.Shape;
    }

    private static Formula WithoutSpecial(Strand strand)
    {
        var first = strand.Family.First;
        while (strand.Special.Contains(first))
        {
            first++;
        }

        var formula = strand.Projection.Formula!.From(first);
        // A changed value makes each sum leave the index out, also where the coefficient is 0. Its mark then stands for nothing.
        return strand.Special.Where(n => n > first).Aggregate(formula, (rest, n) => rest.With(n, formula[n] + 1));
    }

    private BinderExpr WriteOpen(ModeSum sum, IEnumerable<Strand> strands, int first)
    {
        var index = separator.Indices[sum.Levels.Count];
        List<Expr> summands = [];
        foreach (var strand in strands)
        {
            var coefficient = strand.Projection.General(index);
            if (
                ConstantWriter.Length(coefficient) > MaxInlineLength
                || strand.Projection.Formula is null
                || coefficient.Has(node => node is PiecewiseExpr)
            )
            {
                Named[strand.Projection] = index;
                coefficient = new IndexedExpr(LetterOf(strand.Projection), index);
            }

            summands.Add(coefficient * Term(sum, strand, index, Write(strand.General!)));
        }

        return new(Binder.Sum, [Expr.Sum(summands), index, first, ConstantExpr.Infinity]);
    }

    /// <summary>
    /// The terms may hold infinite sums, which the verifier cannot evaluate. So the series is written and verified in marks,
    /// which hold every symbol of the terms so that no counter repeats one.
    /// </summary>
    private Expr WriteClosed(ModeSum sum, List<Strand> strands)
    {
        var index = separator.Indices[sum.Levels.Count];
        var inners = strands.ConvertAll(strand => Write(strand.General!));
        var symbols = inners.Concat(separator.Problem.Context).SelectMany(part => part.Nodes()).OfType<SymbolExpr>();
        var context = Expr.Sum(symbols.Concat(separator.Indices.Take(sum.Levels.Count)).Distinct());
        Dictionary<Expr, Expr> meanings = [];
        Expr Mark(int place, Expr at)
        {
            var mark = Expr.Sin(((place + 1) * context) + at);
            var isSpecial = at is NumberExpr { Value.AsInt32: int n } && strands[place].Special.Contains(n);
            meanings[mark] = isSpecial ? 0 : Term(sum, strands[place], at, inners[place]);
            return mark;
        }

        var field = strands[0].Projection.Expansion!.Basis.Field;
        var parts = strands.Select(
            (strand, place) => (WithoutSpecial(strand), (Func<Expr, Expr>)(at => Mark(place, at)))
        );
        var series = ClosedSeries.Write(field, strands[0].Family.Variable, index, [.. parts]);
        Verdicts.Add(series.Step);
        return Rewriting.Replace(series.Value, meanings.GetValueOrDefault);
    }
}
