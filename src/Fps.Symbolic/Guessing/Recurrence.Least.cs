using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Guessing;
using Fps.Operators;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;
using static System.FormattableString;

namespace Fps;

public sealed partial class Recurrence
{
    // Up to here, a search for factors is quick.
    private const int MaxFactoredOrder = 3;
    private const int MaxFactoredSize = 32;

    // A lower order is worth this much more in print.
    private const int ExtraCharacters = 200;

    /// <summary>Of a result of <see cref="Least"/>: whether its order is proved to be the least. Null if no search was made.</summary>
    internal bool? IsLeast { get; private set; }

    /// <summary>The sentences that say what is proved about its order.</summary>
    internal string? Remark { get; private set; }

    /// <summary>
    /// The recurrence of the lowest order that Fps can prove for this sequence, short of one with a much higher degree. Its page
    /// says whether that order is proved to be the least. A recurrence is returned as it is if it lacks a first index or exact
    /// initial values.
    /// </summary>
    public Recurrence Least(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        if (
            Order < 2
            || IsLeast is not null
            || InitialValues.Count == 0
            || Range
                is not RelationExpr { Relation: Relation.GreaterOrEqual, Right: NumberExpr { Value.AsInt32: int from } }
            || InitialValues.Values.Any(value =>
                value.Has(node => node is BinderExpr { Kind: Binder.Integral or Binder.RootOf })
            )
        )
        {
            return this;
        }

        Budget.Stage = "looking for a recurrence of lower order";
        return NoResultException.Attempt(() => Lower(from)) is { } least ? Warned(least, AllWarnings) : this;
    }

    private Recurrence? Lower(int from)
    {
        var field = new ConstantField();
        var left = Coefficients.Select(p => RationalReader.TryRead(field, p, Index)).ToList();
        if (
            left.Exists(p => p is not { IsPolynomial: true })
            || TermReader.TryRead(field, RightSide, Index) is not var (right, rightFrom)
        )
        {
            return null;
        }

        var given = new PolynomialRecurrence([.. left.Select(p => p!.Numerator)], Poly.Zero);
        var start = Math.Min(InitialValues.Keys.Min(), from);
        if (Unroll(field, given, start, from) is not { } terms)
        {
            return null;
        }

        // A right side is removed by a higher order.
        var whole = Annihilator(right) * OreAlgebra.Shift.Of(given.Coefficients);
        var known = new PolynomialRecurrence(whole.Polynomials, Poly.Zero);
        var search = new LeastRecurrence(
            known,
            start,
            right.IsEmpty && RightSide.Equals(0) ? from : Math.Max(from, rightFrom),
            n => terms[n]
        );
        if (!search.IsFeasible)
        {
            return null;
        }

        var isRational =
            InitialValues.Values.All(value => value is NumberExpr)
            && known.Coefficients.All(p => p.IsRational)
            && Enumerable.Range(from, known.Order).All(n => terms[n].IsRational);
        var longest = Coefficients.Sum(p => p.ToString().Length) + ExtraCharacters;
        bool IsReadable(PolynomialRecurrence other) =>
            other.Order < Order
            && other.Coefficients.Sum(p => field.Writer.Write(p, Index).ToString().Length) <= longest;
        if (search.Find(IsReadable) is not { } found)
        {
            return RightSide.Equals(0) ? Unchanged(IsIrreducible(this, isRational) && search.NeverEnds()) : null;
        }

        var written = found.Recurrence.Write(field, Name, Index, start, found.From, n => terms[n]);
        var isLeast =
            found.Recurrence.Order == 0
            || ((found.Recurrence.Order == 1 || IsIrreducible(new(written, null), isRational)) && search.NeverEnds());
        return Reduced(field, written, found, isLeast);
    }

