using Fps.Algebra;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>The operations on closed forms that set up an infinite sum.</summary>
internal static class FormAlgebra
{
    /// <summary>n ↦ a(n) b(n).</summary>
    public static TwoSidedForm Times(this TwoSidedForm a, TwoSidedForm b) =>
        new(Product(a.Upper, b.Upper), Product(a.Lower, b.Lower));

    /// <summary>n ↦ c(n) z^n.</summary>
    public static TwoSidedForm Modulate(this TwoSidedForm form, Scalar z) =>
        form.Times(TwoSidedForm.Geometric([(RationalFunction.One, z)], [], _ => 0));

    /// <summary>The conjugate of each value.</summary>
    public static TwoSidedForm Conjugate(this TwoSidedForm form) =>
        new(form.Upper.Terms.Select(Conjugate), form.Lower.Terms.Select(Conjugate), [.. form.Exceptions], n =>
            Conjugate(form[n])
        );

    /// <summary>c(0), and then c(n) + c(−n): the terms of the symmetric partial sums.</summary>
    public static ClosedForm Fold(this TwoSidedForm form) =>
        new(0, form.Upper.Terms.Concat(form.Lower.Terms), [0, .. form.Exceptions.Select(Math.Abs)], n =>
            n == 0 ? form[0] : form[n] + form[-n]
        );

    private static ClosedForm Product(ClosedForm a, ClosedForm b) =>
        new(
            a.Start,
            from left in a.Terms
            from right in b.Terms
            let modulus = (int)Integers.Lcm(left.Modulus, right.Modulus)
            from first in left.Refine(modulus)
            from second in right.Refine(modulus)
            where first.Residue == second.Residue
            select Product(first, second),
            a.Exceptions.Keys.Concat(b.Exceptions.Keys),
            n => a[n] * b[n]
        );

    private static HypergeometricTerm Product(HypergeometricTerm a, HypergeometricTerm b) =>
        a with
        {
            Multiplier = a.Multiplier * b.Multiplier,
            Base = a.Base * b.Base,
            Products =
            [
                .. a
                    .Products.Concat(b.Products)
                    .GroupBy(part => part.Factor, part => part.Exponent)
                    .Select(group => (group.Key, Exponent: group.Sum()))
                    .Where(part => part.Exponent != 0),
            ],
        };

    private static HypergeometricTerm Conjugate(HypergeometricTerm term) =>
        term with
        {
            Multiplier = term.Multiplier.Map(Conjugate),
            Base = Conjugate(term.Base),
            Products = [.. term.Products.Select(part => (part.Factor.Map(Conjugate), part.Exponent))],
        };

    private static Scalar Conjugate(Scalar value) =>
        value.Conjugate() ?? throw new NoResultException("Fps cannot form the complex conjugate of a coefficient.");
}
