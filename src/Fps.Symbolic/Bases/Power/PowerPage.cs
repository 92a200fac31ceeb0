using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Presentation;

namespace Fps.Bases;

/// <summary>Sets out a power series as a textbook would.</summary>
internal sealed class PowerPage(PowerResults results)
{
    private const int ShownTerms = 5;
    private const int SearchedTerms = 24;
    private const int MaxSpacing = 100;
    private const double MaxShownLength = 150;

    private readonly PowerProblem problem = results.Problem;
    private readonly Page page = new();

    private PowerSeriesWriter Writer => results.Writer;

    private Expr Name =>
        problem.Function is DerivativeExpr ? problem.Function : new DerivativeExpr("f", 0, problem.Variable);

    public Page Write()
    {
        page.Say(
            "The series of",
            problem.Function is DerivativeExpr ? Name : RelationExpr.Equal(Name, problem.Function),
            "at",
            RelationExpr.Equal(problem.Variable, problem.Point),
            "is"
        );
        var isFinite = results.Formulas?.All(part => part.Formula.IsFinite) == true;
        if (results.Coefficient is null)
        {
            WriteFirstTerms();
            WriteRecurrence();
        }
        else
        {
            page.Show(
                RelationExpr.Equal(
                    Name,
                    Expr.Sum(results.Formulas!.Select(part => Writer.Scaled(Writer.Series(part.Formula), part.Scale)))
                )
            );
            if (!isFinite)
            {
                WriteFirstTerms();
            }

            // Other coefficients would only repeat the line above.
            if (
                !isFinite
                && results.Formulas is [var (scale, formula)]
                && scale == Scale.One
                && formula is { IsClosed: true } or { Strands: [{ Stride: 1 }], Closed.IsZero: true }
            )
            {
                WriteCoefficients();
            }
        }

        WriteRadius(isFinite);
        return page.SayConditions(results.Conditions);
    }

    public Page WriteCoefficients()
    {
        page.Say("The coefficient of", Writer.Basis(results.Index), "is");
        if (results.Formulas is [var only] && only.Scale == Scale.One)
        {
            Writer.Show(page, only.Formula);
            return page;
        }

        return page.Show(RelationExpr.Equal(new IndexedExpr("c", results.Index), results.Coefficient!));
    }

    private void WriteFirstTerms()
    {
        var (terms, length) = (new List<Expr>(), 0.0);
        var spacing = Math.Max(results.Ramification, Math.Min(problem.Stride, MaxSpacing));
        for (
            var n = results.Start;
            n < results.Start + (SearchedTerms * spacing) && terms.Count < ShownTerms && length < MaxShownLength / 2;
            n++
        )
        {
            if (Writer.Times(results.Term(n), n) is not NumberExpr { Value.IsZero: true } and var term)
            {
                terms.Add(term);
                length += ConstantWriter.Length(term);
            }
        }

        if (terms.Count > 0 || results.Coefficient is null)
        {
            page.Show(RelationExpr.Equal(Name, Expr.Sum(terms)), "+ …");
        }
    }

    private void WriteRecurrence()
    {
        var basis = Writer.Basis(results.Index);
        if (results.Recurrence is { } recurrence)
        {
            recurrence.Describe(page.Say("Fps finds no formula for the coefficient of", basis, ". It is given by"));
        }
        else if (results.Quadratic is { } equation)
        {
            var (relation, range) = equation.Recurrence(results.Index);
            page.Say("Fps finds no formula for the coefficient of", basis, ". A quadratic differential equation gives")
                .Show(relation, "for", range);
        }
        else
        {
            page.Say(
                "Fps finds no formula and no recurrence for the coefficients, but it gives any one of them exactly."
            );
        }
    }

    private void WriteRadius(bool isFinite)
    {
        if (!isFinite && results.Radius is var (cases, isExact))
        {
            var (radius, condition) = ExceptionalRadius.Split(cases);
            object[] exception = condition is null ? [] : ["if", condition, ", and otherwise infinite"];
            var (distance, least) = (
                Expr.Call("abs", problem.Infinity == 0 ? Writer.Base : problem.Variable),
                isExact ? "" : "at least"
            );
            _ =
                radius == ConstantExpr.Infinity ? page.Say("The radius of convergence is infinite.")
                : problem.Infinity == 0 || radius is NumberExpr { Value.IsZero: true }
                    ? page.Say(["The radius of convergence is", least, radius, .. exception, "."])
                : page.Say(
                    "The series converges",
                    least,
                    "for",
                    new RelationExpr(
                        distance,
                        Relation.Greater,
                        problem.Field.Write(problem.Field.Read(radius).Inverse())
                    ),
                    "."
                );
        }

        if (problem.IsOneSided && problem.Infinity == 0)
        {
            page.Say("Branches and signs are those for small", new RelationExpr(Writer.Base, Relation.Greater, 0), ".");
        }
    }
}
