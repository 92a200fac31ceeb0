using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Summation;

/// <summary>A formula in a whole index with its exact values, and with those at the samples of its parameters, which cost less.</summary>
internal sealed class SequenceValues
{
    // So far past the last exceptional index, a formula is compared with direct summation.
    private const int CheckedReach = 60;

    private readonly DirectValues exact;

    public SequenceValues(ConstantField field, Expr term, SymbolExpr index)
    {
        Field = field;
        Term = term;
        Index = index;
        exact = new(field, term, index);
        Sampled = term.Symbols().All(index.Equals) ? exact : new(field, term, index, isAtSample: true);
    }

    public ConstantField Field { get; }

    public Expr Term { get; }

    public SymbolExpr Index { get; }

    public DirectValues Sampled { get; }

    /// <summary>Null where it is undefined.</summary>
    public Scalar? this[int n] => exact[n];

    /// <summary>The least index, not below 0, from which it is defined, given a window beyond which nothing changes.</summary>
    /// <exception cref="InvalidInputException">It is undefined in the window.</exception>
    public int Start(int from, int end)
    {
        if (Indices.Between(from, end).Any(n => Sampled[n] is null))
        {
            throw new InvalidInputException(Sampled.Failure!);
        }

        var start = from;
        while (start > 0 && Sampled[start - 1] is not null)
        {
            start--;
        }

        return start;
    }

    /// <summary>
    /// What the parameters must satisfy for the values so far to be continuous in them: C(a, −1) is 0 for general a, but 1 at a = −1.
    /// </summary>
    public IEnumerable<Expr> Continuity()
    {
        foreach (var top in Sampled.VanishingTops)
        {
            var wholes = top.Symbols().Where(symbol => symbol == Index || !Term.DependsOn(symbol)).ToList();
            var constant = Field.Read(wholes.Aggregate(top, (rest, symbol) => rest.Replace(symbol, 0)));
            var conditions =
                wholes.Count == 0
                    ? ParameterConditions.Avoiding(Field, constant + 1, negativeIntegers: true)
                    : [ParameterConditions.NoInteger(Field.Write(constant))];
            foreach (var condition in constant.IsParametric ? conditions : [])
            {
                yield return condition;
            }
        }
    }

    /// <summary>Compares a written formula with these values, at the first indices and where it is proved from.</summary>
    /// <exception cref="NoResultException">They differ, which is a fault.</exception>
    public Step Verify(Expr written, int first, int provedFrom)
    {
        Scalar Value(int n) => Sampled[n] ?? throw new InvalidInputException(Sampled.Failure!);
        var reference = Reference.OfExact(
            "direct computation",
            Value,
            provedFrom + CheckedReach,
            [provedFrom, provedFrom + 1]
        );
        return new Verifier(Field, Index, reference).Formula(Field.AtSample(written, Index), first);
    }
}
