using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>What is said of a Padé approximant: the result, and the way to it.</summary>
internal sealed class PadePage(PadeProblem problem)
{
    // Larger systems are described and not displayed.
    private const int MaxShownEquations = 6;

    private Expr Variable => problem.Series.Problem.Variable;

    private Expr Function => problem.Series.Problem.Function as DerivativeExpr ?? new DerivativeExpr("f", 0, Variable);

    private DerivativeExpr Name => new("R", 0, Variable);

    private string Label => FormattableString.Invariant($"[{problem.Degrees.M}/{problem.Degrees.N}]");

    public Page Result()
    {
        var source = problem.Series.Problem;
        var subject = source.Function is DerivativeExpr ? Function : RelationExpr.Equal(Function, source.Function);
        object[] unit = Power(1).Equals(source.Variable - source.Point) ? [] : [", in powers of", Power(1), ","];
        var page = new Page()
            .Say([
                $"The {Label} Padé approximant of",
                subject,
                "at",
                RelationExpr.Equal(Variable, source.Point),
                .. unit,
                "is",
            ])
            .Show(RelationExpr.Equal(Name, problem.Formula));
        SayError(page.Say);
        SayDegeneracy(page);
        if (source.IsOneSided && source.Infinity == 0)
        {
            page.Say(
                "Branches and signs are those for small",
                new RelationExpr(problem.Series.Notation.Base, Relation.Greater, 0),
                "."
            );
        }

        return page;
    }

    public void Steps(IStepPage page)
    {
        var pole = problem.Pole;
        var m = problem.Degrees.M;
        var n = problem.Degrees.N - pole;
        var taylor = Poly.Tabulate(m + n, problem.Coefficient);
        var regular = Power(pole) * Function;
        page.Next("The approximant depends on the series up to", Power(m + n), ":")
            .Show(RelationExpr.Equal(regular, problem.Write(taylor)), "+ …");

        var q = SymbolExpr.Fresh([Variable, .. problem.Field.Parameters], "q", "b").Name;
        var top = new DerivativeExpr("P", 0, Variable);
        var bottom = new DerivativeExpr("Q", 0, Variable);
        if (n > 0)
        {
            object[] powers =
                n == 1 ? ["the term in", Power(m + 1)] : ["the terms from", Power(m + 1), "to", Power(m + n)];
            var equations = page.Next([
                "Let",
                new IndexedExpr(q, 0),
                "to",
                new IndexedExpr(q, n),
                "be the coefficients of",
                bottom,
                ". In",
                bottom * regular,
                .. powers,
                n > MaxShownEquations ? "must vanish." : "must vanish:",
            ]);
            foreach (var k in Enumerable.Range(m + 1, n > MaxShownEquations ? 0 : n))
            {
                var terms = Enumerable
                    .Range(0, n + 1)
                    .Select(j => problem.Field.Write(taylor[k - j]) * new IndexedExpr(q, j));
                equations.Show(RelationExpr.Equal(Expr.Sum(terms), 0));
            }
        }

        var cancelled = problem.Entry.Cancelled;
        page.Next(n > 0 ? "The solution of least degree is" : "The denominator is a constant:")
            .Show(RelationExpr.Equal(bottom, problem.Write(problem.Entry.Denominator, cancelled)));
        page.Next("The terms of", bottom * regular, "up to", Power(m), "make the numerator:")
            .Show(RelationExpr.Equal(top, problem.Write(problem.Entry.Numerator, cancelled)));
        page.Next("The approximant is", top / (Power(pole) * bottom), ", which in lowest terms is")
            .Show(RelationExpr.Equal(Name, problem.Formula));
        SayError(page.Next);
    }

    private Expr Power(int index) => problem.Series.Notation.Basis(index);

    private void SayError(Func<object[], Page> say)
    {
        if (problem.IsExact)
        {
            say(["This is the function itself."]);
        }
        else if (problem.Error is var (power, coefficient))
        {
            var term = problem.Series.Notation.Times(problem.Field.Write(coefficient), power);
            say(["Its error is"]).Show(RelationExpr.Equal(Function - Name, term), "+ …");
        }
        else
        {
            say(["Its series agrees with that of the function at least up to", Power(problem.Contact - 1), "."]);
        }
    }

    /// <summary>Equal entries of the table fill a square, whose corner has the true degrees (Padé 1892).</summary>
    private void SayDegeneracy(Page page)
    {
        var scope = problem.Field.Parameters.Any() ? ", for general values of the parameters" : "";
        if (problem.Contact < problem.Order)
        {
            page.Say(
                "No quotient of these degrees agrees with the function up to",
                Power(problem.Order - 1),
                $"{scope}. This one solves the linear equations of the Padé table, after which a common factor cancels."
            );
        }

        var top = problem.Top.Degree;
        var bottom = problem.Bottom.Degree;
        var size = problem.Contact + (2 * problem.Pole) - top - bottom - 1;
        if (problem.Error is not null && top >= 0 && size > 0)
        {
            page.Say(
                FormattableString.Invariant(
                    $"The table is degenerate here{scope}: every entry [m/n] with m from {top} to {top + size} and n from {bottom} to {bottom + size} is this quotient."
                )
            );
        }
    }
}
