using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>The coefficients of a Laurent series: a closed form, which counts as 0 below its start, plus strands.</summary>
internal sealed record PowerFormula(ClosedForm Closed, ImmutableArray<Strand> Strands)
{
    public PowerFormula(ClosedForm closed)
        : this(closed, []) { }

    public static PowerFormula Zero { get; } = Finite([], _ => 0);

    public bool IsClosed => Strands.IsEmpty;

    /// <summary>Whether it has finitely many terms.</summary>
    public bool IsFinite => IsClosed && Closed.Terms.IsEmpty;

    public bool IsZero => IsClosed && Closed.IsZero;

    /// <summary>Roughly how much there is to read.</summary>
    public double Length => (8 * Closed.Terms.Length) + Strands.Sum(strand => 4 + ConstantWriter.Length(strand.Body));

    public static PowerFormula Finite(IReadOnlyCollection<int> indices, Func<int, Scalar> value) =>
        new(new ClosedForm(indices.DefaultIfEmpty().Min(), [], indices, value));

    public static PowerFormula Sum(IEnumerable<PowerFormula> summands)
    {
        var parts = summands.Where(part => !part.IsZero).ToList();
        if (parts.Count <= 1)
        {
            return parts.FirstOrDefault(Zero);
        }

        var start = parts.Where(part => !part.Closed.IsZero).Select(part => part.Closed.Start).DefaultIfEmpty().Min();
        var suspects = parts.SelectMany(part =>
            part.Closed.Exceptions.Keys.Concat(part.Closed.Terms.IsEmpty ? [] : Between(start, part.Closed.Start))
        );
        var strands = parts
            .SelectMany(part => part.Strands)
            .GroupBy(strand => strand with { Weight = 1 }, strand => strand.Weight)
            .Select(group => group.Key with { Weight = Scalar.Sum(group) })
            .Where(strand => !strand.Weight.IsZero);
        return new(
            new(start, parts.SelectMany(part => part.Closed.Terms), suspects, n =>
                Scalar.Sum(parts.Select(part => part.ClosedAt(n)))
            ),
            [.. strands]
        );
    }

    public static IEnumerable<int> Between(int from, int end) => Enumerable.Range(from, Math.Max(end - from, 0));

    public Scalar ClosedAt(int n) => n < Closed.Start ? 0 : Closed[n];

    /// <summary>The same formula without zeros at negative indices, or parts that cancel below an index before which it is known to vanish.</summary>
    public PowerFormula Trimmed(int start)
    {
        if (IsClosed)
        {
            var zeros = Between(Closed.Start, 0).TakeWhile(n => Closed[n].IsZero).Count();
            return zeros == 0 ? this : new(Closed.From(Closed.Start + zeros));
        }

        return new(
            Closed.From(Math.Max(start, Closed.Start)),
            [
                .. Strands.Select(strand =>
                    strand.Advance(Math.Max((int)new Rational(start - strand.Offset, strand.Stride).Ceiling(), 0))
                ),
            ]
        );
    }

    /// <summary>The product with factor · s^power.</summary>
    public PowerFormula Times(Scalar factor, int power = 0) =>
        factor.IsZero ? Zero
        : factor.IsOne && power == 0 ? this
        : new(
            new(
                Closed.Start + power,
                Closed.Terms.Select(term => term.Shift(-power).Times(factor)),
                Closed.Exceptions.Keys.Select(n => n + power).Concat(Between(Closed.Start + power, power)),
                n => factor * Closed[n - power]
            ),
            [
                .. Strands.Select(strand =>
                    strand with
                    {
                        Weight = strand.Weight * factor,
                        Offset = strand.Offset + power,
                    }
                ),
            ]
        );

    /// <summary>The antiderivative with this constant term, without the logarithm; null if a strand holds the power −1.</summary>
    public PowerFormula? Integral(Scalar constant)
    {
        if (Strands.Any(strand => strand.CounterAt(-1) is not null))
        {
            return null;
        }

        var moved = Times(1, 1);
        var closed = new ClosedForm(
            moved.Closed.Start,
            moved.Closed.Terms.Select(term => term.Times(RationalFunction.Power(-1))),
            [0, .. moved.Closed.Exceptions.Keys],
            n => n == 0 ? 0 : moved.Closed[n] / n
        );
        return Sum([
            Finite([0], _ => constant),
            new(closed, [.. moved.Strands.Select(strand => strand with { Body = strand.Body / strand.Power })]),
        ]);
    }

