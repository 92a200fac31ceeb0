using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>A slip, and the sentence that explains it.</summary>
internal sealed record Diagnosis(Slip Slip, IReadOnlyList<object> Sentence);

/// <summary>
/// Names a slip only if the claims pass the full comparison once it is mended. Without a proof of the mended claims, the sentence
/// speaks of the compared indices alone.
/// </summary>
internal sealed class SlipFinder(ConstantField field, IReadOnlyList<Claim> claims, Difference first, bool isSum)
{
    private const int MaxExceptions = 3;

    // Any one or two numbers are off by some factor.
    private const int LeastIndices = 3;

    // The subscripts s·k + o that a general term is apt to have.
    private static readonly (int Stride, int Offset)[] TermSubscripts =
    [
        (2, 0),
        (2, 1),
        (2, -1),
        (2, 2),
        (3, 0),
        (3, 1),
        (3, 2),
        (4, 0),
        (4, 1),
        (4, 2),
        (4, 3),
    ];

    private readonly Claim claim = first.Claim;
    private readonly SymbolExpr index = first.Claim.Index;

    private bool HasPattern => claim.Range.Indices().Skip(LeastIndices - 1).Any();

    public Diagnosis? Find()
    {
        if (!isSum && claim.Key.Variable is { } x && claim.Formula.DependsOn(x) && TermWithVariable(x) is { } term)
        {
            return term;
        }

        return MissedZero() ?? EverywhereWrong() ?? SpecialIndices() ?? ApartFromZero();
    }

    /// <summary>Null if the claims do not pass, or cannot be compared.</summary>
    private Outcome? Passes(IEnumerable<Claim> mended) =>
        NoResultException.Attempt(() => Comparison.Of(field, mended)) is { Difference: null } outcome ? outcome : null;

    private Diagnosis? Try(Slip slip, Func<Expr, Expr> mend, string opening, params object[] rest)
    {
        var outcome = Passes(claims.Select(part => part with { Formula = mend(part.Formula) }));
        return outcome is null ? null : new(slip, [Opening(outcome, opening), .. rest]);
    }

    private static string Opening(Outcome outcome, string words) =>
        outcome.Verdict == Verdict.ProvedEqual ? words : $"As far as Fps compared, {Uncapitalized(words)}";

    private static string Uncapitalized(string words) => char.ToLowerInvariant(words[0]) + words[1..];

    private static List<Claim> Without(IEnumerable<Claim> parts, Difference difference) =>
        [.. parts.Select(part => ReferenceEquals(part, difference.Claim) ? part.Without(difference.Index) : part)];

    private Diagnosis? MissedZero()
    {
        var isDoubled = claim.Key.IsOftenHalved && first.Ratio?.AsInt32 == 2;
        if (first.Subscript != 0 || !(HasPattern || (isDoubled && claim.Range.IsSingle)))
        {
            return null;
        }

        var term = new IndexedExpr(claim.Key.Name, 0);
        object[] convention = isSum
            ? ["The constant term is twice the true one, as if", term, "had not been halved."]
            :
            [
                "Your",
                term,
                "is that of books whose series starts with",
                term / 2,
                "; Fps uses the constant term itself.",
            ];
        if (claim.Range.IsSingle)
        {
            return new(Slip.MissedZero, convention);
        }

        if (Passes(Without(claims, first)) is not { } outcome)
        {
            return null;
        }

        var others = Opening(outcome, isSum ? "The other terms are right" : "It is right at the other indices");
        if (isDoubled || isSum)
        {
            return new(Slip.MissedZero, [$"{others}.", .. isDoubled ? convention : []]);
        }

        return new(
            Slip.MissedZero,
            [$"{others}:", RelationExpr.Equal(index, first.Index), "needs a value of its own."]
        );
    }

    private Diagnosis? EverywhereWrong()
    {
        var sign = Try(Slip.Sign, formula => -formula, "The sign is wrong.");
        if (sign is not null || !HasPattern)
        {
            return sign;
        }

        return isSum ? ConstantFactor() : Shift() ?? AlternatingSign() ?? ConstantFactor() ?? TermWithoutVariable();
    }

    private Diagnosis? Shift()
    {
        Diagnosis? By(int step) =>
            Try(
                Slip.ShiftedIndex,
                formula => formula.Replace(index, index + step),
                "The index is shifted by one: the formula is right with",
                index + step,
                "in place of",
                index,
                "."
            );
        return By(-1) ?? By(1);
    }

    private Diagnosis? AlternatingSign()
    {
        Diagnosis? Times(Expr exponent) =>
            Try(Slip.Sign, formula => ((Expr)(-1)).Pow(exponent) * formula, "The sign is wrong at every other index.");
        return Times(index) ?? Times(index + 1);
    }

    private Diagnosis? ConstantFactor()
    {
        if (first.Ratio is not { IsZero: false } ratio || ratio.Approximate(8).ContainsZero)
        {
            return null;
        }

        var factor = field.Write(ratio);
        if (claim.Key.Variable is { } variable && factor.DependsOn(variable))
        {
            return null;
        }

        return Try(
            Slip.ConstantFactor,
            formula => formula / factor,
            "It is off by a constant factor: it is",
            factor,
            isSum ? "times the true series." : "times the true value."
        );
    }

