using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>Takes a typed recurrence to its sequence: initial values, then a closed form, else finite sums, else the terms alone.</summary>
internal sealed class RecurrenceProblem
{
    private const int CheckedTerms = 6;
    private const int NearTerms = 200;

    private readonly TypedRecurrence typed;
    private readonly ConstantField field;
    private readonly InitialValues initial;
    private readonly List<NestedTerm> rightSide;
    private readonly LinearRecurrence? linear;
    private readonly int regular;
    private readonly Lock gate = new();

    public RecurrenceProblem(TypedRecurrence typed)
    {
        (this.typed, field, initial) = (typed, typed.Field, new InitialValues(typed));
        if (!typed.Text.InitialValues.IsEmpty && initial.Free is [_, ..] missing)
        {
            var names =
                string.Join(", ", missing.Take(CheckedTerms).Select(n => typed.TermAt(n)))
                + (missing.Count > CheckedTerms ? ", …" : "");
            throw new InvalidInputException(
                $"There are too few initial values: the recurrence does not determine {names}."
            );
        }

        (rightSide, var from) = typed.ReadRightSide();
        regular = RationalRoots
            .Integers(typed.Coefficients[^1])
            .Select(n => n + 1)
            .Concat([from, NestedSummation.RegularFrom(rightSide)])
            .Max();
        if (rightSide.TrueForAll(term => term.Factor is null))
        {
            var suspects = Enumerable.Range(typed.UnbrokenFrom, from - typed.UnbrokenFrom);
            linear = new(
                typed.Coefficients,
                new(typed.UnbrokenFrom, rightSide.Select(term => term.Term), suspects, typed.RightSideAt)
            );
        }
    }

    public Sequence Solve(Recurrence recurrence)
    {
        var symbols = ConstantNames();
        IReadOnlyList<Scalar> free = [.. symbols.Select(field.Parameter)];
        var (form, formula) = FindFormula(free);
        if (formula is not null && free.Count > 0)
        {
            free = FreeConstants.Simplest(
                field,
                free,
                formula.Terms,
                typed.Coefficients.All(p => p.Coefficients.All(c => c.IsReal))
            );
            (form, formula) = FindFormula(free);
        }

        var sequence = Unroll(free);
        if (formula is not null && Budget.IsCrossChecked)
        {
            Check(formula.Formula, sequence);
        }

        var conditions = new WrittenConditions(field, typed.Index, typed.Start).Complete(
            Conditions(form, formula, sequence),
            () => formula is null ? [] : [formula.Formula]
        );
        var page = recurrence.Describe(new Page());
        ShowSolution(page, form, formula, symbols);
        if (conditions.Count > 0)
        {
            page.Say(["This needs", LogicExpr.And(conditions), .. Page.Quantifier(conditions), "."]);
        }

        return new(recurrence, formula?.Formula, n => Term(sequence, form, n), page) { Conditions = [.. conditions] };
    }

    private IReadOnlyList<Expr> Conditions(ClosedForm? form, SumFormula? formula, UnrolledSequence sequence)
    {
        // The recurrence itself divides by its leading coefficient.
        var division = new ClosedForm(
            typed.HoldsFrom,
            [TermAlgebra.Of(RationalFunction.One / typed.Coefficients[^1])],
            [],
            _ => 0
        );
        return ParameterConditions.Of(
            field,
            form is not null
                ? [form, division]
                :
                [
                    .. (formula?.Terms ?? []).Select(term => new ClosedForm(0, [term], [], _ => 0)),
                    new(typed.Start, [], Enumerable.Range(typed.Start, regular + typed.Order - typed.Start), n =>
                        sequence[n]
                    ),
                    division,
                ]
        );
    }

    private List<SymbolExpr> ConstantNames()
    {
        var taken = typed
            .Text.InitialValues.Select(given => given.Value)
            .Append(typed.Text.Equation)
            .SelectMany(part => part.Symbols());
        return
        [
            .. Enumerable
                .Range(1, int.MaxValue)
                .Select(k => new SymbolExpr(FormattableString.Invariant($"C{k}")))
                .Except(taken)
                .Take(initial.Free.Count),
        ];
    }