    /// <summary>The coefficients of the powers of s^step; null unless the formula shows that no other power occurs.</summary>
    public PowerFormula? Deflate(int step)
    {
        var terms = HypergeometricTerm.Merge(
            Closed.Terms.SelectMany(term => term.Refine((int)Integers.Lcm(term.Modulus, step)))
        );
        if (terms.Any(term => term.Residue % step != 0))
        {
            terms = HypergeometricTerm.OverCommonModulus(terms);
        }

        var special = Closed.Exceptions.Keys.Concat(Between(Closed.Start, 0)).ToList();
        return
            terms.Any(term => term.Residue % step != 0)
            || special.Exists(n => n % step != 0 && !Closed[n].IsZero)
            || Strands.Any(strand => strand.Stride % step != 0 || strand.Offset % step != 0)
            ? null
            : new(
                new(
                    (int)new Rational(Closed.Start, step).Ceiling(),
                    terms.Select(term => term with { Modulus = term.Modulus / step, Residue = term.Residue / step }),
                    special.Where(n => n % step == 0).Select(n => n / step),
                    n => Closed[n * step]
                ),
                [
                    .. Strands.Select(strand =>
                        strand with
                        {
                            Stride = strand.Stride / step,
                            Offset = strand.Offset / step,
                        }
                    ),
                ]
            );
    }

    /// <summary>The coefficients of the series with s^stride in place of s.</summary>
    public PowerFormula Inflate(int stride)
    {
        int Stretched(int n) =>
            Math.Abs((long)n * stride) <= int.MaxValue / 2 ? n * stride : throw Limits.Index.Refusal();
        return new(
            new(
                Stretched(Closed.Start),
                Closed.Terms.Select(term => term.Spread(stride)),
                Closed.Exceptions.Keys.Select(Stretched),
                n => n % stride == 0 ? Closed[n / stride] : 0
            ),
            [
                .. Strands.Select(strand =>
                    strand with
                    {
                        Stride = Stretched(strand.Stride),
                        Offset = Stretched(strand.Offset),
                    }
                ),
            ]
        );
    }

    /// <summary>The same series as finitely many terms plus strands.</summary>
    public PowerFormula Unravel(ConstantField field)
    {
        var form = Regrouping.Sparsest(Closed);
        var groups = form
            .Terms.GroupBy(term => (term.Modulus, term.Residue))
            .Select(group =>
            {
                var (modulus, residue) = group.Key;
                var first = (int)
                    new Rational(
                        group.SelectMany(term => term.Poles).Select(n => n + 1).Concat([0, form.Start]).Max() - residue,
                        modulus
                    ).Ceiling();
                while (
                    group.All(term => term.Multiplier.Numerator.Evaluate(first).IsZero)
                    || form.Exceptions.GetValueOrDefault((modulus * first) + residue)?.IsZero == true
                )
                {
                    first++;
                }

                return (Terms: group.ToList(), Strand: Strand.Of(field, [.. group], first));
            })
            .ToList();
        Scalar Rest(int n) =>
            form[n]
            - Scalar.Sum(
                groups
                    .Where(group => group.Strand.CounterAt(n) is not null)
                    .SelectMany(group => group.Terms)
                    .Select(term => term.At(n)!)
            );
        var early = Between(form.Start, groups.Select(group => group.Strand.Offset).Append(form.Start).Max());
        return new(
            Finite([.. early.Union(form.Exceptions.Keys)], Rest).Closed,
            [.. groups.Select(group => group.Strand), .. Strands]
        );
    }

    /// <summary>The Cauchy product; null if it is too long to be of use.</summary>
    public PowerFormula? Times(ConstantField field, PowerFormula other)
    {
        const int MaxSums = 8,
            MaxDepth = 2;
        if (IsFinite || other.IsFinite)
        {
            var (finite, rest) = IsFinite ? (this, other) : (other, this);
            return Sum(finite.Closed.Exceptions.Select(term => rest.Times(term.Value, term.Key)));
        }

        var (left, right) = (Unravel(field), other.Unravel(field));
        var sums = left
            .Strands.SelectMany(a =>
                right.Strands.SelectMany(b =>
                    Strand
                        .OfDoubleSeries(a.Stride, b.Stride, a.Offset + b.Offset, (j, l) => a.At(j) * b.At(l))
                        .Select(sum => sum with { Weight = a.Weight * b.Weight })
                )
            )
            .Take(MaxSums + 1)
            .ToList();
        var (head, otherHead) = (new PowerFormula(left.Closed), new PowerFormula(right.Closed));
        return sums.Count > MaxSums || sums.Exists(sum => sum.Depth > MaxDepth)
            ? null
            : Sum([
                new(Zero.Closed, [.. sums]),
                head.Times(field, other)!,
                otherHead.Times(field, this)!,
                head.Times(field, otherHead)!.Times(-1),
            ]);
    }
}