    /// <summary>The terms; null unless the initial values are those of exactly one sequence.</summary>
    private UnrolledSequence? Unroll(ConstantField field, PolynomialRecurrence left, int start, int from)
    {
        var open = left.OpenIndices(start, from);
        if (!open.TrueForAll(InitialValues.ContainsKey))
        {
            return null;
        }

        Scalar Right(int n) => field.Read(RightSide.Replace(Index, n));
        var terms = new UnrolledSequence(left.Coefficients, Right, from, start, n => field.Read(InitialValues[n]));
        var singular = open.Select(n => n - Order).Where(n => n >= from);
        var isConsistent =
            InitialValues.All(value => terms[value.Key] == field.Read(value.Value))
            && singular.All(n => (left with { RightSide = Right(n) }).HoldsAt(n, k => terms[k]));
        return isConsistent ? terms : null;
    }

    /// <summary>The least operator of rational terms has rational coefficients, and is a right factor of every other.</summary>
    private static bool IsIrreducible(Recurrence recurrence, bool isRational)
    {
        var field = new ConstantField();
        var degree = recurrence.Coefficients.Max(p => RationalReader.TryRead(field, p, recurrence.Index)!.Degree);
        return isRational
            && recurrence.Order <= MaxFactoredOrder
            && (recurrence.Order + 1) * (degree + 1) <= MaxFactoredSize
            && recurrence.ToOperator().Factor().Outcome == FactorOutcome.Irreducible;
    }

    private static string Minimality(bool isLeast) =>
        isLeast
            ? "It is proved that no homogeneous recurrence with polynomial coefficients has a lower order."
            : "Fps has not proved that this order is the least, but finds no lower one that is about as simple.";

    private Recurrence? Unchanged(bool isLeast)
    {
        if (Evidence == Evidence.Conjecture)
        {
            return null;
        }

        var copy = (Recurrence)MemberwiseClone();
        copy.IsLeast = isLeast;
        copy.Remark = Minimality(isLeast);
        return copy;
    }

    private Recurrence Reduced(ConstantField field, WrittenRecurrence written, ProvedRecurrence found, bool isLeast)
    {
        // The coefficients of a series keep their own way to a formula, which also knows that they are 0 before the first.
        var text = RecurrenceText.Of(written, found.From);
        var reduced = problem is RecurrenceProblem.Source source
            ? new RecurrenceProblem.Source(text with { Assumptions = source.Assumptions })
            : problem;
        var origin =
            Evidence == Evidence.Conjecture
                ? Invariant($"This follows from the conjectured recurrence of order {Order}.")
                : Invariant($"This recurrence is proved from one of order {Order}. {Minimality(isLeast)}");
        return Passing(
            new Recurrence(written, reduced)
            {
                LastStep = ProofStep(field, written, found).After(LastStep).Giving(Name),
                Field = Field,
                Conditions = Conditions,
                Preface = Preface,
                IsLeast = isLeast && Evidence != Evidence.Conjecture,
                Remark = origin,
            }
        );
    }

    private Step ProofStep(ConstantField field, WrittenRecurrence written, ProvedRecurrence found)
    {
        var divisor = Expr.Sum(
            found
                .Divisor.Coefficients.Select((p, k) => field.Writer.Write(p, Index) * new IndexedExpr(Name, Index + k))
                .Reverse()
        );
        var residual = new IndexedExpr(Name == "r" ? "s" : "r", Index);
        void Tell(IStepPage page)
        {
            written.ShowEquation(page.Next("The first terms suggest a recurrence of lower order:"));
            page.Next(
                    "To prove it, take the greatest common right divisor of the two recurrences, and apply it to the sequence:"
                )
                .Show(RelationExpr.Equal(residual, divisor));
            page.Next(
                "Dividing the known recurrence by the divisor leaves a recurrence for",
                residual,
                ". Its initial values at regular indices are 0, so it is 0 from there on. The new recurrence is a left multiple",
                "of the divisor, so it holds for",
                new RelationExpr(Index, Relation.Greater, found.Last),
                ". The rest of its range is confirmed term by term."
            );
            if (written.InitialValues.Count > 0)
            {
                written.ShowInitialValues(page.Next("It leaves these values open:"));
            }
        }

        return new("least recurrence", Tell) { Evidence = Evidence.Proved };
    }
}
