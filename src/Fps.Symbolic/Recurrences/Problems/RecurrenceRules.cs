using Fps.Constants;
using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>One equation as it was typed, perhaps for some indices only, as in "for n even".</summary>
internal sealed record RecurrenceRule(Expr Left, Expr Right, Expr? When = null)
{
    public Expr Equation => Left - Right;
}

/// <summary>A given term, such as a(0) = 1 or a(N) = 0.</summary>
internal sealed record GivenValue(string Name, Expr Index, Expr Value)
{
    /// <summary>The index, unless it is symbolic.</summary>
    public int? Place => (Index as NumberExpr)?.Value.AsInt32;
}

/// <summary>The equations and the values of a recurrence of any kind, for one sequence or several.</summary>
internal sealed record RecurrenceRules(
    ImmutableArray<string> Names,
    SymbolExpr Index,
    ImmutableArray<RecurrenceRule> Rules,
    ImmutableArray<GivenValue> Values
)
{
    public ImmutableArray<Expr> Assumptions { get; init; } = [];

    /// <summary>The index from which the equations are said to hold, as in "for n >= 2".</summary>
    public int? From { get; init; }

    /// <summary>Why these are not one equation with values at given numbers, if they are not.</summary>
    public InvalidInputException? Excess { get; init; }

    public string Name => Names[0];

    /// <summary>Every formula that was typed.</summary>
    public IEnumerable<Expr> Parts =>
        Rules.Select(rule => rule.Equation).Concat(Values.SelectMany(given => new[] { given.Index, given.Value }));

    /// <summary>The one equation and its initial values.</summary>
    /// <exception cref="InvalidInputException">There are more equations, or a value has a symbolic index.</exception>
    public RecurrenceText Single()
    {
        if (Excess is not null)
        {
            throw Excess;
        }

        var values = Values.Select(given => (given.Place!.Value, given.Value));
        return new(Name, Index, Rules[0].Equation, [.. values]) { From = From, Assumptions = Assumptions };
    }

    /// <summary>The same rules under the assumptions that concern them, with a warning for each other one.</summary>
    public RecurrenceRules Assuming(Expr? assuming, List<Warning> warnings)
    {
        var kept = new AssumptionReview(Index, [.. Parts], region: null, "n").Kept(assuming, warnings);
        return this with { Assumptions = kept is null ? [] : [kept] };
    }

    /// <summary>Solves a linear recurrence that these rules lead to, under their assumptions.</summary>
    public Sequence SolveLinear(RecurrenceText linear) =>
        new TypedRecurrence(linear with { Assumptions = Assumptions }).ToRecurrence().Solve();

    public Expr TermAt(Expr index) => new IndexedExpr(Name, index);

    /// <summary>Names for the constants of a general solution.</summary>
    public IEnumerable<SymbolExpr> FreshConstants() =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(k => new SymbolExpr(FormattableString.Invariant($"C{k}")))
            .Except(Parts.SelectMany(part => part.Symbols()));

    /// <summary>The first of these letters that names neither a sequence nor a parameter.</summary>
    public string FreshName(params string[] preferred) =>
        SymbolExpr.Fresh([Index, .. Parts, .. Names.Select(name => new SymbolExpr(name))], preferred).Name;
}
