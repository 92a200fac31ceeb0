using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>
/// Solves a homogeneous recurrence Q R c = 0 whose right factor R has hypergeometric solutions only. Another method solves
/// Q b = 0 for b = R c, and reduction of order then writes c with finite sums over b.
/// </summary>
internal static class RightFactorMethod
{
    private const int MaxOrder = 5;

    public static Formula? Solve(
        ConstantField field,
        HolonomicSequence sequence,
        SymbolExpr index,
        Func<HolonomicSequence, Formula?> method
    )
    {
        var recurrence = sequence.Recurrence;
        if (recurrence.Order is < 3 or > MaxOrder)
        {
            return null;
        }

        var factors = HypergeometricSolutions
            .Families(field, recurrence.Coefficients)
            .Where(solution => solution.Root is null)
            .Select(solution => new OrePoly(OreAlgebra.Shift, [-solution.Terms[0].Ratio, 1]))
            .ToList();
        if (factors.Count == 0 || factors.Count > recurrence.Order - 2)
        {
            return null;
        }

        var right = factors.Aggregate(OrePoly.Lclm).Primitive();
        var (left, remainder) = OreAlgebra.Shift.Of(recurrence.Coefficients).DivideRight(right);
        if (!remainder.IsZero)
        {
            throw NoResultException.Fault("a factor does not divide its recurrence");
        }

        var start = sequence.Start!.Value;
        var singular = left
            .Coefficients.Select(c => c.Denominator)
            .Append(right.Leading.Numerator)
            .SelectMany(RationalRoots.Integers);
        var from = singular.Select(n => n + 1).Append(ClosedFormSolver.RegularFrom(recurrence, start)).Max();
        var terms = new UnrolledSequence(recurrence, start, sequence.Value);
        Scalar Image(int n) => Scalar.Sum(right.Polynomials.Select((p, k) => p.Evaluate(n) * terms[n + k]));

        var reduced = new LinearRecurrence(left.Primitive().Polynomials, Formula.ZeroFrom(from));
        if (method(new(reduced, from, Image)) is not { } image)
        {
            return null;
        }

        var given = new FormulaWriter(field, index).Write(image);
        var solver = new DAlembertianSolver(field, index);
        NestedTerm rightSide = new(TermAlgebra.Of(1), new GivenFactor(given, from, 0));
        if (solver.Solve(right.Polynomials, [rightSide], from, start, n => terms[n]) is not { } solution)
        {
            return null;
        }

        void TellFactor(IStepPage page)
        {
            var combination = Expr.Sum(
                right
                    .Polynomials.Select((p, k) => field.Writer.Write(p, index) * new IndexedExpr("w", index + k))
                    .Reverse()
            );
            var definition = RelationExpr.Equal(new IndexedExpr(page.Letter, index), combination);
            page.ShowRecurrence(
                field,
                reduced,
                "The hypergeometric solutions give a right factor. For a solution",
                new IndexedExpr("w", index),
                ", the sequence",
                definition,
                "satisfies"
            );
        }

        void TellImage(IStepPage page)
        {
            page.Next("Reduction of order recovers the solution by finite sums over");
            page.Show(image);
        }

        var factoring = new Step("right factor", TellFactor) { Evidence = Evidence.Proved };
        return solver
            .ToFormula(solution, start, n => terms[n])
            .After(image.Following(factoring))
            .By("reduction of order", TellImage, Evidence.Proved);
    }
}
