using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Solving;

/// <summary>
/// Writes a sequence as a combination of special solutions of its homogeneous recurrence. Where the recurrence is regular,
/// two solutions that agree at as many consecutive indices as its order are equal, so an exact fit is a proof.
/// </summary>
internal sealed class SpecialFit(ConstantField field, HolonomicSequence sequence)
{
    // The values of a special function grow long with the index, so a fit further out than this is not tried.
    private const int MaxFirst = 80;

    private readonly UnrolledSequence terms = new(sequence.Recurrence, sequence.Start!.Value, sequence.Value);
    private readonly int regular = ClosedFormSolver.RegularFrom(sequence.Recurrence, sequence.Start!.Value);

    /// <summary>The terms up to those that fix all later ones.</summary>
    public IEnumerable<(int Index, Scalar Value)> FirstTerms =>
        Indices.Between(Math.Max(Start, 0), regular <= MaxFirst ? regular + Order : 0).Select(n => (n, terms[n]));

    private int Start => sequence.Start!.Value;

    private int Order => sequence.Recurrence.Order;

    /// <summary>The sequence as a multiple of one solution; null if it is none.</summary>
    public Formula? Multiple(SpecialSolution solution)
    {
        var first = Math.Max(regular, solution.RegularFrom);
        if (first > MaxFirst)
        {
            return null;
        }

        var window = Indices.Between(first, first + Order).ToList();
        var own = window.ConvertAll(n => solution.At(n)!);
        var wanted = window.ConvertAll(n => Reduced(n, [solution]));
        var pivot = own.FindIndex(value => !value.IsZero);
        if (pivot < 0 || own.Zip(wanted).Any(pair => pair.First * wanted[pivot] != pair.Second * own[pivot]))
        {
            return null;
        }

        return Combination([solution], [wanted[pivot] / own[pivot]], first);
    }

    /// <summary>The sequence in two solutions of a recurrence of order 2, by Cramer's rule; null if they may be dependent.</summary>
    public Formula? Combination(SpecialSolution left, SpecialSolution right)
    {
        var first = Math.Max(regular, Math.Max(left.RegularFrom, right.RegularFrom));
        if (first > MaxFirst)
        {
            return null;
        }

        Scalar Casoratian(Func<int, Scalar?> f, Func<int, Scalar?> g) =>
            (f(first)! * g(first + 1)!) - (f(first + 1)! * g(first)!);
        var determinant = Casoratian(left.At, right.At) * left.Function.CasoratianFactor(right.Function);
        if (
            determinant.IsZero
            || (!determinant.IsCertain && determinant.Evaluate(256) is not { IsFinite: true, ContainsZero: false })
        )
        {
            return null;
        }

        Scalar Term(int n) => Reduced(n, [left, right]);
        return Combination(
            [left, right],
            [Casoratian(Term, right.At) / determinant, Casoratian(left.At, Term) / determinant],
            first
        );
    }

    /// <summary>A term, with the values of these functions written as the functions themselves write them.</summary>
    private Scalar Reduced(int n, SpecialSolution[] solutions) =>
        terms[n]
            .Substitute(generator =>
                SpecialCall.Read(field, generator) is { } constant
                    ? solutions
                        .Select(solution => solution.Function.Reduce(constant))
                        .FirstOrDefault(value => value is not null)
                    : null
            );

    private Formula Combination(SpecialSolution[] solutions, Scalar[] weights, int first)
    {
        var used = solutions
            .Zip(weights, (solution, weight) => (Solution: solution, Weight: weight))
            .Where(part => !part.Weight.IsZero)
            .ToList();
        bool Agrees(int n)
        {
            var values = used.ConvertAll(part => n < 0 ? null : part.Solution.At(n));
            return !values.Contains(null)
                && Scalar.Sum(values.Zip(used, (value, part) => value! * part.Weight)) == Reduced(n, solutions);
        }

        var formula = Formula.Of(
            Start,
            used.SelectMany(part => part.Solution.Times(field, part.Weight)),
            Indices.Between(Start, first).Where(n => !Agrees(n)),
            n => terms[n]
        );
        return formula.By(
            "special function",
            page => Tell(page, used.ConvertAll(part => part.Solution), first),
            Evidence.Proved
        );
    }

    private void Tell(IStepPage page, List<SpecialSolution> solutions, int first)
    {
        var index = page.Index;
        foreach (var (solution, letter) in solutions.Zip(["F", "G"]))
        {
            var function = solution.Function;
            var definition = RelationExpr.Equal(
                new IndexedExpr(letter, index),
                function.Call.Write(field).Replace(SpecialTerm.Index, index)
            );
            var known = WrittenRecurrence.Of(field, letter, index, function.Recurrence.ToLinear());
            (
                known with
                {
                    Range = new RelationExpr(index, Relation.GreaterOrEqual, function.RegularFrom),
                }
            ).ShowEquation(page.Next("The function", definition, "satisfies"));
        }

        var homogeneous = sequence.Recurrence with { RightSide = Formula.ZeroFrom(first) };
        var paragraph = page.Next("Substituting shows that");
        WrittenRecurrence.Of(field, "y", index, homogeneous).ShowEquation(paragraph);
        paragraph.Say(solutions.Count == 1 ? "has the solution" : "has the solutions");
        foreach (var solution in solutions)
        {
            var single = Formula.Of(first, solution.Times(field, 1), [], n => solution.At(n)!);
            paragraph.Show(
                RelationExpr.Equal(new IndexedExpr("y", index), new FormulaWriter(field, index).Write(single))
            );
        }

        var fixing = FormattableString.Invariant($"The terms at the indices {first} to {first + Order - 1} give");
        paragraph.Say(solutions.Count == 1 ? $"{fixing} the multiple." : $"{fixing} the multiples.");
    }
}
