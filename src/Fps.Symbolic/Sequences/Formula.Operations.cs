using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Sequences;

// Each operation is written once, for closed forms, formulas with kernels and bare values alike.
internal sealed partial class Formula
{
    /// <summary>The sum, whose support is that of the parts that are not 0.</summary>
    public static Formula Sum(IEnumerable<Formula> summands)
    {
        var all = summands.ToList();
        var parts = all.FindAll(part => !part.IsZero);
        if (parts.Count <= 1)
        {
            return parts.FirstOrDefault() ?? all.FirstOrDefault() ?? Zero;
        }

        var isTwoSided = parts.Exists(part => part.IsTwoSided);
        return Apply(isTwoSided ? parts.ConvertAll(part => part.OnIntegers()) : parts, DraftOfSum);
    }

    /// <summary>The sum; null as soon as a part is unknown.</summary>
    public static Formula? SumIfKnown(IEnumerable<Formula?> summands)
    {
        List<Formula> parts = [];
        foreach (var part in summands)
        {
            if (part is null)
            {
                return null;
            }

            parts.Add(part);
        }

        return Sum(parts);
    }

    public Formula Times(Scalar factor) =>
        factor.IsOne ? this : Apply(form => form.Mapped(term => [term.Times(factor)], n => factor * form[n]));

    /// <summary>The product with a rational function of n, given the values at its poles.</summary>
    public Formula Times(RationalFunction factor, Func<int, Scalar> atPole)
    {
        var mirrored = factor.ScaleArgument(-1);
        return Apply(form => new Draft(
            form.IsTwoSided ? null : form.Start,
            form.Upper.AllTerms.Select(term => term.Times(factor)),
            form.Lower.AllTerms.Select(term => term.Times(mirrored)),
            form.Exceptions.Concat(RationalRoots.Integers(factor.Denominator)),
            n => factor.Evaluate(n) is { } weight ? weight * form[n] : atPole(n)
        ));
    }

    /// <summary>The product, index by index, with a closed form of the same support.</summary>
    public Formula Times(Formula closed)
    {
        static IEnumerable<SpecialTerm> Products(Formula left, Formula right) =>
            from term in left.AllTerms
            from factor in right.Terms
            from product in TermAlgebra.MultiplyByClass(term.Factor, factor)
            select term with
            {
                Factor = product,
            };

        // The other factor may be dear where this one vanishes.
        var source = WithoutSubseries();
        var product = source.Apply(form => new Draft(
            form.IsTwoSided ? null : form.Start,
            Products(form.Upper, closed.Upper),
            Products(form.Lower, closed.Lower),
            form.Exceptions.Concat(closed.Exceptions),
            n => form[n].IsZero ? 0 : form[n] * closed[n]
        ));
        return product.After(closed);
    }

    /// <summary>n ↦ c(n) z^n.</summary>
    public Formula Modulate(Scalar z) => Times(Geometric([(RationalFunction.One, z)], [], _ => 0));

    /// <summary>n ↦ c(n − delay): the coefficients of the product with a power of the variable.</summary>
    public Formula Delay(int delay) => delay == 0 ? this : Convolve([(delay, 1)]);

    /// <summary>n ↦ Σ weight · c(n − delay): the coefficients of the product with a Laurent polynomial.</summary>
    public Formula Convolve(IReadOnlyCollection<(int Delay, Scalar Weight)> taps)
    {
        List<(int, RationalFunction)> band = [.. taps.Select(tap => (tap.Delay, (RationalFunction)tap.Weight))];
        var least = taps.Min(tap => tap.Delay);
        return Apply(form => form.DraftOfBand(form.IsTwoSided ? null : form.Start + least, band));
    }

    /// <summary>
    /// n ↦ Σ weight(n) c(n + advance) from n = 0 on, for weights without poles there. If they are wrong at 0, the value
    /// there is given.
    /// </summary>
    public Formula Band(IEnumerable<(int Advance, RationalFunction Weight)> taps, Func<Scalar>? atZero = null)
    {
        List<(int, RationalFunction)> band =
        [
            .. taps.Where(tap => !tap.Weight.IsZero).Select(tap => (-tap.Advance, tap.Weight)),
        ];
        return WithoutSubseries()
            .Apply(form =>
            {
                var draft = form.DraftOfBand(0, band);
                return atZero is null
                    ? draft
                    : draft with
                    {
                        Suspects = draft.Suspects.Append(0),
                        Value = n => n == 0 ? atZero() : draft.Value(n),
                    };
            });
    }

    /// <summary>The sequence with c(m) at the index stride · m + offset, and 0 between. The offset is below the stride.</summary>
    public Formula Interlace(int stride, int offset = 0)
    {
        int Stretched(int m) =>
            Math.Abs((long)m * stride) <= int.MaxValue / 2 ? (m * stride) + offset : throw Limits.Index.Refusal();
        if (stride == 1)
        {
            return this;
        }

        return Apply(form => new Draft(
            form.IsTwoSided ? null : Stretched(form.Start) - offset,
            form.Upper.AllTerms.Select(term => term.Spread(stride, offset)),
            form.Lower.AllTerms.Select(term => term.Spread(stride, 0).Shift(offset)),
            form.Exceptions.Select(Stretched),
            n => (n - offset) % stride == 0 ? form[(n - offset) / stride] : 0
        ));
    }

    /// <summary>n ↦ c(stride · n).</summary>
    public Formula Section(int stride) =>
        Apply(form =>
            form.Mapped(term => term.Section(stride), n => form[stride * n]) with
            {
                Start = form.IsTwoSided ? null : (int)new Rational(form.Start, stride).Ceiling(),
                Suspects = form.Exceptions.Where(n => n % stride == 0).Select(n => n / stride),
            }
        );