    private Diagnosis? SpecialIndices()
    {
        if (claim.Formula == 0 || claim.Range.IsFinite)
        {
            return null;
        }

        List<Difference> exceptions = [first];
        var rest = Without(claims, first);
        while (NoResultException.Attempt(() => Comparison.Of(field, rest)) is { } outcome)
        {
            if (outcome.Difference is not { } next)
            {
                return new(Slip.MissedSpecialIndex, [.. Except(outcome, exceptions), "."]);
            }

            if (exceptions.Count == MaxExceptions)
            {
                break;
            }

            exceptions.Add(next);
            rest = Without(rest, next);
        }

        return null;
    }

    private object[] Except(Outcome outcome, List<Difference> exceptions)
    {
        if (isSum)
        {
            var functions = exceptions.Select(exception => exception.Claim.Key.BasisFunction!(exception.Subscript));
            return [Opening(outcome, "It is right except for the multiple of"), .. functions];
        }

        var further = exceptions.Skip(1).Select(exception => (Expr)exception.Index);
        return [Opening(outcome, "It is right except at"), RelationExpr.Equal(index, first.Index), .. further];
    }

    /// <summary>Two mistakes are no single slip, but the second is still worth a sentence.</summary>
    private Diagnosis? ApartFromZero()
    {
        if (isSum || first.Subscript != 0 || !HasPattern)
        {
            return null;
        }

        var rest = Without(claims, first);
        if (
            NoResultException.Attempt(() => Comparison.Of(field, rest))?.Difference is not { } next
            || new SlipFinder(field, rest, next, isSum).EverywhereWrong()?.Sentence is not [string opening, ..] sentence
        )
        {
            return null;
        }

        var zero = RelationExpr.Equal(index, first.Index);
        return new(Slip.None, ["Apart from", zero, $", {Uncapitalized(opening)}", .. sentence.Skip(1)]);
    }

    /// <summary>The formula is a coefficient times its basis function, or the term of a sum that gives the whole series.</summary>
    private Diagnosis? TermWithVariable(SymbolExpr variable)
    {
        if (claim.Key.BasisFunction is null)
        {
            return null;
        }

        object[] advice = ["The coefficient is only the factor of", claim.Key.BasisFunction(claim.Subscript), "."];
        if ((Passes([claim with { Key = TimesBasis(claim.Key) }]) ?? AsWholeSum()) is { } outcome)
        {
            return new(Slip.GeneralTerm, [Opening(outcome, "The formula is the general term."), .. advice]);
        }

        // The coefficients of a series with logarithms do hold the variable.
        return claim.Key.Specimen.DependsOn(variable)
            ? null
            : new(Slip.None, ["The formula holds", variable, ", as a general term does.", .. advice]);
    }

    private static AnswerKey TimesBasis(AnswerKey key) =>
        key with
        {
            Formula = key.Formula is null ? null : key.Formula * key.BasisFunction!(key.Index),
            Term = n => key.Term(n) * key.BasisFunction!(n),
        };

    private Outcome? AsWholeSum()
    {
        if (claim.Key.Basis is null)
        {
            return null;
        }

        foreach (var start in new Expr[] { 0, 1, -ConstantExpr.Infinity }.Take(claim.Key.First is null ? 3 : 2))
        {
            var sum = new BinderExpr(Binder.Sum, [claim.Formula, index, start, ConstantExpr.Infinity]);
            var parts = NoResultException.Attempt(() => SumReader.Read(field, claim.Key, sum));
            if (parts is not null && Passes(parts) is { } outcome)
            {
                return outcome;
            }
        }

        return null;
    }

    /// <summary>The formula counts only the terms that are not 0, as (−1)ⁿ/(2n + 1)! does for the sine.</summary>
    private Diagnosis? TermWithoutVariable()
    {
        if (!claim.HasPlainSubscript || claim.Key.BasisFunction is null || claim.Formula == 0)
        {
            return null;
        }

        foreach (var (stride, offset) in TermSubscripts)
        {
            var isTerm = RelationExpr.Equal(Expr.Call("mod", index - offset, stride), 0);
            var spread = new PiecewiseExpr([(claim.Formula.Replace(index, (index - offset) / stride), isTerm)]);
            var range = CountersFrom(claim.Range.Lowest, stride, offset);
            var onTerms = claim with { Stride = stride, Offset = offset, Range = range };
            if (Passes([onTerms]) is null || Passes([onTerms, claim with { Formula = spread }]) is not { } outcome)
            {
                continue;
            }

            return new(
                Slip.GeneralTerm,
                [
                    Opening(outcome, "The formula belongs to the general term: it gives"),
                    new IndexedExpr(claim.Key.Name, onTerms.Subscript),
                    .. RangeWords.Of(range),
                    ".",
                ]
            );
        }

        return null;
    }

    private IndexRange CountersFrom(int? lowest, int stride, int offset)
    {
        if (lowest is not int subscript)
        {
            return new(index, ConstantExpr.True);
        }

        var least = Expr.Number(new Rational(subscript - offset, stride).Ceiling());
        return new(index, new RelationExpr(index, Relation.GreaterOrEqual, least));
    }
}