    private UnrolledSequence Unroll(IReadOnlyList<Scalar> free) =>
        new(typed.Coefficients, typed.RightSideAt, typed.UnbrokenFrom, typed.Start, initial.With(free));

    private (ClosedForm? Form, SumFormula? Formula) FindFormula(IReadOnlyList<Scalar> free)
    {
        var sequence = Unroll(free);
        return linear is not null && ClosedFormSolver.Solve(field, linear, typed.Start, n => sequence[n]) is { } form
            ? (form, new(new ClosedFormWriter(field).Write(form, typed.Index), form.Terms))
            : (
                null,
                new DAlembertianSolver(field, typed.Index).Solve(
                    typed.Coefficients,
                    rightSide,
                    regular,
                    typed.Start,
                    n => sequence[n]
                )
            );
    }

    /// <summary>Compares the written formula with the terms of the equation as typed, at the start and where it turns regular.</summary>
    private void Check(Expr formula, UnrolledSequence sequence)
    {
        var probe = new FormulaProbe(field.AtSample(formula, typed.Index), typed.Index);
        foreach (var n in Enumerable.Range(typed.Start, CheckedTerms).Union(Enumerable.Range(regular, typed.Order + 2)))
        {
            if (sequence[n].AsRational is { } rational && probe.Exact(n) == rational)
            {
                continue;
            }

            for (var precision = 128; ; precision *= 4)
            {
                var exact = sequence[n].Evaluate(precision);
                var error = (probe.At(n, precision) - exact) / (exact.ContainsZero ? 1 : exact);
                if (error.IsFinite && BallEvaluator.IsNegligible(error, 60))
                {
                    break;
                }

                if ((error.IsFinite && !error.ContainsZero) || precision > 1 << 14)
                {
                    throw NoResultException.Fault($"the formula disagrees with the recurrence at {typed.TermAt(n)}");
                }
            }
        }
    }

    private void ShowSolution(Page page, ClosedForm? form, SumFormula? formula, List<SymbolExpr> constants)
    {
        var range = new RelationExpr(typed.Index, Relation.GreaterOrEqual, typed.Start);
        if (formula is null)
        {
            page.Say(
                "Fps finds no formula in hypergeometric terms or finite sums of them. The recurrence still gives any term exactly."
            );
            foreach (var (n, constant) in initial.Free.Zip(constants))
            {
                page.Show(new RelationExpr(typed.TermAt(n), Relation.Equal, constant));
            }

            return;
        }

        page.Say(constants.Count > 0 ? "The general solution for" : "The solution for", range, "is");
        if (form is null)
        {
            page.Show(new RelationExpr(typed.TermAt(typed.Index), Relation.Equal, formula.Formula));
        }
        else
        {
            new ClosedFormWriter(field).Show(page, typed.Text.Name, typed.Index, form);
        }
    }

    private Expr Term(UnrolledSequence sequence, ClosedForm? form, int n)
    {
        if (n < typed.Start)
        {
            throw new InvalidInputException(
                $"The sequence starts at {typed.TermAt(typed.Start)}, so there is no {typed.TermAt(n)}."
            );
        }

        return Budget.InTurn(gate, () =>
        {
            // A sum over conjugate roots would not come out as one number.
            var isExplicit =
                form?.Terms.All(term =>
                    term.Multiplier.Generators.Concat(term.Base.Generators)
                        .All(root => field.Tower.Roots.FamilyOf(root) is null)
                ) == true;
            return field.Write(
                n - Math.Max(regular, sequence.Reached) < NearTerms + typed.Order ? sequence[n]
                : isExplicit ? form![n]
                : linear is not null && BinarySplitting.For(linear) is { } splitting
                    ? splitting.Term(regular, k => sequence[k], n)
                : sequence[n]
            );
        });
    }
}
