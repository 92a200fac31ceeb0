using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>The fast algorithm of Benoit and Salvy 2009, run modulo primes by <see cref="ModularIntegralSum"/> and lifted back.</summary>
internal static class DivideAndConquer
{
    public static OreFraction Image(IReadOnlyList<Poly> equation)
    {
        var (k, degree) = (equation.Count - 1, equation.Max(p => p.Degree));
        var multipliers = Enumerable
            .Reverse(GeneralAlgorithm.WithDerivativesFirst(equation))
            .Select(ChebyshevOperators.Multiplier)
            .ToList();
        Scalar[] entries =
        [
            .. multipliers.SelectMany(a =>
                Enumerable.Range(-degree, (2 * degree) + 1).Select(shift => a[shift].Numerator[0])
            ),
        ];

        // The sum is linear in the entries, so each monomial in the parameters and irrational constants is an integer problem.
        var common = Scalar.Of(Scalar.CommonDenominator(entries));
        var coordinates = entries
            .SelectMany((entry, place) => (entry * common).Numerator.Terms().Select(term => (Place: place, Term: term)))
            .GroupBy(part =>
                Scalar.Product(
                    part.Term.Powers.Select(power => Scalar.Of((Generator)power.Variable).Pow(power.Exponent))
                )
            );
        var sum = OreAlgebra.Shift.Term(0);
        foreach (var coordinate in coordinates)
        {
            var integers = new BigInteger[entries.Length];
            foreach (var (place, term) in coordinate)
            {
                integers[place] = term.Coefficient;
            }

            sum += coordinate.Key * OverIntegers(integers, k, degree);
        }

        // The denominator takes the common factor, which spares a gcd for each coefficient of the much larger numerator.
        return new(common * ChebyshevOperators.IntegralPower(k), sum);
    }

    private static OrePoly OverIntegers(BigInteger[] entries, int k, int degree)
    {
        // By Proposition 4, no coefficient of any r(k) I^i exceeds 2^k (k + 1) k!².
        var bound =
            (BigInteger.Pow(Integers.Factorial(k), 2) << k)
            * (k + 1)
            * entries.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry));
        var (width, height) = ((2 * (k + degree)) + 1, Math.Max(2 * k, 1));
        var (residues, modulus) = (
            Enumerable.Range(0, height).Select(_ => new BigInteger[width]).ToArray(),
            BigInteger.One
        );
        foreach (
            var field in Primes.Large().TakeWhile(_ => modulus <= 2 * bound).Select(prime => new PrimeField(prime))
        )
        {
            var image = new ModularIntegralSum(field, k).Of([.. entries.Select(field.Reduce).Chunk((2 * degree) + 1)]);
            for (var power = 0; power < height; power++)
            {
                Budget.Check();
                Reconstruction.Combine(residues[power], modulus, image[power], field);
            }

            modulus *= field.Prime;
        }

        var half = modulus >> 1;
        return OrePoly.Tabulate(OreAlgebra.Shift, -k - degree, k + degree, shift => new Poly(
            residues
                .Select(row => row[shift + k + degree])
                .Select(residue => (Scalar)(residue > half ? residue - modulus : residue))
        ));
    }
}
