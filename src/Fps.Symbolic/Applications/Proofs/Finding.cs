using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>The outcome of an attempt at a proof, with the lines that state it.</summary>
internal sealed record Finding(ProofVerdict Verdict, Page Summary, Step Step)
{
    public Expr? Counterexample { get; init; }

    public Expr? Near { get; init; }

    public IReadOnlyList<Expr> Conditions { get; init; } = [];

    public SymbolExpr? Index { get; init; }

    /// <summary>True or false where that is proved; null for constants that agree to many digits but are written differently.</summary>
    public static bool? AreEqual(Scalar left, Scalar right)
    {
        var difference = left - right;
        if (difference.IsZero)
        {
            return true;
        }

        return difference.Approximate(8) is { IsFinite: true, ContainsZero: false } ? false : null;
    }

    public static Finding Undecided(params object[] reason) =>
        new(
            ProofVerdict.Undecided,
            new Page().Say(["Fps could not decide this identity.", .. reason]),
            new Step("no decision", page => page.Next(reason))
        );

    /// <summary>The identity fails at a place, where its sides have these values.</summary>
    public static Finding Refuted(Identity identity, Expr? place, Expr left, Expr right, bool isFirst = false)
    {
        object[] opening = place is null
            ? ["The sides differ:"]
            : [isFirst ? "The first counterexample is" : "A counterexample is", place, ":"];
        Page Tell(Page page)
        {
            page.Show("left side:", WithDigits(left)).Show("right side:", WithDigits(right));
            var parameters = left.Symbols().Union(right.Symbols()).ToList();
            var samples = parameters.Select(symbol =>
                (Expr)RelationExpr.Equal(symbol, identity.Field.AtSample(symbol))
            );
            return parameters.Count == 0
                ? page
                : page.Say(
                    "These differ, for instance at",
                    LogicExpr.And(samples),
                    ". A parameter is any real number, not only a whole one."
                );
        }

        var step = new Step("counterexample", page => Tell(page.Next(opening))) { Evidence = Evidence.Proved };
        return new(ProofVerdict.Refuted, Tell(new Page().Say(["The identity is false.", .. opening])), step)
        {
            Counterexample = place,
        };
    }

    private static Expr WithDigits(Expr value)
    {
        const int Digits = 12;
        return value is NumberExpr or DecimalExpr || value.Symbols().Any()
            ? value
            : new RelationExpr(value, Relation.Approximately, BallEvaluator.ToDecimal(value, Digits));
    }
}
