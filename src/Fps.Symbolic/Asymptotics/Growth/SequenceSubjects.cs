using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>Reads a sequence in constants of its own, so that further assumptions can be made about its parameters.</summary>
internal static class SequenceSubjects
{
    private const int Reach = 200;
    private const int ParametricReach = 24;
    private const int InspectedTerms = 6;

    /// <param name="field">The constants.</param>
    /// <param name="recurrence">The recurrence.</param>
    /// <param name="solution">Its solution, which is asked for only if the initial values do not serve.</param>
    public static GrowthSubject Of(ConstantField field, Recurrence recurrence, Lazy<Sequence> solution)
    {
        var n = recurrence.Index;
        var from = FirstUnbroken(recurrence.Range);
        var linear = Read(field, recurrence, from);
        Scalar Given(int index) =>
            field.Read(recurrence.InitialValues.GetValueOrDefault(index) ?? solution.Value.Term(index));
        var unrolled = linear is null ? null : new UnrolledSequence(linear, from, Given);
        Scalar Value(int index) => unrolled is null ? Given(index) : unrolled[index];
        var start = linear?.RightSide.Start ?? from;
        var hasIntegrals = recurrence.InitialValues.Values.Any(term =>
            term.Has(node => node is BinderExpr { Kind: Binder.Integral })
        );
        var isSolved = solution.IsValueCreated || !recurrence.RightSide.Equals(0);
        var formula = isSolved ? solution.Value.Formula : null;
        var mayBeClosed = !isSolved || formula?.Has(node => node is BinderExpr { Kind: Binder.Sum }) == false;

        // Reading the first terms makes their parameters known.
        for (var index = start; index < start + recurrence.Order && !hasIntegrals; index++)
        {
            Value(index);
        }

        return new(field, recurrence.Name, n, (index, bits) => Value(index).Approximate(bits))
        {
            Start = from,
            Reach = field.Parameters.Any() ? ParametricReach : Reach,
            Value = hasIntegrals ? null : Value,
            FindRecurrence = () => linear,
            FindClosedForm = () =>
                linear is null || hasIntegrals || !mayBeClosed
                    ? null
                    : ClosedFormSolver.Solve(field, linear, start, Value),
            Formula = formula,
            Definition = recurrence.Certificate is null
                ? null
                : recurrence.Preface.OfType<RelationExpr>().FirstOrDefault()?.Right,
        };
    }

    public static GrowthSubject Of(ConstantField field, Sequence sequence)
    {
        if (sequence.LinearRecurrence is { } recurrence)
        {
            return Of(field, recurrence, new Lazy<Sequence>(sequence)) with { Name = sequence.Name };
        }

        var outline = sequence.Outline!;
        var n = outline.Index;
        if (outline.Next is not null || outline.AtPowers is not null || outline.Growth is not null)
        {
            var order = outline.Growth is { } growth ? $" Its order of growth is that of {growth}." : "";
            throw new NoResultException($"Fps finds no expansion for a sequence that divides its index.{order}");
        }

        Scalar Value(int index) => field.Read(sequence.Term(index));

        // Reading the first terms makes their parameters known.
        foreach (var index in outline.Indices().Take(InspectedTerms))
        {
            Value(index);
        }

        Formula? Closed() =>
            sequence.Formula is { } formula && TermReader.TryRead(field, formula, n) is var (terms, from)
                ? new(Math.Max(from, 0), terms, [], _ => 0)
                : null;
        return new(field, outline.Name, n, (index, bits) => Value(index).Approximate(bits))
        {
            Start = outline.First,
            Reach = field.Parameters.Any() ? ParametricReach : Reach / 2,
            Value = Value,
            FindClosedForm = Closed,
            Formula = sequence.Formula,
        };
    }

    /// <summary>A sum, or another formula in a whole index; null if Fps finds no recurrence for it.</summary>
    public static GrowthSubject? Of(ConstantField field, Expr formula, SymbolExpr n)
    {
        if (SequenceReader.TryRead(field, formula, n) is not { } found)
        {
            return null;
        }

        var sequence = found.ToHolonomic();
        var terms = new UnrolledSequence(sequence.Recurrence, found.Start, sequence.Value);
        var closed = ClosedFormSolver.Solve(field, sequence);

        // Harmonic numbers are best expanded from the formula that holds them.
        var isNested =
            closed is null && (!found.IsHomogeneous || formula.Has(node => node is CallExpr { Name: "harmonic" }));
        var solved = isNested ? new Method(() => RecurrenceSolver.Solve(field, sequence, n)).Try().Formula : null;
        return new(field, found.Name, n, (index, bits) => terms[index].Approximate(bits))
        {
            Start = found.Start,
            Reach = field.Parameters.Any() ? ParametricReach : Reach,
            Value = index => terms[index],
            FindRecurrence = () => sequence.Recurrence,
            FindClosedForm = () => closed,
            Formula = solved is { HasTerms: true } ? new FormulaWriter(field, n).Write(solved) : formula,
            Definition = formula,
        };
    }

    /// <summary>An index, not below 0, from which a range has no gap.</summary>
    private static int FirstUnbroken(Expr range)
    {
        var first = 0;
        foreach (var part in range.Nodes().OfType<RelationExpr>())
        {
            if (part.Right is NumberExpr { Value.AsInt32: int bound })
            {
                first = Math.Max(first, part.Relation == Relation.GreaterOrEqual ? bound : bound + 1);
            }
        }

        return first;
    }

    /// <summary>A right side that is no closed form is removed by its own recurrence, if it has one.</summary>
    private static LinearRecurrence? Read(ConstantField field, Recurrence recurrence, int from)
    {
        var n = recurrence.Index;
        var left = recurrence.Coefficients.Select(p => RationalReader.TryRead(field, p, n)).ToList();
        if (left.Count == 0 || left.Exists(p => p is not { IsPolynomial: true }))
        {
            return null;
        }

        var own = left.ConvertAll(p => p!.Numerator);
        if (TermReader.TryRead(field, recurrence.RightSide, n) is var (terms, first))
        {
            return new([.. own], new Formula(Math.Max(from, first), terms, [], _ => 0));
        }

        if (SequenceReader.TryRead(field, recurrence.RightSide, n)?.Homogeneous() is not { } right)
        {
            return null;
        }

        var multiple = OreAlgebra.Shift.Of(right.Coefficients) * OreAlgebra.Shift.Of(own);
        return new(multiple.Polynomials, Formula.ZeroFrom(Math.Max(from, right.From)));
    }
}
