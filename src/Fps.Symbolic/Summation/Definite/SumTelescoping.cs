using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>The recurrence of one sum by creative telescoping, with its certificate and its proof in words.</summary>
internal sealed class SumTelescoping
{
    private readonly ShiftAlgebra algebra;
    private readonly SymbolExpr index;
    private readonly Telescoper telescoper;
    private readonly SumBoundary boundary;

    // The index of a section from which the boundary terms are what they are written as.
    private int writtenFrom;

    public SumTelescoping(SequenceValues values, BinderExpr sum, bool adjoinsHarmonic)
    {
        index = values.Index;

        // In sum(f(n), n, 1, n) the counter hides the index.
        var counter = sum.Variable == index ? SymbolExpr.Fresh([sum, index], "k", "j") : sum.Variable;
        Sum = (BinderExpr)sum.With([sum.Body.Replace(sum.Variable, counter), counter, .. sum.Outside]);
        algebra = new(IndexPlane.Of(values.Field));
        var summand = new ShiftReader(algebra, (index, IndexForm.Index), (counter, IndexForm.Counter)).Read(Sum.Body);
        Budget.Stage = "telescoping the sum";
        telescoper = new CreativeTelescoping(algebra).Find(summand, adjoinsHarmonic);
        boundary = new(algebra, Sum, values, telescoper);
    }

    public BinderExpr Sum { get; }

    /// <summary>Whether the term is hypergeometric, so that G/F is a rational function.</summary>
    public bool IsHypergeometric =>
        telescoper.Summand.AsHypergeometric is not null
        && telescoper.Antidifference.Monomials.All(telescoper.Summand.Monomials.Contains);

    public ImmutableArray<Expr> Coefficients => [.. telescoper.Coefficients.Select(p => Field.Writer.Write(p, index))];

    /// <summary>G/F.</summary>
    public Expr Ratio
    {
        get
        {
            if (IsHypergeometric && telescoper.Summand.AsHypergeometric is var (monomial, coefficient))
            {
                return Writer.Write(telescoper.Antidifference[monomial] / coefficient);
            }

            return telescoper.Antidifference.IsZero ? 0 : Writer.Write(telescoper.Antidifference) / Sum.Body;
        }
    }

    /// <summary>G, as a multiple of F unless dividing by F would bring in a pole.</summary>
    public Expr Antidifference(Expr ratio) =>
        IsHypergeometric && telescoper.Order > 0 && telescoper.Summand.Terms.First().Coefficient.Numerator.IsConstant
            ? QuotientLayout.DivisorsLast(ratio * Named("F", index, Sum.Variable))
            : Writer.Write(telescoper.Antidifference);

    private ConstantField Field => algebra.Field;

    private ShiftWriter Writer => new(algebra.Plane, index, Sum.Variable);

    /// <summary>F(n, k) or G(n, k), for display.</summary>
    public static Expr Named(string letter, Expr index, Expr counter) => Expr.Call(letter, index, counter);

    /// <summary>Σ p_j F(n + j, k) = G(n, k + 1) − G(n, k).</summary>
    public static Expr Equation(IEnumerable<Expr> coefficients, Expr n, Expr k) =>
        RelationExpr.Equal(
            Expr.Sum(coefficients.Select((p, j) => p * Named("F", n + j, k)).Reverse()),
            Named("G", n, k + 1) - Named("G", n, k)
        );

    public SequenceRecurrence ToRecurrence(SequenceValues values, string name)
    {
        ImmutableArray<Expr> sections = [.. boundary.Classes.Select(part => WriteRightSide(part.RightSide))];
        var from = Math.Max(boundary.From, sections.Length * writtenFrom);
        var step = new Step("creative telescoping", page => Tell(page, name, sections))
        {
            Premises =
            [
                .. algebra.Premises.Concat(boundary.Classes.SelectMany(part => part.Algebra.Premises)).Distinct(),
            ],
            Evidence = Evidence.Proved,
        };
        var isZero = sections.All(section => section.Equals(0));
        return new(values, name, telescoper.Coefficients, isZero ? [0] : sections, from, step) { Telescoping = this };
    }

