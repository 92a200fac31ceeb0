using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>A hypergeometric term times a kernel: a special function or finite sum in <see cref="Index"/>, or 1.</summary>
internal sealed record SpecialTerm(HypergeometricTerm Factor, Expr Kernel)
{
    /// <summary>No input can spell it; the user's index takes its place when a formula is written.</summary>
    public static SymbolExpr Index { get; } = new("#n");

    public bool IsSpecial => Kernel is not NumberExpr;

    /// <summary>A kernel that is a constant moves into the factor.</summary>
    public static SpecialTerm Of(ConstantField field, HypergeometricTerm factor, Expr kernel) =>
        kernel.DependsOn(Index) ? new(factor, kernel) : new(factor.Times(field.Read(kernel)), 1);

    public SpecialTerm Times(RationalFunction factor) => this with { Factor = Factor.Times(factor) };

    public SpecialTerm Shift(int offset) => new(Factor.Shift(offset), Kernel.Replace(Index, Index + offset));

    /// <summary>The sequence with this(m) at index stride · m + offset.</summary>
    public SpecialTerm Spread(int stride, int offset) =>
        new(Factor.Spread(stride, offset), Kernel.Replace(Index, (Index - offset) / stride));

    /// <summary>The sequence n ↦ this(stride · n).</summary>
    public IEnumerable<SpecialTerm> Section(int stride) =>
        Factor
            .Refine((int)Numbers.Integers.Lcm(Factor.Modulus, stride))
            .Where(part => part.Residue % stride == 0)
            .Select(part => new SpecialTerm(
                part with
                {
                    Modulus = part.Modulus / stride,
                    Residue = part.Residue / stride,
                },
                Kernel.Replace(Index, stride * Index)
            ));

    /// <summary>Null at a pole of the factor.</summary>
    public Scalar? At(ConstantField field, int n) =>
        Factor.At(n) is { IsZero: false } value ? value * field.Read(Kernel.Replace(Index, n)) : Factor.At(n);
}

/// <summary>A formula with special functions: the upper terms give c(n) for n ≥ 0 and the lower c(−n) for n ≥ 1, but for the exceptions.</summary>
internal sealed record SpecialForm(
    ImmutableArray<SpecialTerm> Upper,
    ImmutableArray<SpecialTerm> Lower,
    ImmutableSortedSet<int> Exceptions
)
{
    public static SpecialForm Of(TwoSidedForm form) =>
        new(
            [.. form.Upper.Terms.Select(term => new SpecialTerm(term, 1))],
            [.. form.Lower.Terms.Select(term => new SpecialTerm(term, 1))],
            [.. form.Exceptions]
        );

    public static SpecialForm Sum(IReadOnlyList<SpecialForm> forms) =>
        new(
            Collect(forms.SelectMany(form => form.Upper)),
            Collect(forms.SelectMany(form => form.Lower)),
            [.. forms.SelectMany(form => form.Exceptions)]
        );

    public static ImmutableArray<SpecialTerm> Collect(IEnumerable<SpecialTerm> terms) =>
        [
            .. terms
                .GroupBy(term => term.Kernel, term => term.Factor)
                .SelectMany(group =>
                    HypergeometricTerm.Collect(group).Select(factor => new SpecialTerm(factor, group.Key))
                ),
        ];

    /// <summary>The coefficients of a formula that has no exceptions.</summary>
    public static Coefficients Everywhere(
        ConstantField field,
        IEnumerable<SpecialTerm> upper,
        IEnumerable<SpecialTerm> lower
    )
    {
        var form = new SpecialForm(Collect(upper), Collect(lower), []);
        return Coefficients.Of(form, n => form.TermsAt(field, n)!);
    }

    /// <summary>The sum of the terms, whatever the exceptions say; null at a pole.</summary>
    public Scalar? TermsAt(ConstantField field, int n) =>
        (n >= 0 ? Upper : Lower).Aggregate((Scalar?)Scalar.Zero, (sum, term) =>
            sum is not null && term.At(field, Math.Abs(n)) is { } value ? sum + value : null
        );

    /// <inheritdoc cref="TwoSidedForm.Convolve"/>
    public SpecialForm Convolve(IReadOnlyCollection<(int Offset, Scalar Weight)> taps)
    {
        var (low, high) = (Math.Min(0, taps.Min(tap => tap.Offset)), Math.Max(0, taps.Max(tap => tap.Offset)));
        return new(
            Collect(taps.SelectMany(tap => Upper.Select(term => term.Shift(-tap.Offset).Times(tap.Weight)))),
            Collect(taps.SelectMany(tap => Lower.Select(term => term.Shift(tap.Offset).Times(tap.Weight)))),
            [.. Enumerable.Range(low, high - low), .. taps.SelectMany(tap => Exceptions.Select(n => n + tap.Offset))]
        );
    }
}
