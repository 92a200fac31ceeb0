using Fps.Algebra;
using Fps.Constants;

namespace Fps.Sequences;

// A first index that is null stands for the support of all the integers.
internal sealed partial class Formula
{
    /// <summary>0 from a first index on.</summary>
    public static Formula ZeroFrom(int start) => new(start, [], [], _ => 0);

    /// <summary>A sequence on a half-line that is 0 but at these indices.</summary>
    public static Formula Finite(IReadOnlyCollection<int> indices, Func<int, Scalar> value) =>
        new(indices.DefaultIfEmpty().Min(), [], indices, value);

    /// <summary>The sequence Σ r(n) β^n, with one formula on both sides.</summary>
    public static Formula Geometric(
        IReadOnlyCollection<(RationalFunction Multiplier, Scalar Base)> terms,
        IReadOnlyCollection<int> suspects,
        Func<int, Scalar> value
    ) =>
        new(
            terms.Select(term => new HypergeometricTerm(term.Multiplier, term.Base)),
            terms.Select(term => new HypergeometricTerm(term.Multiplier.ScaleArgument(-1), term.Base.Inverse())),
            suspects,
            value
        );

    /// <summary>A sequence that is known only value by value.</summary>
    public static Formula OfValues(int? start, Func<int, Scalar> value) =>
        start is int first
            ? new Formula(first, [], [], [], value) { HasTerms = false }
            : new Formula(OfValues(0, value), OfValues(1, n => value(-n)));

    /// <summary>Terms with kernels on a half-line. It is a closed form after all if the kernels cancel.</summary>
    /// <param name="start">The first index.</param>
    /// <param name="terms">Terms whose sum is right except at their poles and at the suspects.</param>
    /// <param name="suspects">The other indices at which the terms may be wrong.</param>
    /// <param name="value">Every value.</param>
    public static Formula Of(
        int start,
        IEnumerable<SpecialTerm> terms,
        IEnumerable<int> suspects,
        Func<int, Scalar> value
    )
    {
        List<HypergeometricTerm> plain = [];
        List<SpecialTerm> special = [];
        foreach (var term in terms)
        {
            if (term.IsSpecial)
            {
                special.Add(term);
            }
            else
            {
                plain.Add(term.Factor);
            }
        }

        var collected = special.Count == 0 ? [] : SpecialTerm.Collect(special);
        return collected.IsEmpty
            ? new Formula(start, plain, suspects, value)
            : new Formula(start, HypergeometricTerm.Collect(plain), collected, suspects, value);
    }

    /// <summary>The same on all the integers. The lower terms give c(−n).</summary>
    public static Formula Of(
        IEnumerable<SpecialTerm> upper,
        IEnumerable<SpecialTerm> lower,
        IReadOnlyCollection<int> suspects,
        Func<int, Scalar> value
    ) => new(Of(0, upper, suspects, value), Of(1, lower, suspects.Select(n => -n), n => value(-n)));

    /// <summary>Terms on all the integers that are right everywhere, and so give the values too.</summary>
    public static Formula Of(ConstantField field, IEnumerable<SpecialTerm> upper, IEnumerable<SpecialTerm> lower)
    {
        var above = SpecialTerm.Collect(upper);
        var below = SpecialTerm.Collect(lower);
        return Of(above, below, [], n => SpecialTerm.SumAt(field, n >= 0 ? above : below, Math.Abs(n))!);
    }

    /// <summary>Terms for n ≥ 0 that give the values from an index on, with the values before it and at their poles.</summary>
    public static Formula Of(ConstantField field, IReadOnlyList<SpecialTerm> terms, int from, Func<int, Scalar> early)
    {
        Scalar Value(int n) => (n < from ? null : SpecialTerm.SumAt(field, terms, n)) ?? early(n);
        return Of(0, terms, Indices.Between(0, from), Value);
    }

    /// <summary>A closed form on a half-line plus subseries.</summary>
    public static Formula Of(ConstantField field, Formula closed, IReadOnlyList<SpecialTerm> subseries)
    {
        Scalar Value(int n) =>
            closed[n]
            + (
                SpecialTerm.SumAt(field, subseries, n)
                ?? throw NoResultException.Fault($"a term is undefined at index {n}")
            );
        return Join(closed, subseries, Value).After(closed);
    }

    /// <summary>The same terms with values that another method gave in a simpler form.</summary>
    public Formula WithValuesOf(Formula other) =>
        IsClosed ? this : Apply(form => form.Unchanged() with { Value = n => other[n] }).Restating(this);

    /// <summary>The same sequence with each subseries as an ordinary term, which is wrong before it begins.</summary>
    public Formula WithoutSubseries()
    {
        if (!HasSubseries)
        {
            return this;
        }

        var start = Math.Min(Start, SpecialTerms.Min(term => term.First!.Value));
        var regular = Math.Max(Math.Max(Start, 0), SpecialTerms.Max(term => term.First!.Value));
        var terms = AllTerms.Select(term => term.InIndex());
        return Of(start, terms, Exceptions.Concat(Indices.Between(start, regular)), n => this[n]).Restating(this);
    }

    private static Formula Join(Formula closed, IEnumerable<SpecialTerm> subseries, Func<int, Scalar> value)
    {
        var collected = SpecialTerm.Collect(subseries);
        return collected.IsEmpty ? closed : new Formula(closed.IsTwoSided ? closed.Upper : closed, collected, value);
    }

    /// <summary>Carries out an operation, whichever kinds of formula it is given.</summary>
    private static Formula Apply(IReadOnlyList<Formula> sources, Func<IReadOnlyList<Formula>, Draft> operation)
    {
        var draft = operation(sources);
        if (!sources.All(source => source.HasTerms))
        {
            return OfValues(draft.Start, draft.Value).After(sources);
        }

        if (!sources.Any(source => source.HasSubseries))
        {
            return draft.Build().After(sources);
        }

        if (draft.Start is null || sources.Any(source => !source.IsClosed && !source.HasSubseries))
        {
            return Apply([.. sources.Select(source => source.WithoutSubseries())], operation);
        }

        // A subseries knows where it begins, so only the closed part has exceptions.
        var closed = operation([.. sources.Select(source => source.ClosedPart)]).Build();
        return Join(closed, draft.Upper.Where(term => term.IsSpecial), draft.Value).After(sources);
    }

    private Formula Apply(Func<Formula, Draft> operation) => Apply([this], sources => operation(sources[0]));

    private Draft Unchanged() =>
        new(IsTwoSided ? null : Start, Upper.AllTerms, Lower.AllTerms, Exceptions, n => this[n]);

    /// <summary>What an operation makes of the terms, of the indices at which they may fail, and of the values.</summary>
    private sealed record Draft(
        int? Start,
        IEnumerable<SpecialTerm> Upper,
        IEnumerable<SpecialTerm> Lower,
        IEnumerable<int> Suspects,
        Func<int, Scalar> Value
    )
    {
        public Formula Build() =>
            Start is int first ? Of(first, Upper, Suspects, Value) : Of(Upper, Lower, [.. Suspects], Value);
    }
}
