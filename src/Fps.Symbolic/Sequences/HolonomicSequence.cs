using Fps.Algebra;

namespace Fps.Sequences;

/// <summary>A sequence as its recurrence and initial values.</summary>
/// <param name="Recurrence">The operator, with its right side and its range.</param>
/// <param name="Start">The first index; null if the sequence runs over all the integers.</param>
/// <param name="Value">The values. A solver asks only for those that the recurrence leaves open.</param>
internal sealed record HolonomicSequence(LinearRecurrence Recurrence, int? Start, Func<int, Scalar> Value)
{
    public IEnumerable<int> InitialIndices => Recurrence.InitialIndices(Start);

    /// <summary>Of a sequence on all the integers: c(n) from n = 0.</summary>
    public HolonomicSequence Upper => new(Recurrence.Upper, 0, Value);

    /// <summary>Of a sequence on all the integers: c(−n) from n = 1.</summary>
    public HolonomicSequence Lower => new(Recurrence.Lower, 1, n => Value(-n));

    /// <summary>Solves by a method for half-lines, on each side if there are two; null if it fails on either.</summary>
    public Formula? SolveBy(Func<HolonomicSequence, Formula?> method)
    {
        Budget.Stage = "solving the recurrence";
        if (Start is not null)
        {
            return method(this);
        }

        if (method(Upper) is not { } upper || method(Lower) is not { } lower)
        {
            return null;
        }

        var formula = new Formula(upper.From(0), lower.From(1));
        if (formula.IsClosed)
        {
            Recurrence.Confirm(formula);
        }

        return formula;
    }
}
