using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>The paragraphs of a derivation of growth.</summary>
internal static class GrowthSteps
{
    /// <summary>The symbol for the k of the indices modulus · k + residue.</summary>
    public static SymbolExpr Counter(GrowthSubject subject, int modulus) =>
        modulus == 1 ? subject.Index : SymbolExpr.Fresh([subject.Index, .. subject.Field.Parameters], "k", "j");

    public static void TellTransfer(IStepPage page, GrowthSubject subject, SymbolExpr x)
    {
        var n = subject.Index;
        Expr[] taken = [n, x, .. subject.Field.Parameters];
        var p = SymbolExpr.Fresh(taken, "p", "r");
        var b = SymbolExpr.Fresh(taken, "b", "s");
        var exact = Expr.Call("pochhammer", b, n) / (Expr.Call("factorial", n) * p.Pow(n));
        var series = 1 + (b * (b - 1) / (2 * n)) + LargeArguments.Bound(n.Pow(-2));
        page.Next(
                "Each singular term is carried over by itself, and a logarithm is a derivative in the exponent. The coefficient of",
                x.Pow(n),
                "in",
                (1 - (x / p)).Pow(-b),
                "is"
            )
            .Show(RelationExpr.Equal(exact, n.Pow(b - 1) / (Expr.Call("gamma", b) * p.Pow(n)) * series));
    }

    public static Step OfRecurrence(
        GrowthSubject subject,
        LinearRecurrence recurrence,
        IReadOnlyList<Poly> homogeneous,
        int regular
    ) => new("recurrence", page =>
        {
            WrittenRecurrence
                .Of(subject.Field, subject.Name, subject.Index, recurrence)
                .ShowEquation(page.Next("The sequence satisfies"));
            if (homogeneous.Count > recurrence.Coefficients.Length)
            {
                WrittenRecurrence
                    .Of(subject.Field, subject.Name, subject.Index, new([.. homogeneous], Formula.ZeroFrom(regular)))
                    .ShowEquation(page.Next("Eliminating the right side gives"));
            }
        });

    public static Step OfSection(GrowthSubject subject, GrowthConstants constants, SectionGrowth section) =>
        new("formal solutions", page => TellSection(page, subject, constants, section));

    private static void TellSection(
        IStepPage page,
        GrowthSubject subject,
        GrowthConstants constants,
        SectionGrowth section
    )
    {
        var field = subject.Field;
        var k = Counter(subject, section.Modulus);
        var term = new IndexedExpr(subject.Name, (section.Modulus * k) + section.Residue);
        if (section.Classes.Count == 0)
        {
            page.Next(
                "The recurrence and its initial values show that",
                RelationExpr.Equal(term, 0),
                "for all large",
                k,
                "."
            );
            return;
        }

        if (section.Modulus > 1 || section.IsReduced)
        {
            var words = section.IsReduced
                ? "satisfy a recurrence of lower order, as a common right divisor of the two proves:"
                : "have a recurrence of their own:";
            var paragraph = page.Next("The terms", RelationExpr.Equal(new IndexedExpr("u", k), term), words);
            WrittenRecurrence.Of(field, "u", k, section.Sequence.Recurrence).ShowEquation(paragraph);
        }

        var writer = new GrowthWriter(constants, k, 1, 0);
        Expr Shape(BirkhoffSolution solution) =>
            writer.Shape(new(solution.Rate, solution.Power, solution.Logarithms, 1));
        TellEdges(page, field, section.Sequence.Recurrence.Coefficients, k);
        var closed = new ClosedFormWriter(field);
        closed.Show(
            page.Next(
                "The next terms fix the rest. A basis of formal solutions begins with these terms, the largest first:"
            ),
            [.. section.Classes.Select(members => members.Select(object (solution) => Shape(solution)).ToArray())]
        );
        foreach (var reason in section.Exclusions.Index().GroupBy(entry => entry.Item))
        {
            var shapes = reason.SelectMany(entry => section.Classes[entry.Index]).Select(Shape);
            page.Next([$"{reason.Key}, so it has no part that grows like", .. shapes, "."]);
        }

        var known = section.Shares.FindAll(share => share.Status == TermStatus.Known);
        foreach (var source in known.Select(share => share.Source).OfType<Step>().DistinctBy(step => step.Rule))
        {
            source.Write(page);
        }

        var connection = section.Connection!;
        var values = page.Next(
            "The terms at",
            RelationExpr.Equal(k, connection.Index),
            FormattableString.Invariant(
                $"are matched with {connection.Depth} orders of these solutions, and what the later orders can change is bounded in ball arithmetic. The multiples are:"
            )
        );
        closed.Show(
            values,
            [
                .. known.Select(share =>
                    new object[]
                    {
                        constants.WriteFactor(share.Constant / Numbers.Integers.Factorial(share.Solution.Logarithms)),
                        "for",
                        Shape(share.Solution),
                    }
                ),
            ]
        );
    }

    private static void TellEdges(IStepPage page, ConstantField field, IReadOnlyList<Poly> coefficients, SymbolExpr k)
    {
        var r = SymbolExpr.Fresh([k, .. field.Parameters], "r", "z");
        var g = SymbolExpr.Fresh([k, .. field.Parameters], "g", "s");
        var paragraph = page.Next(
            "For a solution that grows like",
            Expr.Call("factorial", k).Pow(g) * r.Pow(k),
            ", the largest terms of the recurrence must cancel. That happens for"
        );
        foreach (var edge in NewtonEdge.Of(coefficients))
        {
            var equation = RelationExpr.Equal(field.Writer.WriteExpanded(edge.Characteristic.Monic(), r), 0);
            paragraph.Show(RelationExpr.Equal(g, Expr.Number(edge.Slope)), "and", equation);
        }
    }
}
