using Fps.Algebra;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// Celebrated hypergeometric series of numbers, whose sums come from integrals or modular forms and not from a function that Fps can
/// find. A multiple of one is recognised however it is written, shifted or started.
/// </summary>
internal static class ClassicalSeries
{
    private const int MaxShift = 3;

    private static readonly (string Owner, string Term, int First, string Sum)[] Table =
    [
        ("Apéry's series", "(-1)^(k - 1)/(k^3*binomial(2*k, k))", 1, "2*zeta(3)/5"),
        ("Comtet's series", "1/(k^4*binomial(2*k, k))", 1, "17*pi^4/3240"),
        ("Ramanujan's series", "1/((2*k + 1)^2*binomial(2*k, k))", 0, "8*catalan/3 - pi*ln(2 + sqrt(3))/3"),
        ("the classical series", "4^k/((2*k + 1)^2*binomial(2*k, k))", 0, "2*catalan"),
        ("the classical series", "4^k/(k^3*binomial(2*k, k))", 1, "pi^2*ln(2) - 7*zeta(3)/2"),
        ("the classical series", "binomial(2*k, k)/(4^k*(2*k + 1)^2)", 0, "pi*ln(2)/2"),
        ("the classical series", "binomial(2*k, k)/(16^k*(2*k + 1)^3)", 0, "7*pi^3/216"),
        ("the classical series", "binomial(2*k, k)^2/(16^k*(2*k + 1))", 0, "4*catalan/pi"),
        ("Gosper's series", "(50*k - 6)/(2^k*binomial(3*k, k))", 0, "pi"),
        ("Bauer's series", "(-1)^k*(4*k + 1)*binomial(2*k, k)^3/64^k", 0, "2/pi"),
        ("Ramanujan's series", "(6*k + 1)*binomial(2*k, k)^3/256^k", 0, "4/pi"),
        ("Ramanujan's series", "(42*k + 5)*binomial(2*k, k)^3/4096^k", 0, "16/pi"),
        ("Ramanujan's series", "(26390*k + 1103)*factorial(4*k)/(factorial(k)^4*396^(4*k))", 0, "9801/(2*sqrt(2)*pi)"),
        (
            "the Chudnovskys' series",
            "(-1)^k*(545140134*k + 13591409)*factorial(6*k)/(factorial(3*k)*factorial(k)^3*640320^(3*k))",
            0,
            "426880*sqrt(10005)/pi"
        ),
    ];

    /// <summary>The sum from the first index on of a term with the modulus 1 and no more poles; null if it is none of these.</summary>
    public static Scalar? Of(SumContext context, HypergeometricTerm term, int first)
    {
        if (term.Products.IsEmpty || !term.Base.IsRational || term.Products.Any(part => part.Factor.IsParametric))
        {
            return null;
        }

        var (field, k) = (context.Field, context.Index);
        foreach (var entry in Table)
        {
            var written = Expr.Parse(entry.Term).Replace(new SymbolExpr("k"), k);
            if (TermReader.TryRead(field, written, k) is not ([var known], _) || ShiftTo(known, term) is not int shift)
            {
                continue;
            }

            // term(k) = weight · known(k + shift) from here on.
            var start = Math.Max(first, entry.First - shift);
            var weight = term.At(start)! / known.At(start + shift)!;
            var value = Expr.Parse(entry.Sum);
            var rest = field.Read(value) - SumContext.Between(entry.First, start + shift, j => known.At(j)!);
            var sum = SumContext.Between(first, start, j => term.At(j)!) + (weight * rest);
            context.Note("classical series", page =>
                page.Next($"Up to a factor and the first terms, this is {entry.Owner}")
                    .Show(RelationExpr.Equal(context.Sum(written, entry.First), value))
            );
            return sum;
        }

        return null;
    }

    private static int? ShiftTo(HypergeometricTerm known, HypergeometricTerm term)
    {
        var ratio = known.Ratio;
        for (var shift = -MaxShift; shift <= MaxShift && known.Base == term.Base; shift++)
        {
            if (ratio.Shift(shift).Equals(term.Ratio))
            {
                return shift;
            }
        }

        return null;
    }
}
