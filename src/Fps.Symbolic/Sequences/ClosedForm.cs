using Fps.Algebra;

namespace Fps.Sequences;

/// <summary>
/// A sequence from a first index on: a sum of hypergeometric terms, except at finitely many indices. The exceptions
/// are just the indices at which the sum is undefined or has another value.
/// </summary>
internal sealed class ClosedForm
{
    private const int FarIndex = 64;

    private readonly SortedList<int, Scalar> exceptions = [];
    private TermWalk[]? walks;

    /// <summary>The values are needed at the suspects and at the poles of the terms; elsewhere the terms are right.</summary>
    public ClosedForm(
        int start,
        IEnumerable<HypergeometricTerm> terms,
        IEnumerable<int> suspects,
        Func<int, Scalar> value
    )
    {
        (Start, Terms) = (start, HypergeometricTerm.Collect(terms));
        List<int> indices = [.. suspects];
        foreach (var term in Terms)
        {
            indices.AddRange(term.Poles);
        }

        for (var n = start; n < 0; n++)
        {
            indices.Add(n);
        }

        indices.Sort();
        var next = (long)start;
        foreach (var n in indices)
        {
            if (n >= next && value(n) is var own && own != TermsAt(n))
            {
                exceptions.Add(n, own);
            }

            next = Math.Max(next, n + 1L);
        }
    }

    public int Start { get; }

    public ImmutableArray<HypergeometricTerm> Terms { get; }

    /// <summary>By ascending index.</summary>
    public IReadOnlyDictionary<int, Scalar> Exceptions => exceptions;

    public bool IsZero => Terms.IsEmpty && exceptions.Count == 0;

    public Scalar this[int n] =>
        exceptions.TryGetValue(n, out var value) ? value
        : n < FarIndex ? TermsAt(n)!
        : Scalar.Sum((walks ??= [.. Terms.Select(term => new TermWalk(term))]).Select(walk => walk.At(n)!));

    /// <summary>The sum, from the latest first index on.</summary>
    public static ClosedForm Sum(IReadOnlyCollection<ClosedForm> forms) =>
        forms.Count == 1
            ? forms.First()
            : new(
                forms.Max(form => form.Start),
                forms.SelectMany(form => form.Terms),
                forms.SelectMany(form => form.Exceptions.Keys),
                n => Scalar.Sum(forms.Select(form => form[n]))
            );

    public ClosedForm Times(Scalar factor) =>
        factor.IsOne
            ? this
            : new(Start, Terms.Select(term => term.Times(factor)), Exceptions.Keys, n => factor * this[n]);

    /// <summary>The same sequence from a later index on.</summary>
    public ClosedForm From(int start) => start == Start ? this : new(start, Terms, Exceptions.Keys, n => this[n]);

    /// <summary>The sum of the terms, whatever the exceptions say; null at a pole.</summary>
    public Scalar? TermsAt(int n) => HypergeometricTerm.SumAt(Terms, n);
}