    /// <summary>Boundary terms may cancel by relations between Gamma functions that the algebra does not know.</summary>
    private Expr WriteRightSide(ShiftElement rightSide)
    {
        var writer = new ShiftWriter(algebra.Plane, index, 0);
        var plain = new ShiftElement(rightSide.Terms.Where(term => term.Monomial.IsHypergeometric));
        if (
            plain.Monomials.Count() > 1
            && plain.Monomials.Any(monomial => !monomial.Powers.IsEmpty)
            && TermReader.TryRead(Field, writer.Write(plain), index) is ([], var from)
        )
        {
            writtenFrom = Math.Max(writtenFrom, from);
            rightSide -= plain;
        }

        var shortest = new ShiftSearch(algebra.Plane, index, rightSide).Forms[^1];
        writtenFrom = Math.Max(writtenFrom, shortest.From);
        return shortest.Value;
    }

    private void Tell(IStepPage page, string name, ImmutableArray<Expr> sections)
    {
        var k = Sum.Variable;
        var term = Named("F", index, k);
        var whole = Sum.With([term, k, .. Sum.Outside]);
        page.Next("Let")
            .Show(RelationExpr.Equal(new IndexedExpr(name, index), whole), "with", RelationExpr.Equal(term, Sum.Body));

        var method = telescoper.Order > 0 ? "Creative telescoping finds" : "The term has an antidifference:";

        var test = IsHypergeometric
            ? "Dividing by F makes this an identity between rational functions, which multiplying out confirms."
            : "The recurrences of the factors of F reduce this to identities between rational functions.";
        page.Next(method)
            .Show(Equation(Coefficients, index, k))
            .Show("with", RelationExpr.Equal(Named("G", index, k), Antidifference(Ratio)))
            .Say(test);

        var period = boundary.Classes.Length;
        var counter = period == 1 ? index : SymbolExpr.Fresh([Sum, index, k], "m", "t");
        foreach (var (residue, part) in boundary.Classes.Index())
        {
            object[] opening = period == 1 ? [] : ["Let", RelationExpr.Equal(index, (period * counter) + residue), "."];
            TellBoundary(page.Next([.. opening, .. Range(part, counter)]), part, (period * counter) + residue, counter)
                .Show(sections[sections.Length == 1 ? 0 : residue].Replace(index, counter));
        }
    }

    private object[] Range(BoundaryClass part, SymbolExpr counter)
    {
        if (part.Stretches.IsEmpty)
        {
            return ["For large", index, "the sum has a fixed number of terms."];
        }

        var writer = new ShiftWriter(algebra.Plane, counter, 0);
        List<object> words = ["For large", counter, ", sum this over"];
        foreach (var (first, last) in part.Stretches)
        {
            var lower = new RelationExpr(writer.Write(first), Relation.LessOrEqual, Sum.Variable);
            words.AddRange(words[^1] is Expr ? ["and"] : []);
            words.Add(new RelationExpr(lower, Relation.LessOrEqual, writer.Write(last)));
        }

        return [.. words, ", where G has no pole. The right side telescopes to"];
    }

    private Page TellBoundary(Page page, BoundaryClass part, Expr n, SymbolExpr counter)
    {
        if (part.Stretches.IsEmpty)
        {
            return page.Say("Their combination on the left side is");
        }

        var writer = new ShiftWriter(algebra.Plane, counter, 0);
        var ends = part.Stretches.Select(range =>
            Named("G", n, writer.Write(range.Last + 1)) - Named("G", n, writer.Write(range.First))
        );
        page.Show(Expr.Sum(ends));
        if (part.Singles.IsEmpty)
        {
            return page.Say("That is");
        }

        var singles = part.Singles.Select(single =>
            Coefficients[single.Shift].Replace(index, n)
            * Expr.Sum(single.Points.Select(k => Named("F", n + single.Shift, writer.Write(k))))
        );
        return page.Say("The terms that this leaves out on the left are")
            .Show(Expr.Sum(singles))
            .Say("Together these boundary terms are");
    }
}
