using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>An equation and initial values as they were typed, with the names of the sequence and its index.</summary>
internal sealed record RecurrenceText(
    string Name,
    SymbolExpr Index,
    Expr Equation,
    ImmutableArray<(int Index, Expr Value)> InitialValues
)
{
    public const string Example = "a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1";

    public ImmutableArray<Expr> Assumptions { get; init; } = [];

    /// <summary>The index from which the equation is said to hold, as in "for n >= 2".</summary>
    public int? From { get; init; }

    /// <summary>A recurrence that Fps has written, and that holds from an index on, as if it were typed.</summary>
    public static RecurrenceText Of(WrittenRecurrence written, int from)
    {
        var left = Expr.Sum(
            written.Coefficients.Select((p, k) => p * new IndexedExpr(written.Name, written.Index + k))
        );
        var values = written.InitialValues.Select(value => (value.Key, value.Value));
        return new(written.Name, written.Index, left - written.RightSide, [.. values]) { From = from };
    }

    /// <summary>The recurrence, with a warning for each part of the text that has no effect.</summary>
    public Recurrence ToRecurrence(Expr? assuming)
    {
        List<Warning> warnings = [];
        Expr[] parts = [Equation, .. InitialValues.Select(given => given.Value)];
        var kept = new AssumptionReview(Index, parts, region: null, "n").Kept(assuming, warnings);
        var typed = new TypedRecurrence(this with { Assumptions = kept is null ? [] : [kept] });
        var first = typed.HoldsFrom - typed.Lag;
        if (first > From)
        {
            var used = new RelationExpr(Index, Relation.GreaterOrEqual, first);
            warnings.Add(
                new(
                    "The sequence starts at",
                    typed.TermAt(typed.Start),
                    ", and the equation as typed is used only for",
                    used,
                    "."
                )
            );
        }

        return MathObject.Warned(typed.ToRecurrence(), warnings);
    }

    /// <summary>The recurrence with these initial values too.</summary>
    public Recurrence WithValues(IReadOnlyDictionary<int, Expr> values)
    {
        var completed = this with
        {
            InitialValues = [.. InitialValues, .. values.Select(given => (given.Key, given.Value))],
        };
        return completed.ToRecurrence(Assumptions.IsEmpty ? null : LogicExpr.And(Assumptions));
    }

    public static bool HasTerms(Expr expression) => expression.Has(node => node is IndexedExpr);
}
