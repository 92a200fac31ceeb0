using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Bases;

/// <summary>Exact coefficients from index 0 on: each value, and perhaps terms whose sum gives them from some index on.</summary>
internal sealed class Expansion
{
    private readonly Dictionary<int, Scalar> known = [];
    private readonly Func<int, Scalar> value;

    public Expansion(Func<int, Scalar> value, IEnumerable<SpecialTerm>? terms = null, int from = 0)
    {
        (this.value, HasFormula, Terms) = (value, terms is not null, SpecialForm.Collect(terms ?? []));
        From = Terms.SelectMany(term => term.Factor.Poles).Select(n => n + 1).Append(from).Append(0).Max();
    }

    /// <summary>The expansion of 1 in polynomials that start with 1.</summary>
    public static Expansion One => new(n => n == 0 ? 1 : 0, [], 1);

    public bool HasFormula { get; }

    public ImmutableArray<SpecialTerm> Terms { get; }

    /// <summary>The index from which the terms are right.</summary>
    public int From { get; }

    public bool IsClosed => HasFormula && !Terms.Any(term => term.IsSpecial);

    /// <summary>A value may call on a long chain of other expansions, so the stack is checked on the way down.</summary>
    public Scalar this[int n] =>
        n < 0 ? 0
        : known.TryGetValue(n, out var found) ? found
        : known[n] = value(Budget.Checked(n));

    public static Expansion Of(ClosedForm form) =>
        new(
            n => form[n],
            form.Terms.Select(term => new SpecialTerm(term, 1)),
            form.Exceptions.Keys.LastOrDefault(-1) + 1
        );

    /// <summary>Terms that are right from an index on, with the values before it.</summary>
    public static Expansion Of(
        ConstantField field,
        IReadOnlyList<SpecialTerm> terms,
        int from,
        Func<int, Scalar> early
    ) =>
        new(
            n =>
                n < from || terms.Any(term => term.Factor.At(n) is null)
                    ? early(n)
                    : Scalar.Sum(terms.Select(term => term.At(field, n)!)),
            terms,
            from
        );

    /// <summary>Null as soon as a part is unknown.</summary>
    public static Expansion? Sum(IEnumerable<Expansion?> summands)
    {
        var parts = new List<Expansion>();
        foreach (var part in summands)
        {
            if (part is null)
            {
                return null;
            }

            parts.Add(part);
        }

        return parts is [var only]
            ? only
            : new(
                n => Scalar.Sum(parts.Select(part => part[n])),
                parts.TrueForAll(part => part.HasFormula) ? parts.SelectMany(part => part.Terms) : null,
                parts.Select(part => part.From).DefaultIfEmpty().Max()
            );
    }

    /// <summary>The first closed form; else the first formula, one without finite sums if there is such; else the first with values.</summary>
    public static Expansion? Best(params IEnumerable<Func<Expansion?>> methods)
    {
        var found = new List<Expansion>();
        foreach (var method in methods)
        {
            if (Attempt(method) is { } expansion)
            {
                if (expansion.IsClosed)
                {
                    return expansion;
                }

                found.Add(expansion);
            }
        }

        return found.MinBy(expansion =>
            !expansion.HasFormula ? 2
            : expansion.Terms.Any(term => term.Kernel.Has(IsFiniteSum)) ? 1
            : 0
        );
    }

    /// <summary>The product of two terms of any moduli.</summary>
    public static IEnumerable<HypergeometricTerm> Multiply(HypergeometricTerm a, HypergeometricTerm b)
    {
        var modulus = (int)Numbers.Integers.Lcm(a.Modulus, b.Modulus);
        return a.Refine(modulus)
            .Join(
                b.Refine(modulus),
                p => p.Residue,
                q => q.Residue,
                (p, q) => TermAlgebra.Multiply(p, q) with { Modulus = modulus, Residue = p.Residue }
            );
    }

    /// <summary>The closed form, without the terms that hold special functions. Those count as exceptions where they are not 0.</summary>
    public ClosedForm ToClosedForm()
    {
        var terms = HypergeometricTerm.Collect(Terms.Where(term => !term.IsSpecial).Select(term => term.Factor));
        var merged =
            terms.DistinctBy(term => term.Modulus).Count() > 1 ? HypergeometricTerm.OverCommonModulus(terms) : terms;
        return new(0, merged.Length < terms.Length ? merged : terms, Enumerable.Range(0, From), n => this[n]);
    }

    public Expansion Times(Scalar factor) => factor.IsOne ? this : Band((0, factor));

    /// <summary>The product with a term that has no pole from <paramref name="from"/> on; before that, <paramref name="early"/> stands for it.</summary>
    public Expansion Times(HypergeometricTerm factor, int from = 0, Func<int, Scalar>? early = null) =>
        new(
            n => this[n].IsZero ? 0 : this[n] * (n < from ? early!(n) : factor.At(n)!),
            HasFormula
                ? Terms.SelectMany(term =>
                    Multiply(term.Factor, factor).Select(product => term with { Factor = product })
                )
                : null,
            Math.Max(From, from)
        );

    /// <summary>n ↦ Σ weight(n) c(n + offset), for weights without poles from 0 on.</summary>
    public Expansion Band(params (int Offset, RationalFunction Weight)[] taps) => Band(taps, atZero: null);

    /// <summary>The same, where the weights need not be right at n = 0.</summary>
    public Expansion Band((int Offset, RationalFunction Weight)[] taps, Func<Scalar>? atZero)
    {
        var used = taps.Where(tap => !tap.Weight.IsZero).ToList();
        return new(
            n =>
                n == 0 && atZero is not null
                    ? atZero()
                    : Scalar.Sum(
                        used.Select(tap =>
                            this[n + tap.Offset] is { IsZero: false } c ? c * tap.Weight.Evaluate(n)! : 0
                        )
                    ),
            HasFormula ? used.SelectMany(tap => Terms.Select(term => term.Shift(tap.Offset).Times(tap.Weight))) : null,
            used.Select(tap => From - tap.Offset).Append(atZero is null ? 0 : 1).Max()
        );
    }

    /// <summary>A method may meet a part of the function that is not integrable alone, which says nothing about the whole.</summary>
    private static Expansion? Attempt(Func<Expansion?> method)
    {
        try
        {
            return method();
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    private static bool IsFiniteSum(Expr node) => node is BinderExpr { Kind: Binder.Sum };
}