    /// <summary>n ↦ c(−n).</summary>
    public Formula Reflect() =>
        OnIntegers()
            .Apply(form => new Draft(
                null,
                form.Lower.AllTerms,
                form.Upper.AllTerms,
                form.Exceptions.Select(n => -n).Append(0),
                n => form[-n]
            ));

    /// <summary>c(0), and then c(n) + c(−n): the terms of the symmetric partial sums.</summary>
    public Formula Fold() =>
        Apply(form => new Draft(
            0,
            form.Upper.AllTerms.Concat(form.Lower.AllTerms),
            [],
            form.Exceptions.Select(Math.Abs).Append(0),
            n => n == 0 ? form[0] : form[n] + form[-n]
        ));

    /// <summary>i (c(n) − c(−n)) from n = 1 on, which multiplies the sine where <see cref="Fold"/> multiplies the cosine.</summary>
    public Formula FoldOdd() =>
        Apply(form => new Draft(
            1,
            form.Upper.AllTerms.Select(term => term.Times(Scalar.I))
                .Concat(form.Lower.AllTerms.Select(term => term.Times(-Scalar.I))),
            [],
            form.Exceptions.Select(Math.Abs),
            n => Scalar.I * (form[n] - form[-n])
        ));

    /// <summary>The conjugate of each value of a closed form.</summary>
    public Formula Conjugate() =>
        Apply(form =>
            form.Mapped(
                term => [term with { Factor = TermAlgebra.Conjugate(term.Factor) }],
                n => TermAlgebra.Conjugate(form[n])
            )
        );

    /// <summary>The sequence with another value at one index.</summary>
    public Formula With(int index, Scalar value) =>
        WithoutSubseries()
            .Apply(form =>
                form.Unchanged() with
                {
                    Suspects = form.Exceptions.Append(index),
                    Value = n => n == index ? value : form[n],
                }
            );

    /// <summary>The sequence on the half-line from an index on. Subseries must not begin before it.</summary>
    public Formula From(int start)
    {
        if (start == Start && !IsTwoSided)
        {
            return this;
        }

        return Apply(form =>
            form.Unchanged() with
            {
                Start = start,
                Suspects = form.Exceptions.Concat(form.LeadingZeros(start)).Concat(Indices.Between(start, 0)),
            }
        );
    }

    /// <summary>The sequence on all the integers, with 0 below its first index.</summary>
    public Formula OnIntegers()
    {
        if (IsTwoSided)
        {
            return this;
        }

        var extended = WithoutSubseries()
            .Apply(form =>
                form.Unchanged() with
                {
                    Start = null,
                    Suspects = form.Exceptions.Concat(form.LeadingZeros(0)).Concat(Indices.Between(form.Start, 0)),
                }
            );
        return extended.Restating(this);
    }

    private static Draft DraftOfSum(IReadOnlyList<Formula> summands)
    {
        var parts = summands.Where(part => !part.IsZero).ToList();
        var start = parts.Select(part => part.Start).DefaultIfEmpty().Min();
        return new Draft(
            parts.Exists(part => part.IsTwoSided) ? null : start,
            parts.SelectMany(part => part.Upper.AllTerms),
            parts.SelectMany(part => part.Lower.AllTerms),
            parts.SelectMany(part => part.Exceptions.Concat(part.LeadingZeros(start))),
            n => Scalar.Sum(parts.Select(part => part[n]))
        );
    }

    /// <summary>The indices from one on at which the sequence is 0 only because it has not begun, whatever its terms say.</summary>
    private IEnumerable<int> LeadingZeros(int from) =>
        IsTwoSided || (Terms.IsEmpty && SpecialTerms.IsEmpty) ? [] : Indices.Between(from, Start);

    private Draft Mapped(Func<SpecialTerm, IEnumerable<SpecialTerm>> change, Func<int, Scalar> value) =>
        Unchanged() with
        {
            Upper = Upper.AllTerms.SelectMany(change),
            Lower = Lower.AllTerms.SelectMany(change),
            Value = value,
        };

    /// <summary>n ↦ Σ weight(n) c(n − delay).</summary>
    private Draft DraftOfBand(int? start, List<(int Delay, RationalFunction Weight)> taps)
    {
        IEnumerable<int> Suspects(int delay)
        {
            // The shifted terms need not hold where they were taken at a negative index, or on the other side of 0.
            var border =
                IsTwoSided ? Indices.Between(Math.Min(delay, 0), Math.Max(delay, 0) + 1)
                : IsFinite ? []
                : Indices.Between(start ?? 0, Math.Max(Start, 0) + delay);
            return Exceptions.Select(n => n + delay).Concat(border);
        }

        Scalar Value(int n)
        {
            var sum = Scalar.Zero;
            foreach (var (delay, weight) in taps)
            {
                if (this[n - delay] is { IsZero: false } value)
                {
                    sum += value * weight.Evaluate(n)!;
                }
            }

            return sum;
        }

        return new Draft(
            start,
            taps.SelectMany(tap => Upper.AllTerms.Select(term => term.Shift(-tap.Delay).Times(tap.Weight))),
            taps.SelectMany(tap =>
                Lower.AllTerms.Select(term => term.Shift(tap.Delay).Times(tap.Weight.ScaleArgument(-1)))
            ),
            taps.SelectMany(tap => Suspects(tap.Delay)),
            Value
        );
    }
}
