using Fps.Algebra;

namespace Fps.Recurrences;

/// <summary>
/// A sequence from a first index on: a sum of hypergeometric terms, except at finitely many indices. The exceptions
/// are just the indices at which the sum is undefined or has another value.
/// </summary>
internal sealed class ClosedForm
{
    /// <summary>The values are needed at the suspects and at the poles of the terms; elsewhere the terms are right.</summary>
    public ClosedForm(int start, IEnumerable<HypergeometricTerm> terms, IEnumerable<int> suspects, Func<int, Scalar> value)
    {
        (Start, Terms) = (start, HypergeometricTerm.Collect(terms));
        Exceptions = suspects.Concat(Terms.SelectMany(term => term.Poles)).Concat(Enumerable.Range(start, Math.Max(-start, 0)))
            .Where(n => n >= start).Distinct().Select(n => (Index: n, Value: value(n)))
            .Where(entry => entry.Value != TermsAt(entry.Index)).ToImmutableSortedDictionary(entry => entry.Index, entry => entry.Value);
    }

    public int Start { get; }

    public ImmutableArray<HypergeometricTerm> Terms { get; }

    public ImmutableSortedDictionary<int, Scalar> Exceptions { get; }

    public bool IsZero => Terms.IsEmpty && Exceptions.IsEmpty;

    public Scalar this[int n] => Exceptions.TryGetValue(n, out var value) ? value : TermsAt(n)!;

    /// <summary>The sum, from the latest first index on.</summary>
    public static ClosedForm Sum(IReadOnlyCollection<ClosedForm> forms) => forms.Count == 1 ? forms.First() : new(
        forms.Max(form => form.Start),
        forms.SelectMany(form => form.Terms),
        forms.SelectMany(form => form.Exceptions.Keys),
        n => Scalar.Sum(forms.Select(form => form[n])));

    public ClosedForm Times(Scalar factor) => new(Start, Terms.Select(term => term.Times(factor)), Exceptions.Keys, n => factor * this[n]);

    /// <summary>The same sequence from a later index on.</summary>
    public ClosedForm From(int start) => new(start, Terms, Exceptions.Keys, n => this[n]);

    /// <summary>The sum of the terms, whatever the exceptions say; null at a pole.</summary>
    public Scalar? TermsAt(int n) => Terms.Aggregate((Scalar?)Scalar.Zero, (sum, term) => sum is not null && term.At(n) is { } value ? sum + value : null);
}
